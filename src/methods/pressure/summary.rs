//! The headline results of the active side, and the basis of the calculation.

use super::Wall;
use super::reversed;
use crate::calc::expr::cos;
use crate::calc::{DesignLoad, Prose, SummaryRow, Var};
use crate::case::Key;
use crate::methods::job::Job;

pub const WITH_WATER: &str = "Thrust and Moment include the water behind the wall.";
pub const FROM_REPORT: &str = "Thrust and Moment are from the pressures of a soils report, which gives no K_AE.";
const ON_HEEL_PLANE: &str =
    "Thrust and Moment act on the plane through the heel, which is as high as the ground there.";

/// `factors` are those of the seismic plane's closed form.
pub fn run(job: &mut Job, wall: &Wall, factors: Vec<Var>) {
    let Wall { at_rest, seismic, fill, planes, .. } = wall;
    let is_aside = !super::is_for_thrust_alone(job.case);
    let governing = wall
        .reversed
        .as_ref()
        .filter(|reversed| reversed::governs(job, seismic, reversed) && job.value(reversed.thrust).is_some());
    let design = governing.unwrap_or(seismic);
    let restrained = job.is(Key::Wall, "restrained");
    let mut rows = Vec::new();
    let wet = fill.water.is_some();
    if let Some((still, shaken)) = at_rest.wet.zip(design.wet).filter(|_| !restrained) {
        let label =
            if governing.is_some() { "Total with water, kv reversed" } else { "Total horizontal load, with water" };
        rows.push(SummaryRow::pair(label, still.horizontal, shaken.horizontal).aside_if(is_aside));
        rows.push(SummaryRow::pair("Height of the total load", still.height, shaken.height).aside_if(is_aside));
    }
    if let Some(reversed) = governing.filter(|_| !restrained) {
        let label = if wet { "Effective thrust, kv reversed" } else { "Design thrust, kv reversed" };
        rows.push(SummaryRow::seismic(label, reversed.thrust));
        rows.push(SummaryRow::seismic("Design moment, kv reversed", reversed.moment));
    }
    if job.case.has(Key::KhRule) {
        rows.push(SummaryRow::seismic("Derived kh", wall.quake.kh));
    }
    rows.extend(of_the_wedges(job, wall));
    let passed_over = wall.reversed.as_ref().filter(|_| governing.is_none() && !restrained && !job.case.both_signs);
    rows.extend(passed_over.map(|other| SummaryRow::seismic("Active thrust, kv reversed", other.thrust)));
    job.summary = rows;
    job.design = DesignLoad {
        coefficient: Some(design.coefficient),
        horizontal_thrust: Some(design.total_horizontal()),
        moment: Some(design.moment),
        notes: design_notes(job, wall, governing.is_some()),
    };

    let mut front = Vec::new();
    if let (Some(ka), Some(kae)) = (at_rest.basis.closed_form(), seismic.basis.closed_form()) {
        front.push(("Static active coefficient (Coulomb)", ka.quotient()));
        front.push(("Seismic active coefficient (Mononobe–Okabe)", [vec![wall.quake.psi], kae.quotient()].concat()));
        front.push(("Seismic active failure plane", [factors, vec![planes.1]].concat()));
    }
    front.append(&mut job.front);
    let mut thrusts =
        vec![at_rest.thrust, seismic.thrust, seismic.increment, seismic.horizontal, seismic.height, seismic.moment];
    thrusts.extend(wall.reversed.as_ref().map(|reversed| reversed.thrust));
    if !restrained {
        let totals = [at_rest.wet, seismic.wet].into_iter().flatten();
        let totals: Vec<_> = totals.flat_map(|total| [total.horizontal, total.height]).collect();
        front.extend(wet.then_some(("Soil and water together", totals)));
    }
    front.push((if wet { "Effective thrusts, and the moment with water" } else { "Thrusts" }, thrusts));
    job.front = front;
}

/// A section rests on the thrust and its height, and a restrained wall on neither.
fn of_the_wedges(job: &Job, wall: &Wall) -> Vec<SummaryRow> {
    let Wall { at_rest, seismic, fill, planes, .. } = wall;
    let (is_wet, restrained) = (fill.water.is_some(), job.case.is(Key::Wall, "restrained"));
    let mark = if restrained { " §" } else { "" };
    // A search's coefficient is its whole thrust over ½ γ H², so whoever uses it must not add the loads again.
    let coefficient = match (fill.needs_search, fill.uniform_load().is_some() || fill.has_local_loads()) {
        (true, true) => "Equivalent coefficient, with loads",
        (true, false) => "Equivalent active coefficient",
        (false, _) => "Active coefficient",
    };
    let thrust = if is_wet { "Effective active thrust" } else { "Active thrust" };
    let mut rows = vec![
        SummaryRow::pair(format!("{coefficient}{mark}"), at_rest.coefficient, seismic.coefficient),
        SummaryRow::pair(format!("{thrust}{mark}"), at_rest.thrust, seismic.thrust),
    ];
    if !restrained {
        let height = if is_wet { "Height of the effective thrust" } else { "Height above base" };
        let moment = match (job.case.has(Key::Section), is_wet) {
            (true, true) => "Moment of the thrust, with water",
            (true, false) => "Moment of the thrust",
            (false, true) => "Overturning moment, with water",
            (false, false) => "Overturning moment",
        };
        rows.push(SummaryRow::pair(height, at_rest.height, seismic.height));
        rows.push(SummaryRow::pair(moment, at_rest.moment, seismic.moment));
        if let Some(fluid) = wall.ordinates.and_then(|ordinates| ordinates.fluid) {
            rows.push(SummaryRow::pair("Active fluid pressure", fluid.0, fluid.1));
        }
        // Only the plane of the design load is worked.
        let asides = Vec::from_iter((!job.case.is_static()).then_some(planes.0));
        rows.push(SummaryRow { asides, ..SummaryRow::pair("Failure plane", planes.0, planes.1) });
        rows.extend(seismic.limit.map(|limit| SummaryRow::seismic("Largest kh with a wedge", limit)));
    }
    if !super::is_for_thrust_alone(job.case) {
        rows = rows.into_iter().map(SummaryRow::aside).collect();
    }
    let cohesionless = wall.search.cohesionless.filter(|_| !restrained);
    rows.extend(cohesionless.map(|thrust| SummaryRow::seismic("Thrust without cohesion", thrust).aside()));
    rows
}

/// For a wall that yields to a soils report's pressures.
pub fn of_report(job: &mut Job, wall: &Wall) {
    let Wall { at_rest, seismic, .. } = wall;
    let moment = if job.case.has(Key::Section) { "Moment of the thrust" } else { "Overturning moment" };
    job.summary.extend([
        SummaryRow::pair("Thrust, from the soils report", at_rest.thrust, seismic.thrust),
        SummaryRow::seismic("Seismic increment", seismic.increment),
        SummaryRow::pair("Height above base", at_rest.height, seismic.height),
        SummaryRow::pair(moment, at_rest.moment, seismic.moment),
    ]);
    let mut notes = vec![FROM_REPORT];
    notes.extend(wall.heel.map(|_| ON_HEEL_PLANE));
    job.design = DesignLoad {
        coefficient: None,
        horizontal_thrust: Some(seismic.horizontal),
        moment: Some(seismic.moment),
        notes,
    };
    let still = [at_rest.thrust, at_rest.height, at_rest.moment];
    job.front
        .push(("Thrusts", [&still[..], &[seismic.increment, seismic.thrust, seismic.height, seismic.moment]].concat()));
}

pub fn basis(job: &mut Job, wall: &Wall) {
    let (Wall { fill, site, .. }, case) = (wall, job.case);
    let moment = wall.restrained.as_ref().map_or(wall.seismic.moment, |restrained| restrained.thrust);
    let basis = Prose::new("basis")
        .with("search", fill.needs_search)
        .with("rankine", case.is(Key::Analysis, "rankine"))
        .with("restrained", wall.restrained.is_some())
        .with("report", site.report.is_some())
        .with("report_increment", site.report.is_some_and(|report| report.increment.is_some()))
        .with("sloping", site.ground.profile(job).steepest() > 0.0)
        .with("rising", job.value(site.side.slope) > Some(0.0))
        .with("given_k0", case.has(Key::K0))
        .with("sds", case.has(Key::Sds))
        .with("cohesion", fill.cohesion.is_some())
        .with("water", fill.water.is_some())
        .with("loads", site.uniform_load().is_some() || site.has_local_loads())
        .with("surcharge", site.uniform_load().is_some())
        .with("dead_surcharge", site.dead_surcharge.is_some())
        .with("local_loads", site.has_local_loads())
        .with("strips", !site.strip_loads.is_empty())
        .with("dead_loads", !site.loads_are_live)
        .with("section", case.has(Key::Section))
        .with("factored", case.has_load_factors())
        .with("thrust", job.value(moment).is_some());
    job.basis.push(basis);
}

/// What is true of this case's row in a table of cases.
fn design_notes(job: &Job, wall: &Wall, is_reversed: bool) -> Vec<&'static str> {
    let Wall { fill, at_rest, seismic, .. } = wall;
    if job.value(seismic.coefficient).is_none() {
        return Vec::new();
    }
    let has_thrust = job.value(seismic.thrust).is_some();
    let passed_over = wall.reversed.as_ref().filter(|other| !is_reversed && reversed::governs(job, seismic, other));
    let other_has_wedge = passed_over.map(|other| job.value(other.coefficient).is_some());
    let design = wall.reversed.as_ref().filter(|_| is_reversed).unwrap_or(seismic);
    let static_load = at_rest.wet.map_or(at_rest.thrust * cos(fill.side.inclination()), |wet| wet.horizontal.into());
    let static_governs = job.evaluate(static_load - design.total_horizontal()) > Some(0.0);
    [
        (is_reversed, "The values are for the opposite sign of kv to that shown, since it governs."),
        (other_has_wedge == Some(true), "K_AE is for the kv shown, but the opposite sign gives the larger thrust."),
        (other_has_wedge == Some(false), "The values are for the kv shown. The opposite sign has no active wedge."),
        (fill.needs_search, "K_AE is the trial wedge's equivalent coefficient: it holds any loads and cohesion, and no thrust of water."),
        (has_thrust && fill.water.is_some(), WITH_WATER),
        (has_thrust && at_rest.surcharge_term.is_some(), "Thrust and Moment include the surcharge; K_AE does not."),
        (has_thrust && job.case.is(Key::Section, "cantilever"), ON_HEEL_PLANE),
        (static_governs, "The static thrust is larger than the seismic one shown, and governs."),
    ]
    .into_iter()
    .filter_map(|(applies, note)| applies.then_some(note))
    .collect()
}
