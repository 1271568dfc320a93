//! Reads a sheet by its formulas. One that computes a coefficient says which cell is φ, in any language.
//!
//! `book` turns the formulas into one `graph`. `search` takes each cell with trigonometry in it as a `trial`, and
//! `recognise` tries each `casting` of its angles against the `textbook`, with `mends` for one that fits none.
//! `quake` and `thrust` then find kh, kv, γ, H and the surcharge, and `walls` says how many walls there are.

mod audit;
mod book;
mod casting;
mod coefficient;
mod graph;
mod mends;
mod probe;
mod quake;
mod recognise;
mod search;
pub mod textbook;
mod thrust;
mod translate;
mod trial;
mod walls;

pub use audit::thrust_key;
pub use coefficient::{Coefficient, Input, key_of};
pub use graph::{Address, Id, Node};
pub use quake::Lightening;
pub use thrust::{Size, Surcharge, Thrust};
pub use walls::{WALL_KEYS, Wall, is_alike};

use super::formats::Formulas;
use super::grid::Grid;
use crate::calc::Message;
use book::Book;
use textbook::Textbook;

/// What a workbook's formulas prove.
pub struct Proofs<'a> {
    pub textbook: &'a Textbook,
    pub book: Book<'a>,
    pub walls: Vec<Wall<'a>>,
    /// About formulas that were given up.
    pub notes: Vec<Message>,
}

/// `None` if no formula has any trigonometry. The textbook is made only if it is needed.
pub fn prove<'a>(grids: &'a [Grid], formulas: &'a Formulas, textbook: fn() -> &'static Textbook) -> Option<Proofs<'a>> {
    let texts = formulas.cells.iter().map(|formula| &formula.text).chain(formulas.names.iter().map(|name| &name.text));
    if formulas.unread == 0 && !texts.into_iter().any(|text| book::has_trigonometry(text)) {
        return None;
    }
    let (textbook, book) = (textbook(), Book::new(grids, formulas));
    let (coefficients, tried_all) = search::coefficients(textbook, &book);
    let mut notes = book.notes();
    if !tried_all {
        notes.push(Message::note("formulas-not-read", "The workbook has too much trigonometry for all of it to be tried, so a wall with a mistake in its formula may have been missed."));
    }
    Some(Proofs { textbook, walls: walls::gather(&book.graph, coefficients), book, notes })
}
