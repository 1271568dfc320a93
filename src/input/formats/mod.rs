//! Tells the format of a file by its content, and reads it into grids.

mod archive;
mod encoding;
mod excel;
mod formulas;
mod number_format;
mod ods;
mod pdf;
mod raised;
mod sheet;
#[cfg(test)]
mod tests;
mod text;
mod xls;
mod xlsb;
mod xlsx;
mod xml;

use super::grid::Grid;
use crate::calc::Message;

pub const MOST_BYTES: u64 = 20 * 1024 * 1024;

pub use encoding::decode;
pub use formulas::{Formula, Formulas, formulas};
pub use pdf::is_pdf;

pub fn read(bytes: &[u8]) -> Result<Vec<Grid>, Message> {
    // The libraries panic on some damaged files.
    quietly(|| read_by_content(bytes)).unwrap_or_else(|| Err(damaged("its contents make no sense")))
}

/// Whether it is a workbook in one of the formats that are not text.
pub fn is_spreadsheet(bytes: &[u8]) -> bool {
    archive::is_zip(bytes) || bytes.starts_with(&xls::SIGNATURE)
}

fn read_by_content(bytes: &[u8]) -> Result<Vec<Grid>, Message> {
    if is_pdf(bytes) {
        pdf::read(bytes)
    } else if archive::is_zip(bytes) {
        archive::read(bytes)
    } else if bytes.starts_with(&xls::SIGNATURE) {
        xls::read(bytes)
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

fn cut_short() -> Message {
    damaged("a record is cut short")
}

fn password() -> Message {
    // Excel also encrypts a workbook whose structure is protected, and then opens it without asking.
    Message::error("password", "The workbook is encrypted: it has a password, or its structure is protected.").hint(
        "Open it in Excel and save a copy without the protection (File > Info > Protect Workbook), or copy its sheets' cells into a new workbook.",
    )
}

fn not_a_workbook(what: &str) -> Message {
    Message::error("not-a-workbook", format!("The file is {what}."))
        .hint("Give an xlsx, xlsm, xlsb, xls, ods, csv or tsv file.")
}
