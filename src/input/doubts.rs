//! No default is taken, and no disputed symbol read, while something on the sheet is not understood.

use super::fields::{Field, number_in};
use super::labels::{self, Evidence, Meaning};
use super::pairs::Resolved;
use super::words;
use crate::calc::Message;
use crate::calc::unit_names::Dimension;
use crate::case::{CellRef, Datum, Draft, Key};

/// The inputs whose default of 0 could hide a value that the sheet gives under another name.
pub const NO_DEFAULT: [Key; 5] = [Key::Delta, Key::Slope, Key::Batter, Key::Kv, Key::Surcharge];
const MOST_LISTED: usize = 6;

pub struct Doubts<'a> {
    pub fields: &'a [&'a Field<'a>],
    /// Labelled numbers that were not understood.
    pub unread: &'a [&'a Field<'a>],
    pub elsewhere: &'a [(Key, CellRef)],
    pub typed: &'a Resolved,
}

fn list(fields: &[&Field]) -> String {
    let cut = |label: &str| label.replace('\n', " ").chars().take(40).collect::<String>();
    let named: Vec<String> =
        fields.iter().take(MOST_LISTED).map(|field| format!("\"{}\" ({})", cut(&field.label), field.at)).collect();
    let more = fields.len().saturating_sub(MOST_LISTED);
    if more > 0 { format!("{} and {more} more", named.join(", ")) } else { named.join(", ") }
}

fn suggests_surcharge(field: &Field) -> bool {
    let label = words::of(&field.label);
    let has = |any: &[&str]| label.iter().any(|word| any.iter().any(|start| word.starts_with(start)));
    let everyday_pressure = field.hints.units().any(|(name, unit)| {
        unit.dimension == Dimension::Pressure && unit.size < 100.0 && !name.eq_ignore_ascii_case("psi")
    });
    let something_else = has(&[
        "bearing", "allow", "strength", "concrete", "steel", "capacity", "sbc", "modulus", "cohesion", "adhesion",
    ]);
    !field.hints.has(Dimension::Angle)
        && (label == ["q"]
            || has(&["surch", "traffic", "udl", "imposed"])
            || (has(&["live"]) && !has(&["factor"]))
            || (everyday_pressure && !something_else))
}

impl Doubts<'_> {
    pub fn raise(&self, draft: &mut Draft) {
        self.disputed_symbols(draft);
        let like = |field: &&Field| match field.key() {
            Some(Key::Batter) if suggests_surcharge(field) => Some(Key::Surcharge),
            key => key.or_else(|| labels::resembles(&field.label)),
        };
        let likeness: Vec<Option<Key>> = self.unread.iter().take(500).map(like).collect();
        let resembling =
            |key: Key| self.unread.iter().zip(&likeness).find(|(_, like)| **like == Some(key)).map(|(field, _)| *field);
        let mut start_from = Vec::new();
        for key in [Key::Phi, Key::Kh].into_iter().chain(NO_DEFAULT) {
            if draft.supplied.contains_key(&key)
                || self.typed.settles(key)
                || draft.faults.iter().any(|(about, _)| *about == Some(key))
            {
                continue;
            }
            let suspects: Vec<&Field> = self
                .unread
                .iter()
                .copied()
                .filter(|field| key != Key::Surcharge || suggests_surcharge(field))
                .collect();
            let likely = resembling(key).or_else(|| {
                suspects.iter().copied().find(|field| {
                    key == Key::Surcharge
                        || (key != Key::Kv
                            && key != Key::Kh
                            && field.hints.has(Dimension::Angle)
                            && field.key().is_none()
                            && labels::resembles(&field.label).is_none())
                })
            });
            let other_sheet = self.elsewhere.iter().find(|(named, _)| *named == key).map(|(_, cell)| cell);
            let cell = other_sheet.or(likely.map(|field| &field.at));
            let derived = key == Key::Kv
                && matches!(draft.supplied.get(&Key::KhRule), Some(rule) if rule.datum == Datum::Words(vec!["eurocode8"]));
            if !NO_DEFAULT.contains(&key) {
                start_from.extend(cell.map(|cell| cell.pointer(key.name())));
            } else if !derived && (other_sheet.is_some() || !suspects.is_empty()) {
                let why = other_sheet.map_or_else(
                    || format!("the sheet holds numbers that were not understood: {}", list(&suspects)),
                    |cell| format!("another sheet names it, in {cell}"),
                );
                let name = key.name();
                let hint = match cell {
                    Some(cell) => {
                        format!("If it is in {cell}, add {}. If there is none, add {name}=0.", cell.pointer(name))
                    }
                    None => format!("Point at its cell with {name}=@CELL. If there is none, add {name}=0."),
                };
                let problem =
                    format!("{name} ({}) was not found, and takes no default while {why}.", key.input().label);
                draft.faults.push((Some(key), Message::error("no-default", problem).hint(hint)));
                start_from.push(
                    resembling(key)
                        .map(|field| &field.at)
                        .or(other_sheet)
                        .map_or_else(|| format!("{name}=?"), |cell| cell.pointer(name)),
                );
            }
        }

        let is_open = |draft: &Draft, key: Key| !draft.supplied.contains_key(&key) && !self.typed.settles(key);
        for (key, cell) in self.elsewhere.iter().filter(|(key, _)| !NO_DEFAULT.contains(key)) {
            if is_open(draft, *key) {
                let problem =
                    format!("{} ({}) stands on another sheet, and was not read.", key.name(), key.input().label);
                draft.remarks.push(
                    Message::warning("unread-label", problem)
                        .at(cell)
                        .hint(format!("If it applies to this wall, add {}.", cell.pointer(key.name()))),
                );
            }
        }
        let mut others = Vec::new();
        for (field, like) in self.unread.iter().zip(likeness.iter().chain(std::iter::repeat(&None))) {
            // Loads add up, so a second surcharge matters even when one was read.
            let second_load = draft.supplied.contains_key(&Key::Surcharge)
                && !self.typed.settles(Key::Surcharge)
                && suggests_surcharge(field);
            match like.filter(|key| is_open(draft, *key)) {
                _ if second_load => {
                    let problem = format!("\"{}\" was not read. It may be a second surcharge.", field.label);
                    draft.remarks.push(
                        Message::warning("unread-label", problem)
                            .at(&field.at)
                            .hint("If it is, give their sum as surcharge=VALUE."),
                    );
                }
                Some(key) => {
                    let problem = format!(
                        "\"{}\" was not read. The nearest input is {} ({}).",
                        field.label,
                        key.name(),
                        key.input().label
                    );
                    draft.remarks.push(
                        Message::warning("unread-label", problem)
                            .at(&field.at)
                            .hint(format!("If that is what it is, add {}.", field.at.pointer(key.name()))),
                    );
                    start_from.extend(Some(field.at.pointer(key.name())).filter(|_| {
                        !start_from
                            .iter()
                            .any(|pair| pair.trim_start_matches('"').starts_with(&format!("{}=", key.name())))
                    }));
                }
                None => others.push(*field),
            }
        }
        if !others.is_empty() {
            draft
                .remarks
                .push(Message::note("not-read", format!("Some labelled numbers were not read: {}.", list(&others))));
        }
        let refused =
            draft.faults.iter().any(|(_, fault)| fault.code == "no-default") || !draft.supplied.contains_key(&Key::Phi);
        if refused && !start_from.is_empty() {
            let hint = "Check each against the sheet, then add them to the command, or put them one to a line in a file for --map.";
            draft.faults.push((
                None,
                Message::note("start-from", format!("Pairs to start from: {}", start_from.join(" "))).hint(hint),
            ));
        }
    }

    /// Sheets that call the slope i call the batter β and the inertia angle θ.
    fn disputed_symbols(&self, draft: &mut Draft) {
        let bare = || {
            self.fields.iter().filter(|field| {
                field.holds_number()
                    && matches!(
                        field.meaning,
                        Meaning::Input(Key::Slope | Key::Batter, Evidence::DisputedGreek | Evidence::Latin)
                    )
            })
        };
        let number = |key| match draft.supplied.get(&key)?.datum {
            Datum::Amount(amount) => Some(amount.value),
            Datum::BothSigns(size) => Some(size),
            _ => None,
        };
        let kv = number(Key::Kv).unwrap_or(0.0);
        let is_psi = |theta: f64| {
            number(Key::Kh).is_some_and(|kh| {
                kh > 0.0 && [kv, -kv].iter().any(|kv| (kh.atan2(1.0 - kv).to_degrees() - theta).abs() < 0.051)
            })
        };
        let why = if self
            .unread
            .iter()
            .any(|field| words::of(super::notes::pieces(&field.label).next().unwrap_or_default()) == ["i"])
        {
            "the sheet also has an i, which is then the slope"
        } else if bare().any(|field| {
            field.key() == Some(Key::Batter) && field.value.as_deref().and_then(number_in).is_some_and(is_psi)
        }) {
            "θ equals the seismic angle ψ"
        } else {
            return;
        };
        for (field, key) in
            bare().filter_map(|field| Some((field, field.key()?))).filter(|(_, key)| !self.typed.settles(*key))
        {
            let problem = format!("\"{}\" may not be the {}: {why}.", field.label, key.name());
            let hint = "Say which is which, with slope=@CELL and batter=@CELL, or with their values.";
            draft.faults.push((Some(key), Message::error("ambiguous-symbol", problem).at(&field.at).hint(hint)));
        }
    }
}
