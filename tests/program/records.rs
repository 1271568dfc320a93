//! `slide`, and `--record`.

use calamine::Reader;

use super::*;

/// In mm/s².
const G: f64 = 9806.65;
const WALL: [&str; 4] = ["units=si", "phi=35", "kh=0.5", "allowable_displacement=3000"];

/// A triangle, which slides 47 g/192 at 0.5 g, in three layouts; and what else such a folder holds.
fn suite() -> Desk {
    let desk = Desk::new();
    desk.write("suite/a.AT2", "ACCELERATION TIME SERIES IN UNITS OF G\nNPTS= 3, DT= 1.0 SEC\n0. 1. 0.\n");
    desk.write("suite/a.VT2", "VELOCITY TIME SERIES IN UNITS OF CM/S\nNPTS= 3, DT= 1.0 SEC\n0. 1. 0.\n");
    desk.write("suite/b kh.csv", "Time (s),Acceleration (gal)\n0,0\n1,-980.665\n2,0\n");
    desk.write("suite/c.090", "0\n1\n0\n");
    desk.write("suite/~$lock.xlsx", "");
    desk
}

#[track_caller]
fn assert_result(case: &Value, key: &str, wanted: f64, unit: &str) {
    let result = &case["results"][key];
    assert!(
        (result["value"].as_f64().unwrap() - wanted).abs() <= 1e-9 * wanted && result["unit"] == unit,
        "{key}: {result}"
    );
}

#[test]
fn slide_gives_a_case_for_each_record_of_a_folder_or_a_wildcard() {
    let desk = suite();
    for words in [&["suite"][..], &["suite/*"], &["suite/*.at2", "suite"]] {
        let cases = desk.run(&[&["slide", "ky=0.5", "dt=1", "--json"], words].concat()).exits(0).cases();
        assert_eq!(cases.iter().map(|case| &case["name"]).collect::<Vec<_>>(), ["a.AT2", "b kh.csv", "c.090"]);
        for (case, key) in cases.iter().zip(["d_normal", "d_inverse", "d_normal"]) {
            assert_result(case, key, 47.0 * G / 192.0, "mm");
        }
    }
    let halved = desk.run(&["slide", "suite/a.AT2", "ky=25%", "pga=0.5", "units=us", "--json"]).exits(0).cases();
    assert_result(&halved[0], "d_normal", 47.0 * G / 384.0 / 25.4, "in");
    assert_result(&halved[0], "pgv", G / 2.0 / 25.4, "in/s");
    desk.run(&["slide", "suite", "ky=0.5", "dt=1"]).exits(0).says(&["2400.6", "Mean", "record-ends-sliding"]);
}

#[test]
fn slide_refuses_what_it_cannot_use_and_goes_on_with_the_rest() {
    let desk = suite();
    for (words, said) in [
        (&["suite/a.AT2"][..], "ky (the yield acceleration) is missing"),
        (&["suite/a.AT2", "ky=0"], "out-of-range"),
        (&["suite/a.AT2", "ky=0.1", "ky=0.2"], "typed twice"),
        (&["suite/a.AT2", "ky=0.1", "pgaa=0.2"], "Did you mean pga?"),
        (&["suite/a.VT2", "ky=0.1"], "velocity"),
        (&["suite/none.AT2", "ky=0.1"], "cannot-read"),
        (&["suite/*.smc", "ky=0.1"], "No record was found"),
        (&["ky=0.1"], "No record is named"),
    ] {
        assert!(desk.run(&[&["slide"], words].concat()).exits(2).says(&[said]).out.is_empty());
    }
    let run = desk.run(&["slide", "suite", "ky=0.5", "--json", "-o", "out"]).exits(2).says(&["c.090", "dt=", "1 of 3"]);
    assert!(run.cases().len() == 2 && !desk.path("out").exists());
    (0..1001).for_each(|number| desk.write(&format!("many/{number}.txt"), ""));
    desk.run(&["slide", "many", "ky=0.1"]).exits(2).says(&["limit of 1,000"]);
}

fn cells_of(desk: &Desk, file: &str) -> Vec<String> {
    let mut book = calamine::open_workbook_auto(desk.path(file)).unwrap();
    book.worksheet_range("Tables").unwrap().used_cells().map(|(.., cell)| cell.to_string()).collect()
}

#[test]
fn slide_and_report_write_the_table_of_records() {
    let desk = suite();
    let cases = desk.run(&["slide", "suite", "ky=0.5", "dt=1", "-o", "suite", "--json"]).exits(0).cases();
    // Its own outputs are no records.
    desk.run(&["slide", "suite", "ky=0.5", "dt=1", "-o", "suite"]).exits(0).says(&["records-slide.pdf"]);
    desk.run(&[&["report"], &WALL[..], &["--record", "suite", "dt=1"]].concat()).exits(0);
    assert!(desk.read("suite/records-slide.pdf").starts_with(b"%PDF"));
    for file in ["suite/records-slide.xlsx", "wall-calc.xlsx"] {
        let cells = cells_of(&desk, file);
        assert!(cases.iter().all(|case| cells.iter().any(|cell| case["sha256"] == **cell)), "{file}");
        assert!(cells.contains(&"2  b kh.csv".to_owned()) && cells.iter().any(|cell| cell.starts_with("2400.58")));
    }
}

#[test]
fn a_wall_takes_its_records_from_the_command_line_alone() {
    let desk = suite();
    let with = |more: &[&'static str]| [&WALL[..], more].concat();
    let wall = &desk.calc(&with(&["--record", "suite/a.AT2", "--record", "suite/*.csv"]))[0];
    assert_result(wall, "d_newmark_mean", 47.0 * G / 192.0, "mm");
    assert!(wall["checks"][0]["status"] == "PASS" && wall["records"][1]["file"] == "b kh.csv");
    // One bad record would change the mean, so it stops the run.
    desk.run(&[&["calc"], &with(&["--record", "suite"])[..]].concat()).exits(2).says(&["c.090"]);
    desk.write("wall.csv", "units,si\nphi,35\nkh,0.5\nrecord,suite/a.AT2\n");
    assert!(desk.calc(&["wall.csv"])[0]["results"]["d_newmark_max"].is_null());
    desk.write("copy.AT2", desk.read("suite/a.AT2"));
    desk.run(&["calc", "wall.csv", "--record", "suite/a.AT2", "copy.AT2"]).exits(0).says(&["same-record"]);
}

#[test]
fn a_filled_workbook_that_is_run_without_its_records_says_so() {
    let desk = suite();
    desk.run(&[&["report", "pga=1"], &WALL[..], &["--record", "suite/a.AT2"]].concat()).exits(0);
    desk.run(&["calc", "wall-calc.xlsx"]).says(&["records-missing", "--record"]);
    for command in ["calc", "check"] {
        let run = desk.run(&[command, "wall-calc.xlsx", "--record", "suite/a.AT2"]).exits(0).says(&["d_newmark_max"]);
        assert!(!run.err.contains("records-missing"));
    }
}
