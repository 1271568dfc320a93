//! Finds and reads the earthquake records that the command line names.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::selection::{OUTPUTS, files_of};
use crate::calc::Message;
use crate::case::Record;
use crate::input::read_file;
use crate::input::records::{self, RecordOptions};

/// What the outputs of `slide` end with, before the extension.
pub const ENDING: &str = "-slide";

/// Records have all sorts of extensions, so a folder's other files are what is listed. PEER's velocities and displacements come first.
const OTHER_FILES: [&str; 12] = ["vt2", "dt2", "pdf", "zip", "png", "jpg", "md", "doc", "docx", "toml", "ini", "db"];

fn may_be_a_record(path: &Path) -> bool {
    let [stem, extension] =
        [path.file_stem(), path.extension()].map(|part| part.unwrap_or_default().to_string_lossy().to_lowercase());
    path.is_file()
        && !OTHER_FILES.contains(&extension.as_str())
        && !stem.starts_with(['.', '~'])
        && !OUTPUTS.iter().chain([&ENDING]).any(|ending| stem.ends_with(ending))
}

/// Each once, in the order in which they were named.
pub fn files(words: &[&OsString]) -> Result<Vec<PathBuf>, Message> {
    let none = |problem: &str| {
        Message::error("no-files", problem).hint("Name PEER AT2 files, or files with columns of time and acceleration.")
    };
    let (mut files, mut seen) = (Vec::new(), HashSet::new());
    for word in words.iter().map(Path::new) {
        let found = files_of(word, may_be_a_record);
        if found.is_empty() {
            return Err(none("No record was found here.").at(word.display()));
        }
        files.extend(found);
    }
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    match files.len() {
        0 => Err(none("No record is named.")),
        count if count > records::MOST_RECORDS => Err(records::too_many_records(count)),
        _ => Ok(files),
    }
}

/// On all cores: the records that can be read, and a fault for each of the others.
pub fn read(files: &[PathBuf], options: RecordOptions) -> (Vec<Record>, Vec<Message>) {
    let one = |path: &PathBuf| {
        let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
        records::read_record(&name, &read_file(path, records::MOST_BYTES)?, options)
    };
    files
        .par_iter()
        .map(one)
        .partition_map(|read| read.map_or_else(rayon::iter::Either::Right, rayon::iter::Either::Left))
}
