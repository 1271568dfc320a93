//! Finds the unit of a value in the texts round it: its label, the note beside it, the heading above.

use super::numbers;
use crate::calc::unit_names::{Dimension, Unit};
use crate::input::vocabulary::{terms, words};

/// The parts of a text between commas and brackets.
pub fn pieces(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', '(', ')', '[', ']', '\n', ';'])
        .map(|piece| piece.trim().trim_end_matches([':', '=']).trim_end())
        .filter(|piece| !piece.is_empty())
}

/// The unit that a piece is, or ends with: "ft", "in degrees", "Height in m", "Unit weight kN/m3". Also what stands before it.
pub fn ending_unit(piece: &str) -> Option<(&str, &str, Unit)> {
    let name = [" of soil", " of fill", " of earth"].iter().find_map(|of| piece.strip_suffix(of)).unwrap_or(piece);
    if let Some(unit) = Unit::named(name) {
        return Some(("", name, unit));
    }
    let (before, last) = piece.rsplit_once([' ', '_'])?;
    // "max 12 ft" and "= 19.7 ft" are remarks, with a number of their own.
    let unit =
        Unit::named(last).filter(|_| !before.rsplit([' ', '=']).next().is_some_and(numbers::starts_with_number))?;
    let without_in = before
        .strip_suffix(" in")
        .or_else(|| before.strip_suffix(" IN"))
        .or((before.eq_ignore_ascii_case("in")).then_some(""));
    // A lone letter at the end of a label is more likely its symbol, and psi the inertia angle.
    let plain = last.chars().count() > 1 || last == "m" || !last.starts_with(char::is_alphabetic);
    ((plain
        && unit.dimension != Dimension::Pure
        && !["psi", "in", "foot", "second"].contains(&last.to_lowercase().as_str()))
        || without_in.is_some())
    .then(|| (without_in.unwrap_or(before), last, unit))
}

/// "= Z/3", "BH2", "measured": `word` is the text in lower case, without what stands round it.
fn is_remark(text: &str, word: &str) -> bool {
    // A unit's only digit is a power.
    let stem =
        word.strip_suffix(['2', '3']).filter(|stem| stem.ends_with(['m', 't', 'n', 's', 'd', 'c'])).unwrap_or(word);
    text.starts_with(['=', '<', '←'])
        || stem.contains(|c: char| c.is_ascii_digit())
        || terms::REMARKS.include(word)
        || (word.len() > 4 && terms::WORD_ENDINGS.iter().any(|ending| word.ends_with(ending)))
}

/// A small o stands for the degree sign where a font once raised it.
pub fn with_degree_sign(note: &str) -> &str {
    if ["o", "O", "(o)"].contains(&note) { "°" } else { note }
}

/// Whether a short text that is no known unit was probably meant for one.
pub fn looks_like_unit(text: &str) -> bool {
    let word = text.trim_matches(|c: char| "()[].<-= ".contains(c)).to_lowercase();
    let ratio = word.contains(':')
        && word.len() <= 12
        && word.chars().all(|c| c.is_ascii_digit() || "hv:.() ".contains(c))
        && word.len() > 1;
    ratio
        || (!word.contains(' ')
            && (2..=12).contains(&word.chars().count())
            && word.starts_with(char::is_alphabetic)
            && !word.ends_with(':')
            && !is_remark(text, &word)
            && !words::is_symbol(text))
}

/// Whether a cell says only what the value beside it is measured in: "deg", "β, degrees", "V/A (mm/s) use 760".
pub fn is_unit_note(text: &str) -> bool {
    let mut pieces = pieces(with_degree_sign(text));
    let is_unit =
        |piece: &str| ending_unit(piece).is_some_and(|(before, ..)| before.is_empty() || words::is_symbol(before));
    pieces.next().is_some_and(|first| is_unit(first) || (words::is_symbol(first) && pieces.next().is_some_and(is_unit)))
}

#[derive(Clone, Debug, Default)]
pub struct UnitHints {
    /// Named in the label or beside the value.
    named: Vec<(String, Unit)>,
    unknown: Option<String>,
    heading: Vec<(String, Unit)>,
    /// The label calls the value a height.
    pub names_a_height: bool,
}

fn units_in(text: &str) -> impl Iterator<Item = (String, Unit)> {
    pieces(text)
        .map(|piece| if piece == "o" { "°" } else { piece })
        .filter_map(ending_unit)
        .map(|(_, name, unit)| (name.to_owned(), unit))
}

impl UnitHints {
    pub fn of_label(label: &str, heading: &str) -> Self {
        let first = pieces(label).next().unwrap_or_default();
        // A label that is only "g" or "m" is a symbol.
        let named = units_in(if Unit::named(first).is_some() {
            label.split_once(first).map_or("", |parts| parts.1)
        } else {
            label
        })
        .collect();
        let bracketed =
            label.rsplit_once(['(', '[']).and_then(|(_, rest)| rest.split([')', ']']).next()).unwrap_or_default();
        let short =
            bracketed.len() <= 4 && bracketed.chars().all(|c| c.is_ascii_lowercase()) && !words::is_known(bracketed);
        let odd =
            (short || bracketed.contains(['/', ':'])) && Unit::named(bracketed).is_none() && looks_like_unit(bracketed);
        let ratio = label.split([' ', ',']).find(|word| word.contains(':') && looks_like_unit(word));
        let unknown = odd.then_some(bracketed).or(ratio).map(str::to_owned);
        Self {
            named,
            unknown,
            heading: units_in(heading).collect(),
            names_a_height: words::of(label).iter().any(|word| word == "height"),
        }
    }

    /// Takes in a note from beside the value.
    pub fn add_note(&mut self, note: &str) {
        let (note, before) = (with_degree_sign(note), self.named.len());
        self.named.extend(units_in(note));
        if self.named.len() == before
            && let Some(last) = pieces(note).last().filter(|last| {
                looks_like_unit(last)
                    && !note.starts_with(['=', '<', '←'])
                    && (*last == note || pieces(note).count() == 1 || pieces(note).next().is_some_and(words::is_symbol))
            })
        {
            self.unknown = Some(last.to_owned());
        }
    }

    pub fn units(&self) -> impl Iterator<Item = (&str, Unit)> {
        self.named.iter().map(|(name, unit)| (name.as_str(), *unit))
    }

    pub fn in_heading(&self) -> impl Iterator<Item = (&str, Unit)> {
        self.heading.iter().map(|(name, unit)| (name.as_str(), *unit))
    }

    /// A unit that was plainly meant, though it does not suit the input. "g" and "s" may be symbols, and a dash says nothing.
    pub fn misfit(&self) -> Option<&str> {
        self.units()
            .find(|(name, unit)| !["g", "s", "G", "S"].contains(name) && unit.dimension != Dimension::Pure)
            .map(|(name, _)| name)
    }

    pub fn unknown(&self) -> Option<&str> {
        self.unknown.as_deref()
    }

    pub fn has(&self, dimension: Dimension) -> bool {
        self.units().any(|(_, unit)| unit.dimension == dimension)
    }
}
