//! The live formulas under Excel's arithmetic.

use super::excel::{Excel, Shown};
use super::filled;
use crate::*;

pub fn words(pairs: &str) -> Vec<&str> {
    pairs.split(' ').collect()
}

/// Every result of the program that the workbook has a cell for must be there, to `share` of its size.
#[track_caller]
pub fn assert_agrees(excel: &Excel, pairs: &str, share: f64) {
    let calculation = seiswall::calculate(&seiswall::cases(&words(pairs)).unwrap()[0]).unwrap();
    let mut compared = 0;
    for result in calculation.results().filter(|result| !result.key.contains("_search")) {
        let Some(cell) = excel.named(&format!("out_{}", result.key)) else { continue };
        let near = matches!(cell, Shown::Number(x) if (x - result.value).abs() <= share * (result.value.abs() + 1.0));
        assert!(near, "{pairs}: {} is {cell:?}, not {}", result.key, result.value);
        compared += 1;
    }
    assert!(compared > 20);
}

const WITH_LONG_NUMBERS: [&str; 3] = [
    "units=us phi=37 delta=phi/3 slope=3H:1V batter=1H:12V kh=0.11 gamma=19kN/m3 height=100m pga=0.35",
    "units=si phi=31 delta=14 slope=7% slope_height=5ft kh=0.13 gamma=115pcf height=17ft cohesion=90psf",
    "units=si phi=35 kh=0.1 gamma=18 height=4 pga=0.4 section=gravity base_width=11ft top_width=2ft gamma_wall=24 base_friction=2/3phi",
];

#[test]
fn an_untouched_workbook_is_not_stale_and_no_formula_holds_a_literal_past_15_digits() {
    for pairs in WITH_LONG_NUMBERS {
        let bytes = filled(&Desk::new(), &words(pairs));
        let excel = Excel::open(&bytes);
        assert_eq!(excel.named("inputs_changed"), Some(Shown::Number(0.0)), "{pairs}");
        assert_agrees(&excel, pairs, 1e-9);

        let validations = std::cell::RefCell::new(String::new());
        super::repacked(&bytes, |name, text| {
            validations.borrow_mut().extend(text.split_once("<dataValidations").map(|(_, rules)| rules));
            (name, text)
        });
        let validations = validations.into_inner();
        assert!(validations.contains("<formula2>") && excel.formulas().count() > 100);
        for formula in excel.formulas().chain([validations.as_str()]) {
            for literal in formula.split(|c: char| !c.is_ascii_digit() && c != '.') {
                assert!(literal.replace('.', "").trim_matches('0').len() <= 15, "{literal} in {formula}");
            }
        }
    }
}

#[test]
fn a_share_of_phi_follows_phi_in_the_formulas_and_when_read_back() {
    let (desk, wall) = (Desk::new(), "units=si kh=0.1 gamma=18 height=5");
    let form = filled(&desk, &words(&format!("{wall} phi=30 delta=0.75φ passive_delta=phi/3")));
    let edited = super::typed(&form, "in_phi", "36");
    let mut excel = Excel::open(&edited);
    assert_agrees(&excel, &format!("{wall} phi=36 delta=27 passive_delta=12"), 1e-9);
    excel.enter("in_passive_phi", 24.0);
    excel.enter("in_delta", 10.0);
    assert_agrees(&excel, &format!("{wall} phi=36 delta=10 passive_phi=24 passive_delta=8"), 1e-9);

    desk.write("edited.xlsx", edited);
    desk.write("again.xlsx", super::typed(&filled(&desk, &["edited.xlsx"]), "in_phi", "40"));
    desk.write("table.xlsx", filled(&desk, &["again.xlsx", "--summary"]));
    for (words, delta) in [(&["edited.xlsx"][..], 27.0), (&["again.xlsx"], 30.0), (&["table.xlsx", "phi=32"], 24.0)] {
        assert_eq!(desk.calc(words)[0]["inputs"]["delta"]["value"], delta);
    }
}

#[test]
fn a_slope_in_percent_is_a_gradient_and_says_that_the_formulas_differ() {
    let desk = Desk::new();
    let released = std::fs::read(fixture("formats/format-1.xlsx")).unwrap();
    desk.write("wall.xlsx", super::in_percent(&released, "in_slope", "0.1"));
    desk.run(&["calc", "wall.xlsx"]).exits(0).says(&["slope-in-percent", "10 %, or 5.711°"]);
}

#[test]
fn a_change_in_the_ninth_digit_is_still_a_change() {
    let mut excel = Excel::open(&filled(&Desk::new(), &words("phi=33 kh=0.1 slope=3H:1V")));
    excel.enter("in_slope", 18.434_948_9);
    assert_eq!(excel.named("inputs_changed"), Some(Shown::Number(1.0)));
}

#[test]
fn exactly_at_the_limit_of_kh_there_is_a_wedge_and_just_past_it_none() {
    let wall = "units=si gamma=18 height=5 delta=12 batter=4";
    let mut excel = Excel::open(&filled(&Desk::new(), &words(&format!("{wall} phi=30 kh=0.1"))));
    for step in 0..120 {
        let (phi, slope, kv) =
            (26.0 + f64::from(step % 17), f64::from(step % 11) * 2.3, f64::from(step % 3 - 1) * 0.07);
        let limit = (1.0 - kv) * (phi - slope).to_radians().tan();
        // As a formula gives it, or as it is copied from the cell.
        let kh = if step % 2 == 0 { limit } else { format!("{limit:.14e}").parse().unwrap() };
        for (name, value) in [("in_phi", phi), ("in_slope", slope), ("in_kv", kv), ("in_kh", kh)] {
            excel.enter(name, value);
        }
        assert!(matches!(excel.named("out_Kae"), Some(Shown::Number(_))), "{phi} {slope} {kv}");
        // At the limit an arcsine turns the last bit into the eighth digit.
        assert_agrees(&excel, &format!("{wall} phi={phi} slope={slope} kv={kv} kh={kh}"), 1e-6);
        excel.enter("in_kh", kh + 1e-9);
        assert_eq!(excel.named("out_Kae"), Some(Shown::Text("no active wedge".to_owned())));
    }
}

#[test]
fn exactly_at_the_limit_of_a_trial_wedge_excel_finds_what_the_program_does() {
    let desk = Desk::new();
    for load in [2, 3, 7, 11] {
        let wall = format!("units=si gamma=18.5 height=6 phi=29 slope=9 surcharge=12 line_loads=2\u{a0}{load}");
        let limit = &desk.calc(&words(&format!("{wall} kh=0.1")))[0]["results"]["kh_limit"]["value"];
        let pairs = format!("{wall} kh={limit}");
        assert_agrees(&Excel::open(&filled(&desk, &words(&pairs))), &pairs, 1e-6);
    }
}
