//! Does the wall stand: sliding, overturning, eccentricity, bearing and the yield acceleration.
//!
//! `model` fills the table of `loads`. Each check is a sum of that table under some `factors`.

mod allowable;
mod balance;
mod bearing;
mod codes;
mod combination;
mod earth;
mod factored;
mod factors;
mod loads;
mod model;
mod resultant;
mod section;
mod stem;
mod strength;
mod surcharges;
mod toe;
mod water;
mod yielding;

pub use yielding::Yield;

use super::job::{Depth, Job};
use super::pressure::Wall;
use crate::calc::{CheckStatus, Message, Place, Prose, Scope, Var};
use crate::case::Key;
use balance::Loading;
use codes::Code;
use factors::Shaking;
use model::Model;

const STATIC: Scope = Scope { prefix: "", suffix: "_static", mark: "S", working: false };
const SEISMIC: Scope = Scope { prefix: "", suffix: "_seismic", mark: "E", working: false };
const UNFACTORED: Scope = Scope { prefix: "", suffix: "_unfactored", mark: "u", working: true };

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
    let code = codes::of(job.case);
    job.case.has(Key::Section).then(|| checked_to(job, wall, code))
}

fn checked_to(job: &mut Job, wall: &Wall, code: Option<&Code>) -> Stability {
    let model = Model::of(job, wall);
    let whole = Shaking { kv: wall.quake.kv, share: None, live: model.live, increment: None, inertia: None };
    let (pressures, drawn_at, static_sliding) = match code {
        Some(code) => by_load_factors(job, code, &model, &whole),
        None => by_safety_factors(job, &model, whole),
    };
    let is_wanted = job.depth > Depth::Checks || job.case.has(Key::AllowableDisplacement);
    let yielding = (is_wanted && wall.site.report.is_none()).then(|| yielding::run(job, &model, static_sliding));
    let basis = basis(job, &model);
    job.basis.push(basis);
    if !job.is(Key::Design, "allowable") {
        let basis = code_basis(job, &model);
        job.basis.push(basis);
    }
    if job.checks.iter().any(|check| check.status(job) == CheckStatus::NotChecked) {
        job.design.notes.push(if code.is_some() {
            "Bearing is not checked where no resistance or allowable pressure was given."
        } else {
            "Bearing is not checked where no allowable pressure was given."
        });
    }
    if code.is_some_and(|code| code.bearing == codes::Bearing::AnnexD) && model.foundation.is_none() {
        let problem =
            "The verification is incomplete. The bearing resistance is not checked without the soil under the base.";
        job.design.notes.push(problem);
        job.say(Message::warning("verification-incomplete", problem).hint("Give foundation_phi."));
    }
    if let Some(warning) = job.case.code_not_applied() {
        job.say(warning);
    }
    Stability { base: model.section.base, weight: model.weight, pressures, drawn_at, yielding }
}

/// The base pressures, the place for their drawing, and the static factor against sliding.
type Checked = (Vec<BasePressure>, Place, Var);

fn by_safety_factors(job: &mut Job, model: &Model, whole: Shaking) -> Checked {
    let shaking = Shaking { share: Some(job.input(Key::SeismicFactor)), ..whole.clone() };
    let checked = allowable::run(job, model, &shaking);
    if job.depth > Depth::Checks {
        // The IBC's share is for the stability checks, and not for the strength of the stem.
        let on_stem = if job.case.is(Key::Design, "ibc") { whole } else { shaking };
        stem::run(job, model, &on_stem);
    }
    checked
}

fn by_load_factors(job: &mut Job, code: &Code, model: &Model, whole: &Shaking) -> Checked {
    let weakened = factored::weakened(job, code, model);
    let models = (model, weakened.as_ref());
    let (pressures, drawn_at) = factored::run(job, code, models);
    if let Some(loads) = (job.depth > Depth::Checks).then(|| stem::run(job, model, whole)).flatten() {
        stem::factored(job, code, models, &loads);
    }
    job.seismic_section("Sliding with no factors, for the yield acceleration");
    let loading = Loading { loads: &model.loads, shaking: None, toe: model.toe.as_ref().map(|toe| toe.at_rest) };
    (pressures, drawn_at, job.within(UNFACTORED, |job| balance::worst(job, model, &loading).sliding))
}

fn code_basis(job: &Job, model: &Model) -> Prose {
    let case = job.case;
    let is_eurocode = case.has_load_factors() && !case.is(Key::Design, "aashto");
    Prose::new("code")
        .with("ibc", case.is(Key::Design, "ibc"))
        .with("aashto", case.is(Key::Design, "aashto"))
        .with("eurocode", is_eurocode)
        .with("star", case.is(Key::Design, "ec7-da2-star"))
        .with("shaken", !case.is_static())
        .with("full", case.is(Key::SeismicCombination, "full"))
        .with("rock", case.is(Key::BearingOn, "rock"))
        .with("stem", model.section.stem().is_some())
        .with("capacity", model.foundation.is_some())
}

fn basis(job: &Job, model: &Model) -> Prose {
    let (case, site) = (job.case, &model.wall.site);
    let has_allowed = case.has(Key::QAllow) || case.has(Key::QAllowSeismic);
    Prose::new("stability")
        .with("factored", case.has_load_factors())
        .with("cantilever", model.section.stem().is_some())
        .with("plane", model.wall.heel.is_some())
        .with("report", site.report.is_some())
        .with("back_taper", case.is(Key::StemTaper, "back"))
        .with("freeboard", case.has(Key::Freeboard))
        .with("toe_soil", case.has(Key::ToeSoil))
        .with("live", site.without_live_loads().is_some())
        .with("design_strength", case.has_load_factors() && !case.is(Key::Design, "aashto"))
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
        .with("bearing", has_allowed || model.foundation.is_some() || case.has(Key::QNominal))
}
