//! A code's checks set out as a table: each combination against each thing that is checked.

use super::{Check, CheckStatus, Sheet};

pub struct CheckTable<'a> {
    sheet: &'a Sheet,
    pub limits: Vec<&'static str>,
    pub combinations: Vec<&'static str>,
    /// Of those in the table.
    pub governing: &'a Check,
}

impl Sheet {
    /// `None` under factors of safety.
    pub fn check_table(&self) -> Option<CheckTable<'_>> {
        let tabled = || self.checks.iter().filter(|check| check.cell.is_some());
        let governing = tabled().rev().max_by(|a, b| a.severity(self).total_cmp(&b.severity(self)))?;
        let (mut limits, mut combinations) = (Vec::new(), Vec::new());
        for (limit, combination) in tabled().filter_map(|check| check.cell) {
            // Service comes first and has only the last of the limits, so the latest order holds.
            limits.retain(|other| *other != limit);
            limits.push(limit);
            if !combinations.contains(&combination) {
                combinations.push(combination);
            }
        }
        Some(CheckTable { sheet: self, limits, combinations, governing })
    }

    /// The checks that stand outside a code's table: under factors of safety, all of them.
    pub fn listed_checks(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| check.cell.is_none())
    }
}

impl<'a> CheckTable<'a> {
    /// One for each limit, if that is checked in this combination.
    pub fn row(&self, combination: &'static str) -> impl Iterator<Item = Option<&'a Check>> {
        let find = move |limit: &&'static str| {
            self.sheet.checks.iter().find(|check| check.cell == Some((*limit, combination)))
        };
        self.limits.iter().map(find)
    }

    /// A row passes only for what was checked in it.
    pub fn status(&self, combination: &'static str) -> CheckStatus {
        let has = |status| self.row(combination).flatten().any(|check| check.status(self.sheet) == status);
        [CheckStatus::Fail, CheckStatus::Pass]
            .into_iter()
            .find(|status| has(*status))
            .unwrap_or(CheckStatus::NotChecked)
    }

    pub fn governs(&self, check: &Check) -> bool {
        check.cell == self.governing.cell && check.status(self.sheet) != CheckStatus::NotChecked
    }

    /// The utilisation, and whether it fails or governs.
    pub fn words(&self, check: &Check) -> String {
        let words = match (check.status(self.sheet), check.utilisation_in_digits(self.sheet)) {
            (CheckStatus::NotChecked, _) => "not checked".to_owned(),
            (CheckStatus::Pass, ratio) => ratio.unwrap_or_else(|| "0".to_owned()),
            (CheckStatus::Fail, Some(ratio)) => format!("{ratio} FAIL"),
            (CheckStatus::Fail, None) => "FAIL".to_owned(),
        };
        if self.governs(check) { format!("{words} *") } else { words }
    }

    /// What goes under the table.
    pub fn legend(&self) -> String {
        let mut reasons: Vec<String> = Vec::new();
        for check in self.sheet.checks.iter().filter(|check| check.cell.is_some()) {
            let reason = self.sheet[check.provided].value.err().map(|absent| self.sheet.reason(absent));
            reasons.extend(reason.filter(|reason| !reasons.contains(reason)));
        }
        let unrated =
            if reasons.is_empty() { String::new() } else { format!(" With no number: {}.", reasons.join("; ")) };
        format!("Each number is a utilisation, which passes up to 1. * Governs: {}.{unrated}", self.governing.name)
    }
}
