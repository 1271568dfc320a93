//! One record in many layouts, and the files that must be refused.

use super::*;
use crate::Message;
use crate::input::Pair;

const SAMPLES: [f64; 7] = [0.001, -0.003, 0.25, -0.125, -0.5, 0.0625, 0.002];
const PEER: &str = "PEER NGA STRONG MOTION DATABASE RECORD\nMade up, 1/17/1994, Station G, 090\nACCELERATION TIME SERIES IN UNITS OF G\n";
const PEER_SAMPLES: &str =
    "  .1000000E-02 -.3000000E-02  .2500000E+00-.1250000E+00-.5000000E+00\n  .6250000E-01  .2000000E-02\n";

fn read(bytes: impl AsRef<[u8]>, pairs: &str) -> Result<Record, Message> {
    let options = RecordOptions::take_from(&mut pairs.split(' ').filter_map(Pair::parse).collect())?;
    read_record("quake", bytes.as_ref(), options)
}

fn at2() -> String {
    format!("{PEER}NPTS=      7, DT=   .0100 SEC\n{PEER_SAMPLES}")
}

/// `line` has T for the time and A for the acceleration, which is multiplied by `per_g`.
fn columns(heading: &str, line: &str, mark: &str, per_g: f64) -> String {
    let written = |value: f64| value.to_string().replace('.', mark);
    let row =
        |(n, value): (u8, f64)| line.replace('T', &written(f64::from(n) / 100.0)).replace('A', &written(value * per_g));
    heading.to_owned() + &(0..).zip(SAMPLES).map(row).collect::<String>()
}

#[track_caller]
fn assert_is_the_record(bytes: impl AsRef<[u8]>, pairs: &str) -> Record {
    let shown = String::from_utf8_lossy(bytes.as_ref()).into_owned();
    let record = read(bytes, pairs).unwrap_or_else(|fault| panic!("{fault} in\n{shown}"));
    let is_right = |(n, wanted): (usize, &f64)| {
        (record.accelerations[n] - wanted).abs() < 1e-12 && (record.time(n) - 0.01 * n as f64).abs() < 1e-12
    };
    assert!(record.accelerations.len() == 7 && SAMPLES.iter().enumerate().all(is_right), "{shown}");
    record
}

#[test]
fn peers_layouts_are_read() {
    let old = "ACCELERATION TIME HISTORY IN UNITS OF G,  PGA= .5 G, PGV= 39.1 CM/SEC, PGD= 9 CM\n7 0.0100 NPTS, DT\n";
    for text in [
        at2(),
        format!("\u{feff}{}\r\n\r\n", at2().replace('\n', "\r\n")),
        at2().replace('\n', "\r"),
        at2().replace("E-", "D-").trim_end().to_owned(),
        at2().replace('.', ","),
        at2() + "\u{1a}",
        format!("{old}{PEER_SAMPLES}"),
        format!("npts=7,dt=.01\n\n{PEER_SAMPLES}"),
        columns(&format!("{PEER}NPTS= 7, DT= .01 SEC\n"), "A\n", ".", 1.0),
        columns(&format!("{PEER}NPTS= 7, DT= .01 SEC\n"), "T A\n", ".", 1.0),
    ] {
        assert!(assert_is_the_record(text, "").remarks.is_empty());
    }
}

#[test]
fn columns_are_read_with_any_separator_and_decimal_mark() {
    for line in
        ["T A\n", "T\tA\r\n", "T;A\n", "  T   A  \n\n", "T, A\n", "\"T\",\"A\"\n", "T;A;;\n", "T A\n# checked\n"]
    {
        for mark in [".", ","].into_iter().filter(|mark| *mark == "." || line != "T, A\n") {
            for heading in ["", "# 1994-01-17\n1994-01-17\n\nTime;Acceleration\n"] {
                assert_is_the_record(columns(heading, line, mark, 1.0), "");
            }
        }
    }
    assert_is_the_record(columns("t,a\n", "T,A\n", ".", 1.0).replace('-', "−"), "");
    assert_is_the_record(columns("", "A\n", ",", 1.0), "dt=0,01");
    assert_is_the_record(columns("acc\n", "A,\n", ".", 1.0), "dt=10ms");
    let wide: Vec<u8> =
        format!("\u{feff}{}", columns("", "T\tA\r\n", ".", 1.0)).encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_is_the_record(wide, "");
    // Whole numbers round a comma are two columns, since the first rises.
    assert_eq!(read("0,0\n1,1\n2,0\n", "").unwrap().accelerations, [0.0, 1.0, 0.0]);
    assert_eq!(read("Time (ms),Acc (g)\n0,0.1\n5,0.2\n20,0\n", "").unwrap().length(), 0.02);
}

#[test]
fn the_unit_is_the_headings_or_else_the_one_typed() {
    for (heading, per_g) in [
        ("Time (s);Acceleration (m/s²)\n", 9.80665),
        ("t [s]  a [m/s^2]\n", 9.80665),
        ("time_s,acc_cm_s2\n", 980.665),
        ("# Units: cm/sec/sec\n# PGA = 0.5 g\ntime acc\n", 980.665),
        ("Time  Acc (m s-2)\n", 9.80665),
        ("Time(s) Acc(Gal)\n", 980.665),
        ("# converted from gal\nTime (s) Acceleration (g)\n", 1.0),
        ("# Station G\n# for a displacement analysis of the east wall\n", 1.0),
        ("Loma Prieta 1989, Ms 7.1\n", 1.0),
        ("# Kobe 1995 (818 gal)\n", 1.0),
        ("# Chi-Chi, 0.1 g\n", 1.0),
        ("# Acceleration 090 (m/s2)\n# east pier\n", 9.80665),
        ("t  a (%g)\n", 100.0),
        ("t  a (in/s2)\n", G / 25.4),
    ] {
        assert!(assert_is_the_record(columns(heading, "T A\n", ".", per_g), "").remarks.is_empty());
    }
    for (unit, per_g) in [("gal", 980.665), ("cm/s²", 980.665), ("m/s2", 9.80665), ("G", 1.0)] {
        assert_is_the_record(columns("", "A\n", ".", per_g), &format!("dt=0.01 record_unit={unit}"));
    }
    let codes = |record: Record| record.remarks.iter().map(|remark| remark.code).collect::<Vec<_>>();
    assert_eq!(codes(assert_is_the_record(at2(), "record_unit=gal dt=0.02")), ["record-unit", "record-step"]);
    assert_eq!(codes(assert_is_the_record(at2().replace("090", "UP"), "")), ["vertical-record"]);
    assert_eq!(codes(read(columns("t a (gal)\n", "T A\n", ".", 1.0), "").unwrap()), ["record-unit"]);
    let numbered: String = (0..99).map(|n| format!("{n} 0.1\n")).collect();
    assert_eq!(codes(read(numbered, "").unwrap()), ["record-step"]);
}

#[test]
fn a_workbook_is_read_by_its_one_sheet_of_samples() {
    let workbook = |sheets: usize, last: Option<&str>| {
        let mut book = rust_xlsxwriter::Workbook::new();
        book.add_worksheet().write(0, 0, "Notes").unwrap().write(1, 0, 1994).unwrap();
        for _ in 0..sheets {
            let sheet = book.add_worksheet();
            sheet.write_row(1, 1, ["Time (s)", "Acceleration\n(cm/s²)"]).unwrap();
            for (row, value) in (0..).zip(SAMPLES) {
                sheet.write_row(row + 2, 1, [f64::from(row) / 100.0, value * 980.665]).unwrap();
            }
            sheet.write_row(9, 1, last.into_iter().flat_map(|last| ["0.07", last])).unwrap();
        }
        book.save_to_buffer().unwrap()
    };
    assert_is_the_record(workbook(1, None), "");
    assert!(read(workbook(2, None), "").unwrap_err().text.contains("Sheet2, Sheet3"));
    assert_eq!(read(workbook(1, Some("#N/A")), "").unwrap_err().place.unwrap(), "quake, line 10");
    assert_eq!(read(&workbook(1, None)[..900], "").unwrap_err().code, "damaged-file");
}

#[test]
fn what_is_no_sound_record_is_refused_with_its_place_and_a_hint() {
    let two = |heading: &str| columns(heading, "T A\n", ".", 1.0);
    let of_peer = |what: &str| at2().replace("ACCELERATION TIME SERIES IN UNITS OF G", what);
    let cut = (0..99).map(|n| format!("{n}e-2 1.5E-02\n")).collect::<String>() + "0.99 1.5";
    for (text, pairs, words) in [
        (String::new(), "", "empty"),
        ("phi,34\nkh,0.2\n".to_owned(), "", "no line of numbers"),
        (of_peer("VELOCITY TIME SERIES IN UNITS OF CM/S"), "", "velocity"),
        (of_peer("DISPLACEMENT TIME SERIES IN UNITS OF CM"), "", "displacement"),
        (two("Time (s), Vel (cm/s)\n"), "", "velocity"),
        (at2().replace("  7,", "  8,"), "", "count of 8 samples, and the file has 7"),
        (at2().replace("  7,", "  6,"), "", "count of 6"),
        (at2().replace("  7,", "  2000001,"), "", "limit"),
        (at2().replace(".0100", "0"), "", "a count and a step"),
        (at2().replace(".625", "*****"), "", "line 6"),
        (two("").replace("0.25", "NaN"), "", "line 3"),
        (two("t a\n").replace("0.001", "n/a"), "", "line 2"),
        (two("").replace("0.25", "1e999"), "", "line 3"),
        (two("").replace(" 0.25", ""), "", "line 3: This line has 1 number"),
        (two("") + "0.07", "", "line 8: The record is incomplete"),
        (cut, "", "middle of a number"),
        (two("t a\n").replace("0.03 ", "0.02 "), "", "line 5: The time goes from 0.02 to 0.02"),
        (columns("", "T A A\n", ".", 1.0), "", "3 columns"),
        (columns("", "A\n", ".", 1.0), "", "dt="),
        (columns("", "A\n", ".", 1.0), "dt=-1", "time step"),
        (format!("60\n{}", "0.5\n".repeat(60)), "dt=0.01 record_unit=gal", "count"),
        (columns("", "T A\n", ".", 980.665), "", "record_unit"),
        (two(""), "record_unit=furlongs", "not a unit"),
        (two("Time (s), Acc (0.001 g)\n"), "", "0.001 g"),
        (two("Time (s), Acc (counts)\n"), "", "counts"),
        (two("acceleration in g or gal\n"), "", "both"),
        (columns("", "T A\n", ".", 0.0), "", "is 0"),
        ("0.0 0.3\n".to_owned(), "", "one sample"),
    ] {
        let fault = read(&text, pairs).expect_err(&text);
        assert!(fault.to_string().contains(words) && fault.place.is_some() && fault.hint.is_some(), "{words}: {fault}");
    }
}

#[test]
fn a_peer_file_is_refused_wherever_it_is_cut_before_its_last_sample() {
    let whole = at2();
    for length in 0..=whole.rfind(' ').unwrap() {
        assert!(read(&whole[..length], "dt=0.01").is_err(), "{length}");
    }
}

#[test]
fn damage_gives_a_message_or_finite_results() {
    let files = [at2(), columns("Time (s);Acc (m/s²)\n", "T;A\n", ",", 1.0), columns("", "A\n", ".", 1.0)];
    let byte = prop_oneof![any::<u8>(), prop::sample::select(b"0123456789eE+-.,;\"\n ".to_vec())];
    for_all(
        1500,
        (0..3_usize, prop::collection::vec((any::<prop::sample::Index>(), byte), 1..6)),
        |(file, changes)| {
            let mut bytes = files[file].clone().into_bytes();
            for (at, byte) in changes {
                *at.get_mut(&mut bytes) = byte;
            }
            if let Ok(record) = read(bytes, "dt=0.01") {
                let results = Suite::of(&[record], 0.05, Some(0.4)).runs[0].results(Units::Si);
                assert!(results.iter().all(|result| result.value.is_finite() && result.value >= 0.0), "{results:?}");
            }
        },
    );
}
