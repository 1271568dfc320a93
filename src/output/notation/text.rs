//! An expression as one line of plain text.

use super::{Binding, binding, brackets_right, function_name, proviso, shows_working, squared_trigonometric};
use crate::calc::expr::{Func, Op};
use crate::calc::{Condition, Expr, Kind, Quantity, Sheet, Substitution, Var, digits};

pub fn expression(sheet: &Sheet, expr: &Expr) -> String {
    let write = |expr: &Expr| expression(sheet, expr);
    let within = |expr: &Expr, bracket: bool| if bracket { format!("({})", write(expr)) } else { write(expr) };
    if let Some((func, angle)) = squared_trigonometric(expr) {
        return format!("{}²({})", function_name(func), write(angle));
    }
    match expr {
        Expr::Number(number) => format!("{}{}", number.digits(), if number.degrees { "°" } else { "" }),
        Expr::Pi => "π".to_owned(),
        Expr::Var(var) => sheet[*var].def.symbol.to_string(),
        Expr::Call(Func::Neg, x) => format!("−{}", within(x, binding(x) < Binding::Atom || x.is_negative())),
        Expr::Call(Func::Sqrt, x) => format!("√({})", write(x)),
        Expr::Call(Func::Abs, x) => format!("|{}|", write(x)),
        Expr::Call(func, x) => format!("{}({})", function_name(*func), write(x)),
        Expr::Binary(op, pair) => {
            let (a, b) = &**pair;
            let infix = |sign: &str, bracket_left: bool| {
                format!("{}{sign}{}", within(a, bracket_left), within(b, brackets_right(*op, b)))
            };
            match op {
                Op::Add => infix(" + ", false),
                Op::Sub => infix(" − ", false),
                Op::Mul => infix(" × ", a.is_sum()),
                Op::Div => infix(
                    if matches!((a, b), (Expr::Number(a), Expr::Number(b)) if a.decimals.or(b.decimals).is_none()) {
                        "/"
                    } else {
                        " / "
                    },
                    a.is_sum(),
                ),
                Op::Pow => {
                    let base = within(a, binding(a) < Binding::Atom || a.is_negative());
                    if *b == Expr::from(2.0) {
                        format!("{base}²")
                    } else {
                        format!("{base}^{}", within(b, binding(b) < Binding::Atom || b.is_negative()))
                    }
                }
                Op::Min => format!("min({}, {})", write(a), write(b)),
                Op::Max => format!("max({}, {})", write(a), write(b)),
                Op::Atan2 => format!("atan2({}, {})", write(a), write(b)),
            }
        }
    }
}

pub fn condition(sheet: &Sheet, condition: &Condition) -> String {
    match condition {
        Condition::Compare(a, relation, b) => {
            format!("{} {} {}", expression(sheet, a), relation.sign(), expression(sheet, b))
        }
        Condition::Exists(var) => format!("{} exists", sheet[*var].def.symbol),
    }
}

/// Each condition of a guard with its value, "φ − ψ − β = 1.73° ≥ 0°", and whether it holds.
pub fn conditions_with_values(sheet: &Sheet, guard: Var) -> Vec<(String, bool)> {
    let Kind::Guard { conditions, .. } = &sheet[guard].kind else { return Vec::new() };
    let describe = |tested: &Condition| {
        let valued = || {
            let Condition::Compare(a, relation, b) = tested else { return None };
            let is_angle = match b {
                Expr::Number(number) => number.degrees,
                Expr::Var(var) => sheet[*var].def.quantity == Quantity::Angle,
                _ => false,
            };
            let value = digits::significant(sheet.evaluate(a)?, 4);
            Some(format!(
                "{} = {value}{} {} {}",
                expression(sheet, a),
                if is_angle { "°" } else { "" },
                relation.sign(),
                expression(sheet, b)
            ))
        };
        (valued().unwrap_or_else(|| condition(sheet, tested)), sheet.holds(tested))
    };
    conditions.iter().map(describe).collect()
}

/// What defines an entry: its formula, its conditions, or how it was found.
pub fn definition(sheet: &Sheet, var: Var) -> String {
    let entry = &sheet[var];
    match &entry.kind {
        Kind::Step { forms, chosen } => {
            let proviso = proviso(sheet, entry).map(|proviso| format!(", {proviso}")).unwrap_or_default();
            // With no value none is chosen, and a form that is a bare 0 would say nothing of the step.
            let usual = forms.iter().rfind(|form| !matches!(form.expr, Expr::Number(_)));
            let form = usual.filter(|_| entry.value.is_err() && forms.len() == 2).unwrap_or(&forms[*chosen]);
            format!("{}{proviso}", expression(sheet, &form.expr))
        }
        Kind::Guard { conditions, .. } => {
            conditions.iter().map(|each| condition(sheet, each)).collect::<Vec<_>>().join("; ")
        }
        Kind::Found { how } => format!("found by {how}"),
        Kind::Input { default, .. } => default
            .as_ref()
            .map(|default| format!("as entered; if blank, {}", expression(sheet, default)))
            .unwrap_or_default(),
        Kind::Constant => String::new(),
    }
}

/// The line with the numbers put in, if there is one, and the result with its unit.
pub fn working(sheet: &Sheet, var: Var) -> Option<(Option<String>, String)> {
    let entry = &sheet[var];
    let value = entry.value.ok()?;
    let (numbers, result) = match Substitution::of(sheet, var) {
        Some(line) => {
            (entry.expr().is_some_and(shows_working).then(|| expression(sheet, &line.numbers)), line.result.digits())
        }
        None => (None, digits::fixed(value, entry.decimals(value))),
    };
    Some((numbers, entry.def.quantity.with_unit(&result, sheet.units)))
}
