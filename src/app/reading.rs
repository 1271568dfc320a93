//! What was read from a workbook and on what evidence, and the questions that a click can answer.

use std::collections::HashSet;

use serde_json::{Value as Json, json};

use super::job::Job;
use super::{Answer, App, wall, words};
use crate::calc::{Level, Message};
use crate::case::{CellRef, Draft, Evidence, Fallback, Key, Likely, Question, Supplied, Why};
use crate::input::{Pair, Workbook};
use crate::source::Drafts;

const MOST_LIKELY: usize = 6;

pub fn answer(app: &App, job: &Job) -> Answer {
    let drafts = job.drafts(app, &job.request_without_records())?;
    let (marks, open) = (marks(&drafts), questions(&drafts));
    let workbook = job.workbook(app)?;
    let mut asked: HashSet<Key> = open.iter().map(|question| question.key).collect();
    let questions: Vec<Json> = open.into_iter().map(card).collect();
    let first = drafts.iter().flatten().flatten().next();
    let read: Vec<Json> = first.into_iter().flat_map(inputs).collect();
    let said = job.validate(app, drafts).map_or_else(
        |refusal| refusal.messages,
        |source| source.cases.into_iter().flat_map(|case| case.remarks).collect(),
    );

    // Faults come first: one may be the answer that was just given.
    let (mut cards, mut others) = (Vec::new(), Vec::new());
    for message in &said {
        match words::input_of(message) {
            Some(key) if asked.contains(&key) => {}
            Some(key) if message.level == Level::Error => {
                asked.insert(key);
                cards.push(card_for_fault(key, message, workbook.as_deref()));
            }
            _ => others.push(message.clone()),
        }
    }
    cards.extend(questions);
    cards.sort_by_key(|card| card["blocks"] == false);
    Ok(json!({"marks": marks, "cards": cards, "read": read, "messages": words::messages(&others)}))
}

pub fn place(cell: &CellRef) -> Json {
    json!({"sheet": *cell.sheet, "row": cell.row, "column": cell.column})
}

/// Each cell that any case reads.
pub fn marks(drafts: &Drafts) -> Vec<Json> {
    let mut seen = HashSet::new();
    let supplied = drafts.iter().flatten().flatten().flat_map(|draft| &draft.supplied);
    let mark = |(key, supplied): (&Key, &Supplied)| {
        let cell = supplied.origin.cell().filter(|cell| seen.insert((*cell).clone()))?;
        Some(json!({"at": place(cell), "key": key.name(), "evidence": supplied.evidence.word()}))
    };
    supplied.filter_map(mark).collect()
}

fn inputs(draft: &Draft) -> impl Iterator<Item = Json> {
    draft.supplied.iter().filter(|(key, _)| key.is_engineering()).filter_map(|(key, supplied)| {
        let proof = if let Evidence::Formula(cell) = &supplied.evidence { Some(cell.to_string()) } else { None };
        Some(json!({
            "key": key.name(),
            "value": wall::as_read(*key, supplied),
            "at": place(supplied.origin.cell()?),
            "evidence": supplied.evidence.word(),
            "proof": proof,
        }))
    })
}

/// One for each input, since an answer is for every case.
pub fn questions(drafts: &Drafts) -> Vec<&Question> {
    let mut all: Vec<&Question> = drafts.iter().flatten().flatten().flat_map(|draft| &draft.questions).collect();
    all.sort_by_key(|question| (question.key, !question.blocks));
    all.dedup_by_key(|question| question.key);
    all.sort_by_key(|question| question.key.input().fallback != Fallback::Required);
    all
}

/// What "there is none" answers, if the wall can do without it.
fn none(key: Key) -> Option<&'static str> {
    match key.input().fallback {
        _ if key == Key::Kh => Some("0"),
        _ if key == Key::Units => None,
        Fallback::Required => None,
        _ => Some("none"),
    }
}

fn card(question: &Question) -> Json {
    let (why, doubted) = match &question.why {
        Why::NotUnderstood(_) => {
            ("It was not found, and the sheet has numbers that were not understood.".to_owned(), None)
        }
        Why::OnAnotherSheet => ("It seems to stand on another tab.".to_owned(), None),
        Why::Unsure { cell, reason, .. } => (format!("\"{}\" was not taken for it: {reason}.", cell.label), Some(cell)),
        Why::Unread => ("A label comes close to its name, but was not read.".to_owned(), None),
    };
    let doubted = doubted.filter(|cell| !question.likely.contains(cell));
    let likely = |cell: &Likely| json!({"at": place(&cell.at), "label": cell.label});
    json!({
        "key": question.key.name(),
        "why": why,
        "blocks": question.blocks,
        "likely": question.likely.iter().chain(doubted).take(MOST_LIKELY).map(likely).collect::<Vec<_>>(),
        "none": none(question.key),
    })
}

/// An input that is missing or cannot be read is a question too.
fn card_for_fault(key: Key, fault: &Message, workbook: Option<&Workbook>) -> Json {
    json!({
        "key": key.name(),
        "why": words::paragraph(fault),
        "blocks": true,
        "likely": [],
        "faulty": workbook.and_then(|workbook| cell_at_fault(fault, workbook)).as_ref().map(place),
        "none": none(key).filter(|_| key == Key::Kh || fault.code != "missing-input"),
    })
}

fn cell_at_fault(fault: &Message, workbook: &Workbook) -> Option<CellRef> {
    let cell = fault.place.as_ref()?.strip_prefix(&workbook.name)?.strip_prefix(", ")?;
    let (sheet, row, column) = Pair { key: String::new(), value: format!("@{cell}") }.target()?;
    let grid = workbook.grids().iter().find(|grid| *grid.name == *sheet.as_deref().unwrap_or_default())?;
    Some(grid.place(row, column))
}
