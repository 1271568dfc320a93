//! Earth pressures: the fill and its loads, the active and passive wedges, and the methods that stand beside them.

pub mod active;
pub mod backfill;
pub mod comparison;
pub mod coulomb;
mod cross_check;
pub mod curved;
pub mod heel;
pub mod limits;
pub mod ordinates;
pub mod passive;
mod plane;
pub mod restrained;
mod reversed;
mod seed_whitman;
mod summary;
pub mod waves;
pub mod wedge;

use super::job::Job;
use crate::calc::Var;
use crate::case::Key;
use active::{SeismicThrust, StaticThrust};
use backfill::{Backfill, Quake};
use passive::Passive;

/// The main calculation, which the further methods build on.
pub struct Wall {
    pub quake: Quake,
    /// The fill as the user described it.
    pub site: Backfill,
    /// The fill behind the plane on which the thrust acts. It differs for a cantilever.
    pub fill: Backfill,
    pub heel: Option<heel::Heel>,
    pub at_rest: StaticThrust,
    pub seismic: SeismicThrust,
    /// The static and the seismic failure plane.
    pub planes: (Var, Var),
    /// The thrust with kv negated.
    pub reversed: Option<SeismicThrust>,
    pub passive: Option<Passive>,
    pub search: wedge::Account,
    pub ordinates: Option<ordinates::Ordinates>,
    pub restrained: Option<restrained::Restrained>,
}

pub fn run(job: &mut Job, kh: Var, kv: Var) -> Wall {
    let is_wet = job.case.has(Key::WaterHeight);
    job.section(if is_wet { "Ground and water" } else { "Geometry" });
    let site = Backfill::of(job);
    let (fill, heel) = heel::thrust_plane(job, &site);
    let by_search = fill.needs_search;

    job.section(if by_search { "Static active thrust (trial wedge)" } else { "Static active thrust (Coulomb)" });
    let at_rest = active::static_thrust(job, &fill);
    job.section(if by_search {
        "Seismic active thrust (trial wedge)"
    } else {
        "Seismic active thrust (Mononobe–Okabe)"
    });
    let quake = Quake::new(job, kh, kv);
    let seismic = active::seismic_thrust(job, &fill, quake, &at_rest);
    let planes = plane::active(job, &at_rest, &seismic);
    let mut wall = Wall {
        quake,
        site,
        fill,
        heel,
        at_rest,
        seismic,
        planes,
        reversed: None,
        passive: None,
        search: wedge::Account::default(),
        ordinates: None,
        restrained: None,
    };

    wall.search = wedge::account(job, &wall);
    wall.ordinates = Some(ordinates::run(job, &wall));
    wall.reversed = reversed::run(job, &wall);
    limits::run(job, &wall);
    summary::run(job, &wall);
    wall.passive = passive::run(job, &wall);
    cross_check::run(job, &wall);
    seed_whitman::run(job, &wall);
    wall.restrained = restrained::run(job, &wall);
    waves::run(job, &wall);
    comparison::run(job, &wall);
    wall
}
