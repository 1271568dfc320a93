//! The acceleration at which the wall starts to slide, and the displacement that follows.

use super::balance::{self, Balance, Loading};
use super::factors::Shaking;
use super::model::Model;
use crate::calc::{Block, Condition, Def, Message, Prose, Quantity::*, Scope, SummaryRow, Var, search};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::backfill::Quake;
use crate::methods::pressure::{active, limits};
use crate::methods::sources::{SEARCH, STATICS};

const AT_YIELD: Scope = Scope { prefix: "", suffix: "_at_ky", mark: "y", working: true };
/// The sliding factor need not fall steadily, so the search steps up to the first failure.
const STRIDE: f64 = 0.04;
const STRIDES: u8 = 125;

pub struct Yield {
    pub ky: Var,
    /// A guard: the wall does not tip first.
    pub slides_first: Var,
}

/// The whole earthquake load, with kv = 0.
fn shake(job: &mut Job, model: &Model, kh: Var) -> (Balance, Quake) {
    job.within(AT_YIELD, |job| {
        let kv = job.assumed("Vertical coefficient in the search for ky", "k_v,y", 0.0, Acceleration);
        let quake = Quake::new(job, kh, kv);
        let thrust = active::seismic_thrust(job, &model.earth.fill, quake, &model.earth.at_rest);
        let loads = model.shaken(job, &thrust, "The loads of the earthquake, at ky");
        let shaking = Shaking { kv, share: None, live: model.live, increment: None, inertia: None };
        let toe = model.toe.as_ref().map(|toe| toe.shaken(job, quake, &shaking, None));
        (balance::worst(job, model, &Loading { loads: &loads, shaking: Some(shaking), toe }), quake)
    })
}

pub fn run(job: &mut Job, model: &Model, static_sliding: Var) -> Yield {
    let wall = model.wall;
    // The factors against sliding and overturning, and ψ.
    let try_at = |job: &mut Job, kh: f64| {
        job.trial(|job| {
            let kh = job.constant("k_h", kh, Acceleration);
            let (balance, quake) = shake(job, model, kh);
            [balance.sliding, balance.overturning, quake.psi].map(|var| job.value(var))
        })
    };

    job.seismic_section("Yield acceleration");
    job.set_aside();
    let def = Def::new("stands", "", "The wall holds without an earthquake", Ratio, STATICS).working();
    let stands = job.guard(def, "slides without an earthquake", vec![Condition::at_least(static_sliding, 1.0)]);
    let found = job.value(stands).and_then(|_| {
        let mut holds = |kh: f64| try_at(job, kh)[0] >= Some(1.0);
        let past = (1..=STRIDES).map(|stride| f64::from(stride) * STRIDE).find(|kh| !holds(*kh))?;
        Some(search::boundary(past - STRIDE, past, 1e-10, holds))
    });
    let how = "raising kh, with kv = 0 and the whole earthquake load, until the wall slides";
    let ky = job.found(
        Def::new("ky", "k_y", "Yield acceleration", Acceleration, SEARCH).resistance().given(stands),
        how,
        found,
    );
    job.summary.push(SummaryRow::seismic("Yield acceleration", ky).aside());
    job.front.push(("Yield acceleration", vec![ky]));
    let sliding = shake(job, model, ky).0.sliding;
    job.promote(sliding, "Factor against sliding at ky");
    if job.value(sliding) > Some(1.001) {
        job.show(Block::Prose(Prose::new("yield-limited")));
    }

    let reached = found.map(|ky| ky.min(job.case.number(Key::Pga).unwrap_or(ky)));
    job.consult(Key::Pga);
    let [_, overturning, psi] = reached.map_or([None; 3], |kh| try_at(job, kh));
    let def = Def::new("fs_overturning_reached", "FS_ot,r", "Factor against overturning, as it slides", Ratio, SEARCH)
        .resistance()
        .given(ky);
    let overturning = job.found(def, "the steps above, at the lesser of ky and the peak acceleration", overturning);
    let def = Def::new("slides_first", "", "It slides before it tips", Ratio, STATICS)
        .working()
        .given(wall.seismic.coefficient);
    let slides_first = job.guard(def, "the wall tips before it slides", vec![Condition::at_least(overturning, 1.0)]);
    if let (Some(kh), Some(true)) = (reached, job.value(overturning).map(|factor| factor < 1.0)) {
        let problem = format!(
            "The wall tips before it slides. At kh = {} its factor against overturning is {}, so no displacement is given.",
            job.case.quote(kh, Acceleration),
            job.quote(overturning)
        );
        job.say(Message::warning("tips-first", problem).advice("Widen the base.").seismic());
    }
    if let Some(psi) = psi {
        limits::slope_stability(job, wall, psi, " before the wall does");
    }
    Yield { ky, slides_first }
}
