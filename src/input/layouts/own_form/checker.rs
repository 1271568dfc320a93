//! A checker's name and date hold for the inputs that were checked, and for no others.
//!
//! A filled form shows them by formulas, and keeps them in hidden cells beside a record of its inputs.
//! So a name that is no formula has been typed since.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::OwnSheet;
use crate::calc::{Message, Units};
use crate::case::{Fallback, Key};
use crate::input::grid::{Cell, Content};
use crate::input::layouts::Candidate;
use crate::input::values::shown;

/// What the name's cell reads once an input has changed.
pub const LAPSED: &str = "Not checked: an input has changed";
const RECORD: &str = "inputs as run: ";

pub const DROPPED: &str = "checker-dropped";

pub fn dropped(why: &str) -> Message {
    Message::warning(DROPPED, format!("{why}, so the checker's name and date are left out."))
        .hint("When these inputs have been checked, type the name in the workbook again, or add checked_by=NAME.")
}

/// The record of the inputs, from the text of each one's cell.
pub fn record(inputs: impl Iterator<Item = (Key, String)>) -> String {
    format!("{RECORD}{}", inputs.map(|(key, text)| format!("{}={text}", key.name())).collect::<Vec<_>>().join(" | "))
}

/// Numbers may differ as they do after a save to 15 digits.
fn is_same(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|text| text.split([' ', ';']).collect::<Vec<_>>());
    let same_word = |(a, b): (&&str, &&str)| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(a), Ok(b)) => (a - b).abs() <= 1e-12 * a.abs(),
        _ => a.eq_ignore_ascii_case(b),
    };
    a.len() == b.len() && a.iter().zip(&b).all(same_word)
}

fn inputs_differ(form: OwnSheet, candidates: &[Candidate], record: &str) -> bool {
    let items = record.split(" | ").filter_map(|item| item.split_once('='));
    let mut as_run: BTreeMap<Key, &str> = items.filter_map(|(key, text)| Some((Key::named(key)?, text))).collect();
    let units = if as_run.get(&Key::Units) == Some(&Units::Us.key()) { Units::Us } else { Units::Si };
    for candidate in candidates {
        let key = candidate.key().filter(|key| key.is_engineering());
        let Some((key, cell)) = key.zip(candidate.value.as_deref()) else { continue };
        let default = if let Fallback::Word(word) = key.input().fallback { word } else { "" };
        let other_unit = form.unit_text(key, cell.row).is_some_and(|unit| unit != key.unit(units));
        if other_unit || !is_same(as_run.remove(&key).unwrap_or(default), &shown(&cell.content)) {
            return true;
        }
    }
    !as_run.is_empty()
}

/// Version 0.1.0 kept no record. Its flags tell of a change, but not whether the name came before it.
fn flags_tell_of_a_change(form: OwnSheet) -> bool {
    let mut texts = form.grid.cells().iter().filter_map(Cell::text);
    let was_filled =
        texts.any(|text| text.starts_with("Cross-check ") || text.starts_with("Warnings and notes (fixed"));
    let is_raised =
        |cell: &Cell| (form.name + 1..=form.name + 2).contains(&cell.column) && cell.content == Content::Number(1.0);
    was_filled && form.grid.cells().iter().any(is_raised)
}

/// Whether a cell still has our formula, which shows `kept`. A script that saves a workbook leaves it no value, or 0.
fn is_carried_over(cell: &Cell, kept: Option<&Cell>) -> bool {
    let is_unworked = matches!(cell.content, Content::Unsaved | Content::Number(0.0));
    let shows_kept = kept.is_some_and(|kept| shown(&kept.content) == shown(&cell.content));
    cell.text() == Some(LAPSED) || (cell.formula && kept.is_some() && (is_unworked || shows_kept))
}

/// Blanks the name and date if they were given for other inputs, and says so.
pub(super) fn settle<'a>(form: OwnSheet<'a>, candidates: &mut [Candidate<'a>]) -> Option<Message> {
    let record = form.grid.cells().iter().find_map(|cell| Some((cell.column, cell.text()?.strip_prefix(RECORD)?)));
    let changed = match record {
        Some((_, record)) => inputs_differ(form, candidates, record),
        None => flags_tell_of_a_change(form),
    };
    let mut warning = None;
    for key in [Key::CheckedBy, Key::CheckedDate] {
        let Some(candidate) = candidates.iter_mut().find(|candidate| candidate.key() == Some(key)) else { continue };
        let Some(cell) = candidate.value.as_deref() else { continue };
        let kept = record.and_then(|(column, _)| form.grid.get(cell.row, column.checked_sub(1)?));
        let is_old = record.is_none() || is_carried_over(cell, kept);
        if warning.is_some() || cell.text() == Some(LAPSED) || (changed && is_old) {
            let why = "An input has changed since this workbook was written";
            warning = warning.or((key == Key::CheckedBy).then(|| dropped(why).at(&candidate.at)));
            candidate.value = None;
        } else if is_old && kept.is_some() {
            candidate.value = kept.map(Cow::Borrowed);
        }
    }
    warning
}
