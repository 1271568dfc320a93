//! Splits the rows of a form into labelled values.

use std::borrow::Cow;

use crate::calc::unit_names::{Dimension, Unit};
use crate::case::{CellRef, Group, Key, Shape};
use crate::input::grid::{Cell, Content, Grid};
use crate::input::layouts::headings::Headings;
use crate::input::values::notes::{self, UnitHints};
use crate::input::values::numbers::{self, DecimalMark};
use crate::input::values::{self, Reading};
use crate::input::vocabulary::words;
use crate::input::vocabulary::{self, Basis, Meaning};

#[derive(Clone, Debug)]
pub struct Field<'a> {
    pub label: String,
    pub meaning: Meaning,
    /// `None` if it was left blank.
    pub value: Option<Cow<'a, Cell>>,
    /// Where the value is, or belongs.
    pub at: CellRef,
    pub hints: UnitHints,
    /// The next number in the row, if no label claims it, and whether it follows the value directly.
    pub extra: Option<(&'a Cell, bool)>,
}

impl Field<'_> {
    pub fn key(&self) -> Option<Key> {
        match self.meaning {
            Meaning::Input(key, _) => Some(key),
            _ => None,
        }
    }

    pub fn holds_number(&self) -> bool {
        self.value.as_deref().is_some_and(is_number)
    }
}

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
                && values::date(&cell.content).is_none()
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
fn words_in(cell: &Cell) -> Option<&str> {
    cell.text().filter(|_| !is_number(cell))
}

fn is_joiner(text: &str) -> bool {
    ["=", ":", ":=", "'=", "→", "->", "=>", "units:", "unit:"].contains(&text.to_lowercase().as_str())
}

fn is_label(text: &str) -> bool {
    text.ends_with([':', '='])
        || !matches!(
            vocabulary::meaning(text, None),
            Meaning::Unknown | Meaning::Clerical | Meaning::Input(_, Basis::Latin)
        )
}

/// The fields of the given rows, each read under the heading above it.
pub fn scan<'a>(grid: &'a Grid, rows: impl Iterator<Item = &'a [Cell]>) -> Vec<Field<'a>> {
    let (mut fields, mut headings) = (Vec::new(), Headings::default());
    for row in rows {
        let mut scanner = Scanner { grid, rest: row, headings: &headings, label_column: 0, fields: Vec::new() };
        while !scanner.rest.is_empty() {
            scanner.next_field();
        }
        let found = scanner.fields;
        if !row.iter().any(is_number)
            && found
                .iter()
                .all(|field| matches!(field.meaning, Meaning::Unknown | Meaning::Clerical) && !field.holds_number())
        {
            headings.take(row);
        }
        fields.extend(found);
    }
    fields
}

struct Scanner<'a, 'h> {
    grid: &'a Grid,
    rest: &'a [Cell],
    headings: &'h Headings<'a>,
    /// Of the field being read.
    label_column: u32,
    fields: Vec<Field<'a>>,
}

impl<'a> Scanner<'a, '_> {
    fn take_if(&mut self, wanted: impl Fn(&'a Cell) -> bool) -> Option<&'a Cell> {
        let (first, rest) = self.rest.split_first().filter(|(first, _)| wanted(first))?;
        self.rest = rest;
        Some(first)
    }

    fn take_words_if(&mut self, wanted: impl Fn(&str) -> bool) -> Option<&'a Cell> {
        self.take_if(|cell| words_in(cell).is_some_and(&wanted))
    }

    fn number_at(&self, ahead: usize) -> bool {
        self.rest.get(ahead).is_some_and(is_number)
    }

    fn field(&self, label: &str, meaning: Meaning, row: u32, column: u32) -> Field<'a> {
        let (at, hints) =
            (self.grid.place(row, column), UnitHints::of_label(label, &self.headings.over(self.label_column)));
        Field {
            label: label.trim_end_matches([':', '=', ' ']).to_owned(),
            meaning,
            value: None,
            at,
            hints,
            extra: None,
        }
    }

    fn next_field(&mut self) {
        let Some(cell) = self.take_if(|_| true) else { return };
        let Some(label) = words_in(cell).filter(|text| !is_joiner(text)) else {
            // A number with no label. What follows it is its unit; if that is a pressure, it may be a second surcharge.
            let unit = self.take_words_if(|text| Unit::named(text).is_some() && !words::is_symbol(text));
            let Some(unit) = unit.and_then(Cell::text) else { return };
            let mut field = Field {
                value: Some(Cow::Borrowed(cell)),
                ..self.field("no label", Meaning::Unknown, cell.row, cell.column)
            };
            field.hints.add_note(unit);
            return self.fields.extend(field.hints.has(Dimension::Pressure).then_some(field));
        };
        self.label_column = cell.column;
        if let Some(field) = self.in_one_cell(cell, label) {
            return self.fields.push(field);
        }
        match vocabulary::meaning(label, None) {
            Meaning::Input(key, _) if !key.is_engineering() => self.title_field(cell, label, key),
            meaning => self.value_field(cell, label, meaning),
        }
    }

    /// "φ = 34°" or "Project: Harbour Road".
    fn in_one_cell(&mut self, cell: &'a Cell, text: &str) -> Option<Field<'a>> {
        let (label, value) =
            text.split_once('=').or_else(|| text.split_once(": ")).filter(|(label, _)| !label.contains('('))?;
        let value = Cell { content: Content::text(value)?, ..cell.clone() };
        let meaning = vocabulary::meaning(label, None);
        let is_words = matches!(meaning, Meaning::Input(key, _) if !key.is_number());
        if !is_words && (!is_number(&value) || self.number_at(0)) {
            return None;
        }
        let mut field = Field { value: Some(Cow::Owned(value)), ..self.field(label, meaning, cell.row, cell.column) };
        if let Some(note) = self.take_words_if(|text| Unit::named(text).is_some()).and_then(Cell::text) {
            field.hints.add_note(note);
        }
        Some(self.settled(field))
    }

    /// A name may be followed by a date, or the date may stand alone.
    fn title_field(&mut self, label_cell: &'a Cell, label: &str, key: Key) {
        let is_value = |cell: &Cell| {
            let title_label =
                |text: &str| matches!(vocabulary::meaning(text, None), Meaning::Input(key, _) if !key.is_engineering());
            words_in(cell).is_none_or(|text| !(title_label(text) || (text.ends_with(':') && text.len() < 24)))
        };
        let date_key = match key {
            Key::CalcBy => Some(Key::CalcDate),
            Key::CheckedBy => Some(Key::CheckedDate),
            _ => None,
        };
        let is_date = |cell: &Cell| date_key.is_some() && values::date(&cell.content).is_some();
        self.take_words_if(is_joiner);
        // "Notes" may head a column, with the next heading beside it.
        let heads_a_column = key.input().group == Group::Basis && !label.ends_with(':') && self.rest.len() > 1;
        let mut found = vec![(key, self.take_if(|cell| is_value(cell) && !is_date(cell) && !heads_a_column))];
        if let Some(date_key) = date_key {
            self.take_words_if(|text| words::of(text) == ["date"]);
            found.push((date_key, self.take_if(is_date)));
        }
        for (key, cell) in found {
            let field = self.field(
                label,
                Meaning::Input(key, Basis::Words),
                label_cell.row,
                cell.map_or(label_cell.column + 1, |cell| cell.column),
            );
            self.fields.push(Field { value: cell.map(Cow::Borrowed), ..field });
        }
    }

    fn value_field(&mut self, label_cell: &'a Cell, label: &str, meaning: Meaning) {
        let takes_words = matches!(meaning, Meaning::Input(key, _) if !key.is_number());
        let (mut last, mut symbol, mut unit_before) = (label_cell, None, None);
        loop {
            let adjacent = self.rest.first().is_some_and(|next| next.column == last.column + 1);
            let precedes_value = self.number_at(1) || self.rest.get(1).and_then(words_in).is_some_and(is_joiner);
            last = if let Some(cell) = self.take_words_if(is_joiner) {
                cell
            } else if let Some(cell) = self.take_words_if(|text| {
                !takes_words
                    && symbol.is_none()
                    && words::is_symbol(text)
                    && (text != "m" || meaning == Meaning::Unknown)
            }) {
                symbol = Some(cell);
                cell
            } else if let Some(cell) = self.take_words_if(|text| {
                !takes_words
                    && adjacent
                    && precedes_value
                    && Unit::named(text).is_some_and(|unit| unit.dimension != Dimension::Pure)
            }) {
                // With no room for a value before it, this is a column of units.
                unit_before = cell.text();
                cell
            } else {
                break;
            };
        }
        let meaning = if symbol.is_some() { vocabulary::meaning(label, symbol.and_then(Cell::text)) } else { meaning };
        let mut field = self.field(label, meaning, label_cell.row, last.column + 1);
        unit_before.into_iter().for_each(|unit| field.hints.add_note(unit));

        // Words where an input belongs are a fault to report. Elsewhere they are the next label.
        let must_be_value = matches!(
            meaning,
            Meaning::Input(_, Basis::Words | Basis::DisputedGreek) | Meaning::FaceFromHorizontal | Meaning::Result(_)
        );
        let is_value = |text: &str| match field.key().map(|key| key.input().shape) {
            Some(Shape::Choice(options)) if values::choice(text, options).is_some() => true,
            Some(Shape::List(_) | Shape::Pairs(..)) => !text.ends_with(':'),
            _ => {
                must_be_value
                    && !is_label(text)
                    && !text.eq_ignore_ascii_case("m or e")
                    && (!notes::is_unit_note(text) || text == "-")
            }
        };
        let value = self.take_if(|cell| words_in(cell).is_none_or(is_value));
        // A letter that is not this input's symbol, with nothing after it, was meant as its value.
        let stray = symbol.filter(|cell| {
            std::ptr::eq(*cell, last)
                && field.key().is_some_and(|key| {
                    !cell.text().is_some_and(|text| {
                        words::of(text).iter().all(|word| words::is_symbol_of(key, word)) || Unit::named(text).is_some()
                    })
                })
        });
        let value = value.or(stray);
        if let Some(cell) = value {
            (field.value, field.at) = (Some(Cow::Borrowed(cell)), self.grid.at(cell));
        }
        self.take_times_phi(&mut field);
        self.heed_remark(&mut field, label);
        let has_note = self.take_note(&mut field);
        if field.value.is_some() || has_note {
            field.extra = self.take_if(is_number).map(|cell| (cell, !has_note));
        }
        if field.extra.is_some() {
            self.take_words_if(|text| {
                notes::is_unit_note(text) && notes::pieces(text).count() <= 2 && !text.contains('(')
            });
        }
        let field = self.settled(field);
        self.fields.push(field);
    }

    /// Takes the unit note after a value, unless it is the label of the next value: "H (m)" may be either.
    fn take_note(&mut self, field: &mut Field<'a>) -> bool {
        if field.value.is_some() {
            self.take_words_if(is_joiner);
        }
        let next = self.rest.get(1).filter(|cell| is_number(cell));
        let radians = field
            .value
            .as_deref()
            .and_then(number_in)
            .zip(next.and_then(number_in))
            .is_some_and(|(degrees, next)| is_in_radians(degrees, next));
        let labels_next = next.is_some()
            || self.rest.get(1).and_then(words_in).is_some_and(|text| is_joiner(text) || words::is_symbol(text));
        let is_note = |text: &str| {
            let first = notes::pieces(text).next().unwrap_or_default();
            let own = Unit::named(first).is_some()
                || field.key().is_some_and(|key| words::is_symbol_of(key, &words::of(first).concat()));
            if notes::is_unit_note(text) {
                own || radians || !labels_next
            } else {
                field.holds_number() && !labels_next && !is_label(text) && text.len() <= 24
            }
        };
        let Some(note) = self.take_words_if(is_note) else { return false };
        field.hints.add_note(note.text().unwrap_or_default());
        if field.value.is_none() && note.column > field.at.column {
            field.at = self.grid.place(note.row, note.column - 1);
        }
        true
    }

    /// "0.67 | × φ" is a share of φ, not an angle.
    fn take_times_phi(&mut self, field: &mut Field<'a>) {
        let is_share = matches!(field.key(), Some(Key::Delta | Key::PassiveDelta)) && !self.number_at(1);
        let Some(cell) =
            field.value.as_deref().filter(|cell| is_share && number_in(cell).is_some_and(|share| share.abs() <= 2.0))
        else {
            return;
        };
        let times_phi = |text: &str| matches!(words::of(text).concat().as_str(), "phi" | "xphi" | "ofphi");
        if self.take_words_if(times_phi).is_some() {
            let content = Content::Text(format!("{} phi", values::shown(&cell.content)).into());
            field.value = Some(Cow::Owned(Cell { content, ..cell.clone() }));
        }
    }

    /// The words that end a row may say what its value is: "δ | 10 | deg | slope of the backfill", "Cohesion | 25 | kPa | foundation".
    fn heed_remark(&mut self, field: &mut Field<'a>, label: &str) {
        let last =
            self.rest.last().and_then(words_in).filter(|text| !notes::is_unit_note(text) && !text.ends_with(':'));
        let Some(remark) =
            last.filter(|_| field.holds_number() && self.rest.len() <= 2 && !self.rest.iter().any(is_number))
        else {
            return;
        };
        let said = words::of(remark);
        let falls = field.key() == Some(Key::Slope)
            && field.value.as_deref().and_then(number_in) > Some(0.0)
            && said.len() <= 2
            && said.iter().any(|word| word.starts_with("down") || word == "falling");
        field.meaning = match vocabulary::meaning(remark, None) {
            Meaning::Input(key, Basis::Words) if key.is_number() && words::is_symbol(label) => {
                Meaning::Input(key, Basis::Words)
            }
            described @ (Meaning::FaceFromHorizontal | Meaning::Result(_)) if words::is_symbol(label) => described,
            Meaning::Unknown
                if falls || field.key().is_some_and(|key| said.len() <= 4 && vocabulary::is_disowned(key, &said)) =>
            {
                Meaning::Unknown
            }
            _ => return,
        };
        field.label = format!("{} ({remark})", field.label);
        self.rest = &self.rest[..self.rest.len() - 1];
    }

    /// Lets the unit and the heading overrule what a label seemed to say.
    fn settled(&self, mut field: Field<'a>) -> Field<'a> {
        field.meaning = settled(field.meaning, &field.label, &field.hints, field.value.as_deref());
        let of_backfill = matches!(
            field.key(),
            Some(Key::Phi | Key::Gamma | Key::Cohesion | Key::Height | Key::Delta | Key::Slope | Key::Batter)
        );
        let says_whose = || ["fill", "retained", "wall"].iter().any(|word| field.label.to_lowercase().contains(word));
        if of_backfill && self.headings.are_of_another_thing(self.label_column) && !says_whose() {
            field.meaning = Meaning::Unknown;
        }
        field
    }
}

/// A lone letter means what its unit allows. A loose label such as "Section" or "Method" is an input only if its value is one of the choices.
pub fn settled(meaning: Meaning, label: &str, hints: &UnitHints, value: Option<&Cell>) -> Meaning {
    let written = value
        .and_then(Cell::text)
        .and_then(|text| Unit::named(numbers::leading(text, DecimalMark::Unknown).ok()?.rest));
    let units = || hints.units().map(|(_, unit)| unit).chain(written);
    let is_loose = || {
        let label = words::of(label);
        label.len() == 1
            || (label.len() == 2
                && vocabulary::has(&label, &["type", "method", "condition"])
                && label != ["section", "type"])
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
            (Shape::Choice(options), Some(text)) if values::choice(&text, options).is_none() && is_loose() => {
                let is_near = |option: &str| {
                    option.len() > 3
                        && (text.to_lowercase().contains(option)
                            || strsim::damerau_levenshtein(option, &text.to_lowercase()) <= 2)
                };
                if options.iter().flat_map(|option| option.split(' ')).any(is_near) {
                    meaning
                } else {
                    Meaning::Clerical
                }
            }
            _ => meaning,
        },
        _ => meaning,
    }
}
