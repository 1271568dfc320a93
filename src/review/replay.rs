//! Works a sheet again as a faulty spreadsheet would: with changed formulas or inputs, and with no guards.

use std::borrow::Cow;
use std::rc::Rc;

use super::compare::AGREEMENT;
use super::parts::{At, Part, Place};
use super::rounding::{self, Carry, Working};
use super::slips::Rewrite;
use super::units::Mix;
use super::{Finding, Verdict};
use crate::calc::{Expr, Form, Kind, Sheet, Var, digits};

/// One value for each stated number, in its own unit.
pub type Values = Vec<Option<f64>>;

/// What is done differently.
#[derive(Clone, Default)]
pub struct Fault {
    /// Inputs or steps that have other values.
    pub values: Vec<(Var, f64)>,
    /// Steps that have other formulas, and the rewrite that made them.
    pub formulas: Vec<(Var, Rc<[Form]>)>,
    pub rewrite: Option<Rewrite>,
    /// A stated number may be in these units.
    pub units: Option<&'static Mix>,
}

impl Fault {
    pub fn of_values(values: Vec<(Var, f64)>) -> Self {
        Self { values, ..Self::default() }
    }
}

/// An entry that the stated numbers depend on.
pub struct Needed {
    pub var: Var,
    pub place: Option<Place>,
    operands: Vec<Var>,
}

/// The value of each entry as it was worked, and as it was carried on.
#[derive(Clone, Default)]
struct Steps {
    worked: Vec<Option<f64>>,
    carried: Vec<Option<f64>>,
}

#[derive(Clone)]
pub struct Replay<'a> {
    pub sheet: &'a Sheet,
    /// The stated numbers, in the order of the working.
    pub findings: Vec<&'a Finding>,
    pub needed: Rc<[Needed]>,
    pub working: Working,
    /// What the right formulas give, when worked in this way.
    pub baseline: Values,
    /// The share by which rounded inputs can move each stated number.
    pub slack: Vec<f64>,
    /// Whether each stated number is worked from one that does not agree.
    follows_a_departure: Vec<bool>,
    right: Steps,
}

/// The step's formulas with a rewrite applied.
pub fn rewritten(at: &At, forms: &[Form], rewrite: Rewrite) -> Vec<Form> {
    let change = |expr: &Expr| expr.rewrite(&|node| rewrite(at, node));
    let form = |form: &Form| Form {
        when: form.when.iter().map(|condition| condition.rewrite(&change)).collect(),
        expr: change(&form.expr),
    };
    forms.iter().map(form).collect()
}

fn needed_by(sheet: &Sheet, findings: &[&Finding]) -> Rc<[Needed]> {
    let mut wanted = vec![false; sheet.entries().len()];
    findings.iter().for_each(|finding| wanted[finding.var.index()] = true);
    let mut needed = Vec::new();
    for (var, entry) in sheet.entries().rev() {
        if wanted[var.index()] && !matches!(entry.kind, Kind::Guard { .. }) {
            let mut operands = Vec::new();
            entry.visit_dependencies(&mut |operand| operands.push(operand));
            operands.retain(|operand| !entry.def.guards.contains(operand));
            operands.sort();
            operands.dedup();
            operands.iter().for_each(|operand| wanted[operand.index()] = true);
            needed.push(Needed { var, place: Place::of(&entry.def.key).filter(|_| entry.is_computed()), operands });
        }
    }
    needed.into_iter().rev().collect()
}

impl<'a> Replay<'a> {
    pub fn new(sheet: &'a Sheet, findings: impl IntoIterator<Item = &'a Finding>) -> Self {
        let findings: Vec<&Finding> = findings.into_iter().filter(|finding| finding.stated.is_some()).collect();
        // A slip may bring in an entry that the right formulas do not use, so all start with their own values.
        let own: Vec<Option<f64>> = sheet.entries().map(|(_, entry)| entry.value.ok()).collect();
        let mut replay = Self {
            sheet,
            needed: needed_by(sheet, &findings),
            working: Working::EXACT,
            baseline: Vec::new(),
            slack: vec![0.0; findings.len()],
            follows_a_departure: Vec::new(),
            right: Steps { worked: own.clone(), carried: own },
            findings,
        };
        replay.settle();
        let departing: Vec<Var> = replay.departing().map(|index| replay.findings[index].var).collect();
        replay.follows_a_departure = replay.reached_from(&departing);
        replay.slack = rounding::slack(&replay, |_| true);
        replay
    }

    /// The same stated numbers, taken to have been worked in another way.
    pub fn worked(&self, working: Working) -> Self {
        let mut replay = Self { working, ..self.clone() };
        if working.carry != self.working.carry {
            replay.settle();
        }
        replay
    }

    fn settle(&mut self) {
        let mut baseline = Vec::new();
        let steps = self.work(&[], true, &mut |_, value| {
            baseline.push(value);
            true
        });
        (self.baseline, self.right) = (baseline, steps.unwrap_or_default());
    }

    /// The positions of the stated numbers that do not agree.
    pub fn departing(&self) -> impl Iterator<Item = usize> {
        (0..self.findings.len()).filter(|index| self.findings[*index].verdict != Verdict::Agrees)
    }

    /// The positions of the stated numbers that the right formulas do not give, even when worked in this way.
    pub fn unexplained(&self) -> impl Iterator<Item = usize> {
        self.departing().filter(|index| !self.fits(*index, self.baseline[*index]))
    }

    /// Whether each stated number is worked from any of these entries.
    pub fn reached_from(&self, sources: &[Var]) -> Vec<bool> {
        let mut reached = vec![false; self.sheet.entries().len()];
        for needed in self.needed.iter() {
            reached[needed.var.index()] =
                needed.operands.iter().any(|operand| reached[operand.index()] || sources.contains(operand));
        }
        self.findings.iter().map(|finding| reached[finding.var.index()]).collect()
    }

    /// The step's formulas, if a fault changes them.
    fn faulty_forms<'f>(&self, needed: &Needed, faults: &[&'f Fault]) -> Option<Cow<'f, [Form]>> {
        let mut forms: Option<Cow<[Form]>> = None;
        for fault in faults {
            let Some((_, own)) = fault.formulas.iter().find(|(var, _)| *var == needed.var) else { continue };
            forms = Some(match forms {
                None => Cow::Borrowed(own),
                Some(earlier) => {
                    let at = At { sheet: self.sheet, step: needed.var, place: needed.place? };
                    rewritten(&at, &earlier, fault.rewrite?).into()
                }
            });
        }
        forms
    }

    fn evaluate(&self, var: Var, faulty: Option<&[Form]>, values: &[Option<f64>]) -> Option<f64> {
        let (entry, value_of) = (&self.sheet[var], |var: Var| values[var.index()]);
        match &entry.kind {
            Kind::Input { default: Some(default), given: false } => default.evaluate(&value_of).ok(),
            Kind::Step { forms, .. } => {
                let forms = faulty.unwrap_or(forms);
                let applies = |form: &&Form| form.when.iter().all(|condition| condition.holds(&value_of) == Ok(true));
                forms.iter().find(applies)?.expr.evaluate(&value_of).ok()
            }
            _ => entry.value.ok(),
        }
    }

    /// A value in the case's units as the sheet would show it: in its own unit, or in a fault's if that is nearer.
    fn shown(&self, finding: &Finding, value: f64, faults: &[&Fault]) -> f64 {
        let own = finding.shown(value);
        let quantity = self.sheet[finding.var].def.quantity;
        let factor = faults.iter().find_map(|fault| fault.units?.factor(quantity, self.sheet.units));
        let Some((factor, stated)) = factor.zip(finding.stated) else { return own };
        let mixed = value * finding.basis * factor;
        let distance = |value: f64| (value / stated).abs().ln().abs();
        if distance(mixed) < distance(own) - 1e-9 { mixed } else { own }
    }

    /// Works the entries in order, and hands over each stated number's value until `each` has seen enough.
    fn work(
        &self,
        faults: &[&Fault],
        afresh: bool,
        each: &mut impl FnMut(usize, Option<f64>) -> bool,
    ) -> Option<Steps> {
        let Steps { mut worked, mut carried } = self.right.clone();
        let mut changed = vec![false; worked.len()];
        let mut findings = self.findings.iter().enumerate().peekable();
        for needed in self.needed.iter() {
            let (var, at) = (needed.var, needed.var.index());
            let set = faults.iter().flat_map(|fault| &fault.values).find(|(own, _)| *own == var);
            let faulty = self.faulty_forms(needed, faults);
            if let Some((_, value)) = set {
                worked[at] = Some(*value);
            } else if afresh || faulty.is_some() || needed.operands.iter().any(|operand| changed[operand.index()]) {
                worked[at] = self.evaluate(var, faulty.as_deref(), &carried);
            }
            let is_coefficient = needed.place.is_some_and(|place| place.part == Part::Quotient);
            carried[at] = match self.working.carry {
                Carry::Unstated(decimals) if is_coefficient => worked[at].map(|value| digits::round(value, decimals)),
                _ => worked[at],
            };
            while let Some((index, finding)) = findings.next_if(|(_, finding)| finding.var == var) {
                let shown = worked[at].map(|value| self.shown(finding, value, faults));
                if !each(index, shown) {
                    return None;
                }
                if self.working.carry.takes_stated(is_coefficient) && self.sheet[var].is_computed() {
                    let per_unit = worked[at].zip(shown).map(|(value, shown)| value / shown).filter(|r| r.is_finite());
                    carried[at] = finding.stated.map(|stated| stated * per_unit.unwrap_or(finding.scale));
                }
            }
            changed[at] = carried[at] != self.right.carried[at];
        }
        Some(Steps { worked, carried })
    }

    /// What the sheet would state, unless a value fails the test.
    pub fn values_while(&self, faults: &[&Fault], test: impl Fn(usize, Option<f64>) -> bool) -> Option<Values> {
        let mut values = Vec::with_capacity(self.findings.len());
        self.work(faults, false, &mut |index, value| {
            values.push(value);
            test(index, value)
        })?;
        Some(values)
    }

    pub fn values(&self, faults: &[&Fault]) -> Values {
        self.values_while(faults, |_, _| true).unwrap_or_default()
    }

    /// The steps that the faults change, with their values in the case's units.
    pub fn changed_steps(&self, faults: &[&Fault]) -> Vec<(Var, f64)> {
        let worked = self.work(faults, false, &mut |_, _| true).unwrap_or_default().worked;
        let steps = self.needed.iter().map(|needed| needed.var).filter(|var| self.sheet[*var].is_computed());
        steps
            .filter(|var| worked[var.index()] != self.right.worked[var.index()])
            .filter_map(|var| Some((var, worked[var.index()]?)))
            .collect()
    }

    /// Whether every stated number is reproduced.
    pub fn reproduces(&self, faults: &[&Fault]) -> bool {
        self.work(faults, false, &mut |index, value| self.fits(index, value)).is_some()
    }

    /// How far a value may lie from the stated number and still reproduce it.
    pub fn allowance(&self, index: usize) -> f64 {
        let finding = self.findings[index];
        let size = finding.stated.unwrap_or_default().abs();
        let by_hand = match size / finding.last_digit() {
            digits if self.working.by_hand && digits < 1e4 => AGREEMENT,
            digits if self.working.by_hand && digits < 1e5 => AGREEMENT / 3.0,
            _ => 1e-8,
        };
        let slack = if self.working.rounded_inputs { self.slack[index] } else { 0.0 };
        ((0.5 * finding.last_digit()).max(by_hand * size).max(1e-9) + slack * size) * (1.0 + 1e-9)
    }

    pub fn fits(&self, index: usize, value: Option<f64>) -> bool {
        let finding = self.findings[index];
        let is_untouched = finding.verdict == Verdict::Agrees
            && value == self.baseline[index]
            && (self.working.carry == Carry::Nothing || !self.follows_a_departure[index]);
        is_untouched || self.gives(index, value)
    }

    /// Whether the value has the stated number's digits.
    pub fn gives(&self, index: usize, value: Option<f64>) -> bool {
        value
            .zip(self.findings[index].stated)
            .is_some_and(|(value, stated)| (value - stated).abs() <= self.allowance(index))
    }
}
