//! Finds each critical wedge again, by code that shares no formula with the method that first found it.

mod planar;
mod polygon;

use super::Wall;
use super::active::Basis;
use super::backfill::Quake;
use super::coulomb::{Coefficient, State};
use super::reversed;
use super::wedge::CriticalWedge;
use crate::calc::search::Peak;
use crate::calc::{Block, Cell, CrossCheck, Def, Message, Prose, Quantity::*, Table, Var};
use crate::case::Key;
use crate::methods::job::{Depth, Job};
use crate::methods::sources::SEARCH;
use planar::PlanarWedge;
use polygon::Slope;

const TOLERANCE: f64 = 1e-5;
/// In degrees.
const PLANE_TOLERANCE: f64 = 0.01;
const HOW: &str = "a search over trial wedges";

/// A coefficient or thrust, and what the second search made of it.
struct Second {
    value: Var,
    plane: Option<Var>,
    /// How the wedge is named: "Seismic active", the key's `ae` and the symbol's `AE`.
    names: [&'static str; 3],
    /// The plane is in radians.
    found: Option<Peak>,
    agrees: bool,
}

fn near(a: f64, b: f64, tolerance: f64) -> bool {
    (a - b).abs() <= tolerance * b.abs() + 1e-12
}

fn is_same_plane(alpha: f64, found: Peak) -> bool {
    (alpha - found.at).abs() <= PLANE_TOLERANCE.to_radians()
}

fn of_closed_form(job: &Job, coefficient: &Coefficient, plane: Option<Var>, quake: Option<Quake>) -> Option<Second> {
    let (side, names) = (coefficient.wedge.side, coefficient.wedge.names());
    let closed = job.value(coefficient.value)?;
    let radians = |angle: Var| job.value(angle).map(f64::to_radians);
    let (kh, kv) = quake.map_or(Some((0.0, 0.0)), |quake| job.value(quake.kh).zip(job.value(quake.kv)))?;
    let trial = PlanarWedge {
        sense: if coefficient.wedge.state == State::Active { 1.0 } else { -1.0 },
        phi: radians(side.phi)?,
        delta: radians(side.delta)?,
        beta: radians(side.slope)?,
        theta: radians(side.batter)?,
        kh,
        kv,
    };
    let found = trial.critical();
    // Where the thrust hardly changes with the plane, a plane that gives the critical thrust is as good as another.
    let is_critical = |alpha: f64| is_same_plane(alpha, found) || near(trial.coefficient(alpha), found.value, 1e-10);
    let flat = trial.phi + trial.delta == 0.0;
    let agrees = near(closed, found.value, TOLERANCE) && (flat || plane.and_then(radians).is_none_or(is_critical));
    let names = [names.adjective, names.tag, names.subscript];
    Some(Second { value: coefficient.value, plane, names, found: Some(found), agrees })
}

fn of_trial_wedge(job: &Job, wall: &Wall, wedge: &CriticalWedge, quake: Option<Quake>) -> Option<Second> {
    let (thrust, alpha) = (job.value(wedge.thrust)?, job.value(wedge.plane)?.to_radians());
    let slope = Slope::of(job, &wall.fill, quake)?;
    let found = slope.critical();
    // Cohesion can bring the thrust to nothing, so the static one sets the scale.
    let allowed = TOLERANCE * thrust.abs().max(job.value(wall.at_rest.thrust)?);
    let is_thrust = |other: f64| (other - thrust).abs() <= allowed;
    // Two planes may tie, and at a load the thrust jumps, so both sides of the plane are tried.
    let gives_thrust = [0.0, -1e-9, 1e-9].into_iter().filter_map(|side| slope.thrust(alpha + side)).any(is_thrust);
    let agrees = found.is_some_and(|found| is_thrust(found.value) && (is_same_plane(alpha, found) || gives_thrust));
    let names = if quake.is_some() { ["Seismic active", "ae", "AE"] } else { ["Static active", "a", "A"] };
    Some(Second { value: wedge.thrust, plane: Some(wedge.plane), names, found, agrees })
}

fn of_active(job: &Job, wall: &Wall, basis: &Basis, plane: Option<Var>, quake: Option<Quake>) -> Option<Second> {
    match basis {
        Basis::ClosedForm(coefficient) => of_closed_form(job, coefficient, plane, quake),
        Basis::Search(wedge) => of_trial_wedge(job, wall, wedge, quake),
        Basis::Report => None,
    }
}

fn record(job: &mut Job, wall: &Wall, second: Second, qualifier: &str) {
    let Second { value, plane, names: [adjective, tag, subscript], found, agrees } = second;
    let def = |key: &str, symbol: &str, what: &str, quantity| {
        let name = format!("{adjective} {what}, by search");
        Def::new(format!("{key}{tag}_search"), format!("{symbol}_{subscript},s"), name, quantity, SEARCH).tabulated()
    };
    let quantity = job[value].def.quantity;
    let (letter, what) = if quantity == Force { ("P", "thrust") } else { ("K", "coefficient") };
    let of_value = Def { effect: job[value].def.effect, ..def(letter, letter, what, quantity) };
    let searched_value = job.found(of_value, HOW, found.map(|found| found.value));
    let searched_plane = job.found(def("alpha_", "α", "plane", Angle), HOW, found.map(|found| found.at.to_degrees()));
    // With cohesion Pae is never below Pa, and what is checked is the wedge's own thrust.
    let is_raised =
        quantity == Force && wall.fill.cohesion.is_some() && job.value(value) < job.value(wall.at_rest.thrust);
    let raised = if is_raised { " (before it is raised to P_A)" } else { "" };
    let check = CrossCheck {
        wedge: format!("{adjective}{qualifier}"),
        subject: format!("{letter}_{subscript}{qualifier}{raised}"),
        value,
        plane,
        searched_value,
        searched_plane,
        agrees,
    };
    if !agrees {
        let problem = format!("The cross-check fails. {}", check.comparison(job));
        job.say(
            Message::error("cross-check-fails", problem).hint("Do not use these results. Please report this case."),
        );
    }
    job.cross_checks.push(check);
}

pub fn run(job: &mut Job, wall: &Wall) {
    if job.depth == Depth::Checks {
        return;
    }
    job.section("Cross-check by trial wedges");
    job.set_aside();
    for (basis, plane, quake) in
        [(&wall.seismic.basis, wall.planes.1, Some(wall.quake)), (&wall.at_rest.basis, wall.planes.0, None)]
    {
        if let Some(second) = of_active(job, wall, basis, Some(plane), quake) {
            record(job, wall, second, "");
        }
    }
    let other_sign = wall.reversed.as_ref();
    if let Some(second) = other_sign.and_then(|other| of_active(job, wall, &other.basis, None, Some(other.quake))) {
        job.within(reversed::SCOPE, |job| record(job, wall, second, " with kv reversed"));
    }
    let active = job.cross_checks.len();
    if let Some(passive) = &wall.passive {
        for (coefficient, plane, quake) in
            [(&passive.seismic, passive.planes.1, Some(wall.quake)), (&passive.at_rest, passive.planes.0, None)]
        {
            if let Some(second) = of_closed_form(job, coefficient, Some(plane), quake) {
                record(job, wall, second, "");
            }
        }
    }
    job.beyond_cross_check = if job.case.is(Key::Wall, "restrained") {
        Some("the design load of the restrained wall")
    } else if job.case.has(Key::Section) {
        Some("the stability checks")
    } else {
        (job.case.has(Key::Waves) && !job.case.is_static()).then_some("the pseudo-dynamic methods")
    };
    if job.illustrated() {
        let searched = if wall.fill.needs_search { active } else { 0 };
        let thrust = format!("Thrust ({})", Force.unit(job.units));
        tabulate(job, 0..searched, "wedge-check", [&thrust, "Second search", "Plane (deg)", "Plane, second (deg)"]);
        let headings = ["Closed form", "Search", "Plane, closed (deg)", "Plane, search (deg)"];
        tabulate(job, searched..job.cross_checks.len(), "cross-check", headings);
    }
}

fn tabulate(job: &mut Job, checks: std::ops::Range<usize>, prose: &'static str, headings: [&str; 4]) {
    let row = |check: &CrossCheck| {
        let plane = check.plane.map_or_else(|| "".into(), Cell::Value);
        let [value, searched, searched_plane] =
            [check.value, check.searched_value, check.searched_plane].map(Cell::Value);
        vec![check.wedge.as_str().into(), value, searched, plane, searched_plane]
    };
    let rows: Vec<_> = job.cross_checks[checks].iter().map(row).collect();
    if !rows.is_empty() {
        let columns = [("Wedge", 1.6)].into_iter().chain(headings.map(|heading| (heading, 1.0)));
        let columns = columns.map(|(heading, share)| (heading.to_owned(), share)).collect();
        job.show(Block::Prose(Prose::new(prose)));
        job.show(Block::Table(Table { title: String::new(), columns, rows }));
    }
}

#[cfg(test)]
mod tests {
    use super::super::active;
    use super::super::backfill::Backfill;
    use super::*;

    #[test]
    fn a_wedge_worked_without_its_load_is_caught() {
        ["line_loads=1 2", "strip_loads=1 1.5 4"].into_iter().for_each(is_caught_without);
    }

    fn is_caught_without(load: &str) {
        let pairs = ["units=si", "phi=31", "gamma=18", "height=4", "kh=0.1", load];
        let cases = crate::cases(&pairs).unwrap();
        let mut job = Job::new(&cases[0], Depth::Study);
        let fill = Backfill::of(&mut job);
        let unloaded = Backfill { line_loads: Vec::new(), strip_loads: Vec::new(), ..fill.clone() };
        let (kh, kv) = (job.input(Key::Kh), job.input(Key::Kv));
        let quake = Quake::new(&mut job, kh, kv);
        let at_rest = active::static_thrust(&mut job, &fill);
        let seismic = active::seismic_thrust(&mut job, &unloaded, quake, &at_rest);
        let planes = super::super::plane::active(&mut job, &at_rest, &seismic).0;
        let wall = Wall::new(fill.clone(), (fill, None), at_rest, seismic, planes);
        run(&mut job, &wall);
        let (verdict, agrees) = job.cross_check_verdict().unwrap();
        assert!(!agrees && verdict.starts_with("Cross-check fails on P_AE. "), "{verdict}");
        assert!(!job.finish().is_satisfactory());
    }
}
