//! A dropped file: a workbook, a map of answers, or an earthquake record.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::store::Store;
use super::{Answer, records};
use crate::calc::Refusal;
use crate::case::Key;
use crate::input::records::RecordOptions;
use crate::input::{self, Pair, Workbook};

/// A browser sends a bare name. Anything else is cut down to one.
fn bare(name: &str) -> &str {
    name.rsplit(['/', '\\']).next().unwrap_or(name)
}

pub fn answer(store: &Store, name: &str, bytes: &[u8]) -> Answer {
    let name = bare(name);
    let extension = name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase()).unwrap_or_default();
    if let Some(pairs) = as_map(name, &extension, bytes)? {
        Ok(map(&pairs))
    } else if records::is_record(name, &extension, bytes) {
        record(store, name, bytes)
    } else {
        Ok(keep_workbook(store, Workbook::from_bytes(name, bytes)?))
    }
}

/// It is read with the job, which may give its time step and its unit.
pub fn record(store: &Store, name: &str, bytes: &[u8]) -> Answer {
    Ok(json!({"role": "record", "id": store.keep_record(bare(name), bytes), "name": bare(name)}))
}

/// A text file is a map if every line of it is a pair. One that is named as a map must be one.
fn as_map(name: &str, extension: &str, bytes: &[u8]) -> Result<Option<Vec<Pair>>, Refusal> {
    match extension {
        "map" => input::map::pairs(name, bytes).map(Some),
        "txt" | "" => Ok(input::map::pairs(name, bytes).ok().filter(|pairs| !pairs.is_empty())),
        _ => Ok(None),
    }
}

/// As for `check`, a key that is no input states a result.
fn map(pairs: &[Pair]) -> Json {
    let mut map = json!({"role": "map", "pairs": {}, "stated": {}, "recordOptions": {}});
    for pair in pairs {
        let option = RecordOptions::KEYS.into_iter().find(|key| key.eq_ignore_ascii_case(&pair.key));
        let (list, key) = match (Key::named(&pair.key), option) {
            (Some(input), _) => ("pairs", input.name()),
            (_, Some(option)) => ("recordOptions", option),
            _ => ("stated", pair.key.as_str()),
        };
        map[list][key] = pair.value.as_str().into();
    }
    map
}

pub fn keep_workbook(store: &Store, workbook: Workbook) -> Json {
    let workbook = Arc::new(workbook);
    let tabs: Vec<Json> =
        workbook.grids().iter().map(|grid| json!({"name": *grid.name, "hidden": grid.hidden})).collect();
    json!({"role": "workbook", "id": store.keep_workbook(&workbook), "name": workbook.name, "tabs": tabs})
}
