//! A cantilever's thrust acts on the vertical plane through the end of its heel.

use crate::calc::expr::{abs, atan, degrees, max, min};
use crate::calc::{Condition, Def, Form, Message, Quantity::*, Source, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::backfill::{Backfill, Ground, Side};
use crate::methods::sources::GEOMETRY;

pub const CANNOT_BE_BUILT: &str = "the section cannot be built";
const SOIL_ON_SOIL: Source = Source::Plain("Soil on soil");

/// The fill behind the plane on which the thrust acts.
pub fn thrust_plane(job: &mut Job, site: &Backfill) -> Backfill {
    if !job.is(Key::Section, "cantilever") {
        return site.clone();
    }
    let [base, toe, stem, top, slab] =
        [Key::BaseWidth, Key::Toe, Key::StemBase, Key::TopWidth, Key::BaseThickness].map(|key| job.input(key));
    let sound = vec![
        Condition::above(base - toe - stem, 0.0),
        Condition::at_most(top, stem),
        Condition::below(slab, site.side.height),
        Condition::at_most(abs(site.side.batter), degrees(0.0)),
    ];
    let sound = job.guard(
        Def::new("section_sound", "", "The section can be built", Ratio, GEOMETRY).working(),
        CANNOT_BE_BUILT,
        sound,
    );
    let length = |key, symbol, name| Def::new(key, symbol, name, Length, GEOMETRY);
    let heel = job.step(length("heel_width", "b_heel", "Length of the heel").given(sound), base - toe - stem);
    let rise = site.ground.level_at(job, heel.into());
    let rise = job.step(length("heel_rise", "y_heel", "Rise of the ground over the heel").working(), rise);
    let covered = vec![Condition::above(site.side.height + rise, slab)];
    let covered = job.guard(
        Def::new("heel_covered", "", "Soil covers the heel", Ratio, GEOMETRY).working(),
        CANNOT_BE_BUILT,
        covered,
    );
    let height =
        job.step(length("H_plane", "H_pl", "Height of the heel plane").given(covered), site.side.height + rise);

    let beyond = site.ground.corners_within(job, job.value(heel));
    let shift = |(index, &(x, y)): (usize, &(Var, Var))| {
        let def = |axis: &str| {
            Def::new(
                format!("heel_{axis}{}", index + 1),
                format!("{axis}_{}h", index + 1),
                format!("Point {} from the heel plane", index + 1),
                Length,
                GEOMETRY,
            )
            .working()
        };
        (job.step(def("x"), x - heel), job.step(def("y"), y - rise))
    };
    let corners = site.ground.corners.iter().enumerate().skip(beyond).map(shift).collect();
    let delta = inclination(job, site, heel, rise, height);
    job.front.push(("The heel plane", vec![height, delta]));
    Backfill { side: Side { delta, height, ..site.side }, ground: Ground { corners, ..site.ground }, ..site.clone() }
}

/// Soil slides on soil there, so the wall's own friction has no say.
fn inclination(job: &mut Job, site: &Backfill, heel: Var, rise: Var, height: Var) -> Var {
    let slope = site.ground.endless_slope.unwrap_or_else(|| least_chord(job, site, heel, rise, height));
    let phi = site.side.phi;
    // Rankine's thrust is parallel to the slope, or there is none.
    let natural = if job.case.is(Key::Analysis, "rankine") { slope.into() } else { max(-phi, min(slope, phi)) };
    let given = job.input(Key::HeelDelta);
    if let (Some(set), Some(natural)) = (job.value(given), job.evaluate(&natural))
        && set > natural + 1e-9
    {
        let [set, natural] = [set, natural].map(|angle| job.case.quote(angle, Angle));
        let problem = format!(
            "heel_delta is above what the ground gives ({set} against {natural}). Friction on the heel plane can turn a FAIL into a PASS."
        );
        let warning = job.case.locate(
            Key::HeelDelta,
            Message::warning("heel-delta-high", problem).hint("Leave it blank unless you can justify it."),
        );
        job.say(warning);
    }
    let def = Def::new("delta_plane", "δ_pl", "Inclination of the thrust on the heel plane", Angle, SOIL_ON_SOIL);
    job.choose(def.working(), vec![Form::when([Condition::Exists(given)], given), Form::otherwise(natural)])
}

/// The least slope of the ground: over the heel, and over one and two plane heights beyond it.
fn least_chord(job: &mut Job, site: &Backfill, heel: Var, rise: Var, height: Var) -> Var {
    let level = |job: &mut Job, key, symbol, name, x| {
        let level = site.ground.level_at(job, x);
        job.step(Def::new(key, symbol, name, Length, GEOMETRY).working(), level)
    };
    let far = level(job, "heel_far", "y_far", "Ground one plane height further", heel + height);
    let further = level(job, "heel_further", "y_far2", "Ground two plane heights further", heel + 2.0 * height);
    let least = min(rise / heel, min((far - rise) / height, (further - rise) / (2.0 * height)));
    job.step(Def::new("heel_slope", "β_pl", "Least slope of the three chords", Angle, GEOMETRY).working(), atan(least))
}
