//! Translates OpenFormula, the syntax of an ods, into Excel's.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use super::a1::{self, Address};

/// What the formulas of a workbook can refer to.
#[derive(Default)]
pub struct Places {
    sheets: HashSet<String>,
    /// Other files, numbered from 1 as they are met.
    files: HashMap<String, usize>,
}

impl Places {
    pub fn new<'a>(sheets: impl Iterator<Item = &'a str>) -> Self {
        Self { sheets: sheets.map(String::from).collect(), files: HashMap::new() }
    }

    fn file(&mut self, path: String) -> usize {
        let next = self.files.len() + 1;
        *self.files.entry(path).or_insert(next)
    }

    /// Whether the formula starts with a sheet and a name on it. LibreOffice writes that with a bare dot, which may
    /// also be part of a name, a function or a number.
    fn starts_with_sheet(&self, formula: &str) -> bool {
        let (word, rest) = a1::split_word(formula);
        let is_name = !word.starts_with(|c: char| c.is_ascii_digit()) && !rest.starts_with('(');
        let has_sheet =
            |(sheet, name): (&str, &str)| name.starts_with("$$") || (is_name && self.sheets.contains(sheet));
        !formula.starts_with("$$") && (formula.starts_with(['$', '\'']) || word.split_once('.').is_some_and(has_sheet))
    }
}

/// `None` if it is damaged, or has something that Excel cannot say.
pub fn write(formula: &str, places: &mut Places, text: &mut String) -> Option<()> {
    let prefixed = formula.split_once(':').filter(|(prefix, rest)| {
        prefix.bytes().all(|byte| byte.is_ascii_alphabetic()) && (rest.starts_with('=') || *prefix == "of")
    });
    let (syntax, formula) = prefixed.unwrap_or(("of", formula));
    let mut rest = formula.trim_start_matches('=').trim();
    match syntax {
        "of" | "oooc" => {}
        // Excel 2007 and 2010 wrote their own syntax. A path there may stand for a file without any brackets.
        "msoxl" if !rest.contains(":/") && !rest.contains('\\') => return a1::write_moved(rest, (0, 0), (0, 0), text),
        _ => return None,
    }
    // Whether each open bracket is that of a call.
    let (mut calls, mut after_word) = (Vec::new(), false);
    while let Some(first) = rest.bytes().next() {
        let is_word = first == b'\'' || !a1::split_word(rest).0.is_empty();
        rest = match first {
            b'"' => {
                let (string, rest) = rest.split_at(a1::quoted_length(rest)?);
                text.push_str(string);
                rest
            }
            b'[' => write_reference(&rest[1..], places, text)?,
            b'#' => write_error(rest, text)?,
            _ if is_word => write_word(rest, places, text)?,
            _ => {
                text.push(sign(first, after_word, &mut calls)?);
                &rest[1..]
            }
        };
        after_word = is_word || (after_word && first.is_ascii_whitespace());
    }
    Some(())
}

fn sign(byte: u8, after_word: bool, calls: &mut Vec<bool>) -> Option<char> {
    match byte {
        b'(' => calls.push(after_word),
        b')' => drop(calls.pop()?),
        // Excel's comma for a union needs brackets of its own, or it would part two arguments.
        b'~' => return (calls.last() != Some(&true)).then_some(','),
        b';' => return Some(','),
        b'|' => return Some(';'),
        b'!' => return Some(' '),
        b',' | b']' => return None,
        _ => {}
    }
    Some(byte.into())
}

/// Returns the rest of the formula, as the other writers here do.
fn write_error<'a>(formula: &'a str, text: &mut String) -> Option<&'a str> {
    let errors = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];
    let error = errors.into_iter().find(|error| formula.starts_with(error))?;
    text.push_str(error);
    Some(&formula[error.len()..])
}

/// What is between the single quotes at the start, and what follows them.
fn split_quoted(formula: &str) -> Option<(String, &str)> {
    let (quoted, rest) =
        formula.starts_with('\'').then(|| a1::quoted_length(formula))?.map(|at| formula.split_at(at))?;
    Some((quoted[1..quoted.len() - 1].replace("''", "'"), rest))
}

/// The number of the file at the start, if there is one, and what follows it.
fn split_file<'a>(formula: &'a str, places: &mut Places) -> (Option<usize>, &'a str) {
    match split_quoted(formula) {
        Some((path, rest)) if rest.starts_with('#') => (Some(places.file(path)), &rest[1..]),
        _ => (None, formula),
    }
}

/// The sheet at the start, which may be empty, and what follows its dot.
fn split_sheet(formula: &str) -> Option<(Cow<'_, str>, &str)> {
    let formula = formula.strip_prefix('$').unwrap_or(formula);
    if formula.starts_with('\'') {
        let (sheet, rest) = split_quoted(formula)?;
        return Some((sheet.into(), rest.strip_prefix('.')?));
    }
    let (sheet, rest) = formula.split_at(formula.find(['.', ']', ':', '\'', ';', '(', ')'])?);
    Some((sheet.into(), rest.strip_prefix('.')?))
}

/// A number, a function or a name, which may be that of a sheet or of another file.
fn write_word<'a>(formula: &'a str, places: &mut Places, text: &mut String) -> Option<&'a str> {
    let (file, mut rest) = split_file(formula, places);
    if places.starts_with_sheet(rest) {
        let (sheet, name) = split_sheet(rest)?;
        a1::write_sheets(file, &sheet, &sheet, text);
        rest = name;
    } else if let Some(file) = file {
        write!(text, "[{file}]!").ok()?;
    }
    let rest = rest.strip_prefix("$$").unwrap_or(rest);
    let (word, rest) = match split_quoted(rest) {
        Some((name, rest)) if a1::split_word(&name).1.is_empty() => (Cow::from(name), rest),
        _ => (a1::split_word(rest).0.into(), a1::split_word(rest).1),
    };
    if rest.starts_with('(') {
        text.push_str(word.trim_start_matches("COM.MICROSOFT.").trim_start_matches("LEGACY."));
    } else if word.is_empty() || Address::parse(&word).is_some_and(Address::is_cell) {
        // A sheet with few columns can have a name such as `KAE1`, which would now be a cell.
        return None;
    } else {
        text.push_str(&word);
    }
    Some(rest)
}

/// One end of a reference: its sheet, its address, and what follows.
fn split_end(formula: &str) -> Option<(Cow<'_, str>, &str, &str)> {
    let (sheet, rest) = split_sheet(formula)?;
    let (address, rest) = rest.split_at(rest.find([':', ']'])?);
    Some((sheet, address, rest))
}

/// From just after its `[`.
fn write_reference<'a>(formula: &'a str, places: &mut Places, text: &mut String) -> Option<&'a str> {
    if let Some(rest) = formula.strip_prefix("#REF!]") {
        text.push_str("#REF!");
        return Some(rest);
    }
    let (file, rest) = split_file(formula, places);
    if file.is_some() && rest.starts_with("$$") {
        return write_word(formula, places, text)?.strip_prefix(']');
    }
    let (sheet, first, rest) = split_end(rest)?;
    let (last_sheet, last, rest) = match rest.strip_prefix(':') {
        Some(rest) => {
            let (last_file, rest) = split_file(rest, places);
            split_end(rest).filter(|_| last_file.is_none() || last_file == file)?
        }
        None => ("".into(), "", rest),
    };
    if [&*sheet, first, &*last_sheet, last].iter().any(|part| part.contains("#REF!")) {
        text.push_str("#REF!");
        return rest.strip_prefix(']');
    }
    if !sheet.is_empty() {
        a1::write_sheets(file, &sheet, if last_sheet.is_empty() { &sheet } else { &last_sheet }, text);
    } else if file.is_some() || !last_sheet.is_empty() {
        return None;
    }
    Address::parse(first).filter(|first| first.is_cell() || !last.is_empty())?.write(text);
    if !last.is_empty() {
        text.push(':');
        Address::parse(last)?.write(text);
    }
    rest.strip_prefix(']')
}
