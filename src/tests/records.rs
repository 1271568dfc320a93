//! The sliding block and the regressions on it, in records that are made here.

mod reading;
mod walls;

use super::*;
use crate::calc::Units;
use crate::case::Record;
use crate::input::records::{RecordOptions, read_record};
use crate::methods::Suite;

/// In mm/s².
const G: f64 = 9806.65;

/// From times and accelerations in g.
fn record(samples: &[(f64, f64)]) -> Record {
    let text: String = samples.iter().map(|(time, value)| format!("{time:e} {value:e}\n")).collect();
    read_record("made.txt", text.as_bytes(), RecordOptions::default()).unwrap()
}

fn result(samples: &[(f64, f64)], ky: f64, pga: Option<f64>, key: &str) -> f64 {
    let records = [record(samples)];
    Suite::of(&records, ky, pga).runs[0].results(Units::Si).iter().find(|result| result.key == key).unwrap().value
}

fn slid(samples: &[(f64, f64)], ky: f64) -> f64 {
    result(samples, ky, None, "d_normal")
}

/// Uneven steps, and accelerations of which half are round, to meet ky exactly.
fn any_record() -> impl Strategy<Value = Vec<(f64, f64)>> {
    prop::collection::vec((0.002..0.1, -1.0..1.0, any::<bool>()), 2..60).prop_map(|steps: Vec<(f64, f64, bool)>| {
        let (mut samples, mut time) = (vec![(0.0, 0.05)], 0.0);
        for (step, value, is_round) in steps {
            time += step;
            samples.push((time, if is_round { (value * 4.0).round() / 8.0 } else { value }));
        }
        samples
    })
}

fn any_ky() -> impl Strategy<Value = f64> {
    prop_oneof![0.01..0.8, Just(0.125), Just(0.25)]
}

fn divided(samples: &[(f64, f64)], parts: u32) -> Vec<(f64, f64)> {
    let mut finer = vec![samples[0]];
    for &[(t0, a0), (t1, a1)] in samples.array_windows() {
        let shares = (1..=parts).map(|part| f64::from(part) / f64::from(parts));
        finer.extend(shares.map(|share| (t0 + share * (t1 - t0), a0 + share * (a1 - a0))));
    }
    finer
}

#[test]
fn the_block_meets_the_closed_forms() {
    for (pulse, time, ky) in [(0.5, 0.2, 0.1), (0.31, 1.5, 0.3), (2.0, 0.05, 0.02)] {
        let wanted = G * pulse * time * time * (pulse - ky) / (2.0 * ky);
        // The block comes to rest after the record, then within it.
        assert_near(slid(&[(0.0, pulse), (time, pulse)], ky), wanted, 1e-12);
        assert_near(slid(&[(0.0, pulse), (time, pulse), (time + 1e-11, 0.0), (99.0, 0.0)], ky), wanted, 1e-8);
        assert_eq!(result(&[(0.0, pulse), (time, pulse)], ky, None, "d_inverse"), 0.0);
    }
    assert_near(slid(&[(0.0, 0.0), (1.0, 1.0), (2.0, 0.0)], 0.5), 47.0 * G / 192.0, 1e-12);
    assert_near(slid(&[(0.0, 1.0), (1.0, -3.0)], 0.5), G / 192.0, 1e-12);
}

#[test]
fn dividing_the_steps_changes_nothing() {
    for_all(300, (any_record(), any_ky()), |(samples, ky)| {
        let (coarse, fine) = (slid(&samples, ky), slid(&divided(&samples, 2), ky));
        assert!((coarse - fine).abs() <= 1e-9 * coarse + 1e-9, "{coarse} and {fine}");
    });
}

/// The sliding velocity is the integral of the excess less its lowest value so far, which needs no starts or stops.
#[test]
fn the_block_agrees_with_the_running_minimum_of_the_integral() {
    for_all(60, (any_record(), any_ky()), |(samples, ky)| {
        let (mut integral, mut lowest, mut velocity, mut distance) = (0.0, 0.0_f64, 0.0, 0.0);
        for &[(t0, a0), (t1, a1)] in divided(&samples, 400).array_windows() {
            integral += (t1 - t0) * ((a0 + a1) / 2.0 - ky);
            lowest = lowest.min(integral);
            distance += (t1 - t0) * (velocity + integral - lowest) / 2.0;
            velocity = integral - lowest;
        }
        let (wanted, got) = (G * (distance + velocity * velocity / (2.0 * ky)), slid(&samples, ky));
        assert!((got - wanted).abs() <= 1e-4 * wanted + 1e-4, "{got} is not {wanted}");
    });
}

#[test]
fn the_displacement_falls_as_ky_rises_and_ends_at_the_peak() {
    for_all(100, any_record(), |samples| {
        let peak = samples.iter().fold(0.0, |peak, (_, value)| value.max(peak));
        let slides: Vec<f64> = (1..=8).map(|eighths| slid(&samples, peak * f64::from(eighths) / 8.0)).collect();
        assert!(slides.is_sorted_by(|a, b| a > b) && slides[7] == 0.0, "{slides:?}");
    });
}

#[test]
fn scaling_the_record_and_ky_scales_the_displacement() {
    for_all(200, (any_record(), any_ky(), 0.2..4.0), |(samples, ky, factor): (_, _, f64)| {
        let peak = samples.iter().fold(0.0, |peak, (_, value)| value.abs().max(peak));
        let wanted = slid(&samples, ky);
        assert_near(result(&samples, factor * ky, Some(factor * peak), "d_normal"), factor * wanted, 1e-8);
        let turned: Vec<_> = samples.iter().map(|(time, value)| (*time, -factor * value)).collect();
        assert_near(result(&turned, factor * ky, None, "d_inverse"), factor * wanted, 1e-8);
        let slower: Vec<_> = samples.iter().map(|(time, value)| (factor * time + 3.0, *value)).collect();
        assert_near(slid(&slower, ky), factor * factor * wanted, 1e-8);
    });
}

#[test]
fn the_measures_of_a_sine_are_its_integrals() {
    use std::f64::consts::{PI, TAU};
    // Twenty cycles of 0.5 s, scaled from 0.2 to 0.3 g.
    let sine: Vec<_> = (0..=10_000).map(|n| f64::from(n) / 1000.0).map(|t| (t, 0.2 * (TAU * t / 0.5).sin())).collect();
    let of = |key| result(&sine, 0.1, Some(0.3), key);
    assert_near(of("scale"), 1.5, 1e-12);
    assert_near(of("pga"), 0.3, 1e-12);
    assert_near(of("pgv"), 2.0 * 0.3 * G * 0.5 / TAU, 2e-5);
    assert_near(of("arias"), PI / (2.0 * 9.80665) * (0.3_f64 * 9.80665).powi(2) / 2.0 * 10.0, 1e-9);
    assert_near(of("duration"), 9.0, 1e-6);
}

/// The expected values are from a separate implementation.
#[test]
fn the_regressions_give_the_same_in_both_systems() {
    let keys = ["d_saygili_rathje", "d_saygili_rathje_84", "d_bray_macedo", "d_bray_macedo_84"];
    for (pairs, wanted) in [
        ("kh=0.1 pga=0.4 pgv=400mm/s magnitude=7", [177.567788, 304.707543, 88.579910, 181.981509]),
        ("kh=0.2 pga=0.35 pgv=500mm/s magnitude=7.5", [23.428236, 47.516871, 24.649077, 50.639881]),
        ("kh=0.2 pga=0.2 magnitude=7.5", [0.0; 4]),
    ] {
        let [si, us] = ["si", "us"].map(|units| calculate(&format!("units={units} phi=35 {pairs}")));
        for (key, wanted) in keys.into_iter().zip(wanted) {
            assert_near(si.get(key), wanted, 1e-7);
            assert_near(us.get(key), wanted / 25.4, 1e-7);
        }
    }
    let without = calculate("units=si phi=35 kh=0.2 pga=0.2");
    assert!(without.value("d_bray_macedo").is_none() && without.value("d_saygili_rathje") == Some(0.0));
}

#[test]
fn saygili_rathje_is_flagged_outside_the_range_of_its_fit() {
    for (kh, is_outside) in [(0.04, true), (0.05, false), (0.3, false), (0.31, true)] {
        let sheet = calculate(&format!("units=si phi=38 kh={kh} pga=0.5 pgv=400")).sheet;
        assert_eq!(sheet.caveat(sheet.computed("d_saygili_rathje").unwrap()).is_some(), is_outside, "{kh}");
    }
}
