//! No input is ignored in silence.

use super::*;
use crate::case::Key;

const BASE: &str = "units=si phi=34 gamma=19 height=5";
const SECTION: &str = "section=cantilever base_width=4.5 toe=0.8 stem_base=0.5 top_width=0.3 base_thickness=0.5 gamma_wall=24 base_mu=0.6";
const WAVES: &str = "waves=classic,modified period=0.6 vs=150";

/// Each optional input, then what it needs.
fn options() -> Vec<String> {
    let plain = "analysis=rankine slope=8|slope=8|batter=4|delta=12|kv=0.05|pga=0.45|v_over_a=900 pga=0.45|pgv=400 pga=0.45|increment_height=0.5|passive_phi=30|\
        passive_delta=6|passive_slope=-5|passive_batter=3|passive_gamma=20|passive_height=1|surcharge=10|cohesion=2|slope_height=0.5 slope=8|ground=2_0;5_1|\
        line_loads=1_30|water_height=2 gamma_sat=21|gamma_sat=21|pore_water=free gamma_dry=16|gamma_dry=16|kh_rule=pga kh_factor=0.5 pga=0.45|kh_factor=0.5|\
        fv_s1=0.4 kh_rule=gec11 pga=0.45|rock=yes|r=1.5 kh_rule=eurocode8 pga=0.45|kv_ratio=0.33|kv_sign=negative|\
        allowable_displacement=40 kh_rule=displacement pga=0.45|wall=restrained|k0=0.55|period=0.6|vs=150|vp=400|poisson=0.4|amplification=1.2|damping=0.05|\
        base_width=4.5|top_width=0.3|toe=0.8|stem_base=0.5|base_thickness=0.5|gamma_wall=24|base_friction=30|base_mu=0.6|heel_delta=5|q_allow=300|\
        q_allow_seismic=400|toe_passive=0.5 passive_height=1|seismic_factor=0.7|fs_static=2|fs_seismic=1.2";
    plain.split('|').chain([SECTION, WAVES]).map(str::to_owned).collect()
}

fn key_of(option: &str) -> &str {
    option.split('=').next().unwrap()
}

/// All that a run shows, or its refusal.
fn outcome(pairs: &str) -> Result<(String, Calculation), String> {
    let kh = if pairs.contains("kh_rule=") { "" } else { "kh=0.15" };
    let cases = cases(&format!("{BASE} {kh} {pairs}")).map_err(|refusal| refusal.to_string())?;
    let calculation = methods::calculate(&cases[0], Depth::Study).map_err(|refusal| refusal.to_string())?;
    let required: Vec<_> =
        calculation.sheet.checks.iter().map(|check| calculation.sheet.value(check.required)).collect();
    let codes: Vec<_> = calculation.messages().iter().map(|message| message.code).collect();
    Ok((format!("{:?} {required:?} {codes:?} {}", calculation.results().collect::<Vec<_>>(), cases.len()), calculation))
}

#[test]
fn the_walk_covers_every_optional_input() {
    let options = options();
    let missing: Vec<_> = Key::ALL
        .iter()
        .filter(|key| key.is_engineering() && !options.iter().any(|option| key_of(option) == key.name()))
        .map(|key| key.name())
        .collect();
    assert_eq!(missing, ["units", "height", "phi", "gamma", "kh"]);
}

#[test]
fn every_pair_of_optional_inputs_is_computed_or_refused_by_name() {
    use rayon::prelude::*;
    let options = options();
    let pairs: Vec<(&String, &String)> =
        options.iter().flat_map(|a| options.iter().map(move |b| (a, b))).filter(|(a, b)| a != b).collect();
    pairs.into_par_iter().for_each(|(first, second)| {
        let (key, both) = (key_of(first), format!("{second} {first}"));
        match outcome(&both) {
            Err(refusal) => {
                let names = |option: &str| option.split(' ').any(|pair| refusal.contains(key_of(pair)));
                assert!(names(first) && names(second), "{both}: {refusal}");
            }
            Ok((shown, calculation)) => {
                // Taking the input away must change something, or be refused; a warning that it is unused counts as a change.
                let without = outcome(&format!("{both} {key}=none"));
                assert!(
                    !without.is_ok_and(|(other, _)| other == shown),
                    "{key} is ignored in {both}: {:?}",
                    calculation.messages()
                );
            }
        }
    });
}
