//! Which steps belong to the earthquake, and the sheet without them.

use std::ops::Range;

use super::exhibit::Section;
use super::figure::Art;
use super::{Block, Cell, Check, Def, Kind, Sheet, SummaryRow, Var};

/// For each entry of a sheet, whether it belongs to the earthquake.
pub struct Seismic(Vec<bool>);

impl Seismic {
    /// The given inputs, whatever is marked or stands in a seismic section, and all that rests on these.
    pub fn of(sheet: &Sheet, is_seismic_input: impl Fn(&Def) -> bool) -> Self {
        let mut seismic = vec![false; sheet.entries().len()];
        for var in sheet.sections.iter().filter(|section| section.is_seismic).flat_map(Section::entries) {
            seismic[var.0] = true;
        }
        for (var, entry) in sheet.entries() {
            let is_input = matches!(entry.kind, Kind::Input { .. });
            let mut is_seismic = seismic[var.0] || entry.def.is_seismic || (is_input && is_seismic_input(&entry.def));
            entry.visit_dependencies(&mut |operand| is_seismic |= seismic[operand.0]);
            seismic[var.0] = is_seismic && !entry.def.denies_earthquake;
        }
        Self(seismic)
    }

    pub fn has(&self, var: Var) -> bool {
        self.0[var.0]
    }

    pub fn has_check(&self, check: &Check) -> bool {
        self.has(check.provided) || self.has(check.required)
    }

    fn has_row(&self, row: &[Cell]) -> bool {
        row.iter().filter_map(Cell::var).any(|var| self.has(var))
    }

    /// Where some of the checks stand once the seismic ones are gone.
    fn positions_left(&self, checks: &[Check], range: &Range<usize>) -> Range<usize> {
        let left_before = |end: usize| checks[..end].iter().filter(|check| !self.has_check(check)).count();
        left_before(range.start)..left_before(range.end)
    }

    /// Takes what is seismic out of a block, and says whether anything is left.
    fn trim_block(&self, block: &mut Block, checks: &[Check]) -> bool {
        match block {
            Block::Entry(var) => !self.has(*var),
            Block::Prose(_) => true,
            Block::Table(table) => {
                table.rows.retain(|row| !self.has_row(row));
                !table.rows.is_empty()
            }
            Block::Figure(figure) => {
                !matches!(&figure.art, Art::Bars(bars) if bars.iter().any(|(_, var)| self.has(*var)))
            }
            Block::Checks(range) => {
                *range = self.positions_left(checks, range);
                range.start < range.end
            }
        }
    }

    /// Words alone are not worth a section: they explained what is gone.
    fn trim_section(&self, section: &mut Section, checks: &[Check]) -> bool {
        section.results.retain(|var| !self.has(*var));
        section.blocks.retain_mut(|block| self.trim_block(block, checks));
        !section.is_seismic && section.blocks.iter().any(|block| !matches!(block, Block::Prose(_)))
    }

    /// A result that holds with or without an earthquake may stand in either column.
    fn trim_summary_row(&self, row: &mut SummaryRow) -> bool {
        let left = row.vars().find(|var| !self.has(*var));
        (row.at_rest, row.seismic) = (left, None);
        left.is_some()
    }
}

impl Sheet {
    /// Leaves nothing seismic to be printed. Every entry keeps its place and its value.
    pub fn leave_out(&mut self, seismic: &Seismic) {
        self.is_static = true;
        self.demote(|var| seismic.has(var));
        self.sections.retain_mut(|section| seismic.trim_section(section, &self.checks));
        self.checks.retain(|check| !seismic.has_check(check));
        self.summary.retain_mut(|row| seismic.trim_summary_row(row));
        self.repeats.retain(|repeat| !repeat.rounds[repeat.worked].entries.iter().all(|var| seismic.has(*var)));
        self.caveats.retain(|caveat| !seismic.has(caveat.on));
        self.cross_checks.retain(|check| !seismic.has(check.value));
        self.messages.retain(|message| !message.is_seismic);
        for (_, vars) in &mut self.front {
            vars.retain(|var| !seismic.has(*var));
        }
    }
}
