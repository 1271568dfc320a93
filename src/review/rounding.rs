//! Rounding that is no error: a step carried on as it was printed, or an input typed to fewer digits than were used.

use super::parts::is_increment;
use super::replay::{Fault, Replay};
use super::{Allowed, Finding, Verdict};
use crate::Calculation;
use crate::calc::{Kind, Message, Quantity, Var, digits};
use crate::case::{Key, Origin};

/// Rounding that moves a result by more than this share is too coarse to agree.
const COARSEST: f64 = 0.05;
/// An increment is a difference, which magnifies the rounding of its terms.
const COARSEST_INCREMENT: f64 = 0.15;

/// What the author carried on in a rounded form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carry {
    Nothing,
    /// The coefficients, as they are stated.
    Coefficients,
    /// Every number, as it is stated.
    Everything,
    /// The coefficients, to so many decimals where they are not stated.
    Unstated(usize),
}

impl Carry {
    pub fn takes_stated(self, is_coefficient: bool) -> bool {
        self == Self::Everything || (self != Self::Nothing && is_coefficient)
    }

    /// The share of a result that the rounding of an unseen coefficient, of about 0.3, leaves open.
    pub fn blur(self) -> f64 {
        if let Self::Unstated(decimals) = self { 0.1_f64.powi(decimals as i32) / 0.3 } else { 0.0 }
    }
}

/// How the stated numbers are taken to have been worked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Working {
    pub carry: Carry,
    /// An input may have had more digits than are given.
    pub rounded_inputs: bool,
    /// From rounded steps, so that a short number may be off in its last digit.
    pub by_hand: bool,
}

impl Working {
    /// Unrounded, as in a spreadsheet: a cause must give every digit.
    pub const EXACT: Self = Self { carry: Carry::Nothing, rounded_inputs: false, by_hand: false };
    pub const BY_HAND: Self = Self { carry: Carry::Nothing, rounded_inputs: true, by_hand: true };
}

/// The replay in each way of working that can make a difference to it, the strictest first.
pub fn workings<'a>(exact: &Replay<'a>) -> Vec<Replay<'a>> {
    let mut all = vec![exact.clone()];
    if exact.slack.iter().any(|slack| *slack > 0.0) {
        all.push(exact.worked(Working { rounded_inputs: true, ..Working::EXACT }));
    }
    all.push(exact.worked(Working::BY_HAND));
    for carry in [Carry::Coefficients, Carry::Everything, Carry::Unstated(3), Carry::Unstated(2)] {
        let carried = exact.worked(Working { carry, ..Working::EXACT });
        if all.iter().all(|earlier| earlier.baseline != carried.baseline) {
            let by_hand = carried.worked(Working { carry, ..Working::BY_HAND });
            all.extend([carried, by_hand]);
        }
    }
    all
}

/// Half a unit of the last digit of an input that looks rounded, as 26.6° and 0.133 do and 17.5° and 4.2 m do not.
fn lost_digits(quantity: Quantity, value: f64) -> Option<f64> {
    let decimals = digits::trim_exact(value, 12);
    let scale = 10_f64.powi(decimals as i32);
    let figures = (value.abs() * scale).round();
    let is_a_half = figures < 1000.0 && figures % 10.0 == 5.0;
    let fewest = match quantity {
        Quantity::Angle => 10.0,
        Quantity::Acceleration | Quantity::Ratio | Quantity::UnitWeight => 100.0,
        _ => 1000.0,
    };
    (decimals > 0 && figures >= fewest && !is_a_half).then_some(0.5 / scale)
}

/// The share by which the digits that these inputs may have lost can move each stated number.
pub fn slack(replay: &Replay, counts: impl Fn(Var) -> bool) -> Vec<f64> {
    let mut slack = vec![0.0; replay.findings.len()];
    for var in replay.needed.iter().map(|needed| needed.var).filter(|var| counts(*var)) {
        let entry = &replay.sheet[var];
        let (Kind::Input { given: true, .. }, Ok(value)) = (&entry.kind, entry.value) else { continue };
        let Some(lost) = lost_digits(entry.def.quantity, value) else { continue };
        let moved = replay.values(&[&Fault::of_values(vec![(var, value - lost)])]);
        for ((slack, moved), right) in slack.iter_mut().zip(moved).zip(&replay.baseline) {
            let share = moved.zip(*right).map(|(moved, right)| (moved / right - 1.0).abs());
            // A slip changes the sensitivity too, so the input's own share is the least that is allowed.
            *slack += share
                .filter(|share| (1e-15..COARSEST).contains(share))
                .map_or(0.0, |share| 1.2 * share.max((lost / value.abs()).min(1e-5)));
        }
    }
    slack
}

/// Whether it is near enough for rounding to be excused.
pub fn is_within_limit(finding: &Finding) -> bool {
    let coarsest = if is_increment(&finding.key) { COARSEST_INCREMENT } else { COARSEST };
    finding.share_off().is_some_and(|share| share.abs() <= coarsest)
}

/// Whether the finding follows by the right formulas from those before it that agree, once rounding is allowed for.
fn is_only_rounding(calculation: &Calculation, before: &[Finding], finding: &Finding) -> bool {
    if !is_within_limit(finding) {
        return false;
    }
    let sheet = &calculation.sheet;
    let agreeing = before.iter().filter(|earlier| earlier.verdict == Verdict::Agrees);
    let mut replay = Replay::new(sheet, agreeing.chain([finding]));
    // A cell holds the very value that its sheet used. Only a value typed from a print may have lost digits.
    let is_typed = |var: Var| {
        let given = Key::named(&sheet[var].def.key).and_then(|key| calculation.case.values.get(&key));
        given.is_some_and(|given| given.origin == Origin::CommandLine)
    };
    replay.slack = slack(&replay, is_typed);
    workings(&replay).iter().any(|replay| replay.unexplained().next().is_none())
}

/// Lets each finding agree that is off by rounding alone, but for those at the positions `spared`.
pub fn allow(calculation: &Calculation, findings: &mut [Finding], spared: &[usize]) {
    for index in (0..findings.len()).filter(|index| !spared.contains(index)) {
        let finding = &findings[index];
        if finding.verdict != Verdict::Agrees && is_only_rounding(calculation, &findings[..index], finding) {
            let finding = &mut findings[index];
            (finding.verdict, finding.unsafe_side) = (Verdict::Agrees, None);
            finding.allowed = finding.allowed.or(Some(Allowed::Rounding));
        }
    }
}

pub fn note(findings: &[Finding]) -> Option<Message> {
    let rounded: Vec<&Finding> = findings.iter().filter(|finding| finding.allowed == Some(Allowed::Rounding)).collect();
    let most = rounded.iter().filter_map(|finding| finding.share_off()).map(f64::abs).reduce(f64::max)?;
    let text = format!(
        "Rounding was allowed for in {}. It comes from a rounded step or input, and is at most {}\u{a0}%.",
        Finding::list(rounded),
        digits::fixed(100.0 * most, 1)
    );
    Some(Message::note("rounding-carried", text))
}
