//! The least base width at which every check passes.

use crate::calc::{CheckStatus, Def, Quantity::Length, SummaryRow};
use crate::case::{Case, Key, Value, section_faults};
use crate::methods::job::{Depth, Job};
use crate::methods::sources::SEARCH;

/// Widths are tried up to this many times the height.
const WIDEST: f64 = 5.0;
const STRIDES: f64 = 250.0;

fn passes(case: &Case) -> bool {
    section_faults(case).is_empty()
        && crate::methods::calculate(case, Depth::Checks)
            .is_ok_and(|trial| trial.checks().all(|(_, status)| status != CheckStatus::Fail))
}

/// The case, and its twin with the other sign of kv: a width must suit both.
fn both_signs(case: &Case) -> Vec<Case> {
    let mut twin = case.clone();
    if case.is(Key::KhRule, "eurocode8") {
        twin.set(
            Key::KvSign,
            Value::Words(vec![if case.is(Key::KvSign, "negative") { "positive" } else { "negative" }]),
        );
    } else if let Some(kv) = case.number(Key::Kv).filter(|kv| *kv != 0.0) {
        twin.set(Key::Kv, Value::Number(-kv));
    } else {
        return vec![twin];
    }
    vec![case.clone(), twin]
}

/// `None` if no width will do.
pub fn search(case: &Case) -> Option<f64> {
    // Whole centimetres, or twentieths of a foot.
    let per_unit = case.units.pick(100.0, 20.0);
    let widest = (WIDEST * case.number(Key::Height).unwrap_or(0.0)).min(200.0 / Length.size(case.units)) * per_unit;
    let stride = (widest / STRIDES).ceil().max(1.0) as u32;
    let mut trials = both_signs(case);
    let mut suits = |ticks: u32| {
        trials.iter_mut().all(|trial| {
            trial.set(Key::BaseWidth, Value::Number(f64::from(ticks) / per_unit));
            passes(trial)
        })
    };
    // A wider base can fail where a narrower passes, on the side of the heel, so the search goes up from nothing.
    let coarse = (stride..=widest as u32).step_by(stride as usize).find(|ticks| suits(*ticks))?;
    (coarse + 1 - stride..=coarse).find(|ticks| suits(*ticks)).map(|ticks| f64::from(ticks) / per_unit)
}

/// Records the width, and returns a sentence about it.
pub fn run(job: &mut Job) -> String {
    let Some(least) = search(job.case) else {
        return format!("No base width up to {WIDEST} times the height passes them all: something else must change.");
    };
    job.section("Least base width");
    let def = Def::new("least_base_width", "B_min", "Least base width that passes", Length, SEARCH).load();
    let how = if job.case.is_static() {
        "trying widths with all else unchanged"
    } else {
        "trying widths with all else unchanged, for both signs of kv"
    };
    let width = job.found(def, how, Some(least));
    job.summary.insert(0, SummaryRow::seismic("Least base width that passes", width));
    job.front.insert(0, ("Least base width", vec![width]));
    format!("The least base width at which all pass is {}.", job.quote(width))
}
