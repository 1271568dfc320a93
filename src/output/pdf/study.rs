//! A parameter study: its plots, its table, and the inputs that were held.

use super::Pdf;
use super::blocks::{Block, Column, TEXT_WIDTH, Table};
use super::compile::compile;
use super::document::{Document, Part, TitleBlock};
use super::inputs::inputs_table;
use super::spans;
use crate::calc::Refusal;
use crate::case::Case;
use crate::output::{Imprint, drawing, study as view};
use crate::study::Study;

/// Past this the table is left to the workbook.
const MOST_ROWS: usize = 300;

pub fn study(imprint: &Imprint, study: &Study) -> Result<Pdf, Refusal> {
    let title = view::title(study);
    let mut blocks = vec![Block::Title { text: title.clone() }];
    blocks.extend(Block::callouts(study.messages.iter()));
    for (number, view) in (1..).zip(view::plots(study)) {
        let caption = spans::verbatim(&format!(
            "Figure {number}. {} against {}.{}",
            view.plot.y_label, view.plot.x_label, view.remark
        ));
        blocks.push(Block::Figure { drawing: drawing::draw_plots(&[view.plot], (TEXT_WIDTH, 150.0)), caption });
    }
    blocks.push(Block::section("", "Values"));
    if study.points.len() > MOST_ROWS {
        blocks
            .push(Block::paragraph(&format!("The {} rows are in the workbook beside this file.", study.points.len())));
    } else {
        let headings = view::headings(study);
        let is_text = |column: usize| column + 1 == headings.len() || (column == 0 && study.base.len() > 1);
        let column = |(index, heading): (usize, &String)| Column {
            heading: spans::verbatim(heading),
            share: if is_text(index) { 1.8 } else { 1.0 },
            numeric: !is_text(index),
        };
        let rows = view::rows(study).map(|row| row.iter().map(|cell| spans::verbatim(cell)).collect()).collect();
        blocks.push(Block::table(Table {
            columns: headings.iter().enumerate().map(column).collect(),
            rows,
            ..Table::default()
        }));
    }
    for base in study.base.iter().take(view::MOST_CURVES) {
        let which = if study.base.len() > 1 { format!(", {}", base.case.name) } else { String::new() };
        blocks.extend([
            Block::Heading {
                level: 2,
                number: String::new(),
                text: spans::verbatim(&format!("Inputs at the first point{which}")),
                anchor: None,
            },
            inputs_table(base),
        ]);
    }
    let cases: Vec<&Case> = study.base.iter().map(|base| &base.case).collect();
    let title_block =
        TitleBlock { checked: String::new(), ..TitleBlock::of(imprint, &cases, "Parameter study".to_owned()) };
    compile(
        &Document::new(imprint, cases[0], &title, vec![Part::new(title_block, blocks)]),
        imprint.style,
        &cases,
        &|| None,
    )
}
