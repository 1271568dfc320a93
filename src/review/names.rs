//! A step's name as it must read away from its place in the working, where no heading says what it belongs to.

use crate::calc::{Block, Def, Role, Sheet, Var};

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

/// A name that an earlier result has too is followed by the heading under which it stands.
pub fn of(sheet: &Sheet, var: Var) -> String {
    let def = &sheet[var].def;
    let name = in_full(def);
    let mut earlier = sheet.entries().take(var.index()).map(|(_, entry)| &entry.def);
    let is_taken = earlier.any(|other| other.role == Role::Result && other.name == def.name && in_full(other) == name);
    let holds_it = |block: &Block| matches!(block, Block::Entry(own) if *own == var);
    match is_taken.then(|| sheet.sections.iter().find(|section| section.blocks.iter().any(holds_it))).flatten() {
        Some(section) => format!("{name} ({})", section.title),
        None => name,
    }
}
