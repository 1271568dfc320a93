//! Which sheets of a workbook hold a wall.

use rayon::prelude::*;

use super::doubts::NO_DEFAULT;
use crate::calc::{Message, Refusal};
use crate::case::{CellRef, Draft, Group, Key};
use crate::input::grid::{Grid, too_large};
use crate::input::layouts::{Layout, MOST_CASES, Record};
use crate::input::pairs::{self, Resolved};
use crate::input::vocabulary::{Basis, Meaning};
use crate::input::{Pair, Request};

/// Below this many cases, starting the threads costs more than it saves.
const MANY_CASES: usize = 100;

/// The drafts of each sheet that holds a wall. `stem` names a case that has no name of its own.
pub fn drafts(grids: &[Grid], request: &Request, stem: &str) -> Result<Vec<Vec<Draft>>, Refusal> {
    let (mut walls, mut others): (Vec<_>, Vec<_>) =
        layouts(grids, request)?.into_iter().partition(Layout::holds_a_wall);
    let hidden_wall = walls.iter().find(|layout| !is_shown(layout, request)).map(|layout| layout.grid);
    walls.retain(|layout| is_shown(layout, request));
    if walls.is_empty() {
        walls.push(likeliest(&mut others, grids, request).ok_or_else(|| no_wall(hidden_wall))?);
    }
    if walls.iter().map(|layout| layout.records.len()).sum::<usize>() > MOST_CASES {
        return Err(too_large("10,000 cases").into());
    }
    let elsewhere = named_in(&others);
    Ok(walls.iter().map(|layout| drafts_of(layout, grids, request, &elsewhere, stem)).collect())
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

/// With no wall by label, φ may be typed or pointed at; if not, the likeliest sheet gives the most helpful refusal.
fn likeliest<'a>(layouts: &mut Vec<Layout<'a>>, grids: &[Grid], request: &Request) -> Option<Layout<'a>> {
    let mut targets = request.pairs.iter().filter_map(Pair::target);
    let named = targets.find_map(|(sheet, ..)| pairs::sheet_named(grids, &sheet?).ok());
    let rank = |layout: &Layout| {
        let is_named = named.is_some_and(|grid| std::ptr::eq(grid, layout.grid));
        (is_named, is_shown(layout, request), layout.filled(), layout.names_phi())
    };
    let best = layouts.remove((0..layouts.len()).rev().max_by_key(|index| rank(&layouts[*index]))?);
    let completed = request.pairs.iter().any(|pair| Key::named(&pair.key) == Some(Key::Phi));
    let promising = is_shown(&best, request) && (best.filled() > 0 || best.names_phi());
    (!best.records.is_empty() && (completed || promising)).then_some(best)
}

fn no_wall(hidden_wall: Option<&Grid>) -> Message {
    let hint = match hidden_wall {
        Some(grid) => format!("The hidden sheet \"{}\" has one: unhide it, or name it with --sheet.", grid.name),
        None => "Label it \"Friction angle\", or point at the inputs (phi=@B7 kh=@B9), or start from seiswall new."
            .to_owned(),
    };
    Message::error("no-wall", "No wall was found: no sheet gives a soil friction angle φ.").hint(hint)
}

/// The inputs that sheets with no wall give, and that a wall's sheet may therefore not leave out in silence.
fn named_in(others: &[Layout]) -> Vec<(Key, CellRef)> {
    let matters = |key: Key| NO_DEFAULT.contains(&key) || matches!(key.input().group, Group::Site | Group::Water);
    let numbers = others.iter().flat_map(Layout::candidates).filter(|candidate| candidate.holds_number());
    numbers
        .filter_map(|candidate| match candidate.meaning {
            Meaning::Input(key, Basis::Words | Basis::Layout) if matters(key) => Some((key, candidate.at.clone())),
            _ => None,
        })
        .collect()
}

fn drafts_of(
    layout: &Layout,
    grids: &[Grid],
    request: &Request,
    elsewhere: &[(Key, CellRef)],
    stem: &str,
) -> Vec<Draft> {
    let typed = Resolved::new(&request.pairs, grids, Some(layout.grid), layout.mark, request.with_results);
    let draft = |record: &Record| {
        let draft = super::draft(layout, record, &typed, elsewhere);
        let name = if draft.name.is_empty() { stem.to_owned() } else { draft.name };
        Draft { name, kh_optional: request.kh_optional, ..draft }
    };
    if layout.records.len() > MANY_CASES {
        layout.records.par_iter().map(draft).collect()
    } else {
        layout.records.iter().map(draft).collect()
    }
}
