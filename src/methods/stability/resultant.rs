//! The sums of the table under one set of factors, and where their resultant meets the base.

use super::factors::Factors;
use super::loads::{Column, Loads};
use crate::calc::expr::{abs, max};
use crate::calc::{Condition, Def, Form, Quantity::*, Var};
use crate::methods::job::Job;
use crate::methods::sources::{DEFINITION, STATICS};

#[derive(Clone, Copy)]
pub struct Resultant {
    base: Var,
    pub vertical: Var,
    pub horizontal: Var,
    pub resisting: Var,
    pub overturning: Var,
    /// A guard: the wall does not float.
    pub presses: Var,
    pub eccentricity: Var,
    /// A guard: the resultant is within the base.
    pub is_within: Var,
}

impl Resultant {
    /// `defs` are those of ΣV, ΣH, the two moments and the eccentricity.
    pub fn of(job: &mut Job, base: Var, loads: &Loads, factors: &Factors, defs: [Def; 5]) -> Self {
        let [vertical, horizontal, resisting, overturning, eccentricity] = defs;
        let vertical = job.step(vertical, factors.sum(loads, Column::Vertical));
        let def = Def::new("presses", "", "The wall bears on its base", Ratio, STATICS).working();
        let presses = job.guard(def, "the wall lifts off", vec![Condition::above(vertical, 0.0)]);
        let horizontal = job.step(horizontal, factors.sum(loads, Column::Horizontal));
        let resisting = job.step(resisting, factors.sum(loads, Column::Resisting));
        let overturning = job.step(overturning, factors.sum(loads, Column::Overturning));
        let eccentricity = job.step(eccentricity.given(presses), base / 2.0 - (resisting - overturning) / vertical);
        let def = Def::new("within_base", "", "The resultant is within the base", Ratio, STATICS).working();
        let is_within =
            job.guard(def, "resultant outside the base", vec![Condition::below(abs(eccentricity), base / 2.0)]);
        Self { base, vertical, horizontal, resisting, overturning, presses, eccentricity, is_within }
    }

    /// B′, or 0 if the resultant is outside the base.
    pub fn contact(&self, job: &mut Job) -> Var {
        let def = Def::new("contact_width", "B′", "Effective width", Length, DEFINITION).working();
        job.step(def, max(self.base - 2.0 * abs(self.eccentricity), 0.0))
    }

    /// The peak of a linear pressure that takes no tension.
    pub fn peak_pressure(&self, job: &mut Job, def: Def) -> Var {
        let (base, vertical, e) = (self.base, self.vertical, abs(self.eccentricity));
        let forms = vec![
            Form::when([Condition::at_most(&e, base / 6.0)], vertical / base * (1.0 + 6.0 * &e / base)),
            Form::otherwise(2.0 * vertical / (3.0 * (base / 2.0 - &e))),
        ];
        job.choose(def.given(self.is_within), forms)
    }
}
