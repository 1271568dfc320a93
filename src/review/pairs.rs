//! Two slips together, where no one fits and the stated numbers are enough to tell.

use super::chance::{self, LIMIT};
use super::planting::Trial;
use super::replay::Replay;

/// Whether two slips could fit together: what only one of them moves, that one must give.
fn may_fit(replay: &Replay, unexplained: &[usize], [a, b]: [&Trial; 2]) -> bool {
    unexplained.iter().all(|&index| {
        let right = replay.baseline[index];
        match (a.values[index] != right, b.values[index] != right) {
            _ if right.is_none() => a.values[index].or(b.values[index]).is_some(),
            (true, true) => true,
            (true, false) => replay.fits(index, a.values[index]),
            (false, true) => replay.fits(index, b.values[index]),
            (false, false) => false,
        }
    })
}

/// Whether the second slip is beyond chance when the first is taken as made.
fn is_needed(replay: &Replay, trials: &[Trial], first: &Trial, both: &[Option<f64>]) -> bool {
    let is_rival = |trial: &&Trial| {
        replay.unexplained().all(|index| {
            let moves = trial.values[index] != replay.baseline[index] || trial.values[index].is_none();
            moves != replay.fits(index, first.values[index])
        })
    };
    let chance = |rival: &Trial| chance::of_change(replay, &replay.baseline, &rival.values);
    let rivals: Vec<f64> = trials.iter().filter(is_rival).map(chance).collect();
    chance::among(chance::of_change(replay, &first.values, both), &rivals) <= LIMIT
}

pub struct Pair<'t> {
    pub slips: [&'t Trial; 2],
    pub beyond_chance: bool,
}

/// The pairs that reproduce every stated number: one for each two codes.
pub fn fitting<'t>(replay: &Replay, trials: &'t [Trial]) -> Vec<Pair<'t>> {
    let unexplained: Vec<usize> = replay.unexplained().collect();
    if replay.departing().count() < 2 {
        return Vec::new();
    }
    let codes = |pair: [&Trial; 2]| pair.map(|trial| trial.planted.slip.code);
    let all = trials.iter().enumerate().flat_map(|(index, a)| trials[index + 1..].iter().map(move |b| [a, b]));
    let tried: Vec<[&Trial; 2]> =
        all.filter(|pair| codes(*pair)[0] != codes(*pair)[1] && may_fit(replay, &unexplained, *pair)).collect();
    let mut pairs: Vec<Pair> = Vec::new();
    for &slips in &tried {
        let faults = slips.map(|trial| &trial.planted.fault);
        if pairs.iter().all(|pair| codes(pair.slips) != codes(slips)) && replay.reproduces(&faults) {
            let both = replay.values(&faults);
            let corroboration = chance::corroboration(replay, &faults);
            let chance = chance::of_change(replay, &replay.baseline, &both) * corroboration * tried.len() as f64;
            // Where one wrong step would do as well, two slips are a far-fetched account of it.
            let beyond_chance = chance <= if corroboration < 1.0 { 4.0 * LIMIT } else { LIMIT / 2.0 }
                && slips.iter().all(|first| is_needed(replay, trials, first, &both));
            pairs.push(Pair { slips, beyond_chance });
        }
    }
    pairs
}
