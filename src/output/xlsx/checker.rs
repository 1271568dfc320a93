//! A checker's name and date, as formulas that let them go when an input changes. A name typed over them stands.

use rust_xlsxwriter::{ConditionalFormatFormula, FormatAlign};

use super::Written;
use super::form_inputs::{INVALID, VALUE, entered};
use super::live::INPUTS_CHANGED;
use super::page::{Page, address, quoted};
use crate::case::{Case, Key, Value};
use crate::input::own_form::checker::{self, LAPSED};
use crate::output::notation::spreadsheet::still_is;

/// Hidden. The name or date as it was run, and beside the name the inputs that it holds for.
const KEPT: u16 = INVALID + 1;
pub const RECORD: u16 = KEPT + 1;
/// Within what Excel allows a text in a formula.
const LONGEST_LITERAL: usize = 120;

pub fn is_checkers(key: Key) -> bool {
    matches!(key, Key::CheckedBy | Key::CheckedDate)
}

/// Completes the row of the name or the date on a filled form.
pub fn on_form(page: &mut Page, case: &Case, key: Key) -> Written {
    let (text, hidden) = (case.text(key), page.formats.plain.clone());
    if key == Key::CheckedBy {
        let keys = Key::ALL.iter().copied().filter(|key| key.is_engineering());
        let record = checker::record(keys.filter_map(|key| Some((key, entered(case, key)?.in_full()))));
        page.text(RECORD, &record, &hidden)?;
    }
    if text.is_empty() {
        return Ok(());
    }
    page.text(KEPT, text, &hidden)?;
    let lapsed = quoted(if key == Key::CheckedBy { LAPSED } else { "" });
    let formula = format!("IF({INPUTS_CHANGED}>0,{lapsed},{})", address(page.row, KEPT));
    page.formula(
        VALUE,
        &formula,
        text.into(),
        &page.formats.input.clone().set_align(FormatAlign::Left).set_text_wrap(),
    )?;
    let alarm = ConditionalFormatFormula::new()
        .set_rule(format!("={}={}", address(page.row, VALUE), quoted(LAPSED)).as_str())
        .set_format(page.formats.alarm.clone());
    page.sheet.add_conditional_format(page.row, VALUE, page.row, VALUE, &alarm).map(drop)
}

/// The name or date in a row of the table of cases, whose `inputs` start in the second column.
pub fn in_table(page: &mut Page, column: u16, case: &Case, key: Key, inputs: &[Key]) -> Written {
    let literal = |text: &str| {
        let pieces = text.chars().collect::<Vec<_>>();
        pieces.chunks(LONGEST_LITERAL).map(|piece| quoted(&String::from_iter(piece))).collect::<Vec<_>>().join("&")
    };
    let unchanged = |(column, key): (u16, &Key)| {
        let cell = address(page.row, column);
        match entered(case, *key) {
            Some(Value::Number(number)) => still_is(&cell, number),
            Some(other) => format!("{cell}={}", literal(&other.in_full())),
            None => format!("ISBLANK({cell})"),
        }
    };
    let (text, tests) = (case.text(key), (1..).zip(inputs).map(unchanged).collect::<Vec<_>>().join(","));
    let formula = format!("IF(AND({tests}),{},\"\")", literal(text));
    // Excel allows a formula 8,192 characters.
    if text.is_empty() || formula.len() > 8000 {
        return page.plain(column, text);
    }
    page.formula(column, &formula, text.into(), &page.formats.wrapped.clone())
}
