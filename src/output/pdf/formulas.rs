//! The memo's section on a sheet's own formulas: theirs beside ours, and where the two part.

use super::blocks::{Block, Spans, TEXT_WIDTH};
use super::case_pages::CasePages;
use super::{fonts, spans};
use crate::calc::figure::{Plot, Series};
use crate::calc::{Var, digits};
use crate::case::{Audit, CellRef, Curve};
use crate::output::drawing;

/// In points.
const OUR_WIDTH: f64 = 280.0;
/// A firm's own template may indent the maths, which must still end on the paper.
const MATHS_WIDTH: f64 = OUR_WIDTH - 22.0;
const THEIR_WIDTH: f64 = TEXT_WIDTH - OUR_WIDTH - 10.0;
/// Inside their box, in ems of its text.
const LINE: f64 = (THEIR_WIDTH - 16.0) / 9.0;
/// A value more than this many times our largest would flatten both curves.
const OFF_THE_SCALE: f64 = 4.0;

/// A formula has no spaces to wrap at. Lines end after an operator where one is near.
fn wrapped(formula: &str) -> String {
    let width = |text: &str| text.chars().map(fonts::advance).sum::<f64>();
    let (mut lines, mut line) = (Vec::new(), String::new());
    for c in formula.chars().map(|c| if c.is_control() { ' ' } else { c }) {
        if width(&line) + fonts::advance(c) > LINE {
            let after_operator = line.rfind(['*', '/', '+', '-', ',', ';']).map(|at| at + 1);
            let rest = line.split_off(after_operator.filter(|at| 2 * at > line.len()).unwrap_or(line.len()));
            lines.push(std::mem::replace(&mut line, rest));
        }
        line.push(c);
    }
    lines.push(line);
    lines.join("\n")
}

/// As the audited formula would name it.
fn seen_from(audit: &Audit, cell: &CellRef) -> String {
    if cell.sheet == audit.cell.sheet { cell.address() } else { cell.to_string() }
}

fn roles(audit: &Audit) -> Spans {
    let mut text = Vec::new();
    for (index, (key, cell)) in audit.roles.iter().enumerate() {
        let end = if index + 1 == audit.roles.len() { "." } else { ", " };
        text.push(spans::symbol(key.input().symbol));
        text.extend(spans::verbatim(&format!("\u{a0}is\u{a0}in {}{end}", seen_from(audit, cell))));
    }
    text
}

fn theirs(audit: &Audit) -> Block {
    let line = |(cell, formula): &(CellRef, String)| {
        spans::verbatim(&wrapped(&format!("{} {formula}", seen_from(audit, cell))))
    };
    let roles = (!audit.roles.is_empty()).then(|| roles(audit));
    Block::Callout { tone: "note", lines: audit.formulas.iter().map(line).chain(roles).collect() }
}

fn plot(audit: &Audit, curve: &Curve, pages: &CasePages) -> Block {
    let largest = curve.points.iter().map(|[.., ours]| ours.abs()).filter(|ours| ours.is_finite()).fold(0.0, f64::max);
    let series = |name: &str, column: usize| {
        let on_scale =
            |point: &[f64; 3]| (point[column].abs() <= OFF_THE_SCALE * largest).then_some((point[0], point[column]));
        Series { name: name.to_owned(), points: curve.points.iter().map(on_scale).collect() }
    };
    let series = vec![series("Ours", 2), series("Theirs", 1)];
    let has_gaps = series[0].points.iter().zip(&series[1].points).any(|(ours, own)| ours.is_some() && own.is_none());
    let (input, units) = (curve.input, pages.calculation.case.units);
    let today = input.quantity().with_unit(&digits::significant(curve.today, 4), units);
    let unit = input.quantity().unit(units);
    let plot = Plot {
        x_label: input.input().symbol.to_owned() + &if unit.is_empty() { String::new() } else { format!(" ({unit})") },
        y_label: audit.result.to_owned(),
        series,
        marks: Vec::new(),
        limits: vec![(format!("today, {today}"), curve.today)],
        downwards: false,
        in_workbook: false,
    };
    let gaps = if has_gaps { " Theirs is not drawn where it is an error, or far off the scale." } else { "" };
    Block::Figure {
        drawing: drawing::draw_plots(&[plot], (THEIR_WIDTH, 115.0)),
        caption: spans::of_prose(&format!("{} by both formulas, against {}.{gaps}", audit.result, input.name())),
    }
}

pub fn message(audit: &Audit) -> Block {
    let message = &audit.message;
    let place = message.place.clone().unwrap_or_else(|| audit.cell.to_string());
    let line = [spans::strong(spans::verbatim(&format!("{place}: "))), spans::verbatim(&message.paragraph())].concat();
    Block::Callout { tone: if audit.fails { "error" } else { message.level.key() }, lines: vec![line] }
}

/// Our `steps` are on the wall of `pages`.
pub fn side_by_side(audit: &Audit, pages: &CasePages, steps: &[Var]) -> Block {
    let heading = |text: &str| Block::Paragraph { text: spans::strong(spans::verbatim(text)) };
    let mut left = vec![heading("Their formula"), theirs(audit)];
    left.extend(audit.curve.as_ref().map(|curve| plot(audit, curve, pages)));
    let right = [heading("Ours")].into_iter().chain(steps.iter().filter_map(|var| pages.formula(*var, MATHS_WIDTH)));
    Block::Beside { left, right: right.collect(), width: OUR_WIDTH }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_of_any_length_keeps_its_characters_and_its_column() {
        for formula in ["COS(Sol!$B$4-B9)^2/".repeat(300), "W".repeat(500), "内部摩擦角*".repeat(40)] {
            let wrapped = wrapped(&formula);
            assert_eq!(wrapped.replace('\n', ""), formula);
            assert!(wrapped.lines().all(|line| line.chars().map(fonts::advance).sum::<f64>() <= LINE));
        }
    }
}
