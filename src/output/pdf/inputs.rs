//! The table of inputs, each with where it came from.

use super::blocks::{Block, Column, Spans, Table};
use super::spans::{self, Span};
use crate::Calculation;
use crate::calc::{self, digits};
use crate::case::{Evidence, Key, Origin, Shape, Value};

const GRADES: &str = "Exact: typed, pointed at, or read from a known layout or under the input's own name. Formula: the sheet's own formula, in the cell that is named, uses it in this role. Label: recognised from other words beside the cell.";

pub fn inputs_table(calculation: &Calculation) -> Block {
    let units = calculation.case.units;
    let mut rows = Vec::new();
    for input in calculation.inputs().filter(|input| {
        input.key.is_engineering() && (calculation.used.contains(&input.key) || calculation.case.has(input.key))
    }) {
        let spec = input.key.input();
        let proof = input.proved_by().map(|by| match &input.origin {
            Origin::Cell(own) if own.sheet == by.sheet => format!(", proved by {}", by.address()),
            _ => format!(", proved by {by}"),
        });
        let unused = if calculation.used.contains(&input.key) { "" } else { "; not used" };
        let from = format!("{}{}{unused}", input.provenance(), proof.unwrap_or_default());
        let mut row = |label: String, symbol: Spans, value: String, unit: String| {
            rows.push(vec![
                spans::of_prose(&label),
                symbol,
                spans::verbatim(&value),
                spans::verbatim(&unit),
                spans::verbatim(&from),
                spans::verbatim(input.grade()),
            ])
        };
        match (&input.value, spec.shape) {
            (Value::Number(number), _) => row(
                spec.label.to_owned(),
                vec![spans::symbol(spec.symbol)],
                digits::as_typed(*number),
                input.key.quantity().unit(units).to_owned(),
            ),
            (Value::Pairs(pairs), Shape::Pairs(quantity, symbol)) => {
                for (number, (x, y)) in
                    (1..).zip(pairs.iter().filter(|pair| input.key != Key::Ground || **pair != (0.0, 0.0)))
                {
                    let x_symbol = if symbol == "y" { format!("x_{number}") } else { format!("x_{symbol}{number}") };
                    let symbols = vec![
                        spans::symbol(&x_symbol),
                        Span::Text(", ".to_owned()),
                        spans::symbol(&format!("{symbol}_{number}")),
                    ];
                    let unit = [calc::Quantity::Length, quantity].map(|quantity| quantity.unit(units)).join(", ");
                    row(
                        format!("{} {number}", spec.label.trim_end_matches('s')),
                        symbols,
                        format!("{}, {}", digits::as_typed(*x), digits::as_typed(*y)),
                        unit,
                    );
                }
            }
            (Value::Strips(strips), _) => {
                for (number, [from, to, load]) in (1..).zip(strips.iter().map(|strip| strip.map(digits::as_typed))) {
                    let symbol = |stem: &str| spans::symbol(&format!("{stem}{number}"));
                    let [length, pressure] =
                        [calc::Quantity::Length, calc::Quantity::Pressure].map(|of| of.unit(units));
                    row(
                        format!("Strip load {number}, from and to"),
                        vec![symbol("x_s"), Span::Text(", ".to_owned()), symbol("x_e")],
                        format!("{from}, {to}"),
                        length.to_owned(),
                    );
                    row(format!("Strip load {number}, pressure"), vec![symbol("q_")], load, pressure.to_owned());
                }
            }
            (other, _) => row(spec.label.to_owned(), Vec::new(), other.typed(), String::new()),
        }
    }
    let columns = vec![
        Column::text("Input", 4.1),
        Column::text("Symbol", 1.0),
        Column::numbers("Value", 1.4),
        Column::text("Unit", 1.0),
        Column::text("From", if calculation.inputs().any(|input| input.proved_by().is_some()) { 3.4 } else { 2.5 }),
        Column::text("Evidence", 1.05),
    ];
    Block::table(Table { columns, rows, ..Table::default() })
}

/// What the grades of evidence mean, unless all are exact.
pub fn grades(calculation: &Calculation) -> Option<Block> {
    let is_inexact = calculation.inputs().any(|input| input.evidence.is_some_and(|grade| grade != Evidence::Exact));
    is_inexact.then(|| Block::Footnote { text: spans::verbatim(GRADES) })
}
