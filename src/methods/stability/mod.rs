//! Does the wall stand: sliding, overturning, eccentricity, bearing and the yield acceleration.
//!
//! `model` fills the table of `loads`. Each check is a sum of that table under some `factors`.

mod allowable;
mod balance;
mod bearing;
mod earth;
mod factors;
mod loads;
mod model;
mod resultant;
mod section;
mod stem;
mod surcharges;
mod toe;
mod water;
mod yielding;

pub use yielding::Yield;

use super::job::{Depth, Job};
use super::pressure::Wall;
use crate::calc::{CheckStatus, Place, Prose, Scope, Var};
use crate::case::Key;
use factors::Shaking;
use model::Model;

const STATIC: Scope = Scope { prefix: "", suffix: "_static", mark: "S", working: false };
const SEISMIC: Scope = Scope { prefix: "", suffix: "_seismic", mark: "E", working: false };

pub struct Stability {
    pub base: Var,
    /// The wall and its soil: W, Σ W x and Σ W y.
    pub weight: [Var; 3],
    /// Without the earthquake, then in it.
    pub pressures: Vec<BasePressure>,
    /// Where the drawing of the section belongs.
    pub drawn_at: Place,
    pub yielding: Option<Yield>,
}

/// The pressure under the base in one loading.
pub struct BasePressure {
    pub name: &'static str,
    pub largest: Var,
    pub vertical: Var,
    pub eccentricity: Var,
    /// It is spread evenly over B − 2e, and not along a straight line.
    pub is_uniform: bool,
    pub is_seismic: bool,
}

pub fn run(job: &mut Job, wall: &Wall) -> Option<Stability> {
    if !job.case.has(Key::Section) {
        return None;
    }
    let model = Model::of(job, wall);
    let share = Some(job.input(Key::SeismicFactor));
    let shaking = Shaking { kv: wall.quake.kv, share, live: model.live, increment: None, inertia: None };
    let (pressures, drawn_at, static_sliding) = allowable::run(job, &model, &shaking);
    if job.depth > Depth::Checks {
        stem::run(job, &model, &shaking);
    }
    let is_wanted = job.depth > Depth::Checks || job.case.has(Key::AllowableDisplacement);
    let yielding = (is_wanted && wall.site.report.is_none()).then(|| yielding::run(job, &model, static_sliding));
    let basis = basis(job, &model);
    job.basis.push(basis);
    if job.checks.iter().any(|check| check.status(job) == CheckStatus::NotChecked) {
        job.design.notes.push("Bearing is not checked where no allowable pressure was given.");
    }
    Some(Stability { base: model.section.base, weight: model.weight, pressures, drawn_at, yielding })
}

fn basis(job: &Job, model: &Model) -> Prose {
    let (case, site) = (job.case, &model.wall.site);
    let has_allowed = case.has(Key::QAllow) || case.has(Key::QAllowSeismic);
    Prose::new("stability")
        .with("cantilever", model.section.stem().is_some())
        .with("plane", model.wall.heel.is_some())
        .with("report", site.report.is_some())
        .with("back_taper", case.is(Key::StemTaper, "back"))
        .with("freeboard", case.has(Key::Freeboard))
        .with("toe_soil", case.has(Key::ToeSoil))
        .with("heel_load", model.loads.has_loads_that_may_be_absent())
        .with("push", model.loads.has_pushes() && site.has_local_loads())
        .with("top", case.has(Key::TopLoad) || case.has(Key::TopShear))
        .with("live_share", model.live.is_some())
        .with("water", site.water.is_some())
        .with("toe", model.toe.is_some())
        .with("key", case.has(Key::KeyDepth) && model.toe.is_some())
        .with("key_thrust", model.key_depth.is_some())
        .with("adhesion", model.adhesion.is_some())
        .with("capacity", model.foundation.is_some())
        .with("allowed", has_allowed)
        .with("bearing", has_allowed || model.foundation.is_some())
}
