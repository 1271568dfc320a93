//! Working that is done several times over. A short package works it once, and sets the rest beside that in columns.

use super::needs::Needs;
use super::{Block, Cell, Kind, Role, Sheet, Table, Var};

#[derive(Clone, Debug)]
pub struct Repeat {
    pub title: String,
    pub rounds: Vec<Round>,
    /// The round that governs.
    pub worked: usize,
}

/// One time through the working.
#[derive(Clone, Debug)]
pub struct Round {
    pub heading: String,
    pub entries: Vec<Var>,
    /// It only chooses among the other rounds, as its heading says.
    pub is_choice: bool,
}

impl Round {
    /// What the sheet has gained since it had `start` entries, with `tag` in its key.
    pub fn since(sheet: &Sheet, start: usize, heading: impl Into<String>, tag: &str) -> Self {
        let entries = sheet.entries().skip(start).filter(|(_, entry)| entry.def.key.contains(tag));
        Self { heading: heading.into(), entries: entries.map(|(var, _)| var).collect(), is_choice: false }
    }

    pub fn choice(heading: &str, entries: Vec<Var>) -> Self {
        Self { heading: heading.to_owned(), entries, is_choice: true }
    }

    fn steps(&self, sheet: &Sheet) -> impl Iterator<Item = Var> {
        self.entries.iter().copied().filter(|var| sheet[*var].is_computed() && sheet[*var].def.role != Role::Tabulated)
    }
}

/// Whether one formula stands for the other. A sum may have more terms: a round may have more loads.
fn is_alike(sheet: &Sheet, a: Var, b: Var) -> bool {
    match (&sheet[a].kind, &sheet[b].kind) {
        (Kind::Step { chosen: first, .. }, Kind::Step { chosen: second, .. }) => first == second,
        _ => true,
    }
}

impl Repeat {
    pub(super) fn holds(&self, var: Var) -> bool {
        self.rounds.iter().any(|round| round.entries.contains(&var))
    }

    /// Each step of the round that is worked, with its twin in each round.
    pub(super) fn rows(&self, sheet: &Sheet) -> Vec<Vec<Option<Var>>> {
        let worked = &self.rounds[self.worked];
        let row = |step: Var| {
            let key = sheet[step].def.own_key();
            self.rounds.iter().map(|round| round.steps(sheet).find(|var| sheet[*var].def.own_key() == key)).collect()
        };
        worked.steps(sheet).filter(|step| sheet.value(*step).is_some()).map(row).collect()
    }

    /// The steps of the other rounds that the worked one's formulas give, each with its twin there.
    fn covered(&self, sheet: &Sheet, rows: &[Vec<Option<Var>>]) -> Vec<(Var, Var)> {
        let mut covered = Vec::new();
        for row in rows {
            let Some(worked) = row[self.worked] else { continue };
            let is_covered = |(round, var): &(&Round, Var)| round.is_choice || is_alike(sheet, *var, worked);
            let others = self.rounds.iter().zip(row).filter(|(_, var)| **var != row[self.worked]);
            covered.extend(
                others
                    .filter_map(|(round, var)| Some((round, (*var)?)))
                    .filter(is_covered)
                    .map(|(_, var)| (var, worked)),
            );
        }
        covered
    }

    fn table(&self, sheet: &Sheet, rows: &[Vec<Option<Var>>], shown: impl Fn(Var) -> bool) -> Table {
        let mut columns = vec![("Step".to_owned(), 3.9), ("Unit".to_owned(), 1.1)];
        columns.extend(self.rounds.iter().flat_map(|round| [(String::new(), 1.3), (round.heading.clone(), 1.65)]));
        let ending = format!(", {}", self.rounds[self.worked].heading.to_lowercase());
        let row = |twins: &Vec<Option<Var>>| {
            let def = &sheet[twins[self.worked]?].def;
            let pair = |var: &Option<Var>| match var.filter(|var| shown(*var)) {
                Some(var) => [Cell::Symbol(var), Cell::Value(var)],
                None => ["".into(), "".into()],
            };
            let lead =
                [Cell::Text(def.name.trim_end_matches(&ending).to_owned()), def.quantity.unit(sheet.units).into()];
            Some(lead.into_iter().chain(twins.iter().flat_map(pair)).collect())
        };
        Table { title: self.title.clone(), columns, rows: rows.iter().filter_map(row).collect() }
    }
}

impl Sheet {
    /// Puts a table in place of the rounds that do not govern. A step of theirs with a formula of its own follows it.
    pub(super) fn tabulate(&mut self, repeat: &Repeat, needs: &Needs) {
        let mut rows = repeat.rows(self);
        rows.retain(|row| row.iter().flatten().any(|var| needs.has(*var)));
        let covered = repeat.covered(self, &rows);
        let is_of_it = |block: &Block| matches!(block, Block::Entry(var) if repeat.holds(*var));
        let last = self.sections.iter().rposition(|section| section.blocks.iter().any(is_of_it));
        let Some(last) = last.filter(|_| covered.iter().any(|(var, _)| self.value(*var).is_some())) else { return };

        let worked = &repeat.rounds[repeat.worked].entries;
        let is_other = |var: Var| repeat.holds(var) && !worked.contains(&var);
        // The conditions of another round are printed only if they fail.
        let is_left = |var: &Var| {
            covered.iter().all(|(other, _)| other != var) && (self[*var].is_computed() || self[*var].value.is_err())
        };
        let others = self.sections.iter().flat_map(|section| section.entries()).filter(|var| is_other(*var));
        let left: Vec<Var> = others.filter(is_left).collect();
        let table = repeat.table(self, &rows, |var| !left.contains(&var));

        let blocks = &mut self.sections[last].blocks;
        let after = blocks.split_off(blocks.iter().rposition(is_of_it).map_or(0, |position| position + 1));
        for section in &mut self.sections {
            section.blocks.retain(|block| !matches!(block, Block::Entry(var) if is_other(*var)));
        }
        let blocks = [Block::Table(table)].into_iter().chain(left.into_iter().map(Block::Entry)).chain(after);
        self.sections[last].blocks.extend(blocks);
        for (var, twin) in covered {
            let def = &mut self.entry_mut(var).def;
            (def.role, def.same_as) = (Role::Tabulated, Some(twin));
        }
    }
}
