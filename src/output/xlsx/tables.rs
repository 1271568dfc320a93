//! Sheets with a case in each row: the summary of a package, and the table that is itself an input.

use rust_xlsxwriter::Url;

use super::case_sheets::CaseSheets;
use super::live::Live;
use super::page::Page;
use super::{Book, Written, checker, form_inputs};
use crate::Calculation;
use crate::case::{Key, Value};
use crate::input::own_form::Kind;
use crate::output::Package;
use crate::output::cases::{self, Listing};

/// Results whose keys the reader of tables knows.
const STATED: [&str; 9] = ["psi", "Ka", "Kae", "Kp", "Kpe", "Pa", "Pae", "h_ae", "Mo"];

/// Links to the cases' own sheets, so that it follows them.
pub fn summary(book: &Book, name: &str, calculations: &[Calculation], written: &[CaseSheets]) -> Written<Page> {
    let listing = Listing::of(calculations);
    let mut headings: Vec<String> =
        listing.headings().iter().map(|heading| heading.replace("K_AE", "Kae").replace('_', "")).collect();
    headings.insert(1, "Units".to_owned());
    let numeric = 2..2 + listing.columns.len();
    let widths: Vec<f64> =
        (0..headings.len()).map(|column| if numeric.contains(&column) || column == 1 { 12.5 } else { 28.0 }).collect();
    let mut page = book.page(name, "Table of cases", Some(Kind::Listing), &widths)?;
    page.sheet.set_landscape();
    page.paragraph(&format!(
        "{} The numbers are live; the words are fixed, for the inputs as they were run.",
        cases::verdict(calculations).unwrap_or_default()
    ))?;
    page.headings(&headings, |column| numeric.contains(&column))?;
    page.freeze()?;
    for (index, (calculation, sheets)) in calculations.iter().zip(written).enumerate() {
        let (sheet, live) = (&calculation.sheet, Live::of(calculation));
        let emphasis = |format: rust_xlsxwriter::Format| {
            if listing.governing == Some(index) { format.set_bold().set_background_color(0xFFF6E0) } else { format }
        };
        let words = emphasis(book.formats.wrapped.clone());
        let link = Url::new(format!("internal:'{}'!A1", sheets.form_name()));
        page.sheet.write_url_with_format(page.row, 0, link, &words)?;
        page.text(0, &calculation.case.name, &words)?;
        page.text(1, sheet.units.key(), &words)?;
        for (column, var) in (2..).zip(listing.columns.iter().map(|column| (column.of)(calculation))) {
            match var.and_then(|var| Some((var, sheets.cell(&live.name(var))?))) {
                Some((var, cell)) => {
                    let format = emphasis(
                        book.formats
                            .number(sheet[var].def.quantity.headline_decimals(sheet.value(var).unwrap_or(1.0)))
                            .set_shrink(),
                    );
                    let is_blank_input =
                        sheet.input_named(&sheet[var].def.key) == Some(var) && sheet.value(var).is_none();
                    if is_blank_input {
                        page.text(column, "", &format)?
                    } else {
                        page.formula(column, cell, live.saved(var), &format)?
                    }
                }
                None => page.text(column, "", &words)?,
            }
        }
        let last = listing
            .has_checks
            .then(|| Listing::governing_check(calculation))
            .into_iter()
            .chain([listing.outcome(index)]);
        (numeric.end as u16..)
            .zip(last)
            .try_for_each(|(column, text)| page.text(column, &text, &words.clone().set_indent(1)))?;
        page.next_row();
    }
    Ok(page)
}

pub fn heading(name: &str, unit: &str) -> String {
    if unit.is_empty() { name.to_owned() } else { format!("{name} ({unit})") }
}

/// The inputs and chief results of every case as plain numbers. It reads back as a table of cases.
pub fn filled_table(book: &mut Book, package: &Package) -> Written {
    let (calculations, listing) = (package.calculations, Listing::of(package.calculations));
    let given = |key: &Key| {
        matches!(key, Key::Units | Key::CalcDate)
            || (*key != Key::Case && calculations.iter().any(|calculation| calculation.case.values.contains_key(key)))
    };
    let (mut keys, titles): (Vec<Key>, Vec<Key>) =
        Key::ALL.iter().copied().filter(given).partition(|key| key.is_engineering());
    let results: Vec<_> = STATED
        .into_iter()
        .filter_map(|key| {
            calculations
                .iter()
                .find_map(|c| c.value(key).and(c.sheet.computed(key)).map(|var| (key, c.sheet[var].def.quantity)))
        })
        .collect();
    let inputs = keys.len();
    keys.extend(titles);
    let unit = |quantity: crate::calc::Quantity| {
        listing
            .units
            .filter(|_| quantity.depends_on_system())
            .map_or(if quantity == crate::calc::Quantity::Angle { "deg" } else { "" }, |units| quantity.unit(units))
    };
    let named = |key: &Key| heading(key.name(), unit(key.quantity()));
    let mut headings = vec!["Case".to_owned()];
    headings.extend(
        keys[..inputs].iter().map(named).chain(results.iter().map(|(key, quantity)| heading(key, unit(*quantity)))),
    );
    let outcome = headings.len();
    headings.extend(["Outcome".to_owned()].into_iter().chain(keys[inputs..].iter().map(named)));
    let widths: Vec<f64> =
        (0..headings.len()).map(|column| if column == 0 || column >= outcome { 22.0 } else { 11.0 }).collect();

    let name = book.sheet_name("Summary", "");
    let mut page = book.page(&name, "Table of cases", None, &widths)?;
    page.sheet.set_landscape();
    page.paragraph(&format!("All values here are fixed. {}", cases::verdict(calculations).unwrap_or_default()))?;
    for message in cases::about_reading(calculations).iter().filter(|message| message.level > crate::Level::Note) {
        page.paragraph(&format!("Warning. {}", message.text))?;
    }
    page.headings(&headings, |column| (1..outcome).contains(&column))?;
    page.freeze()?;
    let (value_format, result_format) =
        (book.formats.value.clone(), book.formats.value.clone().set_num_format("0.000"));
    for (index, calculation) in calculations.iter().enumerate() {
        let case = &calculation.case;
        page.plain(0, &case.name)?;
        for (column, key) in (1..).zip(&keys[..inputs]) {
            match &form_inputs::entered(case, *key) {
                Some(Value::Number(number)) => page.number(column, *number, &value_format)?,
                Some(other) => page.text(column, &other.in_full(), &value_format)?,
                None => {}
            }
        }
        for (column, value) in
            (1 + inputs as u16..).zip(&results).filter_map(|(column, (key, _))| Some((column, calculation.value(key)?)))
        {
            page.number(column, value, &result_format)?;
        }
        page.text(
            outcome as u16,
            &format!(
                "{}{}",
                if listing.outcome(index).starts_with(char::is_numeric) { "computed, " } else { "" },
                listing.outcome(index)
            ),
            &book.formats.plain.clone().set_indent(1),
        )?;
        for (column, key) in (outcome as u16 + 1..).zip(&keys[inputs..]) {
            if checker::is_checkers(*key) {
                checker::in_table(&mut page, column, case, *key, &keys[..inputs])?;
            } else {
                page.plain(column, &package.imprint.title_item(case, *key))?;
            }
        }
        page.next_row();
    }
    book.add(page)
}
