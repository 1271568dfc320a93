//! Where a value came from.

use std::fmt;
use std::sync::Arc;

/// Rows and columns count from 0. A text file has no sheet name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CellRef {
    pub sheet: Arc<str>,
    pub row: u32,
    pub column: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Cell(CellRef),
    CommandLine,
    Default,
}

/// How sure it is that a value is the input that it was taken for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// A layout that is known, a pair, or the catalogue's own key or label with a fitting unit.
    Exact,
    /// The formula in this cell uses it in that role.
    Formula(CellRef),
    /// Other words, or a bare symbol.
    Label,
}

impl Origin {
    pub fn cell(&self) -> Option<&CellRef> {
        if let Self::Cell(cell) = self { Some(cell) } else { None }
    }
}

impl Evidence {
    pub fn word(&self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Formula(_) => "formula",
            Self::Label => "label",
        }
    }
}

pub fn column_letters(column: u32) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    if column < 26 { letter.to_string() } else { format!("{}{letter}", column_letters(column / 26 - 1)) }
}

impl CellRef {
    /// Without its sheet.
    pub fn address(&self) -> String {
        format!("{}{}", column_letters(self.column), u64::from(self.row) + 1)
    }

    /// `KEY=@CELL`, quoted if a shell would split it.
    pub fn pointer(&self, key: &str) -> String {
        let pair = format!("{key}=@{self}");
        if pair.contains([' ', '(', '&', ';']) { format!("\"{pair}\"") } else { pair }
    }
}

impl fmt::Display for CellRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.sheet.is_empty() {
            write!(f, "{}!", self.sheet)?;
        }
        f.write_str(&self.address())
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cell(cell) => cell.fmt(f),
            Self::CommandLine => f.write_str("command line"),
            Self::Default => f.write_str("default"),
        }
    }
}
