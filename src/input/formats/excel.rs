//! Excel's own formats, through calamine. Cells are streamed wherever it allows.

use std::collections::HashSet;
use std::io::Cursor;

use calamine::{Data, DataRef, Dimensions, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsb, Xlsx};

use super::{damaged, not_a_workbook, password, suffix_of, xls_formats};
use crate::calc::Message;
use crate::input::grid::{Cell, CellBudget, Content, Grid, Merge, too_large};

/// calamine holds an xls sheet as a full rectangle, at 32 bytes a cell.
const MOST_XLS_AREA: usize = 8_000_000;

fn content(data: Data) -> Option<Content> {
    Some(match data {
        Data::Empty => return None,
        Data::Int(number) => Content::Number(number as f64),
        Data::Float(number) => Content::Number(number),
        Data::String(text) => return Content::text(&text),
        Data::Bool(truth) => Content::Bool(truth),
        Data::Error(error) => Content::Error(error.to_string().into()),
        Data::DateTime(moment) if moment.is_duration() || !(2.0..3e6).contains(&moment.as_f64()) => {
            let minutes = (moment.as_f64() * 1440.0).round() as i64;
            Content::Time(format!("{}:{}", minutes / 60, minutes % 60).into())
        }
        Data::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            Content::Date(format!("{year:04}-{month:02}-{day:02}").into())
        }
        Data::DateTimeIso(text) => Content::Date(text.split('T').next().unwrap_or_default().into()),
        Data::DurationIso(text) => Content::Time(text.into()),
    })
}

/// The names of the worksheets, each with whether it is hidden.
fn worksheets(sheets: &[calamine::Sheet]) -> Vec<(String, bool)> {
    sheets
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet)
        .map(|sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible))
        .collect()
}

fn merges(areas: Vec<Dimensions>) -> Vec<Merge> {
    areas.into_iter().map(|area| (area.start, area.end)).collect()
}

/// Marks the cells that hold formulas.
fn mark_formulas(cells: &mut [Cell], formulas: &HashSet<(u32, u32)>) {
    cells.iter_mut().for_each(|cell| cell.formula = formulas.contains(&(cell.row, cell.column)));
}

pub fn read_xlsx(bytes: &[u8]) -> Result<Vec<Grid>, Message> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut grids, mut budget) = (Vec::new(), CellBudget::default());
    for (name, hidden) in worksheets(book.sheets_metadata()) {
        let mut cells = Vec::new();
        let mut reader = book.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some(record) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let formula = record.formula.is_some();
            let unsaved = (formula && record.value == DataRef::Empty).then_some(Content::Unsaved);
            if let Some(content) = unsaved.or_else(|| content(record.value.into())) {
                budget.spend(1)?;
                cells.push(Cell { formula, ..Cell::new(record.pos.0, record.pos.1, content) });
            }
        }
        let suffixes: Vec<_> =
            reader.styles().iter().map(|style| suffix_of(&style.number_format.as_ref()?.format_code)).collect();
        drop(reader);
        cells.sort_by_key(|cell| (cell.row, cell.column));
        if suffixes.iter().any(Option::is_some) {
            let mut reader = book.worksheet_cells_reader(&name).map_err(damaged)?;
            while let Some((row, column, style)) = reader.next_style_id().map_err(damaged)? {
                if let Ok(index) = cells.binary_search_by_key(&(row, column), |cell| (cell.row, cell.column)) {
                    cells[index].suffix = suffixes.get(style).cloned().flatten();
                }
            }
        }
        grids.push(Grid::new(&name, hidden, cells, merges(book.merge_cells_by_sheet_name(&name).map_err(damaged)?)));
    }
    Ok(grids)
}

pub fn read_xlsb(bytes: &[u8]) -> Result<Vec<Grid>, Message> {
    let mut book = Xlsb::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut grids, mut budget) = (Vec::new(), CellBudget::default());
    for (name, hidden) in worksheets(book.sheets_metadata()) {
        let mut cells = Vec::new();
        let mut reader = book.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            if let Some(content) = content(cell.get_value().clone().into()) {
                budget.spend(1)?;
                cells.push(Cell::new(cell.get_position().0, cell.get_position().1, content));
            }
        }
        drop(reader);
        grids.push(Grid::new(&name, hidden, cells, merges(book.merge_cells_by_sheet_name(&name).map_err(damaged)?)));
    }
    Ok(grids)
}

pub fn read_xls(bytes: &[u8]) -> Result<Vec<Grid>, Message> {
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    // An encrypted xlsx comes in the same container as an xls.
    if container.exists("EncryptedPackage") {
        return Err(password());
    }
    if !container.exists("Workbook") && !container.exists("Book") {
        return Err(not_a_workbook("an Office document, but not a workbook"));
    }
    let mut options = XlsOptions::default();
    options.max_cells = MOST_XLS_AREA;
    let mut book = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::Password => password(),
        XlsError::CellLimitExceeded { .. } => {
            too_large("8 million cells, empty ones included, in the used area of an .xls")
        }
        other => damaged(other),
    })?;
    let suffixes = xls_formats::suffixes(&mut container);
    let (mut grids, mut budget) = (Vec::new(), CellBudget::default());
    for (name, hidden) in worksheets(book.sheets_metadata()) {
        let position = book.sheet_names().iter().position(|other| *other == name).unwrap_or(0);
        let range = book.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut cells = Vec::new();
        for (row, column, data) in range.used_cells() {
            budget.spend(1)?;
            let (row, column) = (top + row as u32, left + column as u32);
            let suffix = suffixes.get(&(position, row, column)).cloned();
            cells.extend(content(data.clone()).map(|content| Cell { suffix, ..Cell::new(row, column, content) }));
        }
        drop(range);
        let formulas = book.worksheet_formula(&name).map_err(damaged)?;
        let (top, left) = formulas.start().unwrap_or_default();
        mark_formulas(
            &mut cells,
            &formulas.used_cells().map(|(row, column, _)| (top + row as u32, left + column as u32)).collect(),
        );
        grids.push(Grid::new(&name, hidden, cells, merges(book.merge_cells_by_sheet_name(&name).map_err(damaged)?)));
    }
    Ok(grids)
}
