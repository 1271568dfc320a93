//! xlsx and xlsm. The formulas are text already, but a shared one is written only in its first cell.

use std::collections::HashMap;

use quick_xml::events::BytesStart;

use super::a1;
use super::found::Found;
use crate::input::formats::archive::Package;
use crate::input::formats::sheet::Position;
use crate::input::formats::xlsx::position;
use crate::input::formats::xml::{self, Node, attributes, number, without_prefix};

pub fn gather(package: &mut Package, found: &mut Found) -> Option<()> {
    let targets = package.relationships().ok()?;
    let workbook = found.unpack(package.workbook().ok()?);
    for (name, id) in tabs_and_names(&workbook, found)? {
        if let Some(sheet) = found.sheet_to_read(&name)
            && let Some(part) = targets.get(&id).and_then(|path| package.part(path))
        {
            let part = found.unpack(part);
            let mut cells = Cells { sheet, ..Cells::default() };
            // A damaged sheet does not spoil the next.
            xml::walk(part.as_slice(), |node| {
                cells.visit(node, found);
                Ok(())
            })
            .ok();
        }
    }
    Some(())
}

/// Gathers the defined names, and returns the name and the relationship of each tab.
fn tabs_and_names(workbook: &[u8], found: &mut Found) -> Option<Vec<(String, String)>> {
    let (mut tabs, mut open, mut formula) = (Vec::<(String, String)>::new(), None, String::new());
    xml::walk(workbook, |node| {
        match node {
            Node::Open(tag) if tag.local_name().as_ref() == "sheet" => {
                if let [Some(name), Some(id)] = attributes(tag, ["name", "id"]) {
                    tabs.push((name.into(), id.into()));
                }
            }
            Node::Open(tag) if tag.local_name().as_ref() == "definedName" => {
                let [name, tab] = attributes(tag, ["name", "localSheetId"]);
                let scope = match tab {
                    Some(_) => number::<usize>(&tab).and_then(|tab| found.sheet(&tabs.get(tab)?.0)).map(Some),
                    None => Some(None),
                };
                open = scope.zip(name.map(String::from));
                formula.clear();
            }
            Node::Text(text) if open.is_some() => formula.push_str(text),
            Node::Close(_) => {
                if let Some((sheet, name)) = open.take() {
                    found.name(sheet, &name, formula.len(), |text| a1::write_absolute(bare(&formula), text));
                }
            }
            _ => {}
        }
        Ok(())
    })
    .ok()?;
    Some(tabs)
}

/// Some programs write the `=` that Excel leaves out.
fn bare(formula: &str) -> &str {
    formula.trim().trim_start_matches('=')
}

enum Kind {
    Own,
    Shared(u32),
    /// An array over several cells, or a what-if table.
    Block,
}

impl Kind {
    fn of(tag: &BytesStart) -> Self {
        let [kind, group, area] = attributes(tag, ["t", "si", "ref"]);
        let is_wide = area.as_deref().and_then(|area| area.split_once(':')).is_some_and(|(first, last)| first != last);
        match kind.as_deref() {
            Some("shared") => number(&group).map_or(Self::Own, Self::Shared),
            Some("array") if is_wide => Self::Block,
            Some("dataTable") => Self::Block,
            _ => Self::Own,
        }
    }
}

#[derive(Default)]
struct Cells {
    sheet: usize,
    /// Of the open cell, or of the next: rows and cells need not give their addresses.
    at: Position,
    /// The tag `f` also stands outside cells, in rules and sparklines.
    in_cell: bool,
    open: Option<Kind>,
    formula: String,
    shared: HashMap<u32, (Position, String)>,
}

impl Cells {
    fn visit(&mut self, node: Node, found: &mut Found) {
        match node {
            Node::Open(tag) => match tag.local_name().as_ref() {
                "row" => {
                    self.at =
                        (number::<u32>(&attributes(tag, ["r"])[0]).map_or(self.at.0, |row| row.saturating_sub(1)), 0)
                }
                "c" => {
                    self.at = attributes(tag, ["r"])[0].as_deref().and_then(position).unwrap_or(self.at);
                    self.in_cell = true;
                }
                "f" if self.in_cell && found.has_room() => {
                    self.open = Some(Kind::of(tag));
                    self.formula.clear();
                }
                _ => {}
            },
            Node::Text(text) if self.open.is_some() => self.formula.push_str(text),
            Node::Text(_) => {}
            Node::Close(name) => match without_prefix(name) {
                "row" => self.at = (self.at.0.saturating_add(1), 0),
                "c" => (self.at.1, self.in_cell) = (self.at.1.saturating_add(1), false),
                "f" => self.close_formula(found),
                _ => {}
            },
        }
    }

    fn close_formula(&mut self, found: &mut Found) {
        let (at, own) = (self.at, bare(&self.formula));
        let source = match self.open.take() {
            None => return,
            Some(Kind::Block) => None,
            Some(Kind::Own) => Some((at, own)),
            Some(Kind::Shared(group)) if own.is_empty() => {
                self.shared.get(&group).map(|(from, first)| (*from, &**first))
            }
            Some(Kind::Shared(group)) => {
                self.shared.entry(group).or_insert_with(|| (at, own.into()));
                Some((at, own))
            }
        };
        match source {
            Some((from, formula)) => {
                found.cell(self.sheet, at, formula.len(), |text| a1::write_moved(formula, from, at, text))
            }
            None => found.unread_cell(self.sheet),
        }
    }
}
