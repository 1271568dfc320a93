//! The forces on the wall for one loading, and the factors of safety and base pressure that follow.

use super::section::{Part, Section};
use crate::calc::expr::{abs, cos, max, min, sin, sum, tan};
use crate::calc::{Condition, Def, Expr, Form, Quantity::*, Scope, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::active::{SeismicThrust, StaticThrust};
use crate::methods::pressure::backfill::Quake;
use crate::methods::sources::STATICS;

const BARE: Scope = Scope { prefix: "", suffix: "_bare", mark: "1", working: true };
const LOADED: Scope = Scope { prefix: "", suffix: "_loaded", mark: "2", working: true };

pub struct Earthquake<'a> {
    pub quake: Quake,
    pub thrust: &'a SeismicThrust,
    /// The share of the earthquake load; `None` is all of it.
    pub factor: Option<Var>,
}

impl Earthquake<'_> {
    pub fn share(&self, of: impl Into<Expr>) -> Expr {
        self.factor.into_iter().fold(of.into(), |of, factor| factor * of)
    }
}

/// The static thrust and any seismic increment, each with the height at which it acts.
pub fn thrusts(at_rest: &StaticThrust, earthquake: Option<&Earthquake>) -> Vec<(Expr, Var)> {
    let increment = earthquake
        .map(|earthquake| (earthquake.share(earthquake.thrust.increment), earthquake.thrust.increment_height));
    [(at_rest.thrust.into(), at_rest.height)].into_iter().chain(increment).collect()
}

pub struct Balance {
    /// With the surcharge on the heel or off it, whichever gives the larger base pressure.
    pub governing: (Var, Var),
    pub sliding: Var,
    pub overturning: Var,
    pub eccentricity: Var,
    pub pressure: Var,
    inclination: Var,
}

fn defs() -> [Def; 5] {
    [
        Def::new("fs_sliding", "FS_sl", "Factor against sliding", Ratio, STATICS),
        Def::new("fs_overturning", "FS_ot", "Factor against overturning", Ratio, STATICS),
        Def::new("ecc", "e", "Eccentricity, towards the toe", Length, STATICS),
        Def::new("q_max", "q_max", "Largest base pressure", Pressure, STATICS),
        Def::new("load_inclination", "i", "Inclination of the load, ΣH/ΣV", Ratio, STATICS),
    ]
}

/// Each result is the worse of the two with and without a surcharge over the heel.
pub fn worst(
    job: &mut Job,
    section: &Section,
    wall: &Wall,
    earthquake: Option<&Earthquake>,
    toe: Option<Var>,
) -> Balance {
    if section.heel_load.is_none() {
        return one(job, section, wall, earthquake, toe, None);
    }
    let bare = job.within(BARE, |job| one(job, section, wall, earthquake, toe, None));
    let loaded = job.within(LOADED, |job| one(job, section, wall, earthquake, toe, section.heel_load));
    let [sliding, overturning, eccentricity, pressure, inclination] =
        defs().map(|def| Def { name: format!("{}: the worse", def.name).into(), ..def });
    let further = [Condition::at_least(abs(bare.eccentricity), abs(loaded.eccentricity))];
    Balance {
        governing: if job.value(bare.pressure) > job.value(loaded.pressure) {
            bare.governing
        } else {
            loaded.governing
        },
        sliding: job.step(sliding, min(bare.sliding, loaded.sliding)),
        overturning: job.step(overturning, min(bare.overturning, loaded.overturning)),
        eccentricity: job
            .choose(eccentricity, vec![Form::when(further, bare.eccentricity), Form::otherwise(loaded.eccentricity)]),
        pressure: job.step(pressure, max(bare.pressure, loaded.pressure)),
        inclination: job.step(inclination, max(bare.inclination, loaded.inclination)),
    }
}

fn one(
    job: &mut Job,
    section: &Section,
    wall: &Wall,
    earthquake: Option<&Earthquake>,
    toe: Option<Var>,
    heel_load: Option<Part>,
) -> Balance {
    let (base, side) = (section.base, wall.fill.side);
    let with_load = |own: Var, arm: fn(Part) -> Option<Var>| {
        sum([own.into()]
            .into_iter()
            .chain(heel_load.map(|load| arm(load).map_or(load.weight.into(), |arm| load.weight * arm))))
    };
    let (weight, moment_x, moment_y) = (
        with_load(section.weight, |_| None),
        with_load(section.moment_x, |load| Some(load.x)),
        with_load(section.moment_y, |load| Some(load.y)),
    );
    let lightened = |weight: &Expr| {
        earthquake.map_or_else(|| weight.clone(), |earthquake| weight * (1.0 - earthquake.share(earthquake.quake.kv)))
    };
    let with_inertia = |load: Expr, weight: &Expr| {
        earthquake.into_iter().fold(load, |load, earthquake| load + earthquake.share(earthquake.quake.kh) * weight)
    };

    let thrusts = thrusts(&wall.at_rest, earthquake);
    let thrust = sum(thrusts.iter().map(|(thrust, _)| thrust.clone()));
    let (up, along) = (sin(side.inclination()), cos(side.inclination()));
    let thrust_arms = match section.stem {
        Some(_) => &thrust * base,
        None => sum(thrusts.iter().map(|(thrust, height)| thrust * (base - *height * tan(side.batter)))),
    };
    let state = match (section.heel_load, heel_load) {
        (None, _) => "",
        (_, None) => ", heel bare",
        (_, Some(_)) => ", heel loaded",
    };
    let total = |key, symbol, name: &str, quantity| Def::new(key, symbol, format!("{name}{state}"), quantity, STATICS);
    let vertical = job.step(total("sum_v", "ΣV", "Vertical load", Force), lightened(&weight) + &thrust * &up);
    let presses = job.guard(
        Def::new("presses", "", "The wall bears on its base", Ratio, STATICS).working(),
        "the wall lifts off",
        vec![Condition::above(vertical, 0.0)],
    );
    let [sliding, overturning, eccentricity, pressure, inclination] = defs().map(|def| def.given(presses));

    let friction = vertical * section.friction;
    let resistance = match toe {
        Some(toe) => friction + job.input(Key::ToePassive) * toe,
        None => friction,
    };
    let resistance = job.step(total("fs_sliding_num", "N_sl", "Numerator: resistance", Force), resistance);
    let horizontal = job.step(
        total("fs_sliding_den", "ΣH", "Denominator: horizontal load", Force),
        with_inertia(thrust * &along, &weight),
    );
    let sliding = job.step(sliding, resistance / horizontal);

    let tipping = with_inertia(sum(thrusts.iter().map(|(thrust, height)| thrust * *height)) * along, &moment_y);
    let resisting = job.step(
        total("fs_overturning_num", "M_R", "Numerator: resisting moment", Moment),
        lightened(&moment_x) + thrust_arms * up,
    );
    let tipping = job.step(total("fs_overturning_den", "M_O", "Denominator: overturning moment", Moment), tipping);
    let overturning = job.step(overturning, resisting / tipping);

    let eccentricity = job.step(eccentricity, base / 2.0 - (resisting - tipping) / vertical);
    let e = abs(eccentricity);
    let within = Def::new("within_base", "", "The resultant is within the base", Ratio, STATICS).working();
    let within = job.guard(within, "resultant outside the base", vec![Condition::below(&e, base / 2.0)]);
    let forms = vec![
        Form::when([Condition::at_most(&e, base / 6.0)], vertical / base * (1.0 + 6.0 * &e / base)),
        Form::otherwise(2.0 * vertical / (3.0 * (base / 2.0 - &e))),
    ];
    let pressure = job.choose(pressure.given(within), forms);
    let inclination = job.step(inclination, horizontal / vertical);
    Balance { governing: (vertical, eccentricity), sliding, overturning, eccentricity, pressure, inclination }
}
