//! What each sheet of a workbook holds: a form, a table, one of our own, or nothing.

mod candidate;
pub mod free_form;
mod geostruct;
mod headings;
pub mod own_form;
mod table;

use crate::calc::Message;
use crate::case::Key;
use crate::input::grid::{Grid, too_large};
use crate::input::values::numbers::DecimalMark;
use crate::input::vocabulary::{Basis, Meaning};
pub use candidate::Candidate;

pub const MOST_CASES: usize = 10_000;
/// Reading a label takes some microseconds, and no form is this large.
const MOST_FORM_CELLS: usize = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// The Geo-Struct sheet or our own, whose results have known places.
    Known,
    Foreign,
    Table,
}

/// The labelled values of one case.
pub struct Record<'a> {
    pub name: String,
    /// The sheet, or its row, for a fault that has no cell.
    pub place: String,
    pub candidates: Vec<Candidate<'a>>,
    pub faults: Vec<Message>,
    pub remarks: Vec<Message>,
}

pub struct Layout<'a> {
    pub grid: &'a Grid,
    pub style: Style,
    /// The values above a table, which apply to all its cases.
    pub shared: Vec<Candidate<'a>>,
    pub records: Vec<Record<'a>>,
    pub mark: DecimalMark,
}

impl<'a> Layout<'a> {
    /// `None` for a sheet of ours that holds no inputs. `following` is the next sheet, which may hold a form's steps.
    pub fn of(grid: &'a Grid, following: Option<&'a Grid>) -> Result<Option<Self>, Message> {
        let form = |style, candidates, faults, remarks| {
            Self::new(
                grid,
                style,
                Vec::new(),
                vec![Record { name: grid.name.to_string(), place: grid.name.to_string(), candidates, faults, remarks }],
            )
        };
        match own_form::kind(grid)? {
            Some(own_form::Kind::Form) => {
                let (candidates, faults, remarks) = own_form::read(grid, following)?;
                return Ok(Some(form(Style::Known, candidates, faults, remarks)));
            }
            Some(_) => return Ok(None),
            None => {}
        }
        if let Some(layout) = table::by_rows(grid) {
            return Ok(Some(layout));
        }
        let too_big = grid.cells().len() > MOST_FORM_CELLS;
        let last = grid.cells().get(MOST_FORM_CELLS).map_or(u32::MAX, |cell| cell.row);
        let mut candidates = free_form::scan(grid, grid.rows().take_while(|row| row[0].row <= last));
        let is_geostruct = geostruct::is_layout(&candidates);
        if is_geostruct {
            geostruct::resolve(grid, &mut candidates);
        } else if let Some(layout) = table::by_columns(grid, &candidates) {
            return Ok(Some(layout));
        }
        let style = if is_geostruct { Style::Known } else { Style::Foreign };
        let faults = too_big.then(|| too_large("50,000 filled cells on a sheet that is a form")).into_iter().collect();
        Ok(Some(form(style, candidates, faults, Vec::new())))
    }

    pub fn new(grid: &'a Grid, style: Style, shared: Vec<Candidate<'a>>, records: Vec<Record<'a>>) -> Self {
        let mut layout = Self { grid, style, shared, records, mark: DecimalMark::Unknown };
        let numbers = layout.candidates().filter(|candidate| candidate.key().is_none_or(Key::is_number));
        layout.mark = DecimalMark::shown_by(numbers.filter_map(|candidate| candidate.value.as_deref()?.text()));
        layout
    }

    pub fn candidates(&self) -> impl Iterator<Item = &Candidate<'a>> {
        self.shared.iter().chain(self.records.iter().flat_map(|record| &record.candidates))
    }

    /// How many numeric inputs are filled in.
    pub fn filled(&self) -> usize {
        self.candidates()
            .filter(|candidate| candidate.key().is_some_and(Key::is_number) && candidate.holds_number())
            .count()
    }

    /// The candidates for φ, or for `efp_static` by its own name. An f that no friction angle could be, such as a strength or a factor, is none.
    fn phis(&self) -> impl Iterator<Item = &Candidate<'a>> {
        self.candidates().filter(|candidate| match candidate.meaning {
            Meaning::Input(Key::Phi, Basis::Latin) => {
                candidate.number().is_some_and(|phi| (15.0..=50.0).contains(&phi)) || candidate.own_units().count() > 0
            }
            meaning => matches!(meaning, Meaning::Input(Key::Phi | Key::EfpStatic, _)),
        })
    }

    pub fn names_phi(&self) -> bool {
        self.phis().next().is_some()
    }

    /// Whether it gives a static pressure in words that, beside φ, would be a result's.
    pub fn names_a_pressure(&self) -> bool {
        let first = self.records.iter().take(1).flat_map(|record| &record.candidates);
        self.shared.iter().chain(first).any(|candidate| candidate.report_pressure() == Some(Key::EfpStatic))
    }

    /// A sheet counts only if it has φ. One whose φ alone is blank counts too, so that it is not skipped in silence.
    pub fn holds_a_wall(&self) -> bool {
        self.names_phi() && (self.phis().any(Candidate::holds_number) || self.filled() >= 2)
    }
}
