//! Whether the results are those of another value of one input: a sheet that was not recalculated.

use super::replay::{Fault, Replay};
use super::{Cause, Finding, Verdict};
use crate::Calculation;
use crate::calc::{Kind, Var, digits, search};
use crate::case::{Key, Shape};

const INTERVALS: u8 = 120;

pub struct Unchanged;

impl Fault for Unchanged {}

struct OtherValue(Var, f64);

impl Fault for OtherValue {
    fn input(&self, var: Var) -> Option<f64> {
        (var == self.0).then_some(self.1)
    }
}

pub fn causes(calculation: &Calculation, replay: &Replay) -> Vec<Cause> {
    let sheet = replay.sheet;
    // One number can always be matched by some value of some input.
    let mut departing: Vec<&Finding> = replay.departing().collect();
    departing.dedup_by_key(|finding| finding.var);
    if departing.len() < 2 {
        return Vec::new();
    }
    // The cells beside the inputs may be live while pasted results are not.
    let is_aside = |finding: &&Finding| {
        finding.verdict == Verdict::Agrees
            && (["psi", "pgv", "d_"].iter().any(|start| finding.key.starts_with(start))
                || finding.key.ends_with("_rad"))
    };
    let all = Replay::new(sheet, replay.working, replay.findings.iter().copied().filter(|finding| !is_aside(finding)));
    let anchor = Replay::new(sheet, replay.working, departing.first().copied());
    let inputs = sheet.entries().filter(|(_, entry)| matches!(&entry.kind, Kind::Input { given, default } if *given || matches!(default, Some(crate::calc::Expr::Number(_)))));
    let cause = |(var, entry): (Var, &crate::calc::Entry)| {
        let key = Key::named(&entry.def.key)?;
        let Shape::Number(quantity, range) = key.input().shape else { return None };
        let (low, high) = range.ends(quantity, sheet.units);
        let value = other_value(&all, &anchor, var, (low, high.min(100.0 * entry.value.ok()?.abs().max(1.0))))?;
        let [stale, own] =
            [value, entry.value.ok()?].map(|value| quantity.with_unit(&digits::as_typed(value), sheet.units));
        let place = calculation.case.values.get(&key).map(|given| format!(" ({})", given.origin)).unwrap_or_default();
        let text = format!(
            "The results are those of {} = {stale}, not of the {own} that is given{place}. The sheet may not have been recalculated.",
            key.name()
        );
        Some(Cause { code: "stale-input", text, stale: Some((key, value)) })
    };
    inputs.filter_map(cause).collect()
}

/// The roundest value of an input that reproduces every stated number.
fn other_value(all: &Replay, anchor: &Replay, input: Var, (low, high): (f64, f64)) -> Option<f64> {
    // Whether the first number that departs comes out above the stated one.
    let side = |value: f64| {
        let mut side = None;
        anchor.run(&OtherValue(input, value), |finding, replayed| {
            side = replayed.zip(finding.stated).map(|(replayed, stated)| replayed / finding.scale > stated);
            true
        });
        side
    };
    let misfit = |value: f64| {
        let mut worst = 0.0_f64;
        all.run(&OtherValue(input, value), |finding, replayed| {
            worst = worst.max(replayed.map_or(1e12, |replayed| all.misfit(finding, replayed)));
            true
        });
        worst
    };
    let stride = (high - low) / f64::from(INTERVALS);
    let grid: Vec<(f64, Option<bool>)> =
        (0..=INTERVALS).map(|step| low + stride * f64::from(step)).map(|value| (value, side(value))).collect();
    let brackets = grid.windows(2).filter(|pair| pair[0].1 != pair[1].1).map(|pair| (pair[0].0, pair[1].0));
    // A value at the end of its range, such as a kh of 0, has no other side.
    let at_end = [low, 0.0].into_iter().find(|value| (low..=high).contains(value) && misfit(*value) <= 1.0);
    at_end.or_else(|| {
        brackets.take(6).find_map(|(from, to)| {
            let best = search::maximum((from - 2.0 * stride).max(low), (to + 2.0 * stride).min(high), 10, &|value| {
                -misfit(value)
            });
            (0..=8)
                .filter(|_| best.value >= -1.0)
                .map(|decimals| digits::round(best.at, decimals))
                .find(|value| misfit(*value) <= 1.0)
        })
    })
}
