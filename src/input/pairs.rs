//! `KEY=VALUE`, `KEY=@Sheet!F47` and `KEY=none`.

use crate::calc::{Message, did_you_mean};
use crate::case::{CellRef, Datum, Draft, Key, Origin, Stated, Supplied};
use crate::input::grid::{Cell, Content, Grid};
use crate::input::layouts::free_form;
use crate::input::own_form::checker;
use crate::input::values::Reading;
use crate::input::values::claims;
use crate::input::values::notes::UnitHints;
use crate::input::values::numbers::DecimalMark;
use crate::input::vocabulary;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pair {
    pub key: String,
    pub value: String,
}

impl Pair {
    /// `None` if the text has no key before an equals sign.
    pub fn parse(text: &str) -> Option<Self> {
        let (key, value) = text.split_once('=')?;
        let key = key.trim();
        (!key.is_empty() && key.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-'))
            .then(|| Self { key: key.replace('-', "_"), value: value.trim().to_owned() })
    }

    /// The sheet, if one is named, and the row and column that the value points at.
    pub fn target(&self) -> Option<(Option<String>, u32, u32)> {
        let reference = self.value.strip_prefix('@')?;
        let (sheet, address) =
            reference.rsplit_once('!').map_or((None, reference), |(sheet, address)| (Some(sheet), address));
        let sheet = sheet.map(|name| {
            name.strip_prefix('\'')
                .and_then(|name| name.strip_suffix('\''))
                .map_or_else(|| name.to_owned(), |name| name.replace("''", "'"))
        });
        let address = address.replace('$', "").to_ascii_uppercase();
        let (letters, digits) =
            address.split_at(address.find(|c: char| !c.is_ascii_uppercase()).filter(|at| (1..=3).contains(at))?);
        let column = letters.bytes().fold(0, |column, letter| column * 26 + u32::from(letter - b'A') + 1);
        Some((sheet, digits.parse::<u32>().ok()?.checked_sub(1)?, column - 1))
    }
}

pub fn unknown_key<'a>(key: &str, results: impl IntoIterator<Item = &'a str>) -> Message {
    let alias = match vocabulary::meaning(key, None) {
        vocabulary::Meaning::Input(key, _) => Some(key.name()),
        _ => None,
    };
    let nearest = did_you_mean(alias.unwrap_or(key), Key::ALL.iter().map(|key| key.name()).chain(results));
    Message::error("unknown-key", format!("There is no key \"{key}\"."))
        .at(Origin::CommandLine)
        .hint(format!("{nearest}seiswall inputs lists them all."))
}

/// The pairs as they apply to one sheet.
#[derive(Default)]
pub struct Resolved {
    /// `None` discards what was read.
    inputs: Vec<(Key, Option<Supplied>)>,
    faults: Vec<(Option<Key>, Message)>,
    stated: Vec<Stated>,
    cells: Vec<CellRef>,
}

impl Resolved {
    /// A key that is no input is taken for a stated result, if `results` allows them.
    pub fn new(pairs: &[Pair], grids: &[Grid], home: Option<&Grid>, mark: DecimalMark, results: bool) -> Self {
        let mut resolved = Self::default();
        for (index, pair) in pairs.iter().enumerate() {
            // The last word on a key stands, so that the command line can overrule a map.
            if pairs[index + 1..].iter().any(|later| later.key.eq_ignore_ascii_case(&pair.key)) {
                continue;
            }
            let key = Key::named(&pair.key);
            if let Err(fault) = resolved.add(pair, key, grids, home, mark, results) {
                resolved.inputs.extend(key.map(|key| (key, None)));
                resolved.faults.push((key, fault));
            }
        }
        resolved
    }

    fn add(
        &mut self,
        pair: &Pair,
        key: Option<Key>,
        grids: &[Grid],
        home: Option<&Grid>,
        mark: DecimalMark,
        results: bool,
    ) -> Result<(), Message> {
        if key.is_none() && !results {
            return Err(unknown_key(&pair.key, []));
        }
        if let Some(key) = key.filter(|_| pair.value.eq_ignore_ascii_case("none")) {
            self.inputs.push((key, None));
            return Ok(());
        }
        // A project may be called "@bay".
        let points = pair.value.starts_with('@') && (key.is_none_or(Key::is_engineering) || pair.target().is_some());
        let (cell, hints, origin, mark) = if points {
            let (cell, hints, at) = pointed(pair, grids, home)?;
            self.cells.push(at.clone());
            (cell, hints, Origin::Cell(at), mark)
        } else {
            let empty = || {
                Message::error("unreadable-value", format!("{} has no value.", pair.key))
                    .at(Origin::CommandLine)
                    .hint(format!("Put no space after the sign. {}=none discards a value.", pair.key))
            };
            (
                Cell::new(0, 0, Content::text(&pair.value).ok_or_else(empty)?),
                UnitHints::default(),
                Origin::CommandLine,
                DecimalMark::Unknown,
            )
        };
        match key {
            Some(key) => {
                self.inputs.push((key, Some(Reading { key, cell: &cell, origin, hints: &hints, mark }.read()?.0)))
            }
            None => {
                self.stated.push(Stated { asked_for: true, ..claims::stated(&pair.key, &cell, &hints, origin, mark) })
            }
        }
        Ok(())
    }

    pub fn settles(&self, key: Key) -> bool {
        self.inputs.iter().any(|(settled, _)| *settled == key)
    }

    pub fn datum(&self, key: Key) -> Option<&Datum> {
        self.supplied(key).map(|supplied| &supplied.datum)
    }

    /// The cell that an input is pointed at.
    pub fn pointer_of(&self, key: Key) -> Option<&CellRef> {
        match &self.supplied(key)?.origin {
            Origin::Cell(cell) => Some(cell),
            _ => None,
        }
    }

    fn supplied(&self, key: Key) -> Option<&Supplied> {
        self.inputs.iter().find(|(settled, _)| *settled == key)?.1.as_ref()
    }

    pub fn points_at(&self, cell: &CellRef) -> bool {
        self.cells.contains(cell)
    }

    /// The checker did not see numbers that were overridden. A name or date typed with them stands.
    fn withdraw_checker(&self, draft: &mut Draft) {
        if self.settles(Key::CheckedBy) {
            draft.remarks.retain(|remark| remark.code != checker::DROPPED);
        } else if let Some(name) = draft.supplied.get(&Key::CheckedBy).filter(|_| draft.overridden) {
            draft.remarks.push(checker::dropped("An input is overridden").at(&name.origin));
        }
        for key in [Key::CheckedBy, Key::CheckedDate] {
            if draft.overridden && !self.settles(key) {
                draft.replace(key, None);
            }
        }
    }

    pub fn apply(&self, draft: &mut Draft) {
        // A cell that is pointed at is in the units of its sheet, even if the results are wanted in others.
        let (pointed, typed): (Vec<_>, Vec<_>) = self.inputs.iter().partition(|(_, supplied)| {
            supplied.as_ref().is_some_and(|supplied| supplied.origin != Origin::CommandLine)
        });
        for (key, supplied) in pointed {
            // Pointing at the cell that was read confirms it, and overrides nothing.
            let is_other = |read: &Supplied| {
                supplied.as_ref().is_none_or(|new| new.origin != read.origin || new.datum != read.datum)
            };
            draft.overridden |= key.is_engineering() && draft.supplied.get(key).is_some_and(is_other);
            draft.replace(*key, supplied.clone());
        }
        draft.pin_units();
        for (key, supplied) in typed {
            draft.overridden |= key.is_engineering() && (supplied.is_some() || draft.supplied.contains_key(key));
            draft.replace(*key, supplied.clone());
        }
        self.withdraw_checker(draft);
        draft.faults.extend(self.faults.iter().cloned());
        draft.stated.retain(|read| self.stated.iter().all(|typed| !typed.key.eq_ignore_ascii_case(&read.key)));
        draft.stated.retain(|read| self.stated.iter().all(|typed| typed.origin != read.origin));
        draft.stated.extend(self.stated.iter().cloned());
    }
}

pub fn sheet_named<'a>(grids: &'a [Grid], name: &str) -> Result<&'a Grid, Message> {
    grids.iter().find(|grid| grid.name.trim().to_lowercase() == name.trim().to_lowercase()).ok_or_else(|| {
        let names: Vec<&str> = grids.iter().map(|grid| &*grid.name).filter(|name| !name.is_empty()).collect();
        let hint = if names.is_empty() {
            "A text file has no sheets.".to_owned()
        } else {
            format!("Its sheets are: {}.", names.join(", "))
        };
        Message::error("no-such-sheet", format!("The workbook has no sheet \"{name}\".")).hint(hint)
    })
}

/// The cell, with the unit that its label, note or heading gives it.
fn pointed(pair: &Pair, grids: &[Grid], home: Option<&Grid>) -> Result<(Cell, UnitHints, CellRef), Message> {
    let fault = |problem: &str, hint: &str| {
        Message::error("bad-pointer", format!("{}={} {problem}.", pair.key, pair.value))
            .at(Origin::CommandLine)
            .hint(hint)
    };
    let (sheet, row, column) = pair.target().ok_or_else(|| fault("is not a cell", "Write it as @B7 or @Sheet1!B7."))?;
    let home =
        home.ok_or_else(|| fault("points into a workbook, but none was given", "Name the file, or type the value."))?;
    let grid = sheet.map_or(Ok(home), |name| sheet_named(grids, &name))?;
    let cell = grid.showing(row, column).ok_or_else(|| {
        fault("points at an empty cell", "Point at the value, not at its label.").at(grid.place(row, column))
    })?;
    let (value, hints) = free_form::with_unit(grid, cell);
    Ok((value, hints, grid.at(cell)))
}

#[cfg(test)]
mod tests {
    use super::Pair;
    use crate::input::{Request, Workbook};

    #[test]
    fn pointing_at_the_cell_that_was_read_is_no_override() {
        let sheet = Workbook::from_bytes(
            "wall.csv",
            b"Units,si\nFriction angle,34,deg\nkh,0.1\nWall friction,17,deg\nWall height,4,m\n",
        )
        .unwrap();
        for (pair, is_override) in [("phi=@B2", false), ("height=@B5", false), ("phi=@B4", true), ("phi=34", true)] {
            let request = Request { pairs: Pair::parse(pair).into_iter().collect(), ..Request::default() };
            assert_eq!(sheet.drafts(&request).unwrap()[0][0].overridden, is_override, "{pair}");
        }
    }
}
