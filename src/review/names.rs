//! A step's name as it must read away from its place in the working, where no heading says what it belongs to.

use crate::calc::{Def, Role, Sheet, Var};

/// The name with the loading or side that its key tells.
fn in_full(def: &Def) -> String {
    let key = &*def.key;
    let name = match def.name.trim_end_matches(": the worse") {
        part @ ("Numerator" | "Denominator") => {
            return format!("{part} of {}", key.replace("_num", "").replace("_den", ""));
        }
        part @ ("Horizontal part" | "Vertical part") => format!("{part} of the seismic thrust"),
        name => name.to_owned(),
    };
    let word = match key.rsplit_once('_') {
        Some(("Ka", "eq") | (_, "static")) => "static",
        Some(("Kae", "eq") | (_, "seismic")) => "seismic",
        Some((_, "pe" | "Kpe")) => "passive",
        _ => "",
    };
    if name.to_lowercase().contains(word) { name } else { format!("{name}, {word}") }
}

/// A name that an earlier result has too is followed by the heading under which it stands, or if that is no help, by its symbol.
pub fn of(sheet: &Sheet, var: Var) -> String {
    let def = &sheet[var].def;
    let name = in_full(def);
    let is_twin = |other: Var| {
        let twin = &sheet[other].def;
        other != var && twin.role == Role::Result && twin.name == def.name && in_full(twin) == name
    };
    let is_taken = sheet.entries().take(var.index()).any(|(other, _)| is_twin(other));
    match sheet.sections.iter().find(|section| section.entries().any(|own| own == var)) {
        Some(section) if section.entries().any(is_twin) => format!("{name}, {}", def.symbol),
        Some(section) if is_taken => format!("{name} ({})", section.title),
        _ => name,
    }
}
