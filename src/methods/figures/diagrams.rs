//! The figures that stand among the steps of the earth pressures.

use super::free_body;
use super::pressure::{self, Panel};
use crate::calc::expr::cos;
use crate::calc::{Block, Quantity::Length, Var};
use crate::methods::job::Job;
use crate::methods::pressure::backfill::{Backfill, Side};
use crate::methods::pressure::elastic::{self, Elastic};
use crate::methods::pressure::ordinates::{Ordinates, ordinates};
use crate::methods::pressure::restrained::Restrained;
use crate::methods::pressure::{Wall, active, wedge};

pub fn run(job: &mut Job, wall: &Wall) {
    if let Some(body) = wall.search.free_body {
        let drawing = free_body::of(job, wall, body.weight, body.inertia, body.thrust);
        job.show_at(body.place, Block::Figure(drawing));
    }
    let height = wall.fill.side.height;
    if let Some(restrained) = &wall.restrained {
        if let Some(wall_height) = job.value(height) {
            let panels = at_rest(job, &wall.fill, restrained, wall_height);
            pressure::show(job, restrained.place, height, panels);
        }
    } else if let Some(ends) = &wall.ordinates {
        let panels = if job.value(height).is_some() { yielding(job, wall, ends) } else { per_height(job, wall) };
        pressure::show(job, ends.place, height, panels);
    }
}

fn at_rest(job: &Job, fill: &Backfill, restrained: &Restrained, wall_height: f64) -> Vec<Option<Panel>> {
    let Restrained { increment, increment_height, earth: (thrust, height), .. } = restrained;
    let symbol = if restrained.loads.is_some() { "P_0 − P_L" } else { "P_0" };
    let earth = restrained.earth_pressure(job, fill).map(|points| Panel::straight("At rest", points));
    let mut panels = vec![earth.map(|panel| panel.with_resultant(job, symbol, thrust.clone(), height.clone()))];
    panels.push(restrained.loads.and_then(|loads| of_loads(job, fill, loads, wall_height)));
    if !job.case.is_static() {
        let (title, symbol) =
            if restrained.is_woods { ("Wood's increment", "ΔP_0") } else { ("Seismic increment", "ΔP_d") };
        let (top, base) = ordinates(&(*increment).into(), *increment_height, fill.side.height);
        let ends = job.evaluate(top).zip(job.evaluate(base));
        let panel = ends.map(|(top, base)| Panel::straight(title, vec![(top, 0.0), (base, wall_height)]));
        panels.push(panel.map(|panel| panel.with_resultant(job, symbol, (*increment).into(), *increment_height)));
    }
    panels.extend(fill.water.map(|water| pressure::water_panel(job, &water, None, fill.side.height)));
    panels
}

fn of_loads(job: &Job, fill: &Backfill, loads: Elastic, wall_height: f64) -> Option<Panel> {
    let at = |depth| Some((elastic::pressure(job, fill, depth)?, depth));
    let panel = Panel::curved("Line and strip loads", elastic::depths(wall_height).map(at).collect::<Option<_>>()?);
    Some(panel.with_resultant(job, "P_L", loads.thrust.into(), loads.moment / loads.thrust))
}

fn yielding(job: &Job, wall: &Wall, ends: &Ordinates) -> Vec<Option<Panel>> {
    let Wall { fill, at_rest, seismic, .. } = wall;
    let height = fill.side.height;
    let horizontal = |value: Var| value * cos(fill.side.inclination());
    let static_panel = match ends.at_rest {
        Some((top, base)) => Panel::between(job, "Static", top, base, height),
        None => wedge::static_distribution(job, fill, at_rest).map(|points| Panel::curved("Static", points)),
    };
    let (top, base) = ends.increment;
    let mut panels = vec![
        static_panel.map(|panel| panel.with_resultant(job, "P_A,h", horizontal(at_rest.thrust), at_rest.height)),
        Panel::between(job, "Seismic increment", Some(top), base, height)
            .filter(|_| !job.case.is_static())
            .map(|panel| panel.with_resultant(job, "ΔP_AE,h", horizontal(seismic.increment), seismic.increment_height)),
    ];
    panels.extend(fill.water.map(|water| pressure::water_panel(job, &water, seismic.hydrodynamic, height)));
    panels
}

/// With no height the diagram is that of a wall one unit high, and its values are multiples of H.
fn per_height(job: &mut Job, wall: &Wall) -> Vec<Option<Panel>> {
    job.trial(|job| {
        let height = job.constant("H", 1.0, Length);
        let fill = Backfill { side: Side { height, ..wall.fill.side }, ..wall.fill.clone() };
        let at_rest = active::static_thrust(job, &fill);
        let seismic = active::seismic_thrust(job, &fill, wall.quake, &at_rest);
        let parts = [
            ("Static", "P_A,h", at_rest.thrust, at_rest.height),
            ("Seismic increment", "ΔP_AE,h", seismic.increment, seismic.increment_height),
        ];
        let panel = |(title, symbol, thrust, at): (&'static str, &str, Var, Var)| {
            let horizontal = thrust * cos(fill.side.inclination());
            let (top, base) = ordinates(&horizontal, at, height);
            Some(
                Panel::straight(title, vec![(job.evaluate(top)?, 0.0), (job.evaluate(base)?, 1.0)])
                    .with_resultant(job, symbol, horizontal, at),
            )
        };
        parts.into_iter().take(if job.case.is_static() { 1 } else { 2 }).map(panel).collect()
    })
}
