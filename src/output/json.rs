//! The JSON that scripts rely on. Values are unrounded; a result that does not exist is absent.

use serde_json::{Map, Value as Json, json};

use crate::calc::{Message, Units};
use crate::case::{Evidence, Record, Value};
use crate::review::Review;
use crate::{Calculation, Outcome};

pub const SCHEMA: u32 = 1;

/// An object without its null members.
pub fn present(mut object: Json) -> Json {
    if let Some(members) = object.as_object_mut() {
        members.retain(|_, value| !value.is_null());
    }
    object
}

pub fn message(message: &Message) -> Json {
    present(
        json!({"level": message.level.key(), "code": message.code, "text": message.paragraph(), "place": message.place, "hint": message.hint}),
    )
}

pub fn input_value(value: &Value) -> Json {
    match value {
        Value::Number(number) => json!(number),
        other => json!(other.typed()),
    }
}

pub fn case(calculation: &Calculation, file: Option<&str>) -> Json {
    let (sheet, units) = (&calculation.sheet, calculation.case.units);
    let input = |input: crate::calculation::InputRow| {
        let entry = json!({
            "value": input_value(&input.value),
            "unit": input.key.quantity().unit(units),
            "from": input.origin.to_string(),
            "written": input.written,
            "evidence": input.evidence.as_ref().map(Evidence::word),
            "proved_by": input.proved_by().map(ToString::to_string),
        });
        (input.key.name().to_owned(), present(entry))
    };
    let mut results: Map<_, _> = calculation
        .results()
        .map(|result| (result.key.to_owned(), json!({"value": result.value, "unit": result.unit})))
        .collect();
    for var in sheet.caveats.iter().map(|caveat| caveat.on) {
        if let (Some(result), Some(caveat)) = (results.get_mut(&*sheet[var].def.key), sheet.caveat(var)) {
            result["caveat"] = caveat.into();
        }
    }
    let check = |check: &crate::calc::Check| {
        present(json!({
            "name": check.name,
            "status": check.status(sheet).word(),
            "provided": sheet.value(check.provided),
            "required": sheet.value(check.required),
            "utilisation": check.utilisation_on(sheet),
        }))
    };
    let mut case = json!({"name": calculation.case.name, "file": file, "units": units.key()});
    case["inputs"] = calculation.inputs().map(input).collect::<Map<_, _>>().into();
    if !calculation.case.records.is_empty() {
        case["records"] = calculation
            .case
            .records
            .iter()
            .map(|record| json!({"file": record.name, "sha256": record.sha256}))
            .collect();
    }
    case["results"] = results.into();
    case["checks"] = if sheet.checks.is_empty() { Json::Null } else { sheet.checks.iter().map(check).collect() };
    case["messages"] = calculation.messages().iter().map(message).collect();
    present(case)
}

/// One earthquake record, as a case.
pub fn record(record: &Record, units: Units, inputs: &[Outcome], results: &[Outcome], messages: &[Message]) -> Json {
    let by_key = |outcomes: &[Outcome]| -> Map<_, _> {
        outcomes.iter().map(|one| (one.key.to_owned(), json!({"value": one.value, "unit": one.unit}))).collect()
    };
    json!({
        "name": record.name,
        "file": record.name,
        "sha256": record.sha256,
        "units": units.key(),
        "inputs": by_key(inputs),
        "results": by_key(results),
        "messages": messages.iter().map(message).collect::<Json>(),
    })
}

pub fn reviewed_case(review: &Review, file: Option<&str>) -> Json {
    let finding = |finding: &crate::review::Finding| {
        present(json!({
            "key": finding.key,
            "cell": finding.cell,
            "stated": finding.stated,
            "computed": finding.computed,
            "unit": finding.unit,
            "verdict": finding.verdict.key(),
            "unsafe": finding.unsafe_side,
        }))
    };
    let cause = |cause: &crate::review::Cause| {
        let cells: Vec<String> = cause.cells.iter().map(ToString::to_string).collect();
        present(json!({
            "code": cause.code,
            "text": cause.text,
            "input": cause.stale.map(|stale| stale.0.name()),
            "value": cause.stale.map(|stale| stale.1),
            "cells": (!cells.is_empty()).then_some(cells),
        }))
    };
    let mut case = case(&review.calculation, file);
    case["messages"] = review.all_messages().map(message).collect();
    case["findings"] = review.findings.iter().map(finding).collect();
    case["causes"] = review.causes.iter().map(cause).collect();
    case["not_checked"] = json!(review.not_checked);
    case
}

/// The cases come already serialised, so that a large table can be done on all cores.
pub fn document(cases: &[String]) -> String {
    format!("{{\"schema\": {SCHEMA}, \"cases\": [\n{}\n]}}\n", cases.join(",\n"))
}
