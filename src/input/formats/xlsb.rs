//! xlsb. calamine gives the values, and the records are walked here for how they look.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Reader, Xlsb};

use super::archive::Package;
use super::excel::{content, double_word, utf16_units, word, worksheets};
use super::number_format::NumberFormat;
use super::raised::RichText;
use super::sheet::{LEAST_HEIGHT, LEAST_WIDTH, Position, Sheet, Styles};
use super::{cut_short, damaged};
use crate::calc::Message;
use crate::input::grid::{Cell, CellBudget, Grid};

// Record types.
pub const ROW: u32 = 0;
const BLANK_CELL: u32 = 1;
const STRING_CELL: u32 = 7;
pub const TEXT_FORMULA: u32 = 8;
pub const ERROR_FORMULA: u32 = 11;
/// Short cells leave out their column, which is the next.
const SHORT_BLANK_CELL: u32 = 12;
const SHORT_STRING_CELL: u32 = 18;
const SHARED_STRING: u32 = 19;
const FONT: u32 = 43;
const FORMAT: u32 = 44;
const STYLE: u32 = 47;
const COLUMNS: u32 = 60;
pub const SHEET: u32 = 156;
const MERGE: u32 = 176;
const CELL_STYLES_BEGIN: u32 = 617;
const CELL_STYLES_END: u32 = 618;

pub fn read(bytes: &[u8], package: &mut Package) -> Result<Vec<Grid>, Message> {
    let mut book = Xlsb::new(Cursor::new(bytes)).map_err(damaged)?;
    let (parts, styles) = (sheet_parts(package)?, styles(&package.bytes("styles.bin")?).ok_or_else(cut_short)?);
    let strings = if styles.any_raised() { package.bytes("sharedStrings.bin")? } else { Vec::new() };
    let rich_strings = rich_strings(&strings, &styles);
    let (mut grids, mut budget) = (Vec::new(), CellBudget::default());
    for (name, hidden) in worksheets(book.sheets_metadata()) {
        let (mut cells, mut sheet) = (Vec::new(), Sheet::default());
        let mut reader = book.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            if let Some(content) = content(cell.get_value().clone().into()) {
                budget.spend(1)?;
                cells.push(Cell::new(cell.get_position().0, cell.get_position().1, content));
            }
        }
        sheet.fill(cells);
        let part = package.bytes(parts.get(&name).ok_or_else(|| damaged("a sheet is missing"))?)?;
        dress(&mut sheet, &part, &styles, &rich_strings).ok_or_else(cut_short)?;
        grids.push(sheet.into_grid(&name, hidden));
    }
    Ok(grids)
}

/// Seven bits to a byte; the eighth says that more follow.
fn packed_number(part: &mut &[u8]) -> Option<u32> {
    let length = 1 + part.iter().take(4).position(|byte| byte & 0x80 == 0)?;
    Some(part.split_off(..length)?.iter().rev().fold(0, |number, byte| number << 7 | u32::from(byte & 0x7F)))
}

/// The type and the body of each record of a part.
pub fn records(mut part: &[u8]) -> impl Iterator<Item = (u32, &[u8])> {
    std::iter::from_fn(move || {
        let (kind, length) = (packed_number(&mut part)?, packed_number(&mut part)?);
        Some((kind, part.split_off(..length as usize)?))
    })
}

/// A counted string, and what follows it.
fn string(bytes: &[u8]) -> Option<(Vec<u16>, &[u8])> {
    let (letters, rest) = bytes.get(4..)?.split_at_checked((double_word(bytes, 0)? as usize).checked_mul(2)?)?;
    Some((utf16_units(letters), rest))
}

/// The part of each sheet, by its name.
fn sheet_parts(package: &mut Package) -> Result<HashMap<String, String>, Message> {
    let targets = package.relationships()?;
    let part = |(_, body): (u32, &[u8])| {
        let (id, rest) = string(body.get(8..)?)?;
        Some((String::from_utf16_lossy(&string(rest)?.0), targets.get(&String::from_utf16_lossy(&id))?.clone()))
    };
    Ok(records(&package.bytes("workbook.bin")?).filter(|(kind, _)| *kind == SHEET).filter_map(part).collect())
}

fn styles(part: &[u8]) -> Option<Styles> {
    let (mut styles, mut in_cell_styles) = (Styles::new(), false);
    for (kind, body) in records(part) {
        match kind {
            FORMAT => {
                let code = String::from_utf16_lossy(&string(body.get(2..)?)?.0);
                styles.formats.insert(word(body, 0)?.into(), NumberFormat::parse(&code));
            }
            FONT => styles.raised_fonts.push(word(body, 6) == Some(1)),
            CELL_STYLES_BEGIN => in_cell_styles = true,
            STYLE if in_cell_styles => styles.styles.push((word(body, 2)?.into(), word(body, 4).unwrap_or(0).into())),
            CELL_STYLES_END => break,
            _ => {}
        }
    }
    Some(styles)
}

/// The shared strings with raised parts, by their numbers.
fn rich_strings(part: &[u8], styles: &Styles) -> HashMap<u32, String> {
    let flattened = |body: &[u8]| {
        let (_, text) = body.split_first().filter(|(flags, _)| *flags & 1 == 1)?;
        let (units, rest) = string(text)?;
        let runs = rest.get(4..)?.chunks_exact(4).take(double_word(rest, 0)? as usize);
        let runs = runs.filter_map(|run| Some((word(run, 0)?.into(), styles.is_raised(word(run, 2)?.into()))));
        Some(RichText::from_runs(&units, runs)).filter(RichText::is_partly_raised).map(|text| text.flatten())
    };
    let strings = records(part).filter(|(kind, _)| *kind == SHARED_STRING);
    (0..).zip(strings).filter_map(|(index, (_, body))| Some((index, flattened(body)?))).collect()
}

fn dress(sheet: &mut Sheet, part: &[u8], styles: &Styles, rich_strings: &HashMap<u32, String>) -> Option<()> {
    let mut at: Position = (0, 0);
    for (kind, body) in records(part) {
        match kind {
            ROW => {
                at = (double_word(body, 0)?, 0);
                let (twips, flags) = (word(body, 8).unwrap_or(0), body.get(11).unwrap_or(&0));
                let (hidden, by_hand) = (flags & 0x10 != 0, flags & 0x20 != 0);
                if hidden || (by_hand && f64::from(twips) / 20.0 < LEAST_HEIGHT) {
                    sheet.hidden_rows.add(at.0, at.0);
                }
            }
            BLANK_CELL..=SHORT_STRING_CELL => {
                let mut body = body;
                if kind < SHORT_BLANK_CELL {
                    at.1 = double_word(body.split_off(..4)?, 0)?;
                }
                if matches!(kind, TEXT_FORMULA..=ERROR_FORMULA) {
                    sheet.mark_formula(at);
                }
                let index = double_word(body, 4).filter(|_| matches!(kind, STRING_CELL | SHORT_STRING_CELL));
                let rich = index.and_then(|index| rich_strings.get(&index)).map(String::as_str);
                sheet.dress(at, styles, (double_word(body, 0)? & 0xFF_FFFF) as usize, rich);
                at.1 = at.1.saturating_add(1);
            }
            COLUMNS if word(body, 16)? & 1 == 1 || f64::from(double_word(body, 8)?) / 256.0 < LEAST_WIDTH => {
                sheet.hidden_columns.add(double_word(body, 0)?, double_word(body, 4)?);
            }
            MERGE => {
                let [top, bottom, left, right] = [0, 4, 8, 12].map(|at| double_word(body, at));
                sheet.merges.push(((top?, left?), (bottom?, right?)));
            }
            _ => {}
        }
    }
    Some(())
}
