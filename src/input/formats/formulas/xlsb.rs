//! xlsb: the records that hold formulas, and those that the formulas refer to.

use std::collections::HashMap;

use super::found::Found;
use super::tokens::{Book, Code, DefinedName, Dialect, Entry, Fields, Link, MOST_ENTRIES, Tables, gather_cells};
use crate::input::formats::archive::Package;
use crate::input::formats::excel::double_word;
use crate::input::formats::xlsb::{ERROR_FORMULA, ROW, SHEET, TEXT_FORMULA, records};

// Record types.
const NUMBER_FORMULA: u32 = 9;
const NAME: u32 = 39;
const OTHER_BOOK: u32 = 355;
const OWN_BOOK: u32 = 357;
const OWN_SHEET: u32 = 358;
const LINKED_TABS: u32 = 359;
const LINKS: u32 = 362;
const ARRAY: u32 = 426;
const SHARED_FORMULA: u32 = 427;
const LINKED_NAME: u32 = 577;
const ADD_IN_NAME: u32 = 361;
const ADD_INS: u32 = 667;

/// The flags of a name that is a macro or is built in.
const NO_VALUE: usize = 0x002E;
const WHOLE_BOOK: usize = u32::MAX as usize;
/// Of other workbooks. References to later ones are left unread.
const MOST_OTHER_BOOKS: usize = 256;
const MOST_LINKED_NAMES: usize = 4096;

pub fn gather(package: &mut Package, found: &mut Found) -> Option<()> {
    let targets = package.relationships().ok()?;
    let workbook = found.unpack(package.workbook().ok()?);
    let mut parts = Parts { package, targets };
    let (tables, ids) = tables(&workbook, &mut parts, found)?;
    tables.gather_names(found);
    for (tab, (name, id)) in tables.tabs.iter().zip(ids).enumerate() {
        if let Some(sheet) = found.sheet_to_read(name)
            && let Some(part) = parts.unpack(&id, found)
        {
            let mut row = 0;
            let entries = records(&part).filter_map(|(kind, body)| entry(kind, body, &mut row));
            gather_cells(entries, &tables, tab, sheet, found);
        }
    }
    Some(())
}

struct Parts<'a, 'b> {
    package: &'a mut Package<'b>,
    targets: HashMap<String, String>,
}

impl Parts<'_, '_> {
    fn unpack(&mut self, id: &str, found: &mut Found) -> Option<Vec<u8>> {
        Some(found.unpack(self.package.part(self.targets.get(id)?)?))
    }
}

fn string(fields: &mut Fields) -> Option<String> {
    fields.string(4, Dialect::Xlsb)
}

/// With the relationship of each tab.
fn tables<'a>(workbook: &'a [u8], parts: &mut Parts, found: &mut Found) -> Option<(Tables<'a>, Vec<String>)> {
    let (mut tables, mut ids, mut other_books) = (Tables::new(Dialect::Xlsb), Vec::new(), 0);
    for (kind, body) in records(workbook) {
        let mut fields = Fields(body);
        match kind {
            SHEET if ids.len() < MOST_ENTRIES => {
                // A tab with no part of its own has a length of -1 in place of its relationship.
                let id = string(fields.skip(8)?).unwrap_or_default();
                tables.tabs.push(string(&mut fields)?);
                ids.push(id);
            }
            NAME => tables.add_name(defined_name(fields)),
            OWN_BOOK | OWN_SHEET | ADD_INS | OTHER_BOOK if tables.books.len() >= MOST_ENTRIES => return None,
            OWN_BOOK => tables.books.push(Book::Own),
            OWN_SHEET => tables.books.push(Book::Unknown),
            ADD_INS => tables.books.push(Book::Functions(Vec::new())),
            OTHER_BOOK => {
                other_books += 1;
                let id = string(&mut fields).filter(|_| other_books <= MOST_OTHER_BOOKS);
                let part = id.and_then(|id| parts.unpack(&id, found));
                tables.books.push(part.map_or(Book::Unknown, |part| other_book(other_books, &part)));
            }
            ADD_IN_NAME => {
                if let Some(Book::Functions(names)) = tables.books.last_mut()
                    && names.len() < MOST_LINKED_NAMES
                {
                    names.push(string(&mut fields).unwrap_or_default());
                }
            }
            LINKS => {
                let count = fields.number(4)?.min(MOST_ENTRIES);
                let link =
                    |_| Some(Link { book: fields.number(4)?, first: fields.number(4)?, last: fields.number(4)? });
                tables.links = (0..count).map_while(link).collect();
            }
            _ => {}
        }
    }
    Some((tables, ids))
}

/// From the part that describes a link.
fn other_book(number: usize, part: &[u8]) -> Book {
    let (mut tabs, mut names) = (Vec::new(), Vec::new());
    for (kind, body) in records(part) {
        let mut fields = Fields(body);
        match kind {
            LINKED_TABS => {
                let count = fields.number(4).unwrap_or(0).min(Book::MOST_TABS);
                tabs = (0..count).map_while(|_| string(&mut fields)).collect();
            }
            LINKED_NAME if names.len() < MOST_LINKED_NAMES => names.push(string(&mut fields).unwrap_or_default()),
            _ => {}
        }
    }
    Book::Other { number, tabs, names }
}

fn code<'a>(fields: &mut Fields<'a>) -> Option<Code<'a>> {
    Some(Code { tokens: fields.counted(4)?, extra: fields.counted(4).unwrap_or_default() })
}

fn defined_name(mut fields: Fields) -> Option<DefinedName> {
    let (flags, tab, name) = (fields.number(4)?, fields.skip(1)?.number(4)?, string(&mut fields)?);
    let code = code(&mut fields).unwrap_or(Code { tokens: &[], extra: &[] });
    Some(DefinedName { name, tab: (tab != WHOLE_BOOK).then_some(tab), code: (flags & NO_VALUE == 0).then_some(code) })
}

fn entry<'a>(kind: u32, body: &'a [u8], row: &mut u32) -> Option<Entry<'a>> {
    let code = |start: usize| code(&mut Fields(body.get(start..)?));
    match kind {
        ROW => {
            *row = double_word(body, 0)?;
            None
        }
        TEXT_FORMULA..=ERROR_FORMULA => {
            let value = match kind {
                TEXT_FORMULA => 4 + 2 * (double_word(body, 8)? as usize).min(body.len()),
                NUMBER_FORMULA => 8,
                _ => 1,
            };
            // The column and the style come before the saved value, and flags after it.
            Some(Entry::Cell((*row, double_word(body, 0)?), code(8 + value + 2)))
        }
        SHARED_FORMULA => Some(Entry::Shared(code(16))),
        ARRAY => {
            let [top, bottom, left, right] = [0, 4, 8, 12].map(|at| double_word(body, at));
            Some(Entry::Array { one_cell: top == bottom && left == right, code: code(17) })
        }
        _ => None,
    }
}
