//! Tells whether a workbook's sheets are still exactly as we wrote them. Any spreadsheet program that saves it breaks the seal.

use std::io::{Cursor, Read, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

pub const PROPERTY: &str = "seiswall seal";
pub const UNSEALED: &str = "unsealed";
const PART: &str = "docProps/custom.xml";
const LISTS_OF_PARTS: [&str; 3] = ["[Content_Types].xml", "_rels/.rels", "xl/_rels/workbook.xml.rels"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seal {
    Intact,
    /// Edited since, or never ours.
    Broken,
}

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

struct Part {
    name: String,
    size: u64,
    checksum: u32,
}

fn parts(archive: &mut Archive) -> ZipResult<Vec<Part>> {
    let count = archive.len();
    let part = |index| {
        let part = archive.by_index_raw(index)?;
        Ok(Part {
            name: String::from_utf8_lossy(part.name_raw()).into_owned(),
            size: part.size(),
            checksum: part.crc32(),
        })
    };
    (0..count).map(part).collect()
}

fn digest(parts: &[Part]) -> String {
    let entry = |part: &Part| [part.name.as_bytes(), &part.size.to_le_bytes(), &part.checksum.to_le_bytes()].concat();
    crate::input::sha256(&parts.iter().flat_map(entry).collect::<Vec<_>>())
}

/// Of the sheets and strings alone: SharePoint and OneDrive add parts of their own, and rewrite the lists of parts.
fn digest_of_sheets(archive: &mut Archive) -> ZipResult<String> {
    let mut parts = parts(archive)?;
    parts.retain(|part| {
        part.name == "xl/sharedStrings.xml" || (part.name.starts_with("xl/worksheets/") && part.name.ends_with(".xml"))
    });
    parts.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(digest(&parts))
}

/// The seal of version 0.1.0, of all the other parts. What a document library has added is taken out first.
fn digest_of_all(archive: &mut Archive) -> ZipResult<String> {
    let is_added = |text: &str| text.contains("customXml/") || text.contains("[trash]/");
    let mut parts = parts(archive)?;
    parts.retain(|part| part.name != PART && !is_added(&part.name));
    for list in parts.iter_mut().filter(|part| LISTS_OF_PARTS.contains(&part.name.as_str())) {
        let ours: String = text(archive, &list.name)?.split_inclusive('>').filter(|tag| !is_added(tag)).collect();
        let mut checksum = flate2::Crc::new();
        checksum.update(ours.as_bytes());
        (list.size, list.checksum) = (ours.len() as u64, checksum.sum());
    }
    Ok(digest(&parts))
}

fn text(archive: &mut Archive, part: &str) -> ZipResult<String> {
    let mut text = String::new();
    archive.by_name(part)?.take(1 << 20).read_to_string(&mut text)?;
    Ok(text)
}

pub fn sealed(workbook: &[u8]) -> ZipResult<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(workbook))?;
    let properties = text(&mut archive, PART)?.replace(UNSEALED, &digest_of_sheets(&mut archive)?);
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
        let properties = text(&mut archive, PART)?;
        Ok(properties.contains(&digest_of_sheets(&mut archive)?) || properties.contains(&digest_of_all(&mut archive)?))
    };
    if intact().unwrap_or(false) { Seal::Intact } else { Seal::Broken }
}
