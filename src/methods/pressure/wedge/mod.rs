//! The general trial wedge: any ground, loads, cohesion and water.
//!
//! `search` finds the critical plane with plain numbers; `steps` then shows the equilibrium on that plane.

mod account;
mod search;
mod steps;

pub use account::{Account, account};

use super::active::{self, Basis, Equilibrium, StaticThrust};
use super::backfill::{Backfill, Quake, Side};
use crate::calc::expr::{abs, cos, degrees, max, sin, square};
use crate::calc::figure::Point;
use crate::calc::{Condition, Def, Expr, Quantity::*, Var};
use crate::methods::job::Job;
use crate::methods::sources::{DEFINITION, SEARCH, STATICS};
use search::{Shaking, Site};
use steps::{Body, Outline};

const NO_WEDGE: &str = "no active wedge";
const HOW: &str = "a search over all planes through the heel";

#[derive(Clone)]
pub struct CriticalWedge {
    outline: Outline,
    /// The weights on the flattest plane that can fail, if the thrust can grow without bound there.
    flattest: Option<(Var, Body)>,
    pub plane: Var,
    body: Body,
    /// The thrust that the wedge needs, which cohesion can bring below the static one.
    pub thrust: Var,
}

fn exists_def(key: &'static str, name: &'static str) -> Def {
    Def::new(key, "", name, Ratio, STATICS)
}

fn equivalent(thrust: Var, side: &Side, kv: Option<Var>) -> Expr {
    2.0 * thrust / kv.into_iter().fold(side.gamma * square(side.height), |weight, kv| weight * (1.0 - kv))
}

/// All that a search reads. Under ground with corners it cannot be listed: a new heel may move one onto the wall.
fn searched(fill: &Backfill, quake: Option<Quake>) -> Vec<Var> {
    let Some(slope) = fill.ground.endless_slope.filter(|_| fill.ground.corners.is_empty()) else { return Vec::new() };
    let Side { phi, delta, batter, gamma, height, .. } = fill.side;
    let mut vars = vec![phi, delta, slope, batter, gamma, height];
    vars.extend(fill.surcharge.into_iter().chain(fill.dead_surcharge));
    vars.extend(fill.line_loads.iter().flat_map(|&(x, load)| [x, load]));
    vars.extend(fill.strip_loads.iter().flat_map(|strip| [strip.from, strip.to, strip.pressure]));
    vars.extend(fill.water.iter().flat_map(|water| [water.height, water.saturated].into_iter().chain(water.dry)));
    vars.extend(quake.iter().flat_map(|quake| [quake.kh, quake.kv].into_iter().chain(fill.cohesion)));
    vars
}

/// The static thrust and its height.
pub fn static_thrust(job: &mut Job, fill: &Backfill, height_def: Def) -> (Equilibrium, Var) {
    let side = fill.side;
    let site = Site::of(job, fill);
    let outline = Outline::of(job, fill);
    let flattest = site.as_ref().and_then(Site::flattest).map(|flattest| outline.flattest(job, fill, flattest));
    let mut conditions = vec![Condition::at_most(abs(side.delta), side.phi)];
    conditions.extend(fill.ground.endless_slope.map(|slope| Condition::below(abs(slope - side.batter), degrees(90.0))));
    conditions.extend(flattest.as_ref().map(|(plane, _)| Condition::at_most(*plane, side.phi)));
    let exists = job.guard(exists_def("wedge_a", "Static active wedge exists"), NO_WEDGE, conditions);

    let site = site.filter(|_| job.value(exists).is_some());
    let critical = site.as_ref().and_then(|site| site.critical(Shaking::NONE)).filter(|critical| critical.thrust > 0.0);
    let plane = job.found(
        Def::new("alpha_a", "α_A", "Static failure plane", Angle, SEARCH)
            .neutral()
            .given(exists)
            .searched_with(searched(fill, None)),
        HOW,
        critical.map(|c| c.plane.to_degrees()),
    );
    let body = outline.body(job, fill, plane, critical.map(|critical| critical.exit), steps::STATIC);
    let thrust = body.equilibrium(
        job,
        fill,
        plane,
        None,
        Def::new("Pa", "P_A", "Static active thrust", Force, STATICS).load().headline(),
    );
    let coefficient = job.step(
        Def::new("Ka_eq", "K_A,eq", "Equivalent coefficient", Ratio, DEFINITION).load().headline(),
        equivalent(thrust, &side, None),
    );
    let height = site.zip(critical).map(|(site, critical)| site.height_of_resultant(critical.thrust));
    let height = job.found(
        height_def.given(thrust).searched_with(searched(fill, None)),
        "integrating the static thrust on the top part of the face over its depth",
        height,
    );
    let wedge = CriticalWedge { outline, flattest, plane, body, thrust };
    (Equilibrium { basis: Basis::Search(Box::new(wedge)), coefficient, limit: None, thrust }, height)
}

pub fn seismic_thrust(job: &mut Job, fill: &Backfill, quake: Quake, at_rest: &StaticThrust) -> Equilibrium {
    let Basis::Search(still) = &at_rest.basis else { unreachable!("the same fill gave the static thrust") };
    let Side { phi, .. } = fill.side;
    let (mut conditions, mut limit) = (Vec::new(), None);
    if let Some((plane, body)) = &still.flattest {
        let term =
            |key, symbol, name| Def::new(key, symbol, name, body.quantity, STATICS).working().given(at_rest.thrust);
        let holding = fill.cohesion.iter().fold(body.weight * (1.0 - quake.kv) * sin(phi - *plane), |holding, c| {
            holding + body.along_plane(*c) * cos(phi)
        });
        let holding = job.step(term("limit_holding", "N_lim", "Hold on the flattest wedge"), holding);
        let driving = job.step(
            term("limit_driving", "D_lim", "Drive on that wedge, per unit of kh"),
            body.inertia * cos(phi - *plane),
        );
        let bounded = job.guard(
            exists_def("kh_limited", "A limit on kh exists").working(),
            "none",
            vec![Condition::above(driving, 0.0)],
        );
        limit = Some(job.step(active::limit_def(STATICS).given(bounded), holding / driving));
        conditions.push(Condition::at_least(holding - quake.kh * driving, 0.0));
    }
    let exists = job.guard(
        exists_def("wedge_ae", "The thrust is bounded").seismic().given(at_rest.thrust),
        NO_WEDGE,
        conditions,
    );

    let critical = job.value(exists).and_then(|_| Site::of(job, fill)?.critical(Shaking::of(job, fill, quake)?));
    let plane = job.found(
        Def::new("alpha_ae", "α_AE", "Seismic failure plane", Angle, SEARCH)
            .neutral()
            .given(exists)
            .searched_with(searched(fill, Some(quake))),
        HOW,
        critical.map(|c| c.plane.to_degrees()),
    );
    let body = still.outline.body(job, fill, plane, critical.map(|critical| critical.exit), steps::SEISMIC);
    let own_def = Def::new("Pae_wedge", "P_c", "Thrust on the critical wedge", Force, STATICS).load().working();
    let needed = body.equilibrium(
        job,
        fill,
        plane,
        Some(quake),
        if fill.cohesion.is_some() { own_def } else { active::thrust_def(STATICS) },
    );
    // The static wedge has no cohesion, and its thrust does not go away in an earthquake.
    let thrust = if fill.cohesion.is_some() {
        job.step(active::thrust_def(DEFINITION), max(needed, at_rest.thrust))
    } else {
        needed
    };
    let coefficient = job.step(
        Def::new("Kae_eq", "K_AE,eq", "Equivalent coefficient", Ratio, DEFINITION).load().headline(),
        equivalent(thrust, &fill.side, Some(quake.kv)),
    );
    let wedge = CriticalWedge { plane, body, thrust: needed, ..(**still).clone() };
    Equilibrium { basis: Basis::Search(Box::new(wedge)), coefficient, limit, thrust }
}

/// The horizontal static pressure against depth: the growth of the thrust from one slice to the next.
pub fn static_distribution(job: &Job, fill: &Backfill, at_rest: &StaticThrust) -> Option<Vec<Point>> {
    const SLICES: u8 = 60;
    job.value(at_rest.thrust)?;
    if let Some(report) = fill.report {
        return super::report::distribution(job, fill, report);
    }
    let (site, height) = (Site::of(job, fill)?, job.value(fill.side.height)?);
    let horizontal = job.evaluate(cos(fill.side.inclination()))?;
    let step = height * 1e-4;
    let at = |slice: u8| {
        let depth = (height * f64::from(slice) / f64::from(SLICES)).max(2.0 * step);
        (horizontal * (site.static_thrust_to(depth) - site.static_thrust_to(depth - step)) / step, depth)
    };
    Some((0..=SLICES).map(at).collect())
}
