//! The catalogue of inputs, and a validated case with the origin of each value.

mod audit;
mod catalogue;
mod combinations;
mod design;
mod draft;
mod earthquake;
mod geometry;
mod input;
mod kind;
mod origin;
mod question;
mod ranges;
mod record;
mod section;
mod signs;

use std::collections::BTreeMap;

pub use audit::{Audit, Convention, Curve, Proof};
pub use catalogue::Key;
pub use draft::{Amount, Datum, Draft, Supplied};
pub use input::{Fallback, Group, Range, Shape};
pub use kind::WallKind;
pub use origin::{CellRef, Evidence, Origin, column_letters};
pub use question::{Likely, Question, Why, listed};
pub use ranges::{from_horizontal, if_in_unit};
pub use record::{Clock, Interval, Record, Records};
pub use section::section_faults;
pub use signs::{is_followed_by_twin, with_both_signs};

use crate::calc::{Message, Quantity, Units, digits};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// In the units of the case.
    Number(f64),
    Text(String),
    /// One word of a choice, or several of a list.
    Words(Vec<&'static str>),
    Pairs(Vec<(f64, f64)>),
    /// From, to, and the pressure.
    Strips(Vec<[f64; 3]>),
}

impl Value {
    /// The rows of a table; none for any other value.
    pub fn rows(&self) -> Vec<Vec<f64>> {
        match self {
            Self::Pairs(pairs) => pairs.iter().map(|(x, y)| vec![*x, *y]).collect(),
            Self::Strips(strips) => strips.iter().map(|strip| strip.to_vec()).collect(),
            _ => Vec::new(),
        }
    }

    /// As it would be typed after `KEY=`.
    pub fn typed(&self) -> String {
        self.written_with(digits::plain)
    }

    /// As it would be typed, with every digit.
    pub fn in_full(&self) -> String {
        self.written_with(|number| number.to_string())
    }

    fn written_with(&self, write: fn(f64) -> String) -> String {
        let row = |row: Vec<f64>| row.into_iter().map(write).collect::<Vec<_>>().join(" ");
        match self {
            Self::Number(number) => write(*number),
            Self::Text(text) => text.clone(),
            Self::Words(words) => words.join(", "),
            Self::Pairs(_) | Self::Strips(_) => self.rows().into_iter().map(row).collect::<Vec<_>>().join("; "),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Given {
    pub value: Value,
    pub origin: Origin,
    /// What the user wrote, if it had to be converted.
    pub written: Option<String>,
    pub evidence: Evidence,
    /// The share, if it was given as one, such as ⅔ φ.
    pub share_of_phi: Option<f64>,
}

/// A result that a submittal claims.
#[derive(Clone, Debug)]
pub struct Stated {
    pub key: String,
    pub origin: Origin,
    pub claim: Claim,
    /// Its key was typed, and so may be misspelt.
    pub asked_for: bool,
    /// Only its label says what it is, on a sheet that is not understood whole.
    pub by_label: bool,
    /// Its label does not say static or seismic, so it may be this result instead.
    pub or_seismic: Option<&'static str>,
    pub proof: Option<Proof>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Claim {
    Number {
        value: f64,
        /// The decimals shown, where they are known.
        decimals: Option<usize>,
        /// The unit written beside it, if any.
        unit: Option<String>,
    },
    /// Words or an error where a number belongs.
    Words(String),
    /// A formula with no saved value.
    Unsaved,
}

/// One wall under one loading, with every input validated.
#[derive(Clone, Debug)]
pub struct Case {
    pub(crate) name: String,
    pub(crate) units: Units,
    pub(crate) values: BTreeMap<Key, Given>,
    /// What the reader had to say.
    pub(crate) remarks: Vec<Message>,
    pub(crate) stated: Vec<Stated>,
    /// Cells that look like results but that the reader would not vouch for.
    pub(crate) likely_results: Vec<(String, CellRef)>,
    /// What is amiss with the sheet's own formulas.
    pub(crate) audits: Vec<Audit>,
    /// Every number on the sheet that is not an input, for a review to look through.
    pub(crate) other_numbers: Vec<(CellRef, f64)>,
    /// No kh was given to a review, and 0 stands in. This is the refusal if any stated result is seismic.
    pub(crate) kh_missing: Option<Message>,
    /// The other sign of kv is run as a case of its own.
    pub(crate) both_signs: bool,
    /// A typed value took the place of the workbook's.
    pub(crate) overridden: bool,
    /// Earthquake records to slide the wall in. No workbook can name them.
    pub(crate) records: Records,
    /// On an empty form, the inputs that the formulas take in though none is given, so that they can be typed there.
    open: &'static [Key],
}

impl Case {
    /// The name in the title block, or else that of the sheet or row.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The system of all its inputs and results.
    pub fn units(&self) -> Units {
        self.units
    }

    /// The case behind an empty form.
    pub(crate) fn of_empty_form(kind: WallKind, units: Units) -> Self {
        let mut case = Self { open: kind.open_inputs(), ..Self::blank(units) };
        if let Some((key, word)) = kind.choice() {
            case.set(key, Value::Words(vec![word]));
        }
        case
    }

    pub(crate) fn is_empty_form(&self) -> bool {
        !self.open.is_empty()
    }

    pub(crate) fn is_open(&self, key: Key) -> bool {
        self.open.contains(&key)
    }

    pub(crate) fn blank(units: Units) -> Self {
        let (remarks, stated, likely_results, other_numbers) = Default::default();
        Self {
            name: "Wall 1".to_owned(),
            units,
            values: BTreeMap::new(),
            remarks,
            stated,
            likely_results,
            other_numbers,
            audits: Vec::new(),
            kh_missing: None,
            both_signs: false,
            overridden: false,
            records: Records::default(),
            open: &[],
        }
    }

    /// The number given, if one was.
    pub(crate) fn number(&self, key: Key) -> Option<f64> {
        match self.values.get(&key)?.value {
            Value::Number(number) => Some(number),
            _ => None,
        }
    }

    /// Whether it was given. A zero slope, load or water height counts as not given.
    pub(crate) fn has(&self, key: Key) -> bool {
        self.is_open(key) || (self.values.contains_key(&key) && !(key.zero_is_none() && self.number(key) == Some(0.0)))
    }

    pub(crate) fn text(&self, key: Key) -> &str {
        match self.values.get(&key).map(|given| &given.value) {
            Some(Value::Text(text)) => text,
            _ => "",
        }
    }

    pub(crate) fn words(&self, key: Key) -> &[&'static str] {
        match self.values.get(&key).map(|given| &given.value) {
            Some(Value::Words(words)) => words,
            _ => &[],
        }
    }

    /// Whether the choice was made, or is the default.
    pub(crate) fn is(&self, key: Key, word: &str) -> bool {
        match (self.words(key), self.fallback(key)) {
            ([], Fallback::Word(default)) => default == word,
            (words, _) => words.contains(&word),
        }
    }

    pub(crate) fn pairs(&self, key: Key) -> &[(f64, f64)] {
        match self.values.get(&key).map(|given| &given.value) {
            Some(Value::Pairs(pairs)) => pairs,
            _ => &[],
        }
    }

    /// Each strip load's x1, x2 and q.
    pub(crate) fn strips(&self) -> &[[f64; 3]] {
        match self.values.get(&Key::StripLoads).map(|given| &given.value) {
            Some(Value::Strips(strips)) => strips,
            _ => &[],
        }
    }

    /// Changes a value with no validation, for searches that keep within range themselves.
    pub(crate) fn set(&mut self, key: Key, value: Value) {
        let (origin, evidence) = (self.values.get(&key))
            .map_or((Origin::Default, Evidence::Exact), |given| (given.origin.clone(), given.evidence.clone()));
        self.values.insert(key, Given { value, origin, written: None, evidence, share_of_phi: None });
    }

    pub(crate) fn has_passive_side(&self) -> bool {
        Key::in_group(Group::Passive).any(|key| self.values.contains_key(&key))
    }

    /// The unit weight of water, as each system's handbooks round it.
    pub(crate) fn water_weight(&self) -> f64 {
        self.units.pick(9.81, 62.4)
    }

    /// Places a message at the cell that the input came from.
    pub(crate) fn locate(&self, key: Key, message: Message) -> Message {
        let message = message.about(key.name());
        match self.values.get(&key) {
            Some(given) => message.at(&given.origin),
            None => message,
        }
    }

    pub(crate) fn quote(&self, value: f64, quantity: Quantity) -> String {
        quantity.with_unit(&digits::significant(value, 4), self.units)
    }
}
