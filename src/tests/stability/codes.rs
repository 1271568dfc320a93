//! Load and resistance factors, against a block worked by hand.

use super::super::pages::{package_of, words_on};
use super::*;

/// 3 m wide and 4 m high, so it weighs 288 kN/m at 1.5 m from the toe.
const BLOCK: &str =
    "units=si phi=30 gamma=18 height=4 section=gravity base_width=3 top_width=3 gamma_wall=24 base_mu=0.5";
const WEIGHT: f64 = 288.0;

/// The thrusts of the soil and of a 12 kPa surcharge on a smooth back.
fn thrusts(phi: f64) -> (f64, f64) {
    let ka = (1.0 - phi.sin()) / (1.0 + phi.sin());
    (0.5 * ka * 18.0 * 16.0, ka * 12.0 * 4.0)
}

/// ΣH, and the overturning moment.
fn pushed(phi: f64, on_soil: f64, on_live: f64) -> (f64, f64) {
    let (soil, live) = thrusts(phi);
    (on_soil * soil + on_live * live, on_soil * soil * 4.0 / 3.0 + on_live * live * 2.0)
}

fn weakened(phi: f64) -> f64 {
    (phi.to_radians().tan() / 1.25).atan()
}

#[test]
fn a_block_to_aashto() {
    let c = calculate(&format!("{BLOCK} kh=0 surcharge=12 design=aashto q_nominal=500 resist_sliding=0.9"));
    let (sideways, moment) = pushed(30f64.to_radians(), 1.5, 1.75);
    assert_near(c.get("sliding_strength"), sideways / (0.9 * 0.9 * WEIGHT * 0.5), 1e-7);
    assert_near(c.get("eccentricity_strength"), moment / (0.9 * WEIGHT), 1e-7);
    let pressure = |factor: f64| factor * WEIGHT / (3.0 - 2.0 * moment / (factor * WEIGHT));
    assert_near(c.get("bearing_strength"), pressure(0.9).max(pressure(1.25)) / (0.55 * 500.0), 1e-7);
    assert_near(c.get("sum_h_strength_iv_heavy"), 1.5 * 48.0, 1e-7);
    assert!(c.value("fs_sliding_static").is_none() && c.value("sliding_extreme_a").is_none());
    assert!(c.checks().any(|check| check == ("Bearing, Service", CheckStatus::NotChecked)));
}

#[test]
fn thrust_and_inertia_do_not_peak_together_unless_caltrans_says_so() {
    for kh in [0.1_f64, 0.4] {
        let (phi, psi) = (30f64.to_radians(), kh.atan());
        let root = (phi.sin() * (phi - psi).sin() / psi.cos()).sqrt();
        let thrust = 144.0 * ((phi - psi).cos() / psi.cos() / (1.0 + root)).powi(2);
        let c = calculate(&format!("{BLOCK} kh={kh} design=aashto"));
        assert_near(c.get("sum_h_extreme_a_light"), thrust + 0.5 * kh * WEIGHT, 1e-9);
        assert_near(c.get("sum_h_extreme_b_light"), (0.5 * thrust).max(48.0) + kh * WEIGHT, 1e-9);
        let c = calculate(&format!("{BLOCK} kh={kh} design=aashto seismic_combination=full"));
        let eccentricity = (thrust * 4.0 / 3.0 + kh * WEIGHT * 2.0) / WEIGHT;
        assert_near(c.get("eccentricity_extreme"), eccentricity / (3.0 * (1.0 / 3.0 + 0.4) / 2.0), 1e-9);
    }
}

#[test]
fn a_block_to_the_eurocode() {
    let wall = format!("{BLOCK} kh=0 surcharge=12 foundation_phi=36 foundation_gamma=20");
    // Annex D, for a strip at the surface.
    let capacity = |phi: f64, (sideways, moment): (f64, f64)| {
        let depth = (std::f64::consts::PI * phi.tan()).exp() * (1.0 + phi.sin()) / (1.0 - phi.sin());
        let width = 3.0 - 2.0 * moment / WEIGHT;
        (width, 20.0 * width * (depth - 1.0) * phi.tan() * (1.0 - sideways / WEIGHT).powi(3))
    };
    let c = calculate(&format!("{wall} design=ec7-da1"));
    let load = pushed(weakened(30.0), 1.0, 1.3);
    assert_near(c.get("sliding_da1_2"), load.0 / (WEIGHT * 0.4), 1e-7);
    let (width, ultimate) = capacity(weakened(36.0), load);
    assert_near(c.get("bearing_da1_2"), WEIGHT / width / ultimate, 1e-6);
    assert_near(c.get("overturning_equ"), pushed(weakened(30.0), 1.1, 1.5).1 / (0.9 * WEIGHT * 1.5), 1e-7);

    let c = calculate(&format!("{wall} design=ec7-da2-star"));
    assert_near(c.get("sliding_da2"), pushed(30f64.to_radians(), 1.35, 1.5).0 / (WEIGHT * 0.5 / 1.1), 1e-7);
    let (width, ultimate) = capacity(36f64.to_radians(), pushed(30f64.to_radians(), 1.0, 1.0));
    assert_near(c.get("bearing_da2"), 1.35 * WEIGHT / width / (ultimate / 1.4), 1e-6);
}

#[test]
fn what_has_no_number_fails() {
    let c = calculate(&format!("{BLOCK} kh=0 slope=27 design=ec7-da1"));
    assert!(c.value("sliding_da1_1").is_some() && c.value("sliding_da1_2").is_none());
    assert!(
        c.checks().any(|check| check == ("Sliding, DA1-2", CheckStatus::Fail)) && c.says("verification-incomplete")
    );
    assert!(c.says("no-design-wedge"));
    let c = calculate(&format!("{BLOCK} kh=0.2 slope=15 design=ec7-da2"));
    assert!(c.value("Pae").is_some() && c.says("no-design-wedge"));
    assert!(c.checks().any(|check| check == ("Overturning, Seismic", CheckStatus::Fail)));
    // No resistance was given, and none could help.
    let c = calculate(&format!("{BLOCK} kh=0 base_width=1 top_width=1 design=aashto"));
    assert!(c.checks().any(|check| check == ("Bearing, Strength I", CheckStatus::Fail)));
}

#[test]
fn the_ibc_reduces_the_earthquake_for_stability_and_not_for_the_stem() {
    let wall = format!("units=si phi=33 gamma=19 height=5 kh=0.2 base_width=4 {CANTILEVER}");
    let [ibc, reduced, whole] =
        ["design=ibc", "seismic_factor=0.7", ""].map(|more| calculate(&format!("{wall} {more}")));
    assert_near(ibc.get("fs_sliding_seismic"), reduced.get("fs_sliding_seismic"), 1e-12);
    assert_near(ibc.get("stem_moment_seismic"), whole.get("stem_moment_seismic"), 1e-12);
    assert!(reduced.get("stem_moment_seismic") < 0.95 * whole.get("stem_moment_seismic"));
}

#[test]
fn traffic_is_a_height_of_soil_from_the_table() {
    for (word, feet, soil) in [
        ("at-wall", 3.0, 5.0),
        ("at-wall", 7.5, 4.25),
        ("abutment", 15.0, 2.5),
        ("abutment", 30.0, 2.0),
        ("clear", 6.0, 2.0),
    ] {
        let c = calculate(&format!("units=us phi=30 kh=0 gamma=120 height={feet} traffic={word}"));
        assert_near(c.get("Pa"), 120.0 * feet * (feet / 2.0 + soil) / 3.0, 1e-7);
        let c = calculate(&format!("units=si phi=30 kh=0 gamma=19 height={} traffic={word}", feet * 0.3048));
        assert_near(c.get("h_eq"), soil * 0.3048, 1e-9);
    }
}

#[test]
fn the_least_base_width_is_the_narrowest_that_passes_under_each_code() {
    for design in ["ibc", "aashto", "ec7-da1", "ec7-da2", "ec7-da2-star"] {
        let wall = format!("units=si phi=35 gamma=19 height=4 kh=0.08 foundation_phi=35 {CANTILEVER} design={design}");
        let least = calculate_to(Depth::Results, &format!("{wall} base_width=1.7")).get("least_base_width");
        let passes = |width: f64| calculate(&format!("{wall} base_width={width}")).is_satisfactory();
        assert!(passes(least) && !passes(least - 0.01), "{design}: {least}");
    }
}

#[test]
fn a_code_that_is_named_and_not_applied_draws_a_warning() {
    let warns = |more: &str| calculate(&format!("{BLOCK} kh=0.1 {more}")).says("code-not-applied");
    assert!(
        warns("code=BS_EN_1997-1")
            && warns("code=AASHTO_LRFD,_9th design=ec7-da1")
            && warns("code=Eurocode_7 design=ibc")
    );
    assert!(!warns("code=NF_EN_1997-1 design=ec7-da2") && !warns("code=County_standards") && !warns("code=IBC_2021"));
}

#[test]
fn no_package_claims_compliance_or_cites_a_clause_of_a_code() {
    for design in ["ibc", "aashto", "ec7-da1", "ec7-da2-star"] {
        let wall = format!(
            "units=si phi=35 gamma=19 height=4 kh=0.1 traffic=clear foundation_phi=35 base_width=4 {CANTILEVER}"
        );
        let c = calculate_to(Depth::Package, &format!("{wall} design={design}"));
        let of_code = |work: &str| ["aashto", "ibc", "eurocode7", "eurocode8"].contains(&work);
        let places = c.sheet.entries().filter(|(_, entry)| {
            ["sliding", "bearing", "ecc", "overturning", "design_", "q_", "h_eq"]
                .iter()
                .any(|start| entry.def.key.starts_with(start))
        });
        assert!(
            places
                .flat_map(|(_, entry)| entry.def.source.works())
                .all(|(work, place)| !of_code(work) || place.is_empty())
        );
        let words: String = package_of(&[c], false).0.pages().iter().map(words_on).collect();
        assert!(words.contains("mustconfirm") && !words.contains("omplies") && !words.contains("ompliant"), "{design}");
    }
}
