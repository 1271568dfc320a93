//! Small changes to a formula that matches none of ours. The one after which it does says what the mistake is.

use std::f64::consts::PI;

use super::graph::{Binary, Unary};
use super::trial::{Argument, MOST_ATOMS, PER_DEGREE, Step, Trial};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mend {
    /// One of the slips, by its code.
    Slip(&'static str),
    /// What is wrong with an atom in one step's argument.
    Term { step: usize, atom: usize, fault: &'static str },
    /// What is wrong with one step.
    Step { step: usize, fault: &'static str },
}

fn with_step(trial: &Trial, index: usize, step: Step) -> Trial {
    let mut mended = trial.clone();
    mended.steps[index] = step;
    mended
}

/// The formula with every angle converted once, if any is converted twice or not at all.
pub fn in_radians(trial: &Trial) -> Option<(Mend, Trial)> {
    let (mut mended, mut code) = (trial.clone(), None);
    for step in &mut mended.steps {
        let Step::Of(_, argument) = step else { continue };
        for (atom, factor) in argument.terms.iter_mut().filter(|term| term.0 < MOST_ATOMS) {
            let times = factor.abs() / trial.right_factor(*atom);
            let is = |excess: f64| [1.0, 0.5].iter().any(|share| (times / (share * excess) - 1.0).abs() < 1e-6);
            if is(1.0 / PER_DEGREE) {
                (*factor, code) = (*factor * PER_DEGREE, Some("degrees-as-radians"));
            } else if is(PER_DEGREE) {
                (*factor, code) = (*factor / PER_DEGREE, code.or(Some("radians-twice")));
            }
        }
        // The 45° or 90° that the angles are measured from.
        if argument.constant.abs() > 4.0 * PI {
            (argument.constant, code) = (argument.constant * PER_DEGREE, Some("degrees-as-radians"));
        } else if argument.constant.abs() < 0.1 && code == Some("radians-twice") {
            argument.constant /= PER_DEGREE;
        }
    }
    Some((Mend::Slip(code?), mended))
}

/// A root or a square put back round any part.
pub fn of_powers(trial: &Trial) -> Vec<(Mend, Trial)> {
    let parts = (0..trial.steps.len()).filter(|step| !matches!(trial.steps[*step], Step::Fixed(_)));
    let raised = |step, power, code| (Mend::Slip(code), Trial { raised: Some((step, power)), ..trial.clone() });
    parts.flat_map(|step| [raised(step, 0.5, "root-omitted"), raised(step, 2.0, "square-omitted")]).collect()
}

/// One sign, term, operator or function changed.
pub fn of_one_place(trial: &Trial) -> Vec<(Mend, Trial)> {
    let mut mends = Vec::new();
    for (index, step) in trial.steps.iter().enumerate() {
        let mut whole = |fault, step| mends.push((Mend::Step { step: index, fault }, with_step(trial, index, step)));
        match step {
            Step::Of(function, argument) => {
                for other in [Unary::Sin, Unary::Cos].into_iter().filter(|other| other != function) {
                    whole("has the wrong one of sine, cosine and tangent", Step::Of(other, argument.clone()));
                }
                for (atom, fault, argument) in other_terms(trial, argument) {
                    mends.push((
                        Mend::Term { step: index, atom, fault },
                        with_step(trial, index, Step::Of(*function, argument)),
                    ));
                }
            }
            Step::Binary(Binary::Add, a, b) => {
                whole("adds where it should subtract", Step::Binary(Binary::Subtract, *a, *b))
            }
            Step::Binary(Binary::Subtract, a, b) => {
                whole("subtracts where it should add", Step::Binary(Binary::Add, *a, *b))
            }
            Step::Binary(Binary::Multiply, a, b) => {
                whole("multiplies where it should divide", Step::Binary(Binary::Divide, *a, *b))
            }
            Step::Binary(Binary::Divide, a, b) => {
                whole("divides where it should multiply", Step::Binary(Binary::Multiply, *a, *b))
            }
            _ => {}
        }
    }
    mends
}

/// The argument with each atom entering it in each other way.
fn other_terms(trial: &Trial, argument: &Argument) -> Vec<(usize, &'static str, Argument)> {
    let mut others = Vec::new();
    for atom in 0..trial.atoms.len() {
        let (right, own) =
            (trial.right_factor(atom), argument.terms.iter().find(|term| term.0 == atom).map_or(0.0, |term| term.1));
        for factor in [right, -right, 0.0].into_iter().filter(|factor| (factor - own).abs() > 1e-9) {
            let fault = match (own, factor) {
                (0.0, _) => "is left out",
                (_, 0.0) => "is put in where it does not belong",
                _ if (own + factor).abs() < 1e-9 => "has the wrong sign",
                _ => "is wrongly converted to radians",
            };
            let mut terms: Vec<_> = argument.terms.iter().copied().filter(|term| term.0 != atom).collect();
            terms.push((atom, factor));
            others.push((atom, fault, Argument { constant: argument.constant, terms }));
        }
    }
    others
}
