//! xlsx and xlsm. A sheet is streamed twice: by calamine for its values, and here for how they look.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::Cursor;

use calamine::{DataRef, Reader, Xlsx};
use quick_xml::events::BytesStart;

use super::archive::Package;
use super::damaged;
use super::excel::{content, worksheets};
use super::number_format::NumberFormat;
use super::raised::RichText;
use super::sheet::{LEAST_HEIGHT, LEAST_WIDTH, Position, Sheet, Styles};
use super::xml::{self, Node, attributes, number, without_prefix};
use crate::calc::Message;
use crate::input::grid::{Cell, CellBudget, Content, Grid};

pub fn read(bytes: &[u8], package: &mut Package) -> Result<Vec<Grid>, Message> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (parts, styles, rich_strings) = (sheet_parts(package)?, styles(package)?, rich_strings(package)?);
    let (mut grids, mut budget) = (Vec::new(), CellBudget::default());
    for (name, hidden) in worksheets(book.sheets_metadata()) {
        let mut cells = Vec::new();
        let mut reader = book.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some(record) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let formula = record.formula.is_some();
            let unsaved = (formula && record.value == DataRef::Empty).then_some(Content::Unsaved);
            if let Some(content) = unsaved.or_else(|| content(record.value.into())) {
                budget.spend(1)?;
                cells.push(Cell { formula, ..Cell::new(record.pos.0, record.pos.1, content) });
            }
        }
        drop(reader);
        let mut looks = Looks::new(cells, &styles, &rich_strings);
        let position = book.sheets_metadata().iter().position(|sheet| sheet.name == name);
        let part = position.and_then(|position| package.part(parts.get(position)?));
        xml::walk(part.ok_or_else(|| damaged("a sheet is missing"))?, |node| {
            looks.visit(node);
            Ok(())
        })?;
        grids.push(looks.sheet.into_grid(&name, hidden));
    }
    Ok(grids)
}

/// The part of each sheet, in the order of the tabs.
fn sheet_parts(package: &mut Package) -> Result<Vec<String>, Message> {
    let (targets, mut parts) = (package.relationships()?, Vec::new());
    xml::walk(package.workbook()?, |node| {
        if let Node::Open(tag) = node
            && tag.local_name().as_ref() == "sheet"
        {
            let [id] = attributes(tag, ["id"]);
            parts.push(id.and_then(|id| targets.get(&*id).cloned()).unwrap_or_default());
        }
        Ok(())
    })?;
    Ok(parts)
}

fn raises(tag: &BytesStart) -> bool {
    attributes(tag, ["val"])[0].as_deref() == Some("superscript")
}

fn styles(package: &mut Package) -> Result<Styles, Message> {
    let (mut styles, mut table) = (Styles::new(), None);
    let Some(part) = package.part("styles.xml") else { return Ok(styles) };
    // The same tags stand in other tables, such as that of conditional formats.
    let tables = ["numFmts", "fonts", "cellXfs"];
    xml::walk(part, |node| {
        match node {
            Node::Open(tag) => match (table, tag.local_name().as_ref()) {
                (None, name) => table = tables.into_iter().find(|table| *table == name),
                (Some("numFmts"), "numFmt") => {
                    let [id, code] = attributes(tag, ["numFmtId", "formatCode"]);
                    styles.formats.extend(number(&id).zip(code.as_deref().map(NumberFormat::parse)));
                }
                (Some("fonts"), "font") => styles.raised_fonts.push(false),
                (Some("fonts"), "vertAlign") => {
                    if let Some(raised) = styles.raised_fonts.last_mut() {
                        *raised = raises(tag);
                    }
                }
                (Some("cellXfs"), "xf") => {
                    let [format, font] = attributes(tag, ["numFmtId", "fontId"]);
                    styles.styles.push((number(&format).unwrap_or(0), number(&font).unwrap_or(0)));
                }
                _ => {}
            },
            Node::Close(name) if table == Some(without_prefix(name)) => table = None,
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

/// Gathers the runs of a shared or inline string.
#[derive(Default)]
struct Runs {
    text: RichText,
    in_run: bool,
    in_text: bool,
    raised: bool,
}

impl Runs {
    fn visit(&mut self, node: &Node) {
        match node {
            Node::Open(tag) => match tag.local_name().as_ref() {
                "r" => (self.in_run, self.raised) = (true, false),
                "vertAlign" => self.raised = raises(tag),
                "t" => self.in_text = true,
                _ => {}
            },
            Node::Close(name) => match without_prefix(name) {
                "r" => self.in_run = false,
                "t" => self.in_text = false,
                _ => {}
            },
            Node::Text(text) if self.in_run && self.in_text => {
                self.text.push(&text.replace("_x000D_", ""), self.raised)
            }
            Node::Text(_) => {}
        }
    }

    /// The string that has just ended, if part of it is raised.
    fn take(&mut self) -> Option<String> {
        let text = std::mem::take(&mut self.text);
        text.is_partly_raised().then(|| text.flatten())
    }
}

/// The shared strings with raised parts, by their numbers.
fn rich_strings(package: &mut Package) -> Result<HashMap<usize, String>, Message> {
    let (mut found, mut runs, mut index) = (HashMap::new(), Runs::default(), 0);
    let part = package.bytes("sharedStrings.xml")?;
    if memchr::memmem::find(&part, b"superscript").is_some() {
        xml::walk(part.as_slice(), |node| {
            runs.visit(&node);
            if matches!(node, Node::Close(name) if without_prefix(name) == "si") {
                found.extend(runs.take().map(|text| (index, text)));
                index += 1;
            }
            Ok(())
        })?;
    }
    Ok(found)
}

/// From an address such as `AB12`.
pub fn position(address: &str) -> Option<Position> {
    let (letters, digits) = address.split_at(address.bytes().position(|byte| !byte.is_ascii_alphabetic())?);
    let column = letters
        .bytes()
        .try_fold(0_u32, |column, letter| column.checked_mul(26)?.checked_add(u32::from(letter & 0x1F)))?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}

fn is_set(flag: &Option<Cow<str>>) -> bool {
    matches!(flag.as_deref(), Some("1" | "true"))
}

/// The second pass over a sheet.
struct Looks<'a> {
    sheet: Sheet,
    styles: &'a Styles,
    rich_strings: &'a HashMap<usize, String>,
    /// Of the open cell, or of the next: rows and cells need not give their addresses.
    at: Position,
    style: usize,
    string: Option<StringKind>,
    runs: Runs,
}

enum StringKind {
    Inline,
    /// With its number, once that is read.
    Shared(Option<usize>),
}

impl<'a> Looks<'a> {
    fn new(cells: Vec<Cell>, styles: &'a Styles, rich_strings: &'a HashMap<usize, String>) -> Self {
        let mut sheet = Sheet::default();
        sheet.fill(cells);
        Self { sheet, styles, rich_strings, at: (0, 0), style: 0, string: None, runs: Runs::default() }
    }

    fn visit(&mut self, node: Node) {
        match (&mut self.string, &node) {
            (Some(StringKind::Inline), _) => self.runs.visit(&node),
            (Some(StringKind::Shared(index)), Node::Text(text)) => *index = text.trim().parse().ok().or(*index),
            _ => {}
        }
        match node {
            Node::Open(tag) => self.open(tag),
            Node::Close(name) => match without_prefix(name) {
                "row" => self.at = (self.at.0.saturating_add(1), 0),
                "c" => self.close_cell(),
                _ => {}
            },
            Node::Text(_) => {}
        }
    }

    fn open(&mut self, tag: &BytesStart) {
        match tag.local_name().as_ref() {
            "c" => {
                let [address, style, kind] = attributes(tag, ["r", "s", "t"]);
                self.at = address.as_deref().and_then(position).unwrap_or(self.at);
                self.style = number(&style).unwrap_or(0);
                let may_be_rich = kind.as_deref() == Some("s") && !self.rich_strings.is_empty();
                self.string = may_be_rich.then_some(StringKind::Shared(None));
            }
            "is" => self.string = Some(StringKind::Inline),
            "row" => {
                let [row, hidden, height, by_hand] = attributes(tag, ["r", "hidden", "ht", "customHeight"]);
                self.at = (number::<u32>(&row).map_or(self.at.0, |row| row.saturating_sub(1)), 0);
                if is_set(&hidden) || (is_set(&by_hand) && number::<f64>(&height).is_some_and(|ht| ht < LEAST_HEIGHT)) {
                    self.sheet.hidden_rows.add(self.at.0, self.at.0);
                }
            }
            "col" => {
                let [first, last, hidden, width] = attributes(tag, ["min", "max", "hidden", "width"]);
                if let (Some(first @ 1..), Some(last @ 1..)) = (number::<u32>(&first), number::<u32>(&last))
                    && (is_set(&hidden) || number::<f64>(&width).is_some_and(|width| width < LEAST_WIDTH))
                {
                    self.sheet.hidden_columns.add(first - 1, last - 1);
                }
            }
            "mergeCell" => {
                let [area] = attributes(tag, ["ref"]);
                let corners = area.as_deref().and_then(|area| area.split_once(':'));
                self.sheet.merges.extend(corners.and_then(|(first, last)| position(first).zip(position(last))));
            }
            _ => {}
        }
    }

    fn close_cell(&mut self) {
        let rich = match self.string.take() {
            Some(StringKind::Shared(Some(index))) => self.rich_strings.get(&index).cloned(),
            Some(StringKind::Inline) => self.runs.take(),
            _ => None,
        };
        self.sheet.dress(self.at, self.styles, self.style, rich.as_deref());
        self.at.1 = self.at.1.saturating_add(1);
    }
}
