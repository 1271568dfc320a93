//! Sums the hidden flags of a form, and says above it whether its results follow its inputs.

use rust_xlsxwriter::{ConditionalFormatFormula, FormatAlign};

use super::case_sheets::Scribe;
use super::form_inputs::{ADVICE, FIXED_CHANGED, INVALID, LABEL, LIVE_CHANGED, NAME, UNIT, flag};
use super::live::{INPUTS_CHANGED, INPUTS_OK, OK, STALE};
use super::page::{Page, Saved, address, quoted};
use super::validity::{BREAKS_RULE, IN_PERCENT};
use super::{Written, checks};
use crate::calc::{CheckStatus, Kind, Role};
use crate::input::own_form::INPUT_PREFIX;

const LIVE: &str = "Live: ";
const FOLLOWS: &str = "change a shaded cell and the results follow. After changing one marked Fixed, run seiswall report on this workbook.";
const CHECKS_FOLLOW: &str =
    ". The checks follow the shaded cells. After changing one marked Fixed, run seiswall report on this workbook.";
const PARTLY: &str = "the results follow your changes. The few that rest on a search wait for seiswall report to be run on this workbook.";
const CHECKS_PARTLY: &str =
    ". The checks follow your changes. The few results that rest on a search wait for seiswall report.";
const ROWS_CHANGED: &str = "STALE: a row has been added or deleted, which the formulas cannot follow. Save, and run seiswall report on this workbook.";
const LAYOUT_CHANGED: &str =
    "STALE: a unit, or an input marked Fixed, has changed. Save, and run seiswall report on this workbook.";
const SEARCH_OUTDATED: &str =
    "STALE: the main results rest on a search with the earlier inputs. Save, and run seiswall report on this workbook.";
const NEEDS_A_NUMBER: &str = " (a number in its range is needed).";
const NEEDS_NO_PERCENTAGE: &str =
    " (the formulas cannot use a percentage: set the cell's format to General, and enter it in its unit).";
const LAST_LINE: &str = "End of the form. After adding a row anywhere, save and run seiswall report on this workbook.";
/// How far below the form a row that is typed is noticed.
const ROWS_WATCHED_BELOW: u32 = 500;

/// Ends the form, and fills in the banner's row. `statuses` is the range of the checks, if there are any.
pub fn write(page: &mut Page, scribe: &mut Scribe, banner_row: u32, statuses: Option<&str>) -> Written {
    let last = page.row;
    page.paragraph(LAST_LINE)?;
    page.row = banner_row + 1;
    let rows_flag = watch_rows(page, last)?;
    page.row = banner_row;
    let flags = |column: u16| format!("{}:{}", address(banner_row + 1, column), address(last, column));
    sum_flags(page, scribe, &flags)?;

    let please = |reason: &str| format!("\"Please \"&{INPUTS_OK}&{}", quoted(reason));
    let advice = format!("INDEX({},MATCH({BREAKS_RULE},{},0))", flags(ADVICE), flags(INVALID));
    let mut alarms = vec![
        (format!("{rows_flag}>0"), quoted(ROWS_CHANGED)),
        (format!("{INPUTS_OK}={}", quoted(STALE)), quoted(LAYOUT_CHANGED)),
        (format!("MAX({})={IN_PERCENT}", flags(INVALID)), please(NEEDS_NO_PERCENTAGE)),
        (format!("MAX({})={BREAKS_RULE}", flags(INVALID)), format!("{}&{advice}&\".\"", please(": "))),
        (format!("{INPUTS_OK}<>{}", quoted(OK)), please(NEEDS_A_NUMBER)),
    ];
    alarms.extend(gaps(scribe, statuses));
    let (all_well, saved) = all_well(scribe, statuses);
    let banner = alarms.iter().rev().fold(all_well, |rest, (test, words)| format!("IF({test},{words},{rest})"));
    let saved = scribe.live.input_fault.as_ref().map_or(saved, |fault| format!("Please {fault}{NEEDS_A_NUMBER}"));
    let format = page.formats.plain.clone().set_italic().set_align(FormatAlign::Left);
    page.merge(LABEL, NAME, "", &format)?;
    page.formula(LABEL, &banner, Saved::Text(saved), &format)?;
    let (cell, fail) = (format!("$A${}", banner_row + 1), quoted(CheckStatus::Fail.word()));
    let alarm = ConditionalFormatFormula::new()
        .set_rule(format!("=OR(LEFT({cell},{})<>{},ISNUMBER(FIND({fail},{cell})))", LIVE.len(), quoted(LIVE)).as_str())
        .set_format(page.formats.alarm.clone().set_bold());
    page.sheet.add_conditional_format(banner_row, LABEL, banner_row, NAME, &alarm)?;
    page.row = last + 1;
    Ok(())
}

/// What the banner says while the inputs are sound, as a formula and as it stands.
fn all_well(scribe: &Scribe, statuses: Option<&str>) -> (String, String) {
    let is_searched = scribe.sheet.entries().any(|(var, entry)| {
        scribe.shows(var) && matches!(entry.kind, Kind::Found { .. }) && entry.def.role != Role::Tabulated
    });
    let (whole, partly) = if statuses.is_some() { (CHECKS_FOLLOW, CHECKS_PARTLY) } else { (FOLLOWS, PARTLY) };
    let ending = match is_searched {
        true => format!("IF({INPUTS_CHANGED}>0,{},{})", quoted(partly), quoted(whole)),
        false => quoted(whole),
    };
    let (tally, saved) =
        statuses.map_or_else(|| (quoted(""), String::new()), |range| checks::tally(scribe.sheet, range));
    (format!("{}&{tally}&{ending}", quoted(LIVE)), format!("{LIVE}{saved}{whole}"))
}

/// The tests that tell whether the checks, or else the design load, have no value, each with what to say then.
fn gaps(scribe: &Scribe, statuses: Option<&str>) -> Vec<(String, String)> {
    let Some(statuses) = statuses else {
        let searched =
            scribe.sheet.design.horizontal_thrust.filter(|var| scribe.shows(*var) && scribe.live.rests_on_search(*var));
        return Vec::from_iter(
            searched.map(|var| (format!("{}={}", scribe.live.name(var), quoted(STALE)), quoted(SEARCH_OUTDATED))),
        );
    };
    let need = checks::first_need(statuses);
    vec![
        (format!("{}>0", checks::count(statuses, STALE)), quoted(SEARCH_OUTDATED)),
        (format!("ISTEXT({need})"), format!("\"Please go on: a check \"&{need}&\".\"")),
    ]
}

/// A new row has no flag of its own, but it moves the last line or lies below it. Returns the cell that tells.
fn watch_rows(page: &mut Page, last: u32) -> Written<String> {
    let (line, corner) = (address(last, LABEL), address(last + ROWS_WATCHED_BELOW, UNIT));
    flag(page, FIXED_CHANGED, &format!("AND(ROW({line})={},COUNTA({line}:{corner})=1)", last + 1))?;
    Ok(address(page.row, FIXED_CHANGED))
}

/// `flags` gives the range of a column of them.
fn sum_flags(page: &mut Page, scribe: &mut Scribe, flags: &dyn Fn(u16) -> String) -> Written {
    let hidden = page.formats.aside.clone();
    let [live, fixed, invalid, names] = [LIVE_CHANGED, FIXED_CHANGED, INVALID, NAME].map(flags);
    page.formula(LIVE_CHANGED, &format!("SUM({live})+SUM({fixed})"), Saved::Number(0.0), &hidden)?;
    scribe.define(INPUTS_CHANGED, page, LIVE_CHANGED);
    let at_fault =
        format!("\"check \"&MID(INDEX({names},MATCH(MAX({invalid}),{invalid},0)),{},40)", INPUT_PREFIX.len() + 1);
    let state = format!("IF(SUM({fixed})>0,{},IF(SUM({invalid})>0,{at_fault},{}))", quoted(STALE), quoted(OK));
    page.formula(FIXED_CHANGED, &state, scribe.live.input_fault.as_deref().unwrap_or(OK).into(), &hidden)?;
    scribe.define(INPUTS_OK, page, FIXED_CHANGED);
    Ok(())
}
