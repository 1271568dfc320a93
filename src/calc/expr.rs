//! The expression tree. Angles are degrees throughout, as on a checker's calculator.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

/// An input, constant or step of a [`Sheet`](super::Sheet), by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub(super) usize);

impl Var {
    pub fn index(self) -> usize {
        self.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    /// `None` prints the shortest digits that give the value back.
    pub decimals: Option<usize>,
    pub degrees: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Min,
    Max,
    /// The angle of the point (x, y); y is the left operand.
    Atan2,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Func {
    Neg,
    Sin,
    Cos,
    Tan,
    Cot,
    Asin,
    Atan,
    Sqrt,
    Abs,
    Exp,
    Ln,
    Log10,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Number(Number),
    Pi,
    Var(Var),
    Call(Func, Arc<Expr>),
    Binary(Op, Arc<(Expr, Expr)>),
}

impl Func {
    pub fn is_trigonometric(self) -> bool {
        matches!(self, Self::Sin | Self::Cos | Self::Tan | Self::Cot)
    }

    fn apply(self, x: f64) -> f64 {
        // Exact at the quarter turns, so that a pole is a pole and not 1.6e16.
        let sin = |x: f64| if x % 180.0 == 0.0 { 0.0 } else { x.to_radians().sin() };
        let cos = |x: f64| if (x - 90.0) % 180.0 == 0.0 { 0.0 } else { x.to_radians().cos() };
        match self {
            Self::Neg => -x,
            Self::Sin => sin(x),
            Self::Cos => cos(x),
            Self::Tan => sin(x) / cos(x),
            Self::Cot => cos(x) / sin(x),
            Self::Asin => x.asin().to_degrees(),
            Self::Atan => x.atan().to_degrees(),
            Self::Sqrt => x.sqrt(),
            Self::Abs => x.abs(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Log10 => x.log10(),
        }
    }
}

impl Op {
    fn apply(self, a: f64, b: f64) -> f64 {
        // A difference within rounding of zero is zero, as in a spreadsheet. Otherwise a case
        // exactly at its limit would be refused or accepted by the last bit of an arctangent.
        let settle = |sum: f64| if sum.abs() < 1e-13 * a.abs().min(b.abs()) { 0.0 } else { sum };
        match self {
            Self::Add => settle(a + b),
            Self::Sub => settle(a - b),
            Self::Mul => a * b,
            Self::Div => a / b,
            Self::Pow if b == 2.0 => a * a,
            Self::Pow => a.powf(b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Atan2 if a == 0.0 && b == 0.0 => f64::NAN,
            Self::Atan2 => (a + 0.0).atan2(b).to_degrees(),
        }
    }
}

/// Why an expression has no value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    Missing(Var),
    NotFinite,
}

impl Expr {
    pub fn evaluate(&self, value_of: &impl Fn(Var) -> Option<f64>) -> Result<f64, Failure> {
        let value = match self {
            Self::Number(number) => number.value,
            Self::Pi => std::f64::consts::PI,
            Self::Var(var) => value_of(*var).ok_or(Failure::Missing(*var))?,
            Self::Call(func, x) => func.apply(x.evaluate(value_of)?),
            Self::Binary(op, pair) => op.apply(pair.0.evaluate(value_of)?, pair.1.evaluate(value_of)?),
        };
        // Adding zero turns −0 into 0.
        if value.is_finite() { Ok(value + 0.0) } else { Err(Failure::NotFinite) }
    }

    pub fn visit_vars(&self, visit: &mut impl FnMut(Var)) {
        match self {
            Self::Number(_) | Self::Pi => {}
            Self::Var(var) => visit(*var),
            Self::Call(_, x) => x.visit_vars(visit),
            Self::Binary(_, pair) => {
                pair.0.visit_vars(visit);
                pair.1.visit_vars(visit);
            }
        }
    }

    pub fn mentions(&self, var: Var) -> bool {
        let mut found = false;
        self.visit_vars(&mut |v| found |= v == var);
        found
    }

    /// Rebuilds the tree from the top down. A replacement is not searched again.
    pub fn rewrite(&self, replace: &impl Fn(&Expr) -> Option<Expr>) -> Expr {
        replace(self).unwrap_or_else(|| match self {
            Self::Call(func, x) => call(*func, x.rewrite(replace)),
            Self::Binary(op, pair) => binary(*op, pair.0.rewrite(replace), pair.1.rewrite(replace)),
            leaf => leaf.clone(),
        })
    }

    /// Whether the two are one formula, whatever entries they are applied to.
    pub fn has_form_of(&self, other: &Expr) -> bool {
        match (self, other) {
            (Self::Var(_), Self::Var(_)) => true,
            (Self::Call(f, x), Self::Call(g, y)) => f == g && x.has_form_of(y),
            (Self::Binary(f, x), Self::Binary(g, y)) => f == g && x.0.has_form_of(&y.0) && x.1.has_form_of(&y.1),
            _ => self == other,
        }
    }

    /// The operands, if this is the given operation.
    pub fn operands(&self, wanted: Op) -> Option<(&Expr, &Expr)> {
        match self {
            Self::Binary(op, pair) if *op == wanted => Some((&pair.0, &pair.1)),
            _ => None,
        }
    }

    /// The argument, if this is the given function.
    pub fn argument(&self, wanted: Func) -> Option<&Expr> {
        match self {
            Self::Call(func, x) if *func == wanted => Some(x),
            _ => None,
        }
    }

    pub fn is_sum(&self) -> bool {
        matches!(self, Self::Binary(Op::Add | Op::Sub, _))
    }

    pub fn is_negative(&self) -> bool {
        matches!(self, Self::Call(Func::Neg, _)) || matches!(self, Self::Number(n) if n.value < 0.0)
    }
}

pub fn call(func: Func, x: impl Into<Expr>) -> Expr {
    Expr::Call(func, Arc::new(x.into()))
}

pub fn binary(op: Op, a: impl Into<Expr>, b: impl Into<Expr>) -> Expr {
    Expr::Binary(op, Arc::new((a.into(), b.into())))
}

/// An angle written into a formula, such as 90°.
pub fn degrees(value: f64) -> Expr {
    Expr::Number(Number { value, decimals: None, degrees: true })
}

pub fn fraction(top: f64, bottom: f64) -> Expr {
    binary(Op::Div, top, bottom)
}

pub fn half() -> Expr {
    fraction(1.0, 2.0)
}

pub fn square(x: impl Into<Expr>) -> Expr {
    pow(x, 2.0)
}

/// The sum of the terms; 0 if there are none.
pub fn sum(terms: impl IntoIterator<Item = Expr>) -> Expr {
    terms.into_iter().reduce(Add::add).unwrap_or_else(|| 0.0.into())
}

macro_rules! functions {
    ($($name:ident $func:ident),* ; $($name2:ident $op:ident),*) => {
        $(pub fn $name(x: impl Into<Expr>) -> Expr {
            call(Func::$func, x)
        })*
        $(pub fn $name2(a: impl Into<Expr>, b: impl Into<Expr>) -> Expr {
            binary(Op::$op, a, b)
        })*
    };
}
functions!(sin Sin, cos Cos, tan Tan, cot Cot, asin Asin, atan Atan, sqrt Sqrt, abs Abs, exp Exp, ln Ln, log10 Log10;
    pow Pow, min Min, max Max, atan2 Atan2);

impl From<f64> for Expr {
    fn from(value: f64) -> Self {
        Self::Number(Number { value, decimals: None, degrees: false })
    }
}

impl From<Var> for Expr {
    fn from(var: Var) -> Self {
        Self::Var(var)
    }
}

impl From<&Expr> for Expr {
    fn from(expr: &Expr) -> Self {
        expr.clone()
    }
}

macro_rules! operators {
    ($($operand:ty),*) => {$(
        operators!(@one $operand, Add add);
        operators!(@one $operand, Sub sub);
        operators!(@one $operand, Mul mul);
        operators!(@one $operand, Div div);
        impl Neg for $operand {
            type Output = Expr;
            fn neg(self) -> Expr {
                call(Func::Neg, self)
            }
        }
    )*};
    (@one $operand:ty, $op:ident $method:ident) => {
        impl<T: Into<Expr>> $op<T> for $operand {
            type Output = Expr;
            fn $method(self, other: T) -> Expr {
                binary(Op::$op, self, other)
            }
        }
        impl $op<$operand> for f64 {
            type Output = Expr;
            fn $method(self, other: $operand) -> Expr {
                binary(Op::$op, self, other)
            }
        }
    };
}
operators!(Expr, &Expr, Var);
