//! Which results and checks a study follows.

use super::{EQUIVALENT, LEAST_WIDTH};
use crate::Calculation;
use crate::calc::{Absent, Message, Quantity, Refusal, Role, did_you_mean};

/// Those of the earthquake, unless no point has one: coefficients, then loads, then what is checked, in the order of the checks.
fn headlines(samples: &[Calculation]) -> Vec<(String, Quantity)> {
    let has_earthquake = samples.iter().any(|sample| !sample.case.is_static());
    let mut found = Vec::new();
    for Calculation { sheet, .. } in samples {
        let seismic = Calculation::seismic_part(sheet);
        for (var, entry) in sheet.entries() {
            let (def, is_possible) = (&entry.def, !matches!(entry.value, Err(Absent::Needs(_))));
            if def.is_headline && def.role == Role::Result && is_possible && seismic.has(var) == has_earthquake {
                let check = sheet.checks.iter().position(|check| check.provided == var);
                found.push(((check, def.quantity != Quantity::Ratio), def));
            }
        }
    }
    found.sort_by_key(|(rank, _)| *rank);
    let mut results: Vec<(String, Quantity)> = Vec::new();
    for (_, def) in &found {
        let is_replaced = found.iter().any(|(_, other)| other.key.strip_suffix(EQUIVALENT) == Some(&def.key));
        if !is_replaced && results.iter().all(|(key, _)| *key != def.key) {
            results.push((def.key.to_string(), def.quantity));
        }
    }
    results
}

pub fn chosen_results(samples: &[Calculation], wanted: &[String]) -> Result<Vec<(String, Quantity)>, Refusal> {
    let entries = || {
        samples
            .iter()
            .flat_map(|sample| sample.sheet.entries())
            .map(|(_, entry)| entry)
            .filter(|entry| entry.is_computed() && entry.def.role == Role::Result)
    };
    let find = |key: &str| {
        entries()
            .find(|entry| entry.def.key.eq_ignore_ascii_case(key))
            .map(|entry| (entry.def.key.to_string(), entry.def.quantity))
    };
    if wanted.is_empty() {
        return Ok(headlines(samples));
    }
    let named = |key: &String| {
        find(key)
            .or_else(|| key.eq_ignore_ascii_case(LEAST_WIDTH).then(|| (LEAST_WIDTH.to_owned(), Quantity::Length)))
            .ok_or_else(|| {
                let nearest = did_you_mean(key, entries().map(|entry| &*entry.def.key));
                Message::error("unknown-key", format!("This case has no result \"{key}\"."))
                    .hint(format!("{nearest}seiswall calc --json lists them all."))
                    .into()
            })
    };
    wanted.iter().map(named).collect()
}

/// Two results of one name are told apart by their keys.
pub fn names(samples: &[Calculation], results: &[(String, Quantity)]) -> Vec<String> {
    let name_of = |key: &str| {
        let name = samples.iter().find_map(|sample| Some(&sample.sheet[sample.sheet.computed(key)?].def.name));
        name.map_or(key, |name| name.trim_end_matches(": the worse")).to_owned()
    };
    let distinct = |(key, _): &(String, Quantity)| match name_of(key) {
        name if results.iter().any(|(other, _)| other != key && name_of(other) == name) => format!("{name}, {key}"),
        name => name,
    };
    results.iter().map(distinct).collect()
}

/// Those with a criterion. The seismic ones are left out if no point has an earthquake.
pub fn checks(samples: &[Calculation]) -> Vec<String> {
    let mut names = Vec::new();
    for sample in samples.iter().map(Calculation::shown) {
        for check in &sample.sheet.checks {
            if !matches!(sample.sheet[check.required].value, Err(Absent::Needs(_))) && !names.contains(&check.name) {
                names.push(check.name.clone());
            }
        }
    }
    names
}
