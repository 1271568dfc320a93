//! A combination: what each class of load is multiplied by, and the sums that follow.

use super::loads::{Class, Column, Kind, Loads, Nature};
use crate::calc::expr::sum;
use crate::calc::{Expr, Var};

/// How much of the earthquake there is. `None` is all.
#[derive(Clone)]
pub struct Shaking {
    pub kv: Var,
    pub share: Option<Var>,
    /// Of the live loads.
    pub live: Option<Var>,
    pub increment: Option<Expr>,
    pub inertia: Option<Expr>,
}

#[derive(Clone)]
pub struct Factors {
    /// In the order of [`Kind`], less the earthquake.
    pub by_kind: [f64; 6],
    /// With the live loads over the heel.
    pub is_heavy: bool,
    pub shaking: Option<Shaking>,
}

impl Shaking {
    pub fn part_of(&self, load: impl Into<Expr>) -> Expr {
        self.share.into_iter().fold(load.into(), |load, share| share * load)
    }
}

impl Factors {
    pub fn unfactored(shaking: Option<Shaking>) -> Self {
        Self { by_kind: [1.0; 6], is_heavy: true, shaking }
    }

    /// `None` if the class is not there.
    fn of(&self, class: Class) -> Option<Vec<Expr>> {
        let own = self.by_kind.get(class.kind as usize).copied().unwrap_or(1.0);
        let is_there = own != 0.0
            && (self.is_heavy || !class.may_be_absent())
            && (class.kind != Kind::Earthquake || self.shaking.is_some());
        let mut factors: Vec<Expr> = (own != 1.0).then(|| own.into()).into_iter().collect();
        if let Some(shaking) = &self.shaking {
            factors.extend(shaking.share.filter(|_| class.kind == Kind::Earthquake).map(Expr::from));
            factors.extend(shaking.live.filter(|_| class.is_live).map(Expr::from));
            factors.extend(match class.nature {
                Nature::Weight => Some(1.0 - shaking.part_of(shaking.kv)),
                Nature::Increment => shaking.increment.clone(),
                Nature::Inertia => shaking.inertia.clone(),
                Nature::Thrust | Nature::Other => None,
            });
        }
        is_there.then_some(factors)
    }

    /// A load of this class, times its factor.
    pub fn times(&self, class: Class, load: Expr) -> Option<Expr> {
        Some(product(self.of(class)?, load))
    }

    pub fn sum(&self, loads: &Loads, column: Column) -> Expr {
        self.sum_of(loads, column, |_| true)
    }

    /// Loads with one factor are bracketed together.
    pub fn sum_of(&self, loads: &Loads, column: Column, counts: impl Fn(Class) -> bool) -> Expr {
        let mut brackets: Vec<(Vec<Expr>, Vec<Expr>)> = Vec::new();
        for group in loads.groups.iter().filter(|group| counts(group.class)) {
            let Some((factors, load)) = self.of(group.class).zip(group.sum(column)) else { continue };
            match brackets.iter_mut().find(|(others, _)| *others == factors && !factors.is_empty()) {
                Some((_, loads)) => loads.push(load.into()),
                None => brackets.push((factors, vec![load.into()])),
            }
        }
        sum(brackets.into_iter().map(|(factors, loads)| product(factors, sum(loads))))
    }
}

fn product(factors: Vec<Expr>, load: Expr) -> Expr {
    factors.into_iter().chain([load]).reduce(|product, factor| product * factor).unwrap_or_else(|| 0.0.into())
}
