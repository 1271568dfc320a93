//! xls. calamine gives the values, and the records are walked here for how they look.

mod encryption;
mod globals;
pub mod records;

use std::borrow::Cow;
use std::io::{self, Cursor, Read, Write};

use calamine::{Reader, Xls, XlsError, XlsOptions};

use super::excel::{content, worksheets};
use super::sheet::Sheet;
use super::{MOST_BYTES, cut_short, damaged, not_a_workbook, password};
use crate::calc::Message;
use crate::input::grid::{Cell, CellBudget, Grid, too_large};
use globals::Globals;

pub const SIGNATURE: [u8; 4] = [0xD0, 0xCF, 0x11, 0xE0];
/// calamine holds a sheet as a full rectangle, at 32 bytes a cell.
const MOST_AREA: usize = 8_000_000;

pub fn read(bytes: &[u8]) -> Result<Vec<Grid>, Message> {
    let (mut stream, encrypted) = plain_stream(bytes)?;
    let globals = Globals::read(&stream).ok_or_else(cut_short)?;
    // calamine skips the first letter of a BIFF5 format, and then takes `General` or `"H = "0` for a date.
    globals.old_formats.iter().for_each(|code| stream[code.clone()].fill(b'0'));
    let changed = encrypted || !globals.old_formats.is_empty();
    let file = if changed { Cow::Owned(container_of(&stream).map_err(damaged)?) } else { Cow::Borrowed(bytes) };
    let mut book = open(&file)?;
    let (mut grids, mut budget) = (Vec::new(), CellBudget::default());
    for (name, hidden) in worksheets(book.sheets_metadata()) {
        let range = book.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let (mut cells, mut sheet) = (Vec::new(), Sheet::default());
        for (row, column, data) in range.used_cells() {
            budget.spend(1)?;
            cells.extend(
                content(data.clone()).map(|content| Cell::new(top + row as u32, left + column as u32, content)),
            );
        }
        sheet.fill(cells);
        let merges = book.merge_cells_by_sheet_name(&name).map_err(damaged)?;
        sheet.merges = merges.into_iter().map(|area| (area.start, area.end)).collect();
        let tab = book.sheets_metadata().iter().position(|other| other.name == name).unwrap_or(0);
        globals.dress(&mut sheet, &stream, tab).ok_or_else(cut_short)?;
        grids.push(sheet.into_grid(&name, hidden));
    }
    Ok(grids)
}

/// The records of the workbook in the clear, and whether they were encrypted.
pub fn plain_stream(bytes: &[u8]) -> Result<(Vec<u8>, bool), Message> {
    let stream = workbook_stream(bytes)?;
    let header = records::substream(&stream, 0).find(|record| record.kind == records::ENCRYPTION);
    match header {
        Some(header) => Ok((encryption::decrypt(&stream, header).ok_or_else(password)?, true)),
        None => Ok((stream, false)),
    }
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, Message> {
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    // An encrypted xlsx comes in the same container as an xls.
    if container.exists("EncryptedPackage") {
        return Err(password());
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| container.exists(name));
    let name = name.ok_or_else(|| not_a_workbook("an Office document, but not a workbook"))?;
    let mut stream = Vec::new();
    container.open_stream(name).and_then(|part| part.take(MOST_BYTES).read_to_end(&mut stream)).map_err(damaged)?;
    Ok(stream)
}

fn container_of(stream: &[u8]) -> io::Result<Vec<u8>> {
    let mut container = cfb::CompoundFile::create(Cursor::new(Vec::new()))?;
    container.create_stream("Workbook").and_then(|mut part| part.write_all(stream).and_then(|()| part.flush()))?;
    Ok(container.into_inner().into_inner())
}

fn open(file: &[u8]) -> Result<Xls<Cursor<&[u8]>>, Message> {
    let mut options = XlsOptions::default();
    options.max_cells = MOST_AREA;
    Xls::new_with_options(Cursor::new(file), options).map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => {
            too_large("8 million cells, empty ones included, in the used area of an .xls")
        }
        other => damaged(other),
    })
}
