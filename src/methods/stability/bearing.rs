//! The bearing capacity of a strip on level ground, under an inclined load.

use super::codes::{self, Bearing};
use super::strength::Strength;
use crate::calc::expr::{cot, degrees, exp, half, max, pow, sqrt, square, tan};
use crate::calc::{Condition, Def, Expr, Form, Quantity::*, Source, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::sources::DEFINITION;

#[derive(Clone, Copy)]
pub struct Foundation {
    method: Bearing,
    phi: Var,
    cohesion: Var,
    /// Submerged, with any water.
    weight: Var,
    depth: Option<Var>,
    /// Nc, Nq and Nγ.
    factors: [Var; 3],
}

/// The load whose inclination lowers the capacity.
#[derive(Clone, Copy)]
pub struct Inclination {
    pub vertical: Var,
    pub horizontal: Var,
    /// A guard: the resultant is within the base.
    pub given: Var,
}

/// A formula that has a form of its own for a clay.
fn unless_undrained(phi: Var, undrained: impl Into<Expr>, drained: Expr) -> Vec<Form> {
    vec![Form::when([Condition::at_most(phi, degrees(0.0))], undrained), Form::otherwise(drained)]
}

impl Bearing {
    fn source(self) -> Source {
        Source::Work(if self == Self::Vesic { "vesic" } else { "eurocode7" }, "")
    }

    fn term(self, key: &'static str, symbol: &'static str, name: &'static str) -> Def {
        Def::new(key, symbol, name, Ratio, self.source()).working()
    }

    fn factors(self, job: &mut Job, phi: Var) -> [Var; 3] {
        let of_depth = job.step(
            self.term("Nq", "N_q", "Factor for depth"),
            exp(Expr::Pi * tan(phi)) * square(tan(degrees(45.0) + phi / 2.0)),
        );
        let of_cohesion = job.choose(
            self.term("Nc", "N_c", "Factor for cohesion"),
            unless_undrained(phi, Expr::Pi + 2.0, (of_depth - 1.0) * cot(phi)),
        );
        let shifted = if self == Self::Vesic { of_depth + 1.0 } else { of_depth - 1.0 };
        [of_cohesion, of_depth, job.step(self.term("Ngamma", "N_γ", "Factor for weight"), 2.0 * shifted * tan(phi))]
    }
}

impl Foundation {
    pub fn of(job: &mut Job, wall: &Wall) -> Option<Self> {
        let phi = job.optional(Key::FoundationPhi)?;
        job.section("Bearing capacity factors");
        let (cohesion, gamma) = (job.input(Key::FoundationCohesion), job.input(Key::FoundationGamma));
        let def = Def::new("foundation_weight", "γ′_f", "Submerged unit weight", UnitWeight, DEFINITION).working();
        let weight = wall.site.water.map_or(gamma, |water| job.step(def, gamma - water.weight));
        let method = codes::of(job.case).map_or(Bearing::Vesic, |code| code.bearing);
        let factors = method.factors(job, phi);
        Some(Self { method, phi, cohesion, weight, depth: job.optional(Key::PassiveHeight), factors })
    }

    pub fn at(self, job: &mut Job, strength: Strength) -> Self {
        let (phi, cohesion) = (strength.angle(job, self.phi), strength.cohesion(job, self.cohesion, self.phi));
        Self { phi, cohesion, factors: self.method.factors(job, phi), ..self }
    }

    /// On the effective `width`.
    pub fn capacity(&self, job: &mut Job, load: Inclination, width: Var) -> Var {
        let Self { method, phi, cohesion, weight, depth, factors: [of_cohesion, of_depth, of_weight] } = *self;
        let upright = max(1.0 - load.horizontal / (load.vertical + width * cohesion * cot(phi)), 0.0);
        let upright = job.choose(
            method.term("upright", "t_i", "Inclination term").given(load.given),
            unless_undrained(phi, 1.0, upright),
        );
        let mut capacity = half() * weight * width * of_weight * pow(upright, 3.0);
        if let Some(depth) = depth {
            capacity = weight * depth * of_depth * square(upright) + capacity;
        }
        if job.case.has(Key::FoundationCohesion) {
            let undrained = match method {
                Bearing::Vesic => max(1.0 - 2.0 * load.horizontal / (of_cohesion * cohesion * width), 0.0),
                Bearing::AnnexD => half() * (1.0 + sqrt(max(1.0 - load.horizontal / (width * cohesion), 0.0))),
            };
            let drained = max(square(upright) - (1.0 - square(upright)) / (of_cohesion * tan(phi)), 0.0);
            let inclined = job.choose(
                method.term("upright_c", "i_c", "Inclination factor for cohesion").given(load.given),
                unless_undrained(phi, undrained, drained),
            );
            capacity = cohesion * of_cohesion * inclined + capacity;
        }
        let shears = [Condition::at_most(phi, degrees(0.0)), Condition::above(load.horizontal, width * cohesion)];
        let sheared = (method == Bearing::AnnexD).then(|| Form::when(shears, 0.0));
        let def = Def::new("q_ult", "q_ult", "Ultimate bearing pressure", Pressure, method.source()).resistance();
        job.choose(def, sheared.into_iter().chain([Form::otherwise(capacity)]).collect())
    }
}
