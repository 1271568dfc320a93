//! One tab of a workbook, as the page shows it.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::App;
use crate::calc::{Message, Refusal, digits};
use crate::input::{Cell, Content, Merge};

/// Of a longer text, the start is enough to know it by.
const LONGEST: usize = 400;

#[derive(Deserialize)]
pub struct Question {
    file: String,
    tab: usize,
}

#[derive(Serialize)]
struct Tab<'a> {
    /// Row, column, text, whether it is a value and not words, and whether it is hidden.
    cells: Vec<(u32, u32, Cow<'a, str>, bool, bool)>,
    merges: &'a [Merge],
}

pub fn text(cell: &Cell) -> Cow<'_, str> {
    match &cell.content {
        Content::Number(number) => {
            let digits = cell.shown.as_deref().map_or_else(|| digits::plain(*number), str::to_owned);
            match cell.suffix.as_deref() {
                Some(suffix) if !digits.ends_with(suffix) => format!("{digits} {suffix}").into(),
                _ => digits.into(),
            }
        }
        Content::Text(text) | Content::Date(text) | Content::Time(text) | Content::Error(text) => {
            text[..text.floor_char_boundary(LONGEST)].into()
        }
        Content::Bool(holds) => if *holds { "TRUE" } else { "FALSE" }.into(),
        Content::Unsaved => "(not saved)".into(),
    }
}

/// Written straight to text: a tab may hold a million cells.
pub fn answer(app: &App, question: &Question) -> Result<Vec<u8>, Refusal> {
    let workbook = app.store.workbook(&question.file)?;
    let grid =
        workbook.grids().get(question.tab).ok_or_else(|| Message::error("no-such-sheet", "There is no such tab."))?;
    let cells = grid.cells().iter().map(|cell| (cell.row, cell.column, text(cell), cell.text().is_none(), cell.hidden));
    serde_json::to_vec(&Tab { cells: cells.collect(), merges: &grid.merges })
        .map_err(|error| Message::error("own-fault", error.to_string()).into())
}
