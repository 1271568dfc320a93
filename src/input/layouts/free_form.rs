//! Splits the rows of a form into labelled values.

use std::borrow::Cow;

use super::candidate::{Candidate, Setting, settled};
use super::headings::Headings;
use crate::calc::unit_names::{Dimension, Unit};
use crate::case::{Group, Key, Shape};
use crate::input::grid::{Cell, Content, Grid};
use crate::input::values;
use crate::input::values::cells::{is_in_radians, is_number, number_in, words_in};
use crate::input::values::notes::{self, UnitHints};
use crate::input::vocabulary::{self, Basis, Meaning, results, terms, words};

/// A heading is looked for this many rows above a cell.
const HEADING_REACH: u32 = 40;

fn is_joiner(text: &str) -> bool {
    terms::JOINERS.include(&text.to_lowercase())
}

fn is_label(text: &str) -> bool {
    text.ends_with([':', '='])
        || !matches!(
            vocabulary::meaning(text, None),
            Meaning::Unknown | Meaning::Clerical | Meaning::Input(_, Basis::Latin)
        )
}

/// The candidates of the given rows, each read under the heading above it.
pub fn scan<'a>(grid: &'a Grid, rows: impl Iterator<Item = &'a [Cell]>) -> Vec<Candidate<'a>> {
    let (mut candidates, mut headings) = (Vec::new(), Headings::default());
    for row in rows {
        let has_number = row.iter().any(is_number);
        if has_number {
            headings.pass(row[0].row);
        }
        let mut scanner = Scanner { grid, rest: row, headings: &headings, label_column: 0, candidates: Vec::new() };
        while !scanner.rest.is_empty() {
            scanner.next_candidate();
        }
        let found = scanner.candidates;
        if !has_number && (found.iter().all(could_head) || heads_working(row)) {
            headings.take(row);
        }
        candidates.extend(found);
    }
    candidates
}

/// A cell's value, with the unit that its label, note or heading gives it.
pub fn with_unit(grid: &Grid, cell: &Cell) -> (Cell, UnitHints) {
    let (at, cells) = (grid.at(cell), grid.cells());
    let through = cells.partition_point(|other| other.row <= cell.row);
    let near = &cells[cells.partition_point(|other| other.row + HEADING_REACH < cell.row)..through];
    let found = scan(grid, near.chunk_by(|a, b| a.row == b.row)).into_iter().find(|candidate| candidate.at == at);
    let (value, mut hints) = match found {
        Some(Candidate { value: Some(value), hints, .. }) => (value.into_owned(), hints),
        _ => (cell.clone(), hints_of_further_value(grid, cell, &cells[..through])),
    };
    // A row of several values has one unit, at its end.
    let is_bare = hints.units().count() + hints.in_heading().count() == 0;
    let after =
        grid.row(cell.row).iter().find(|next| next.column > cell.column && !is_number(next)).and_then(Cell::text);
    if let Some(note) = after.filter(|text| is_bare && notes::is_unit_note(text)) {
        hints.add_note(note);
    }
    (value, hints)
}

/// In a table the unit is in the heading above. In a row of several values it is in the row's label, or beside that.
fn hints_of_further_value(grid: &Grid, cell: &Cell, before: &[Cell]) -> UnitHints {
    let above =
        before.iter().rev().find(|other| other.column == cell.column && other.row < cell.row && !is_number(other));
    let heading = above.and_then(Cell::text).unwrap_or_default();
    let left = grid.row(cell.row).iter().rev().find(|other| other.column < cell.column && !is_number(other));
    let (label, follows_value) = left.map_or(("", false), |left| {
        (left.text().unwrap_or_default(), left.column > 0 && grid.get(left.row, left.column - 1).is_some_and(is_number))
    });
    let mut hints = UnitHints::of_label(if follows_value { "" } else { label }, heading);
    if !follows_value && hints.units().count() == 0 && Unit::named(label).is_some() {
        hints.add_note(label);
    }
    hints
}

fn could_head(candidate: &Candidate) -> bool {
    match candidate.meaning {
        Meaning::Unknown | Meaning::Clerical => !candidate.holds_number(),
        // "Static active thrust" may head its working; a blank "Pa" is a result left out.
        Meaning::Result(_) | Meaning::EitherResult(..) => {
            candidate.value.is_none()
                && results::named(&words::of(&candidate.label)).is_none()
                && candidate.label.contains(' ')
        }
        _ => false,
    }
}

/// "Part | Height (m) | Weight (kN)" heads a table of working, though it names an input.
fn heads_working(row: &[Cell]) -> bool {
    let of_working = |text: &str| {
        let heading = words::of(text);
        heading.len() <= 4 && (terms::WORKING_COLUMNS.any_in(&heading) || terms::ARM_COLUMNS.any_in(&heading))
    };
    row.len() > 2 && row[1..].iter().filter_map(Cell::text).any(of_working)
}

struct Scanner<'a, 'h> {
    grid: &'a Grid,
    rest: &'a [Cell],
    headings: &'h Headings<'a>,
    /// Of the candidate being read.
    label_column: u32,
    candidates: Vec<Candidate<'a>>,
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

    /// Steps over hidden cells that stand before a visible value.
    fn skip_hidden_before(&mut self, is_value: impl Fn(&Cell) -> bool) {
        let leads_on =
            |cell: &&Cell| cell.hidden || words_in(cell).is_some_and(|text| is_joiner(text) || words::is_symbol(text));
        let is_hidden_value = self.rest.first().is_some_and(|cell| cell.hidden && is_value(cell));
        if is_hidden_value && self.rest.iter().find(|cell| !leads_on(cell)).is_some_and(is_value) {
            while self.take_if(|cell| cell.hidden).is_some() {}
        }
    }

    /// Whether an operator and another term come next.
    fn sum_goes_on(&self) -> bool {
        let is_operator = |text: &str| terms::OPERATORS.include(&text.to_lowercase()) || text == "*";
        let is_term = |cell: &Cell| {
            is_number(cell) || cell.text().is_some_and(|text| words::is_symbol(text) || text.starts_with('('))
        };
        let takes_away = |text: &str| ["-", "−"].contains(&text) && self.rest.get(2).and_then(Cell::text) == Some("=");
        matches!(self.rest, [operator, term, ..]
            if words_in(operator).is_some_and(|text| is_operator(text) || takes_away(text)) && is_term(term))
    }

    fn number_at(&self, ahead: usize) -> bool {
        self.rest.get(ahead).is_some_and(is_number)
    }

    fn candidate(&self, label: &str, meaning: Meaning, row: u32, column: u32) -> Candidate<'a> {
        let (at, hints) =
            (self.grid.place(row, column), UnitHints::of_label(label, &self.headings.over(self.label_column)));
        let setting = Setting { block: self.headings.of_block(self.label_column), ..Setting::default() };
        Candidate { setting, ..Candidate::new(label.trim_end_matches([':', '=', ' ']), meaning, None, at, hints) }
    }

    fn next_candidate(&mut self) {
        let Some(cell) = self.take_if(|_| true) else { return };
        // "Units:" leads from a value to its unit, unless the system follows it.
        let names_system = |text: &str| {
            Key::Units.input().shape.choices().is_some_and(|options| values::choice(text, options).is_some())
        };
        let is_units = |text: &str| text.len() > 2 && self.rest.first().and_then(Cell::text).is_some_and(names_system);
        let starts_row = self.grid.row(cell.row).first().is_some_and(|first| first.column == cell.column);
        let Some(label) = words_in(cell).filter(|text| !is_joiner(text) || (starts_row && is_units(text))) else {
            // A number with no label. What follows it is its unit; if that is a pressure, it may be a second surcharge.
            let unit = self.take_words_if(|text| Unit::named(text).is_some() && !words::is_symbol(text));
            let Some(unit) = unit.and_then(Cell::text) else { return };
            let mut candidate = Candidate {
                value: Some(Cow::Borrowed(cell)),
                ..self.candidate("no label", Meaning::Unknown, cell.row, cell.column)
            };
            candidate.hints.add_note(unit);
            return self.candidates.extend(candidate.hints.has(Dimension::Pressure).then_some(candidate));
        };
        self.label_column = cell.column;
        if let Some(candidate) = self.in_one_cell(cell, label) {
            return self.candidates.push(candidate);
        }
        match vocabulary::meaning(label, None) {
            Meaning::Input(key, _) if !key.is_engineering() => self.title_candidate(cell, label, key),
            meaning => self.value_candidate(cell, label, meaning),
        }
    }

    /// "φ = 34°" or "Project: Harbour Road".
    fn in_one_cell(&mut self, cell: &'a Cell, text: &str) -> Option<Candidate<'a>> {
        let (label, value) =
            text.split_once('=').or_else(|| text.split_once(": ")).filter(|(label, _)| !label.contains('('))?;
        let value = Cell { content: Content::text(value)?, ..cell.clone() };
        let meaning = vocabulary::meaning(label, None);
        let is_words = matches!(meaning, Meaning::Input(key, _) if !key.is_number());
        if !is_words && (!is_number(&value) || self.number_at(0)) {
            return None;
        }
        let mut candidate =
            Candidate { value: Some(Cow::Owned(value)), ..self.candidate(label, meaning, cell.row, cell.column) };
        if let Some(note) = self.take_words_if(|text| Unit::named(text).is_some()).and_then(Cell::text) {
            candidate.hints.add_note(note);
        }
        Some(self.settled(candidate))
    }

    /// A name may be followed by a date, or the date may stand alone.
    fn title_candidate(&mut self, label_cell: &'a Cell, label: &str, key: Key) {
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
        self.skip_hidden_before(is_value);
        // "Notes" may head a column, with the next heading beside it.
        let heads_a_column = key.input().group == Group::Basis && !label.ends_with(':') && self.rest.len() > 1;
        let mut found = vec![(key, self.take_if(|cell| is_value(cell) && !is_date(cell) && !heads_a_column))];
        if let Some(date_key) = date_key {
            self.take_words_if(|text| words::of(text) == ["date"]);
            found.push((date_key, self.take_if(is_date)));
        }
        for (key, cell) in found {
            let candidate = self.candidate(
                label,
                Meaning::Input(key, Basis::Words),
                label_cell.row,
                cell.map_or(label_cell.column + 1, |cell| cell.column),
            );
            self.candidates.push(Candidate { value: cell.map(Cow::Borrowed), ..candidate });
        }
    }

    fn value_candidate(&mut self, label_cell: &'a Cell, label: &str, meaning: Meaning) {
        let takes_words = matches!(meaning, Meaning::Input(key, _) if !key.is_number());
        let (mut last, mut symbol, mut unit_before) = (label_cell, None, None);
        loop {
            self.skip_hidden_before(|cell| takes_words || is_number(cell));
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
        let mut candidate = self.candidate(label, meaning, label_cell.row, last.column + 1);
        unit_before.into_iter().for_each(|unit| candidate.hints.add_note(unit));

        // Words where an input belongs are a fault to report. Elsewhere they are the next label.
        let must_be_value = matches!(
            meaning,
            Meaning::Input(_, Basis::Words | Basis::DisputedGreek) | Meaning::FaceFromHorizontal | Meaning::Result(_)
        );
        let is_value = |text: &str| match candidate.key().map(|key| key.input().shape) {
            Some(Shape::Choice(options)) if values::choice(text, options).is_some() => true,
            Some(Shape::List(_) | Shape::Pairs(..) | Shape::Strips) => !text.ends_with(':'),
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
                && candidate.key().is_some_and(|key| {
                    !cell.text().is_some_and(|text| {
                        words::of(text).iter().all(|word| words::is_symbol_of(key, word)) || Unit::named(text).is_some()
                    })
                })
        });
        let value = value.or(stray);
        if let Some(cell) = value {
            (candidate.value, candidate.at) = (Some(Cow::Borrowed(cell)), self.grid.at(cell));
        }
        if let Some(cell) = value {
            candidate.setting.column = self.headings.of_column(cell).to_owned();
            while self.take_if(|next| next.hidden && !cell.hidden && is_number(next)).is_some() {}
        }
        self.take_times_phi(&mut candidate);
        candidate.setting.in_a_sum = candidate.holds_number() && self.sum_goes_on();
        self.heed_remark(&mut candidate, label);
        let has_note = self.take_note(&mut candidate);
        candidate.setting.in_a_sum |= candidate.holds_number() && self.sum_goes_on();
        while self.take_if(|next| next.hidden && value.is_some_and(|cell| !cell.hidden) && is_number(next)).is_some() {}
        if candidate.value.is_some() || has_note {
            candidate.extra = self.take_if(is_number).map(|cell| (cell, !has_note));
        }
        if candidate.extra.is_some() {
            self.take_words_if(|text| {
                notes::is_unit_note(text) && notes::pieces(text).count() <= 2 && !text.contains('(')
            });
        }
        let candidate = self.settled(candidate);
        let twin = self.twin_result(&candidate);
        self.candidates.extend([Some(candidate), twin].into_iter().flatten());
    }

    /// The second value of "FS sliding | 2.4 | 1.3", under the headings "Static" and "Seismic".
    fn twin_result(&self, first: &Candidate<'a>) -> Option<Candidate<'a>> {
        let (cell, _) = first.extra.filter(|_| matches!(first.meaning, Meaning::EitherResult(..)))?;
        let column = self.headings.of_column(cell).to_owned();
        results::is_seismic(&words::of(&column))?;
        let setting = Setting { column, ..first.setting.clone() };
        Some(Candidate {
            value: Some(Cow::Borrowed(cell)),
            at: self.grid.at(cell),
            extra: None,
            setting,
            ..first.clone()
        })
    }

    /// Takes the unit note after a value, unless it is the label of the next value: "H (m)" may be either.
    fn take_note(&mut self, candidate: &mut Candidate<'a>) -> bool {
        if candidate.value.is_some() {
            self.take_words_if(is_joiner);
        }
        let next = self.rest.get(1).filter(|cell| is_number(cell));
        let radians = candidate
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
                || candidate.key().is_some_and(|key| words::is_symbol_of(key, &words::of(first).concat()));
            if notes::is_unit_note(text) {
                own || radians || !labels_next
            } else {
                candidate.holds_number() && !labels_next && !is_label(text) && text.len() <= 24
            }
        };
        let Some(note) = self.take_words_if(is_note) else { return false };
        candidate.hints.add_note(note.text().unwrap_or_default());
        if candidate.value.is_none() && note.column > candidate.at.column {
            candidate.at = self.grid.place(note.row, note.column - 1);
        }
        true
    }

    /// "0.67 | × φ" is a share of φ, not an angle.
    fn take_times_phi(&mut self, candidate: &mut Candidate<'a>) {
        let is_share = matches!(candidate.key(), Some(Key::Delta | Key::PassiveDelta)) && !self.number_at(1);
        let Some(cell) = candidate
            .value
            .as_deref()
            .filter(|cell| is_share && number_in(cell).is_some_and(|share| share.abs() <= 2.0))
        else {
            return;
        };
        let times_phi = |text: &str| matches!(words::of(text).concat().as_str(), "phi" | "xphi" | "ofphi");
        if self.take_words_if(times_phi).is_some() {
            let content = Content::Text(format!("{} phi", values::shown(&cell.content)).into());
            candidate.value = Some(Cow::Owned(Cell { content, ..cell.clone() }));
        }
    }

    /// The words that end a row may say what its value is: "δ | 10 | deg | slope of the backfill", "Cohesion | 25 | kPa | foundation".
    fn heed_remark(&mut self, candidate: &mut Candidate<'a>, label: &str) {
        let last =
            self.rest.last().and_then(words_in).filter(|text| !notes::is_unit_note(text) && !text.ends_with(':'));
        let Some(remark) =
            last.filter(|_| candidate.holds_number() && self.rest.len() <= 2 && !self.rest.iter().any(is_number))
        else {
            return;
        };
        let said = words::of(remark);
        let falls = candidate.key() == Some(Key::Slope)
            && candidate.value.as_deref().and_then(number_in) > Some(0.0)
            && said.len() <= 2
            && terms::FALLING.any_in(&said);
        candidate.meaning = match vocabulary::meaning(remark, None) {
            Meaning::Input(key, Basis::Words) if key.is_number() && words::is_symbol(label) => {
                Meaning::Input(key, Basis::Words)
            }
            described @ (Meaning::FaceFromHorizontal | Meaning::Result(_)) if words::is_symbol(label) => described,
            Meaning::Unknown
                if falls
                    || candidate.key().is_some_and(|key| said.len() <= 4 && vocabulary::is_disowned(key, &said)) =>
            {
                candidate.setting.disowned = !falls;
                Meaning::Unknown
            }
            _ => return,
        };
        candidate.label = format!("{} ({remark})", candidate.label);
        self.rest = &self.rest[..self.rest.len() - 1];
    }

    /// Lets the unit and the heading overrule what a label seemed to say.
    fn settled(&self, mut candidate: Candidate<'a>) -> Candidate<'a> {
        candidate.meaning = settled(candidate.meaning, &candidate.label, &candidate.hints, candidate.value.as_deref());
        let of_backfill = candidate.meaning == Meaning::Unknown
            || matches!(
                candidate.key(),
                Some(Key::Phi | Key::Gamma | Key::Cohesion | Key::Height | Key::Delta | Key::Slope | Key::Batter)
            );
        let says_whose =
            || ["fill", "retained", "wall"].iter().any(|word| candidate.label.to_lowercase().contains(word));
        if of_backfill && self.headings.are_of_another_thing(self.label_column) && !says_whose() {
            (candidate.meaning, candidate.setting.disowned) = (Meaning::Unknown, true);
        }
        candidate
    }
}
