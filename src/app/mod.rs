//! The page in the browser: a server on loopback, over the same library calls as the commands.
//!
//! The browser holds the job, which is a file's id and some pairs, and sends it with each question.
//! The server keeps only the files that were dropped and the documents last made, in memory.

mod assets;
mod catalogue;
mod cells;
mod documents;
mod guard;
mod job;
mod presence;
mod reading;
mod records;
mod results;
mod review;
mod routes;
mod server;
mod steps;
mod store;
mod units;
mod uploads;
mod wall;
mod words;

use jiff::civil::Date;
use serde_json::Value as Json;

pub use server::Server;

use crate::calc::{Message, Refusal};
use crate::input::Workbook;
use crate::output::style::Style;
use crate::output::{Imprint, default_date};
use crate::source::Source;
use store::Store;

/// What the page is told, or why it cannot be.
type Answer = Result<Json, Refusal>;

pub struct App {
    style: Style,
    /// `None` is the day on which a document is made.
    date: Option<Date>,
    store: Store,
    /// The file that was named on the command line.
    opened: Option<Json>,
}

impl App {
    pub fn new(style: Style, date: Option<Date>, opened: Option<Workbook>) -> Self {
        let store = Store::default();
        let opened = opened.map(|workbook| uploads::keep_workbook(&store, workbook));
        Self { style, date, store, opened }
    }

    fn imprint<'a>(&'a self, source: &'a Source) -> Result<Imprint<'a>, Message> {
        Ok(Imprint { style: &self.style, source: source.imprint(), date: self.date.map_or_else(default_date, Ok)? })
    }
}
