//! Stated results against computed ones, and one revision against another.

use std::collections::{HashMap, HashSet};

use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::job::Job;
use super::{Answer, App, reading, words};
use crate::calc::Refusal;
use crate::case::Key;
use crate::input::Request;
use crate::methods::Depth;
use crate::output::{changes, comments};
use crate::review::diff::{self, CaseChange, Status};
use crate::review::{Finding, Review, USUAL_TOLERANCE, Verdict};
use crate::source::Source;

#[derive(Deserialize)]
pub struct Question {
    /// Its pairs may state results.
    job: Job,
    /// In percent.
    tolerance: Option<f64>,
}

/// The cases that state something, and those that do not.
pub struct Reviews {
    pub stating: Vec<Review>,
    pub silent: Vec<Review>,
}

impl Question {
    fn request(&self, app: &App) -> Result<Request, Refusal> {
        Ok(Request { with_results: true, for_review: true, ..self.job.request(app)? })
    }

    pub fn read(&self, app: &App) -> Result<Source, Refusal> {
        self.job.read(app, &self.request(app)?)
    }

    pub fn reviews(&self, source: &Source, depth: Depth) -> Result<Reviews, Refusal> {
        let tolerance = self.tolerance.map_or(USUAL_TOLERANCE, |percent| percent.clamp(0.0, 100.0) / 100.0);
        let all = source.each_case(depth, |calculation| Review::of(calculation, tolerance))?;
        let (stating, silent) = all.into_iter().partition(|review| !review.is_empty());
        Ok(Reviews { stating, silent })
    }
}

pub fn answer(app: &App, question: &Question) -> Answer {
    let drafts = question.job.drafts(app, &question.request(app)?)?;
    let marks = reading::marks(&drafts);
    let source = question.job.validate(app, drafts)?;
    let Reviews { stating, silent } = question.reviews(&source, Depth::Results)?;
    let has_several = source.cases.len() > 1;
    let findings =
        stating.iter().flat_map(|review| review.findings.iter().map(move |one| finding(review, one, has_several)));
    let log = comments::comments(&stating, &silent, &app.style.templates)?;
    let comment = |one: &comments::Comment| json!({"cell": one.cell, "text": one.text, "severity": one.severity});
    let first = stating.first().or(silent.first());
    Ok(json!({
        "verdict": verdict(&stating, &silent),
        "marks": marks,
        "findings": findings.collect::<Vec<_>>(),
        "formulas": stating.iter().flat_map(raised_formulas).collect::<Vec<_>>(),
        "causes": causes(&stating),
        "comments": log.iter().map(comment).collect::<Vec<_>>(),
        "remarks": remarks(&source, &stating, &silent),
        "results": first.map(results_to_state).unwrap_or_default(),
        "passes": stating.iter().all(Review::passes),
        "hasMemo": !stating.is_empty(),
    }))
}

fn verdict(stating: &[Review], silent: &[Review]) -> Json {
    if stating.is_empty() {
        let text = "No stated result was found. Add those to check, from a cell or from a print.";
        return json!({"tone": "open", "word": "NOTHING CHECKED", "text": text});
    }
    let is_close = |review: &Review| review.findings.iter().any(|finding| finding.verdict == Verdict::Close);
    let has_doubts = |review: &Review| review.findings.is_empty() || review.audits.iter().any(|one| one.is_raised());
    let (tone, word) = if !stating.iter().all(Review::passes) {
        ("error", "DIFFERS")
    } else if !stating.iter().chain(silent).all(Review::is_satisfactory) {
        ("error", "WALL FAILS")
    } else if stating.iter().any(has_doubts) {
        ("warning", "SEE COMMENTS")
    } else if stating.iter().any(is_close) {
        ("warning", "CLOSE")
    } else {
        ("good", "AGREES")
    };
    json!({"tone": tone, "word": word, "text": comments::outcome(stating, silent)})
}

fn finding(review: &Review, finding: &Finding, has_several: bool) -> Json {
    let case = &review.calculation.case;
    let cell =
        case.stated.iter().filter_map(|stated| stated.origin.cell()).find(|cell| cell.to_string() == finding.cell);
    json!({
        "key": finding.key,
        "name": if has_several { format!("{}: {}", case.name, finding.name) } else { finding.name.clone() },
        "at": cell.map(reading::place),
        "stated": comments::stated(finding),
        "computed": comments::computed(finding),
        "unit": finding.unit,
        "difference": comments::difference(finding),
        "verdict": finding.verdict.key(),
        "words": comments::verdict(finding),
    })
}

/// Each once, however many cases have it.
fn causes(stating: &[Review]) -> Vec<&str> {
    let mut seen = HashSet::new();
    let all = stating.iter().flat_map(|review| &review.causes).map(|cause| cause.text.as_str());
    all.filter(|text| seen.insert(*text)).collect()
}

fn raised_formulas(review: &Review) -> impl Iterator<Item = Json> {
    let raised = review.audits.iter().filter(|audited| audited.is_raised());
    raised.map(|audited| json!({"at": reading::place(&audited.audit.cell), "text": audited.audit.message.text}))
}

/// What the comments do not say: how values were read, what was assumed, and what was left out.
fn remarks(source: &Source, stating: &[Review], silent: &[Review]) -> Vec<String> {
    let mut remarks: Vec<String> = source.attachment_note().map(|note| note.text).into_iter().collect();
    for review in stating {
        let said = review.diagnosis.iter().chain(&review.notes).map(words::paragraph);
        for remark in said.chain(comments::assumed(review)).chain([comments::not_checked(review)]) {
            if !remarks.contains(&remark) {
                remarks.push(remark);
            }
        }
    }
    if !stating.is_empty() {
        let unchecked = format!("{} of the cases state no result, so nothing of them was checked.", silent.len());
        remarks.extend((!silent.is_empty()).then_some(unchecked));
        remarks.push(comments::NO_APPROVAL.to_owned());
    }
    remarks
}

/// The headline results first.
fn results_to_state(review: &Review) -> Vec<Json> {
    let sheet = &review.calculation.sheet;
    let headlines: Vec<&str> =
        sheet.summary.iter().flat_map(|row| row.vars()).map(|var| &*sheet[var].def.key).collect();
    let mut results: Vec<_> = sheet.results().map(|(entry, _)| &entry.def).collect();
    results.sort_by_key(|def| !headlines.contains(&&*def.key));
    results
        .iter()
        .map(|def| json!({"key": def.key, "name": def.name, "unit": def.quantity.unit(sheet.units)}))
        .collect()
}

#[derive(Deserialize)]
pub struct Revisions {
    old: Job,
    new: Job,
}

pub fn differences(app: &App, revisions: &Revisions) -> Answer {
    let revision = |job: &Job| job.read(app, &job.request(app)?)?.each_case(Depth::Results, Ok);
    let (old, new) = (revision(&revisions.old)?, revision(&revisions.new)?);
    let cases = diff::diff(&old, &new);
    let results = old.iter().chain(&new).flat_map(|calculation| calculation.sheet.results());
    let inputs = Key::ALL.iter().map(|key| (key.name(), key.input().label));
    let names: HashMap<&str, &str> =
        results.map(|(entry, _)| (&*entry.def.key, &*entry.def.name)).chain(inputs).collect();
    let changed = cases.iter().filter(|case| case.status != Status::Same).count();
    let verdict = match (changed, cases.len()) {
        (0, _) => json!({"tone": "good", "word": "SAME", "text": changes::SAME}),
        (_, 1) => json!({"tone": "warning", "word": "CHANGED", "text": "The two revisions calculate differently."}),
        (_, all) => json!({"tone": "warning", "word": "CHANGED", "text": format!("{changed} of {all} cases differ.")}),
    };
    Ok(json!({"verdict": verdict, "cases": cases.iter().map(|case| case_change(case, &names)).collect::<Vec<_>>()}))
}

fn case_change(case: &CaseChange, names: &HashMap<&str, &str>) -> Json {
    let row = |change: &diff::Change| json!({"name": names.get(&*change.key), "cells": changes::row(change)});
    let table = |(title, changes): (&str, &[diff::Change])| {
        let rows: Vec<_> = changes.iter().map(row).collect();
        (!rows.is_empty()).then(|| json!({"title": title, "rows": rows}))
    };
    json!({
        "name": case.name,
        "status": case.status.key(),
        "tables": changes::tables(case).into_iter().filter_map(table).collect::<Vec<_>>(),
        "newWarnings": case.new_warnings,
        "goneWarnings": case.gone_warnings,
    })
}
