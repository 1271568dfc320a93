//! The large inputs.

use std::fmt::Write as _;
use std::io::Write as _;
use std::path::Path;

use crate::measure::Bench;

pub fn fixture(name: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures").join(name).display().to_string()
}

/// Every row differs, so that nothing is answered from a cache.
pub fn table(bench: &Bench, cases: u32) -> String {
    let mut text = "Case,Wall height (m),Slope,Batter,phi,delta,Unit weight (kN/m3),kh,kv\n".to_owned();
    for row in 0..cases {
        let spread = |period: u32| f64::from(row % period) / f64::from(period);
        let (height, slope, batter, phi) =
            (3.0 + 5.0 * spread(9973), 10.0 * spread(7), 8.0 * spread(5), 30.0 + 9.0 * spread(101));
        writeln!(text, "Sta {row},{height:.3},{slope:.1},{batter:.1},{phi:.2},15,19,{:.3},0", 0.1 + 0.15 * spread(13))
            .unwrap();
    }
    let name = format!("table-{cases}.csv");
    std::fs::write(bench.path(&name), text).unwrap();
    name
}

/// Walls like `fixtures/cantilever.csv`, no two the same, all of which pass.
pub fn cantilevers(bench: &Bench, cases: u32) -> String {
    let is_shared =
        |line: &&str| !["Wall height", "Base width", "Soil friction"].iter().any(|label| line.starts_with(label));
    let wall = std::fs::read_to_string(fixture("cantilever.csv")).unwrap();
    let mut text: String = wall.lines().filter(is_shared).flat_map(|line| [line, "\n"]).collect();
    text += "\nCase,Wall height (m),Base width (m),Soil friction angle (deg)\n";
    for row in 0..cases {
        let height = 4.0 + f64::from(row) / f64::from(cases);
        writeln!(text, "Sta {row},{height:.3},{:.3},{:.1}", 0.87 * height, 34.0 + f64::from(row % 13) / 10.0).unwrap();
    }
    let name = format!("cantilevers-{cases}.csv");
    std::fs::write(bench.path(&name), text).unwrap();
    name
}

/// A workbook whose one sheet is `copies` of a piece of XML.
pub fn swollen(bench: &Bench, name: &str, piece: &str, copies: usize) {
    let mut zip = zip::ZipWriter::new(std::fs::File::create(bench.path(name)).unwrap());
    let mut source = zip::ZipArchive::new(std::fs::File::open(fixture("geostruct.xlsx")).unwrap()).unwrap();
    for index in 0..source.len() {
        let part = source.by_index_raw(index).unwrap();
        if !part.name_raw().ends_with(b"sheet1.xml") {
            zip.raw_copy_file(part).unwrap();
        }
    }
    zip.start_file("xl/worksheets/sheet1.xml", zip::write::SimpleFileOptions::default()).unwrap();
    zip.write_all(format!("<worksheet><sheetData>{}</sheetData></worksheet>", piece.repeat(copies)).as_bytes())
        .unwrap();
    zip.finish().unwrap();
}
