//! Whether the results are those of another value of one input: a sheet that was not recalculated.

use super::chance;
use super::replay::{Fault, Replay};
use super::{Finding, Verdict};
use crate::Calculation;
use crate::calc::{Quantity, Units, Var, digits, search};
use crate::case::{Key, Origin, Shape};

const INTERVALS: u8 = 12;
/// In degrees.
const FURTHEST_ANGLE: f64 = 10.0;
const FURTHEST_FACTOR: f64 = 2.0;
const LOAD_FACTORS: [f64; 8] = [0.5, 1.2, 1.35, 1.4, 1.5, 1.6, 1.75, 2.0];
/// In kN/m³.
const ANY_FILL: std::ops::RangeInclusive<f64> = 13.0..=24.0;
/// The most often that a value as round would fit by luck. Only one wrong step can mimic an input, so it is
/// wider than the limit for slips.
const LIMIT: f64 = 0.03;
/// How much more a value must show for itself if it has more digits than people give that input.
const ODD_VALUE: f64 = 20.0;

/// A value of one input that reproduces every stated number.
pub struct OtherValue {
    pub key: Key,
    pub value: f64,
    pub fault: Fault,
    pub beyond_chance: bool,
}

impl OtherValue {
    pub fn text(&self, calculation: &Calculation) -> String {
        let case = &calculation.case;
        let [stale, own] = [Some(self.value), case.number(self.key)]
            .map(|value| self.key.quantity().with_unit(&digits::as_typed(value.unwrap_or_default()), case.units));
        let place = case.values.get(&self.key).filter(|given| given.origin != Origin::CommandLine);
        format!(
            "The results are those of {} = {stale}, not of the {own} that is given{}. The sheet may not have been recalculated.",
            self.key.name(),
            place.map(|given| format!(" ({})", given.origin)).unwrap_or_default()
        )
    }
}

/// The cells beside the inputs may be live while pasted results are not.
pub fn is_beside_the_inputs(finding: &Finding) -> bool {
    finding.verdict == Verdict::Agrees
        && (["psi", "pgv", "d_"].iter().any(|start| finding.key.starts_with(start)) || finding.key.ends_with("_rad"))
}

/// The values that a given input may plausibly have had before.
fn plausible(key: Key, given: f64, units: Units) -> Option<(f64, f64)> {
    let Shape::Number(quantity, range) = key.input().shape else { return None };
    let [a, b] = match quantity {
        Quantity::Angle => [given - FURTHEST_ANGLE, given + FURTHEST_ANGLE],
        _ => [given / FURTHEST_FACTOR, given * FURTHEST_FACTOR],
    };
    let (least, most) = range.ends(quantity, units);
    Some((a.min(b).max(least), a.max(b).min(most))).filter(|(low, high)| low < high)
}

/// Whether the other value of a load is more likely a factor in the formula than an old input.
fn looks_factored(key: Key, given: f64, other: f64, units: Units) -> bool {
    let is_a_fill = |weight: f64| ANY_FILL.contains(&Quantity::UnitWeight.convert(weight, units, Units::Si));
    let has_usual_factor = LOAD_FACTORS.iter().any(|factor| (other / given / factor - 1.0).abs() < 1e-3);
    match key {
        Key::Gamma => has_usual_factor || (is_a_fill(given) && !is_a_fill(other)),
        Key::Surcharge => has_usual_factor,
        _ => false,
    }
}

pub fn fitting(calculation: &Calculation, replay: &Replay) -> Vec<OtherValue> {
    let (case, sheet) = (&calculation.case, replay.sheet);
    // One number can always be matched by some value of some input.
    let mut departing: Vec<Var> = replay.departing().map(|index| replay.findings[index].var).collect();
    departing.dedup();
    if departing.len() < 2 {
        return Vec::new();
    }
    let other_value = |key: Key| {
        let (input, given) = (sheet.input_named(key.name())?, case.number(key)?);
        let reached = replay.reached_from(&[input]);
        if !replay.unexplained().all(|index| reached[index] || replay.findings[index].var == input) {
            return None;
        }
        let (low, high) = plausible(key, given, case.units)?;
        let Round { value, spacing, window } = Search { replay, input }.roundest(low, high)?;
        let is_odd = spacing < (high - low) / 50.0 && digits::typed_decimals(value) > digits::typed_decimals(given);
        let luck = (window / spacing).min(1.0) * if is_odd { ODD_VALUE } else { 1.0 };
        let fault = Fault::of_values(vec![(input, value)]);
        let beyond_chance =
            !looks_factored(key, given, value, case.units) && luck * chance::corroboration(replay, &[&fault]) <= LIMIT;
        Some(OtherValue { key, value, fault, beyond_chance })
    };
    case.values
        .iter()
        .filter(|(_, given)| given.origin != Origin::Default)
        .filter_map(|(key, _)| other_value(*key))
        .collect()
}

/// A value that fits, the spacing of values as round, and the width of the stretch of values that fit.
struct Round {
    value: f64,
    spacing: f64,
    window: f64,
}

struct Search<'a> {
    replay: &'a Replay<'a>,
    input: Var,
}

impl Search<'_> {
    fn fault(&self, value: f64) -> Fault {
        Fault::of_values(vec![(self.input, value)])
    }

    /// The roundest value that reproduces every stated number.
    fn roundest(&self, low: f64, high: f64) -> Option<Round> {
        let replay = self.replay;
        let resolution =
            |index: &usize| chance::resolution(replay, *index, replay.baseline[*index], replay.findings[*index].stated);
        let anchor = replay.unexplained().min_by(|a, b| resolution(a).total_cmp(&resolution(b)))?;
        let is_above =
            |value: f64| Some(replay.values(&[&self.fault(value)])[anchor]? > replay.findings[anchor].stated?);
        // The grid reaches a little past each end, where the value may lie.
        let stride = (high - low) / f64::from(INTERVALS);
        let grid: Vec<(f64, Option<bool>)> = (0..=INTERVALS + 1)
            .map(|step| low + stride * (f64::from(step) - 0.5))
            .map(|at| (at, is_above(at)))
            .collect();
        grid.windows(2).filter(|pair| pair[0].1 != pair[1].1).find_map(|pair| {
            let (from, to) = if pair[0].1.is_some() { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
            let root = search::boundary(from.0, to.0, 1e-5 * stride, |at| is_above(at) == from.1);
            let (middle, window) = self.fitting_about(root, 1e-5 * (from.0 - to.0))?;
            let is_plausible = |value: f64| (low - 1e-9..=high + 1e-9).contains(&value);
            round_values(middle, high - low)
                .find(|(value, _)| is_plausible(*value) && replay.reproduces(&[&self.fault(*value)]))
                .map(|(value, spacing)| Round { value, spacing, window })
        })
    }

    /// The middle of the values near `root` that give every stated number, and the narrowest window that any
    /// of those leaves. Each is taken to be straight there.
    fn fitting_about(&self, root: f64, nudge: f64) -> Option<(f64, f64)> {
        let replay = self.replay;
        let [here, there] = [root, root + nudge].map(|value| replay.values(&[&self.fault(value)]));
        let (mut least, mut most, mut window) = (f64::NEG_INFINITY, f64::INFINITY, f64::INFINITY);
        for (index, finding) in replay.findings.iter().enumerate() {
            let slope = (there[index]? - here[index]?) / nudge;
            if slope != 0.0 {
                let middle = root + (finding.stated? - here[index]?) / slope;
                let reach = (replay.allowance(index) / slope).abs();
                (least, most, window) = (least.max(middle - reach), most.min(middle + reach), window.min(2.0 * reach));
            } else if !replay.fits(index, here[index]) {
                return None;
            }
        }
        (least.is_finite() && least <= most + 0.01 * nudge.abs()).then_some((0.5 * (least + most), window))
    }
}

/// The value rounded ever less, to fives and ones of each place, each with the spacing of values so round.
fn round_values(value: f64, range: f64) -> impl Iterator<Item = (f64, f64)> {
    let spacings = (-9..=3).rev().flat_map(|power| [5.0, 1.0].map(|unit| unit * 10_f64.powi(power)));
    spacings
        .filter(move |spacing| *spacing <= range / 2.0)
        .map(move |spacing| (digits::round((value / spacing).round() * spacing, 9), spacing))
}
