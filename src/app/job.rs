//! What the page is working on. It is what a command would be given: a file, and pairs.

use std::sync::Arc;

use serde::Deserialize;

use super::App;
use super::records::Suite;
use crate::Calculation;
use crate::calc::{Message, Refusal};
use crate::input::{Pair, Request, Workbook};
use crate::methods::{self, Depth};
use crate::source::{Drafts, Source};

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Job {
    /// The id of a dropped workbook.
    pub file: Option<String>,
    pub pairs: Vec<(String, String)>,
    /// Read this sheet alone.
    sheet: Option<String>,
    records: Suite,
    /// The position of the case that is looked at.
    pub case: Option<usize>,
}

pub fn pairs(typed: &[(String, String)]) -> Vec<Pair> {
    typed.iter().map(|(key, value)| Pair { key: key.clone(), value: value.trim().to_owned() }).collect()
}

impl Job {
    /// Enough to read the workbook by.
    pub fn request_without_records(&self) -> Request {
        let (pairs, sheet) = (pairs(&self.pairs), self.sheet.clone());
        Request { pairs, sheet, textbook: Some(crate::review::textbook), ..Request::default() }
    }

    pub fn request(&self, app: &App) -> Result<Request, Refusal> {
        Ok(Request { records: self.records.read(&app.store)?, ..self.request_without_records() })
    }

    pub fn workbook(&self, app: &App) -> Result<Option<Arc<Workbook>>, Message> {
        self.file.as_deref().map(|id| app.store.workbook(id)).transpose()
    }

    pub fn drafts(&self, app: &App, request: &Request) -> Result<Drafts, Message> {
        Ok(Source::drafts(self.workbook(app)?.as_deref(), request))
    }

    pub fn validate(&self, app: &App, drafts: Drafts) -> Result<Source, Refusal> {
        Source::of(self.workbook(app)?, drafts, &[])
    }

    pub fn read(&self, app: &App, request: &Request) -> Result<Source, Refusal> {
        self.validate(app, self.drafts(app, request)?)
    }

    /// The case that is looked at, or else the first, as the package shows it.
    pub fn calculation(&self, app: &App) -> Result<Calculation, Refusal> {
        let source = self.read(app, &self.request(app)?)?;
        let case = self.case.and_then(|index| source.cases.get(index)).or(source.cases.first()).ok_or_else(no_case)?;
        Ok(methods::calculate(case, Depth::Package)?.shown().into_owned())
    }
}

pub fn no_case() -> Message {
    Message::error("no-wall", "There is no case.").hint("Fill in a row of the table, and drop the file again.")
}
