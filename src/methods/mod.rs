//! The methods: a case in, steps and figure data out. They know nothing of files, typst or Excel.

mod active;
mod backfill;
mod comparison;
mod coulomb;
mod cross_check;
mod curved;
mod displacement;
mod figures;
mod job;
mod kh_rules;
mod limits;
mod passive;
mod plane;
mod pressures;
mod restrained;
mod reversed;
mod seed_whitman;
mod sources;
mod stability;
mod summary;
mod waves;
mod wedge;

pub use job::Depth;

use crate::Calculation;
use crate::calc::{Refusal, Var};
use crate::case::Case;
use active::{SeismicThrust, StaticThrust};
use backfill::{Backfill, Quake};
use job::Job;
use passive::Passive;

/// The main calculation, which the further methods build on.
struct Wall {
    quake: Quake,
    /// The fill as the user described it.
    site: Backfill,
    /// The fill behind the plane on which the thrust acts. It differs for a cantilever.
    fill: Backfill,
    at_rest: StaticThrust,
    seismic: SeismicThrust,
    /// The static and the seismic failure plane.
    planes: (Var, Var),
    /// The thrust with kv negated.
    reversed: Option<SeismicThrust>,
    passive: Option<Passive>,
}

/// Each decides for itself whether it applies. A new method is one file and one line here.
const FURTHER_METHODS: &[fn(&mut Job, &Wall)] = &[
    cross_check::run,
    seed_whitman::run,
    restrained::run,
    waves::run,
    comparison::run,
    stability::run,
    displacement::at_kh,
    figures::run,
];

pub fn calculate(case: &Case, depth: Depth) -> Result<Calculation, Refusal> {
    waves::admit(case)?;
    let mut job = Job::new(case, depth);
    let (kh, kv) = kh_rules::coefficients(&mut job)?;
    job.section(if case.has(crate::case::Key::WaterHeight) { "Ground and water" } else { "Geometry" });
    let site = Backfill::of(&mut job);
    let fill = stability::thrust_plane(&mut job, &site);
    let by_search = fill.needs_search;

    job.section(if by_search { "Static active thrust (trial wedge)" } else { "Static active thrust (Coulomb)" });
    let at_rest = active::static_thrust(&mut job, &fill);
    job.section(if by_search {
        "Seismic active thrust (trial wedge)"
    } else {
        "Seismic active thrust (Mononobe–Okabe)"
    });
    let quake = Quake::new(&mut job, kh, kv);
    let seismic = active::seismic_thrust(&mut job, &fill, quake, &at_rest);
    let planes = plane::active(&mut job, &at_rest, &seismic);
    let mut wall = Wall { quake, site, fill, at_rest, seismic, planes, reversed: None, passive: None };

    wedge::account(&mut job, &wall);
    pressures::run(&mut job, &wall);
    wall.reversed = reversed::run(&mut job, &wall);
    limits::run(&mut job, &wall);
    summary::run(&mut job, &wall);
    wall.passive = passive::run(&mut job, &wall);
    for method in FURTHER_METHODS {
        method(&mut job, &wall);
    }
    Ok(job.finish())
}
