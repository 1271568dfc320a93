//! The soil at its design strength, for codes that put their factors there.

use super::codes::ON_UNDRAINED_STRENGTH;
use crate::calc::expr::{atan, degrees, max, min, tan};
use crate::calc::{Condition, Def, Form, Source, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::backfill::{Backfill, Side};

#[derive(Clone, Copy)]
pub struct Strength {
    pub factor: f64,
    pub source: Source,
}

impl Strength {
    /// The design value of a step or input, under its own symbol.
    fn def(self, job: &Job, of: Var) -> Def {
        let own = &job[of].def;
        // An input that follows another is printed under that one's symbol, which has a design value of its own.
        let input = Key::named(&own.key).filter(|_| !job[of].is_computed());
        let symbol = input.map_or(own.symbol.clone(), |key| key.input().symbol.into());
        Def::new(format!("design_{}", own.key), symbol, format!("{}, design", own.name), own.quantity, self.source)
            .working()
    }

    pub fn angle(self, job: &mut Job, angle: Var) -> Var {
        let def = self.def(job, angle);
        job.step(def, atan(tan(angle) / self.factor))
    }

    /// A cohesion, or a coefficient of friction.
    pub fn drained(self, job: &mut Job, value: Var) -> Var {
        let def = self.def(job, value);
        job.step(def, value / self.factor)
    }

    pub fn undrained(self, job: &mut Job, value: Var) -> Var {
        let def = self.def(job, value);
        job.step(def, value / ON_UNDRAINED_STRENGTH)
    }

    /// The cohesion of a soil with no friction is its undrained strength.
    pub fn cohesion(self, job: &mut Job, cohesion: Var, phi: Var) -> Var {
        let undrained = Form::when([Condition::at_most(phi, degrees(0.0))], cohesion / ON_UNDRAINED_STRENGTH);
        let def = self.def(job, cohesion);
        job.choose(def, vec![undrained, Form::otherwise(cohesion / self.factor)])
    }

    /// The fill against the wall's back, and that behind the plane on which the thrust acts.
    pub fn fills(self, job: &mut Job, wall: &Wall) -> (Backfill, Backfill) {
        let phi = self.angle(job, wall.site.side.phi);
        let cohesion = wall.site.cohesion.map(|cohesion| self.drained(job, cohesion));
        // Rankine's inclination is geometry, and takes no factor.
        let is_rankine = job.case.is(Key::Analysis, "rankine");
        let on_back = if is_rankine { wall.site.side.delta } else { self.angle(job, wall.site.side.delta) };
        let on_plane = if wall.heel.is_none() || is_rankine {
            on_back
        } else {
            self.on_heel_plane(job, wall.fill.side.delta, phi)
        };
        let weakened =
            |fill: &Backfill, delta| Backfill { side: Side { phi, delta, ..fill.side }, cohesion, ..fill.clone() };
        (weakened(&wall.site, on_back), weakened(&wall.fill, on_plane))
    }

    /// One that was given is friction. The default is the ground's own slope, within the design φ.
    fn on_heel_plane(self, job: &mut Job, delta: Var, phi: Var) -> Var {
        let given = Condition::Exists(job.input(Key::HeelDelta));
        let forms =
            vec![Form::when([given], atan(tan(delta) / self.factor)), Form::otherwise(max(-phi, min(delta, phi)))];
        let def = self.def(job, delta);
        job.choose(def, forms)
    }
}
