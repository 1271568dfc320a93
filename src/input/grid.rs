//! Any spreadsheet as sparse grids of cells, by absolute position.

use std::borrow::Cow;
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use crate::calc::Message;
use crate::case::CellRef;

pub const MOST_CELLS: usize = 2_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Number(f64),
    Text(Box<str>),
    Bool(bool),
    /// As yyyy-mm-dd.
    Date(Box<str>),
    /// As h:mm, which is what was typed if it was meant for a slope.
    Time(Box<str>),
    Error(Box<str>),
    /// A formula with no saved value.
    Unsaved,
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub row: u32,
    pub column: u32,
    /// A number that its format divides by a thousand is held as it is shown.
    pub content: Content,
    /// What the number format prints after the digits: a unit, or `%`.
    pub suffix: Option<Arc<str>>,
    /// A number as its format displays it, such as `1.10` or `007`. `None` for text, and for a number with no format.
    pub shown: Option<Box<str>>,
    pub formula: bool,
    /// Its row or column is hidden, folded away or of no size.
    pub hidden: bool,
}

/// First and last cell, each as row and column.
pub type Merge = ((u32, u32), (u32, u32));

#[derive(Clone, Debug, Default)]
pub struct Grid {
    pub name: Arc<str>,
    pub hidden: bool,
    /// By row, then column.
    cells: Vec<Cell>,
    pub merges: Vec<Merge>,
    /// Rows and columns have changed places, so that a case per column reads as a case per row.
    transposed: bool,
}

/// Full-width digits, signs, letters and units (`４．５ｍ`, `㎪`) in their usual forms. A text with Chinese, Japanese or
/// Korean words in it is a title or a remark, and is left as it was typed.
fn narrowed(text: &str) -> Cow<'_, str> {
    let is_word = |c| matches!(c, '\u{3041}'..='\u{3096}' | '\u{30a1}'..='\u{30fa}' | '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}' | '\u{ff66}'..='\u{ff9d}');
    if text.is_ascii() || text.contains(is_word) {
        return text.into();
    }
    let mut narrow = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '㎡' => narrow.push_str("m²"),
            '㎥' => narrow.push_str("m³"),
            '\u{ff01}'..='\u{ff5e}' | '\u{3380}'..='\u{33df}' => {
                narrow.extend(c.nfkc().map(|c| if c == '∕' { '/' } else { c }));
            }
            // What a Japanese keyboard gives for a minus, and what passes there for a degree sign.
            'ー' => narrow.push('-'),
            '゜' | 'ﾟ' => narrow.push('°'),
            c => narrow.push(c),
        }
    }
    narrow.into()
}

impl Content {
    /// `None` for text that is only space.
    pub fn text(raw: &str) -> Option<Self> {
        let raw = narrowed(raw);
        let visible = raw.chars().filter(|c| !matches!(c, '\r' | '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{ad}'));
        let text: String =
            visible.map(|c| if c != '\n' && (c.is_whitespace() || c.is_control()) { ' ' } else { c }).collect();
        Some(text.trim()).filter(|text| !text.is_empty()).map(|text| Self::Text(text.into()))
    }

    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }
}

impl Cell {
    pub fn new(row: u32, column: u32, content: Content) -> Self {
        Self { row, column, content, suffix: None, shown: None, formula: false, hidden: false }
    }

    pub fn text(&self) -> Option<&str> {
        self.content.as_text()
    }
}

/// Counts the cells of a file as they are read.
#[derive(Default)]
pub struct CellBudget(usize);

impl CellBudget {
    pub fn spend(&mut self, cells: usize) -> Result<(), Message> {
        self.0 = self.0.saturating_add(cells);
        if self.0 > MOST_CELLS { Err(too_large("2 million filled cells")) } else { Ok(()) }
    }
}

pub fn too_large(limit: &str) -> Message {
    Message::error("too-large", format!("The file is past the limit of {limit}."))
        .hint("Copy the walls' sheets into a smaller workbook, or split the table.")
}

impl Grid {
    pub fn new(name: &str, hidden: bool, mut cells: Vec<Cell>, merges: Vec<Merge>) -> Self {
        cells.sort_by_key(|cell| (cell.row, cell.column));
        Self { name: name.into(), hidden, cells, merges, transposed: false }
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The rows that hold anything.
    pub fn rows(&self) -> impl Iterator<Item = &[Cell]> {
        self.cells.chunk_by(|a, b| a.row == b.row)
    }

    pub fn row(&self, row: u32) -> &[Cell] {
        &self.cells
            [self.cells.partition_point(|cell| cell.row < row)..self.cells.partition_point(|cell| cell.row <= row)]
    }

    pub fn get(&self, row: u32, column: u32) -> Option<&Cell> {
        self.cells
            .binary_search_by_key(&(row, column), |cell| (cell.row, cell.column))
            .ok()
            .map(|index| &self.cells[index])
    }

    /// The cell, or the one whose merged area covers it.
    pub fn showing(&self, row: u32, column: u32) -> Option<&Cell> {
        self.get(row, column).or_else(|| {
            let covers = |((top, left), (bottom, right)): &&Merge| {
                (*top..=*bottom).contains(&row) && (*left..=*right).contains(&column)
            };
            self.merges.iter().find(covers).and_then(|((top, left), _)| self.get(*top, *left))
        })
    }

    pub fn place(&self, row: u32, column: u32) -> CellRef {
        let (row, column) = if self.transposed { (column, row) } else { (row, column) };
        CellRef { sheet: self.name.clone(), row, column }
    }

    pub fn at(&self, cell: &Cell) -> CellRef {
        self.place(cell.row, cell.column)
    }

    /// The rows from `first_row` on, turned on their side.
    pub fn transposed(&self, first_row: u32) -> Self {
        let cells = self
            .cells
            .iter()
            .filter(|cell| cell.row >= first_row)
            .map(|cell| Cell { row: cell.column, column: cell.row, ..cell.clone() })
            .collect();
        let merges =
            self.merges.iter().map(|((top, left), (bottom, right))| ((*left, *top), (*right, *bottom))).collect();
        Self { transposed: true, ..Self::new(&self.name, self.hidden, cells, merges) }
    }

    /// A program that writes formulas without working them out saves a 0 for each.
    pub fn formulas_look_unworked(&self) -> bool {
        self.cells.iter().filter(|cell| cell.formula).all(|cell| cell.content == Content::Number(0.0))
    }
}
