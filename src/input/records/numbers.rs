//! The lines of numbers under a record's heading.

use super::{MOST_SAMPLES, not_a_record, too_long};
use crate::calc::Message;

/// How many lines are looked at to learn what a comma means.
const LINES_SAMPLED: usize = 2_000;

#[derive(Clone, Copy, PartialEq)]
enum Comma {
    Decimal,
    Separator,
}

/// The text from the first line of numbers on.
pub struct Body<'a> {
    text: &'a str,
    first_line: usize,
    comma: Comma,
}

pub struct Numbers {
    /// Line after line.
    pub values: Vec<f64>,
    /// How many the first line has.
    pub width: usize,
    /// The first line that has more or fewer.
    pub ragged: Option<Ragged>,
}

pub struct Ragged {
    pub line: usize,
    pub width: usize,
    pub is_last: bool,
}

fn is_separator(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b';' | b'|')
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_ascii() && is_separator(c as u8)).filter(|field| !field.is_empty())
}

/// Excel's errors start with the same sign as a comment.
fn is_remark(line: &str) -> bool {
    let is_error = || ["#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?"].iter().any(|e| line.starts_with(e));
    (line.starts_with(['#', '%', '!']) && !is_error()) || line.starts_with("//")
}

/// One number, with a decimal point or comma, and an exponent after E or Fortran's D.
pub fn number(text: &str) -> Option<f64> {
    let value: f64 = text.parse().or_else(|_| text.replace(',', ".").replace(['d', 'D'], "e").parse()).ok()?;
    value.is_finite().then_some(value)
}

/// A time as it is typed: `0.01`, `0,01 s`, `5 ms` or `1/200`.
pub fn seconds(text: &str) -> Option<f64> {
    let digits = text.trim_end_matches(char::is_alphabetic);
    let size = match text[digits.len()..].to_lowercase().as_str() {
        "" | "s" | "sec" => 1.0,
        "ms" => 1000.0,
        _ => return None,
    };
    let (top, bottom) = digits.split_once('/').unwrap_or((digits, "1"));
    Some(number(top.trim())? / number(bottom.trim())? / size)
}

/// Adds the numbers of a line, or gives the first thing on it that is none.
fn read_line<'a>(line: &'a str, comma: Comma, values: &mut Vec<f64>) -> Result<(), &'a str> {
    let bytes = line.as_bytes();
    let ends_field = |byte: u8| is_separator(byte) || (byte == b',' && comma == Comma::Separator);
    let mut at = 0;
    while at < bytes.len() {
        if ends_field(bytes[at]) {
            at += 1;
            continue;
        }
        let end = bytes[at..].iter().position(|byte| ends_field(*byte)).map_or(bytes.len(), |length| at + length);
        let field = &line[at..end];
        match number(field) {
            Some(value) => values.push(value),
            None => read_touching(field, values).ok_or(field)?,
        }
        at = end;
    }
    Ok(())
}

/// Fixed columns leave no space before a sign. Each piece must have a decimal mark, which a date's have not.
fn read_touching(field: &str, values: &mut Vec<f64>) -> Option<()> {
    let starts_anew = |at: &usize| field.as_bytes()[at - 1].is_ascii_digit() && b"+-".contains(&field.as_bytes()[*at]);
    let mut start = 0;
    for end in (1..field.len()).filter(starts_anew).chain([field.len()]) {
        values.push(number(Some(&field[start..end]).filter(|piece| piece.contains(['.', ',']))?)?);
        start = end;
    }
    Some(())
}

fn is_numbers(line: &str) -> bool {
    [Comma::Separator, Comma::Decimal].into_iter().any(|comma| {
        let mut values = Vec::new();
        read_line(line, comma, &mut values).is_ok() && !values.is_empty()
    })
}

/// A time and something else, or a NaN. As the first line of the samples it would pass for a heading.
fn is_damaged_sample(line: &str) -> bool {
    match fields(line).flat_map(|field| field.split_terminator(',')).collect::<Vec<_>>()[..] {
        [only] => only.eq_ignore_ascii_case("nan"),
        [time, _] => number(time) == Some(0.0),
        _ => false,
    }
}

impl<'a> Body<'a> {
    /// The lines of the heading that are not blank, and the rest.
    pub fn split(text: &'a str) -> Result<(Vec<&'a str>, Self), Message> {
        let (mut heading, mut start) = (Vec::new(), 0);
        for (first_line, line) in (1..).zip(text.split_inclusive('\n')) {
            if is_numbers(line) || is_damaged_sample(line) {
                let body = Self { text: &text[start..], first_line, comma: Comma::Separator };
                return Ok((heading, Self { comma: body.comma(), ..body }));
            }
            heading.extend(Some(line.trim()).filter(|line| line.contains(char::is_alphanumeric)));
            start += line.len();
        }
        Err(not_a_record(if text.trim().is_empty() { "it is empty" } else { "it has no line of numbers" }))
    }

    /// Each with its number in the file. Blank lines and comments are passed over.
    fn lines(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let is_blank = |line: &str| line.bytes().all(|byte| is_separator(byte) || byte == b',');
        (self.first_line..)
            .zip(self.text.lines().map(str::trim_ascii))
            .filter(move |(_, line)| !is_blank(line) && !is_remark(line))
    }

    /// The line of the file that holds this row of numbers, counted from 0.
    pub fn line_of(&self, row: usize) -> usize {
        self.lines().nth(row).map_or(self.first_line, |(number, _)| number)
    }

    fn comma(&self) -> Comma {
        let sample: Vec<&str> = self.lines().take(LINES_SAMPLED).map(|(_, line)| line).collect();
        let separates = |field: &str| field.contains('.') || field.ends_with(',') || field.contains(",-");
        // `0,1` and `1,3` are two columns if what stands before the commas rises, as times do.
        let times: Option<Vec<f64>> =
            sample.iter().map(|line| line.split_once(',').and_then(|(time, _)| time.parse().ok())).collect();
        let is_alone = |line: &&str| fields(line).count() == 1;
        let rises = sample.iter().all(is_alone) && times.is_some_and(|times| times.is_sorted_by(|a, b| a < b));
        if rises || sample.iter().flat_map(|line| fields(line)).any(separates) {
            Comma::Separator
        } else {
            Comma::Decimal
        }
    }

    pub fn numbers(&self) -> Result<Numbers, Message> {
        let mut numbers = Numbers { values: Vec::new(), width: 0, ragged: None };
        for (line, text) in self.lines() {
            let before = numbers.values.len();
            read_line(text, self.comma, &mut numbers.values).map_err(|field| not_a_number(field, line))?;
            let width = numbers.values.len() - before;
            match &mut numbers.ragged {
                _ if before == 0 => numbers.width = width,
                Some(ragged) => ragged.is_last = false,
                None if width != numbers.width => numbers.ragged = Some(Ragged { line, width, is_last: true }),
                None => {}
            }
            if numbers.values.len() > 2 * MOST_SAMPLES {
                return Err(too_long());
            }
        }
        Ok(numbers)
    }
}

pub fn at_line(message: Message, line: usize) -> Message {
    message.at(format_args!("line {line}"))
}

fn not_a_number(field: &str, line: usize) -> Message {
    let shown: String = field.chars().filter(|c| !matches!(c, '‘' | '’')).take(24).collect();
    let fault = Message::error("damaged-record", format!("\"{shown}\" stands among the samples, and is not a number."));
    at_line(fault, line).hint("Mend the line, or get the file again. A comment starts with #.")
}
