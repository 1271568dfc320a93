//! Runs a command on many files, on all cores. One bad file is reported and the rest go on.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::selection::{Source, spare_inputs};
use super::{Status, print, tell};
use crate::Calculation;
use crate::calc::{Level, Message, Refusal};
use crate::methods::{self, Depth};
use crate::output::files::{self, UniqueNames};
use crate::output::json;
use crate::output::xlsx::{Seal, seal_of};

/// Past this many messages for one file, only the errors and a count are shown.
const MOST_MESSAGES: usize = 60;

/// What one file gave.
#[derive(Default)]
pub struct Report {
    pub text: String,
    /// Its cases as JSON.
    pub cases: Vec<String>,
    pub messages: Vec<Message>,
    pub satisfactory: bool,
}

fn abridged(mut messages: Vec<Message>) -> Vec<Message> {
    let all = messages.len();
    if all > MOST_MESSAGES {
        messages.sort_by_key(|message| std::cmp::Reverse(message.level));
        messages.truncate(
            messages
                .iter()
                .filter(|message| message.level == Level::Error)
                .count()
                .clamp(MOST_MESSAGES / 3, 20 * MOST_MESSAGES),
        );
        messages.extend((messages.len() < all).then(|| {
            Message::note("more-messages", format!("{} more messages are not shown.", all - messages.len()))
                .hint("Each case's own are in its package, in --json, and with --case NAME.")
        }));
    }
    messages
}

/// Prints each file's report in the order of the files.
pub fn run(
    files: &[Option<PathBuf>],
    as_json: bool,
    each: impl Fn(usize, Option<&Path>) -> Result<Report, Refusal> + Sync,
) -> Status {
    let reports: Vec<_> = if let [only] = files {
        vec![each(0, only.as_deref())]
    } else {
        // It draws itself only on a terminal.
        let bar = ProgressBar::new(files.len() as u64).with_style(
            ProgressStyle::with_template("{bar:40} {pos} of {len} files")
                .unwrap_or_else(|_| ProgressStyle::default_bar()),
        );
        let reports = files
            .par_iter()
            .enumerate()
            .with_max_len(1)
            .map(|(index, file)| each(index, file.as_deref()))
            .inspect(|_| bar.inc(1))
            .collect();
        bar.finish_and_clear();
        reports
    };
    let (mut status, mut cases, mut refused) = (Status::Done, Vec::new(), 0);
    for report in reports {
        match report {
            Ok(report) => {
                print(&report.text);
                tell(&abridged(report.messages));
                cases.extend(report.cases);
                status = status.max(Status::of(report.satisfactory));
            }
            Err(refusal) => {
                tell(&abridged(refusal.messages));
                (status, refused) = (Status::CouldNotRun, refused + 1);
            }
        }
    }
    if as_json && refused < files.len() {
        print(&json::document(&cases));
    }
    if refused > 0 && files.len() > 1 {
        tell(&[Message::note("files-refused", format!("{refused} of {} files could not be done.", files.len()))]);
    }
    status
}

/// Something of each case, on all cores if there are many.
pub fn each_case<T: Send>(
    source: &Source,
    depth: Depth,
    of: impl Fn(Calculation) -> Result<T, Refusal> + Sync,
) -> Result<Vec<T>, Refusal> {
    let one =
        |case| methods::calculate(case, depth).and_then(&of).map_err(|refusal| source.placed(case, &refusal.messages));
    let outcomes: Vec<_> = if source.cases.len() > 2 {
        source.cases.par_iter().map(one).collect()
    } else {
        source.cases.iter().map(one).collect()
    };
    Refusal::unless_empty(outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).flatten().cloned().collect())?;
    Ok(outcomes.into_iter().flatten().collect())
}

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

    /// A stem for one part of a file's output, such as a case.
    pub fn stem_for_part(&self, file: usize, part: &str) -> String {
        let (folder, stem) = &self.places[file];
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
        if !self.force && std::fs::read(&paths[1]).is_ok_and(|old| seal_of(&old) == Seal::Broken) {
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
