//! What a design code changes among the inputs: its defaults, and those that it has no use for.

use super::Case;
use super::Fallback::{self, Number, Word};
use super::Key::{self, *};
use crate::calc::Message;

/// The start of a value of `design`, an input, and what a blank then stands for.
const DEFAULTS: [(&str, Key, Fallback); 5] = [
    ("ibc", SeismicFactor, Number(0.7)),
    ("aashto", LiveSeismic, Number(0.5)),
    ("aashto", IncrementHeight, Number(1.0 / 3.0)),
    ("aashto", KeyThrust, Word("no")),
    ("ec7", IncrementHeight, Number(0.5)),
];

/// How people write the codes that have load factors.
const NAMES: [(&str, &[&str]); 2] = [("aashto", &["lrfd"]), ("ec7", &["eurocode7", "en1997", "ec7"])];

const OF_SAFETY_FACTORS: &[Key] = &[SeismicFactor, FsStatic, FsSeismic, FsBearing, QAllowSeismic];
const OF_AASHTO: &[Key] =
    &[BearingOn, SeismicCombination, QNominal, QNominalSeismic, ResistSliding, ResistPassive, ResistBearing];

impl Case {
    fn design(&self) -> &'static str {
        self.words(Design).first().copied().unwrap_or("allowable")
    }

    /// Whether the checks are made with load and resistance factors, and not with factors of safety.
    pub(crate) fn has_load_factors(&self) -> bool {
        !matches!(self.design(), "allowable" | "ibc")
    }

    /// What a blank stands for under this case's code.
    pub(crate) fn fallback(&self, key: Key) -> Fallback {
        // The rule has already reduced the earthquake.
        let is_reduced = key == SeismicFactor && self.words(KhRule) == ["displacement"];
        let own = DEFAULTS.iter().find(|(code, of, _)| *of == key && self.design().starts_with(code) && !is_reduced);
        own.map_or(key.input().fallback, |(.., fallback)| *fallback)
    }

    /// The basis would name a code above checks that are not that code's.
    pub(crate) fn code_not_applied(&self) -> Option<Message> {
        let named = self.text(Code).to_lowercase().replace([' ', '-'], "");
        let is_named = |(_, words): &&(&str, &[&str])| words.iter().any(|word| named.contains(word));
        let codes: Vec<&str> = NAMES.iter().filter(is_named).map(|(code, _)| *code).collect();
        let wanted = codes.first().filter(|_| !codes.iter().any(|code| self.design().starts_with(code)))?;
        let how = if self.has_load_factors() { "another code's factors" } else { "factors of safety" };
        let problem = format!("The basis names a code whose factors are not applied. The checks are made with {how}.");
        let hint =
            format!("To apply them, set design to {}.", wanted.replace("ec7", "ec7-da1, ec7-da2 or ec7-da2-star"));
        Some(self.locate(Code, Message::warning("code-not-applied", problem).hint(hint)))
    }

    /// The inputs that this case's code refuses, each list with the reason.
    pub(super) fn foreign_inputs(&self) -> Vec<(&'static [Key], &'static str)> {
        let lists: [(bool, &[Key], &str); 3] = [
            (
                self.has_load_factors(),
                OF_SAFETY_FACTORS,
                "that is for factors of safety, and this code has its own factors",
            ),
            (self.design() != "aashto", OF_AASHTO, "that is for design=aashto"),
            (
                self.design().starts_with("ec7"),
                &[EfpStatic, EfpPassive],
                "a report's pressure has no strength to factor",
            ),
        ];
        lists.into_iter().filter(|(applies, ..)| *applies).map(|(_, keys, why)| (keys, why)).collect()
    }
}
