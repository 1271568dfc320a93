//! Decides between what the layouts propose, and writes the questions that are left.

mod by_formulas;
mod context;
mod legend;
mod proved;
mod questions;
mod sheets;
mod stated;
mod take;
mod unread;
mod weigh;

pub use sheets::drafts;

use super::grid::Grid;
use super::layouts::{Candidate, Layout, Record};
use super::pairs::Resolved;
use crate::calc::Message;
use crate::case::{CellRef, Draft, Evidence, Key, Likely, Origin};
use legend::Legend;
use proved::Proved;
use questions::Asker;
use weigh::Weighed;

/// An input that a sheet with no wall gives.
struct Elsewhere {
    key: Key,
    cell: Likely,
    is_sure: bool,
}

/// All that the cases of one sheet share.
struct Sheet<'a> {
    grids: &'a [Grid],
    layout: &'a Layout<'a>,
    legend: Legend,
    typed: Resolved,
    elsewhere: &'a [Elsewhere],
    is_only_wall: bool,
    for_review: bool,
}

impl Sheet<'_> {
    /// A pair applies to every case, so a cell that is one case's own cannot be pointed at.
    fn can_point_at(&self, cell: &CellRef) -> bool {
        self.is_only_wall
            && (self.layout.records.len() == 1 || self.layout.shared.iter().any(|shared| shared.at == *cell))
    }

    fn draft(&self, record: &Record, proved: Option<Proved>) -> Draft {
        let mut draft = Draft {
            name: record.name.clone(),
            place: Some(record.place.clone()).filter(|place| !place.is_empty()),
            faults: record.faults.iter().map(|fault| (None, fault.clone())).collect(),
            remarks: record.remarks.clone(),
            ..Draft::default()
        };
        let (candidates, remarks) = context::settle(self, record, proved.is_some());
        draft.remarks.extend(remarks);
        let mut weighed = weigh::weigh(self, candidates.iter().map(AsRef::as_ref).collect());
        draft.is_whole = weighed.is_whole;
        let loads = proved.map(|proved| proved.supply(self, &mut weighed, &mut draft));
        take::inputs(self, &weighed, &mut draft);
        stated::results(self, &weighed, &mut draft);
        draft.pin_units();
        self.typed.apply(&mut draft);
        if let Some((proved, loads)) = proved.zip(loads) {
            proved.state(self, &loads, weighed.is_whole, &mut draft);
        }
        draft.other_numbers = stated::other_numbers(self, record, &draft);
        draft.remarks.extend(self.unconfirmed(&weighed, &draft));
        draft.remarks.extend(self.hidden(&draft));
        Asker { sheet: self, unread: &weighed.unread, is_proved: proved.is_some() }.ask(&mut draft);
        draft
    }

    /// A cell that is pointed at was seen.
    fn hidden(&self, draft: &Draft) -> Option<Message> {
        let is_hidden = |at: &CellRef| {
            let grid = self.grids.iter().find(|grid| grid.name == at.sheet);
            grid.and_then(|grid| grid.get(at.row, at.column)).is_some_and(|cell| cell.hidden)
                && !self.typed.points_at(at)
        };
        let read = draft.supplied.iter().filter(|(key, _)| key.is_engineering());
        let hidden: Vec<(&Key, &CellRef)> = read
            .filter_map(|(key, supplied)| Some((key, supplied.origin.cell().filter(|at| is_hidden(at))?)))
            .collect();
        let names: Vec<String> = hidden.iter().map(|(key, at)| format!("{} ({at})", key.name())).collect();
        let problem = format!("Read from a hidden row or column: {}.", names.join(", "));
        let hint = "Unhide it and check it, or delete it if it does not belong to this job.";
        Some(Message::warning("hidden-cell", problem).at(hidden.first()?.1).hint(hint))
    }

    fn unconfirmed(&self, weighed: &Weighed, draft: &Draft) -> Option<Message> {
        let by_label =
            |(key, _): &(Key, &Candidate)| !weighed.is_whole && draft.supplied[key].evidence == Evidence::Label;
        let guessed: Vec<_> = in_use(weighed, draft).filter(by_label).collect();
        let first = &guessed.first()?.1.at;
        let source = |(key, candidate): &(Key, &Candidate)| {
            format!("{} from \"{}\" ({})", key.name(), candidate.label.replace('\n', " "), candidate.at)
        };
        let problem = format!(
            "Read by label alone, on a sheet that is not understood whole: {}.",
            guessed.iter().map(source).collect::<Vec<_>>().join(", ")
        );
        let hint = if guessed.iter().all(|(_, candidate)| self.can_point_at(&candidate.at)) {
            "Check each against the sheet, and confirm it with KEY=@CELL."
        } else {
            "Check each against the sheet, and confirm it by giving it its label from seiswall inputs."
        };
        Some(Message::warning("unconfirmed-input", problem).at(first).hint(hint))
    }
}

/// The candidates whose values the wall is computed from.
fn in_use<'a>(weighed: &'a Weighed, draft: &'a Draft) -> impl Iterator<Item = (Key, &'a Candidate<'a>)> {
    weighed.taken.iter().filter_map(|candidate| {
        let key = candidate.key().filter(|key| key.is_engineering())?;
        matches!(&draft.supplied.get(&key)?.origin, Origin::Cell(cell) if *cell == candidate.at)
            .then_some((key, *candidate))
    })
}
