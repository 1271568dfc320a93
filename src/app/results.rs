//! A calculation as the page shows it. Every number leaves here as text, in the package's digits.

use serde_json::{Value as Json, json};

use crate::Calculation;
use crate::calc::figure::{Art, Figure};
use crate::calc::{Check, CheckStatus, Level, Sheet, SummaryRow, Var};
use crate::output::cases::{self, Listing};
use crate::output::drawing::{self, Drawing};
use crate::output::pdf::spans;

/// The table shows so many cases, and the one that governs.
const MOST_ROWS: usize = 500;
/// In points. The labels of a section with water and loads need this width.
const NARROW: f64 = 360.0;

fn unit(sheet: &Sheet, var: Var) -> &'static str {
    sheet[var].def.quantity.unit(sheet.units)
}

/// `step` is what the page asks for to see its working.
fn value(sheet: &Sheet, var: Var) -> Json {
    json!({"step": sheet[var].def.key, "text": sheet.headline(var), "exists": sheet.value(var).is_some()})
}

/// Under a design code: each combination against each thing that is checked.
pub fn check_table(sheet: &Sheet) -> Option<Json> {
    let table = sheet.check_table()?;
    let cell = |check: &Check| json!({"step": sheet[check.provided].def.key, "text": table.words(check), "status": check.status(sheet).word()});
    let row = |combination: &&'static str| {
        let cells: Vec<_> = table.row(combination).map(|check| check.map(cell)).collect();
        json!({"combination": combination, "cells": cells})
    };
    let rows: Vec<Json> = table.combinations.iter().map(row).collect();
    Some(json!({"limits": table.limits, "rows": rows, "legend": table.legend()}))
}

pub fn checks(sheet: &Sheet) -> Vec<Json> {
    let row = |check: &Check| {
        let required =
            sheet.value(check.required).map(|_| format!("{} {}", check.sign(), sheet.headline(check.required)));
        json!({
            "name": check.name,
            "provided": value(sheet, check.provided),
            "required": required,
            "unit": unit(sheet, check.provided),
            "utilisation": check.utilisation_in_digits(sheet),
            "status": check.status(sheet).word(),
            "caveat": sheet.caveat(check.provided),
        })
    };
    sheet.listed_checks().map(row).collect()
}

pub fn headlines(sheet: &Sheet) -> Json {
    let row = |row: &SummaryRow| {
        let label = row.vars().fold(row.label.to_string(), |label, var| sheet.with_caveat(&label, var));
        let columns = [row.at_rest, row.seismic];
        let shown = if sheet.is_static { &columns[..1] } else { &columns };
        json!({
            "label": spans::of_prose(&label),
            "values": shown.iter().map(|var| var.map(|var| value(sheet, var))).collect::<Vec<_>>(),
            "unit": row.vars().next().map(|var| unit(sheet, var)),
        })
    };
    json!({
        "columns": if sheet.is_static { &["Value"][..] } else { &["Static", "Seismic"] },
        "rows": sheet.summary_rows().map(row).collect::<Vec<_>>(),
        "notes": sheet.footnotes_in_use().map(|note| spans::of_prose(note)).collect::<Vec<_>>(),
    })
}

pub fn sketch(sheet: &Sheet, room: (f64, f64)) -> Option<Drawing> {
    sheet.sketch.as_ref().map(|sketch| drawing::draw(sheet, &sketch.art, room))
}

/// The figure of that name. Without one: the section with its dimensions if there are checks, and else the sketch.
pub fn figure(sheet: &Sheet, wanted: Option<&str>, room: (f64, f64)) -> Option<Json> {
    let figures: Vec<(&str, &Figure)> = (sheet.sketch.iter().map(|sketch| ("Sketch", sketch)))
        .chain(sheet.figures().map(|figure| (subject(figure), figure)))
        .collect();
    let scenes = figures.iter().filter(|(_, figure)| matches!(figure.art, Art::Scene(_)) && !sheet.checks.is_empty());
    let tallest = scenes.max_by(|a, b| a.1.height.total_cmp(&b.1.height));
    let (name, figure) = figures.iter().find(|(name, _)| Some(*name) == wanted).or(tallest).or(figures.first())?;
    Some(json!({
        "names": figures.iter().map(|(name, _)| name).collect::<Vec<_>>(),
        "name": name,
        "caption": spans::of_prose(&figure.caption),
        "drawing": roomy(sheet, &figure.art, room),
    }))
}

/// Labels that crowd a drawing out of its width are given more, and the page shows it all a little smaller.
fn roomy(sheet: &Sheet, art: &Art, (width, height): (f64, f64)) -> Drawing {
    let drawing = drawing::draw(sheet, art, (width, height));
    let is_cramped = width < NARROW && drawing.height < 0.8 * height;
    if is_cramped { drawing::draw(sheet, art, (NARROW, height * NARROW / width)) } else { drawing }
}

/// The first words of its caption.
fn subject(figure: &Figure) -> &str {
    figure.caption.split([',', '.', ':', ';']).next().unwrap_or_default()
}

/// Of the whole job: one case that fails is a job that fails.
pub fn verdict(calculations: &[Calculation]) -> Json {
    let has = |level| calculations.iter().flat_map(Calculation::messages).any(|message| message.level == level);
    let statuses = || calculations.iter().flat_map(Calculation::checks).map(|(_, status)| status);
    let failed = calculations.iter().find(|calculation| !calculation.is_satisfactory());
    let (tone, word) = match failed {
        Some(calculation) => ("error", cases::status(calculation).to_uppercase()),
        None if statuses().next().is_some() => ("good", "PASS".to_owned()),
        None => (if has(Level::Warning) { "warning" } else { "note" }, "COMPUTED".to_owned()),
    };
    let count = calculations.iter().filter(|calculation| !calculation.is_satisfactory()).count();
    let sentences = [
        (count > 0 && calculations.len() > 1).then(|| format!("In {count} of {} cases.", calculations.len())),
        what_governs(calculations),
        statuses().next().is_none().then(|| "Stability is not checked.".to_owned()),
        statuses().any(|status| status == CheckStatus::NotChecked).then(|| "Not all is checked.".to_owned()),
        has(Level::Warning).then(|| "There are warnings.".to_owned()),
    ];
    json!({"tone": tone, "word": word, "text": sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")})
}

/// The case, if there are several, and the check, if there are any.
fn what_governs(calculations: &[Calculation]) -> Option<String> {
    let governing = cases::governing(calculations).map(|governing| &calculations[governing.case]);
    // A case with no result is not ranked, and no other can be said to govern while it stands.
    if governing.is_some_and(Calculation::is_satisfactory) && !calculations.iter().all(Calculation::is_satisfactory) {
        return None;
    }
    let check = Listing::governing_check(governing.or(calculations.first())?);
    let name = governing.map(|calculation| calculation.case.name.clone());
    let parts: Vec<String> = name.into_iter().chain((!check.is_empty()).then_some(check)).collect();
    (!parts.is_empty()).then(|| format!("{} governs.", parts.join(": ")))
}

pub fn table_of_cases(calculations: &[Calculation]) -> Json {
    let listing = Listing::of(calculations);
    let is_listed = |index: &usize| {
        *index < MOST_ROWS || listing.governing == Some(*index) || !calculations[*index].is_satisfactory()
    };
    let row = |index: usize| json!({"case": index, "cells": listing.row(index), "fails": !calculations[index].is_satisfactory()});
    let rows: Vec<Json> = (0..calculations.len()).filter(is_listed).map(row).collect();
    let left_out = (rows.len() < calculations.len()).then(|| {
        format!("Past the first {MOST_ROWS} cases, only those that govern or fail are listed. The package lists all.")
    });
    let notes = cases::verdict(calculations).into_iter().chain(listing.footnotes()).chain(left_out);
    json!({
        "count": calculations.len(),
        "headings": listing.headings().iter().map(|heading| spans::of_label(heading)).collect::<Vec<_>>(),
        "rows": rows,
        "notes": notes.map(|note| spans::of_prose(&note)).collect::<Vec<_>>(),
    })
}
