//! The thrust of the fill and its seismic increment, as rows of the table. The live loads' part follows by difference.

use super::loads::{Class, Kind, Load, Loads, Nature};
use crate::calc::expr::{cos, sin, tan};
use crate::calc::{Expr, Scope, Var};
use crate::methods::job::Job;
use crate::methods::pressure::active::{self, SeismicThrust, StaticThrust};
use crate::methods::pressure::backfill::Backfill;

const UNLOADED: Scope = Scope { prefix: "", suffix: "_dead", mark: "G", working: true };

#[derive(Clone)]
pub struct Earth {
    pub fill: Backfill,
    pub at_rest: StaticThrust,
    /// The same without the live loads, if there are any.
    unloaded: Option<(Backfill, StaticThrust)>,
    /// The width of the base, and the batter of a back that the thrust acts on. Without them only the horizontal part is wanted.
    face: Option<(Var, Option<Var>)>,
}

/// A thrust with its height, or else with its moment about the base.
enum Thrust {
    At(Expr, Var),
    WithMoment(Expr, Expr),
}

impl Earth {
    pub fn new(job: &mut Job, fill: &Backfill, at_rest: &StaticThrust, face: Option<(Var, Option<Var>)>) -> Self {
        let unloaded = fill.without_live_loads().map(|unloaded| {
            let thrust = job.within(UNLOADED, |job| active::static_thrust(job, &unloaded));
            job.rename(thrust.thrust, "Static thrust without the live loads");
            (unloaded, thrust)
        });
        Self { fill: fill.clone(), at_rest: at_rest.clone(), unloaded, face }
    }

    /// The thrust of another fill on the same face.
    pub fn with_fill(&self, job: &mut Job, fill: &Backfill) -> Self {
        let at_rest = active::static_thrust(job, fill);
        Self::new(job, fill, &at_rest, self.face)
    }

    pub fn add_still(&self, job: &mut Job, loads: &mut Loads) {
        let (all, dead) = (&self.at_rest, self.unloaded.as_ref().map(|(_, thrust)| thrust));
        let own = dead.unwrap_or(all);
        loads.add(
            job,
            Class::new(Kind::EarthThrust, Nature::Thrust),
            self.parts("Earth thrust", Thrust::At(own.thrust.into(), own.height)),
        );
        if let Some(dead) = dead {
            let live =
                Thrust::WithMoment(all.thrust - dead.thrust, all.thrust * all.height - dead.thrust * dead.height);
            loads.add(job, Class::new(Kind::LiveLoad, Nature::Thrust), self.parts("Live thrust", live));
        }
    }

    /// The live loads' part is worked out only if it is to take a `share` of its own.
    pub fn add_increment(&self, job: &mut Job, all: &SeismicThrust, share: Option<Var>, loads: &mut Loads) {
        let (class, height) = (Class::new(Kind::Earthquake, Nature::Increment), all.increment_height);
        let Some((fill, at_rest)) = self.unloaded.as_ref().filter(|_| share.is_some()) else {
            loads.add(job, class, self.parts("Increment", Thrust::At(all.increment.into(), height)));
            return;
        };
        let dead = job.within(UNLOADED, |job| active::seismic_thrust(job, fill, all.quake, at_rest));
        job.rename(dead.increment, "Increment without the live loads");
        loads.add(job, class, self.parts("Increment", Thrust::At(dead.increment.into(), height)));
        loads.add(
            job,
            class.live_if(true),
            self.parts("Live increment", Thrust::At(all.increment - dead.increment, height)),
        );
    }

    fn parts(&self, name: &str, thrust: Thrust) -> Vec<Load> {
        let (Thrust::At(force, _) | Thrust::WithMoment(force, _)) = &thrust;
        if self.fill.report.is_some() {
            return vec![match &thrust {
                Thrust::At(_, height) => Load::sideways(name, force, *height),
                Thrust::WithMoment(_, moment) => Load::sideways(name, force, moment).by_moment(),
            }];
        }
        let (along, down) = (cos(self.fill.side.inclination()), sin(self.fill.side.inclination()));
        let (sideways, downwards) = (format!("{name}, horizontal"), format!("{name}, vertical"));
        let horizontal = match &thrust {
            Thrust::At(_, height) => Load::sideways(sideways, force * along, *height),
            Thrust::WithMoment(_, moment) => Load::sideways(sideways, force * &along, moment * along).by_moment(),
        };
        let vertical = self.face.map(|(base, batter)| match (&thrust, batter) {
            (_, None) => Load::down(downwards, force * down, base),
            (Thrust::At(_, height), Some(batter)) => Load::down(downwards, force * down, base - *height * tan(batter)),
            (Thrust::WithMoment(_, moment), Some(batter)) => {
                Load::down(downwards, force * &down, (force * base - moment * tan(batter)) * down).by_moment()
            }
        });
        [horizontal].into_iter().chain(vertical).collect()
    }
}
