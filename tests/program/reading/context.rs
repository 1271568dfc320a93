//! Labels that are an input on one sheet and something else on another.

use serde_json::Value;

use super::FORM;
use crate::{Desk, Run, workbook};

const REPORT: &str = "Units|US\nRetained height|11|ft\nEquivalent fluid pressure|38|pcf";
const SECTION: &str = "Section type|gravity\nBase width|3.9|m\nTop width|0.7|m\nUnit weight of concrete|23.5|kN/m3\nCoefficient of friction|0.55";

fn run(sheets: &[(&str, &str)], pairs: &[&str]) -> Run {
    let desk = Desk::new();
    desk.write("wall.xlsx", workbook::of(sheets));
    desk.run(&[&["calc", "--json", "wall.xlsx"], pairs].concat())
}

/// Each of the keys as it was read from the only case, or a dash if it was not.
#[track_caller]
fn read<const N: usize>(sheet: &str, pairs: &[&str], keys: [&str; N]) -> String {
    let run = run(&[("Wall", sheet)], pairs);
    assert!(run.status < 2, "{}", run.err);
    let inputs = &run.cases()[0]["inputs"];
    let given = |key: &str| Some(&inputs[key]).filter(|input| input["from"] != "default")?["value"].as_f64();
    keys.map(|key| given(key).map_or("-".to_owned(), |value| value.to_string())).join(" ")
}

fn thrust(case: &Value, key: &str) -> f64 {
    case["results"][key]["value"].as_f64().unwrap()
}

#[test]
fn a_fluid_pressure_is_a_wall_where_there_is_no_phi() {
    let shaken = format!("{REPORT}\nSeismic increment (EFP)|14|psf/ft\nincrement_height|0.5");
    let case = &run(&[("Wall", &shaken)], &[]).exits(0).cases()[0];
    assert!((thrust(case, "Pae") - 0.5 * 52.0 * 121.0).abs() < 1e-6);

    let table = "Wall|Height (ft)|Active EFP (pcf)|kh\nNorth|8|35|0\nSouth|10|45|0";
    let thrusts: Vec<f64> = run(&[("Walls", table)], &[]).exits(0).cases().iter().map(|c| thrust(c, "Pa")).collect();
    assert_eq!(thrusts, [1120.0, 2250.0]);

    // It may be the two together.
    run(&[("Wall", &format!("{REPORT}\nSeismic EFP|55|pcf\nkh|0.2"))], &[]).exits(2).says(&["efp_seismic"]);
}

#[test]
fn the_movement_of_the_wall_chooses_between_active_and_at_rest() {
    let sheet = "Wall height|3|m\nActive EFP|5.5|kN/m3\nAt-rest EFP|8.6|kN/m3\nkh|0\nslope|0\nbatter|0\nkv|0";
    assert_eq!(read(sheet, &[], ["efp_static"]), "5.5");
    assert_eq!(read(sheet, &["wall=restrained"], ["efp_static"]), "8.6");
}

#[test]
fn beside_phi_a_fluid_pressure_is_no_input_on_any_sheet() {
    for row in ["Equivalent fluid pressure", "Active EFP", "Static equivalent fluid pressure", "efp_a"] {
        assert_eq!(read(&format!("{FORM}\n{row}|6.1|kN/m3"), &[], ["phi", "efp_static"]), "33 -", "{row}");
    }
    assert_eq!(run(&[("Summary", &format!("{REPORT}\nkh|0")), ("Wall", FORM)], &[]).exits(0).cases().len(), 1);
    let results = format!("{FORM}\n\nCase|Active EFP (kN/m3)|Seismic EFP (kN/m3)\nA|6|9\nB|7|10");
    assert_eq!(run(&[("Wall", &results)], &[]).exits(0).cases().len(), 1);
}

#[test]
fn a_dead_surcharge_is_set_apart_only_where_that_matters() {
    let keys = ["surcharge", "dead_surcharge"];
    for label in ["Dead surcharge", "Dead load surcharge", "Surcharge (DL)"] {
        let lone = format!("{FORM}\n{label}|7|kPa");
        let both = format!("{lone}\nLive load surcharge|12|kPa");
        assert_eq!(read(&lone, &[], keys), "7 -");
        assert_eq!(read(&lone, &["live_seismic=0"], keys), "- 7");
        assert_eq!(read(&lone, &["dead_surcharge=9"], keys), "- 9");
        assert_eq!(read(&both, &[], keys), "12 7");
        assert_eq!(read(&both, &["surcharge=19"], keys), "19 -");
        run(&[("Wall", &both)], &["surcharge=19"]).says(&["dead_surcharge", "Wall!B10"]);
    }
    assert_eq!(read(&format!("{FORM}\ndead_surcharge|2|m"), &[], keys), "- 37");
}

#[test]
fn a_key_and_a_foundation_count_only_with_a_section() {
    let key = "Shear key depth|450|mm\nShear key width|0.4|m\nToe to centre of key|1.2|m";
    let keys = ["key_depth", "foundation_phi", "phi"];
    for soil in ["Friction angle of foundation soil|36|deg", "Foundation soil\nFriction angle|36|deg"] {
        assert_eq!(read(&format!("{FORM}\n{SECTION}\n{key}\n{soil}"), &[], keys), "0.45 36 33");
        assert_eq!(read(&format!("{FORM}\n{key}\n{soil}"), &[], keys), "- - 33");
    }
    let working = "Toe soil|14|kN/m\nStem taper|1H:12V\nFreeboard|none\nFS bearing|0.8\nKey depth|0|m";
    let keys = ["toe_soil", "freeboard", "fs_bearing"];
    assert_eq!(read(&format!("{FORM}\n{SECTION}\n{working}"), &[], keys), "- - -");
}

#[test]
fn sds_yields_to_a_peak_acceleration_beside_it() {
    assert_eq!(read(&format!("{FORM}\nSDS|1.1|g"), &[], ["sds"]), "1.1");
    assert_eq!(read(&format!("{FORM}\nSDS|1.1|g\nPGA|0.5|g"), &[], ["sds", "pga"]), "- 0.5");
}

#[test]
fn a_pressure_that_may_be_in_ksf_is_questioned() {
    let desk = Desk::new();
    let wall = ["calc", "units=us", "phi=32", "kh=0", "gamma=120", "height=9"];
    let with = |pairs: &[&str]| desk.run(&[&wall, pairs].concat());
    with(&["surcharge=0.3"]).exits(0).says(&["surcharge-slight", "\"0.3 ksf\""]);
    assert!(!with(&["surcharge=0.3 ksf"]).exits(0).err.contains("surcharge-slight"));
    let section = ["section=gravity", "base_width=6", "top_width=2", "base_mu=0.5", "q_allow=4"];
    with(&section).exits(2).says(&["out-of-range", "\"4 ksf\""]);
}

#[test]
fn an_empty_table_holds_no_wall_and_its_headings_are_no_values() {
    let desk = Desk::new();
    desk.run(&["new", "walls.xlsx", "--table"]).exits(0);
    let run = desk.run(&["calc", "walls.xlsx"]).exits(2).says(&["no-wall"]);
    assert!(!run.err.contains("unreadable-value"), "{}", run.err);
}
