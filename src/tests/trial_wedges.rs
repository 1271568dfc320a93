//! The general trial wedge.

use super::*;
use crate::calc::figure::{Art, Point};

const RESULTS: [&str; 6] = ["Pa", "Pae", "h_a", "Mo", "kh_limit", "alpha_ae"];

fn assert_same(a: &str, b: &str, keys: &[&str], share: f64) {
    let (a, b) = (calculate(a), calculate(b));
    keys.iter().for_each(|key| assert_near(a.get(key), b.get(key), share));
}

#[test]
fn on_planar_ground_the_search_equals_the_closed_forms() {
    for_all(40, (usual_wall(), -15..12, 0..30), |(wall, slope, surcharge)| {
        let wall = format!("{wall} slope={slope} surcharge={surcharge}");
        // A load of nothing forces the search.
        assert_same(&format!("{wall} line_loads=1_0"), &wall, &RESULTS, 1e-6);
    });
}

#[test]
fn a_very_high_bench_equals_the_endless_slope() {
    for_all(20, (usual_wall(), 1..12), |(wall, slope)| {
        assert_same(
            &format!("{wall} slope={slope} slope_height=10000"),
            &format!("{wall} slope={slope}"),
            &RESULTS[..4],
            1e-6,
        );
    });
}

#[test]
fn redundant_points_change_nothing() {
    for_all(15, usual_wall(), |wall| {
        assert_same(
            &format!("{wall} ground=0_0;1_0;2_0;3_0.5;4_1;4_1;6_2;30_2"),
            &format!("{wall} ground=2_0;6_2"),
            &RESULTS,
            1e-5,
        );
    });
}

#[test]
fn surcharge_never_lowers_the_thrust_and_cohesion_never_raises_it() {
    for_all(20, (usual_wall(), 0.5..20.0, 0.1..10.0), |(wall, some, more): (String, f64, f64)| {
        let thrust =
            |key: &str, value: f64| calculate(&format!("{wall} slope=25 slope_height=2 {key}={value}")).get("Pae");
        assert!(thrust("surcharge", some + more) > thrust("surcharge", some));
        assert!(thrust("cohesion", some + more) <= thrust("cohesion", some));
    });
}

/// The thrust on one plane of a vertical wall 5 m high, by summing thin vertical slices.
fn by_slices(ground: &[(f64, f64)], loads: &[(f64, f64)], alpha: f64) -> f64 {
    let level = |x: f64| {
        ground
            .windows(2)
            .find(|pair| x <= pair[1].0)
            .map_or(ground[ground.len() - 1].1, |p| p[0].1 + (x - p[0].0) * (p[1].1 - p[0].1) / (p[1].0 - p[0].0))
    };
    let (phi, delta, width) = (32_f64.to_radians(), 15_f64.to_radians(), 0.004);
    let (mut weight, mut mass, mut reach) = (0.0, 0.0, 0.0);
    for x in (0..).map(|slice| (f64::from(slice) + 0.5) * width) {
        let (floor, top) = (x * alpha.tan(), 5.0 + level(x));
        if floor >= top {
            break;
        }
        let wet = (1.5 - floor).max(0.0);
        let dry = 19.0 * (top - floor - wet) + 8.0;
        (weight, mass, reach) = (weight + width * (dry + (21.0 - 9.81) * wet), mass + width * (dry + 21.0 * wet), x);
    }
    let load: f64 = loads.iter().filter(|(x, _)| *x <= reach).map(|(_, load)| load).sum();
    ((weight + load) * 0.95 * (alpha - phi).sin() + 0.2 * (mass + load) * (alpha - phi).cos()
        - 1.0 * reach / alpha.cos() * phi.cos())
        / (alpha - phi - delta).cos()
}

#[test]
fn a_dense_scan_never_beats_the_search() {
    let stretches = proptest::collection::vec((0.5..3.0, -0.6..1.2), 1..6);
    for_all(
        10,
        (stretches, proptest::collection::vec((0.5..10.0, 10.0..120.0), 1..3)),
        |(stretches, loads): (Vec<Point>, Vec<Point>)| {
            let ground = stretches.iter().fold(vec![(0.0, 0.0)], |mut points, (run, rise)| {
                points.push((points[points.len() - 1].0 + run, points[points.len() - 1].1 + rise));
                points
            });
            let typed =
                |pairs: &[(f64, f64)]| pairs.iter().map(|(x, y)| format!("{x}_{y}")).collect::<Vec<_>>().join(";");
            let site = "units=si phi=32 delta=15 kh=0.2 kv=0.05 gamma=19 height=5 surcharge=8 cohesion=1 water_height=1.5 gamma_sat=21";
            let found =
                calculate(&format!("{site} ground={} line_loads={}", typed(&ground), typed(&loads))).get("Pae_wedge");
            let scanned = (200..880)
                .map(|tenths| by_slices(&ground, &loads, (f64::from(tenths) / 10.0).to_radians()))
                .fold(0.0, f64::max);
            // The slices are good to 0.02 %, and a scan can step past the jump at a load.
            assert!(scanned <= found * 1.0002 && scanned >= found * 0.99, "{scanned} against {found}");
        },
    );
}

#[test]
fn a_submerged_fill_has_a_lower_limit() {
    let calculation = calculate("units=si phi=30 kh=0.1 gamma=18 height=5 water_height=5 gamma_sat=20");
    assert_near(calculation.get("kh_limit"), 30_f64.to_radians().tan() * (20.0 - 9.81) / 20.0, 1e-12);
}

#[test]
fn any_site_gives_numbers_or_reasons() {
    let site = prop_oneof![
        Just("slope_height=2"),
        Just("cohesion=8"),
        Just("slope=0 ground=3_-1;3_1;9_-9"),
        Just("line_loads=0_40;3_60"),
        Just("water_height=3 gamma_sat=21")
    ];
    for_all(400, (any_wall(), site), |(wall, site)| {
        let Ok(cases) = cases(&format!("{wall} {site} units=si gamma=18 height=6")) else { return };
        let calculation = methods::calculate(&cases[0], Depth::Study).unwrap();
        assert!(
            !calculation.says("no-finite-value") && !calculation.says("cross-check-fails"),
            "{:?}",
            calculation.messages()
        );
        assert!(calculation.value("Pae").is_some() != calculation.says("no-active-wedge"));
    });
}

#[test]
fn what_cannot_exist_is_refused_by_name() {
    let faults = [
        ("ground=3_1;2_2", "crosses itself"),
        ("batter=30 ground=0.5_-2;4_0", "crosses the back face"),
        ("water_height=6 gamma_sat=21", "above the wall"),
        ("water_height=4 gamma_sat=21 ground=5_-2", "above the ground"),
        ("water_height=4 gamma_sat=9", "no more than water"),
        ("line_loads=2_-5", "negative"),
        ("surcharge=-5", "negative"),
    ];
    for (pairs, words) in faults {
        let refusal = cases(&format!("units=si phi=32 kh=0.1 gamma=19 height=5 {pairs}")).unwrap_err().to_string();
        assert!(refusal.contains(words), "{refusal}");
    }
}

/// What the bars show, and the summary's first row of that name.
fn bars_and_headline(calculation: &Calculation, label: &str) -> (Vec<f64>, Vec<f64>) {
    let sheet = &calculation.sheet;
    let bars = sheet.figures().find_map(|figure| if let Art::Bars(bars) = &figure.art { Some(bars) } else { None });
    let row = sheet.summary.iter().find(|row| row.label == label).unwrap();
    (
        bars.unwrap().iter().filter_map(|bar| sheet.value(bar.1)).collect(),
        row.vars().filter_map(|var| sheet.value(var)).collect(),
    )
}

#[test]
fn with_water_the_static_load_is_given_and_compared_like_with_like() {
    // Wholly submerged behind a smooth wall, the fill is Rankine's with a buoyant weight.
    let wall = "units=us phi=30 gamma=115 height=12 water_height=12 gamma_sat=128";
    let (buoyant, water) = (0.5 * (128.0 - 62.4) * 144.0, 0.5 * 62.4 * 144.0);
    for (kind, label, [load, moment], coefficient) in [
        ("", "Total horizontal load, with water", ["P_total_static", "Mo_a"], 1.0 / 3.0),
        ("wall=restrained", "Design thrust, with water", ["P0_total", "Mo_0"], 0.5),
    ] {
        let wanted = coefficient * buoyant + water;
        let still = calculate_to(Depth::Package, &format!("{wall} {kind} kh=0.000000000001"));
        assert_near(still.get(load), wanted, 1e-9);
        assert_near(still.get(moment), wanted * 4.0, 1e-5);
        // With next to no earthquake the two bars must be of one length.
        let (bars, headline) = bars_and_headline(&still, label);
        assert_eq!((bars.len(), &bars), (2, &headline));
        bars.iter().for_each(|bar| assert_near(*bar, wanted, 1e-9));

        let (bars, headline) =
            bars_and_headline(&calculate_to(Depth::Package, &format!("{wall} {kind} kh=0.1")), label);
        assert!(bars == headline && bars[1] > 1.05 * bars[0], "{bars:?}");
    }
}

#[test]
fn the_static_case_does_not_govern_where_the_water_makes_up_for_a_lighter_wedge() {
    let wall = "units=si phi=36 gamma=18 height=6 water_height=6 gamma_sat=20 kh=0.05 kv=0.2";
    let free = calculate(&format!("{wall} pore_water=free gamma_dry=16"));
    assert!(free.get("Pae") < free.get("Pa") && free.get("P_total_h") > free.get("P_total_static"));
    assert!(!free.says("below-static") && calculate(&format!("{wall} kh=0.02")).says("below-static"));
}

#[test]
fn the_second_search_agrees_on_any_ground() {
    // Whole numbers make cliffs, ties, and loads that stand on a corner.
    let stretches = proptest::collection::vec((0..5, -3..4), 1..6);
    let loads = proptest::collection::vec((0..12, 0..200), 1..4);
    let extras = proptest::sample::subsequence(
        vec!["surcharge=15", "cohesion=6", "water_height=2 gamma_sat=21", "pore_water=free gamma_dry=15"],
        0..=4,
    );
    let compared = std::cell::Cell::new(0);
    for_all(
        1000,
        (prop_oneof![any_wall(), usual_wall()], stretches, loads, extras),
        |(wall, stretches, loads, extras)| {
            let typed =
                |pairs: &[(i32, i32)]| pairs.iter().map(|(x, y)| format!("{x}_{y}")).collect::<Vec<_>>().join(";");
            let walk = |at: &mut (i32, i32), (run, rise): &(i32, i32)| {
                *at = (at.0 + run, at.1 + rise);
                Some(*at)
            };
            let ground: Vec<_> = stretches.iter().scan((0, 0), walk).collect();
            let site = format!("slope=0 ground={} line_loads={} {}", typed(&ground), typed(&loads), extras.join(" "));
            let Ok(cases) = cases(&format!("{wall} {site} units=si gamma=18 height=6")) else { return };
            let calculation = methods::calculate(&cases[0], Depth::Study).unwrap();
            assert!(!calculation.says("cross-check-fails"), "{site}: {:?}", calculation.messages());
            let thrusts = calculation.sheet.cross_checks.iter().filter(|check| check.subject.starts_with('P'));
            compared.set(compared.get() + thrusts.count());
        },
    );
    assert!(compared.get() > 1200, "only {} wedges existed", compared.get());
}

#[test]
fn the_cross_check_names_what_it_covered() {
    let verdict = |pairs: &str| {
        calculate(&format!("units=si phi=35 gamma=20 height=7 kh=0.15 {pairs}")).sheet.cross_check_verdict().unwrap().0
    };
    for (pairs, covered, not_covered) in [
        ("", "K_AE, K_A, K_PE and K_P.", "nothing else"),
        ("kv=0.1", "K_AE, K_A, K_AE with kv reversed, K_PE and K_P.", "nothing else"),
        ("line_loads=3_45", "P_AE, P_A, K_PE and K_P.", "nothing else"),
        ("water_height=3 gamma_sat=22", "P_AE and P_A.", "nothing else"),
        ("slope=40 passive_slope=0", "K_PE and K_P.", "nothing else"),
        ("wall=restrained", "K_AE, K_A, K_PE and K_P.", "not cover the design load"),
    ] {
        let verdict = verdict(pairs);
        assert!(verdict.starts_with(&format!("Cross-check agrees on {covered}")), "{verdict}");
        assert!(verdict.contains(not_covered), "{verdict}");
    }
}

#[test]
fn a_steep_peak_at_a_distant_corner_is_no_false_alarm() {
    let site = "units=si phi=7.84 delta=-5.32 batter=22.66 kh=0.56 kv=-0.114 gamma=19 height=5 slope=-7.777";
    for fall in [1000, 3000] {
        let calculation = calculate(&format!("{site} slope_height={fall}"));
        assert!(calculation.value("Pae").is_some() && !calculation.says("cross-check-fails"));
    }
}
