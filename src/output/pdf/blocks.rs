//! The blocks of which a document is made, as the template receives them.

use serde::Serialize;

use super::spans::{self, Span};
use crate::calc::{Level, Message};
use crate::output::drawing::Drawing;

pub type Spans = Vec<Span>;

/// The width of the text on A4, the narrower paper, in points.
pub const TEXT_WIDTH: f64 = 498.0;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Block {
    Title {
        text: String,
    },
    Cover {
        title: String,
        rows: Vec<(&'static str, String)>,
    },
    Contents,
    /// Level 1 is a case in a package of several; level 2 a section.
    Heading {
        level: u8,
        number: String,
        text: Spans,
        anchor: Option<String>,
    },
    Paragraph {
        text: Spans,
    },
    Footnote {
        text: Spans,
    },
    Callout {
        tone: &'static str,
        lines: Vec<Spans>,
    },
    Table(Table),
    Figure {
        drawing: Drawing,
        caption: Spans,
    },
    /// Two columns of blocks; the right one is `width` points wide.
    Beside {
        left: Vec<Block>,
        right: Vec<Block>,
        width: f64,
    },
    Step(Step),
    Conditions {
        #[serde(flatten)]
        margin: Margin,
        text: Spans,
    },
    References {
        entries: Vec<String>,
    },
}

#[derive(Serialize)]
pub struct Step {
    pub number: usize,
    /// Set if something links to the step.
    pub anchor: Option<String>,
    #[serde(flatten)]
    pub margin: Margin,
    /// By how many lines the margin's texts are taller than the equation.
    pub spare_lines: usize,
    pub maths: String,
    /// The equation fits beside its name.
    pub beside: bool,
    /// It stands in a narrow column, under its name and with no number.
    pub narrow: bool,
    /// Below 1 if it fits only when set smaller.
    pub scale: f64,
    pub remark: Option<Spans>,
    /// The numbers and the result as a line of text, if the formula has been printed. The margin then says where.
    pub line: Option<Spans>,
}

/// What stands to the left of an equation, with the lines that each may take.
#[derive(Serialize)]
pub struct Margin {
    source: Spans,
    name: Spans,
    source_lines: usize,
    name_lines: usize,
}

impl Margin {
    pub fn new(source: Spans, name: Spans) -> Self {
        Self {
            source_lines: spans::lines(&source, 7.5, 55.0),
            name_lines: spans::lines(&name, 10.0, 123.0),
            source,
            name,
        }
    }

    /// For a step that is set as a line of text, in smaller type.
    pub fn small(source: Spans, name: Spans) -> Self {
        Self { name_lines: spans::lines(&name, 9.0, 123.0), ..Self::new(source, name) }
    }

    pub fn lines(&self) -> usize {
        self.source_lines.max(self.name_lines)
    }
}

#[derive(Default, Serialize)]
pub struct Table {
    pub title: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Spans>>,
    /// The rows to shade.
    pub marked: Vec<usize>,
    /// Those of them that fail.
    pub failed: Vec<usize>,
    /// For each row, whether it may need more than one line. `Block::table` works it out.
    pub wraps: Vec<bool>,
}

#[derive(Serialize)]
pub struct Column {
    pub heading: Spans,
    pub share: f64,
    pub numeric: bool,
}

impl Column {
    pub fn text(heading: &str, share: f64) -> Self {
        Self { heading: spans::of_label(heading), share, numeric: false }
    }

    pub fn numbers(heading: &str, share: f64) -> Self {
        Self { numeric: true, ..Self::text(heading, share) }
    }
}

impl Block {
    pub fn table(table: Table) -> Self {
        Self::table_within(TEXT_WIDTH, table)
    }

    pub fn table_within(width: f64, table: Table) -> Self {
        let per_share = width / table.columns.iter().map(|column| column.share).sum::<f64>();
        let wraps = |row: &Vec<Spans>| {
            row.iter()
                .zip(&table.columns)
                .any(|(cell, column)| spans::lines(cell, 9.0, column.share * per_share - 7.0) > 1)
        };
        Self::Table(Table { wraps: table.rows.iter().map(wraps).collect(), ..table })
    }

    pub fn section(number: impl ToString, text: &str) -> Self {
        Self::Heading { level: 2, number: number.to_string(), text: spans::of_prose(text), anchor: None }
    }

    pub fn paragraph(text: &str) -> Self {
        Self::Paragraph { text: spans::of_prose(text) }
    }

    /// One box for each level of message.
    pub fn callouts<'a>(messages: impl Iterator<Item = &'a Message> + Clone) -> impl Iterator<Item = Self> {
        [Level::Error, Level::Warning, Level::Note].into_iter().filter_map(move |level| {
            let line = |message: &Message| {
                spans::with_lead(
                    &message
                        .place
                        .as_ref()
                        .map_or_else(|| message.paragraph(), |place| format!("{} ({place})", message.paragraph())),
                )
            };
            let lines: Vec<_> = messages.clone().filter(|message| message.level == level).map(line).collect();
            (!lines.is_empty()).then(|| Self::Callout { tone: level.key(), lines })
        })
    }
}
