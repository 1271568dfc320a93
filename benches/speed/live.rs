//! Workbooks that must be read by their formulas, with the values that a spreadsheet would have saved.

use rust_xlsxwriter::{Formula, Workbook, Worksheet};

const TABS: u32 = 20;
pub const WALLS: usize = 4;

fn formula(sheet: &mut Worksheet, row: u32, column: u16, text: &str, saved: f64) {
    sheet.write(row - 1, column, Formula::new(text).set_result(saved.to_string())).unwrap();
}

/// Labels in column A from the first row, numbers in B and units in C.
fn inputs(sheet: &mut Worksheet, lines: &[(&str, f64, &str)]) {
    for (row, (label, value, unit)) in (0..).zip(lines) {
        sheet.write(row, 0, *label).unwrap().write(row, 1, *value).unwrap().write(row, 2, *unit).unwrap();
    }
}

/// A seismic wall in the first dozen rows, under labels that say nothing.
fn wall(sheet: &mut Worksheet, number: f64) {
    let (angles, kh, kv, gamma, height) = ([31.0 + number, 17.0, 4.0 + number, 7.0], 0.14, 0.06, 19.0, 3.0 + number);
    let [phi, delta, slope, batter] = angles.map(|angle| ("Kulma", angle, "°"));
    let rest = [("Luku", kh, ""), ("Luku", kv, ""), ("Paino", gamma, "kN/m3"), ("Mitta", height, "m")];
    inputs(sheet, &[[phi, delta, slope, batter], rest].concat());
    for (row, angle) in (1..).zip(angles) {
        formula(sheet, row, 3, &format!("RADIANS(B{row})"), angle.to_radians());
    }
    let ([phi, delta, slope, batter], psi) = (angles.map(f64::to_radians), f64::atan(kh / (1.0 - kv)));
    let inclined = (delta + batter + psi).cos();
    let root = ((phi + delta).sin() * (phi - psi - slope).sin() / (inclined * (slope - batter).cos())).sqrt();
    let kae = ((phi - psi - batter).cos() / batter.cos() / (1.0 + root)).powi(2) / (psi.cos() * inclined);
    formula(sheet, 9, 1, "ATAN(B5/(1-B6))", psi);
    formula(sheet, 10, 1, "SQRT(SIN(D1+D2)*SIN(D1-B9-D3)/(COS(D2+D4+B9)*COS(D3-D4)))", root);
    formula(sheet, 11, 1, "COS(D1-B9-D4)^2/(COS(B9)*COS(D4)^2*COS(D2+D4+B9)*(1+B10)^2)", kae);
    formula(sheet, 12, 1, "0.5*B11*B7*B8^2*(1-B6)", 0.5 * kae * gamma * height * height * (1.0 - kv));
    sheet.write(11, 2, "kN/m").unwrap();
}

/// Five formulas to a row, four with trigonometry behind them: raking props, with a total that runs over ten rows.
fn props(sheet: &mut Worksheet, tab: u32, rows: u32) {
    let mut total = 0.0;
    for index in 0..rows {
        let (row, load) = (15 + index, f64::from(40 + (7 * index + tab) % 90));
        let [rake, skew] = [20 + (3 * index + tab) % 35, 5 + (index + 2 * tab) % 23].map(f64::from);
        sheet.write(row - 1, 0, "Tuki").unwrap().write_row(row - 1, 1, [load, rake, skew]).unwrap();
        let (rake, skew) = (rake.to_radians(), skew.to_radians());
        let share = (rake + skew).sin() / (rake.cos() * skew.cos().powi(2));
        formula(sheet, row, 4, &format!("C{row}*PI()/180"), rake);
        formula(sheet, row, 5, &format!("B{row}/COS(E{row})"), load / rake.cos());
        formula(sheet, row, 6, &format!("SIN(E{row}+RADIANS(D{row}))/(COS(E{row})*COS(RADIANS(D{row}))^2)"), share);
        let force = (load / rake.cos() * share).max(25.0);
        formula(sheet, row, 7, &format!("MAX(F{row}*G{row},25)"), force);
        let (above, before) = if index % 10 == 0 { ("0".to_owned(), 0.0) } else { (format!("I{}", row - 1), total) };
        total = before + force;
        formula(sheet, row, 8, &format!("H{row}+{above}"), total);
    }
}

/// Twenty tabs with this many formulas about other things, and a wall on every fifth.
pub fn project(formulas: u32) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for tab in 0..TABS {
        let sheet = workbook.add_worksheet().set_name(format!("Osa {}", tab + 1)).unwrap();
        if tab % 5 == 2 {
            wall(sheet, f64::from(tab / 5));
        }
        props(sheet, tab, formulas / TABS / 5);
    }
    workbook.save_to_buffer().unwrap()
}

/// A wall that labels can read. Its Ka is worked from the last of these cells, in column A of the sheet "Working".
fn behind_ka(cells: impl Iterator<Item = String>) -> Vec<u8> {
    let (mut workbook, mut working, mut last) = (Workbook::new(), Worksheet::new(), 0);
    working.set_name("Working").unwrap();
    for text in cells {
        last += 1;
        formula(&mut working, last, 0, &text, 30.0);
    }
    let sheet = workbook.add_worksheet().set_name("Wall").unwrap();
    inputs(sheet, &[("Soil friction angle", 30.0, "deg"), ("Unit weight", 18.0, "kN/m3"), ("Wall height", 4.0, "m")]);
    sheet.write(3, 0, "Ka").unwrap();
    formula(sheet, 4, 1, &format!("TAN(RADIANS(45-Working!A{last}/2))^2"), 1.0 / 3.0);
    workbook.push_worksheet(working);
    workbook.save_to_buffer().unwrap()
}

fn chain(first: &str, cells: u32, link: fn(u32) -> String) -> Vec<u8> {
    behind_ka([first.to_owned()].into_iter().chain((1..cells).map(link)))
}

pub fn circular() -> Vec<u8> {
    chain("Wall!B1+0*A5000", 5000, |above| format!("DEGREES(ATAN(TAN(RADIANS(A{above}))))"))
}

pub fn deep() -> Vec<u8> {
    chain("Wall!B1", 50_000, |above| format!("DEGREES(ATAN(TAN(RADIANS(A{above}))))"))
}

/// Written out as one formula, it would have 2²⁰⁰ terms.
pub fn doubling() -> Vec<u8> {
    chain("Wall!B1", 200, |above| format!("(A{above}+A{above})/2"))
}

pub fn damaged() -> Vec<u8> {
    chain("Wall!B1", 5000, |above| match above % 4 {
        0 => format!("SIN({}A{above}{})", "(".repeat(4000), ")".repeat(4000)),
        1 => format!("COS({}A{above})", "-".repeat(8000)),
        2 => format!("TAN(\"A{above})"),
        _ => format!("SIN(RADIANS(A{above}*/("),
    })
}
