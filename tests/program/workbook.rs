//! Reads and edits the named cells of a workbook, as a user would in Excel.

mod added_rows;
mod arithmetic;
mod checker;
mod excel;
pub mod kinds;
mod on_disk;

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};

use calamine::{Data, Reader, Xlsx};

use super::Desk;

/// The workbook that `report` writes.
pub fn filled(desk: &Desk, arguments: &[&str]) -> Vec<u8> {
    let run = desk.run(&[&["report", "-o", "filled"], arguments].concat());
    assert!(run.status < 2, "{}", run.err);
    let bytes = desk.read(&format!("filled/{}", desk.files("filled")[1]));
    std::fs::remove_dir_all(desk.path("filled")).unwrap();
    bytes
}

fn open(bytes: &[u8]) -> Xlsx<Cursor<&[u8]>> {
    Xlsx::new(Cursor::new(bytes)).unwrap()
}

/// Each name of one cell, with its sheet and address.
fn names(bytes: &[u8]) -> BTreeMap<String, (String, String)> {
    let split = |(name, cell): &(String, String)| {
        cell.rsplit_once('!')
            .map(|(sheet, at)| (name.clone(), (sheet.trim_matches('\'').to_owned(), at.replace('$', ""))))
    };
    open(bytes).defined_names().iter().filter(|(_, cell)| !cell.contains(':')).filter_map(split).collect()
}

pub fn place(bytes: &[u8], name: &str) -> String {
    names(bytes).get(name).map(|(sheet, at)| format!("{sheet}!{at}")).unwrap()
}

pub fn named_values(bytes: &[u8]) -> BTreeMap<String, Data> {
    let sheets: BTreeMap<_, _> = open(bytes).worksheets().into_iter().collect();
    let value = |(sheet, at): &(String, String)| {
        sheets[sheet]
            .get_value((at[1..].parse::<u32>().unwrap() - 1, u32::from(at.as_bytes()[0] - b'A')))
            .cloned()
            .unwrap_or_default()
    };
    names(bytes).iter().map(|(name, cell)| (name.clone(), value(cell))).collect()
}

/// Every cell that holds anything, with its sheet and position.
pub fn cells(bytes: &[u8]) -> BTreeMap<(String, usize, usize), Data> {
    open(bytes)
        .worksheets()
        .into_iter()
        .flat_map(|(name, range)| {
            range
                .used_cells()
                .map(|(row, column, data)| ((name.clone(), row, column), data.clone()))
                .collect::<Vec<_>>()
        })
        .collect()
}

/// A copy of a zip with each part's name and text changed.
pub fn repacked(bytes: &[u8], change: impl Fn(String, String) -> (String, String)) -> Vec<u8> {
    let (mut source, mut copy) =
        (zip::ZipArchive::new(Cursor::new(bytes)).unwrap(), zip::ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..source.len() {
        let (mut part, mut text) = (source.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut text).unwrap();
        let (name, text) = change(String::from_utf8_lossy(part.name_raw()).into_owned(), text);
        copy.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        copy.write_all(text.as_bytes()).unwrap();
    }
    copy.finish().unwrap().into_inner()
}

/// A number; a formula if it starts with `=`; else text.
fn cell_xml(at: &str, entry: &str) -> String {
    match entry.strip_prefix('=') {
        Some(formula) => format!("<c r=\"{at}\"><f>{formula}</f><v>0</v></c>"),
        None if entry.parse::<f64>().is_ok() => format!("<c r=\"{at}\"><v>{entry}</v></c>"),
        None => format!("<c r=\"{at}\" t=\"inlineStr\"><is><t>{entry}</t></is></c>"),
    }
}

/// Types into a named cell. Saved values elsewhere are left stale.
pub fn typed(bytes: &[u8], name: &str, entry: &str) -> Vec<u8> {
    let (sheet, at) = names(bytes).remove(name).unwrap();
    typed_at(bytes, open(bytes).sheet_names().iter().position(|other| *other == sheet).unwrap(), &at, entry)
}

pub fn typed_at(bytes: &[u8], sheet: usize, at: &str, entry: &str) -> Vec<u8> {
    repacked(bytes, |name, mut text| {
        if name == format!("xl/worksheets/sheet{}.xml", sheet + 1) {
            let start = text.find(&format!("<c r=\"{at}\"")).unwrap();
            let end =
                ["<c r=", "</row>"].iter().filter_map(|next| text[start + 1..].find(next)).min().unwrap() + start + 1;
            text.replace_range(start..end, &cell_xml(at, entry));
        }
        (name, text)
    })
}

/// The rows of the form that carry a name, counted from 1.
pub fn rows_named(bytes: &[u8], name: &str) -> Vec<usize> {
    let form = open(bytes).sheet_names().remove(0);
    cells(bytes).iter().filter(|(at, data)| at.0 == form && **data == name).map(|(at, _)| at.1 + 1).collect()
}

/// Inserts a row of the form before `row`, with `|` between its cells. Formulas and names are not moved with their cells.
pub fn inserted(bytes: &[u8], row: usize, line: &str) -> Vec<u8> {
    let moved = |piece: &str| {
        let (at, rest) = piece.split_once('"').unwrap();
        let (column, old) = at.split_at(at.find(char::is_numeric).unwrap());
        let old: usize = old.parse().unwrap();
        format!(" r=\"{column}{}\"{rest}", old + usize::from(old >= row))
    };
    let filled = ('A'..).zip(line.split('|')).filter(|(_, entry)| !entry.is_empty());
    let cells: String = filled.map(|(column, entry)| cell_xml(&format!("{column}{row}"), entry)).collect();
    repacked(bytes, |name, mut text| {
        if name == "xl/worksheets/sheet1.xml" {
            let (start, rest) = text.split_once(" r=\"").unwrap();
            text = start.to_owned() + &rest.split(" r=\"").map(moved).collect::<String>();
            let next = text.find(&format!("<row r=\"{}\"", row + 1)).or(text.find("</sheetData>")).unwrap();
            text.insert_str(next, &format!("<row r=\"{row}\">{cells}</row>"));
        }
        (name, text)
    })
}

/// Enters a number in a named cell of the form as a percentage.
pub fn in_percent(bytes: &[u8], name: &str, share: &str) -> Vec<u8> {
    let (at, count) = (names(bytes).remove(name).unwrap().1, std::cell::Cell::new(0));
    let styled = repacked(&typed(bytes, name, share), |name, text| {
        let Some((_, formats)) = text.split_once("<cellXfs count=\"") else { return (name, text) };
        count.set(formats.split_once('"').unwrap().0.parse().unwrap());
        let text = text.replace(&format!("<cellXfs count=\"{}\"", count.get()), "<cellXfs");
        (name, text.replace("</cellXfs>", r#"<xf numFmtId="9" xfId="0" applyNumberFormat="1"/></cellXfs>"#))
    });
    let (plain, percent) = (format!("<c r=\"{at}\">"), format!("<c r=\"{at}\" s=\"{}\">", count.get()));
    repacked(&styled, |name, text| (name, text.replace(&plain, &percent)))
}

/// A workbook of sheets whose rows are lines, with `|` between the cells. A name that starts with `_` is hidden.
pub fn of(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    for (name, rows) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap().set_hidden(name.starts_with('_'));
        for (row, column, text) in (0..)
            .zip(rows.lines())
            .flat_map(|(row, line)| (0..).zip(line.split('|')).map(move |(column, text)| (row, column, text.trim())))
        {
            let (number, format) = text.split_once(" as ").unwrap_or((text, "General"));
            match number.parse::<f64>() {
                Ok(number) => sheet.write_number_with_format(
                    row,
                    column,
                    number,
                    &rust_xlsxwriter::Format::new().set_num_format(format),
                ),
                Err(_) => sheet.write_string(row, column, text),
            }
            .unwrap();
        }
    }
    book.save_to_buffer().unwrap()
}
