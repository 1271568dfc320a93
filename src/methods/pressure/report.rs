//! Thrusts from the fluid pressures of a soils report. They are horizontal, and no wedge stands behind them.

use super::Wall;
use super::active::{Basis, Equilibrium};
use super::backfill::{Backfill, Quake, Report};
use super::elastic;
use crate::calc::expr::{abs, half, square, sum};
use crate::calc::figure::Point;
use crate::calc::{Condition, Def, Expr, Message, Quantity::*, Sheet, Source, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::STATICS;

pub const SOILS_REPORT: Source = Source::Plain("The soils report");

/// The pressure that the surcharges add at every depth.
fn of_surcharges(fill: &Backfill, report: Report) -> Option<Expr> {
    fill.uniform_load().map(|q| report.at_rest / fill.side.gamma * q)
}

/// The thrusts of the soil and of its surcharges, each with its height.
pub fn parts(fill: &Backfill, report: Report) -> Vec<(Expr, Expr)> {
    let h = fill.side.height;
    let mut parts = vec![(half() * report.at_rest * square(h), h / 3.0)];
    parts.extend(of_surcharges(fill, report).map(|pressure| (pressure * h, h / 2.0)));
    parts
}

/// The static thrust and its height.
pub fn static_thrust(job: &mut Job, fill: &Backfill, report: Report, height_def: Def) -> (Equilibrium, Var) {
    let (parts, loads) = (parts(fill, report), elastic::thrust(job, fill));
    let forces = parts.iter().map(|(force, _)| force.clone()).chain(loads.map(|loads| loads.thrust.into()));
    let thrust = job.step(Def::new("Pa", "P_A", "Static thrust", Force, SOILS_REPORT).headline().load(), sum(forces));
    let height = match (&parts[..], loads) {
        ([(_, height)], None) => height.clone(),
        _ => sum(parts.iter().map(|(force, arm)| force * arm).chain(loads.map(|loads| loads.moment.into()))) / thrust,
    };
    let height = job.step(height_def, height);
    // It stands for each coefficient and plane, and never has a value.
    let def = Def::new("report_coefficient", "K", "Coefficient", Ratio, SOILS_REPORT).working();
    let coefficient = job.found(def, "no wedge", None);
    (Equilibrium { basis: Basis::Report, coefficient, limit: None, thrust }, height)
}

/// With no increment in the report there is no earthquake, though one may yet be typed into the workbook.
pub fn increment(job: &mut Job, fill: &Backfill, report: Report, quake: Quake, def: Def) -> Var {
    match report.increment {
        Some(fluid) => job.step(def, half() * fluid * square(fill.side.height)),
        None => {
            let still = vec![Condition::at_most(abs(quake.kh) + abs(quake.kv), 0.0)];
            let guard = Def::new("report_still", "", "There is no earthquake", Ratio, STATICS).working();
            let still = job.guard(guard, "needs efp_seismic", still);
            job.step(def.given(still), 0.0)
        }
    }
}

/// The pressure of the soil and its surcharges at a depth.
pub fn pressure(sheet: &Sheet, fill: &Backfill, report: Report, depth: f64) -> Option<f64> {
    sheet.evaluate(sum([report.at_rest * depth].into_iter().chain(of_surcharges(fill, report))))
}

/// The static pressure against depth, with that of the line and strip loads.
pub fn distribution(sheet: &Sheet, fill: &Backfill, report: Report) -> Option<Vec<Point>> {
    let at = |depth| Some((pressure(sheet, fill, report, depth)? + elastic::pressure(sheet, fill, depth)?, depth));
    elastic::depths(sheet.value(fill.side.height)?).map(at).collect()
}

pub fn warn(job: &mut Job, wall: &Wall) {
    if wall.site.ground.profile(job).steepest() > 0.0 {
        job.consult(Key::Slope);
        let problem = "The slope of the ground does not change the report's pressures. They must already allow for it.";
        job.say(Message::note("report-slope", problem).hint("Reports often give a higher pressure for sloping fill."));
    }
    let has_increment = wall.site.report.is_some_and(|report| report.increment.is_some());
    if has_increment && job.case.has(Key::Section) && job.value(wall.quake.kh) == Some(0.0) {
        let problem = "kh is 0, so the wall has no inertia, though efp_seismic adds an earthquake to the thrust.";
        let warning =
            Message::warning("no-inertia", problem).hint("Give the kh on which the report's increment rests.");
        let warning = job.case.locate(Key::Kh, warning);
        job.say(warning);
    }
}
