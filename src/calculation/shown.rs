//! A calculation as the package and the terminal show it: with no earthquake, its static part alone.

use std::borrow::Cow;

use super::Calculation;
use crate::calc::{CheckStatus, Message, Outline, Seismic, Sheet};
use crate::case::Key;

impl Calculation {
    pub(crate) fn seismic_part(sheet: &Sheet) -> Seismic {
        Seismic::of(sheet, |input| Key::named(&input.key).is_some_and(Key::is_seismic))
    }

    pub(crate) fn all_shown(calculations: &[Self]) -> Cow<'_, [Self]> {
        if calculations.iter().any(|calculation| calculation.case.is_static()) {
            calculations.iter().map(|calculation| calculation.shown().into_owned()).collect()
        } else {
            calculations.into()
        }
    }

    pub(crate) fn shown(&self) -> Cow<'_, Self> {
        if !self.case.is_static() {
            return Cow::Borrowed(self);
        }
        let mut shown = self.clone();
        shown.sheet.leave_out(&Self::seismic_part(&self.sheet));
        let idle = self.idle_inputs(&shown.sheet);
        shown.used.retain(|key| !idle.contains(key));
        shown.sheet.messages.extend(self.note_on(&idle));
        Cow::Owned(shown)
    }

    /// The inputs that only the earthquake draws on. kh says that there is none, and a criterion that fails has its say.
    fn idle_inputs(&self, static_part: &Sheet) -> Vec<Key> {
        let (sheet, outline) = (&self.sheet, Outline::of(static_part));
        let failed = || sheet.checks.iter().filter(|check| check.status(sheet) == CheckStatus::Fail);
        let passes_static = static_part.checks.iter().all(|check| check.status(sheet) != CheckStatus::Fail);
        let is_needed = |var| outline.keeps(var) || (passes_static && failed().any(|check| check.required == var));
        let drawn: Vec<Key> = Self::inputs_drawn_on(sheet).collect();
        let is_idle = |key: &Key| {
            *key != Key::Kh
                && (key.is_seismic() || drawn.contains(key))
                && !sheet.input_named(key.name()).is_some_and(is_needed)
        };
        self.used.iter().copied().filter(is_idle).collect()
    }

    /// Whoever gave one of these may have meant to give a kh as well.
    fn note_on(&self, idle: &[Key]) -> Option<Message> {
        let is_given = |key: &&Key| self.case.has(**key) && self.case.number(**key) != Some(0.0);
        let names: Vec<&str> = idle.iter().filter(is_given).map(|key| key.name()).collect();
        let text = format!("With kh = 0 the calculation is static. These have no part in it: {}.", names.join(", "));
        (!names.is_empty()).then(|| Message::note("no-earthquake", text))
    }
}
