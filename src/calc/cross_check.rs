//! A result found a second time, and the sentences that say what that does and does not show.

use super::{Quantity, Sheet, Var, digits};

/// A coefficient or thrust with its plane, as calculated and again by an independent search.
#[derive(Clone, Debug)]
pub struct CrossCheck {
    /// "Seismic active".
    pub wedge: String,
    /// "K_AE".
    pub subject: String,
    pub value: Var,
    pub plane: Option<Var>,
    pub searched_value: Var,
    pub searched_plane: Var,
    pub agrees: bool,
}

impl CrossCheck {
    /// Both answers, in a sentence.
    pub fn comparison(&self, sheet: &Sheet) -> String {
        let value = |var: Var| match (sheet.value(var), sheet[var].def.quantity) {
            (Some(value), Quantity::Ratio) => digits::fixed(value, 5),
            _ => sheet.quote(var),
        };
        format!(
            "An independent search over wedges gives {} = {} at {}; the calculation gives {}{}.",
            self.subject,
            value(self.searched_value),
            sheet.quote(self.searched_plane),
            value(self.value),
            self.plane.map(|plane| format!(" at {}", sheet.quote(plane))).unwrap_or_default(),
        )
    }
}

impl Sheet {
    /// The outcome of the cross-check with what it covered, and whether all of it agrees.
    pub fn cross_check_verdict(&self) -> Option<(String, bool)> {
        let agrees = self.cross_checks.iter().all(|check| check.agrees);
        let named: Vec<&CrossCheck> = self.cross_checks.iter().filter(|check| check.agrees == agrees).collect();
        let subjects: Vec<&str> = named.iter().map(|check| check.subject.as_str()).collect();
        let list = match subjects.split_last()? {
            (last, []) => (*last).to_owned(),
            (last, others) => format!("{} and {last}", others.join(", ")),
        };
        let comparison = named[0].comparison(self);
        let text = match (agrees, self.beyond_cross_check) {
            (false, _) => format!("Cross-check fails on {list}. {comparison}"),
            (true, None) => format!("Cross-check agrees on {list}. {comparison} It covers nothing else."),
            (true, Some(beyond)) => format!("Cross-check agrees on {list}. {comparison} It does not cover {beyond}."),
        };
        Some((text, agrees))
    }
}
