//! An expression as MathML, for the page. It is a tree and not markup, so no text is ever parsed.

use serde::Serialize;

use super::typeset::factors_touch;
use super::{Binding, binding, brackets_right, function_name, shows_working, split_symbol, squared_trigonometric};
use crate::calc::expr::{Func, Op};
use crate::calc::{Expr, Sheet, Substitution, Var, digits};

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub enum Node {
    Token(&'static str, String),
    Element(&'static str, Vec<Node>),
}

/// A step as a checker reads it: symbol = formula = numbers = result.
#[derive(Serialize)]
pub struct Step {
    symbol: Node,
    working: Vec<Node>,
    result: String,
}

fn token(tag: &'static str, text: &str) -> Node {
    Node::Token(tag, text.to_owned())
}

fn row(children: impl Into<Vec<Node>>) -> Node {
    Node::Element("mrow", children.into())
}

fn between(open: &str, inner: Node, close: &str) -> Node {
    row([token("mo", open), inner, token("mo", close)])
}

/// A thin space.
fn gap() -> Node {
    token("mtext", "\u{2009}")
}

fn symbol(symbol: &str) -> Node {
    match split_symbol(symbol) {
        (base, "") => token("mi", base),
        (base, subscript) => Node::Element("msub", vec![token("mi", base), token("mtext", subscript)]),
    }
}

fn expression(sheet: &Sheet, expr: &Expr) -> Node {
    let write = |expr: &Expr| expression(sheet, expr);
    let within = |expr: &Expr, bracket: bool| if bracket { between("(", write(expr), ")") } else { write(expr) };
    let applied = |name: Node, x: &Expr, may_be_bare: bool| {
        let is_bare = may_be_bare && !shows_working(x) && !x.is_negative();
        row([name, gap(), within(x, !is_bare)])
    };
    let name = |func: Func| token("mi", function_name(func));
    if let Some((func, angle)) = squared_trigonometric(expr) {
        return applied(Node::Element("msup", vec![name(func), token("mn", "2")]), angle, true);
    }
    let (op, (a, b)) = match expr {
        Expr::Number(number) => return Node::Token("mn", number.digits() + if number.degrees { "°" } else { "" }),
        Expr::Pi => return token("mi", "π"),
        Expr::Var(var) => return symbol(&sheet[*var].def.symbol),
        Expr::Call(Func::Neg, x) => {
            return row([token("mo", "−"), within(x, binding(x) < Binding::Atom || x.is_negative())]);
        }
        Expr::Call(Func::Sqrt, x) => return Node::Element("msqrt", vec![write(x)]),
        Expr::Call(Func::Abs, x) => return between("|", write(x), "|"),
        Expr::Call(func, x) => return applied(name(*func), x, func.is_trigonometric()),
        Expr::Binary(op, pair) => (*op, &**pair),
    };
    let right = || within(b, brackets_right(op, b) && b.operands(Op::Div).is_none());
    let of_two = |name: &str| row([token("mi", name), between("(", row([write(a), token("mo", ","), write(b)]), ")")]);
    match op {
        Op::Add => row([write(a), token("mo", "+"), right()]),
        Op::Sub => row([write(a), token("mo", "−"), right()]),
        Op::Mul => row([within(a, a.is_sum()), if factors_touch(a, b) { gap() } else { token("mo", "×") }, right()]),
        Op::Div => Node::Element("mfrac", vec![write(a), write(b)]),
        Op::Pow => Node::Element("msup", vec![within(a, shows_working(a) || a.is_negative()), write(b)]),
        Op::Min => of_two("min"),
        Op::Max => of_two("max"),
        Op::Atan2 => of_two("atan2"),
    }
}

/// `None` for an entry with no value.
pub fn step(sheet: &Sheet, var: Var) -> Option<Step> {
    let entry = &sheet[var];
    let value = entry.value.ok()?;
    let (mut working, mut result) = (Vec::new(), digits::fixed(value, entry.decimals(value)));
    if let Some((expr, line)) = entry.expr().zip(Substitution::of(sheet, var)) {
        working.extend((!matches!(expr, Expr::Number(_))).then(|| expression(sheet, expr)));
        working.extend(shows_working(expr).then(|| expression(sheet, &line.numbers)));
        result = line.result.digits();
    }
    Some(Step {
        symbol: symbol(&entry.def.symbol),
        working,
        result: entry.def.quantity.with_unit(&result, sheet.units),
    })
}
