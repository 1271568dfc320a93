//! A checker's name holds for the inputs that were checked.

use super::excel::{Excel, Shown};
use super::{filled, inserted, repacked, rows_named, typed, typed_at};
use crate::*;

const CHECKED: [&str; 9] = [
    "units=si",
    "phi=32",
    "delta=2/3 phi",
    "slope=3H:1V",
    "kh=0.1",
    "gamma=19",
    "height=4",
    "checked_by=R. Okafor",
    "checked_date=2026-03-02",
];

/// The checker and the date of the package that a workbook gives.
fn signature(desk: &Desk, workbook: &[u8], pairs: &[&str]) -> [String; 2] {
    desk.write("edited.xlsx", workbook);
    let table = super::cells(&filled(desk, &[&["edited.xlsx", "--summary"], pairs].concat()));
    ["checked_by", "checked_date"].map(|key| {
        let below =
            |((sheet, row, column), _): (&(String, usize, usize), _)| table.get(&(sheet.clone(), row + 1, *column));
        table.iter().find(|(_, heading)| **heading == key).and_then(below).map(ToString::to_string).unwrap_or_default()
    })
}

/// As a script saves it: its formulas have no values.
fn unworked(workbook: &[u8]) -> Vec<u8> {
    let emptied = |part: &str| format!("</f>{}", part.split_once("</v>").unwrap().1);
    repacked(workbook, |name, text| {
        let mut parts = text.split("</f>");
        (name, parts.next().unwrap().to_owned() + &parts.map(emptied).collect::<String>())
    })
}

#[test]
fn a_checker_lapses_with_any_change_of_an_input_and_with_nothing_else() {
    let desk = Desk::new();
    let form = filled(&desk, &CHECKED);
    let (changed, height) = (typed(&form, "in_height", "4.5"), rows_named(&form, "in_height")[0]);
    let shown = |workbook: &[u8]| Excel::open(workbook).named("in_checked_by").unwrap();
    assert_eq!(shown(&form), Shown::Text("R. Okafor".to_owned()));
    assert_eq!(shown(&changed), Shown::Text("Not checked: an input has changed".to_owned()));

    for same in [
        typed(&form, "in_project", "North quay"),
        typed(&form, "in_slope", "18.434948822922"),
        typed(&form, "in_analysis", "coulomb"),
        unworked(&form),
    ] {
        assert_eq!(signature(&desk, &same, &[]), ["R. Okafor", "2026-03-02"]);
    }
    for other in [
        unworked(&changed),
        typed(&form, "in_surcharge", "5"),
        typed(&form, "in_slope", ""),
        typed_at(&form, 0, &format!("D{height}"), "ft"),
        inserted(&form, rows_named(&form, "in_line_loads")[0], "|1|20"),
    ] {
        assert_eq!(signature(&desk, &other, &[]), ["", ""]);
    }
    assert_eq!(signature(&desk, &changed, &[]), ["", ""]);
    assert_eq!(signature(&desk, &form, &["kh=0.12"]), ["", ""]);
    for (workbook, pairs, warnings) in [
        (&changed, &[][..], 1),
        (&changed, &["kh=0.12"], 1),
        (&changed, &["checked_by=LM"], 0),
        (&form, &["kh=0.12"], 1),
        (&form, &["project=Quay"], 0),
    ] {
        desk.write("edited.xlsx", workbook);
        let run = desk.run(&[&["calc", "edited.xlsx"], pairs].concat()).exits(0);
        assert_eq!(run.err.matches("checker-dropped").count(), warnings, "{pairs:?}");
    }
    assert_eq!(signature(&desk, &form, &["kh=0.12", "checked_by=LM"]), ["LM", ""]);
    assert_eq!(signature(&desk, &typed(&changed, "in_checked_by", "R. Okafor"), &[]), ["R. Okafor", ""]);
}

#[test]
fn a_name_stands_on_a_new_form_but_not_on_a_changed_workbook_of_the_first_release() {
    let desk = Desk::new();
    desk.run(&["new"]).exits(0);
    let entries = [("in_phi", "30"), ("in_kh", "0.1"), ("in_checked_by", "LM")];
    let raised = |workbook: &[u8]| typed_at(workbook, 0, &format!("G{}", rows_named(workbook, "in_phi")[0]), "1");
    let new = entries.iter().fold(desk.read("wall.xlsx"), |book, (name, entry)| typed(&book, name, entry));
    assert_eq!(signature(&desk, &raised(&new), &[])[0], "LM");

    let released = typed(&std::fs::read(fixture("formats/format-1.xlsx")).unwrap(), "in_checked_by", "LM");
    assert_eq!(signature(&desk, &released, &[])[0], "LM");
    assert_eq!(signature(&desk, &raised(&typed(&released, "in_phi", "36")), &[])[0], "");
}
