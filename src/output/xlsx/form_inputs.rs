//! The input cells of the form, with their validation and the hidden flags that watch them.

use rust_xlsxwriter::FormatAlign;

use super::case_sheets::Scribe;
use super::live::cell_name;
use super::page::{Page, Saved, address, quoted};
use super::validity::{self, by_units};
use super::{Written, angles, checker};
use crate::calc::{Units, digits};
use crate::case::{Case, Fallback, Given, Key, Origin, Shape, Value, WallKind};
use crate::input::own_form;
use crate::output::notation::spreadsheet::still_is;

pub const LABEL: u16 = 0;
pub const SYMBOL: u16 = 1;
pub const VALUE: u16 = 2;
pub const UNIT: u16 = 3;
pub const NOTE: u16 = 4;
pub const NAME: u16 = 5;
/// Hidden. 1 where an input that formulas follow has changed; where a fixed one has; where one is out of range.
pub const LIVE_CHANGED: u16 = 6;
pub const FIXED_CHANGED: u16 = 7;
pub const INVALID: u16 = 8;
/// Hidden too, past the checker's two. Two columns for an angle in words, and one for the advice if a rule is broken.
const WORDS: u16 = checker::RECORD + 1;
pub const ADVICE: u16 = WORDS + 2;

const SPARE_ROWS: usize = 3;

/// `text` stands in for a title item that the case does not give.
pub fn text_row(page: &mut Page, scribe: &mut Scribe, key: Key, text: &str) -> Written {
    page.plain(LABEL, key.input().label)?;
    page.merge(
        VALUE,
        NOTE,
        text,
        &page.formats.input.clone().set_align(FormatAlign::Left).set_text_wrap().set_num_format("@"),
    )?;
    let case = &scribe.calculation.case;
    if checker::is_checkers(key) && !case.is_empty_form() {
        checker::on_form(page, case, key)?;
    }
    close_row(page, scribe, key)
}

fn close_row(page: &mut Page, scribe: &mut Scribe, key: Key) -> Written {
    page.aside(NAME, &cell_name(key))?;
    scribe.define(&cell_name(key), page, VALUE);
    page.next_row();
    Ok(())
}

pub fn group(page: &mut Page, scribe: &mut Scribe, title: &str, keys: &[Key]) -> Written {
    page.group(title)?;
    for &key in keys {
        match key.input().shape {
            Shape::Text | Shape::Date => text_row(page, scribe, key, scribe.calculation.case.text(key))?,
            Shape::Pairs(..) | Shape::Strips => table(page, scribe, key)?,
            _ => row(page, scribe, key)?,
        }
    }
    Ok(())
}

/// Writes the unit, and returns the test that it is still there: the reader heeds another, and the formulas do not.
fn unit(page: &mut Page, column: u16, key: Key, units: Units) -> Written<String> {
    let [si, us] = [Units::Si, Units::Us].map(|units| key.unit(units));
    let expected = if si == us { quoted(&si) } else { by_units(&quoted(&si), &quoted(&us)) };
    if si == us {
        page.plain(column, &si)?;
    } else {
        page.formula(column, &expected, Saved::Text(units.pick(si, us)), &page.formats.plain.clone().set_indent(1))?;
    }
    Ok(format!("{}={expected}", address(page.row, column)))
}

/// 0 while the test holds. A cell that it needs may have been deleted.
pub fn flag(page: &mut Page, column: u16, is_clear: &str) -> Written {
    page.formula(column, &format!("IFERROR(IF({is_clear},0,1),1)"), Saved::Number(0.0), &page.formats.aside.clone())
}

/// Writes the value, and returns the test that it is still there.
fn entry(page: &mut Page, column: u16, value: Option<&Value>) -> Written<String> {
    let (cell, format) = (address(page.row, column), page.formats.input.clone().set_shrink());
    match value {
        Some(Value::Number(value)) => page.number(column, *value, &format).map(|()| still_is(&cell, *value)),
        Some(other) => {
            page.text(column, &other.typed(), &format).map(|()| format!("{cell}={}", quoted(&other.typed())))
        }
        None => page.text(column, "", &format).map(|()| format!("{cell}=\"\"")),
    }
}

/// What the form's cell holds for an input.
pub fn entered(case: &Case, key: Key) -> Option<Value> {
    match angles::share_in_words(case, key) {
        _ if key == Key::Units => Some(Value::Words(vec![case.units.key()])),
        Some(words) => Some(Value::Text(words)),
        None => case.values.get(&key).map(|given| given.value.clone()),
    }
}

fn row(page: &mut Page, scribe: &mut Scribe, key: Key) -> Written {
    let (case, input) = (&scribe.calculation.case, key.input());
    let (value, cell) = (entered(case, key), address(page.row, VALUE));
    page.plain(LABEL, input.label)?;
    page.symbol(SYMBOL, input.symbol)?;
    let mut unchanged = entry(page, VALUE, value.as_ref())?;
    if let (None, Fallback::Word(default)) = (&value, case.fallback(key)) {
        unchanged = format!("OR({unchanged},{cell}={})", quoted(default));
    }
    let same_unit = unit(page, UNIT, key, case.units)?;
    let is_worded = angles::takes_words(case, key);
    if let Some(rule) = validity::validation(key, None, is_worded.then_some(&cell))? {
        page.sheet.add_data_validation(page.row, VALUE, page.row, VALUE, &rule)?;
    }
    if scribe.follows(key) {
        flag(page, LIVE_CHANGED, &unchanged)?;
        flag(page, FIXED_CHANGED, &same_unit)?;
    } else {
        flag(page, FIXED_CHANGED, &format!("AND({unchanged},{same_unit})"))?;
    }
    invalid_flag(page, scribe, key)?;
    let note = note(case, key, scribe.follows(key));
    page.aside(NOTE, &note)?;
    if is_worded {
        degrees_of_words(page, scribe, key, &note)?;
    }
    close_row(page, scribe, key)
}

fn invalid_flag(page: &mut Page, scribe: &Scribe, key: Key) -> Written {
    let (case, is_live, hidden) = (&scribe.calculation.case, |key| scribe.is_live(key), page.formats.plain.clone());
    let Some(formula) = validity::flag(case, key, &is_live) else { return Ok(()) };
    let raised = validity::is_required(key, &is_live) && !case.values.contains_key(&key);
    page.formula(INVALID, &formula, Saved::Number(u8::from(raised).into()), &hidden)?;
    let advice: Vec<&str> = validity::rules(key, &is_live).iter().map(|rule| rule.advice).collect();
    if advice.is_empty() { Ok(()) } else { page.text(ADVICE, &advice.join("; "), &hidden) }
}

/// Works out an angle that is given in words, and shows its degrees at the start of the note.
fn degrees_of_words(page: &mut Page, scribe: &mut Scribe, key: Key, note: &str) -> Written {
    let case = &scribe.calculation.case;
    let as_run = angles::share_in_words(case, key).zip(case.number(key));
    let saved = match &as_run {
        Some((words, degrees)) => [Saved::Text(words.replace(' ', "")), Saved::Number(*degrees)],
        None => ["".into(), "".into()],
    };
    for ((column, helper), saved) in (WORDS..).zip(angles::helpers(key)).zip(saved) {
        page.formula(column, &helper.formula, saved, &page.formats.plain.clone())?;
        scribe.define(&helper.name, page, column);
    }
    let formula = format!(
        "IF(ISNUMBER({0}),\"That is \"&FIXED({0},2)&\"°. \",\"\")&{1}",
        angles::degrees_name(key),
        quoted(note)
    );
    let start = as_run.map(|(_, degrees)| format!("That is {}°. ", digits::fixed(degrees, 2))).unwrap_or_default();
    page.formula(NOTE, &formula, Saved::Text(start + note), &page.formats.aside.clone())
}

/// The catalogue's help, but for what a form's own formulas could not follow.
fn help(case: &Case, key: Key) -> &'static str {
    match (key, WallKind::of(case)) {
        (Key::Kv, _) => "Positive lightens the wedge.",
        (Key::Surcharge, _) => "Per horizontal area.",
        (Key::Section, WallKind::Pressures) => {
            "For checks that are live, start from seiswall new --kind cantilever, or gravity."
        }
        (Key::Section | Key::Wall, kind) if kind != WallKind::Pressures => "",
        (Key::Height, kind) if kind != WallKind::Pressures => "From the underside of the base to the top of the fill.",
        (Key::Gamma, kind) if kind != WallKind::Pressures => "",
        (Key::Design, _) if case.is_empty_form() => {
            "For a code, choose it here and run seiswall report: that workbook is live."
        }
        (Key::Kh, WallKind::Basement) => {
            "A wall that cannot move takes the whole peak acceleration. 0 for no earthquake."
        }
        (Key::Delta, WallKind::Cantilever) => {
            "For the forces in the stem alone. At most φ in size. 2/3 phi is read too."
        }
        _ => key.input().help,
    }
}

fn note(case: &Case, key: Key, is_live: bool) -> String {
    let is_chosen = WallKind::of(case).choice().is_some_and(|(chosen, _)| chosen == key);
    let blank = match key.input().fallback {
        Fallback::None | Fallback::Required => String::new(),
        _ if key == Key::Units || is_chosen || (key == Key::PassiveHeight && case.has(Key::Section)) => String::new(),
        _ => format!("Blank: {}. ", key.when_blank()),
    };
    let from = match case.values.get(&key) {
        Some(Given { share_of_phi: Some(_), .. }) => String::new(),
        Some(Given { written: Some(written), .. }) => format!("Given as {written}. "),
        Some(Given { origin: Origin::CommandLine, .. }) => "From the command line. ".to_owned(),
        _ => String::new(),
    };
    format!("{}{from}{blank}{}", if is_live { "" } else { "Fixed. " }, help(case, key)).trim_end().to_owned()
}

/// Points or loads, one to a row. A third number takes the column of the units, which then stand among the notes.
fn table(page: &mut Page, scribe: &mut Scribe, key: Key) -> Written {
    let (case, columns) = (&scribe.calculation.case, key.input().shape.columns());
    let given = case.values.get(&key).map(|given| given.value.rows()).unwrap_or_default();
    let (heading, past) = (page.formats.value.clone().set_italic(), SYMBOL + columns.len() as u16);
    page.plain(LABEL, &format!("{}{}", key.input().label, own_form::TABLE_HEADING))?;
    (SYMBOL..).zip(&columns).try_for_each(|(column, (symbol, _))| page.text(column, symbol, &heading))?;
    page.aside(NOTE, &format!("Fixed. {} Insert rows for more.", key.input().help))?;
    let (first, count) = (page.row + 1, given.len().max(1) + SPARE_ROWS);
    // A row that is deleted takes its own flag with it.
    let names = format!("{}:{}", address(first, NAME), address(page.row + count as u32, NAME));
    flag(page, FIXED_CHANGED, &format!("COUNTA({names})={count}"))?;
    page.next_row();
    for index in 0..count {
        let mut tests = Vec::new();
        for (position, column) in (SYMBOL..past).enumerate() {
            tests.push(entry(page, column, given.get(index).map(|row| Value::Number(row[position])).as_ref())?);
        }
        tests.push(unit(page, past, key, case.units)?);
        flag(page, FIXED_CHANGED, &format!("AND({})", tests.join(",")))?;
        page.aside(NAME, &cell_name(key))?;
        page.next_row();
    }
    let last = rust_xlsxwriter::utility::row_col_to_cell_absolute(page.row - 1, past - 1);
    scribe.names.insert(cell_name(key), format!("{}:{last}", page.reference(first, SYMBOL)));
    Ok(())
}
