//! xls and xlsb hold a formula as tokens in postfix order. This writes them as text.

mod cells;
mod fields;
mod functions;
mod infix;
mod tables;

use std::fmt::Write;

use super::a1::{self, Address, Line};
use super::found::LONGEST;
use crate::input::formats::sheet::Position;
pub use cells::{Entry, gather_cells};
pub use fields::{Dialect, Fields};
use infix::{Binding, Infix};
pub use tables::{Book, DefinedName, Link, MOST_ENTRIES, Tables};

// Tokens.
const FIRST_OPERATOR: u8 = 0x03;
const LAST_OPERATOR: u8 = 0x11;
const PLUS: u8 = 0x12;
const MINUS: u8 = 0x13;
const PERCENT: u8 = 0x14;
const BRACKETS: u8 = 0x15;
const MISSING_ARGUMENT: u8 = 0x16;
const STRING: u8 = 0x17;
const ATTRIBUTE: u8 = 0x19;
const ERROR: u8 = 0x1C;
const TRUTH: u8 = 0x1D;
const INTEGER: u8 = 0x1E;
const NUMBER: u8 = 0x1F;
const ARRAY: u8 = 0x20;
const FIXED_CALL: u8 = 0x21;
const CALL: u8 = 0x22;
const NAME: u8 = 0x23;
const CELL: u8 = 0x24;
const AREA: u8 = 0x25;
/// This and the other notes only speed up the reference that follows them.
const NOTE_WITH_AREAS: u8 = 0x26;
const LONG_NOTES: [u8; 2] = [0x27, 0x28];
const SHORT_NOTES: [u8; 3] = [0x29, 0x2E, 0x2F];
const DELETED_CELL: u8 = 0x2A;
const DELETED_AREA: u8 = 0x2B;
const OFFSET_CELL: u8 = 0x2C;
const OFFSET_AREA: u8 = 0x2D;
const LINKED_NAME: u8 = 0x39;
const LINKED_CELL: u8 = 0x3A;
const LINKED_AREA: u8 = 0x3B;
const DELETED_LINKED_CELL: u8 = 0x3C;
const DELETED_LINKED_AREA: u8 = 0x3D;

// Attributes. The others are spaces, and jumps that spare Excel some work.
const JUMP_TABLE: usize = 0x04;
const SUM_OF_ONE: usize = 0x10;

const OPERATORS: [(&str, Binding); 15] = [
    ("+", Binding::Sum),
    ("-", Binding::Sum),
    ("*", Binding::Product),
    ("/", Binding::Product),
    ("^", Binding::Power),
    ("&", Binding::Joining),
    ("<", Binding::Comparison),
    ("<=", Binding::Comparison),
    ("=", Binding::Comparison),
    (">=", Binding::Comparison),
    (">", Binding::Comparison),
    ("<>", Binding::Comparison),
    (" ", Binding::Intersection),
    (",", Binding::Union),
    (":", Binding::Range),
];

#[derive(Clone, Copy)]
pub struct Code<'a> {
    pub tokens: &'a [u8],
    /// What is too long for a token, such as the values of an array, in the order of the tokens.
    pub extra: &'a [u8],
}

impl Code<'_> {
    fn len(self) -> usize {
        self.tokens.len() + self.extra.len()
    }
}

/// Where a formula stands, which gives its relative references their meaning.
#[derive(Clone, Copy)]
pub enum Site {
    Cell { at: Position, shared: bool },
    Name,
}

/// `text` must be empty. `None` if the tokens are damaged, or are of a table's columns, a label or a what-if table.
pub fn write(code: Code, tables: &Tables, tab: Option<usize>, site: Site, text: &mut String) -> Option<()> {
    let (tokens, extra, dialect) = (Fields(code.tokens), Fields(code.extra), tables.dialect);
    let mut decoder = Decoder { tokens, extra, dialect, tables, tab, site, infix: Infix::new(text) };
    while let Some(&token) = decoder.tokens.0.split_off_first() {
        // From 0x20 on, each token comes in three classes, which are all written alike.
        decoder.token(if matches!(token, 0x40..0x80) { token & 0x1F | 0x20 } else { token })?;
        if decoder.infix.letters.len() > LONGEST {
            return None;
        }
    }
    decoder.infix.finish()
}

struct Decoder<'a> {
    tokens: Fields<'a>,
    extra: Fields<'a>,
    dialect: Dialect,
    tables: &'a Tables<'a>,
    tab: Option<usize>,
    site: Site,
    infix: Infix<'a>,
}

impl Decoder<'_> {
    fn token(&mut self, token: u8) -> Option<()> {
        match token {
            FIRST_OPERATOR..=LAST_OPERATOR => {
                let (sign, binding) = OPERATORS[usize::from(token - FIRST_OPERATOR)];
                self.infix.binary(sign, binding)
            }
            PLUS => self.infix.sign("+"),
            MINUS => self.infix.sign("-"),
            PERCENT => self.infix.percent(),
            BRACKETS => self.infix.brackets(),
            ATTRIBUTE => match (self.tokens.number(1)?, self.tokens.number(2)?) {
                (JUMP_TABLE, choices) => self.tokens.take(2 * choices + 2).map(drop),
                (SUM_OF_ONE, _) => self.infix.call(Some("SUM"), 1),
                _ => Some(()),
            },
            FIXED_CALL => {
                let (name, count) = functions::function(self.tokens.number(2)?)?;
                self.infix.call(Some(name), count?)
            }
            CALL => match (self.tokens.number(1)? & self.dialect.pick(0x7F, 0x7F, 0xFF), self.tokens.number(2)?) {
                (count, functions::BY_NAME) => self.infix.call(None, count.checked_sub(1)?),
                (count, number) => self.infix.call(Some(functions::function(number)?.0), count),
            },
            NOTE_WITH_AREAS => {
                let areas = self.extra.number(self.dialect.pick(2, 2, 4))?;
                self.extra.take(areas.checked_mul(self.dialect.pick(6, 8, 16))?)?;
                self.tokens.take(6).map(drop)
            }
            _ if LONG_NOTES.contains(&token) => self.tokens.take(6).map(drop),
            _ if SHORT_NOTES.contains(&token) => self.tokens.take(2).map(drop),
            _ => self.write_operand(token).map(|()| self.infix.operand()),
        }
    }

    fn write_operand(&mut self, token: u8) -> Option<()> {
        let (tokens, text, dialect) = (&mut self.tokens, &mut *self.infix.letters, self.dialect);
        match token {
            MISSING_ARGUMENT => Some(()),
            STRING => write_string(&tokens.string(dialect.pick(1, 1, 2), dialect)?, text),
            ERROR => write_error(tokens.number(1)?, text),
            TRUTH => write_truth(tokens.number(1)?, text),
            INTEGER => write!(text, "{}", tokens.number(2)?).ok(),
            NUMBER => write_number(tokens.float()?, text),
            ARRAY => {
                tokens.skip(dialect.pick(7, 7, 14))?;
                write_array(&mut self.extra, dialect, text)
            }
            NAME => self.write_name(),
            LINKED_NAME if matches!(dialect, Dialect::Biff5(_)) => {
                self.skip_link_to_own_book()?;
                self.write_name()
            }
            LINKED_NAME => self.tables.write_linked_name(tokens.number(2)?, tokens.number(4)?, self.tab, text),
            CELL | AREA => self.write_reference(token == AREA, false),
            OFFSET_CELL | OFFSET_AREA => self.write_reference(token == OFFSET_AREA, true),
            DELETED_CELL | DELETED_AREA => self.write_deleted(token == DELETED_AREA),
            LINKED_CELL | LINKED_AREA => match self.write_link()? {
                true => {
                    self.write_reference(token == LINKED_AREA, matches!(self.site, Site::Cell { shared: true, .. }))
                }
                false => self.write_deleted(token == LINKED_AREA),
            },
            DELETED_LINKED_CELL | DELETED_LINKED_AREA => {
                tokens.skip(dialect.pick(14, 2, 2))?;
                self.write_deleted(token == DELETED_LINKED_AREA)
            }
            _ => None,
        }
    }

    fn write_name(&mut self) -> Option<()> {
        let number = self.tokens.number(self.dialect.pick(2, 4, 4))?;
        self.tokens.skip(self.dialect.pick(12, 0, 0))?;
        self.tables.write_name(number, self.tab, self.infix.letters)
    }

    /// In BIFF5 such a link is negative. Links to other files are left unread.
    fn skip_link_to_own_book(&mut self) -> Option<()> {
        let link = self.tokens.number(2)?;
        self.tokens.skip(8)?;
        (link >= 0x8000).then_some(())
    }

    /// Says whether the sheets still exist.
    fn write_link(&mut self) -> Option<bool> {
        if let Dialect::Biff5(_) = self.dialect {
            self.skip_link_to_own_book()?;
            return Some(self.tables.write_tabs(self.tokens.number(2)?, self.tokens.number(2)?, self.infix.letters));
        }
        self.tables.write_link(self.tokens.number(2)?, self.infix.letters)
    }

    fn write_deleted(&mut self, is_area: bool) -> Option<()> {
        self.tokens.skip(self.dialect.pick(3, 4, 6) * (1 + usize::from(is_area)))?;
        self.infix.letters.write_str("#REF!").ok()
    }

    /// With `offsets`, the relative parts count from the formula's own cell.
    fn write_reference(&mut self, is_area: bool, offsets: bool) -> Option<()> {
        let (row_width, column_width) = self.dialect.pick((2, 1), (2, 2), (4, 2));
        let top = self.tokens.number(row_width)?;
        let bottom = if is_area { self.tokens.number(row_width)? } else { top };
        let left = self.tokens.number(column_width)?;
        let right = if is_area { self.tokens.number(column_width)? } else { left };
        let [mut first, mut last] = [self.address(top, left, offsets)?, self.address(bottom, right, offsets)?];
        let (rows, columns) = self.dialect.rows_and_columns();
        let spans = |first: Option<Line>, last: Option<Line>, lines| {
            first.zip(last).is_some_and(|(first, last)| first.index == 0 && last.index + 1 == lines)
        };
        if spans(first.row, last.row, rows) {
            (first.row, last.row) = (None, None);
        } else if spans(first.column, last.column, columns) {
            (first.column, last.column) = (None, None);
        }
        first.write(self.infix.letters);
        if is_area {
            self.infix.letters.push(':');
            last.write(self.infix.letters);
        }
        Some(())
    }

    fn address(&self, row: usize, column: usize, offsets: bool) -> Option<Address> {
        let (flags, (rows, columns)) = (self.dialect.pick(row, column, column), self.dialect.rows_and_columns());
        let row = Line { index: row as u32 % rows, absolute: flags & 0x8000 == 0 };
        let column = Line { index: column as u32 % columns, absolute: flags & 0x4000 == 0 };
        let (down, across) = match self.site {
            Site::Name if !row.absolute || !column.absolute => return None,
            Site::Cell { at, .. } if offsets => at,
            _ => (0, 0),
        };
        Some(Address { row: Some(row.moved(down, rows)), column: Some(column.moved(across, columns)) })
    }
}

fn write_string(words: &str, text: &mut String) -> Option<()> {
    text.push('"');
    a1::write_doubling(words, '"', text);
    text.write_char('"').ok()
}

fn write_truth(truth: usize, text: &mut String) -> Option<()> {
    text.write_str(if truth == 0 { "FALSE" } else { "TRUE" }).ok()
}

fn write_error(code: usize, text: &mut String) -> Option<()> {
    let errors =
        [(0, "#NULL!"), (7, "#DIV/0!"), (15, "#VALUE!"), (23, "#REF!"), (29, "#NAME?"), (36, "#NUM!"), (42, "#N/A")];
    text.write_str(errors.iter().find(|error| error.0 == code)?.1).ok()
}

fn write_number(number: f64, text: &mut String) -> Option<()> {
    match number.abs() {
        0.0 | 1e-9..1e15 => write!(text, "{number}").ok(),
        size if size.is_finite() => write!(text, "{number:E}").ok(),
        _ => None,
    }
}

fn write_array(values: &mut Fields, dialect: Dialect, text: &mut String) -> Option<()> {
    let (columns, rows) = match dialect {
        Dialect::Biff5(_) => (values.number(1)?, values.number(2)?),
        Dialect::Biff8 => (values.number(1)? + 1, values.number(2)? + 1),
        Dialect::Xlsb => values.number(4).zip(values.number(4)).map(|(rows, columns)| (columns, rows))?,
    };
    text.push('{');
    for index in 0..columns.checked_mul(rows).filter(|count| *count > 0)? {
        text.extend((index > 0).then_some(if index % columns == 0 { ';' } else { ',' }));
        // An xlsb numbers the kinds of value otherwise, and pads them less.
        match (dialect == Dialect::Xlsb, values.number(1)?) {
            (false, 1) | (true, 0) => write_number(values.float()?, text),
            (false, 2) | (true, 1) => write_string(&values.string(dialect.pick(1, 2, 2), dialect)?, text),
            (false, 4) | (true, 2) => write_truth(values.take(dialect.pick(8, 8, 1))?[0].into(), text),
            (false, 16) | (true, 4) => write_error(values.take(dialect.pick(8, 8, 4))?[0].into(), text),
            _ => None,
        }?;
    }
    text.write_char('}').ok()
}
