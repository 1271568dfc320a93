//! Dead and strip loads, the pressures of a soils report, and restrained walls beside loads and slopes.

use std::f64::consts::PI;

use super::*;

const SITE: &str = "units=si phi=33 delta=14 gamma=18.5 height=5.2";

fn assert_same(a: &str, b: &str, keys: &[&str], share: f64) {
    let (a, b) = (calculate(a), calculate(b));
    keys.iter().for_each(|key| assert_near(a.get(key), b.get(key), share));
    assert!(!a.says("cross-check-fails"));
}

fn problem<'a>(calculation: &'a Calculation, code: &str) -> &'a crate::calc::Message {
    calculation.messages().iter().find(|message| message.code == code).unwrap_or_else(|| panic!("no {code}"))
}

/// The midpoint rule, on slices that crowd at 0.
fn integral(to: f64, slices: u32, f: impl Fn(f64) -> f64) -> f64 {
    let shares = (0..slices).map(|slice| (f64::from(slice) + 0.5) / f64::from(slices));
    shares.map(|u| f(to * u * u) * 2.0 * to * u).sum::<f64>() / f64::from(slices)
}

/// The thrust of a pressure that varies with depth, and its moment about the base.
fn resultant(height: f64, pressure: impl Fn(f64) -> f64) -> [f64; 2] {
    [integral(height, 600, &pressure), integral(height, 600, |depth| pressure(depth) * (height - depth))]
}

/// What loads add to the thrust and moment on a restrained wall.
fn added_at_rest(height: f64, loads: &str) -> [f64; 2] {
    let wall = format!("units=si phi=33 gamma=18.5 kh=0.2 height={height} wall=restrained");
    let (bare, loaded) = (calculate(&wall), calculate(&format!("{wall} {loads}")));
    assert_near(loaded.get("P0") - bare.get("P0"), loaded.get("P_loads"), 1e-9);
    assert_near(loaded.get("dP_design"), bare.get("dP_wood"), 1e-12);
    [loaded.get("P_loads"), loaded.get("Mo_0") - bare.get("Mo_0")]
}

#[test]
fn a_line_load_equals_the_quadrature_of_terzaghis_pressure() {
    for_all(12, (2.0..9.0, 0.1..2.5, 5.0..150.0), |(height, remoteness, load): (f64, f64, f64)| {
        let m = remoteness.max(0.4);
        let pressure =
            |depth: f64| 1.28 * load / height * m * m * (depth / height) / (m * m + (depth / height).powi(2)).powi(2);
        let added = added_at_rest(height, &format!("line_loads={}_{load}", remoteness * height));
        added.into_iter().zip(resultant(height, pressure)).for_each(|(got, wanted)| assert_near(got, wanted, 1e-4));
    });
}

#[test]
fn a_strip_equals_the_quadrature_of_twice_flamants_line_loads() {
    for_all(6, (2.0..9.0, 0.3..8.0, 0.2..8.0, 5.0..90.0), |(height, from, width, q): (f64, f64, f64, f64)| {
        let of_line = |x: f64, depth: f64| 4.0 * q / PI * x * x * depth / (x * x + depth * depth).powi(2);
        let pressure = |depth: f64| integral(width, 300, |along| of_line(from + along, depth));
        let added = added_at_rest(height, &format!("strip_loads={from}_{}_{q}", from + width));
        added.into_iter().zip(resultant(height, pressure)).for_each(|(got, wanted)| assert_near(got, wanted, 1e-4));
    });
}

#[test]
fn a_strip_over_all_the_ground_equals_a_surcharge() {
    for_all(15, (usual_wall(), -10..10, 1..40), |(wall, slope, q)| {
        let wall = format!("{wall} slope={slope}");
        let keys = ["Pa", "Pae", "h_a", "Mo", "alpha_ae"];
        assert_same(&format!("{wall} strip_loads=0_500_{q}"), &format!("{wall} surcharge={q}"), &keys, 2e-5);
    });
}

#[test]
fn it_does_so_on_a_gravity_wall_too() {
    let wall =
        format!("{SITE} kh=0.12 batter=6 section=gravity base_width=3.4 top_width=0.8 gamma_wall=23 base_mu=0.55");
    let keys = ["fs_sliding_static", "fs_sliding_seismic", "fs_overturning_seismic", "ecc_seismic", "ky"];
    assert_same(&format!("{wall} strip_loads=0_300_14"), &format!("{wall} surcharge=14"), &keys, 1e-4);
}

#[test]
fn a_strip_may_be_cut_in_two_and_a_narrow_one_is_a_line_load() {
    for_all(10, (usual_wall(), 0.2..3.0), |(wall, x): (String, f64)| {
        let wall = format!("{wall} ground=1_0.3;4_1;7_0.5");
        let (whole, halves) = (format!("strip_loads={x}_6_30"), format!("strip_loads={x}_3.5_30;3.5_6_30"));
        assert_same(&format!("{wall} {halves}"), &format!("{wall} {whole}"), &["Pa", "Pae", "h_a"], 1e-4);
        let (narrow, line) = (format!("strip_loads={}_{x}_500", x - 0.004), format!("line_loads={x}_2"));
        assert_same(&format!("{wall} {narrow}"), &format!("{wall} {line}"), &["Pa", "Pae"], 1e-4);
    });
}

#[test]
fn the_wedge_may_end_within_a_strip() {
    let calculation = calculate("units=si phi=30 gamma=18 height=6 kh=0.2 strip_loads=2_20_25");
    let needed = |alpha: f64| {
        let width = 6.0 / alpha.tan();
        let weight = 0.5 * 18.0 * 6.0 * width + 25.0 * (width.clamp(2.0, 20.0) - 2.0);
        weight * ((alpha - PI / 6.0).tan() + 0.2)
    };
    let scanned = (1000..8900).map(|step| needed((f64::from(step) / 100.0).to_radians())).fold(0.0, f64::max);
    assert_near(calculation.get("Pae"), scanned, 1e-6);
}

#[test]
fn a_dead_surcharge_adds_to_the_live_one_in_every_thrust() {
    let kinds = [
        ("slope=9", ["Pa", "Mo", "p_a_top"]),
        ("slope=9 water_height=2 gamma_sat=20", ["Pae", "Mo", "kh_limit"]),
        ("wall=restrained", ["P0", "Mo_0", "P0e"]),
        ("efp_static=6 efp_seismic=2 increment_height=0.5", ["Pa", "h_a", "Mo"]),
    ];
    for (kind, keys) in kinds {
        let whole = format!("{SITE} kh=0.1 {kind} surcharge=19");
        for loads in ["surcharge=12 dead_surcharge=7", "dead_surcharge=19"] {
            assert_same(&format!("{SITE} kh=0.1 {kind} {loads}"), &whole, &keys, 1e-9);
        }
    }
    assert!(calculate(&format!("{SITE} kh=0.1 dead_surcharge=7")).value("sw_Pae").is_none());
}

#[test]
fn a_load_beyond_the_wedge_is_warned_of_with_both_values() {
    let far = calculate(&format!("{SITE} kh=0.1 line_loads=10.4_50"));
    // m = 2, so the elastic thrust is 0.64 × 50/5.
    let text = &problem(&far, "elastic-thrust-larger").text;
    assert!(text.contains("is 6.4 kN/m") && text.contains("add 0 kN/m"), "{text}");
    assert!(far.value("P_loads").is_none());
    // On weak soil the wedge passes on more of a near load than the 55 % of elasticity.
    assert!(!calculate("units=si phi=18 gamma=18 height=5 kh=0 line_loads=0.5_60").says("elastic-thrust-larger"));
}

#[test]
fn a_report_needs_neither_phi_nor_gamma_nor_kh() {
    let wall =
        calculate_to(Depth::Package, "units=us height=10 efp_static=35 efp_seismic=18 increment_height=0.5 pga=0.4");
    for (key, wanted) in [("Pa", 1750.0), ("dPae", 900.0), ("Pae_h", 2650.0), ("dp_top", 90.0), ("p_a_base", 350.0)] {
        assert_near(wall.get(key), wanted, 1e-12);
    }
    assert_near(wall.get("Mo"), 1750.0 * 10.0 / 3.0 + 900.0 * 5.0, 1e-12);
    let is_of_a_wedge = |key: &str| ["K", "alpha", "psi", "d_"].iter().any(|start| key.starts_with(start));
    assert!(wall.sheet.results().all(|(entry, _)| !is_of_a_wedge(&entry.def.key)));
    assert!(wall.is_satisfactory() && problem(&wall, "unused-input").text.starts_with("pga"));
}

#[test]
fn a_report_of_rankines_pressure_gives_rankines_thrust() {
    let wall = "units=si gamma=18 height=5 kh=0 surcharge=11";
    let keys = ["Pa", "h_a", "Mo_a", "p_a_top", "p_a_base", "Pae"];
    assert_same(&format!("{wall} efp_static=6"), &format!("{wall} phi=30"), &keys, 1e-12);
    let keys = ["P0", "Mo_0", "R_top_static", "P0e"];
    let wall = format!("{wall} wall=restrained strip_loads=1_3_40");
    assert_same(&format!("{wall} efp_static=9"), &format!("{wall} phi=30"), &keys, 1e-12);
}

#[test]
fn a_report_says_what_it_leaves_out() {
    let report = "units=si gamma=19 height=3 efp_static=6 efp_seismic=2 increment_height=0.6";
    let sloping = calculate(&format!("{report} slope=20"));
    assert!(sloping.says("report-slope") && sloping.get("Pa") == 27.0);
    let wall = format!("{report} section=gravity base_width=2.5 top_width=1 gamma_wall=24 base_mu=0.5");
    assert!(calculate(&format!("{wall} kh=0")).says("no-inertia"));
    assert!(!calculate(&format!("{wall} kh=0.1")).says("no-inertia"));
}

#[test]
fn props_share_a_triangle_as_one_to_two() {
    let wall = calculate("units=si phi=30 gamma=20 height=3 kh=0.2 wall=restrained");
    // P0 is 45, and Wood's 36 stands at 0.6 H.
    let reactions = [("top_static", 15.0), ("base_static", 30.0), ("top_seismic", 36.6), ("base_seismic", 44.4)];
    reactions.into_iter().for_each(|(prop, wanted)| assert_near(wall.get(&format!("R_{prop}")), wanted, 1e-12));
}

#[test]
fn a_rising_slope_raises_k0_and_may_raise_the_increment() {
    let under = |ground: &str| calculate(&format!("units=si phi=30 delta=10 gamma=20 height=3 kh=0.2 {ground}"));
    let wood = 0.2 * 20.0 * 9.0;
    let (gentle, steep) = (under("wall=restrained slope=5"), under("wall=restrained slope=30 slope_height=8"));
    assert_near(gentle.get("dP_design"), wood, 1e-12);
    assert_near(steep.get("K0"), 0.75, 1e-12);
    assert_near(steep.get("dP_wood"), wood, 1e-12);
    let yielding = under("slope=30 slope_height=8").get("dPae") * 10_f64.to_radians().cos();
    assert!(yielding > wood && gentle.says("wood-level-only"));
    assert_near(steep.get("P0e"), 67.5 + yielding, 1e-9);

    let falling = under("wall=restrained slope=-12");
    assert!(!falling.says("wood-level-only"));
    assert_near(falling.get("P0e"), 45.0 + wood, 1e-12);
    assert_near(under("wall=restrained slope=5 k0=0.6").get("K0"), 0.6, 1e-12);

    let endless = under("wall=restrained slope=25");
    assert!(!endless.is_satisfactory() && endless.value("P0e").is_none());
    assert!(problem(&endless, "no-active-wedge").hint.as_ref().is_some_and(|hint| hint.contains("slope_height")));
}

#[test]
fn sds_stands_for_two_and_a_half_times_pga() {
    let section = "section=gravity base_width=3.4 top_width=0.8 gamma_wall=23 base_mu=0.55";
    let kinds = [
        ("kh_rule=gec11 fv_s1=0.3 kh_factor=0.5".to_owned(), ["kh", "pgv", "d_richards_elms"]),
        ("kh_rule=displacement allowable_displacement=40".to_owned(), ["kh", "Pae", "d_franklin_chang"]),
        (format!("kh=0.1 {section}"), ["ky", "d_nchrp611", "d_richards_elms"]),
    ];
    for (kind, keys) in kinds {
        assert_same(&format!("{SITE} {kind} sds=1.1"), &format!("{SITE} {kind} pga=0.44"), &keys, 1e-9);
    }
    let basement = calculate(&format!("{SITE} wall=restrained kh=0.3 sds=1.1"));
    assert!(basement.says("kh-below-pga") && !basement.says("unused-input"));
    assert_near(basement.get("pga"), 0.44, 1e-12);
}
