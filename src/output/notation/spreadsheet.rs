//! An expression as a spreadsheet formula, in functions that every version of Excel has.
//!
//! Its brackets follow a spreadsheet's rules, not paper's: there −2^2 is 4 and 2^3^2 is 64.
//!
//! The program takes any difference within rounding of zero as zero. Excel does so only in a formula's last
//! operation, so the formulas say it outright wherever a sign hangs on it.

use super::{Binding, binding};
use crate::calc::expr::{Func, Op};
use crate::calc::{Condition, Expr, Kind, Relation, Sheet, Var};

/// The decimals of a degree past which a sum of angles is rounding.
const ANGLE_DECIMALS: u8 = 11;

/// To the 15 digits that Excel keeps of a literal.
pub fn number(value: f64) -> String {
    let value: f64 = format!("{value:.14e}").parse().unwrap_or(value);
    if value < 0.0 { format!("({value})") } else { value.to_string() }
}

/// The test that a cell still holds a number, whichever program has saved it since, and to however many digits.
pub fn still_is(cell: &str, value: f64) -> String {
    format!("IF(ISNUMBER({cell}),ABS({cell}-{})<=1E-12*ABS({cell}),FALSE)", number(value))
}

fn rounded_angle(angle: &str) -> String {
    format!("ROUND({angle},{ANGLE_DECIMALS})")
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
            (Func::Sin, angle) if x.is_sum() => format!("SIN(RADIANS({}))", rounded_angle(&angle)),
            (Func::Tan, angle) if x.is_sum() => format!("TAN(RADIANS({}))", rounded_angle(&angle)),
            (Func::Sin, x) => format!("SIN(RADIANS({x}))"),
            (Func::Cos, x) => format!("COS(RADIANS({x}))"),
            (Func::Tan, x) => format!("TAN(RADIANS({x}))"),
            (Func::Cot, x) => format!("(1/TAN(RADIANS({x})))"),
            // Excel compares to 15 digits, so a guard may let through a sine that is 1 and a little.
            (Func::Asin, x) => format!("DEGREES(ASIN(ROUND({x},13)))"),
            (Func::Atan, x) => format!("DEGREES(ATAN({x}))"),
            (Func::Sqrt, x) => format!("SQRT({x})"),
            (Func::Abs, x) => format!("ABS({x})"),
            (Func::Exp, x) => format!("EXP({x})"),
            (Func::Ln, x) => format!("LN({x})"),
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

/// The terms after the first, if the expression is a sum or names a step that is one.
fn later_terms<'a>(sheet: &'a Sheet, mut expr: &'a Expr) -> Vec<&'a Expr> {
    if let Expr::Var(var) = expr
        && let Kind::Step { forms, .. } = &sheet[*var].kind
        && let [only] = forms.as_slice()
    {
        expr = &only.expr;
    }
    let mut terms = Vec::new();
    while let Some((rest, term)) = expr.operands(Op::Add).or(expr.operands(Op::Sub)) {
        terms.push(term);
        expr = rest;
    }
    terms
}

/// The two sides of a comparison. Against zero, what rounding has left of a sum counts as zero.
fn sides(sheet: &Sheet, a: &Expr, relation: Relation, b: &Expr, name: &dyn Fn(Var) -> String) -> [String; 2] {
    let [left, right] = [a, b].map(|side| expression(side, name));
    let sizes: Vec<String> =
        later_terms(sheet, a).into_iter().map(|term| format!("ABS({})", expression(term, name))).collect();
    match b {
        Expr::Number(zero) if zero.value == 0.0 && zero.degrees => [rounded_angle(&left), right],
        Expr::Number(zero) if zero.value == 0.0 && !sizes.is_empty() => {
            let sign = if matches!(relation, Relation::Below | Relation::AtLeast) { "-" } else { "" };
            [left, format!("{sign}1E-13*({})", sizes.join("+"))]
        }
        _ => [left, right],
    }
}

pub fn condition(sheet: &Sheet, condition: &Condition, name: &dyn Fn(Var) -> String) -> String {
    match condition {
        Condition::Exists(var) => format!("ISNUMBER({})", name(*var)),
        Condition::Compare(a, relation, b) => {
            let sign = match relation {
                Relation::Below => "<",
                Relation::AtMost => "<=",
                Relation::AtLeast => ">=",
                Relation::Above => ">",
            };
            sides(sheet, a, *relation, b, name).join(sign)
        }
    }
}

pub fn all(sheet: &Sheet, conditions: &[Condition], name: &dyn Fn(Var) -> String) -> String {
    match conditions {
        [] => "TRUE".to_owned(),
        [only] => condition(sheet, only, name),
        several => {
            format!("AND({})", several.iter().map(|each| condition(sheet, each, name)).collect::<Vec<_>>().join(","))
        }
    }
}
