//! Delimited text: its separator is found from the content.

use super::{damaged, decode, not_a_workbook};
use crate::calc::Message;
use crate::input::grid::{Cell, CellBudget, Content, Grid};
use crate::input::values::numbers::starts_with_number;

/// By preference. A comma comes last because it may be a decimal one.
const SEPARATORS: [u8; 4] = [b'\t', b';', b'|', b','];

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

/// The separator that leaves the most fields that are numbers and hold no other separator.
fn separator_of(text: &str) -> u8 {
    let sample = &text[..text.floor_char_boundary(1 << 16)];
    let score = |separator: u8| {
        let clean = |field: &&str| {
            starts_with_number(field.trim()) && !field.contains(['\t', ';', '|']) && field.matches(',').count() < 2
        };
        let records = reader(sample, separator).into_records().flatten().filter(|record| record.len() > 1);
        records.map(|record| 1 + record.iter().filter(clean).count()).sum::<usize>()
    };
    // A decimal comma splits into two numbers, so the comma must win clearly.
    let handicap = |separator: u8| if separator == b',' { 2 } else { 3 };
    SEPARATORS.into_iter().rev().max_by_key(|separator| score(*separator) * handicap(*separator)).unwrap_or(b',')
}

pub fn read(bytes: &[u8]) -> Result<Grid, Message> {
    let text = decode(bytes).replace("\r\n", "\n").replace('\r', "\n");
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    if text.trim().is_empty() {
        return Err(not_a_workbook("empty"));
    }
    // A stray control character is no reason to refuse a text. Other files are full of them.
    let controls = text.chars().take(2000).filter(|c| c.is_control() && !c.is_whitespace()).count();
    if controls > text.len().min(2000).div_ceil(200) {
        return Err(not_a_workbook("not a workbook, or is damaged"));
    }
    if text.trim_start().starts_with('<') {
        return Err(not_a_workbook("a web page or XML, whatever its name says"));
    }
    // Excel's own hint, which it does not show as a row.
    let (separator, text) = match text.split_once('\n').map(|(first, rest)| (first.trim_matches('"').as_bytes(), rest))
    {
        Some(([b's', b'e', b'p', b'=', separator], rest)) => (*separator, rest),
        _ => (separator_of(text), text),
    };
    let (mut cells, mut budget, mut row) = (Vec::new(), CellBudget::default(), 0u32);
    let (mut reader, mut record) = (reader(text, separator), csv::StringRecord::new());
    loop {
        // The parser skips empty lines, but they count as rows in Excel.
        let unread = &text[reader.position().byte() as usize..];
        row = row.saturating_add((unread.len() - unread.trim_start_matches('\n').len()) as u32);
        if !reader.read_record(&mut record).map_err(damaged)? {
            return Ok(Grid::new("", false, cells, Vec::new()));
        }
        for (column, field) in (0..).zip(&record) {
            // ="0.15" is how some programs keep Excel from touching a value.
            let field = field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(field);
            if let Some(content) = Content::text(field) {
                budget.spend(1)?;
                cells.push(Cell::new(row, column, content));
            }
        }
        row += 1;
    }
}
