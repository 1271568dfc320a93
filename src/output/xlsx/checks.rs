//! The design checks as live cells, and the verdict on them all.

use rust_xlsxwriter::ConditionalFormatFormula;

use super::Written;
use super::case_sheets::Scribe;
use super::form_inputs::{LABEL, NAME, NOTE, SYMBOL, UNIT, VALUE};
use super::live::{INPUTS_OK, Live, NEEDS, OK, STALE};
use super::page::{Page, Saved, address, quoted};
use crate::calc::{Check, CheckStatus, Sheet, digits};
use crate::output::notation::spreadsheet;

const STATUSES: [CheckStatus; 3] = [CheckStatus::Pass, CheckStatus::Fail, CheckStatus::NotChecked];

/// PASS, FAIL or NOT CHECKED; or the reason, if the formulas cannot tell.
pub fn status(sheet: &Sheet, live: &Live, check: &Check) -> String {
    let (provided, required) = (live.name(check.provided), live.name(check.required));
    let [pass, fail, unchecked] = STATUSES.map(|status| quoted(status.word()));
    let met = spreadsheet::condition(sheet, &check.criterion(), &|var| live.name(var));
    let is_unknown = format!("OR({provided}={},LEFT({provided},{})={})", quoted(STALE), NEEDS.len(), quoted(NEEDS));
    let unrated = format!("IF({required}={},{required},{unchecked})", quoted(STALE));
    let judged = format!("IF(ISNUMBER({required}),IF({met},{pass},{fail}),{unrated})");
    format!(
        "IF({INPUTS_OK}<>{},{INPUTS_OK},IF(ISTEXT({provided}),IF({is_unknown},{provided},{fail}),{judged}))",
        quoted(OK)
    )
}

/// Writes a row for each check, and returns the range of their statuses.
pub fn rows(page: &mut Page, scribe: &mut Scribe) -> Written<Option<String>> {
    if scribe.sheet.checks.is_empty() {
        return Ok(None);
    }
    page.group("Design checks")?;
    let first = page.row;
    scribe.sheet.checks.iter().try_for_each(|check| row(page, scribe, check))?;
    let failed = ConditionalFormatFormula::new()
        .set_rule(format!("={}={}", address(first, SYMBOL), quoted(CheckStatus::Fail.word())).as_str())
        .set_format(page.formats.alarm.clone());
    page.sheet.add_conditional_format(first, SYMBOL, page.row - 1, SYMBOL, &failed)?;
    Ok(Some(format!("{}:{}", address(first, SYMBOL), address(page.row - 1, SYMBOL))))
}

fn row(page: &mut Page, scribe: &mut Scribe, check: &Check) -> Written {
    let (sheet, live) = (scribe.sheet, &scribe.live);
    let (provided, required) = (live.name(check.provided), live.name(check.required));
    let ratio = spreadsheet::expression(&check.utilisation(), &|var| live.name(var));
    page.plain(LABEL, &check.name)?;
    let saved = live.input_fault.as_deref().unwrap_or(check.status(sheet).word());
    page.formula(
        SYMBOL,
        &status(sheet, live, check),
        saved.into(),
        &page.formats.plain.clone().set_bold().set_shrink(),
    )?;
    let words: Vec<&str> = check.name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    scribe.define(&format!("check_{}", words.join("_").to_lowercase()), page, SYMBOL);
    scribe.value(page, VALUE, check.provided, false)?;
    page.plain(UNIT, sheet[check.provided].def.quantity.unit(sheet.units))?;

    let start = format!("Required {} ", check.sign());
    let note = format!(
        "IF(AND(ISNUMBER({provided}),ISNUMBER({required})),{}&FIXED({required},2,TRUE)&\"; utilisation \"&IF({provided}=0,\"0\",FIXED({ratio},2,TRUE)),\"No ratio\")",
        quoted(&start)
    );
    let saved = sheet.value(check.required).zip(sheet.evaluate(check.utilisation())).map(|(required, ratio)| {
        format!("{start}{}; utilisation {}", digits::fixed(required, 2), digits::fixed(ratio, 2))
    });
    page.formula(
        NOTE,
        &note,
        Saved::Text(saved.unwrap_or_else(|| "No ratio".to_owned())),
        &page.formats.aside.clone(),
    )?;
    page.aside(NAME, &provided)?;
    page.next_row();
    Ok(())
}

pub fn count(statuses: &str, word: &str) -> String {
    format!("COUNTIF({statuses},{})", quoted(word))
}

/// The first of the statuses that wants an input; an error if none does.
pub fn first_need(statuses: &str) -> String {
    format!("INDEX({statuses},MATCH({},{statuses},0))", quoted(&format!("{NEEDS}*")))
}

/// The count of each status in words, as a formula and as it stands: "7 PASS, 1 FAIL".
pub fn tally(sheet: &Sheet, statuses: &str) -> (String, String) {
    let [pass, others @ ..] = STATUSES;
    let now = |status| sheet.checks.iter().filter(|check| check.status(sheet) == status).count();
    let mut formula = format!("{}&{}", count(statuses, pass.word()), quoted(&format!(" {}", pass.word())));
    let mut saved = format!("{} {}", now(pass), pass.word());
    for status in others {
        let count = count(statuses, status.word());
        formula += &format!("&IF({count}>0,\", \"&{count}&\" {}\",\"\")", status.word());
        if now(status) > 0 {
            saved += &format!(", {} {}", now(status), status.word());
        }
    }
    (formula, saved)
}
