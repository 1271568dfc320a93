//! An expression as a spreadsheet formula, in functions that every version of Excel has.
//!
//! Its brackets follow a spreadsheet's rules, not paper's: there −2^2 is 4 and 2^3^2 is 64.

use super::{Binding, binding};
use crate::calc::expr::{Func, Op};
use crate::calc::{Condition, Expr, Relation, Var};

pub fn number(value: f64) -> String {
    if value < 0.0 { format!("({value})") } else { value.to_string() }
}

pub fn expression(expr: &Expr, name: &dyn Fn(Var) -> String) -> String {
    let write = |expr: &Expr| expression(expr, name);
    let at_least =
        |expr: &Expr, least: Binding| if binding(expr) < least { format!("({})", write(expr)) } else { write(expr) };
    match expr {
        Expr::Number(constant) => number(constant.value),
        Expr::Pi => "PI()".to_owned(),
        Expr::Var(var) => name(*var),
        Expr::Call(func, x) => match (func, write(x)) {
            (Func::Neg, _) => format!("(-{})", at_least(x, Binding::Atom)),
            (Func::Sin, x) => format!("SIN(RADIANS({x}))"),
            (Func::Cos, x) => format!("COS(RADIANS({x}))"),
            (Func::Tan, x) => format!("TAN(RADIANS({x}))"),
            (Func::Cot, x) => format!("(1/TAN(RADIANS({x})))"),
            (Func::Asin, x) => format!("DEGREES(ASIN({x}))"),
            (Func::Atan, x) => format!("DEGREES(ATAN({x}))"),
            (Func::Sqrt, x) => format!("SQRT({x})"),
            (Func::Abs, x) => format!("ABS({x})"),
            (Func::Exp, x) => format!("EXP({x})"),
            (Func::Log10, x) => format!("LOG10({x})"),
        },
        Expr::Binary(op, pair) => {
            let (a, b) = &**pair;
            let infix = |left: Binding, sign: char, right: Binding| {
                format!("{}{sign}{}", at_least(a, left), at_least(b, right))
            };
            match op {
                Op::Add => infix(Binding::Sum, '+', Binding::Product),
                Op::Sub => infix(Binding::Sum, '-', Binding::Product),
                Op::Mul => infix(Binding::Product, '*', Binding::Power),
                Op::Div => infix(Binding::Product, '/', Binding::Power),
                Op::Pow => infix(Binding::Atom, '^', Binding::Atom),
                Op::Min => format!("MIN({},{})", write(a), write(b)),
                Op::Max => format!("MAX({},{})", write(a), write(b)),
                // A spreadsheet takes x first.
                Op::Atan2 => format!("DEGREES(ATAN2({},{}))", write(b), write(a)),
            }
        }
    }
}

pub fn condition(condition: &Condition, name: &dyn Fn(Var) -> String) -> String {
    match condition {
        Condition::Exists(var) => format!("ISNUMBER({})", name(*var)),
        Condition::Compare(a, relation, b) => {
            let sign = match relation {
                Relation::Below => "<",
                Relation::AtMost => "<=",
                Relation::AtLeast => ">=",
                Relation::Above => ">",
            };
            format!("{}{sign}{}", expression(a, name), expression(b, name))
        }
    }
}

pub fn all(conditions: &[Condition], name: &dyn Fn(Var) -> String) -> String {
    match conditions {
        [] => "TRUE".to_owned(),
        [only] => condition(only, name),
        several => format!("AND({})", several.iter().map(|each| condition(each, name)).collect::<Vec<_>>().join(",")),
    }
}
