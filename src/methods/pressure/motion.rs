//! The peak motion of the ground. Each of its steps is written once, where it is first needed.

use crate::calc::{Condition, Def, Form, INCH_IN_MM, Quantity::*, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::DEFINITION;

/// The plateau of the design spectrum over the peak acceleration.
const PLATEAU: f64 = 2.5;

pub struct Motion {
    from_spectrum: Option<Var>,
    velocity: Option<Var>,
}

impl Motion {
    pub fn of(job: &mut Job) -> Self {
        let from_spectrum = job.optional(Key::Sds).map(|sds| {
            job.section("Peak ground acceleration");
            let def = Def::new("pga", "A", "Peak ground acceleration", Acceleration, DEFINITION).load().seismic();
            job.step(def, sds / PLATEAU)
        });
        Self { from_spectrum, velocity: None }
    }

    pub fn acceleration(&self, job: &mut Job) -> Var {
        self.from_spectrum.unwrap_or_else(|| job.input(Key::Pga))
    }

    pub fn velocity(&mut self, job: &mut Job) -> Var {
        if let Some(velocity) = self.velocity {
            return velocity;
        }
        let (pga, per_g, measured) = (self.acceleration(job), job.input(Key::VOverA), job.input(Key::Pgv));
        let derived = job.units.pick(per_g * pga, per_g * pga / INCH_IN_MM);
        let forms = vec![Form::when([Condition::Exists(measured)], measured), Form::otherwise(derived)];
        let def = Def::new("pgv", "V", "Peak ground velocity", Velocity, DEFINITION).load().given(pga);
        *self.velocity.insert(job.choose(def, forms))
    }
}

/// The peak acceleration as a number, however it was given.
pub fn peak_acceleration(job: &mut Job) -> Option<f64> {
    job.consult(Key::Pga);
    job.case.number(Key::Pga).or(job.case.number(Key::Sds).map(|sds| sds / PLATEAU))
}
