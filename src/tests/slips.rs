//! Slips planted in a plain spreadsheet of our own writing, which shares no code with the diagnoser.

mod causes;
mod submittal;
mod verdicts;

use std::cell::Cell;

use super::*;
use crate::review::{Review, USUAL_TOLERANCE, Verdict};

#[derive(Clone, Copy, Debug)]
struct Wall {
    phi: f64,
    delta: f64,
    slope: f64,
    batter: f64,
    kh: f64,
    kv: f64,
    gamma: f64,
    height: f64,
}

fn walls() -> impl Strategy<Value = Wall> {
    (30..41, 5..21, 2..15, -10..16, 8..24, 2..10, 110..135, 8..25).prop_map(
        |(phi, delta, slope, batter, kh, kv, gamma, height)| {
            let [phi, delta, slope, batter, kh, kv, gamma, height] =
                [phi, delta, slope, batter, kh, kv, gamma, height].map(f64::from);
            Wall { phi, delta, slope, batter, kh: kh / 100.0, kv: kv / 100.0, gamma, height }
        },
    )
}

/// The sheet's results as pairs, rounded as it rounds them. The slip is in every coefficient, or in Kae alone.
fn sheet(wall: Wall, slip: &str, everywhere: bool) -> String {
    let psi = (wall.kh / (1.0 - wall.kv)).atan();
    let angles = |slipped: bool| {
        let (slope, batter) = match slip {
            "batter-sign" if slipped => (wall.slope, -wall.batter),
            "slope-batter-swapped" if slipped => (wall.batter, wall.slope),
            _ => (wall.slope, wall.batter),
        };
        [wall.phi, wall.delta, slope, batter].map(|degrees| match slip {
            "degrees-as-radians" if slipped => degrees,
            "radians-twice" if slipped => degrees.to_radians().to_radians(),
            _ => degrees.to_radians(),
        })
    };
    let coefficient = |s: f64, mut psi: f64| {
        let slipped = everywhere || (s > 0.0 && psi > 0.0);
        let is = |name: &str| slipped && slip == name;
        let [phi, delta, mut beta, theta] = angles(slipped);
        if slip == "passive-sign" && s < 0.0 {
            (beta, psi) = if everywhere { (-beta, psi) } else { (beta, -psi) };
        }
        psi = if is("radians-twice") { psi.to_radians() } else { psi };
        let under = (phi + delta).sin() * (phi - psi - s * beta).sin()
            / ((delta + s * theta + psi).cos() * (beta - theta).cos());
        let root = if is("root-omitted") {
            under
        } else if slip == "root-set-to-zero" {
            under.max(0.0).sqrt()
        } else {
            under.sqrt()
        };
        let numerator = (phi - psi - s * theta).cos().powi(2);
        let leading = if is("cos-psi-omitted") { 1.0 } else { psi.cos() }
            * theta.cos().powi(if is("batter-cosine-unsquared") { 1 } else { 2 });
        let denominator = leading * (delta + s * theta + psi).cos() * (1.0 + s * root).powi(2);
        (
            numerator,
            denominator,
            if is("square-omitted") { (numerator / denominator).sqrt() } else { numerator / denominator },
        )
    };
    let [a, ae, p, pe] = [(1.0, 0.0), (1.0, psi), (-1.0, 0.0), (-1.0, psi)].map(|(s, psi)| coefficient(s, psi));
    let vertical = match slip {
        "kv-factor-omitted" => 1.0,
        "kv-signs-mixed" => 1.0 + wall.kv,
        _ => 1.0 - wall.kv,
    };
    let follows = everywhere && matches!(slip, "batter-sign" | "slope-batter-swapped");
    let [phi, delta, beta, theta] = angles(follows);
    let along = if slip == "component-without-batter" { delta.cos() } else { (delta + theta).cos() };
    let half = if slip == "half-omitted" { 1.0 } else { 0.5 } * wall.height.powi(2);
    let (efp_a, efp_ae) = (wall.gamma * a.2, wall.gamma * ae.2 * vertical);
    let mut cells = vec![
        ("F1", (phi - psi - beta).tan(), 6),
        ("F2", 1.0 / (phi - psi - theta).tan(), 6),
        ("F3", (delta + theta + psi).tan(), 6),
        ("dKae", ae.2 - a.2, 2),
        ("Kae_h", ae.2 * along, 2),
        ("efp_a", efp_a, 1),
        ("efp_ae", efp_ae, 1),
        ("efp_dae", efp_ae - efp_a, 1),
        ("efp_aeh", efp_ae * along, 1),
        ("efp_p", wall.gamma * p.2, 1),
        ("efp_pe", wall.gamma * pe.2 * vertical, 1),
        ("Pa", half * efp_a, 1),
        ("Pae", half * efp_ae, 1),
        ("Pae_h", half * efp_ae * along, 1),
    ];
    for (keys, (numerator, denominator, quotient)) in [
        (["Ka_num", "Ka_den", "Ka"], a),
        (["Kae_num", "Kae_den", "Kae"], ae),
        (["Kp_num", "Kp_den", "Kp"], p),
        (["Kpe_num", "Kpe_den", "Kpe"], pe),
    ] {
        cells.extend([(keys[0], numerator, 6), (keys[1], denominator, 6), (keys[2], quotient, 2)]);
    }
    // A cell with an error states nothing, and a cell loses its trailing zeros.
    let stated = cells
        .into_iter()
        .filter(|(_, value, _)| value.abs() < 1e9)
        .map(|(key, value, decimals)| format!("{key}={}", format!("{value:.decimals$}").parse::<f64>().unwrap()));
    stated.collect::<Vec<_>>().join(" ")
}

fn review(wall: Wall, stated: &str) -> Review {
    let Wall { phi, delta, slope, batter, kh, kv, gamma, height } = wall;
    let inputs = format!(
        "units=us phi={phi} delta={delta} slope={slope} batter={batter} kh={kh} kv={kv} gamma={gamma} height={height}"
    );
    Review::of(calculate(&format!("{inputs} {stated}")), USUAL_TOLERANCE).unwrap()
}

fn codes(review: &Review) -> Vec<&str> {
    review.causes.iter().map(|cause| cause.code).collect()
}

#[test]
fn each_slip_is_named_in_at_least_95_percent_of_the_walls_it_spoils() {
    use rayon::prelude::*;
    let slips = "kv-factor-omitted root-omitted cos-psi-omitted batter-cosine-unsquared degrees-as-radians radians-twice batter-sign slope-batter-swapped \
        passive-sign root-set-to-zero half-omitted square-omitted kv-signs-mixed component-without-batter";
    slips.split_whitespace().collect::<Vec<_>>().into_par_iter().for_each(|slip| {
        let (spoilt, named) = (Cell::new(0), Cell::new(0));
        for_all(40, (walls(), any::<bool>()), |(wall, everywhere)| {
            let wall = if slip == "root-set-to-zero" { Wall { slope: wall.phi - 3.0, ..wall } } else { wall };
            let review = review(wall, &sheet(wall, slip, everywhere));
            if review.findings.iter().any(|finding| finding.verdict != Verdict::Agrees) {
                spoilt.set(spoilt.get() + 1);
                named.set(named.get() + u32::from(codes(&review) == [slip]));
                assert!(codes(&review).iter().all(|code| *code == slip), "{slip} taken for {:?}", review.causes);
            }
        });
        assert!(
            spoilt.get() >= 20 && 100 * named.get() >= 95 * spoilt.get(),
            "{slip}: {} of {}",
            named.get(),
            spoilt.get()
        );
    });
}

#[test]
fn a_thousand_sound_sheets_raise_no_alarm() {
    for_all(1000, walls(), |wall| {
        let review = review(wall, &sheet(wall, "", false));
        assert!(
            review.findings.len() >= 24 && review.findings.iter().all(|finding| finding.verdict == Verdict::Agrees),
            "{:?}",
            review.findings
        );
        assert!(review.passes());
    });
}

#[test]
fn a_stale_input_is_named_with_its_value() {
    use crate::case::Key;
    for_all(8, walls(), |wall| {
        let wall = Wall { kh: if wall.kh == 0.12 { 0.15 } else { wall.kh }, ..wall };
        let earlier = [
            (Key::Phi, Wall { phi: wall.phi + 2.0, ..wall }, wall.phi + 2.0),
            (Key::Kh, Wall { kh: 0.12, ..wall }, 0.12),
            (Key::Gamma, Wall { gamma: 140.0, ..wall }, 140.0),
        ];
        for (key, earlier, value) in earlier {
            assert_eq!(
                review(wall, &sheet(earlier, "", false)).causes.first().and_then(|cause| cause.stale),
                Some((key, value))
            );
        }
    });
}

#[test]
fn one_number_is_not_enough_for_a_stale_input_and_the_unsafe_side_is_told() {
    let wall = Wall { phi: 34.0, delta: 17.0, slope: 0.0, batter: 0.0, kh: 0.15, kv: 0.0, gamma: 120.0, height: 10.0 };
    for (stated, unsafe_side) in
        [("Kae=0.3111", true), ("Kae=0.4444", false), ("Kpe=6.543", true), ("Kae_den=2.71828", true)]
    {
        let review = review(wall, stated);
        assert!(review.causes.is_empty() && review.diagnosis[0].code == "first-departure");
        assert_eq!((review.findings[0].verdict, review.findings[0].unsafe_side), (Verdict::Differs, Some(unsafe_side)));
    }
}

#[test]
fn causes_that_fit_alike_are_listed_and_none_is_named() {
    let wall = Wall { phi: 34.0, delta: 17.0, slope: 0.0, batter: 0.0, kh: 0.15, kv: 0.0, gamma: 120.0, height: 10.0 };
    let larger = sheet(Wall { gamma: 130.0, ..wall }, "", false);
    let thrusts: Vec<&str> = larger.split(' ').filter(|pair| pair.starts_with("Pa")).collect();
    let review = review(wall, &thrusts.join(" "));
    assert!(
        review.causes.is_empty()
            && review.diagnosis[0].text.contains("gamma = 130")
            && review.diagnosis[0].text.contains("height"),
        "{:?}",
        review.diagnosis
    );
}
