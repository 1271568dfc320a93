//! Tests that cross the layers and need more than the public API. Those that run the program are in `tests/`.

mod audits;
mod closed_forms;
mod combinations;
mod length;
mod loads;
mod pages;
mod printed_lines;
mod records;
mod sides;
mod slips;
mod stability;
mod static_walls;
mod symbols;
mod trial_wedges;
mod waves;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::Calculation;
use crate::methods::{self, Depth};

/// Pairs between spaces; an underscore in a list of points stands for a space.
fn cases(pairs: &str) -> Result<Vec<crate::Case>, crate::Refusal> {
    let pair =
        |pair: &str| pair.split_once('=').map(|(key, value)| format!("{key}={}", value.replace('_', " "))).unwrap();
    let pairs: Vec<String> = pairs.split_whitespace().map(pair).collect();
    crate::cases(&pairs.iter().map(String::as_str).collect::<Vec<_>>())
}

fn calculate_to(depth: Depth, pairs: &str) -> Calculation {
    cases(pairs)
        .and_then(|cases| methods::calculate(&cases[0], depth))
        .unwrap_or_else(|refusal| panic!("{pairs}: {refusal}"))
}

fn calculate(pairs: &str) -> Calculation {
    calculate_to(Depth::Study, pairs)
}

impl Calculation {
    fn get(&self, key: &str) -> f64 {
        self.sheet
            .computed(key)
            .and_then(|var| self.sheet.value(var))
            .unwrap_or_else(|| panic!("no {key} in {:?}", self.case.values))
    }

    fn says(&self, code: &str) -> bool {
        self.messages().iter().any(|message| message.code == code)
    }
}

#[track_caller]
fn assert_near(got: f64, wanted: f64, share: f64) {
    assert!((got - wanted).abs() <= share * wanted.abs() + 1e-12, "{got} is not {wanted}");
}

/// Runs a property on seeded values.
fn for_all<S: Strategy>(count: u32, strategy: S, property: impl Fn(S::Value)) {
    let config = Config {
        cases: count,
        rng_seed: RngSeed::Fixed(1926),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        property(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Angles and accelerations from the whole range that the catalogue admits. Half are round, to meet the poles.
fn any_wall() -> impl Strategy<Value = String> {
    (5.0..=60.0, -1.0..=1.0, -60.0..=60.0, -45.0..=45.0, 0.0..=1.0, -0.5..=0.5, any::<bool>()).prop_map(
        |(phi, share, slope, batter, kh, kv, round): (f64, f64, f64, f64, f64, f64, bool)| {
            let [phi, delta, slope, batter] =
                [phi, share * phi, slope, batter].map(|angle| if round { (angle / 5.0).trunc() * 5.0 } else { angle });
            let (kh, kv) = if round { ((kh * 2.2).floor() / 2.0, 0.0) } else { (kh * kh, kv) };
            format!("phi={phi} delta={delta} slope={slope} batter={batter} kh={kh} kv={kv}")
        },
    )
}

/// A wall as one might be built, with both wedges. It has no slope.
fn usual_wall() -> impl Strategy<Value = String> {
    (30..42, 0..20, -8..12, 5..25, -8..8, 30..90).prop_map(|(phi, delta, batter, kh, kv, height)| {
        let [kh, kv, height] = [kh, kv, 10 * height].map(|hundredths| f64::from(hundredths) / 100.0);
        format!("units=si phi={phi} delta={delta} batter={batter} kh={kh} kv={kv} gamma=19 height={height}")
    })
}

/// One case of each kind of page.
const EVERY_KIND: [&str; 21] = [
    "units=us phi=34 delta=15 slope=26.56 batter=15 kh=0.1 gamma=125 height=15 pga=0.4 magnitude=7.2",
    "units=us phi=34 delta=15 slope=26.56 batter=15 kh=0.130586 kv=-0.00001 gamma=125",
    "units=si phi=33.333 delta=-11.111 slope=-17.777 batter=-22.222 kh=0.123456 kv=-0.054321 gamma=19.1234 height=99.99 surcharge=12.5",
    "phi=50 batter=40.0001 kh=0",
    "phi=45 slope=-45 kh=0",
    "units=si phi=30 delta=15 batter=25 kh=0.7 gamma=18 height=6",
    "units=si phi=32 delta=15 batter=7 kh=0.15 kv=0.05 gamma=19 height=5 ground=1_0;6_2.5;9_2 line_loads=2_56;7_30 surcharge=10 cohesion=3 \
     water_height=2 gamma_sat=21 pore_water=free gamma_dry=16",
    "units=us phi=31 kh_rule=gec11 fv_s1=0.3 rock=yes pga=0.4 gamma=120 height=16 wall=restrained water_height=8 gamma_sat=130 surcharge=250",
    "units=si phi=32 delta=16 kh_rule=displacement allowable_displacement=50 pga=0.4 kv=0.1 gamma=18 height=5 waves=all period=0.5 vs=80",
    "units=us phi=35 delta=20 batter=-8 slope=10 kh_rule=eurocode8 r=1.5 pga=0.4 gamma=120 height=26 section=gravity base_width=15 top_width=2 \
     gamma_wall=150 base_mu=0.6 toe_passive=0.5 passive_height=3",
    "units=si phi=34 delta=17 kh=0.15 gamma=19 height=5 pga=0.5 ground=0.5_0.2;1_0.3;2_0.9;12_-1 surcharge=10 section=cantilever base_width=4.2 \
     toe=0.9 stem_base=0.6 top_width=0.3 base_thickness=0.6 gamma_wall=24 base_friction=32 q_allow=250",
    "units=si analysis=rankine phi=33 slope=18 kh_rule=pga kh_factor=0.5 pga=0.3 pgv=400 gamma=17 height=4",
    "units=si phi=33 delta=11 batter=4 kh=0.14 gamma=18.5 height=4.6 dead_surcharge=6 surcharge=9 strip_loads=0.5_1.7_35;2.5_40_12",
    "units=us phi=32 delta=15 slope=21 slope_height=18 kh_rule=pga kh_factor=1 sds=0.7 gamma=120 height=11 wall=restrained \
     line_loads=3_2500;60_900 strip_loads=0_4.5_600;90_130_250",
    "units=us efp_static=38 efp_seismic=17 increment_height=0.667 gamma=120 height=9.5 surcharge=240 line_loads=5_1200",
    "units=us phi=34 delta=17 kh=0.12 gamma=120 height=14 surcharge=250 water_height=5.5 gamma_sat=130 water_front=4.5 section=cantilever \
     base_width=13 top_width=1 toe=3 stem_base=1.5 base_thickness=1.5 gamma_wall=150 freeboard=0.5 toe_soil=1.5 key_depth=1.5 key_width=1.5 \
     key_x=3.75 base_friction=33 passive_height=3 toe_passive=0.5 q_allow=4000 stem_taper=back top_load=400",
    "units=si phi=38 delta=19 batter=8 kh=0.1 gamma=18 height=7 surcharge=15 water_height=5 gamma_sat=20.5 water_front=4.5 pore_water=free \
     gamma_dry=17 section=gravity base_width=6.5 top_width=4 gamma_wall=23 top_shear=10 base_friction=33 foundation_phi=40 foundation_gamma=21",
    "units=us design=aashto phi=34 delta=17 kh=0.45 pga=0.6 gamma=120 height=14 traffic=at-wall section=cantilever base_width=12 top_width=1 toe=3 \
     stem_base=1.5 base_thickness=1.5 gamma_wall=150 base_friction=33 passive_height=3 toe_passive=1 q_nominal=12000",
    "units=si design=ec7-da1 phi=34 delta=20 slope=8 kh=0.1 kv=0.05 gamma=19 height=5 surcharge=10 water_height=1.5 gamma_sat=21 section=cantilever \
     base_width=5 toe=1 stem_base=0.5 top_width=0.3 base_thickness=0.5 gamma_wall=25 base_friction=34 foundation_phi=35 passive_height=1 toe_passive=1",
    "units=si design=ec7-da2-star phi=32 delta=20 kh=0 gamma=19 height=4 section=gravity base_width=2.6 top_width=0.8 gamma_wall=24 base_mu=0.6 \
     base_adhesion=60 foundation_phi=0 foundation_cohesion=120",
    "units=us design=ibc efp_static=35 efp_seismic=20 increment_height=0.5 kh=0.2 gamma=120 height=10 section=cantilever base_width=7 top_width=1 \
     toe=1.5 stem_base=1 base_thickness=1.25 gamma_wall=150 base_mu=0.4 efp_passive=300 toe_passive=1 passive_height=2 q_allow=2500",
];
