//! The arguments that say what to read.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::outputs::earlier_run;
use crate::calc::{Message, Refusal};
use crate::case::Key;
use crate::input::records::RecordOptions;
use crate::input::{self, Pair, Request, Workbook};
use crate::source::Source;

const EXTENSIONS: [&str; 7] = ["xlsx", "xlsm", "xlsb", "xls", "ods", "csv", "tsv"];
/// What our own outputs end with, before the extension.
pub const OUTPUTS: [&str; 3] = ["-calc", "-review", "-sweep"];

#[derive(Args)]
pub struct Selection {
    /// Workbooks, folders or wildcards; and inputs that override them: KEY=VALUE, KEY=@Sheet!B7 or KEY=none
    #[arg(value_name = "FILE | KEY=VALUE")]
    pub words: Vec<OsString>,
    /// A text file of KEY=VALUE pairs, one to a line
    #[arg(long, value_name = "FILE")]
    pub map: Option<PathBuf>,
    /// Read this sheet alone
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// Take this case alone; may be repeated
    #[arg(long = "case", value_name = "NAME")]
    pub cases: Vec<String>,
    /// Earthquake records to slide the wall in: files, folders or wildcards. Put it after the workbook
    #[arg(long = "record", value_name = "RECORD", num_args = 1..)]
    pub records: Vec<OsString>,
}

fn is_workbook(path: &Path) -> bool {
    let (stem, extension) = (
        path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase(),
        path.extension().unwrap_or_default().to_string_lossy().to_lowercase(),
    );
    path.is_file()
        && EXTENSIONS.contains(&extension.as_str())
        && !stem.starts_with("~$")
        && !stem.starts_with('.')
        && !is_output(&stem)
}

fn is_output(stem: &str) -> bool {
    OUTPUTS.iter().any(|ending| stem.ends_with(ending)) || earlier_run(stem).is_some()
}

/// The pair that a word is, unless it names a file: `H=6m.xlsx` does, and `kh=0.2` never does, even beside such a folder.
pub fn as_pair(word: &OsStr) -> Option<Pair> {
    let (pair, path) = (Pair::parse(word.to_str()?)?, Path::new(word));
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let ends_like_a_file = extension == "pdf" || EXTENSIONS.contains(&extension.as_str());
    let is_file = match Key::named(&pair.key) {
        Some(key) if key.is_engineering() => {
            ends_like_a_file || path.is_file() || pair.value.ends_with(std::path::is_separator)
        }
        // `soils_report=GEO-12.pdf` is a pair.
        Some(_) => path.is_file(),
        None => ends_like_a_file || path.exists(),
    };
    (!is_file).then_some(pair)
}

/// The wanted files of a folder or a wildcard, which Windows shells leave to the program. Any other word stands for itself.
pub fn files_of(word: &Path, is_wanted: impl Fn(&Path) -> bool) -> Vec<PathBuf> {
    let text = word.to_string_lossy();
    let mut found: Vec<PathBuf> = if word.is_dir() {
        std::fs::read_dir(word).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
    } else if !word.exists() && text.contains(['*', '?']) {
        // Brackets are common in names, and nobody here means a character class.
        let pattern: String =
            text.chars().map(|c| if "[]".contains(c) { format!("[{c}]") } else { c.to_string() }).collect();
        let options = glob::MatchOptions { case_sensitive: false, ..glob::MatchOptions::new() };
        glob::glob_with(&pattern, options).into_iter().flatten().flatten().collect()
    } else {
        return vec![word.to_owned()];
    };
    found.retain(|path| is_wanted(path));
    found.sort();
    found
}

fn expand(word: &Path) -> Result<Vec<PathBuf>, Message> {
    let text = word.to_string_lossy();
    let asks_for_pdfs = !word.is_dir() && text.to_lowercase().ends_with(".pdf");
    let found = files_of(word, |path| is_workbook(path) || (asks_for_pdfs && path.is_file()));
    if found.is_empty() {
        return Err(Message::error("no-files", "No workbook was found here.")
            .at(text)
            .hint("Excel's lock files and seiswall's own outputs are skipped."));
    }
    Ok(found)
}

fn map_pairs(path: &Path) -> Result<Vec<Pair>, Refusal> {
    let bytes = std::fs::read(path)
        .map_err(|error| input::map::fault(format!("The map cannot be read: {error}.")).at(path.display()))?;
    input::map::pairs(&path.display().to_string(), &bytes)
}

impl Selection {
    /// The words that name files, and the request that the rest make.
    pub fn split(&self, with_results: bool) -> Result<(Vec<PathBuf>, Request), Refusal> {
        let mut request = Request {
            pairs: self.map.as_deref().map(map_pairs).transpose()?.unwrap_or_default(),
            sheet: self.sheet.clone(),
            with_results,
            for_review: false,
            textbook: Some(crate::review::textbook),
            records: Default::default(),
        };
        let (from_map, mut named) = (request.pairs.len(), Vec::new());
        let (pairs, records): (Vec<_>, Vec<_>) = self.records.iter().partition(|word| as_pair(word).is_some());
        for word in self.words.iter().chain(pairs) {
            match as_pair(word) {
                Some(pair)
                    if request.pairs[from_map..]
                        .iter()
                        .any(|earlier| earlier.key.eq_ignore_ascii_case(&pair.key) && earlier.value != pair.value) =>
                {
                    return Err(Message::error(
                        "given-twice",
                        format!("{} is typed twice, with different values.", pair.key),
                    )
                    .at("command line")
                    .hint("Keep one.")
                    .into());
                }
                Some(pair) => request.pairs.push(pair),
                None => named.push(PathBuf::from(word)),
            }
        }
        if !self.records.is_empty() {
            let options = RecordOptions::take_from(&mut request.pairs)?;
            let (records, faults) = super::records::read(&super::records::files(&records)?, options);
            request.records = Refusal::unless_empty(faults).map(|()| records.into())?;
        }
        Ok((named, request))
    }

    /// The files, each once, and how to read them. With no file, the one `None` stands for the typed case.
    pub fn resolve(&self, with_results: bool) -> Result<(Vec<Option<PathBuf>>, Request), Refusal> {
        let (named, request) = self.split(with_results)?;
        // A shell that expands *.xlsx itself hands over lock files and our outputs too.
        let is_leftover = |path: &PathBuf| {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            let made_from = |other: &PathBuf| {
                other != path
                    && is_output(&stem)
                    && stem.starts_with(&format!("{}-", other.file_stem().unwrap_or_default().to_string_lossy()))
            };
            named.len() > 1 && (stem.starts_with("~$") || (!with_results && named.iter().any(made_from)))
        };
        let mut files: Vec<PathBuf> = Vec::new();
        for word in named.iter().filter(|path| !is_leftover(path)) {
            match expand(word) {
                Ok(found) => files.extend(found),
                // Among several, it is reported in its turn and the rest go on.
                Err(_) if named.len() > 1 => files.push(word.clone()),
                Err(fault) => return Err(fault.into()),
            }
        }
        let mut seen = std::collections::HashSet::new();
        files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
        if files.is_empty() && (request.pairs.is_empty() || !named.is_empty() || self.sheet.is_some()) {
            return Err(Message::error("no-files", "There is nothing to read.")
                .hint("Name a workbook, or type the inputs: phi=34 kh=0.15. seiswall new writes a form.")
                .into());
        }
        Ok((if files.is_empty() { vec![None] } else { files.into_iter().map(Some).collect() }, request))
    }

    pub fn read(&self, file: Option<&Path>, request: &Request) -> Result<Source, Refusal> {
        let workbook = file.map(Workbook::open).transpose()?.map(Arc::new);
        let sheets = Source::drafts(workbook.as_deref(), request);
        Source::of(workbook, sheets, &self.cases)
    }
}
