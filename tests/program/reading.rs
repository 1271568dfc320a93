//! Workbooks as people keep them: each gives the clean result, or a message that names the cell.

mod context;
mod decoys;
mod evidence;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

const FORM: &str = "Units|SI\nWall height|6|m\nBackfill slope|14.036243467926479|deg\nBatter|5|deg\nFriction angle|33|deg\nWall friction|22|deg\nUnit weight|18.5|kN/m3\nkh|0.15\nkv|0.05";
const CLEAN: [&str; 9] = [
    "units=si",
    "height=6",
    "slope=14.036243467926479",
    "batter=5",
    "phi=33",
    "delta=22",
    "gamma=18.5",
    "kh=0.15",
    "kv=0.05",
];

fn read(bytes: &[u8], pairs: &[&str]) -> Result<Vec<seiswall::Case>, String> {
    let desk = Desk::new();
    desk.write("wall.bin", bytes);
    seiswall::read(desk.path("wall.bin"), pairs).map_err(|refusal| refusal.to_string())
}

#[track_caller]
fn assert_clean(bytes: &[u8], pairs: &[&str]) {
    let moment = |cases: Vec<seiswall::Case>| seiswall::calculate(&cases[0]).unwrap().value("Mo").unwrap();
    let (got, clean) = (
        moment(read(bytes, pairs).unwrap_or_else(|refusal| panic!("{refusal}"))),
        moment(seiswall::cases(&CLEAN).unwrap()),
    );
    assert!((got / clean - 1.0).abs() < 1e-9, "{got} is not {clean}");
}

/// The form with the row of one label replaced.
fn form_with(label: &str, rows: &str) -> Vec<u8> {
    let line = FORM.lines().find(|line| line.starts_with(label)).unwrap();
    workbook::of(&[("Wall", &FORM.replace(line, rows))])
}

#[test]
fn values_are_read_however_they_are_written() {
    let rows = [
        ("Backfill", "Backfill slope|4H:1V"),
        ("Backfill", "Surcharge angle|1V:4H"),
        ("Backfill", "Backfill slope|0.25 as 0%"),
        ("Wall friction", "Wall friction|2/3 phi"),
        ("Wall friction", "Wall friction|0.6666666666666666|× φ"),
        ("Friction", "Phi angle of fill|33|deg"),
        ("Friction", "BACKFILL||||FOUNDATION SOIL\nFriction angle|33|deg||Friction angle|28|deg\n||||Cohesion|10|kPa"),
        ("kv", "kv|0.05\nCohesion|25|kPa|foundation soil\nSoil in front of the wall\nSlope|-15|deg"),
        ("Wall friction", "Angle of friction between wall and soil|d|=|22|deg"),
        ("Friction", "Ø|33⁰"),
        ("Friction", "φ = 33°"),
        ("Friction", "Angle of repose|deg|33"),
        ("Wall height", "Height of wall (mm)|6000"),
        ("Wall height", "Wall height|600 as 0\" cm\""),
        ("Wall height", "Dimensions in mm\nWall height|6000"),
        ("Unit weight", "Density of backfill|q|18,5 kN/m³"),
        ("kh", "kh|15%"),
        ("kh", "Seismic coefficient|kh|0.15 g"),
        ("Batter", "θ|5|deg"),
        ("Backfill", "δ|14.036243467926479|deg|slope of the backfill"),
        ("kv", "kv|0.05\nUnit weight of concrete|25|kN/m3\nFOUNDATION SOIL\nFriction angle|28|deg"),
    ];
    rows.into_iter().for_each(|(label, rows)| assert_clean(&form_with(label, rows), &[]));
}

#[test]
fn what_is_ambiguous_is_refused_with_its_cell() {
    let faults = [
        ("Backfill", "Backfill slope|2:1", "B3 2H:1V"),
        ("Backfill", "Backfill slope (H:V)|2", "B3"),
        ("Backfill", "Backfill slope|10|deg|downward", "B3"),
        ("Batter", "q|10", "surcharge Wall!B4"),
        ("Wall height", "Wall height|12|ft|6|in", "B2 D2"),
        ("Wall friction", "Wall friction|TBD|deg", "B6"),
        ("Wall height", "Wall height|6|cubits", "B2 cubits"),
        ("Unit weight", "Unit weight|125", "B7 pcf"),
        ("Friction", "Friction angle|0.59", "B5 radians"),
        ("Batter", "Angle of wall face from horizontal|85|deg", "batter=5 batter=-5"),
        ("Batter", "Rear batter|0.6|m", "B4"),
        ("Batter", "Rake|5|deg", "batter=@Wall!B4"),
        ("Friction", "Friction angle|33|deg\nFriction angle|35|deg", "B5 B6"),
        ("Friction", "Friction angle|33|28", "B5 C5"),
        ("Batter", "θ|8.97|deg", "ψ"),
        ("kv", "kv|0.05\nLive surcharge|5|kPa\nTraffic surcharge|5|kPa", "B10 B11"),
        ("kv", "kv|0.05\nTraffic|12|kN/m2", "surcharge=@Wall!B10"),
        ("Friction", "Frction angle|33|deg", "phi=@Wall!B5"),
    ];
    for (label, rows, words) in faults {
        let refusal = read(&form_with(label, rows), &[]).err().unwrap_or_else(|| panic!("{rows} was read"));
        words.split(' ').for_each(|word| assert!(refusal.contains(word), "no {word} in {refusal}"));
    }
    assert!(read(&form_with("Wall height", "Height (mm)|1,500"), &[]).unwrap_err().contains("thousands"));
    assert!(
        read(&workbook::of(&[("Wall", "phi|33\nkh|0.1"), ("Loads", "Surcharge|10|kPa")]), &[])
            .unwrap_err()
            .contains("Loads!B1")
    );
}

#[test]
fn what_may_matter_but_was_not_read_draws_a_warning() {
    let loaded = format!("{FORM}\nWall type|Restrained\nq = 5 kPa")
        .replace("Backfill slope|14.036243467926479", "Slope|0")
        .replace("Batter|5", "Batter|0");
    let desk = Desk::new();
    desk.write("wall.xlsx", workbook::of(&[("Wall", &loaded), ("Water", "Water table above base|2|m")]));
    desk.run(&["calc", "wall.xlsx"]).exits(0).says(&["Wood's increment", "5 kPa", "water_height=@Water!B1"]);
    desk.write("wall.xlsx", form_with("kv", "kv|0\nSurcharge|5|kPa|dead\n|12|kPa|live\nGroundwater depth|2|m"));
    desk.run(&["calc", "wall.xlsx"]).exits(0).says(&["Wall!B11", "second surcharge", "water_height"]);
}

#[test]
fn pointers_maps_and_sheets_settle_what_labels_cannot() {
    let odd = workbook::of(&[
        ("Cover", "Calculations"),
        ("_Old", "phi|20\nkh|0.3"),
        ("My data", &FORM.replace("Batter", "Rake").replace("Wall height|6|m", "Stem|6000|mm")),
    ]);
    assert_clean(&odd, &["batter=@'My data'!B4", "height=@B2"]);
    let desk = Desk::new();
    desk.write("odd.xlsx", odd);
    desk.write("firm.map", "\u{feff}# our sheet\r\nbatter = @My data!$B$4 # the rake\r\nheight=@B2\r\n");
    assert_eq!(desk.calc(&["odd.xlsx", "--map", "firm.map"])[0]["inputs"]["height"]["value"], 6.0);
    assert_eq!(desk.calc(&["odd.xlsx", "--sheet", "_old"])[0]["inputs"]["phi"]["from"], "_Old!B1");
    assert_eq!(desk.calc(&["odd.xlsx", "--map", "firm.map", "kv=none"])[0]["inputs"]["kv"]["from"], "default");
}

#[test]
fn text_files_are_read_in_any_encoding_and_separator() {
    let semicolons = FORM.replace('|', ";").replace('.', ",").replace("deg", "°").replace('\n', "\r\n");
    assert_clean(&encoding_rs::WINDOWS_1252.encode(&semicolons).0, &[]);
    assert_clean(
        &format!("\u{feff}{}", FORM.replace('|', "\t")).encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
        &[],
    );
    assert_clean(format!("sep=,\n{}", FORM.replace('|', ",")).as_bytes(), &[]);
    assert_clean(&workbook::repacked(&form_with("kv", "kv|0.05"), |name, text| (name.replace('/', "\\"), text)), &[]);
}

#[test]
fn every_format_gives_the_same_wall() {
    let desk = Desk::new();
    for name in ["formats/wall.xls", "formats/wall.ods", "formats/wall.xlsb"] {
        assert_clean(&std::fs::read(fixture(name)).unwrap(), &[]);
    }
    let released = std::fs::read(fixture("formats/format-1.xlsx")).unwrap();
    let without_formulas =
        |text: String| text.split("<f>").map(|part| part.split_once("</f>").map_or(part, |parts| parts.1)).collect();
    desk.write("values.xlsx", workbook::repacked(&released, |name, text| (name, without_formulas(text))));
    assert_eq!(outcomes(&desk.calc(&["values.xlsx"])), outcomes(&desk.calc(&[&fixture("geostruct.xlsx")])));
    assert_eq!(
        outcomes(&desk.calc(&[&fixture("formats/format-1.xlsx")])),
        outcomes(&desk.calc(&[&fixture("geostruct.xlsx")]))
    );
}

#[test]
fn a_workbook_of_the_second_format_and_its_table_give_its_key_and_loads() {
    let desk = Desk::new();
    let kept = fixture("formats/format-2.xlsx");
    desk.run(&["report", &kept, "--summary", "-o", "."]).exits(0);
    for file in [&kept, "format-2-calc.xlsx"] {
        let inputs = &desk.calc(&[file])[0]["inputs"];
        let read = ["strip_loads", "line_loads", "load_kind", "stem_taper", "dead_surcharge", "key_x"];
        assert_eq!(
            read.map(|key| inputs[key]["value"].to_string().replace('"', "")),
            ["1 3 20; 5 6.5 35", "4 25", "dead", "back", "6.0", "1.2"]
        );
    }
}

#[test]
fn tables_have_a_case_in_each_row_or_column() {
    let rows = "Project:|Quay\nUnit weight|18.5|kN/m3\n\nCase|phi|Wall height|Slope|Batter|Wall friction|kh|kv\n|deg|m|deg|deg|deg\nA|33|6|4H:1V|5|22|0.15|0.05\n\nB|30|4|||0|0.1|±0.1\nTotal|63|10";
    let columns = "Case||A|B\nphi|deg|33|30\nWall height|m|6|4\nUnit weight|kN/m3|18.5|18.5\nSlope||4H:1V\nBatter||5\nWall friction||22|0\nkh||0.15|0.1\nkv||0.05|±0.1";
    let plain_columns: String = columns
        .lines()
        .map(|line| line.replacen('|', " (", 1).replacen('|', ")|", 1).replace(" ()", "") + "\n")
        .collect();
    let units_last = |line: &str| {
        let mut cells: Vec<&str> = line.split('|').chain(["", ""]).take(4).collect();
        cells[1..].rotate_left(1);
        cells.join("|").replace("Case|A|B|", "Case|A|B|Unit") + "\n"
    };
    for table in [rows, columns, &plain_columns, &columns.lines().map(units_last).collect::<String>()] {
        let bytes = workbook::of(&[("Walls", table)]);
        assert_clean(&bytes, &[]);
        assert_eq!(
            read(&bytes, &[]).unwrap().iter().map(seiswall::Case::name).collect::<Vec<_>>(),
            ["A", "B, kv +0.1", "B, kv −0.1"]
        );
    }
}

#[test]
fn a_blank_geostruct_input_does_not_pick_up_its_radians() {
    let sheet = "Friction Angle||φ, degrees|0.593412\nPa rotation relative to normal to wall|15|δ, degrees|0.261799\nEQ kh|0.1|decimal g\nEQ kv||decimal g|0.099669|ψ, radians";
    let desk = Desk::new();
    desk.write("wall.xlsx", workbook::of(&[("M-O", sheet)]));
    desk.run(&["calc", "wall.xlsx"]).exits(2).says(&["M-O!B1", "phi"]);
    assert_eq!(desk.calc(&["wall.xlsx", "phi=34"])[0]["inputs"]["kv"]["from"], "default");
}

#[test]
fn size_limits_are_named_and_a_stray_cell_is_harmless() {
    let far = |name, text: String| {
        (name, text.replace("</sheetData>", "<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row></sheetData>"))
    };
    assert_clean(&workbook::repacked(&form_with("kv", "kv|0.05"), far), &[]);
    assert!(read(&vec![b' '; 21 << 20], &[]).unwrap_err().contains("20 MB"));
    assert!(
        read(format!("phi,kh\n{}", "30,0.1\n".repeat(10_001)).as_bytes(), &[]).unwrap_err().contains("10,000 cases")
    );
    let cell =
        "<table:table-cell table:number-columns-repeated=\"16000\" office:value-type=\"float\" office:value=\"1\"/>";
    let repeats = format!(
        "<table:table table:name=\"A\"><table:table-row table:number-rows-repeated=\"1000000\">{cell}</table:table-row></table:table>"
    );
    let ods = workbook::repacked(&form_with("kv", "kv|0"), |name, text| {
        if name.ends_with("workbook.xml") { ("content.xml".to_owned(), repeats.clone()) } else { (name, text) }
    });
    assert!(read(&ods, &[]).unwrap_err().contains("2 million"));
    let mut encrypted = cfb::CompoundFile::create(std::io::Cursor::new(Vec::new())).unwrap();
    encrypted.create_stream("EncryptedPackage").unwrap();
    encrypted.flush().unwrap();
    assert!(read(encrypted.into_inner().get_ref(), &[]).unwrap_err().contains("password"));
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1929), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_form_that_is_moved_padded_merged_and_retyped_gives_the_same_case(
        lines in Just(FORM.lines().collect::<Vec<_>>()).prop_shuffle(),
        styles in proptest::collection::vec((0..3_u32, 0..4_u16, 0..5_usize, any::<bool>()), 9),
        (mut row, left) in (0..50_u32, 0..20_u16),
    ) {
        let mut book = rust_xlsxwriter::Workbook::new();
        let sheet = book.add_worksheet();
        for (line, (down, span, spelling, as_text)) in lines.iter().zip(styles) {
            row += 1 + down;
            let cells: Vec<&str> = line.split('|').collect();
            let label = [cells[0].to_uppercase(), format!(" {}:\u{a0}", cells[0]), cells[0].replace(' ', "  "), format!("{} (see the report)", cells[0]), cells[0].to_lowercase()];
            if span > 1 {
                sheet.merge_range(row, left, row, left + span, "", &Default::default()).unwrap();
            }
            sheet.write_string(row, left, &label[spelling]).unwrap();
            match cells[1].parse::<f64>() {
                Ok(number) if !as_text => sheet.write_number(row, left + span + 1, number).unwrap(),
                _ => sheet.write_string(row, left + span + 1, cells[1].replace('.', ",")).unwrap(),
            };
            sheet.write_string(row, left + span + 2, *cells.get(2).unwrap_or(&"")).unwrap();
        }
        assert_clean(&book.save_to_buffer().unwrap(), &[]);
    }

    #[test]
    fn a_damaged_file_gives_a_message_or_a_wall(keep in 0.0..1.6_f64, flips in proptest::collection::vec((0.0..1.0_f64, any::<u8>()), 1..12)) {
        for name in ["geostruct.xlsx", "formats/wall.xls", "formats/wall.ods", "formats/wall.xlsb", "stations.csv"] {
            let mut bytes = std::fs::read(fixture(name)).unwrap();
            let length = bytes.len() as f64;
            flips.iter().for_each(|(at, byte)| bytes[(at * length) as usize] = *byte);
            bytes.truncate((keep * length) as usize);
            match read(&bytes, &[]) {
                Ok(cases) => prop_assert!(!cases.is_empty()),
                Err(refusal) => prop_assert!(refusal.contains("wall.bin") && refusal.contains("hint"), "{}", refusal),
            }
        }
    }

    #[test]
    fn no_text_in_a_cell_causes_a_panic(text in "[-+±0-9.,:/ '\"°⁰φ½HVeéphi()=%@;|\n]{1,12}", row in 0..9_usize) {
        let label = FORM.lines().nth(row).unwrap().split('|').next().unwrap();
        for rows in [format!("{label}|{text}"), format!("{text}|1|{text}"), format!("Ground points|{text}")] {
            let finite = |cases: Vec<seiswall::Case>| seiswall::calculate(&cases[0]).is_ok_and(|calculation| calculation.results().all(|result| result.value.is_finite()));
            prop_assert!(read(&form_with(label, &rows), &[]).map_or_else(|refusal| refusal.contains("hint"), finite));
        }
    }
}
