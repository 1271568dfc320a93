//! Every step of a case, numbered as in the package, with its formula in words and its source.

use super::case_sheets::Scribe;
use super::page::Page;
use super::{Book, Written};
use crate::calc::{Kind, Var};
use crate::input::own_form::{self, HEADINGS};
use crate::output::notation::text;

const WIDTHS: [f64; 8] = [7.0, 38.0, 11.0, 16.0, 10.0, 62.0, 20.0, 30.0];

pub fn write(book: &Book, name: &str, scribe: &mut Scribe) -> Written<Page> {
    let sheet = scribe.sheet;
    let mut page = book.page(name, "Steps", Some(own_form::Kind::Steps), &WIDTHS)?;
    page.sheet.set_landscape();
    page.headings(
        &["No.", "Step", HEADINGS[0], HEADINGS[1], HEADINGS[2], "Formula (angles in degrees)", "Source", HEADINGS[3]],
        |column| column == 3,
    )?;
    page.freeze()?;
    for section in &sheet.sections {
        let vars: Vec<Var> = section.entries().filter(|var| scribe.shows(*var)).collect();
        rows(&mut page, scribe, &section.title, &vars)?;
    }
    let defaulted: Vec<Var> = sheet
        .entries()
        .filter(|(var, _)| scribe.shows(*var) && scribe.live.needs_own_cell(*var))
        .map(|(var, _)| var)
        .collect();
    rows(&mut page, scribe, "Inputs that have a default or may be in words, as they are used", &defaulted)?;
    Ok(page)
}

fn rows(page: &mut Page, scribe: &mut Scribe, title: &str, vars: &[Var]) -> Written {
    if !vars.is_empty() {
        page.group(title)?;
    }
    for &var in vars {
        let entry = &scribe.sheet[var];
        if let Some(number) = scribe.outline.number(var) {
            page.aside(0, &format!("({number})"))?;
        }
        page.plain(1, &entry.def.name)?;
        page.symbol(2, &entry.def.symbol)?;
        scribe.value(page, 3, var, false)?;
        page.plain(4, entry.def.quantity.unit(scribe.sheet.units))?;
        definition(page, 5, scribe, var)?;
        page.aside(6, &scribe.references.cite(entry.def.source))?;
        page.aside(7, &scribe.live.name(var))?;
        page.next_row();
    }
    Ok(())
}

/// The formula in words. A found value is marked as fixed.
pub fn definition(page: &mut Page, column: u16, scribe: &Scribe, var: Var) -> Written {
    let definition = text::definition(scribe.sheet, var);
    let mark = if matches!(scribe.sheet[var].kind, Kind::Found { .. }) { "Fixed: " } else { "" };
    page.aside(column, &format!("{mark}{definition}"))
}
