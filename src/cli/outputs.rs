//! Names the files that a run writes, and guards those that it must not replace.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::calc::Message;
use crate::output::files::{self, UniqueNames, same_file};
use crate::output::xlsx::{Seal, seal_of};

/// What the files of a package end with, before the extension.
const PACKAGE: &str = "-calc";

/// Where the outputs of a run go. No two inputs get the same name.
pub struct Outputs<'a> {
    files: &'a [Option<PathBuf>],
    force: bool,
    /// The folder and the stem for each input.
    places: Vec<(PathBuf, String)>,
    taken: Mutex<UniqueNames>,
}

fn identity(folder: &Path, stem: &str) -> String {
    let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    folder.canonicalize().unwrap_or_else(|_| folder.to_owned()).join(stem).to_string_lossy().into_owned()
}

fn claim(taken: &mut UniqueNames, folder: &Path, stems: &[String]) -> String {
    let stem = |attempt: usize| {
        stems.get(attempt - 1).cloned().unwrap_or_else(|| format!("{}-{}", stems[0], attempt + 1 - stems.len()))
    };
    let claimed = taken.claim(|attempt| identity(folder, &stem(attempt)));
    Path::new(&claimed).file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// The stem that a package was made for, and which run on it this is: `wall-calc` is the first, and `wall-calc-2` the second.
pub fn earlier_run(stem: &str) -> Option<(&str, u16)> {
    let (wall, rest) = stem.rsplit_once(PACKAGE).filter(|(wall, _)| !wall.is_empty())?;
    // Three digits or more are a date or a job's number.
    let number = rest.strip_prefix('-').filter(|digits| digits.len() < 3 && !digits.starts_with(['0', '+']));
    Some((wall, if rest.is_empty() { 1 } else { number?.parse().ok().filter(|number| *number > 1)? }))
}

impl<'a> Outputs<'a> {
    pub fn plan(files: &'a [Option<PathBuf>], folder: Option<&Path>, force: bool) -> Self {
        let mut taken = UniqueNames::default();
        let place = |file: &Option<PathBuf>| {
            let file = file.as_deref().unwrap_or(Path::new("wall"));
            let folder = folder.or(file.parent()).unwrap_or(Path::new("")).to_owned();
            let [stem, extension] = [file.file_stem(), file.extension()]
                .map(|part| part.unwrap_or_default().to_string_lossy().into_owned());
            let twin = |other: &PathBuf| other.file_stem() == file.file_stem() && other.extension() != file.extension();
            let stems = if files.iter().flatten().any(twin) {
                vec![stem.clone(), format!("{stem}-{extension}")]
            } else {
                vec![stem]
            };
            let stem = claim(&mut taken, &folder, &stems);
            (folder, stem)
        };
        let places = files.iter().map(place).collect();
        Self { files, force, places, taken: Mutex::new(taken) }
    }

    pub fn stem(&self, file: usize) -> &str {
        &self.places[file].1
    }

    /// The stem and the ending of a file's package. That of a package's own workbook takes the next number.
    pub fn package_name(&self, file: usize) -> (&str, String) {
        match earlier_run(self.stem(file)) {
            Some((wall, run)) => (wall, format!("{PACKAGE}-{}", run + 1)),
            None => (self.stem(file), PACKAGE.to_owned()),
        }
    }

    /// A stem for one part of a file's package, such as a case.
    pub fn stem_for_part(&self, file: usize, part: &str) -> String {
        let (folder, stem) = (&self.places[file].0, self.package_name(file).0);
        claim(
            &mut self.taken.lock().unwrap_or_else(std::sync::PoisonError::into_inner),
            folder,
            &[format!("{stem}-{}", files::name_part(part))],
        )
    }

    /// The paths of a PDF and its workbook, if they may be written. `ending` is one of the outputs' own.
    pub fn paths(&self, file: usize, stem: &str, ending: &str) -> Result<[PathBuf; 2], Message> {
        let paths = ["pdf", "xlsx"].map(|extension| self.places[file].0.join(format!("{stem}{ending}.{extension}")));
        paths.iter().try_for_each(|path| spare_inputs(path, self.files))?;
        if !self.force && files::read_existing(&paths[1])?.is_some_and(|old| seal_of(&old) == Seal::Broken) {
            let problem = "This workbook has been edited since seiswall wrote it, so nothing was written.";
            return Err(Message::error("would-overwrite", problem)
                .at(paths[1].display())
                .hint("Rename it to keep the edits, or add --force to replace it."));
        }
        Ok(paths)
    }
}

/// Writes a PDF and its workbook, and returns the lines that say so.
pub fn write_pair([pdf_path, xlsx_path]: [PathBuf; 2], pdf: Vec<u8>, xlsx: Vec<u8>) -> Result<String, Message> {
    let said = format!("Wrote {}\nWrote {}\n", pdf_path.display(), xlsx_path.display());
    files::write_all(&[(pdf_path, pdf), (xlsx_path, xlsx)]).map(|()| said)
}

/// Refuses to write over any of the inputs.
fn spare_inputs(output: &Path, inputs: &[Option<PathBuf>]) -> Result<(), Message> {
    if output.exists() && inputs.iter().flatten().any(|input| same_file(input, output)) {
        return Err(Message::error("would-overwrite", "This output would replace an input.")
            .at(output.display())
            .hint("Choose another folder with -o."));
    }
    Ok(())
}
