//! Keys, water, loads on the wall and the bearing capacity.

use super::*;
use crate::calc::{FOOT, POUND};

const RATIOS: [&str; 4] =
    ["fs_sliding_static", "fs_overturning_static", "fs_sliding_seismic", "fs_overturning_seismic"];

#[test]
fn with_no_earthquake_a_flooded_gravity_wall_is_a_dry_one_of_buoyant_weights() {
    for_all(20, (usual_wall(), 30..50), |(wall, base)| {
        let wall = format!(
            "{wall} kh=0 kv=0 height=5 base_width={} {GRAVITY} toe_passive=0.5 passive_height=1 foundation_phi=33",
            f64::from(base) / 10.0
        );
        let flooded = calculate(&format!(
            "{wall} water_height=5 water_front=5 gamma_sat=21 passive_gamma=20 foundation_gamma=19"
        ));
        let dry = calculate(&format!("{wall} gamma=11.19 gamma_wall=14.19 passive_gamma=10.19 foundation_gamma=9.19"));
        for key in ["fs_sliding_static", "fs_overturning_static", "q_max_static", "fs_bearing_static"] {
            assert_near(flooded.get(key), dry.get(key), 1e-6);
        }
    });
}

#[test]
fn a_keyed_wall_in_water_balances_its_polygons_and_pressures() {
    for_all(20, (usual_wall(), 15..40, 0..15), |(wall, behind, front)| {
        let (behind, front) = (f64::from(behind) / 10.0, f64::from(front) / 10.0);
        let c = calculate(&format!(
            "{wall} height=5 base_width=4.6 {CANTILEVER} stem_taper=back freeboard=0.4 toe_soil=0.3 key_depth=0.6 key_width=0.4 key_x=1.5 \
             top_load=7 top_shear=3 top_shear_height=0.9 dead_surcharge=6 water_height={behind} water_front={front} gamma_sat=21"
        ));
        let [kh, kv] = [crate::case::Key::Kh, crate::case::Key::Kv].map(|key| c.case.number(key).unwrap());
        // Where the back of the stem meets the water table.
        let waterline = (1.3 - 0.2 * (behind - 0.5) / 4.5, behind);
        let outline = [
            (0.0, 0.0),
            (1.3, 0.0),
            (1.3, -0.6),
            (1.7, -0.6),
            (1.7, 0.0),
            (4.6, 0.0),
            (4.6, 0.5),
            (1.3, 0.5),
            (1.1, 5.0),
            (1.1, 5.4),
            (0.8, 5.4),
            (0.8, 0.5),
            (0.0, 0.5),
        ];
        let bodies = [
            polygon(&outline, 24.0),
            polygon(&[(1.3, 0.5), (4.6, 0.5), (4.6, behind), waterline], 21.0),
            polygon(&[waterline, (4.6, behind), (4.6, 5.0), (1.1, 5.0)], 19.0),
            polygon(&[(0.0, 0.5), (0.8, 0.5), (0.8, 0.8), (0.0, 0.8)], 19.0),
            [7.0, 7.0 * 0.95, 7.0 * 5.4],
            [21.0, 21.0 * 2.85, 21.0 * 5.0],
        ];
        let [weight, moment_x, moment_y] = [0, 1, 2].map(|part| bodies.iter().map(|body| body[part]).sum::<f64>());
        let [uplift, uplift_moment, _] = polygon(&[(0.0, 0.0), (4.6, 0.0), (4.6, behind), (0.0, front)], 9.81);
        let on_toe = 9.81 * 0.8 * (front - 0.8).max(0.0);
        let suction = 7.0 / 12.0 * kh * 9.81 * front * front;
        let vertical = weight * (1.0 - kv) + on_toe - uplift;
        let horizontal = c.get("Pae") + 9.81 * (behind.powi(2) - front.powi(2)) / 2.0 + suction + 3.0 + kh * weight;
        let tipping = c.get("Pae") * c.get("h_ae")
            + 9.81 * (behind.powi(3) - front.powi(3)) / 6.0
            + suction * 0.4 * front
            + 3.0 * 6.3
            + kh * moment_y;
        assert_near(c.get("U"), uplift, 1e-10);
        assert_near(c.get("fs_sliding_seismic"), 0.6 * vertical / horizontal, 1e-9);
        assert_near(
            c.get("ecc_seismic"),
            2.3 - (moment_x * (1.0 - kv) + 0.4 * on_toe - uplift_moment - tipping) / vertical,
            1e-8,
        );
    });
}

#[test]
fn a_key_takes_both_triangles_down_to_its_foot() {
    // Rankine's coefficients for 30° are a third and three.
    let wall = format!(
        "units=si phi=30 kh=0 gamma=18 height=5 base_width=4 {CANTILEVER} key_depth=1 key_width=0.5 key_x=2 toe_passive=0.5 passive_height=1"
    );
    let weight = calculate(&wall).get("W_wall");
    let resistance = 0.6 * weight + 0.5 * (0.5 * 3.0 * 18.0 * 4.0);
    assert_near(calculate(&wall).get("fs_sliding_static"), resistance / (0.5 * 6.0 * 36.0), 1e-9);
    assert_near(
        calculate(&format!("{wall} key_thrust=no")).get("fs_sliding_static"),
        resistance / (0.5 * 6.0 * 25.0),
        1e-9,
    );
    assert!(calculate(&format!("{wall} toe_passive=0")).says("key-not-counted"));
}

#[test]
fn us_and_si_units_agree() {
    let (psf, plf) = (POUND / FOOT.powi(2), POUND / FOOT);
    let sized = [
        (
            "height=16 base_width=13 toe=3 stem_base=1.6 top_width=1 base_thickness=1.5 freeboard=1 toe_soil=1 key_depth=2 key_width=1 key_x=5 passive_height=3 top_shear_height=3",
            FOOT,
        ),
        ("gamma=120 gamma_wall=150 foundation_gamma=115", psf / FOOT),
        ("surcharge=240 dead_surcharge=100 base_adhesion=200 foundation_cohesion=300", psf),
        ("top_load=400 top_shear=150", plf),
    ];
    for_all(6, (30..38, 5..20), |(phi, kh)| {
        let wall = |units: &str, is_si: bool| {
            let scaled = |(pairs, size): (&'static str, f64)| {
                pairs.split(' ').map(move |pair| {
                    pair.split_once('=')
                        .map(|(key, value)| {
                            format!("{key}={}", value.parse::<f64>().unwrap() * if is_si { size } else { 1.0 })
                        })
                        .unwrap()
                })
            };
            let [foot, pressure, force] = if is_si { [FOOT, psf, plf] } else { [1.0; 3] };
            calculate(&format!(
                "units={units} phi={phi} kh={} section=cantilever stem_taper=back base_mu=0.5 toe_passive=0.5 foundation_phi=30 live_seismic=0.5 load_kind=live \
                 line_loads={}_{} strip_loads={}_{}_{} {}",
                f64::from(kh) / 100.0,
                2.0 * foot,
                900.0 * force,
                6.0 * foot,
                14.0 * foot,
                300.0 * pressure,
                sized.into_iter().flat_map(scaled).collect::<Vec<_>>().join(" ")
            ))
        };
        let (us, si) = (wall("us", false), wall("si", true));
        RATIOS
            .iter()
            .chain(&["fs_bearing_static", "fs_bearing_seismic", "ky"])
            .for_each(|key| assert_near(us.get(key), si.get(key), 1e-6));
        assert_near(us.get("stem_moment_seismic") * POUND, si.get("stem_moment_seismic"), 1e-6);
    });
}

#[test]
fn the_bearing_factors_are_those_of_the_usual_tables() {
    for (phi, printed) in
        [(0, [5.14, 1.0, 0.0]), (20, [14.83, 6.40, 5.39]), (30, [30.14, 18.40, 22.40]), (40, [75.31, 64.20, 109.41])]
    {
        let c = calculate(&format!(
            "units=si phi=32 kh=0.1 gamma=18 height=4 base_width=3 {GRAVITY} foundation_phi={phi} foundation_cohesion=90"
        ));
        ["Nc", "Nq", "Ngamma"]
            .iter()
            .zip(printed)
            .for_each(|(key, value)| assert!((c.get(key) - value).abs() < 0.0051, "{key} at {phi}°"));
    }
}

#[test]
fn a_wall_that_floats_fails_and_has_no_ratios() {
    let c = calculate(&format!(
        "units=si phi=32 kh=0.1 gamma=18 height=4 base_width=3 {GRAVITY} gamma_wall=6 water_height=4 water_front=4 gamma_sat=20 foundation_phi=30"
    ));
    assert!(c.checks().all(|(_, status)| status == CheckStatus::Fail));
    assert!(
        RATIOS.iter().chain(&["ecc_static", "q_max_static", "fs_bearing_static"]).all(|key| c.value(key).is_none())
    );
    assert!(!c.says("no-finite-value"));
}
