//! `check` and `diff`.

use super::*;

#[test]
fn a_slip_is_named_in_the_terminal_the_memo_and_the_log() {
    let desk = Desk::new();
    desk.run(&["check", &fixture("submittal.xlsx"), "-o", "."]).exits(1).says(&[
        "Cause (batter-sign)",
        "UNSAFE",
        "Not checked:",
        "does not approve the inputs",
    ]);
    assert!(desk.read("submittal-review.pdf").starts_with(b"%PDF"));
    let log: Vec<String> =
        workbook::cells(&desk.read("submittal-review.xlsx")).into_values().map(|cell| cell.to_string()).collect();
    assert!(["Response", "Status", "M-O!B40", "Major"].iter().all(|cell| log.contains(&(*cell).to_owned())));
    assert!(log.iter().any(|comment| comment.contains("(Kae) is stated as 0.39; the stated inputs give 0.5624")
        && comment.contains("unsafe side")));
}

#[test]
fn verdicts_follow_the_stated_digits_and_the_tolerance() {
    let desk = Desk::new();
    // Ka is 1/3, and Pa is 108 kN/m.
    let verdict = |stated: &[&str]| {
        desk.run(&[&["check", "--json", "units=si", "phi=30", "kh=0.7", "gamma=18", "height=6"], stated].concat())
            .cases()[0]["findings"][0]["verdict"]
            .clone()
    };
    let verdicts = [
        ("Ka=0.33", "agrees"),
        ("Ka=0.3", "differs"),
        ("Ka=0.335", "close"),
        ("Pa=108.1", "agrees"),
        ("Pa=7.4 kip/ft", "agrees"),
        ("Pa=110", "differs"),
        ("Kae=1.2", "differs"),
    ];
    verdicts.iter().for_each(|(stated, wanted)| assert_eq!(verdict(&[stated]), *wanted, "{stated}"));
    assert_eq!(verdict(&["Pa=110", "--tolerance", "2"]), "close");
}

#[test]
fn nothing_stated_is_never_a_pass_and_working_is_not_taken_for_results() {
    let desk = Desk::new();
    desk.run(&["check", "phi=30", "kh=0.1"]).exits(2);
    desk.run(&["check", "phi=30", "kh=0.1", "Kaee=0.4"]).exits(2).says(&["Did you mean Kae?"]);
    desk.write(
        "theirs.xlsx",
        workbook::of(&[(
            "Calc",
            "phi|30|deg\ndelta|25|deg\nSlope|0\nBatter|0\nkh|0.05\nkv|0\nPGA|0.4\nTerm B|1.7\nKa|0.296",
        )]),
    );
    desk.run(&["check", "theirs.xlsx"]).exits(2).says(&["Ka=@Calc!B9"]);
    desk.run(&["check", "theirs.xlsx", "Ka=@B9"]).exits(0).says(&["delta-high", "kh-low"]);
}

#[test]
fn diff_gives_changed_inputs_their_effect_and_added_and_removed_cases() {
    let desk = Desk::new();
    desk.write("old.csv", "Case,phi,kh,delta\nA,30,0.1,\nB,30,0.1,\nC,30,0.1,");
    desk.write("new.csv", "Case,phi,kh,delta\nB,36,0.1,\nA,30,0.1,0\nD,30,0.1,");
    desk.run(&["diff", "old.csv", "old.csv"]).exits(0);
    desk.run(&["diff", "old.csv", "new.csv"]).exits(1).says(&[
        "B: changed",
        "A: same",
        "D: added",
        "C: removed",
        "+20.0 %",
    ]);
    let changed = &desk.run(&["diff", "old.csv", "new.csv", "--json"]).cases()[0];
    assert_eq!(changed["inputs"], serde_json::json!([{"key": "phi", "old": 30.0, "new": 36.0, "unit": "deg"}]));
    let ka = changed["results"].as_array().unwrap().iter().find(|change| change["key"] == "Ka").unwrap();
    assert!((ka["new"].as_f64().unwrap() - 27_f64.to_radians().tan().powi(2)).abs() < 1e-12);
}
