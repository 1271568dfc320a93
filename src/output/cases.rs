//! The table of cases, and which of them governs.

use std::collections::HashMap;

use crate::Calculation;
use crate::calc::{Level, Message, Quantity, Units, Var, digits};
use crate::case::Key;

const UNCONFIRMED: &str = "unconfirmed-input";
/// The messages of the reader that a case's outcome names, and its words for them.
const DOUBTS: [(&str, &str); 4] = [
    (UNCONFIRMED, "inputs unconfirmed"),
    ("unread-label", "input not read"),
    ("not-read", "numbers not read"),
    ("hidden-cell", "hidden cell read"),
];

pub struct Governing {
    pub case: usize,
    /// Finishes the words "governs by".
    pub measure: &'static str,
}

fn in_si(calculation: &Calculation, var: Option<Var>) -> Option<f64> {
    let sheet = &calculation.sheet;
    Some(sheet[var?].def.quantity.convert(sheet.value(var?)?, sheet.units, Units::Si))
}

/// By the best measure that all the cases with a result share. `None` for a single case.
pub fn governing(calculations: &[Calculation]) -> Option<Governing> {
    type Measure = fn(&Calculation) -> Option<f64>;
    let (thrust, coefficient) = if calculations.iter().any(|c| c.case.is_static()) {
        ("the largest horizontal thrust", "the largest active coefficient")
    } else {
        ("the largest horizontal seismic thrust", "the largest seismic active coefficient")
    };
    let measures: [(&'static str, Measure); 3] = [
        ("the highest utilisation of any check", |c| c.sheet.governing_check().map(|check| check.severity(&c.sheet))),
        (thrust, |c| in_si(c, c.sheet.design.horizontal_thrust)),
        (coefficient, |c| in_si(c, c.sheet.design.coefficient)),
    ];
    let ranked =
        || calculations.iter().enumerate().filter(|(_, c)| measures.iter().any(|(_, measure)| measure(c).is_some()));
    let (measure, of) = measures
        .into_iter()
        .find(|(_, measure)| calculations.len() > 1 && ranked().all(|(_, c)| measure(c).is_some()))?;
    let (case, _) = ranked().rev().max_by(|a, b| of(a.1).partial_cmp(&of(b.1)).unwrap_or(std::cmp::Ordering::Equal))?;
    Some(Governing { case, measure })
}

/// The sentence under the table.
pub fn verdict(calculations: &[Calculation]) -> Option<String> {
    let Governing { case, measure } = governing(calculations)?;
    let without = calculations.iter().filter(|c| has_no_wedge(c) && c.sheet.checks.is_empty()).count();
    let caveat = match without {
        0 => String::new(),
        1 => " One case has no wedge in equilibrium: it is not ranked, and must be resolved first.".to_owned(),
        several => {
            format!(" {several} cases have no wedge in equilibrium: they are not ranked, and must be resolved first.")
        }
    };
    Some(format!("{} governs, by {measure}.{caveat}", calculations[case].case.name))
}

fn has_no_wedge(calculation: &Calculation) -> bool {
    calculation.messages().iter().any(|message| message.level == Level::Error && message.code == "no-active-wedge")
}

/// Each thing that was said of the reading, once, with the cases that it concerns unless that is all of them.
/// Values that were guessed come first, then the other warnings, then notes.
pub fn about_reading(calculations: &[Calculation]) -> Vec<Message> {
    let mut said: Vec<(&Message, Vec<&str>)> = Vec::new();
    let mut positions = HashMap::new();
    for calculation in calculations {
        for message in calculation.messages().iter().filter(|message| calculation.is_about_reading(message)) {
            let position = *positions.entry(message).or_insert(said.len());
            if position == said.len() {
                said.push((message, Vec::new()));
            }
            said[position].1.push(&calculation.case.name);
        }
    }
    said.sort_by_key(|(message, _)| (message.code != UNCONFIRMED, std::cmp::Reverse(message.level)));
    let with_cases = |(message, names): (&Message, Vec<&str>)| match names.len() {
        count if count >= calculations.len() => message.clone(),
        ..=3 => message.clone().within(&names.join("; ")),
        count => message.clone().within(&format!("{} and {} more cases", names[..2].join("; "), count - 2)),
    };
    said.into_iter().map(with_cases).collect()
}

/// A word or two for the outcome of a case.
pub fn status(calculation: &Calculation) -> String {
    let count = |level| calculation.messages().iter().filter(|message| message.level == level).count();
    match calculation.messages().first().filter(|message| message.level == Level::Error) {
        _ if has_no_wedge(calculation) => "no active wedge".to_owned(),
        Some(_) if calculation.messages().iter().any(|message| message.code == "check-fails") => "FAIL".to_owned(),
        Some(error) => error.code.replace('-', " "),
        None => {
            let passed = if calculation.sheet.checks.is_empty() { "" } else { "PASS" };
            match (count(Level::Warning), passed) {
                (0, "") => "computed".to_owned(),
                (0, _) => passed.to_owned(),
                (warnings, _) => format!(
                    "{passed}{}{warnings} warning{}",
                    if passed.is_empty() { "" } else { ", " },
                    if warnings > 1 { "s" } else { "" }
                ),
            }
        }
    }
}

/// A numeric column of the table.
pub struct Column {
    pub symbol: &'static str,
    pub quantity: Quantity,
    pub of: fn(&Calculation) -> Option<Var>,
}

const COLUMNS: [Column; 6] = [
    Column { symbol: "H", quantity: Quantity::Length, of: |c| c.sheet.input_named(Key::Height.name()) },
    Column {
        symbol: "k_h",
        quantity: Quantity::Acceleration,
        of: |c| c.sheet.computed("kh").or(c.sheet.input_named(Key::Kh.name())),
    },
    Column {
        symbol: "k_v",
        quantity: Quantity::Acceleration,
        of: |c| c.sheet.computed("kv").or(c.sheet.input_named(Key::Kv.name())),
    },
    Column { symbol: "K_AE", quantity: Quantity::Ratio, of: |c| c.sheet.design.coefficient },
    Column { symbol: "Thrust", quantity: Quantity::Force, of: |c| c.sheet.design.horizontal_thrust },
    Column { symbol: "Moment", quantity: Quantity::Moment, of: |c| c.sheet.design.moment },
];

pub struct Listing<'a> {
    pub calculations: &'a [Calculation],
    /// Those that some case fills.
    pub columns: Vec<&'static Column>,
    /// `None` if the cases mix systems, so that each value carries its unit.
    pub units: Option<Units>,
    pub has_checks: bool,
    pub governing: Option<usize>,
    /// No case shows an earthquake.
    is_static: bool,
    /// Each note on some case's numbers, and whether it is true of them all.
    notes: Vec<(&'static str, bool)>,
}

impl<'a> Listing<'a> {
    pub fn of(calculations: &'a [Calculation]) -> Self {
        let is_static = calculations.iter().all(|c| c.sheet.is_static);
        let filled = |column: &&Column| {
            !(is_static && column.quantity == Quantity::Acceleration)
                && calculations.iter().any(|c| (column.of)(c).and_then(|var| c.sheet.value(var)).is_some())
        };
        let units = calculations
            .first()
            .map(|c| c.case.units)
            .filter(|units| calculations.iter().all(|c| c.case.units == *units));
        let has_checks = calculations.iter().any(|c| !c.sheet.checks.is_empty());
        let mut notes: Vec<(&str, bool)> = Vec::new();
        for &note in calculations.iter().flat_map(|c| &c.sheet.design.notes) {
            if notes.iter().all(|(listed, _)| *listed != note) {
                notes.push((note, calculations.iter().all(|c| c.sheet.design.notes.contains(&note))));
            }
        }
        Self {
            calculations,
            notes,
            columns: COLUMNS.iter().filter(filled).collect(),
            units,
            has_checks,
            is_static,
            governing: governing(calculations).map(|governing| governing.case),
        }
    }

    /// With no earthquake K_AE is K_A, and is called so.
    fn worded(&self, text: &str) -> String {
        if self.is_static { text.replace("K_AE", "K_A") } else { text.to_owned() }
    }

    pub fn headings(&self) -> Vec<String> {
        let heading = |column: &&Column| match self.units.filter(|_| column.quantity.depends_on_system()) {
            Some(units) => format!("{} ({})", column.symbol, column.quantity.unit(units)),
            None => self.worded(column.symbol),
        };
        let check = self.has_checks.then(|| "Governing check".to_owned());
        ["Case".to_owned()]
            .into_iter()
            .chain(self.columns.iter().map(heading))
            .chain(check)
            .chain(["Outcome".to_owned()])
            .collect()
    }

    pub fn governing_check(calculation: &Calculation) -> String {
        let sheet = &calculation.sheet;
        let describe = |check: &crate::calc::Check| {
            let ratio = check.utilisation_on(sheet).map(|ratio| digits::fixed(ratio, 2));
            let remarks: Vec<String> = ratio.into_iter().chain(sheet.caveat(check.provided)).collect();
            if remarks.is_empty() { check.name.clone() } else { format!("{} ({})", check.name, remarks.join("; ")) }
        };
        sheet.governing_check().map(describe).unwrap_or_default()
    }

    pub fn outcome(&self, index: usize) -> String {
        let calculation = &self.calculations[index];
        let says = |code: &str| calculation.messages().iter().any(|message| message.code == code);
        let doubts = DOUBTS.iter().filter(|(code, _)| says(code)).map(|(_, words)| format!("; {words}"));
        let lead = if self.governing == Some(index) { "GOVERNS; " } else { "" };
        format!("{lead}{}{}", status(calculation), doubts.collect::<String>())
    }

    /// The notes that are true of only some cases, each with its letter.
    fn lettered_notes(&self) -> impl Iterator<Item = (char, &'static str)> {
        ('a'..).zip(self.notes.iter().filter(|(_, of_all)| !of_all).map(|(note, _)| *note))
    }

    /// What the numbers are, to go under rows from [`Self::row`].
    pub fn footnotes(&self) -> Vec<String> {
        let has_thrust = self.columns.iter().any(|column| column.quantity == Quantity::Force);
        let meaning = if self.is_static {
            "Thrust is the horizontal load, and Moment is its moment about the base."
        } else {
            "Thrust is the horizontal load in the earthquake, and Moment is its moment about the base. Neither holds the wall's own inertia."
        };
        let is_mixed = !self.is_static && self.calculations.iter().any(|c| c.sheet.is_static);
        let mixed =
            is_mixed.then_some("A case that is marked static has no earthquake: its values are the static ones.");
        let of_all = self.notes.iter().filter(|(_, of_all)| *of_all).map(|(note, _)| *note);
        let lettered = self.lettered_notes().map(|(letter, note)| self.worded(&format!("({letter}) {note}")));
        let general = has_thrust.then_some(meaning).into_iter().chain(mixed).chain(of_all);
        general.map(|note| self.worded(note)).chain(lettered).collect()
    }

    pub fn row(&self, index: usize) -> Vec<String> {
        let (calculation, sheet) = (&self.calculations[index], &self.calculations[index].sheet);
        let cell = |column: &&Column| match (column.of)(calculation).filter(|var| sheet.value(*var).is_some()) {
            _ if sheet.is_static && column.symbol == "k_h" => "static".to_owned(),
            _ if sheet.is_static && column.quantity == Quantity::Acceleration => "–".to_owned(),
            Some(var) if self.units.is_some() => sheet.headline(var),
            Some(var) => sheet.quote(var),
            None => "–".to_owned(),
        };
        let check = self.has_checks.then(|| Self::governing_check(calculation));
        let own_notes = self.lettered_notes().filter(|(_, note)| sheet.design.notes.contains(note));
        let letters: Vec<String> = own_notes.map(|(letter, _)| format!("({letter})")).collect();
        let see = if letters.is_empty() { String::new() } else { format!("; see {}", letters.join(" ")) };
        [calculation.case.name.clone()]
            .into_iter()
            .chain(self.columns.iter().map(cell))
            .chain(check)
            .chain([self.outcome(index) + &see])
            .collect()
    }
}
