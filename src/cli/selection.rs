//! The arguments that say what to read.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use clap::Args;

use crate::calc::{Message, Refusal};
use crate::case::{Case, Key};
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
        && !OUTPUTS.iter().any(|ending| stem.ends_with(ending))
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

/// Windows shells leave wildcards to the program.
fn expand(word: &Path) -> Result<Vec<PathBuf>, Message> {
    let text = word.to_string_lossy();
    let mut found: Vec<PathBuf> = if word.is_dir() {
        std::fs::read_dir(word)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path())
            .filter(|path| is_workbook(path))
            .collect()
    } else if !word.exists() && text.contains(['*', '?']) {
        // Brackets are common in names, and nobody here means a character class.
        let pattern: String =
            text.chars().map(|c| if "[]".contains(c) { format!("[{c}]") } else { c.to_string() }).collect();
        let options = glob::MatchOptions { case_sensitive: false, ..glob::MatchOptions::new() };
        let wanted = |path: &PathBuf| is_workbook(path) || (text.to_lowercase().ends_with(".pdf") && path.is_file());
        glob::glob_with(&pattern, options).into_iter().flatten().flatten().filter(wanted).collect()
    } else {
        return Ok(vec![word.to_owned()]);
    };
    found.sort();
    if found.is_empty() {
        return Err(Message::error("no-files", "No workbook was found here.")
            .at(text)
            .hint("Excel's lock files and seiswall's own outputs are skipped."));
    }
    Ok(found)
}

fn map_pairs(path: &Path) -> Result<Vec<Pair>, Refusal> {
    let fault = |problem: String| {
        Message::error("bad-map", problem).hint("A map has one KEY=VALUE or KEY=@CELL to a line; # starts a remark.")
    };
    let bytes =
        std::fs::read(path).map_err(|error| fault(format!("The map cannot be read: {error}.")).at(path.display()))?;
    let (text, mut pairs, mut faults) = (input::decode_text(&bytes), Vec::new(), Vec::new());
    for (number, line) in
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
    {
        let line = line.strip_prefix('"').and_then(|line| line.strip_suffix('"')).unwrap_or(line);
        // After a cell, and only there, a # cannot be part of the value.
        let line = line
            .split_once(" #")
            .filter(|(pair, _)| Pair::parse(pair).is_some_and(|pair| pair.target().is_some()))
            .map_or(line, |(pair, _)| pair);
        match Pair::parse(line) {
            Some(pair) => pairs.push(pair),
            None => faults.push(
                fault("This line is not a pair.".to_owned()).at(format_args!("{}, line {number}", path.display())),
            ),
        }
    }
    Refusal::unless_empty(faults).map(|()| pairs)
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
        };
        let (from_map, mut named) = (request.pairs.len(), Vec::new());
        for word in &self.words {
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
                    && OUTPUTS.iter().any(|ending| stem.ends_with(ending))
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
        let workbook = file.map(Workbook::open).transpose()?;
        let cases = workbook.as_ref().map_or_else(
            || input::finish(vec![self.chosen(vec![vec![input::typed_draft(request)]])?]),
            |workbook| {
                let drafts = workbook
                    .drafts(request)
                    .and_then(|sheets| if self.cases.is_empty() { Ok(sheets) } else { Ok(vec![self.chosen(sheets)?]) });
                drafts.and_then(input::finish).map_err(|refusal| refusal.within(&workbook.name))
            },
        )?;
        // One sign of a pair may have been asked for by its full name.
        let is_named = |case: &Case| self.cases.iter().any(|name| names(name, &case.name));
        Ok(Source {
            workbook,
            cases: cases.into_iter().filter(|case| self.cases.is_empty() || is_named(case)).collect(),
        })
    }

    /// The drafts that `--case` names. The others are not validated, so a fault in one of them is no obstacle.
    pub fn chosen(&self, sheets: Vec<Vec<crate::case::Draft>>) -> Result<Vec<crate::case::Draft>, Refusal> {
        let mut drafts: Vec<_> = sheets.into_iter().flatten().collect();
        let matches = |name: &str, draft: &crate::case::Draft| names(name, draft.title()) || names(draft.title(), name);
        if let Some(unknown) = self.cases.iter().find(|name| !drafts.iter().any(|draft| matches(name, draft))) {
            let known: Vec<&str> = drafts.iter().take(12).map(crate::case::Draft::title).collect();
            let more = if drafts.len() > known.len() { ", …" } else { "" };
            return Err(Message::error("no-such-case", format!("There is no case \"{unknown}\"."))
                .hint(format!("The cases are: {}{more}.", known.join(", ")))
                .into());
        }
        drafts.retain(|draft| self.cases.is_empty() || self.cases.iter().any(|name| matches(name, draft)));
        Ok(drafts)
    }
}

/// Whether a name is that of a case, or of the pair of signs that the case is one of.
fn names(name: &str, case: &str) -> bool {
    let [name, case] = [name, case].map(|text| text.trim().to_lowercase().replace('−', "-"));
    case.strip_prefix(&name).is_some_and(|rest| {
        rest.is_empty() || [", kv +", ", kv -", ", +kv", ", -kv"].iter().any(|sign| rest.starts_with(sign))
    })
}
