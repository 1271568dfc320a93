//! The empty forms and tables of `new`, filled in and recalculated, against the program.

use super::*;
use crate::workbook::kinds::{CANTILEVER, GRAVITY, KEYED, empty};

const IN_FEET: &str =
    "height=16 base_width=9 toe=2 stem_base=1.5 top_width=1 base_thickness=1.5 gamma_wall=150 phi=32 gamma=120 kh=0.2";

#[test]
#[ignore = "needs LibreOffice"]
fn each_kind_of_form_is_live_from_the_start() {
    let desk = Desk::new();
    let walls = [
        ("--kind pressures", "height=5 phi=34 gamma=19 kh=0.1 surcharge=12 slope=3.5H:1V delta=2/3phi".to_owned()),
        ("--kind cantilever", format!("{CANTILEVER} base_friction=30 q_allow=300")),
        ("--kind cantilever", format!("{CANTILEVER} {KEYED} base_mu=0.5 surcharge=10 slope=4H:1V delta=0.5φ")),
        ("--kind cantilever --units us", format!("{IN_FEET} base_mu=0.45 surcharge=250 q_allow=3000")),
        ("--kind gravity", format!("{GRAVITY} base_mu=0.6 surcharge=5 passive_height=0.6 toe_passive=0.5")),
        ("--kind basement --units us", "height=10 phi=31 gamma=120 kh=0.25 surcharge=100 k0=0.55".to_owned()),
    ];
    let mut workbooks: Vec<_> = walls.iter().map(|(kind, pairs)| changed(&empty(&desk, kind), pairs)).collect();
    let unfinished = changed(&empty(&desk, "--kind gravity"), GRAVITY);
    workbooks.extend([changed(&workbooks[1], "base_mu=0.5"), changed(&workbooks[1], "water_height=1"), unfinished]);
    let workbooks = recalculated(&desk, &workbooks);
    for (wall, workbook) in walls.iter().zip(&workbooks) {
        assert_eq!(disagreements(&desk, workbook, &[]), [""; 0], "{wall:?}");
        assert_checks_agree(&desk, workbook);
        let is_stale = |cell: &Data| cell.to_string().to_lowercase().starts_with("stale");
        assert!(!workbook::cells(workbook).values().any(is_stale), "{wall:?}");
        assert!(desk.run(&["check", "read.xlsx"]).out.contains("stated values agree"), "{wall:?}");
    }
    let banners = workbooks[walls.len()..].iter().map(|workbook| banner(workbook));
    for (banner, words) in banners.zip(["base_mu: give the coefficient or the angle", "STALE", "needs base_friction"]) {
        assert!(banner.contains(words), "{banner}");
    }
}

/// The row of a table's headings, counted from 0, and the column of each.
fn headings(table: &[u8]) -> (usize, Vec<(String, usize)>) {
    let cells: Vec<_> = workbook::cells(table).into_iter().filter(|(at, _)| at.0 == "Walls").collect();
    let row = cells.iter().find(|(_, cell)| *cell == "Outcome").unwrap().0.1;
    (row, cells.iter().filter(|(at, _)| at.1 == row).map(|(at, cell)| (cell.to_string(), at.2)).collect())
}

/// Types a wall into each row. A column is known by the start of its heading.
fn with_walls(table: &[u8], columns: &[&str], walls: &[&str]) -> Vec<u8> {
    let (top, headings) = headings(table);
    let column = |start: &&str| headings.iter().find(|(heading, _)| heading.starts_with(start)).unwrap().1 as u16;
    let mut table = table.to_vec();
    for (row, wall) in (top as u32 + 1..).zip(walls) {
        for (column, entry) in columns.iter().map(column).zip(wall.split('|')).filter(|(_, entry)| !entry.is_empty()) {
            table = workbook::typed_at(&table, 0, &rust_xlsxwriter::utility::row_col_to_cell(row, column), entry);
        }
    }
    table
}

fn outcomes_in(table: &[u8], count: usize) -> Vec<String> {
    let ((top, headings), cells) = (headings(table), workbook::cells(table));
    let column = headings.iter().find(|(heading, _)| heading == "Outcome").unwrap().1;
    let outcome = |row| cells.get(&("Walls".to_owned(), row, column)).map(Data::to_string).unwrap_or_default();
    (top + 1..=top + count).map(outcome).collect()
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_table_works_out_each_row_until_a_heading_is_changed() {
    let desk = Desk::new();
    let soil =
        ["Wall height", "Soil friction", "Soil unit", "Horizontal seismic", "Uniform surcharge", "Backfill slope"];
    let section =
        ["Base width", "Toe length", "Stem thick", "Top width", "Base slab", "Unit weight of", "Base friction co"];
    let front = ["Depth of soil", "Height of passive", "Share of the toe", "Key depth", "Key width", "From the toe"];
    let criteria = ["Allowable bearing pressure, s", "Required factor of safety, st", "Required factor of safety, se"];
    let walls = [
        "5|33|19|0.1|10||3.9|0.8|0.5|0.3|0.5|24|0.5|0.3|0.9|0.5|0.4|0.5|1.2|500|1.4|1.15",
        "5|33|19|0.1||3H:1V|2.6|0.8|0.5|0.3|0.5|24|0.6",
    ];
    let cantilevers = with_walls(
        &empty(&desk, "--table --kind cantilever"),
        &[&soil[..], &section, &front, &criteria].concat(),
        &walls,
    );
    let [basements, pressures] = ["basement", "pressures"].map(|kind| {
        with_walls(&empty(&desk, &format!("--table --kind {kind}")), &soil, &["3|30|20|0.2|5", "3|80|20|0.2"])
    });
    let renamed = workbook::typed_at(&basements, 0, &format!("C{}", headings(&basements).0 + 1), "Wall height (ft)");
    let tables = recalculated(&desk, &[cantilevers, basements, pressures, renamed]);

    desk.write("walls.xlsx", &tables[0]);
    let run = desk.run(&["calc", "walls.xlsx", "--json"]).exits(1);
    assert!(!run.out.contains("Outcome") && !run.out.contains("Working"), "{}", run.out);
    let cases = run.cases();
    let failed = cases[1]["checks"].as_array().unwrap().iter().filter(|check| check["status"] == "FAIL").count();
    let expected = [
        format!(
            "PASS: Sliding, seismic, at {:.2}; 1 NOT CHECKED",
            1.15 / cases[0]["results"]["fs_sliding_seismic"]["value"].as_f64().unwrap()
        ),
        format!("FAIL: Sliding, static, and {} more", failed - 1),
        String::new(),
    ];
    assert_eq!(outcomes_in(&tables[0], 3), expected);
    // At rest, 0.5 (½ · 20 · 9 + 5 · 3) = 52.5 with a moment of 56.25; Wood adds 0.2 · 20 · 9 = 36 at 1.8 m.
    let basement = outcomes_in(&tables[1], 2);
    assert!(basement[0].starts_with("Horizontal 88.5 kN/m, moment 121.") && basement[1] == "check phi", "{basement:?}");
    let pae = &desk.calc(&["units=si", "height=3", "phi=30", "gamma=20", "kh=0.2", "surcharge=5"])[0]["results"]["Pae"];
    assert!(outcomes_in(&tables[2], 1)[0].starts_with(&format!("Horizontal {:.1} ", pae["value"].as_f64().unwrap())));
    assert_eq!(outcomes_in(&tables[3], 1), [STALE]);
}
