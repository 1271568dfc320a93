//! A whole document: runs of sheets, each under its own title block.

use serde::Serialize;

use super::blocks::Block;
use super::tail;
use crate::case::{Case, Key};
use crate::output::Imprint;
use crate::output::style::Paper;

#[derive(Serialize)]
pub struct Document<Parts = Vec<Part>> {
    pub title: String,
    pub paper: &'static str,
    pub colour: String,
    pub address: String,
    /// The format of the file `logo`, if there is one.
    pub logo: Option<&'static str>,
    pub footer: String,
    /// The name under which the file `attachment` is attached.
    pub attachment: Option<String>,
    /// Year, month and day.
    pub date: (i16, i8, i8),
    pub parts: Parts,
}

#[derive(Serialize)]
pub struct Part {
    pub title_block: TitleBlock,
    pub blocks: Vec<Block>,
    /// How many of the last blocks stay on one sheet. `Document::new` works it out.
    pub tail: usize,
}

impl Part {
    pub fn new(title_block: TitleBlock, blocks: Vec<Block>) -> Self {
        Self { title_block, blocks, tail: 0 }
    }
}

#[derive(Default, Serialize)]
pub struct TitleBlock {
    pub firm: String,
    pub project: String,
    pub project_no: String,
    pub case: String,
    pub revision: String,
    pub calculated: String,
    /// Empty if nobody has checked it.
    pub checked: String,
}

impl TitleBlock {
    /// What the cases have in common.
    pub fn of(imprint: &Imprint, cases: &[&Case], name: String) -> Self {
        let item = |key| common(imprint, cases, key);
        let joined =
            |keys: [Key; 2]| keys.map(item).into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join(", ");
        Self {
            firm: item(Key::Firm),
            project: item(Key::Project),
            project_no: item(Key::ProjectNo),
            case: name,
            revision: item(Key::Revision),
            calculated: joined([Key::CalcBy, Key::CalcDate]),
            checked: if item(Key::CheckedBy).is_empty() {
                String::new()
            } else {
                joined([Key::CheckedBy, Key::CheckedDate])
            },
        }
    }
}

/// An item of the title block, if all the cases agree on it.
pub fn common(imprint: &Imprint, cases: &[&Case], key: Key) -> String {
    let mut items = cases.iter().map(|case| imprint.title_item(case, key));
    items.next().filter(|first| items.all(|other| other == *first)).unwrap_or_default()
}

impl Document {
    /// The same, with only some of its parts.
    pub fn with_parts<'a>(&self, parts: &'a [Part]) -> Document<&'a [Part]> {
        let Self { title, paper, colour, address, logo, footer, attachment, date, .. } = self;
        let [title, colour, address, footer] = [title, colour, address, footer].map(String::clone);
        Document {
            title,
            paper,
            colour,
            address,
            logo: *logo,
            footer,
            attachment: attachment.clone(),
            date: *date,
            parts,
        }
    }

    pub fn new(imprint: &Imprint, first: &Case, title: &str, mut parts: Vec<Part>) -> Self {
        parts.iter_mut().for_each(|part| part.tail = tail::length(&part.blocks));
        let (style, date) = (imprint.style, imprint.file_date(Some(first)));
        Self {
            title: title.to_owned(),
            paper: if style.paper_for(first.units) == Paper::A4 { "a4" } else { "us-letter" },
            colour: format!("#{:06x}", style.colour),
            address: style.address.clone(),
            logo: style.logo.as_ref().map(|logo| logo.format),
            footer: imprint.provenance(),
            attachment: None,
            date: (date.year(), date.month(), date.day()),
            parts,
        }
    }
}
