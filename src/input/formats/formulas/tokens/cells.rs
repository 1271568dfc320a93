//! The formulas of a binary sheet. A cell with a shared or an array formula holds only a pointer to it, and the formula
//! itself follows the first such cell.

use std::collections::HashMap;

use super::{Code, Fields, Site, Tables, write};
use crate::input::formats::formulas::found::Found;
use crate::input::formats::sheet::Position;

const POINTER: u8 = 0x01;

/// A record of a sheet. The code is `None` if it is damaged.
pub enum Entry<'a> {
    Cell(Position, Option<Code<'a>>),
    Shared(Option<Code<'a>>),
    Array { one_cell: bool, code: Option<Code<'a>> },
}

/// The cell that the code points to, if it is a pointer.
fn target(code: Code, tables: &Tables) -> Option<(usize, usize)> {
    let mut tokens = Fields(code.tokens.strip_prefix(&[POINTER])?);
    let row = tokens.number(tables.dialect.pick(2, 2, 4))?;
    // An xlsb has the column among the extra data.
    Some((row, tokens.number(2).or_else(|| Fields(code.extra).number(4))?))
}

pub fn gather_cells<'a>(
    entries: impl Iterator<Item = Entry<'a>>,
    tables: &Tables,
    tab: usize,
    sheet: usize,
    found: &mut Found,
) {
    let (mut groups, mut entries) = (HashMap::new(), entries.peekable());
    while let Some(entry) = entries.next().filter(|_| found.has_room()) {
        let Entry::Cell(at, own) = entry else { continue };
        let mut source = own.map(|code| (code, false));
        if let Some(target) = own.and_then(|code| target(code, tables)) {
            match entries.next_if(|next| !matches!(next, Entry::Cell(..))) {
                Some(Entry::Shared(Some(code))) => drop(groups.insert(target, (code, true))),
                Some(Entry::Array { one_cell: true, code: Some(code) }) => drop(groups.insert(target, (code, false))),
                Some(_) => drop(groups.remove(&target)),
                None => {}
            }
            source = groups.get(&target).copied();
        }
        match source {
            Some((code, shared)) => {
                let site = Site::Cell { at, shared };
                found.cell(sheet, at, code.len(), |text| write(code, tables, Some(tab), site, text));
            }
            None => found.unread_cell(sheet),
        }
    }
}
