//! A parameter study as a table, CSV and JSON.

mod plots;

pub use plots::plots;

use serde_json::{Map, json};

use super::json::{SCHEMA, message, present};
use crate::calc::{Quantity, digits};
use crate::study::Study;

/// More cannot be told apart.
pub const MOST_CURVES: usize = 8;

fn with_unit(study: &Study, key: &str, quantity: Quantity) -> String {
    match quantity.unit(study.base[0].case.units) {
        "" => key.to_owned(),
        unit => format!("{key} ({unit})"),
    }
}

pub fn title(study: &Study) -> String {
    format!("Parameter study: {}", study.axes.iter().map(|axis| axis.key.name()).collect::<Vec<_>>().join(" and "))
}

pub fn headings(study: &Study) -> Vec<String> {
    let axes = study.axes.iter().map(|axis| with_unit(study, axis.key.name(), axis.key.quantity()));
    let results = study.results.iter().map(|(key, quantity)| with_unit(study, key, *quantity));
    (study.base.len() > 1)
        .then(|| "case".to_owned())
        .into_iter()
        .chain(axes)
        .chain(results)
        .chain(["remark".to_owned()])
        .collect()
}

fn rows_with<'a>(
    study: &'a Study,
    input: fn(f64) -> String,
    result: fn(f64) -> String,
) -> impl Iterator<Item = Vec<String>> + 'a {
    study.points.iter().map(move |point| {
        let case = (study.base.len() > 1).then(|| study.base[point.case].case.name.clone());
        let numbers = point
            .inputs
            .iter()
            .map(|value| input(*value))
            .chain(point.results.iter().map(|value| value.map(result).unwrap_or_default()));
        case.into_iter().chain(numbers).chain([point.reason.clone().unwrap_or_default()]).collect()
    })
}

pub fn rows(study: &Study) -> impl Iterator<Item = Vec<String>> {
    rows_with(study, digits::as_typed, |value| {
        digits::fixed(value, digits::decimals_for(value.abs().max(1.0) + 1e-7, 5))
    })
}

pub fn text(study: &Study) -> String {
    let alignment = format!(
        "{}{}l",
        if study.base.len() > 1 { "l" } else { "" },
        "r".repeat(study.axes.len() + study.results.len())
    );
    super::terminal::table(&[headings(study)].into_iter().chain(rows(study)).collect::<Vec<_>>(), &alignment)
}

pub fn csv(study: &Study) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for mut row in
        [headings(study)].into_iter().chain(rows_with(study, |value| value.to_string(), |value| value.to_string()))
    {
        // Excel would run a case's name that starts like a formula.
        if study.base.len() > 1 && row[0].starts_with(['=', '+', '-', '@']) {
            row[0].insert(0, '\'');
        }
        writer.write_record(row).expect("rows of one length are written to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

pub fn json(study: &Study) -> String {
    let units = study.base[0].case.units;
    let point = |point: &crate::study::Point| {
        let valued = |key: &str, value: f64, quantity: Quantity| {
            (key.to_owned(), json!({"value": value, "unit": quantity.unit(units)}))
        };
        let inputs: Map<_, _> = study
            .axes
            .iter()
            .zip(&point.inputs)
            .map(|(axis, value)| valued(axis.key.name(), *value, axis.key.quantity()))
            .collect();
        let results: Map<_, _> = study
            .results
            .iter()
            .zip(&point.results)
            .filter_map(|((key, quantity), value)| Some(valued(key, (*value)?, *quantity)))
            .collect();
        present(json!({"case": study.base[point.case].case.name, "inputs": inputs, "results": results, "reason": point.reason})).to_string()
    };
    let (vary, messages) = (
        json!(study.axes.iter().map(|axis| axis.key.name()).collect::<Vec<_>>()),
        json!(study.messages.iter().map(message).collect::<Vec<_>>()),
    );
    let points = study.points.iter().map(point).collect::<Vec<_>>().join(",\n");
    format!(
        "{{\"schema\": {SCHEMA}, \"units\": \"{}\", \"vary\": {vary}, \"messages\": {messages}, \"points\": [\n{points}\n]}}\n",
        units.key()
    )
}
