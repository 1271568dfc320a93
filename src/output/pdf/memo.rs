//! The review memo: the verdict first, then stated against computed, the causes and the right working.

use super::Pdf;
use super::blocks::{Block, Column, Spans, TEXT_WIDTH, Table};
use super::case_pages::CasePages;
use super::compile::compile;
use super::document::{Document, Part, TitleBlock};
use super::inputs::{grades, inputs_table};
use super::{formulas, spans};
use crate::calc::{Kind, Level, Outline, Refusal, Var};
use crate::case::Case;
use crate::output::Imprint;
use crate::output::comments::{self, Comment};
use crate::review::{Audited, Finding, Formula, Review, Verdict};

const TITLE: &str = "Review of earth pressure calculations";
/// Of a table's cell, both sides together, in points.
const PADDING: f64 = 7.0;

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

/// The width in points of a column that holds each text on one line, up to `most`.
fn width_for<'a>(texts: impl Iterator<Item = &'a str>, least: f64, most: f64) -> f64 {
    let width = |text: &str| 9.0 * 1.03 * text.chars().map(super::fonts::advance).sum::<f64>() + PADDING;
    texts.map(width).fold(least, f64::max).min(most)
}

/// The text with a new line wherever one word would run out of its column, as a long key or sheet name can.
fn broken(text: &str, width: f64) -> Spans {
    let (mut lines, mut word) = (String::new(), String::new());
    for c in text.chars() {
        word.push(c);
        if c == ' ' {
            word.clear();
        } else if width_for([word.as_str()].into_iter(), 0.0, f64::MAX) > width + 1e-6 {
            lines.push(' ');
            word = c.to_string();
        }
        lines.push(c);
    }
    spans::verbatim(&lines)
}

/// The sheet on which all the stated cells are, if there is just one.
fn only_sheet(review: &Review) -> Option<&str> {
    let mut sheets = review.findings.iter().filter_map(|finding| Some(finding.cell.rsplit_once('!')?.0));
    sheets.next().filter(|first| sheets.all(|sheet| sheet == *first))
}

fn findings_table(review: &Review) -> Block {
    let sheet = only_sheet(review);
    let address =
        |cell: &str| cell.rsplit_once('!').filter(|_| sheet.is_some()).map_or(cell, |(_, address)| address).to_owned();
    let texts = |finding: &Finding| {
        [
            finding.key.clone(),
            address(comments::cell(finding)),
            comments::stated(finding),
            comments::computed(finding),
            finding.unit.clone(),
            comments::difference(finding),
        ]
    };
    let texts: Vec<[String; 6]> = review.findings.iter().map(texts).collect();
    // Each of these columns is as wide as its texts, and the names take what is left.
    let limits = [(26.0, 122.0), (28.0, 62.0), (36.0, 52.0), (50.0, 54.0), (27.0, 46.0), (36.0, 48.0)];
    let widths: [f64; 6] =
        std::array::from_fn(|at| width_for(texts.iter().map(|row| row[at].as_str()), limits[at].0, limits[at].1));
    let spare = TEXT_WIDTH - widths.iter().sum::<f64>();
    let verdict_width = (0.45 * spare).clamp(48.0, 98.0);
    let row = |(finding, texts): (&Finding, &[String; 6])| {
        let verdict = spans::verbatim(&comments::verdict(finding));
        let verdict = if finding.verdict == Verdict::Agrees { verdict } else { spans::strong(verdict) };
        let cells = texts.iter().zip(widths).map(|(text, width)| broken(text, width));
        [spans::verbatim(&finding.name)].into_iter().chain(cells).chain([verdict]).collect()
    };
    let (text, numbers) = (Column::text, Column::numbers);
    let columns = vec![
        text("Quantity", spare - verdict_width),
        text("Key", widths[0]),
        text("Cell", widths[1]),
        numbers("Stated", widths[2]),
        numbers("Computed", widths[3]),
        text("Unit", widths[4]),
        numbers("Off by", widths[5]),
        text("Verdict", verdict_width),
    ];
    let marked = review
        .findings
        .iter()
        .enumerate()
        .filter(|(_, finding)| finding.verdict == Verdict::Differs)
        .map(|(index, _)| index)
        .collect();
    let rows = review.findings.iter().zip(&texts).map(row).collect();
    let title = sheet.map(|sheet| format!("On the sheet {sheet}")).unwrap_or_default();
    Block::table(Table { title, columns, rows, marked, ..Table::default() })
}

/// The box that opens the memo. It is green only if values were checked, and nothing is wrong with them, the formulas or the wall.
fn opening(reviews: &[Review], unreviewed: &[Review]) -> Block {
    let mut lines = vec![spans::strong(spans::verbatim(&comments::outcome(reviews, unreviewed)))];
    for review in reviews.iter().chain(unreviewed) {
        let failures = review.failures().map(|message| message.text.clone());
        let causes = review.causes.iter().map(|cause| cause.text.clone());
        let texts = failures.chain(causes).chain(review.diagnosis.iter().map(|message| message.paragraph()));
        let case = if reviews.len() + unreviewed.len() > 1 {
            format!("{}: ", review.calculation.case.name)
        } else {
            String::new()
        };
        lines.extend(texts.map(|text| spans::verbatim(&format!("{case}{text}"))));
    }
    let is_in_doubt = |review: &Review| review.findings.is_empty() || review.audits.iter().any(Audited::is_raised);
    let tone = if !reviews.iter().chain(unreviewed).all(Review::is_satisfactory) {
        "error"
    } else if reviews.iter().any(is_in_doubt) {
        "warning"
    } else {
        "good"
    };
    Block::Callout { tone, lines }
}

fn findings(review: &Review) -> Vec<Block> {
    let mut blocks = vec![Block::section("", "Stated against computed")];
    blocks.extend((!review.findings.is_empty()).then(|| findings_table(review)));
    let notes: Vec<Spans> = review.notes.iter().map(|note| spans::verbatim(&note.paragraph())).collect();
    blocks.extend((!notes.is_empty()).then_some(Block::Callout { tone: "note", lines: notes }));
    blocks.push(Block::Footnote { text: spans::verbatim(&comments::not_checked(review)) });
    blocks
}

/// `ours` has an entry for each of the review's audits.
fn audits(review: &Review, ours: &[Option<Formula>], pages: &CasePages) -> Vec<Block> {
    let mut blocks: Vec<Block> =
        (!review.audits.is_empty()).then(|| Block::section("", "The sheet's formulas")).into_iter().collect();
    for (audited, ours) in review.audits.iter().zip(ours) {
        blocks.push(formulas::message(&audited.audit));
        if let Some(Formula { wall, steps }) = ours {
            let pages = CasePages { calculation: wall, outline: &Outline::of(&wall.sheet), ..*pages };
            blocks.push(formulas::side_by_side(&audited.audit, &pages, steps));
        }
    }
    blocks
}

fn inputs_and_advice(review: &Review) -> Vec<Block> {
    let submitted = comments::as_submitted(review);
    let mut blocks = vec![Block::section("", "Inputs, as submitted"), inputs_table(&submitted)];
    blocks.extend(comments::assumed(review).map(|text| Block::Paragraph { text: spans::verbatim(&text) }));
    blocks.extend(grades(&submitted));
    let advice =
        review.engineering_messages().filter(|message| message.level != Level::Error || message.hint.is_some());
    if advice.clone().next().is_some() {
        blocks.push(Block::section("", "Engineering advice, apart from the arithmetic"));
        blocks.extend(Block::callouts(advice));
    }
    blocks
}

fn comments_table(comments: &[Comment]) -> Block {
    const CELLS: f64 = 78.0;
    let row = |(number, comment): (usize, &Comment)| {
        let [number, text, severity] = [&number.to_string(), &comment.text, comment.severity].map(spans::verbatim);
        vec![number, broken(&comment.cell, CELLS), text, severity]
    };
    let columns = vec![
        Column::text("No.", 24.0),
        Column::text("Cell", CELLS),
        Column::text("Comment", TEXT_WIDTH - 24.0 - CELLS - 48.0),
        Column::text("Severity", 48.0),
    ];
    Block::table(Table { columns, rows: (1..).zip(comments).map(row).collect(), ..Table::default() })
}

/// The `unreviewed` cases state no result.
pub fn memo(
    imprint: &Imprint,
    reviews: &[Review],
    unreviewed: &[Review],
    comments: &[Comment],
    attached: bool,
) -> Result<Pdf, Refusal> {
    let cases: Vec<&Case> = reviews.iter().map(|review| &review.calculation.case).collect();
    compile(&document(imprint, reviews, unreviewed, comments, attached)?, imprint.style, &cases, &|| None)
}

pub fn document(
    imprint: &Imprint,
    reviews: &[Review],
    unreviewed: &[Review],
    comments: &[Comment],
    attached: bool,
) -> Result<Document, Refusal> {
    let templates = &imprint.style.templates;
    let outlines: Vec<Outline> = reviews.iter().map(|review| Outline::of(&review.calculation.sheet)).collect();
    let workings: Vec<Vec<Var>> =
        reviews.iter().zip(&outlines).map(|(review, outline)| working(review, outline)).collect();
    let our_formulas: Vec<Vec<Option<Formula>>> = reviews.iter().map(Review::our_formulas).collect();
    let worked = reviews.iter().map(|review| &review.calculation).zip(&workings);
    let cited = (our_formulas.iter().flatten().flatten().map(|ours| (&ours.wall, &ours.steps)).chain(worked))
        .flat_map(|(wall, vars)| vars.iter().flat_map(|var| wall.sheet[*var].def.source.works()));
    let references = templates.references(cited.map(|(work, _)| work))?;

    let mut blocks = vec![Block::Title { text: TITLE.to_owned() }, opening(reviews, unreviewed)];
    let has_proofs =
        |review: &Review| !review.audits.is_empty() || review.findings.iter().any(|finding| finding.proof.is_some());
    let facts = serde_json::json!({
        "attached": attached, "typed": imprint.source.is_none(), "formulas": reviews.iter().any(has_proofs),
    });
    blocks.extend(templates.paragraphs("review", &facts)?.iter().map(|text| Block::paragraph(text)));

    for (index, review) in reviews.iter().enumerate() {
        if reviews.len() > 1 {
            blocks.push(Block::Heading {
                level: 1,
                number: format!("Case {}", index + 1),
                text: spans::verbatim(&review.calculation.case.name),
                anchor: None,
            });
        }
        let pages = CasePages {
            calculation: &review.calculation,
            outline: &outlines[index],
            references: &references,
            templates,
            index,
        };
        blocks.extend(findings(review));
        blocks.extend(audits(review, &our_formulas[index], &pages));
        blocks.extend(inputs_and_advice(review));
        if !workings[index].is_empty() {
            blocks.push(Block::section("", "The right working for what does not agree"));
            blocks.extend(workings[index].iter().filter_map(|var| pages.entry(*var)));
        }
    }
    if !comments.is_empty() {
        blocks.extend([Block::section("", "Comments"), comments_table(comments)]);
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
    Ok(Document { date, ..Document::new(imprint, cases[0], TITLE, vec![Part::new(title_block, blocks)]) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::pdf::spans::Span;

    fn review(more: &str) -> Review {
        let wall = "units=si phi=30 gamma=18 height=6 kh=0.05 section=cantilever base_width=4 toe=1 top_width=0.5 \
            stem_base=0.5 base_thickness=0.5 gamma_wall=24 Pa=108";
        let pairs: Vec<&str> = wall.split_whitespace().chain(more.split_whitespace()).collect();
        crate::review(&crate::cases(&pairs).unwrap()[0]).unwrap()
    }

    #[test]
    fn a_wall_that_slides_opens_in_red_though_its_values_agree() {
        for (friction, wanted) in [("base_mu=0.6", "good"), ("base_mu=0.4", "error")] {
            assert!(matches!(opening(&[review(friction)], &[]), Block::Callout { tone, .. } if tone == wanted));
        }
    }

    #[test]
    fn no_word_is_wider_than_its_column() {
        let review = review("base_mu=0.6 fs_overturning_den_seismic=123456789.12 load_inclination_seismic=0.4");
        let Block::Table(table) = findings_table(&review) else { panic!("no table") };
        for (cell, column) in table.rows.iter().flat_map(|row| row.iter().zip(&table.columns)) {
            let [Span::Text(text)] = &cell[..] else { continue };
            assert!(
                text.split(' ').all(|word| spans::lines(&spans::verbatim(word), 9.0, column.share - PADDING) == 1),
                "{text}"
            );
        }
    }
}
