//! What changed between two revisions, as text and as JSON.

use std::fmt::Write;

use serde_json::json;

use super::json::{SCHEMA, input_value, present};
use super::terminal::{self, strings};
use crate::calc::digits;
use crate::case::Value;
use crate::review::diff::{CaseChange, Change, Status};

pub const SAME: &str = "The two revisions calculate the same.";

fn shown(value: Option<&Value>, digits: u8) -> String {
    match value {
        Some(Value::Number(number)) => digits::significant(*number, digits),
        Some(other) => other.typed(),
        None => "none".to_owned(),
    }
}

/// The key, the old and the new value, the unit and the change.
pub fn row(change: &Change) -> Vec<String> {
    // Enough digits to show the change.
    let digits =
        (5..12).find(|digits| shown(change.old.as_ref(), *digits) != shown(change.new.as_ref(), *digits)).unwrap_or(5);
    let share = change
        .share()
        .map(|share| format!("{}{} %", if share > 0.0 { "+" } else { "" }, digits::grouped(100.0 * share, 1)))
        .unwrap_or_default();
    vec![
        change.key.clone(),
        shown(change.old.as_ref(), digits),
        shown(change.new.as_ref(), digits),
        change.unit.to_owned(),
        share,
    ]
}

pub fn tables(case: &CaseChange) -> [(&'static str, &[Change]); 5] {
    [
        ("Inputs", &case.inputs),
        ("Checks", &case.checks),
        ("Results", &case.results),
        ("Stated in the sheet", &case.stated),
        ("Title block and notes", &case.title),
    ]
}

fn table(title: &str, changes: &[Change]) -> String {
    let rows: Vec<_> = [strings([title, "old", "new"])].into_iter().chain(changes.iter().map(row)).collect();
    if changes.is_empty() { String::new() } else { terminal::table(&rows, "lrrlr") + "\n" }
}

pub fn text(cases: &[CaseChange]) -> String {
    let mut text = String::new();
    for case in cases {
        let _ = writeln!(text, "{}: {}", case.name, case.status.key());
        text.extend(tables(case).map(|(title, changes)| table(title, changes)));
        for (word, codes) in [("New", &case.new_warnings), ("Gone", &case.gone_warnings)]
            .into_iter()
            .filter(|(_, codes)| !codes.is_empty())
        {
            let _ = writeln!(text, "  {word}: {}", codes.join(", "));
        }
    }
    if cases.iter().all(|case| case.status == Status::Same) {
        let _ = writeln!(text, "{SAME}");
    }
    text
}

pub fn json(cases: &[CaseChange]) -> String {
    let list = |changes: &[Change]| {
        changes.iter().map(|change| present(json!({"key": change.key, "old": change.old.as_ref().map(input_value), "new": change.new.as_ref().map(input_value), "unit": change.unit}))).collect::<Vec<_>>()
    };
    let case = |case: &CaseChange| {
        json!({
            "name": case.name, "status": case.status.key(), "inputs": list(&case.inputs), "results": list(&case.results), "checks": list(&case.checks),
            "stated": list(&case.stated), "title": list(&case.title), "new_messages": case.new_warnings, "gone_messages": case.gone_warnings,
        })
    };
    format!("{:#}\n", json!({"schema": SCHEMA, "cases": cases.iter().map(case).collect::<Vec<_>>()}))
}
