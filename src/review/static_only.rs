//! A submittal with no kh: its static results are reviewed, and nothing seismic is shown or judged.

use super::compare;
use super::parts::Place;
use crate::Calculation;
use crate::calc::{Check, CheckStatus, Kind, Message, Refusal, Sheet, digits};
use crate::case::{Claim, Key};
use crate::methods::{self, Depth};

const SEISMIC_INPUTS: [Key; 7] =
    [Key::Kh, Key::Kv, Key::IncrementHeight, Key::SeismicFactor, Key::FsSeismic, Key::QAllowSeismic, Key::VOverA];
/// What is said of the static wall only once there is a kh.
const STATIC_MESSAGES: [&str; 3] = ["no-active-wedge", "no-height", "no-unit-weight"];

/// Whether each entry depends on the earthquake.
fn seismic_entries(sheet: &Sheet) -> Vec<bool> {
    let mut seismic = vec![false; sheet.entries().len()];
    for (var, entry) in sheet.entries() {
        let mut depends = match entry.kind {
            Kind::Input { .. } => entry.def.key == Key::Kh.name(),
            Kind::Found { .. } => Place::of(&entry.def.key).is_none_or(|place| place.wedge.is_seismic()),
            _ => false,
        };
        entry.visit_dependencies(&mut |operand| depends |= seismic[operand.index()]);
        seismic[var.index()] = depends;
    }
    seismic
}

fn states_the_earthquake(calculation: &Calculation) -> bool {
    let (sheet, seismic) = (&calculation.sheet, seismic_entries(&calculation.sheet));
    let numbers = calculation.case.stated.iter().filter(|stated| matches!(stated.claim, Claim::Number { .. }));
    numbers.filter_map(|stated| compare::subject(sheet, &stated.key)).any(|(var, ..)| seismic[var.index()])
}

fn failures(sheet: &Sheet) -> Option<Message> {
    let describe = |check: &Check| {
        let [provided, required] = [check.provided, check.required].map(|var| match sheet.value(var) {
            Some(value) => sheet[var].def.quantity.with_unit(&digits::significant(value, 4), sheet.units),
            None => sheet.headline(var),
        });
        let against = sheet.value(check.provided).map(|_| format!(" against {required}")).unwrap_or_default();
        format!("{}: {provided}{against}", check.name)
    };
    let failed: Vec<String> =
        sheet.checks.iter().filter(|check| check.status(sheet) == CheckStatus::Fail).map(describe).collect();
    let lead = match failed.len() {
        0 => return None,
        1 => "A design check fails".to_owned(),
        count => format!("{count} design checks fail"),
    };
    Some(Message::error("check-fails", format!("{lead}. {}.", failed.join("; "))))
}

/// The calculation to review. If the reader stood in a kh of 0, it is done again with none.
pub fn calculation(stood_in: Calculation) -> Result<Calculation, Refusal> {
    let Some(refusal) = &stood_in.case.kh_missing else { return Ok(stood_in) };
    compare::admit_keys(&stood_in)?;
    if states_the_earthquake(&stood_in) {
        return Err(refusal.clone().into());
    }
    let mut case = stood_in.case.clone();
    case.values.remove(&Key::Kh);
    case.stated.iter_mut().for_each(|stated| stated.asked_for = false);
    let mut calculation = methods::calculate(&case, Depth::Study)?;
    calculation.used.retain(|key| !SEISMIC_INPUTS.contains(key));

    let sheet = &mut calculation.sheet;
    let seismic = seismic_entries(sheet);
    sheet.checks.retain(|check| !seismic[check.provided.index()]);
    sheet.summary.iter_mut().for_each(|row| row.seismic = None);
    // A message that a kh would silence is about its absence, and not about the wall.
    let holds_with_kh = |message: &Message| {
        stood_in.messages().iter().any(|own| own.code == message.code && own.place == message.place)
    };
    sheet.messages.retain(|message| {
        holds_with_kh(message)
            && !["check-fails", "no-displacement"].contains(&message.code)
            && !STATIC_MESSAGES.contains(&message.code)
    });
    let has_static_wedge = stood_in.value("Ka").or(stood_in.value("Ka_eq")).is_some();
    let is_static = |message: &&Message| {
        STATIC_MESSAGES.contains(&message.code) && !(message.code == "no-active-wedge" && has_static_wedge)
    };
    sheet.messages.extend(stood_in.messages().iter().filter(is_static).cloned());
    let failures = failures(sheet);
    sheet.messages.extend(failures);
    sheet.messages.sort_by_key(|message| std::cmp::Reverse(message.level));
    Ok(calculation)
}
