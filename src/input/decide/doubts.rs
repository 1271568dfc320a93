//! No default is taken, and no disputed symbol read, while something on the sheet is not understood.

use crate::calc::Message;
use crate::calc::unit_names::Dimension;
use crate::case::{CellRef, Datum, Draft, Key};
use crate::input::layouts::Candidate;
use crate::input::pairs::Resolved;
use crate::input::values::cells::number_in;
use crate::input::vocabulary::words;
use crate::input::vocabulary::{self, Basis, Meaning, terms};

/// The inputs whose default of 0 could hide a value that the sheet gives under another name.
pub const NO_DEFAULT: [Key; 5] = [Key::Delta, Key::Slope, Key::Batter, Key::Kv, Key::Surcharge];
const MOST_LISTED: usize = 6;
/// Respelling a label is slow, and a sheet may hold thousands.
const MOST_COMPARED: usize = 500;

pub struct Doubts<'a> {
    pub candidates: &'a [&'a Candidate<'a>],
    /// Labelled numbers that were not understood.
    pub unread: &'a [&'a Candidate<'a>],
    pub elsewhere: &'a [(Key, CellRef)],
    pub typed: &'a Resolved,
}

fn list(candidates: &[&Candidate]) -> String {
    let cut = |label: &str| label.replace('\n', " ").chars().take(40).collect::<String>();
    let named: Vec<String> = candidates
        .iter()
        .take(MOST_LISTED)
        .map(|candidate| format!("\"{}\" ({})", cut(&candidate.label), candidate.at))
        .collect();
    let more = candidates.len().saturating_sub(MOST_LISTED);
    if more > 0 { format!("{} and {more} more", named.join(", ")) } else { named.join(", ") }
}

fn suggests_surcharge(candidate: &Candidate) -> bool {
    let label = words::of(&candidate.label);
    let has = |any: &[&str]| label.iter().any(|word| any.iter().any(|start| word.starts_with(start)));
    let everyday_pressure = candidate.hints.units().any(|(name, unit)| {
        unit.dimension == Dimension::Pressure && unit.size < 100.0 && !name.eq_ignore_ascii_case("psi")
    });
    let something_else = terms::STRENGTHS.any_in(&label);
    !candidate.hints.has(Dimension::Angle)
        && (label == ["q"]
            || terms::SURCHARGE.any_in(&label)
            || (has(&["live"]) && !has(&["factor"]))
            || (everyday_pressure && !something_else))
}

/// Whether a suspect whose label resembles nothing could still be this input.
fn may_be(key: Key, suspect: &Candidate) -> bool {
    match key {
        Key::Surcharge => true,
        Key::Kh | Key::Kv => false,
        _ => {
            suspect.hints.has(Dimension::Angle)
                && suspect.key().is_none()
                && vocabulary::resembles(&suspect.label).is_none()
        }
    }
}

fn no_default(key: Key, why: &str, likely: Option<&CellRef>) -> Message {
    let name = key.name();
    let way = match likely {
        Some(cell) => format!("If it is in {cell}, add {}", cell.pointer(name)),
        None => format!("Point at its cell with {name}=@CELL"),
    };
    Message::error(
        "no-default",
        format!("{name} ({}) was not found, and takes no default while {why}.", key.input().label),
    )
    .hint(format!("{way}. If there is none, add {name}=0."))
}

fn unread_label(problem: String, at: &CellRef, hint: String) -> Message {
    Message::warning("unread-label", problem).at(at).hint(hint)
}

/// A candidate that was not understood, with the input that it comes close to.
type Likeness<'a> = (&'a Candidate<'a>, Option<Key>);

/// Pairs to offer with a refusal, such as `phi=@B4`.
type Pairs = Vec<(Key, String)>;

impl Doubts<'_> {
    pub fn raise(&self, draft: &mut Draft) {
        self.disputed_symbols(draft);
        let like = |candidate: &Candidate| match candidate.key() {
            Some(Key::Batter) if suggests_surcharge(candidate) => Some(Key::Surcharge),
            key => key.or_else(|| vocabulary::resembles(&candidate.label)),
        };
        let likeness: Vec<Likeness> = (self.unread.iter().enumerate())
            .map(|(index, candidate)| (*candidate, if index < MOST_COMPARED { like(candidate) } else { None }))
            .collect();
        let mut pairs = self.missing_inputs(draft, &likeness);
        self.inputs_on_other_sheets(draft);
        self.unread_labels(draft, &likeness, &mut pairs);
        let refused =
            draft.faults.iter().any(|(_, fault)| fault.code == "no-default") || !draft.supplied.contains_key(&Key::Phi);
        if refused && !pairs.is_empty() {
            let pairs = pairs.into_iter().map(|(_, pair)| pair).collect::<Vec<_>>().join(" ");
            let hint = "Check each against the sheet, then add them to the command, or put them one to a line in a file for --map.";
            draft.faults.push((None, Message::note("start-from", format!("Pairs to start from: {pairs}")).hint(hint)));
        }
    }

    fn is_open(&self, draft: &Draft, key: Key) -> bool {
        !draft.supplied.contains_key(&key) && !self.typed.settles(key)
    }

    /// Refuses each default that could hide a value, and says where that value, or a missing φ or kh, may stand.
    fn missing_inputs(&self, draft: &mut Draft, likeness: &[Likeness]) -> Pairs {
        let mut pairs = Pairs::new();
        for key in [Key::Phi, Key::Kh].into_iter().chain(NO_DEFAULT) {
            if !self.is_open(draft, key) || draft.faults.iter().any(|(about, _)| *about == Some(key)) {
                continue;
            }
            let suspects: Vec<&Candidate> = (self.unread.iter().copied())
                .filter(|candidate| key != Key::Surcharge || suggests_surcharge(candidate))
                .collect();
            let resembling = likeness.iter().find(|(_, like)| *like == Some(key)).map(|(candidate, _)| &candidate.at);
            let of_its_kind =
                || suspects.iter().find(|candidate| may_be(key, candidate)).map(|candidate| &candidate.at);
            let other_sheet = self.elsewhere.iter().find(|(named, _)| *named == key).map(|(_, cell)| cell);
            let (cell, name) = (other_sheet.or(resembling).or_else(of_its_kind), key.name());
            let derived = key == Key::Kv
                && matches!(draft.supplied.get(&Key::KhRule), Some(rule) if rule.datum == Datum::Words(vec!["eurocode8"]));
            if !NO_DEFAULT.contains(&key) {
                pairs.extend(cell.map(|cell| (key, cell.pointer(name))));
            } else if !derived && (other_sheet.is_some() || !suspects.is_empty()) {
                let why = other_sheet.map_or_else(
                    || format!("the sheet holds numbers that were not understood: {}", list(&suspects)),
                    |cell| format!("another sheet names it, in {cell}"),
                );
                draft.faults.push((Some(key), no_default(key, &why, cell)));
                let pair = resembling.or(other_sheet).map_or_else(|| format!("{name}=?"), |cell| cell.pointer(name));
                pairs.push((key, pair));
            }
        }
        pairs
    }

    fn inputs_on_other_sheets(&self, draft: &mut Draft) {
        for (key, cell) in self.elsewhere {
            if !NO_DEFAULT.contains(key) && self.is_open(draft, *key) {
                draft.remarks.push(unread_label(
                    format!("{} ({}) stands on another sheet, and was not read.", key.name(), key.input().label),
                    cell,
                    format!("If it applies to this wall, add {}.", cell.pointer(key.name())),
                ));
            }
        }
    }

    fn unread_labels(&self, draft: &mut Draft, likeness: &[Likeness], pairs: &mut Pairs) {
        // Loads add up, so a second surcharge matters even when one was read.
        let has_load = draft.supplied.contains_key(&Key::Surcharge) && !self.typed.settles(Key::Surcharge);
        let mut others = Vec::new();
        for &(candidate, like) in likeness {
            let (guess, hint) = if has_load && suggests_surcharge(candidate) {
                ("It may be a second surcharge".to_owned(), "If it is, give their sum as surcharge=VALUE.".to_owned())
            } else if let Some(key) = like.filter(|key| self.is_open(draft, *key)) {
                let pair = candidate.at.pointer(key.name());
                if pairs.iter().all(|(offered, _)| *offered != key) {
                    pairs.push((key, pair.clone()));
                }
                (
                    format!("The nearest input is {} ({})", key.name(), key.input().label),
                    format!("If that is what it is, add {pair}."),
                )
            } else {
                others.push(candidate);
                continue;
            };
            draft.remarks.push(unread_label(
                format!("\"{}\" was not read. {guess}.", candidate.label),
                &candidate.at,
                hint,
            ));
        }
        if !others.is_empty() {
            draft
                .remarks
                .push(Message::note("not-read", format!("Some labelled numbers were not read: {}.", list(&others))));
        }
    }

    /// Sheets that call the slope i call the batter β and the inertia angle θ.
    fn disputed_symbols(&self, draft: &mut Draft) {
        let bare = || {
            self.candidates.iter().filter(|candidate| {
                candidate.holds_number()
                    && matches!(
                        candidate.meaning,
                        Meaning::Input(Key::Slope | Key::Batter, Basis::DisputedGreek | Basis::Latin)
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
        let why = if self.unread.iter().any(|candidate| {
            words::of(crate::input::values::notes::pieces(&candidate.label).next().unwrap_or_default()) == ["i"]
        }) {
            "the sheet also has an i, which is then the slope"
        } else if bare().any(|candidate| {
            candidate.key() == Some(Key::Batter) && candidate.value.as_deref().and_then(number_in).is_some_and(is_psi)
        }) {
            "θ equals the seismic angle ψ"
        } else {
            return;
        };
        for (candidate, key) in bare()
            .filter_map(|candidate| Some((candidate, candidate.key()?)))
            .filter(|(_, key)| !self.typed.settles(*key))
        {
            let problem = format!("\"{}\" may not be the {}: {why}.", candidate.label, key.name());
            let hint = "Say which is which, with slope=@CELL and batter=@CELL, or with their values.";
            draft.faults.push((Some(key), Message::error("ambiguous-symbol", problem).at(&candidate.at).hint(hint)));
        }
    }
}
