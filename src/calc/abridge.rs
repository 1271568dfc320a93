//! The sheet as a package prints it: only what its summary rests on, or that first and then the rest.

use super::exhibit::Section;
use super::needs::{self, Needs};
use super::{Block, DesignLoad, Entry, Expr, Kind, Role, Sheet, SummaryRow, Var};

impl Sheet {
    /// Leaves only what the summary rests on to be printed. Every entry keeps its place and its value.
    pub fn abridge(&mut self) {
        self.work_once(&Needs::of(self));
        let needs = Needs::of(self);
        let (mut summary, mut unworked) = (Vec::new(), Vec::new());
        for row in self.summary_rows() {
            // A gap stands beside the value that is worked.
            let has_worked = row.vars().any(|var| needs.has(var));
            let is_worked = |var: &Var| needs.has(*var) || (has_worked && self.value(*var).is_none());
            let (at_rest, seismic) = (row.at_rest.filter(is_worked), row.seismic.filter(is_worked));
            let worked = SummaryRow { at_rest, seismic, ..row.clone() };
            summary.extend(worked.vars().next().is_some().then(|| worked.clone()));
            unworked.push(SummaryRow {
                at_rest: row.at_rest.xor(at_rest),
                seismic: row.seismic.xor(seismic),
                ..worked
            });
        }
        unworked.retain(|row| row.vars().any(|var| self.value(var).is_some()));
        let sections = self.sections.iter().map(|section| self.needed_part(section, &needs)).collect();
        (self.summary, self.unworked, self.sections) = (summary, unworked, sections);
        self.cross_checks.retain(|check| needs.has(check.value) || !check.agrees);
        (self.front, self.design) = (Vec::new(), DesignLoad::default());
        self.demote(|var| !needs.has(var));
        let excuses = self.entries().filter(|(var, _)| needs.has(*var)).flat_map(|(var, _)| needs::excuses(self, var));
        for guard in excuses.collect::<Vec<_>>() {
            self.entry_mut(guard).def.role = Role::Result;
        }
        for repeat in std::mem::take(&mut self.repeats) {
            self.tabulate(&repeat, &needs);
        }
        self.cite_earlier_formulas();
    }

    /// A method that runs again refers to the formulas that it has printed, and repeats no condition that holds.
    fn cite_earlier_formulas(&mut self) {
        let mut sections = std::mem::take(&mut self.sections);
        let mut printed: Vec<Var> = Vec::new();
        let mut keeps = |var: Var| {
            let entry = &self[var];
            let is_guard = matches!(entry.kind, Kind::Guard { .. });
            if entry.def.is_abridged {
                self.entry_mut(var).def.role = Role::Tabulated;
            } else if entry.value.is_ok() && entry.def.role != Role::Tabulated {
                match printed.iter().copied().find(|earlier| is_written_alike(&self[*earlier], entry)) {
                    Some(_) if is_guard => return false,
                    Some(earlier) => self.entry_mut(var).def.same_as = Some(earlier),
                    None => printed.push(var),
                }
            }
            true
        };
        for section in &mut sections {
            section.blocks.retain(|block| if let Block::Entry(var) = block { keeps(*var) } else { true });
        }
        self.sections = sections;
    }

    /// Moves the sections that the summary has no use for behind the others.
    pub fn lead_with_what_is_needed(&mut self) {
        let needs = Needs::of(self);
        let mut is_used: Vec<bool> = self.entries().map(|(var, _)| needs.has(var)).collect();
        let (mut first, mut later) = (Vec::new(), Vec::new());
        for section in std::mem::take(&mut self.sections).into_iter().rev() {
            // Figures alone sum up, and stay behind what they show.
            let shows = |block: &Block| !section.is_aside && matches!(block, Block::Table(_));
            if section.entries().any(|var| is_used[var.0]) || section.blocks.iter().any(shows) {
                for var in section.entries() {
                    self[var].visit_printed(&mut |operand| is_used[operand.0] = true);
                }
                first.push(section);
            } else {
                later.push(section);
            }
        }
        self.sections = first.into_iter().rev().chain(later.into_iter().rev()).collect();
    }

    /// Words explain the steps beside them, and the summary has the checks already.
    fn needed_part(&self, section: &Section, needs: &Needs) -> Section {
        let has_steps = section.entries().any(|var| needs.has(var) && self[var].value.is_ok());
        let is_needed = |block: &&Block| match block {
            Block::Entry(var) => needs.has(*var),
            Block::Prose(_) => has_steps || !section.is_aside,
            Block::Table(_) | Block::Figure(_) => needs.shows(self, section, block),
            Block::Checks(_) => false,
        };
        let blocks = section.blocks.iter().filter(is_needed).cloned().collect();
        Section { title: section.title.clone(), blocks, results: Vec::new(), ..*section }
    }

    /// Working that comes again with the same formula and operands gives way to the step that was there first.
    fn work_once(&mut self, needs: &Needs) {
        let mut first: Vec<Var> = (0..self.entries().len()).map(Var).collect();
        let mut worked: Vec<Var> = Vec::new();
        for var in first.clone().into_iter().filter(|var| needs.has(*var)) {
            self.redirect(var, &first);
            let entry = &self[var];
            if entry.value.is_err()
                || entry.expr().is_none()
                || entry.def.role == Role::Tabulated
                || entry.def.is_abridged
            {
                continue;
            }
            let is_same = |other: &Var| self[*other].def.name == entry.def.name && self[*other].expr() == entry.expr();
            let may_go = entry.def.role == Role::Working && !self.repeats.iter().any(|repeat| repeat.holds(var));
            match worked.iter().copied().find(is_same).filter(|_| may_go) {
                Some(earlier) => first[var.0] = earlier,
                None => worked.push(var),
            }
        }
    }

    fn redirect(&mut self, var: Var, to: &[Var]) {
        let change =
            |expr: &Expr| expr.rewrite(&|node| if let Expr::Var(var) = node { Some(to[var.0].into()) } else { None });
        if let Kind::Step { forms, chosen } = &mut self.entry_mut(var).kind {
            let form = &mut forms[*chosen];
            form.expr = change(&form.expr);
            form.when = form.when.iter().map(|condition| condition.rewrite(&change)).collect();
        }
    }
}

fn is_written_alike(a: &Entry, b: &Entry) -> bool {
    let is_same_formula = match (a.expr(), b.expr()) {
        (Some(a), Some(b)) => a.has_form_of(b),
        (a, b) => a == b,
    };
    a.def.own_key() == b.def.own_key() && is_same_formula
}
