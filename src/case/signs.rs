//! Makes two cases where both signs of kv must be run.

use std::collections::HashSet;

use super::{Case, Key, Value};
use crate::calc::digits;

/// Whether kv is positive, and all else that the case computes from.
fn identity(case: &Case) -> Option<(bool, String)> {
    let positive = match case.words(Key::KvSign) {
        [sign] if case.is(Key::KhRule, "eurocode8") => *sign == "positive",
        _ => case.number(Key::Kv).filter(|kv| *kv != 0.0)? > 0.0,
    };
    let size = case.number(Key::Kv).map(f64::abs);
    let rest = case
        .values
        .iter()
        .filter(|(key, _)| key.is_engineering() && !matches!(key, Key::Kv | Key::KvSign | Key::Units));
    Some((
        positive,
        format!("{:?} {size:?} {:?}", case.units, rest.map(|(key, given)| (key, &given.value)).collect::<Vec<_>>()),
    ))
}

/// Whether the cases differ only in the sign of kv, with the positive one first.
pub fn is_followed_by_twin(first: &Case, second: &Case) -> bool {
    matches!((identity(first), identity(second)), (Some((true, one)), Some((false, other))) if one == other)
}

/// Splits each case that calls for both signs, positive first, unless its twin is already in the list.
pub fn with_both_signs(cases: Vec<Case>) -> Vec<Case> {
    let identities: Vec<_> = cases.iter().map(identity).collect();
    let present: HashSet<(bool, &str)> =
        identities.iter().flatten().map(|(positive, rest)| (*positive, rest.as_str())).collect();
    let mut all = Vec::with_capacity(cases.len());
    for (mut case, identity) in cases.into_iter().zip(&identities) {
        let has_twin = identity.as_ref().is_some_and(|(positive, rest)| present.contains(&(!positive, rest.as_str())));
        let derived =
            case.is(Key::KhRule, "eurocode8") && !case.has(Key::KvSign) && case.number(Key::KvRatio) != Some(0.0);
        if case.both_signs || derived || (case.has(Key::Section) && case.has(Key::Kv) && !has_twin) {
            all.extend([true, false].map(|positive| signed(&case, positive, derived)));
        } else {
            case.both_signs = has_twin;
            all.push(case);
        }
    }
    all
}

fn signed(case: &Case, positive: bool, derived: bool) -> Case {
    let mut one = Case { both_signs: true, ..case.clone() };
    let kv = case.number(Key::Kv).unwrap_or(0.0);
    let sign = if positive { "+" } else { "−" };
    if derived {
        one.set(Key::KvSign, Value::Words(vec![if positive { "positive" } else { "negative" }]));
        one.name = format!("{}, {sign}kv", case.name);
    } else {
        one.set(Key::Kv, Value::Number(if positive { kv.abs() } else { -kv.abs() }));
        one.name = format!("{}, kv {sign}{}", case.name, digits::as_typed(kv.abs()));
    }
    // What a sheet states is for the sign that it shows.
    if positive != (kv >= 0.0) {
        one.stated.clear();
    }
    one
}
