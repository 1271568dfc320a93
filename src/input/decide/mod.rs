//! Turns the labelled values of one case into a draft.

pub mod doubts;

use std::collections::BTreeMap;

use crate::calc::unit_names::Dimension;
use crate::calc::{FOOT, Message, Quantity, Units};
use crate::case::{self, CellRef, Draft, Group, Key, Origin};
use crate::input::decide::doubts::Doubts;
use crate::input::grid::Cell;
use crate::input::layouts::free_form::{self, Field};
use crate::input::layouts::own_form;
use crate::input::layouts::{Layout, Record, Style};
use crate::input::pairs::Resolved;
use crate::input::values::Reading;
use crate::input::values::claims;
use crate::input::vocabulary::results;
use crate::input::vocabulary::words;
use crate::input::vocabulary::{Basis, Meaning};

/// `elsewhere` holds the inputs that other sheets name, which therefore take no default here.
pub fn draft(layout: &Layout, record: &Record, typed: &Resolved, elsewhere: &[(Key, CellRef)]) -> Draft {
    let mut draft = Draft {
        name: record.name.clone(),
        place: Some(record.place.clone()).filter(|place| !place.is_empty()),
        ..Draft::default()
    };
    draft.faults.extend(record.faults.iter().map(|fault| (None, fault.clone())));
    let fields: Vec<&Field> =
        layout.shared.iter().chain(&record.fields).filter(|field| !typed.points_at(&field.at)).collect();

    // A section's dimension is anyone's "Toe" or "Base width" until the sheet asks for the stability checks.
    let wants_section = typed.settles(Key::Section)
        || fields.iter().any(|field| field.key() == Some(Key::Section) && field.value.is_some());
    let of_section = |field: &Field| {
        layout.style != Style::Known
            && field
                .key()
                .is_some_and(|key| key.is_number() && matches!(key.input().group, Group::Section | Group::Criteria))
    };
    // With no unit, q is a surcharge as often as a θ, unless φ too is written in the Symbol font.
    let in_symbol_font = fields.iter().any(|field| field.meaning == Meaning::Input(Key::Phi, Basis::Latin));
    let is_bare_q = |field: &Field| {
        field.meaning == Meaning::Input(Key::Batter, Basis::Latin)
            && !in_symbol_font
            && !field.hints.has(Dimension::Angle)
    };
    let is_unknown = |field: &Field| {
        is_bare_q(field)
            || matches!(field.meaning, Meaning::Unknown | Meaning::Result(results::NUMERATOR | results::DENOMINATOR))
            || (of_section(field) && !wants_section)
    };
    let tidy = !fields.iter().any(|field| field.holds_number() && is_unknown(field));
    let is_unread = |field: &Field| {
        is_unknown(field)
            || (!tidy
                && (matches!(field.meaning, Meaning::Input(_, Basis::Latin))
                    || (of_section(field) && layout.style == Style::Foreign)))
    };
    let (unread, read): (Vec<&Field>, Vec<&Field>) = fields.iter().partition(|field| is_unread(field));

    let mut first_read: BTreeMap<Key, &Field> = BTreeMap::new();
    for field in read {
        match (field.meaning, field.value.as_deref()) {
            (Meaning::Input(key, _), None) => drop(draft.blanks.entry(key).or_insert_with(|| field.at.clone())),
            (Meaning::Input(key, _), Some(_)) => {
                if let Err(fault) = input(&mut draft, layout, field, key, tidy, first_read.get(&key).copied()) {
                    draft.faults.push((Some(key), fault));
                }
                first_read.entry(key).or_insert(field);
            }
            (Meaning::FaceFromHorizontal, Some(cell)) => {
                let fault = Message::error(
                    "face-from-horizontal",
                    format!(
                        "\"{}\" is measured from the horizontal, and which way the face leans cannot be told.",
                        field.label
                    ),
                );
                let hint = free_form::number_in(cell)
                    .map_or_else(|| "Give batter, in degrees from the vertical.".to_owned(), case::from_horizontal);
                draft.faults.push((Some(Key::Batter), fault.at(&field.at).hint(hint)));
            }
            (Meaning::Result(key), Some(cell)) => {
                let key = match key {
                    own_form::BY_LABEL => &field.label,
                    key if field.hints.has(Dimension::UnitWeight) => results::as_fluid_pressure(key),
                    key => key,
                };
                if tidy || layout.style == Style::Known {
                    draft.stated.push(claims::stated(
                        key,
                        cell,
                        &field.hints,
                        Origin::Cell(field.at.clone()),
                        layout.mark,
                    ));
                } else if field.holds_number() {
                    draft.likely_results.push((key.to_owned(), field.at.clone()));
                }
            }
            _ => {}
        }
    }
    draft.pin_units();
    typed.apply(&mut draft);
    let unread: Vec<&Field> = unread.into_iter().filter(|field| field.holds_number()).collect();
    draft.likely_results.extend(
        unread
            .iter()
            .filter_map(|field| Some((results::mentioned(&words::of(&field.label))?.to_owned(), field.at.clone()))),
    );
    draft.other_numbers = other_numbers(layout, record, &draft);
    Doubts { fields: &fields, unread: &unread, elsewhere, typed }.raise(&mut draft);
    draft
}

/// The numbers of a case's sheet, or of its row in a table, that are not its inputs.
fn other_numbers(layout: &Layout, record: &Record, draft: &Draft) -> Vec<(CellRef, f64)> {
    let number =
        |at: CellRef, cell: &Cell| Some((at, free_form::number_in(cell).filter(|_| free_form::is_number(cell))?));
    let mut numbers: Vec<_> = if layout.style == Style::Table {
        record.fields.iter().filter_map(|field| number(field.at.clone(), field.value.as_deref()?)).collect()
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
    field: &Field,
    key: Key,
    tidy: bool,
    earlier: Option<&Field>,
) -> Result<(), Message> {
    let Some(cell) = field.value.as_deref() else { return Ok(()) };
    let read =
        Reading { key, cell, origin: Origin::Cell(field.at.clone()), hints: &field.hints, mark: layout.mark }.read();
    let (supplied, has_unit) = match read {
        // A broken formula for the project's name is no reason to refuse a wall.
        Err(fault) if !key.is_engineering() => {
            draft.remarks.push(Message { level: crate::Level::Warning, ..fault });
            return Ok(());
        }
        read => read?,
    };
    let (name, pointer) = (key.name(), field.at.pointer(key.name()));
    if let Some(earlier) = earlier {
        let same_label = words::of(&earlier.label) == words::of(&field.label);
        if !key.is_engineering()
            || (same_label && draft.supplied.get(&key).is_none_or(|first| first.datum == supplied.datum))
        {
            return Ok(());
        }
        let how = if same_label {
            "with different values".to_owned()
        } else {
            format!("as \"{}\" and as \"{}\"", earlier.label, field.label)
        };
        let hint =
            format!("Remove one, or choose with {} or {pointer}, or type {name}=VALUE.", earlier.at.pointer(name));
        return Err(Message::error(
            "given-twice",
            format!("{name} is given twice, {how}: in {} and in {}.", earlier.at, field.at),
        )
        .at(&field.at)
        .hint(hint));
    }
    let number = free_form::number_in(cell);
    if let Some((next, directly)) = field.extra.filter(|(next, _)| key.is_number() && !repeats(key, number, next)) {
        let problem =
            format!("\"{}\" has more than one value: this one and the one in {}.", field.label, layout.grid.at(next));
        let in_inches = field.hints.has(Dimension::Length)
            && free_form::number_in(next).is_some_and(|next| next < 12.0)
            && field.hints.units().any(|(_, unit)| unit.size == FOOT);
        if directly || in_inches {
            let hint = format!(
                "Choose with {name}=@CELL, and write feet and inches in one cell. For a case in each column, put a row \"Case\" with their names above."
            );
            return Err(Message::error("given-twice", problem).at(&field.at).hint(hint));
        }
        draft.remarks.push(Message::warning("second-value", problem).at(&field.at).hint("Only the first was read."));
    }
    if !tidy && layout.style == Style::Foreign && key.quantity() == Quantity::Angle && !has_unit && number != Some(0.0)
    {
        let problem = format!(
            "\"{}\" has no unit, on a sheet that is not understood whole. It may be a ratio, a length or radians.",
            field.label
        );
        return Err(Message::error("angle-without-unit", problem)
            .at(&field.at)
            .hint(format!("If it is in degrees, add {pointer}, or write deg beside it.")));
    }
    if cell.formula && number == Some(0.0) && layout.grid.formulas_look_unworked() {
        let problem = format!(
            "{name} is a formula whose saved value is 0, like every formula on the sheet. It may never have been calculated."
        );
        draft.remarks.push(
            Message::warning("suspicious-zero", problem).at(&field.at).hint("Open the workbook in Excel and save it."),
        );
    }
    draft.supplied.insert(key, supplied);
    Ok(())
}

/// Whether the next cell only says the value again: as it is, in radians, or in the other system.
fn repeats(key: Key, value: Option<f64>, next: &Cell) -> bool {
    let (Some(value), Some(next)) = (value, free_form::number_in(next)) else { return false };
    let size = key.quantity().size(Units::Us);
    let in_radians = key.quantity() == Quantity::Angle && free_form::is_in_radians(value, next);
    value == next
        || in_radians
        || (size != 1.0 && [size, 1.0 / size].iter().any(|factor| (value * factor / next - 1.0).abs() < 0.01))
}
