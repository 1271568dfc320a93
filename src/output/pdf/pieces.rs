//! Lays out a package of many cases one case at a time, and joins the pages.
//!
//! Typst remembers all that it has worked out for a document until that is finished, which is many times the size of
//! the pages. Only the built-in layout is parted: a firm's own may look at the whole document.

use rayon::prelude::*;
use serde::Serialize;
use typst::foundations::Content;
use typst::introspection::{Location, Tag};
use typst::layout::{Frame, FrameItem};
use typst::model::{Document as _, HeadingElem};
use typst::pdf::AttachElem;
use typst_layout::{Page, PagedDocument};

use super::blocks::Block;
use super::document::{Document, Part};
use crate::calc::Refusal;

/// Up to this many parts the contents list their sections too, which typst must find for itself.
const MOST_PARTS_WHOLE: usize = 3;

/// The data of one run of typst.
#[derive(Serialize)]
pub struct Piece<'a> {
    #[serde(flatten)]
    document: Document<&'a [Part]>,
    /// The headings of the other pieces, each with the number of its sheet.
    contents: Option<Vec<(&'a Block, usize)>>,
}

pub type LayOut<'a> = dyn Fn(&Piece) -> Result<PagedDocument, Refusal> + Sync + 'a;

impl<'a> Piece<'a> {
    pub fn whole(document: &'a Document) -> Self {
        Self { document: document.with_parts(&document.parts), contents: None }
    }

    pub fn parts(&self) -> usize {
        self.document.parts.len()
    }
}

pub fn is_worth_parting(document: &Document) -> bool {
    document.parts.len() > MOST_PARTS_WHOLE
}

pub fn lay_out(document: &Document, lay_out: &LayOut) -> Result<PagedDocument, Refusal> {
    let (front, cases) = document.parts.split_at(1);
    let pages_of = |(index, part): (usize, &Part)| {
        let document = Document { attachment: None, ..document.with_parts(std::slice::from_ref(part)) };
        let laid_out = lay_out(&Piece { document, contents: None })?;
        let mut pages = laid_out.pages().to_vec();
        drop(laid_out);
        // What the cases share, such as the shapes of words, is used again before it grows this old.
        comemo::evict(rayon::current_num_threads());
        pages.iter_mut().for_each(|page| keep_landmarks(&mut page.frame, index + 1));
        Ok(pages)
    };
    let of_cases: Vec<Vec<Page>> = cases.par_iter().enumerate().map(pages_of).collect::<Result<_, Refusal>>()?;

    // The contents count their own sheets too, and take as many whatever their numbers are.
    let front_of = |own_sheets: usize| {
        let contents = Some(contents(cases, &of_cases, own_sheets));
        lay_out(&Piece { document: document.with_parts(front), contents })
    };
    let front = front_of(front_of(0)?.pages().len())?;
    let mut pages: Vec<Page> = front.pages().iter().cloned().chain(of_cases.into_iter().flatten()).collect();
    (1..).zip(&mut pages).for_each(|(number, page)| page.number = number);
    Ok(PagedDocument::new(pages.into(), front.info().clone()))
}

fn contents<'a>(parts: &'a [Part], pages: &[Vec<Page>], mut before: usize) -> Vec<(&'a Block, usize)> {
    let mut entries = Vec::new();
    for (part, pages) in parts.iter().zip(pages) {
        for block in &part.blocks {
            if let Block::Heading { level: 1, anchor: Some(anchor), .. } = block {
                let own = pages.iter().position(|page| has_label(&page.frame, anchor));
                entries.extend(own.map(|own| (block, before + own + 1)));
            }
        }
        before += pages.len();
    }
    entries
}

fn has_label(frame: &Frame, name: &str) -> bool {
    frame.items().any(|(_, item)| match item {
        FrameItem::Group(group) => has_label(&group.frame, name),
        FrameItem::Tag(Tag::Start(element, _)) => element.label().is_some_and(|label| *label.resolve() == *name),
        _ => false,
    })
}

/// Whether a link, a bookmark or the PDF itself will look for it.
fn is_landmark(element: &Content) -> bool {
    element.label().is_some() || element.is::<HeadingElem>() || element.is::<AttachElem>()
}

fn has_tags(frame: &Frame) -> bool {
    frame.items().any(|(_, item)| match item {
        FrameItem::Group(group) => has_tags(&group.frame),
        other => matches!(other, FrameItem::Tag(_)),
    })
}

/// Lets go of the other elements. Typst tells equal headings apart only within one run, so each `piece` marks its own.
fn keep_landmarks(frame: &mut Frame, piece: usize) {
    if !has_tags(frame) {
        return;
    }
    frame.retain(|item| match item {
        FrameItem::Group(group) => {
            keep_landmarks(&mut group.frame, piece);
            true
        }
        FrameItem::Tag(Tag::Start(element, _)) if is_landmark(element) => {
            element.location().map(|own: Location| element.set_location(own.variant(piece))).is_some()
        }
        FrameItem::Tag(_) => false,
        _ => true,
    });
    // A copy has no spare room. While `roomy` shares the old list, `clear` starts a new one.
    let roomy = frame.clone();
    frame.clear();
    frame.push_multiple(roomy.items().cloned());
}
