//! References in A1 style: writing them, and moving those of a formula as Excel does when it is copied.

use std::fmt::Write;

pub const ROWS: u32 = 1 << 20;
pub const COLUMNS: u32 = 1 << 14;

/// A row or a column, counted from 0.
#[derive(Clone, Copy)]
pub struct Line {
    pub index: u32,
    pub absolute: bool,
}

impl Line {
    /// Past an edge of the sheet it comes round again, so a step back may be given as a wrapped difference.
    pub fn moved(self, by: u32, lines: u32) -> Self {
        Self { index: if self.absolute { self.index } else { self.index.wrapping_add(by) % lines }, ..self }
    }
}

/// A cell, or with one part left out, an end of whole rows or columns.
#[derive(Clone, Copy)]
pub struct Address {
    pub row: Option<Line>,
    pub column: Option<Line>,
}

impl Address {
    pub fn parse(word: &str) -> Option<Self> {
        let (letters, digits) = match word.bytes().rposition(|byte| byte.is_ascii_alphabetic()) {
            Some(last) => word.split_at(last + 1),
            None => ("", word),
        };
        let column = if letters.is_empty() { None } else { Some(line(letters, 26, COLUMNS)?) };
        let row = if digits.is_empty() { None } else { Some(line(digits, 10, ROWS)?) };
        (!word.is_empty()).then_some(Self { row, column })
    }

    pub fn is_cell(self) -> bool {
        self.row.is_some() && self.column.is_some()
    }

    pub fn is_absolute(self) -> bool {
        [self.row, self.column].iter().flatten().all(|line| line.absolute)
    }

    pub fn write(self, text: &mut String) {
        if let Some(Line { index, absolute }) = self.column {
            text.extend(absolute.then_some('$'));
            write_letters(index, text);
        }
        if let Some(Line { index, absolute }) = self.row {
            text.extend(absolute.then_some('$'));
            write!(text, "{}", index + 1).ok();
        }
    }
}

/// From letters in base 26, or digits in base 10.
fn line(text: &str, base: u32, lines: u32) -> Option<Line> {
    let figures = text.strip_prefix('$').unwrap_or(text);
    let number = figures.bytes().try_fold(0, |number, byte| {
        let figure = match base {
            26 => byte.is_ascii_alphabetic().then_some(byte & 0x1F),
            _ => byte.is_ascii_digit().then_some(byte & 0x0F),
        };
        Some(number * base + u32::from(figure?)).filter(|number| *number <= lines)
    })?;
    Some(Line { index: number.checked_sub(1)?, absolute: figures.len() < text.len() })
}

fn write_letters(column: u32, text: &mut String) {
    if column >= 26 {
        write_letters(column / 26 - 1, text);
    }
    text.push(char::from(b'A' + (column % 26) as u8));
}

/// Writes what comes before a reference to a sheet, or to those from `first` to `last`, with the `!`. `file` is the
/// number of another workbook.
pub fn write_sheets(file: Option<usize>, first: &str, last: &str, text: &mut String) {
    let quote = (needs_quotes(first) || needs_quotes(last)).then_some('\'');
    text.extend(quote);
    if let Some(file) = file {
        write!(text, "[{file}]").ok();
    }
    write_doubling(first, '\'', text);
    if last != first {
        text.push(':');
        write_doubling(last, '\'', text);
    }
    text.extend(quote);
    text.push('!');
}

fn needs_quotes(sheet: &str) -> bool {
    let is_word = sheet.starts_with(|c: char| c.is_ascii_alphabetic())
        && sheet.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let is_r1c1 = sheet.bytes().all(|byte| matches!(byte, b'R' | b'r' | b'C' | b'c' | b'0'..=b'9'));
    let is_truth = ["true", "false"].iter().any(|truth| sheet.eq_ignore_ascii_case(truth));
    !is_word || is_r1c1 || is_truth || Address::parse(sheet).is_some_and(Address::is_cell)
}

/// Writes what stands between quotes.
pub fn write_doubling(words: &str, quote: char, text: &mut String) {
    for c in words.chars() {
        text.extend((c == quote).then_some(c));
        text.push(c);
    }
}

/// The length of the quoted text at the start, in which a doubled quote stands for itself.
pub fn quoted_length(text: &str) -> Option<usize> {
    let (bytes, mut end) = (text.as_bytes(), 0);
    let quote = *bytes.first()?;
    while bytes.get(end) == Some(&quote) {
        end += memchr::memchr(quote, &bytes[end + 1..])? + 2;
    }
    Some(end)
}

/// The length of the brackets at the start, which name another file or the columns of a table.
fn bracketed_length(text: &str) -> Option<usize> {
    let (mut depth, mut bytes) = (0, text.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\'' => drop(bytes.next()),
            b'[' => depth += 1,
            b']' if depth == 1 => return Some(at + 1),
            b']' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The name, number or address at the start, which may be empty, and what follows it.
pub fn split_word(text: &str) -> (&str, &str) {
    let ends = |byte: u8| {
        byte.is_ascii() && !byte.is_ascii_alphanumeric() && !matches!(byte, b'_' | b'.' | b'\\' | b'$' | b'?')
    };
    text.split_at(text.bytes().position(ends).unwrap_or(text.len()))
}

/// A function's name without the marks that hide it from older versions of Excel.
pub fn function_name(name: &str) -> &str {
    name.trim_start_matches("_xlfn.").trim_start_matches("_xlws.")
}

/// The address at the start, unless it is the name of a function, a sheet or a table, and what follows it.
fn split_address(text: &str) -> Option<(Address, &str)> {
    let (word, rest) = split_word(text);
    if rest.starts_with(['(', '!', '[']) { None } else { Some((Address::parse(word)?, rest)) }
}

/// The ends of whole rows or columns at the start, such as `A:C`, and what follows them.
fn split_lines(first: Address, rest: &str) -> Option<(Address, &str)> {
    split_address(rest.strip_prefix(':')?)
        .filter(|(last, _)| !last.is_cell() && last.row.is_some() == first.row.is_some())
}

/// Copies a formula, with each address changed. `None` if a quote or a bracket is left open, or `change` refuses.
fn copy(mut formula: &str, text: &mut String, change: impl Fn(Address) -> Option<Address>) -> Option<()> {
    while let Some(first) = formula.bytes().next() {
        let length = match (first, split_word(formula).0.len()) {
            (b'"' | b'\'', _) => quoted_length(formula)?,
            (b'[', _) => bracketed_length(formula)?,
            (_, 0) => 1,
            (_, word) => {
                formula = copy_word(formula, word, text, &change)?;
                continue;
            }
        };
        text.push_str(&formula[..length]);
        formula = &formula[length..];
    }
    Some(())
}

/// Returns the rest of the formula.
fn copy_word<'a>(
    formula: &'a str,
    length: usize,
    text: &mut String,
    change: impl Fn(Address) -> Option<Address>,
) -> Option<&'a str> {
    if let Some((first, rest)) = split_address(formula) {
        if first.is_cell() {
            change(first)?.write(text);
            return Some(rest);
        }
        if let Some((last, rest)) = split_lines(first, rest) {
            change(first)?.write(text);
            text.push(':');
            change(last)?.write(text);
            return Some(rest);
        }
    }
    let (word, rest) = formula.split_at(length);
    text.push_str(if rest.starts_with('(') { function_name(word) } else { word });
    Some(rest)
}

/// Writes a formula as it is when copied from one cell to another.
pub fn write_moved(formula: &str, from: (u32, u32), to: (u32, u32), text: &mut String) -> Option<()> {
    copy(formula, text, |Address { row, column }| {
        Some(Address {
            row: row.map(|row| row.moved(to.0.wrapping_sub(from.0), ROWS)),
            column: column.map(|column| column.moved(to.1.wrapping_sub(from.1), COLUMNS)),
        })
    })
}

/// Writes a formula, unless a reference in it is relative.
pub fn write_absolute(formula: &str, text: &mut String) -> Option<()> {
    copy(formula, text, |address| address.is_absolute().then_some(address))
}
