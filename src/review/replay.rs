//! Works a sheet again as a faulty spreadsheet would: with changed formulas or inputs, and with no guards.

use super::compare::AGREEMENT;
use super::{Finding, Verdict};
use crate::calc::{Entry, Expr, Form, Kind, Sheet, Var};

pub struct Replay<'a> {
    pub sheet: &'a Sheet,
    /// The stated numbers.
    pub findings: Vec<&'a Finding>,
    /// The entries that they depend on, in order.
    needed: Vec<Var>,
    pub working: Working,
}

/// How the stated numbers are taken to have been worked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Working {
    /// Unrounded, as in a spreadsheet: a cause must give every digit.
    Exact,
    /// From rounded steps, so that a number of up to four digits may be off in its last.
    ByHand,
}

/// What is done differently.
pub trait Fault {
    fn input(&self, _: Var) -> Option<f64> {
        None
    }

    /// Whether the step's formulas are to go through `rewrite`.
    fn touches(&self, _: Var) -> bool {
        false
    }

    fn rewrite(&self, _: Var, expr: &Expr) -> Expr {
        expr.clone()
    }
}

impl<'a> Replay<'a> {
    pub fn new(sheet: &'a Sheet, working: Working, findings: impl IntoIterator<Item = &'a Finding>) -> Self {
        let findings: Vec<&Finding> = findings.into_iter().filter(|finding| finding.stated.is_some()).collect();
        let mut needed = vec![false; sheet.entries().len()];
        findings.iter().filter_map(|finding| finding.var).for_each(|var| needed[var.index()] = true);
        for (var, entry) in sheet.entries().rev() {
            // A slip may put one input in another's place, so all are needed.
            needed[var.index()] |= matches!(entry.kind, Kind::Input { .. } | Kind::Constant);
            if needed[var.index()] && !matches!(entry.kind, Kind::Guard { .. }) {
                entry.visit_dependencies(&mut |used| needed[used.index()] = true);
            }
        }
        Self {
            sheet,
            findings,
            working,
            needed: sheet
                .entries()
                .filter(|(var, entry)| needed[var.index()] && !matches!(entry.kind, Kind::Guard { .. }))
                .map(|(var, _)| var)
                .collect(),
        }
    }

    pub fn departing(&self) -> impl Iterator<Item = &'a Finding> {
        self.findings.clone().into_iter().filter(|finding| finding.verdict != Verdict::Agrees)
    }

    fn value(var: Var, entry: &Entry, fault: &impl Fault, values: &[Option<f64>]) -> Option<f64> {
        let value_of = |var: Var| values[var.index()];
        match &entry.kind {
            Kind::Input { default: Some(default), given: false } => {
                fault.input(var).or_else(|| default.evaluate(&value_of).ok())
            }
            Kind::Input { .. } => fault.input(var).or(entry.value.ok()),
            Kind::Step { forms, .. } if fault.touches(var) => {
                let change = |expr: &Expr| fault.rewrite(var, expr);
                let applies = |form: &&Form| {
                    form.when.iter().all(|condition| condition.rewrite(&change).holds(&value_of) == Ok(true))
                };
                change(&forms.iter().find(applies)?.expr).evaluate(&value_of).ok()
            }
            Kind::Step { forms, .. } => forms[Form::choose(forms, &value_of).ok()?].expr.evaluate(&value_of).ok(),
            _ => entry.value.ok(),
        }
    }

    /// Hands each stated number its replayed value, in order, until `each` has seen enough.
    pub fn run(&self, fault: &impl Fault, mut each: impl FnMut(&Finding, Option<f64>) -> bool) -> bool {
        let mut values = vec![None; self.sheet.entries().len()];
        let mut findings = self.findings.iter().peekable();
        for &var in &self.needed {
            values[var.index()] = Self::value(var, &self.sheet[var], fault, &values);
            while let Some(finding) = findings.next_if(|finding| finding.var == Some(var)) {
                if !each(finding, values[var.index()]) {
                    return false;
                }
            }
            if findings.peek().is_none() {
                break;
            }
        }
        true
    }

    /// Whether every stated number is reproduced.
    pub fn reproduces(&self, fault: &impl Fault) -> bool {
        self.run(fault, |finding, value| value.is_some_and(|value| self.misfit(finding, value) <= 1.0))
    }

    /// Up to 1, the value reproduces the stated number.
    pub fn misfit(&self, finding: &Finding, value: f64) -> f64 {
        let is_short = finding.stated.is_some_and(|stated| stated.abs() * 10f64.powi(finding.decimals as i32) < 1e4);
        let is_untouched = finding.verdict == Verdict::Agrees && finding.computed == Some(value / finding.scale);
        finding
            .misfit(value, if is_untouched || (is_short && self.working == Working::ByHand) { AGREEMENT } else { 0.0 })
    }
}
