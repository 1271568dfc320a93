//! The zip round an xlsx, xlsb or ods. Its size is bounded before any library unpacks it.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{Cursor, Read};

use zip::result::ZipError;
use zip::{ZipArchive, ZipWriter};

use super::xml::{self, Node};
use super::{damaged, not_a_workbook, ods, password, xlsb, xlsx};
use crate::calc::Message;
use crate::input::grid::{CellBudget, Grid, too_large};

const MOST_UNPACKED: u64 = 200 * 1024 * 1024;

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

fn fault(error: ZipError) -> Message {
    if matches!(error, ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED)) { password() } else { damaged(error) }
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

pub fn read(bytes: &[u8]) -> Result<Vec<Grid>, Message> {
    let bytes = with_forward_slashes(bytes).map_err(fault)?;
    let mut archive = ZipArchive::new(Cursor::new(&*bytes)).map_err(fault)?;
    let names = bound(&mut archive)?;
    match Book::of(archive, names, MOST_UNPACKED)? {
        Book::Xlsb(mut package) => xlsb::read(&bytes, &mut package),
        Book::Xlsx(mut package) => xlsx::read(&bytes, &mut package),
        Book::Ods(mut archive) => ods::read(&mut archive),
    }
}

/// Opens a file that has been read before, without unpacking it all again. A package's parts end at `longest_part`.
pub fn reopen<T>(bytes: &[u8], longest_part: u64, read: impl FnOnce(Book) -> T) -> Option<T> {
    let bytes = with_forward_slashes(bytes).ok()?;
    let mut archive = ZipArchive::new(Cursor::new(&*bytes)).ok()?;
    let names = names(&mut archive).ok()?;
    Book::of(archive, names, longest_part).ok().map(read)
}

pub enum Book<'a> {
    Xlsb(Package<'a>),
    Xlsx(Package<'a>),
    Ods(Archive<'a>),
}

impl<'a> Book<'a> {
    fn of(archive: Archive<'a>, names: Vec<String>, longest_part: u64) -> Result<Self, Message> {
        // The shortest, since other parts may end in the same words.
        let find = |wanted: &str| {
            names
                .iter()
                .filter(|name| name.to_ascii_lowercase().ends_with(wanted))
                .min_by_key(|name| name.len())
                .cloned()
        };
        if let Some(workbook) = find("workbook.bin") {
            Ok(Self::Xlsb(Package { archive, names, workbook, longest_part }))
        } else if let Some(workbook) = find("workbook.xml") {
            Ok(Self::Xlsx(Package { archive, names, workbook, longest_part }))
        } else if find("content.xml").or(find("encrypted-package")).is_some() {
            Ok(Self::Ods(archive))
        } else {
            Err(not_a_workbook("a zip archive with no workbook in it"))
        }
    }
}

/// The parts of an xlsx or xlsb.
pub struct Package<'a> {
    archive: Archive<'a>,
    names: Vec<String>,
    workbook: String,
    longest_part: u64,
}

impl Package<'_> {
    /// By its path from the workbook's folder, or from the root if it starts with a slash.
    pub fn part(&mut self, path: &str) -> Option<impl Read> {
        let mut steps: Vec<&str> = if path.starts_with('/') { Vec::new() } else { self.workbook.split('/').collect() };
        steps.pop();
        for step in path.split(['/', '\\']) {
            match step {
                "" | "." => {}
                ".." => drop(steps.pop()),
                step => steps.push(step),
            }
        }
        let path = steps.join("/");
        let index = self.names.iter().position(|name| name.trim_start_matches('/').eq_ignore_ascii_case(&path))?;
        Some(self.archive.by_index(index).ok()?.take(self.longest_part))
    }

    /// Empty if there is no such part.
    pub fn bytes(&mut self, path: &str) -> Result<Vec<u8>, Message> {
        let mut bytes = Vec::new();
        self.part(path).map(|mut part| part.read_to_end(&mut bytes)).transpose().map_err(damaged)?;
        Ok(bytes)
    }

    pub fn workbook(&mut self) -> Result<impl Read, Message> {
        Ok(self.archive.by_name(&self.workbook).map_err(fault)?.take(self.longest_part))
    }

    /// The paths that the workbook refers to, by their ids.
    pub fn relationships(&mut self) -> Result<HashMap<String, String>, Message> {
        let path = format!("_rels/{}.rels", self.workbook.rsplit('/').next().unwrap_or_default());
        let mut targets = HashMap::new();
        xml::walk(self.bytes(&path)?.as_slice(), |node| {
            if let Node::Open(tag) = node
                && let [Some(id), Some(target)] = xml::attributes(tag, ["Id", "Target"])
            {
                targets.insert(id.into_owned(), target.into_owned());
            }
            Ok(())
        })?;
        Ok(targets)
    }
}

fn names(archive: &mut Archive) -> Result<Vec<String>, ZipError> {
    (0..archive.len())
        .map(|index| Ok(String::from_utf8_lossy(archive.by_index_raw(index)?.name_raw()).into_owned()))
        .collect()
}

/// Some programs on Windows write backslashes into the paths.
fn with_forward_slashes(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ZipError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    let names = names(&mut archive)?;
    if !names.iter().any(|name| name.contains('\\')) {
        return Ok(bytes.into());
    }
    let mut mended = ZipWriter::new(Cursor::new(Vec::new()));
    for (index, name) in names.iter().enumerate() {
        mended.raw_copy_file_rename(archive.by_index_raw(index)?, name.replace('\\', "/"))?;
    }
    Ok(mended.finish()?.into_inner().into())
}

/// Unpacks each part into nothing, since its declared size may be false. Returns the parts' names.
fn bound(archive: &mut Archive) -> Result<Vec<String>, Message> {
    let past_limit = || too_large("200 MB unpacked");
    if archive.decompressed_size().is_some_and(|size| size > MOST_UNPACKED.into()) {
        return Err(past_limit());
    }
    let (mut unpacked, mut values, mut strings) = (0, CellBudget::default(), CellBudget::default());
    let (mut buffer, mut names) = (vec![0; 1 << 16], Vec::new());
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(fault)?;
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        let (is_sheet, is_strings) = (name.contains("worksheets/"), name.contains("sharedStrings"));
        loop {
            let length = part.read(&mut buffer).map_err(damaged)?;
            if length == 0 {
                break;
            }
            unpacked += length as u64;
            if unpacked > MOST_UNPACKED {
                return Err(past_limit());
            }
            // A quick count that errs low; the readers count exactly.
            let count = |tag: &[u8; 3]| memchr::memmem::find_iter(&buffer[..length], tag).count();
            if is_sheet {
                values.spend(count(b"<v>") + count(b"<is"))?;
            } else if is_strings {
                strings.spend(count(b"<si"))?;
            }
        }
        names.push(name);
    }
    Ok(names)
}
