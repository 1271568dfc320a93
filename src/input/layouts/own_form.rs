//! Workbooks that seiswall wrote. Each row carries the name of its cell, so labels may be retyped freely.

use std::borrow::Cow;

use super::{Candidate, free_form};
use crate::calc::{Message, Quantity, Units};
use crate::case::{Key, Shape};
use crate::input::grid::{Cell, Content, Grid};
use crate::input::values::notes::UnitHints;
use crate::input::values::{cells, shown};
use crate::input::vocabulary::{Basis, Meaning};

pub const FORMAT: u32 = 1;
const MARK: &str = "seiswall workbook, format ";
pub const INPUT_PREFIX: &str = "in_";
pub const RESULT_PREFIX: &str = "out_";
pub const HEADINGS: [&str; 4] = ["Symbol", "Value", "Unit", "Name"];
/// How the label above a table of points or loads ends.
pub const TABLE_HEADING: &str = ", one to a row:";

/// What the form has in an input's unit column.
pub fn unit_of(key: Key, units: Units) -> String {
    match key.input().shape {
        Shape::Pairs(Quantity::Length, _) => Quantity::Length.unit(units).to_owned(),
        Shape::Pairs(quantity, _) => format!("{}, {}", Quantity::Length.unit(units), quantity.unit(units)),
        _ => key.quantity().unit(units).to_owned(),
    }
}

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

pub fn read<'a>(grid: &'a Grid, following: Option<&'a Grid>) -> Result<(Vec<Candidate<'a>>, Vec<Message>), Message> {
    let (mut candidates, mut faults) = (Vec::new(), Vec::new());
    let steps = following.filter(|grid| kind(grid) == Ok(Some(Kind::Steps)));
    for sheet in [grid].into_iter().chain(steps) {
        let Some(columns) = columns(sheet) else {
            let problem = format!("The headings {} are missing from this sheet.", HEADINGS.join(", "));
            return Err(Message::error("damaged-form", problem)
                .at(&*sheet.name)
                .hint("Put them back, or start again from seiswall new."));
        };
        let name_of = |row: &[Cell]| {
            sheet
                .get(row[0].row, columns[3])
                .and_then(Cell::text)
                .filter(|name| name.starts_with(INPUT_PREFIX) || name.starts_with(RESULT_PREFIX))
        };
        let mut tables: Vec<(Key, u32, u32)> = Vec::new();
        for (row, name) in sheet.rows().filter_map(|row| Some((row[0].row, name_of(row)?))) {
            match name.strip_prefix(INPUT_PREFIX).and_then(Key::named) {
                Some(key) if matches!(key.input().shape, Shape::Pairs(..)) => {
                    match tables.iter_mut().find(|table| table.0 == key) {
                        Some(table) => table.2 = row,
                        None => tables.push((key, row, row)),
                    }
                }
                Some(key) => candidates.push(named(sheet, row, columns, name, Meaning::Input(key, Basis::Layout))),
                // A search's own figures go stale by design when the inputs are changed.
                None if name.starts_with(RESULT_PREFIX) && !name.ends_with("_search") => {
                    candidates.push(named(sheet, row, columns, &name[RESULT_PREFIX.len()..], Meaning::Result(BY_LABEL)))
                }
                None => {}
            }
        }
        if std::ptr::eq(sheet, grid) {
            candidates.extend(
                tables
                    .iter()
                    .filter_map(|table| pairs(sheet, columns, *table).map_err(|fault| faults.push(fault)).ok()?),
            );
            // Rows that the user added. What lies right of the names is our own bookkeeping.
            let in_table = |row: u32| tables.iter().any(|(_, first, last)| (*first..=*last).contains(&row));
            let unnamed = sheet.rows().filter(|row| name_of(row).is_none() && !in_table(row[0].row));
            let visible = unnamed.map(|row| &row[..row.partition_point(|cell| cell.column <= columns[3])]);
            let is_number = |cell: &Cell| cell.content != Content::Unsaved && cells::is_number(cell);
            let added =
                visible.filter(|row| row.iter().any(is_number) && !row.iter().any(|cell| cell.column == columns[3]));
            candidates.extend(free_form::scan(sheet, added));
        }
    }
    Ok((candidates, faults))
}

/// Stands for the key of a result whose label is its key.
pub const BY_LABEL: &str = "";

fn named<'a>(grid: &'a Grid, row: u32, [_, value, unit, _]: [u32; 4], label: &str, meaning: Meaning) -> Candidate<'a> {
    let mut hints = UnitHints::default();
    if let Some(note) = grid
        .get(row, unit)
        .and_then(Cell::text)
        .filter(|_| matches!(meaning, Meaning::Input(key, _) if key.is_number()))
    {
        hints.add_note(note);
    }
    Candidate::new(label, meaning, grid.get(row, value).map(Cow::Borrowed), grid.place(row, value), hints)
}

/// A small table of x and y, gathered into the text that a single cell would hold.
fn pairs<'a>(
    grid: &'a Grid,
    columns: [u32; 4],
    (key, first, last): (Key, u32, u32),
) -> Result<Option<Candidate<'a>>, Message> {
    let mut items = Vec::new();
    for row in first..=last {
        let number = |column: u32| match grid.get(row, column).map(|cell| &cell.content) {
            Some(content @ (Content::Number(_) | Content::Text(_))) => Ok(shown(content)),
            _ => Err(Message::error(
                "unreadable-value",
                format!("{} needs two numbers in each row that is used.", key.name()),
            )
            .at(grid.place(row, column))
            .hint("Fill in both, or clear the row.")),
        };
        if columns[..2].iter().any(|column| grid.get(row, *column).is_some()) {
            items.push(format!("{} {}", number(columns[0])?, number(columns[1])?));
        }
    }
    let candidate = named(grid, first, columns, key.name(), Meaning::Input(key, Basis::Layout));
    let mut hints = UnitHints::default();
    grid.get(first, columns[2]).and_then(Cell::text).into_iter().for_each(|unit| hints.add_note(unit));
    Ok(Content::text(&items.join("; ")).map(|content| Candidate {
        value: Some(Cow::Owned(Cell::new(first, columns[1], content))),
        at: grid.place(first, columns[0]),
        hints,
        ..candidate
    }))
}
