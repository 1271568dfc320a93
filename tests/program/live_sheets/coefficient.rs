//! The textbook coefficients, as authors type them.

use super::author::Author;
use super::formula::{Formula, call, number, pi};
use super::plan::Mistake::*;
use super::plan::{Angles, Conversion, Face, Form, Plan};

/// In degrees if the plan converts sums, and otherwise in radians. `None` is an angle that the formula lacks.
#[derive(Clone)]
pub struct Wedge {
    pub phi: Formula,
    pub delta: Option<Formula>,
    pub slope: Option<Formula>,
    pub face: Option<Formula>,
    pub face_as_typed: Option<Formula>,
    pub psi: Option<Formula>,
}

/// A term of a sum of angles, and whether it is added.
type Term<'a> = (bool, Option<&'a Formula>);

fn plus(angle: &Option<Formula>) -> Term<'_> {
    (true, angle.as_ref())
}

fn minus(angle: &Option<Formula>) -> Term<'_> {
    (false, angle.as_ref())
}

/// Of the factors that are there.
fn product(factors: impl IntoIterator<Item = Option<Formula>>) -> Option<Formula> {
    factors.into_iter().flatten().reduce(|left, right| left * right)
}

fn over(top: Formula, bottom: Option<Formula>) -> Formula {
    bottom.into_iter().fold(top, |top, bottom| top / bottom)
}

impl Plan {
    #[allow(clippy::approx_constant, reason = "the rough value is what the author typed")]
    fn pi(&self) -> Formula {
        if self.conversion == Conversion::RoughPi { number(3.14) } else { pi() }
    }

    pub fn radians(&self, degrees: Formula) -> Formula {
        let convert = |angle: Formula| match self.conversion {
            Conversion::Function => call("RADIANS", angle),
            _ => angle * self.pi() / 180.0,
        };
        match self.mistake {
            Some(DegreesAsRadians) => degrees,
            Some(RadiansTwice) => convert(convert(degrees)),
            _ => convert(degrees),
        }
    }

    pub fn degrees(&self, radians: Formula) -> Formula {
        if self.conversion == Conversion::Function { call("DEGREES", radians) } else { radians * 180.0 / self.pi() }
    }

    fn of(&self, function: &'static str, angle: Formula) -> Formula {
        call(function, if self.angles == Angles::SumConverted { self.radians(angle) } else { angle })
    }

    /// A sum that would open with a minus is turned round, which only a cosine ever needs.
    fn of_sum(&self, function: &'static str, terms: &[Term]) -> Option<Formula> {
        let mut present = terms.iter().filter_map(|(added, angle)| Some((*added, (*angle)?)));
        let (first_added, first) = present.next()?;
        let sum = present
            .fold(first.clone(), |sum, (added, angle)| if added == first_added { sum + angle } else { sum - angle });
        Some(self.of(function, sum))
    }

    /// cos(rest ± θ), in terms of what the face's cell holds.
    fn cosine_with_face(&self, rest: &[Term], (added, face): Term) -> Option<Formula> {
        match self.face {
            Some(kind @ (Face::NinetyLess | Face::NinetyMore)) if face.is_some() => {
                let keeps_signs = added == (kind == Face::NinetyMore);
                let rest = rest.iter().map(|(added, angle)| (*added == keeps_signs, *angle));
                self.of_sum("SIN", &[(true, face)].into_iter().chain(rest).collect::<Vec<_>>())
            }
            kind => self.of_sum("COS", &[rest, &[(added != (kind == Some(Face::MinusBatter)), face)]].concat()),
        }
    }
}

fn root(author: &mut Author, value: Formula) -> Formula {
    if author.dice.percent(70) { call("SQRT", value) } else { value.power(0.5) }
}

fn square(author: &mut Author, value: Formula) -> Formula {
    if author.dice.percent(85) { value.power(2.0) } else { Formula::Call("POWER", vec![value, number(2.0)]) }
}

/// Moves a part of the formula to a cell of its own, if that is the author's way.
fn part(author: &mut Author, plan: &Plan, value: Formula) -> Formula {
    if plan.spread_over_cells && author.dice.percent(75) { author.line(value, "") } else { value }
}

pub fn active(author: &mut Author, plan: &Plan, wedge: &Wedge) -> Formula {
    match plan.form {
        Form::Quotient | Form::Square => coulomb(author, plan, wedge),
        Form::RankineSines => {
            let sine = part(author, plan, plan.of("SIN", wedge.phi.clone()));
            (number(1.0) - &sine) / (number(1.0) + sine)
        }
        Form::RankineTangent => {
            let eighth_turn = match plan.angles {
                Angles::SumConverted => number(45.0),
                Angles::TypedInRadians => pi() / 4.0,
                _ => plan.radians(number(45.0)),
            };
            square(author, plan.of("TAN", eighth_turn - &wedge.phi / 2.0))
        }
        Form::RankineSloping => {
            let cosine = part(author, plan, plan.of("COS", wedge.slope.clone().unwrap()));
            let radical = root(author, cosine.clone().power(2.0) - plan.of("COS", wedge.phi.clone()).power(2.0));
            let radical = part(author, plan, radical);
            &cosine * (&cosine - &radical) / (&cosine + radical)
        }
    }
}

fn coulomb(author: &mut Author, plan: &Plan, wedge: &Wedge) -> Formula {
    let Wedge { delta, slope, face, face_as_typed, psi, .. } = wedge;
    let phi = (true, Some(&wedge.phi));
    let top = plan.cosine_with_face(&[phi, minus(psi)], (plan.makes(BatterAddedInNumerator), face.as_ref())).unwrap();
    let cos_psi = plan.of_sum("COS", &[plus(psi)]).filter(|_| !plan.makes(CosPsiOmitted));
    let cos_face = plan.cosine_with_face(&[], plus(face));
    let cos_thrust = plan.cosine_with_face(&[plus(delta), plus(psi)], plus(face));
    let cos_ground = match plan.mistake {
        Some(BatterLeftOutOfRoot) => plan.of_sum("COS", &[plus(slope)]),
        Some(BatterUnconvertedOnce) => plan.cosine_with_face(&[plus(slope)], minus(face_as_typed)),
        _ => plan.cosine_with_face(&[plus(slope)], minus(face)),
    };
    let slope = slope.clone().map(|slope| if plan.makes(SlopeHalvedInRoot) { slope / 2.0 } else { slope });
    let sines = plan.of_sum("SIN", &[phi, (!plan.makes(FrictionSubtractedInRoot), delta.as_ref())]).unwrap()
        * plan.of_sum("SIN", &[phi, minus(psi), (plan.makes(SlopeAddedInRoot), slope.as_ref())]).unwrap();
    let sines = part(author, plan, sines);

    if plan.form == Form::Square {
        let first = cos_thrust.map_or(number(1.0), |cosine| root(author, cosine));
        let roots = first + root(author, over(sines, cos_ground));
        let roots = part(author, plan, roots);
        return over(square(author, over(top, product([cos_face, Some(roots)]))), cos_psi);
    }
    let ratio = part(author, plan, over(sines, product([cos_thrust.clone(), cos_ground])));
    let bracket = number(1.0) + if plan.makes(RootOmitted) { ratio } else { root(author, ratio) };
    let mut squared_unless = |slip, value| if plan.makes(slip) { value } else { square(author, value) };
    let (top, bracket) = (squared_unless(NumeratorUnsquared, top), squared_unless(BracketUnsquared, bracket));
    let cos_face = cos_face.map(|cosine| squared_unless(BatterCosineUnsquared, cosine));
    let (top, bracket) = (part(author, plan, top), part(author, plan, bracket));
    top / part(author, plan, product([cos_psi, cos_face, cos_thrust, Some(bracket)]).unwrap())
}

/// Rankine's, for the soil in front of the toe.
pub fn passive(author: &mut Author, degrees: Formula) -> Formula {
    if author.dice.percent(50) {
        let sine = call("SIN", call("RADIANS", degrees));
        (number(1.0) + &sine) / (number(1.0) - sine)
    } else {
        call("TAN", call("RADIANS", number(45.0) + degrees / 2.0)).power(2.0)
    }
}
