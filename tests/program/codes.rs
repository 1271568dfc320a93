//! The commands, under each family of codes.

use super::*;

/// A fixture, and a result of its code with the side that is safe to overstate.
const FAMILIES: [(&str, &str); 3] =
    [("ibc.csv", "q_max_seismic"), ("aashto.csv", "sliding_strength"), ("eurocode.csv", "bearing_da1_2")];

#[test]
fn a_stated_result_is_checked_and_a_revision_compared() {
    let desk = Desk::new();
    for (name, key) in FAMILIES {
        let file = fixture(name);
        let value = desk.calc(&[&file])[0]["results"][key]["value"].as_f64().unwrap();
        desk.run(&["check", &file, &format!("{key}={value:.4}")]).exits(0);
        desk.run(&["check", &file, &format!("{key}={:.4}", 0.8 * value)]).exits(1).says(&[key, "UNSAFE"]);
        let text = std::fs::read_to_string(&file).unwrap();
        desk.write("higher.csv", text.replace("Wall height,", "Wall height,1").replace("height,11", "height,2"));
        desk.run(&["diff", &file, "higher.csv"]).exits(1).says(&["height", "FAIL"]);
    }
}

#[test]
fn a_study_plots_the_utilisations_by_name() {
    let desk = Desk::new();
    desk.run(&["sweep", &fixture("aashto.csv"), "--vary", "base_width=10:14:2", "-o", "out"])
        .exits(0)
        .says(&["sliding_worst"]);
    let mut book = zip::ZipArchive::new(std::io::Cursor::new(desk.read("out/aashto-sweep.xlsx"))).unwrap();
    let chart = std::io::read_to_string(book.by_name("xl/charts/chart2.xml").unwrap()).unwrap();
    assert!(["Utilisation", "Limit", "Sliding, Strength I<"].iter().all(|words| chart.contains(words)), "{chart}");
}

#[test]
fn the_worst_station_governs_whatever_its_code() {
    let desk = Desk::new();
    let wall = "si,33,19,0.1,gravity,3.2,1,24,0.6";
    let rows = ["A,allowable,4", "B,aashto,6", "C,ec7-da2,4"].map(|row| format!("{row},{wall}\n")).concat();
    desk.write(
        "walls.csv",
        format!("case,design,height,units,phi,gamma,kh,section,base_width,top_width,gamma_wall,base_mu\n{rows}"),
    );
    desk.run(&["calc", "walls.csv"]).exits(0).says(&["B governs, by the highest utilisation"]);
}

#[test]
fn a_sheet_that_says_design_or_traffic_of_something_else_is_read_as_before() {
    let desk = Desk::new();
    let wall = "Wall height,12,ft\nSoil friction angle,32,deg\nSoil unit weight,120,pcf\nkh,0.1\n";
    desk.write("plain.csv", format!("{wall}Uniform surcharge,250,psf\n"));
    desk.write(
        "titled.csv",
        format!(
            "Design,AASHTO LRFD\nMethod of design,Limit state\nTraffic,Two lanes\n{wall}Traffic surcharge,250,psf\n"
        ),
    );
    assert_eq!(desk.calc(&["titled.csv"])[0]["results"], desk.calc(&["plain.csv"])[0]["results"]);
    desk.write("loaded.csv", format!("{wall}Traffic,250,psf\n"));
    desk.run(&["calc", "loaded.csv"]).exits(2).says(&["surcharge=@B5"]);
    desk.write("mistyped.csv", format!("{wall}design,ec7\n"));
    desk.run(&["calc", "mistyped.csv"]).exits(2).says(&["B5", "ec7-da1"]);
}
