//! Reads the fields of a binary record one after another.

use encoding_rs::Encoding;

use crate::input::formats::excel::utf16_units;
use crate::input::formats::formulas::a1;

/// The generations of the binary format, which differ mostly in the widths of their fields.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    /// Excel 5 and 95, with the code page of the file.
    Biff5(&'static Encoding),
    /// Excel 97 to 2003.
    Biff8,
    Xlsb,
}

impl Dialect {
    pub fn pick<T>(self, biff5: T, biff8: T, xlsb: T) -> T {
        match self {
            Self::Biff5(_) => biff5,
            Self::Biff8 => biff8,
            Self::Xlsb => xlsb,
        }
    }

    /// Of a sheet.
    pub fn rows_and_columns(self) -> (u32, u32) {
        self.pick((1 << 14, 1 << 8), (1 << 16, 1 << 8), (a1::ROWS, a1::COLUMNS))
    }
}

/// What is left of the record. Each method gives `None` if it is cut short.
#[derive(Clone, Copy)]
pub struct Fields<'a>(pub &'a [u8]);

impl<'a> Fields<'a> {
    pub fn take(&mut self, bytes: usize) -> Option<&'a [u8]> {
        self.0.split_off(..bytes)
    }

    pub fn skip(&mut self, bytes: usize) -> Option<&mut Self> {
        self.take(bytes)?;
        Some(self)
    }

    /// An unsigned number of up to four bytes.
    pub fn number(&mut self, bytes: usize) -> Option<usize> {
        Some(self.take(bytes)?.iter().rev().fold(0, |number, byte| number << 8 | usize::from(*byte)))
    }

    pub fn float(&mut self) -> Option<f64> {
        Some(f64::from_le_bytes(*self.take(8)?.first_chunk()?))
    }

    /// Bytes that come after their count, which is `width` bytes wide.
    pub fn counted(&mut self, width: usize) -> Option<&'a [u8]> {
        let count = self.number(width)?;
        self.take(count)
    }

    /// A string that comes after its length, which is `width` bytes wide.
    pub fn string(&mut self, width: usize, dialect: Dialect) -> Option<String> {
        let length = self.number(width)?;
        self.letters(length, dialect)
    }

    pub fn letters(&mut self, length: usize, dialect: Dialect) -> Option<String> {
        Some(match dialect {
            Dialect::Biff5(code_page) => code_page.decode_without_bom_handling(self.take(length)?).0.into(),
            Dialect::Biff8 if self.number(1)? & 1 == 0 => self.take(length)?.iter().copied().map(char::from).collect(),
            _ => String::from_utf16_lossy(&utf16_units(self.take(length.checked_mul(2)?)?)),
        })
    }
}
