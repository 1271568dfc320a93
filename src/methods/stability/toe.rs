//! Passive resistance at the toe, down to the foot of any key. It resists sliding only.

use super::factors::Shaking;
use super::strength::Strength;
use crate::calc::expr::{half, min, square};
use crate::calc::{Condition::Exists, Def, Expr, Form, Quantity::*, Scope, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::backfill::{Quake, Side};
use crate::methods::pressure::coulomb::{State, Wedge};
use crate::methods::pressure::{Wall, curved, passive};
use crate::methods::sources::{DEFINITION, STATICS};

const AT_TOE: Scope = Scope { prefix: "", suffix: "_toe", mark: "t", working: true };

#[derive(Clone, Copy)]
enum Ground {
    /// The soils report's, for K γ.
    Pressure(Var),
    Soil(Side),
}

#[derive(Clone)]
pub struct Toe {
    pub share: Var,
    pub at_rest: Var,
    ground: Ground,
    depth: Expr,
    /// γp, and that of water if the soil is submerged.
    weights: Option<(Var, Var)>,
}

/// The lower of the coefficients that exist. With no wedge the toe is given no credit.
fn lower(job: &mut Job, (plane, curved): (Var, Var)) -> Var {
    let forms = vec![
        Form::when([Exists(plane), Exists(curved)], min(plane, curved)),
        Form::when([Exists(plane)], plane),
        Form::when([Exists(curved)], curved),
        Form::otherwise(0.0),
    ];
    job.choose(Def::new("toe_coefficient", "K_toe", "Lower passive coefficient", Ratio, DEFINITION).working(), forms)
}

/// The plane and the curved one.
fn coefficients(job: &mut Job, side: Side, psi: Option<Var>) -> (Var, Var) {
    let wedge = Wedge { state: State::Passive, side, psi };
    job.within(AT_TOE, |job| (wedge.coefficient(job).value, curved::coefficient(job, wedge)))
}

fn resistance_def() -> Def {
    Def::new("toe_resistance", "R", "Toe resistance", Force, STATICS).resistance()
}

impl Toe {
    /// `None` if no share of the resistance is counted.
    pub fn of(job: &mut Job, wall: &Wall, key_depth: Option<Var>) -> Option<Self> {
        job.consult(Key::ToePassive);
        let share = job.optional(Key::ToePassive)?;
        let ground = match (job.optional(Key::EfpPassive), &wall.passive) {
            (Some(pressure), _) => Ground::Pressure(pressure),
            (None, Some(passive)) => Ground::Soil(passive.side),
            (None, None) => Ground::Soil(passive::side(job)),
        };
        let height = job.input_or(Key::PassiveHeight, None);
        let weights = wall.site.water.map(|water| (job.input(Key::PassiveGamma), water.weight));
        let toe =
            Self { share, at_rest: share, ground, depth: key_depth.map_or(height.into(), |key| height + key), weights };
        let known = wall.passive.as_ref().map(|passive| (passive.at_rest.value, passive.curved.0));
        Some(job.within(super::STATIC, |job| toe.worked(job, known)))
    }

    pub fn at(&self, job: &mut Job, strength: Strength) -> Self {
        let Ground::Soil(side) = self.ground else { return self.clone() };
        let ground = Ground::Soil(Side { phi: strength.angle(job, side.phi), ..side });
        job.within(super::STATIC, |job| Self { ground, ..self.clone() }.worked(job, None))
    }

    /// With its static resistance. `known` are coefficients that have been worked already.
    fn worked(self, job: &mut Job, known: Option<(Var, Var)>) -> Self {
        let resistance = self.triangle(job, known, None);
        Self { at_rest: job.step(resistance_def(), resistance), ..self }
    }

    fn triangle(&self, job: &mut Job, known: Option<(Var, Var)>, quake: Option<Quake>) -> Expr {
        let pressure = match (self.ground, self.weights) {
            (Ground::Pressure(pressure), None) => half() * pressure,
            (Ground::Pressure(pressure), Some((soil, water))) => half() * pressure * ((soil - water) / soil),
            (Ground::Soil(side), _) => {
                let both = known.unwrap_or_else(|| {
                    let psi = quake.map(|quake| self.felt(job, quake).psi);
                    coefficients(job, side, psi)
                });
                half() * lower(job, both) * self.weights.map_or(side.gamma.into(), |(soil, water)| soil - water)
            }
        };
        pressure * square(&self.depth)
    }

    /// Submerged soil has the inertia of its whole weight, and the strength of its buoyant one.
    fn felt(&self, job: &mut Job, quake: Quake) -> Quake {
        let Some((soil, water)) = self.weights else { return quake };
        job.within(AT_TOE, |job| {
            let def = Def::new("kh_submerged", "k_h", "Seismic coefficient, submerged", Acceleration, STATICS);
            let kh = job.step(def, quake.kh * (soil / (soil - water)));
            Quake::new(job, kh, quake.kv)
        })
    }

    pub fn shaken(&self, job: &mut Job, quake: Quake, shaking: &Shaking, known: Option<(Var, Var)>) -> Var {
        let full = self.triangle(job, known, Some(quake)) * (1.0 - quake.kv);
        let resistance =
            if shaking.share.is_some() { self.at_rest + shaking.part_of(full - self.at_rest) } else { full };
        job.step(resistance_def(), resistance)
    }
}
