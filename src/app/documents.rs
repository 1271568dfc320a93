//! The package and the memo, byte for byte as `report` and `check` write them.

use std::path::Path;

use serde::Deserialize;
use serde_json::json;

use super::job::{Job, no_case};
use super::review::{self, Reviews};
use super::{Answer, App, words};
use crate::calc::{Message, Refusal};
use crate::methods::Depth;
use crate::output::pdf::{self, Pdf};
use crate::output::{self, Extent, Package, VOLUME, files};
use crate::review::Review;
use crate::source::Source;

/// Where the documents are fetched from.
pub const FOLDER: &str = "documents/";

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Question {
    job: Job,
    cover: bool,
    /// The table of cases alone.
    summary: bool,
    /// The job's own case alone, as `--split` gives it.
    alone: bool,
    full: bool,
    brief: bool,
}

impl Question {
    fn extent(&self) -> Extent {
        match self {
            Self { summary: false, full: true, .. } => Extent::Full,
            Self { summary: false, alone: false, brief: true, .. } => Extent::Brief,
            _ => Extent::Needed,
        }
    }
}

pub fn package(app: &App, question: &Question) -> Answer {
    let mut source = question.job.read(app, &question.job.request(app)?)?;
    let (mut name, mut part) = (stem(&source), None);
    if question.alone && source.cases.len() > 1 {
        let case = question.job.case.and_then(|index| source.cases.get(index)).ok_or_else(no_case)?.clone();
        (name, part) = (format!("{name}-{}", files::name_part(&case.name)), Some(String::new()));
        source.cases = vec![case];
    }
    let is_too_long = source.cases.len() > VOLUME && !question.summary;
    let summary_only = question.summary || is_too_long;
    let calculations = source.each_case(if summary_only { Depth::Results } else { Depth::Package }, Ok)?;
    if calculations.is_empty() {
        return Err(no_case().into());
    }
    let (imprint, cover) = (&app.imprint(&source)?, question.cover && !summary_only);
    let mut rendered = output::render(&Package {
        imprint,
        name: &name,
        calculations: &calculations,
        cover,
        extent: question.extent(),
        summary_only,
        part,
    });
    if let Some((pdf, _)) = rendered.as_mut().ok().filter(|_| is_too_long) {
        let text = format!("There are more than {VOLUME} cases, so this is their summary.");
        pdf.warnings.push(Message::note("summary-only", text).hint("Choose one case for its working."));
    }
    keep(app, &format!("{name}-calc"), rendered)
}

pub fn memo(app: &App, question: &review::Question) -> Answer {
    let source = question.read(app)?;
    let Reviews { stating, silent } = question.reviews(&source, Depth::Package)?;
    if stating.is_empty() {
        return Err(Review::nothing_stated(&silent).into());
    }
    let rendered = output::render_review(&app.imprint(&source)?, &stating, &silent, source.attachment_note().is_some());
    keep(app, &format!("{}-review", stem(&source)), rendered)
}

fn stem(source: &Source) -> String {
    Path::new(source.name().unwrap_or("wall")).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn keep(app: &App, stem: &str, rendered: Result<(Pdf, Vec<u8>), Refusal>) -> Answer {
    pdf::release_memory();
    let (pdf, xlsx) = rendered?;
    let link = |extension: &str, bytes: Vec<u8>| {
        let name = format!("{stem}.{extension}");
        json!({"address": format!("{FOLDER}{}", app.store.keep_document(&name, bytes)), "name": name})
    };
    Ok(json!({"pdf": link("pdf", pdf.bytes), "xlsx": link("xlsx", xlsx), "messages": words::messages(&pdf.warnings)}))
}
