//! What a layout proposes: a labelled value, what it seems to be, and the evidence round it.

use std::borrow::Cow;

use crate::calc::Message;
use crate::calc::unit_names::{Dimension, Unit};
use crate::case::{CellRef, Key, Origin, Shape, Supplied};
use crate::input::grid::Cell;
use crate::input::values::cells::{is_number, number_in};
use crate::input::values::notes::UnitHints;
use crate::input::values::numbers::{self, DecimalMark};
use crate::input::values::{self, Reading};
use crate::input::vocabulary::{self, Basis, Meaning, terms, words};

#[derive(Clone, Debug)]
pub struct Candidate<'a> {
    pub label: String,
    pub meaning: Meaning,
    /// `None` if it was left blank.
    pub value: Option<Cow<'a, Cell>>,
    /// Where the value is, or belongs.
    pub at: CellRef,
    pub hints: UnitHints,
    /// The next number in the row, if no label claims it, and whether it follows the value directly.
    pub extra: Option<(&'a Cell, bool)>,
    pub setting: Setting,
}

/// What stands round a value on a form.
#[derive(Clone, Debug, Default)]
pub struct Setting {
    /// The heading of its block, and that heading's row.
    pub block: Option<(String, u32)>,
    /// The heading straight above it.
    pub column: String,
    /// An operator follows it, so the label belongs to the whole sum.
    pub in_a_sum: bool,
    /// A heading or a remark gives it to something that is no input.
    pub disowned: bool,
}

impl<'a> Candidate<'a> {
    pub fn new(label: &str, meaning: Meaning, value: Option<Cow<'a, Cell>>, at: CellRef, hints: UnitHints) -> Self {
        Self { label: label.to_owned(), meaning, value, at, hints, extra: None, setting: Setting::default() }
    }

    pub fn key(&self) -> Option<Key> {
        match self.meaning {
            Meaning::Input(key, _) => Some(key),
            _ => None,
        }
    }

    /// The pressure of a soils report that it would be, on a sheet with no φ.
    pub fn report_pressure(&self) -> Option<Key> {
        if self.key().is_some() || !self.holds_number() {
            return None;
        }
        let per_depth = self.own_units().any(|unit| unit.dimension == Dimension::UnitWeight);
        vocabulary::report_pressure(&self.label, per_depth)
    }

    pub fn holds_number(&self) -> bool {
        self.value.as_deref().is_some_and(is_number)
    }

    pub fn number(&self) -> Option<f64> {
        self.value.as_deref().and_then(number_in)
    }

    pub fn is_hidden(&self) -> bool {
        self.value.as_deref().is_some_and(|cell| cell.hidden)
    }

    /// The units in its cell, its format, its label and its note; not those of a heading.
    pub fn own_units(&self) -> impl Iterator<Item = Unit> {
        let in_format = self.value.as_deref().and_then(|cell| Unit::named(cell.suffix.as_deref()?));
        self.hints.units().map(|(_, unit)| unit).chain(written_unit(self.value.as_deref())).chain(in_format)
    }

    /// Its value as that of an input, and whether anything gave its unit. `None` if it is blank.
    pub fn read_as(&self, key: Key, mark: DecimalMark) -> Option<Result<(Supplied, bool), Message>> {
        let cell = self.value.as_deref()?;
        Some(Reading { key, cell, origin: Origin::Cell(self.at.clone()), hints: &self.hints, mark }.read())
    }
}

fn written_unit(value: Option<&Cell>) -> Option<Unit> {
    Unit::named(numbers::leading(value?.text()?, DecimalMark::Unknown).ok()?.rest)
}

/// Whether a text may be one of the choices, mistyped or with more words.
fn is_near(text: &str, options: &[&str]) -> bool {
    let text = text.to_lowercase();
    let is_like = |option: &str| text.contains(option) || strsim::damerau_levenshtein(option, &text) <= 2;
    options.iter().flat_map(|option| option.split(' ')).filter(|option| option.len() > 3).any(is_like)
}

/// A lone letter means what its unit allows. A loose label such as "Section" or "Method" is an input only if its value is one of the choices.
pub fn settled(meaning: Meaning, label: &str, hints: &UnitHints, value: Option<&Cell>) -> Meaning {
    let units = || hints.units().map(|(_, unit)| unit).chain(written_unit(value));
    let is_loose = || {
        let label = words::of(label);
        label.len() == 1 || (label.len() == 2 && terms::KIND_OF.any_in(&label) && label != ["section", "type"])
    };
    match meaning {
        Meaning::Input(Key::Batter, Basis::Latin) if units().any(|unit| unit.dimension == Dimension::Pressure) => {
            Meaning::Input(Key::Surcharge, Basis::Latin)
        }
        Meaning::Input(key, Basis::Latin) => {
            let is_gravity = key == Key::Gamma
                && value.and_then(number_in).is_some_and(|g| (g - 9.81).abs() < 0.02 || (g - 32.2).abs() < 0.05);
            if is_gravity || units().any(|unit| !Reading::accepts(key, unit)) { Meaning::Unknown } else { meaning }
        }
        Meaning::Input(key, _) => match (key.input().shape, value.map(|cell| values::shown(&cell.content))) {
            (Shape::Choice(options), Some(text)) if values::choice(&text, options).is_none() => match key {
                // Sheets say "Traffic, 12 kPa" and "Method of design, limit state" with no thought of our choices.
                Key::Traffic if value.is_some_and(is_number) => Meaning::Unknown,
                Key::Traffic | Key::Design if vocabulary::is_key(key, label) => meaning,
                Key::Design if !is_loose() && options.iter().any(|option| option.starts_with(&text.to_lowercase())) => {
                    meaning
                }
                Key::Traffic | Key::Design if is_loose() || !is_near(&text, options) => Meaning::Unknown,
                _ if is_loose() && !is_near(&text, options) => Meaning::Clerical,
                _ => meaning,
            },
            _ => meaning,
        },
        _ => meaning,
    }
}
