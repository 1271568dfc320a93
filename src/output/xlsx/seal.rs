//! Tells whether a workbook is still exactly as we wrote it. Any program that saves it breaks the seal.

use std::io::{Cursor, Read, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

pub const PROPERTY: &str = "seiswall seal";
pub const UNSEALED: &str = "unsealed";
const PART: &str = "docProps/custom.xml";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seal {
    Intact,
    /// Edited since, or never ours.
    Broken,
}

/// A digest of the names, sizes and checksums of all the other parts.
fn digest(archive: &mut ZipArchive<Cursor<&[u8]>>) -> ZipResult<String> {
    let mut listing = Vec::new();
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index)?;
        if part.name_raw() != PART.as_bytes() {
            listing.extend([part.name_raw(), &part.size().to_le_bytes(), &part.crc32().to_le_bytes()].concat());
        }
    }
    Ok(crate::input::sha256(&listing))
}

fn properties(archive: &mut ZipArchive<Cursor<&[u8]>>) -> ZipResult<String> {
    let mut text = String::new();
    archive.by_name(PART)?.take(1 << 20).read_to_string(&mut text)?;
    Ok(text)
}

pub fn sealed(workbook: &[u8]) -> ZipResult<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(workbook))?;
    let properties = properties(&mut archive)?.replace(UNSEALED, &digest(&mut archive)?);
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index)?;
        if part.name_raw() == PART.as_bytes() {
            copy.start_file(PART, SimpleFileOptions::default().last_modified_time(zip::DateTime::default()))?;
            copy.write_all(properties.as_bytes())?;
        } else {
            copy.raw_copy_file(part)?;
        }
    }
    Ok(copy.finish()?.into_inner())
}

pub fn seal_of(workbook: &[u8]) -> Seal {
    let intact = || -> ZipResult<bool> {
        let mut archive = ZipArchive::new(Cursor::new(workbook))?;
        Ok(properties(&mut archive)?.contains(&digest(&mut archive)?))
    };
    if intact().unwrap_or(false) { Seal::Intact } else { Seal::Broken }
}
