//! What is and is not said of a few stated numbers. With φ = 30° and a smooth upright wall, Ka is ⅓.

use super::codes;
use super::submittal::review;
use crate::review::{Review, Verdict};
use crate::tests::{EVERY_KIND, calculate};

/// Pa is 108 kN/m.
const WALL: &str = "units=si phi=30 gamma=18 height=6";

fn says(review: &Review, code: &str) -> bool {
    review.all_messages().any(|message| message.code == code)
}

fn all_agree(review: &Review) -> bool {
    review.findings.iter().all(|finding| finding.verdict == Verdict::Agrees)
}

/// Mononobe and Okabe's coefficient for a smooth upright wall under a slope.
fn kae(phi: f64, slope: f64, kh: f64, kv: f64) -> f64 {
    let (phi, beta, psi) = (phi.to_radians(), slope.to_radians(), (kh / (1.0 - kv)).atan());
    let root = (phi.sin() * (phi - psi - beta).sin() / (psi.cos() * beta.cos())).sqrt();
    ((phi - psi).cos() / (psi.cos() * (1.0 + root))).powi(2)
}

#[test]
fn results_in_other_units_are_named_and_have_no_side() {
    // The base pressure is 36 kPa and the moment 216 kN·m/m; in the US wall 4,500 lb/ft, 600 psf and 22,500 lb·ft/ft.
    let us = "units=us phi=30 gamma=120 height=15";
    for (wall, stated, name) in [
        (WALL, "Pa=11.01 Mo_a=22.03 p_a_base=3.671 h_a=2.00", "tonnes"),
        (WALL, "Pa=10.80 Mo_a=21.60", "tonnes of 10 kN"),
        (WALL, "Pa=11013 p_a_base=3671", "kilograms"),
        (WALL, "Pa=108000 Mo_a=216000", "newtons"),
        (WALL, "Pa=7400 h_a=6.56", "pounds and feet"),
        (us, "Pa=4.500 Mo_a=22.50 p_a_base=600", "kips"),
        (us, "Pa=65.67 p_a_base=28.73", "kilonewtons"),
        (us, "Pa=4500 Mo_a=270000 p_a_base=4.167", "pounds and inches"),
        (us, "psi=0.09967 alpha_a=1.0472", "radians"),
    ] {
        let review = review(&format!("{wall} kh=0.1 {stated}"));
        assert_eq!(codes(&review), ["unit-mixed"], "{stated}");
        assert!(review.causes[0].text.contains(name), "{}", review.causes[0].text);
        assert!(review.findings.iter().all(|finding| finding.unsafe_side.is_none()));
    }
    assert!(review(&format!("{WALL} kh=0 Pa=108.0 Pae=10.80")).causes.is_empty());
}

#[test]
fn a_lone_number_names_a_cause_only_with_enough_digits() {
    let unlightened = 0.5 * 18.0 * 36.0 * kae(30.0, 0.0, 0.15, 0.04);
    let stating = |decimals: usize| review(&format!("{WALL} kh=0.15 kv=0.04 Pae={unlightened:.decimals$}"));
    assert_eq!(codes(&stating(3)), ["kv-factor-omitted"]);
    let rounded = stating(0);
    assert!(
        rounded.causes.is_empty() && rounded.diagnosis[0].text.contains("too few digits"),
        "{:?}",
        rounded.diagnosis
    );
}

#[test]
fn a_thrust_from_a_rounded_coefficient_agrees_and_hides_no_slip() {
    // Ka is 0.2543, which two decimals put 1.7 % low.
    let wall = "units=si phi=36.5 gamma=20 height=5 kh=0.1";
    for stated in ["Ka=0.25 Pa=62.50 Mo_a=104.2", "Pa=62.50"] {
        let review = review(&format!("{wall} {stated}"));
        assert!(review.passes() && all_agree(&review) && says(&review, "rounding-carried"), "{:?}", review.findings);
    }
    assert_eq!(review(&format!("{wall} Ka=0.25 Pa=62.20")).findings[1].verdict, Verdict::Differs);
    assert_eq!(codes(&review(&format!("{wall} Ka=0.25 Pa=125.00"))), ["half-omitted"]);
    // Only the thrust is from the rounded Ka, and the plane at 63.25° is given in radians.
    let exact = (45.0_f64 - 36.5 / 2.0).to_radians().tan().powi(2);
    let mixed = format!("{wall} Ka=0.25 Pa=62.50 efp_a={:.4} alpha_a=1.10392", 20.0 * exact);
    assert_eq!(codes(&review(&mixed)), ["unit-mixed"]);
}

#[test]
fn an_input_typed_to_fewer_digits_neither_raises_an_alarm_nor_hides_a_slip() {
    let coefficient = kae(36.0, 0.5_f64.atan().to_degrees(), 0.14, 0.05);
    let wall = "units=si phi=36 slope=26.6 gamma=20 height=5 kh=0.14 kv=0.05";
    let sound = review(&format!("{wall} Kae={coefficient:.6}"));
    assert!(all_agree(&sound) && says(&sound, "rounding-carried"), "{:?}", sound.findings);
    let slipped = review(&format!("{} Pae={:.8}", wall.replace("26.6", "26.565"), 250.0 * coefficient));
    assert_eq!(codes(&slipped), ["kv-factor-omitted"]);
}

#[test]
fn kv_inside_the_coefficient_agrees_only_beside_a_right_thrust() {
    let inside = 0.9 * kae(30.0, 0.0, 0.2, 0.1);
    let stating = |more: String| review(&format!("{WALL} kh=0.2 kv=0.1 Kae={inside:.3} {more}"));
    let carried = 324.0 * (inside * 1000.0).round() / 1000.0;
    for thrust in [
        format!("Pae={:.2} dKae={:.3}", 324.0 * inside, inside - 1.0 / 3.0),
        format!("Pae={carried:.2}"),
        format!("efp_ae={:.2}", 18.0 * inside),
    ] {
        let review = stating(thrust);
        assert!(review.passes() && all_agree(&review) && says(&review, "other-convention"), "{:?}", review.findings);
    }
    for thrust in [String::new(), format!("Pae={:.2}", 0.9 * 324.0 * inside)] {
        let review = stating(thrust);
        assert!(
            review.findings[0].verdict == Verdict::Differs
                && review.causes.is_empty()
                && !says(&review, "other-convention")
        );
    }
}

#[test]
fn a_surcharge_left_out_of_a_trial_wedge_is_named() {
    let wall = "units=si phi=33 delta=15 gamma=19 height=5 kh=0.12 ground=4_1.5;9_1.5";
    let bare = calculate(wall);
    let stated = ["Pa", "h_a", "Pae"].map(|key| format!("{key}={:.3}", bare.get(key))).join(" ");
    assert_eq!(codes(&review(&format!("{wall} surcharge=15 {stated}"))), ["surcharge-omitted"]);
}

#[test]
fn a_wall_with_no_wedge_is_not_satisfactory_though_its_values_pass() {
    let review = review(&format!("{WALL} kh=0.7 Ka=0.333"));
    assert!(review.passes() && !review.is_satisfactory());
}

#[test]
fn no_two_results_have_one_name_in_a_review() {
    let mut all_twins = Vec::new();
    for wall in EVERY_KIND {
        let calculation = calculate(wall);
        let stated: Vec<String> = calculation
            .results()
            .filter(|result| crate::case::Key::named(result.key).is_none())
            .map(|result| format!("{}={:.6}", result.key, result.value))
            .collect();
        let findings = review(&format!("{wall} {}", stated.join(" "))).findings;
        let twins = findings.iter().filter(|a| findings.iter().any(|b| a.name == b.name && a.key != b.key));
        all_twins.extend(twins.map(|finding| format!("{}: {}", finding.key, finding.name)));
    }
    assert!(all_twins.is_empty(), "{all_twins:?}");
}
