//! Arranges a step's formula, substitution and result so that no line overflows.

use super::blocks::Spans;
use super::spans::{self, Span};
use crate::calc::expr::Number;
use crate::calc::{Expr, Quantity, Sheet, Substitution, Var};
use crate::output::notation::typeset::{self, Maths};
use crate::output::notation::{shows_working, text};

/// The room for an equation in ems: beside its name, and on a line of its own.
const BESIDE: f64 = 29.0;
const BELOW: f64 = 41.5;
/// An equation is set up to this much smaller before it is given another line.
const SQUEEZE: f64 = 1.07;
const EQUALS: f64 = 1.4;
/// An em, in points.
const MATHS_SIZE: f64 = 9.5;

/// The room for a step that is set as text, in points.
pub const LINE_WIDTH: f64 = 285.0;

pub struct Equation {
    pub code: String,
    pub beside: bool,
    pub scale: f64,
}

impl Equation {
    /// About how many lines of text it is tall.
    pub fn lines(&self) -> usize {
        self.code.split(" \\ ").map(|line| 1 + usize::from(line.replace("inline(frac", "").contains("frac"))).sum()
    }
}

/// The result is handed to the template as text, which boxes it.
fn result(sheet: &Sheet, number: Number, quantity: Quantity) -> Maths {
    let text = quantity.with_unit(&number.digits(), sheet.units);
    Maths::new(format!("result(\"{text}\")"), 0.5 * text.chars().count() as f64 + 1.0)
}

/// An expression on as many lines as it needs, broken between its outermost terms.
fn broken(sheet: &Sheet, expr: &Expr, room: f64) -> Vec<Maths> {
    let mut lines: Vec<Maths> = Vec::new();
    for term in typeset::terms(sheet, expr) {
        match lines.pop() {
            Some(line) if line.width + term.sign_width + term.maths.width <= room => {
                lines.push(line.then(term.sign, term.sign_width, &term.maths))
            }
            Some(line) => {
                let sign = if ["+", "-"].contains(&term.sign) { term.sign } else { "times" };
                lines.extend([line, Maths::new("quad", 1.0).then(sign, 1.25, &term.maths)]);
            }
            None => lines.push(term.maths),
        }
    }
    lines
}

/// The formula alone, set to fit a column of so many points.
pub fn typeset_formula(sheet: &Sheet, var: Var, width: f64) -> Option<Equation> {
    let entry = &sheet[var];
    let line = typeset::symbol(&entry.def.symbol).then("=", EQUALS, &typeset::expression(sheet, entry.expr()?));
    Some(Equation { beside: false, scale: (width / MATHS_SIZE / line.width).min(1.0), code: line.code })
}

/// The symbol, the numbers and the result, with no formula.
pub fn line_of_text(sheet: &Sheet, var: Var) -> Option<Spans> {
    let (numbers, result) = text::working(sheet, var)?;
    let numbers = numbers.map(|numbers| format!(" = {numbers}")).unwrap_or_default();
    let start = vec![spans::symbol(&sheet[var].def.symbol), Span::Text(format!("{numbers} = "))];
    Some([start, spans::strong(spans::verbatim(&result))].concat())
}

pub fn typeset_step(sheet: &Sheet, var: Var) -> Option<Equation> {
    let entry = &sheet[var];
    let (value, quantity, symbol) = (entry.value.ok()?, entry.def.quantity, typeset::symbol(&entry.def.symbol));
    let one_line = |parts: &[&Maths]| parts.iter().fold(symbol.clone(), |line, part| line.then("=", EQUALS, part));
    let fitted = |line: Maths, room: f64| {
        (line.width <= room * SQUEEZE).then(|| Equation {
            beside: room == BESIDE,
            scale: (room / line.width).min(1.0),
            code: line.code,
        })
    };
    let (Some(expr), Some(line)) = (entry.expr(), Substitution::of(sheet, var)) else {
        let number = Number { value, decimals: Some(entry.decimals(value)), degrees: false };
        return Some(Equation { code: one_line(&[&result(sheet, number, quantity)]).code, beside: true, scale: 1.0 });
    };
    let (formula, result) = (typeset::expression(sheet, expr), result(sheet, line.result, quantity));
    if !shows_working(expr) {
        let line = if matches!(expr, Expr::Number(_)) { one_line(&[&result]) } else { one_line(&[&formula, &result]) };
        return Some(Equation { code: line.code, beside: true, scale: 1.0 });
    }
    let numbers = typeset::expression(sheet, &line.numbers);
    let whole = one_line(&[&formula, &numbers, &result]);
    if let Some(equation) = fitted(whole.clone(), BESIDE) {
        return Some(equation);
    }
    // Under its name a fraction takes one line, where beside it there would be two.
    if let Some(equation) = fitted(whole.clone(), BELOW).filter(|equation| equation.lines() > 1) {
        return Some(equation);
    }
    let hanging = symbol.width + EQUALS;
    let stacked = |mut lines: Vec<(&str, Maths)>, room: f64| {
        match lines.pop() {
            Some((sign, last)) if hanging + last.width + EQUALS + result.width <= room * SQUEEZE => {
                lines.push((sign, last.then("=", EQUALS, &result)))
            }
            last => lines.extend(last.into_iter().chain([("=", result.clone())])),
        }
        let widest = lines.iter().map(|(_, line)| hanging + line.width).fold(0.0, f64::max);
        let code = lines.iter().map(|(sign, line)| format!("& {sign} {}", line.code)).collect::<Vec<_>>().join(" \\ ");
        Equation { code: format!("{} {code}", symbol.code), beside: room == BESIDE, scale: (room / widest).min(1.0) }
    };
    if hanging + formula.width.max(numbers.width + EQUALS + result.width) <= BESIDE * SQUEEZE {
        return Some(stacked(vec![("=", formula), ("=", numbers)], BESIDE));
    }
    let room = BELOW * SQUEEZE - hanging;
    let numbers =
        if numbers.width + EQUALS + result.width <= room { line.numbers.clone() } else { line.with_angles_added() };
    let lines = [expr, &numbers].into_iter().flat_map(|expr| {
        broken(sheet, expr, room).into_iter().enumerate().map(|(index, line)| (if index == 0 { "=" } else { "" }, line))
    });
    fitted(whole, BELOW).or_else(|| Some(stacked(lines.collect(), BELOW)))
}
