//! `check` and `diff`.

use super::*;

fn log(desk: &Desk, stem: &str) -> Vec<String> {
    workbook::cells(&desk.read(&format!("{stem}-review.xlsx"))).into_values().map(|cell| cell.to_string()).collect()
}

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
    let log = log(&desk, "submittal");
    assert!(["Response", "Status", "Major"].iter().all(|cell| log.contains(&(*cell).to_owned())));
    let rows: Vec<&String> = log.iter().filter(|comment| comment.contains("is stated as")).collect();
    assert!(rows.len() == 1 && rows[0].contains("(Kae) is stated as 0.39; the stated inputs give 0.5624"), "{rows:?}");
    assert!(
        log.iter()
            .any(|cells| cells.starts_with("M-O!") && cells.contains(", B40,") && cells.split(", ").count() >= 28)
    );
}

/// Ka is ⅓, so the soil gives 4,500 lb/ft and the traffic 1,200.
const LOADED: &str =
    "phi|30|deg\ndelta|0|deg\nslope|0|deg\nbatter|0|deg\ngamma|120|pcf\nheight|15|ft\nsurcharge|240|psf";

#[test]
fn a_soil_thrust_stated_apart_agrees_only_if_the_sheet_holds_the_rest() {
    let desk = Desk::new();
    let check = |rows: &str| {
        desk.write("wall.xlsx", workbook::of(&[("Calc", &format!("{LOADED}\n{rows}"))]));
        desk.run(&["check", "wall.xlsx", "kv=0", "Pa=@B8", "Mo_a=@B9"])
    };
    check("Earth|4500\nIts moment|22500\nLorries|1200").exits(0).says(&["agrees, other convention", "Calc!B10"]);
    check("Earth|4500\nIts moment|22500\nBoth|5700").exits(0);
    check("Earth|4500\nIts moment|22500\nLorries|1000").exits(1).says(&["Cause (surcharge-omitted)"]);
    // With a wrong Ka in both parts, the surcharge is still not what is missing.
    let wrong = check("Earth|7794.2\nIts moment|38971\nLorries|2078.5").exits(1).says(&["Cause (square-omitted)"]);
    assert!(!wrong.out.contains("surcharge-omitted"), "{}", wrong.out);
}

const CANTILEVER: &str = "units=si phi=30 gamma=18 height=6 section=cantilever base_width=4 toe=1 top_width=0.5 stem_base=0.5 \
    base_thickness=0.5 gamma_wall=24 Pa=108";

fn check_cantilever(desk: &Desk, more: &str) -> Run {
    desk.run(
        &["check"].into_iter().chain(CANTILEVER.split_whitespace()).chain(more.split_whitespace()).collect::<Vec<_>>(),
    )
}

#[test]
fn static_results_need_no_kh_and_nothing_seismic_is_then_shown() {
    let desk = Desk::new();
    // The wall weighs 361.5 kN/m with its soil.
    let run = check_cantilever(&desk, "base_mu=0.6 fs_sliding_static=2.01 fs_seismic=3 --json").exits(0);
    assert!(!["\"kh\"", "Kae", "Pae", ", seismic"].iter().any(|word| run.out.contains(word)), "{}", run.out);
    let run =
        check_cantilever(&desk, "base_mu=0.3").exits(1).says(&["Sliding, static: 1.004 against 1.5", "no kh is given"]);
    assert!(!run.err.contains("seismic"), "{}", run.err);
    for seismic in ["Pae=140", "fs_sliding_seismic=1.2", "alpha_ae=50"] {
        check_cantilever(&desk, &format!("base_mu=0.6 {seismic}")).exits(2).says(&["kh=0"]);
    }
    desk.run(&["check", "phi=30", "slope=35", "Ka=0.9"]).exits(1).says(&["no-active-wedge"]);
}

#[test]
fn a_wall_that_fails_is_exit_1_and_is_in_the_log_though_every_value_agrees() {
    let desk = Desk::new();
    check_cantilever(&desk, "kh=0.05 base_mu=0.6").exits(0);
    let run = check_cantilever(&desk, "kh=0.05 base_mu=0.4").exits(1);
    let run = run.says(&["The wall fails a design check. The stated value agrees.", "assumed for this review: "]);
    assert!(!run.out.contains("default"), "{}", run.out);
    desk.write(
        "slides.csv",
        format!(
            "{}\nkh,0.05\nbase_mu,0.4",
            CANTILEVER.split_whitespace().collect::<Vec<_>>().join("\n").replace('=', ",")
        ),
    );
    desk.run(&["check", "slides.csv", "-o", "."]).exits(1);
    assert!(log(&desk, "slides").iter().any(|comment| comment.contains("Sliding, static: 1.34 against 1.5")));
    desk.run(&["check", "phi=30", "kh=0.7", "Ka=0.333"])
        .exits(1)
        .says(&["no wedge is in equilibrium. The stated value agrees."]);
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
    desk.run(&["check", "theirs.xlsx"])
        .exits(0)
        .says(&["The stated value agrees", "Read by label alone: Ka (Calc!B9)"]);
    let pointed = desk.run(&["check", "theirs.xlsx", "Ka=@B9"]).exits(0).says(&["delta-high", "kh-low"]);
    assert!(!pointed.out.contains("by label"), "{}", pointed.out);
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
