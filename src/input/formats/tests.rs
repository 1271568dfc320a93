//! One sheet in every format. LibreOffice saved the xlsx, the ods and the xls files, but for three that were put
//! together record by record: it shows `wall.xlsb` and `excel-95.xls` alike, and msoffcrypto-tool opens the CryptoAPI one.

use crate::input::grid::{Content, Grid};

const FILES: [&str; 7] =
    ["wall.xlsx", "wall.xlsb", "wall.xls", "wall.ods", "excel-95.xls", "protected.xls", "protected-cryptoapi.xls"];

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/fixtures/formats/looks/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn wall(name: &str) -> Grid {
    super::read(&bytes(name)).unwrap().pop().unwrap()
}

#[test]
fn cells_out_of_sight_are_marked() {
    for name in FILES {
        let grid = wall(name);
        let hidden: Vec<_> = grid.cells().iter().filter(|cell| cell.hidden).filter_map(|cell| cell.text()).collect();
        // Not "Summary", which carries the folded group's button, nor "Across", which is merged into a visible column.
        assert_eq!(hidden, ["Draft", "Folded", "Flat", "Aside", "Thin"], "{name}");
    }
}

#[test]
fn numbers_are_read_as_their_formats_show_them() {
    let expected = [
        (1, 5.2, Some("m"), "5.2 m"),
        (2, 0.2, Some("%"), "20%"),
        (6, 19.5, Some("kN/m³"), "19.5 kN/m³"),
        (7, 12.0, Some("kPa"), "12.0 kPa"),
        (9, 2.1, None, "2.10"),
    ];
    for name in FILES {
        let grid = wall(name);
        for (row, number, suffix, shown) in expected {
            let cell = grid.get(row, 1).unwrap();
            let read = (&cell.content, cell.suffix.as_deref(), cell.shown.as_deref());
            assert_eq!(read, (&Content::Number(number), suffix, Some(shown)), "{name}");
        }
        let formulas: Vec<_> = grid.cells().iter().filter(|cell| cell.formula).map(|cell| cell.row).collect();
        assert_eq!(formulas, [8], "{name}");
    }
}

#[test]
fn raised_rings_are_degree_signs_and_floating_text_is_left_out() {
    for name in FILES {
        let grid = wall(name);
        // A comment is anchored to "SI", and a shape to "kh".
        let texts = [(3, 1), (4, 2), (5, 0), (0, 1), (8, 0)].map(|(row, column)| grid.get(row, column)?.text());
        assert_eq!(texts, ["31°", "°", "Batter (°)", "SI", "kh"].map(Some), "{name}");
    }
}

#[test]
fn full_width_characters_are_narrowed_except_among_words_of_their_own_scripts() {
    let cases = [
        ("－１２．５　ｍ", "-12.5 m"),
        ("ー３゜", "-3°"),
        ("１８ ｋＮ／㎥", "18 kN/m³"),
        ("４Ｈ：１Ｖ", "4H:1V"),
        ("第２工区（その１）", "第２工区（その１）"),
        ("kN/m³ ½", "kN/m³ ½"),
    ];
    cases.into_iter().for_each(|(raw, text)| assert_eq!(Content::text(raw), Some(Content::Text(text.into()))));
}
