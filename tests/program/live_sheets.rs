//! Other people's sheets, read and audited by their formulas.

mod author;
mod book;
mod coefficient;
mod dice;
mod formula;
mod plan;
mod seeded;
mod single;
mod wall;

use serde_json::Value;

fn list<'a>(case: &'a Value, member: &str) -> &'a [Value] {
    case[member].as_array().map_or(&[], Vec::as_slice)
}

/// Of a case's `messages` or `causes`.
fn codes<'a>(case: &'a Value, member: &str) -> Vec<&'a str> {
    list(case, member).iter().map(|entry| entry["code"].as_str().unwrap()).collect()
}
