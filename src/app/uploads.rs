//! A dropped file: a workbook, or a map of answers.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::Answer;
use super::store::Store;
use crate::calc::Refusal;
use crate::case::Key;
use crate::input::{self, Pair, Workbook};

pub fn answer(store: &Store, name: &str, bytes: &[u8]) -> Answer {
    // A browser sends a bare name. Anything else is cut down to one.
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    if let Some(pairs) = as_map(name, bytes)? {
        return Ok(map(&pairs));
    }
    Ok(keep_workbook(store, Workbook::from_bytes(name, bytes)?))
}

/// A text file is a map if every line of it is a pair. One that is named as a map must be one.
fn as_map(name: &str, bytes: &[u8]) -> Result<Option<Vec<Pair>>, Refusal> {
    match name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase()).as_deref() {
        Some("map") => input::map::pairs(name, bytes).map(Some),
        Some("txt") | None => Ok(input::map::pairs(name, bytes).ok().filter(|pairs| !pairs.is_empty())),
        Some(_) => Ok(None),
    }
}

/// As for `check`, a key that is no input states a result.
fn map(pairs: &[Pair]) -> Json {
    let mut map = json!({"role": "map", "pairs": {}, "stated": {}});
    for pair in pairs {
        match Key::named(&pair.key) {
            Some(key) => map["pairs"][key.name()] = pair.value.as_str().into(),
            None => map["stated"][&pair.key] = pair.value.as_str().into(),
        }
    }
    map
}

pub fn keep_workbook(store: &Store, workbook: Workbook) -> Json {
    let workbook = Arc::new(workbook);
    let tabs: Vec<Json> =
        workbook.grids().iter().map(|grid| json!({"name": *grid.name, "hidden": grid.hidden})).collect();
    json!({"role": "workbook", "id": store.keep_workbook(&workbook), "name": workbook.name, "tabs": tabs})
}
