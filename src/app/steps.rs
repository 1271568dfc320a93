//! The working behind one result, numbered as in the package.

use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::job::Job;
use super::{Answer, App};
use crate::calc::{Kind, Message, Outline, Sheet, Var};
use crate::output::Extent;
use crate::output::notation::{mathml, proviso, text};
use crate::output::pdf::spans;
use crate::output::templates::References;

#[derive(Deserialize)]
pub struct Question {
    job: Job,
    /// The result's key.
    step: String,
}

pub fn answer(app: &App, question: &Question) -> Answer {
    let calculation = question.job.calculation(app)?;
    let sheet = &calculation.sheet;
    let named = sheet.entries().rev().find(|(_, entry)| entry.def.key == question.step);
    let (result, entry) = named.ok_or_else(|| Message::error("unknown-key", "This wall has no such result."))?;
    let behind = behind(sheet, result);
    let works = [&result].into_iter().chain(&behind).flat_map(|var| sheet[*var].def.source.works());
    let references = app.style.templates.references(works.map(|(work, _)| work))?;
    let package = Extent::default().printed(&calculation, None).outline;
    let describe = |var: Var| step(sheet, var, &package, &references);
    Ok(json!({
        "name": spans::of_prose(&entry.def.name),
        "result": describe(result),
        "steps": behind.iter().copied().map(describe).collect::<Vec<_>>(),
        "references": (1..).zip(references.entries()).collect::<Vec<_>>(),
    }))
}

/// The steps that a result rests on, in order, and any limit that denies it a value.
fn behind(sheet: &Sheet, result: Var) -> Vec<Var> {
    let mut needed = vec![false; sheet.entries().len()];
    needed[result.index()] = true;
    for (var, entry) in sheet.entries().rev() {
        if needed[var.index()] {
            entry.visit_operands(&mut |operand| needed[operand.index()] = true);
        }
    }
    let is_telling = |var: Var| match sheet[var].kind {
        Kind::Guard { .. } => sheet.refuses(var),
        _ => sheet[var].is_computed() && sheet.value(var).is_some(),
    };
    sheet
        .entries()
        .map(|(var, _)| var)
        .filter(|var| *var != result && needed[var.index()] && is_telling(*var))
        .collect()
}

fn step(sheet: &Sheet, var: Var, outline: &Outline, references: &References) -> Json {
    let entry = &sheet[var];
    let unmet = || text::conditions_with_values(sheet, var).into_iter().filter(|(_, holds)| !holds);
    let remark = match (&entry.kind, entry.value) {
        (Kind::Guard { .. }, _) => {
            Some(unmet().map(|(text, _)| format!("{text} is not met.")).collect::<Vec<_>>().join(" "))
        }
        (_, Err(absent)) => Some(format!("It has no value: {}.", sheet.reason(absent))),
        (Kind::Found { .. }, _) => Some(text::definition(sheet, var)),
        _ => proviso(sheet, entry),
    };
    json!({
        "name": spans::of_prose(&entry.def.name),
        "number": outline.number(var),
        "source": references.cite(entry.def.source),
        "maths": mathml::step(sheet, var),
        "remark": remark.map(|remark| spans::of_label(&remark)),
    })
}
