//! The table of inputs, each with where it came from.

use super::blocks::{Block, Column, Spans, Table};
use super::spans::{self, Span};
use crate::Calculation;
use crate::calc::{self, Entry, Kind, Outline, digits};
use crate::case::{Evidence, Key, Origin, Shape, Value};

const GRADES: &str = "Exact: typed, pointed at, or read from a known layout or under the input's own name. Formula: the sheet's own formula, in the cell that is named, uses it in this role. Label: recognised from other words beside the cell.";

type Row = Vec<Spans>;

pub fn inputs_table(calculation: &Calculation) -> Block {
    table(calculation, rows(calculation))
}

/// With the constants that the printed steps use.
pub fn inputs_and_constants(calculation: &Calculation, outline: &Outline) -> Block {
    let (sheet, mut rows) = (&calculation.sheet, rows(calculation));
    for (var, Entry { def, kind, value }) in sheet.entries() {
        if let (Kind::Constant, Ok(value), true) = (kind, value, outline.prints(var) && !def.name.is_empty()) {
            let mut row = [&def.name, "", &digits::as_typed(*value), def.quantity.unit(sheet.units), "fixed", ""]
                .map(spans::verbatim);
            row[1] = vec![spans::symbol(&def.symbol)];
            rows.extend(Some(row.to_vec()).filter(|row| !rows.contains(row)));
        }
    }
    table(calculation, rows)
}

/// The inputs whose values are not those of another case, or `None` if all are.
pub fn differing_inputs(calculation: &Calculation, other: &Calculation) -> Option<Block> {
    let (own, others) = (rows(calculation), rows(other));
    let is_new = |row: &&Row| others.iter().all(|other| other[..4] != row[..4]);
    let is_gone = |row: &&Row| own.iter().all(|own| own[0] != row[0]);
    let gone =
        others.iter().filter(is_gone).map(|row| [&row[..2], &["none", "", "", ""].map(spans::verbatim)].concat());
    let rows: Vec<Row> = own.iter().filter(is_new).cloned().chain(gone).collect();
    (!rows.is_empty()).then(|| table(calculation, rows))
}

fn rows(calculation: &Calculation) -> Vec<Row> {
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
    rows
}

fn table(calculation: &Calculation, rows: Vec<Row>) -> Block {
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
