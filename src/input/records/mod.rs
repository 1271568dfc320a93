//! Earthquake records: PEER's AT2, and one or two columns as text or a workbook. Each is told by its content.

mod columns;
mod heading;
mod numbers;
mod peer;
mod text;

use super::{Pair, sha256};
use crate::calc::{Message, digits};
use crate::case::{Clock, Key, Origin, Record};
use heading::{Heading, RecordUnit};
use numbers::Body;

pub const MOST_RECORDS: usize = 1_000;
const MOST_SAMPLES: usize = 2_000_000;
/// Room for that many samples in two wide columns.
pub const MOST_BYTES: u64 = 128 << 20;
/// In g. No earthquake has been recorded past it.
const HIGHEST_PEAK: f64 = 5.0;
/// In g. A record in g that is read in gal comes out below it.
const LOWEST_PEAK: f64 = 0.005;
/// In seconds. Records are sampled at 0.02 s or less.
const COARSEST_STEP: f64 = 0.051;
/// With no more samples than this it is a pulse that someone has typed, not a recording.
const LONGEST_PULSE: usize = 50;

/// What a file may leave unsaid: `dt=` and `record_unit=`.
#[derive(Clone, Copy, Debug, Default)]
pub struct RecordOptions {
    step: Option<f64>,
    unit: Option<RecordUnit>,
}

/// The samples of a file, in its own unit.
struct Samples {
    layout: &'static str,
    clock: Clock,
    values: Vec<f64>,
}

impl RecordOptions {
    pub const KEYS: [&str; 2] = ["dt", "record_unit"];

    /// Takes its own pairs out of the list. Of two with one key, the later counts.
    pub fn take_from(pairs: &mut Vec<Pair>) -> Result<Self, Message> {
        let mut options = Self::default();
        for pair in pairs.extract_if(.., |pair| Self::KEYS.contains(&pair.key.to_lowercase().as_str())) {
            let fault = |what: &str, hint: &str| {
                let problem = format!("{} = \"{}\" is not {what}.", pair.key, pair.value);
                Message::error("bad-value", problem).at(Origin::CommandLine).hint(hint)
            };
            if pair.key.eq_ignore_ascii_case("dt") {
                let step = numbers::seconds(&pair.value).filter(|step| (1e-6..=100.0).contains(step));
                options.step = Some(step.ok_or_else(|| fault("a time step", "Give it in seconds: dt=0.01."))?);
            } else {
                let unit = RecordUnit::named(&pair.value);
                options.unit = Some(unit.ok_or_else(|| fault("a unit of acceleration", heading::UNITS_HINT))?);
            }
        }
        Ok(options)
    }
}

/// The record in a file's bytes. `name` is for messages and for the package; it has no say in the reading.
pub fn read_record(name: &str, bytes: &[u8], options: RecordOptions) -> Result<Record, Message> {
    let mut record = read(name, bytes, options).map_err(|fault| fault.within(name))?;
    record.remarks = record.remarks.into_iter().map(|remark| remark.within(name)).collect();
    Ok(record)
}

fn read(name: &str, bytes: &[u8], options: RecordOptions) -> Result<Record, Message> {
    let text = text::of(bytes)?;
    let (lines, body) = Body::split(&text)?;
    let (heading, mut remarks) = (Heading::new(&lines), Vec::new());
    heading.admit()?;
    let numbers = body.numbers()?;
    let Samples { layout, clock, mut values } = match peer::Header::among(&lines) {
        Some(header) => header.samples(&body, numbers, &heading)?,
        None => columns::samples(&body, numbers, &heading, options.step)?,
    };
    if values.len() > MOST_SAMPLES {
        return Err(too_long());
    }
    if values.len() < 2 {
        return Err(not_a_record("it has only one sample"));
    }
    if ends_in_a_cut_number(&text, &values) {
        return Err(cut_short("It ends in the middle of a number."));
    }
    let unit = heading.unit(options.unit, &mut remarks)?;
    values.iter_mut().for_each(|value| *value /= unit.per_g);
    let peak = admit_peak(&values, unit)?;
    let read_as = format!("{layout}, in {}", unit.name);
    let mut record =
        Record { name: name.to_owned(), sha256: sha256(bytes), read_as, clock, accelerations: values, peak, remarks };
    record.remarks.extend(doubt_about_step(&record, options.step));
    record.remarks.extend((peak < LOWEST_PEAK).then(|| {
        let problem = format!("Read in {}, its peak is only {} g.", unit.name, digits::significant(peak, 3));
        Message::warning("record-unit", problem).hint("Check the unit.")
    }));
    record.remarks.extend(heading.is_vertical().then(|| {
        Message::warning("vertical-record", "Its heading calls this a vertical component.")
            .hint("A wall slides under the horizontal ones: leave this file out.")
    }));
    Ok(record)
}

/// `6.9E-04` cut to `6.9` is still a number, and a huge one.
fn ends_in_a_cut_number(text: &str, values: &[f64]) -> bool {
    let [earlier @ .., before, last] = values else { return false };
    values.len() > LONGEST_PULSE
        && !text.ends_with(char::is_whitespace)
        && last.abs() > 5.0 * before.abs()
        && earlier.iter().all(|value| value.abs() < last.abs())
}

fn admit_peak(accelerations: &[f64], unit: RecordUnit) -> Result<f64, Message> {
    let peak = accelerations.iter().fold(0.0, |peak, value| value.abs().max(peak));
    if peak > HIGHEST_PEAK {
        let shown = if peak < 1e9 { digits::significant(peak, 3) } else { format!("{peak:.1e}") };
        let problem = format!(
            "Read in {}, its peak is {shown} g. Above {HIGHEST_PEAK} g the unit is most likely wrong.",
            unit.name
        );
        return Err(Message::error("record-unit", problem).hint(heading::UNITS_HINT));
    }
    if peak < 1e-12 { Err(not_a_record("every acceleration in it is 0")) } else { Ok(peak) }
}

fn doubt_about_step(record: &Record, typed: Option<f64>) -> Option<Message> {
    let step = record.mean_step();
    let shown = digits::significant(step, 4);
    if step > COARSEST_STEP && record.accelerations.len() > LONGEST_PULSE {
        let problem = format!("Its samples are {shown} s apart, which is too coarse for an earthquake record.");
        let hint = "Check that the times are in seconds, and are not the numbers of the samples.";
        return Some(Message::warning("record-step", problem).hint(hint));
    }
    typed.filter(|typed| (typed / step - 1.0).abs() > 1e-3).map(|_| {
        Message::note(
            "record-step",
            format!("The file gives its own times, {shown} s apart, so dt is not used for it."),
        )
    })
}

fn not_a_record(why: &str) -> Message {
    Message::error("not-a-record", format!("The file is not an earthquake record: {why}.")).hint(format!(
        "A record is a PEER AT2 file, two columns of time and acceleration, or one column with dt=. For a peak value alone, give {}=.",
        Key::Pga.name()
    ))
}

fn cut_short(how: &str) -> Message {
    Message::error("damaged-record", format!("The record is incomplete. {how}")).hint("Download or export it again.")
}

fn too_long() -> Message {
    Message::error("too-large", "The record is past the limit of 2 million samples or 128 MB.")
        .hint("Cut it down to the strong shaking.")
}

pub fn too_many_records(count: usize) -> Message {
    Message::error("too-large", format!("{count} records are past the limit of 1,000.")).hint("Split the suite.")
}
