//! What is amiss with a sheet's own formulas, and which stated values that accounts for.

use super::parts::{Part, Place};
use super::replay::Replay;
use super::{Cause, Finding, Verdict};
use crate::Calculation;
use crate::calc::{Level, Var};
use crate::case::{Audit, Case, CellRef, Key, Value};
use crate::methods::{self, Depth};

/// A wall on which no term of a formula drops out.
const GENERAL_WALL: [(Key, f64); 8] = [
    (Key::Phi, 35.0),
    (Key::Delta, 15.0),
    (Key::Slope, 5.0),
    (Key::Batter, 4.0),
    (Key::Kh, 0.1),
    (Key::Kv, 0.05),
    (Key::Gamma, 20.0),
    (Key::Height, 5.0),
];

/// An audit, set against the stated values.
#[derive(Clone, Debug)]
pub struct Audited {
    pub audit: Audit,
    /// The positions of the findings that it accounts for.
    pub explains: Vec<usize>,
}

/// Our own formula for a result.
pub struct Formula {
    pub wall: Calculation,
    /// The first steps first.
    pub steps: Vec<Var>,
}

impl Audited {
    /// Whether it goes to the designer, as a note does not.
    pub fn is_raised(&self) -> bool {
        self.audit.fails || self.audit.message.level > Level::Note
    }

    /// What to set beside their formula, if that is not ours.
    pub fn our_formula(&self, case: &Case) -> Option<Formula> {
        let audit = &self.audit;
        if !self.is_raised() || audit.message.code == "stale-value" || audit.formulas.is_empty() {
            return None;
        }
        let place = Place::of(audit.result)?;
        let mut general = Case::blank(case.units);
        GENERAL_WALL.into_iter().for_each(|(key, value)| general.set(key, Value::Number(value)));
        if case.has(Key::Surcharge) {
            general.set(Key::Surcharge, Value::Number(10.0));
        }
        let is_coulombs = audit.roles.iter().any(|(key, _)| matches!(key, Key::Delta | Key::Batter));
        if case.is(Key::Analysis, "rankine") && !is_coulombs && !place.wedge.is_seismic() {
            general.values.retain(|key, _| !matches!(key, Key::Delta | Key::Batter));
            general.set(Key::Analysis, Value::Words(vec!["rankine"]));
        }
        let wall = methods::calculate(&general, Depth::Study).ok()?;
        let (sheet, result) = (&wall.sheet, wall.sheet.computed(audit.result)?);
        let mut steps = vec![result];
        // A thrust's mistake is in its own factors, so its coefficient stays a symbol.
        let is_own = |var: Var| Place::of(&sheet[var].def.key).is_none_or(|own| own.part != Part::Quotient);
        for (var, entry) in sheet.entries().rev() {
            if steps.contains(&var) {
                entry.visit_operands(&mut |operand| {
                    steps.extend((sheet[operand].expr().is_some() && is_own(operand)).then_some(operand))
                });
            }
        }
        steps.sort();
        steps.dedup();
        Some(Formula { wall, steps })
    }
}

/// The findings that depart and that an audit gives a reason for.
fn explained_by(audit: &Audit, calculation: &Calculation, findings: &[Finding]) -> Vec<usize> {
    let sheet = &calculation.sheet;
    let spoils = audit.fails || audit.cause.is_some() || audit.message.code == "formula-ignores-input";
    let Some(result) = sheet.computed(audit.result).filter(|_| spoils) else { return Vec::new() };
    let replay = Replay::new(sheet, findings);
    let following = |sources: &[Var]| -> Vec<Var> {
        let reached = replay.findings.iter().zip(replay.reached_from(sources)).filter(|(_, is_reached)| *is_reached);
        reached.map(|(finding, _)| finding.var).chain(sources.iter().copied()).collect()
    };
    let proved = || findings.iter().filter(|finding| finding.proof.is_some());
    let mut spoilt = following(&[result]);
    if proved().any(|own| own.var == result) && proved().filter(|own| own.var == result).all(Finding::is_sound) {
        // The wall's own cell is right. The audit is of another coefficient, or of a stale cell further on.
        let is_stale = |finding: &&Finding| {
            audit.message.code == "stale-value" && !finding.is_sound() && spoilt.contains(&finding.var)
        };
        spoilt = following(&proved().filter(is_stale).map(|finding| finding.var).collect::<Vec<_>>());
    } else if let Some(Place { part: Part::Quotient, wedge }) = Place::of(audit.result) {
        let is_its_part = |own: Place| own.wedge == wedge && matches!(own.part, Part::Numerator | Part::Denominator);
        let parts = findings.iter().filter(|finding| Place::of(&finding.key).is_some_and(is_its_part));
        spoilt.extend(parts.map(|finding| finding.var));
    }
    let is_explained =
        |finding: &Finding| finding.verdict != Verdict::Agrees && !finding.is_sound() && spoilt.contains(&finding.var);
    (0..findings.len()).filter(|at| is_explained(&findings[*at])).collect()
}

/// The case's audits, each once and the gravest first.
pub fn of(calculation: &Calculation, findings: &[Finding]) -> Vec<Audited> {
    let mut audited: Vec<Audited> = Vec::new();
    for audit in &calculation.case.audits {
        if audited.iter().all(|earlier| earlier.audit.message != audit.message) {
            audited.push(Audited { audit: audit.clone(), explains: explained_by(audit, calculation, findings) });
        }
    }
    audited.sort_by_key(|one| (!one.audit.fails, !one.is_raised()));
    audited
}

/// Adds a cause, or puts it with the one that has its code.
pub fn add_cause(causes: &mut Vec<Cause>, new: Cause) {
    let Some(old) = causes.iter_mut().find(|old| old.code == new.code && !old.cells.is_empty()) else {
        return causes.push(new);
    };
    let slip = |text: &str| text.split_once(". ").map_or(text, |(slip, _)| slip).to_owned();
    let unlisted: Vec<CellRef> = new.cells.into_iter().filter(|cell| !old.cells.contains(cell)).collect();
    if !old.text.contains(&slip(&new.text)) {
        old.text = format!("{} {}", old.text, new.text);
    } else if let Some(cell) = unlisted.first() {
        old.text = format!("{} It is in {cell} too.", old.text);
    }
    old.cells.extend(unlisted);
    old.explains.extend(new.explains);
    old.explains.sort_unstable();
    old.explains.dedup();
}

/// The causes that the formulas name outright: one for each code.
pub fn causes(audited: &[Audited]) -> Vec<Cause> {
    let mut causes = Vec::new();
    for Audited { audit, explains } in audited {
        if let Some((code, text)) = audit.cause.clone() {
            let (explains, cells) = (explains.clone(), vec![audit.cell.clone()]);
            add_cause(&mut causes, Cause { code, text, stale: None, explains, cells, has_side: true });
        }
    }
    causes
}
