//! What a method hands to the printers besides its steps.

use super::Var;
use super::entry::Text;
use super::figure::{Art, Figure};

#[derive(Clone, Debug, Default)]
pub struct Section {
    pub title: Text,
    pub blocks: Vec<Block>,
    /// All of it belongs to the earthquake.
    pub is_seismic: bool,
    /// What it is there to give, though the summary has no row for them.
    pub results: Vec<Var>,
    /// Its results, tables and figures are for the full package. Its steps are printed if something else needs them.
    pub is_aside: bool,
}

#[derive(Clone, Debug)]
pub enum Block {
    Entry(Var),
    Prose(Prose),
    Table(Table),
    Figure(Figure),
    /// Some of the design checks, by position.
    Checks(std::ops::Range<usize>),
}

impl Block {
    /// The entries whose values a table or a figure shows.
    pub fn exhibits(&self) -> Vec<Var> {
        match self {
            Self::Table(table) => table.vars().collect(),
            Self::Figure(Figure { art: Art::Bars(bars), .. }) => bars.iter().map(|bar| bar.1).collect(),
            Self::Entry(_) | Self::Figure(_) | Self::Prose(_) | Self::Checks(_) => Vec::new(),
        }
    }
}

/// A template of `templates/prose/` and the facts that fill it.
#[derive(Clone, Debug)]
pub struct Prose {
    pub template: &'static str,
    pub facts: Vec<(&'static str, bool)>,
}

impl Prose {
    pub fn new(template: &'static str) -> Self {
        Self { template, facts: Vec::new() }
    }

    pub fn with(mut self, fact: &'static str, holds: bool) -> Self {
        self.facts.push((fact, holds));
        self
    }
}

#[derive(Clone, Debug)]
pub struct Table {
    pub title: String,
    /// Each heading with its share of the width.
    pub columns: Vec<(String, f64)>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug)]
pub enum Cell {
    Text(String),
    /// Words that are not ours, such as a file's name. Nothing in them is a symbol, and they may have no spaces to break at.
    Name(String),
    /// A step's value; live in the workbook.
    Value(Var),
    /// A step's symbol.
    Symbol(Var),
    /// A step's formula with the numbers put in.
    Working(Var),
    /// A number from a search, with its decimals.
    Fixed(f64, usize),
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl Cell {
    pub fn var(&self) -> Option<Var> {
        match self {
            Self::Value(var) | Self::Working(var) => Some(*var),
            Self::Text(_) | Self::Name(_) | Self::Symbol(_) | Self::Fixed(..) => None,
        }
    }
}

impl Table {
    pub fn vars(&self) -> impl Iterator<Item = Var> {
        self.rows.iter().flatten().filter_map(Cell::var)
    }
}

/// A headline result, without and with the earthquake.
#[derive(Clone, Debug)]
pub struct SummaryRow {
    pub label: Text,
    pub at_rest: Option<Var>,
    pub seismic: Option<Var>,
    /// Those of the two that are given for information, and are not worth their working.
    pub asides: Vec<Var>,
}

impl SummaryRow {
    pub fn pair(label: impl Into<Text>, at_rest: Var, seismic: Var) -> Self {
        Self { label: label.into(), at_rest: Some(at_rest), seismic: Some(seismic), asides: Vec::new() }
    }

    pub fn seismic(label: impl Into<Text>, seismic: Var) -> Self {
        Self { label: label.into(), at_rest: None, seismic: Some(seismic), asides: Vec::new() }
    }

    pub fn at_rest(label: impl Into<Text>, at_rest: Var) -> Self {
        Self { label: label.into(), at_rest: Some(at_rest), seismic: None, asides: Vec::new() }
    }

    pub fn aside(self) -> Self {
        self.aside_if(true)
    }

    pub fn aside_if(self, is_aside: bool) -> Self {
        Self { asides: self.vars().filter(|_| is_aside).collect(), ..self }
    }

    pub fn vars(&self) -> impl DoubleEndedIterator<Item = Var> {
        self.at_rest.into_iter().chain(self.seismic)
    }
}

/// Words that go wherever a result is a headline, for as long as a guard fails. The guard keeps them live in the workbook.
#[derive(Clone, Debug)]
pub struct Caveat {
    pub on: Var,
    pub unless: Var,
    pub text: String,
}

/// The values by which cases are listed and ranked. With no earthquake they equal the static ones.
#[derive(Clone, Debug, Default)]
pub struct DesignLoad {
    pub coefficient: Option<Var>,
    pub horizontal_thrust: Option<Var>,
    pub moment: Option<Var>,
    /// What a reader of these three alone must be told. The table calls them K_AE, Thrust and Moment.
    pub notes: Vec<&'static str>,
}

impl Section {
    pub fn entries(&self) -> impl Iterator<Item = Var> {
        self.blocks.iter().filter_map(|block| if let Block::Entry(var) = block { Some(*var) } else { None })
    }
}

impl super::Sheet {
    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        let blocks = self.sections.iter().flat_map(|section| &section.blocks);
        blocks.filter_map(|block| if let Block::Figure(figure) = block { Some(figure) } else { None })
    }

    /// The rows of the summary worth a line: those with a value, and those for which a wedge is missing.
    pub fn summary_rows(&self) -> impl Iterator<Item = &SummaryRow> {
        let lacks_wedge = |var: Var| matches!(self[var].value, Err(super::Absent::Refused(guard)) if self[guard].def.role == super::Role::Result);
        self.summary
            .iter()
            .filter(move |row| row.vars().any(|var| self.value(var).is_some()) || row.at_rest.is_some_and(lacks_wedge))
    }

    /// What must be said beside a result, as one phrase.
    pub fn caveat(&self, var: Var) -> Option<String> {
        let fails = |guard: Var| self[guard].value == Err(super::Absent::Refused(guard));
        let texts: Vec<&str> = self
            .caveats
            .iter()
            .filter(|caveat| caveat.on == var && self.value(var).is_some() && fails(caveat.unless))
            .map(|caveat| caveat.text.as_str())
            .collect();
        (!texts.is_empty()).then(|| texts.join("; "))
    }

    /// The text, then any caveat on the result in brackets.
    pub fn with_caveat(&self, text: &str, var: Var) -> String {
        self.caveat(var).map_or_else(|| text.to_owned(), |caveat| format!("{text} ({caveat})"))
    }

    /// The footnotes whose marks stand in a row that is shown.
    pub fn footnotes_in_use(&self) -> impl Iterator<Item = &String> {
        let rows = || self.summary_rows().chain(&self.unworked);
        self.footnotes
            .iter()
            .filter(move |note| note.chars().next().is_some_and(|mark| rows().any(|row| row.label.ends_with(mark))))
    }
}
