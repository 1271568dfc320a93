//! Every way in which each slip of the table can be made on one sheet.

use std::rc::Rc;

use super::Verdict;
use super::parts::{At, Part, Place, Wedge, is_increment};
use super::replay::{Fault, Replay, Values, rewritten};
use super::slips::{Formulas, Made, Rewrite, SLIPS, Slip};
use super::units::{MIXES, Mix};
use crate::Calculation;
use crate::calc::{Form, Kind, Var};
use crate::case::Key;
use crate::methods::{self, Depth};

/// One slip, made in one way.
#[derive(Clone)]
pub struct Planted {
    pub slip: &'static Slip,
    /// Which values it is in, such as "seismic active".
    pub reach: Option<&'static str>,
    /// What finishes the slip's own text.
    pub detail: Option<String>,
    pub fault: Fault,
}

/// A planted slip, and what the sheet would then state.
#[derive(Clone)]
pub struct Trial {
    pub planted: Rc<Planted>,
    pub values: Values,
}

/// The sheet as it would be without a load. What a search finds cannot be replayed, so it is searched for again.
pub fn without(calculation: &Calculation, replay: &Replay, key: Key) -> Option<Fault> {
    let sheet = &calculation.sheet;
    let mut values = vec![(sheet.input_named(key.name())?, 0.0)];
    let found: Vec<Var> = replay
        .needed
        .iter()
        .map(|needed| needed.var)
        .filter(|var| matches!(sheet[*var].kind, Kind::Found { .. }))
        .collect();
    if !found.is_empty() {
        let mut case = calculation.case.clone();
        case.values.remove(&key);
        let unloaded = methods::calculate(&case, Depth::Study).ok()?.sheet;
        values.extend(
            found.into_iter().filter_map(|var| Some((var, unloaded.value(unloaded.computed(&sheet[var].def.key)?)?))),
        );
    }
    Some(Fault::of_values(values))
}

/// The steps of these parts that a rewrite changes, with their new formulas.
fn changed_by(replay: &Replay, formulas: &Formulas, rewrite: Rewrite) -> Vec<(Place, Var, Rc<[Form]>)> {
    let mut changed = Vec::new();
    for needed in replay.needed.iter() {
        let (Some(place), Kind::Step { forms, .. }) = (needed.place, &replay.sheet[needed.var].kind) else { continue };
        if formulas.parts.contains(&place.part) || formulas.perhaps.contains(&place.part) {
            let new = rewritten(&At { sheet: replay.sheet, step: needed.var, place }, forms, rewrite);
            if new.iter().zip(forms).any(|(new, old)| new.expr != old.expr || new.when != old.when) {
                changed.push((place, needed.var, new.into()));
            }
        }
    }
    changed
}

/// Whether a stated number shows that the static thrust is wrong. A wrong one that is out of sight could
/// be made to give any height, since the increment is what is left over.
fn static_thrust_departs(replay: &Replay) -> bool {
    replay
        .departing()
        .map(|index| &replay.findings[index].key)
        .any(|key| is_increment(key) || Place::of(key).is_some_and(|place| place.wedge == Wedge::StaticActive))
}

fn in_formulas(replay: &Replay, slip: &'static Slip, formulas: &Formulas) -> Vec<Planted> {
    let changes: Vec<_> = formulas.rewrites.iter().map(|rewrite| changed_by(replay, formulas, *rewrite)).collect();
    let (mut planted, mut seen) = (Vec::new(), Vec::<(usize, Vec<Var>)>::new());
    let is_in_sight = |wedges: &[Wedge]| {
        !wedges.contains(&Wedge::StaticActive)
            || wedges.contains(&Wedge::SeismicActive)
            || static_thrust_departs(replay)
    };
    for (wedges, reach) in formulas.reaches.iter().filter(|(wedges, _)| is_in_sight(wedges)) {
        for chosen in 0..1_u32 << formulas.perhaps.len() {
            let is_chosen = |part: Part| {
                formulas.perhaps.iter().position(|own| *own == part).is_none_or(|bit| chosen >> bit & 1 == 1)
            };
            for (way, changed) in changes.iter().enumerate() {
                let reached =
                    changed.iter().filter(|(place, ..)| wedges.contains(&place.wedge) && is_chosen(place.part));
                let steps: Vec<_> = reached.map(|(_, var, forms)| (*var, forms.clone())).collect();
                let identity = (way, steps.iter().map(|(var, _)| *var).collect());
                if !steps.is_empty() && !seen.contains(&identity) {
                    seen.push(identity);
                    let fault = Fault { formulas: steps, rewrite: Some(formulas.rewrites[way]), ..Fault::default() };
                    planted.push(Planted { slip, reach: Some(reach), detail: None, fault });
                }
            }
        }
    }
    planted
}

/// A power of ten may as well be a misplaced point, unless it is a thousand or runs through every value of its kind.
fn may_be_a_misplaced_point(replay: &Replay, mix: &Mix) -> bool {
    let quantity = |index: usize| replay.sheet[replay.findings[index].var].def.quantity;
    let is_ten_or_a_hundred = |index: usize| {
        let power = mix
            .factor(quantity(index), replay.sheet.units)
            .map(|factor| (factor * replay.findings[index].scale).log10().abs());
        power.is_some_and(|power| (power - 1.0).abs() < 1e-9 || (power - 2.0).abs() < 1e-9)
    };
    let has_right_fellow = |index: usize| {
        (0..replay.findings.len())
            .any(|other| quantity(other) == quantity(index) && replay.findings[other].verdict == Verdict::Agrees)
    };
    let suspects: Vec<usize> = replay.departing().filter(|index| is_ten_or_a_hundred(*index)).collect();
    !suspects.is_empty() && (replay.departing().count() < 2 || suspects.into_iter().any(has_right_fellow))
}

fn results_in_other_units(replay: &Replay, slip: &'static Slip) -> Vec<Planted> {
    let planted = |mix: &'static Mix| Planted {
        slip,
        reach: None,
        detail: Some(format!("results are given in {}, and are not marked so", mix.name)),
        fault: Fault { units: Some(mix), ..Fault::default() },
    };
    MIXES.iter().filter(|mix| !may_be_a_misplaced_point(replay, mix)).map(planted).collect()
}

fn input_in_other_units(replay: &Replay, slip: &'static Slip, key: Key) -> Vec<Planted> {
    let sheet = replay.sheet;
    let planted = |mix: &Mix| {
        let var = sheet.input_named(key.name())?;
        let factor = mix.factor(key.quantity(), sheet.units).filter(|factor| (factor - 1.0).abs() > 1e-9)?;
        let detail = Some(format!("{} enters the formulas in {}", key.name(), mix.name));
        Some(Planted { slip, reach: None, detail, fault: Fault::of_values(vec![(var, sheet.value(var)? * factor)]) })
    };
    MIXES.iter().filter(|mix| !may_be_a_misplaced_point(replay, mix)).filter_map(planted).collect()
}

fn ways(calculation: &Calculation, replay: &Replay, slip: &'static Slip) -> Vec<Planted> {
    match &slip.made {
        Made::InFormulas(formulas) => in_formulas(replay, slip, formulas),
        Made::Without(key) => without(calculation, replay, *key)
            .map(|fault| Planted { slip, reach: None, detail: None, fault })
            .into_iter()
            .collect(),
        Made::ResultsInOtherUnits => results_in_other_units(replay, slip),
        Made::InputInOtherUnits(keys) => keys.iter().flat_map(|key| input_in_other_units(replay, slip, *key)).collect(),
    }
}

/// The trial, unless the slip spoils a number that agrees, or changes none that does not.
fn trial(replay: &Replay, planted: Rc<Planted>) -> Option<Trial> {
    let is_kept = |index: usize, value| replay.findings[index].verdict != Verdict::Agrees || replay.fits(index, value);
    let values = replay.values_while(&[&planted.fault], is_kept)?;
    // Where no wedge exists, a slip shows only once another has brought the number back.
    let shows = replay.departing().any(|index| values[index] != replay.baseline[index] || values[index].is_none());
    shows.then_some(Trial { planted, values })
}

/// The ways of making each slip that could have a part in these stated numbers, in the order of the table.
pub fn trials(calculation: &Calculation, replay: &Replay) -> Vec<Trial> {
    let mut trials: Vec<Trial> = Vec::new();
    for planted in SLIPS.iter().flat_map(|slip| ways(calculation, replay, slip)) {
        let Some(new) = trial(replay, Rc::new(planted)) else { continue };
        let is_twin = |old: &Trial| old.planted.slip.code == new.planted.slip.code && old.values == new.values;
        if new.values.contains(&None) || !trials.iter().any(is_twin) {
            trials.push(new);
        }
    }
    trials
}

/// The same slips on a sheet that carries rounded numbers on.
pub fn again(trials: &[Trial], replay: &Replay) -> Vec<Trial> {
    trials.iter().filter_map(|old| trial(replay, old.planted.clone())).collect()
}
