//! What was read from one file, and how messages are placed in it.

use std::sync::Arc;

use rayon::prelude::*;

use crate::Calculation;
use crate::calc::{Message, Refusal};
use crate::case::{Case, Draft};
use crate::input::{self, Request, Workbook};
use crate::methods::{self, Depth};

/// The drafts of each sheet that holds a wall, or why there are none.
pub type Drafts = Result<Vec<Vec<Draft>>, Refusal>;

/// The cases of one file, or of typed pairs alone.
pub struct Source {
    pub workbook: Option<Arc<Workbook>>,
    pub cases: Vec<Case>,
}

impl Source {
    pub fn drafts(workbook: Option<&Workbook>, request: &Request) -> Drafts {
        workbook.map_or_else(|| Ok(vec![vec![input::typed_draft(request)]]), |workbook| workbook.drafts(request))
    }

    /// The cases that are `wanted` by name, or all if none is.
    pub fn of(workbook: Option<Arc<Workbook>>, sheets: Drafts, wanted: &[String]) -> Result<Self, Refusal> {
        let source = Self { workbook, cases: Vec::new() };
        let sheets =
            sheets.and_then(|sheets| if wanted.is_empty() { Ok(sheets) } else { Ok(vec![chosen(sheets, wanted)?]) });
        let mut cases = sheets.and_then(input::finish).map_err(|refusal| source.locate(refusal))?;
        // One sign of a pair may have been asked for by its full name.
        cases.retain(|case| wanted.is_empty() || wanted.iter().any(|name| names(name, &case.name)));
        Ok(Self { cases, ..source })
    }

    /// Something of each case, on all cores if there are many.
    pub fn each_case<T: Send>(
        &self,
        depth: Depth,
        of: impl Fn(Calculation) -> Result<T, Refusal> + Sync,
    ) -> Result<Vec<T>, Refusal> {
        let one = |case| {
            methods::calculate(case, depth).and_then(&of).map_err(|refusal| self.placed(case, &refusal.messages))
        };
        let outcomes: Vec<_> = if self.cases.len() > 2 {
            self.cases.par_iter().map(one).collect()
        } else {
            self.cases.iter().map(one).collect()
        };
        Refusal::unless_empty(
            outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).flatten().cloned().collect(),
        )?;
        Ok(outcomes.into_iter().flatten().collect())
    }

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

/// The drafts that are `wanted` by name. The others are not validated, so a fault in one of them is no obstacle.
pub fn chosen(sheets: Vec<Vec<Draft>>, wanted: &[String]) -> Result<Vec<Draft>, Refusal> {
    let mut drafts: Vec<_> = sheets.into_iter().flatten().collect();
    let matches = |name: &str, draft: &Draft| names(name, draft.title()) || names(draft.title(), name);
    if let Some(unknown) = wanted.iter().find(|name| !drafts.iter().any(|draft| matches(name, draft))) {
        let known: Vec<&str> = drafts.iter().take(12).map(Draft::title).collect();
        let more = if drafts.len() > known.len() { ", …" } else { "" };
        return Err(Message::error("no-such-case", format!("There is no case \"{unknown}\"."))
            .hint(format!("The cases are: {}{more}.", known.join(", ")))
            .into());
    }
    drafts.retain(|draft| wanted.is_empty() || wanted.iter().any(|name| matches(name, draft)));
    Ok(drafts)
}

/// Whether a name is that of a case, or of the pair of signs that the case is one of.
fn names(name: &str, case: &str) -> bool {
    let [name, case] = [name, case].map(|text| text.trim().to_lowercase().replace('−', "-"));
    case.strip_prefix(&name).is_some_and(|rest| {
        rest.is_empty() || [", kv +", ", kv -", ", +kv", ", -kv"].iter().any(|sign| rest.starts_with(sign))
    })
}
