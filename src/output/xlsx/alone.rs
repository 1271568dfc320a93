//! The tables and plots of working that belongs to no wall, with its messages.

use std::collections::BTreeMap;

use super::case_sheets::Scribe;
use super::live::{INPUTS_CHANGED, Live};
use super::{Book, Written, exhibits, fault};
use crate::Calculation;
use crate::calc::{Message, Outline};
use crate::output::Imprint;

pub fn alone(imprint: &Imprint, calculation: &Calculation) -> Result<Vec<u8>, Message> {
    let (sheet, mut book) = (&calculation.sheet, Book::new(imprint, &calculation.case));
    let (outline, references) = (&Outline::of(sheet), &imprint.style.templates.references(std::iter::empty())?);
    let mut scribe =
        Scribe { calculation, sheet, outline, references, live: Live::of(calculation), names: BTreeMap::new() };
    write(&mut book, &mut scribe).and_then(|()| book.finish(imprint.date)).map_err(fault)
}

fn write(book: &mut Book, scribe: &mut Scribe) -> Written {
    let mut page = exhibits::write(book, "Tables", scribe)?;
    if !scribe.sheet.messages.is_empty() {
        page.group("Warnings and notes")?;
    }
    for message in &scribe.sheet.messages {
        let place = message.place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default();
        page.paragraph(&(place + &message.paragraph()))?;
    }
    book.add(page)?;
    // It has no inputs to change.
    book.workbook.define_name(INPUTS_CHANGED, "=0").map(drop)
}
