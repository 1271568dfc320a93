//! A cantilever's thrust acts on the vertical plane through the end of its heel.

use super::backfill::{Backfill, Strip};
use crate::calc::expr::{abs, atan, degrees, max, min, tan};
use crate::calc::{Condition, Def, Expr, Form, Message, Quantity::*, Sheet, Source, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::GEOMETRY;

pub const CANNOT_BE_BUILT: &str = "the section cannot be built";
const STALE: &str = "stale: run again";
const SOIL_ON_SOIL: Source = Source::Plain("Soil on soil");

/// The part of the wall that carries soil.
#[derive(Clone, Copy)]
pub struct Heel {
    /// From the foot of the stem.
    pub width: Var,
    /// From the top of the back face, where the ground starts.
    pub reach: Var,
    /// Of the ground over it.
    pub rise: Var,
}

impl Heel {
    /// Whether a load at this distance stands on the wall.
    pub fn carries(&self, sheet: &Sheet, x: Var) -> bool {
        sheet.holds(&Condition::below(x - self.reach, 0.0))
    }
}

fn length(key: &'static str, symbol: &'static str, name: &'static str) -> Def {
    Def::new(key, symbol, name, Length, GEOMETRY)
}

/// The fill behind the plane on which the thrust acts, and the heel if that is not the wall's back.
pub fn thrust_plane(job: &mut Job, site: &Backfill) -> (Backfill, Option<Heel>) {
    // A report's pressures are horizontal, so they need a vertical plane too.
    let leans = job.case.has(Key::Section) && site.report.is_some() && job.value(site.face) > Some(0.0);
    let (width, reach, floor) = if job.is(Key::Section, "cantilever") {
        of_cantilever(job, site)
    } else if leans {
        let def = Def::new("back_leans", "", "Soil rests on the back", Ratio, GEOMETRY).working();
        let leans = job.guard(def, STALE, vec![Condition::above(site.face, degrees(0.0))]);
        let run = job.step(
            length("back_run", "b_back", "Run of the back face").working().given(leans),
            site.side.height * tan(site.face),
        );
        (run, run, 0.0.into())
    } else {
        return (site.clone(), None);
    };
    if site.report.is_some() && !site.ground.corners.is_empty() {
        // A new heel may end under another stretch of ground, and there is no search to go stale with it.
        let mut sizes = Vec::new();
        job[reach].visit_operands(&mut |size| sizes.push(size));
        job.pinned.extend(sizes);
    }
    let rise = site.ground.level_at(job, reach.into());
    let rise = job.step(length("heel_rise", "y_heel", "Rise of the ground over the heel").working(), rise);
    let heel = Heel { width, reach, rise };
    let def = Def::new("heel_covered", "", "Soil covers the heel", Ratio, GEOMETRY).working();
    let covered = job.guard(def, CANNOT_BE_BUILT, vec![Condition::above(site.side.height + rise, floor)]);
    let def = sides_kept(job, site, heel)
        .into_iter()
        .fold(length("H_plane", "H_pl", "Height of the heel plane").given(covered), Def::given);
    let height = job.step(def, site.side.height + rise);

    let mut fill = beyond(job, site, heel);
    fill.side.height = height;
    if site.report.is_none() {
        fill.side.delta = inclination(job, site, reach, rise, height);
    }
    job.front.push((
        "The heel plane",
        [height].into_iter().chain(site.report.is_none().then_some(fill.side.delta)).collect(),
    ));
    (fill, Some(heel))
}

/// The heel's width and reach, and the level that its soil stands on.
fn of_cantilever(job: &mut Job, site: &Backfill) -> (Var, Var, Expr) {
    let [base, toe, stem, top, slab] =
        [Key::BaseWidth, Key::Toe, Key::StemBase, Key::TopWidth, Key::BaseThickness].map(|key| job.input(key));
    let sound = vec![
        Condition::above(base - toe - stem, 0.0),
        Condition::at_most(top, stem),
        Condition::below(slab, site.side.height),
        Condition::at_most(abs(site.face), degrees(0.0)),
    ];
    let sound = job.guard(
        Def::new("section_sound", "", "The section can be built", Ratio, GEOMETRY).working(),
        CANNOT_BE_BUILT,
        sound,
    );
    let width = job.step(length("heel_width", "b_heel", "Length of the heel").given(sound), base - toe - stem);
    let def = length("heel_reach", "b", "From the top of the stem to the heel plane").working().given(sound);
    let reach = if job.is(Key::StemTaper, "back") { job.step(def, base - toe - top) } else { width };
    (width, reach, slab.into())
}

/// Each load is a row of the table or a part of the thrust. In a workbook, a new width must not take one across.
fn sides_kept(job: &mut Job, site: &Backfill, heel: Heel) -> Option<Var> {
    let edges =
        site.line_loads.iter().map(|(x, _)| *x).chain(site.strip_loads.iter().flat_map(|strip| [strip.from, strip.to]));
    let side = |x: Var| {
        if heel.carries(job, x) {
            Condition::below(x - heel.reach, 0.0)
        } else {
            Condition::at_least(x - heel.reach, 0.0)
        }
    };
    let conditions: Vec<Condition> = edges.map(side).collect();
    let def = Def::new("loads_kept", "", "Each load is on the same side of the heel plane", Ratio, GEOMETRY).working();
    (!conditions.is_empty()).then(|| job.guard(def, STALE, conditions))
}

/// The ground and the loads behind the heel plane, measured from it.
fn beyond(job: &mut Job, site: &Backfill, heel: Heel) -> Backfill {
    let mut fill = Backfill { line_loads: Vec::new(), strip_loads: Vec::new(), ..site.clone() };
    let shifted = |job: &mut Job, key: String, name: String, var: Var, by: Var| {
        let def =
            Def::new(key, format!("{}h", job[var].def.symbol), format!("{name} from the heel plane"), Length, GEOMETRY);
        job.step(def.working(), var - by)
    };
    let passed = site.ground.corners_within(job, job.value(heel.reach));
    fill.ground.corners.clear();
    for (number, &(x, y)) in (1..).zip(&site.ground.corners).skip(passed) {
        let [x, y] = [("x", x, heel.reach), ("y", y, heel.rise)].map(|(axis, var, by)| {
            let def = Def::new(
                format!("heel_{axis}{number}"),
                format!("{axis}_{number}h"),
                format!("Point {number} from the heel plane"),
                Length,
                GEOMETRY,
            );
            job.step(def.working(), var - by)
        });
        fill.ground.corners.push((x, y));
    }
    for (number, &(x, load)) in (1..).zip(&site.line_loads) {
        if !heel.carries(job, x) {
            fill.line_loads
                .push((shifted(job, format!("heel_line{number}"), format!("Line load {number}"), x, heel.reach), load));
        }
    }
    for (number, strip) in (1..).zip(&site.strip_loads) {
        if job.holds(&Condition::above(strip.to - heel.reach, 0.0)) {
            let edge = |job: &mut Job, key: &str, var| {
                shifted(job, format!("heel_strip{number}_{key}"), format!("Edge of strip {number}"), var, heel.reach)
            };
            let from = if heel.carries(job, strip.from) {
                job.assumed("Edge of a strip that starts over the heel", "x_0", 0.0, Length)
            } else {
                edge(job, "from", strip.from)
            };
            fill.strip_loads.push(Strip { from, to: edge(job, "to", strip.to), ..*strip });
        }
    }
    fill.reconsidered()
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
