//! What was read from one file, and how messages are placed in it.

use crate::calc::{Message, Refusal};
use crate::case::Case;
use crate::input::Workbook;

/// The cases of one file, or of the command line.
pub struct Source {
    pub workbook: Option<Workbook>,
    pub cases: Vec<Case>,
}

impl Source {
    pub fn name(&self) -> Option<&str> {
        self.workbook.as_ref().map(|workbook| workbook.name.as_str())
    }

    pub fn imprint(&self) -> Option<(&str, &str)> {
        self.workbook.as_ref().map(|workbook| (workbook.name.as_str(), workbook.sha256.as_str()))
    }

    pub fn locate(&self, refusal: Refusal) -> Refusal {
        self.name().into_iter().fold(refusal, Refusal::within)
    }

    /// The messages of a case, each placed in its file and, if there are several, its case.
    pub fn placed<'a>(&self, case: &Case, messages: impl IntoIterator<Item = &'a Message>) -> Vec<Message> {
        let place = |message: &Message| {
            let in_case = if self.cases.len() > 1 && message.place.is_none() {
                message.clone().within(&case.name)
            } else {
                message.clone()
            };
            self.name().into_iter().fold(in_case, Message::within)
        };
        messages.into_iter().map(place).collect()
    }

    /// Says that it is the attachment of a PDF that was read.
    pub fn attachment_note(&self) -> Option<Message> {
        let workbook = self.workbook.as_ref().filter(|workbook| workbook.attached)?;
        Some(
            Message::note(
                "attachment-read",
                "It is the workbook attached to the PDF that was read, not the printed pages.",
            )
            .at(&workbook.name),
        )
    }
}
