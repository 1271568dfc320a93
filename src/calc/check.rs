//! A design check: what is provided against what is required.

use super::{Condition, Expr, Sheet, Var, digits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    AtLeast,
    AtMost,
}

/// The outcome of a design check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CheckStatus {
    /// The criterion is met.
    Pass,
    /// The criterion is not met, or the value does not exist.
    Fail,
    /// No criterion was given.
    NotChecked,
}

impl CheckStatus {
    /// `PASS`, `FAIL` or `NOT CHECKED`.
    pub fn word(self) -> &'static str {
        match self {
            Self::Pass => "PASS",
            Self::Fail => "FAIL",
            Self::NotChecked => "NOT CHECKED",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Check {
    pub name: String,
    pub provided: Var,
    pub sense: Sense,
    pub required: Var,
    /// Its row and column in a code's table: what is checked, and in which combination.
    pub cell: Option<(&'static str, &'static str)>,
}

impl Check {
    pub fn criterion(&self) -> Condition {
        match self.sense {
            Sense::AtLeast => Condition::at_least(self.provided, self.required),
            Sense::AtMost => Condition::at_most(self.provided, self.required),
        }
    }

    /// Demand over capacity: above 1 fails.
    pub fn utilisation(&self) -> Expr {
        match self.sense {
            Sense::AtLeast => self.required / self.provided,
            Sense::AtMost => self.provided / self.required,
        }
    }

    /// `None` where the ratio means nothing: a factor of safety that is not positive, or no value.
    pub fn utilisation_on(&self, sheet: &Sheet) -> Option<f64> {
        sheet.evaluate(self.utilisation()).filter(|ratio| *ratio >= 0.0)
    }

    /// With enough digits that a near miss does not read as 1.
    pub fn utilisation_in_digits(&self, sheet: &Sheet) -> Option<String> {
        let ratio = self.utilisation_on(sheet)?;
        let shows_excess = |decimals: &usize| ratio <= 1.0 || digits::round(ratio, *decimals) > 1.0;
        Some(digits::fixed(ratio, (2..8).find(shows_excess).unwrap_or(2)))
    }

    pub fn status(&self, sheet: &Sheet) -> CheckStatus {
        match (sheet.value(self.provided), sheet.value(self.required)) {
            (Some(_), None) => CheckStatus::NotChecked,
            _ if sheet.holds(&self.criterion()) => CheckStatus::Pass,
            _ => CheckStatus::Fail,
        }
    }

    /// For ranking: a failure with no ratio is the worst of all.
    pub fn severity(&self, sheet: &Sheet) -> f64 {
        let unrated = if self.status(sheet) == CheckStatus::Fail { f64::INFINITY } else { 0.0 };
        self.utilisation_on(sheet).unwrap_or(unrated)
    }

    pub fn sign(&self) -> &'static str {
        match self.sense {
            Sense::AtLeast => "≥",
            Sense::AtMost => "≤",
        }
    }
}

impl Sheet {
    /// The check nearest to failing, or furthest past it.
    pub fn governing_check(&self) -> Option<&Check> {
        self.checks.iter().rev().max_by(|a, b| a.severity(self).total_cmp(&b.severity(self)))
    }
}
