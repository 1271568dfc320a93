//! What the reader must ask the user, as data, and the same as messages.

use super::{CellRef, Key};
use crate::calc::Message;

const MOST_LISTED: usize = 6;
const LONGEST_LABEL: usize = 44;
/// Starts a further line under the first of a hint.
const NEXT_LINE: &str = "\n        ";

/// A labelled number that may be an input.
#[derive(Clone, Debug, PartialEq)]
pub struct Likely {
    pub at: CellRef,
    pub label: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Why {
    /// Its default could hide one of these numbers, which were not understood.
    NotUnderstood(Vec<Likely>),
    /// A sheet with no wall of its own gives it.
    OnAnotherSheet,
    /// A cell seemed to be it, but was not taken.
    Unsure { cell: Likely, code: &'static str, reason: String },
    /// A label comes close to its name.
    Unread,
}

/// An input that the sheet leaves open. Typing or pointing at its key answers it.
#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub key: Key,
    pub why: Why,
    /// Nothing can be computed until it is answered.
    pub blocks: bool,
    /// The likeliest first.
    pub likely: Vec<Likely>,
    /// Nothing on the sheet speaks of this input, so it may well be 0.
    pub may_be_none: bool,
    /// The one cell that nothing speaks against.
    pub offer: Option<CellRef>,
}

/// Labels with their cells, and a count of those past the first few.
pub fn listed(cells: &[Likely]) -> String {
    let name = |cell: &Likely| {
        let label: String = cell.label.replace('\n', " ").chars().take(LONGEST_LABEL).collect();
        format!("\"{label}{}\" ({})", if label.len() < cell.label.len() { "…" } else { "" }, cell.at)
    };
    let named = cells.iter().take(MOST_LISTED).map(name).collect::<Vec<_>>().join(", ");
    match cells.len().saturating_sub(MOST_LISTED) {
        0 => named,
        more => format!("{named} and {more} more"),
    }
}

impl Question {
    fn subject(&self) -> String {
        format!("{} ({})", self.key.name(), self.key.input().label)
    }

    fn way_to_answer(&self) -> String {
        let name = self.key.name();
        match (&self.offer, &self.likely[..]) {
            (Some(cell), _) => format!("If {name} is in {cell}, add {}.", cell.pointer(name)),
            (None, []) if self.may_be_none => {
                format!("Point at its cell with {name}=@CELL. If there is none, add {name}=0.")
            }
            (None, []) => format!("Point at its cell with {name}=@CELL, or type {name}=VALUE."),
            (None, likely) => {
                let shown = &likely[..likely.len().min(3)];
                format!(
                    "Look at {}: if that gives {name}, point at it with {name}=@CELL, or else type {name}=VALUE.",
                    listed(shown)
                )
            }
        }
    }

    fn message(&self) -> Message {
        let cell = if let Why::Unsure { cell, .. } = &self.why { Some(cell) } else { self.likely.first() };
        let (label, subject) = (cell.map_or("", |cell| &cell.label), self.subject());
        let (code, problem) = match &self.why {
            Why::Unsure { code, reason, .. } => (*code, format!("\"{label}\" was not taken for {subject}: {reason}.")),
            Why::OnAnotherSheet => ("no-default", format!("{subject} stands on another sheet, and was not read.")),
            _ => ("missing-input", format!("\"{label}\" was not read. The nearest input is {subject}.")),
        };
        let message =
            if self.blocks { Message::error(code, problem) } else { Message::warning("unread-label", problem) };
        Message {
            place: cell.map(|cell| cell.at.to_string()),
            ..message.hint(self.way_to_answer()).about(self.key.name())
        }
    }
}

/// Inputs that take no default for one reason are refused together.
pub fn messages(questions: &[Question]) -> Vec<Message> {
    let mut messages = Vec::new();
    let mut together: Vec<(&[Likely], Vec<&Question>)> = Vec::new();
    for question in questions {
        let Why::NotUnderstood(numbers) = &question.why else {
            messages.push(question.message());
            continue;
        };
        match together.iter_mut().find(|(others, _)| others == numbers) {
            Some((_, group)) => group.push(question),
            None => together.push((numbers, vec![question])),
        }
    }
    messages.extend(together.iter().map(|(numbers, group)| no_default(numbers, group)));
    messages
}

fn no_default(numbers: &[Likely], questions: &[&Question]) -> Message {
    let subjects: Vec<String> = questions.iter().map(|question| question.subject()).collect();
    let (subject, verbs) = match subjects.split_last() {
        Some((last, others)) if !others.is_empty() => {
            (format!("{} and {last}", others.join(", ")), "were not found, and take")
        }
        _ => (subjects.concat(), "was not found, and takes"),
    };
    let problem = format!(
        "{subject} {verbs} no default while the sheet holds numbers that were not understood: {}.",
        listed(numbers)
    );
    let is_alike = |a: &&Question, b: &&Question| {
        a.likely == b.likely && a.offer.is_none() && b.offer.is_none() && !a.likely.is_empty()
    };
    let hints: Vec<String> = questions.chunk_by(is_alike).map(way_to_answer_alike).collect();
    let input = questions.first().map(|question| question.key.name());
    Message { input, ..Message::error("no-default", problem).hint(hints.join(NEXT_LINE)) }
}

/// One hint for questions that have the same likely cells.
fn way_to_answer_alike(questions: &[&Question]) -> String {
    let names: Vec<&str> = questions.iter().map(|question| question.key.name()).collect();
    match questions {
        [first, _, ..] => format!(
            "Look at {}. For each of {}, point at its cell with KEY=@CELL, or type KEY=VALUE.",
            listed(&first.likely),
            names.join(", ")
        ),
        alone => alone.iter().map(|question| question.way_to_answer()).collect(),
    }
}

/// Every offer on one line, if there are several.
pub fn pairs_to_start_from(questions: &[Question]) -> Option<Message> {
    let pairs: Vec<String> =
        questions.iter().filter_map(|question| Some(question.offer.as_ref()?.pointer(question.key.name()))).collect();
    let hint =
        "Check each against the sheet, then add them to the command, or put them one to a line in a file for --map.";
    (pairs.len() > 1)
        .then(|| Message::note("start-from", format!("Pairs to start from: {}", pairs.join(" "))).hint(hint))
}
