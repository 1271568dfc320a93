use super::*;
use crate::Calculation;
use crate::methods::job::{Depth, Job};
use crate::methods::{pressure, stability};

const WALL: &str = "units=si phi=35 delta=20 slope=6 kh=0.12 kv=0.04 gamma=19 height=5 surcharge=10 dead_surcharge=4 water_height=2 \
    water_front=1 gamma_sat=21 section=cantilever base_width=4.6 toe=0.8 stem_base=0.5 top_width=0.3 base_thickness=0.5 gamma_wall=24 \
    base_mu=0.6 key_depth=0.5 key_width=0.4 key_x=1.2 key_thrust=yes toe_passive=0.5 passive_height=1 top_shear=3 \
    live_seismic=0.5 increment_height=0.5";

fn calculated(design: &str, code: Option<&Code>) -> Calculation {
    let pairs = format!("{WALL} design={design}");
    let case = crate::cases(&pairs.split_whitespace().collect::<Vec<_>>()).unwrap().remove(0);
    let mut job = Job::new(&case, Depth::Study);
    let (kh, kv) = (job.input(Key::Kh), job.input(Key::Kv));
    let wall = pressure::run(&mut job, kh, kv);
    stability::checked_to(&mut job, &wall, code);
    job.finish()
}

fn without_factors(combination: &Combination) -> Combination {
    Combination {
        loads: SERVICE.loads,
        // Not quite 1, so that the soil is still worked again.
        strength: if combination.strength == 1.0 { 1.0 } else { 1.0 + 1e-12 },
        resistance: combination.resistance.map(|_| [Times(1.0); 3]),
        earthquake: combination.earthquake.map(|_| Earthquake::Both),
        ..*combination
    }
}

#[test]
fn with_every_factor_at_1_each_code_gives_the_forces_of_allowable() {
    let get = |c: &Calculation, key: String| c.sheet.computed(&key).and_then(|var| c.sheet.value(var)).expect(&key);
    let allowable = calculated("allowable", None);
    for code in CODES {
        let combinations = code.combinations.iter().map(without_factors).collect::<Vec<_>>().leak();
        let factored = calculated(code.word, Some(&Code { combinations, ..code }));
        for one in combinations.iter().filter(|one| one.suffix != EXTREME.suffix) {
            let (suffix, when) = (one.suffix, if one.earthquake.is_some() { "seismic" } else { "static" });
            let agree =
                |ours: f64, theirs: f64| assert!((ours / theirs - 1.0).abs() < 1e-7, "{suffix}: {ours}, {theirs}");
            for (wall, heel) in [("light", "bare"), ("heavy", "loaded")] {
                for (ours, theirs) in
                    [("sum_v", "sum_v"), ("sum_h", "sum_h"), ("sum_mo", "fs_overturning_den"), ("ecc", "ecc")]
                {
                    agree(
                        get(&factored, format!("{ours}{suffix}_{wall}")),
                        get(&allowable, format!("{theirs}_{heel}_{when}")),
                    );
                }
            }
            if one.resistance.is_some() {
                agree(get(&factored, format!("sliding{suffix}")), 1.0 / get(&allowable, format!("fs_sliding_{when}")));
            }
            if !one.is_of_balance_alone() {
                agree(get(&factored, format!("stem_moment{suffix}")), get(&allowable, format!("stem_moment_{when}")));
            }
        }
    }
}
