//! Earth pressures: the fill and its loads, the active and passive wedges, and the methods that stand beside them.

pub mod active;
pub mod backfill;
pub mod comparison;
pub mod coulomb;
mod cross_check;
pub mod curved;
pub mod elastic;
pub mod heel;
pub mod limits;
pub mod motion;
pub mod ordinates;
pub mod passive;
mod plane;
mod report;
pub mod restrained;
mod reversed;
mod seed_whitman;
mod summary;
mod traffic;
pub mod waves;
pub mod wedge;

use super::job::{Depth, Job};
use crate::calc::{Quantity::Angle, Round, Scope, SummaryRow, Var};
use crate::case::{Case, Key};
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
    /// The static and the seismic failure plane. With a report they have no value.
    pub planes: (Var, Var),
    /// The thrust with kv negated.
    pub reversed: Option<SeismicThrust>,
    pub passive: Option<Passive>,
    pub search: wedge::Account,
    pub ordinates: Option<ordinates::Ordinates>,
    pub restrained: Option<restrained::Restrained>,
}

impl Wall {
    fn new(
        site: Backfill,
        (fill, heel): (Backfill, Option<heel::Heel>),
        at_rest: StaticThrust,
        seismic: SeismicThrust,
        planes: (Var, Var),
    ) -> Self {
        let (quake, search) = (seismic.quake, wedge::Account::default());
        Self {
            quake,
            site,
            fill,
            heel,
            at_rest,
            seismic,
            planes,
            reversed: None,
            passive: None,
            search,
            ordinates: None,
            restrained: None,
        }
    }
}

/// Whether the active wedge's thrust is itself what the job is for, and not a load on a section or a comparison.
pub fn is_for_thrust_alone(case: &Case) -> bool {
    !case.has(Key::Section) && !case.is(Key::Wall, "restrained")
}

pub fn run(job: &mut Job, kh: Var, kv: Var) -> Wall {
    let is_wet = job.case.has(Key::WaterHeight);
    job.section(if is_wet { "Ground and water" } else { "Geometry" });
    let site = Backfill::of(job);
    let wall = if site.report.is_some() { by_report(job, site, kh, kv) } else { by_wedges(job, site, kh, kv) };
    limits::slight_surcharges(job);
    summary::basis(job, &wall);
    wall
}

fn by_wedges(job: &mut Job, site: Backfill, kh: Var, kv: Var) -> Wall {
    let (fill, heel) = heel::thrust_plane(job, &site);
    let by_search = fill.needs_search;
    job.section(if by_search { "Static active thrust (trial wedge)" } else { "Static active thrust (Coulomb)" });
    let at_rest = active::static_thrust(job, &fill);
    job.section(if by_search {
        "Seismic active thrust (trial wedge)"
    } else {
        "Seismic active thrust (Mononobe–Okabe)"
    });
    let start = job.entries().len();
    let quake = Quake::new(job, kh, kv);
    let seismic = active::seismic_thrust(job, &fill, quake, &at_rest);
    let entered = Round::since(job, start, "As entered", "");
    let reversed = reversed::run(job, &fill, &at_rest, &seismic, entered);
    let (planes, factors) = plane::active(job, &at_rest, &seismic);
    let mut wall = Wall::new(site, (fill, heel), at_rest, seismic, planes);

    wall.reversed = reversed;
    wall.search = wedge::account(job, &wall);
    wall.ordinates = Some(ordinates::run(job, &wall));
    limits::run(job, &wall);
    if job.depth > Depth::Checks && !job.case.is(Key::Wall, "restrained") {
        elastic::warn_if_larger(job, &wall);
    }
    summary::run(job, &wall, factors);
    wall.passive = passive::run(job, &wall);

    // Each further method decides for itself whether it applies.
    cross_check::run(job, &wall);
    let mut alternatives = seed_whitman::run(job, &wall);
    wall.restrained = restrained::run(job, &wall);
    alternatives.extend(waves::run(job, &wall));
    comparison::run(job, &wall, alternatives);
    wall
}

fn by_report(job: &mut Job, site: Backfill, kh: Var, kv: Var) -> Wall {
    const UNSHOWN: Scope = Scope { prefix: "", suffix: "_yielding", mark: "", working: true };
    let (fill, heel) = heel::thrust_plane(job, &site);
    let yields = !job.is(Key::Wall, "restrained");
    job.section("Thrusts from the soils report");
    // Only a passive wedge at the toe has a use for ψ.
    let quake = if job.case.has(Key::ToePassive) && !job.case.has(Key::EfpPassive) {
        job.within(Scope { working: true, ..Scope::default() }, |job| Quake::new(job, kh, kv))
    } else {
        Quake { kh, kv, psi: job.assumed("Inertia angle, which the report has no use for", "ψ", 0.0, Angle) }
    };
    // A restrained wall takes the same pressures under names of its own.
    let (at_rest, seismic) = job.within(if yields { Scope::default() } else { UNSHOWN }, |job| {
        let at_rest = active::static_thrust(job, &fill);
        let seismic = active::seismic_thrust(job, &fill, quake, &at_rest);
        (at_rest, seismic)
    });
    let planes = plane::active(job, &at_rest, &seismic).0;
    let mut wall = Wall::new(site, (fill, heel), at_rest, seismic, planes);
    if yields {
        wall.ordinates = Some(ordinates::run(job, &wall));
        summary::of_report(job, &wall);
    }
    if job.case.has(Key::KhRule) {
        job.summary.push(SummaryRow::seismic("Derived kh", kh));
    }
    wall.restrained = restrained::run(job, &wall);
    report::warn(job, &wall);
    wall
}
