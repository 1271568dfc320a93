//! A sheet being read: its values, and then what changes how they look to a reader.

use std::collections::{BTreeMap, HashMap};

use super::number_format::NumberFormat;
use super::raised;
use crate::input::grid::{Cell, Content, Grid, Merge};

/// A row lower than this, in points, shows nothing.
pub const LEAST_HEIGHT: f64 = 1.0;
/// A column narrower than this, in characters, shows nothing.
pub const LEAST_WIDTH: f64 = 0.2;

/// Row and column.
pub type Position = (u32, u32);

/// The tables that a cell's style number leads to. All of Excel's formats have the same three.
pub struct Styles {
    pub formats: BTreeMap<u32, NumberFormat>,
    pub raised_fonts: Vec<bool>,
    /// The format and the font of each style.
    pub styles: Vec<(u32, usize)>,
}

impl Styles {
    pub fn new() -> Self {
        let formats = (0..70).filter_map(|id| Some((id, NumberFormat::built_in(id)?))).collect();
        Self { formats, raised_fonts: Vec::new(), styles: Vec::new() }
    }

    pub fn is_raised(&self, font: usize) -> bool {
        self.raised_fonts.get(font) == Some(&true)
    }

    pub fn any_raised(&self) -> bool {
        self.raised_fonts.contains(&true)
    }
}

/// Rows or columns, as first and last of each stretch.
#[derive(Default)]
pub struct Stretches(Vec<(u32, u32)>);

impl Stretches {
    pub fn add(&mut self, first: u32, last: u32) {
        self.0.push((first, last));
    }

    fn join(&mut self) {
        self.0.sort_unstable();
        self.0.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
    }

    /// Once joined.
    fn cover(&self, first: u32, last: u32) -> bool {
        self.0[..self.0.partition_point(|stretch| stretch.0 <= first)].last().is_some_and(|stretch| last <= stretch.1)
    }
}

#[derive(Default)]
pub struct Sheet {
    cells: Vec<Cell>,
    /// The cell last looked for. Files list their cells in order, so the next is nearly always beside it.
    last: usize,
    pub hidden_rows: Stretches,
    pub hidden_columns: Stretches,
    pub merges: Vec<Merge>,
}

impl Sheet {
    pub fn fill(&mut self, mut cells: Vec<Cell>) {
        cells.sort_by_key(|cell| (cell.row, cell.column));
        self.cells = cells;
    }

    fn cell(&mut self, at: Position) -> Option<&mut Cell> {
        let position = |cell: &Cell| (cell.row, cell.column);
        let near = (self.last..self.last + 2).find(|index| self.cells.get(*index).map(position) == Some(at));
        self.last = near.or_else(|| self.cells.binary_search_by_key(&at, position).ok())?;
        self.cells.get_mut(self.last)
    }

    pub fn mark_formula(&mut self, at: Position) {
        if let Some(cell) = self.cell(at) {
            cell.formula = true;
        }
    }

    /// Applies a cell's style. `rich` is its text, if part of that is raised.
    pub fn dress(&mut self, at: Position, styles: &Styles, style: usize, rich: Option<&str>) {
        let Some(cell) = self.cell(at) else { return };
        if let Some(content) = rich.and_then(Content::text) {
            cell.content = content;
        }
        let Some((format, font)) = styles.styles.get(style) else { return };
        if let Some(format) = styles.formats.get(format) {
            format.apply(cell);
        }
        if styles.is_raised(*font) {
            raised::raise_whole(cell);
        }
    }

    pub fn into_grid(mut self, name: &str, hidden: bool) -> Grid {
        self.hidden_rows.join();
        self.hidden_columns.join();
        let (rows, columns) = (&self.hidden_rows, &self.hidden_columns);
        if !rows.0.is_empty() || !columns.0.is_empty() {
            // A merged cell shows as long as any part of it does.
            let ends: HashMap<Position, Position> = self.merges.iter().copied().collect();
            for cell in &mut self.cells {
                let at = (cell.row, cell.column);
                let (bottom, right) = ends.get(&at).copied().unwrap_or(at);
                cell.hidden = rows.cover(cell.row, bottom) || columns.cover(cell.column, right);
            }
        }
        Grid::new(name, hidden, self.cells, self.merges)
    }
}
