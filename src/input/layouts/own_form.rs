//! Workbooks that seiswall wrote. Each row carries the name of its cell, so labels may be retyped freely.

pub mod checker;
mod unnamed;

use std::borrow::Cow;

use super::Candidate;
use crate::calc::{Message, digits};
use crate::case::Key;
use crate::input::grid::{Content, Grid};
use crate::input::values::notes::{self, UnitHints};
use crate::input::vocabulary::{Basis, Meaning};

pub const FORMAT: u32 = 2;
const MARK: &str = "seiswall workbook, format ";
pub const INPUT_PREFIX: &str = "in_";
pub const RESULT_PREFIX: &str = "out_";
/// Of a guard, and of an input as the formulas use it.
pub const GUARD_PREFIX: &str = "ok_";
pub const USED_PREFIX: &str = "use_";
/// Of the working on an empty form. Its rows are numbered for loads that may never be given, so they state no result.
pub const WORKING_PREFIX: &str = "step_";
pub const HEADINGS: [&str; 4] = ["Symbol", "Value", "Unit", "Name"];
/// How the label above a table of points or loads ends.
pub const TABLE_HEADING: &str = ", one to a row:";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Form,
    Steps,
    /// A summary, a study or a comment log: nothing in it is an input.
    Listing,
}

impl Kind {
    fn word(self) -> &'static str {
        match self {
            Self::Form => "form",
            Self::Steps => "steps",
            Self::Listing => "listing",
        }
    }

    /// The line by which a sheet of ours is known.
    pub fn mark(self) -> String {
        format!("{MARK}{FORMAT}: {}", self.word())
    }
}

pub fn kind(grid: &Grid) -> Result<Option<Kind>, Message> {
    let mark = grid
        .cells()
        .iter()
        .take(200)
        .find_map(|cell| Some((cell, cell.text()?.to_lowercase().strip_prefix(MARK)?.to_owned())));
    let Some((cell, (format, word))) = mark.as_ref().and_then(|(cell, rest)| Some((cell, rest.split_once(": ")?)))
    else {
        // Our headings and names are enough, if someone has deleted the line.
        let has_names = || grid.cells().iter().take(5000).any(|cell| cell.text() == Some("in_phi"));
        let has_steps = || {
            grid.cells().iter().take(5000).any(|cell| cell.text().is_some_and(|text| text.starts_with(RESULT_PREFIX)))
        };
        return Ok(
            columns(grid).and_then(|_| if has_names() { Some(Kind::Form) } else { has_steps().then_some(Kind::Steps) })
        );
    };
    if format.parse::<u32>().is_ok_and(|format| format > FORMAT) {
        return Err(Message::error(
            "newer-format",
            format!("The workbook is in format {format}, from a later seiswall."),
        )
        .at(grid.at(cell))
        .hint("Install the latest version."));
    }
    Ok([Kind::Form, Kind::Steps, Kind::Listing].into_iter().find(|kind| kind.word() == word))
}

/// The columns of the symbol, value, unit and name.
fn columns(grid: &Grid) -> Option<[u32; 4]> {
    grid.rows().take(100).find_map(|row| {
        let [a, b, c, d] = HEADINGS.map(|heading| {
            row.iter()
                .find(|cell| cell.text().is_some_and(|text| text.eq_ignore_ascii_case(heading)))
                .map(|cell| cell.column)
        });
        Some([a?, b?, c?, d?])
    })
}

/// A form or its steps, with the columns of the symbol, value, unit and name.
#[derive(Clone, Copy)]
struct OwnSheet<'a> {
    grid: &'a Grid,
    symbol: u32,
    value: u32,
    unit: u32,
    name: u32,
}

/// The candidates of a form and of the steps that follow it, the form's faults, and remarks on it.
type Read<'a> = (Vec<Candidate<'a>>, Vec<Message>, Vec<Message>);

pub fn read<'a>(grid: &'a Grid, following: Option<&'a Grid>) -> Result<Read<'a>, Message> {
    let form = OwnSheet::of(grid)?;
    let (mut candidates, mut faults) = (form.named_rows(), Vec::new());
    candidates.extend(unnamed::read(form, &mut faults));
    let mut remarks = Vec::from_iter(checker::settle(form, &mut candidates));
    remarks.extend(candidates.iter().filter_map(slope_in_percent));
    if let Some(steps) = following.filter(|grid| kind(grid) == Ok(Some(Kind::Steps))) {
        candidates.extend(OwnSheet::of(steps)?.named_rows());
    }
    Ok((candidates, faults, remarks))
}

/// Older forms, and any form in Excel for the web, calculate with the number behind the percentage.
fn slope_in_percent(candidate: &Candidate) -> Option<Message> {
    let key = candidate.key().filter(|key| matches!(key, Key::Slope | Key::PassiveSlope))?;
    let cell = candidate.value.as_deref().filter(|cell| cell.suffix.as_deref() == Some("%"))?;
    let Content::Number(gradient) = cell.content else { return None };
    let [percent, held] = [100.0 * gradient, gradient].map(digits::as_typed);
    let angle = digits::significant(gradient.atan().to_degrees(), 4);
    let problem = format!(
        "{} is read as a gradient of {percent} %, or {angle}°. The cell holds {held}, which is no angle for the workbook's own formulas.",
        key.name()
    );
    let hint = "Use the results of this run. In that workbook, set the cell's format to General and enter degrees.";
    (gradient != 0.0).then(|| Message::warning("slope-in-percent", problem).at(&candidate.at).hint(hint))
}

/// Stands for the key of a result whose label is its key.
pub const BY_LABEL: &str = "";

impl<'a> OwnSheet<'a> {
    fn of(grid: &'a Grid) -> Result<Self, Message> {
        let [symbol, value, unit, name] = columns(grid).ok_or_else(|| {
            Message::error("damaged-form", format!("The headings {} are missing from this sheet.", HEADINGS.join(", ")))
                .at(&*grid.name)
                .hint("Put them back, or start again from seiswall new.")
        })?;
        Ok(Self { grid, symbol, value, unit, name })
    }

    fn text(self, row: u32, column: u32) -> Option<&'a str> {
        self.grid.get(row, column)?.text()
    }

    /// The input that a row is named for.
    fn key(self, row: u32) -> Option<Key> {
        Key::named(self.text(row, self.name)?.strip_prefix(INPUT_PREFIX)?)
    }

    /// Where a table has its numbers. A third one stands in the column of units.
    fn table_columns(self, key: Key) -> Vec<u32> {
        [self.symbol, self.value, self.unit].into_iter().take(key.input().shape.columns().len()).collect()
    }

    /// A table of three columns has its units among the notes.
    fn unit_column(self, key: Key) -> u32 {
        if self.table_columns(key).contains(&self.unit) { self.name.saturating_sub(1) } else { self.unit }
    }

    fn unit_text(self, key: Key, row: u32) -> Option<&'a str> {
        let column = self.unit_column(key);
        self.text(row, column).filter(|text| column == self.unit || notes::is_unit_note(text))
    }

    /// The results, and the inputs of one cell.
    fn named_rows(self) -> Vec<Candidate<'a>> {
        let read = |row: u32| {
            let name = self.text(row, self.name)?;
            match self.key(row) {
                Some(key) => (!key.is_table()).then(|| self.candidate(row, name, Meaning::Input(key, Basis::Layout))),
                // A search's own figures go stale by design when the inputs are changed.
                None if name.ends_with("_search") => None,
                None => Some(self.candidate(row, name.strip_prefix(RESULT_PREFIX)?, Meaning::Result(BY_LABEL))),
            }
        };
        self.grid.rows().filter_map(|row| read(row[0].row)).collect()
    }

    fn candidate(self, row: u32, label: &str, meaning: Meaning) -> Candidate<'a> {
        let mut hints = UnitHints::default();
        if let Meaning::Input(key, _) = meaning
            && (key.is_number() || key.is_table())
        {
            self.unit_text(key, row).into_iter().for_each(|unit| hints.add_note(unit));
        }
        let value = self.grid.get(row, self.value).map(Cow::Borrowed);
        Candidate::new(label, meaning, value, self.grid.place(row, self.value), hints)
    }
}
