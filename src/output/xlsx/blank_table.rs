//! A table to fill in, with a wall of one kind in each row and its outcome beside it.

use rust_xlsxwriter::utility::column_number_to_name;
use rust_xlsxwriter::{ConditionalFormatFormula, FormatAlign};

use super::page::{Page, address, quoted};
use super::row_working::{self, Table};
use super::tables::heading;
use super::{Book, Written, angles, fault, sketch, validity};
use crate::Calculation;
use crate::calc::{CheckStatus, Message, Outline};
use crate::case::{Case, Key, WallKind};
use crate::input::own_form::Kind;
use crate::output::{Imprint, PROGRAM};

const NAME: &str = "Walls";
const ROWS: u32 = 30;
const FOR_PRESSURES: [Key; 10] = [
    Key::Height,
    Key::Slope,
    Key::Batter,
    Key::Phi,
    Key::Delta,
    Key::Gamma,
    Key::Kh,
    Key::Kv,
    Key::Surcharge,
    Key::Pga,
];
const HOW_TO: &str = "One case to a row. Values above the table apply to all its cases. A column or a row above may be added for any key that seiswall inputs lists; the outcome then waits for seiswall report.";

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Case,
    Outcome,
    Input(Key),
}

/// `empty` is the calculation of `Case::of_empty_form`.
pub fn blank_table(imprint: &Imprint, empty: &Calculation) -> Result<Vec<u8>, Message> {
    let mut book = Book::new(imprint, &empty.case);
    book.footer = PROGRAM.to_owned();
    write(&mut book, empty).and_then(|()| book.finish(imprint.date)).map_err(fault)
}

/// The inputs are those of the kind that the formulas follow. In a wide table the outcome comes first, to be in view.
fn columns(empty: &Calculation, outline: &Outline) -> Vec<Column> {
    let is_live = |key: &Key| empty.sheet.input_named(key.name()).is_some_and(|var| outline.keeps(var));
    match WallKind::of(&empty.case) {
        WallKind::Pressures => [&[Column::Case], &FOR_PRESSURES.map(Column::Input)[..], &[Column::Outcome]].concat(),
        kind => {
            let inputs = kind.inputs().filter(|key| is_live(key) && *key != Key::IncrementHeight);
            [Column::Case, Column::Outcome].into_iter().chain(inputs.map(Column::Input)).collect()
        }
    }
}

fn write(book: &mut Book, empty: &Calculation) -> Written {
    let (case, kind, outline) = (&empty.case, WallKind::of(&empty.case), Outline::of(&empty.sheet));
    let columns = columns(empty, &outline);
    let width = |column: &Column| match column {
        Column::Case => 22.0,
        Column::Outcome => 46.0,
        Column::Input(_) => 14.0,
    };
    let title = if kind == WallKind::Pressures { "Table of walls".to_owned() } else { format!("{}s", kind.title()) };
    let mut page = book.page(NAME, &title, None, &columns.iter().map(width).collect::<Vec<_>>())?;
    page.sheet.set_landscape();
    page.merge(0, 6, HOW_TO, &book.formats.wrapped)?;
    page.next_row();
    let mut unchanged = shared_rows(&mut page, case)?;
    unchanged.extend(headings(&mut page, case, &columns)?);
    let rows = page.row..page.row + ROWS;
    for (index, column) in (0..).zip(&columns) {
        body(&mut page, case, index, *column, rows.clone())?;
    }
    page.row = rows.end;

    let whole_column = |(index, column): (u16, &Column)| match column {
        Column::Input(key) => Some((*key, format!("{NAME}!${0}:${0}", column_number_to_name(index)))),
        _ => None,
    };
    let table = Table { rows, inputs: (0..).zip(&columns).filter_map(whole_column).collect(), unchanged };
    let mut key = book.page("Sketch", "What the inputs mean", Some(Kind::Listing), &[110.0])?;
    let chart = sketch::draw(&mut key, kind, false, (2, 1))?;
    sketch::insert(&mut key, &chart)?;
    key.sheet.set_column_range_hidden(1, 3)?;
    let working = row_working::write(book, empty, &outline, &table)?;
    [page, key, working].into_iter().try_for_each(|page| book.add(page))
}

fn still_reads(page: &Page, column: u16, text: &str) -> String {
    format!("{}={}", page.reference(page.row, column), quoted(text))
}

/// The title block and what holds for every wall. Returns the tests that the formulas can still follow it.
fn shared_rows(page: &mut Page, case: &Case) -> Written<Vec<String>> {
    let (first, mut tests) = (page.row, Vec::new());
    let text = page.formats.input.clone().set_align(FormatAlign::Left).set_num_format("@");
    for key in [Key::Project, Key::ProjectNo, Key::CalcBy, Key::CheckedBy] {
        page.plain(0, &format!("{}:", key.input().label))?;
        page.merge(1, 3, "", &text)?;
        page.next_row();
    }
    for (key, word) in [(Key::Units, case.units.key())].into_iter().chain(WallKind::of(case).choice()) {
        page.plain(0, &format!("{}:", key.input().label))?;
        page.plain(1, word)?;
        tests.push(still_reads(page, 1, word));
        page.next_row();
    }
    tests.push(format!("COUNTA({}:{})={}", page.reference(first, 0), address(page.row, 0), page.row - first));
    page.next_row();
    Ok(tests)
}

/// Returns the tests that no heading has been changed, added or moved down.
fn headings(page: &mut Page, case: &Case, columns: &[Column]) -> Written<Vec<String>> {
    let text = |column: &Column| match column {
        Column::Case => "Case".to_owned(),
        Column::Outcome => "Outcome".to_owned(),
        Column::Input(key) => heading(key.input().label, key.quantity().unit(case.units)),
    };
    let (headings, number): (Vec<String>, _) = (columns.iter().map(text).collect(), page.row + 1);
    let mut tests: Vec<String> = (0..).zip(&headings).map(|(column, text)| still_reads(page, column, text)).collect();
    tests.push(format!("COUNTA({NAME}!${number}:${number})={}", columns.len()));
    tests.push(format!("ROW({})={number}", page.reference(page.row, 0)));
    page.headings(&headings, |index| matches!(columns[index], Column::Input(_)))?;
    let in_view = columns.iter().take_while(|column| !matches!(column, Column::Input(_))).count();
    page.sheet
        .set_row_height(number - 1, 54)?
        .set_freeze_panes(number, in_view as u16)?
        .set_repeat_rows(0, number - 1)?;
    Ok(tests)
}

fn body(page: &mut Page, case: &Case, index: u16, column: Column, rows: std::ops::Range<u32>) -> Written {
    let (top, last, formats) = (address(rows.start, index), rows.end - 1, page.formats.clone());
    match column {
        Column::Case => {}
        Column::Outcome => {
            let fail = CheckStatus::Fail.word();
            let failed = ConditionalFormatFormula::new()
                .set_rule(format!("=LEFT({top},{})={}", fail.len(), quoted(fail)).as_str())
                .set_format(formats.alarm.clone());
            page.sheet.add_conditional_format(rows.start, index, last, index, &failed)?;
        }
        Column::Input(key) => {
            let worded = angles::takes_words(case, key).then_some(top.as_str());
            if let Some(rule) = validity::validation(key, Some(case.units), worded)? {
                page.sheet.add_data_validation(rows.start, index, last, index, &rule)?;
            }
        }
    }
    for row in rows {
        page.row = row;
        match column {
            Column::Case => {
                page.text(index, "", &formats.input.clone().set_align(FormatAlign::Left).set_num_format("@"))?
            }
            Column::Outcome => page.formula(
                index,
                &row_working::outcome(),
                "".into(),
                &formats.plain.clone().set_indent(1).set_shrink(),
            )?,
            Column::Input(_) => page.text(index, "", &formats.input)?,
        }
    }
    Ok(())
}
