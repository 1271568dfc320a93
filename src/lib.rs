//! Static and seismic earth pressures on retaining walls, with every step shown.
//!
//! [`read`] or [`cases`] gives validated cases, [`calculate`] works one out, [`review`] audits the results that it
//! states, and [`render`] makes the calculation package. Whatever cannot be done is a [`Refusal`], never a number.
//!
//! ```
//! # fn main() -> Result<(), seiswall::Refusal> {
//! // Example 11.1 of Kramer (1996), with a thrust as a submittal might state it.
//! let cases = seiswall::cases(&["units=si", "phi=34", "delta=17", "kh=0.15", "kv=0.075", "gamma=17.2656", "height=5", "Pae=78.2"])?;
//! let calculation = seiswall::calculate(&cases[0])?;
//! assert!((calculation.value("Pae").unwrap() - 72.3).abs() < 0.05);
//!
//! let review = seiswall::review(&cases[0])?;
//! assert_eq!(review.findings()[0].verdict, seiswall::Verdict::Differs);
//!
//! let package = seiswall::render("wall", &[calculation])?;
//! assert!(package.pdf.starts_with(b"%PDF"));
//! # Ok(())
//! # }
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod app;
mod calc;
mod calculation;
mod case;
mod cli;
mod input;
mod methods;
mod output;
mod review;
mod source;
mod study;

use std::path::Path;

pub use calc::{CheckStatus, Level, Message, Refusal, Units};
pub use calculation::{Calculation, Outcome};
pub use case::Case;
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use review::{Cause, Finding, Review, Verdict};

fn request(pairs: &[&str]) -> Result<input::Request, Refusal> {
    let pair = |text: &&str| {
        input::Pair::parse(text)
            .ok_or_else(|| Message::error("unknown-key", format!("\"{text}\" is not a pair.")).hint("Write KEY=VALUE."))
    };
    let pairs = pairs.iter().map(pair).collect::<Result<_, _>>()?;
    Ok(input::Request { pairs, with_results: true, textbook: Some(review::textbook), ..Default::default() })
}

/// The cases of a workbook, or of the one attached to a package.
///
/// `pairs` are as on the command line: `KEY=VALUE`, `KEY=@Sheet!B7` or `KEY=none`.
/// A key that is no input states a result, for [`review`].
pub fn read(path: impl AsRef<Path>, pairs: &[&str]) -> Result<Vec<Case>, Refusal> {
    input::Workbook::open(path.as_ref())?.cases(&request(pairs)?)
}

/// The case that pairs alone describe; two, if they call for both signs of kv.
pub fn cases(pairs: &[&str]) -> Result<Vec<Case>, Refusal> {
    input::finish(vec![vec![input::typed_draft(&request(pairs)?)]])
}

/// Works a case out. A case with no wedge or a failed check is still a [`Calculation`]: see [`Calculation::is_satisfactory`].
pub fn calculate(case: &Case) -> Result<Calculation, Refusal> {
    let calculation = methods::calculate(case, methods::Depth::Package)?;
    review::admit_keys(&calculation).map(|()| calculation)
}

/// Audits the results that a case states. It is refused if the case states none.
pub fn review(case: &Case) -> Result<Review, Refusal> {
    let review = Review::of(calculate(case)?, review::USUAL_TOLERANCE)?;
    if review.is_empty() { Err(Review::nothing_stated(&[review]).into()) } else { Ok(review) }
}

/// A calculation package and its filled workbook.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rendered {
    /// PDF/A-3b, with the workbook attached.
    pub pdf: Vec<u8>,
    /// With live formulas.
    pub xlsx: Vec<u8>,
    /// About characters that no font has.
    pub messages: Vec<Message>,
}

/// Makes the package of one or more cases. `name` is the stem of the attached workbook's name.
///
/// A case with no `calc_date` takes that of `SOURCE_DATE_EPOCH`, or else today's.
pub fn render(name: &str, calculations: &[Calculation]) -> Result<Rendered, Refusal> {
    if calculations.is_empty() {
        return Err(Message::error("no-wall", "There is no case to render.")
            .hint("Give at least one calculation.")
            .into());
    }
    let style = output::style::Style::default();
    let imprint = output::Imprint { style: &style, source: None, date: output::default_date()? };
    let rendered = output::render(&output::Package {
        imprint: &imprint,
        name,
        calculations,
        cover: false,
        extent: output::Extent::default(),
        summary_only: false,
        part: None,
    });
    output::pdf::release_memory();
    rendered.map(|(pdf, xlsx)| Rendered { pdf: pdf.bytes, xlsx, messages: pdf.warnings })
}

#[cfg(test)]
mod tests;
