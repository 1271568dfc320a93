//! An expression as typst maths, with an estimate of its width: typst never wraps an equation.

use super::{Binding, binding, brackets_right, function_name, split_symbol, squared_trigonometric, starts_negative};
use crate::calc::expr::{Func, Number, Op};
use crate::calc::{Expr, Sheet};

/// Maths, and its width in ems of New Computer Modern Math.
#[derive(Clone, Debug, Default)]
pub struct Maths {
    pub code: String,
    pub width: f64,
    /// It holds a fraction or a root, so brackets round it are large.
    tall: bool,
}

impl Maths {
    pub fn new(code: impl Into<String>, width: f64) -> Self {
        Self { code: code.into(), width, tall: false }
    }

    pub fn then(mut self, joint: &str, joint_width: f64, next: &Self) -> Self {
        self.code = format!("{} {joint} {}", self.code, next.code);
        Self { width: self.width + joint_width + next.width, tall: self.tall || next.tall, ..self }
    }

    fn wrapped(self, before: &str, after: &str, extra: f64) -> Self {
        Self { code: format!("{before}{}{after}", self.code), width: self.width + extra, ..self }
    }

    fn bracketed(self) -> Self {
        let extra = if self.tall { 1.5 } else { 0.8 };
        if self.tall && self.code.contains('(') && self.code.contains("sqrt") {
            self.wrapped("[", "]", extra)
        } else {
            self.wrapped("(", ")", extra)
        }
    }
}

const OPERATOR: f64 = 1.25;

pub fn symbol(symbol: &str) -> Maths {
    let (base, subscript) = split_symbol(symbol);
    let code = match base {
        "(V/A)" => "(V slash A)".to_owned(),
        "|e|" => "abs(e)".to_owned(),
        word if word.len() > 1 && word.is_ascii() => format!("italic(\"{word}\")"),
        letters => letters.chars().map(String::from).collect::<Vec<_>>().join(" ").replace(" ′", "'"),
    };
    let width = base.chars().map(|c| if c.is_uppercase() { 0.85 } else { 0.6 }).sum::<f64>()
        + subscript.chars().map(|c| if c.is_uppercase() { 0.58 } else { 0.42 }).sum::<f64>();
    Maths::new(if subscript.is_empty() { code } else { format!("{code}_\"{subscript}\"") }, width)
}

pub fn number(number: Number) -> Maths {
    let digits = number.digits();
    let width = digits
        .chars()
        .map(|c| {
            if c == '.' {
                0.28
            } else if c == '−' {
                0.78
            } else {
                0.5
            }
        })
        .sum::<f64>();
    let maths = Maths::new(digits.replace('−', "-"), width);
    if number.degrees { maths.wrapped("", "°", 0.45) } else { maths }
}

/// Whether the expression starts, or ends, with a sine or the like.
fn trigonometric_at(expr: &Expr, end: bool) -> bool {
    match expr {
        Expr::Call(func, _) => func.is_trigonometric(),
        Expr::Binary(Op::Mul, pair) => trigonometric_at(if end { &pair.1 } else { &pair.0 }, end),
        _ => squared_trigonometric(expr).is_some(),
    }
}

fn has_symbols(expr: &Expr) -> bool {
    let mut found = false;
    expr.visit_vars(&mut |_| found = true);
    found
}

fn starts_with_digit(expr: &Expr) -> bool {
    match expr {
        Expr::Number(_) | Expr::Binary(Op::Div, _) => true,
        Expr::Binary(Op::Mul | Op::Pow, pair) => starts_with_digit(&pair.0),
        _ => false,
    }
}

/// Factors stand side by side where a textbook would set them so, and nothing can be misread.
pub fn factors_touch(a: &Expr, b: &Expr) -> bool {
    match (trigonometric_at(a, true), trigonometric_at(b, false)) {
        (true, true) => true,
        (true, false) => false,
        (false, _) => has_symbols(b) && (!starts_with_digit(b) || (b.operands(Op::Div).is_some() && has_symbols(a))),
    }
}

fn times(a: &Expr, b: &Expr) -> (&'static str, f64) {
    match (factors_touch(a, b), has_symbols(a) || has_symbols(b)) {
        (true, _) if trigonometric_at(b, false) => ("", 0.17),
        (true, _) => ("thin", 0.17),
        (false, true) => ("dot", 0.75),
        (false, false) => ("times", OPERATOR),
    }
}

pub fn expression(sheet: &Sheet, expr: &Expr) -> Maths {
    let write = |expr: &Expr| expression(sheet, expr);
    let function = |name: &str, width: f64, x: &Expr, bare: bool| match x {
        Expr::Var(_) | Expr::Number(_) if bare && !x.is_negative() => {
            write(x).wrapped(&format!("{name} "), "", width + 0.17)
        }
        _ => {
            let inner = write(x);
            let brackets = if inner.tall { 1.5 } else { 0.8 };
            inner.wrapped(&format!("{name} lr(("), "))", width + brackets)
        }
    };
    if let Some((func, angle)) = squared_trigonometric(expr) {
        return function(&format!("{}^2", function_name(func)), 1.85, angle, true);
    }
    match expr {
        Expr::Number(constant) => number(*constant),
        Expr::Pi => Maths::new("π", 0.6),
        Expr::Var(var) => symbol(&sheet[*var].def.symbol),
        Expr::Call(Func::Neg, x) => {
            if x.is_sum() || starts_negative(x) { write(x).bracketed() } else { write(x) }.wrapped("-", "", 0.78)
        }
        Expr::Call(Func::Sqrt, x) => Maths { tall: true, ..write(x).wrapped("sqrt(", ")", 1.1) },
        Expr::Call(Func::Abs, x) => write(x).wrapped("abs(", ")", 0.6),
        Expr::Call(Func::Log10, x) => function("log_10", 2.2, x, false),
        Expr::Call(func, x) => {
            function(function_name(*func), 0.48 * function_name(*func).len() as f64, x, func.is_trigonometric())
        }
        Expr::Binary(Op::Add | Op::Sub | Op::Mul, _) => join(&terms(sheet, expr)),
        Expr::Binary(op, pair) => {
            let (a, b) = (write(&pair.0), write(&pair.1));
            let of_two = |name: &str, width: f64| {
                a.clone().then("\\,", 0.45, &b).wrapped(
                    &format!("{name} lr(("),
                    "))",
                    width + if a.tall || b.tall { 1.5 } else { 0.8 },
                )
            };
            match op {
                Op::Div if matches!(&**pair, (Expr::Number(top), Expr::Number(bottom)) if top.decimals.or(bottom.decimals).is_none()) => {
                    Maths::new(format!("inline(frac({}, {}))", a.code, b.code), 0.72 * a.width.max(b.width) + 0.4)
                }
                Op::Div => Maths {
                    code: format!("frac({}, {})", a.code, b.code),
                    width: a.width.max(b.width) + 0.4,
                    tall: true,
                },
                Op::Pow => {
                    let is_plain = binding(&pair.0) == Binding::Atom
                        && matches!(pair.0, Expr::Var(_) | Expr::Number(_))
                        && !pair.0.is_negative();
                    if is_plain { a } else { a.bracketed() }.wrapped("", &format!("^({})", b.code), 0.8 * b.width + 0.1)
                }
                Op::Min => of_two("min", 1.7),
                Op::Max => of_two("max", 1.9),
                _ => of_two("op(\"atan2\")", 2.5),
            }
        }
    }
}

/// A term of a sum or a factor of a product, with the sign before it.
pub struct Term {
    pub sign: &'static str,
    pub sign_width: f64,
    pub maths: Maths,
}

/// The outermost sum or product in pieces, between which a line may break.
pub fn terms(sheet: &Sheet, expr: &Expr) -> Vec<Term> {
    let alone = |expr: &Expr, bracket: bool| {
        let maths = expression(sheet, expr);
        vec![Term { sign: "", sign_width: 0.0, maths: if bracket { maths.bracketed() } else { maths } }]
    };
    let Expr::Binary(op @ (Op::Add | Op::Sub | Op::Mul), pair) = expr else { return alone(expr, false) };
    let (a, b) = &**pair;
    let mut list = match (op, a) {
        (Op::Mul, Expr::Binary(Op::Mul, _)) | (Op::Add | Op::Sub, Expr::Binary(Op::Add | Op::Sub, _)) => {
            terms(sheet, a)
        }
        _ => alone(a, *op == Op::Mul && a.is_sum()),
    };
    let (sign, sign_width) = match op {
        Op::Add => ("+", OPERATOR),
        Op::Sub => ("-", OPERATOR),
        _ => times(a, b),
    };
    // The sign of a numerator is inside its fraction.
    let bracket = brackets_right(*op, b) && b.operands(Op::Div).is_none();
    list.extend(alone(b, bracket).into_iter().map(|term| Term { sign, sign_width, ..term }));
    list
}

pub fn join(terms: &[Term]) -> Maths {
    let rest = terms.iter().skip(1);
    terms
        .first()
        .map(|first| rest.fold(first.maths.clone(), |maths, term| maths.then(term.sign, term.sign_width, &term.maths)))
        .unwrap_or_default()
}
