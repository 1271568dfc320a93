//! OpenDocument spreadsheets. calamine expands their repeated rows into a full rectangle, so they are streamed here.

use std::collections::{HashMap, HashSet};
use std::io::{BufReader, Read};

use quick_xml::events::{BytesStart, Event};

use super::archive::Archive;
use super::{damaged, password};
use crate::calc::Message;
use crate::input::grid::{Cell, CellBudget, Content, Grid, Merge};

/// Text past the length of an Excel cell is of no use, and repeats could multiply it.
const LONGEST_TEXT: usize = 32_767;
const MOST_TEXT: usize = 200 * 1024 * 1024;

type Attributes = HashMap<String, String>;

fn attributes(tag: &BytesStart) -> Attributes {
    let pair = |attribute: quick_xml::events::attributes::Attribute| {
        let value = quick_xml::escape::unescape(&attribute.value).ok()?.into_owned();
        Some((attribute.key.as_ref().to_owned(), value))
    };
    tag.attributes().flatten().filter_map(pair).collect()
}

fn count(attributes: &Attributes, name: &str) -> u32 {
    attributes.get(name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

#[derive(Default)]
struct Parser {
    grids: Vec<Grid>,
    budget: CellBudget,
    text_bytes: usize,
    style: String,
    hidden_styles: HashSet<String>,
    table: Attributes,
    cells: Vec<Cell>,
    merges: Vec<Merge>,
    row: u32,
    column: u32,
    /// Where the open row starts in `cells`, and how often it repeats.
    open_row: (usize, u32),
    open_cell: Option<(Attributes, String)>,
    in_comment: bool,
}

pub fn read(archive: &mut Archive) -> Result<Vec<Grid>, Message> {
    let mut manifest = String::new();
    if let Ok(part) = archive.by_name("META-INF/manifest.xml")
        && part.take(1 << 20).read_to_string(&mut manifest).is_ok()
        && manifest.contains("encryption-data")
    {
        return Err(password());
    }
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(archive.by_name("content.xml").map_err(damaged)?));
    reader.config_mut().expand_empty_elements = true;
    let (mut parser, mut buffer) = (Parser::default(), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => parser.open(&tag),
            Event::End(tag) => parser.close(tag.name().as_ref())?,
            Event::Text(text) => parser.write(&text),
            Event::GeneralRef(name) => {
                parser.write(&quick_xml::escape::unescape(&format!("&{};", &*name)).map_err(damaged)?)
            }
            Event::Eof if parser.table.is_empty() => return Ok(parser.grids),
            Event::Eof => return Err(damaged("a sheet ends early")),
            _ => {}
        }
        buffer.clear();
    }
}

impl Parser {
    fn write(&mut self, more: &str) {
        if let Some((_, text)) =
            self.open_cell.as_mut().filter(|(_, text)| !self.in_comment && text.len() + more.len() <= LONGEST_TEXT)
        {
            text.push_str(more);
        }
    }

    fn open(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "style:style" => self.style = attributes(tag).remove("style:name").unwrap_or_default(),
            "style:table-properties" if attributes(tag).get("table:display").is_some_and(|shown| shown == "false") => {
                self.hidden_styles.insert(self.style.clone());
            }
            "table:table" => (self.table, self.row) = (attributes(tag), 0),
            "table:table-row" => {
                (self.open_row, self.column) =
                    ((self.cells.len(), count(&attributes(tag), "table:number-rows-repeated")), 0)
            }
            "table:table-cell" | "table:covered-table-cell" => self.open_cell = Some((attributes(tag), String::new())),
            "office:annotation" | "draw:frame" => self.in_comment = true,
            "text:s" | "text:tab" => self.write(" "),
            "text:p" | "text:line-break" => self.write("\n"),
            _ => {}
        }
    }

    fn close(&mut self, name: &str) -> Result<(), Message> {
        match name {
            "office:annotation" | "draw:frame" => self.in_comment = false,
            "table:table-cell" | "table:covered-table-cell" => self.close_cell()?,
            "table:table-row" => {
                let (start, repeats) = self.open_row;
                let filled = self.cells.get(start..).unwrap_or_default().to_vec();
                self.spend(&filled, repeats - 1)?;
                if !filled.is_empty() {
                    self.cells.extend((1..repeats).flat_map(|down| {
                        filled.iter().map(move |cell| Cell { row: cell.row.saturating_add(down), ..cell.clone() })
                    }));
                }
                self.row = self.row.saturating_add(repeats);
            }
            "table:table" => {
                let table = std::mem::take(&mut self.table);
                let hidden = table.get("table:style-name").is_some_and(|style| self.hidden_styles.contains(style));
                let name = table.get("table:name").map_or("Sheet", String::as_str);
                self.grids.push(Grid::new(
                    name,
                    hidden,
                    std::mem::take(&mut self.cells),
                    std::mem::take(&mut self.merges),
                ));
            }
            _ => {}
        }
        Ok(())
    }

    /// Counts copies before they are made.
    fn spend(&mut self, cells: &[Cell], copies: u32) -> Result<(), Message> {
        let text: usize = cells.iter().filter_map(Cell::text).map(str::len).sum();
        self.text_bytes = self.text_bytes.saturating_add(text.saturating_mul(copies as usize));
        if self.text_bytes > MOST_TEXT {
            return Err(crate::input::grid::too_large("200 MB unpacked"));
        }
        self.budget.spend(cells.len().saturating_mul(copies as usize))
    }

    fn close_cell(&mut self) -> Result<(), Message> {
        let Some((attributes, shown)) = self.open_cell.take() else { return Ok(()) };
        let (first, repeats) = (self.column, count(&attributes, "table:number-columns-repeated"));
        self.column = self.column.saturating_add(repeats);
        let Some(cell) = cell(self.row, first, &attributes, shown.trim()) else { return Ok(()) };
        let spans =
            ["table:number-rows-spanned", "table:number-columns-spanned"].map(|name| count(&attributes, name) - 1);
        if spans != [0, 0] {
            self.merges.push(((self.row, first), (self.row.saturating_add(spans[0]), first.saturating_add(spans[1]))));
        }
        self.spend(std::slice::from_ref(&cell), repeats)?;
        self.cells.extend((first..self.column).map(|column| Cell { column, ..cell.clone() }));
        Ok(())
    }
}

fn cell(row: u32, column: u32, attributes: &Attributes, shown: &str) -> Option<Cell> {
    let get = |name: &str| attributes.get(name).map(String::as_str);
    let formula = get("table:formula").is_some();
    let mut suffix = None;
    let content = match get("office:value-type") {
        _ if get("calcext:value-type") == Some("error") => Content::Error(shown.into()),
        Some("float" | "percentage" | "currency") => {
            // The text as shown carries the unit of the number format.
            let digits = shown.trim_start_matches(|c: char| !c.is_ascii_digit());
            let unit =
                digits.trim_start_matches(|c: char| c.is_ascii_digit() || c.is_whitespace() || ".,)".contains(c));
            let is_exponent = unit.starts_with(['E', 'e']) && unit[1..].starts_with(['+', '-']);
            let unit = if get("office:value-type") == Some("percentage") {
                "%"
            } else if unit == "%" {
                "percent"
            } else {
                unit
            };
            suffix = (!unit.is_empty() && !is_exponent && !unit.starts_with('/')).then(|| unit.into());
            get("office:value").and_then(|value| value.parse().ok()).map_or(Content::Unsaved, Content::Number)
        }
        Some("boolean") => Content::Bool(get("office:boolean-value") == Some("true")),
        Some("date") => Content::Date(get("office:date-value")?.split('T').next()?.into()),
        Some("time") => Content::Time(shown.into()),
        None if formula && shown.is_empty() => Content::Unsaved,
        _ => Content::text(get("office:string-value").unwrap_or(shown))?,
    };
    Some(Cell { suffix, formula, ..Cell::new(row, column, content) })
}
