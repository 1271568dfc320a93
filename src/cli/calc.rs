//! `seiswall calc`

use clap::Args;

use super::Outcome;
use super::batch::{self, Report};
use super::selection::Selection;
use crate::Calculation;
use crate::calc::Refusal;
use crate::methods::Depth;
use crate::output::{json, terminal};
use crate::source::Source;

/// Up to this many cases are shown in full.
const MOST_IN_FULL: usize = 4;

#[derive(Args)]
#[command(after_help = "Examples:
  seiswall calc wall.xlsx
  seiswall calc wall.xlsx kh=0.2 --steps
  seiswall calc units=si phi=35 delta=17.5 kh=0.2 gamma=18 height=6 --json")]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// Print JSON, with the values unrounded
    #[arg(long)]
    json: bool,
    /// Show every step: the formula, the numbers and the result
    #[arg(long, conflicts_with = "json")]
    steps: bool,
}

pub fn heading(source: &Source, calculation: &Calculation) -> String {
    let file = source.name().map(|name| format!("{name}: ")).unwrap_or_default();
    format!("{file}{} ({} units)\n\n", calculation.case.name, calculation.case.units.key().to_uppercase())
}

/// What was read and the headline results: in full for a few cases, as a table for more. `more` adds to each case in full.
pub fn overview(
    source: &Source,
    calculations: &[Calculation],
    in_full: bool,
    more: impl Fn(&Calculation) -> Result<String, Refusal>,
) -> Result<Report, Refusal> {
    let calculations = &*Calculation::all_shown(calculations);
    let mut report =
        Report { satisfactory: calculations.iter().all(Calculation::is_satisfactory), ..Report::default() };
    let in_full = in_full || calculations.len() <= MOST_IN_FULL;
    for calculation in calculations.iter().take(if in_full { usize::MAX } else { 1 }) {
        report.text += &format!("{}{}\n", heading(source, calculation), terminal::inputs(calculation));
        report.text += &if in_full {
            format!("{}{}\n", more(calculation)?, terminal::headline(calculation))
        } else {
            "The other cases are read alike; --case NAME shows one in full.\n\n".to_owned()
        };
    }
    if calculations.len() > 1 {
        report.text += &format!("{}\n", terminal::table_of_cases(calculations));
    }
    report.messages = source
        .attachment_note()
        .into_iter()
        .chain(calculations.iter().flat_map(|calculation| source.placed(&calculation.case, calculation.messages())))
        .collect();
    Ok(report)
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (files, request) = arguments.selection.resolve(false)?;
    Ok(batch::run(&files, arguments.json, |_, file| {
        let source = arguments.selection.read(file, &request)?;
        if arguments.json {
            let of = |calculation: Calculation| {
                Ok((
                    json::case(&calculation, source.name()).to_string(),
                    source.placed(&calculation.case, calculation.messages()),
                    calculation.is_satisfactory(),
                ))
            };
            let mut report = Report {
                satisfactory: true,
                messages: source.attachment_note().into_iter().collect(),
                ..Report::default()
            };
            for (case, messages, satisfactory) in source.each_case(Depth::Results, of)? {
                report.cases.push(case);
                report.messages.extend(messages);
                report.satisfactory &= satisfactory;
            }
            return Ok(report);
        }
        // The package's tables decide which steps are numbered.
        let calculations = source.each_case(if arguments.steps { Depth::Package } else { Depth::Results }, Ok)?;
        overview(&source, &calculations, arguments.steps, |calculation| {
            Ok(if arguments.steps { terminal::steps(calculation)? } else { terminal::details(calculation) } + "\n")
        })
    }))
}
