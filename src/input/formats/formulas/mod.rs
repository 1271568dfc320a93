//! The formulas of a workbook, as Excel shows them in English. This is a second pass, made only when they are needed.
//!
//! calamine's own formulas will not do: in an xls it takes a link to another workbook for one to this, and in an xlsx
//! it moves a sheet called `'W1 north'` along with the cells of a shared formula.

mod a1;
mod found;
mod ods;
mod open_formula;
#[cfg(test)]
mod tests;
mod tokens;
mod xls;
mod xlsb;
mod xlsx;

use std::panic::AssertUnwindSafe;

use super::archive::{self, Book};
use super::quietly;
use super::xls::SIGNATURE;
use crate::input::grid::Grid;
use found::{Found, MOST_UNPACKED};

#[derive(Debug, Default)]
pub struct Formulas {
    pub cells: Vec<Formula>,
    pub names: Vec<Name>,
    /// Cells and names whose formulas are damaged, past the limits, or of a kind that one cell's text cannot hold,
    /// such as an array over several cells.
    pub unread: usize,
}

#[derive(Debug)]
pub struct Formula {
    /// The position of its grid.
    pub sheet: usize,
    pub row: u32,
    pub column: u32,
    /// In A1 style, without the `=`. A reference to another file has a number in brackets: `[1]Soil!B2`, `[1]!phi`.
    pub text: Box<str>,
}

#[derive(Debug)]
pub struct Name {
    /// `None` for a name of the whole workbook.
    pub sheet: Option<usize>,
    pub name: Box<str>,
    /// `#NAME?` if it is unread, so that it still hides a name of the workbook that is spelt alike. A name with a
    /// relative reference is unread, since it means another cell wherever it is used.
    pub text: Box<str>,
}

/// `grids` are those that were read from the same bytes.
pub fn formulas(bytes: &[u8], grids: &[Grid]) -> Formulas {
    if !archive::is_zip(bytes) && !bytes.starts_with(&SIGNATURE) {
        return Formulas::default();
    }
    let mut found = Found::new(grids);
    // Whatever ends the reading, the formulas before that point are sound, and the rest are counted.
    quietly(AssertUnwindSafe(|| gather(bytes, &mut found)));
    found.finish()
}

fn gather(bytes: &[u8], found: &mut Found) -> Option<()> {
    if bytes.starts_with(&SIGNATURE) {
        return xls::gather(bytes, found);
    }
    archive::reopen(bytes, MOST_UNPACKED, |book| match book {
        Book::Xlsx(mut package) => xlsx::gather(&mut package, found),
        Book::Xlsb(mut package) => xlsb::gather(&mut package, found),
        Book::Ods(mut archive) => ods::gather(&mut archive, found),
    })?
}
