//! Which entries a summary rests on.

use super::exhibit::Section;
use super::{Absent, Block, Condition, Kind, Role, Sheet, Table, Var};

pub struct Needs(Vec<bool>);

impl Needs {
    /// The checks, the summary and the exhibits, but for what is set aside; and all that these are worked from.
    pub fn of(sheet: &Sheet) -> Self {
        let mut needs = Self(vec![false; sheet.entries().len()]);
        let rows = sheet.summary_rows().flat_map(|row| row.vars().filter(|var| !row.asides.contains(var)));
        let checks = sheet.checks.iter().flat_map(|check| [check.provided, check.required]);
        let results = sheet.sections.iter().filter(|section| !section.is_aside).flat_map(|section| &section.results);
        needs.add(sheet, rows.chain(checks).chain(results.copied()).collect());
        // A table is printed whole, and a row that was not needed may need another table.
        loop {
            let exhibited = sheet.sections.iter().flat_map(|section| needs.exhibited(sheet, section));
            let more: Vec<Var> = exhibited.chain(needs.twins(sheet)).filter(|var| !needs.has(*var)).collect();
            if more.is_empty() {
                return needs;
            }
            needs.add(sheet, more);
        }
    }

    pub fn has(&self, var: Var) -> bool {
        self.0[var.0]
    }

    /// Whether a table or a figure is printed.
    pub fn shows(&self, sheet: &Sheet, section: &Section, block: &Block) -> bool {
        !section.is_aside || matches!(block, Block::Table(table) if self.is_worked_in(sheet, table))
    }

    fn is_worked_in(&self, sheet: &Sheet, table: &Table) -> bool {
        table.vars().any(|var| self.has(var) && sheet[var].def.role == Role::Tabulated)
    }

    fn exhibited(&self, sheet: &Sheet, section: &Section) -> Vec<Var> {
        section.blocks.iter().filter(|block| self.shows(sheet, section, block)).flat_map(Block::exhibits).collect()
    }

    /// A formula is printed in the column that is worked, whichever column needs it.
    fn twins(&self, sheet: &Sheet) -> Vec<Var> {
        let rows = sheet.repeats.iter().flat_map(|repeat| repeat.rows(sheet));
        rows.filter(|row| row.iter().flatten().any(|var| self.has(*var))).flatten().flatten().collect()
    }

    fn add(&mut self, sheet: &Sheet, mut waiting: Vec<Var>) {
        while let Some(var) = waiting.pop() {
            if !std::mem::replace(&mut self.0[var.0], true) {
                waiting.extend(grounds(sheet, var));
            }
        }
    }
}

/// What a checker needs to redo an entry, or to see why it has no value.
fn grounds(sheet: &Sheet, var: Var) -> Vec<Var> {
    let entry = &sheet[var];
    let is_stated =
        |guard: &Var| matches!(sheet[*guard].kind, Kind::Guard { .. }) && sheet[*guard].def.role == Role::Result;
    let mut grounds = Vec::new();
    match (entry.value, &entry.kind) {
        (Ok(_), Kind::Guard { .. }) if !is_stated(&var) => {}
        (Err(Absent::Refused(guard)), _) if guard != var => grounds.push(guard),
        (Ok(_) | Err(Absent::Refused(_)), _) => {
            entry.visit_printed(&mut |operand| grounds.push(operand));
            grounds.extend(entry.def.guards.iter().copied().filter(is_stated));
        }
        (Err(_), _) => {}
    }
    grounds.extend(excuses(sheet, var));
    grounds
}

/// The guards whose failure kept a step from an earlier form.
pub fn excuses(sheet: &Sheet, var: Var) -> Vec<Var> {
    let (Ok(_), Kind::Step { forms, chosen }) = (sheet[var].value, &sheet[var].kind) else { return Vec::new() };
    let excuse = |condition: &Condition| {
        let Condition::Exists(other) = condition else { return None };
        if let Err(Absent::Refused(guard)) = sheet[*other].value { Some(guard) } else { None }
    };
    forms[..*chosen].iter().flat_map(|form| &form.when).filter_map(excuse).collect()
}
