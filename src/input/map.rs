//! A text file of pairs, one to a line.

use super::{Pair, decode_text};
use crate::calc::{Message, Refusal};

pub fn fault(problem: String) -> Message {
    Message::error("bad-map", problem).hint("A map has one KEY=VALUE or KEY=@CELL to a line; # starts a remark.")
}

pub fn pairs(name: &str, bytes: &[u8]) -> Result<Vec<Pair>, Refusal> {
    let (text, mut pairs, mut faults) = (decode_text(bytes), Vec::new(), Vec::new());
    for (number, line) in
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
    {
        let line = line.strip_prefix('"').and_then(|line| line.strip_suffix('"')).unwrap_or(line);
        // After a cell, and only there, a # cannot be part of the value.
        let line = line
            .split_once(" #")
            .filter(|(pair, _)| Pair::parse(pair).is_some_and(|pair| pair.target().is_some()))
            .map_or(line, |(pair, _)| pair);
        match Pair::parse(line) {
            Some(pair) => pairs.push(pair),
            None => faults.push(fault("This line is not a pair.".to_owned()).at(format_args!("{name}, line {number}"))),
        }
    }
    Refusal::unless_empty(faults).map(|()| pairs)
}
