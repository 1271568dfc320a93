//! The tables of a form, and the rows that a user has added. Excel gives a new row its neighbour's shading, but not its name.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::{
    GUARD_PREFIX, HEADINGS, INPUT_PREFIX, OwnSheet, RESULT_PREFIX, TABLE_HEADING, USED_PREFIX, WORKING_PREFIX,
};
use crate::calc::Message;
use crate::calc::unit_names::{Dimension, Unit};
use crate::case::Key;
use crate::input::grid::{Cell, Content};
use crate::input::layouts::{Candidate, free_form};
use crate::input::values::{cells, shown};
use crate::input::vocabulary::{Basis, Meaning};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// A named row of a table, or its heading.
    Table(Key),
    /// No name, and a number where a table has its x or y.
    Numbers,
    /// No name, and only words there.
    Words,
    /// Any other row of the form.
    Own,
}

/// What lies right of the names is our own bookkeeping.
fn visible<'a>(form: OwnSheet, row: &'a [Cell]) -> &'a [Cell] {
    &row[..row.partition_point(|cell| cell.column < form.name)]
}

fn role(form: OwnSheet, row: &[Cell]) -> Role {
    let (at, name) = (row[0].row, form.text(row[0].row, form.name).unwrap_or_default());
    let in_table_columns = || row.iter().filter(|cell| [form.symbol, form.value].contains(&cell.column));
    let heads = |key: &Key| {
        let mut headings = form.table_columns(*key).into_iter().zip(key.input().shape.columns());
        key.is_table() && headings.all(|(column, (symbol, _))| form.text(at, column) == Some(symbol))
    };
    let is_ours = name.eq_ignore_ascii_case(HEADINGS[3])
        || [RESULT_PREFIX, GUARD_PREFIX, USED_PREFIX, WORKING_PREFIX].iter().any(|prefix| name.starts_with(prefix));
    match form.key(at).or_else(|| Key::ALL.iter().copied().find(heads)) {
        Some(key) if key.is_table() => Role::Table(key),
        Some(_) => Role::Own,
        None if is_ours => Role::Own,
        None if in_table_columns().any(cells::is_number) => Role::Numbers,
        None => Role::Words,
    }
}

fn stray(form: OwnSheet, cell: &Cell, problem: &str) -> Message {
    Message::error("stray-row", format!("This row has been added to the form, and {problem}."))
        .at(form.grid.at(cell))
        .hint("Put a load or a ground point in its table, and an input in its own row. Move other working to another sheet.")
}

/// Every number in an added row is proposed or refused.
pub(super) fn read<'a>(form: OwnSheet<'a>, faults: &mut Vec<Message>) -> Vec<Candidate<'a>> {
    let rows: Vec<(&[Cell], Role)> = form.grid.rows().map(|row| (row, role(form, row))).collect();
    let (mut tables, mut candidates) = (BTreeMap::<Key, Vec<u32>>::new(), Vec::new());
    for (index, &(row, role)) in rows.iter().enumerate() {
        let (at, row) = (row[0].row, visible(form, row));
        match role {
            Role::Own => {}
            Role::Table(key) => tables.entry(key).or_default().extend(form.key(at).map(|_| at)),
            Role::Words => candidates.extend(among_words(form, row)),
            Role::Numbers => match (table_beside(form, &rows, index), labelled(form, row)) {
                (_, Ok(found)) if found.iter().all(|candidate| candidate.key().is_some()) => candidates.extend(found),
                (Some(key), _) => tables.entry(key).or_default().push(at),
                (None, Ok(found)) => candidates.extend(found),
                (None, Err(fault)) => faults.push(fault),
            },
        }
    }
    for (key, rows) in tables {
        match table(form, key, &rows) {
            Ok(candidate) => candidates.extend(candidate),
            Err(fault) => faults.push(fault),
        }
    }
    candidates
}

/// The table that an added row continues: the one above it, else the one whose first row is below it.
fn table_beside(form: OwnSheet, rows: &[(&[Cell], Role)], index: usize) -> Option<Key> {
    let is_original = |(_, role): &&(&[Cell], Role)| *role != Role::Numbers;
    let table_of = |(row, role): &(&[Cell], Role)| match role {
        Role::Table(key) => Some((*key, form.key(row[0].row).is_some())),
        _ => None,
    };
    let above = rows[..index].iter().rev().find(is_original).and_then(table_of).map(|(key, _)| key);
    let below = rows[index..].iter().find(is_original).and_then(table_of);
    let over_a_heading = rows[index].0[0].text().is_some_and(|label| label.ends_with(TABLE_HEADING));
    match (above, below) {
        _ if over_a_heading => None,
        // The heading between two tables is gone.
        (Some(above), Some((below, true))) => (above == below).then_some(above),
        (_, Some((below, true))) => Some(below),
        _ => above,
    }
}

/// A row of its own, such as "Surcharge | 10 | kPa". What its label means is decided with the rest of the sheet.
fn labelled<'a>(form: OwnSheet<'a>, row: &'a [Cell]) -> Result<Vec<Candidate<'a>>, Message> {
    let found = free_form::scan(form.grid, [row].into_iter());
    let numbers = row.iter().filter(|cell| [form.symbol, form.value].contains(&cell.column) && cells::is_number(cell));
    let has_label = cells::words_in(&row[0]).is_some();
    for cell in numbers {
        if form.text(cell.row, form.name).is_some_and(|name| name.starts_with(INPUT_PREFIX)) {
            return Err(stray(form, cell, "its name is that of no input"));
        }
        let Some(candidate) = found.iter().find(|candidate| has_label && candidate.at == form.grid.at(cell)) else {
            return Err(stray(form, cell, "nothing says what this number is"));
        };
        let is_force = |(_, unit): (&str, Unit)| unit.dimension == Dimension::Force;
        if candidate.meaning == Meaning::Unknown && candidate.hints.units().any(is_force) {
            return Err(stray(form, cell, "holds a load that is not in the table of line loads"));
        }
    }
    Ok(found)
}

/// Our own titles and paragraphs are such rows too, so with no number only an input counts: "Surcharge = 10 kPa".
fn among_words<'a>(form: OwnSheet<'a>, row: &'a [Cell]) -> Vec<Candidate<'a>> {
    let has_number = row.iter().any(|cell| cell.content != Content::Unsaved && cells::is_number(cell));
    let mut found = free_form::scan(form.grid, [row].into_iter().filter(|row| !row.is_empty()));
    found.retain(|candidate| {
        has_number || (candidate.value.is_some() && candidate.key().is_some_and(Key::is_engineering))
    });
    found
}

/// A small table of points or loads, gathered into the text that a single cell would hold.
fn table<'a>(form: OwnSheet<'a>, key: Key, rows: &[u32]) -> Result<Option<Candidate<'a>>, Message> {
    let Some(&first) = rows.iter().find(|row| form.key(**row).is_some()).or(rows.first()) else { return Ok(None) };
    let fault = |row: u32, column: u32, problem: &str, hint: &str| {
        Message::error("unreadable-value", format!("{} {problem}.", key.name()))
            .at(form.grid.place(row, column))
            .hint(hint)
    };
    let columns = form.table_columns(key);
    let count = if columns.len() == 2 { "two" } else { "three" };
    let number = |row: u32, column: u32| match form.grid.get(row, column).map(|cell| &cell.content) {
        Some(content @ (Content::Number(_) | Content::Text(_))) => Ok(shown(content)),
        _ => Err(fault(
            row,
            column,
            &format!("needs {count} numbers in each row that is used"),
            "Fill them in, or clear the row.",
        )),
    };
    let is_used = |row: &&u32| columns.iter().any(|column| form.grid.get(**row, *column).is_some());
    let usual = form.unit_text(key, first).unwrap_or_default();
    let mut items = Vec::new();
    for &row in rows.iter().filter(is_used) {
        if let Some(extra) = form.grid.get(row, form.unit).filter(|cell| columns.len() < 3 && cells::is_number(cell)) {
            return Err(stray(form, extra, &format!("has a third number, which {} cannot take", key.name())));
        }
        let is_usual = |unit: &str| usual.is_empty() || usual.split(", ").any(|usual| usual == unit.trim());
        if form.unit_text(key, row).is_some_and(|units| !units.split(',').all(is_usual)) {
            return Err(fault(
                row,
                form.unit_column(key),
                "has rows in different units",
                &format!("Give them all in {usual}."),
            ));
        }
        items.push(columns.iter().map(|column| number(row, *column)).collect::<Result<Vec<_>, _>>()?.join(" "));
    }
    Ok(Content::text(&items.join("; ")).map(|content| Candidate {
        value: Some(Cow::Owned(Cell::new(first, form.value, content))),
        at: form.grid.place(first, form.symbol),
        ..form.candidate(first, key.name(), Meaning::Input(key, Basis::Layout))
    }))
}
