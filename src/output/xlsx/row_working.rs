//! The sheet that works out each row of a table of walls: the formulas of the form, with a step in each column.
//!
//! It finds a wall by the number of its row, and the table finds the outcome so. Rows can therefore be sorted or deleted.

use std::collections::BTreeMap;
use std::ops::Range;

use rust_xlsxwriter::utility::column_number_to_name;

use super::live::{INPUTS_OK, Live, OK, STALE, cell_name};
use super::page::{Page, Saved, address, quoted};
use super::{Book, Written, angles, checks, validity};
use crate::Calculation;
use crate::calc::{CheckStatus, Kind, Outline, Sheet, Var};
use crate::case::Key;
use crate::input::own_form;
use crate::output::notation::spreadsheet;

const NAME: &str = "Working";
/// A cell that stays empty, for the inputs that have no column; and the one that says whether the table is as it was made.
const EMPTY: &str = "$H$1";
const AS_MADE: &str = "$H$2";

pub struct Table {
    pub rows: Range<u32>,
    /// Each input with its whole column.
    pub inputs: Vec<(Key, String)>,
    /// The tests that its layout is as it was made.
    pub unchanged: Vec<String>,
}

/// A column of the working. Its formula calls other columns by their names.
struct Column {
    heading: String,
    name: String,
    formula: String,
    saved: String,
}

/// The formula that brings a row's outcome to the table.
pub fn outcome() -> String {
    format!("INDEX({NAME}!$A:$A,ROW())&\"\"")
}

struct Working<'a> {
    sheet: &'a Sheet,
    live: Live<'a>,
    columns: Vec<Column>,
    heading_row: u32,
}

/// Adjacent columns, as the range in a wall's row and as that of their headings.
struct Span {
    cells: String,
    headings: String,
}

impl Working<'_> {
    fn push(&mut self, heading: &str, name: String, formula: String, saved: &str) {
        self.columns.push(Column { heading: heading.to_owned(), name, formula, saved: saved.to_owned() });
    }

    /// Adds columns that have no names of their own.
    fn span(&mut self, columns: impl Iterator<Item = (String, String)>, saved: &str) -> Span {
        let first = self.columns.len();
        for (heading, formula) in columns {
            self.push(&heading, format!("column_{}", self.columns.len()), formula, saved);
        }
        let last = self.columns.len() - 1;
        let [left, right] = [first, last].map(|index| address(self.heading_row, index as u16));
        Span { cells: format!("column_{first}:column_{last}"), headings: format!("{left}:{right}") }
    }

    fn inputs(&mut self, empty: &Calculation, outline: &Outline, table: &Table) {
        let is_live = |key: Key| empty.sheet.input_named(key.name()).is_some_and(|var| outline.keeps(var));
        let flag =
            |(key, _): &(Key, String)| Some((key.name().to_owned(), validity::flag(&empty.case, *key, &is_live)?));
        let Span { cells, headings } = self.span(table.inputs.iter().filter_map(flag), "0");
        let at_fault = format!("\"check \"&INDEX({headings},MATCH(MAX({cells}),{cells},0))");
        let state = format!("IF({AS_MADE}=0,{},IF(SUM({cells})>0,{at_fault},{}))", quoted(STALE), quoted(OK));
        self.push("Inputs", INPUTS_OK.to_owned(), state, &self.at_first());
        let worded = Key::ALL.iter().filter(|key| angles::takes_words(&empty.case, **key));
        for helper in worded.flat_map(|key| angles::helpers(*key)) {
            self.push(&helper.name.clone(), helper.name, helper.formula, "");
        }
    }

    /// What every step reads while its row is empty.
    fn at_first(&self) -> String {
        self.live.input_fault.clone().unwrap_or_default()
    }

    /// The steps that these results rest on.
    fn steps(&mut self, results: &[Var], outline: &Outline) {
        let mut needed = vec![false; self.sheet.entries().len()];
        results.iter().for_each(|var| needed[var.index()] = true);
        for (var, entry) in self.sheet.entries().rev() {
            if needed[var.index()] {
                entry.visit_dependencies(&mut |used| needed[used.index()] = true);
            }
        }
        for (var, entry) in self.sheet.entries().filter(|(var, _)| needed[var.index()]) {
            if !matches!(entry.kind, Kind::Input { .. } | Kind::Constant) || self.live.needs_own_cell(var) {
                self.push(&entry.def.name, self.live.name(var), self.live.formula(var, outline), &self.at_first());
            }
        }
    }

    /// The first check that fails, or else the one nearest to failing.
    fn verdict(&mut self) -> String {
        let (sheet, live) = (self.sheet, &self.live);
        let ratio = |check: &crate::calc::Check| spreadsheet::expression(&check.utilisation(), &|var| live.name(var));
        let statuses: Vec<_> =
            sheet.checks.iter().map(|check| (check.name.clone(), checks::status(sheet, live, check))).collect();
        let ratios: Vec<_> =
            sheet.checks.iter().map(|check| (check.name.clone(), format!("IFERROR({},0)", ratio(check)))).collect();
        let Span { cells: statuses, headings: names } = self.span(statuses.into_iter(), &self.at_first());
        let ratios = self.span(ratios.into_iter(), "0").cells;
        let [pass, fail, unchecked] =
            [CheckStatus::Pass, CheckStatus::Fail, CheckStatus::NotChecked].map(CheckStatus::word);
        let [failures, gaps] = [fail, unchecked].map(|word| checks::count(&statuses, word));
        let failed = format!(
            r#""{fail}: "&INDEX({names},MATCH("{fail}",{statuses},0))&IF({failures}>1,", and "&({failures}-1)&" more","")"#
        );
        let passed = format!(
            r#""{pass}: "&INDEX({names},MATCH(MAX({ratios}),{ratios},0))&", at "&FIXED(MAX({ratios}),2)&IF({gaps}>0,"; "&{gaps}&" {unchecked}","")"#
        );
        format!("IFERROR({},IF({failures}>0,{failed},{passed}))", checks::first_need(&statuses))
    }

    fn design_load(&self, [thrust, moment]: [Var; 2]) -> String {
        let [force_unit, moment_unit] = [thrust, moment].map(|var| self.sheet[var].def.quantity.unit(self.sheet.units));
        let [thrust, moment] = [thrust, moment].map(|var| self.live.name(var));
        format!(
            r#"IF(ISTEXT({moment}),{moment},"Horizontal "&FIXED({thrust},1)&" {force_unit}, moment "&FIXED({moment},1)&" {moment_unit}")"#
        )
    }
}

pub fn write(book: &Book, empty: &Calculation, outline: &Outline, table: &Table) -> Written<Page> {
    let sheet = &empty.sheet;
    let mut working = Working { sheet, live: Live::of(empty), columns: Vec::new(), heading_row: table.rows.start - 1 };
    working.push("Outcome", String::new(), String::new(), "");
    working.inputs(empty, outline, table);
    let outcome = match sheet.design.horizontal_thrust.zip(sheet.design.moment).filter(|_| sheet.checks.is_empty()) {
        Some(load) => {
            working.steps(&<[Var; 2]>::from(load), outline);
            working.design_load(load.into())
        }
        None => {
            working.steps(
                &sheet.checks.iter().flat_map(|check| [check.provided, check.required]).collect::<Vec<_>>(),
                outline,
            );
            working.verdict()
        }
    };
    let blanks: Vec<String> = table.inputs.iter().map(|(key, _)| format!("ISBLANK({})", cell_name(*key))).collect();
    working.columns[0].formula =
        format!("IF(AND({}),\"\",IF({INPUTS_OK}<>{},{INPUTS_OK},{outcome}))", blanks.join(","), quoted(OK));
    lay_out(book, &working, table)
}

fn lay_out(book: &Book, working: &Working, table: &Table) -> Written<Page> {
    let widths: Vec<f64> = (0..working.columns.len()).map(|index| if index == 0 { 46.0 } else { 14.0 }).collect();
    let mut page = book.page(NAME, "The working of each row of the table", Some(own_form::Kind::Listing), &widths)?;
    let as_made = Saved::Number(1.0);
    page.row = 1;
    page.formula(7, &format!("IFERROR(IF(AND({}),1,0),0)", table.unchanged.join(",")), as_made, &book.formats.aside)?;
    page.row = working.heading_row;
    page.headings(&working.columns.iter().map(|column| &column.heading).collect::<Vec<_>>(), |index| index > 0)?;
    let format = book.formats.number(3).set_shrink();
    for row in table.rows.clone() {
        let cells = cells_of_row(working, table, row);
        for (index, column) in (0..).zip(&working.columns) {
            page.formula(index, &with_cells(&column.formula, &cells), column.saved.as_str().into(), &format)?;
        }
        page.next_row();
    }
    page.sheet.set_hidden(true);
    Ok(page)
}

/// What each name stands for in one row.
fn cells_of_row(working: &Working, table: &Table, row: u32) -> BTreeMap<String, String> {
    let mut cells: BTreeMap<String, String> = Key::ALL.iter().map(|key| (cell_name(*key), EMPTY.to_owned())).collect();
    cells.insert(cell_name(Key::Units), quoted(working.sheet.units.key()));
    cells.extend(table.inputs.iter().map(|(key, column)| (cell_name(*key), format!("INDEX({column},{})", row + 1))));
    let own =
        |(index, column): (u16, &Column)| (column.name.clone(), format!("{}{}", column_number_to_name(index), row + 1));
    cells.extend((0..).zip(&working.columns).skip(1).map(own));
    cells
}

/// A formula with each name replaced, but for what stands in quotes.
fn with_cells(formula: &str, cells: &BTreeMap<String, String>) -> String {
    let is_joint = |c: char| !c.is_alphanumeric() && c != '_';
    let replaced = |piece: &str| {
        let word = piece.trim_end_matches(is_joint);
        format!("{}{}", cells.get(word).map_or(word, String::as_str), &piece[word.len()..])
    };
    let stretch = |(index, text): (usize, &str)| match index % 2 {
        0 => text.split_inclusive(is_joint).map(replaced).collect(),
        _ => text.to_owned(),
    };
    formula.split('"').enumerate().map(stretch).collect::<Vec<String>>().join("\"")
}
