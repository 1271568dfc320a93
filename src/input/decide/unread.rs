//! A labelled number that was not read, and how far it could be each input.

use crate::calc::unit_names::Dimension;
use crate::calc::{Quantity, Units};
use crate::case::{Datum, Key, Likely, Shape};
use crate::input::layouts::Candidate;
use crate::input::values::Reading;
use crate::input::values::numbers::DecimalMark;
use crate::input::vocabulary::{self, Meaning, has, terms, topics, words};

/// A bare q above this many kPa is a bearing pressure as often as a load.
const HEAVIEST_USUAL_SURCHARGE: f64 = 50.0;

/// Why a candidate that named an input was not taken.
#[derive(Clone, Debug, PartialEq)]
pub enum Doubt {
    /// It is something else.
    Working(String),
    /// It may be something else.
    Unsure(String),
    /// The sources disagree on its symbol, and this sheet takes the other side.
    Symbol(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    None,
    /// It has no unit, and words that say nothing.
    Faint,
    /// Its words speak of the input, but this number is not it: the surcharge's thrust, a batter as a length.
    Mentions,
    /// Its unit fits, and its words say nothing.
    Possible,
    /// Its words and unit fit.
    Named,
    /// Its words and unit can mean nothing else.
    Sure,
}

pub struct Unread<'a> {
    pub candidate: &'a Candidate<'a>,
    pub doubt: Option<Doubt>,
    /// The input that its words speak of.
    pub about: Option<Key>,
    pub is_symbol: bool,
    words: Vec<String>,
    mark: DecimalMark,
}

impl<'a> Unread<'a> {
    /// Respelling is slow, so only a `close` look does it.
    pub fn new(candidate: &'a Candidate<'a>, doubt: Option<Doubt>, mark: DecimalMark, close: bool) -> Self {
        let words = if close { topics::respelt(&candidate.label) } else { words::of(&candidate.label) };
        let is_angle = candidate.own_units().any(|unit| unit.dimension == Dimension::Angle);
        let about = match candidate.meaning {
            _ if candidate.setting.disowned => None,
            _ if words == ["q"] && !is_angle => Some(Key::Surcharge),
            Meaning::Input(key, _) => Some(key),
            _ if close => topics::nearest(&words),
            _ => topics::topic(&words),
        };
        Self { candidate, doubt, about, is_symbol: vocabulary::bare_symbol(&candidate.label).is_some(), words, mark }
    }

    pub fn likely(&self) -> Likely {
        Likely { at: self.candidate.at.clone(), label: self.candidate.label.clone() }
    }

    /// Whether it is a sign that the wall carries a surcharge, though it may not be the surcharge itself.
    pub fn suggests_surcharge(&self) -> bool {
        let is_everyday_pressure = self.candidate.hints.units().any(|(name, unit)| {
            unit.dimension == Dimension::Pressure && unit.size < 100.0 && !name.eq_ignore_ascii_case("psi")
        });
        !self.candidate.hints.has(Dimension::Angle)
            && (self.words == ["q"]
                || terms::SURCHARGE.any_in(&self.words)
                || (has(&self.words, &["live"]) && !has(&self.words, &["factor"]))
                || (is_everyday_pressure && !terms::STRENGTHS.any_in(&self.words)))
    }

    pub fn likeness(&self, key: Key) -> Likeness {
        let is_about = self.about == Some(key);
        let is_working = matches!(self.doubt, Some(Doubt::Working(_))) || self.candidate.setting.in_a_sum;
        if is_working || !self.unit_fits(key) || !self.size_fits(key) {
            return if is_about { Likeness::Mentions } else { Likeness::None };
        }
        let has_unit = self.candidate.own_units().any(|unit| Reading::accepts(key, unit));
        match key {
            _ if is_about && self.is_sure(key) => Likeness::Sure,
            _ if is_about => Likeness::Named,
            Key::Surcharge if self.suggests_surcharge() => Likeness::Possible,
            Key::Surcharge => Likeness::None,
            _ if self.is_something_else(key) => Likeness::None,
            _ if has_unit => Likeness::Possible,
            _ => Likeness::Faint,
        }
    }

    fn is_something_else(&self, key: Key) -> bool {
        // An angle of the stem, or of a concrete face, is the wall's.
        let of_the_wall = matches!(key, Key::Batter | Key::Delta)
            && terms::INTERFACE.any_in(&self.words)
            && !terms::UNDER_THE_WALL.any_in(&self.words);
        self.candidate.setting.disowned
            || (self.about.is_some() && !self.is_symbol)
            || (vocabulary::names_another_thing(&self.words)
                && !of_the_wall
                && !has(&self.words, &["ratio", "gradient", "tan"]))
            || terms::UNDER_THE_WALL.any_in(&self.words)
            || topics::is_working(&self.words)
    }

    fn unit_fits(&self, key: Key) -> bool {
        let mut units = self.candidate.own_units().filter(|unit| unit.dimension != Dimension::Pure).peekable();
        let is_other =
            self.candidate.hints.unknown().is_some_and(|name| terms::OTHER_UNITS.include(&name.to_lowercase()));
        !is_other && (units.peek().is_none() || units.any(|unit| Reading::accepts(key, unit)))
    }

    /// What cannot be read may be anything.
    fn size_fits(&self, key: Key) -> bool {
        let from_horizontal =
            key == Key::Batter && self.candidate.number().is_some_and(|angle| (45.0..=135.0).contains(&angle));
        from_horizontal || self.datum(key).is_none_or(|(datum, _)| is_in_range(key, &datum))
    }

    fn datum(&self, key: Key) -> Option<(Datum, bool)> {
        let (supplied, has_unit) = self.candidate.read_as(key, self.mark)?.ok()?;
        Some((supplied.datum, has_unit))
    }

    fn is_sure(&self, key: Key) -> bool {
        let Some((datum, has_unit)) = self.datum(key) else { return false };
        let needs_no_unit = matches!(key.quantity(), Quantity::Ratio | Quantity::Acceleration) && !self.is_symbol;
        let is_named = match (key, &datum) {
            _ if !self.is_symbol => topics::names_only(key, &self.words),
            (Key::Surcharge, Datum::Amount(load)) => {
                Quantity::Pressure.convert(load.value, load.system.unwrap_or(Units::Si), Units::Si)
                    <= HEAVIEST_USUAL_SURCHARGE
            }
            // A lever arm is an h too.
            _ => !matches!(key, Key::Height | Key::Surcharge | Key::R),
        };
        self.doubt.is_none()
            && !self.candidate.is_hidden()
            && is_named
            && (has_unit || needs_no_unit)
            && is_in_range(key, &datum)
    }
}

/// In either system, if nothing says which.
pub fn is_in_range(key: Key, datum: &Datum) -> bool {
    match (key.input().shape, datum) {
        (Shape::Number(quantity, range), Datum::Amount(amount)) => {
            (amount.system.map_or([Units::Si, Units::Us], |system| [system; 2]))
                .into_iter()
                .any(|units| range.admits(amount.value, quantity, units))
        }
        (_, Datum::SoilHeight(height)) => (0.0..=30.0).contains(&height.value),
        _ => true,
    }
}
