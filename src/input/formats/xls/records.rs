//! The records of an xls, in BIFF8 (Excel 97 and later) or BIFF5 (Excel 5 and 95).

use crate::input::formats::excel::{utf16_units, word};

pub const FORMULA: u16 = 0x0006;
pub const END: u16 = 0x000A;
pub const LINKS: u16 = 0x0017;
pub const NAME: u16 = 0x0018;
pub const LINKED_NAME: u16 = 0x0023;
pub const ENCRYPTION: u16 = 0x002F;
pub const FONT: u16 = 0x0031;
pub const CONTINUATION: u16 = 0x003C;
pub const CODE_PAGE: u16 = 0x0042;
pub const COLUMNS: u16 = 0x007D;
pub const SHEET: u16 = 0x0085;
pub const SEVERAL_NUMBERS: u16 = 0x00BD;
pub const RICH_LABEL: u16 = 0x00D6;
pub const STYLE: u16 = 0x00E0;
pub const SHARED_STRINGS: u16 = 0x00FC;
pub const SHARED_LABEL: u16 = 0x00FD;
pub const LINKED_BOOK: u16 = 0x01AE;
pub const NUMBER: u16 = 0x0203;
pub const LABEL: u16 = 0x0204;
pub const ROW: u16 = 0x0208;
pub const ARRAY: u16 = 0x0221;
pub const SHORT_NUMBER: u16 = 0x027E;
pub const FORMAT: u16 = 0x041E;
pub const SHARED_FORMULA: u16 = 0x04BC;
pub const BEGIN: u16 = 0x0809;

/// The type and the length come before each body.
pub const HEADER: usize = 4;

#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub kind: u16,
    /// Of the body, in the stream.
    pub offset: usize,
    pub body: &'a [u8],
}

pub fn is_biff5(stream: &[u8]) -> bool {
    word(stream, HEADER) == Some(0x0500)
}

pub fn records(stream: &[u8], mut at: usize) -> impl Iterator<Item = Record<'_>> {
    std::iter::from_fn(move || {
        let (kind, offset) = (word(stream, at)?, at + HEADER);
        at = offset + usize::from(word(stream, at + 2)?);
        Some(Record { kind, offset, body: stream.get(offset..at)? })
    })
}

/// The records of the sheet, or of the workbook's own tables, that begin here. Those of charts on it are left out.
pub fn substream(stream: &[u8], start: usize) -> impl Iterator<Item = Record<'_>> {
    let with_depth = records(stream, start).scan(0, |depth, record| {
        *depth += i32::from(record.kind == BEGIN) - i32::from(record.kind == END);
        (*depth > 0).then_some((*depth, record))
    });
    with_depth.filter(|(depth, _)| *depth == 1).map(|(_, record)| record)
}

/// Reads through a record and those that continue it.
pub struct Continued<'a> {
    piece: &'a [u8],
    rest: std::vec::IntoIter<&'a [u8]>,
}

/// The letters of a string, and each place where its font changes, with the font.
pub type Runs = (Vec<u16>, Vec<(usize, usize)>);

impl<'a> Continued<'a> {
    pub fn new(stream: &'a [u8], record: Record<'a>) -> Self {
        let following = records(stream, record.offset + record.body.len());
        let rest: Vec<_> = following.take_while(|next| next.kind == CONTINUATION).map(|next| next.body).collect();
        Self { piece: record.body, rest: rest.into_iter() }
    }

    pub fn byte(&mut self) -> Option<u8> {
        while self.piece.is_empty() {
            self.piece = self.rest.next()?;
        }
        self.piece.split_off_first().copied()
    }

    pub fn word(&mut self) -> Option<usize> {
        Some(u16::from_le_bytes([self.byte()?, self.byte()?]).into())
    }

    pub fn skip(&mut self, bytes: usize) -> Option<()> {
        (0..bytes).try_for_each(|_| self.byte().map(drop))
    }

    /// A BIFF8 string.
    pub fn string(&mut self) -> Option<Runs> {
        let (length, flags) = (self.word()?, self.byte()?);
        let runs = if flags & 8 == 0 { 0 } else { self.word()? };
        let phonetic = if flags & 4 == 0 { 0 } else { self.word()? | self.word()? << 16 };
        let (mut units, mut wide) = (Vec::new(), flags & 1 == 1);
        loop {
            let width = 1 + usize::from(wide);
            let letters = self.piece.split_off(..self.piece.len().min((length - units.len()) * width))?;
            units.extend(if wide {
                utf16_units(letters)
            } else {
                letters.iter().map(|byte| u16::from(*byte)).collect()
            });
            if units.len() == length {
                break;
            }
            // Each continuation says afresh how wide its letters are.
            wide = self.byte()? & 1 == 1;
        }
        let runs = self.runs(runs)?;
        self.skip(phonetic)?;
        Some((units, runs))
    }

    pub fn runs(&mut self, count: usize) -> Option<Vec<(usize, usize)>> {
        (0..count).map(|_| self.word().zip(self.word())).collect()
    }
}
