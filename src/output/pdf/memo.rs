//! The review memo: the verdict first, then stated against computed, the causes and the right working.

use super::Pdf;
use super::blocks::{Block, Column, Table};
use super::case_pages::{CasePages, inputs_table};
use super::compile::compile;
use super::document::{Document, Part, TitleBlock};
use super::spans;
use crate::calc::{Kind, Outline, Refusal, Var};
use crate::case::Case;
use crate::output::Imprint;
use crate::output::comments::{self, Comment};
use crate::review::{Finding, Review, Verdict};

const TITLE: &str = "Review of earth pressure calculations";

/// The steps behind what does not agree, from the first that departs.
fn working(review: &Review, outline: &Outline) -> Vec<Var> {
    let sheet = &review.calculation.sheet;
    let mut wanted = vec![false; sheet.entries().len()];
    let stated_rightly =
        |var: Var| review.findings.iter().any(|finding| finding.var == var && finding.verdict == Verdict::Agrees);
    review
        .findings
        .iter()
        .filter(|finding| finding.verdict != Verdict::Agrees)
        .map(|finding| finding.var)
        .for_each(|var| wanted[var.index()] = true);
    for (var, entry) in sheet.entries().rev() {
        match entry.value {
            _ if !wanted[var.index()] => {}
            Err(crate::calc::Absent::Refused(guard)) => wanted[guard.index()] = true,
            _ => entry.visit_operands(&mut |operand| wanted[operand.index()] |= !stated_rightly(operand)),
        }
    }
    sheet
        .entries()
        .filter(|(var, entry)| {
            wanted[var.index()]
                && outline.prints(*var)
                && (outline.number(*var).is_some() || matches!(entry.kind, Kind::Guard { .. }))
        })
        .map(|(var, _)| var)
        .collect()
}

fn findings_table(review: &Review) -> Block {
    let row = |finding: &Finding| {
        let cells = [
            &finding.name,
            &finding.key,
            &finding.cell,
            &comments::stated(finding),
            &comments::computed(finding),
            &finding.unit,
            &comments::difference(finding),
        ];
        let verdict = spans::verbatim(&comments::verdict(finding));
        cells
            .map(|cell| spans::verbatim(cell))
            .into_iter()
            .chain([if finding.verdict == Verdict::Agrees { verdict } else { spans::strong(verdict) }])
            .collect()
    };
    let (text, numbers) = (Column::text, Column::numbers);
    let columns = vec![
        text("Quantity", 3.4),
        text("Key", 2.0),
        text("Cell", 1.7),
        numbers("Stated", 1.25),
        numbers("Computed", 1.4),
        text("Unit", 0.95),
        numbers("Off by", 1.15),
        text("Verdict", 2.55),
    ];
    let marked = review
        .findings
        .iter()
        .enumerate()
        .filter(|(_, finding)| finding.verdict == Verdict::Differs)
        .map(|(index, _)| index)
        .collect();
    Block::table(Table { columns, rows: review.findings.iter().map(row).collect(), marked, ..Table::default() })
}

pub fn memo(imprint: &Imprint, reviews: &[Review], comments: &[Comment], attached: bool) -> Result<Pdf, Refusal> {
    let templates = &imprint.style.templates;
    let outlines: Vec<Outline> = reviews.iter().map(|review| Outline::of(&review.calculation.sheet)).collect();
    let workings: Vec<Vec<Var>> =
        reviews.iter().zip(&outlines).map(|(review, outline)| working(review, outline)).collect();
    let cited = reviews
        .iter()
        .zip(&workings)
        .flat_map(|(review, vars)| vars.iter().flat_map(|var| review.calculation.sheet[*var].def.source.works()));
    let references = templates.references(cited.map(|(work, _)| work))?;

    let mut lines = vec![spans::strong(spans::verbatim(&comments::summary(reviews)))];
    let named = |review: &Review, text: &str| {
        if reviews.len() > 1 { format!("{}: {text}", review.calculation.case.name) } else { text.to_owned() }
    };
    for review in reviews {
        lines.extend(
            review
                .causes
                .iter()
                .map(|cause| cause.text.clone())
                .chain(review.diagnosis.iter().map(|message| message.paragraph()))
                .map(|text| spans::verbatim(&named(review, &text))),
        );
    }
    let tone = if reviews.iter().all(Review::passes) { "good" } else { "error" };
    let mut blocks = vec![Block::Title { text: TITLE.to_owned() }, Block::Callout { tone, lines }];
    blocks.extend(
        templates
            .paragraphs("review", &serde_json::json!({"attached": attached, "typed": imprint.source.is_none()}))?
            .iter()
            .map(|text| Block::paragraph(text)),
    );

    for (index, review) in reviews.iter().enumerate() {
        if reviews.len() > 1 {
            blocks.push(Block::Heading {
                level: 1,
                number: format!("Case {}", index + 1),
                text: spans::verbatim(&review.calculation.case.name),
                anchor: None,
            });
        }
        blocks.extend([
            Block::section("", "Stated against computed"),
            findings_table(review),
            Block::Footnote { text: spans::verbatim(&comments::not_checked(review)) },
        ]);
        blocks.extend([Block::section("", "Inputs, as submitted"), inputs_table(&review.calculation)]);
        if review.engineering_messages().next().is_some() {
            blocks.push(Block::section("", "Engineering advice, apart from the arithmetic"));
            blocks.extend(Block::callouts(review.engineering_messages()));
        }
        let pages = CasePages {
            calculation: &review.calculation,
            outline: &outlines[index],
            references: &references,
            templates,
            index,
        };
        if !workings[index].is_empty() {
            blocks.push(Block::section("", "The right working for what does not agree"));
            blocks.extend(workings[index].iter().filter_map(|var| pages.entry(*var)));
        }
    }
    if !comments.is_empty() {
        let row = |(number, comment): (usize, &Comment)| {
            [&number.to_string(), &comment.cell, &comment.text, comment.severity].map(spans::verbatim).to_vec()
        };
        let columns = vec![
            Column::text("No.", 0.5),
            Column::text("Cell", 1.5),
            Column::text("Comment", 9.0),
            Column::text("Severity", 1.15),
        ];
        blocks.extend([
            Block::section("", "Comments"),
            Block::table(Table { columns, rows: (1..).zip(comments).map(row).collect(), ..Table::default() }),
        ]);
    }
    if references.entries().next().is_some() {
        blocks.extend([
            Block::section("", "References"),
            Block::References { entries: references.entries().map(str::to_owned).collect() },
        ]);
    }
    // The memo is the reviewer's: the designer's firm and names do not belong in its title block.
    let cases: Vec<&Case> = reviews.iter().map(|review| &review.calculation.case).collect();
    let submitted = TitleBlock::of(imprint, &cases, "Review".to_owned());
    let title_block = TitleBlock {
        firm: imprint.style.firm.clone(),
        calculated: imprint.date.to_string(),
        checked: String::new(),
        ..submitted
    };
    let date = (imprint.date.year(), imprint.date.month(), imprint.date.day());
    compile(
        &Document { date, ..Document::new(imprint, cases[0], TITLE, vec![Part { title_block, blocks }]) },
        imprint.style,
        &cases,
        &|| None,
    )
}
