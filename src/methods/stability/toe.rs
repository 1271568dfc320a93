//! Passive resistance at the toe. It resists sliding only.

use super::balance::Earthquake;
use crate::calc::expr::min;
use crate::calc::{Condition::Exists, Def, Form, Quantity::*, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::active::triangle;
use crate::methods::pressure::passive::Passive;
use crate::methods::sources::{DEFINITION, STATICS};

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

/// `None` if no share of the resistance is counted.
pub fn at_rest(job: &mut Job, passive: &Passive) -> Option<Var> {
    job.consult(Key::ToePassive);
    job.optional(Key::ToePassive)?;
    Some(job.within(super::STATIC, |job| {
        let coefficient = lower(job, (passive.at_rest.value, passive.curved.0));
        job.step(
            Def::new("toe_resistance", "R", "Toe resistance", Force, STATICS),
            triangle(coefficient, &passive.side),
        )
    }))
}

/// `coefficients` are the plane and the curved one for this earthquake.
pub fn shaken(
    job: &mut Job,
    passive: &Passive,
    at_rest: Var,
    earthquake: &Earthquake,
    coefficients: (Var, Var),
) -> Var {
    let full = triangle(lower(job, coefficients), &passive.side) * (1.0 - earthquake.quake.kv);
    let resistance = if earthquake.factor.is_some() { at_rest + earthquake.share(full - at_rest) } else { full };
    job.step(Def::new("toe_resistance", "R", "Toe resistance", Force, STATICS), resistance)
}
