//! Tells the format of a file by its content, and reads it into grids.

mod archive;
mod encoding;
mod excel;
mod ods;
mod pdf;
mod text;
mod xls_formats;

use std::sync::Arc;

use super::grid::Grid;
use crate::calc::Message;

pub const MOST_BYTES: u64 = 20 * 1024 * 1024;

pub use encoding::decode;
pub use pdf::is_pdf;

pub fn read(bytes: &[u8]) -> Result<Vec<Grid>, Message> {
    // The libraries panic on some damaged files.
    quietly(|| read_by_content(bytes)).unwrap_or_else(|| Err(damaged("its contents make no sense")))
}

fn read_by_content(bytes: &[u8]) -> Result<Vec<Grid>, Message> {
    if is_pdf(bytes) {
        pdf::read(bytes)
    } else if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
        archive::read(bytes)
    } else if bytes.starts_with(&[0xD0, 0xCF, 0x11, 0xE0]) {
        excel::read_xls(bytes)
    } else {
        text::read(bytes).map(|grid| vec![grid])
    }
}

thread_local! {
    static EXPECTING_PANIC: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Catches a panic without the usual report on standard error. Panics elsewhere are reported as ever.
fn quietly<T>(read: impl FnOnce() -> T + std::panic::UnwindSafe) -> Option<T> {
    static HOOK: std::sync::Once = std::sync::Once::new();
    HOOK.call_once(|| {
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !EXPECTING_PANIC.get() {
                usual(panic);
            }
        }));
    });
    EXPECTING_PANIC.set(true);
    let outcome = std::panic::catch_unwind(read).ok();
    EXPECTING_PANIC.set(false);
    outcome
}

fn damaged(detail: impl std::fmt::Display) -> Message {
    Message::error("damaged-file", format!("The file is damaged or incomplete ({detail})."))
        .hint("Open it in Excel and save it again as .xlsx.")
}

fn password() -> Message {
    Message::error("password", "The workbook is protected by a password.").hint("Save a copy without the password.")
}

fn not_a_workbook(what: &str) -> Message {
    Message::error("not-a-workbook", format!("The file is {what}."))
        .hint("Give an xlsx, xlsm, xlsb, xls, ods, csv or tsv file.")
}

/// What a number format prints after the digits of a positive number.
fn suffix_of(format: &str) -> Option<Arc<str>> {
    let (mut suffix, mut chars) = (String::new(), format.chars());
    while let Some(c) = chars.next() {
        match c {
            '"' => suffix.extend(chars.by_ref().take_while(|c| *c != '"')),
            '\\' => suffix.extend(chars.next()),
            '_' | '*' => drop(chars.next()),
            '[' => drop(chars.by_ref().find(|c| *c == ']')),
            '0' | '#' | '?' => suffix.clear(),
            ';' => break,
            c if c == '%' || !c.is_ascii() => suffix.push(c),
            _ => {}
        }
    }
    // A percent sign in quotes does not scale the number as a bare one does.
    let literal_percent = suffix.trim() == "%" && (format.contains("%\"") || format.contains("\\%"));
    Some(if literal_percent { "percent" } else { suffix.trim() }).filter(|suffix| !suffix.is_empty()).map(Arc::from)
}

#[cfg(test)]
mod tests {
    use super::suffix_of;

    #[test]
    fn a_number_format_gives_its_unit() {
        let cases = [
            ("0.0\" ft\"", Some("ft")),
            ("0.0\\ \\m\\m;[Red]-0", Some("mm")),
            ("0%", Some("%")),
            ("0\"%\"", Some("percent")),
            ("\"H = \"0°", Some("°")),
            ("#,##0.00_);(0)", None),
            ("General", None),
        ];
        for (format, unit) in cases {
            assert_eq!(suffix_of(format).as_deref(), unit, "{format}");
        }
    }
}
