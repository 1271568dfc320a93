//! The number formats of an xls, which calamine does not give. A unit or a percent sign may stand in one.

use std::collections::HashMap;
use std::io::{Read, Seek};
use std::sync::Arc;

use super::suffix_of;

// Record types of the BIFF8 format.
const FORMULA: u16 = 0x0006;
const SHEET: u16 = 0x0085;
const SEVERAL_NUMBERS: u16 = 0x00BD;
const STYLE: u16 = 0x00E0;
const NUMBER: u16 = 0x0203;
const SHORT_NUMBER: u16 = 0x027E;
const FORMAT: u16 = 0x041E;

fn word(bytes: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes([*bytes.get(at)?, *bytes.get(at + 1)?]))
}

/// By sheet position, row and column. What cannot be parsed is left to calamine to report.
pub fn suffixes(container: &mut cfb::CompoundFile<impl Read + Seek>) -> HashMap<(usize, u32, u32), Arc<str>> {
    let (mut stream, mut found) = (Vec::new(), HashMap::new());
    if container.open_stream("Workbook").and_then(|part| part.take(super::MOST_BYTES).read_to_end(&mut stream)).is_ok()
    {
        collect(&stream, &mut found);
    }
    found
}

fn collect(stream: &[u8], found: &mut HashMap<(usize, u32, u32), Arc<str>>) -> Option<()> {
    // Formats 9 and 10 are the built-in percentages.
    let mut formats: HashMap<u16, Arc<str>> = HashMap::from([(9, "%".into()), (10, "%".into())]);
    let (mut styles, mut sheet_starts, mut sheet, mut at) = (Vec::new(), HashMap::new(), 0, 0);
    loop {
        let (kind, length) = (word(stream, at)?, usize::from(word(stream, at + 2)?));
        let record = stream.get(at + 4..at + 4 + length)?;
        sheet = sheet_starts.get(&at).copied().unwrap_or(sheet);
        let mut note = |column: u32, style: u16| {
            let suffix = formats.get(styles.get(usize::from(style))?)?;
            found.insert((sheet, u32::from(word(record, 0)?), column), suffix.clone())
        };
        match kind {
            NUMBER | SHORT_NUMBER | FORMULA => drop(note(word(record, 2)?.into(), word(record, 4)?)),
            SEVERAL_NUMBERS => {
                for (column, number) in (u32::from(word(record, 2)?)..).zip(record.get(4..)?.chunks_exact(6)) {
                    note(column, word(number, 0)?);
                }
            }
            SHEET => drop(
                sheet_starts
                    .insert(usize::from(word(record, 0)?) | usize::from(word(record, 2)?) << 16, sheet_starts.len()),
            ),
            STYLE => styles.push(word(record, 2)?),
            FORMAT => {
                let (wide, letters) = (record.get(4)? & 1 == 1, record.get(5..)?);
                let format = if wide {
                    encoding_rs::UTF_16LE.decode(letters).0.into_owned()
                } else {
                    letters.iter().map(|byte| char::from(*byte)).collect()
                };
                formats.extend(word(record, 0).zip(suffix_of(&format)));
            }
            _ => {}
        }
        at += 4 + length;
    }
}
