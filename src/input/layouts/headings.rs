//! The headings above the blocks of a form. One may give a unit, or say that its block is not about the backfill.

use crate::input::grid::Cell;
use crate::input::vocabulary::{self, has, terms, words};

#[derive(Default)]
pub struct Headings<'a> {
    /// Several, where blocks stand side by side.
    blocks: &'a [Cell],
    columns: &'a [Cell],
    /// The last row under the headings that no gap parts from them.
    unbroken_to: u32,
}

impl<'a> Headings<'a> {
    /// Takes in a row that holds only words.
    pub fn take(&mut self, row: &'a [Cell]) {
        if row.len() > 1
            && row
                .iter()
                .filter_map(Cell::text)
                .any(|text| words::of(text).first().is_some_and(|word| terms::COLUMN_HEADINGS.include(word)))
        {
            self.columns = row;
        } else {
            *self = Self { blocks: row, columns: &[], unbroken_to: 0 };
        }
        self.unbroken_to = row[0].row;
    }

    /// Takes in a row of values. One blank row may stand under the headings, but a gap further down ends their columns.
    pub fn pass(&mut self, row: u32) {
        let headed = self.columns.first().or(self.blocks.first()).map(|cell| cell.row);
        if row == self.unbroken_to + 1 || (headed == Some(self.unbroken_to) && row == self.unbroken_to + 2) {
            self.unbroken_to = row;
        }
    }

    /// The heading of the block that a label is in, and its row.
    pub fn of_block(&self, column: u32) -> Option<(String, u32)> {
        Some((self.block(column).to_owned(), self.blocks.first()?.row))
    }

    /// The heading straight above a cell.
    pub fn of_column(&self, cell: &Cell) -> &'a str {
        let row = if self.columns.is_empty() { self.blocks } else { self.columns };
        let above =
            row.iter().find(|above| above.column == cell.column && row.len() > 1 && cell.row == self.unbroken_to);
        above.and_then(Cell::text).unwrap_or_default()
    }

    fn block(&self, column: u32) -> &'a str {
        self.blocks
            .iter()
            .rev()
            .find(|cell| cell.column <= column + 1)
            .or(self.blocks.first())
            .and_then(Cell::text)
            .unwrap_or_default()
    }

    /// All that stands over a label and its value.
    pub fn over(&self, column: u32) -> String {
        let near = self
            .blocks
            .iter()
            .chain(self.columns)
            .filter(|cell| (column + 1..=column + 3).contains(&cell.column))
            .filter_map(Cell::text);
        [self.block(column)].into_iter().chain(near).collect::<Vec<_>>().join(", ")
    }

    /// "Foundation soil" and "Soil in front of the wall" are; the title "Concrete retaining wall" is not.
    pub fn are_of_another_thing(&self, column: u32) -> bool {
        let (text, heading) = (self.block(column), words::of(self.block(column)));
        let of_other_soil = heading.len() <= 7 && terms::OTHER_SOIL.any_in(&heading);
        let of_other_material =
            heading.len() <= 4 && vocabulary::names_another_thing(&heading) && !has(&heading, &["wall"]);
        (of_other_soil || of_other_material)
            && !terms::RETAINED_SIDE.any_in(&heading)
            && !text.to_lowercase().contains("fill")
    }
}
