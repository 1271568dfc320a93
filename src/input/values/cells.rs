//! What kind of thing a cell holds, before anything is known of its meaning.

use super::numbers::{self, DecimalMark};
use crate::calc::unit_names::Unit;
use crate::input::grid::{Cell, Content};

/// Whether a cell is a number, perhaps as text with a unit, or a formula or error that should have been one.
pub fn is_number(cell: &Cell) -> bool {
    match &cell.content {
        Content::Number(_) | Content::Error(_) | Content::Unsaved | Content::Time(_) => true,
        // "3. Wall height" is a label, and "11/15/2011" a date.
        Content::Text(text) => {
            let long_words = || {
                text.split(|c: char| !c.is_alphabetic())
                    .filter(|word| word.chars().count() > 3 && Unit::named(word).is_none())
                    .count()
            };
            (numbers::starts_with_number(text) || text.starts_with(['½', '⅓', '⅔']))
                && long_words() == 0
                && super::date(&cell.content).is_none()
        }
        Content::Bool(_) | Content::Date(_) => false,
    }
}

pub fn number_in(cell: &Cell) -> Option<f64> {
    match &cell.content {
        Content::Number(number) => Some(*number),
        Content::Text(text) => numbers::leading(text, DecimalMark::Unknown).ok().map(|written| written.value),
        _ => None,
    }
}

/// Whether a number is an angle again, in radians to two decimals.
pub fn is_in_radians(degrees: f64, number: f64) -> bool {
    (degrees.to_radians() - number).abs() < 0.006
}

/// The text of a cell that is words, not a number.
pub fn words_in(cell: &Cell) -> Option<&str> {
    cell.text().filter(|_| !is_number(cell))
}
