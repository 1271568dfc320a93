//! A formula with its numbers put in, to as many digits as a calculator needs to redo the line.

use super::expr::{Number, Op, call};
use super::{Expr, Quantity, Sheet, Var, digits};

/// An f64 holds no more than this, after any leading zeros.
const MOST_DECIMALS: usize = 14;

pub struct Substitution {
    pub numbers: Expr,
    pub result: Number,
}

impl Substitution {
    /// `None` for an entry with no formula or no value.
    pub fn of(sheet: &Sheet, var: Var) -> Option<Self> {
        let entry = &sheet[var];
        let value = entry.value.ok()?;
        Some(Self::of_expr(sheet, entry.expr()?, value, entry.decimals(value), entry.def.quantity))
    }

    pub fn of_expr(sheet: &Sheet, expr: &Expr, value: f64, decimals: usize, quantity: Quantity) -> Self {
        // Operands get more digits first; only when that cannot help does the result get fewer.
        for decimals in (0..=decimals).rev() {
            let result = number(value, decimals, quantity);
            // An exact result prints short, but its operands must not be rounded the more for that.
            let checked = if digits::is_exact(value, decimals) { decimals.max(3) } else { decimals };
            let unit = 10f64.powi(-(checked as i32));
            for extra in 0..=MOST_DECIMALS {
                let numbers = with_numbers(sheet, expr, extra);
                if numbers.evaluate(&|_| None).is_ok_and(|again| (again - result.value).abs() < 0.95 * unit) {
                    return Self { numbers, result };
                }
            }
        }
        Self { numbers: with_numbers(sheet, expr, MOST_DECIMALS), result: number(value, 0, quantity) }
    }

    /// The same line with each sum of angles inside a sine or cosine added up, which is shorter.
    pub fn with_angles_added(&self) -> Expr {
        self.numbers.rewrite(&|expr| match expr {
            Expr::Call(func, angle) if func.is_trigonometric() => Some(call(*func, Expr::Number(add_up(angle)?))),
            _ => None,
        })
    }
}

fn number(value: f64, decimals: usize, quantity: Quantity) -> Number {
    Number { value: digits::round(value, decimals), decimals: Some(decimals), degrees: quantity == Quantity::Angle }
}

fn with_numbers(sheet: &Sheet, expr: &Expr, extra: usize) -> Expr {
    expr.rewrite(&|node| {
        let Expr::Var(var) = node else { return None };
        let entry = &sheet[*var];
        let value = entry.value.ok()?;
        let zeros_after_point = if value == 0.0 { 0 } else { (-value.abs().log10()).clamp(0.0, 8.0) as usize };
        let decimals =
            digits::trim_exact(value, (entry.decimals(value) + extra).min(MOST_DECIMALS + zeros_after_point));
        Some(Expr::Number(number(value, decimals, entry.def.quantity)))
    })
}

/// A sum of printed angles is exact to the decimals of its longest term.
fn add_up(expr: &Expr) -> Option<Number> {
    match expr {
        Expr::Number(angle) if angle.degrees => Some(*angle),
        Expr::Binary(op @ (Op::Add | Op::Sub), pair) => {
            let (a, b) = (add_up(&pair.0)?, add_up(&pair.1)?);
            let value = if *op == Op::Add { a.value + b.value } else { a.value - b.value };
            Some(number(value, a.decimals.max(b.decimals).unwrap_or(0), Quantity::Angle))
        }
        _ => None,
    }
}

impl Number {
    pub fn digits(self) -> String {
        digits::fixed(self.value, self.decimals.unwrap_or_else(|| digits::trim_exact(self.value, MOST_DECIMALS)))
    }
}
