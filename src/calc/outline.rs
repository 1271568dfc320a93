//! Which entries are printed, and their numbers. The package and the workbook share them.

use super::{Absent, Block, Kind, Role, Sheet, Source, Var};

pub struct Outline {
    printed: Vec<bool>,
    kept: Vec<bool>,
    numbers: Vec<Option<usize>>,
}

impl Outline {
    pub fn of(sheet: &Sheet) -> Self {
        let mut kept: Vec<bool> = sheet.entries().map(|(_, e)| e.def.role == Role::Result).collect();
        for var in exhibited(sheet) {
            kept[var.0] = true;
        }
        let mut printed = kept.clone();
        // The package has a caveat's words in place of its guard.
        sheet.caveats.iter().for_each(|caveat| printed[caveat.unless.0] = false);
        for (var, entry) in sheet.entries().rev() {
            if kept[var.0] {
                entry.visit_dependencies(&mut |used| kept[used.0] = true);
            }
            printed[var.0] = match entry.kind {
                // A guard that is a result is printed when it fails too: it is the reason for the gap.
                Kind::Guard { .. } if entry.value == Err(Absent::Refused(var)) => entry.def.role == Role::Result,
                _ => printed[var.0] && entry.value.is_ok(),
            };
            if printed[var.0] {
                entry.visit_printed(&mut |used| printed[used.0] = true);
            }
        }
        let mut numbers = vec![None; printed.len()];
        let is_equation =
            |var: &Var| printed[var.0] && sheet[*var].is_computed() && sheet[*var].def.role != Role::Tabulated;
        for (position, var) in in_order(sheet).filter(is_equation).enumerate() {
            numbers[var.0] = Some(position + 1);
        }
        Self { printed, kept, numbers }
    }

    /// With the numbers of a package that shows only a part of the same sheet.
    pub fn numbered_as(self, package: Self) -> Self {
        Self { kept: self.kept, ..package }
    }

    /// For a case whose results are printed with no working.
    pub fn unnumbered(self) -> Self {
        Self { numbers: vec![None; self.numbers.len()], ..self }
    }

    /// Whether the package shows this entry.
    pub fn prints(&self, var: Var) -> bool {
        self.printed[var.0]
    }

    /// Whether the workbook needs this entry, now or after an input changes.
    pub fn keeps(&self, var: Var) -> bool {
        self.kept[var.0]
    }

    pub fn number(&self, var: Var) -> Option<usize> {
        self.numbers[var.0]
    }

    /// The works that the numbered steps cite, in order of first use, repeats included.
    pub fn citations<'a>(&'a self, sheet: &'a Sheet) -> impl Iterator<Item = &'static str> + 'a {
        in_order(sheet)
            .filter(|var| self.number(*var).is_some())
            .flat_map(|var| sheet[var].def.source.works())
            .map(|(work, _)| work)
    }
}

impl Source {
    /// Each work with the place in it.
    pub fn works(self) -> Vec<(&'static str, &'static str)> {
        match self {
            Self::Work(work, place) => vec![(work, place)],
            Self::Works(works) => works.to_vec(),
            Self::Plain(_) => Vec::new(),
        }
    }
}

/// As they stand on the pages.
fn in_order(sheet: &Sheet) -> impl Iterator<Item = Var> {
    sheet.sections.iter().flat_map(|section| section.entries())
}

/// Entries that a table, a figure or the summary shows.
fn exhibited(sheet: &Sheet) -> Vec<Var> {
    let mut vars: Vec<Var> = sheet.summary.iter().flat_map(|row| row.vars()).collect();
    vars.extend(sheet.checks.iter().flat_map(|check| [check.provided, check.required]));
    vars.extend(sheet.front.iter().flat_map(|(_, group)| group));
    let design = [sheet.design.coefficient, sheet.design.horizontal_thrust, sheet.design.moment];
    vars.extend(design.into_iter().flatten().filter(|_| !sheet.is_static));
    vars.extend(sheet.cross_checks.iter().flat_map(|check| [check.searched_value, check.searched_plane]));
    vars.extend(sheet.sections.iter().flat_map(|section| &section.blocks).flat_map(Block::exhibits));
    vars
}
