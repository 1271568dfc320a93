//! A workbook that is written line by line, each line a label, a number or formula, and a unit.

use std::fmt;

use super::formula::{Cell, Formula, Written};

#[derive(Default)]
pub struct Book {
    sheets: Vec<Sheet>,
    open: usize,
    names: Vec<(String, String)>,
}

struct Sheet {
    name: String,
    /// Of the numbers.
    column: char,
    lines: Vec<Line>,
}

struct Line {
    label: String,
    formula: Option<String>,
    saved: f64,
    unit: String,
}

const FIRST_ROW: u32 = 2;

impl Book {
    pub fn with_sheet(name: &str) -> Self {
        let mut book = Self::default();
        book.turn_to(name, 'B');
        book
    }

    /// Later lines go on this sheet. If it is new, its numbers will be in `column`.
    pub fn turn_to(&mut self, name: &str, column: char) {
        self.open = self.sheets.iter().position(|sheet| sheet.name == name).unwrap_or_else(|| {
            self.sheets.push(Sheet { name: name.to_owned(), column, lines: Vec::new() });
            self.sheets.len() - 1
        });
    }

    pub fn open_sheet(&self) -> String {
        self.sheets[self.open].name.clone()
    }

    pub fn put(&mut self, label: &str, content: impl Into<Formula>, unit: &str) -> Formula {
        let content = content.into();
        let formula = (!matches!(content, Formula::Number(_))).then(|| content.text(&self.open_sheet()));
        self.push(Line { label: label.to_owned(), formula, saved: content.value(), unit: unit.to_owned() })
    }

    /// Any text as a formula, with any saved value.
    pub fn put_text(&mut self, label: &str, formula: &str, saved: f64, unit: &str) -> Formula {
        self.push(Line { label: label.to_owned(), formula: Some(formula.to_owned()), saved, unit: unit.to_owned() })
    }

    fn push(&mut self, line: Line) -> Formula {
        let sheet = &mut self.sheets[self.open];
        let (row, value) = (FIRST_ROW + sheet.lines.len() as u32, line.saved);
        sheet.lines.push(line);
        Formula::Cell(Cell { sheet: sheet.name.clone(), column: sheet.column, row, value, written: Written::Relative })
    }

    /// The same cell, by a defined name.
    pub fn name(&mut self, word: &str, cell: Cell) -> Cell {
        let name = format!("{word}_{}", self.names.len());
        self.names.push((name.clone(), Cell { written: Written::Absolute, ..cell.clone() }.text("")));
        Cell { written: Written::Name(name), ..cell }
    }

    pub fn has_no_error(&self) -> bool {
        self.sheets.iter().flat_map(|sheet| &sheet.lines).all(|line| line.saved.is_finite())
    }

    pub fn xlsx(&self) -> Vec<u8> {
        let mut workbook = rust_xlsxwriter::Workbook::new();
        for sheet in &self.sheets {
            let page = workbook.add_worksheet().set_name(&sheet.name).unwrap();
            let column = sheet.column as u16 - 'A' as u16;
            for (row, line) in (FIRST_ROW - 1..).zip(&sheet.lines) {
                page.write(row, column - 1, &line.label).unwrap().write(row, column + 1, &line.unit).unwrap();
                match &line.formula {
                    Some(text) => {
                        page.write(row, column, rust_xlsxwriter::Formula::new(text).set_result(line.saved.to_string()))
                    }
                    None => page.write(row, column, line.saved),
                }
                .unwrap();
            }
        }
        for (name, cell) in &self.names {
            workbook.define_name(name, &format!("={cell}")).unwrap();
        }
        workbook.save_to_buffer().unwrap()
    }
}

impl fmt::Display for Book {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (name, cell) in &self.names {
            writeln!(out, "  {name} is {cell}")?;
        }
        for sheet in &self.sheets {
            for (row, Line { label, formula, saved, unit }) in (FIRST_ROW..).zip(&sheet.lines) {
                let formula = formula.as_ref().map(|text| format!("={text} → ")).unwrap_or_default();
                writeln!(out, "  {}!{}{row} {label}: {formula}{saved} {unit}", sheet.name, sheet.column)?;
            }
        }
        Ok(())
    }
}
