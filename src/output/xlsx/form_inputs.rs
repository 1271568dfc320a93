//! The input cells of the form, with their validation and the hidden flags that watch them.

use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, DataValidationRule, FormatAlign, Formula};

use super::Written;
use super::case_sheets::Scribe;
use super::page::{Page, Saved, address, quoted};
use crate::calc::{Quantity, Units};
use crate::case::{Fallback, Group, Key, Origin, Range, Shape, Value};
use crate::input::own_form::INPUT_PREFIX;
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

const SPARE_PAIRS: usize = 3;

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
            Shape::Pairs(quantity, symbol) => pairs(page, scribe, key, quantity, symbol)?,
            _ => row(page, scribe, key)?,
        }
    }
    Ok(())
}

fn unit(page: &mut Page, units: Units, name: impl Fn(Units) -> String) -> Written {
    let (si, us) = (name(Units::Si), name(Units::Us));
    if si == us {
        page.plain(UNIT, &si)
    } else {
        page.formula(
            UNIT,
            &by_units(&quoted(&si), &quoted(&us)),
            Saved::Text(name(units)),
            &page.formats.plain.clone().set_indent(1),
        )
    }
}

fn flag(page: &mut Page, column: u16, is_clear: &str, raised: bool) -> Written {
    page.formula(
        column,
        &format!("IF({is_clear},0,1)"),
        Saved::Number(u8::from(raised).into()),
        &page.formats.aside.clone(),
    )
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

fn row(page: &mut Page, scribe: &mut Scribe, key: Key) -> Written {
    let (case, input) = (&scribe.calculation.case, key.input());
    let given = case.values.get(&key);
    let units = Value::Words(vec![case.units.key()]);
    let cell = address(page.row, VALUE);
    page.plain(LABEL, input.label)?;
    page.symbol(SYMBOL, input.symbol)?;
    let mut unchanged =
        entry(page, VALUE, if key == Key::Units { Some(&units) } else { given.map(|given| &given.value) })?;
    if let (None, Fallback::Word(default)) = (given, input.fallback) {
        unchanged = format!("OR({unchanged},{cell}={})", quoted(default));
    }
    unit(page, case.units, |units| key.quantity().unit(units).to_owned())?;
    if let Some(rule) = validation(key, None)? {
        page.sheet.add_data_validation(page.row, VALUE, page.row, VALUE, &rule)?;
    }

    let var = scribe.sheet.input_named(key.name()).filter(|var| scribe.outline.keeps(*var));
    flag(page, if var.is_some() { LIVE_CHANGED } else { FIXED_CHANGED }, &unchanged, false)?;
    if let Shape::Number(quantity, range) = input.shape {
        let ([low, high], required) =
            (ends(quantity, range, None), var.is_some() && input.fallback == Fallback::Required);
        let valid = format!(
            "IF(ISBLANK({cell}),{},IF(ISNUMBER({cell}),AND({cell}>={low},{cell}<={high}),FALSE))",
            if required { "FALSE" } else { "TRUE" }
        );
        flag(page, INVALID, &valid, required && given.is_none())?;
    }

    let blank = match input.fallback {
        Fallback::None | Fallback::Required => String::new(),
        _ if key == Key::Units => String::new(),
        _ => format!("Blank: {}. ", key.when_blank()),
    };
    let from =
        given.filter(|given| given.origin == Origin::CommandLine || given.written.is_some()).map(|given| match &given
            .written
        {
            Some(written) => format!("Given as {written}. "),
            None => "From the command line. ".to_owned(),
        });
    page.aside(
        NOTE,
        format!("{}{}{blank}{}", if var.is_some() { "" } else { "Fixed. " }, from.unwrap_or_default(), input.help)
            .trim_end(),
    )?;
    close_row(page, scribe, key)
}

fn pairs(page: &mut Page, scribe: &mut Scribe, key: Key, quantity: Quantity, symbol: &str) -> Written {
    let case = &scribe.calculation.case;
    let (given, heading) = (case.pairs(key), page.formats.value.clone().set_italic());
    page.plain(LABEL, &format!("{}, one to a row:", key.input().label))?;
    page.text(SYMBOL, "x", &heading)?;
    page.text(VALUE, symbol, &heading)?;
    page.aside(NOTE, &format!("Fixed. {} Insert rows for more.", key.input().help))?;
    page.next_row();
    let first = page.row;
    for index in 0..given.len().max(1) + SPARE_PAIRS {
        let [x, y] = given.get(index).map_or([None, None], |(x, y)| [Some(Value::Number(*x)), Some(Value::Number(*y))]);
        let unchanged = format!("AND({},{})", entry(page, SYMBOL, x.as_ref())?, entry(page, VALUE, y.as_ref())?);
        flag(page, FIXED_CHANGED, &unchanged, false)?;
        unit(page, case.units, |units| {
            if quantity == Quantity::Length {
                quantity.unit(units).to_owned()
            } else {
                format!("{}, {}", Quantity::Length.unit(units), quantity.unit(units))
            }
        })?;
        page.aside(NAME, &cell_name(key))?;
        page.next_row();
    }
    let last = rust_xlsxwriter::utility::row_col_to_cell_absolute(page.row - 1, VALUE);
    scribe.names.insert(cell_name(key), format!("{}:{last}", page.reference(first, SYMBOL)));
    Ok(())
}
