//! The sheets of one case, and the names by which their formulas find each other.

use std::collections::BTreeMap;

use rust_xlsxwriter::Format;

use super::live::Live;
use super::page::Page;
use super::{Book, Written, exhibits, form, steps};
use crate::Calculation;
use crate::calc::{Kind, Outline, Quantity, Sheet, Var};
use crate::case::Key;
use crate::output::Imprint;
use crate::output::templates::References;

/// What the writers of one case's sheets share.
pub struct Scribe<'a> {
    pub calculation: &'a Calculation,
    pub sheet: &'a Sheet,
    pub outline: &'a Outline,
    pub references: &'a References,
    pub live: Live<'a>,
    /// Each defined name with its cells.
    pub names: BTreeMap<String, String>,
}

pub struct CaseSheets {
    pages: Vec<Page>,
    names: BTreeMap<String, String>,
}

impl Scribe<'_> {
    pub fn define(&mut self, name: &str, page: &Page, column: u16) {
        self.names.insert(name.to_owned(), page.reference(page.row, column));
    }

    /// Whether the workbook has a cell for an entry. On an empty form no search has been run, so nothing rests on one.
    pub fn shows(&self, var: Var) -> bool {
        self.outline.keeps(var) && !(self.calculation.case.is_empty_form() && self.live.rests_on_search(var))
    }

    /// Whether the formulas use an input.
    pub fn is_live(&self, key: Key) -> bool {
        self.sheet.input_named(key.name()).is_some_and(|var| self.outline.keeps(var))
    }

    /// Whether it is live, and a change to it needs no other steps.
    pub fn follows(&self, key: Key) -> bool {
        self.is_live(key) && self.sheet.input_named(key.name()).is_some_and(|var| !self.sheet.pinned.contains(&var))
    }

    pub fn number_format(&self, page: &Page, var: Var) -> Format {
        let entry = &self.sheet[var];
        let more = if entry.def.digits > 5 { 2 } else { 0 };
        let decimals = match (entry.def.quantity, entry.value) {
            (Quantity::Ratio | Quantity::Acceleration | Quantity::WaveNumber, _) => 4 + more,
            (Quantity::Angle, _) => 2 + more,
            (Quantity::Length | Quantity::Area, _) => 3,
            (_, Ok(value)) if value.abs() >= 1000.0 => 1,
            (_, Ok(value)) if value != 0.0 && value.abs() < 0.1 => 4,
            _ => 2,
        };
        // A reason in words is longer than a number.
        page.formats.number(decimals).set_shrink()
    }

    /// Writes an entry's value: its formula where it first appears, and a link to that cell elsewhere.
    pub fn value(&mut self, page: &mut Page, column: u16, var: Var, strong: bool) -> Written {
        let (name, format) = (self.live.name(var), self.number_format(page, var));
        let format = if strong { format.set_bold() } else { format };
        let is_home = !self.names.contains_key(&name) && !matches!(self.sheet[var].kind, Kind::Constant);
        page.formula(
            column,
            &if is_home { self.live.formula(var, self.outline) } else { name.clone() },
            self.live.saved(var),
            &format,
        )?;
        if is_home {
            self.define(&name, page, column);
        }
        Ok(())
    }
}

impl CaseSheets {
    pub fn write(
        book: &mut Book,
        imprint: &Imprint,
        calculation: &Calculation,
        outline: &Outline,
        references: &References,
        several: bool,
    ) -> Written<Self> {
        let sheet = &calculation.sheet;
        let mut scribe =
            Scribe { calculation, sheet, outline, references, live: Live::of(calculation), names: BTreeMap::new() };
        let name = book.sheet_name(&calculation.case.name, "");
        let further = |book: &mut Book, word: &str| {
            if several {
                book.sheet_name(&name, &format!(" {}", word.to_lowercase()))
            } else {
                book.sheet_name(word, "")
            }
        };
        let mut pages = vec![form::write(book, &name, imprint, &mut scribe, several)?];
        let steps_name = further(book, "Steps");
        pages.push(steps::write(book, &steps_name, &mut scribe)?);
        if exhibits::any(&scribe) {
            let exhibits_name = further(book, "Tables");
            pages.push(exhibits::write(book, &exhibits_name, &mut scribe)?);
        }
        pages.iter_mut().try_for_each(Page::mark_stale_cells)?;
        Ok(Self { pages, names: scribe.names })
    }

    /// The cell that a name of this case stands for.
    pub fn cell(&self, name: &str) -> Option<&str> {
        self.names.get(name).map(String::as_str)
    }

    pub fn form_name(&self) -> &str {
        &self.pages[0].name
    }

    /// With several cases each name is defined for each sheet of its case, so that formulas read alike on all.
    pub fn add_to(self, book: &mut Book, several: bool) -> Written {
        let scopes: Vec<String> = if several {
            self.pages.iter().map(|page| format!("'{}'!", page.name)).collect()
        } else {
            vec![String::new()]
        };
        self.pages.into_iter().try_for_each(|page| book.add(page))?;
        for (scope, (name, cells)) in scopes.iter().flat_map(|scope| self.names.iter().map(move |name| (scope, name))) {
            book.workbook.define_name(format!("{scope}{name}"), &format!("={cells}"))?;
        }
        Ok(())
    }
}
