//! Which sheets of a workbook hold a wall.

use rayon::prelude::*;

use super::legend::Legend;
use super::questions::NO_DEFAULT;
use super::unread::{Likeness, Unread, is_in_range};
use super::{Elsewhere, Sheet, by_formulas, weigh};
use crate::calc::{Message, Refusal};
use crate::case::{Draft, Group, Key, Likely};
use crate::input::formats::Formulas;
use crate::input::formulas;
use crate::input::grid::{Grid, too_large};
use crate::input::layouts::{Candidate, Layout, MOST_CASES, Record, Style, own_form};
use crate::input::pairs::{self, Resolved};
use crate::input::vocabulary::{self, Basis, Meaning};
use crate::input::{Pair, Request};

/// Below this many cases, starting the threads costs more than it saves.
const MANY_CASES: usize = 100;
/// A sheet may hold thousands of labels, and a hint needs few.
const MOST_COMPARED: usize = 500;

/// A workbook as it is being read.
pub struct Reader<'a> {
    pub grids: &'a [Grid],
    /// Of the sheets that are asked for.
    pub layouts: &'a [Layout<'a>],
    request: &'a Request,
    /// It names a case that has no name of its own.
    stem: &'a str,
    elsewhere: Vec<Elsewhere>,
}

/// The drafts of each sheet that holds a wall.
pub fn drafts(
    grids: &[Grid],
    formulas: &dyn Fn() -> Formulas,
    request: &Request,
    stem: &str,
) -> Result<Vec<Vec<Draft>>, Refusal> {
    let layouts = &layouts(grids, request)?;
    let mut walls: Vec<&Layout> =
        layouts.iter().filter(|layout| layout.holds_a_wall() && is_shown(layout, request)).collect();
    if walls.is_empty() {
        walls.extend(likeliest(layouts, grids, request));
    }
    let reader = Reader::new(grids, layouts, request, stem, &walls)?;
    let by_label: Vec<(&Layout, Vec<Draft>)> =
        walls.iter().map(|layout| (*layout, reader.drafts_of(layout, walls.len() == 1))).collect();

    let mut notes = Vec::new();
    if let Some(textbook) = request.textbook.filter(|_| reader.needs_formulas(&by_label)) {
        let formulas = formulas();
        if let Some(proofs) = formulas::prove(grids, &formulas, textbook) {
            if let Some(sheets) = by_formulas::drafts(&reader, &proofs, &by_label) {
                return Ok(with_notes(sheets, &proofs.notes));
            }
            notes = proofs.notes.clone();
        }
    }
    if by_label.is_empty() {
        let sheets = by_report(grids, layouts, request, stem)?;
        if sheets.is_empty() {
            return Err([no_wall(layouts, request)].into_iter().chain(notes).collect::<Vec<_>>().into());
        }
        return Ok(with_notes(sheets, &notes));
    }
    Ok(with_notes(by_label.into_iter().map(|(_, drafts)| drafts).collect(), &notes))
}

/// Only where no sheet has φ is an "Active EFP" a wall of its own, and not another sheet's result.
fn by_report(grids: &[Grid], layouts: &[Layout], request: &Request, stem: &str) -> Result<Vec<Vec<Draft>>, Message> {
    let walls: Vec<&Layout> =
        layouts.iter().filter(|layout| is_shown(layout, request) && layout.names_a_pressure()).collect();
    let reader = Reader::new(grids, layouts, request, stem, &walls)?;
    Ok(walls.iter().map(|layout| reader.drafts_of(layout, walls.len() == 1)).collect())
}

fn with_notes(mut sheets: Vec<Vec<Draft>>, notes: &[Message]) -> Vec<Vec<Draft>> {
    sheets.iter_mut().flatten().for_each(|draft| draft.remarks.extend_from_slice(notes));
    sheets
}

impl<'a> Reader<'a> {
    fn new(
        grids: &'a [Grid],
        layouts: &'a [Layout<'a>],
        request: &'a Request,
        stem: &'a str,
        walls: &[&Layout],
    ) -> Result<Self, Message> {
        if walls.iter().map(|layout| layout.records.len()).sum::<usize>() > MOST_CASES {
            return Err(too_large("10,000 cases"));
        }
        let is_wall = |layout: &Layout| walls.iter().any(|wall| std::ptr::eq(wall.grid, layout.grid));
        let others = layouts.iter().filter(|layout| !layout.holds_a_wall() && !is_wall(layout));
        Ok(Self { grids, layouts, request, stem, elsewhere: named_in(others) })
    }

    pub fn wants(&self, grid: &Grid) -> bool {
        self.layouts.iter().any(|layout| std::ptr::eq(layout.grid, grid) && is_shown(layout, self.request))
    }

    /// Our own formulas need no audit, and labels that leave nothing open need no proof.
    fn needs_formulas(&self, by_label: &[(&Layout, Vec<Draft>)]) -> bool {
        let is_ours =
            |(layout, _): &(&Layout, Vec<Draft>)| own_form::kind(layout.grid).is_ok_and(|kind| kind.is_some());
        let is_read = |(layout, drafts): &(&Layout, Vec<Draft>)| {
            drafts.iter().all(|draft| (draft.is_whole || layout.style == Style::Known) && draft.is_complete())
        };
        !by_label.iter().any(is_ours)
            && (self.request.for_review || by_label.is_empty() || !by_label.iter().all(is_read))
    }

    pub(super) fn sheet<'s>(&'s self, layout: &'s Layout<'s>, is_only_wall: bool) -> Sheet<'s> {
        let Request { pairs, with_results, for_review, .. } = self.request;
        Sheet {
            grids: self.grids,
            layout,
            legend: Legend::of(layout),
            typed: Resolved::new(pairs, self.grids, Some(layout.grid), layout.mark, *with_results),
            elsewhere: &self.elsewhere,
            is_only_wall,
            for_review: *for_review,
        }
    }

    pub fn named(&self, draft: Draft) -> Draft {
        let name = if draft.name.is_empty() { self.stem.to_owned() } else { draft.name };
        Draft { name, for_review: self.request.for_review, records: self.request.records.clone(), ..draft }
    }

    fn drafts_of(&self, layout: &Layout, is_only_wall: bool) -> Vec<Draft> {
        let sheet = self.sheet(layout, is_only_wall);
        let draft = |record: &Record| self.named(sheet.draft(record, None));
        let records = &layout.records;
        if records.len() > MANY_CASES {
            records.par_iter().map(draft).collect()
        } else {
            records.iter().map(draft).collect()
        }
    }
}

fn layouts<'a>(grids: &'a [Grid], request: &Request) -> Result<Vec<Layout<'a>>, Message> {
    let only = request.sheet.as_ref().map(|name| pairs::sheet_named(grids, name)).transpose()?;
    let mut layouts = Vec::new();
    for (index, grid) in grids.iter().enumerate() {
        if only.is_some_and(|only| !std::ptr::eq(only, grid)) {
            continue;
        }
        match Layout::of(grid, grids.get(index + 1)) {
            Ok(layout) => layouts.extend(layout),
            Err(_) if grid.hidden && only.is_none() => {}
            Err(fault) => return Err(fault),
        }
    }
    Ok(layouts)
}

fn is_shown(layout: &Layout, request: &Request) -> bool {
    request.sheet.is_some() || !layout.grid.hidden
}

/// With no wall by label, φ may be typed or pointed at, or its cell may be blank.
fn likeliest<'a>(layouts: &'a [Layout<'a>], grids: &[Grid], request: &Request) -> Option<&'a Layout<'a>> {
    let mut targets = request.pairs.iter().filter_map(Pair::target);
    let named = targets.find_map(|(sheet, ..)| pairs::sheet_named(grids, &sheet?).ok());
    let rank = |layout: &Layout| {
        let is_named = named.is_some_and(|grid| std::ptr::eq(grid, layout.grid));
        (is_named, is_shown(layout, request), layout.filled(), layout.names_phi())
    };
    let best = layouts.iter().filter(|layout| !layout.holds_a_wall()).rev().max_by_key(|layout| rank(layout))?;
    let has_phi = request.pairs.iter().any(|pair| matches!(Key::named(&pair.key), Some(Key::Phi | Key::EfpStatic)))
        || (is_shown(best, request) && best.names_phi());
    (has_phi && !best.records.is_empty()).then_some(best)
}

fn no_wall(layouts: &[Layout], request: &Request) -> Message {
    let hidden_wall = layouts.iter().find(|layout| layout.holds_a_wall()).map(|layout| layout.grid);
    let shown = layouts.iter().filter(|layout| is_shown(layout, request));
    let near: Vec<(Likeness, Likely)> = shown.flat_map(near_phi).collect();
    let hint = match (hidden_wall, &near[..]) {
        (Some(grid), _) => format!("The hidden sheet \"{}\" has one: unhide it, or name it with --sheet.", grid.name),
        (None, [(Likeness::Sure, cell)]) => format!("If \"{}\" is φ, add {}.", cell.label, cell.at.pointer("phi")),
        (None, []) => {
            "Label it \"Friction angle\", or point at it with phi=@CELL, or start from seiswall new.".to_owned()
        }
        (None, _) => {
            let cells: Vec<Likely> = near.into_iter().map(|(_, cell)| cell).collect();
            format!("Look at {}: if that gives φ, point at it with phi=@CELL.", crate::case::listed(&cells))
        }
    };
    Message::error(
        "no-wall",
        "No wall was found: no sheet gives a soil friction angle φ, or a fluid pressure in its place.",
    )
    .hint(hint)
}

/// The numbers of a sheet's first case whose labels come close to φ's. One row of a table is never offered.
fn near_phi(layout: &Layout) -> Vec<(Likeness, Likely)> {
    let first = layout.shared.iter().chain(layout.records.iter().take(1).flat_map(|record| &record.candidates));
    let unknown = first.filter(|candidate| candidate.meaning == Meaning::Unknown && candidate.holds_number());
    let most = if layout.records.len() == 1 { Likeness::Sure } else { Likeness::Named };
    let numbers = unknown.take(MOST_COMPARED).map(|candidate| Unread::new(candidate, None, layout.mark, true));
    numbers
        .map(|number| (number.likeness(Key::Phi).min(most), number.likely()))
        .filter(|near| near.0 >= Likeness::Named)
        .collect()
}

/// The inputs that sheets with no wall give, and that a wall's sheet may therefore not leave out in silence.
fn named_in<'a>(others: impl Iterator<Item = &'a Layout<'a>>) -> Vec<Elsewhere> {
    let given = others.flat_map(|layout| layout.candidates().filter_map(move |candidate| elsewhere(layout, candidate)));
    given.take(MOST_COMPARED).collect()
}

fn elsewhere(layout: &Layout, candidate: &Candidate) -> Option<Elsewhere> {
    let Meaning::Input(key, Basis::Words | Basis::Layout) = candidate.meaning else { return None };
    // As on the wall's own sheet, it may be the only one.
    let key =
        if key == Key::DeadSurcharge && !vocabulary::is_key(key, &candidate.label) { Key::Surcharge } else { key };
    if !candidate.holds_number()
        || !(NO_DEFAULT.contains(&key) || matches!(key.input().group, Group::Site | Group::Water))
    {
        return None;
    }
    let is_plain = !candidate.setting.in_a_sum && !candidate.is_hidden() && !layout.grid.hidden;
    let is_sure = candidate.read_as(key, layout.mark)?.is_ok_and(|(supplied, has_unit)| {
        // A sheet of working has its own "Surcharge" and "Slope".
        let is_clear = weigh::is_exact(candidate, has_unit, layout.style) || (has_unit && key != Key::Surcharge);
        is_plain && is_clear && is_in_range(key, &supplied.datum) && !weigh::is_under_working(candidate)
    });
    Some(Elsewhere { key, cell: Likely { at: candidate.at.clone(), label: candidate.label.clone() }, is_sure })
}
