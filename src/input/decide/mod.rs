//! Turns the labelled values of one case into a draft.

mod doubts;
mod sheets;

pub use sheets::drafts;

use std::collections::BTreeMap;

use crate::calc::unit_names::Dimension;
use crate::calc::{FOOT, Message, Quantity, Units};
use crate::case::{self, CellRef, Draft, Group, Key, Origin};
use crate::input::decide::doubts::Doubts;
use crate::input::grid::Cell;
use crate::input::layouts::Candidate;
use crate::input::layouts::own_form;
use crate::input::layouts::{Layout, Record, Style};
use crate::input::pairs::Resolved;
use crate::input::values::Reading;
use crate::input::values::cells;
use crate::input::values::claims;
use crate::input::vocabulary::results;
use crate::input::vocabulary::words;
use crate::input::vocabulary::{Basis, Meaning};

/// `elsewhere` holds the inputs that other sheets name, which therefore take no default here.
fn draft(layout: &Layout, record: &Record, typed: &Resolved, elsewhere: &[(Key, CellRef)]) -> Draft {
    let mut draft = Draft {
        name: record.name.clone(),
        place: Some(record.place.clone()).filter(|place| !place.is_empty()),
        ..Draft::default()
    };
    draft.faults.extend(record.faults.iter().map(|fault| (None, fault.clone())));
    let candidates: Vec<&Candidate> =
        layout.shared.iter().chain(&record.candidates).filter(|candidate| !typed.points_at(&candidate.at)).collect();

    // A section's dimension is anyone's "Toe" or "Base width" until the sheet asks for the stability checks.
    let wants_section = typed.settles(Key::Section)
        || candidates.iter().any(|candidate| candidate.key() == Some(Key::Section) && candidate.value.is_some());
    let of_section = |candidate: &Candidate| {
        layout.style != Style::Known
            && candidate
                .key()
                .is_some_and(|key| key.is_number() && matches!(key.input().group, Group::Section | Group::Criteria))
    };
    // With no unit, q is a surcharge as often as a θ, unless φ too is written in the Symbol font.
    let in_symbol_font = candidates.iter().any(|candidate| candidate.meaning == Meaning::Input(Key::Phi, Basis::Latin));
    let is_bare_q = |candidate: &Candidate| {
        candidate.meaning == Meaning::Input(Key::Batter, Basis::Latin)
            && !in_symbol_font
            && !candidate.hints.has(Dimension::Angle)
    };
    let is_unknown = |candidate: &Candidate| {
        is_bare_q(candidate)
            || matches!(
                candidate.meaning,
                Meaning::Unknown | Meaning::Result(results::NUMERATOR | results::DENOMINATOR)
            )
            || (of_section(candidate) && !wants_section)
    };
    let tidy = !candidates.iter().any(|candidate| candidate.holds_number() && is_unknown(candidate));
    let is_unread = |candidate: &Candidate| {
        is_unknown(candidate)
            || (!tidy
                && (matches!(candidate.meaning, Meaning::Input(_, Basis::Latin))
                    || (of_section(candidate) && layout.style == Style::Foreign)))
    };
    let (unread, read): (Vec<&Candidate>, Vec<&Candidate>) =
        candidates.iter().partition(|candidate| is_unread(candidate));

    let mut first_read: BTreeMap<Key, &Candidate> = BTreeMap::new();
    for candidate in read {
        match (candidate.meaning, candidate.value.as_deref()) {
            (Meaning::Input(key, _), None) => drop(draft.blanks.entry(key).or_insert_with(|| candidate.at.clone())),
            (Meaning::Input(key, _), Some(_)) => {
                if let Err(fault) = input(&mut draft, layout, candidate, key, tidy, first_read.get(&key).copied()) {
                    draft.faults.push((Some(key), fault));
                }
                first_read.entry(key).or_insert(candidate);
            }
            (Meaning::FaceFromHorizontal, Some(cell)) => {
                let fault = Message::error(
                    "face-from-horizontal",
                    format!(
                        "\"{}\" is measured from the horizontal, and which way the face leans cannot be told.",
                        candidate.label
                    ),
                );
                let hint = cells::number_in(cell)
                    .map_or_else(|| "Give batter, in degrees from the vertical.".to_owned(), case::from_horizontal);
                draft.faults.push((Some(Key::Batter), fault.at(&candidate.at).hint(hint)));
            }
            (Meaning::Result(key), Some(cell)) => {
                let key = match key {
                    own_form::BY_LABEL => &candidate.label,
                    key if candidate.hints.has(Dimension::UnitWeight) => results::as_fluid_pressure(key),
                    key => key,
                };
                if tidy || layout.style == Style::Known {
                    draft.stated.push(claims::stated(
                        key,
                        cell,
                        &candidate.hints,
                        Origin::Cell(candidate.at.clone()),
                        layout.mark,
                    ));
                } else if candidate.holds_number() {
                    draft.likely_results.push((key.to_owned(), candidate.at.clone()));
                }
            }
            _ => {}
        }
    }
    draft.pin_units();
    typed.apply(&mut draft);
    let unread: Vec<&Candidate> = unread.into_iter().filter(|candidate| candidate.holds_number()).collect();
    draft.likely_results.extend(unread.iter().filter_map(|candidate| {
        Some((results::mentioned(&words::of(&candidate.label))?.to_owned(), candidate.at.clone()))
    }));
    draft.other_numbers = other_numbers(layout, record, &draft);
    Doubts { candidates: &candidates, unread: &unread, elsewhere, typed }.raise(&mut draft);
    draft
}

/// The numbers of a case's sheet, or of its row in a table, that are not its inputs.
fn other_numbers(layout: &Layout, record: &Record, draft: &Draft) -> Vec<(CellRef, f64)> {
    let number = |at: CellRef, cell: &Cell| Some((at, cells::number_in(cell).filter(|_| cells::is_number(cell))?));
    let mut numbers: Vec<_> = if layout.style == Style::Table {
        record
            .candidates
            .iter()
            .filter_map(|candidate| number(candidate.at.clone(), candidate.value.as_deref()?))
            .collect()
    } else {
        layout.grid.cells().iter().filter_map(|cell| number(layout.grid.at(cell), cell)).collect()
    };
    let is_input =
        |at: &CellRef| draft.supplied.values().any(|input| matches!(&input.origin, Origin::Cell(cell) if cell == at));
    numbers.retain(|(at, _)| !is_input(at));
    numbers
}

fn input(
    draft: &mut Draft,
    layout: &Layout,
    candidate: &Candidate,
    key: Key,
    tidy: bool,
    earlier: Option<&Candidate>,
) -> Result<(), Message> {
    let Some(cell) = candidate.value.as_deref() else { return Ok(()) };
    let read =
        Reading { key, cell, origin: Origin::Cell(candidate.at.clone()), hints: &candidate.hints, mark: layout.mark }
            .read();
    let (supplied, has_unit) = match read {
        // A broken formula for the project's name is no reason to refuse a wall.
        Err(fault) if !key.is_engineering() => {
            draft.remarks.push(Message { level: crate::Level::Warning, ..fault });
            return Ok(());
        }
        read => read?,
    };
    let (name, pointer) = (key.name(), candidate.at.pointer(key.name()));
    if let Some(earlier) = earlier {
        let same_label = words::of(&earlier.label) == words::of(&candidate.label);
        if !key.is_engineering()
            || (same_label && draft.supplied.get(&key).is_none_or(|first| first.datum == supplied.datum))
        {
            return Ok(());
        }
        let how = if same_label {
            "with different values".to_owned()
        } else {
            format!("as \"{}\" and as \"{}\"", earlier.label, candidate.label)
        };
        let hint =
            format!("Remove one, or choose with {} or {pointer}, or type {name}=VALUE.", earlier.at.pointer(name));
        return Err(Message::error(
            "given-twice",
            format!("{name} is given twice, {how}: in {} and in {}.", earlier.at, candidate.at),
        )
        .at(&candidate.at)
        .hint(hint));
    }
    let number = cells::number_in(cell);
    if let Some((next, directly)) = candidate.extra.filter(|(next, _)| key.is_number() && !repeats(key, number, next)) {
        let problem = format!(
            "\"{}\" has more than one value: this one and the one in {}.",
            candidate.label,
            layout.grid.at(next)
        );
        let in_inches = candidate.hints.has(Dimension::Length)
            && cells::number_in(next).is_some_and(|next| next < 12.0)
            && candidate.hints.units().any(|(_, unit)| unit.size == FOOT);
        if directly || in_inches {
            let hint = format!(
                "Choose with {name}=@CELL, and write feet and inches in one cell. For a case in each column, put a row \"Case\" with their names above."
            );
            return Err(Message::error("given-twice", problem).at(&candidate.at).hint(hint));
        }
        draft
            .remarks
            .push(Message::warning("second-value", problem).at(&candidate.at).hint("Only the first was read."));
    }
    if !tidy && layout.style == Style::Foreign && key.quantity() == Quantity::Angle && !has_unit && number != Some(0.0)
    {
        let problem = format!(
            "\"{}\" has no unit, on a sheet that is not understood whole. It may be a ratio, a length or radians.",
            candidate.label
        );
        return Err(Message::error("angle-without-unit", problem)
            .at(&candidate.at)
            .hint(format!("If it is in degrees, add {pointer}, or write deg beside it.")));
    }
    if cell.formula && number == Some(0.0) && layout.grid.formulas_look_unworked() {
        let problem = format!(
            "{name} is a formula whose saved value is 0, like every formula on the sheet. It may never have been calculated."
        );
        draft.remarks.push(
            Message::warning("suspicious-zero", problem)
                .at(&candidate.at)
                .hint("Open the workbook in Excel and save it."),
        );
    }
    draft.supplied.insert(key, supplied);
    Ok(())
}

/// Whether the next cell only says the value again: as it is, in radians, or in the other system.
fn repeats(key: Key, value: Option<f64>, next: &Cell) -> bool {
    let (Some(value), Some(next)) = (value, cells::number_in(next)) else { return false };
    let size = key.quantity().size(Units::Us);
    let in_radians = key.quantity() == Quantity::Angle && cells::is_in_radians(value, next);
    value == next
        || in_radians
        || (size != 1.0 && [size, 1.0 / size].iter().any(|factor| (value * factor / next - 1.0).abs() < 0.01))
}
