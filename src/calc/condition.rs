//! Conditions: where a formula holds, and which of its forms applies.

use super::expr::{Expr, Failure, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Below,
    AtMost,
    AtLeast,
    Above,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    Compare(Expr, Relation, Expr),
    /// The input was given, or the step has a value.
    Exists(Var),
}

impl Relation {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Below => "<",
            Self::AtMost => "≤",
            Self::AtLeast => "≥",
            Self::Above => ">",
        }
    }
}

impl Condition {
    pub fn below(a: impl Into<Expr>, b: impl Into<Expr>) -> Self {
        Self::Compare(a.into(), Relation::Below, b.into())
    }

    pub fn at_most(a: impl Into<Expr>, b: impl Into<Expr>) -> Self {
        Self::Compare(a.into(), Relation::AtMost, b.into())
    }

    pub fn at_least(a: impl Into<Expr>, b: impl Into<Expr>) -> Self {
        Self::Compare(a.into(), Relation::AtLeast, b.into())
    }

    pub fn above(a: impl Into<Expr>, b: impl Into<Expr>) -> Self {
        Self::Compare(a.into(), Relation::Above, b.into())
    }

    pub fn holds(&self, value_of: &impl Fn(Var) -> Option<f64>) -> Result<bool, Failure> {
        match self {
            Self::Exists(var) => Ok(value_of(*var).is_some()),
            Self::Compare(a, relation, b) => {
                let (a, b) = (a.evaluate(value_of)?, b.evaluate(value_of)?);
                Ok(match relation {
                    Relation::Below => a < b,
                    Relation::AtMost => a <= b,
                    Relation::AtLeast => a >= b,
                    Relation::Above => a > b,
                })
            }
        }
    }

    /// Visits what must have a value before the condition can be decided.
    pub fn visit_operands(&self, visit: &mut impl FnMut(Var)) {
        if let Self::Compare(a, _, b) = self {
            a.visit_vars(visit);
            b.visit_vars(visit);
        }
    }

    pub fn rewrite(&self, change: &impl Fn(&Expr) -> Expr) -> Self {
        match self {
            Self::Compare(a, relation, b) => Self::Compare(change(a), *relation, change(b)),
            Self::Exists(_) => self.clone(),
        }
    }
}
