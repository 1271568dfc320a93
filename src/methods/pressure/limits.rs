//! The warnings that a checker would raise about the active side.

use super::Wall;
use crate::calc::expr::atan;
use crate::calc::{Level, Message, Quantity::Angle, Units, digits};
use crate::case::{Key, if_in_unit};
use crate::methods::job::Job;

/// In degrees of ψ.
const NEAR_LIMIT: f64 = 2.0;
/// In psf: half an inch of soil.
const SLIGHT_SURCHARGE: f64 = 5.0;

pub fn run(job: &mut Job, wall: &Wall) {
    let Wall { at_rest, seismic, quake, fill, .. } = wall;
    let Some(psi) = job.value(quake.psi).filter(|_| job.value(fill.side.phi).is_some()) else { return };
    missing_dimensions(job);
    if job.value(at_rest.coefficient).is_none() || job.value(seismic.coefficient).is_none() {
        return no_wedge(job, wall);
    }
    if let Some(limit) = seismic.limit
        && let Some(margin) = job.evaluate(atan(limit / (1.0 - quake.kv)) - quake.psi)
        && margin <= NEAR_LIMIT
    {
        let (margin, limit) =
            (digits::fixed(margin, 1), job.value(limit).map(|limit| digits::fixed(limit, 4)).unwrap_or_default());
        let (problem, coefficient) = match job.case.is_static() {
            true => (format!("The wall is {margin}° from having no active wedge in equilibrium."), "Ka"),
            false => (
                format!("ψ is {margin}° from its limit, and no active wedge is in equilibrium above kh = {limit}."),
                "Kae",
            ),
        };
        let hint = format!("{coefficient} is very sensitive here: try φ one degree lower.");
        job.say(Message::warning("near-limit", format!("Near the limit of the method. {problem}")).advice(hint));
    }
    slope_stability(job, wall, psi, "");
    let increment = match at_rest.wet.zip(seismic.wet) {
        Some((still, shaken)) => shaken.horizontal - still.horizontal,
        None => seismic.coefficient * (1.0 - quake.kv) - at_rest.coefficient,
    };
    if job.evaluate(increment).is_some_and(|increment| increment < 0.0) {
        let problem =
            "The static case governs. The seismic thrust is below the static one, because kv lightens the wedge.";
        job.say(Message::warning("below-static", problem));
    }
}

/// Warns, once, if some stretch of ground is steeper than the friction that an inertia angle leaves.
pub fn slope_stability(job: &mut Job, wall: &Wall, psi: f64, when: &str) {
    let Some(phi) = job.value(wall.site.side.phi) else { return };
    let steepest = wall.site.ground.profile(job).steepest();
    if steepest > phi - psi + 1e-9 && job.messages.iter().all(|message| message.code != "slope-unstable") {
        let [steepest, left] = [steepest, phi - psi].map(|angle| Angle.with_unit(&digits::fixed(angle, 1), job.units));
        let friction = if psi == 0.0 { "φ" } else { "φ − ψ" };
        let problem = format!(
            "The ground may itself slide{when}. Its steepest stretch is at {steepest}, and {friction} is only {left}."
        );
        let warning =
            Message::warning("slope-unstable", problem).advice("Check the stability of the slope separately.");
        job.say(if psi == 0.0 { warning } else { warning.seismic() });
    }
}

/// A surcharge in ksf that is taken for psf is within its range, and as good as left out.
pub fn slight_surcharges(job: &mut Job) {
    for key in [Key::Surcharge, Key::DeadSurcharge] {
        let is_slight = |load: &f64| job.units == Units::Us && *load > 0.0 && *load < SLIGHT_SURCHARGE;
        if let Some(load) = job.case.number(key).filter(is_slight).map(digits::plain) {
            let problem = format!("{} is only {load} psf.", key.name());
            let hint = if_in_unit(&load, "ksf");
            let warning = job.case.locate(key, Message::warning("surcharge-slight", problem).hint(hint));
            job.say(warning);
        }
    }
}

fn missing_dimensions(job: &mut Job) {
    let (code, problem, hint) = match (job.case.has(Key::Gamma), job.case.has(Key::Height)) {
        (true, true) => return,
        (true, false) => (
            "no-height",
            "No wall height was given, so thrusts and moments are left out.",
            "Add a row \"Wall height\", or height=VALUE.",
        ),
        (false, true) => {
            ("no-unit-weight", "No unit weight was given, so pressures and thrusts are left out.", "Add gamma=VALUE.")
        }
        (false, false) => (
            "no-unit-weight",
            "Without a unit weight and a height, pressures and thrusts are left out.",
            "Add gamma=VALUE and height=VALUE.",
        ),
    };
    job.say(Message::note(code, problem).hint(hint));
}

fn no_wedge(job: &mut Job, wall: &Wall) {
    let side = wall.fill.side;
    let limit = wall.seismic.limit.and_then(|limit| job.value(limit));
    let stands_unaided = job.evaluate(side.phi - side.batter).is_some_and(|angle| angle >= 90.0);
    let bench = "Real slopes end: give slope_height or ground to describe where. Otherwise flatten the slope";
    let (problem, hint) = match (job.value(wall.at_rest.coefficient), limit) {
        (Some(_), Some(limit)) => (
            format!("No active wedge is in equilibrium. kh = {} is above kh_limit = {}; the static results still stand.", job.quote(wall.quake.kh), digits::fixed(limit, 4)),
            format!("{bench}, use a fill with a higher φ, count on a cohesion that you can justify, or let the wall slide and lower kh with kh_rule=displacement. Never set the root to zero."),
        ),
        (None, _) if stands_unaided => (
            "No static active wedge forms. The face overhangs the soil at less than φ, so the soil stands unaided.".to_owned(),
            "Check the sign of batter: it is positive when the soil rests on the back face.".to_owned(),
        ),
        _ if job.case.is_static() => (
            "No active wedge is in equilibrium. The slope is steeper than φ, or the thrust lies along every plane that could fail.".to_owned(),
            format!("{bench}, use a fill with a higher φ, or reduce delta and batter."),
        ),
        _ => (
            "No active wedge is in equilibrium, and there is no kh_limit. The slope is steeper than φ, or the thrust lies along every plane that could fail.".to_owned(),
            format!("{bench}, use a fill with a higher φ, or reduce delta and batter. A cohesion acts in the seismic wedge only."),
        ),
    };
    let hint = if job.case.is(Key::Wall, "restrained") {
        "Under a rising slope the design increment needs this wedge. Real slopes end: give slope_height to say where. Otherwise flatten the slope, or use the pressures of a soils report.".to_owned()
    } else {
        hint
    };
    // A restrained wall is designed for this wedge only under a rising slope.
    let is_aside = job.case.is(Key::Wall, "restrained") && job.value(side.slope) <= Some(0.0);
    let level = if is_aside { Level::Warning } else { Level::Error };
    let message = Message::new(level, "no-active-wedge", problem);
    job.say(if level == Level::Error {
        message.hint(hint)
    } else {
        message.advice("Only the comparison with a wall that can yield is affected.")
    });
}
