//! How much of each case a package prints. The PDF and its workbook take their numbers from here.

use rayon::prelude::*;

use super::cases;
use crate::Calculation;
use crate::calc::Outline;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Extent {
    /// One sheet of results for each case, and the working of the one that governs.
    Brief,
    /// What each summary rests on.
    #[default]
    Needed,
    /// Every step.
    Full,
}

/// A case as its package prints it.
pub struct Printed {
    pub calculation: Calculation,
    pub outline: Outline,
    /// The case that is worked in its place, if it has only a sheet of results.
    pub follows: Option<usize>,
}

impl Printed {
    pub fn citations(&self) -> impl Iterator<Item = &'static str> {
        self.outline.citations(&self.calculation.sheet)
    }
}

impl Extent {
    pub fn of_each(self, calculations: &[Calculation]) -> Vec<Printed> {
        let follows = self.followed(calculations);
        let printed = |index: usize| self.printed(&calculations[index], follows[index]);
        match calculations.len() {
            1 => vec![printed(0)],
            count => (0..count).into_par_iter().map(printed).collect(),
        }
    }

    pub fn printed(self, whole: &Calculation, follows: Option<usize>) -> Printed {
        let mut calculation = whole.shown().into_owned();
        let sheet = &mut calculation.sheet;
        if self == Self::Full {
            sheet.lead_with_what_is_needed();
        } else {
            sheet.abridge();
        }
        if follows.is_some() {
            // What is only for information would crowd the one sheet.
            sheet
                .summary
                .retain(|row| sheet.unworked.iter().all(|rest| rest.label != row.label) || row.seismic.is_some());
            sheet.unworked.clear();
        }
        let outline = if follows.is_some() { Outline::of(sheet).unnumbered() } else { Outline::of(sheet) };
        Printed { calculation, outline, follows }
    }

    /// For each case, the one that is worked in its place.
    fn followed(self, calculations: &[Calculation]) -> Vec<Option<usize>> {
        let mut follows = vec![None; calculations.len()];
        match (self, cases::governing(calculations)) {
            (Self::Full, _) => {}
            (Self::Brief, Some(governing)) => {
                follows.fill(Some(governing.case));
                follows[governing.case] = None;
            }
            // The two signs of kv are one wall.
            _ => {
                for (first, pair) in calculations.windows(2).enumerate() {
                    let is_twin = crate::case::is_followed_by_twin(&pair[0].case, &pair[1].case);
                    if let Some(governing) = cases::governing(pair).filter(|_| is_twin) {
                        follows[first + 1 - governing.case] = Some(first + governing.case);
                    }
                }
            }
        }
        follows
    }
}
