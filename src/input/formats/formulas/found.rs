//! The formulas found so far, and the bounds on finding more. The bounds count work and not time, so that a file gives
//! the same result on every machine.

use std::collections::HashMap;
use std::io::Read;

use super::{Formula, Formulas, Name};
use crate::input::formats::sheet::Position;
use crate::input::grid::Grid;

const MOST_FORMULAS: usize = 500_000;
pub const MOST_NAMES: usize = 100_000;
/// Of all formulas together. A shared one counts in each of its cells.
const MOST_TEXT: usize = 24 << 20;
/// What a formula counts for, however short or damaged it is.
const LEAST_TEXT: usize = 16;
/// Excel's 8,192 characters, at up to four bytes each.
pub const LONGEST: usize = 32 << 10;
pub const MOST_UNPACKED: u64 = 48 << 20;
/// What finding and opening a part counts for, however short it is.
const LEAST_PART: u64 = 16 << 10;

pub struct Found<'a> {
    formulas: Formulas,
    sheets: HashMap<&'a str, usize>,
    tallies: Vec<Tally>,
    text_left: usize,
    unpacked_left: u64,
}

/// The formulas of one sheet.
#[derive(Default)]
struct Tally {
    in_grid: usize,
    met: usize,
}

impl<'a> Found<'a> {
    pub fn new(grids: &'a [Grid]) -> Self {
        let tally = |grid: &Grid| Tally { in_grid: grid.cells().iter().filter(|cell| cell.formula).count(), met: 0 };
        Self {
            formulas: Formulas::default(),
            sheets: grids.iter().enumerate().rev().map(|(sheet, grid)| (&*grid.name, sheet)).collect(),
            tallies: grids.iter().map(tally).collect(),
            text_left: MOST_TEXT,
            unpacked_left: MOST_UNPACKED,
        }
    }

    /// `None` for a tab that is no worksheet.
    pub fn sheet(&self, name: &str) -> Option<usize> {
        self.sheets.get(name).copied()
    }

    pub fn sheet_names(&self) -> impl Iterator<Item = &str> {
        self.sheets.keys().copied()
    }

    pub fn has_room(&self) -> bool {
        self.text_left > 0 && self.formulas.cells.len() < MOST_FORMULAS
    }

    /// As `sheet`, if the sheet is still worth reading. Tables of plain data would only use up the bounds.
    pub fn sheet_to_read(&self, name: &str) -> Option<usize> {
        let has_room = self.unpacked_left > 0 && self.has_room();
        self.sheet(name).filter(|sheet| has_room && self.tallies[*sheet].met < self.tallies[*sheet].in_grid)
    }

    /// As much of a part as the bounds allow, and as is undamaged.
    pub fn unpack(&mut self, part: impl Read) -> Vec<u8> {
        let mut bytes = Vec::new();
        part.take(self.unpacked_left).read_to_end(&mut bytes).ok();
        self.unpacked_left = self.unpacked_left.saturating_sub(LEAST_PART.max(bytes.len() as u64));
        bytes
    }

    /// `write` makes the text from a source of `length` bytes.
    fn text(&mut self, length: usize, write: impl FnOnce(&mut String) -> Option<()>) -> Option<Box<str>> {
        if self.text_left == 0 || length > LONGEST {
            self.text_left = self.text_left.saturating_sub(LEAST_TEXT);
            return None;
        }
        let mut text = String::with_capacity(length);
        let written = write(&mut text);
        self.text_left = self.text_left.saturating_sub(length.max(text.len()).max(LEAST_TEXT));
        written.filter(|()| (1..=LONGEST).contains(&text.len())).map(|()| text.into())
    }

    pub fn cell(
        &mut self,
        sheet: usize,
        (row, column): Position,
        length: usize,
        write: impl FnOnce(&mut String) -> Option<()>,
    ) {
        let Some(tally) = self.tallies.get_mut(sheet) else { return };
        tally.met += 1;
        let text = if self.has_room() { self.text(length, write) } else { None };
        match text {
            Some(text) => self.formulas.cells.push(Formula { sheet, row, column, text }),
            None => self.formulas.unread += 1,
        }
    }

    pub fn unread_cell(&mut self, sheet: usize) {
        self.cell(sheet, (0, 0), 0, |_| None);
    }

    pub fn name(
        &mut self,
        sheet: Option<usize>,
        name: &str,
        length: usize,
        write: impl FnOnce(&mut String) -> Option<()>,
    ) {
        // Print areas, filters and the stand-ins for functions that are newer than the format.
        if name.starts_with("_xl") {
            return;
        }
        if self.formulas.names.len() >= MOST_NAMES {
            self.formulas.unread += 1;
            return;
        }
        let text = self.text(length, write);
        self.formulas.unread += usize::from(text.is_none());
        self.formulas.names.push(Name { sheet, name: name.into(), text: text.unwrap_or_else(|| "#NAME?".into()) });
    }

    pub fn finish(mut self) -> Formulas {
        self.formulas.unread += self.tallies.iter().map(|tally| tally.in_grid.saturating_sub(tally.met)).sum::<usize>();
        self.formulas
    }
}
