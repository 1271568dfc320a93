//! The first sheet of a case, in the order of the Geo-Struct sheet: title block, inputs, numerators and denominators, results.

use super::case_sheets::Scribe;
use super::form_inputs::{self, ADVICE, LABEL, NAME, NOTE, SYMBOL, UNIT, VALUE};
use super::page::Page;
use super::{Book, Written, banner, charts, checks, sketch};
use crate::calc::Var;
use crate::calc::figure::Art;
use crate::case::{Group, Key, WallKind};
use crate::input::own_form::{self, HEADINGS};
use crate::output::{Imprint, TITLE};

const WIDTHS: [f64; 6] = [38.0, 9.5, 15.0, 10.0, 50.0, 25.0];
/// The first of the sketch's hidden columns, and the last of all that are hidden.
const SKETCH: u16 = ADVICE + 1;
const LAST_HIDDEN: u16 = SKETCH + 2;

/// Inputs under one title.
type Titled = (&'static str, Vec<Key>);

pub fn write(book: &Book, name: &str, imprint: &Imprint, scribe: &mut Scribe, several: bool) -> Written<Page> {
    let case = &scribe.calculation.case;
    let kind = WallKind::of(case);
    let title = if kind == WallKind::Pressures { TITLE } else { kind.title() };
    let mut page = book.page(name, title, Some(own_form::Kind::Form), &WIDTHS)?;
    let banner_row = page.row;
    page.next_row();
    page.headings(&["Quantity", HEADINGS[0], HEADINGS[1], HEADINGS[2], "Note or formula", HEADINGS[3]], |column| {
        column == usize::from(VALUE)
    })?;
    page.freeze()?;
    for key in Key::in_group(Group::Title) {
        let text = match key {
            Key::Case if several || case.both_signs => case.name.clone(),
            Key::CalcDate if case.is_empty_form() => String::new(),
            _ => imprint.title_item(case, key),
        };
        form_inputs::text_row(&mut page, scribe, key, &text)?;
    }
    if case.is_empty_form() {
        let chart = sketch::draw(&mut page, kind, true, (banner_row + 2, SKETCH))?;
        sketch::insert(&mut page, &chart)?;
    }
    let (first, spare) = inputs(scribe, kind);
    first.iter().try_for_each(|(title, keys)| form_inputs::group(&mut page, scribe, title, keys))?;
    let statuses = checks::rows(&mut page, scribe)?;
    results(&mut page, scribe)?;
    if !case.is_empty_form() {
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
    spare.iter().try_for_each(|(title, keys)| form_inputs::group(&mut page, scribe, title, keys))?;
    banner::write(&mut page, scribe, banner_row, statuses.as_deref())?;
    page.sheet.set_column_range_hidden(NAME + 1, LAST_HIDDEN)?;
    Ok(page)
}

/// The inputs above the results, and those that wait at the foot. The first are the kind's own that the formulas
/// follow, and any others that are in use.
fn inputs(scribe: &Scribe, kind: WallKind) -> (Vec<Titled>, Vec<Titled>) {
    let case = &scribe.calculation.case;
    let is_given = |key: &Key| *key == Key::Units || case.values.contains_key(key);
    let is_further = |key: &Key| {
        kind.inputs().all(|own| own != *key) && (kind.admits(*key) || scribe.is_live(*key) || !case.is_empty_form())
    };
    let (mut first, mut spare): (Vec<Titled>, Vec<Titled>) = (kind.parts().iter())
        .map(|part| (part.title, part.keys.to_vec()))
        .partition(|(_, keys)| keys.iter().any(is_given) || scribe.is_live(keys[0]));
    for group in Group::MAIN.into_iter().chain(Group::OPTIONAL) {
        let keys: Vec<Key> = Key::in_group(group).filter(is_further).collect();
        let is_in_use = keys.iter().any(is_given);
        let (used, unused) = keys.into_iter().partition(|key| is_in_use && (is_given(key) || scribe.is_live(*key)));
        add(&mut first, group.title(), used);
        add(&mut spare, group.title(), unused);
    }
    (first, spare)
}

fn add(list: &mut Vec<Titled>, title: &'static str, keys: Vec<Key>) {
    match list.iter_mut().find(|(listed, _)| *listed == title) {
        Some((_, listed)) => listed.extend(keys),
        None if keys.is_empty() => {}
        None => list.push((title, keys)),
    }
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
    // A restrained wall's design load and its reactions come first, and with a report's pressures there is no wedge.
    let case = &scribe.calculation.case;
    let compared = sheet.front.get(2).filter(|_| WallKind::of(case) == WallKind::Basement && !case.has(Key::EfpStatic));
    let on_front = |var: &Var| sheet.front.iter().any(|(_, vars)| vars.contains(var));
    let others: Vec<Var> = sheet.summary.iter().flat_map(|row| row.vars()).filter(|var| !on_front(var)).collect();
    for (title, vars) in
        sheet.front.iter().map(|(title, vars)| (*title, vars)).chain([("Other headline results", &others)])
    {
        if compared.is_some_and(|(first, _)| *first == title) {
            page.group("For comparison only: the results below are for a wall that can yield")?;
        }
        let shown: Vec<Var> = vars.iter().copied().filter(|var| scribe.shows(*var)).collect();
        if !shown.is_empty() {
            page.group(title)?;
        }
        shown.into_iter().try_for_each(|var| result_row(page, scribe, var))?;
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

fn remarks(page: &mut Page, scribe: &Scribe) -> Written {
    if !scribe.sheet.messages.is_empty() {
        page.group("Warnings and notes (fixed: they are for the inputs as they were run)")?;
    }
    scribe.sheet.messages.iter().try_for_each(|message| {
        page.paragraph(&format!("{}: {}", message.level.key().to_uppercase(), message.paragraph()))
    })?;
    scribe.sheet.cross_check_verdict().map_or(Ok(()), |(verdict, _)| page.paragraph(&verdict))
}
