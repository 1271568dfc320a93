//! The headings above the blocks of a form. One may give a unit, or say that its block is not about the backfill.

use crate::input::grid::Cell;
use crate::input::vocabulary::{self, has, terms, words};

#[derive(Default)]
pub struct Headings<'a> {
    /// Several, where blocks stand side by side.
    blocks: &'a [Cell],
    columns: &'a [Cell],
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
            *self = Self { blocks: row, columns: &[] };
        }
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
