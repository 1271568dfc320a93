//! Which sheets of a workbook hold a wall.

use rayon::prelude::*;

use super::legend::Legend;
use super::questions::NO_DEFAULT;
use super::unread::{Likeness, Unread, is_in_range};
use super::{Elsewhere, Sheet, weigh};
use crate::calc::{Message, Refusal};
use crate::case::{Draft, Group, Key, Likely};
use crate::input::grid::{Grid, too_large};
use crate::input::layouts::{Candidate, Layout, MOST_CASES, Record};
use crate::input::pairs::{self, Resolved};
use crate::input::vocabulary::{Basis, Meaning};
use crate::input::{Pair, Request};

/// Below this many cases, starting the threads costs more than it saves.
const MANY_CASES: usize = 100;
/// A sheet may hold thousands of labels, and a hint needs few.
const MOST_COMPARED: usize = 500;

/// The drafts of each sheet that holds a wall. `stem` names a case that has no name of its own.
pub fn drafts(grids: &[Grid], request: &Request, stem: &str) -> Result<Vec<Vec<Draft>>, Refusal> {
    let (mut walls, mut others): (Vec<_>, Vec<_>) =
        layouts(grids, request)?.into_iter().partition(Layout::holds_a_wall);
    let hidden_wall = walls.iter().find(|layout| !is_shown(layout, request)).map(|layout| layout.grid);
    walls.retain(|layout| is_shown(layout, request));
    if walls.is_empty() {
        let likeliest = likeliest(&mut others, grids, request);
        walls.push(likeliest.ok_or_else(|| no_wall(hidden_wall, &others, request))?);
    }
    if walls.iter().map(|layout| layout.records.len()).sum::<usize>() > MOST_CASES {
        return Err(too_large("10,000 cases").into());
    }
    let elsewhere = named_in(&others);
    let sheet = |layout| Sheet {
        layout,
        legend: Legend::of(layout),
        typed: Resolved::new(&request.pairs, grids, Some(layout.grid), layout.mark, request.with_results),
        elsewhere: &elsewhere,
        is_only_wall: walls.len() == 1,
    };
    Ok(walls.iter().map(|layout| drafts_of(&sheet(layout), request, stem)).collect())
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
fn likeliest<'a>(layouts: &mut Vec<Layout<'a>>, grids: &[Grid], request: &Request) -> Option<Layout<'a>> {
    let mut targets = request.pairs.iter().filter_map(Pair::target);
    let named = targets.find_map(|(sheet, ..)| pairs::sheet_named(grids, &sheet?).ok());
    let rank = |layout: &Layout| {
        let is_named = named.is_some_and(|grid| std::ptr::eq(grid, layout.grid));
        (is_named, is_shown(layout, request), layout.filled(), layout.names_phi())
    };
    let best = (0..layouts.len()).rev().max_by_key(|index| rank(&layouts[*index]))?;
    let has_phi = request.pairs.iter().any(|pair| Key::named(&pair.key) == Some(Key::Phi))
        || (is_shown(&layouts[best], request) && layouts[best].names_phi());
    (has_phi && !layouts[best].records.is_empty()).then(|| layouts.remove(best))
}

fn no_wall(hidden_wall: Option<&Grid>, layouts: &[Layout], request: &Request) -> Message {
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
    Message::error("no-wall", "No wall was found: no sheet gives a soil friction angle φ.").hint(hint)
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
fn named_in(others: &[Layout]) -> Vec<Elsewhere> {
    let given =
        others.iter().flat_map(|layout| layout.candidates().filter_map(move |candidate| elsewhere(layout, candidate)));
    given.take(MOST_COMPARED).collect()
}

fn elsewhere(layout: &Layout, candidate: &Candidate) -> Option<Elsewhere> {
    let Meaning::Input(key, Basis::Words | Basis::Layout) = candidate.meaning else { return None };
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

fn drafts_of(sheet: &Sheet, request: &Request, stem: &str) -> Vec<Draft> {
    let draft = |record: &Record| {
        let draft = sheet.draft(record);
        let name = if draft.name.is_empty() { stem.to_owned() } else { draft.name };
        Draft { name, kh_optional: request.kh_optional, ..draft }
    };
    let records = &sheet.layout.records;
    if records.len() > MANY_CASES {
        records.par_iter().map(draft).collect()
    } else {
        records.iter().map(draft).collect()
    }
}
