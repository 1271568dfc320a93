//! A sheet being written for a case.

use std::collections::BTreeSet;
use std::ops::{Deref, DerefMut};

use crate::Calculation;
use crate::calc::expr::tan;
use crate::calc::{Absent, Def, Expr, Message, Scope, Sheet, Source, Var};
use crate::case::{Case, Fallback, Key};

/// How much is wanted. Each level adds to the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    /// Only the design checks, for the search for the least base width.
    Checks,
    /// Every result but that search.
    Study,
    Results,
    /// The figures too.
    Package,
}

pub struct Job<'a> {
    sheet: Sheet,
    pub case: &'a Case,
    pub depth: Depth,
    consulted: BTreeSet<Key>,
}

impl Deref for Job<'_> {
    type Target = Sheet;

    fn deref(&self) -> &Sheet {
        &self.sheet
    }
}

impl DerefMut for Job<'_> {
    fn deref_mut(&mut self) -> &mut Sheet {
        &mut self.sheet
    }
}

impl<'a> Job<'a> {
    pub fn new(case: &'a Case, depth: Depth) -> Self {
        Self { sheet: Sheet::new(case.units), case, depth, consulted: BTreeSet::from([Key::Units]) }
    }

    /// The input, with its default.
    pub fn input(&mut self, key: Key) -> Var {
        let default = match self.case.fallback(key) {
            Fallback::Number(number) => Some(number.into()),
            Fallback::Same(other) => Some(self.input(other).into()),
            _ => None,
        };
        self.input_or(key, default)
    }

    pub fn input_or(&mut self, key: Key, default: Option<Expr>) -> Var {
        if let Some(var) = self.input_named(key.name()) {
            return var;
        }
        let (input, value) = (key.input(), self.case.number(key));
        let default = default.or_else(|| self.case.is_open(key).then(|| self.when_open(key)));
        // A value taken from another input is printed under that one's symbol.
        let symbol = match (value, &default) {
            (None, Some(Expr::Var(other))) => self[*other].def.symbol.clone(),
            _ => input.symbol.into(),
        };
        let def = Def::new(input.key, symbol, input.label, key.quantity(), Source::Plain("")).working();
        self.sheet.input(def, value, default)
    }

    /// What a blank stands for on an empty form, where the formulas are written before it is known what will be given.
    fn when_open(&mut self, key: Key) -> Expr {
        if key == Key::BaseMu { tan(self.input(Key::BaseFriction)) } else { 0.0.into() }
    }

    /// The input if it was given; a zero load counts as not given.
    pub fn optional(&mut self, key: Key) -> Option<Var> {
        self.case.has(key).then(|| self.input(key))
    }

    /// Whether a choice was made.
    pub fn is(&mut self, key: Key, word: &str) -> bool {
        self.consult(key);
        self.case.is(key, word)
    }

    /// Records that an input had a say, though no formula names it.
    pub fn consult(&mut self, key: Key) {
        self.consulted.insert(key);
    }

    pub fn within<T>(&mut self, scope: Scope, write: impl FnOnce(&mut Self) -> T) -> T {
        self.enter(scope);
        let written = write(self);
        self.leave();
        written
    }

    /// Writes steps, reads an answer from them and takes them back, so that a search uses the printed formulas.
    pub fn trial<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let bookmark = self.bookmark();
        let answer = write(self);
        self.rewind(bookmark);
        answer
    }

    pub fn illustrated(&self) -> bool {
        self.depth == Depth::Package
    }

    pub fn finish(self) -> Calculation {
        let Self { mut sheet, case, consulted: mut used, .. } = self;
        used.extend(Calculation::inputs_drawn_on(&sheet));
        for &key in case.values.keys().filter(|key| key.is_engineering() && case.has(**key) && !used.contains(key)) {
            let problem = format!("{} is not used. Nothing in this calculation depends on it.", key.name());
            let hint = format!("Remove it, or add what it goes with. {}", key.input().help);
            sheet.say(case.locate(key, Message::warning("unused-input", problem).hint(hint.trim_end())));
        }
        let unforeseen = sheet
            .entries()
            .find(|(_, entry)| entry.value == Err(Absent::NotFinite))
            .map(|(_, entry)| entry.def.key.clone());
        if let Some(key) = unforeseen {
            let problem = format!(
                "The formula for {key} has no finite value for these inputs. What follows from it is left out."
            );
            sheet.say(
                Message::error("no-finite-value", problem)
                    .hint("The case lies exactly on a limit of the method: move an angle by 0.01°."),
            );
        }
        sheet.messages.extend(case.remarks.iter().cloned());
        sheet.messages.sort_by_key(|message| std::cmp::Reverse(message.level));
        Calculation { case: case.clone(), sheet, used }
    }
}
