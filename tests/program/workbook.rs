//! Reads and edits the named cells of a workbook, as a user would in Excel.

mod arithmetic;
mod excel;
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

/// Types a number, or a formula if it starts with `=`, into a named cell. Saved values elsewhere are left stale.
pub fn typed(bytes: &[u8], name: &str, entry: &str) -> Vec<u8> {
    let (sheet, at) = names(bytes).remove(name).unwrap();
    let part = format!(
        "xl/worksheets/sheet{}.xml",
        1 + open(bytes).sheet_names().iter().position(|other| *other == sheet).unwrap()
    );
    let content = entry
        .strip_prefix('=')
        .map_or_else(|| format!("<v>{entry}</v>"), |formula| format!("<f>{formula}</f><v>0</v>"));
    repacked(bytes, |name, mut text| {
        if name == part {
            let start = text.find(&format!("<c r=\"{at}\"")).unwrap();
            let end =
                ["<c r=", "</row>"].iter().filter_map(|next| text[start + 1..].find(next)).min().unwrap() + start + 1;
            text.replace_range(start..end, &format!("<c r=\"{at}\">{content}</c>"));
        }
        (name, text)
    })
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
