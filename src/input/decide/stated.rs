//! The results that a sheet states.

use super::Sheet;
use super::weigh::Weighed;
use crate::calc::unit_names::Dimension;
use crate::case::{CellRef, Draft, Key, Origin, Stated};
use crate::input::grid::Cell;
use crate::input::layouts::{Candidate, Record, Style, own_form};
use crate::input::values::{cells, claims};
use crate::input::vocabulary::{Meaning, results, terms, words};

/// Other people's F1 is a force.
const ONLY_ON_KNOWN_SHEETS: [&str; 3] = ["F1", "F2", "F3"];

pub fn results(sheet: &Sheet, weighed: &Weighed, draft: &mut Draft) {
    let by_label = !weighed.is_settled && sheet.layout.style != Style::Known;
    let found: Vec<(&Candidate, Stated)> =
        weighed.taken.iter().filter_map(|candidate| Some((*candidate, stated(sheet, candidate)?))).collect();
    for (candidate, stated) in &found {
        // Which of two soils' Ka is the wall's cannot be told, nor which factor of safety is the required one.
        let has_rival = || {
            found.iter().any(|(other, rival)| {
                rival.key == stated.key && rival.or_seismic == stated.or_seismic && other.number() != candidate.number()
            })
        };
        let is_doubtful = (by_label || stated.or_seismic.is_some()) && has_rival();
        // The soil in front is seldom as tall as the wall.
        let is_doubtful = is_doubtful
            || (by_label && stated.key.starts_with("Pp") && !draft.supplied.contains_key(&Key::PassiveHeight));
        if !(is_doubtful || by_label && (ONLY_ON_KNOWN_SHEETS.contains(&&*stated.key) || candidate.setting.in_a_sum)) {
            draft.stated.extend((!by_label || candidate.holds_number()).then(|| Stated { by_label, ..stated.clone() }));
        } else if candidate.holds_number() {
            draft.likely_results.push((stated.key.clone(), candidate.at.clone()));
        }
    }
    let mentions = |candidate: &Candidate| {
        Some((results::mentioned(&words::of(&candidate.label))?.to_owned(), candidate.at.clone()))
    };
    draft.likely_results.extend(weighed.unread.iter().filter_map(|number| mentions(number.candidate)));
}

fn stated(sheet: &Sheet, candidate: &Candidate) -> Option<Stated> {
    let cell = candidate.value.as_deref()?;
    let (key, or_seismic) = match candidate.meaning {
        Meaning::Result(own_form::BY_LABEL) => (candidate.label.as_str(), None),
        Meaning::Result(key) if candidate.hints.has(Dimension::UnitWeight) => (results::as_fluid_pressure(key), None),
        Meaning::Result(key) => (key, None),
        Meaning::EitherResult(without, with) => {
            let headings = [&*candidate.setting.column, candidate.setting.block.as_ref().map_or("", |block| &block.0)]
                .map(words::of);
            if headings.iter().any(|heading| terms::CRITERIA.any_in(heading)) {
                return None;
            }
            // A title says less than a short heading does.
            match headings.iter().filter(|heading| heading.len() <= 3).find_map(|heading| results::is_seismic(heading))
            {
                Some(true) => (with, None),
                Some(false) => (without, None),
                None => (without, Some(with)),
            }
        }
        _ => return None,
    };
    let origin = Origin::Cell(candidate.at.clone());
    Some(Stated { or_seismic, ..claims::stated(key, cell, &candidate.hints, origin, sheet.layout.mark) })
}

/// The numbers of a case's sheet, or of its row in a table, that are not its inputs.
pub fn other_numbers(sheet: &Sheet, record: &Record, draft: &Draft) -> Vec<(CellRef, f64)> {
    let grid = sheet.layout.grid;
    let number = |at: CellRef, cell: &Cell| Some((at, cells::number_in(cell).filter(|_| cells::is_number(cell))?));
    let mut numbers: Vec<_> = if sheet.layout.style == Style::Table {
        record
            .candidates
            .iter()
            .filter_map(|candidate| number(candidate.at.clone(), candidate.value.as_deref()?))
            .collect()
    } else {
        grid.cells().iter().filter_map(|cell| number(grid.at(cell), cell)).collect()
    };
    let is_input =
        |at: &CellRef| draft.supplied.values().any(|input| matches!(&input.origin, Origin::Cell(cell) if cell == at));
    numbers.retain(|(at, _)| !is_input(at));
    numbers
}
