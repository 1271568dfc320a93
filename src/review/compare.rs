//! The verdict on each stated value.

use crate::Calculation;
use crate::calc::unit_names::Unit;
use crate::calc::{Absent, Effect, Message, Quantity, Refusal, Role, Sheet, Var, digits};
use crate::case::{Claim, Origin, Proof, Stated};

/// A share of the computed value within which any stated one agrees.
pub const AGREEMENT: f64 = 0.001;

/// How a stated value stands to the computed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Within half a unit of its last digit, or within 0.1 %; or off only by rounding that was carried forward.
    Agrees,
    /// Within the tolerance.
    Close,
    /// Anything else, and a number where none exists.
    Differs,
}

impl Verdict {
    /// `agrees`, `close` or `differs`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::Close => "close",
            Self::Differs => "differs",
        }
    }
}

/// What was allowed for in judging a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allowed {
    Rounding,
    Convention,
    /// Its formula is ours, whatever the rounding.
    RightFormula,
}

/// One stated result.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Such as `Kae`.
    pub key: String,
    /// Where it is stated.
    pub cell: String,
    /// `None` if words or an error stand in place of a number.
    pub stated: Option<f64>,
    /// In the unit of the stated value. `None` if it does not exist.
    pub computed: Option<f64>,
    /// The unit of both.
    pub unit: String,
    /// How the two compare.
    pub verdict: Verdict,
    /// Whether the error is on the unsafe side; `None` if it agrees, or has no such side.
    pub unsafe_side: Option<bool>,
    pub(crate) name: String,
    /// What stands in for whichever number is missing.
    pub(crate) words: String,
    pub(crate) var: Var,
    pub(crate) effect: Effect,
    /// One stated unit in the units of the case.
    pub(crate) scale: f64,
    /// What the author's convention makes of our own result, as a multiple of it.
    pub(crate) basis: f64,
    pub(crate) decimals: usize,
    pub(crate) allowed: Option<Allowed>,
    /// It was read by its label, on a sheet that is not understood whole.
    pub(crate) by_label: bool,
    pub(crate) proof: Option<Proof>,
}

impl Finding {
    /// One unit of the last stated digit.
    pub(crate) fn last_digit(&self) -> f64 {
        10f64.powi(-(self.decimals as i32))
    }

    /// A value of our own result as the submittal would state it.
    pub(crate) fn shown(&self, value: f64) -> f64 {
        value * self.basis / self.scale
    }

    pub(crate) fn share_off(&self) -> Option<f64> {
        Some((self.stated? - self.computed?) / self.computed?.abs()).filter(|share| share.is_finite())
    }

    /// Sets the verdict and the side, where there are two numbers to compare.
    pub(super) fn judge(&mut self, tolerance: f64) {
        let Some((stated, computed)) = self.stated.zip(self.computed) else { return };
        let allowed = (0.5 * self.last_digit()).max(AGREEMENT * computed.abs()).max(1e-9) * (1.0 + 1e-9);
        self.verdict = match self.share_off() {
            _ if (stated - computed).abs() <= allowed => Verdict::Agrees,
            Some(share) if share.abs() <= tolerance => Verdict::Close,
            _ => Verdict::Differs,
        };
        self.unsafe_side = self.effect.is_unsafe(stated, computed).filter(|_| self.verdict != Verdict::Agrees);
    }

    /// Whether its formula was proved to be ours, on the case's inputs.
    pub(crate) fn is_sound(&self) -> bool {
        self.proof.is_some_and(|proof| proof.is_sound)
    }

    /// Whether it was typed from a print, and so has no cell.
    pub(crate) fn is_typed(&self) -> bool {
        self.cell == Origin::CommandLine.to_string()
    }

    /// "Ka (B7), Pa (B9) and Pae", for a sentence.
    pub(crate) fn list<'a>(findings: impl IntoIterator<Item = &'a Self>) -> String {
        let name = |finding: &Self| {
            if finding.is_typed() { finding.key.clone() } else { format!("{} ({})", finding.key, finding.cell) }
        };
        let mut names: Vec<String> = findings.into_iter().map(name).collect();
        let last = names.pop().unwrap_or_default();
        if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
    }
}

/// The step that a key names, or the input whose radians it names.
pub fn subject(sheet: &Sheet, key: &str) -> Option<(Var, String, bool)> {
    if let Some(var) = sheet.computed(key) {
        return Some((var, sheet[var].def.key.to_string(), false));
    }
    let lower = key.to_lowercase();
    let angle = lower.strip_suffix("_rad")?;
    let var = sheet
        .computed(&format!("{angle}_rankine"))
        .or(sheet.input_named(angle))
        .or(sheet.computed(angle))
        .filter(|var| sheet[*var].def.quantity == Quantity::Angle)?;
    Some((var, lower, true))
}

/// A finding, nothing to say, or why the value was not checked.
fn judge(
    sheet: &Sheet,
    stated: &Stated,
    (var, key, radians): (Var, String, bool),
    tolerance: f64,
) -> Result<Option<Finding>, String> {
    let (entry, quantity) = (&sheet[var], sheet[var].def.quantity);
    let name = super::names::of(sheet, var) + if radians { ", in radians" } else { "" };
    let (cell, unit) = (stated.origin.to_string(), quantity.unit(sheet.units).to_owned());
    let mut finding = Finding {
        key,
        cell,
        stated: None,
        computed: entry.value.ok(),
        unit,
        verdict: Verdict::Differs,
        unsafe_side: None,
        name,
        words: String::new(),
        var,
        effect: entry.def.effect.unwrap_or(Effect::Neutral),
        scale: 1.0,
        basis: 1.0,
        decimals: 2,
        allowed: None,
        by_label: stated.by_label && stated.proof.is_none(),
        proof: stated.proof,
    };
    let (value, decimals, unit) = match (&stated.claim, entry.value) {
        (Claim::Words(_), Err(_)) => return Ok(None),
        (Claim::Unsaved, _) => return Err("a formula with no saved value".to_owned()),
        (_, Err(absent @ Absent::Needs(_))) => return Err(sheet.reason(absent)),
        (Claim::Words(words), Ok(_)) if words.starts_with('#') || words.starts_with("no ") => {
            return Ok(Some(Finding { words: words.clone(), ..finding }));
        }
        (Claim::Words(_), Ok(_)) => return Err("not a number".to_owned()),
        (Claim::Number { value, decimals, unit }, _) => {
            (*value, *decimals, if radians { Some("rad") } else { unit.as_deref() })
        }
    };
    if let Some(name) = unit {
        finding.scale = Unit::named(name)
            .and_then(|unit| unit.factor(quantity, sheet.units))
            .ok_or_else(|| format!("it cannot be in {name}"))?;
        if finding.scale != 1.0 {
            finding.unit = if quantity == Quantity::Angle { "rad" } else { name }.to_owned();
        }
    }
    // A cell loses its trailing zeros.
    let least =
        if matches!(quantity, Quantity::Ratio | Quantity::Acceleration) { 2 } else { usize::from(value.abs() < 10.0) };
    finding.decimals = decimals.unwrap_or_else(|| digits::trim_exact(value, 12)).max(least);
    (finding.stated, finding.computed) = (Some(value), finding.computed.map(|computed| computed / finding.scale));
    match entry.value {
        Ok(_) => finding.judge(tolerance),
        Err(absent) => {
            (finding.words, finding.unsafe_side) =
                (sheet.reason(absent), (finding.effect != Effect::Neutral).then_some(true))
        }
    }
    Ok(Some(finding))
}

/// The key of a stated result. One whose label does not say static or seismic is taken for the nearer.
fn meant<'a>(calculation: &Calculation, stated: &'a Stated, tolerance: f64) -> &'a str {
    let sheet = &calculation.sheet;
    let off = |key: &str| {
        let finding = judge(sheet, stated, subject(sheet, key)?, tolerance).ok()??;
        Some(finding.share_off()?.abs())
    };
    let seismic = stated.or_seismic.filter(|_| calculation.case.kh_missing.is_none());
    seismic
        .filter(|key| off(key).is_some_and(|seismic| off(&stated.key).is_none_or(|without| seismic < without)))
        .unwrap_or(&stated.key)
}

/// Refuses a typed key that is neither an input nor a result of this case.
pub fn admit_keys(calculation: &Calculation) -> Result<(), Refusal> {
    let sheet = &calculation.sheet;
    let results = || {
        sheet
            .entries()
            .filter(|(_, entry)| entry.is_computed() && entry.def.role == Role::Result)
            .map(|(_, entry)| &*entry.def.key)
    };
    let unknown =
        calculation.case.stated.iter().filter(|stated| stated.asked_for && subject(sheet, &stated.key).is_none());
    Refusal::unless_empty(unknown.map(|stated| crate::input::unknown_key(&stated.key, results())).collect())
}

/// The findings in the order of the working, and what was not checked.
pub fn findings(calculation: &Calculation, tolerance: f64) -> Result<(Vec<Finding>, Vec<String>), Refusal> {
    admit_keys(calculation)?;
    let sheet = &calculation.sheet;
    let (mut findings, mut faults) = (Vec::new(), Vec::new());
    // Each reason with the keys that it applies to.
    let mut skipped: Vec<(String, Vec<&str>)> = Vec::new();
    for stated in &calculation.case.stated {
        let typed = stated.origin == Origin::CommandLine;
        let outcome = match subject(sheet, meant(calculation, stated, tolerance)) {
            Some(subject) => judge(sheet, stated, subject, tolerance),
            None if matches!(stated.claim, Claim::Number { .. }) => Err("no such result for these inputs".to_owned()),
            None => Ok(None),
        };
        match outcome {
            Ok(finding) => findings.extend(finding),
            Err(why) if typed && !why.starts_with("needs") => {
                faults.push(
                    Message::error("unreadable-value", format!("{} cannot be checked: {why}.", stated.key))
                        .at(&stated.origin)
                        .hint("Type the number as it is printed, with its unit if you wish."),
                );
            }
            Err(why) => match skipped.iter_mut().find(|(reason, _)| *reason == why) {
                Some((_, keys)) => keys.push(&stated.key),
                None => skipped.push((why, vec![&stated.key])),
            },
        }
    }
    Refusal::unless_empty(faults)?;
    findings.sort_by_key(|finding| finding.var);

    let brief = |keys: &[&str]| {
        if keys.len() > 12 {
            format!("{} and {} more", keys[..12].join(", "), keys.len() - 12)
        } else {
            keys.join(", ")
        }
    };
    let mut not_checked: Vec<String> = skipped.iter().map(|(why, keys)| format!("{} ({why})", brief(keys))).collect();
    let is_stated = |var: &Var| findings.iter().any(|finding| finding.var == *var);
    let unstated: Vec<&str> = sheet
        .summary
        .iter()
        .flat_map(|row| row.vars())
        .filter(|var| sheet.value(*var).is_some() && !is_stated(var))
        .map(|var| &*sheet[var].def.key)
        .collect();
    not_checked.extend((!unstated.is_empty()).then(|| format!("{} (not stated)", brief(&unstated))));
    let likely: Vec<String> =
        calculation.case.likely_results.iter().take(8).map(|(key, cell)| cell.pointer(key)).collect();
    not_checked.extend(
        (!likely.is_empty()).then(|| format!("cells that may be results, unless pointed at ({})", likely.join(" "))),
    );
    not_checked.extend(calculation.case.kh_missing.as_ref().map(|_| "the earthquake (no kh is given)".to_owned()));
    not_checked.push("the choice of inputs and method".to_owned());
    Ok((findings, not_checked))
}
