//! The limits of the pseudo-dynamic methods. Their integrals are tested beside the code.

use super::*;

const SOIL: &str = "units=si phi=32 delta=16 kh=0.2 kv=0.1 gamma=18 height=5 vs=80 waves=all";
const PREFIXES: [&str; 4] = ["pd", "mpd", "rw", "rws"];

/// The worst of Mononobe–Okabe's thrusts over some pairs of kh and kv.
fn worst(key: &str, shakings: impl IntoIterator<Item = (f64, f64)>) -> f64 {
    let thrusts =
        shakings.into_iter().map(|(kh, kv)| calculate(&format!("{SOIL} waves=none vs=none kh={kh} kv={kv}")).get(key));
    thrusts.reduce(if key == "Pae" { f64::max } else { f64::min }).unwrap()
}

#[test]
fn no_shaking_gives_coulomb_at_a_third_of_the_height() {
    let calculation = calculate(&format!("{SOIL} period=0.3 kh=0 kv=0"));
    for prefix in PREFIXES {
        for (own, coulomb) in [("Kae", "Ka"), ("Kpe", "Kp"), ("h_ae", "h_a"), ("h_pe", "h_a")] {
            assert_near(calculation.get(&format!("{prefix}_{own}")), calculation.get(coulomb), 1e-9);
        }
    }
}

#[test]
fn long_body_waves_give_mononobe_okabe_at_the_worse_sign() {
    let calculation = calculate(&format!("{SOIL} period=100000"));
    for (prefix, key) in [("pd", "Pae"), ("pd", "Ppe"), ("mpd", "Pae"), ("mpd", "Ppe")] {
        assert_near(calculation.get(&format!("{prefix}_{key}")), worst(key, [(0.2, 0.1), (0.2, -0.1)]), 1e-8);
    }
}

#[test]
fn long_rayleigh_waves_give_the_worst_thrust_round_the_ellipse() {
    let calculation = calculate(&format!("{SOIL} period=1e7"));
    assert_near(calculation.get("rw_kv"), 1.523_776 * 0.2, 1e-6);
    for (prefix, key) in [("rw", "Pae"), ("rw", "Ppe"), ("rws", "Pae"), ("rws", "Ppe")] {
        let kv = calculation.get(&format!("{prefix}_kv"));
        let ellipse =
            (-89..90).map(|degrees| f64::from(degrees).to_radians()).map(|angle| (0.2 * angle.cos(), kv * angle.sin()));
        assert_near(calculation.get(&format!("{prefix}_{key}")), worst(key, ellipse), 2e-5);
    }
    assert_near(calculate(&format!("{SOIL} period=1e7 kv=0")).get("rws_Pae"), worst("Pae", [(0.2, 0.0)]), 1e-6);
}

/// The coefficients come from a separate implementation.
#[test]
fn the_coefficients_match_a_separate_implementation() {
    let table = [
        (0.3, [Some((0.4360, 4.325)), None, Some((0.3849, 4.432)), Some((0.3452, 5.241))]),
        (0.5, [Some((0.4424, 4.271)), Some((0.5077, 3.867)), Some((0.3979, 4.071)), Some((0.3671, 5.020))]),
    ];
    for (period, row) in table {
        let calculation = calculate(&format!("{SOIL} period={period}"));
        for (prefix, wanted) in PREFIXES.into_iter().zip(row) {
            let rounded = |key: &str, scale: f64| {
                calculation.value(&format!("{prefix}_{key}")).map(|value| (value * scale).round() / scale)
            };
            assert_eq!(rounded("Kae", 1e4).zip(rounded("Kpe", 1e3)), wanted, "{prefix} at {period} s");
        }
        assert_eq!(calculation.says("no-wave-equilibrium"), period == 0.3);
        assert_eq!(calculation.says("waves-exceed"), period == 0.5);
    }
}
