//! An angle that was given as a share of φ. Its cell holds the share in words, so that it follows φ.

use crate::calc::Expr;
use crate::calc::expr::fraction;
use crate::case::{Case, Key};
use crate::input::own_form::INPUT_PREFIX;
use crate::output::notation::spreadsheet;

#[derive(Clone, Copy)]
pub struct ShareOfPhi {
    key: Key,
    top: f64,
    bottom: f64,
}

impl ShareOfPhi {
    pub fn of(case: &Case, key: Key) -> Option<Self> {
        let share = case.values.get(&key)?.share_of_phi?;
        let mut fractions = (1..=12).map(f64::from).map(|bottom| ((share * bottom).round(), bottom));
        let (top, bottom) = fractions.find(|(top, bottom)| top / bottom == share).unwrap_or((share, 1.0));
        Some(Self { key, top, bottom })
    }

    /// As the reader takes it: `2/3 phi`.
    pub fn words(self) -> String {
        match (self.top, self.bottom) {
            (1.0, 1.0) => "phi".to_owned(),
            (top, 1.0) => format!("{top} phi"),
            (top, bottom) => format!("{top}/{bottom} phi"),
        }
    }

    /// The angle, from the cells of the form.
    pub fn formula(self) -> String {
        let share = if self.bottom == 1.0 { Expr::from(self.top) } else { fraction(self.top, self.bottom) };
        let share = spreadsheet::expression(&share, &|_| String::new());
        let [phi, passive] = [Key::Phi, Key::PassivePhi].map(|key| format!("{INPUT_PREFIX}{}", key.name()));
        if self.key == Key::PassiveDelta {
            format!("{share}*IF(ISBLANK({passive}),{phi},{passive})")
        } else {
            format!("{share}*{phi}")
        }
    }
}
