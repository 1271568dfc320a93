//! The bearing capacity of a strip on level ground, under an inclined load.

use super::resultant::Resultant;
use crate::calc::expr::{cot, degrees, exp, half, max, pow, square, tan};
use crate::calc::{Condition, Def, Expr, Form, Quantity::*, Source, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::sources::DEFINITION;

const VESIC: Source = Source::Work("vesic", "");

#[derive(Clone, Copy)]
pub struct Foundation {
    phi: Var,
    cohesion: Var,
    /// Submerged, with any water.
    weight: Var,
    depth: Option<Var>,
    /// Nc, Nq and Nγ.
    factors: [Var; 3],
}

/// A formula that has a form of its own for a clay.
fn unless_undrained(phi: Var, undrained: impl Into<Expr>, drained: Expr) -> Vec<Form> {
    vec![Form::when([Condition::at_most(phi, degrees(0.0))], undrained), Form::otherwise(drained)]
}

fn term(key: &'static str, symbol: &'static str, name: &'static str) -> Def {
    Def::new(key, symbol, name, Ratio, VESIC).working()
}

impl Foundation {
    pub fn of(job: &mut Job, wall: &Wall) -> Option<Self> {
        let phi = job.optional(Key::FoundationPhi)?;
        job.section("Bearing capacity factors");
        let (cohesion, gamma) = (job.input(Key::FoundationCohesion), job.input(Key::FoundationGamma));
        let def = Def::new("foundation_weight", "γ′_f", "Submerged unit weight", UnitWeight, DEFINITION).working();
        let weight = wall.site.water.map_or(gamma, |water| job.step(def, gamma - water.weight));
        let of_depth = job.step(
            term("Nq", "N_q", "Factor for depth"),
            exp(Expr::Pi * tan(phi)) * square(tan(degrees(45.0) + phi / 2.0)),
        );
        let of_cohesion = job.choose(
            term("Nc", "N_c", "Factor for cohesion"),
            unless_undrained(phi, Expr::Pi + 2.0, (of_depth - 1.0) * cot(phi)),
        );
        let of_weight = job.step(term("Ngamma", "N_γ", "Factor for weight"), 2.0 * (of_depth + 1.0) * tan(phi));
        Some(Self {
            phi,
            cohesion,
            weight,
            depth: job.optional(Key::PassiveHeight),
            factors: [of_cohesion, of_depth, of_weight],
        })
    }

    /// On the effective `width`, under a load as inclined as the resultant.
    pub fn capacity(&self, job: &mut Job, load: &Resultant, width: Var) -> Var {
        let Self { phi, cohesion, weight, depth, factors: [of_cohesion, of_depth, of_weight] } = *self;
        let upright = max(1.0 - load.horizontal / (load.vertical + width * cohesion * cot(phi)), 0.0);
        let upright = job.choose(
            term("upright", "t_i", "Inclination term").given(load.is_within),
            unless_undrained(phi, 1.0, upright),
        );
        let mut capacity = half() * weight * width * of_weight * pow(upright, 3.0);
        if let Some(depth) = depth {
            capacity = weight * depth * of_depth * square(upright) + capacity;
        }
        if job.case.has(Key::FoundationCohesion) {
            let undrained = max(1.0 - 2.0 * load.horizontal / (of_cohesion * cohesion * width), 0.0);
            let drained = max(square(upright) - (1.0 - square(upright)) / (of_cohesion * tan(phi)), 0.0);
            let inclined = job.choose(
                term("upright_c", "i_c", "Inclination factor for cohesion").given(load.is_within),
                unless_undrained(phi, undrained, drained),
            );
            capacity = cohesion * of_cohesion * inclined + capacity;
        }
        job.step(Def::new("q_ult", "q_ult", "Ultimate bearing pressure", Pressure, VESIC).resistance(), capacity)
    }
}
