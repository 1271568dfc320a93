//! PEER's AT2 files: a heading with the count and the step, then several samples to a line.

use super::heading::Heading;
use super::numbers::{Body, Numbers, number};
use super::{MOST_SAMPLES, Samples, columns, too_long};
use crate::calc::Message;
use crate::case::Clock;

pub struct Header<'a> {
    line: &'a str,
}

/// In `NPTS=6000,DT=.01` a comma ends a number, and in `DT= 0,01` it does not.
fn numbers_in(line: &str) -> Vec<f64> {
    let runs = line.split(|c: char| !c.is_ascii_digit() && !".,eE+-".contains(c));
    let runs = runs.map(|run| run.trim_matches(['e', 'E']).trim_end_matches(','));
    runs.flat_map(|run| if run.contains('.') { run.split(',').collect() } else { vec![run] })
        .filter_map(number)
        .collect()
}

impl<'a> Header<'a> {
    pub fn among(lines: &[&'a str]) -> Option<Self> {
        lines.iter().find(|line| line.to_uppercase().contains("NPTS")).map(|line| Self { line })
    }

    pub fn samples(&self, body: &Body, numbers: Numbers, heading: &Heading) -> Result<Samples, Message> {
        let stated = numbers_in(self.line);
        let count = stated.first().copied().filter(|count| count.fract() == 0.0 && *count >= 0.0);
        let step = stated.get(1).copied().filter(|step| (1e-6..=100.0).contains(step));
        if count > Some(MOST_SAMPLES as f64) {
            return Err(too_long());
        }
        // A record that was rewritten in two columns often keeps PEER's heading.
        let has_times = numbers.width == 2
            && numbers.ragged.is_none()
            && count != Some(numbers.values.len() as f64)
            && numbers.values.iter().step_by(2).is_sorted_by(|earlier, later| earlier < later);
        let samples = match (count, step) {
            _ if has_times => columns::two(body, &numbers.values, heading)?,
            (Some(_), Some(step)) => Samples { layout: "PEER AT2", clock: Clock::Even(step), values: numbers.values },
            _ => {
                return Err(Message::error("damaged-record", "The line with NPTS does not give a count and a step.")
                    .hint("It should read like NPTS= 6000, DT= .0100 SEC."));
            }
        };
        match count.map(|count| count as usize) {
            Some(count) if count != samples.values.len() => {
                let problem =
                    format!("NPTS gives a count of {count} samples, and the file has {}.", samples.values.len());
                Err(Message::error("damaged-record", problem)
                    .hint("It was cut short, or has been edited. Download it again."))
            }
            _ => Ok(samples),
        }
    }
}
