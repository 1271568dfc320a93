//! LibreOffice, forced to recalculate the filled workbook, against the program.

mod forms;

use calamine::Data;

use super::workbook::filled;
use super::workbook::kinds::typed_in as changed;
use super::*;

/// Without this setting LibreOffice shows the saved values, and we would compare ours with themselves.
const ALWAYS_RECALCULATE: &str = r#"<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>"#;

const STALE: &str = "stale: run again";
/// The results of a section that rest on the search for ky.
const AT_YIELD: [&str; 5] = ["ky", "d_", "fs_sliding_at_ky", "fs_overturning_reached", "least_base_width"];

fn recalculated(desk: &Desk, workbooks: &[Vec<u8>]) -> Vec<Vec<u8>> {
    desk.write("profile/user/registrymodifications.xcu", ALWAYS_RECALCULATE);
    let names: Vec<String> = (0..workbooks.len()).map(|index| format!("{index}.xlsx")).collect();
    names.iter().zip(workbooks).for_each(|(name, bytes)| desk.write(name, bytes));
    let profile = format!(
        "-env:UserInstallation=file:///{}",
        desk.path("profile").display().to_string().replace('\\', "/").trim_start_matches('/')
    );
    let mut command = std::process::Command::new("soffice");
    command
        .args([&profile, "--headless", "--convert-to", "xlsx", "--outdir", "recalculated"])
        .args(&names)
        .current_dir(&desk.0)
        .output()
        .expect("LibreOffice is installed");
    names.iter().map(|name| desk.read(&format!("recalculated/{name}"))).collect()
}

/// The line above the form that says whether it is live.
fn banner(workbook: &[u8]) -> String {
    let form = workbook::place(workbook, "in_phi").rsplit_once('!').unwrap().0.to_owned();
    workbook::cells(workbook)[&(form, 2, 0)].to_string()
}

fn near(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * b.abs() + 1e-12
}

/// The results on which a recalculated workbook and the program, reading its inputs, disagree. Those of `fixed` keys are left out.
fn disagreements(desk: &Desk, workbook: &[u8], fixed: &[&str]) -> Vec<String> {
    assert!(workbook::cells(workbook).values().all(|cell| !matches!(cell, Data::Error(_))));
    desk.write("read.xlsx", workbook);
    let (results, cells) = (desk.calc(&["read.xlsx"])[0]["results"].clone(), workbook::named_values(workbook));
    let mut compared = 0;
    let differs = |(key, result): &(&String, &Value)| {
        let Some(cell) = cells.get(&format!("out_{key}")) else { return false };
        compared += 1;
        !matches!(cell, Data::Float(value) if near(*value, result["value"].as_f64().unwrap()))
    };
    let keys = results
        .as_object()
        .unwrap()
        .iter()
        .filter(|(key, _)| !fixed.iter().any(|fixed| key.starts_with(fixed)))
        .filter(differs)
        .map(|(key, _)| key.clone())
        .collect();
    assert!(compared >= 20);
    keys
}

#[test]
#[ignore = "needs LibreOffice"]
fn changed_inputs_give_the_programs_results_and_a_planted_formula_is_caught() {
    let desk = Desk::new();
    let sheet = filled(&desk, &[&fixture("geostruct.xlsx")]);
    let (past, cantilever) = (
        filled(&desk, &[&fixture("geostruct.xlsx"), "kh=0.2", "height=none"]),
        filled(&desk, &[&fixture("cantilever.csv")]),
    );
    desk.run(&["new"]).exits(0);
    let changes = [
        "phi=38 kh=0.15 kv=0.05 height=20 pga=0.5",
        "phi=30 slope=0 batter=25 kh=0.2",
        "phi=30 slope=0 batter=30 kh=0",
        "phi=50 delta=0 slope=0 batter=40 kh=0",
        "phi=45 delta=0 slope=-45 batter=0 kh=0",
        "phi=48 delta=1 slope=-24 batter=-33 kh=0.41 kv=0.3 pgv=20 passive_slope=5 passive_phi=30 passive_height=3 increment_height=0.5",
    ];
    let mut workbooks: Vec<Vec<u8>> = changes
        .iter()
        .map(|pairs| {
            changed(
                &if pairs.contains("pgv") {
                    filled(&desk, &[&fixture("geostruct.xlsx"), "v_over_a=none"])
                } else {
                    sheet.clone()
                },
                pairs,
            )
        })
        .collect();
    workbooks.push(changed(&past, "kh=0.05 height=12"));
    workbooks.push(changed(&desk.read("wall.xlsx"), "phi=35 delta=17.5 kh=0.2 gamma=18 height=6"));
    let live = workbooks.len();
    workbooks.push(changed(&cantilever, "base_width=3.1 phi=32 surcharge=15 toe=0.7"));
    workbooks.push(workbook::typed(
        &changed(&sheet, changes[0]),
        "out_Kae_num",
        "=COS(RADIANS(in_phi-out_psi+in_batter))^2",
    ));
    workbooks.extend(["kh=0.2", "surcharge=100", "phi=80"].map(|pairs| changed(&sheet, pairs)));

    let workbooks = recalculated(&desk, &workbooks);
    for (index, workbook) in workbooks[..live].iter().enumerate() {
        assert_eq!(disagreements(&desk, workbook, &[]), [""; 0], "workbook {index}");
    }
    let [section, planted, past_limit, fixed_changed, out_of_range] = &workbooks[live..] else { unreachable!() };
    assert_eq!(disagreements(&desk, section, &AT_YIELD), [""; 0]);
    assert_eq!(workbook::named_values(section)["check_sliding_seismic"], "FAIL");
    assert_eq!(workbook::named_values(section)["out_ky"], STALE);
    assert!(banner(section).starts_with("Live: ") && banner(section).contains("FAIL"), "{}", banner(section));
    assert!(disagreements(&desk, planted, &[]).contains(&"Mo".to_owned()));
    for (workbook, reason) in [(past_limit, "no active wedge"), (fixed_changed, STALE), (out_of_range, "check phi")] {
        let cells = workbook::named_values(workbook);
        ["out_Kae", "out_alpha_ae", "out_Mo", "out_d_franklin_chang"]
            .iter()
            .for_each(|name| assert_eq!(cells[*name], reason, "{name}"));
    }
    assert_eq!(disagreements(&desk, past_limit, &[]), [""; 0]);
}

/// Each check's cell must read as the program's verdict on the workbook's inputs.
fn assert_checks_agree(desk: &Desk, workbook: &[u8]) {
    desk.write("read.xlsx", workbook);
    let calculation = seiswall::calculate(&seiswall::read(desk.path("read.xlsx"), &[]).unwrap()[0]).unwrap();
    let cells = workbook::named_values(workbook);
    for (name, status) in calculation.checks() {
        let words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        assert_eq!(cells[&format!("check_{}", words.join("_").to_lowercase())], status.word(), "{name}");
    }
    assert!(banner(workbook).starts_with("Live: "), "{}", banner(workbook));
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_wall_stays_live_until_what_its_search_was_given_changes() {
    let desk = Desk::new();
    // A fixture, a change that its formulas can follow, and one that moves a failure plane which they rest on.
    let walls = [
        ("keyed.csv", "base_width=9.5 toe=2 key_depth=2 key_x=3 toe_soil=1 water_front=3 toe_passive=0.4", "phi=32"),
        ("quay.csv", "base_width=5 top_width=3 water_front=4 top_shear=20 foundation_phi=36", "water_height=5.5"),
        ("aashto.csv", "base_width=9 toe=2.5 water_front=2 passive_height=2.5 q_nominal=9000", "gamma=125"),
        ("eurocode.csv", "base_width=4 toe=1 foundation_phi=33 base_friction=30 toe_passive=0.3", "surcharge=15"),
        ("basement.csv", "height=4 phi=30 surcharge=8 kh=0.3 water_height=2", "slope=10"),
    ];
    let both =
        |(name, followed, moved)| [followed, moved].map(|pairs| changed(&filled(&desk, &[&fixture(name)]), pairs));
    let workbooks = recalculated(&desk, &walls.map(both).concat());
    for ((name, ..), pair) in walls.iter().zip(workbooks.chunks(2)) {
        let cells = workbook::named_values(&pair[0]);
        let mut wrong = disagreements(&desk, &pair[0], &[]);
        wrong.retain(|key| cells[&format!("out_{key}")] != STALE);
        assert_eq!(wrong, [""; 0], "{name}");
        assert_checks_agree(&desk, &pair[0]);
        let cells = workbook::named_values(&pair[1]);
        assert!(banner(&pair[1]).starts_with("STALE"), "{name}: {}", banner(&pair[1]));
        let is_judged = |(name, cell): &(&String, &Data)| name.starts_with("check_") && **cell != STALE;
        let judged: Vec<_> = cells.iter().filter(is_judged).collect();
        assert!(judged.is_empty(), "{name}: {judged:?}");
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn the_form_says_what_it_cannot_follow_and_lets_its_checker_go() {
    let desk = Desk::new();
    let wall = [
        "units=si",
        "phi=33",
        "delta=2/3 phi",
        "kh=0.1",
        "gamma=19",
        "height=5",
        "checked_by=JT",
        "checked_date=2026-02-03",
    ];
    let (form, table) = (filled(&desk, &wall), filled(&desk, &[&wall[..], &["--summary"]].concat()));
    let last_load = workbook::rows_named(&form, "in_line_loads").pop().unwrap();
    let workbooks = [
        form.clone(),
        changed(&form, "phi=36"),
        workbook::in_percent(&form, "in_slope", "0.2"),
        workbook::in_percent(&form, "in_kh", "0.15"),
        workbook::inserted(&form, last_load + 1, "|2|90"),
        table.clone(),
        workbook::typed_at(&table, 0, "C4", "5.5"),
    ];
    let [same, steeper, slope, kh, added, same_table, taller] = &recalculated(&desk, &workbooks)[..] else {
        unreachable!()
    };
    let says =
        |workbook: &[u8], words: &str| workbook::cells(workbook).values().any(|cell| cell.to_string().contains(words));
    assert!(says(same, "Live: ") && says(kh, "Live: ") && says(added, "a row has been added"));
    assert!(says(slope, "cannot use a percentage"));
    assert_eq!(workbook::named_values(slope)["out_Kae"], "check slope");
    for workbook in [steeper, kh] {
        assert_eq!(disagreements(&desk, workbook, &[]), [""; 0]);
    }
    assert_eq!(workbook::named_values(steeper)["use_delta"], 24.0);
    for (workbook, checked) in [(same, true), (steeper, false), (same_table, true), (taller, false)] {
        desk.write("read.xlsx", workbook);
        let again = filled(&desk, &["read.xlsx"]);
        assert_eq!([says(&again, "JT"), says(&again, "2026-02-03")], [checked; 2]);
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn every_formula_of_every_kind_of_workbook_gives_its_saved_value() {
    let desk = Desk::new();
    let wall = "units=si phi=32 delta=16 kh=0.2 gamma=19 height=5";
    let kinds = [
        "kv=0.1 waves=all period=0.5 vs=80",
        "wall=restrained water_height=2 gamma_sat=21 surcharge=10",
        "kv=0.1 batter=7 slope=20 slope_height=2 cohesion=3 surcharge=5",
    ];
    let mut workbooks =
        kinds.map(|kind| filled(&desk, &format!("{wall} {kind}").split(' ').collect::<Vec<_>>())).to_vec();
    workbooks.extend(
        ["stations.csv", "gravity.csv", "keyed.csv", "quay.csv", "basement.csv", "aashto.csv", "eurocode.csv"]
            .map(|name| filled(&desk, &[&fixture(name)])),
    );
    for (saved, again) in workbooks.iter().zip(recalculated(&desk, &workbooks)) {
        let again = workbook::cells(&again);
        for (place, cell) in workbook::cells(saved) {
            match (&cell, again.get(&place)) {
                (Data::Float(saved), Some(Data::Float(again))) => {
                    assert!(near(*again, *saved), "{place:?}: {again} is not {saved}")
                }
                // A step that lacks two things may name either. Reasons are in lower case; a verdict must be the same.
                (Data::String(saved), Some(Data::String(again))) => assert!(
                    saved.trim() == again
                        || [saved, again]
                            .iter()
                            .all(|reason| reason.len() < 32 && reason.starts_with(char::is_lowercase)),
                    "{place:?}: {again} is not {saved}"
                ),
                (_, again) => panic!("{place:?}: {again:?} is not {cell:?}"),
            }
        }
    }
}
