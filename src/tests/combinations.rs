//! No input is ignored in silence.

use super::*;
use crate::case::Key;

const BASE: &str = "units=si phi=34 gamma=19 height=5";
const SECTION: &str = "section=cantilever base_width=4.5 toe=0.8 stem_base=0.5 top_width=0.3 base_thickness=0.5 gamma_wall=24 base_mu=0.6";
const WAVES: &str = "waves=classic,modified period=0.6 vs=150";
/// The inputs that are also tried in pairs on a wall that has a section.
const WITH_A_SECTION: &str = "surcharge=10|dead_surcharge=8|line_loads=1_30|strip_loads=0.5_4_25|load_kind=dead line_loads=1_30|\
    water_height=2 gamma_sat=21|water_front=1 water_height=2 gamma_sat=21|toe_passive=0.5 passive_height=1|\
    efp_static=6 efp_seismic=3 increment_height=0.5|efp_seismic=4 efp_static=6 increment_height=0.5|efp_passive=45|\
    stem_taper=back|freeboard=0.4|toe_soil=0.3|key_depth=0.5 key_width=0.4 key_x=1.1|key_width=0.6 key_depth=0.5 key_x=1.1|\
    key_x=2 key_depth=0.5 key_width=0.4|key_thrust=no|top_load=6|top_shear=4|top_shear_height=0.9|base_adhesion=12|\
    foundation_phi=31|foundation_cohesion=15|foundation_gamma=20|fs_bearing=2.5|live_seismic=0.4|e_ratio_static=0.2|e_ratio_seismic=0.4";
const UNDER_A_CODE: &str = "design=aashto|design=ibc|design=ec7-da1|design=ec7-da2-star foundation_phi=31|traffic=at-wall|\
    seismic_combination=full design=aashto|bearing_on=rock design=aashto|q_nominal=700 design=aashto|q_nominal_seismic=900 design=aashto|\
    resist_sliding=0.8 design=aashto|resist_passive=0.4 design=aashto toe_passive=1 passive_height=1|resist_bearing=0.45 design=aashto q_nominal=700";

/// Each optional input, then what it needs.
fn options() -> Vec<String> {
    let plain = "analysis=rankine slope=8|slope=8|batter=4|delta=12|kv=0.05|pga=0.45|v_over_a=900 pga=0.45|pgv=400 pga=0.45|magnitude=7 pga=0.45|increment_height=0.5|passive_phi=30|\
        passive_delta=6|passive_slope=-5|passive_batter=3|passive_gamma=20|passive_height=1|cohesion=2|slope_height=0.5 slope=8|ground=2_0;5_1|\
        gamma_sat=21|pore_water=free gamma_dry=16|gamma_dry=16|kh_rule=pga kh_factor=0.5 pga=0.45|kh_factor=0.5|\
        fv_s1=0.4 kh_rule=gec11 pga=0.45|rock=yes|r=1.5 kh_rule=eurocode8 pga=0.45|kv_ratio=0.33|kv_sign=negative|\
        allowable_displacement=40 kh_rule=displacement pga=0.45|wall=restrained|k0=0.55|period=0.6|vs=150|vp=400|poisson=0.4|amplification=1.2|damping=0.05|\
        base_width=4.5|top_width=0.3|toe=0.8|stem_base=0.5|base_thickness=0.5|gamma_wall=24|base_friction=30|base_mu=0.6|heel_delta=5|q_allow=300|\
        q_allow_seismic=400|seismic_factor=0.7|fs_static=2|fs_seismic=1.2|sds=1.1";
    plain.split('|').chain(WITH_A_SECTION.split('|')).chain([SECTION, WAVES]).map(str::to_owned).collect()
}

fn key_of(option: &str) -> &str {
    option.split('=').next().unwrap()
}

/// All that a run shows, or its refusal.
fn outcome(pairs: &str) -> Result<String, String> {
    let kh = if pairs.contains("kh_rule=") { "" } else { "kh=0.15" };
    let cases = cases(&format!("{BASE} {kh} {pairs}")).map_err(|refusal| refusal.to_string())?;
    let calculation = methods::calculate(&cases[0], Depth::Study).map_err(|refusal| refusal.to_string())?;
    let required: Vec<_> =
        calculation.sheet.checks.iter().map(|check| calculation.sheet.value(check.required)).collect();
    let said: Vec<_> = calculation.messages().iter().map(|message| (message.code, &message.text)).collect();
    Ok(format!("{:?} {required:?} {said:?} {}", calculation.results().collect::<Vec<_>>(), cases.len()))
}

#[test]
fn the_walk_covers_every_optional_input() {
    let options: Vec<String> = options().into_iter().chain(UNDER_A_CODE.split('|').map(str::to_owned)).collect();
    let missing: Vec<_> = Key::ALL
        .iter()
        .filter(|key| key.is_engineering() && !options.iter().any(|option| key_of(option) == key.name()))
        .map(|key| key.name())
        .collect();
    assert_eq!(missing, ["units", "height", "phi", "gamma", "kh"]);
}

#[test]
fn every_pair_of_optional_inputs_is_computed_or_refused_by_name() {
    walk("", &options());
}

#[test]
fn every_pair_of_a_sections_inputs_is_computed_or_refused_by_name() {
    walk(SECTION, &WITH_A_SECTION.split('|').chain(UNDER_A_CODE.split('|')).map(str::to_owned).collect::<Vec<_>>());
}

fn walk(wall: &str, options: &[String]) {
    use rayon::prelude::*;
    let pairs: Vec<(&String, &String)> =
        options.iter().flat_map(|a| options.iter().map(move |b| (a, b))).filter(|(a, b)| a != b).collect();
    let faults: Vec<String> = pairs.into_par_iter().filter_map(|(first, second)| fault(wall, first, second)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn fault(wall: &str, first: &str, second: &str) -> Option<String> {
    let (key, both) = (key_of(first), format!("{wall} {second} {first}"));
    match outcome(&both) {
        Err(refusal) => {
            let names = |option: &str| option.split(' ').any(|pair| refusal.contains(key_of(pair)));
            (!(names(first) && names(second))).then(|| format!("{both}: {refusal}"))
        }
        // A thrust is the same for either kind of load, and only a section's combinations tell them apart.
        Ok(_) if key == "load_kind" && !both.contains("section=") => None,
        // The note says that no shape of the ground changes a report's pressure.
        Ok(shown) if key == "slope_height" && shown.contains("report-slope") => None,
        // Taking the input away must change something, or be refused; a warning that it is unused counts as a change.
        Ok(shown) => {
            (outcome(&format!("{both} {key}=none")) == Ok(shown)).then(|| format!("{key} is ignored in {both}"))
        }
    }
}

#[test]
fn what_cannot_be_is_refused_by_name() {
    let gravity = "section=gravity base_width=3 top_width=0.6 gamma_wall=23 base_mu=0.5";
    let (flooded, report) = ("water_height=3 gamma_sat=20", "efp_static=7 efp_seismic=2 increment_height=0.5");
    for (wall, pairs, names) in [
        (SECTION, "key_depth=0.6", "key_width key_x"),
        (SECTION, "key_depth=0.6 key_width=0.8 key_x=4.2", "key_x key_width base_width"),
        (SECTION, "key_depth=0.6 key_width=0 key_x=2", "key_width"),
        (SECTION, "toe_soil=0.7 passive_height=1.1", "toe_soil passive_height"),
        (SECTION, "stem_taper=back slope=-53.5", "slope"),
        (SECTION, "stem_taper=back ground=0.05_-3;2_0", "ground"),
        (SECTION, "strip_loads=2_3_40 live_seismic=0", "load_kind live_seismic"),
        (SECTION, "foundation_phi=0", "foundation_phi foundation_cohesion"),
        (SECTION, "foundation_phi=29 passive_slope=-12", "foundation_phi passive_slope"),
        (SECTION, &format!("{flooded} foundation_phi=29 foundation_gamma=9"), "foundation_gamma water_height"),
        (SECTION, &format!("{flooded} toe_soil=0.4 passive_gamma=9.5"), "passive_gamma water_height"),
        (SECTION, "water_front=0.5", "water_front water_height"),
        (SECTION, &format!("{report} phi=none toe_passive=1 passive_height=1"), "efp_passive passive_phi"),
        (SECTION, &format!("{report} kh=none"), "kh section"),
        (gravity, "toe_soil=0.4", "toe_soil section"),
        (gravity, "freeboard=0.3 top_width=0", "freeboard top_width"),
        (gravity, &format!("{report} batter=40 slope=-55"), "slope"),
        (report, "gamma=none dead_surcharge=5", "gamma dead_surcharge"),
        ("", "efp_static=7", "efp_seismic kh"),
        ("", "strip_loads=3_3_10", "strip_loads"),
        ("", "sds=1 pga=0.4", "sds pga"),
    ] {
        let refusal = outcome(&format!("{wall} {pairs}")).expect_err(pairs);
        assert!(names.split(' ').all(|name| refusal.contains(name)), "{pairs}: {refusal}");
    }
    for (wall, pairs) in [
        (SECTION, "key_depth=0.6 key_width=0.6 key_x=4.2"),
        (SECTION, "key_depth=0 key_width=0.6"),
        (SECTION, "toe_soil=0.6 passive_height=1.1"),
        (report, "phi=none gamma=none kh=none line_loads=2_30"),
        ("", "kh_rule=pga kh_factor=0.5 sds=1"),
    ] {
        outcome(&format!("{wall} {pairs}")).unwrap();
    }
}
