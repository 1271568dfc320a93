//! PDF documents. Their content is built as data; the typst template only lays it out.

mod alone;
mod blocks;
mod case_pages;
mod check_table;
mod compile;
mod document;
mod equations;
mod fonts;
mod formulas;
mod inputs;
mod links;
mod memo;
mod package;
mod pieces;
mod sealed;
mod sheet_numbers;
pub mod spans;
mod study;
mod tail;
mod two_cores;
mod world;

pub use alone::alone;
pub use fonts::FILES as FONT_FILES;
pub use memo::memo;
pub use package::package;
pub use study::study;

#[cfg(test)]
pub use {
    compile::tests::layout, document::Document, equations::typeset_step, memo::document as memo_document,
    package::document as package_document,
};

use crate::calc::Message;

pub struct Pdf {
    pub bytes: Vec<u8>,
    /// About characters that no font has, and a firm's templates.
    pub warnings: Vec<Message>,
}

/// Lets go of what typst remembers from the last document.
pub fn release_memory() {
    comemo::evict(0);
}

/// Starts loading what every document needs, on another core.
pub fn warm_up() {
    std::thread::spawn(world::prepare);
}
