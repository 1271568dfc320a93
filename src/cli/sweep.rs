//! `seiswall sweep`

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::Args;

use super::look::Look;
use super::outputs::{Outputs, write_pair};
use super::selection::Selection;
use super::{Outcome, Status, print, tell};
use crate::calc::{Message, Refusal};
use crate::input::{self, Pair, Workbook};
use crate::output::{Imprint, pdf, study as view, xlsx};
use crate::study::{Axis, Study};

#[derive(Args)]
#[command(after_help = "Examples:
  seiswall sweep wall.xlsx --vary kh=0:0.4:0.02
  seiswall sweep wall.xlsx --vary kh=0:0.4:0.02 --vary phi=30:40:5 --result Pae -o out
  seiswall sweep phi=34 delta=17 --vary kh=0:0.6:0.05 --result Kae,Kpe --csv")]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// An input and its range; give it once or twice
    #[arg(long, value_name = "KEY=FROM:TO:STEP", required = true)]
    vary: Vec<String>,
    /// The results to show, between commas [default: the chief ones of the case]
    #[arg(long, value_name = "KEY", value_delimiter = ',', visible_alias = "show")]
    result: Vec<String>,
    /// Write NAME-sweep.pdf and NAME-sweep.xlsx into this folder
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Print CSV, with the values unrounded: UTF-8, with a byte order mark for Excel
    #[arg(long)]
    csv: bool,
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Replace a -sweep.xlsx even if someone has edited it
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    look: Look,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (files, mut request) = arguments.selection.resolve(false)?;
    // `--vary a=… b=…` leaves the second range among the pairs.
    let is_range = |pair: &mut Pair| {
        pair.value.matches(':').count() == 2
            && crate::case::Key::named(&pair.key).is_some_and(|key| key.is_number())
            && !pair.value.contains(char::is_alphabetic)
    };
    let more: Vec<String> =
        request.pairs.extract_if(.., is_range).map(|pair| format!("{}={}", pair.key, pair.value)).collect();
    let axes = arguments.vary.iter().chain(&more).map(|text| Axis::parse(text)).collect::<Result<Vec<_>, _>>()?;
    // What is varied needs no value of its own, and is in no doubt.
    request.pairs.extend(axes.iter().map(|axis| Pair { key: axis.key.name().to_owned(), value: "none".to_owned() }));
    let [file] = files.as_slice() else {
        return Err(Message::error("too-many-files", "A study is of one workbook.").hint("Name one file.").into());
    };
    let workbook = file.as_deref().map(Workbook::open).transpose()?;
    let locate = |refusal: Refusal| workbook.iter().fold(refusal, |refusal, workbook| refusal.within(&workbook.name));
    let sheets = workbook
        .as_ref()
        .map_or_else(|| Ok(vec![vec![input::typed_draft(&request)]]), |workbook| workbook.drafts(&request));
    let study = sheets
        .and_then(|sheets| {
            Study::run(&crate::source::chosen(sheets, &arguments.selection.cases)?, axes, &arguments.result)
        })
        .map_err(locate)?;

    let mut text = match (arguments.json, arguments.csv) {
        (true, _) => view::json(&study),
        (_, true) if std::io::stdout().is_terminal() => view::csv(&study),
        // Without the mark, Excel opens the file in the ANSI code page.
        (_, true) => format!("\u{feff}{}", view::csv(&study)),
        _ => view::text(&study),
    };
    let mut messages = study.messages.clone();
    if arguments.output.is_some() {
        let outputs = Outputs::plan(&files, arguments.output.as_deref(), arguments.force);
        let (style, paths) = (arguments.look.style(file.as_deref())?, outputs.paths(0, outputs.stem(0), "-sweep")?);
        let imprint = Imprint {
            style: &style,
            source: workbook.as_ref().map(|workbook| (workbook.name.as_str(), workbook.sha256.as_str())),
            date: arguments.look.date()?,
        };
        let plots = pdf::study(&imprint, &study)?;
        messages.extend(plots.warnings);
        let written = write_pair(paths, plots.bytes, xlsx::study(&imprint, &study)?)?;
        text += if arguments.json || arguments.csv { "" } else { &written };
    }
    print(&text);
    tell(&messages);
    Ok(Status::of(study.has_values()))
}
