//! ods. Each cell has its own formula, unless cells or rows that are alike are written once, with a count.

use quick_xml::events::BytesStart;

use super::a1;
use super::found::Found;
use super::open_formula::{self, Places};
use crate::input::formats::archive::Archive;
use crate::input::formats::ods::floats;
use crate::input::formats::xml::{self, Node, attributes, number};

pub fn gather(archive: &mut Archive, found: &mut Found) -> Option<()> {
    let content = found.unpack(archive.by_name("content.xml").ok()?);
    let mut cells = Cells { places: Places::new(found.sheet_names()), ..Cells::default() };
    xml::walk(content.as_slice(), |node| {
        cells.visit(node, found);
        Ok(())
    })
    .ok()
}

#[derive(Default)]
struct Cells {
    in_table: bool,
    sheet: Option<usize>,
    /// The first of the open rows, and the row after them.
    rows: (u32, u32),
    column: u32,
    /// How many tags are open within a floating object.
    floating: usize,
    places: Places,
}

impl Cells {
    fn visit(&mut self, node: Node, found: &mut Found) {
        match node {
            Node::Open(tag) if self.floating > 0 || floats(tag.name().as_ref()) => self.floating += 1,
            Node::Close(_) if self.floating > 0 => self.floating -= 1,
            Node::Open(tag) => self.open(tag, found),
            Node::Close("table:table") => (self.in_table, self.sheet) = (false, None),
            _ => {}
        }
    }

    fn open(&mut self, tag: &BytesStart, found: &mut Found) {
        match tag.name().as_ref() {
            "table:table" => {
                self.sheet = attributes(tag, ["name"])[0].as_ref().and_then(|name| found.sheet(name));
                (self.in_table, self.rows) = (true, (0, 0));
            }
            "table:table-row" => {
                let repeats = number(&attributes(tag, ["number-rows-repeated"])[0]).unwrap_or(1).max(1);
                (self.rows, self.column) = ((self.rows.1, self.rows.1.saturating_add(repeats)), 0);
            }
            "table:table-cell" | "table:covered-table-cell" => self.open_cells(tag, found),
            "table:named-range" | "table:named-expression" if self.in_table == self.sheet.is_some() => {
                self.open_name(tag, found)
            }
            _ => {}
        }
    }

    fn open_cells(&mut self, tag: &BytesStart, found: &mut Found) {
        let [formula, counts @ ..] = attributes(
            tag,
            ["formula", "number-columns-repeated", "number-matrix-rows-spanned", "number-matrix-columns-spanned"],
        );
        let [repeats, array_rows, array_columns] = counts.map(|count| number::<u32>(&count).unwrap_or(1).max(1));
        let columns = self.column..self.column.saturating_add(repeats);
        self.column = columns.end;
        let (Some(sheet), Some(formula), false) = (self.sheet, formula, columns.is_empty()) else { return };
        for row in self.rows.0..self.rows.1 {
            for column in columns.clone() {
                if !found.has_room() {
                    return;
                } else if array_rows > 1 || array_columns > 1 {
                    found.unread_cell(sheet);
                } else {
                    found.cell(sheet, (row, column), formula.len(), |text| {
                        open_formula::write(&formula, &mut self.places, text)
                    });
                }
            }
        }
    }

    fn open_name(&mut self, tag: &BytesStart, found: &mut Found) {
        let [Some(name), area, expression] = attributes(tag, ["name", "cell-range-address", "expression"]) else {
            return;
        };
        let formula = area.map(|area| format!("[{area}]").into()).or(expression).unwrap_or_default();
        found.name(self.sheet, &name, formula.len(), |text| {
            let mut translated = String::new();
            open_formula::write(&formula, &mut self.places, &mut translated)?;
            a1::write_absolute(&translated, text)
        });
    }
}
