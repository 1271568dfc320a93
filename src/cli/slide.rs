//! `seiswall slide`

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use rayon::prelude::*;

use super::look::Look;
use super::outputs::{Outputs, write_pair};
use super::selection::as_pair;
use super::{Outcome, Status, print, records, tell};
use crate::Calculation;
use crate::calc::{Message, Refusal, Units, did_you_mean, once_each};
use crate::case::{Key, Origin};
use crate::input::records::RecordOptions;
use crate::input::{self, Pair};
use crate::methods::Suite;
use crate::output::{Imprint, json, pdf, terminal, xlsx};

const TITLE: &str = "Sliding block in earthquake records";
const KEYS: [&str; 5] = ["ky", "pga", "units", "dt", "record_unit"];

#[derive(Args)]
#[command(after_help = "Pairs:
  ky=0.1           the yield acceleration, in g; required
  pga=0.4          scale each record to this peak, in g
  units=us         inches in place of millimetres
  dt=0.01          the time step of records with one column, in s
  record_unit=gal  the unit of records whose heading gives none: g (the default), m/s2, cm/s2 or gal

Examples:
  seiswall slide RSN77.AT2 ky=0.1
  seiswall slide \"suite/*.AT2\" ky=0.15 pga=0.4 -o out
  seiswall slide column.txt ky=0.1 dt=0.005 record_unit=gal --json")]
pub struct Arguments {
    /// Records, folders or wildcards; and the pairs below
    #[arg(value_name = "RECORD | KEY=VALUE", required = true)]
    words: Vec<OsString>,
    /// Print JSON, with a case for each record
    #[arg(long)]
    json: bool,
    /// Write NAME-slide.pdf and NAME-slide.xlsx into this folder; NAME is "records" if there are several
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Replace a -slide.xlsx even if someone has edited it
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    look: Look,
}

struct Typed {
    ky: f64,
    pga: Option<f64>,
    units: Units,
    options: RecordOptions,
}

fn fault(code: &'static str, problem: String, hint: impl Into<String>) -> Message {
    Message::error(code, problem).at(Origin::CommandLine).hint(hint)
}

/// Written as a wall's pga may be: `0.15`, `0,15 g` or `15%`.
fn acceleration(pair: &Pair) -> Result<f64, Message> {
    let value = input::typed_value(Key::Pga, &pair.value).ok().and_then(|supplied| supplied.datum.number());
    value.filter(|value| (1e-4..=5.0).contains(value)).ok_or_else(|| {
        let problem = format!("{} = \"{}\" is not an acceleration from 0.0001 to 5 g.", pair.key, pair.value);
        fault("out-of-range", problem, format!("Give a fraction of g, as in {}=0.2.", pair.key))
    })
}

fn system(pair: &Pair) -> Result<Units, Message> {
    let problem = || format!("units = \"{}\" is not a system of units.", pair.value);
    [Units::Si, Units::Us]
        .into_iter()
        .find(|units| pair.value.eq_ignore_ascii_case(units.key()))
        .ok_or_else(|| fault("bad-value", problem(), "Give units=si or units=us."))
}

impl Typed {
    fn of(mut pairs: Vec<Pair>) -> Result<Self, Message> {
        pairs.iter_mut().for_each(|pair| pair.key.make_ascii_lowercase());
        for (index, Pair { key, value }) in pairs.iter().enumerate() {
            if !KEYS.contains(&key.as_str()) {
                let hint = format!("{}Its keys are {}.", did_you_mean(key, KEYS), KEYS.join(", "));
                return Err(fault("unknown-key", format!("slide has no key \"{key}\"."), hint));
            }
            if pairs[..index].iter().any(|earlier| earlier.key == *key && earlier.value != *value) {
                return Err(fault("given-twice", format!("{key} is typed twice, with different values."), "Keep one."));
            }
        }
        let options = RecordOptions::take_from(&mut pairs)?;
        let given = |key: &str| pairs.iter().find(|pair| pair.key == key);
        let ky = given("ky").ok_or_else(|| {
            let hint = "Give it in g, as in ky=0.1. For a wall's own, use seiswall calc FILE --record RECORD.";
            fault("missing-input", "ky (the yield acceleration) is missing.".to_owned(), hint)
        })?;
        let (pga, units) = (given("pga").map(acceleration).transpose()?, given("units").map(system).transpose()?);
        Ok(Self { ky: acceleration(ky)?, pga, units: units.unwrap_or(Units::Si), options })
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Typed { ky, pga, units, options } =
        Typed::of(arguments.words.iter().filter_map(|word| as_pair(word)).collect())?;
    let files = records::files(&arguments.words.iter().filter(|word| as_pair(word).is_none()).collect::<Vec<_>>())?;
    let (records, faults) = records::read(&files, options);
    let (refused, faults) = (faults.len(), once_each(faults));
    if records.is_empty() {
        return Err(faults.into());
    }
    let suite = Suite::of(&records, ky, pga);
    let calculation = (!arguments.json || arguments.output.is_some()).then(|| suite.calculation(units));
    let mut text = match &calculation {
        Some(calculation) if !arguments.json => terminal::fixed_tables(&calculation.sheet).take(1).collect(),
        _ => cases(&suite, units),
    };
    let mut messages = once_each(suite.messages(units).into_iter().flatten().collect());
    if refused > 0 {
        let text = format!(
            "{refused} of {} records could not be read. They count in no result, and nothing is written.",
            files.len()
        );
        messages.extend(faults.into_iter().chain([Message::note("files-refused", text)]));
    } else if let Some(calculation) = calculation.filter(|_| arguments.output.is_some()) {
        let source = if let [only] = &records[..] { Some((only.name.as_str(), only.sha256.as_str())) } else { None };
        let written = write(arguments, files, source, &calculation, &mut messages)?;
        text += if arguments.json { "" } else { &written };
    }
    print(&text);
    tell(&messages);
    Ok(if refused > 0 { Status::CouldNotRun } else { Status::Done })
}

fn cases(suite: &Suite, units: Units) -> String {
    let typed = [("ky", Some(suite.ky)), ("pga", suite.pga)].into_iter();
    let inputs: Vec<_> =
        typed.filter_map(|(key, value)| Some(crate::Outcome { key, value: value?, unit: "g" })).collect();
    let runs = suite.runs.par_iter().zip(suite.messages(units));
    let cases: Vec<String> = runs
        .map(|(run, messages)| json::record(run.record, units, &inputs, &run.results(units), &messages).to_string())
        .collect();
    json::document(&cases)
}

/// Returns the lines that say what was written.
fn write(
    arguments: &Arguments,
    files: Vec<PathBuf>,
    source: Option<(&str, &str)>,
    calculation: &Calculation,
    messages: &mut Vec<Message>,
) -> Result<String, Refusal> {
    let files: Vec<Option<PathBuf>> = files.into_iter().map(Some).collect();
    let outputs = Outputs::plan(&files, arguments.output.as_deref(), arguments.force);
    let paths = outputs.paths(0, if files.len() == 1 { outputs.stem(0) } else { "records" }, records::ENDING)?;
    let style = arguments.look.style(files[0].as_deref())?;
    let imprint = Imprint { style: &style, source, date: arguments.look.date()? };
    let pages = pdf::alone(&imprint, TITLE, calculation)?;
    messages.extend(pages.warnings);
    Ok(write_pair(paths, pages.bytes, xlsx::alone(&imprint, calculation)?)?)
}
