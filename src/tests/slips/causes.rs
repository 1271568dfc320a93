//! How often a cause is named rightly, and how seldom falsely.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rayon::prelude::*;

use super::codes;
use super::submittal::{EVERYTHING, Habit, Submittal, review, submittals};
use crate::case::Key;
use crate::review::{Review, Verdict};

fn seeded(count: usize) -> Vec<Submittal> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| submittals().new_tree(&mut runner).unwrap().current()).collect()
}

fn is_spoilt(review: &Review) -> bool {
    review.findings.iter().any(|finding| finding.verdict != Verdict::Agrees)
}

/// The submittal, changed to one on which the mistakes can be made.
fn open_to(mut wall: Submittal, mistakes: &[&str]) -> Submittal {
    let any = |words: &[&str]| mistakes.iter().any(|mistake| words.iter().any(|word| mistake.contains(word)));
    if any(&["surcharge"]) && wall.surcharge == 0.0 {
        wall.surcharge = if wall.us { 250.0 } else { 10.0 };
    }
    wall.cantilever |= any(&["inertia", "resisting", "stem", "friction"]);
    wall.cantilever &= !any(&["batter", "delta", "resolved"]);
    wall
}

const UNLISTED: [&str; 21] = [
    "ka-overtyped",
    "kae-overtyped",
    "pae-overtyped",
    "thrust-overtyped",
    "friction-overtyped",
    "delta-subtracted",
    "tangent-for-sine",
    "psi-left-out-of-a-cosine",
    "bracket-multiplied-out",
    "psi-added",
    "psi-is-kh",
    "three-quarters-kh",
    "kv-twice",
    "load-factor",
    "static-counted-twice",
    "surcharge-halved",
    "surcharge-without-ka",
    "increment-high",
    "thrust-at-half",
    "arm-from-the-stem",
    "stem-forgotten",
];

#[test]
fn under_one_percent_of_a_thousand_unlisted_mistakes_are_given_a_cause() {
    let outcome = |(wall, mistake): (Submittal, &str)| {
        let pairs = open_to(wall, &[mistake]).pairs(&[mistake]);
        let review = review(&pairs);
        is_spoilt(&review).then(|| review.causes.first().map(|cause| format!("{mistake}: {pairs}\n  {}", cause.text)))
    };
    let planted: Vec<_> = seeded(1100).into_iter().zip(UNLISTED.into_iter().cycle()).collect();
    let spoilt: Vec<Option<String>> = planted.into_par_iter().filter_map(outcome).collect();
    let false_causes: Vec<&str> = spoilt.iter().flatten().map(String::as_str).collect();
    println!("{} of {}\n{}", false_causes.len(), spoilt.len(), false_causes.join("\n"));
    assert!(spoilt.len() >= 1000 && 100 * false_causes.len() < spoilt.len());
}

/// Asserts that the mistakes, made together in a full print or sheet, are given just these causes.
fn assert_named(mistakes: &[&str], wanted: &[&str]) {
    let walls = seeded(60).into_iter().filter(|wall| wall.habit != Habit::Coarse);
    let reviews = walls.map(|wall| open_to(Submittal { stated: EVERYTHING, ..wall }, mistakes).pairs(mistakes));
    let spoilt: Vec<_> = reviews.map(|pairs| (review(&pairs), pairs)).filter(|(review, _)| is_spoilt(review)).collect();
    let missed: Vec<_> = spoilt.iter().filter(|(review, _)| codes(review) != wanted).collect();
    println!("{mistakes:?}: {} of {}", spoilt.len() - missed.len(), spoilt.len());
    for (review, pairs) in &missed {
        println!("{pairs}\n  {}", review.diagnosis.first().map_or("", |message| &message.text));
        assert!(review.causes.is_empty(), "{mistakes:?} taken for {:?} in {pairs}", review.causes);
    }
    assert!(spoilt.len() >= 30 && 20 * missed.len() <= spoilt.len(), "{mistakes:?}");
}

#[test]
fn slips_in_thrusts_and_stability_are_named_in_95_percent_of_prints_and_sheets() {
    let slips = "unit-mixed thrust-at-third surcharge-omitted inertia-omitted soil-inertia-omitted surcharge-resisting \
        kv-factor-omitted half-omitted root-omitted batter-sign";
    let slips: Vec<&str> = slips.split_whitespace().collect();
    slips.into_par_iter().for_each(|slip| assert_named(&[slip], &[slip.trim_start_matches("soil-")]));
}

#[test]
fn two_slips_together_are_both_named() {
    let pairs = [
        ["kv-factor-omitted", "batter-sign"],
        ["kv-factor-omitted", "thrust-at-third"],
        ["root-omitted", "half-omitted"],
        ["unit-mixed", "thrust-at-third"],
        ["surcharge-omitted", "inertia-omitted"],
        ["inertia-omitted", "surcharge-resisting"],
    ];
    pairs.into_par_iter().for_each(|pair| assert_named(&pair, &pair));
}

#[test]
fn sound_submittals_agree_however_they_are_rounded() {
    seeded(200).into_par_iter().for_each(|wall| {
        let review = review(&wall.pairs(&[]));
        assert!(review.causes.is_empty() && !is_spoilt(&review), "{}: {:?}", wall.pairs(&[]), review.findings);
    });
}

#[test]
fn an_old_input_is_named_only_if_it_was_given_and_is_plausible() {
    let walls = seeded(12).into_iter().map(|wall| Submittal {
        stated: EVERYTHING,
        habit: Habit::Print,
        cantilever: false,
        ..wall
    });
    for wall in walls {
        let stale = |inputs: &str, old: Submittal| {
            review(&format!("{inputs} {}", old.claims(&[]))).causes.first().and_then(|cause| cause.stale)
        };
        let inputs = wall.inputs();
        assert_eq!(
            stale(&inputs, Submittal { phi: wall.phi + 3.0, ..wall }),
            Some((Key::Phi, wall.phi + 3.0)),
            "{inputs}"
        );
        assert_eq!(
            stale(&inputs, Submittal { height: wall.height + 1.0, ..wall }),
            Some((Key::Height, wall.height + 1.0)),
            "{inputs}"
        );
        assert_eq!(stale(&inputs, Submittal { phi: wall.phi + 11.0, ..wall }), None);
        assert_eq!(stale(&inputs, Submittal { height: 2.5 * wall.height, ..wall }), None);
        assert_eq!(stale(&inputs.replace(&format!("slope={} ", wall.slope), ""), wall), None);
    }
}
