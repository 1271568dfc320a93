//! The passive side: the plane wedge, with the curved surface beside it.

use super::Wall;
use super::active;
use super::backfill::{Side, rankine_face, warn_of_rankine};
use super::coulomb::{Coefficient, State, Wedge};
use super::curved;
use super::plane;
use crate::calc::{Def, Level, Message, Quantity::*, Scope, Source, SummaryRow, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::{DEFINITION, kramer};

pub struct Passive {
    pub side: Side,
    pub at_rest: Coefficient,
    pub seismic: Coefficient,
    /// Static, then seismic.
    pub planes: (Var, Var),
    pub curved: (Var, Var),
}

const LEVEL: Scope = Scope { prefix: "", suffix: "_level", mark: "0", working: true };

pub fn side(job: &mut Job) -> Side {
    let with_section = job.case.has(Key::Section);
    let angle = |job: &mut Job, key| if with_section { job.input_or(key, Some(0.0.into())) } else { job.input(key) };
    let slope = angle(job, Key::PassiveSlope);
    let (delta, batter) = if job.case.is(Key::Analysis, "rankine") {
        // The toe resistance is for a smooth face, whatever the analysis.
        let def = Def::new(
            "passive_delta_rankine",
            "δ_pR",
            "Rankine's thrust is parallel to the slope",
            Angle,
            Source::Plain("Rankine's case"),
        )
        .working();
        let delta = if job.case.has(Key::ToePassive) && with_section {
            job.assumed("Friction on the toe's smooth face", "δ_pR", 0.0, Angle)
        } else {
            job.step(def, -slope)
        };
        warn_of_rankine(job, [(Key::PassiveDelta, job.value(delta)), (Key::PassiveBatter, Some(0.0))]);
        (delta, rankine_face(job))
    } else {
        (angle(job, Key::PassiveDelta), angle(job, Key::PassiveBatter))
    };
    let height = if with_section { job.input_or(Key::PassiveHeight, None) } else { job.input(Key::PassiveHeight) };
    Side { phi: job.input(Key::PassivePhi), delta, slope, batter, gamma: job.input(Key::PassiveGamma), height }
}

pub fn run(job: &mut Job, wall: &Wall) -> Option<Passive> {
    if wall.site.water.is_some() {
        // A section's toe works out its own submerged resistance.
        if !job.case.has(Key::Section) {
            let problem = "With water the passive values are left out: the passive side is computed dry.";
            job.say(Message::note("passive-left-out", problem));
        }
        return None;
    }
    job.section("Passive resistance (plane wedge)");
    // With a section, what the toe counts is worked as a part of sliding.
    let is_aside =
        !(super::is_for_thrust_alone(job.case) || (job.case.has_passive_side() && !job.case.has(Key::Section)));
    job.set_aside_if(is_aside);
    let (side, quake) = (side(job), wall.quake);
    let wedges = [None, Some(quake.psi)].map(|psi| Wedge { state: State::Passive, side, psi });
    let [at_rest, seismic] = wedges.map(|wedge| wedge.coefficient(job));
    let (kp, kpe, lightened) = (at_rest.value, seismic.value, 1.0 - quake.kv);
    let efp_p = job.step(
        Def::new("efp_p", "γ_P", "Static passive fluid pressure", UnitWeight, DEFINITION).resistance(),
        side.gamma * kp,
    );
    let efp_pe = job.step(
        Def::new("efp_pe", "γ_PE", "Seismic passive fluid pressure", UnitWeight, DEFINITION).resistance(),
        side.gamma * kpe * &lightened,
    );
    job.deliver([efp_p, efp_pe]);
    let pp = job.step(
        Def::new("Pp", "P_P", "Static passive thrust", Force, kramer("Eq. 11.12")).resistance(),
        active::triangle(kp, &side),
    );
    let ppe = job.step(
        Def::new("Ppe", "P_PE", "Seismic passive thrust", Force, kramer("Eq. 11.20")).resistance(),
        active::triangle(kpe, &side) * lightened,
    );
    job.step(
        Def::new("dPpe", "ΔP_PE", "Seismic change of the passive thrust", Force, kramer("Eq. 11.23")).resistance(),
        ppe - pp,
    );
    let planes = (plane::of(job, &at_rest), plane::of(job, &seismic));

    // After the active pairs, as on the Geo-Struct sheet.
    let at = if wall.fill.needs_search { 0 } else { 2 };
    job.front.insert(at, ("Static passive coefficient (Coulomb)", at_rest.quotient()));
    job.front.insert(at + 1, ("Seismic passive coefficient (Mononobe–Okabe)", seismic.quotient()));
    job.front.push(("Passive resistance", vec![efp_p, efp_pe, pp, ppe]));

    let shared = shared_geometry(job, &side, quake.psi, kp);
    let mark = if shared.is_some() { " †" } else { "" };
    job.summary.push(SummaryRow::pair(format!("Passive coefficient{mark}"), kp, kpe).aside_if(is_aside));
    job.section("Passive resistance (curved surface)");
    let [curved_static, curved_seismic] = wedges.map(|wedge| curved::coefficient(job, wedge));
    let curved = SummaryRow::pair(format!("Passive, curved surface{mark}"), curved_static, curved_seismic);
    let is_asked_for = job.case.has_passive_side();
    job.summary.push(curved.aside_if(is_aside || !is_asked_for));
    job.summary.extend(shared.map(|level| SummaryRow::seismic("Passive, level and vertical", level).aside()));
    if job.case.has(Key::PassiveHeight) {
        job.summary.push(SummaryRow::pair(format!("Passive thrust{mark}"), pp, ppe).aside_if(is_aside));
    }
    let passive = Passive { side, at_rest, seismic, planes, curved: (curved_static, curved_seismic) };
    warn(job, &passive);
    Some(passive)
}

/// If the passive side borrowed a slope or batter from the backfill, Kpe for level ground and a vertical face.
fn shared_geometry(job: &mut Job, side: &Side, psi: Var, kp: Var) -> Option<Var> {
    let borrowed =
        |key: Key, angle: Var| job.case.number(key).is_none() && job.value(angle).is_some_and(|angle| angle != 0.0);
    if !(borrowed(Key::PassiveSlope, side.slope) || borrowed(Key::PassiveBatter, side.batter)) {
        return None;
    }
    job.section("Passive resistance of level ground on a vertical face");
    let delta = if job.case.is(Key::Analysis, "rankine") {
        job.assumed("Rankine's friction under level ground", "δ_0", 0.0, Angle)
    } else {
        side.delta
    };
    let side = Side {
        slope: job.assumed("Slope of level ground", "β_lev", 0.0, Angle),
        batter: job.assumed("Batter of a vertical face", "θ_0", 0.0, Angle),
        delta,
        ..*side
    };
    let level = job.within(LEVEL, |job| Wedge { state: State::Passive, side, psi: Some(psi) }.coefficient(job)).value;
    job.promote(level, "Kpe, level and vertical");
    job.footnotes.push("† With the backfill's slope and batter: not a toe resistance.".to_owned());
    let instead = job
        .value(level)
        .filter(|_| !job.case.is_static())
        .map(|_| format!(" Level ground and a vertical face give Kpe = {}.", job.quote(level)))
        .unwrap_or_default();
    let subject = if job.value(kp).is_some() { "Passive values use" } else { "The passive side uses" };
    let problem =
        format!("{subject} the backfill's slope and batter. That does not describe the ground at the toe.{instead}");
    job.say(Message::warning("passive-geometry-shared", problem).hint("Give passive_slope and passive_batter."));
    Some(level)
}

fn warn(job: &mut Job, passive: &Passive) {
    let asked_for = job.case.has_passive_side();
    if job.refuses(passive.at_rest.exists) || job.refuses(passive.seismic.exists) {
        let which = match (job.refuses(passive.at_rest.exists), job.refuses(passive.seismic.exists)) {
            _ if job.case.is_static() => "Kp is",
            (true, true) => "Kp and Kpe are",
            (true, false) => "Kp is",
            _ => "Kpe is",
        };
        let problem = format!("No plane passive wedge is in equilibrium. {which} left out.");
        let hint = "Ground that falls too steeply slides by itself; with high friction and rising ground no plane can fail. Check passive_slope, passive_batter and passive_delta.";
        job.say(
            Message::new(if asked_for { Level::Error } else { Level::Warning }, "no-passive-wedge", problem).hint(hint),
        );
    }
    let has_values = [passive.at_rest.value, passive.seismic.value].iter().any(|k| job.value(*k).is_some());
    if has_values && job.evaluate(passive.side.delta - passive.side.phi / 3.0).is_some_and(|excess| excess > 0.0) {
        let problem = "The plane wedge overstates passive resistance. On the passive side δ is above φ/3.";
        let level = if asked_for { Level::Warning } else { Level::Note };
        job.say(
            Message::new(level, "passive-overestimated", problem).advice("Prefer the value for the curved surface."),
        );
    }
}
