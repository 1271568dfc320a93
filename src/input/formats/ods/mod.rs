//! OpenDocument spreadsheets. calamine expands their repeated rows into a full rectangle, so they are streamed here.

mod styles;

use std::collections::BTreeMap;
use std::io::Read;

use quick_xml::events::BytesStart;

use super::archive::Archive;
use super::raised::{self, RichText};
use super::sheet::Sheet;
use super::xml::{self, Node};
use super::{damaged, number_format, password};
use crate::calc::Message;
use crate::input::grid::{Cell, CellBudget, Content, Grid, too_large};
use styles::Styles;

/// Text past the length of an Excel cell is of no use, and repeats could multiply it.
const LONGEST_TEXT: usize = 32_767;
const MOST_TEXT: usize = 200 * 1024 * 1024;

type Attributes = BTreeMap<String, String>;

fn attributes(tag: &BytesStart) -> Attributes {
    let pair = |attribute: quick_xml::events::attributes::Attribute| {
        let value = quick_xml::escape::unescape(&attribute.value).ok()?.into_owned();
        Some((attribute.key.as_ref().to_owned(), value))
    };
    tag.attributes().with_checks(false).flatten().filter_map(pair).collect()
}

fn count(attributes: &Attributes, name: &str) -> u32 {
    attributes.get(name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

/// Comments, shapes and charts are written inside the cell that they are anchored to, but are no part of it.
pub fn floats(name: &str) -> bool {
    name.starts_with("draw:") || name.starts_with("dr3d:") || matches!(name, "office:annotation" | "table:shapes")
}

#[derive(Default)]
struct OpenCell {
    attributes: Attributes,
    text: RichText,
    length: usize,
    /// Whether each open span is raised.
    spans: Vec<bool>,
}

#[derive(Default)]
struct Parser {
    grids: Vec<Grid>,
    budget: CellBudget,
    text_bytes: usize,
    styles: Styles,
    table: Attributes,
    sheet: Sheet,
    cells: Vec<Cell>,
    /// The column after each stretch of columns, and the style of its cells that have none of their own.
    columns: Vec<(u32, Option<String>)>,
    row: u32,
    column: u32,
    /// Where the open row starts in `cells`, and how often it repeats.
    open_row: (usize, u32),
    row_cell_style: Option<String>,
    /// Whether each open group of rows or columns is folded.
    groups: Vec<bool>,
    open_cell: Option<OpenCell>,
    /// How many tags are open within a floating object.
    floating: usize,
}

pub fn read(archive: &mut Archive) -> Result<Vec<Grid>, Message> {
    let mut manifest = String::new();
    if let Ok(part) = archive.by_name("META-INF/manifest.xml")
        && part.take(1 << 20).read_to_string(&mut manifest).is_ok()
        && manifest.contains("encryption-data")
    {
        return Err(password());
    }
    let mut parser = Parser::default();
    if let Ok(part) = archive.by_name("styles.xml") {
        xml::walk(part, |node| parser.visit(node))?;
    }
    xml::walk(archive.by_name("content.xml").map_err(damaged)?, |node| parser.visit(node))?;
    if parser.table.is_empty() { Ok(parser.grids) } else { Err(damaged("a sheet ends early")) }
}

impl Parser {
    fn visit(&mut self, node: Node) -> Result<(), Message> {
        match node {
            Node::Open(tag) if self.floating > 0 || floats(tag.name().as_ref()) => self.floating += 1,
            Node::Close(_) if self.floating > 0 => self.floating -= 1,
            Node::Text(_) if self.floating > 0 => {}
            Node::Open(tag) => self.open(tag),
            Node::Close(name) => self.close(name)?,
            Node::Text(text) => self.write(text),
        }
        Ok(())
    }

    fn write(&mut self, more: &str) {
        if let Some(cell) = self.open_cell.as_mut().filter(|cell| cell.length + more.len() <= LONGEST_TEXT) {
            cell.text.push(more, cell.spans.last() == Some(&true));
            cell.length += more.len();
        }
    }

    fn open(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "table:table" => (self.table, self.row, self.columns) = (attributes(tag), 0, Vec::new()),
            "table:table-row-group" | "table:table-column-group" => {
                let folded = xml::attributes(tag, ["display"])[0].as_deref() == Some("false");
                self.groups.push(folded || self.groups.last() == Some(&true));
            }
            "table:table-column" => self.open_columns(attributes(tag)),
            "table:table-row" => self.open_rows(attributes(tag)),
            "table:table-cell" | "table:covered-table-cell" => {
                self.open_cell = Some(OpenCell { attributes: attributes(tag), ..OpenCell::default() });
            }
            "text:span" => {
                if let Some(cell) = &mut self.open_cell {
                    let raised =
                        xml::attributes(tag, ["style-name"])[0].as_ref().and_then(|name| self.styles.raises(name));
                    cell.spans.push(raised.unwrap_or(cell.spans.last() == Some(&true)));
                }
            }
            "text:s" | "text:tab" => self.write(" "),
            "text:p" | "text:line-break" => self.write("\n"),
            _ => self.styles.open(tag),
        }
    }

    /// Of a row or a column.
    fn is_hidden(&self, line: &Attributes) -> bool {
        self.groups.last() == Some(&true)
            || line.get("table:visibility").is_some_and(|visibility| visibility != "visible")
            || line.get("table:style-name").is_some_and(|style| self.styles.hides(style))
    }

    fn open_columns(&mut self, mut columns: Attributes) {
        let first = self.columns.last().map_or(0, |(end, _)| *end);
        let end = first.saturating_add(count(&columns, "table:number-columns-repeated"));
        if self.is_hidden(&columns) {
            self.sheet.hidden_columns.add(first, end - 1);
        }
        self.columns.push((end, columns.remove("table:default-cell-style-name")));
    }

    fn open_rows(&mut self, mut rows: Attributes) {
        let repeats = count(&rows, "table:number-rows-repeated");
        if self.is_hidden(&rows) {
            self.sheet.hidden_rows.add(self.row, self.row.saturating_add(repeats - 1));
        }
        (self.open_row, self.column) = ((self.cells.len(), repeats), 0);
        self.row_cell_style = rows.remove("table:default-cell-style-name");
    }

    fn close(&mut self, name: &str) -> Result<(), Message> {
        match name {
            "text:span" => drop(self.open_cell.as_mut().and_then(|cell| cell.spans.pop())),
            "table:table-cell" | "table:covered-table-cell" => self.close_cell()?,
            "table:table-row" => {
                let (start, repeats) = self.open_row;
                let filled =
                    if repeats > 1 { self.cells.get(start..).unwrap_or_default().to_vec() } else { Vec::new() };
                self.spend(&filled, repeats.saturating_sub(1))?;
                if !filled.is_empty() {
                    self.cells.extend((1..repeats).flat_map(|down| {
                        filled.iter().map(move |cell| Cell { row: cell.row.saturating_add(down), ..cell.clone() })
                    }));
                }
                self.row = self.row.saturating_add(repeats);
            }
            "table:table-row-group" | "table:table-column-group" => drop(self.groups.pop()),
            "table:table" => {
                let (table, mut sheet) = (std::mem::take(&mut self.table), std::mem::take(&mut self.sheet));
                let hidden = table.get("table:style-name").is_some_and(|style| self.styles.hides(style));
                sheet.fill(std::mem::take(&mut self.cells));
                self.grids.push(sheet.into_grid(table.get("table:name").map_or("Sheet", String::as_str), hidden));
            }
            _ => self.styles.close(name),
        }
        Ok(())
    }

    /// Counts copies before they are made.
    fn spend(&mut self, cells: &[Cell], copies: u32) -> Result<(), Message> {
        let text: usize = cells.iter().filter_map(|cell| cell.text().or(cell.shown.as_deref())).map(str::len).sum();
        self.text_bytes = self.text_bytes.saturating_add(text.saturating_mul(copies as usize));
        if self.text_bytes > MOST_TEXT {
            return Err(too_large("200 MB unpacked"));
        }
        self.budget.spend(cells.len().saturating_mul(copies as usize))
    }

    fn close_cell(&mut self) -> Result<(), Message> {
        let Some(OpenCell { attributes, text, .. }) = self.open_cell.take() else { return Ok(()) };
        let (first, repeats) = (self.column, count(&attributes, "table:number-columns-repeated"));
        self.column = self.column.saturating_add(repeats);
        let Some(cell) = cell(self.row, first, &attributes, &text) else { return Ok(()) };
        let spans =
            ["table:number-rows-spanned", "table:number-columns-spanned"].map(|name| count(&attributes, name) - 1);
        if spans != [0, 0] {
            let last = (self.row.saturating_add(spans[0]), first.saturating_add(spans[1]));
            self.sheet.merges.push(((self.row, first), last));
        }
        self.spend(std::slice::from_ref(&cell), repeats)?;
        for (column, mut cell) in (first..self.column).zip(std::iter::repeat_n(cell, repeats as usize)) {
            cell.column = column;
            self.dress(&mut cell, attributes.get("table:style-name"));
            self.cells.push(cell);
        }
        Ok(())
    }

    fn dress(&self, cell: &mut Cell, own_style: Option<&String>) {
        let of_column = || self.columns.get(self.columns.partition_point(|(end, _)| *end <= cell.column))?.1.as_ref();
        let Some(style) = own_style.or(self.row_cell_style.as_ref()).or_else(of_column) else { return };
        if let Content::Number(number) = cell.content {
            number_format::scale(cell, self.styles.thousands(style, number));
        }
        if self.styles.raises(style) == Some(true) {
            raised::raise_whole(cell);
        }
    }
}

/// Excel saves an error as the number 0, and only its text tells. That is in the user's language: `#DIV/0!`, `#NV`.
fn is_error(shown: &str) -> bool {
    shown.starts_with("Err:")
        || shown.strip_prefix('#').is_some_and(|name| name.starts_with(|c: char| c.is_alphabetic() || "¡¿".contains(c)))
}

/// The unit of the number format, from the text as shown.
fn suffix(shown: &str) -> Option<&str> {
    let digits = shown.trim_start_matches(|c: char| !c.is_ascii_digit());
    let unit = digits.trim_start_matches(|c: char| c.is_ascii_digit() || c.is_whitespace() || ".,)".contains(c));
    let is_exponent = unit.starts_with(['E', 'e']) && unit[1..].starts_with(['+', '-']);
    (!unit.is_empty() && !is_exponent && !unit.starts_with('/')).then_some(if unit == "%" { "percent" } else { unit })
}

fn cell(row: u32, column: u32, attributes: &Attributes, text: &RichText) -> Option<Cell> {
    let get = |name: &str| attributes.get(name).map(String::as_str);
    let (flat, formula) = (text.flatten(), get("table:formula").is_some());
    let shown = flat.trim();
    let content = match get("office:value-type") {
        _ if get("calcext:value-type") == Some("error") => Content::Error(shown.into()),
        Some("error") => Content::Error(shown.into()),
        Some(_) if get("office:value") == Some("0") && is_error(shown) => Content::Error(shown.into()),
        Some(kind @ ("float" | "percentage" | "currency")) => {
            let content =
                get("office:value").and_then(|value| value.parse().ok()).map_or(Content::Unsaved, Content::Number);
            return Some(Cell {
                suffix: if kind == "percentage" { Some("%") } else { suffix(shown) }.map(Into::into),
                // A column too narrow for its number shows ###.
                shown: shown.contains(|c: char| c.is_ascii_digit()).then(|| shown.into()),
                formula,
                ..Cell::new(row, column, content)
            });
        }
        Some("boolean") => Content::Bool(get("office:boolean-value") == Some("true")),
        Some("date") => Content::Date(get("office:date-value")?.split('T').next()?.into()),
        Some("time") => Content::Time(shown.into()),
        None if formula && shown.is_empty() => Content::Unsaved,
        _ => Content::text(get("office:string-value").filter(|_| !text.is_partly_raised()).unwrap_or(shown))?,
    };
    Some(Cell { formula, ..Cell::new(row, column, content) })
}
