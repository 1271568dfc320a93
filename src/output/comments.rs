//! A review as numbered comments, fit to send to the designer, and as text for the terminal.

use std::fmt::Write;

use serde_json::json;

use super::templates::Templates;
use super::terminal::{self, strings};
use crate::calc::{Level, Message, digits};
use crate::review::{Finding, Review, Verdict};

pub const NO_APPROVAL: &str =
    "Agreement shows that the arithmetic follows from the inputs. It does not approve the inputs.";

pub struct Comment {
    pub cell: String,
    pub text: String,
    pub severity: &'static str,
}

pub fn stated(finding: &Finding) -> String {
    finding.stated.map_or_else(
        || finding.words.clone(),
        |stated| digits::fixed(stated, finding.decimals.min(digits::decimals_for(stated, 7))),
    )
}

/// With two more digits than were stated, so that a small difference shows.
pub fn computed(finding: &Finding) -> String {
    finding.computed.map_or_else(
        || finding.words.clone(),
        |computed| {
            digits::fixed(
                computed,
                (finding.decimals + 2).min(digits::decimals_for(computed, 6)).max(digits::decimals_for(computed, 3)),
            )
        },
    )
}

pub fn difference(finding: &Finding) -> String {
    let percent =
        |share: f64| format!("{}{}\u{a0}%", if share > 0.0 { "+" } else { "" }, digits::grouped(100.0 * share, 1));
    finding.share_off().filter(|_| finding.verdict != Verdict::Agrees).map(percent).unwrap_or_default()
}

pub fn verdict(finding: &Finding) -> String {
    match finding.unsafe_side {
        Some(true) => format!("{}, UNSAFE side", finding.verdict.key()),
        Some(false) => format!("{}, safe side", finding.verdict.key()),
        None => finding.verdict.key().to_owned(),
    }
}

/// The outcome in a sentence or two.
pub fn summary(reviews: &[Review]) -> String {
    let findings = || reviews.iter().flat_map(|review| &review.findings);
    let count = |verdict| findings().filter(|finding| finding.verdict == verdict).count();
    let (all, differing, close) = (findings().count(), count(Verdict::Differs), count(Verdict::Close));
    let on_unsafe_side =
        findings().filter(|finding| finding.verdict == Verdict::Differs && finding.unsafe_side == Some(true)).count();
    let values = if all == 1 { "1 stated value".to_owned() } else { format!("{all} stated values") };
    let mut text = match (differing, close) {
        (0, 0) if all == 1 => "The stated value agrees.".to_owned(),
        (0, 0) => format!("All {values} agree."),
        (0, _) => {
            format!("Of {values}, none differs, but {close} {} only close.", if close == 1 { "is" } else { "are" })
        }
        _ => format!(
            "Of {values}, {differing} {}, {on_unsafe_side} on the unsafe side.",
            if differing == 1 { "differs" } else { "differ" }
        ),
    };
    if reviews.iter().any(|review| !review.causes.is_empty()) {
        text.push_str(" A cause was found.");
    }
    text
}

pub fn comments(reviews: &[Review], templates: &Templates) -> Result<Vec<Comment>, Message> {
    let mut comments = Vec::new();
    for review in reviews {
        let case = if reviews.len() > 1 { format!("{}: ", review.calculation.case.name) } else { String::new() };
        let mut add = |template: &str, facts: serde_json::Value, cell: &str, severity| {
            let text = format!("{case}{}", templates.paragraphs(template, &facts)?.join(" "));
            comments.push(Comment {
                cell: if cell == "command line" { "as printed".to_owned() } else { cell.to_owned() },
                text,
                severity,
            });
            Ok::<(), Message>(())
        };
        let departing = || review.findings.iter().filter(|finding| finding.verdict != Verdict::Agrees);
        for cause in &review.causes {
            add(
                "comment-cause",
                json!({"cause": cause.text, "stale": cause.stale.is_some()}),
                departing().next().map_or("", |finding| &finding.cell),
                "Major",
            )?;
        }
        for finding in departing() {
            let with_unit =
                |number: String| if finding.unit.is_empty() { number } else { format!("{number} {}", finding.unit) };
            let facts = json!({
                "name": finding.name, "key": finding.key, "stated": with_unit(stated(finding)), "computed": with_unit(computed(finding)), "words": finding.words,
                "difference": difference(finding), "has_difference": finding.share_off().is_some(),
                "has_stated": finding.stated.is_some(), "has_computed": finding.computed.is_some(), "close": finding.verdict == Verdict::Close,
                "unsafe": finding.unsafe_side == Some(true), "safe": finding.unsafe_side == Some(false), "explained": !review.causes.is_empty(),
            });
            let severity = if finding.verdict == Verdict::Close {
                "Minor"
            } else if finding.unsafe_side == Some(false) {
                "Moderate"
            } else {
                "Major"
            };
            add("comment-finding", facts, &finding.cell, severity)?;
        }
        for message in review.engineering_messages().filter(|message| message.level > Level::Note) {
            let severity = if message.level == Level::Error { "Major" } else { "Advice" };
            add(
                "comment-advice",
                json!({"text": message.text, "error": message.level == Level::Error}),
                message.place.as_deref().unwrap_or_default(),
                severity,
            )?;
        }
    }
    Ok(comments)
}

/// What is left out of the review, in a sentence.
pub fn not_checked(review: &Review) -> String {
    format!("Not checked: {}.", review.not_checked.join("; "))
}

pub fn for_terminal(review: &Review) -> String {
    let row = |finding: &Finding| {
        vec![
            finding.key.clone(),
            finding.cell.clone(),
            stated(finding),
            computed(finding),
            finding.unit.clone(),
            difference(finding),
            verdict(finding),
        ]
    };
    let rows: Vec<_> =
        [strings(["", "cell", "stated", "computed"])].into_iter().chain(review.findings.iter().map(row)).collect();
    let mut text = format!(
        "{}\nStated values\n{}\n{}\n",
        terminal::inputs(&review.calculation),
        terminal::table(&rows, "llrrlrl"),
        summary(std::slice::from_ref(review))
    );
    text.extend(review.causes.iter().map(|cause| format!("Cause ({}): {}\n", cause.code, cause.text)));
    text.extend(review.diagnosis.iter().map(|message| message.paragraph() + "\n"));
    let _ = writeln!(text, "{}\n{NO_APPROVAL}", not_checked(review));
    text
}
