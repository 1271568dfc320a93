//! A review as numbered comments, fit to send to the designer, and as text for the terminal.

use std::fmt::Write;

use serde_json::json;

use super::templates::Templates;
use super::terminal::{self, strings};
use crate::Calculation;
use crate::calc::{Level, Message, digits};
use crate::case::{CellRef, Origin, Value};
use crate::review::{Allowed, Audited, Cause, Finding, Review, Verdict};

pub const NO_APPROVAL: &str =
    "Agreement shows that the arithmetic follows from the inputs. It does not approve the inputs.";

/// The most values that the comment on a cause quotes. Its cells are all listed.
const MOST_QUOTED: usize = 4;

/// The audits that the outcome tells of.
const AUDITS: [(&str, &str); 5] = [
    ("formula-wrong", "A formula is wrong"),
    ("label-disagrees", "A formula and a label disagree"),
    ("stale-value", "A saved value is not what its formula gives"),
    ("formula-ignores-input", "A formula ignores an input"),
    ("formula-departs", "A formula is right at today's inputs, and wrong at others"),
];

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
    finding
        .share_off()
        .filter(|_| finding.verdict != Verdict::Agrees || finding.allowed.is_some_and(|own| own != Allowed::Convention))
        .map(percent)
        .unwrap_or_default()
}

pub fn verdict(finding: &Finding) -> String {
    let remark = match (finding.unsafe_side, finding.allowed) {
        (Some(true), _) => ", UNSAFE side",
        (Some(false), _) => ", safe side",
        (None, Some(Allowed::Rounding)) => ", as rounded",
        (None, Some(Allowed::Convention)) => ", other convention",
        (None, Some(Allowed::RightFormula)) => ", right formula",
        (None, None) => "",
    };
    format!("{}{remark}", finding.verdict.key())
}

/// Where a value stands, as the designer would look for it.
pub fn cell(finding: &Finding) -> &str {
    if finding.is_typed() { "as printed" } else { &finding.cell }
}

/// "Calc!B7, B9, B12": each cell once, and the sheet only when it changes.
fn cells(formulas: &[CellRef], findings: &[&Finding]) -> String {
    let formulas: Vec<String> = formulas.iter().map(CellRef::to_string).collect();
    let (mut seen, mut listed, mut last_sheet) = (Vec::new(), Vec::new(), "");
    for cell in formulas.iter().map(String::as_str).chain(findings.iter().map(|finding| cell(finding))) {
        let (sheet, address) = cell.rsplit_once('!').unwrap_or(("", cell));
        if !seen.contains(&cell) {
            seen.push(cell);
            listed.push(if sheet == last_sheet { address } else { cell });
            last_sheet = sheet;
        }
    }
    listed.join(", ")
}

/// What is wrong with the wall itself, in a sentence.
fn wall_failure<'a>(reviews: impl IntoIterator<Item = &'a Review>) -> Option<&'static str> {
    let codes: Vec<&str> = reviews.into_iter().flat_map(Review::failures).map(|message| message.code).collect();
    if codes.iter().any(|code| code.ends_with("-wedge")) {
        Some("For these inputs no wedge is in equilibrium.")
    } else if codes.contains(&"check-fails") {
        Some("The wall fails a design check.")
    } else {
        (!codes.is_empty()).then_some("For these inputs the wall cannot be calculated in full.")
    }
}

/// The outcome in a sentence or two.
fn summary(reviews: &[Review]) -> String {
    let findings = || reviews.iter().flat_map(|review| &review.findings);
    let count = |verdict| findings().filter(|finding| finding.verdict == verdict).count();
    let (all, differing, close) = (findings().count(), count(Verdict::Differs), count(Verdict::Close));
    let on_unsafe_side =
        findings().filter(|finding| finding.verdict == Verdict::Differs && finding.unsafe_side == Some(true)).count();
    let values = if all == 1 { "1 stated value".to_owned() } else { format!("{all} stated values") };
    let mut text = match (differing, close) {
        _ if all == 0 => "No stated value could be compared.".to_owned(),
        (0, 0) if all == 1 => "The stated value agrees.".to_owned(),
        (0, 0) => format!("All {values} agree."),
        (0, _) => {
            format!("Of {values}, none differs, but {close} {} only close.", if close == 1 { "is" } else { "are" })
        }
        _ => {
            let has_sides =
                findings().any(|finding| finding.verdict == Verdict::Differs && finding.unsafe_side.is_some());
            let side = if has_sides { format!(", {on_unsafe_side} on the unsafe side") } else { String::new() };
            format!("Of {values}, {differing} {}{side}.", if differing == 1 { "differs" } else { "differ" })
        }
    };
    match reviews.iter().map(|review| review.causes.len()).sum() {
        0_usize => {}
        1 => text.push_str(" A cause was found."),
        count => text.push_str(&format!(" {count} causes were found.")),
    }
    text + &on_formulas(reviews)
}

/// A sentence for each kind of audit, with its cells.
fn on_formulas(reviews: &[Review]) -> String {
    let sentence = |(code, words): &(&str, &str)| {
        let audits = reviews.iter().flat_map(|review| &review.audits).map(|audited| &audited.audit);
        let at: Vec<CellRef> =
            audits.filter(|audit| audit.message.code == *code).map(|audit| audit.cell.clone()).collect();
        (!at.is_empty()).then(|| format!(" {words} ({}).", cells(&at, &[])))
    };
    AUDITS.iter().filter_map(sentence).collect()
}

/// The summary, after any failure of the wall, which matters more than the arithmetic.
pub fn outcome(reviews: &[Review], unreviewed: &[Review]) -> String {
    let failure = wall_failure(reviews.iter().chain(unreviewed));
    failure.map_or_else(|| summary(reviews), |failure| format!("{failure} {}", summary(reviews)))
}

/// A comment before its words are put in.
struct Point {
    template: &'static str,
    facts: serde_json::Value,
    cell: String,
    severity: &'static str,
}

fn facts_of(finding: &Finding) -> serde_json::Value {
    let with_unit =
        |number: String| if finding.unit.is_empty() { number } else { format!("{number} {}", finding.unit) };
    json!({
        "name": finding.name, "key": finding.key, "stated": with_unit(stated(finding)), "computed": with_unit(computed(finding)), "words": finding.words,
        "difference": difference(finding), "has_difference": finding.share_off().is_some(),
        "has_stated": finding.stated.is_some(), "has_computed": finding.computed.is_some(), "close": finding.verdict == Verdict::Close,
        "unsafe": finding.unsafe_side == Some(true), "safe": finding.unsafe_side == Some(false),
        // A firm's own template may still ask for it.
        "explained": false,
    })
}

/// The facts of the few affected values that a comment quotes.
fn quoted(review: &Review, affected: &[&Finding]) -> Vec<serde_json::Value> {
    // Headline results say more than their working, and those on the unsafe side most.
    let is_headline = |finding: &Finding| {
        review.calculation.sheet.summary.iter().flat_map(|row| row.vars()).any(|var| var == finding.var)
    };
    let mut quoted = affected.to_vec();
    quoted.dedup_by_key(|finding| finding.var);
    quoted.sort_by_key(|finding| (!is_headline(finding), finding.unsafe_side != Some(true)));
    quoted.truncate(MOST_QUOTED);
    quoted.into_iter().map(facts_of).collect()
}

fn on_cause(review: &Review, cause: &Cause) -> Point {
    let affected: Vec<&Finding> = cause.explains.iter().map(|at| &review.findings[*at]).collect();
    let values = quoted(review, &affected);
    let facts = json!({
        "cause": cause.text, "stale": cause.stale.is_some(), "units": !cause.has_side,
        "more": affected.len() - values.len(), "values": values,
    });
    Point { template: "comment-cause", facts, cell: cells(&cause.cells, &affected), severity: "Major" }
}

/// `None` for a note, and where the comment on a cause says it all.
fn on_audit(review: &Review, audited: &Audited) -> Option<Point> {
    let (audit, code) = (&audited.audit, audited.audit.message.code);
    if !audited.is_raised() || (code == "formula-wrong" && audit.cause.is_some()) {
        return None;
    }
    let has_no_cause = |at: &&usize| review.causes.iter().all(|cause| !cause.explains.contains(at));
    let affected: Vec<&Finding> =
        audited.explains.iter().filter(has_no_cause).map(|at| &review.findings[*at]).collect();
    let values = quoted(review, &affected);
    let (stale, label) = (code == "stale-value", code == "label-disagrees");
    let spoils = audit.fails || !audited.explains.is_empty();
    let facts = json!({
        "text": audit.message.text, "stale": stale, "label": label,
        "wrong": spoils && !stale && !label, "hidden": !spoils,
        "more": affected.len() - values.len(), "values": values,
    });
    let mut cell = cells(std::slice::from_ref(&audit.cell), &affected);
    // A label's message is placed at the label, and not at the formula.
    if let Some(place) = audit.message.place.as_ref().filter(|place| **place != audit.cell.to_string()) {
        cell = format!("{place}, {cell}");
    }
    Some(Point { template: "comment-formula", facts, cell, severity: if spoils { "Major" } else { "Moderate" } })
}

fn on_finding(review: &Review, finding: &Finding) -> Point {
    let severity = match (finding.verdict, finding.unsafe_side) {
        (Verdict::Close, _) => "Minor",
        (_, Some(false)) => "Moderate",
        _ => "Major",
    };
    let mut facts = facts_of(finding);
    facts["why"] = review.why_off(finding).unwrap_or_default().into();
    Point { template: "comment-finding", facts, cell: cell(finding).to_owned(), severity }
}

fn on_message(message: &Message) -> Point {
    let is_error = message.level == Level::Error;
    let place = message.place.clone().unwrap_or_default();
    Point {
        template: "comment-advice",
        facts: json!({"text": message.text, "error": is_error}),
        cell: if place == Origin::CommandLine.to_string() { "as printed".to_owned() } else { place },
        severity: if is_error { "Major" } else { "Advice" },
    }
}

/// The wall's failures, each cause, each audit, each value that none of them accounts for, and the advice.
fn points(review: &Review) -> Vec<Point> {
    let is_explained = |at: &usize| {
        review.causes.iter().any(|cause| cause.explains.contains(at))
            || review.audits.iter().any(|audited| audited.explains.contains(at))
    };
    let unexplained = (0..review.findings.len()).filter(|at| !is_explained(at)).map(|at| &review.findings[at]);
    let mut points: Vec<Point> = review.failures().map(on_message).collect();
    points.extend(review.causes.iter().map(|cause| on_cause(review, cause)));
    points.extend(review.audits.iter().filter_map(|audited| on_audit(review, audited)));
    let departing = unexplained.filter(|finding| finding.verdict != Verdict::Agrees);
    points.extend(departing.map(|finding| on_finding(review, finding)));
    points.extend(review.engineering_messages().filter(|message| message.level == Level::Warning).map(on_message));
    points
}

/// Of the `unreviewed` cases, which state no result, only the failures are raised.
pub fn comments(reviews: &[Review], unreviewed: &[Review], templates: &Templates) -> Result<Vec<Comment>, Message> {
    let failures = unreviewed.iter().map(|review| (review, review.failures().map(on_message).collect()));
    let mut comments = Vec::new();
    for (review, points) in reviews.iter().map(|review| (review, points(review))).chain(failures) {
        let case = if reviews.len() + unreviewed.len() > 1 {
            format!("{}: ", review.calculation.case.name)
        } else {
            String::new()
        };
        for Point { template, facts, cell, severity } in points {
            let text = format!("{case}{}", templates.paragraphs(template, &facts)?.join(" "));
            comments.push(Comment { cell, text, severity });
        }
    }
    Ok(comments)
}

/// The calculation with only the inputs that the submittal gives.
pub fn as_submitted(review: &Review) -> Calculation {
    let mut submitted = review.calculation.clone();
    submitted.case.values.retain(|_, given| given.origin != Origin::Default);
    submitted.used.retain(|key| submitted.case.values.contains_key(key));
    submitted
}

/// The defaults that were taken, in a sentence.
pub fn assumed(review: &Review) -> Option<String> {
    let calculation = &review.calculation;
    let defaults = calculation.inputs().filter(|input| input.origin == Origin::Default && input.key.is_engineering());
    let pair = |input: crate::calculation::InputRow| {
        let value = match input.value {
            Value::Number(number) => input.key.quantity().with_unit(&digits::as_typed(number), calculation.case.units),
            other => other.typed(),
        };
        format!("{}\u{a0}=\u{a0}{value}", input.key.name())
    };
    let pairs: Vec<String> = defaults.map(pair).collect();
    (!pairs.is_empty()).then(|| format!("Not submitted, and assumed for this review: {}.", pairs.join(", ")))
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
        "{}{}\n{}{}\n",
        terminal::inputs(&as_submitted(review)),
        assumed(review).map(|text| text.replace('\u{a0}', " ") + "\n").unwrap_or_default(),
        if rows.len() > 1 { format!("Stated values\n{}\n", terminal::table(&rows, "llrrlrl")) } else { String::new() },
        outcome(std::slice::from_ref(review), &[])
    );
    text.extend(review.causes.iter().map(|cause| format!("Cause ({}): {}\n", cause.code, cause.text)));
    text.extend(review.diagnosis.iter().chain(&review.notes).map(|message| message.paragraph() + "\n"));
    let _ = writeln!(text, "{}\n{NO_APPROVAL}", not_checked(review));
    text
}
