//! One printer for each target. None of them knows any single method.

pub mod cases;
pub mod changes;
pub mod comments;
pub mod drawing;
mod extent;
pub mod files;
pub mod json;
pub mod notation;
pub mod pdf;
pub mod study;
pub mod style;
pub mod templates;
pub mod terminal;
pub mod xlsx;

use std::sync::OnceLock;

use crate::Calculation;
use crate::calc::{Message, Refusal};
use crate::case::{Case, Key};
use crate::review::Review;
pub use extent::{Extent, Printed};
use style::Style;

const TITLE: &str = "Seismic earth pressure on a retaining wall";
/// The most cases in one PDF.
pub const VOLUME: usize = 100;
pub const PROGRAM: &str = concat!("seiswall ", env!("CARGO_PKG_VERSION"));

/// What every document says about where it came from.
pub struct Imprint<'a> {
    pub style: &'a Style,
    /// The input's name and SHA-256; `None` if all was typed.
    pub source: Option<(&'a str, &'a str)>,
    /// For a case that gives no date of its own.
    pub date: jiff::civil::Date,
}

/// What goes into one PDF and its workbook.
pub struct Package<'a> {
    pub imprint: &'a Imprint<'a>,
    /// The stem of its files.
    pub name: &'a str,
    pub calculations: &'a [Calculation],
    pub cover: bool,
    pub extent: Extent,
    /// Only the table of cases.
    pub summary_only: bool,
    /// Set if the job has other packages: "Volume 2 of 3", or empty for a case of its own.
    pub part: Option<String>,
}

/// The title of a package of these cases.
fn title(calculations: &[Calculation]) -> &'static str {
    match calculations.iter().filter(|calculation| calculation.case.is_static()).count() {
        0 => TITLE,
        count if count == calculations.len() => "Static earth pressure on a retaining wall",
        _ => "Static and seismic earth pressure on a retaining wall",
    }
}

pub fn default_date() -> Result<jiff::civil::Date, Message> {
    let Some(epoch) = std::env::var("SOURCE_DATE_EPOCH").ok().filter(|epoch| !epoch.is_empty()) else {
        return Ok(jiff::ZonedDateTime::now().date());
    };
    let moment = epoch.trim().parse().ok().and_then(|seconds| jiff::Timestamp::from_second(seconds).ok());
    moment.map(|moment| moment.to_zoned_datetime(jiff::tz::TimeZone::UTC).date()).ok_or_else(|| {
        Message::error("bad-date", "SOURCE_DATE_EPOCH is not a number of seconds.").hint("Unset it, or give --date.")
    })
}

/// The PDF and the workbook, which is also attached to it. The two are made side by side.
pub fn render(package: &Package) -> Result<(pdf::Pdf, Vec<u8>), Refusal> {
    let cell = OnceLock::new();
    let workbook = || cell.get_or_init(|| xlsx::package(package)).clone();
    let pdf = std::thread::scope(|scope| {
        scope.spawn(workbook);
        pdf::package(package, &|| workbook().ok())
    });
    let workbook = workbook()?;
    let mut pdf = pdf?;
    pdf.warnings.extend(outdated_templates(package));
    Ok((pdf, workbook))
}

/// Once for each file of a firm's prose that may misstate the basis of some case.
fn outdated_templates(package: &Package) -> Vec<Message> {
    let templates = &package.imprint.style.templates;
    let mut warnings: Vec<Message> = Vec::new();
    for calculation in package.calculations.iter().filter(|_| templates.is_custom() && !package.summary_only) {
        for prose in &calculation.sheet.basis {
            let warning = templates.overlooks(&prose.clone().with("static", calculation.case.is_static()));
            warnings.extend(warning.filter(|warning| warnings.iter().all(|other| other.place != warning.place)));
        }
    }
    warnings
}

/// The memo and its comment log. The `silent` cases state no result; `attached` says that a PDF's workbook was read.
pub fn render_review(
    imprint: &Imprint,
    reviews: &[Review],
    silent: &[Review],
    attached: bool,
) -> Result<(pdf::Pdf, Vec<u8>), Refusal> {
    let log = comments::comments(reviews, silent, &imprint.style.templates)?;
    let memo = pdf::memo(imprint, reviews, silent, &log, attached)?;
    Ok((memo, xlsx::comment_log(imprint, &reviews[0].calculation.case, &log)?))
}

impl Imprint<'_> {
    /// An item of the title block. Only the firm and the date have a default: a name is never filled in.
    pub fn title_item(&self, case: &Case, key: Key) -> String {
        match (case.text(key), key) {
            ("", Key::Firm) => self.style.firm.clone(),
            ("", Key::CalcDate) => self.date.to_string(),
            (text, _) => text.to_owned(),
        }
    }

    /// The date for a file's properties. It is the workbook's if that can be read, so that the bytes do not change from day to day.
    pub fn file_date(&self, case: Option<&Case>) -> jiff::civil::Date {
        let Some(written) = case.map(|case| case.text(Key::CalcDate)).filter(|written| !written.is_empty()) else {
            return self.date;
        };
        let year = || {
            written
                .split(|c: char| !c.is_ascii_digit())
                .filter_map(|run| run.parse().ok())
                .find(|year| (1900..=2999).contains(year))
        };
        written
            .parse::<jiff::civil::Date>()
            .ok()
            .filter(|date| date.year() >= 1900)
            .unwrap_or_else(|| jiff::civil::date(year().unwrap_or(2000), 1, 1))
    }

    pub fn provenance(&self) -> String {
        match self.source {
            Some((name, sha256)) => format!("{PROGRAM} · {name} · SHA-256 {sha256}"),
            None => format!("{PROGRAM} · inputs given directly, not in a workbook"),
        }
    }
}
