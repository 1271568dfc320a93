//! Makes a case of each wall that the formulas prove, with the labels that belong to it.

use std::collections::{BTreeSet, HashMap};

use super::proved::Proved;
use super::sheets::Reader;
use crate::calc::Message;
use crate::case::{Draft, Key};
use crate::input::formulas::{Address, Proofs};
use crate::input::layouts::{Candidate, Layout, Record, Style};

/// A sheet with fewer inputs than this is about something else that has a φ, such as bearing.
const SIGNS_OF_A_WALL: usize = 4;

/// A proved wall, its cells and the sheets that they are on.
struct Spread<'a> {
    proved: Proved<'a>,
    cells: BTreeSet<Address>,
    /// That of its coefficient first.
    sheets: Vec<usize>,
}

impl<'a> Spread<'a> {
    fn of(proved: Proved<'a>) -> Self {
        let cells = proved.cells();
        let mut sheets: Vec<usize> = Vec::new();
        cells.iter().for_each(|cell| sheets.extend((!sheets.contains(&cell.sheet)).then_some(cell.sheet)));
        Self { proved, cells: cells.into_iter().collect(), sheets }
    }

    fn lead(&self) -> Address {
        self.proved.wall.lead().cell
    }

    fn holds(&self, candidate: &Candidate) -> bool {
        self.proved.source_of(&candidate.at).is_some_and(|cell| self.cells.contains(&cell))
    }
}

struct Assembly<'a> {
    reader: &'a Reader<'a>,
    walls: Vec<Spread<'a>>,
    /// The layout of each sheet, by its position.
    layouts: HashMap<usize, &'a Layout<'a>>,
    /// How many walls each cell belongs to.
    claims: HashMap<Address, usize>,
}

/// The drafts of each sheet, or `None` if the formulas prove no wall that is asked for.
/// `by_label` holds the layouts that have a φ by label, with their drafts.
pub fn drafts<'a>(
    reader: &'a Reader<'a>,
    proofs: &'a Proofs<'a>,
    by_label: &[(&'a Layout<'a>, Vec<Draft>)],
) -> Option<Vec<Vec<Draft>>> {
    let walls = proofs.walls.iter().map(|wall| Spread::of(Proved { proofs, wall }));
    let walls: Vec<Spread> =
        walls.filter(|wall| wall.sheets.iter().any(|sheet| reader.wants(&reader.grids[*sheet]))).collect();
    let position = |layout: &Layout| reader.grids.iter().position(|grid| std::ptr::eq(grid, layout.grid));
    let mut claims = HashMap::new();
    walls.iter().flat_map(|wall| &wall.cells).for_each(|cell| *claims.entry(*cell).or_insert(0) += 1);
    let layouts = reader.layouts.iter().filter_map(|layout| Some((position(layout)?, layout))).collect();
    let assembly = Assembly { reader, walls, layouts, claims };

    let (mut sheets, mut skipped): (Vec<(usize, Vec<Draft>)>, Vec<Message>) = Default::default();
    let mut in_tables = BTreeSet::new();
    for (layout, drafts) in by_label {
        let sheet = position(layout)?;
        if layout.style == Style::Table && drafts.iter().all(|draft| draft.is_whole) {
            in_tables.insert(sheet);
            sheets.push((sheet, assembly.rows_of(layout)));
        } else if !assembly.covers(sheet, layout) {
            match drafts.iter().all(Draft::is_complete) {
                true => sheets.push((sheet, drafts.clone())),
                false => skipped.extend((layout.filled() >= SIGNS_OF_A_WALL).then(|| not_a_wall(layout))),
            }
        }
    }
    let apart = assembly.walls.iter().filter(|wall| !wall.sheets.iter().any(|sheet| in_tables.contains(sheet)));
    for walls in apart.collect::<Vec<_>>().chunk_by(|a, b| a.lead().sheet == b.lead().sheet) {
        sheets.push((walls[0].lead().sheet, walls.iter().map(|wall| assembly.draft(wall, walls.len() > 1)).collect()));
        skipped.extend(assembly.rows_left_out(walls[0].lead().sheet));
    }
    sheets.sort_by_key(|(sheet, _)| *sheet);
    sheets.first_mut()?.1.first_mut()?.remarks.extend(skipped);
    (!assembly.walls.is_empty()).then(|| sheets.into_iter().map(|(_, drafts)| drafts).collect())
}

fn not_a_wall(layout: &Layout) -> Message {
    Message::note(
        "sheet-skipped",
        "This sheet names a friction angle, but has neither a coefficient's formula nor all of a wall's inputs.",
    )
    .at(&*layout.grid.name)
    .hint("If it holds a wall, read it with --sheet NAME.")
}

impl<'a> Assembly<'a> {
    /// Whether a sheet is part of a proved wall, or only shows its φ.
    fn covers(&self, sheet: usize, layout: &Layout) -> bool {
        let shows_phi = |wall: &Spread| {
            layout.candidates().filter(|candidate| candidate.key() == Some(Key::Phi)).any(|phi| wall.holds(phi))
        };
        self.walls.iter().any(|wall| wall.sheets.contains(&sheet)) || self.walls.iter().take(50).any(shows_phi)
    }

    /// A table that is understood whole keeps its cases, and each has the formulas that use its cells.
    fn rows_of(&self, table: &'a Layout<'a>) -> Vec<Draft> {
        let sheet = self.reader.sheet(table, false);
        let mut by_cell: HashMap<Address, &Spread> = HashMap::new();
        for wall in &self.walls {
            by_cell.extend(wall.cells.iter().filter(|cell| self.claims[cell] == 1).map(|cell| (*cell, wall)));
        }
        let wall_of = |record: &Record| {
            let sources =
                record.candidates.iter().filter_map(|candidate| self.walls.first()?.proved.source_of(&candidate.at));
            sources.into_iter().find_map(|cell| by_cell.get(&cell)).map(|wall| wall.proved)
        };
        table.records.iter().map(|record| self.reader.named(sheet.draft(record, wall_of(record)))).collect()
    }

    /// A table's rows that have a φ but no formula, where others have both.
    fn rows_left_out(&self, sheet: usize) -> Option<Message> {
        let table = self.layouts.get(&sheet).filter(|layout| layout.style == Style::Table)?;
        let proved = self.walls.first()?.proved;
        let is_left = |phi: &&Candidate| {
            phi.key() == Some(Key::Phi)
                && phi.holds_number()
                && proved.source_of(&phi.at).is_some_and(|cell| !self.claims.contains_key(&cell))
        };
        let left: Vec<&Candidate> =
            table.records.iter().flat_map(|record| &record.candidates).filter(is_left).collect();
        let problem =
            format!("Cases of this table whose coefficient has no formula were left out: {} in all.", left.len());
        Some(Message::warning("case-skipped", problem).at(&left.first()?.at).hint("Copy the formula into their rows."))
    }

    fn draft(&self, wall: &Spread<'a>, shares_sheet: bool) -> Draft {
        let grid = &self.reader.grids[wall.lead().sheet];
        let name = if shares_sheet {
            format!("{} {}", grid.name, grid.place(wall.lead().row, wall.lead().column).address())
        } else {
            grid.name.to_string()
        };
        let mut record =
            Record { place: name.clone(), name, candidates: Vec::new(), faults: Vec::new(), remarks: Vec::new() };
        let mut style = Style::Foreign;
        for (sheet, layout) in wall.sheets.iter().filter_map(|sheet| Some((*sheet, self.layouts.get(sheet)?))) {
            if layout.style == Style::Table {
                record.candidates.extend(layout.shared.iter().cloned());
                let is_own = |candidate: &Candidate| {
                    wall.proved
                        .source_of(&candidate.at)
                        .is_some_and(|cell| wall.cells.contains(&cell) && self.claims[&cell] == 1)
                };
                let names_phi = |row: &&Record| {
                    row.candidates.iter().any(|candidate| candidate.key() == Some(Key::Phi) || shares_sheet)
                };
                let row = layout.records.iter().take_while(names_phi).find(|row| row.candidates.iter().any(is_own));
                record.candidates.extend(row.into_iter().flat_map(|row| row.candidates.iter().cloned()));
            } else {
                style = if layout.style == Style::Known { Style::Known } else { style };
                record.candidates.extend(self.labels_of(wall, sheet, layout));
            }
        }
        let layout = Layout::new(grid, style, Vec::new(), vec![record]);
        let sheet = self.reader.sheet(&layout, self.walls.len() == 1);
        self.reader.named(sheet.draft(&layout.records[0], Some(wall.proved)))
    }

    /// On a sheet with several walls a label is the nearest wall's, unless it stands once, above them all.
    fn labels_of(&self, wall: &Spread, sheet: usize, layout: &'a Layout<'a>) -> Vec<Candidate<'a>> {
        let sharing = self.walls.iter().filter(|other| other.sheets.contains(&sheet));
        let own_cells = |other: &Spread| -> Vec<(bool, Address)> {
            other
                .cells
                .iter()
                .filter(|cell| cell.sheet == sheet && self.claims[cell] == 1)
                .map(|cell| (std::ptr::eq(other, wall), *cell))
                .collect()
        };
        let owned: Vec<(bool, Address)> = sharing.flat_map(own_cells).collect();
        if owned.iter().all(|(is_this, _)| *is_this) {
            return layout.candidates().cloned().collect();
        }
        let top = owned.iter().map(|(_, cell)| cell.row).min();
        let belongs = |candidate: &&Candidate| {
            let stands_once = || {
                layout
                    .candidates()
                    .filter(|other| {
                        other.meaning == candidate.meaning && (other.key().is_some() || other.label == candidate.label)
                    })
                    .count()
                    == 1
            };
            let is_title =
                candidate.key().is_some_and(|key| !key.is_engineering() && key != Key::Case || key == Key::Units);
            let distance = |(_, cell): &&(bool, Address)| {
                cell.row.abs_diff(candidate.at.row) + 2 * cell.column.abs_diff(candidate.at.column)
            };
            let is_common =
                is_title || (Some(candidate.at.row) < top && candidate.key() != Some(Key::Case) && stands_once());
            is_common || owned.iter().min_by_key(distance).is_some_and(|(is_this, _)| *is_this)
        };
        layout.candidates().filter(belongs).cloned().collect()
    }
}
