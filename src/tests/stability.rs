//! Sliding, overturning, bearing and the yield acceleration.

mod codes;
mod everyday;

use super::*;
use crate::CheckStatus;

const GRAVITY: &str = "section=gravity top_width=0.8 gamma_wall=24 base_mu=0.6";
const CANTILEVER: &str =
    "section=cantilever batter=0 toe=0.8 stem_base=0.5 top_width=0.3 base_thickness=0.5 gamma_wall=24 base_mu=0.6";

/// A wall 5 m high: its pairs, its base width, and whether it is a cantilever.
fn any_section() -> impl Strategy<Value = (String, f64, bool)> {
    (usual_wall(), 0..10, 30..55, any::<bool>()).prop_map(|(wall, slope, base, cantilever)| {
        let base = f64::from(base) / 10.0;
        (
            format!(
                "{wall} height=5 slope={slope} base_width={base} {}",
                if cantilever { CANTILEVER } else { GRAVITY }
            ),
            base,
            cantilever,
        )
    })
}

/// The weight of a polygon, and its moments about the two axes.
fn polygon(corners: &[(f64, f64)], unit_weight: f64) -> [f64; 3] {
    let edges = corners.iter().zip(corners.iter().cycle().skip(1));
    edges.fold([0.0; 3], |[w, x, y], (a, b)| {
        let cross = unit_weight * (a.0 * b.1 - b.0 * a.1);
        [w + cross / 2.0, x + cross * (a.0 + b.0) / 6.0, y + cross * (a.1 + b.1) / 6.0]
    })
}

#[test]
fn forces_and_moments_balance_and_the_base_pressure_carries_the_load() {
    for_all(40, any_section(), |(wall, base, cantilever)| {
        let c = calculate(&wall);
        let input = |key| c.case.number(key).unwrap();
        let (kh, kv, slope) =
            (input(crate::case::Key::Kh), input(crate::case::Key::Kv), input(crate::case::Key::Slope).to_radians());
        let batter = input(crate::case::Key::Batter).to_radians();
        let ([weight, moment_x, moment_y], inclination) = if cantilever {
            let concrete = polygon(
                &[(0.0, 0.0), (base, 0.0), (base, 0.5), (1.3, 0.5), (1.3, 5.0), (1.0, 5.0), (0.8, 0.5), (0.0, 0.5)],
                24.0,
            );
            let soil = polygon(&[(1.3, 0.5), (base, 0.5), (base, 5.0 + (base - 1.3) * slope.tan()), (1.3, 5.0)], 19.0);
            ([0, 1, 2].map(|part| concrete[part] + soil[part]), slope)
        } else {
            let crest = base - 5.0 * batter.tan();
            (
                polygon(&[(0.0, 0.0), (base, 0.0), (crest, 5.0), (crest - 0.8, 5.0)], 24.0),
                input(crate::case::Key::Delta).to_radians() + batter,
            )
        };
        let (thrust, height) = (c.get("Pae"), c.get("h_ae"));
        let (vertical, horizontal) =
            (weight * (1.0 - kv) + thrust * inclination.sin(), thrust * inclination.cos() + kh * weight);
        assert_near(c.get("W_wall"), weight, 1e-10);
        assert_near(c.get("fs_sliding_seismic"), 0.6 * vertical / horizontal, 1e-10);
        let about_toe = moment_x * (1.0 - kv)
            + thrust * (inclination.sin() * (base - height * batter.tan()) - inclination.cos() * height)
            - kh * moment_y;
        assert!((vertical * (base / 2.0 - c.get("ecc_seismic")) - about_toe).abs() < 1e-8);

        // The straight line from q_max that has its resultant in the right place, with no tension.
        let (q_max, from_edge) = (c.get("q_max_seismic"), base / 2.0 - c.get("ecc_seismic").abs());
        let least = q_max * (3.0 * from_edge - base) / (2.0 * base - 3.0 * from_edge);
        assert_near(if least >= 0.0 { (q_max + least) / 2.0 * base } else { q_max * 1.5 * from_edge }, vertical, 1e-10);
    });
}

#[test]
fn the_sliding_factor_at_ky_is_one() {
    for_all(20, any_section(), |(wall, ..)| {
        let wall = format!("{wall} phi=40 slope=0 surcharge=10 toe_passive=0.3 passive_height=0.8");
        let ky = calculate(&wall).get("ky");
        assert_near(calculate(&format!("{wall} kh={ky} kv=0")).get("fs_sliding_seismic"), 1.0, 1e-7);
    });
}

#[test]
fn no_shaking_gives_the_static_checks() {
    for_all(20, any_section(), |(wall, ..)| {
        let c = calculate(&format!("{wall} kh=0 kv=0 surcharge=10 toe_passive=1 passive_height=1"));
        for key in ["fs_sliding", "fs_overturning", "ecc", "q_max"] {
            assert_near(c.get(&format!("{key}_seismic")), c.get(&format!("{key}_static")), 1e-10);
        }
    });
}

#[test]
fn the_suggested_width_passes_for_both_signs_and_a_centimetre_less_does_not() {
    for_all(6, any_section(), |(wall, ..)| {
        let wall = format!("{wall} batter=0 q_allow=400");
        let least = calculate_to(Depth::Results, &format!("{wall} base_width=1.5")).get("least_base_width");
        let passes = |base: f64| {
            cases(&format!("{wall} base_width={base}"))
                .unwrap()
                .iter()
                .all(|case| methods::calculate(case, Depth::Study).unwrap().is_satisfactory())
        };
        assert!(passes(least) && !passes(least - 0.01), "{least}");
    });
}

#[test]
fn a_resultant_outside_the_base_fails_and_says_so() {
    let c = calculate(&format!("units=si phi=30 kh=0.3 gamma=19 height=5 base_width=1.2 {GRAVITY}"));
    assert_eq!(c.value("q_max_seismic"), None);
    assert!(c.checks().any(|check| check == ("Bearing, seismic", CheckStatus::Fail)));
    assert!(c.messages()[0].text.contains("resultant outside the base"));
}

#[test]
fn a_wall_that_tips_first_gets_no_displacement() {
    let c = calculate(
        "units=si phi=35 delta=20 gamma=19 height=5 kh=0.1 pga=0.3 section=gravity base_width=2.2 top_width=2 gamma_wall=24 base_friction=35",
    );
    assert!(c.says("tips-first") && c.value("ky").is_some() && c.value("d_richards_elms").is_none());
}

#[test]
fn a_section_that_cannot_be_built_is_refused() {
    for (section, pairs, words) in [
        (CANTILEVER, "base_width=1.3", "no heel"),
        (GRAVITY, "base_width=0.5", "wider than"),
        (CANTILEVER, "base_width=9 slope=-31", "falls to the base slab"),
    ] {
        let refusal =
            cases(&format!("units=si phi=34 kh=0.1 gamma=19 height=5 {section} {pairs}")).unwrap_err().to_string();
        assert!(refusal.contains(words), "{refusal}");
    }
}

#[test]
fn a_slope_gives_the_same_wall_however_it_is_typed() {
    for_all(12, (4..24, 30..55), |(slope, base): (i32, i32)| {
        let wall = format!(
            "units=si phi=36 delta=20 kh=0.08 gamma=19 height=5 base_width={} {CANTILEVER}",
            f64::from(base) / 10.0
        );
        let endless = calculate(&format!("{wall} slope={slope}"));
        let rise = 4000.0 * f64::from(slope).to_radians().tan();
        for ground in [format!("slope={slope} slope_height=700"), format!("ground=4000_{rise}")] {
            let typed = calculate(&format!("{wall} {ground}"));
            assert_near(typed.get("delta_plane"), slope.into(), 1e-9);
            for key in ["fs_sliding_static", "fs_sliding_seismic", "q_max_seismic"] {
                assert_near(typed.get(key), endless.get(key), 1e-5);
            }
        }
    });
}

#[test]
fn the_thrust_on_the_heel_plane_follows_the_flattest_chord() {
    // The heel is 2 m long. Where the ground rises 1 m over it, the plane is 6 m high.
    let wall = format!("units=si phi=33 kh=0.05 gamma=19 height=5 base_width=3.3 {CANTILEVER}");
    let of_gradient = |gradient: f64| gradient.atan().to_degrees();
    for (ground, wanted) in [
        ("ground=2_0.2;40_15", of_gradient(0.1)),
        ("ground=2_1;8_1.9;14_5", of_gradient(0.15)),
        ("ground=2_1;8_3.4", of_gradient(0.2)),
        ("ground=2_1;8_1;14_-2", of_gradient(-0.25)),
        ("ground=2_1;8_-4.5", -33.0),
        ("slope=-38", -33.0),
    ] {
        assert_near(calculate(&format!("{wall} {ground}")).get("delta_plane"), wanted, 1e-12);
    }
    let warns = |delta: u8| calculate(&format!("{wall} ground=2_1;8_3.4 heel_delta={delta}")).says("heel-delta-high");
    assert!(!warns(11) && warns(12));
}
