//! Which side of each result is safe, and which results a study shows unasked.

use std::collections::BTreeSet;

use super::*;
use crate::calc::{Effect, Role};
use crate::study::{Axis, Study};

const SITE: &str = "units=si phi=33 delta=11 gamma=19.5 height=4.5";
const CANTILEVER: &str = "section=cantilever base_width=3.6 toe=0.8 stem_base=0.45 top_width=0.3 base_thickness=0.5 gamma_wall=24 base_mu=0.55";

fn walls() -> Vec<Calculation> {
    let further = [
        format!("{SITE} kh=0.2 wall=restrained"),
        format!("{SITE} kh=0.2 wall=restrained slope=9 line_loads=2_40 strip_loads=1_3_15"),
        format!("{SITE} kh=0.12 kv=0.06 water_height=2 gamma_sat=21"),
        format!("{SITE} kh=0.3 {CANTILEVER} pga=0.6 water_height=2 water_front=1 gamma_sat=21 foundation_phi=31"),
        format!("{SITE} kh=0.1 {CANTILEVER} surcharge=12 foundation_phi=31 toe_passive=0.5 passive_height=1"),
        format!("units=si gamma=19 height=4.5 kh=0.1 efp_static=5.5 efp_seismic=3 increment_height=0.5 {CANTILEVER}"),
    ];
    let all = EVERY_KIND.into_iter().chain(further.iter().map(String::as_str));
    all.map(|pairs| calculate_to(Depth::Results, pairs)).collect()
}

#[test]
fn every_result_in_a_summary_or_a_check_says_which_side_is_safe() {
    let mut silent = BTreeSet::new();
    for Calculation { sheet, .. } in walls() {
        let shown =
            sheet.summary.iter().flat_map(|row| row.vars()).chain(sheet.checks.iter().map(|check| check.provided));
        silent.extend(shown.filter(|var| sheet[*var].def.effect.is_none()).map(|var| sheet[var].def.key.to_string()));
    }
    assert!(silent.is_empty(), "{silent:?}");
}

/// The sides that version 0.1 reported, which it told by the starts of the keys.
fn released_side(key: &str) -> Option<Effect> {
    let methods = ["pd_", "mpd_", "rw_", "rws_", "sw_basement_", "sw_"];
    let key = methods.iter().find_map(|prefix| key.strip_prefix(prefix)).unwrap_or(key);
    let starts = |starts: &str| starts.split(' ').any(|start| key.starts_with(start));
    let side = if key == "Pae_v" || starts("Kp Pp dPpe efp_p fs_ ky kh_limit toe_resistance W_wall effective_width") {
        Effect::Resistance
    } else if starts("ecc_") {
        Effect::LoadOfEitherSign
    } else if starts("Ka dKae K0 Pa dPae efp_ P0 dP_ Pw P_total h_a h_total h_0e Mo p_a dp_ d_ psi pgv kh q_max stem_")
    {
        Effect::Load
    } else {
        return None;
    };
    Some(if key.contains("_den") { side.inverse() } else { side })
}

#[test]
fn no_result_has_changed_sides() {
    let (mut changed, mut kept) = (BTreeSet::new(), BTreeSet::new());
    for Calculation { sheet, .. } in walls() {
        for (_, entry) in sheet.entries().filter(|(_, entry)| entry.is_computed() && entry.def.role == Role::Result) {
            if let Some(side) = released_side(&entry.def.key) {
                if entry.def.effect == Some(side) { &mut kept } else { &mut changed }.insert(entry.def.key.to_string());
            }
        }
    }
    assert!(changed.is_empty() && kept.len() > 120, "{changed:?} of {}", kept.len());
}

/// Whether a review calls a stated value unsafe that is this many times the right one.
fn is_called_unsafe(wall: &str, key: &str, times: f64) -> Option<bool> {
    let stated = times * calculate(wall).get(key);
    let review = crate::review(&cases(&format!("{wall} {key}={stated}")).unwrap()[0]).unwrap();
    review.findings()[0].unsafe_side
}

#[test]
fn a_review_gives_each_result_its_own_side() {
    let quay = format!("{SITE} kh=0.05 {CANTILEVER} water_height=2 water_front=1 gamma_sat=21 foundation_phi=31");
    let basement = format!("{SITE} kh=0.2 wall=restrained slope=9 line_loads=2_40");
    let loads = [
        (&quay, "U"),
        (&quay, "ecc_static"),
        (&basement, "P_loads"),
        (&basement, "dP_design"),
        (&basement, "R_top_static"),
        (&basement, "R_base_seismic"),
    ];
    let resistances = [(&quay, "fs_bearing_static"), (&quay, "q_ult_seismic")];
    for (results, is_load) in [(&loads[..], true), (&resistances[..], false)] {
        for (wall, key) in results {
            let sides = [0.77, 1.23].map(|times| is_called_unsafe(wall, key, times));
            assert_eq!(sides, [Some(is_load), Some(!is_load)], "{key}");
        }
    }
    assert_eq!(is_called_unsafe(&quay, "alpha_a", 0.77), None);
}

fn studied(wall: &str, vary: &str, wanted: &[&str]) -> Study {
    let pairs: Vec<&str> = wall.split(' ').collect();
    let draft = crate::input::typed_draft(&crate::request(&pairs).unwrap());
    let wanted: Vec<String> = wanted.iter().map(|key| (*key).to_owned()).collect();
    Study::run(&[draft], vec![Axis::parse(vary).unwrap()], &wanted).unwrap()
}

#[test]
fn a_study_shows_the_headlines_of_its_kind_of_wall() {
    for (more, vary, wanted) in [
        ("kh=0", "kh=0:0.2:0.1", "Kae Pae"),
        ("kh=0.1 kv=0.05", "cohesion=0:4:2", "Kae_eq Pae"),
        ("kh=0.1 water_height=2 gamma_sat=21 wall=restrained", "phi=30:34:2", "Kae_eq Pae P_total_h P0e"),
        ("kh=0.1 waves=classic period=0.4 vs=150", "phi=30:34:2", "Kae Pae pd_Pae"),
        (
            &format!("kh=0.1 surcharge=5 {CANTILEVER}"),
            "phi=30:34:2",
            "Kae Pae fs_sliding_seismic fs_overturning_seismic q_max_seismic",
        ),
        (&format!("kh=0 {CANTILEVER}"), "phi=30:34:2", "Ka Pa fs_sliding_static fs_overturning_static q_max_static"),
    ] {
        let study = studied(&format!("{SITE} {more}"), vary, &[]);
        assert_eq!(study.results.iter().map(|(key, _)| key.as_str()).collect::<Vec<_>>().join(" "), wanted);
    }
}

#[test]
fn a_study_follows_the_uplift() {
    let wall = format!("{SITE} kh=0 {CANTILEVER} water_height=2 gamma_sat=21");
    for point in studied(&wall, "water_height=1:3:1", &["U"]).points {
        assert_near(point.results[0].unwrap(), 0.5 * 9.81 * point.inputs[0] * 3.6, 1e-12);
    }
}
