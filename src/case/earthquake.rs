//! Whether a case has an earthquake.

use super::{Case, Key};

impl Case {
    /// Whether there is no earthquake: kh and kv are 0, and neither a rule nor a soils report gives one.
    pub(crate) fn is_static(&self) -> bool {
        let is_nil = |key| self.number(key).is_none_or(|value| value == 0.0);
        is_nil(Key::Kh) && is_nil(Key::Kv) && !self.has(Key::KhRule) && !self.has(Key::EfpSeismic)
    }
}
