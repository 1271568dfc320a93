//! How likely it is that a mistake of some other kind would fit a cause as well.
//!
//! An unknown mistake is taken to be as likely to move a result by 1 to 2 % as by 10 to 20 %, or 50 to 100 %.
//! A stated number leaves a window open, and the chance of landing in it is its width over the size of the effect.

use super::Verdict;
use super::planting::Trial;
use super::replay::{Fault, Replay};

/// A cause is named only if chance would do as well at most this often.
pub const LIMIT: f64 = 0.01;
/// The share of unknown mistakes whose size lies within one factor of e, on one side.
const DENSITY: f64 = 0.1;
/// The widest window, as a share of the number, in which a lone number of no great effect can name a cause.
const WIDEST_LONE_WINDOW: f64 = 0.004;
/// The widest window that a number of four digits leaves.
const FOUR_DIGITS: f64 = 0.001;

/// The width of a stated number's window, as a share of it.
fn window(replay: &Replay, index: usize) -> f64 {
    let stated = replay.findings[index].stated.unwrap_or_default().abs();
    (2.0 * replay.allowance(index) / stated).max(replay.working.carry.blur())
}

/// The window of a stated number over the effect of a change on it. The smaller, the more it tells.
pub fn resolution(replay: &Replay, index: usize, from: Option<f64>, to: Option<f64>) -> f64 {
    let resolution = match (from, to) {
        (_, None) => 1.0,
        (None, _) => window(replay, index),
        (Some(from), Some(to)) if from * to > 0.0 => {
            // Mistakes of many times over are rarer than the rest.
            let effect = (to / from).ln().abs();
            window(replay, index) / (effect * effect.max(1.0))
        }
        (Some(from), Some(to)) => 2.0 * replay.allowance(index) / (to - from).abs(),
    };
    resolution.min(1.0)
}

/// The chance of fitting by luck the change from one set of values to another. Numbers that share a mistake
/// move together, so only the one that tells most is counted.
pub fn of_change(replay: &Replay, from: &[Option<f64>], to: &[Option<f64>]) -> f64 {
    let mended = (0..from.len()).filter(|index| from[*index] != to[*index] && !replay.gives(*index, from[*index]));
    DENSITY * mended.map(|index| resolution(replay, index, from[index], to[index])).fold(1.0, f64::min)
}

/// The chance that luck would give a fit as striking as this one, with any of its rivals.
pub fn among(own: f64, rivals: &[f64]) -> f64 {
    rivals.iter().filter(|chance| **chance <= own * 1.001).sum::<f64>().max(own)
}

/// The factor by which further numbers lower that chance, if they do not merely follow from one wrong step.
pub fn corroboration(replay: &Replay, faults: &[&Fault]) -> f64 {
    let steps = replay.changed_steps(faults);
    if steps.iter().any(|step| replay.reproduces(&[&Fault::of_values(vec![*step])])) {
        return 1.0;
    }
    let values = replay.values(faults);
    // The ratio to the right value, and the resolution, of each number that does not follow from those before it.
    let mut witnesses: Vec<(Option<f64>, f64)> = Vec::new();
    for index in replay.unexplained() {
        let is_stated_before = |var| replay.findings[..index].iter().any(|earlier| earlier.var == var);
        let before = Fault::of_values(steps.iter().copied().filter(|(var, _)| is_stated_before(*var)).collect());
        let ratio = values[index].zip(replay.baseline[index]).map(|(value, right)| value / right);
        let is_alike = |other: &(Option<f64>, f64)| other.0.zip(ratio).is_some_and(|(a, b)| (a / b - 1.0).abs() < 1e-3);
        if !witnesses.iter().any(is_alike) && !replay.fits(index, replay.values(&[&before])[index]) {
            witnesses.push((ratio, resolution(replay, index, replay.baseline[index], values[index])));
        }
    }
    witnesses.sort_by(|a, b| a.1.total_cmp(&b.1));
    witnesses.iter().skip(1).map(|(_, resolution)| (4.0 * resolution).clamp(0.02, 1.0)).product()
}

/// Whether a slip that fits is beyond chance, given all the others that were tried and could have fitted.
pub fn is_ruled_out(replay: &Replay, fit: &Trial, tried: &[Trial]) -> bool {
    let unexplained: Vec<usize> = replay.unexplained().collect();
    let Some(&first) = unexplained.first() else { return false };
    let moves_all = |trial: &&Trial| {
        unexplained
            .iter()
            .all(|index| trial.values[*index].is_some() && trial.values[*index] != replay.baseline[*index])
    };
    let mut rivals: Vec<&Trial> = tried.iter().filter(moves_all).collect();
    let mark = |trial: &Trial| trial.values[first].unwrap_or_default();
    rivals.sort_by(|a, b| mark(a).total_cmp(&mark(b)));
    rivals.dedup_by(|a, b| (mark(a) / mark(b) - 1.0).abs() < 0.5 * window(replay, first));

    let chance = |trial: &Trial| of_change(replay, &replay.baseline, &trial.values);
    let (own, chances) = (chance(fit), rivals.into_iter().map(chance).collect::<Vec<_>>());
    let as_striking = among(own, &chances);
    // A long number may be off in its last digits and still agree; it bears witness all the same.
    let is_mended = |index: &usize| {
        replay.findings[*index].verdict != Verdict::Agrees
            || (!replay.gives(*index, replay.baseline[*index]) && fit.values[*index] != replay.baseline[*index])
    };
    if (0..replay.findings.len())
        .filter(is_mended)
        .all(|index| replay.findings[index].var == replay.findings[first].var)
    {
        let window = window(replay, first);
        let limit = if window <= FOUR_DIGITS { LIMIT / 3.0 } else { LIMIT / 10.0 };
        as_striking <= limit || (chances.iter().sum::<f64>() <= LIMIT && window <= WIDEST_LONE_WINDOW)
    } else {
        as_striking * corroboration(replay, &[&fit.planted.fault]) <= LIMIT
    }
}
