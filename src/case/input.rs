//! What the catalogue knows about an input.

use super::Key;
use crate::calc::{Quantity, Units, digits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Title,
    Setup,
    Geometry,
    Soil,
    Earthquake,
    Displacement,
    Options,
    Passive,
    Site,
    Report,
    Water,
    KhRule,
    Restraint,
    Waves,
    Section,
    Foundation,
    Criteria,
    Aashto,
    Basis,
}

impl Group {
    /// The inputs of the Geo-Struct sheet.
    pub const MAIN: [Self; 5] = [Self::Setup, Self::Geometry, Self::Soil, Self::Earthquake, Self::Displacement];
    pub const OPTIONAL: [Self; 13] = [
        Self::Options,
        Self::Passive,
        Self::Site,
        Self::Report,
        Self::Water,
        Self::KhRule,
        Self::Restraint,
        Self::Waves,
        Self::Section,
        Self::Foundation,
        Self::Criteria,
        Self::Aashto,
        Self::Basis,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Title => "Title block",
            Self::Setup => "Units and method",
            Self::Geometry => "Wall and slope",
            Self::Soil => "Soil",
            Self::Earthquake => "Earthquake",
            Self::Displacement => "Permanent displacement",
            Self::Options => "Options",
            Self::Passive => "A passive side of its own",
            Self::Site => "Ground, loads and cohesion",
            Self::Report => "Pressures from a soils report",
            Self::Foundation => "Soil under the base, for the bearing capacity",
            Self::Water => "Water in the fill",
            Self::KhRule => "Deriving kh",
            Self::Restraint => "A wall that cannot yield",
            Self::Waves => "Pseudo-dynamic methods",
            Self::Section => "Wall section, for the stability checks",
            Self::Criteria => "Stability criteria",
            Self::Aashto => "For design=aashto",
            Self::Basis => "Your own words, for the basis",
        }
    }
}

/// In SI units, ends included.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Text,
    Date,
    Number(Quantity, Range),
    /// Each option is its own word, then other words for it, between spaces.
    Choice(&'static [&'static str]),
    /// Any of these words, or `all`.
    List(&'static [&'static str]),
    /// A length, and the quantity at that distance, with its symbol.
    Pairs(Quantity, &'static str),
    /// Two lengths, and the pressure between them.
    Strips,
}

impl Shape {
    /// The symbol and quantity of each column of a table; none for an input of one cell.
    pub fn columns(self) -> Vec<(&'static str, Quantity)> {
        match self {
            Self::Pairs(quantity, symbol) => vec![("x", Quantity::Length), (symbol, quantity)],
            Self::Strips => vec![("x1", Quantity::Length), ("x2", Quantity::Length), ("q", Quantity::Pressure)],
            _ => Vec::new(),
        }
    }

    pub fn choices(self) -> Option<&'static [&'static str]> {
        if let Self::Choice(options) = self { Some(options) } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fallback {
    None,
    Required,
    Number(f64),
    Word(&'static str),
    Same(Key),
    /// The method works it out; this says how.
    Derived(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub struct Input {
    pub key: &'static str,
    pub label: &'static str,
    pub symbol: &'static str,
    pub group: Group,
    pub shape: Shape,
    pub fallback: Fallback,
    pub help: &'static str,
    /// How other people's sheets name it: the words that must be there (`a/b` is either), then after `|` those that may.
    /// A label with any other word does not match. See `input::vocabulary::terms` for the words that are taken as one.
    pub words: &'static [&'static str],
    /// Symbols that may stand beside the label, in lower case with Greek spelt out.
    pub symbols: &'static str,
}

impl Input {
    pub(super) const fn new(key: &'static str, label: &'static str, group: Group, shape: Shape) -> Self {
        Self { key, label, symbol: "", group, shape, fallback: Fallback::None, help: "", words: &[], symbols: "" }
    }

    pub(super) const fn symbol(self, symbol: &'static str, symbols: &'static str) -> Self {
        Self { symbol, symbols, ..self }
    }

    pub(super) const fn or(self, fallback: Fallback) -> Self {
        Self { fallback, ..self }
    }

    pub(super) const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(super) const fn words(self, words: &'static [&'static str]) -> Self {
        Self { words, ..self }
    }
}

impl Range {
    /// The ends in the given units.
    pub fn ends(self, quantity: Quantity, units: Units) -> (f64, f64) {
        (quantity.convert(self.low, Units::Si, units), quantity.convert(self.high, Units::Si, units))
    }

    pub fn admits(self, value: f64, quantity: Quantity, units: Units) -> bool {
        let (low, high) = self.ends(quantity, units);
        (low..=high).contains(&value)
    }

    pub fn describe(self, quantity: Quantity, units: Units) -> String {
        let (low, high) = self.ends(quantity, units);
        let high = digits::grouped(high, digits::decimals_for(high, 4));
        format!("{} to {}", digits::significant(low, 4), quantity.with_unit(&high, units))
    }
}

impl Key {
    pub fn name(self) -> &'static str {
        self.input().key
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|key| key.name().eq_ignore_ascii_case(name))
    }

    pub fn in_group(group: Group) -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(move |key| key.input().group == group)
    }

    /// Of a number; a ratio for anything else.
    pub fn quantity(self) -> Quantity {
        match self.input().shape {
            Shape::Number(quantity, _) => quantity,
            _ => Quantity::Ratio,
        }
    }

    /// Of a table, those of its columns, each once.
    pub fn unit(self, units: Units) -> String {
        let mut names: Vec<_> = self.input().shape.columns().iter().map(|(_, quantity)| quantity.unit(units)).collect();
        names.dedup();
        if self.is_table() { names.join(", ") } else { self.quantity().unit(units).to_owned() }
    }

    pub fn is_number(self) -> bool {
        matches!(self.input().shape, Shape::Number(..))
    }

    pub fn is_table(self) -> bool {
        matches!(self.input().shape, Shape::Pairs(..) | Shape::Strips)
    }

    /// Whether it means nothing without a section.
    pub fn is_of_section(self) -> bool {
        matches!(self.input().group, Group::Section | Group::Foundation | Group::Criteria | Group::Aashto)
            || self == Key::WaterFront
    }

    pub fn is_surcharge(self) -> bool {
        matches!(self, Key::Surcharge | Key::DeadSurcharge)
    }

    /// False for the title block and the engineer's own words.
    pub fn is_engineering(self) -> bool {
        !matches!(self.input().shape, Shape::Text | Shape::Date)
    }

    pub(super) fn zero_is_none(self) -> bool {
        use Key::*;
        matches!(
            self,
            Slope
                | Batter
                | Surcharge
                | Cohesion
                | DeadSurcharge
                | WaterFront
                | Freeboard
                | ToeSoil
                | KeyDepth
                | TopLoad
                | TopShear
                | BaseAdhesion
                | FoundationCohesion
                | WaterHeight
                | Kv
                | ToePassive
                | PassiveSlope
                | PassiveBatter
                | PassiveDelta
        )
    }

    /// The words of a choice or list.
    pub fn options(self) -> Vec<&'static str> {
        match self.input().shape {
            Shape::Choice(options) | Shape::List(options) => {
                options.iter().filter_map(|option| option.split(' ').next()).collect()
            }
            _ => Vec::new(),
        }
    }

    /// What may be entered, in words.
    pub fn allowed(self, units: Units) -> String {
        match self.input().shape {
            Shape::Text => "text".to_owned(),
            Shape::Date => "a date".to_owned(),
            Shape::Number(quantity, range) => range.describe(quantity, units),
            Shape::Choice(_) => self.options().join(" or "),
            Shape::List(_) => format!("any of {}, or all", self.options().join(", ")),
            Shape::Pairs(_, symbol) => format!("x {symbol}; x {symbol}; …"),
            Shape::Strips => "x1 x2 q; x1 x2 q; …".to_owned(),
        }
    }

    /// What a blank stands for, in words.
    pub fn when_blank(self) -> String {
        self.input().fallback.in_words()
    }
}

impl Fallback {
    pub fn in_words(self) -> String {
        match self {
            Self::None => "none".to_owned(),
            Self::Required => "required".to_owned(),
            Self::Number(number) => digits::as_typed(number),
            Self::Word(words) | Self::Derived(words) => words.to_owned(),
            Self::Same(other) => format!("as {}", other.name()),
        }
    }
}
