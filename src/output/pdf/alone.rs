//! Working that belongs to no wall: its messages, its sections and its references.

use super::Pdf;
use super::blocks::Block;
use super::case_pages::CasePages;
use super::compile::compile;
use super::document::{Document, Part, TitleBlock};
use crate::Calculation;
use crate::calc::{Outline, Refusal};
use crate::output::Imprint;

pub fn alone(imprint: &Imprint, title: &str, calculation: &Calculation) -> Result<Pdf, Refusal> {
    let (templates, sheet, cases) = (&imprint.style.templates, &calculation.sheet, [&calculation.case]);
    let outline = Outline::of(sheet);
    let references = templates.references(outline.citations(sheet))?;
    let pages = CasePages { calculation, outline: &outline, references: &references, templates, index: 0 };
    let mut blocks = vec![Block::Title { text: title.to_owned() }];
    blocks.extend(Block::callouts(sheet.messages.iter()));
    blocks.extend(pages.working(0, 0)?);
    blocks.push(Block::section("", "References"));
    blocks.push(Block::References { entries: references.entries().map(str::to_owned).collect() });
    let part = Part::new(TitleBlock::of(imprint, &cases, String::new()), blocks);
    compile(&Document::new(imprint, cases[0], title, vec![part]), imprint.style, &cases, &|| None)
}
