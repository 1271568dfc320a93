//! The input cells of the form, with their validation and the hidden flags that watch them.

use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, DataValidationRule, FormatAlign, Formula};

use super::angles::ShareOfPhi;
use super::case_sheets::Scribe;
use super::page::{Page, Saved, address, quoted};
use super::{Written, checker};
use crate::calc::{Quantity, Units};
use crate::case::{Case, Fallback, Given, Group, Key, Origin, Range, Shape, Value};
use crate::input::own_form::{self, INPUT_PREFIX};
use crate::output::notation::spreadsheet::{number, still_is};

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
/// What that last flag reads if the number is a percentage.
pub const IN_PERCENT: u8 = 2;

const SPARE_ROWS: usize = 3;

fn cell_name(key: Key) -> String {
    format!("{INPUT_PREFIX}{}", key.name())
}

/// A formula that follows the choice of units.
fn by_units(si: &str, us: &str) -> String {
    format!("IF({}=\"us\",{us},{si})", cell_name(Key::Units))
}

pub fn validation(key: Key, units: Option<Units>) -> Written<Option<DataValidation>> {
    Ok(match key.input().shape {
        Shape::Choice(_) => Some(DataValidation::new().allow_list_strings(&key.options())?),
        Shape::Number(quantity, range) => {
            let [low, high] = ends(quantity, range, units).map(Formula::new);
            let allowed = match units {
                None if quantity.depends_on_system() => {
                    format!("{} or {}", key.allowed(Units::Si), key.allowed(Units::Us))
                }
                units => key.allowed(units.unwrap_or(Units::Si)),
            };
            let message = format!(
                "Enter a number from {allowed}. seiswall also reads text such as 2H:1V or ±0.1, but a sheet cannot calculate with it."
            );
            let rule = DataValidation::new().allow_decimal_number_formula(DataValidationRule::Between(low, high));
            Some(
                rule.set_error_style(DataValidationErrorStyle::Warning)
                    .set_error_title(key.name())?
                    .set_error_message(message)?,
            )
        }
        _ => None,
    })
}

/// With no `units`, the ends follow the form's own cell.
fn ends(quantity: Quantity, range: Range, units: Option<Units>) -> [String; 2] {
    let of = |units: Units| {
        let (low, high) = range.ends(quantity, units);
        // A converted end is cut to 15 digits, and must not then shut out the end itself.
        let slack = if quantity.size(units) == 1.0 { 0.0 } else { 1e-13 };
        [low - slack * low.abs(), high + slack * high.abs()].map(number)
    };
    match units {
        None if quantity.depends_on_system() => [0, 1].map(|end| by_units(&of(Units::Si)[end], &of(Units::Us)[end])),
        units => of(units.unwrap_or(Units::Si)),
    }
}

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
    if checker::is_checkers(key) && !case.values.is_empty() {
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

pub fn group(page: &mut Page, scribe: &mut Scribe, group: Group) -> Written {
    page.group(group.title())?;
    for key in Key::in_group(group) {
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
    match ShareOfPhi::of(case, key) {
        _ if key == Key::Units => Some(Value::Words(vec![case.units.key()])),
        Some(share) => Some(Value::Text(share.words())),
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
    if let Some(rule) = validation(key, None)? {
        page.sheet.add_data_validation(page.row, VALUE, page.row, VALUE, &rule)?;
    }

    let var = scribe.sheet.input_named(key.name()).filter(|var| scribe.outline.keeps(*var));
    if var.is_some() {
        flag(page, LIVE_CHANGED, &unchanged)?;
        flag(page, FIXED_CHANGED, &same_unit)?;
    } else {
        flag(page, FIXED_CHANGED, &format!("AND({unchanged},{same_unit})"))?;
    }
    validity(page, case, key, var.is_some() && input.fallback == Fallback::Required)?;
    note(page, case, key, var.is_some())?;
    close_row(page, scribe, key)
}

/// The flag of a number that the formulas cannot use.
fn validity(page: &mut Page, case: &Case, key: Key, required: bool) -> Written {
    let Shape::Number(quantity, range) = key.input().shape else { return Ok(()) };
    let (cell, [low, high]) = (address(page.row, VALUE), ends(quantity, range, None));
    let fault = |number: &str| format!("IF(AND({number}>={low},{number}<={high}),0,1)");
    let as_words = match ShareOfPhi::of(case, key) {
        Some(share) => format!("IF({cell}={},IFERROR({},1),1)", quoted(&share.words()), fault(&share.formula())),
        None => "1".to_owned(),
    };
    let as_number = match quantity {
        Quantity::Ratio | Quantity::Acceleration => fault(&cell),
        // A slope of 25% is 14°, but the cell holds 0.25. Excel for the web cannot see the format.
        _ => format!("IF(IFERROR(LEFT(CELL(\"format\",{cell}),1)=\"P\",FALSE),{IN_PERCENT},{})", fault(&cell)),
    };
    let formula = format!("IF(ISBLANK({cell}),{},IF(ISNUMBER({cell}),{as_number},{as_words}))", u8::from(required));
    let raised = required && !case.values.contains_key(&key);
    page.formula(INVALID, &formula, Saved::Number(u8::from(raised).into()), &page.formats.aside.clone())
}

fn note(page: &mut Page, case: &Case, key: Key, is_live: bool) -> Written {
    let blank = match key.input().fallback {
        Fallback::None | Fallback::Required => String::new(),
        _ if key == Key::Units => String::new(),
        _ => format!("Blank: {}. ", case.fallback(key).in_words()),
    };
    let from = match case.values.get(&key) {
        Some(Given { share_of_phi: Some(_), .. }) => "Follows φ. ".to_owned(),
        Some(Given { written: Some(written), .. }) => format!("Given as {written}. "),
        Some(Given { origin: Origin::CommandLine, .. }) => "From the command line. ".to_owned(),
        _ => String::new(),
    };
    page.aside(NOTE, format!("{}{from}{blank}{}", if is_live { "" } else { "Fixed. " }, key.input().help).trim_end())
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
