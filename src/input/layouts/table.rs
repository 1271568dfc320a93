//! Tables with a case in each row, or in each column.

use std::borrow::Cow;

use super::candidate::settled;
use super::{Candidate, Layout, MOST_CASES, MOST_FORM_CELLS, Record, Style, free_form};
use crate::calc::Message;
use crate::calc::unit_names::Dimension;
use crate::case::{Key, column_letters};
use crate::input::grid::{Cell, Grid};
use crate::input::values;
use crate::input::values::cells::is_number;
use crate::input::values::notes::{self, UnitHints};
use crate::input::vocabulary::terms::{self, Terms};
use crate::input::vocabulary::{self, Basis, Meaning, words};

/// Headings are looked for this many filled rows down.
const HEADING_DEPTH: usize = 100;
/// So many inputs side by side head a table, though nothing stands under them.
const HEADINGS_OF_AN_EMPTY_TABLE: usize = 4;

struct Column {
    index: u32,
    label: String,
    meaning: Meaning,
    hints: UnitHints,
}

fn names_cases(text: &str) -> bool {
    terms::CASE_NAMES.cover(&words::of(text))
}

fn is_called(row: &[Cell], names: Terms) -> bool {
    row[0].text().is_some_and(|text| names.include(&text.trim_end_matches(':').to_lowercase()))
}

fn is_note_row(row: &[Cell]) -> bool {
    row.iter().all(|cell| {
        cell.text().is_some_and(|text| {
            notes::is_unit_note(text) || words::is_symbol(text) || terms::NOTE_ROWS.include(&text.to_lowercase())
        })
    })
}

/// The columns, if this row heads a table, and how many rows of units and symbols lie under it.
fn headings(row: &[Cell], below: &[&[Cell]], has_phi: bool) -> Option<(Vec<Column>, usize)> {
    if row.len() < 2 || row.iter().any(is_number) {
        return None;
    }
    let note_rows = below.iter().take(2).take_while(|row| is_note_row(row)).count();
    let under = |rows: std::ops::Range<usize>, column: u32| {
        below
            .iter()
            .skip(rows.start)
            .take(rows.len())
            .filter_map(move |row| row.iter().find(|cell| cell.column == column))
    };
    let unit_rows: Vec<_> = below.iter().filter(|row| is_called(row, terms::UNIT_ROWS)).collect();
    let column = |cell: &Cell| {
        let label = cell.text()?;
        let units_after = unit_rows.iter().filter_map(|row| row.iter().find(|other| other.column == cell.column));
        let notes: Vec<&str> = under(0..note_rows, cell.column).chain(units_after).filter_map(Cell::text).collect();
        let notes = || notes.iter().copied();
        let mut hints = UnitHints::of_label(label, "");
        notes().for_each(|note| hints.add_note(note));
        let first = under(note_rows..below.len(), cell.column).next();
        let meaning = match settled(
            vocabulary::meaning(label, notes().find(|note| words::is_symbol(note))),
            label,
            &hints,
            first,
        ) {
            Meaning::Unknown | Meaning::Clerical if names_cases(label) => Meaning::Input(Key::Case, Basis::Words),
            meaning => meaning,
        };
        Some(Column { index: cell.column, label: label.to_owned(), meaning, hints })
    };
    let columns: Vec<Column> = row.iter().filter_map(column).collect();
    let has_phi = has_phi || columns.iter().any(|column| matches!(column.meaning, Meaning::Input(Key::Phi, _)));
    let is_input = |column: &&Column| match column.meaning {
        Meaning::Input(key, _) => key.is_number(),
        _ => !has_phi && vocabulary::report_pressure(&column.label, column.hints.has(Dimension::UnitWeight)).is_some(),
    };
    let filled = columns
        .iter()
        .filter(is_input)
        .filter(|column| under(note_rows..note_rows + 3, column.index).any(is_number))
        .count();
    let named = columns
        .iter()
        .any(|column| column.meaning == Meaning::Input(Key::Case, Basis::Words) && !column.label.ends_with(':'));
    // Cases may be called A and B, which as symbols would be inputs.
    let plainly_input =
        columns.iter().filter(is_input).any(|column| !matches!(column.meaning, Meaning::Input(_, Basis::Latin)));
    let inputs = columns.iter().filter(is_input).count();
    // Taken for a form, an empty table would have each heading as the value of the one before.
    let is_empty = named && inputs >= HEADINGS_OF_AN_EMPTY_TABLE && below.len() == note_rows;
    let has_cases = filled >= 1 && inputs + usize::from(named) >= 2 && (filled >= 2 || named);
    (plainly_input && (has_cases || is_empty)).then_some((columns, note_rows))
}

/// `own` turns the cells into ones that outlive the grid, which may be a transposed copy.
fn records<'a, 'g>(
    grid: &'g Grid,
    columns: &[Column],
    rows: &[&'g [Cell]],
    line: &dyn Fn(u32) -> String,
    own: &dyn Fn(&'g Cell) -> Cow<'a, Cell>,
) -> Vec<Record<'a>> {
    let engineering = |column: &&Column| matches!(column.meaning, Meaning::Input(key, _) if key.is_engineering());
    let is_case = |row: &&&[Cell]| {
        let under = |column: &Column| row.iter().find(|cell| cell.column == column.index);
        let repeats_headings =
            columns.iter().filter(engineering).all(|column| under(column).and_then(Cell::text) == Some(&column.label));
        let is_remark = is_called(row, terms::CLOSING_ROWS) || matches!(row, [cell] if !is_number(cell));
        !repeats_headings && !is_remark && columns.iter().filter(engineering).any(|column| under(column).is_some())
    };
    // One more than the limit is enough to refuse it, should it turn out to hold walls.
    let rows: Vec<_> = rows.iter().filter(is_case).take(MOST_CASES + 1).collect();
    let has_names = columns.iter().any(|column| column.meaning == Meaning::Input(Key::Case, Basis::Words));
    let record = |row: &&'g [Cell]| {
        let (index, line) = (row[0].row, line(row[0].row));
        let place = if grid.name.is_empty() {
            line.to_lowercase()
        } else {
            format!("{}, {}", grid.name, line.replacen("Row", "row", 1).replacen("Column", "column", 1))
        };
        let mut record = Record { name: line, place, candidates: Vec::new(), faults: Vec::new(), remarks: Vec::new() };
        for column in columns {
            let cell = grid.showing(index, column.index);
            let at = cell.map_or_else(|| grid.place(index, column.index), |cell| grid.at(cell));
            record.candidates.push(Candidate::new(
                &column.label,
                column.meaning,
                cell.map(own),
                at,
                column.hints.clone(),
            ));
        }
        let first_input = columns.iter().find(engineering).map_or(0, |column| column.index);
        if let Some(name) = row.first().filter(|cell| cell.column < first_input) {
            let name = values::shown(&name.content);
            if matches!(vocabulary::meaning(&name, None), Meaning::Input(key, Basis::Words) if key.is_number())
                && row.len() <= 3
            {
                let fault = Message::error(
                    "value-under-table",
                    format!("\"{name}\" stands under the table, where it would be taken for a case."),
                );
                record
                    .faults
                    .push(fault.at(grid.at(&row[0])).hint("Put values that apply to all cases above the table."));
            }
            record.name = if has_names { record.name } else { name };
        }
        for stray in row.iter().filter(|cell| {
            cell.column > first_input && is_number(cell) && columns.iter().all(|column| column.index != cell.column)
        }) {
            let hint = "Give it a heading or remove it. In a file with commas between the values, a decimal comma needs quotes.";
            record
                .faults
                .push(Message::error("no-heading", "This number has no heading.").at(grid.at(stray)).hint(hint));
        }
        record
    };
    rows.into_iter().map(record).collect()
}

/// The position of the heading row, its columns, and where the cases start.
fn find_headings(rows: &[&[Cell]], has_phi: bool) -> Option<(usize, Vec<Column>, usize)> {
    (0..rows.len().min(HEADING_DEPTH)).find_map(|at| {
        headings(rows[at], &rows[at + 1..], has_phi).map(|(columns, notes)| (at, columns, at + 1 + notes))
    })
}

pub fn by_rows(grid: &Grid) -> Option<Layout<'_>> {
    let rows: Vec<&[Cell]> = grid.rows().collect();
    let (at, columns, first) = find_headings(&rows, true).or_else(|| {
        // Beside φ, a table of fluid pressures is one of results.
        let names_phi = |cell: &Cell| {
            cell.text().is_some_and(|text| matches!(vocabulary::meaning(text, None), Meaning::Input(Key::Phi, _)))
        };
        find_headings(&rows, false).filter(|_| !grid.cells().iter().take(MOST_FORM_CELLS).any(names_phi))
    })?;
    let shared = free_form::scan(grid, rows[..at].iter().copied());
    // A form that is complete in itself may have a table of its own workings under it.
    let above = |key| shared.iter().any(|candidate| candidate.key() == Some(key) && candidate.value.is_some());
    let repeats =
        columns.iter().any(|column| matches!(column.meaning, Meaning::Input(key, _) if key.is_number() && above(key)));
    if above(Key::Phi) && above(Key::Kh) && repeats {
        return None;
    }
    let records = records(grid, &columns, &rows[first..], &|row| format!("Row {}", row + 1), &Cow::Borrowed);
    Some(Layout::new(grid, Style::Table, shared, records))
}

/// A form with several values after each label is a table, if the row above them names cases.
pub fn by_columns<'a>(grid: &'a Grid, as_form: &[Candidate<'a>]) -> Option<Layout<'a>> {
    let first = as_form.iter().find(|candidate| {
        candidate.key().is_some_and(Key::is_number)
            && candidate.value.is_some()
            && matches!(candidate.extra, Some((_, true)))
    })?;
    let (left, right) = (first.at.column, first.extra.map_or(0, |(cell, _)| cell.column));
    let spans_cases = |row: &&[Cell]| [left, right].iter().all(|column| row.iter().any(|cell| cell.column == *column));
    let labels_input = |row: &&[Cell]| {
        row[0].text().is_some_and(|text| matches!(vocabulary::meaning(text, None), Meaning::Input(key, _) if key.is_engineering() && !names_cases(text)))
    };
    let above: Vec<&[Cell]> = grid.rows().take_while(|row| row[0].row < first.at.row).collect();
    let names = above.into_iter().rev().find(|row| spans_cases(row) && !labels_input(row))?;
    let not_a_case = |cell: &Cell| {
        cell.text()
            .map(words::of)
            .is_some_and(|words| vocabulary::names_another_thing(&words) || terms::NOT_CASES.cover(&words))
    };
    let says_cases = names[0].column < left && names[0].text().is_some_and(names_cases);
    if !says_cases && names.iter().filter(|cell| cell.column >= left).any(not_a_case) {
        return None;
    }
    let turned = grid.transposed(names[0].row);
    let rows: Vec<&[Cell]> = turned.rows().collect();
    let (_, columns, start) = find_headings(&rows, false)?;
    let records =
        records(&turned, &columns, &rows[start..], &|column| format!("Column {}", column_letters(column)), &|cell| {
            Cow::Owned(cell.clone())
        });
    let shared = free_form::scan(grid, grid.rows().take_while(|row| row[0].row < names[0].row));
    Some(Layout::new(grid, Style::Table, shared, records))
}
