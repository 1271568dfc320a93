//! What changed between two revisions.

use std::collections::HashMap;

use crate::Calculation;
use crate::calc::{Level, Quantity, Units};
use crate::case::{Claim, Fallback, Key, Shape, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// A change to the title block alone is listed, but leaves a case the same.
    Same,
    Changed,
    Added,
    Removed,
}

impl Status {
    pub fn key(self) -> &'static str {
        match self {
            Self::Same => "same",
            Self::Changed => "changed",
            Self::Added => "added",
            Self::Removed => "removed",
        }
    }
}

/// Both values are in the units of the new revision.
pub struct Change {
    pub key: String,
    pub old: Option<Value>,
    pub new: Option<Value>,
    pub unit: &'static str,
}

impl Change {
    pub fn share(&self) -> Option<f64> {
        match (&self.old, &self.new) {
            (Some(Value::Number(old)), Some(Value::Number(new))) => {
                Some((new - old) / old.abs()).filter(|share| share.is_finite())
            }
            _ => None,
        }
    }
}

pub struct CaseChange {
    pub name: String,
    pub status: Status,
    pub inputs: Vec<Change>,
    pub results: Vec<Change>,
    pub checks: Vec<Change>,
    /// Stated values that were corrected, or spoilt, with no change of input.
    pub stated: Vec<Change>,
    pub title: Vec<Change>,
    pub new_warnings: Vec<&'static str>,
    pub gone_warnings: Vec<&'static str>,
}

/// A key, its value in the units of the comparison, and its unit.
type Item = (String, Value, &'static str);

fn same(old: &Value, new: &Value) -> bool {
    let near = |a: f64, b: f64| (a - b).abs() <= 1e-9 * a.abs().max(b.abs()) + 1e-12;
    match (old, new) {
        (Value::Number(a), Value::Number(b)) => near(*a, *b),
        (Value::Pairs(_), Value::Pairs(_)) | (Value::Strips(_), Value::Strips(_)) => {
            let (a, b) = (old.rows().concat(), new.rows().concat());
            a.len() == b.len() && a.into_iter().zip(b).all(|(a, b)| near(a, b))
        }
        _ => old == new,
    }
}

fn changes(old: &[Item], new: &[Item]) -> Vec<Change> {
    let find = |items: &[Item], key: &str| items.iter().find(|item| item.0 == key).map(|item| item.1.clone());
    let gone = old.iter().filter(|item| find(new, &item.0).is_none());
    let change = |(key, _, unit): &Item| Change { key: key.clone(), old: find(old, key), new: find(new, key), unit };
    new.iter()
        .chain(gone)
        .map(change)
        .filter(|change| !change.old.as_ref().zip(change.new.as_ref()).is_some_and(|(old, new)| same(old, new)))
        .collect()
}

/// Each input as it counts: a default that is written out is no change.
fn inputs(calculation: &Calculation, units: Units, engineering: bool) -> Vec<Item> {
    let case = &calculation.case;
    let convert = |quantity: Quantity, value: f64| quantity.convert(value, case.units, units);
    let item = |key: Key| {
        let value = match (case.values.get(&key).map(|given| &given.value), key.input().shape, case.fallback(key)) {
            _ if key == Key::Units => Value::Words(vec![case.units.key()]),
            (Some(Value::Number(number)), ..) if case.has(key) || key.input().fallback != Fallback::None => {
                Value::Number(convert(key.quantity(), *number))
            }
            (Some(Value::Number(_)), ..) => return None,
            (Some(Value::Pairs(pairs)), Shape::Pairs(quantity, _), _) => Value::Pairs(
                pairs.iter().map(|(x, y)| (convert(Quantity::Length, *x), convert(quantity, *y))).collect(),
            ),
            (Some(Value::Strips(strips)), ..) => {
                let length = |x: f64| convert(Quantity::Length, x);
                let strip = |&[from, to, q]: &[f64; 3]| [length(from), length(to), convert(Quantity::Pressure, q)];
                Value::Strips(strips.iter().map(strip).collect())
            }
            (Some(other), ..) => other.clone(),
            (None, _, Fallback::Number(default)) => Value::Number(default),
            (None, _, Fallback::Word(default)) => Value::Words(vec![default]),
            (None, ..) => return None,
        };
        Some((key.name().to_owned(), value, key.quantity().unit(units)))
    };
    Key::ALL.iter().copied().filter(|key| key.is_engineering() == engineering).filter_map(item).collect()
}

fn results(calculation: &Calculation, units: Units) -> Vec<Item> {
    let item = |(entry, value): (&crate::calc::Entry, f64)| {
        (
            entry.def.key.to_string(),
            Value::Number(entry.def.quantity.convert(value, calculation.case.units, units)),
            entry.def.quantity.unit(units),
        )
    };
    calculation.sheet.results().map(item).collect()
}

/// Only what both state in one unit, and only beyond their rounding.
fn stated(old: &Calculation, new: &Calculation) -> Vec<Change> {
    let change = |stated: &crate::case::Stated| {
        let earlier =
            old.case.stated.iter().find(|earlier| earlier.key == stated.key && earlier.origin == stated.origin)?;
        let (Claim::Number { value: before, unit: old_unit, .. }, Claim::Number { value: after, unit, .. }) =
            (&earlier.claim, &stated.claim)
        else {
            return None;
        };
        let decimals = [before, after].map(|value| crate::calc::digits::trim_exact(*value, 12));
        let rounding = 0.5 * 10f64.powi(-(decimals[0].min(decimals[1]).max(1) as i32));
        (old_unit == unit && (before - after).abs() > rounding.max(1e-9 * after.abs())).then(|| Change {
            key: format!("{} ({})", stated.key, stated.origin),
            old: Some(Value::Number(*before)),
            new: Some(Value::Number(*after)),
            unit: "",
        })
    };
    new.case.stated.iter().filter_map(change).collect()
}

fn compare(old: Option<&Calculation>, new: Option<&Calculation>) -> Option<CaseChange> {
    let named = new.or(old)?;
    let (inputs_changed, results_changed, checks, stated_changed, title, new_warnings, gone_warnings) =
        Default::default();
    let status = if old.is_none() { Status::Added } else { Status::Removed };
    let mut change = CaseChange {
        name: named.case.name.clone(),
        status,
        inputs: inputs_changed,
        results: results_changed,
        checks,
        stated: stated_changed,
        title,
        new_warnings,
        gone_warnings,
    };
    let (Some(old), Some(new)) = (old, new) else { return Some(change) };
    let units = new.case.units;
    let verdicts = |calculation: &Calculation| {
        calculation
            .checks()
            .map(|(name, status)| (name.to_owned(), Value::Text(status.word().to_owned()), ""))
            .collect::<Vec<_>>()
    };
    let codes = |of: &Calculation, not_in: &Calculation| {
        of.messages()
            .iter()
            .filter(|message| {
                message.level > Level::Note && not_in.messages().iter().all(|other| other.code != message.code)
            })
            .map(|message| message.code)
            .collect()
    };
    change.inputs = changes(&inputs(old, units, true), &inputs(new, units, true));
    change.title = changes(&inputs(old, units, false), &inputs(new, units, false));
    change.results = changes(&results(old, units), &results(new, units));
    change.checks = changes(&verdicts(old), &verdicts(new));
    if change.inputs.is_empty() {
        change.stated = stated(old, new);
    }
    (change.new_warnings, change.gone_warnings) = (codes(new, old), codes(old, new));
    change.status = if change.inputs.is_empty() && change.results.is_empty() && change.stated.is_empty() {
        Status::Same
    } else {
        Status::Changed
    };
    Some(change)
}

/// Cases are paired by name; a lone case on each side is a pair whatever it is called.
pub fn diff(old: &[Calculation], new: &[Calculation]) -> Vec<CaseChange> {
    if let ([old], [new]) = (old, new) {
        return compare(Some(old), Some(new)).into_iter().collect();
    }
    let mut unpaired: HashMap<String, Vec<usize>> = HashMap::new();
    old.iter()
        .enumerate()
        .rev()
        .for_each(|(index, earlier)| unpaired.entry(earlier.case.name.to_lowercase()).or_default().push(index));
    let mut cases: Vec<CaseChange> = new
        .iter()
        .filter_map(|later| {
            compare(
                unpaired.get_mut(&later.case.name.to_lowercase()).and_then(Vec::pop).map(|index| &old[index]),
                Some(later),
            )
        })
        .collect();
    let mut removed: Vec<usize> = unpaired.into_values().flatten().collect();
    removed.sort_unstable();
    cases.extend(removed.into_iter().filter_map(|index| compare(Some(&old[index]), None)));
    cases
}
