//! The ways in which an expression tree is written: as text, typeset, as MathML, and as a spreadsheet formula.

pub mod mathml;
pub mod spreadsheet;
pub mod text;
pub mod typeset;

use crate::calc::expr::{Func, Op};
use crate::calc::{Expr, Sheet};

/// How tightly an expression holds together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

fn binding(expr: &Expr) -> Binding {
    match expr {
        Expr::Binary(Op::Add | Op::Sub, _) => Binding::Sum,
        Expr::Binary(Op::Mul | Op::Div, _) => Binding::Product,
        Expr::Binary(Op::Pow, _) => Binding::Power,
        _ => Binding::Atom,
    }
}

/// Whether the expression would be written with a minus sign first, which needs a bracket after another sign.
fn starts_negative(expr: &Expr) -> bool {
    match expr {
        Expr::Binary(Op::Add | Op::Sub | Op::Mul | Op::Div, pair) => {
            !(binding(expr) == Binding::Product && pair.0.is_sum()) && starts_negative(&pair.0)
        }
        _ => expr.is_negative(),
    }
}

/// Whether the right-hand operand needs a bracket on paper.
fn brackets_right(op: Op, right: &Expr) -> bool {
    starts_negative(right)
        || match op {
            Op::Sub | Op::Mul => right.is_sum(),
            Op::Div => binding(right) <= Binding::Product,
            _ => false,
        }
}

fn function_name(func: Func) -> &'static str {
    match func {
        Func::Sin => "sin",
        Func::Cos => "cos",
        Func::Tan => "tan",
        Func::Cot => "cot",
        Func::Asin => "arcsin",
        Func::Atan => "arctan",
        Func::Exp => "exp",
        Func::Ln => "ln",
        Func::Log10 => "log10",
        Func::Neg | Func::Sqrt | Func::Abs => "",
    }
}

/// cos²x, as its function and argument.
fn squared_trigonometric(expr: &Expr) -> Option<(Func, &Expr)> {
    match expr.operands(Op::Pow)? {
        (Expr::Call(func, x), Expr::Number(power)) if func.is_trigonometric() && power.value == 2.0 => Some((*func, x)),
        _ => None,
    }
}

/// A symbol's base and its subscript, which may be empty.
pub fn split_symbol(symbol: &str) -> (&str, &str) {
    symbol.split_once('_').unwrap_or((symbol, ""))
}

/// Whether the line with the numbers put in says more than the result does.
pub fn shows_working(expr: &Expr) -> bool {
    !matches!(expr, Expr::Var(_) | Expr::Number(_))
}

/// The one condition under which a step's formula was chosen, in text.
pub fn proviso(sheet: &Sheet, entry: &crate::calc::Entry) -> Option<String> {
    entry.proviso().map(|condition| format!("for {}", text::condition(sheet, condition)))
}
