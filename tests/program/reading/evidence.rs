//! What a sheet that is not understood whole gives, and what it is asked.

use super::{FORM, assert_clean, form_with, read};
use crate::{Desk, Run, workbook};

/// `calc` on the form with one row replaced, and a number that nothing understands.
fn untidy(label: &str, rows: &str, arguments: &[&str]) -> Run {
    let line = FORM.lines().find(|line| line.starts_with(label)).unwrap();
    let desk = Desk::new();
    desk.write("wall.xlsx", workbook::of(&[("Wall", &format!("{}\nLap length|900|mm", FORM.replace(line, rows)))]));
    desk.run(&[&["calc", "wall.xlsx"], arguments].concat())
}

#[track_caller]
fn never(run: Run, words: &[&str]) {
    words.iter().for_each(|words| assert!(!run.err.contains(words), "{words} in {}", run.err));
}

#[test]
fn each_input_has_a_grade_and_guesses_are_listed_until_they_are_pointed_at() {
    let run = untidy("Wall height", "Retained height|6|m", &["--json", "kv=0.05"]).exits(0);
    let inputs = &run.cases()[0]["inputs"];
    let grades = ["slope", "kv", "height", "phi"].map(|key| inputs[key]["evidence"].as_str().unwrap().to_owned());
    assert_eq!(grades, ["exact", "exact", "label", "label"]);
    run.says(&["unconfirmed-input", "height from \"Retained height\" (Wall!B2)"]);
    never(untidy("kv", "kv|0.05", &["phi=@B5", "delta=@B6", "gamma=@B7"]).exits(0), &["unconfirmed-input"]);

    let desk = Desk::new();
    desk.write("wall.xlsx", form_with("kv", "kv|0.05"));
    never(desk.run(&["calc", "wall.xlsx"]).exits(0), &["unconfirmed-input"]);
}

#[test]
fn working_is_a_question_and_never_a_height_or_a_surcharge() {
    for rows in ["Overall height|2|m", "Height (of the resultant)|2|m", "HT|2|m"] {
        let run = untidy("Wall height", rows, &["--json"]).exits(0);
        assert!(run.cases()[0]["results"]["Pa"].is_null(), "{rows}");
        never(run, &["height=@Wall"]);
    }
    for rows in [
        "Live surcharge|14",
        "Surcharge load|4|kPa\nCrane pad|20|kPa",
        "Surcharge|0.6|m|×|18.5",
        "Pressure diagram\nSurcharge|4|kPa",
    ] {
        never(
            untidy("kv", &format!("kv|0.05\n{rows}"), &[]).exits(2).says(&["surcharge"]),
            &["surcharge=@Wall", "surcharge=0"],
        );
    }
}

#[test]
fn a_symbol_yields_to_a_legend_and_to_words() {
    for rows in [
        "δ|22|deg\nwhere δ = inclination of the ground",
        "δ|22|deg\nδ|settlement of the toe",
        "δ|22|deg\nSkin friction on the piles|15|deg",
    ] {
        never(untidy("Wall friction", rows, &[]).exits(2).says(&["Wall!B6"]), &["delta=@Wall!B6", "delta=0"]);
    }
    assert_clean(
        &form_with(
            "Wall friction",
            "δ|22|deg\nδ is the friction between wall and fill\nδ is taken as 2/3 of the soil's angle",
        ),
        &[],
    );
}

#[test]
fn only_sound_pairs_are_offered() {
    untidy("Batter", "Tilt of the wall|5|deg", &[]).exits(2).says(&["add batter=@Wall!B4"]);
    never(untidy("Batter", "Paramento|5|deg", &[]).exits(2).says(&["Wall!B4"]), &["batter=@Wall", "batter=0"]);
    never(untidy("Batter", "Batter|5", &[]).exits(2).says(&["angle-without-unit"]), &["batter=@Wall", "batter=0"]);
    untidy("Batter", "Angle of the failure plane|40|deg", &[]).exits(2).says(&["add batter=0"]);
    for row in ["Water table below the top|2|m", "Depth of groundwater|2|m", "GWL|2|m"] {
        never(untidy("kv", &format!("kv|0.05\n{row}"), &[]).exits(0).says(&["water_height"]), &["water_height=@Wall"]);
    }
    // A pair would give every case the first row's angle.
    let table = "Case|phi|kh|Lean (deg)\nA|30|0.1|4\nB|32|0.1|9";
    assert!(!read(&workbook::of(&[("Walls", table)]), &[]).unwrap_err().contains("batter=@Walls"));
}

#[test]
fn a_refusal_says_each_thing_once() {
    let desk = Desk::new();
    let rows: String = (0..60).map(|row| format!("P{row},{},0.1\n", 61 + row)).collect();
    desk.write("walls.csv", format!("Case,phi,kh\n{rows}"));
    let run = desk.run(&["calc", "walls.csv"]).exits(2).says(&["B2", "59 more"]);
    assert_eq!(run.err.lines().count(), 2, "{}", run.err);

    desk.write("beam.csv", "Beam\nf,460\nb,300\nd,550\nh,600\nSlope,0.01\nq,12\n");
    let run = desk.run(&["calc", "beam.csv"]).exits(2).says(&["no-wall"]);
    assert_eq!(run.err.lines().count(), 2, "{}", run.err);
}

#[test]
fn a_remark_is_no_unit_and_a_small_o_is_a_degree_sign() {
    let rows = [
        ("kh", "kh|0.15|=PGA/2"),
        ("kh", "kh|0.15|zonal"),
        ("Wall height", "Wall height|6|measured"),
        ("Wall height", "Wall height|6|= 19.7 ft"),
        ("Wall height", "Wall height (max 30 ft)|6"),
        ("Friction", "Friction angle|33|BH4"),
        ("Friction", "Friction angle|33|o\nLap length|900|mm"),
        ("Friction", "Friction angle|33o\nLap length|900|mm"),
    ];
    rows.into_iter().for_each(|(label, rows)| assert_clean(&form_with(label, rows), &[]));
    assert!(read(&form_with("kh", "kh|1.5|gal"), &[]).unwrap_err().contains("gal"));
}

#[test]
fn a_hidden_cell_loses_to_a_visible_one_or_draws_a_warning() {
    let book = |rows: &str, row: Option<u32>, column: Option<u16>| {
        let mut book = rust_xlsxwriter::Workbook::new();
        let sheet = book.add_worksheet();
        for (row, line) in (0..).zip(rows.lines()) {
            for (column, text) in (0..).zip(line.split('|')) {
                sheet.write_string(row, column, text).unwrap();
            }
        }
        if let Some(row) = row {
            sheet.set_row_hidden(row).unwrap();
        }
        if let Some(column) = column {
            sheet.set_column_hidden(column).unwrap();
        }
        book.save_to_buffer().unwrap()
    };
    assert_clean(&book(&format!("Wall height|9|m\n{FORM}"), Some(0), None), &[]);
    let superseded = FORM.lines().map(|line| line.replacen('|', "|1|", 1)).collect::<Vec<_>>().join("\n");
    assert_clean(&book(&superseded, None, Some(1)), &[]);

    let desk = Desk::new();
    desk.write("form.xlsx", book(FORM, Some(2), None));
    desk.run(&["calc", "form.xlsx"]).exits(0).says(&["hidden-cell", "slope (Sheet1!B3)"]);
    desk.write("table.xlsx", book("Case|phi|kh\nA|30|0.1\nB|32|0.2", Some(2), None));
    let codes = |case: &serde_json::Value| case["messages"].to_string().contains("hidden-cell");
    assert_eq!(desk.calc(&["table.xlsx"]).iter().map(codes).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn the_units_above_our_own_table_count() {
    let desk = Desk::new();
    desk.write(
        "walls.xlsx",
        workbook::of(&[("Walls", "Checked by:\nUnits:|us\n\nCase|phi|kh|Soil unit weight\nA|30|0.1|120")]),
    );
    assert_eq!(desk.calc(&["walls.xlsx", "height=14"])[0]["inputs"]["height"]["unit"], "ft");
}

#[test]
fn a_section_is_read_by_its_usual_names_among_other_numbers() {
    let section = "Section type|cantilever\nFooting width|4.4|m\nToe projection|1|m\nStem thickness at top|300|mm\nStem thickness at base|550|mm\n\
        Footing thickness|0.6|m\nDensity of concrete|24|kN/m3\nCoefficient of friction|0.55";
    let run = untidy("Batter", &format!("Batter|0\n{section}"), &["--json"]);
    let inputs = &run.cases()[0]["inputs"];
    let keys = ["base_width", "toe", "top_width", "stem_base", "base_thickness", "gamma_wall", "base_mu"];
    assert_eq!(keys.map(|key| inputs[key]["value"].as_f64().unwrap()), [4.4, 1.0, 0.3, 0.55, 0.6, 24.0, 0.55]);
    let unnamed = section.split_once('\n').unwrap().1;
    untidy("Batter", &format!("Batter|0\n{unnamed}"), &[]).exits(0).says(&["Stability was not checked"]);
}

#[test]
fn results_are_read_by_their_usual_names_and_a_static_sheet_needs_no_earthquake() {
    // Rankine's coefficient for 30° is a third, and Mononobe and Okabe's at kh = 0.2 is 0.473.
    let wall = "Friction angle|30|deg\nWall friction|0\nSlope|0\nBatter|0\nUnit weight|18|kN/m3\nWall height|5|m\nLap length|900|mm";
    let checked = |rows: &str| {
        let desk = Desk::new();
        desk.write("wall.xlsx", workbook::of(&[("Wall", &format!("{wall}\n{rows}"))]));
        let cases = desk.run(&["check", "wall.xlsx", "--json"]).exits(0).cases();
        let findings = cases[0]["findings"].as_array().unwrap().iter();
        findings.map(|finding| finding["key"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(
        checked("Coefficient of active earth pressure|0.333\nActive force|75|kN/m\nh_a|1.667|m"),
        ["Ka", "Pa", "h_a"]
    );
    assert_eq!(checked("kh|0.2\nkv|0\nActive earth pressure coefficient|0.473"), ["Kae"]);
    assert_eq!(checked("kh|0.2\nkv|0\nResult|Static|Seismic\nActive coefficient|0.333|0.473"), ["Ka", "Kae"]);
}
