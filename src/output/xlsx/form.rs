//! The first sheet of a case, in the order of the Geo-Struct sheet: title block, inputs, numerators and denominators, results.

use rust_xlsxwriter::ConditionalFormatFormula;

use super::case_sheets::Scribe;
use super::form_inputs::{self, LABEL, NAME, NOTE, SYMBOL, UNIT, VALUE};
use super::live::{INPUTS_CHANGED, INPUTS_OK, OK, STALE};
use super::page::{Page, Saved, address, quoted};
use super::{Book, Written, banner, charts};
use crate::calc::figure::Art;
use crate::calc::{Check, CheckStatus, Var, digits};
use crate::case::{Group, Key};
use crate::input::own_form::{self, HEADINGS};
use crate::output::notation::spreadsheet;
use crate::output::{Imprint, TITLE};

const WIDTHS: [f64; 6] = [38.0, 9.5, 15.0, 10.0, 50.0, 25.0];

pub fn write(book: &Book, name: &str, imprint: &Imprint, scribe: &mut Scribe, several: bool) -> Written<Page> {
    let mut page = book.page(name, TITLE, Some(own_form::Kind::Form), &WIDTHS)?;
    let case = &scribe.calculation.case;
    let banner_row = page.row;
    page.next_row();
    page.headings(&["Quantity", HEADINGS[0], HEADINGS[1], HEADINGS[2], "Note or formula", HEADINGS[3]], |column| {
        column == usize::from(VALUE)
    })?;
    page.freeze()?;
    let is_blank = case.values.is_empty();
    for key in Key::in_group(Group::Title) {
        let text = match key {
            Key::Case if several || case.both_signs => case.name.clone(),
            Key::CalcDate if is_blank => String::new(),
            _ => imprint.title_item(case, key),
        };
        form_inputs::text_row(&mut page, scribe, key, &text)?;
    }
    // Further inputs that are in use come before the results; the rest wait at the foot.
    let (in_use, spare): (Vec<Group>, Vec<Group>) =
        Group::OPTIONAL.into_iter().partition(|group| Key::in_group(*group).any(|key| case.values.contains_key(&key)));
    for group in Group::MAIN.into_iter().chain(in_use) {
        form_inputs::group(&mut page, scribe, group)?;
    }
    results(&mut page, scribe)?;
    if !is_blank {
        remarks(&mut page, scribe)?;
    }
    page.group("References")?;
    for (number, entry) in (1..).zip(scribe.references.entries()) {
        page.paragraph(&format!("[{number}] {entry}"))?;
    }
    page.sheet.set_page_breaks(&[page.row])?;
    page.text(LABEL, "Further inputs, all optional", &book.formats.title)?;
    page.sheet.set_row_height(page.row, 28)?;
    page.next_row();
    for group in spare {
        form_inputs::group(&mut page, scribe, group)?;
    }
    banner::write(&mut page, scribe, banner_row)?;
    Ok(page)
}

fn result_row(page: &mut Page, scribe: &mut Scribe, var: Var) -> Written {
    let entry = &scribe.sheet[var];
    page.plain(LABEL, &entry.def.name)?;
    page.symbol(SYMBOL, &entry.def.symbol)?;
    scribe.value(page, VALUE, var, scribe.sheet.summary.iter().any(|row| row.seismic == Some(var)))?;
    page.plain(UNIT, entry.def.quantity.unit(scribe.sheet.units))?;
    super::steps::definition(page, NOTE, scribe, var)?;
    page.aside(NAME, &scribe.live.name(var))?;
    page.next_row();
    Ok(())
}

fn results(page: &mut Page, scribe: &mut Scribe) -> Written {
    let sheet = scribe.sheet;
    if !sheet.checks.is_empty() {
        page.group("Design checks")?;
        sheet.checks.iter().try_for_each(|check| check_row(page, scribe, check))?;
    }
    for (title, vars) in &sheet.front {
        page.group(title)?;
        vars.iter().try_for_each(|var| result_row(page, scribe, *var))?;
    }
    let on_front = |var: &Var| sheet.front.iter().any(|(_, vars)| vars.contains(var));
    let others: Vec<Var> = sheet.summary.iter().flat_map(|row| row.vars()).filter(|var| !on_front(var)).collect();
    if !others.is_empty() {
        page.group("Other headline results")?;
        others.into_iter().try_for_each(|var| result_row(page, scribe, var))?;
    }
    for figure in sheet.figures() {
        if let Art::Bars(bars) = &figure.art {
            page.group(figure.caption.trim_end_matches('.'))?;
            let first = page.row;
            for (name, var) in bars {
                page.plain(LABEL, name)?;
                page.symbol(SYMBOL, &sheet[*var].def.symbol)?;
                scribe.value(page, VALUE, *var, false)?;
                page.plain(UNIT, sheet[*var].def.quantity.unit(sheet.units))?;
                page.aside(NAME, &scribe.live.name(*var))?;
                page.next_row();
            }
            charts::bars(page, first, [LABEL, VALUE])?;
        }
    }
    Ok(())
}

fn check_row(page: &mut Page, scribe: &mut Scribe, check: &Check) -> Written {
    let sheet = scribe.sheet;
    let (provided, required) = (scribe.live.name(check.provided), scribe.live.name(check.required));
    let [pass, fail, unchecked] =
        [CheckStatus::Pass, CheckStatus::Fail, CheckStatus::NotChecked].map(|status| quoted(status.word()));
    let met = spreadsheet::condition(sheet, &check.criterion(), &|var| scribe.live.name(var));
    let ratio = spreadsheet::expression(&check.utilisation(), &|var| scribe.live.name(var));
    let mut status =
        format!("IF(ISTEXT({provided}),{fail},IF(ISNUMBER({required}),IF({met},{pass},{fail}),{unchecked}))");
    if scribe.live.rests_on_search(check.provided) {
        status = format!("IF({INPUTS_CHANGED}>0,{},{status})", quoted(STALE));
    }
    page.plain(LABEL, &check.name)?;
    let strong = page.formats.plain.clone().set_bold().set_shrink();
    page.formula(
        SYMBOL,
        &format!("IF({INPUTS_OK}<>{},{INPUTS_OK},{status})", quoted(OK)),
        check.status(sheet).word().into(),
        &strong,
    )?;
    let words: Vec<&str> =
        check.name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    scribe.define(&format!("check_{}", words.join("_").to_lowercase()), page, SYMBOL);
    let failed = ConditionalFormatFormula::new()
        .set_rule(format!("={}={fail}", address(page.row, SYMBOL)).as_str())
        .set_format(page.formats.alarm.clone());
    page.sheet.add_conditional_format(page.row, SYMBOL, page.row, SYMBOL, &failed)?;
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

fn remarks(page: &mut Page, scribe: &Scribe) -> Written {
    if !scribe.sheet.messages.is_empty() {
        page.group("Warnings and notes (fixed: they are for the inputs as they were run)")?;
    }
    scribe.sheet.messages.iter().try_for_each(|message| {
        page.paragraph(&format!("{}: {}", message.level.key().to_uppercase(), message.paragraph()))
    })?;
    scribe.sheet.cross_check_verdict().map_or(Ok(()), |(verdict, _)| page.paragraph(&verdict))
}
