//! `report`, `new` and `sweep`: what they write, and what they refuse to.

use std::time::{Duration, Instant};

use super::*;

const SMALL: &str = "phi,34\nkh,0.1";

#[test]
fn the_package_reads_back_passes_check_and_has_the_same_bytes_each_time() {
    let (desk, sheet) = (Desk::new(), fixture("geostruct.xlsx"));
    let cores = |count| [("RAYON_NUM_THREADS", count)];
    desk.run_with(&cores("2"), &["report", &sheet, "-o", "out"]).exits(0).says(&["0.919", "M-O!B14", "near-limit"]);
    desk.run_with(&cores("1"), &[&sheet, "-o", "again", "--date", "2030-01-01"]).exits(0);
    for name in ["geostruct-calc.pdf", "geostruct-calc.xlsx"] {
        assert!(desk.read(&format!("out/{name}")) == desk.read(&format!("again/{name}")), "{name}");
        assert_eq!(outcomes(&desk.calc(&[&format!("out/{name}")])), outcomes(&desk.calc(&[&sheet])));
        desk.run(&["check", &format!("out/{name}")]).exits(0).says(&["stated values agree"]);
    }
    desk.run(&["check", "out/geostruct-calc.pdf"]).says(&["not the printed pages"]);
    desk.run(&["diff", &sheet, "out/geostruct-calc.pdf"]).exits(0);

    let filled = desk.read("out/geostruct-calc.xlsx");
    desk.write("overtyped.xlsx", workbook::typed(&filled, "out_Pae_v", "7000"));
    let findings = desk.run(&["check", "overtyped.xlsx", "--json"]).exits(1).cases()[0]["findings"].clone();
    let differing: Vec<_> = findings
        .as_array()
        .unwrap()
        .iter()
        .filter(|finding| finding["verdict"] != "agrees")
        .map(|finding| finding["cell"].as_str().unwrap())
        .collect();
    assert_eq!(differing, [workbook::place(&filled, "out_Pae_v")]);
}

#[test]
fn every_kind_of_workbook_reads_back_and_passes_check() {
    let desk = Desk::new();
    let table = "Units;si\nUnit weight;19\nWall height;5\nCase;phi;kh;kv;ground;line_loads;waves;period;vs;kh_rule;pga;r;wall\n\
        Road;32;0,15;±0,05;1 0, 6 2,5;2 56\nWaves;32;0,2;;;;rayleigh;0,5;80\nCode;32;;;;;;;;eurocode8;0,3;1,5\nCellar;30;0,7;;;;;;;;;;restrained";
    desk.write("kinds.csv", table.replace("1 0, 6 2,5", "\"1 0; 6 2,5\""));
    for (file, stem, extra) in [
        ("kinds.csv", "kinds", "--force"),
        ("kinds.csv", "kinds", "--summary"),
        (&fixture("cantilever.csv"), "cantilever", "kv=-0.05"),
    ] {
        desk.run(&["report", file, "-o", ".", extra]).exits(0);
        let (filled, pairs) =
            (format!("{stem}-calc.xlsx"), if extra.contains('=') { vec![file, extra] } else { vec![file] });
        assert_eq!(outcomes(&desk.calc(&[&filled])), outcomes(&desk.calc(&pairs)), "{file} {extra}");
        desk.run(&["check", &filled]).exits(0);
    }
}

#[test]
fn the_full_package_is_longer_and_both_workbooks_have_every_step() {
    let desk = Desk::new();
    let wall = ["report", "units=si", "wall=restrained", "phi=32", "gamma=19", "height=3", "kh=0.2"];
    desk.run(&[&wall[..], &["-o", "short"]].concat()).exits(0).says(&["--full"]);
    desk.run(&[&wall[..], &["-o", "full", "--full"]].concat()).exits(0);
    assert!(desk.read("full/wall-calc.pdf").len() > desk.read("short/wall-calc.pdf").len() + 10_000);
    let [short, full] =
        ["short", "full"].map(|folder| workbook::named_values(&desk.read(&format!("{folder}/wall-calc.xlsx"))));
    assert!(short == full && short.contains_key("out_Kpe_den"));
    desk.run(&[&wall[..], &["--full", "--brief"]].concat()).exits(2).says(&["--brief"]);
}

#[test]
fn bad_input_lists_every_fault_and_writes_nothing() {
    let desk = Desk::new();
    desk.write(
        "wall.xlsx",
        workbook::of(&[("Wall", "Friction angle|see report\nkh|TRUE\nBatter|70|deg\nUnit weight|19")]),
    );
    desk.run(&["report", "wall.xlsx", "heigth=5"]).exits(2).says(&[
        "wall.xlsx, Wall!B1",
        "Wall!B2",
        "Wall!B3",
        "Wall!B4",
        "Did you mean height?",
    ]);
    assert_eq!(desk.files("."), ["wall.xlsx"]);
}

#[test]
fn no_wedge_is_exit_1_with_the_static_results_the_limit_and_the_remedies() {
    let desk = Desk::new();
    desk.run(&["report", &fixture("geostruct.xlsx"), "kh=0.2", "-o", "."]).exits(1).says(&[
        "8,673",
        "kh_limit = 0.1306",
        "slope_height",
        "cohesion",
    ]);
    assert_eq!(workbook::named_values(&desk.read("geostruct-calc.xlsx"))["out_Kae"], "no active wedge");
    desk.run(&["check", "geostruct-calc.xlsx"]).exits(1).says(&["no wedge is in equilibrium. All ", "values agree"]);
}

#[test]
fn inputs_edited_outputs_and_open_files_are_never_replaced() {
    let desk = Desk::new();
    desk.write("wall.csv", SMALL);
    desk.run(&["report", "wall.csv"]).exits(0);
    let (pdf, edited) = (desk.read("wall-calc.pdf"), workbook::typed(&desk.read("wall-calc.xlsx"), "in_phi", "36"));
    desk.write("~$wall-calc.xlsx", "");
    if cfg!(unix) {
        desk.run(&["report", "wall.csv", "kh=0.2"]).exits(2).says(&["open in Excel"]);
    }
    std::fs::remove_file(desk.path("~$wall-calc.xlsx")).unwrap();
    desk.write("wall-calc.xlsx", &edited);
    desk.run(&["report", "wall.csv", "kh=0.2"]).exits(2).says(&["edited", "--force"]);
    desk.run(&["new", "wall-calc.xlsx"]).exits(2);
    desk.write("wall-review.xlsx", &edited);
    desk.run(&["check", "wall.csv", "wall-review.xlsx", "Ka=0.28", "--force", "-o", "."])
        .exits(2)
        .says(&["replace an input"]);
    assert!(
        desk.read("wall-calc.pdf") == pdf
            && desk.read("wall-calc.xlsx") == edited
            && desk.read("wall-review.xlsx") == edited
    );
    desk.run(&["report", "wall.csv", "--force"]).exits(0);
    assert!(desk.read("wall-calc.xlsx") != edited);
}

#[test]
fn a_report_on_a_packages_own_workbook_takes_the_next_number() {
    let desk = Desk::new();
    desk.write("job/wall.csv", SMALL);
    for input in ["wall.csv", "wall-calc.xlsx", "wall-calc-2.xlsx"] {
        desk.run(&["report", &format!("job/{input}")]).exits(0);
    }
    // A folder's outputs are not taken for its inputs.
    desk.run(&["report", "job"]).exits(0);
    let pdfs: Vec<String> = desk.files("job").into_iter().filter(|name| name.ends_with(".pdf")).collect();
    assert_eq!(pdfs, ["wall-calc-2.pdf", "wall-calc-3.pdf", "wall-calc.pdf"]);
}

#[test]
fn a_new_form_or_table_is_filled_in_and_read() {
    let desk = Desk::new();
    desk.run(&["new", "--units", "us"]).exits(0);
    let blank = desk.read("wall.xlsx");
    desk.run(&["calc", "wall.xlsx"])
        .exits(2)
        .says(&[&workbook::place(&blank, "in_phi"), &workbook::place(&blank, "in_kh")]);
    desk.write(
        "wall.xlsx",
        [("in_phi", "30"), ("in_kh", "0"), ("in_gamma", "120")]
            .iter()
            .fold(blank, |book, (name, value)| workbook::typed(&book, name, value)),
    );
    assert!((desk.calc(&["wall.xlsx"])[0]["results"]["efp_a"]["value"].as_f64().unwrap() - 40.0).abs() < 1e-9);

    desk.run(&["new", "walls", "--table"]).exits(0);
    let fill = |text: String, (column, value): (char, u8)| {
        text.replacen(
            &format!("<c r=\"{column}12\""),
            &format!("<c r=\"{column}12\"><v>{value}</v></c><c r=\"{column}999\""),
            1,
        )
    };
    let filled = workbook::repacked(&desk.read("walls.xlsx"), |name, text| {
        (name, [('B', 6), ('E', 30), ('G', 18), ('H', 0)].into_iter().fold(text, fill))
    });
    desk.write("walls.xlsx", filled);
    assert!((desk.calc(&["walls.xlsx"])[0]["results"]["Pa"]["value"].as_f64().unwrap() - 108.0).abs() < 1e-9);
}

#[test]
fn many_files_go_on_past_a_bad_one_and_never_share_an_output() {
    let desk = Desk::new();
    for name in ["jobs/a.csv", "jobs/a.tsv", "jobs/~$a.csv", "jobs/old-calc.csv", "more/A.CSV"] {
        desk.write(name, SMALL);
    }
    desk.write("jobs/bad.xlsx", "PK\u{3}\u{4}");
    desk.run(&["report", "jobs", "mo*/*.csv", "-o", "out", "--summary"]).exits(2).says(&["bad.xlsx", "1 of 4 files"]);
    let pdfs: Vec<String> = desk.files("out").into_iter().filter(|name| name.ends_with(".pdf")).collect();
    assert_eq!(pdfs, ["A-2-calc.pdf", "a-calc.pdf", "a-tsv-calc.pdf"]);
}

#[test]
fn cases_are_listed_chosen_split_and_summarised() {
    let desk = Desk::new();
    desk.run(&["calc", &fixture("stations.csv")])
        .exits(1)
        .says(&["Sta 0+50, kv −0.1 governs, by the largest horizontal seismic thrust", "no active wedge"]);
    assert_eq!(desk.calc(&[&fixture("stations.csv"), "--case", "sta 0+50"]).len(), 2);
    desk.run(&["calc", &fixture("stations.csv"), "--case", "Sta 9"]).exits(2).says(&["Sta 1+00"]);
    desk.write("two.csv", "Case,phi,kh\n../A:1,30,0.1\n../a?1,32,0.1");
    desk.run(&["report", "two.csv", "--split", "-o", "out"]).exits(0);
    assert_eq!(
        desk.files("out"),
        ["two-_A_1-calc.pdf", "two-_A_1-calc.xlsx", "two-_a_1-2-calc.pdf", "two-_a_1-2-calc.xlsx"]
    );
    desk.write("many.csv", format!("phi,kh\n{}", "30,0.1\n".repeat(501)));
    desk.run(&["report", "many.csv"]).exits(0).says(&["only their summary"]);
}

#[test]
fn a_sweep_ends_where_the_wedge_does_and_says_why() {
    let desk = Desk::new();
    let run = desk
        .run(&["sweep", "phi=30", "--vary", "kh=0:0.7:0.1", "--result", "kae", "--csv", "-o", "."])
        .exits(0)
        .says(&["ends at kh = 0.5774", "0.6,,no active wedge"]);
    assert!(run.out.starts_with("\u{feff}kh (g),Kae,remark\n0,0.33333333333333"), "{}", run.out);
    assert_eq!(desk.files("."), ["wall-sweep.pdf", "wall-sweep.xlsx"]);
    let run = desk
        .run(&[
            "sweep",
            &fixture("gravity.csv"),
            "--vary",
            "base_width=8:9:1",
            "--vary",
            "phi=30:36:6",
            "--result",
            "fs_sliding_static",
            "--json",
        ])
        .exits(0);
    let last = &serde_json::from_str::<Value>(&run.out).unwrap()["points"][3]["results"]["fs_sliding_static"];
    assert_eq!(
        *last,
        desk.calc(&[&fixture("gravity.csv"), "base_width=9", "phi=36"])[0]["results"]["fs_sliding_static"]
    );
    desk.run(&["sweep", "phi=30", "--vary", "kh=0:1:0"]).exits(2);
}

#[test]
fn watch_survives_a_half_written_file_a_bad_input_and_a_save_by_rename() {
    struct Stopped(std::process::Child);
    impl Drop for Stopped {
        fn drop(&mut self) {
            let _ = self.0.kill();
            let _ = self.0.wait();
        }
    }
    let desk = Desk::new();
    let saved = |phi: &str| workbook::of(&[("Wall", &format!("phi|{phi}\nkh|0.1"))]);
    desk.write("wall.xlsx", saved("30"));
    let log = std::fs::File::create(desk.path("log")).unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_seiswall"));
    let _watcher = Stopped(
        command
            .args(["report", "wall.xlsx", "--watch", "--summary"])
            .current_dir(&desk.0)
            .stderr(log.try_clone().unwrap())
            .stdout(log)
            .spawn()
            .unwrap(),
    );
    let log_after = |builds: usize| {
        let start = Instant::now();
        loop {
            let log = String::from_utf8_lossy(&desk.read("log")).into_owned();
            if log.matches("Watching").count() >= builds {
                return log;
            }
            assert!(start.elapsed() < Duration::from_secs(120), "{log}");
            std::thread::sleep(Duration::from_millis(50));
        }
    };
    log_after(1);
    desk.write("wall.xlsx", &saved("36")[..900]);
    assert!(log_after(2).contains("damaged-file"));
    desk.write("wall.xlsx", saved("thirty"));
    assert!(log_after(3).contains("Wall!B1: phi"));
    desk.write("3F2A.tmp", saved("36"));
    std::fs::rename(desk.path("wall.xlsx"), desk.path("old.tmp")).unwrap();
    std::fs::rename(desk.path("3F2A.tmp"), desk.path("wall.xlsx")).unwrap();
    log_after(4);
    assert_eq!(desk.calc(&["wall-calc.xlsx"])[0]["inputs"]["phi"]["value"], 36.0);
}

#[test]
fn help_completions_and_the_manual_name_the_commands() {
    let desk = Desk::new();
    desk.run(&["--help"]).exits(0).says(&["Examples:", "Exit status"]);
    desk.run(&["completions", "powershell"]).exits(0).says(&["--watch"]);
    desk.run(&["man"]).exits(0).says(&["SEISWALL SWEEP", "\\-\\-vary"]);
    desk.run(&["reprot"]).exits(2).says(&["report"]);
}

#[test]
fn a_displacement_says_beside_the_number_what_it_rests_on() {
    let desk = Desk::new();
    desk.write("slip.csv", "Units,si\nphi,33\npga,0.6");
    // Whether Richards–Elms is from the default velocity, and whether it is outside its range.
    for (pairs, assumed, outside) in [
        (&["kh=0.05"][..], true, true),
        (&["kh=0.18"], true, false),
        (&["kh=0.05", "pgv=456"], false, true),
        (&["kh=0.3", "v_over_a=1100"], false, false),
        (&["kh=0.6", "phi=40"], false, false),
    ] {
        let run = desk.run(&[&["report", "slip.csv", "--force"], pairs].concat()).exits(0);
        let line = |key: &str| run.out.lines().find(|line| line.contains(key)).unwrap();
        let says = |key: &str| (line(key).contains("default velocity, 760"), line(key).contains("range"));
        assert_eq!((says("d_richards_elms"), says("d_franklin_chang")), ((assumed, outside), (assumed, false)));
        let cells = workbook::named_values(&desk.read("slip-calc.xlsx"));
        assert_eq!(cells["ok_site_velocity"] == "default velocity", assumed, "{pairs:?}");
        assert_eq!(cells["ok_richards_elms_applies"] == "outside its range", outside, "{pairs:?}");
        let result = &desk.calc(&[&["slip.csv"], pairs].concat())[0]["results"]["d_richards_elms"];
        assert_eq!(result.get("caveat").is_some(), assumed || outside);
    }
}

#[test]
fn each_given_input_shows_its_evidence_and_a_default_has_none() {
    let desk = Desk::new();
    desk.write("wall.csv", SMALL);
    let inputs = &desk.calc(&["wall.csv", "slope=6"])[0]["inputs"];
    assert_eq!([&inputs["slope"]["evidence"], &inputs["batter"]["evidence"]], [&"exact".into(), &Value::Null]);
    let out = desk.run(&["calc", "wall.csv", "slope=6"]).exits(0).out;
    let line = |key: &str| out.lines().find(|line| line.trim_start().starts_with(key)).unwrap();
    assert!(line("phi ").ends_with(inputs["phi"]["evidence"].as_str().unwrap()), "{out}");
    assert!(line("slope ").ends_with("exact") && line("batter ").ends_with("default"), "{out}");
}

#[test]
fn an_equivalent_coefficient_is_said_to_hold_loads_only_if_its_wedge_carries_them() {
    let desk = Desk::new();
    let wall = "calc units=si phi=34 kh=0.1 gamma=19 height=5 water_height=1 gamma_sat=20 base_mu=0.6 \
        section=cantilever base_width=5 toe=0.9 top_width=0.3 stem_base=0.6 gamma_wall=24 base_thickness=0.6";
    let wall: Vec<&str> = wall.split_whitespace().collect();
    let with = |load: &str| desk.run(&[&wall[..], &[load]].concat());
    with("line_loads=5 20").says(&["Equivalent coefficient, with loads"]);
    with("surcharge=10").says(&["Equivalent coefficient, with loads"]);
    // On the heel it is a weight on the wall.
    with("line_loads=0.5 20").says(&["Equivalent active coefficient"]);
}
