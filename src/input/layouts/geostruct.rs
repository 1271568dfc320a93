//! The traps of the Geo-Struct sheet: results that look like inputs, and results with no names.

use std::borrow::Cow;

use super::Candidate;
use crate::calc::unit_names::Dimension;
use crate::case::Key;
use crate::input::grid::{Cell, Grid};
use crate::input::values::cells;
use crate::input::values::notes::UnitHints;
use crate::input::vocabulary::results::{self, DENOMINATOR, NUMERATOR};
use crate::input::vocabulary::{Basis, Meaning, words};

const PAIRS: [[&str; 3]; 4] = [
    ["Ka_num", "Ka_den", "Ka"],
    ["Kae_num", "Kae_den", "Kae"],
    ["Kp_num", "Kp_den", "Kp"],
    ["Kpe_num", "Kpe_den", "Kpe"],
];

/// Any other input is on a row that someone added.
const OWN_INPUTS: [Key; 12] = {
    use Key::*;
    [Units, Analysis, Slope, Batter, Phi, Delta, Kh, Kv, Pga, VOverA, Pgv, Gamma]
};

pub fn is_layout(candidates: &[Candidate]) -> bool {
    let count = |key| candidates.iter().filter(|candidate| candidate.meaning == Meaning::Result(key)).count();
    let its_own_words = candidates.iter().any(|candidate| {
        candidate.key() == Some(Key::Delta) && words::of(&candidate.label).iter().any(|word| word == "rotation")
    });
    its_own_words || (count(NUMERATOR) == PAIRS.len() && count("F1") == 1)
}

/// Gives each result its key, and adds the results that stand beside other candidates.
pub fn resolve<'a>(grid: &'a Grid, candidates: &mut Vec<Candidate<'a>>) {
    let result = |key: &'static str, cell: &'a Cell, unit: &str| {
        let mut hints = UnitHints::default();
        hints.add_note(unit);
        Candidate::new(key, Meaning::Result(key), Some(Cow::Borrowed(cell)), grid.at(cell), hints)
    };
    let given = |key| candidates.iter().find(|candidate| candidate.key() == Some(key) && candidate.value.is_some());
    let (has_velocity_ratio, weight_unit) =
        (given(Key::VOverA).is_some(), given(Key::Gamma).map(|candidate| candidate.hints.clone()));
    // With a pair missing, the order no longer says which is which.
    let in_order = [NUMERATOR, DENOMINATOR].map(|part| {
        candidates.iter().filter(|candidate| candidate.meaning == Meaning::Result(part)).count() == PAIRS.len()
    });
    let (mut pairs, mut past_thrusts, mut beside) = ([PAIRS.iter(), PAIRS.iter()], false, Vec::new());
    for candidate in candidates.iter_mut() {
        let extra = candidate.extra.take().map(|(cell, _)| cell);
        let mut also = |key, unit| beside.extend(extra.map(|cell| result(key, cell, unit)));
        let label = words::of(&candidate.label);
        let meaning = match candidate.meaning {
            Meaning::Unknown if label.first().is_some_and(|word| word == "rankine") => {
                results::named(&label[1..]).map_or(Meaning::Unknown, Meaning::Result)
            }
            meaning => meaning,
        };
        candidate.meaning = match meaning {
            Meaning::Result(part @ (NUMERATOR | DENOMINATOR)) => {
                let index = usize::from(part == DENOMINATOR);
                let pair = pairs[index].next().filter(|_| in_order[index]);
                pair.filter(|_| index == 1).into_iter().for_each(|pair| also(pair[2], ""));
                pair.map_or(Meaning::Clerical, |pair| Meaning::Result(pair[index]))
            }
            Meaning::Result("Kp") if past_thrusts && label.len() == 1 => Meaning::Result("efp_p"),
            Meaning::Result(key) if !candidate.hints.has(Dimension::Force) => {
                Meaning::Result(results::as_fluid_pressure(key))
            }
            // It is a formula for V/A × A, which gives 0 while either is blank.
            Meaning::Input(Key::Pgv, _) if candidate.value.as_deref().and_then(cells::number_in) == Some(0.0) => {
                Meaning::Clerical
            }
            Meaning::Input(Key::Pgv, _) if has_velocity_ratio => Meaning::Result("pgv"),
            Meaning::Input(key, basis) => {
                let radians = [
                    (Key::Slope, "slope_rad"),
                    (Key::Batter, "batter_rad"),
                    (Key::Phi, "phi_rad"),
                    (Key::Delta, "delta_rad"),
                    (Key::Kv, "psi"),
                ];
                radians.into_iter().filter(|(angle, _)| *angle == key).for_each(|(_, name)| also(name, "radians"));
                if basis == Basis::Words && OWN_INPUTS.contains(&key) {
                    Meaning::Input(key, Basis::Layout)
                } else {
                    meaning
                }
            }
            other => other,
        };
        if matches!(candidate.meaning, Meaning::Result(key) if key.starts_with("efp_")) {
            past_thrusts = true;
            if let Some(unit) = weight_unit.as_ref().filter(|_| candidate.hints.units().next().is_none()) {
                candidate.hints = unit.clone();
            }
        }
    }
    // The failure angle follows F3, with a picture of its formula for a label.
    if let Some(f3) = candidates.iter().find(|candidate| candidate.meaning == Meaning::Result("F3"))
        && let Some([angle, note]) = grid.rows().find(|row| row[0].row > f3.at.row)
        && cells::is_number(angle)
    {
        beside.push(result("alpha_ae", angle, note.text().unwrap_or_default()));
    }
    candidates.extend(beside);
}
