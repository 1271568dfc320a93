//! Reads the candidates that were taken into a draft, and says what is amiss with each.

use std::collections::BTreeMap;

use super::Sheet;
use super::weigh::{self, Weighed};
use crate::calc::unit_names::Dimension;
use crate::calc::{FOOT, Level, Message, Quantity, Units};
use crate::case::{self, Draft, Evidence, Key, Likely, Question, Supplied, Why};
use crate::input::grid::Cell;
use crate::input::layouts::{Candidate, Style};
use crate::input::values::cells;
use crate::input::vocabulary::{Meaning, words};

pub fn inputs(sheet: &Sheet, weighed: &Weighed, draft: &mut Draft) {
    let mut first_read: BTreeMap<Key, &Candidate> = BTreeMap::new();
    for &candidate in &weighed.taken {
        match (candidate.meaning, &candidate.value) {
            (Meaning::Input(key, _), None) => drop(draft.blanks.entry(key).or_insert_with(|| candidate.at.clone())),
            (Meaning::Input(key, _), Some(_)) => {
                if let Err(fault) = input(sheet, weighed, candidate, key, first_read.get(&key).copied(), draft) {
                    draft.faults.push((Some(key), fault));
                }
                first_read.entry(key).or_insert(candidate);
            }
            (Meaning::FaceFromHorizontal, Some(_)) => {
                draft.faults.push((Some(Key::Batter), from_horizontal(candidate)))
            }
            _ => {}
        }
    }
}

fn from_horizontal(face: &Candidate) -> Message {
    let problem =
        format!("\"{}\" is measured from the horizontal, and which way the face leans cannot be told.", face.label);
    let hint =
        face.number().map_or_else(|| "Give batter, in degrees from the vertical.".to_owned(), case::from_horizontal);
    Message::error("face-from-horizontal", problem).at(&face.at).hint(hint)
}

fn input(
    sheet: &Sheet,
    weighed: &Weighed,
    candidate: &Candidate,
    key: Key,
    earlier: Option<&Candidate>,
    draft: &mut Draft,
) -> Result<(), Message> {
    let layout = sheet.layout;
    let (supplied, has_unit) = match candidate.read_as(key, layout.mark) {
        None => return Ok(()),
        // A broken formula for the project's name is no reason to refuse a wall.
        Some(Err(fault)) if !key.is_engineering() => {
            draft.remarks.push(Message { level: Level::Warning, ..fault });
            return Ok(());
        }
        Some(read) => read?,
    };
    if let Some(earlier) = earlier {
        let same_label = words::of(&earlier.label) == words::of(&candidate.label);
        let repeats = same_label && draft.supplied.get(&key).is_none_or(|first| first.datum == supplied.datum);
        return if repeats || !key.is_engineering() {
            Ok(())
        } else {
            Err(given_twice(key, earlier, candidate, same_label))
        };
    }
    draft.remarks.extend(second_value(sheet, candidate, key)?);
    let is_zero = candidate.number() == Some(0.0);
    if !weighed.is_settled
        && layout.style == Style::Foreign
        && key.quantity() == Quantity::Angle
        && !has_unit
        && !is_zero
    {
        let reason = "it has no unit, on a sheet that is not understood whole, and may be a ratio, a length or radians";
        let cell = Likely { at: candidate.at.clone(), label: candidate.label.clone() };
        let why = Why::Unsure { cell: cell.clone(), code: "angle-without-unit", reason: reason.to_owned() };
        draft.questions.push(Question { key, why, blocks: true, likely: vec![cell], may_be_none: false, offer: None });
        return Ok(());
    }
    if is_zero && candidate.value.as_deref().is_some_and(|cell| cell.formula) && layout.grid.formulas_look_unworked() {
        let problem = format!(
            "{} is a formula whose saved value is 0, like every formula on the sheet. It may never have been calculated.",
            key.name()
        );
        draft.remarks.push(
            Message::warning("suspicious-zero", problem)
                .at(&candidate.at)
                .hint("Open the workbook in Excel and save it."),
        );
    }
    let evidence = if weigh::is_exact(candidate, has_unit, layout.style) { Evidence::Exact } else { Evidence::Label };
    draft.supplied.insert(key, Supplied { evidence, ..supplied });
    Ok(())
}

fn given_twice(key: Key, first: &Candidate, second: &Candidate, same_label: bool) -> Message {
    let how = if same_label {
        "with different values".to_owned()
    } else {
        format!("as \"{}\" and as \"{}\"", first.label, second.label)
    };
    let name = key.name();
    Message::error("given-twice", format!("{name} is given twice, {how}: in {} and in {}.", first.at, second.at))
        .at(&second.at)
        .hint(format!("Remove one, or choose with {name}=@CELL, or type {name}=VALUE."))
}

/// A warning or a refusal, if another number follows the value.
fn second_value(sheet: &Sheet, candidate: &Candidate, key: Key) -> Result<Option<Message>, Message> {
    let Some((next, directly)) =
        candidate.extra.filter(|(next, _)| key.is_number() && !repeats(key, candidate.number(), next))
    else {
        return Ok(None);
    };
    let problem = format!(
        "\"{}\" has more than one value: this one and the one in {}.",
        candidate.label,
        sheet.layout.grid.at(next)
    );
    let in_inches = candidate.hints.has(Dimension::Length)
        && cells::number_in(next).is_some_and(|next| next < 12.0)
        && candidate.hints.units().any(|(_, unit)| unit.size == FOOT);
    if directly || in_inches {
        let hint = format!(
            "Choose with {}=@CELL, and write feet and inches in one cell. For a case in each column, put a row \"Case\" with their names above.",
            key.name()
        );
        return Err(Message::error("given-twice", problem).at(&candidate.at).hint(hint));
    }
    Ok(Some(Message::warning("second-value", problem).at(&candidate.at).hint("Only the first was read.")))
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
