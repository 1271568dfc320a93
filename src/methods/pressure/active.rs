//! The active thrust, its height and its moment, from the closed form, the trial wedge or a soils report.

use super::backfill::{Backfill, Quake, Side};
use super::coulomb::{Coefficient, State, Wedge};
use super::report::{self, SOILS_REPORT};
use super::wedge::{self, CriticalWedge};
use crate::calc::expr::{cos, degrees, fraction, half, min, sin, square, tan};
use crate::calc::{Condition, Def, Expr, Form, Quantity::*, Source, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::{KRAMER_SECTION, SEED_WHITMAN, STATICS, kramer};

#[derive(Clone)]
pub enum Basis {
    ClosedForm(Coefficient),
    Search(Box<CriticalWedge>),
    Report,
}

#[derive(Clone)]
pub struct StaticThrust {
    pub basis: Basis,
    /// `Ka`, or `Ka_eq` from a search. With a report it has no value.
    pub coefficient: Var,
    pub thrust: Var,
    pub height: Var,
    pub moment: Var,
    /// What a surcharge adds to ½γH² in the closed form.
    pub surcharge_term: Option<Var>,
    pub wet: Option<WetTotal>,
}

pub struct SeismicThrust {
    pub quake: Quake,
    pub basis: Basis,
    pub coefficient: Var,
    pub limit: Option<Var>,
    pub thrust: Var,
    pub increment: Var,
    pub increment_height: Var,
    pub horizontal: Var,
    pub height: Var,
    pub moment: Var,
    pub hydrodynamic: Option<Var>,
    pub wet: Option<WetTotal>,
}

/// Soil and water together.
#[derive(Clone, Copy)]
pub struct WetTotal {
    pub horizontal: Var,
    pub height: Var,
}

/// The part of a seismic thrust that the closed form and the search each work out in their own way.
pub struct Equilibrium {
    pub basis: Basis,
    pub coefficient: Var,
    pub limit: Option<Var>,
    pub thrust: Var,
}

/// Westergaard's resultant, as a share of the water's height.
pub const HYDRODYNAMIC_HEIGHT: f64 = 0.4;

/// The hydrodynamic thrust of water that is free to move.
pub fn westergaard(kh: Var, unit_weight: Var, depth: Var) -> Expr {
    fraction(7.0, 12.0) * kh * unit_weight * square(depth)
}

/// ½ K γ H²
pub fn triangle(coefficient: Var, side: &Side) -> Expr {
    half() * coefficient * side.gamma * square(side.height)
}

fn loaded(coefficient: Var, side: &Side, surcharge_term: Option<Var>) -> Expr {
    match surcharge_term {
        Some(term) => coefficient * (half() * side.gamma * square(side.height) + term),
        None => triangle(coefficient, side),
    }
}

pub fn static_thrust(job: &mut Job, fill: &Backfill) -> StaticThrust {
    let Side { slope: beta, batter: theta, gamma, height: h, .. } = fill.side;
    let height_def = |source| Def::new("h_a", "h_A", "Height of the static thrust", Length, source).load();
    let mut surcharge_term = None;
    let (Equilibrium { basis, coefficient, thrust, .. }, height) = if let Some(report) = fill.report {
        report::static_thrust(job, fill, report, height_def(STATICS))
    } else if fill.needs_search {
        wedge::static_thrust(job, fill, height_def(crate::methods::sources::SEARCH))
    } else {
        let k = Wedge { state: State::Active, side: fill.side, psi: None }.coefficient(job);
        surcharge_term = fill.uniform_load().map(|q| {
            let def = Def::new("surcharge_term", "G_q", "Surcharge term", Force, STATICS).working().given(k.exists);
            job.step(def, q * h * (cos(theta) * cos(beta) / cos(beta - theta)))
        });
        let thrust = job.step(
            Def::new("Pa", "P_A", "Static active thrust", Force, kramer("Eq. 11.9")).load().headline(),
            loaded(k.value, &fill.side, surcharge_term),
        );
        let soil = || half() * gamma * square(h);
        let height = match surcharge_term {
            Some(term) => job.step(height_def(STATICS), (soil() * (h / 3.0) + term * (h / 2.0)) / (soil() + term)),
            None => job.step(height_def(KRAMER_SECTION).given(k.exists), h / 3.0),
        };
        (Equilibrium { basis: Basis::ClosedForm(k), coefficient: k.value, limit: None, thrust }, height)
    };
    let mut moment = fill.horizontal(thrust) * height;
    if let Some(water) = fill.water {
        moment = moment + water.thrust * (water.height / 3.0);
    }
    let moment = job.step(Def::new("Mo_a", "M_A", "Static overturning moment", Moment, STATICS).load(), moment);
    let wet = fill.water.map(|water| {
        let horizontal = job.step(
            Def::new("P_total_static", "P_tot,S", "Static horizontal load, with water", Force, STATICS)
                .load()
                .headline(),
            thrust * cos(fill.side.inclination()) + water.thrust,
        );
        let def = Def::new("h_total_static", "h_tot,S", "Height of the static load", Length, STATICS).load();
        WetTotal { horizontal, height: job.step(def, moment / horizontal) }
    });
    StaticThrust { basis, coefficient, thrust, height, moment, surcharge_term, wet }
}

fn closed_form(job: &mut Job, fill: &Backfill, quake: Quake, at_rest: &StaticThrust) -> Equilibrium {
    let Side { phi, delta, slope: beta, batter: theta, .. } = fill.side;
    let steepest = min(phi - beta, degrees(90.0) - delta - theta);
    let bounded = vec![Condition::at_least(&steepest, degrees(0.0)), Condition::below(&steepest, degrees(90.0))];
    let bounded =
        job.guard(Def::new("kh_limited", "", "A limit on kh exists", Ratio, KRAMER_SECTION).working(), "none", bounded);
    let limit = job.step(limit_def(KRAMER_SECTION).given(bounded), (1.0 - quake.kv) * tan(steepest));
    let k = Wedge { state: State::Active, side: fill.side, psi: Some(quake.psi) }.coefficient(job);
    let thrust = job
        .step(thrust_def(kramer("Eq. 11.15")), loaded(k.value, &fill.side, at_rest.surcharge_term) * (1.0 - quake.kv));
    Equilibrium { basis: Basis::ClosedForm(k), coefficient: k.value, limit: Some(limit), thrust }
}

pub fn limit_def(source: Source) -> Def {
    Def::new("kh_limit", "k_h,lim", "Largest kh with a wedge", Acceleration, source).resistance()
}

pub fn thrust_def(source: Source) -> Def {
    Def::new("Pae", "P_AE", "Seismic active thrust", Force, source).load().headline()
}

/// The seismic thrust and its increment. A wedge gives the first, and a report the second.
fn shaken(job: &mut Job, fill: &Backfill, quake: Quake, at_rest: &StaticThrust) -> (Equilibrium, Var) {
    let increment_def = |source| Def::new("dPae", "ΔP_AE", "Seismic increment", Force, source).load();
    if let Some(report) = fill.report {
        let increment = report::increment(job, fill, report, quake, increment_def(SOILS_REPORT).seismic());
        let thrust = job.step(Def { name: "Seismic thrust".into(), ..thrust_def(STATICS) }, at_rest.thrust + increment);
        return (
            Equilibrium { basis: Basis::Report, coefficient: at_rest.coefficient, limit: None, thrust },
            increment,
        );
    }
    let solve = if fill.needs_search { wedge::seismic_thrust } else { closed_form };
    let equilibrium = solve(job, fill, quake, at_rest);
    let increment = job.step(increment_def(kramer("Eq. 11.18")), equilibrium.thrust - at_rest.thrust);
    (equilibrium, increment)
}

pub fn seismic_thrust(job: &mut Job, fill: &Backfill, quake: Quake, at_rest: &StaticThrust) -> SeismicThrust {
    let (Equilibrium { basis, coefficient, limit, thrust }, increment) = shaken(job, fill, quake, at_rest);
    let source = |of_wedge, of_report| if fill.report.is_some() { of_report } else { of_wedge };

    // A negative increment placed high would lower the moment by more than it lowers the thrust.
    let share = job.input(Key::IncrementHeight);
    let forms =
        vec![Form::when([Condition::below(increment, 0.0)], at_rest.height), Form::otherwise(share * fill.side.height)];
    let increment_height = job
        .choose(Def::new("h_dae", "h_Δ", "Height of the increment", Length, source(SEED_WHITMAN, SOILS_REPORT)), forms);
    let height = (at_rest.thrust * at_rest.height + increment * increment_height) / thrust;
    let height = job.step(
        Def::new("h_ae", "h_AE", "Height of the seismic thrust", Length, source(kramer("Eq. 11.19"), STATICS)).load(),
        height,
    );
    let horizontal =
        job.step(Def::new("Pae_h", "P_AE,h", "Horizontal part of Pae", Force, STATICS).load(), fill.horizontal(thrust));
    if fill.report.is_none() {
        job.step(
            Def::new("Pae_v", "P_AE,v", "Vertical part of Pae", Force, STATICS).resistance(),
            thrust * sin(fill.side.inclination()),
        );
    }

    let moment_def = Def::new("Mo", "M_o", "Seismic overturning moment", Moment, STATICS).load();
    let (moment, hydrodynamic, wet) = match fill.water {
        None => (job.step(moment_def, horizontal * height), None, None),
        Some(water) => {
            let def = |source| Def::new("Pwd", "P_wd", "Hydrodynamic thrust", Force, source).load().seismic();
            let hydrodynamic = match water.dry {
                Some(_) => job.step(
                    def(Source::Works(&[("ufc", "Eq. 4-20"), ("westergaard", "")])),
                    westergaard(quake.kh, water.weight, water.height),
                ),
                None => job.step(def(Source::Plain("Restrained pore water")), 0.0),
            };
            let of_water = horizontal * height
                + water.thrust * (water.height / 3.0)
                + hydrodynamic * (HYDRODYNAMIC_HEIGHT * water.height);
            let moment = job.step(moment_def, of_water);
            let total = job.step(
                Def::new("P_total_h", "P_tot", "Seismic horizontal load, with water", Force, STATICS).load().headline(),
                horizontal + water.thrust + hydrodynamic,
            );
            let height = job
                .step(Def::new("h_total", "h_tot", "Height of the total load", Length, STATICS).load(), moment / total);
            (moment, Some(hydrodynamic), Some(WetTotal { horizontal: total, height }))
        }
    };
    SeismicThrust {
        quake,
        basis,
        coefficient,
        limit,
        thrust,
        increment,
        increment_height,
        horizontal,
        height,
        moment,
        hydrodynamic,
        wet,
    }
}

impl SeismicThrust {
    /// The whole horizontal load, water included.
    pub fn total_horizontal(&self) -> Var {
        self.wet.map_or(self.horizontal, |wet| wet.horizontal)
    }
}

impl Basis {
    pub fn closed_form(&self) -> Option<&Coefficient> {
        match self {
            Self::ClosedForm(coefficient) => Some(coefficient),
            Self::Search(_) | Self::Report => None,
        }
    }
}
