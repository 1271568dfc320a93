//! The calculation package: for several cases a cover, contents and table first; the references last.

use rayon::prelude::*;

use super::Pdf;
use super::blocks::{Block, Column, Table};
use super::case_pages::CasePages;
use super::compile::compile;
use super::document::{Document, Part, TitleBlock, common};
use super::sealed;
use super::spans::{self, Span};
use crate::Calculation;
use crate::calc::{Message, Refusal};
use crate::case::{Case, Key};
use crate::output::cases::{self, Listing};
use crate::output::{Package, Printed, title};

/// Messages about the reading past this many follow the table of cases, so that they do not push it off its sheet.
const MOST_ABOVE_TABLE: usize = 6;

/// `workbook` is asked for only when typst needs it, so that it can be written meanwhile.
pub fn package(package: &Package, workbook: &(dyn Fn() -> Option<Vec<u8>> + Sync)) -> Result<Pdf, Refusal> {
    let document = Document { attachment: Some(format!("{}-calc.xlsx", package.name)), ..document(package)? };
    compile(
        &document,
        package.imprint.style,
        &package.calculations.iter().map(|calculation| &calculation.case).collect::<Vec<_>>(),
        workbook,
    )
}

pub fn document(package: &Package) -> Result<Document, Message> {
    let (imprint, whole) = (package.imprint, package.calculations);
    let calculations = &*Calculation::all_shown(whole);
    let package = &Package { calculations, part: package.part.clone(), ..*package };
    let cases: Vec<&Case> = calculations.iter().map(|calculation| &calculation.case).collect();
    let has_front = package.cover || package.summary_only || calculations.len() > 1;
    let mut parts: Vec<Part> = has_front.then(|| front(package, &cases)).into_iter().collect();
    if !package.summary_only {
        let templates = &imprint.style.templates;
        let printed = package.extent.of_each(whole);
        let references = templates.references(printed.iter().flat_map(Printed::citations))?;
        let part = |index: usize| {
            let case = cases[index];
            let heading = match has_front {
                true => Block::Heading {
                    level: 1,
                    number: format!("Case {}", index + 1),
                    text: spans::verbatim(&case.name),
                    anchor: Some(format!("case-{index}")),
                },
                false => Block::Title { text: title(calculations).to_owned() },
            };
            let pages = CasePages {
                calculation: &printed[index].calculation,
                outline: &printed[index].outline,
                references: &references,
                templates,
                index,
            };
            let name = if has_front || case.both_signs || package.part.is_some() {
                case.name.clone()
            } else {
                case.text(Key::Case).to_owned()
            };
            let blocks = match printed[index].follows {
                Some(worked) => pages.results_alone(worked, &calculations[worked]),
                None => pages.blocks()?,
            };
            Ok(Part::new(TitleBlock::of(imprint, &[case], name), [heading].into_iter().chain(blocks).collect()))
        };
        let of_cases: Result<Vec<Part>, Message> = if cases.len() > 1 {
            (0..cases.len()).into_par_iter().map(part).collect()
        } else {
            part(0).map(|part| vec![part])
        };
        parts.extend(of_cases?);
        // They end the last case that is worked: a sheet of results has no room for them, and cites nothing.
        let last_worked = printed.iter().rposition(|case| case.follows.is_none()).unwrap_or(0) + usize::from(has_front);
        if let Some(last) = parts.get_mut(last_worked).filter(|_| references.entries().next().is_some()) {
            let heading = Block::Heading {
                level: if has_front { 1 } else { 2 },
                number: String::new(),
                text: spans::verbatim("References"),
                anchor: Some("references".to_owned()),
            };
            last.blocks
                .extend([heading, Block::References { entries: references.entries().map(str::to_owned).collect() }]);
        }
    }
    Ok(Document::new(imprint, cases[0], title(calculations), parts))
}

fn front(package: &Package, cases: &[&Case]) -> Part {
    let item = |key: Key| (key.input().label, common(package.imprint, cases, key));
    let count = if cases.len() == 1 { "1 case".to_owned() } else { format!("{} cases", cases.len()) };
    let scope = package
        .part
        .as_ref()
        .filter(|part| !part.is_empty())
        .map_or_else(|| count.clone(), |part| format!("{part}: {count}"));
    let keys = [
        Key::Project,
        Key::ProjectNo,
        Key::Client,
        Key::Revision,
        Key::CalcBy,
        Key::CalcDate,
        Key::CheckedBy,
        Key::CheckedDate,
    ];
    let rows =
        keys.map(item).into_iter().filter(|(_, text)| !text.is_empty()).chain([("Contains", scope.clone())]).collect();
    let mut blocks = if package.summary_only {
        vec![Block::Title { text: title(package.calculations).to_owned() }]
    } else {
        vec![Block::Cover { title: title(package.calculations).to_owned(), rows }]
    };
    let reading: Vec<Message> = cases::about_reading(package.calculations).iter().map(sealed::message).collect();
    let (first, later) = reading.split_at(reading.len().min(MOST_ABOVE_TABLE));
    blocks.extend(Block::callouts(first.iter()));
    blocks.push(Block::Heading {
        level: 1,
        number: String::new(),
        text: spans::verbatim("Table of cases"),
        anchor: None,
    });
    blocks.extend(
        cases::verdict(package.calculations).map(|verdict| Block::Paragraph { text: spans::verbatim(&verdict) }),
    );

    let listing = Listing::of(package.calculations);
    let headings = listing.headings();
    let column =
        |(index, heading): (usize, &String)| match index.checked_sub(1).and_then(|index| listing.columns.get(index)) {
            Some(column) => Column::numbers(
                &heading.replacen(" (", "\n(", 1),
                if column.quantity.depends_on_system() && column.symbol.len() > 1 { 1.35 } else { 0.85 }
                    + if listing.units.is_none() { 0.5 } else { 0.0 },
            ),
            None => Column::text(heading, if listing.has_checks && index + 2 == headings.len() { 3.2 } else { 2.3 }),
        };
    let row = |index: usize| {
        let mut cells: Vec<_> = listing.row(index).iter().map(|cell| spans::verbatim(cell)).collect();
        if !package.summary_only {
            cells[0] =
                vec![Span::Link { to: format!("case-{index}"), text: format!("{}  {}", index + 1, cases[index].name) }];
        }
        if listing.governing == Some(index) { cells.into_iter().map(spans::strong).collect() } else { cells }
    };
    let fails = |index: &usize| !package.calculations[*index].is_satisfactory();
    let table = Table {
        columns: headings.iter().enumerate().map(column).collect(),
        rows: (0..cases.len()).map(row).collect(),
        marked: (0..cases.len()).filter(|index| listing.governing == Some(*index) || fails(index)).collect(),
        failed: (0..cases.len()).filter(fails).collect(),
        ..Table::default()
    };
    blocks.push(Block::table(table));
    blocks.extend(listing.footnotes().iter().map(|note| Block::Footnote { text: spans::of_prose(note) }));
    blocks.extend(Block::callouts(later.iter()));
    if package.summary_only {
        let overridden = "Some inputs were overridden on the command line. They are not those of the workbook.";
        let scope = "This summary shows no working, and only the warnings about reading the inputs. Each case's own package has the rest.";
        let notes = cases.iter().any(|case| case.overridden).then_some(overridden).into_iter().chain([scope]);
        blocks.extend(notes.map(|note| Block::Footnote { text: spans::verbatim(note) }));
    } else {
        blocks.push(Block::Contents);
    }
    Part::new(TitleBlock::of(package.imprint, cases, scope), blocks)
}
