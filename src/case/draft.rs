//! What was read or typed, before the units are settled and the values validated.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    Audit, Case, CellRef, Evidence, Given, Key, Origin, Question, Records, Shape, Stated, Value, combinations,
    geometry, question, ranges,
};
use crate::calc::{Level, Message, Quantity, Refusal, Units};

/// A number in the standard unit of a system, or with no unit at all.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amount {
    pub value: f64,
    pub system: Option<Units>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Datum {
    Amount(Amount),
    /// `±0.1`
    BothSigns(f64),
    /// `2/3 phi`
    ShareOfPhi(f64),
    /// A surcharge given as a height of soil.
    SoilHeight(Amount),
    Pairs(Vec<(f64, f64)>, Option<Units>),
    Strips(Vec<[f64; 3]>, Option<Units>),
    Text(String),
    Words(Vec<&'static str>),
}

#[derive(Clone, Debug)]
pub struct Supplied {
    pub datum: Datum,
    pub origin: Origin,
    /// What the user wrote, if it differs from the plain number.
    pub written: Option<String>,
    pub evidence: Evidence,
}

#[derive(Clone, Debug, Default)]
pub struct Draft {
    /// Used when the title block names no case.
    pub name: String,
    /// The sheet or row, for faults that have no cell.
    pub place: Option<String>,
    pub supplied: BTreeMap<Key, Supplied>,
    /// A fault about one key is forgiven when that key is typed.
    pub faults: Vec<(Option<Key>, Message)>,
    pub questions: Vec<Question>,
    /// Cells that are labelled for an input but empty.
    pub blanks: BTreeMap<Key, CellRef>,
    pub remarks: Vec<Message>,
    pub stated: Vec<Stated>,
    pub likely_results: Vec<(String, CellRef)>,
    pub audits: Vec<Audit>,
    pub other_numbers: Vec<(CellRef, f64)>,
    pub overridden: bool,
    /// Every labelled number on its sheet was understood.
    pub is_whole: bool,
    /// It is for a review, which needs kh only if a seismic result is stated.
    pub for_review: bool,
    pub records: Records,
}

impl Datum {
    /// Its number as written, if it is a plain one.
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Amount(amount) => Some(amount.value),
            Self::BothSigns(size) => Some(*size),
            _ => None,
        }
    }

    /// The system that it names, as the value of `units`.
    pub fn system(&self) -> Option<Units> {
        match self {
            Self::Words(words) => Some(if words.contains(&"us") { Units::Us } else { Units::Si }),
            _ => None,
        }
    }

    /// The system slot of a datum whose number depends on one.
    fn system_mut(&mut self, key: Key) -> Option<&mut Option<Units>> {
        match self {
            Self::Amount(amount) if key.quantity().depends_on_system() && amount.value != 0.0 => {
                Some(&mut amount.system)
            }
            Self::SoilHeight(amount) => Some(&mut amount.system),
            Self::Pairs(_, system) | Self::Strips(_, system) => Some(system),
            _ => None,
        }
    }
}

impl Draft {
    /// The name that the case will have.
    pub fn title(&self) -> &str {
        match self.supplied.get(&Key::Case).map(|supplied| &supplied.datum) {
            Some(Datum::Text(name)) => name,
            _ => &self.name,
        }
    }

    pub fn number(&self, key: Key) -> Option<f64> {
        self.supplied.get(&key)?.datum.number()
    }

    pub fn is(&self, key: Key, word: &str) -> bool {
        matches!(self.supplied.get(&key).map(|supplied| &supplied.datum), Some(Datum::Words(words)) if words.contains(&word))
    }

    /// Whether a fault or a question already stands against an input.
    pub fn doubts(&self, key: Key) -> bool {
        self.faults.iter().any(|(about, _)| *about == Some(key))
            || self.questions.iter().any(|question| question.key == key && question.blocks)
    }

    /// Whether nothing is asked, and it has its φ, or a report's pressure, and its earthquake.
    pub fn is_complete(&self) -> bool {
        let has = |key| self.supplied.contains_key(&key);
        self.faults.is_empty()
            && self.questions.iter().all(|question| !question.blocks)
            && (has(Key::Phi) || has(Key::EfpStatic))
            && (has(Key::Kh) || has(Key::KhRule) || has(Key::EfpSeismic))
    }

    pub fn declared_units(&self) -> Option<Units> {
        self.supplied.get(&Key::Units)?.datum.system()
    }

    /// Gives bare numbers the declared system, so that they keep their meaning if `units` is overridden.
    pub fn pin_units(&mut self) {
        let declared = self.declared_units();
        for (key, supplied) in &mut self.supplied {
            if let Some(system) = supplied.datum.system_mut(*key) {
                *system = system.or(declared);
            }
        }
    }

    /// Settles all doubt about a key: it is this, or nothing.
    pub fn replace(&mut self, key: Key, supplied: Option<Supplied>) {
        self.faults.retain(|(about, _)| *about != Some(key));
        self.questions.retain(|question| question.key != key);
        match supplied {
            Some(supplied) => self.supplied.insert(key, supplied),
            None => self.supplied.remove(&key),
        };
    }

    /// The validated case, or every fault. It stands for two cases if `both_signs` is set.
    pub fn finish(mut self) -> Result<Case, Refusal> {
        let (units, name) = (self.settle_units(), self.title().to_owned());
        if self.for_review && !self.supplied.contains_key(&Key::Kh) && !self.supplied.contains_key(&Key::KhRule) {
            self.questions.retain(|question| question.key != Key::Kv);
        }
        let mut doubtful: BTreeSet<Key> = Key::ALL.iter().copied().filter(|key| self.doubts(*key)).collect();
        let keyed = |(key, fault): (Option<Key>, Message)| Message { input: key.map(Key::name), ..fault };
        let mut faults: Vec<Message> = self.faults.into_iter().map(keyed).collect();
        for message in question::messages(&self.questions) {
            if message.level == Level::Error { faults.push(message) } else { self.remarks.push(message) }
        }
        let mut case = Case {
            name,
            remarks: self.remarks,
            stated: self.stated,
            likely_results: self.likely_results,
            audits: self.audits,
            other_numbers: self.other_numbers,
            overridden: self.overridden,
            records: self.records,
            ..Case::blank(units)
        };
        // Catalogue order puts φ and γ before the values that are shares of them.
        for (key, supplied) in self.supplied {
            if doubtful.contains(&key) {
                continue;
            }
            case.both_signs |= matches!(supplied.datum, Datum::BothSigns(size) if size != 0.0);
            match resolve(&case, key, supplied, &doubtful) {
                Ok(given) => drop(case.values.insert(key, given)),
                Err(fault) => {
                    doubtful.insert(key);
                    faults.extend(fault.map(|fault| fault.about(key.name())));
                }
            }
        }
        for (key, fault) in combinations::missing(&case, &doubtful, &self.blanks) {
            if key == Key::Kh && self.for_review {
                case.set(Key::Kh, Value::Number(0.0));
                case.kh_missing = Some(Message { place: fault.place.or_else(|| self.place.clone()), ..fault });
            } else {
                faults.push(fault.about(key.name()));
            }
        }
        faults.extend(combinations::clashes(&case));
        if doubtful.is_empty() {
            faults.extend(geometry::faults(&case));
        }
        if !faults.is_empty() {
            for fault in &mut faults {
                fault.place = fault.place.take().or_else(|| self.place.clone());
            }
            // A warning about a misspelt label often explains the fault.
            faults.extend(
                case.remarks
                    .into_iter()
                    .filter(|remark| remark.level == Level::Warning && remark.code != "unconfirmed-input"),
            );
            faults.extend(question::pairs_to_start_from(&self.questions));
            return Err(faults.into());
        }
        case.remarks.extend(case.doubt_about_records());
        Ok(case)
    }

    fn settle_units(&mut self) -> Units {
        if let Some(units) = self.declared_units() {
            return units;
        }
        let units_in_doubt = self.faults.iter().any(|(key, _)| *key == Some(Key::Units));
        let mut first: Option<(Key, Units)> = None;
        for (key, supplied) in &mut self.supplied {
            let Some(system) = supplied.datum.system_mut(*key) else { continue };
            let (about, problem) = match (*system, first) {
                (None, _) => {
                    (*key, format!("{} has no unit, and nothing says whether the units are si or us.", key.name()))
                }
                (Some(this), Some((other, that))) if this != that => (
                    Key::Units,
                    format!("{} is in {} units but {} is in {}.", key.name(), this.key(), other.name(), that.key()),
                ),
                (Some(this), _) => {
                    first.get_or_insert((*key, this));
                    continue;
                }
            };
            let hint =
                if units_in_doubt { "Mend the units first." } else { "Add units=si (m, kN) or units=us (ft, lb)." };
            self.faults.push((Some(about), Message::error("units-missing", problem).at(&supplied.origin).hint(hint)));
        }
        first.map_or(Units::Si, |(_, units)| units)
    }
}

/// The error is `None` when the value rests on another that is already reported.
fn resolve(case: &Case, key: Key, supplied: Supplied, doubtful: &BTreeSet<Key>) -> Result<Given, Option<Message>> {
    let Supplied { datum, origin, mut written, evidence } = supplied;
    let share_of_phi = if let Datum::ShareOfPhi(share) = datum { Some(share) } else { None };
    let convert = |value: f64, system: Option<Units>, quantity: Quantity| {
        quantity.convert(value, system.unwrap_or(case.units), case.units)
    };
    let base = |base: Key| {
        case.number(base).ok_or_else(|| {
            let problem = format!("{} is given in terms of {}, which is missing.", key.name(), base.name());
            (!doubtful.contains(&base))
                .then(|| Message::error("missing-input", problem).at(&origin).hint(format!("Give {}.", base.name())))
        })
    };
    let value = match datum {
        Datum::Amount(amount) => {
            if let Some(system) =
                amount.system.filter(|system| *system != case.units && key.quantity().depends_on_system())
            {
                written.get_or_insert_with(|| {
                    key.quantity().with_unit(&crate::calc::digits::as_typed(amount.value), system)
                });
            }
            Value::Number(convert(amount.value, amount.system, key.quantity()))
        }
        Datum::BothSigns(size) => Value::Number(size),
        Datum::ShareOfPhi(share) => {
            let own_side = key == Key::PassiveDelta && case.has(Key::PassivePhi);
            Value::Number(share * base(if own_side { Key::PassivePhi } else { Key::Phi })?)
        }
        Datum::SoilHeight(height) => {
            Value::Number(convert(height.value, height.system, Quantity::Length) * base(Key::Gamma)?)
        }
        Datum::Pairs(pairs, system) => {
            let Shape::Pairs(quantity, _) = key.input().shape else { return Err(None) };
            Value::Pairs(
                pairs
                    .iter()
                    .map(|(x, y)| (convert(*x, system, Quantity::Length), convert(*y, system, quantity)))
                    .collect(),
            )
        }
        Datum::Strips(strips, system) => {
            let length = |x: f64| convert(x, system, Quantity::Length);
            let strip = |[from, to, q]: [f64; 3]| [length(from), length(to), convert(q, system, Quantity::Pressure)];
            Value::Strips(strips.into_iter().map(strip).collect())
        }
        Datum::Text(text) => Value::Text(text),
        Datum::Words(words) => Value::Words(words),
    };
    if let Value::Number(number) = value {
        ranges::admit(key, number, written.as_deref(), case.units).map_err(|fault| Some(fault.at(&origin)))?;
    }
    Ok(Given { value, origin, written, evidence, share_of_phi })
}
