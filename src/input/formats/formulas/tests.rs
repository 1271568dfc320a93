//! One workbook in every format. openpyxl wrote the xlsx, LibreOffice saved the xls and the ods from it, and formulon
//! the xlsb. The shared formulas of the xlsx and the xlsb, and all of `excel-95.xls`, were put together record by
//! record; LibreOffice shows them as they are expected here.

use std::io::{Cursor, Read, Write};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use zip::write::SimpleFileOptions;

use super::found::Found;
use super::tokens::{self, Book, Code, Dialect, Link, Site, Tables};
use super::{Formulas, a1, formulas, gather, open_formula, xls};
use crate::input::formats::{read, xls::plain_stream};

const FILES: [&str; 4] = ["kinds.xlsx", "kinds.xls", "kinds.xlsb", "kinds.ods"];

/// Column A of the first sheet.
const KINDS: [&str; 19] = [
    "(1-SIN(RADIANS(B1)))/(1+SIN(B1*PI()/180))",
    "-B1^2+$B$2%-(B$1-$B2)*0.125",
    r#"IF(B1>=30,"say ""A1""",IF(B1<>2,"φ'",B2&"é"))"#,
    "Soil!B1+'W1 north'!$B$1*'Böden''s'!B2",
    "SUM(B1:B2)+MAX(Soil!B1:C2,1.5,70000)",
    "SUM(Wall:Soil!B1:C1)",
    "CHOOSE(2,B1,B2,3)",
    "phi*gamma+third",
    "Soil!depth+depth",
    "SUMPRODUCT({1,2;3,4.5},B1:C2)",
    r#"MATCH("b",{"a","b"},0)"#,
    "VLOOKUP(B1,Soil!B1:C2,2,)",
    "IF(B1,,SUM(B2))",
    "SUM(B:B)+SUM(Soil!$1:$2)",
    "SUM((B1,B2))+SUM(B1:C2 B2:C2)+SUM(B1:INDEX(B1:B2,2))",
    "[1]Soil!B1+B1",
    "[1]!phi*2",
    "MROUND(B1,5)+ROUND(ATAN2(B1,B2),3)",
    "STDEV.S(B1:B2)",
];

fn fixture(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/fixtures/formats/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn of(bytes: &[u8]) -> Formulas {
    formulas(bytes, &read(bytes).unwrap())
}

fn kinds(name: &str) -> Formulas {
    of(&fixture(&format!("formulas/{name}")))
}

fn column(formulas: &Formulas, sheet: usize, column: u32) -> Vec<(u32, &str)> {
    let cells = formulas.cells.iter().filter(|cell| (cell.sheet, cell.column) == (sheet, column));
    cells.map(|cell| (cell.row, &*cell.text)).collect()
}

fn written(write: impl FnOnce(&mut String) -> Option<()>) -> Option<String> {
    let mut text = String::new();
    write(&mut text).map(|()| text)
}

/// The zip with the parts that hold formulas changed.
fn changed(bytes: &[u8], change: impl Fn(Vec<u8>) -> Vec<u8>) -> Vec<u8> {
    let mut old = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let mut new = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..old.len() {
        let (mut part, mut content) = (old.by_index(index).unwrap(), Vec::new());
        part.read_to_end(&mut content).unwrap();
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        let has_formulas = ["sheets/sheet", "xl/workbook", "content.xml"].iter().any(|words| name.contains(words));
        new.start_file(name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored)).unwrap();
        new.write_all(&if has_formulas { change(content) } else { content }).unwrap();
    }
    new.finish().unwrap().into_inner()
}

/// The formulas of a fixture whose text has been changed since it was read.
fn replaced(name: &str, old: &str, new: &str) -> Formulas {
    let bytes = fixture(&format!("formulas/{name}"));
    let replace = |part| String::from_utf8(part).unwrap().replace(old, new).into_bytes();
    formulas(&changed(&bytes, replace), &read(&bytes).unwrap())
}

#[test]
fn every_format_gives_the_formulas_as_they_were_typed() {
    for name in FILES {
        assert_eq!(column(&kinds(name), 0, 0), (0..).zip(KINDS).collect::<Vec<_>>(), "{name}");
    }
}

#[test]
fn shared_formulas_move_with_their_cells_and_wide_arrays_are_unread() {
    for name in FILES {
        let formulas = kinds(name);
        let (sums, links) = (column(&formulas, 2, 3), column(&formulas, 2, 4));
        assert_eq!((sums.len(), links.len()), (4, 4), "{name}");
        assert_eq!(sums[0], (2, "B1*$B$1+C$1-$C1+LOG10(SUM(B1:C2))"), "{name}");
        assert_eq!(sums[3], (5, "B4*$B$1+C$1-$C4+LOG10(SUM(B4:C5))"), "{name}");
        assert_eq!(links[2], (4, "'W1 north'!B3+Soil!$B3"), "{name}");
        assert_eq!(column(&formulas, 2, 6), [(0, "SUM(B1:B2*C1:C2)")], "{name}");
        assert_eq!(column(&formulas, 2, 7), [], "{name}");
        // The array and a relative name. The binary formats mark both cells of the array as formulas.
        assert_eq!(formulas.unread, if matches!(name, "kinds.xls" | "kinds.xlsb") { 3 } else { 2 }, "{name}");
    }
}

#[test]
fn names_keep_their_sheets_and_relative_ones_are_unread() {
    let expected = [
        (None, "beside", "#NAME?"),
        (None, "depth", "Wall!$C$1"),
        (None, "gamma", "'W1 north'!$B$2"),
        (None, "layers", "Soil!$B$1:$C$2"),
        (None, "phi", "Soil!$B$1"),
        (None, "third", "phi/3"),
        (Some(1), "depth", "Soil!$C$2"),
    ];
    for file in FILES {
        let formulas = kinds(file);
        let mut names: Vec<_> = formulas.names.iter().map(|name| (name.sheet, &*name.name, &*name.text)).collect();
        names.sort_unstable();
        assert_eq!(names, expected, "{file}");
        assert_eq!(column(&formulas, 1, 0), [(0, "depth*2")], "{file}");
    }
}

#[test]
fn excel_95_is_read_in_its_code_page() {
    let formulas = kinds("excel-95.xls");
    let expected = ["TAN(B1*$C2)", "'Грунт'!B$3+phi&\"угол\"", "SUM(B1:C2)", "SUM(B2:C3)", "MAX({1.5,4})"];
    assert_eq!(column(&formulas, 0, 0), (0..).zip(expected).collect::<Vec<_>>());
    assert_eq!(&*formulas.names[0].text, "'Грунт'!$B$1");
}

#[test]
fn a_protected_xls_has_its_formulas_and_text_has_none() {
    let plain = of(&fixture("looks/wall.xlsx"));
    for name in ["protected.xls", "protected-cryptoapi.xls"] {
        let formulas = of(&fixture(&format!("looks/{name}")));
        assert_eq!((formulas.cells.len(), &formulas.cells[0].text), (1, &plain.cells[0].text), "{name}");
    }
    let text = of(b"phi,=A1\n");
    assert_eq!((text.cells.len(), text.unread), (0, 0));
}

#[test]
fn only_references_move() {
    let cases = [
        ("A1+$A1+A$1+$A$1", "C4+$A4+C$1+$A$1"),
        ("SUM(A:B,$1:2)+1E5+2.5", "SUM(C:D,$1:5)+1E5+2.5"),
        (r#"LOG10(Z9)&"A1"&Q1!A1&'it''s B2'!A1"#, r#"LOG10(AB12)&"A1"&Q1!C4&'it''s B2'!C4"#),
        ("φ1+Ka_1+K.A1+Jan:Mar!A1+Tab1[[#This Row],[B2']]]", "φ1+Ka_1+K.A1+Jan:Mar!C4+Tab1[[#This Row],[B2']]]"),
        ("XFD1048576", "B3"),
    ];
    for (formula, moved) in cases {
        assert_eq!(written(|text| a1::write_moved(formula, (1, 1), (4, 3), text)).as_deref(), Some(moved));
    }
}

#[test]
fn open_formula_is_translated_or_refused() {
    let cases = [
        ("of:=$$phi+$$'kh'+$'My sheet'.$$q+Soil.h+Other.h+1.5", Some("phi+kh+'My sheet'!q+Soil!h+Other.h+1.5")),
        ("of:=SUM([$'My sheet'.A1:.B2];[Soil.A1:Soil.B2])", Some("SUM('My sheet'!A1:B2,Soil!A1:B2)")),
        (
            "of:=['a.ods'#$Soil.A1]+['b]c.ods'#$'My sheet'.A1]+'a.ods'#$$phi",
            Some("[1]Soil!A1+'[2]My sheet'!A1+[1]!phi"),
        ),
        ("of:=[.#REF!]+[$#REF!.A1]+[#REF!]", Some("#REF!+#REF!+#REF!")),
        ("of:=COM.MICROSOFT.CEILING([.A1];5)", Some("CEILING(A1,5)")),
        ("msoxl:=SUM(A1,B2)", Some("SUM(A1,B2)")),
        ("msoxl:='file:///c:/a.xlsx'!phi", None),
        ("of:=['a.ods'#.A1]", None),
        ("of:=INDEX([.A1]~[.A2];1)", None),
        ("of:='Unit weight'*2", None),
        ("of:=KAE1*2", None),
        ("of:=[.A1", None),
    ];
    for (formula, expected) in cases {
        let mut places = open_formula::Places::new(["Soil", "1"].into_iter());
        assert_eq!(written(|text| open_formula::write(formula, &mut places, text)).as_deref(), expected, "{formula}");
    }
}

fn decoded(dialect: Dialect, tokens: &[u8], extra: &[u8]) -> Option<String> {
    let mut tables = Tables::new(dialect);
    tables.tabs = vec!["Wall".into(), "B2".into()];
    tables.books = vec![Book::Own, Book::Unknown];
    tables.links = [(0, 1), (0, 0xFFFF), (1, 0)].map(|(book, tab)| Link { book, first: tab, last: tab }).into();
    written(|text| {
        tokens::write(Code { tokens, extra }, &tables, Some(0), Site::Cell { at: (9, 2), shared: true }, text)
    })
}

#[test]
fn tokens_get_the_brackets_that_they_need_and_damaged_ones_are_refused() {
    let cases: [(&[u8], _); 10] = [
        (b"\x1c\x2a\x1d\x01\x0b", Some("#N/A=TRUE")),
        (b"\x1e\x01\0\x1e\x02\0\x1e\x03\0\x04\x04", Some("1-(2-3)")),
        (b"\x1e\x01\0\x1e\x02\0\x03\x1e\x03\0\x05", Some("(1+2)*3")),
        (b"\x1e\x01\0\x1e\x02\0\x07\x13", Some("-(1^2)")),
        // One row up and one column left, on another sheet, on a deleted one, and in a book that is not known.
        (b"\x5a\0\0\xff\xff\xff\xc0", Some("'B2'!B9")),
        (b"\x5a\x01\0\xff\xff\xff\xc0", Some("#REF!")),
        (b"\x5a\x02\0\xff\xff\xff\xc0", None),
        (b"\x1e\x01\0\x03", None),
        (b"\x1e\x01\0\x1e\x02\0", None),
        (b"\x1f\0\0", None),
    ];
    for (tokens, expected) in cases {
        assert_eq!(decoded(Dialect::Biff8, tokens, &[]).as_deref(), expected);
    }
    let deep = [&b"\x1e\x07\0"[..], &[0x15; 10_000]].concat();
    assert_eq!(decoded(Dialect::Biff8, &deep, &[]), Some(format!("{}7{}", "(".repeat(10_000), ")".repeat(10_000))));
}

#[test]
fn what_is_lost_to_damage_or_the_bounds_is_counted() {
    let whole = kinds("kinds.xlsx");
    let broken = replaced("kinds.xlsx", "CHOOSE(2,B1,B2,3)</f>", "</g>");
    // The rest of the first sheet.
    assert_eq!((whole.cells.len() - broken.cells.len(), broken.unread - whole.unread), (13, 13));
    let long = replaced("kinds.xlsx", "CHOOSE(2", &format!("CHOOSE({}2", "1+".repeat(20_000)));
    assert_eq!((whole.cells.len() - long.cells.len(), long.unread - whole.unread), (1, 1));

    let repeated = format!(
        r#"table:number-columns-repeated="4000000000" table:formula="of:=&quot;{}&quot;&amp;MROUND"#,
        "a".repeat(30_000)
    );
    let flood = replaced("kinds.ods", r#"table:formula="of:=MROUND"#, &repeated);
    let text: usize = flood.cells.iter().map(|cell| cell.text.len()).sum();
    assert!((20 << 20..25 << 20).contains(&text) && flood.unread >= 10, "{text}, {}", flood.unread);
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..Config::default() }
}

fn scrap_of_formula() -> impl Strategy<Value = String> {
    let scraps = "[ ] [. ' '' \" $ $$ . : ; # #REF! ! ~ ( ) A1 XFD 1048576 99999999999 Soil é φ of:= _xlfn.";
    prop::collection::vec(prop::sample::select(scraps.split(' ').collect::<Vec<_>>()), 0..12)
        .prop_map(|scraps| scraps.concat())
}

// These call below the net that catches panics.
proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn any_text_is_moved_and_translated_without_a_panic(formula in scrap_of_formula()) {
        written(|text| open_formula::write(&formula, &mut open_formula::Places::new(["Soil"].into_iter()), text));
        let moved = |formula: &str, from, to| written(|text| a1::write_moved(formula, from, to, text));
        if let Some(there) = moved(&formula, (0, 0), (7, 3)).filter(|_| !formula.contains("_xlfn.")) {
            prop_assert_eq!(moved(&there, (7, 3), (0, 0)), moved(&formula, (0, 0), (0, 0)));
        }
    }

    #[test]
    fn any_tokens_are_refused_or_give_matching_brackets(
        tokens in prop::collection::vec(prop_oneof![3 => 0..0x40_u8, 3 => 0..3_u8, 1 => any::<u8>()], 0..20),
        extra in prop::collection::vec(0..5_u8, 0..30),
    ) {
        for dialect in [Dialect::Biff5(encoding_rs::WINDOWS_1252), Dialect::Biff8, Dialect::Xlsb] {
            if let Some(text) = decoded(dialect, &tokens, &extra).filter(|text| !text.contains('"')) {
                prop_assert_eq!(text.matches('(').count(), text.matches(')').count());
            }
        }
    }
}

#[test]
fn damaged_files_do_not_panic_and_their_formulas_are_read_or_counted() {
    for name in FILES.into_iter().chain(["excel-95.xls"]) {
        let bytes = fixture(&format!("formulas/{name}"));
        let (grids, stream) = (read(&bytes).unwrap(), plain_stream(&bytes).ok());
        let in_grids = grids.iter().flat_map(|grid| grid.cells()).filter(|cell| cell.formula).count();
        let faults = prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..8);
        proptest!(seeded(if stream.is_some() { 600 } else { 60 }), |(faults in faults)| {
            let damage = |mut part: Vec<u8>| {
                faults.iter().for_each(|(at, byte)| *at.get_mut(&mut part) = *byte);
                part
            };
            let mut found = Found::new(&grids);
            match &stream {
                Some((stream, _)) => xls::gather_from_stream(&damage(stream.clone()), &mut found),
                None => gather(&changed(&bytes, damage), &mut found),
            };
            let formulas = found.finish();
            prop_assert!(formulas.cells.len() + formulas.unread >= in_grids);
        });
    }
}
