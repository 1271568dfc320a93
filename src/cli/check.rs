//! `seiswall check`

use std::path::PathBuf;

use clap::Args;

use super::batch::{self, Report};
use super::look::Look;
use super::outputs::{Outputs, write_pair};
use super::selection::Selection;
use super::{Outcome, calc};
use crate::methods::Depth;
use crate::output::{Imprint, comments, json, pdf, render_review};
use crate::review::{Review, USUAL_TOLERANCE};

#[derive(Args)]
#[command(after_help = "Examples:
  seiswall check submittal.xlsx
  seiswall check submittal.xlsx -o review
  seiswall check theirs.xlsx Kae=@F59 Pae=@F62
  seiswall check phi=34 delta=17 kh=0.15 Kae=0.41
  seiswall check wall-calc.pdf")]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// Write a review memo and a comment log into this folder
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// The percentage within which a value that does not agree is close
    #[arg(long, value_name = "PERCENT", default_value_t = 100.0 * USUAL_TOLERANCE, value_parser = percentage)]
    tolerance: f64,
    /// Replace a comment log even if someone has written in it
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    look: Look,
}

fn percentage(text: &str) -> Result<f64, &'static str> {
    text.trim_end_matches('%')
        .trim()
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|percent| (0.0..=100.0).contains(percent))
        .ok_or("give a percentage from 0 to 100, such as 2")
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (files, mut request) = arguments.selection.resolve(true)?;
    request.for_review = true;
    let outputs = Outputs::plan(&files, arguments.output.as_deref(), arguments.force);
    Ok(batch::run(&files, arguments.json, |index, file| {
        let source = arguments.selection.read(file, &request)?;
        let depth = if arguments.output.is_some() { Depth::Package } else { Depth::Results };
        let all = source.each_case(depth, |calculation| Review::of(calculation, arguments.tolerance / 100.0))?;
        let (reviews, silent): (Vec<Review>, Vec<Review>) = all.into_iter().partition(|review| !review.is_empty());
        if reviews.is_empty() {
            return Err(source.locate(Review::nothing_stated(&silent).into()));
        }
        let mut report = Report {
            satisfactory: reviews.iter().chain(&silent).all(Review::is_satisfactory),
            messages: source.attachment_note().into_iter().collect(),
            ..Report::default()
        };
        for review in &reviews {
            if arguments.json {
                report.cases.push(json::reviewed_case(review, source.name()).to_string());
            } else {
                report.text +=
                    &format!("{}{}\n", calc::heading(&source, &review.calculation), comments::for_terminal(review));
            }
            let mut audits = source.placed(&review.calculation.case, review.formula_messages());
            // One formula may serve several cases.
            audits.retain(|audit| !report.messages.contains(audit));
            report.messages.extend(audits);
            report.messages.extend(source.placed(&review.calculation.case, review.engineering_messages()));
        }
        for review in &silent {
            let unchecked =
                crate::Message::warning("nothing-stated", "This case states no result, so nothing of it was checked.");
            report
                .messages
                .extend(source.placed(&review.calculation.case, [&unchecked].into_iter().chain(review.failures())));
        }
        if reviews.len() > 1 && !arguments.json {
            report.text += &format!("Over {} cases: {}\n", reviews.len(), comments::outcome(&reviews, &silent));
        }
        if arguments.output.is_some() {
            let (style, paths) = (arguments.look.style(file)?, outputs.paths(index, outputs.stem(index), "-review")?);
            let imprint = Imprint { style: &style, source: source.imprint(), date: arguments.look.date()? };
            let (memo, log) = render_review(&imprint, &reviews, &silent, source.attachment_note().is_some())?;
            report.messages.extend(source.locate(memo.warnings.into()).messages);
            let written = write_pair(paths, memo.bytes, log)?;
            report.text += if arguments.json { "" } else { &written };
            if files.len() > 1 {
                pdf::release_memory();
            }
        }
        Ok(report)
    }))
}
