//! Lets a checker follow the search: the wedge drawn, its neighbours listed, the thrust plotted.

use super::search::{Shaking, Site};
use super::{CriticalWedge, seismic_thrust};
use crate::calc::figure::{Art, Figure, Plot, Series};
use crate::calc::{Block, Cell, Message, Place, Quantity::*, Scope, Table, Var, digits};
use crate::methods::job::Job;
use crate::methods::pressure::active::Basis;
use crate::methods::pressure::backfill::Backfill;
use crate::methods::pressure::{Wall, is_for_thrust_alone};

const NO_COHESION: Scope = Scope { prefix: "", suffix: "_no_cohesion", mark: "n", working: true };

/// The forces on the critical wedge, and where its drawing belongs.
#[derive(Clone, Copy)]
pub struct FreeBody {
    pub weight: Var,
    pub inertia: Var,
    pub thrust: Var,
    pub place: Place,
}

#[derive(Clone, Copy, Default)]
pub struct Account {
    pub free_body: Option<FreeBody>,
    /// The seismic thrust without the cohesion.
    pub cohesionless: Option<Var>,
}

pub fn account(job: &mut Job, wall: &Wall) -> Account {
    let mut account = Account::default();
    let Basis::Search(wedge) = &wall.seismic.basis else { return account };
    let search = Site::of(job, &wall.fill).zip(Shaking::of(job, &wall.fill, wall.quake));
    if let (Some((site, shaking)), Some(thrust)) = (search, job.value(wedge.thrust)) {
        // The search and the printed steps are separate code, so each checks the other.
        let scale = job.value(wall.at_rest.thrust).unwrap_or(0.0) + thrust.abs();
        if site.critical(shaking).is_none_or(|critical| (critical.thrust - thrust).abs() > 1e-5 * scale) {
            let problem = "The cross-check fails. The equilibrium of the critical wedge does not give the thrust that the search found.";
            job.say(
                Message::error("cross-check-fails", problem).hint("Do not use these results. Please report this case."),
            );
        }
        // Even at kh = 0 the seismic wedge may differ from the static one, by its cohesion.
        let (wedge, shaking) = match &wall.at_rest.basis {
            Basis::Search(still) if job.case.is_static() => (still, Shaking::NONE),
            _ => (wedge, shaking),
        };
        if let (true, Some(plane), Some(thrust)) = (job.illustrated(), job.value(wedge.plane), job.value(wedge.thrust))
        {
            job.section("The search for the critical wedge");
            let is_aside = !is_for_thrust_alone(job.case);
            job.set_aside_if(is_aside);
            let (weight, inertia) = (wedge.body.weight, wedge.body.inertia);
            account.free_body = Some(FreeBody { weight, inertia, thrust: wedge.thrust, place: job.place() });
            illustrate(job, wedge, &site, shaking, (plane, thrust));
        }
    }
    if wall.fill.cohesion.is_some() && job.value(wall.seismic.thrust).is_some() {
        account.cohesionless = Some(without_cohesion(job, wall));
    }
    account
}

fn illustrate(job: &mut Job, wedge: &CriticalWedge, site: &Site, shaking: Shaking, (plane, thrust): (f64, f64)) {
    let heading = format!("Thrust ({})", Force.unit(job.units));
    let offsets = [-10.0, -5.0, -2.0, -1.0, 0.0, 1.0, 2.0, 5.0, 10.0];
    let decimals = digits::decimals_for(thrust, 5);
    let thrusts = site.thrusts(shaking, offsets.map(|offset| (plane + offset).to_radians()));
    let neighbours: Vec<_> = offsets
        .iter()
        .zip(thrusts)
        .filter_map(|(offset, found)| Some((plane + offset, if *offset == 0.0 { thrust } else { found? })))
        .collect();
    let row = |label: &str, cell: &dyn Fn(&(f64, f64)) -> Cell| {
        [label.into()].into_iter().chain(neighbours.iter().map(cell)).collect()
    };
    let rows = vec![
        row("Plane (deg)", &|(plane, _)| Cell::Fixed(*plane, 2)),
        row(&heading, &|(_, thrust)| Cell::Fixed(*thrust, decimals)),
    ];
    let titles = neighbours.iter().map(|(other, _)| {
        (
            if *other == plane {
                "Critical".to_owned()
            } else {
                format!("{:+.0}°", other - plane).replace('-', "−")
            },
            1.0,
        )
    });
    let columns = [(String::new(), 1.9)].into_iter().chain(titles).collect();
    job.show(Block::Table(Table { title: "Neighbouring planes".to_owned(), columns, rows }));

    let mut planes: Vec<f64> =
        (-240..=540).map(|quarter| f64::from(quarter) / 4.0).filter(|other| (other - plane).abs() > 0.01).collect();
    planes.insert(planes.partition_point(|other| *other < plane), plane);
    let floor = thrust.min(0.0) - thrust.abs() * if thrust < 0.0 { 2.0 } else { 0.0 };
    let thrusts = site.thrusts(shaking, planes.iter().map(|plane| plane.to_radians()));
    let points = planes.iter().zip(thrusts).map(|(other, found)| {
        if *other == plane {
            Some((plane, thrust))
        } else {
            found.filter(|found| *found >= floor).map(|found| (*other, found))
        }
    });
    let plot = Plot {
        x_label: "Plane from the horizontal, α (deg)".to_owned(),
        y_label: heading,
        series: vec![Series { name: String::new(), points: points.collect() }],
        marks: vec![(format!("{} at {}", job.quote(wedge.thrust), job.quote(wedge.plane)), (plane, thrust))],
        ..Plot::default()
    };
    let caption = "The thrust that each plane needs. It has a kink at each ground point and each edge of a strip, and a jump at each line load.";
    job.show(Block::Figure(Figure::new(caption, Art::Plots(vec![plot]))));
}

fn without_cohesion(job: &mut Job, wall: &Wall) -> Var {
    job.seismic_section("Without the cohesion");
    let fill = Backfill { cohesion: None, ..wall.fill.clone() };
    let thrust = job.within(NO_COHESION, |job| seismic_thrust(job, &fill, wall.quake, &wall.at_rest)).thrust;
    job.promote(thrust, "Thrust without cohesion");
    let without = match job.value(thrust) {
        Some(_) => format!("Without it Pae is {}, against {}.", job.quote(thrust), job.quote(wall.seismic.thrust)),
        None => "Without it no active wedge is in equilibrium.".to_owned(),
    };
    let hint = "Count only on cohesion that survives wetting and shaking.";
    job.say(
        Message::warning("relies-on-cohesion", format!("The seismic thrust relies on cohesion. {without}"))
            .advice(hint)
            .seismic(),
    );
    thrust
}
