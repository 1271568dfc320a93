//! Files as other programs and other countries save them.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rust_xlsxwriter::{Format, FormatScript};

use super::*;

const OPENED: [&str; 7] =
    ["wall.xlsx", "wall.xlsb", "wall.xls", "wall.ods", "excel-95.xls", "protected.xls", "protected-cryptoapi.xls"];

fn looks(name: &str) -> String {
    fixture(&format!("formats/looks/{name}"))
}

#[track_caller]
fn assert_inputs(case: &Value, inputs: &[(&str, f64)]) {
    for (key, value) in inputs {
        let read = case["inputs"][key]["value"].as_f64().unwrap();
        assert!((read - value).abs() < 1e-9, "{key} is {read}, not {value}");
    }
}

#[test]
fn every_format_gives_the_wall_that_is_seen() {
    let slope = 0.2_f64.atan().to_degrees();
    let seen =
        [("height", 5.2), ("slope", slope), ("phi", 31.0), ("delta", 18.0), ("batter", 4.0), ("surcharge", 12.0)];
    OPENED.iter().for_each(|name| assert_inputs(&Desk::new().calc(&[&looks(name)])[0], &seen));
}

#[test]
fn an_xls_with_a_password_of_its_own_is_refused() {
    Desk::new().run(&["calc", &looks("password.xls")]).exits(2).says(&["encrypted", "password", "save a copy"]);
}

#[test]
fn a_zero_in_a_raised_font_is_a_degree_sign() {
    let (desk, mut book) = (Desk::new(), rust_xlsxwriter::Workbook::new());
    let (sheet, raised) = (book.add_worksheet(), Format::new().set_font_script(FormatScript::Superscript));
    sheet.write_column(0, 0, ["Friction angle", "Wall friction", "kh"]).unwrap();
    sheet.write_column(0, 1, [36.0, 0.0, 0.1]).unwrap();
    sheet.write_with_format(0, 2, 0, &raised).unwrap().write_with_format(1, 2, "O", &raised).unwrap();
    desk.write("wall.xlsx", book.save_to_buffer().unwrap());
    assert_inputs(&desk.calc(&["wall.xlsx"])[0], &[("phi", 36.0), ("delta", 0.0)]);
}

#[test]
fn a_csv_keeps_its_title_and_its_units_in_its_own_code_page() {
    let desk = Desk::new();
    let files = [
        (encoding_rs::BIG5, "河濱公園擋土牆", "２９"),
        (encoding_rs::SHIFT_JIS, "林道の擁壁（第３工区）", "２９．０"),
        (encoding_rs::WINDOWS_1251, "Подпорная стенка набережной", "29"),
        (encoding_rs::WINDOWS_1253, "Τοίχος αντιστήριξης λιμένα", "29"),
    ];
    for (encoding, title, phi) in files {
        desk.write("wall.csv", encoding.encode(&format!("Project,{title}\r\nFriction angle,{phi},°\r\nkh,0.2\r\n")).0);
        let case = &desk.calc(&["wall.csv"])[0];
        assert_inputs(case, &[("phi", 29.0)]);
        assert!(case.to_string().contains(title), "{case}");
    }
    desk.write("stray.csv", ["φ,29,°\nkh,0.2\nNote,Ann".as_bytes(), b"\x92s wall\x01\n"].concat());
    assert_inputs(&desk.calc(&["stray.csv"])[0], &[("phi", 29.0)]);
}

#[test]
fn an_error_that_excel_saved_in_an_ods_is_not_zero() {
    let row = |label: &str, value: &str, shown: &str| {
        format!(
            "<table:table-row><table:table-cell office:value-type=\"string\"><text:p>{label}</text:p></table:table-cell>\
             <table:table-cell office:value-type=\"float\" office:value=\"{value}\"><text:p>{shown}</text:p>\
             </table:table-cell></table:table-row>"
        )
    };
    let desk = Desk::new();
    for (shown, status) in [("#REF!", 2), ("#NV", 2), ("#¡VALOR!", 2), ("###", 0)] {
        let rows = [row("phi", "30", "30"), row("kh", "0.1", "0.1"), row("kv", "0", shown)].concat();
        let content = format!("<table:table table:name=\"Wall\">{rows}</table:table>");
        let ods = workbook::repacked(&workbook::of(&[("Wall", "")]), |name, text| {
            if name.ends_with("workbook.xml") { ("content.xml".to_owned(), content.clone()) } else { (name, text) }
        });
        desk.write("wall.ods", ods);
        desk.run(&["calc", "wall.ods"]).exits(status).says(&[if status == 2 { shown } else { "Wall!B3" }]);
    }
}

/// Its streams do not say that they are files.
fn pdf_with(attachments: &[(&str, &[u8])]) -> Vec<u8> {
    let names: String = (3..)
        .zip(attachments)
        .map(|(object, (name, _))| format!("({object}) << /F ({name}) /EF << /F {object} 0 R >> >> "))
        .collect();
    let catalogue = format!("<< /Type /Catalog /Pages 2 0 R /Names << /EmbeddedFiles << /Names [{names}] >> >> >>");
    let stream = |(_, file): &(&str, &[u8])| {
        [format!("<< /Length {} >>\nstream\n", file.len()).as_bytes(), file, b"\nendstream"].concat()
    };
    let head = [catalogue.into_bytes(), b"<< /Type /Pages /Kids [] /Count 0 >>".to_vec()];
    let (mut pdf, mut table) = (b"%PDF-1.7\n".to_vec(), String::new());
    for (number, object) in (1..).zip(head.into_iter().chain(attachments.iter().map(stream))) {
        table += &format!("{:010} 00000 n \n", pdf.len());
        pdf.extend([format!("{number} 0 obj\n").as_bytes(), &object, b"\nendobj\n"].concat());
    }
    let (size, start) = (attachments.len() + 3, pdf.len());
    let trailer = format!("trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{start}\n%%EOF\n");
    [pdf, format!("xref\n0 {size}\n0000000000 65535 f \n{table}{trailer}").into_bytes()].concat()
}

#[test]
fn every_workbook_in_a_merged_pdf_is_read() {
    let desk = Desk::new();
    let [east, west] = ["phi|28\nkh|0.1", "phi|37\nkh|0.2"].map(|rows| workbook::of(&[("Wall", rows)]));
    let letter = workbook::repacked(&east, |name, text| (name.replace("workbook", "document"), text));
    let files: [(&str, &[u8]); 5] =
        [("notes.txt", b"see over"), ("letter.docx", &letter), ("a.xlsx", &east), ("a.xlsx", &west), ("b.xlsx", &east)];
    desk.write("merged.pdf", pdf_with(&files));
    let cases = desk.calc(&["merged.pdf"]);
    let read: Vec<_> = cases.iter().map(|case| &case["inputs"]["phi"]).collect();
    let read: Vec<_> = read.iter().map(|phi| (phi["value"].as_f64().unwrap(), phi["from"].as_str().unwrap())).collect();
    assert_eq!(read, [(28.0, "[a.xlsx]Wall!B1"), (37.0, "[a.xlsx (2)]Wall!B1")]);
    desk.write("cut.pdf", pdf_with(&[("east.xlsx", &east), ("west.xlsx", &west[..900])]));
    desk.run(&["calc", "cut.pdf"]).exits(2).says(&["west.xlsx", "damaged"]);
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1995), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_damaged_xls_gives_a_message_or_a_wall(flips in proptest::collection::vec((0.1..1.0_f64, any::<u8>()), 1..20)) {
        let desk = Desk::new();
        for name in OPENED.iter().filter(|name| name.ends_with(".xls")) {
            let mut bytes = std::fs::read(looks(name)).unwrap();
            let length = bytes.len() as f64;
            flips.iter().for_each(|(at, byte)| bytes[(at * length) as usize] = *byte);
            desk.write("wall.xls", bytes);
            match seiswall::read(desk.path("wall.xls"), &[]) {
                Ok(cases) => prop_assert!(!cases.is_empty()),
                Err(refusal) => prop_assert!(refusal.to_string().contains("hint"), "{}", refusal),
            }
        }
    }
}
