//! Points the links at their targets once the pages are laid out, and has the sheets numbered.
//!
//! A template links to `anchor:NAME`, not to the label itself: typst would lay out all that holds such a link a second time.

use typst::foundations::Label;
use typst::introspection::Introspector;
use typst::layout::{Frame, FrameItem};
use typst::model::{Destination, Document};
use typst::utils::PicoStr;
use typst_layout::PagedDocument;

use super::sheet_numbers;

const SCHEME: &str = "anchor:";

/// Fails with the name of an anchor that labels nothing, or several things.
pub fn resolve(document: PagedDocument) -> Result<PagedDocument, String> {
    let mut pages = document.pages().to_vec();
    let (info, labels) = (document.info().clone(), document.introspector().clone());
    drop(document);
    sheet_numbers::write(&mut pages);
    let target = |name: &str| {
        let labelled = labels.query_label(Label::new(PicoStr::intern(name))?).ok()?;
        labelled.location().map(Destination::Location)
    };
    let mut dangling = None;
    let mut point = |destination: &mut Destination| {
        let Some(name) = anchor_of(destination) else { return };
        match target(name) {
            Some(found) => *destination = found,
            None => dangling = dangling.take().or_else(|| Some(name.to_owned())),
        }
    };
    pages.iter_mut().for_each(|page| resolve_in(&mut page.frame, &mut point));
    dangling.map_or_else(|| Ok(PagedDocument::new(pages.into(), info)), Err)
}

fn anchor_of(destination: &Destination) -> Option<&str> {
    match destination {
        Destination::Url(url) => url.strip_prefix(SCHEME),
        _ => None,
    }
}

fn has_anchor(frame: &Frame) -> bool {
    frame.items().any(|(_, item)| match item {
        FrameItem::Group(group) => has_anchor(&group.frame),
        FrameItem::Link(destination, _) => anchor_of(destination).is_some(),
        _ => false,
    })
}

fn resolve_in(frame: &mut Frame, point: &mut impl FnMut(&mut Destination)) {
    // A frame is copied when it is changed, so most are left alone.
    if !has_anchor(frame) {
        return;
    }
    frame.retain(|item| {
        match item {
            FrameItem::Group(group) => resolve_in(&mut group.frame, point),
            FrameItem::Link(destination, _) => point(destination),
            _ => {}
        }
        true
    });
}
