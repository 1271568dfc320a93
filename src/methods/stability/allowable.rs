//! The checks by factors of safety, on unfactored loads.

use super::balance::{self, Balance, Loading};
use super::factors::Shaking;
use super::model::Model;
use super::{BasePressure, SEISMIC, STATIC};
use crate::calc::expr::{abs, fraction};
use crate::calc::{Block, Check, Def, Message, Place, Quantity::*, Round, Sense, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::DEFINITION;

/// What a loading is held to.
struct Criteria {
    when: &'static str,
    factor: Key,
    pressure: Key,
    eccentricity: Key,
    /// Without that, the resultant must lie within B over this of the middle of the base.
    kern: f64,
    /// The share of `fs_bearing` that is required, unless it is all.
    bearing: Option<(f64, f64)>,
}

const WITHOUT: Criteria = Criteria {
    when: "static",
    factor: Key::FsStatic,
    pressure: Key::QAllow,
    eccentricity: Key::ERatioStatic,
    kern: 6.0,
    bearing: None,
};
const WITH: Criteria = Criteria {
    when: "seismic",
    factor: Key::FsSeismic,
    pressure: Key::QAllowSeismic,
    eccentricity: Key::ERatioSeismic,
    kern: 3.0,
    bearing: Some((3.0, 4.0)),
};

/// Returns the base pressures, the place for their drawing, and the static factor against sliding.
pub fn run(job: &mut Job, model: &Model, shaking: &Shaking) -> (Vec<BasePressure>, Place, Var) {
    let wall = model.wall;
    if model.adhesion.is_some() {
        let warning = Message::warning(
            "friction-and-adhesion",
            "Friction and adhesion under the base are added together. Few soils give both.",
        );
        let warning = job.case.locate(
            Key::BaseAdhesion,
            warning.advice("Check the sliding of a clay drained and undrained, as two cases."),
        );
        job.say(warning);
    }
    let title = if job.case.is_static() { "Stability" } else { "Stability without the earthquake" };
    let drawn_at = job.place();
    job.section(title);
    let still = job.within(STATIC, |job| {
        let loading = Loading { loads: &model.loads, shaking: None, toe: model.toe.as_ref().map(|toe| toe.at_rest) };
        checked(job, model, &loading, &WITHOUT)
    });
    job.section("Stability in the earthquake");
    let loads = model.shaken(job, &wall.seismic, "Table of loads, continued: the earthquake");
    let shaken = job.within(SEISMIC, |job| {
        let known = wall.passive.as_ref().map(|passive| (passive.seismic.value, passive.curved.1));
        let toe = model.toe.as_ref().map(|toe| toe.shaken(job, wall.quake, shaking, known));
        checked(job, model, &Loading { loads: &loads, shaking: Some(shaking.clone()), toe }, &WITH)
    });
    let pressure = |balance: &Balance, name, is_seismic| {
        let (vertical, eccentricity) = balance.governing;
        BasePressure { name, largest: balance.pressure, vertical, eccentricity, is_uniform: false, is_seismic }
    };
    (vec![pressure(&still, "Static", false), pressure(&shaken, "Seismic", true)], drawn_at, still.sliding)
}

fn checked(job: &mut Job, model: &Model, loading: &Loading, criteria: &Criteria) -> Balance {
    let repeats = job.repeats.len();
    let (balance, base) = (balance::worst(job, model, loading), model.section.base);
    let def = |key, symbol, name| Def::new(key, symbol, name, Length, DEFINITION);
    let size = job.step(
        def("ecc_size", "|e|", "Size of the eccentricity").load_of_either_sign().tabulated(),
        abs(balance.eccentricity),
    );
    let limit = job.optional(criteria.eccentricity).map_or(base / criteria.kern, |ratio| ratio * base);
    let limit =
        job.step(def("ecc_limit", "e_max", "Largest eccentricity allowed").load_of_either_sign().working(), limit);
    let width = job.step(
        def("effective_width", "B_eff", "Effective width, for bearing").resistance().given(balance.pressure),
        base - 2.0 * abs(balance.eccentricity),
    );
    // An allowable pressure must allow for it.
    job.deliver(balance.bearing.is_none().then_some(width));
    let (factor, allowed) = (job.input(criteria.factor), job.input(criteria.pressure));
    let mut checks = vec![
        ("Sliding", balance.sliding, Sense::AtLeast, factor),
        ("Overturning", balance.overturning, Sense::AtLeast, factor),
        ("Eccentricity", size, Sense::AtMost, limit),
    ];
    // Beside a bearing capacity, a pressure that was not given is no gap.
    if balance.bearing.is_none() || job.value(allowed).is_some() {
        checks.push(("Bearing", balance.pressure, Sense::AtMost, allowed));
    }
    if let Some((_, provided)) = balance.bearing {
        let whole = job.input(Key::FsBearing);
        let def =
            Def::new("fs_bearing_required", "FS_b,req", "Factor required on the capacity", Ratio, DEFINITION).working();
        let required = criteria.bearing.map_or(whole, |(top, bottom)| job.step(def, fraction(top, bottom) * whole));
        checks.push(("Bearing capacity", provided, Sense::AtLeast, required));
    }
    let first = job.checks.len();
    let named = checks.into_iter().map(|(name, provided, sense, required)| Check {
        name: format!("{name}, {}", criteria.when),
        provided,
        sense,
        required,
        cell: None,
    });
    job.checks.extend(named);
    work_the_governing_wall(job, repeats, first);
    let shown = first..job.checks.len();
    job.show(Block::Checks(shown));
    balance
}

/// Of the light wall and the heavy, if they differ, that which gives the value of the governing check.
fn work_the_governing_wall(job: &mut Job, repeat: usize, first_check: usize) {
    let Some(rounds) = job.repeats.get(repeat).map(|repeat| &repeat.rounds) else { return };
    let governing = job.checks[first_check..].iter().max_by(|a, b| a.severity(job).total_cmp(&b.severity(job)));
    let size = |var: Var| job.value(var).map(f64::abs);
    let provided = governing.and_then(|check| size(check.provided));
    let gives_it = |round: &Round| provided.is_some() && round.entries.iter().any(|var| size(*var) == provided);
    let worked = rounds[..2].iter().position(gives_it).unwrap_or(0);
    job.repeats[repeat].worked = worked;
}
