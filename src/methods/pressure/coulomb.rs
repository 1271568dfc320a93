//! The coefficients of Coulomb and of Mononobe and Okabe, each as numerator, denominator and quotient.

use super::backfill::Side;
use crate::calc::expr::{abs, cos, degrees, sin, sqrt, square};
use crate::calc::{Condition, Def, Effect, Expr, Form, Quantity::Ratio, Source, Var};
use crate::methods::job::Job;
use crate::methods::sources::{KRAMER_SECTION, kramer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Active,
    Passive,
}

impl State {
    pub fn pick<T>(self, active: T, passive: T) -> T {
        match self {
            Self::Active => active,
            Self::Passive => passive,
        }
    }

    /// a + b on the active side, a − b on the passive.
    pub fn plus(self, a: impl Into<Expr>, b: impl Into<Expr>) -> Expr {
        if self == Self::Active { a.into() + b } else { a.into() - b }
    }

    pub fn minus(self, a: impl Into<Expr>, b: impl Into<Expr>) -> Expr {
        self.pick(Self::Passive, Self::Active).plus(a, b)
    }

    pub fn effect(self) -> Effect {
        self.pick(Effect::Load, Effect::Resistance)
    }

    pub fn no_wedge(self) -> &'static str {
        self.pick("no active wedge", "no passive wedge")
    }
}

/// A plane wedge. Without ψ it is static, and its formulas are printed without one.
#[derive(Clone, Copy)]
pub struct Wedge {
    pub state: State,
    pub side: Side,
    pub psi: Option<Var>,
}

/// What the steps of one of the four wedges are called.
pub struct Names {
    /// `ae`, as in `Kae` and `alpha_ae`.
    pub tag: &'static str,
    pub subscript: &'static str,
    pub adjective: &'static str,
    keys: [&'static str; 4],
    symbols: [&'static str; 3],
    titles: [&'static str; 4],
    source: Source,
}

#[derive(Clone, Copy)]
pub struct Coefficient {
    pub wedge: Wedge,
    pub exists: Var,
    pub numerator: Var,
    pub denominator: Var,
    pub value: Var,
}

macro_rules! names {
    ($tag:literal, $subscript:literal, $adjective:literal, $source:expr) => {
        Names {
            tag: $tag,
            subscript: $subscript,
            adjective: $adjective,
            keys: [concat!("wedge_", $tag), concat!("K", $tag, "_num"), concat!("K", $tag, "_den"), concat!("K", $tag)],
            symbols: [concat!("N_", $subscript), concat!("D_", $subscript), concat!("K_", $subscript)],
            titles: [
                concat!($adjective, " wedge exists"),
                concat!($adjective, " coefficient"),
                concat!("Numerator of K", $tag),
                concat!("Denominator of K", $tag),
            ],
            source: $source,
        }
    };
}

impl Wedge {
    pub fn names(&self) -> Names {
        match (self.state, self.psi) {
            (State::Active, None) => names!("a", "A", "Static active", kramer("Eq. 11.10")),
            (State::Active, Some(_)) => {
                names!("ae", "AE", "Seismic active", Source::Works(&[("kramer", "Eq. 11.16"), ("fhwa99", "")]))
            }
            (State::Passive, None) => names!("p", "P", "Static passive", kramer("Eq. 11.21, ψ\u{a0}=\u{a0}0")),
            (State::Passive, Some(_)) => names!("pe", "PE", "Seismic passive", kramer("Eq. 11.21")),
        }
    }

    pub fn less_psi(&self, angle: impl Into<Expr>) -> Expr {
        self.psi.into_iter().fold(angle.into(), |angle, psi| angle - psi)
    }

    pub fn plus_psi(&self, angle: impl Into<Expr>) -> Expr {
        self.psi.into_iter().fold(angle.into(), |angle, psi| angle + psi)
    }

    pub fn cos_psi_times(&self, factor: Expr) -> Expr {
        self.psi.into_iter().fold(factor, |factor, psi| cos(psi) * factor)
    }

    /// The friction that the slope and the earthquake leave over.
    pub fn slope_angle(&self) -> Expr {
        self.state.minus(self.less_psi(self.side.phi), self.side.slope)
    }

    pub fn face_angle(&self) -> Expr {
        self.state.minus(self.less_psi(self.side.phi), self.side.batter)
    }

    pub fn thrust_angle(&self) -> Expr {
        self.plus_psi(self.state.plus(self.side.delta, self.side.batter))
    }

    pub fn coefficient(self, job: &mut Job) -> Coefficient {
        let Side { phi, delta, slope: beta, batter: theta, .. } = self.side;
        let Names { keys, symbols, titles, source, .. } = self.names();
        let (face, thrust) = (self.face_angle(), self.thrust_angle());
        let closing = || phi + delta + beta - theta;

        // The angles are tested, not the root: it can be real where no plane can fail.
        let conditions = vec![
            Condition::at_least(self.slope_angle(), degrees(0.0)),
            Condition::at_most(abs(delta), phi),
            Condition::below(abs(&thrust), degrees(90.0)),
            Condition::below(abs(beta - theta), degrees(90.0)),
            Condition::below(if self.state == State::Active { face.clone() } else { closing() }, degrees(90.0)),
        ];
        let exists =
            job.guard(Def::new(keys[0], "", titles[0], Ratio, KRAMER_SECTION), self.state.no_wedge(), conditions);

        let root = sqrt(sin(phi + delta) * sin(self.slope_angle()) / (cos(&thrust) * cos(beta - theta)));
        let leading = self.cos_psi_times(square(cos(theta)));
        let effect = self.state.effect();
        let def = |index: usize, name| {
            Def::new(keys[index + 1], symbols[index], name, Ratio, source).acting_as(effect).given(exists)
        };
        let numerator = job.step(def(0, titles[2]).fine(), square(cos(&face)));
        let denominator = job.step(
            def(1, titles[3]).acting_as(effect.inverse()).fine(),
            &leading * cos(&thrust) * square(self.state.plus(1.0, &root)),
        );

        let mut forms = vec![Form::otherwise(numerator / denominator)];
        if self.state == State::Passive {
            // At φ − ψ + θ = 90° the quotient is 0/0; this equal form is not.
            let equal =
                cos(thrust) * square(cos(beta - theta)) * square(1.0 + root) / (leading * square(cos(closing())));
            forms.insert(0, Form::when([Condition::below(abs(face - degrees(90.0)), degrees(1.0))], equal));
        }
        let value = job.choose(self.state.pick(def(2, titles[1]).headline(), def(2, titles[1])), forms);
        Coefficient { wedge: self, exists, numerator, denominator, value }
    }
}

impl Coefficient {
    pub fn quotient(&self) -> Vec<Var> {
        vec![self.numerator, self.denominator, self.value]
    }
}
