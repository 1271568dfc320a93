//! A case's tables and plots, on a sheet of their own.

use super::case_sheets::Scribe;
use super::live::INPUTS_CHANGED;
use super::page::{Page, quoted};
use super::{Book, Written, charts};
use crate::calc::figure::{Art, Plot};
use crate::calc::{Block, Cell, Role, Sheet, Table};
use crate::input::own_form::Kind;

/// Enough for a chart to fit.
const LEAST_COLUMNS: usize = 10;

/// A table of tabulated steps is left out: each of them has a row among the steps.
fn tables<'a>(scribe: &Scribe<'a>) -> Vec<(&'a str, &'a Table)> {
    let sheet = scribe.sheet;
    let is_listed = |var| sheet[var].def.role != Role::Tabulated && scribe.shows(var);
    let tables = sheet.sections.iter().flat_map(|section| {
        section.blocks.iter().filter_map(move |block| match block {
            Block::Table(table) if table.vars().all(is_listed) => {
                Some((if table.title.is_empty() { &*section.title } else { &table.title }, table))
            }
            _ => None,
        })
    });
    tables.collect()
}

fn plots(sheet: &Sheet) -> impl Iterator<Item = &Plot> {
    let plots = sheet
        .figures()
        .filter_map(|figure| if let Art::Plots(plots) | Art::Stack(plots) = &figure.art { Some(plots) } else { None });
    plots.flatten().filter(|plot| plot.in_workbook)
}

pub fn any(scribe: &Scribe) -> bool {
    !tables(scribe).is_empty() || plots(scribe.sheet).next().is_some()
}

fn fixed_mark(page: &mut Page) -> Written {
    let fixed = "Fixed: for the inputs as they were run";
    let formula = format!("IF({INPUTS_CHANGED}>0,{},{})", quoted("STALE: an input has changed since"), quoted(fixed));
    page.formula(0, &formula, fixed.into(), &page.formats.aside.clone())?;
    page.next_row();
    Ok(())
}

pub fn write(book: &Book, name: &str, scribe: &mut Scribe) -> Written<Page> {
    let sheet = scribe.sheet;
    let columns = tables(scribe).iter().map(|(_, table)| table.columns.len()).fold(LEAST_COLUMNS, usize::max);
    let widths: Vec<f64> = (0..columns).map(|column| if column == 0 { 29.0 } else { 14.0 }).collect();
    let mut page = book.page(name, "Tables and plots", Some(Kind::Listing), &widths)?;
    page.sheet.set_landscape();
    page.freeze()?;
    for (title, table) in tables(scribe) {
        page.group(title)?;
        if table.rows.iter().flatten().any(|cell| matches!(cell, Cell::Fixed(..))) {
            fixed_mark(&mut page)?;
        }
        let is_words = |cell: &Cell| matches!(cell, Cell::Text(text) | Cell::Name(text) if !text.is_empty());
        let is_text = |column: usize| table.rows.iter().any(|row| row.get(column).is_some_and(is_words));
        let on_one_line: Vec<String> = table.columns.iter().map(|(heading, _)| heading.replace('\n', " ")).collect();
        let mut headings: Vec<&str> = on_one_line.iter().map(String::as_str).collect();
        headings.resize(columns, "");
        page.headings(&headings, |column| !is_text(column))?;
        for row in &table.rows {
            for (column, cell) in (0..).zip(row) {
                match cell {
                    // The last column of words may run on across the empty ones.
                    Cell::Text(text) | Cell::Name(text) if usize::from(column) + 1 == row.len() => {
                        page.text(column, text, &book.formats.plain)?
                    }
                    Cell::Text(text) | Cell::Name(text) => page.plain(column, text)?,
                    Cell::Value(var) | Cell::Working(var) => scribe.value(&mut page, column, *var, false)?,
                    Cell::Symbol(var) => page.symbol(column, &sheet[*var].def.symbol)?,
                    Cell::Fixed(value, decimals) => page.number(column, *value, &book.formats.number(*decimals))?,
                }
            }
            page.next_row();
        }
    }
    let mut data_column = columns as u16 + 1;
    let (count, mut breaks) = (plots(sheet).count(), Vec::new());
    for (index, plot) in plots(sheet).enumerate() {
        // A printed page holds two, and would cut a third in half.
        breaks.extend((count > 2 && index % 2 == 0).then_some(page.row));
        page.group(&format!("{} against {}", plot.y_label, plot.x_label))?;
        fixed_mark(&mut page)?;
        data_column = charts::plot_with_data(&mut page, plot, data_column)?;
    }
    page.sheet.set_page_breaks(&breaks)?;
    Ok(page)
}
