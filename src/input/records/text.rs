//! A record's file as lines of text, whatever it was saved as. A workbook's rows keep their numbers as lines.

use std::borrow::Cow;
use std::fmt::Write;

use super::{MOST_BYTES, not_a_record, too_long};
use crate::calc::Message;
use crate::input::formats;
use crate::input::grid::{Content, Grid};
use crate::input::values::{self, cells};

pub fn of(bytes: &[u8]) -> Result<Cow<'_, str>, Message> {
    if bytes.len() as u64 > MOST_BYTES {
        return Err(too_long());
    }
    if formats::is_pdf(bytes) {
        return Err(not_a_record("it is a PDF"));
    }
    if formats::is_spreadsheet(bytes) {
        return of_workbook(&formats::read(bytes)?).map(Cow::Owned);
    }
    let mut text = match std::str::from_utf8(bytes) {
        Ok(text) if memchr::memchr(0, bytes).is_none() => Cow::Borrowed(text.trim_start_matches('\u{feff}')),
        _ => Cow::Owned(formats::decode(bytes)),
    };
    if !text.is_ascii() {
        text = text.replace('−', "-").replace('\u{a0}', " ").into();
    }
    if !text.contains('\n') {
        text = text.replace('\r', "\n").into();
    }
    // The mark with which DOS ended a file.
    if text.trim_end().ends_with('\u{1a}') {
        text = text.replace('\u{1a}', "").into();
    }
    Ok(if text.contains('"') { unquoted(&text).into() } else { text })
}

/// Quotes keep a decimal comma from the commas between the fields, so on a line that has them those become tabs.
fn unquoted(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        for (index, piece) in line.split('"').enumerate() {
            let is_between = index % 2 == 0 && piece.len() < line.len();
            if is_between { plain += &piece.replace(',', "\t") } else { plain += piece }
        }
    }
    plain
}

/// The sheet that holds the samples. Others may hold notes, but not a rival.
fn of_workbook(grids: &[Grid]) -> Result<String, Message> {
    let samples = |grid: &Grid| grid.rows().filter(|row| row.iter().all(cells::is_number)).count();
    let counted: Vec<_> = grids.iter().filter(|grid| !grid.hidden).map(|grid| (grid, samples(grid))).collect();
    let most = counted.iter().map(|(_, count)| *count).max().unwrap_or(0);
    let is_rival = |count: usize| count > 0 && count >= most.min(super::LONGEST_PULSE);
    let rivals: Vec<&Grid> = counted.into_iter().filter(|(_, count)| is_rival(*count)).map(|(grid, _)| grid).collect();
    match rivals[..] {
        [] => Err(not_a_record("no sheet has columns of numbers")),
        [grid] => Ok(lines(grid)),
        _ => {
            let names: Vec<&str> = rivals.iter().map(|grid| &*grid.name).collect();
            let problem = format!("Several sheets could be the record: {}.", names.join(", "));
            Err(Message::error("several-records", problem).hint("Save each record as a file of its own."))
        }
    }
}

fn lines(grid: &Grid) -> String {
    let (mut text, mut row) = (String::new(), 0);
    for cell in grid.cells() {
        text.extend(std::iter::repeat_n('\n', (cell.row - row).min(crate::input::grid::MOST_CELLS as u32) as usize));
        row = cell.row;
        let _ = match &cell.content {
            Content::Number(number) => write!(text, "{number:?}\t"),
            // Quoted, so that `#N/A` is not taken for a comment, nor a date for numbers.
            Content::Error(_) | Content::Date(_) | Content::Time(_) => {
                write!(text, "‘{}’\t", values::shown(&cell.content))
            }
            Content::Unsaved => write!(text, "‘a formula with no saved value’\t"),
            words => write!(text, "{}\t", values::shown(words).replace('\n', " ")),
        };
    }
    text
}
