//! The factors of safety and the base pressure for one loading, each the worse of the light wall and the heavy.

use super::bearing::Inclination;
use super::factors::{Factors, Shaking};
use super::loads::Loads;
use super::model::Model;
use super::resultant::Resultant;
use crate::calc::expr::{abs, max, min, sum};
use crate::calc::{Condition, Def, Form, Quantity::*, Repeat, Round, Scope, Var};
use crate::methods::job::Job;
use crate::methods::sources::STATICS;

const LIGHT: Scope = Scope { prefix: "", suffix: "_bare", mark: "1", working: true };
const HEAVY: Scope = Scope { prefix: "", suffix: "_loaded", mark: "2", working: true };

pub struct Loading<'a> {
    pub loads: &'a Loads,
    pub shaking: Option<Shaking>,
    /// The resistance of the toe.
    pub toe: Option<Var>,
}

pub struct Balance {
    /// ΣV and e of the wall with the larger base pressure.
    pub governing: (Var, Var),
    pub sliding: Var,
    pub overturning: Var,
    pub eccentricity: Var,
    pub pressure: Var,
    inclination: Var,
    /// The bearing capacity, and the factor on it.
    pub bearing: Option<(Var, Var)>,
}

fn defs() -> [Def; 6] {
    [
        Def::new("fs_sliding", "FS_sl", "Factor against sliding", Ratio, STATICS).resistance().headline(),
        Def::new("fs_overturning", "FS_ot", "Factor against overturning", Ratio, STATICS).resistance().headline(),
        Def::new("ecc", "e", "Eccentricity, towards the toe", Length, STATICS).load_of_either_sign(),
        Def::new("q_max", "q_max", "Largest base pressure", Pressure, STATICS).load().headline(),
        Def::new("load_inclination", "i", "Inclination of the load, ΣH/ΣV", Ratio, STATICS),
        Def::new("fs_bearing", "FS_b", "Factor on the bearing capacity", Ratio, STATICS).resistance(),
    ]
}

pub fn worst(job: &mut Job, model: &Model, loading: &Loading) -> Balance {
    let heavy = Factors::unfactored(loading.shaking.clone());
    let on_key = model.thrust_on_key(job, loading.loads, &heavy);
    if !loading.loads.has_loads_that_may_be_absent() {
        return one(job, model, loading, &heavy, on_key, "");
    }
    let start = job.entries().len();
    let light = job.within(LIGHT, |job| {
        one(job, model, loading, &Factors { is_heavy: false, ..heavy.clone() }, on_key, ", heel bare")
    });
    let heavy = job.within(HEAVY, |job| one(job, model, loading, &heavy, on_key, ", heel loaded"));
    let worse = |def: Def| Def { name: format!("{}: the worse", def.name).into(), ..def };
    let [sliding, overturning, eccentricity, pressure, inclination, bearing] = defs().map(worse);
    let either = |when: Condition, light: Var, heavy: Var| vec![Form::when([when], light), Form::otherwise(heavy)];
    let further = Condition::at_least(abs(light.eccentricity), abs(heavy.eccentricity));
    let mut rounds = vec![
        Round::since(job, start, "Heel bare", LIGHT.suffix),
        Round::since(job, start, "Heel loaded", HEAVY.suffix),
    ];
    let start = job.entries().len();
    let balance = Balance {
        governing: if job.value(light.pressure) > job.value(heavy.pressure) {
            light.governing
        } else {
            heavy.governing
        },
        sliding: job.step(sliding, min(light.sliding, heavy.sliding)),
        overturning: job.step(overturning, min(light.overturning, heavy.overturning)),
        eccentricity: job.choose(eccentricity, either(further, light.eccentricity, heavy.eccentricity)),
        pressure: job.step(pressure, max(light.pressure, heavy.pressure)),
        inclination: job.step(inclination, max(light.inclination, heavy.inclination)),
        bearing: light.bearing.zip(heavy.bearing).map(|(light, heavy)| {
            let def =
                Def::new("q_ult", "q_ult", "Ultimate bearing pressure, of the worse", Pressure, STATICS).resistance();
            let capacity = job.choose(def, either(Condition::at_most(light.1, heavy.1), light.0, heavy.0));
            (capacity, job.step(bearing, min(light.1, heavy.1)))
        }),
    };
    rounds.push(Round { is_choice: true, ..Round::since(job, start, "The worse", "") });
    let title = "With and without the live loads over the heel".to_owned();
    job.repeats.push(Repeat { title, rounds, worked: 0 });
    balance
}

/// `state` ends the names of the sums.
fn one(
    job: &mut Job,
    model: &Model,
    loading: &Loading,
    factors: &Factors,
    on_key: Option<Var>,
    state: &str,
) -> Balance {
    let total = |key, symbol, name: &str, quantity| Def::new(key, symbol, format!("{name}{state}"), quantity, STATICS);
    let driving = |symbol, name| total("fs_sliding_den", symbol, name, Force).load();
    let [sliding, overturning, eccentricity, pressure, inclination, bearing] = defs();
    let sums = [
        total("sum_v", "ΣV", "Vertical load", Force),
        if on_key.is_some() {
            total("sum_h", "ΣH", "Horizontal load", Force).load()
        } else {
            driving("ΣH", "Horizontal load")
        },
        total("fs_overturning_num", "M_R", "Resisting moment", Moment).resistance(),
        total("fs_overturning_den", "M_O", "Overturning moment", Moment).load(),
        eccentricity,
    ];
    let resultant = Resultant::of(job, model.section.base, loading.loads, factors, sums);
    let Resultant { vertical, horizontal, presses, eccentricity, .. } = resultant;
    let overturning = job.step(overturning.given(presses), resultant.resisting / resultant.overturning);
    let pressure = resultant.peak_pressure(job, pressure.given(presses));
    let width = (model.adhesion.is_some() || model.foundation.is_some()).then(|| resultant.contact(job));

    let adhesion = model.adhesion.zip(width).map(|(adhesion, width)| adhesion * width);
    let toe = model.toe.as_ref().zip(loading.toe).map(|(toe, resistance)| toe.share * resistance);
    let resistance = sum([Some(vertical * model.friction), adhesion, toe].into_iter().flatten());
    let resistance = job.step(total("fs_sliding_num", "N_sl", "Resistance to sliding", Force).resistance(), resistance);
    let driving =
        on_key.map_or(horizontal, |on_key| job.step(driving("D_sl", "Load that drives sliding"), horizontal + on_key));
    let sliding = job.step(sliding.given(presses), resistance / driving);
    let inclination = job.step(inclination.given(presses), horizontal / vertical);

    let bearing = model.foundation.zip(width).map(|(foundation, width)| {
        let capacity =
            foundation.capacity(job, Inclination { vertical, horizontal, given: resultant.is_within }, width);
        (capacity, job.step(bearing.given(resultant.is_within), capacity / (vertical / width)))
    });
    Balance { governing: (vertical, eccentricity), sliding, overturning, eccentricity, pressure, inclination, bearing }
}
