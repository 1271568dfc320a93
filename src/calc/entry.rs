//! One line of a calculation: an input, a constant, a step, a found value or a guard.

use std::borrow::Cow;

use super::expr::Failure;
use super::{Condition, Expr, Quantity, Var, digits};

pub type Text = Cow<'static, str>;

/// What a step rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A key of `templates/references.toml`, and the equation or clause if one was seen.
    Work(&'static str, &'static str),
    /// Several of those.
    Works(&'static [(&'static str, &'static str)]),
    /// Needs no reference: "Statics", "Geometry".
    Plain(&'static str),
}

/// Where a step is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Always, and its key is promised to scripts.
    Result,
    /// Only if something shown uses it.
    Working,
    /// As a cell of a table, not as an equation.
    Tabulated,
}

/// Which way an error in a result is safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Too much is safe.
    Load,
    /// Too much of either sign is safe, as with an eccentricity.
    LoadOfEitherSign,
    /// Too little is safe.
    Resistance,
    /// Neither way is safe in itself, as with the angle of a plane.
    Neutral,
}

impl Effect {
    /// Whether it is unsafe to design for a wrong value in place of the right one.
    pub fn is_unsafe(self, wrong: f64, right: f64) -> Option<bool> {
        match self {
            Self::Load => Some(wrong <= right),
            Self::LoadOfEitherSign => Some(wrong.abs() <= right.abs()),
            Self::Resistance => Some(wrong > right),
            Self::Neutral => None,
        }
    }

    /// That of a denominator, from that of its quotient.
    pub fn inverse(self) -> Self {
        match self {
            Self::Load | Self::LoadOfEitherSign => Self::Resistance,
            Self::Resistance => Self::Load,
            Self::Neutral => Self::Neutral,
        }
    }
}

/// The heading of a step. Symbols are written `K_AE`: a base, then its subscript.
#[derive(Clone, Debug)]
pub struct Def {
    pub key: Text,
    pub symbol: Text,
    pub name: Text,
    pub quantity: Quantity,
    pub source: Source,
    pub role: Role,
    pub digits: u8,
    pub guards: Vec<Var>,
    /// `None` until the method says.
    pub effect: Option<Effect>,
    pub is_headline: bool,
    /// It belongs to the earthquake, whatever it rests on.
    pub is_seismic: bool,
    /// Of a found value, all that its search was given. If empty, any input may bear on it.
    pub searched_with: Vec<Var>,
    /// It names the earthquake only to say that there is none.
    pub denies_earthquake: bool,
    /// A short package gives its value in a table, if at all.
    pub is_abridged: bool,
    /// How many bytes its scopes have added to the start of its key, and to the end.
    pub scoped: (usize, usize),
    /// The step under which a short package prints its formula.
    pub same_as: Option<Var>,
}

impl Def {
    pub fn new(
        key: impl Into<Text>,
        symbol: impl Into<Text>,
        name: impl Into<Text>,
        quantity: Quantity,
        source: Source,
    ) -> Self {
        let (key, symbol, name) = (key.into(), symbol.into(), name.into());
        let (role, digits, guards) = (Role::Result, 5, Vec::new());
        Self {
            key,
            symbol,
            name,
            quantity,
            source,
            role,
            digits,
            guards,
            effect: None,
            is_headline: false,
            is_seismic: false,
            searched_with: Vec::new(),
            denies_earthquake: false,
            is_abridged: false,
            scoped: (0, 0),
            same_as: None,
        }
    }

    /// The key as the method wrote it, which is the same each time that it runs.
    pub(super) fn own_key(&self) -> &str {
        &self.key[self.scoped.0..self.key.len() - self.scoped.1]
    }

    /// The step has a value only while the guard holds.
    pub fn given(mut self, guard: Var) -> Self {
        self.guards.push(guard);
        self
    }

    pub fn searched_with(self, searched_with: Vec<Var>) -> Self {
        Self { searched_with, ..self }
    }

    pub fn working(self) -> Self {
        Self { role: Role::Working, ..self }
    }

    pub fn tabulated(self) -> Self {
        Self { role: Role::Tabulated, ..self }
    }

    /// One more digit, for values that others are built from.
    pub fn fine(self) -> Self {
        Self { digits: 6, ..self }
    }

    pub fn acting_as(self, effect: Effect) -> Self {
        Self { effect: Some(effect), ..self }
    }

    /// A larger value is the safer one to design for.
    pub fn load(self) -> Self {
        self.acting_as(Effect::Load)
    }

    /// A load whose sign says only which way it acts.
    pub fn load_of_either_sign(self) -> Self {
        self.acting_as(Effect::LoadOfEitherSign)
    }

    /// A smaller value is the safer one to design for.
    pub fn resistance(self) -> Self {
        self.acting_as(Effect::Resistance)
    }

    /// It is meant to have no safe side.
    pub fn neutral(self) -> Self {
        self.acting_as(Effect::Neutral)
    }

    /// A study shows it unasked: the seismic headlines if there is an earthquake, and otherwise the static ones.
    pub fn headline(self) -> Self {
        Self { is_headline: true, ..self }
    }

    /// For a step of the earthquake whose formula does not show it, such as what a search finds.
    /// Whatever rests on a seismic step or input is seismic without this.
    pub fn seismic(self) -> Self {
        Self { is_seismic: true, ..self }
    }
}

/// One way to write a step, and when it applies.
#[derive(Clone, Debug)]
pub struct Form {
    pub when: Vec<Condition>,
    pub expr: Expr,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Input {
        /// What a blank stands for.
        default: Option<Expr>,
        given: bool,
    },
    Constant,
    /// The first form whose conditions hold applies; the last has none.
    Step {
        forms: Vec<Form>,
        chosen: usize,
    },
    /// The outcome of a search.
    Found {
        how: &'static str,
    },
    Guard {
        conditions: Vec<Condition>,
        reason: &'static str,
    },
}

/// Why an entry has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Absent {
    /// This input was not given.
    Needs(Var),
    /// This guard does not hold.
    Refused(Var),
    /// A search came back empty.
    NotFound,
    /// The arithmetic failed where no guard foresaw it.
    NotFinite,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub def: Def,
    pub kind: Kind,
    /// A guard that holds has the value 1.
    pub value: Result<f64, Absent>,
}

impl Entry {
    /// The formula that gave the value.
    pub fn expr(&self) -> Option<&Expr> {
        match &self.kind {
            Kind::Step { forms, chosen } => Some(&forms[*chosen].expr),
            _ => None,
        }
    }

    /// The one comparison by which the formula was chosen, which is printed beside it.
    pub fn proviso(&self) -> Option<&Condition> {
        let Kind::Step { forms, chosen } = &self.kind else { return None };
        match forms[*chosen].when.as_slice() {
            [condition @ Condition::Compare(..)] if self.value.is_ok() => Some(condition),
            _ => None,
        }
    }

    /// Visits what its printed line names.
    pub fn visit_printed(&self, visit: &mut impl FnMut(Var)) {
        self.visit_operands(visit);
        self.proviso().into_iter().for_each(|proviso| proviso.visit_operands(visit));
    }

    /// A step or a found value.
    pub fn is_computed(&self) -> bool {
        matches!(self.kind, Kind::Step { .. } | Kind::Found { .. })
    }

    /// The decimals with which the value is printed in the working.
    pub fn decimals(&self, value: f64) -> usize {
        match self.kind {
            Kind::Input { .. } | Kind::Constant => digits::typed_decimals(value),
            // As the Geo-Struct sheet prints its numerators and denominators.
            _ if self.def.digits > 5 && self.def.quantity == Quantity::Ratio && (0.01..10.0).contains(&value.abs()) => {
                digits::trim_exact(value, 6)
            }
            _ => digits::decimals_for(value, self.def.digits),
        }
    }

    /// Visits what the value, as it stands, was computed from.
    pub fn visit_operands(&self, visit: &mut impl FnMut(Var)) {
        match &self.kind {
            Kind::Step { forms, chosen } if self.value.is_ok() => forms[*chosen].expr.visit_vars(visit),
            Kind::Input { given: true, .. } => {}
            _ => self.visit_dependencies(visit),
        }
    }

    /// Visits everything that the entry could depend on, whichever form applies.
    pub fn visit_dependencies(&self, visit: &mut impl FnMut(Var)) {
        self.def.guards.iter().copied().for_each(&mut *visit);
        let (conditions, exprs): (Vec<&Condition>, Vec<&Expr>) = match &self.kind {
            Kind::Input { default, .. } => (Vec::new(), default.iter().collect()),
            Kind::Step { forms, .. } => {
                (forms.iter().flat_map(|f| &f.when).collect(), forms.iter().map(|f| &f.expr).collect())
            }
            Kind::Guard { conditions, .. } => (conditions.iter().collect(), Vec::new()),
            Kind::Constant | Kind::Found { .. } => return,
        };
        for condition in conditions {
            match condition {
                Condition::Exists(var) => visit(*var),
                Condition::Compare(..) => condition.visit_operands(visit),
            }
        }
        exprs.into_iter().for_each(|expr| expr.visit_vars(visit));
    }
}

impl Form {
    pub fn when(when: impl Into<Vec<Condition>>, expr: impl Into<Expr>) -> Self {
        Self { when: when.into(), expr: expr.into() }
    }

    pub fn otherwise(expr: impl Into<Expr>) -> Self {
        Self::when([], expr)
    }

    /// The position of the form that applies.
    pub fn choose(forms: &[Form], value_of: &impl Fn(Var) -> Option<f64>) -> Result<usize, Failure> {
        'forms: for (index, form) in forms.iter().enumerate() {
            for condition in &form.when {
                if !condition.holds(value_of)? {
                    continue 'forms;
                }
            }
            return Ok(index);
        }
        Err(Failure::NotFinite)
    }
}
