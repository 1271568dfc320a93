//! What the program has to say: a place, a problem and a hint.

use std::fmt;

/// How much a [`Message`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Worth knowing.
    Note,
    /// A checker would raise it.
    Warning,
    /// The answer is no, or there is none.
    Error,
}

impl Level {
    /// `note`, `warning` or `error`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// A note, warning or error.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Message {
    /// How much it matters.
    pub level: Level,
    /// A stable name, such as `near-limit`.
    pub code: &'static str,
    /// The file and cell, if it concerns one.
    pub place: Option<String>,
    /// The problem.
    pub text: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// It concerns the earthquake alone, and is not shown for a wall that has none.
    pub(crate) is_seismic: bool,
    /// The key of the input that it concerns, so that a form can show it there.
    pub(crate) input: Option<&'static str>,
    /// The hint is about the wall and not the program, so a package prints it.
    pub(crate) is_advice: bool,
}

impl Message {
    pub(crate) fn new(level: Level, code: &'static str, text: impl Into<String>) -> Self {
        Self {
            level,
            code,
            place: None,
            text: text.into(),
            hint: None,
            is_seismic: false,
            input: None,
            is_advice: false,
        }
    }

    pub(crate) fn note(code: &'static str, text: impl Into<String>) -> Self {
        Self::new(Level::Note, code, text)
    }

    pub(crate) fn warning(code: &'static str, text: impl Into<String>) -> Self {
        Self::new(Level::Warning, code, text)
    }

    pub(crate) fn error(code: &'static str, text: impl Into<String>) -> Self {
        Self::new(Level::Error, code, text)
    }

    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.place = Some(place.to_string());
        self
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// A hint that a checker should read too.
    pub(crate) fn advice(self, advice: impl Into<String>) -> Self {
        Self { is_advice: true, ..self.hint(advice) }
    }

    pub(crate) fn seismic(self) -> Self {
        Self { is_seismic: true, ..self }
    }

    pub(crate) fn about(self, input: &'static str) -> Self {
        Self { input: Some(input), ..self }
    }

    /// Puts the name of a file or case before the place.
    pub(crate) fn within(mut self, outer: &str) -> Self {
        self.place = Some(self.place.map_or_else(|| outer.to_owned(), |place| format!("{outer}, {place}")));
        self
    }

    /// The problem and the hint as one paragraph.
    pub(crate) fn paragraph(&self) -> String {
        self.hint.as_ref().map_or_else(|| self.text.clone(), |hint| format!("{} {hint}", self.text))
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: ", self.level.key(), self.code)?;
        if let Some(place) = &self.place {
            write!(f, "{place}: ")?;
        }
        f.write_str(&self.text)?;
        self.hint.as_ref().map_or(Ok(()), |hint| write!(f, "\n  hint: {hint}"))
    }
}

/// Why nothing could be done: every fault that was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// At least one of them is an error.
    pub messages: Vec<Message>,
}

impl Refusal {
    pub(crate) fn within(self, outer: &str) -> Self {
        self.messages.into_iter().map(|message| message.within(outer)).collect::<Vec<_>>().into()
    }

    /// `Ok` if there are no faults.
    pub(crate) fn unless_empty(faults: Vec<Message>) -> Result<(), Self> {
        if faults.is_empty() { Ok(()) } else { Err(faults.into()) }
    }
}

impl From<Message> for Refusal {
    fn from(message: Message) -> Self {
        vec![message].into()
    }
}

impl From<Vec<Message>> for Refusal {
    fn from(mut messages: Vec<Message>) -> Self {
        // A fault above a table is met once for each of its cases.
        let mut seen = std::collections::HashSet::new();
        messages.retain(|message| seen.insert(Message { input: None, ..message.clone() }));
        Self { messages }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.messages.iter().map(Message::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for Refusal {}

/// The name that a misspelt one was meant for, if any is near: a slip or two away, or with the same start.
fn nearest<'a>(word: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let near = |name: &'a str| {
        let lower = name.to_lowercase();
        let (slips, shorter) = (strsim::damerau_levenshtein(&word, &lower), word.len().min(lower.len()));
        let cut_short = shorter >= 4 && (lower.starts_with(&word) || word.starts_with(&lower));
        (cut_short || slips <= (shorter + 1) / 4).then_some((slips, name))
    };
    names.into_iter().filter_map(near).min_by_key(|(slips, _)| *slips).map(|(_, name)| name)
}

/// The question with which a hint starts, or nothing if no name is near.
pub fn did_you_mean<'a>(word: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    nearest(word, names).map(|name| format!("Did you mean {name}? ")).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_near_name_is_suggested() {
        let nearest = |word| super::nearest(word, ["phi", "height", "surcharge", "slope", "toe", "r", "base_width"]);
        for (word, meant) in [("pih", "phi"), ("HEIGTH", "height"), ("surch", "surcharge"), ("basewidth", "base_width")]
        {
            assert_eq!(nearest(word), Some(meant));
        }
        for word in ["rebar", "z", "weepholes", "span", "cover"] {
            assert_eq!(nearest(word), None, "{word}");
        }
    }
}
