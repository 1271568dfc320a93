//! xls: the records that hold formulas, and those that the formulas refer to.

use encoding_rs::WINDOWS_1252;

use super::found::Found;
use super::tokens::{Book, Code, DefinedName, Dialect, Entry, Fields, Link, MOST_ENTRIES, Tables, gather_cells};
use crate::input::formats::excel::word;
use crate::input::formats::xls::plain_stream;
use crate::input::formats::xls::records::{self, Continued, Record, substream};

// What a linked book has in place of the length of a path.
const OWN_BOOK: u16 = 0x0401;
const ADD_INS: u16 = 0x3A01;
/// The flags of a name that is a macro or is built in.
const NO_VALUE: usize = 0x002E;

pub fn gather(bytes: &[u8], found: &mut Found) -> Option<()> {
    let (stream, _) = plain_stream(bytes).ok()?;
    gather_from_stream(&stream, found)
}

pub fn gather_from_stream(stream: &[u8], found: &mut Found) -> Option<()> {
    let (tables, starts) = tables(stream)?;
    tables.gather_names(found);
    let mut sheets: Vec<(usize, usize)> = starts.into_iter().zip(0..).collect();
    sheets.sort_unstable();
    for (index, &(start, tab)) in sheets.iter().enumerate() {
        // A sheet ends where the next begins, so that no record is read twice.
        let end = sheets.get(index + 1).map_or(stream.len(), |next| next.0.min(stream.len()));
        if let Some(sheet) = found.sheet_to_read(&tables.tabs[tab]) {
            gather_cells(substream(&stream[..end], start).filter_map(entry), &tables, tab, sheet, found);
        }
    }
    Some(())
}

/// With where each tab starts.
fn tables(stream: &[u8]) -> Option<(Tables<'_>, Vec<usize>)> {
    let dialect = if records::is_biff5(stream) { Dialect::Biff5(WINDOWS_1252) } else { Dialect::Biff8 };
    let (mut tables, mut starts, mut other_books) = (Tables::new(dialect), Vec::new(), 0);
    for record in substream(stream, 0) {
        let (mut fields, dialect) = (Fields(record.body), tables.dialect);
        match (record.kind, dialect) {
            (records::CODE_PAGE, Dialect::Biff5(usual)) => {
                tables.dialect = Dialect::Biff5(codepage::to_encoding(word(record.body, 0)?).unwrap_or(usual));
            }
            (records::SHEET, _) if starts.len() < MOST_ENTRIES => {
                starts.push(fields.number(4)?);
                tables.tabs.push(fields.skip(2)?.string(1, dialect)?);
            }
            (records::NAME, _) => tables.add_name(defined_name(fields, dialect)),
            (records::LINKED_BOOK, Dialect::Biff8) if tables.books.len() < MOST_ENTRIES => {
                tables.books.push(book(stream, record, &mut other_books).unwrap_or(Book::Unknown));
            }
            (records::LINKED_NAME, Dialect::Biff8) => {
                if let Some(Book::Functions(names) | Book::Other { names, .. }) = tables.books.last_mut() {
                    names.push(fields.skip(6).and_then(|fields| fields.string(1, dialect)).unwrap_or_default());
                }
            }
            (records::LINKS, Dialect::Biff8) => {
                let mut list = Continued::new(stream, record);
                let count = list.word().unwrap_or(0);
                let link = |_| Some(Link { book: list.word()?, first: list.word()?, last: list.word()? });
                tables.links.extend((0..count).map_while(link));
            }
            _ => {}
        }
    }
    Some((tables, starts))
}

fn book(stream: &[u8], record: Record, other_books: &mut usize) -> Option<Book> {
    match word(record.body, 2)? {
        OWN_BOOK if record.body.len() == 4 => Some(Book::Own),
        ADD_INS if record.body.len() == 4 => Some(Book::Functions(Vec::new())),
        _ => {
            *other_books += 1;
            let mut fields = Continued::new(stream, record);
            let (count, _path) = (fields.word()?, fields.string()?);
            let tabs =
                (0..count.min(Book::MOST_TABS)).map_while(|_| Some(String::from_utf16_lossy(&fields.string()?.0)));
            Some(Book::Other { number: *other_books, tabs: tabs.collect(), names: Vec::new() })
        }
    }
}

fn defined_name(mut fields: Fields, dialect: Dialect) -> Option<DefinedName> {
    let (flags, letters, length) = (fields.number(2)?, fields.skip(1)?.number(1)?, fields.number(2)?);
    let tab = fields.skip(2)?.number(2)?.checked_sub(1);
    let name = fields.skip(4)?.letters(letters, dialect)?;
    let code = Code { tokens: fields.take(length).unwrap_or_default(), extra: fields.0 };
    Some(DefinedName { name, tab, code: (flags & NO_VALUE == 0 && length > 0).then_some(code) })
}

fn entry(Record { kind, body, .. }: Record) -> Option<Entry> {
    let code = |start| {
        let mut fields = Fields(body.get(start..)?);
        Some(Code { tokens: fields.counted(2)?, extra: fields.0 })
    };
    match kind {
        records::FORMULA => Some(Entry::Cell((word(body, 0)?.into(), word(body, 2)?.into()), code(20))),
        records::SHARED_FORMULA => Some(Entry::Shared(code(8))),
        records::ARRAY => Some(Entry::Array {
            one_cell: word(body, 0) == word(body, 2) && body.get(4) == body.get(5),
            code: code(12),
        }),
        _ => None,
    }
}
