//! Whether a case has an earthquake.

use super::{Case, Group, Key};

impl Key {
    /// Whether it describes the earthquake, so that whatever rests on it is seismic.
    pub(crate) fn is_seismic(self) -> bool {
        matches!(self.input().group, Group::Earthquake | Group::Displacement | Group::KhRule | Group::Waves)
            || matches!(self, Self::EfpSeismic | Self::Sds | Self::Magnitude)
    }
}

impl Case {
    /// Whether there is no earthquake: kh and kv are 0, and neither a rule nor a soils report gives one.
    pub(crate) fn is_static(&self) -> bool {
        let is_nil = |key| self.number(key).is_none_or(|value| value == 0.0);
        !self.is_empty_form()
            && is_nil(Key::Kh)
            && is_nil(Key::Kv)
            && !self.has(Key::KhRule)
            && !self.has(Key::EfpSeismic)
    }
}
