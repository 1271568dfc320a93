//! Time and acceleration in two columns, or acceleration alone in one.

use super::heading::Heading;
use super::numbers::{Body, Numbers, Ragged, at_line};
use super::{LONGEST_PULSE, Samples, cut_short};
use crate::calc::{Message, digits};
use crate::case::Clock;

/// In seconds, from the first sample to the last.
const LONGEST: f64 = 1e7;

/// `step` is the one that was typed.
pub fn samples(body: &Body, numbers: Numbers, heading: &Heading, step: Option<f64>) -> Result<Samples, Message> {
    if numbers.width > 2 {
        let problem = format!("There are {} columns, so it is not clear which is the acceleration.", numbers.width);
        let hint = "Keep the time and one acceleration, and save each further component as a file of its own.";
        return Err(at_line(Message::error("record-columns", problem), body.line_of(0)).hint(hint));
    }
    match numbers.ragged {
        Some(Ragged { line, width: 1, is_last: true }) => {
            Err(at_line(cut_short("Its last line has a time and no acceleration."), line))
        }
        Some(Ragged { line, width, .. }) => {
            let count = |width| if width == 1 { "1 number".to_owned() } else { format!("{width} numbers") };
            let problem = format!("This line has {}, and those above it {}.", count(width), count(numbers.width));
            let hint = "Mend the line. A line of the heading that holds only numbers must start with #.";
            Err(at_line(Message::error("damaged-record", problem), line).hint(hint))
        }
        None if numbers.width == 2 => two(body, &numbers.values, heading),
        None => one(body, numbers.values, step),
    }
}

fn one(body: &Body, values: Vec<f64>, step: Option<f64>) -> Result<Samples, Message> {
    let step = step.ok_or_else(|| {
        Message::error("missing-input", "The record has one column, so its time step is not known.")
            .hint("Give it in seconds, as in dt=0.01.")
    })?;
    // In gal, a count would pass for an acceleration.
    if values.len() > LONGEST_PULSE && values[0] == (values.len() - 1) as f64 {
        let fault = Message::error("damaged-record", "The first number is the count of the others, not a sample.");
        return Err(at_line(fault, body.line_of(0)).hint("Put # before it."));
    }
    Ok(Samples { layout: "One column", clock: Clock::Even(step), values })
}

pub fn two(body: &Body, numbers: &[f64], heading: &Heading) -> Result<Samples, Message> {
    let per_second = if heading.counts_milliseconds() { 1000.0 } else { 1.0 };
    let (times, values): (Vec<f64>, Vec<f64>) =
        numbers.as_chunks().0.iter().map(|&[time, value]| (time / per_second, value)).unzip();
    let is_amiss = |[earlier, later]: &[f64; 2]| later <= earlier || later - times[0] > LONGEST;
    if let Some(row) = times.array_windows().position(is_amiss) {
        let shown = |time: f64| if time.abs() < 1e15 { digits::plain(time) } else { format!("{time:e}") };
        let problem = format!("The time goes from {} to {} s.", shown(times[row]), shown(times[row + 1]));
        let hint = "The first column is the time, which must rise from line to line. Write it with enough decimals.";
        return Err(at_line(Message::error("record-times", problem), body.line_of(row + 1)).hint(hint));
    }
    Ok(Samples { layout: "Two columns", clock: Clock::Listed(times), values })
}
