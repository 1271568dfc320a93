//! Writes "2 of 5" once the pages are laid out, over the text of a template's link to `sheet:`.
//!
//! Typst would need a second layout to count the pages, and cannot count those of the other pieces of a large package.

use typst::layout::{Em, Frame, FrameItem};
use typst::model::Destination;
use typst::syntax::Span;
use typst::text::{Glyph, TextItem};
use typst_layout::Page;

const LINK: &str = "sheet:";

pub fn write(pages: &mut [Page]) {
    let count = pages.len();
    for (number, page) in (1..).zip(pages) {
        write_in(&mut page.frame, &format!("{number} of {count}"));
    }
}

fn is_link(item: &FrameItem) -> bool {
    matches!(item, FrameItem::Link(Destination::Url(url), _) if url.as_str() == LINK)
}

fn has_link(frame: &Frame) -> bool {
    frame
        .items()
        .any(|(_, item)| if let FrameItem::Group(group) = item { has_link(&group.frame) } else { is_link(item) })
}

fn write_in(frame: &mut Frame, words: &str) {
    // A frame is copied when it is changed, so most are left alone.
    if !has_link(frame) {
        return;
    }
    // A link comes straight after its text.
    let precedes_link: Vec<bool> = frame.items().skip(1).map(|(_, item)| is_link(item)).collect();
    let mut precedes_link = precedes_link.into_iter();
    frame.retain(|item| {
        match (precedes_link.next(), &mut *item) {
            (_, FrameItem::Group(group)) => write_in(&mut group.frame, words),
            (Some(true), FrameItem::Text(text)) => retype(text, words),
            _ => {}
        }
        !is_link(item)
    });
}

/// Digits and the word "of" need no shaping.
fn retype(text: &mut TextItem, words: &str) {
    let glyph = |(at, letter): (u16, char)| {
        let id = text.font.ttf().glyph_index(letter)?.0;
        let (x_advance, none) = (text.font.x_advance(id)?, Em::zero());
        let span = (Span::detached(), 0);
        Some(Glyph { id, x_advance, x_offset: none, y_advance: none, y_offset: none, range: at..at + 1, span })
    };
    text.glyphs = (0..).zip(words.chars()).filter_map(glyph).collect();
    text.text = words.into();
}
