//! Coulomb and Mononobe–Okabe against independent methods.

use std::cell::Cell;

use super::*;
use crate::calc::Absent;

#[test]
fn closed_forms_equal_the_wedge_search_over_the_whole_range() {
    let compared = Cell::new(0);
    for_all(3000, any_wall(), |wall| {
        let calculation = calculate(&format!("{wall} units=si gamma=18 height=6 pga=0.5"));
        let sheet = &calculation.sheet;
        assert!(
            sheet.entries().all(|(_, entry)| entry.value != Err(Absent::NotFinite)),
            "{:?}",
            calculation.messages()
        );
        assert!(sheet.cross_checks.iter().all(|check| check.agrees), "{:?}", calculation.messages());
        compared.set(compared.get() + sheet.cross_checks.len());
    });
    assert!(compared.get() > 4000, "only {} wedges existed", compared.get());
}

#[test]
fn no_shaking_gives_coulomb() {
    for_all(200, any_wall(), |wall| {
        let calculation = calculate(&format!("{wall} kh=0 kv=0"));
        for (still, shaken) in [("Ka", "Kae"), ("Kp", "Kpe"), ("alpha_a", "alpha_ae"), ("alpha_p", "alpha_pe")] {
            assert_eq!(calculation.value(still), calculation.value(shaken));
        }
    });
}

#[test]
fn rankines_case_gives_rankine() {
    for_all(200, (15.0..50.0, -0.95..0.95), |(phi, share): (f64, f64)| {
        let calculation =
            calculate(&format!("analysis=rankine phi={phi} slope={} delta=3 batter=5 kh=0.01", share * phi));
        let (cos_slope, cos_phi) = ((share * phi).to_radians().cos(), phi.to_radians().cos());
        let root = (cos_slope.powi(2) - cos_phi.powi(2)).sqrt();
        assert_near(calculation.get("Ka"), cos_slope * (cos_slope - root) / (cos_slope + root), 1e-10);
        assert_near(calculation.get("Kp"), cos_slope * (cos_slope + root) / (cos_slope - root), 1e-10);
        assert_near(calculation.get("Kp_curved"), calculation.value("Kp").unwrap(), 1e-7);
        assert!(calculation.says("rankine-overrides"));
    });
}

#[test]
fn us_and_si_agree() {
    // The sizes of the units are NIST's.
    let sizes = [
        ("ft", 0.3048),
        ("pcf", 0.157_087_5),
        ("psf", 0.047_880_26),
        ("lb/ft", 0.014_593_9),
        ("lb·ft/ft", 0.004_448_222),
        ("in", 25.4),
        ("in/s", 25.4),
    ];
    for_all(50, usual_wall(), |wall| {
        let wall = format!("{wall} slope=5 pga=0.5 gamma=19kN/m3 height=5m surcharge=10kPa");
        let (si, us) = (calculate(&wall), calculate(&format!("{wall} units=us")));
        assert_eq!(si.results().count(), us.results().count());
        for result in us.results() {
            let size = sizes.iter().find(|(unit, _)| *unit == result.unit).map_or(1.0, |(_, size)| *size);
            assert_near(result.value * size, si.get(result.key), 1e-6);
        }
    });
}

#[test]
fn the_limit_is_where_the_wedge_ends() {
    for_all(100, usual_wall(), |wall| {
        let limit = calculate(&format!("{wall} slope=12")).get("kh_limit");
        let [at, past] = [limit, limit * 1.000_001].map(|kh| calculate(&format!("{wall} slope=12 kh={kh}")));
        assert!(at.value("Kae").is_some() && at.says("near-limit") && at.is_satisfactory(), "{:?}", at.messages());
        assert!(past.value("Kae").is_none() && past.says("no-active-wedge") && past.value("Pa").is_some());
    });
}

#[test]
fn the_plane_is_found_where_its_rise_and_run_both_vanish() {
    // The thrust of a wedge on a smooth vertical wall, scanned plane by plane.
    let thrust = |alpha: f64| (alpha - 45.0).to_radians().tan() / (alpha.to_radians().tan() + 1.0);
    let best = (4500..9000)
        .map(|hundredths| f64::from(hundredths) / 100.0)
        .max_by(|a, b| thrust(*a).total_cmp(&thrust(*b)))
        .unwrap();
    assert!((calculate("phi=45 slope=-45 kh=0").get("alpha_a") - best).abs() < 0.01);
}

#[test]
fn a_real_root_is_not_taken_for_a_passive_wedge() {
    let calculation = calculate("phi=40 delta=30 slope=30 kh=0.1");
    assert!(
        calculation.value("Kpe").is_none() && calculation.says("no-passive-wedge") && calculation.is_satisfactory()
    );
    assert!(!calculate("phi=40 delta=30 kh=0.1 passive_slope=30").is_satisfactory());
}

#[test]
fn the_curved_surface_is_never_above_the_plane() {
    for_all(300, usual_wall(), |wall| {
        let calculation = calculate(&format!("{wall} batter=-3 delta=14"));
        assert!(
            calculation.get("Kp_curved") <= calculation.get("Kp")
                && calculation.get("Kpe_curved") <= calculation.get("Kpe")
        );
    });
}

#[test]
fn the_pressure_diagram_has_the_thrust_and_its_moment() {
    for_all(50, usual_wall(), |wall| {
        let c = calculate(&format!("{wall} height=6 surcharge=10"));
        let (top, base) = (c.get("p_a_top") + c.get("dp_top"), c.get("p_a_base") + c.get("dp_base"));
        assert_near((top + base) / 2.0 * 6.0, c.get("Pae_h"), 1e-12);
        assert_near(top * 3.0 * 4.0 + base * 3.0 * 2.0, c.get("Mo"), 1e-12);
    });
}

#[test]
fn the_rules_for_kh_give_the_values_worked_by_hand() {
    let wall = "units=us phi=36 gamma=120 height=20 pga=0.4";
    assert_near(calculate(&format!("{wall} kh_rule=pga kh_factor=0.5")).get("kh"), 0.2, 1e-12);
    // 1 + 0.01 × 20 × (0.5 × 0.6/0.4 − 1) = 0.95
    assert_near(calculate(&format!("{wall} kh_rule=gec11 fv_s1=0.6 rock=yes")).get("kh"), 0.95 * 1.2 * 0.4, 1e-12);
    let signs = cases(&format!("{wall} kh_rule=eurocode8 r=2")).unwrap();
    assert_eq!(signs.iter().map(|case| crate::calculate(case).unwrap().get("kv")).collect::<Vec<_>>(), [0.1, -0.1]);
    assert_near(
        calculate(&format!("{wall} kh_rule=displacement allowable_displacement=2")).get("d_richards_elms"),
        2.0,
        1e-10,
    );
}

#[test]
fn a_restrained_wall_takes_the_load_worked_by_hand() {
    let c = calculate(
        "units=si wall=restrained phi=30 kh=0.65 gamma=20 height=4 surcharge=10 water_height=2 gamma_sat=21.81",
    );
    // Effective stress 10, 50 and 74 kPa at depths of 0, 2 and 4 m.
    assert_near(c.get("P0"), 0.5 * (60.0 + 124.0), 1e-12);
    assert_near(c.get("P0e"), 92.0 + 0.65 * 21.81 * 16.0 + 19.62, 1e-12);
    assert!(c.says("no-active-wedge") && c.is_satisfactory());
}
