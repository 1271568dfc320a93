//! A case together with its working.

mod shown;

use std::collections::BTreeSet;

use crate::calc::{Absent, CheckStatus, Expr, Kind, Level, Message, Sheet};
use crate::case::{Case, CellRef, Evidence, Fallback, Key, Origin, Value};

/// Every step, result and message of one [`Case`].
#[derive(Clone, Debug)]
pub struct Calculation {
    pub(crate) case: Case,
    pub(crate) sheet: Sheet,
    /// The inputs, given or not, that had a say in the results.
    pub(crate) used: BTreeSet<Key>,
}

/// A result, unrounded.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome<'a> {
    /// Such as `Kae`.
    pub key: &'a str,
    /// In the units of the case.
    pub value: f64,
    /// Empty for a pure number.
    pub unit: &'static str,
}

/// An input as the outputs list it.
pub(crate) struct InputRow {
    pub key: Key,
    pub value: Value,
    pub origin: Origin,
    pub written: Option<String>,
    /// A default has none.
    pub evidence: Option<Evidence>,
}

impl InputRow {
    pub fn grade(&self) -> &'static str {
        self.evidence.as_ref().map_or("", Evidence::word)
    }

    /// The cell whose formula proved it.
    pub fn proved_by(&self) -> Option<&CellRef> {
        if let Some(Evidence::Formula(cell)) = &self.evidence { Some(cell) } else { None }
    }

    /// The origin, with what was written there if it had to be converted.
    pub fn provenance(&self) -> String {
        self.written.as_ref().map_or_else(|| self.origin.to_string(), |written| format!("{} ({written})", self.origin))
    }
}

impl Calculation {
    /// The case that was calculated.
    pub fn case(&self) -> &Case {
        &self.case
    }

    /// The results that exist, in the order of the working.
    pub fn results(&self) -> impl Iterator<Item = Outcome<'_>> {
        self.sheet.results().map(|(entry, value)| Outcome {
            key: &entry.def.key,
            value,
            unit: entry.def.quantity.unit(self.case.units),
        })
    }

    /// One result by its key, or `None` if it does not exist for this case.
    pub fn value(&self, key: &str) -> Option<f64> {
        self.results().find(|result| result.key == key).map(|result| result.value)
    }

    /// Errors first, then warnings, then notes.
    pub fn messages(&self) -> &[Message] {
        &self.sheet.messages
    }

    /// The design checks by name; none without a `section`.
    pub fn checks(&self) -> impl Iterator<Item = (&str, CheckStatus)> {
        self.sheet.checks.iter().map(|check| (check.name.as_str(), check.status(&self.sheet)))
    }

    /// False if there is no wedge in equilibrium or a check fails.
    pub fn is_satisfactory(&self) -> bool {
        self.messages().iter().all(|message| message.level != Level::Error)
    }

    /// Whether a message is about what was or was not taken from the input, and not about the wall.
    pub(crate) fn is_about_reading(&self, message: &Message) -> bool {
        self.case.remarks.contains(message) || ["unused-input", "rankine-overrides"].contains(&message.code)
    }

    /// What was given, and each default that was taken, in catalogue order.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = InputRow> {
        Key::ALL.iter().filter_map(|&key| match self.case.values.get(&key) {
            Some(given) => Some(InputRow {
                key,
                value: given.value.clone(),
                origin: given.origin.clone(),
                written: given.written.clone(),
                evidence: (given.origin != Origin::Default).then(|| given.evidence.clone()),
            }),
            None => Some(InputRow {
                key,
                value: self.default_taken(key)?,
                origin: Origin::Default,
                written: None,
                evidence: None,
            }),
        })
    }

    fn default_taken(&self, key: Key) -> Option<Value> {
        if !self.used.contains(&key) {
            return None;
        }
        if let Fallback::Word(word) = self.case.fallback(key) {
            return Some(Value::Words(vec![word]));
        }
        match &self.sheet[self.sheet.input_named(key.name())?].kind {
            Kind::Input { default: Some(Expr::Number(number)), .. } => Some(Value::Number(number.value)),
            _ => None,
        }
    }

    /// The inputs that some step draws on. A step that lacks another input draws on none.
    pub(crate) fn inputs_drawn_on(sheet: &Sheet) -> impl Iterator<Item = Key> {
        let mut drawn = vec![false; sheet.entries().len()];
        sheet.checks.iter().for_each(|check| drawn[check.required.index()] = true);
        for (var, entry) in sheet.entries().rev() {
            let counts = drawn[var.index()] || !matches!(entry.kind, Kind::Input { .. });
            if counts && !matches!(entry.value, Err(Absent::Needs(_))) {
                entry.visit_operands(&mut |operand| drawn[operand.index()] = true);
            }
        }
        sheet
            .entries()
            .filter(move |(var, entry)| drawn[var.index()] && matches!(entry.kind, Kind::Input { .. }))
            .filter_map(|(_, entry)| Key::named(&entry.def.key))
    }
}
