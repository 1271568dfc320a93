//! `seiswall report`

use std::path::{Path, PathBuf};

use clap::Args;

use super::batch::{self, Report};
use super::look::Look;
use super::outputs::{Outputs, write_pair};
use super::selection::Selection;
use super::{Outcome, Status, calc, watch};
use crate::Calculation;
use crate::calc::{Message, Refusal};
use crate::input::Request;
use crate::methods::Depth;
use crate::output::{self, Extent, Imprint, Package, VOLUME, pdf};

/// Past this many cases only the summary is written, unless they are split.
const MOST_IN_VOLUMES: usize = 500;

#[derive(Args)]
#[command(after_help = "Examples:
  seiswall report wall.xlsx
  seiswall report wall.xlsx kh=0.2 -o out --open
  seiswall report wall.xlsx --full
  seiswall report schedule.xlsx --brief
  seiswall report schedule.xlsx --split
  seiswall report jobs \"old/*.xls\" -o out
  seiswall report theirs.xlsx phi=@Data!F12 kv=0")]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// The folder to write into [default: beside each input]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Write a package for each case
    #[arg(long)]
    split: bool,
    /// Write the table of cases alone
    #[arg(long, conflicts_with_all = ["split", "cover"])]
    summary: bool,
    /// Print every step, and not only those that the summary rests on
    #[arg(long, conflicts_with = "summary")]
    full: bool,
    /// Work the governing case alone, and give each of the others one sheet of results
    #[arg(long, conflicts_with_all = ["full", "summary", "split"])]
    brief: bool,
    /// Add a cover and contents to a package of one case
    #[arg(long)]
    cover: bool,
    /// Replace a -calc.xlsx even if someone has edited it
    #[arg(long)]
    force: bool,
    /// Open the PDF when it is written
    #[arg(long)]
    open: bool,
    /// Write again each time the workbook is saved, until Ctrl+C
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    look: Look,
}

impl Arguments {
    fn extent(&self) -> Extent {
        match (self.full, self.brief) {
            (true, _) => Extent::Full,
            (_, true) => Extent::Brief,
            _ => Extent::Needed,
        }
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    pdf::warm_up();
    let (files, request) = arguments.selection.resolve(false)?;
    if !arguments.watch {
        return Ok(build(arguments, &files, &request, arguments.open));
    }
    let watched: Vec<PathBuf> = files.iter().flatten().chain(&arguments.selection.map).cloned().collect();
    let mut open = arguments.open;
    watch::run(&watched, || {
        // The map may be what was saved.
        let request = arguments.selection.resolve(false).map_or_else(|_| request.clone(), |(_, request)| request);
        open &= build(arguments, &files, &request, open) == Status::CouldNotRun;
        pdf::release_memory();
    })
}

fn build(arguments: &Arguments, files: &[Option<PathBuf>], request: &Request, open: bool) -> Status {
    let outputs = Outputs::plan(files, arguments.output.as_deref(), arguments.force);
    batch::run(files, false, |index, file| {
        one_file(arguments, &outputs, index, file, request, (open && index < 5, files.len() > 1))
    })
}

fn one_file(
    arguments: &Arguments,
    outputs: &Outputs,
    index: usize,
    file: Option<&Path>,
    request: &Request,
    (mut open, one_of_many): (bool, bool),
) -> Result<Report, Refusal> {
    let source = arguments.selection.read(file, request)?;
    let style = arguments.look.style(file)?;
    let imprint = Imprint { style: &style, source: source.imprint(), date: arguments.look.date()? };
    let count = source.cases.len();
    let summary_only = arguments.summary || (!arguments.split && count > MOST_IN_VOLUMES);
    let calculations = source.each_case(if summary_only { Depth::Results } else { Depth::Package }, Ok)?;
    let mut report = calc::overview(&source, &calculations, false, |_| Ok(String::new()))?;

    let (stem, ending) = outputs.package_name(index);
    // Each package's stem, cases, whether it is the table alone, and its place among volumes.
    let mut plan: Vec<(String, &[Calculation], bool, Option<String>)> = Vec::new();
    if arguments.split && count > 1 {
        plan.extend(
            calculations
                .chunks(1)
                .map(|one| (outputs.stem_for_part(index, &one[0].case.name), one, false, Some(String::new()))),
        );
    } else {
        plan.push((stem.to_owned(), &calculations, summary_only || count > VOLUME, None));
        if count > VOLUME && !summary_only {
            let volumes = count.div_ceil(VOLUME);
            plan.extend((1..).zip(calculations.chunks(VOLUME)).map(|(number, cases)| {
                (
                    outputs.stem_for_part(index, &format!("vol{number}")),
                    cases,
                    false,
                    Some(format!("Volume {number} of {volumes}")),
                )
            }));
        }
        if count > VOLUME && !arguments.summary {
            let what = if summary_only {
                "only their summary was written".to_owned()
            } else {
                format!("they were written as a summary and {} volumes", plan.len() - 1)
            };
            report.text += &format!(
                "There are more than {VOLUME} cases, so {what}. --case NAME gives the package of one, and --split of each.\n"
            );
        }
    }
    let paths: Vec<_> = plan.iter().map(|(stem, ..)| outputs.paths(index, stem, &ending)).collect::<Result<_, _>>()?;
    let several = plan.len() > 1;
    for ((stem, calculations, summary_only, part), paths) in plan.into_iter().zip(paths) {
        let package = Package {
            imprint: &imprint,
            name: &stem,
            calculations,
            cover: arguments.cover,
            extent: arguments.extent(),
            summary_only,
            part,
        };
        let (pdf, xlsx) = output::render(&package)?;
        report.messages.extend(source.locate(pdf.warnings.into()).messages);
        report.text += &write_pair(paths.clone(), pdf.bytes, xlsx)?;
        if std::mem::take(&mut open)
            && let Err(error) = opener::open(&paths[0])
        {
            report.messages.push(
                Message::warning("cannot-open", format!("No viewer could be started: {error}."))
                    .at(paths[0].display())
                    .hint("Open the file yourself."),
            );
        }
        if several || one_of_many {
            pdf::release_memory();
        }
    }
    if !(summary_only || arguments.full || one_of_many) {
        report.text += "The package works what its summary rests on; --full prints every step.\n";
    }
    Ok(report)
}
