//! One small sheet for each thing that reading formulas can say.

use serde_json::Value;

use super::book::Book;
use super::formula::{Formula, call, number};
use super::{codes, list};
use crate::{Desk, Run, fixture};

fn run(book: &Book, arguments: &[&str]) -> Run {
    let desk = Desk::new();
    desk.write("theirs.xlsx", book.xlsx());
    desk.run(&[arguments, &["theirs.xlsx", "--json"]].concat())
}

fn sin(degrees: impl Into<Formula>) -> Formula {
    call("SIN", call("RADIANS", degrees.into()))
}

fn cos(degrees: impl Into<Formula>) -> Formula {
    call("COS", call("RADIANS", degrees.into()))
}

fn rankine(phi: &Formula) -> Formula {
    (number(1.0) - sin(phi)) / (number(1.0) + sin(phi))
}

/// For a vertical face.
fn coulomb(phi: &Formula, delta: &Formula, slope: &Formula) -> Formula {
    let root = call("SQRT", sin(phi + delta) * sin(phi - slope) / (cos(delta) * cos(slope)));
    cos(phi).power(2.0) / (cos(delta) * (number(1.0) + root).power(2.0))
}

/// Adds a coefficient, a unit weight, a height and the thrust, in Finnish, and gives the thrust.
fn finish(book: &mut Book, coefficient: Formula, height: f64) -> f64 {
    let coefficient = book.put("Maanpaineluku", coefficient, "");
    let (gamma, height) = (book.put("Tilavuuspaino", 20.5, "kN/m3"), book.put("Korkeus", height, "m"));
    book.put("Maanpaine", coefficient * gamma * height.power(2.0) / 2.0, "kN/m").value()
}

#[track_caller]
fn assert_near(found: &Value, truth: f64) {
    assert!(found.as_f64().is_some_and(|found| (found / truth - 1.0).abs() < 1e-9), "{found} is not {truth}");
}

#[track_caller]
fn message<'a>(case: &'a Value, code: &str) -> &'a Value {
    let found = list(case, "messages").iter().find(|message| message["code"] == code);
    found.unwrap_or_else(|| panic!("no {code} in {}", case["messages"]))
}

#[track_caller]
fn verdict<'a>(case: &'a Value, key: &str) -> &'a Value {
    let found = list(case, "findings").iter().find(|finding| finding["key"] == key);
    &found.unwrap_or_else(|| panic!("no {key} in {}", case["findings"]))["verdict"]
}

#[test]
fn a_proved_input_has_the_grade_formula_and_a_lacking_angle_is_zero() {
    let mut book = Book::with_sheet("Muuri");
    let phi = book.put("Kitkakulma", 37.0, "°");
    let thrust = finish(&mut book, rankine(&phi), 3.4);
    let case = &run(&book, &["calc", "kh=0"]).exits(0).cases()[0];
    for (key, cell) in [("phi", "Muuri!B2"), ("gamma", "Muuri!B4"), ("height", "Muuri!B5")] {
        assert_eq!([&case["inputs"][key]["from"], &case["inputs"][key]["evidence"]], [cell, "formula"]);
    }
    assert_near(&case["results"]["Pa"]["value"], thrust);
}

#[test]
fn a_formula_against_our_own_words_stops_calc_and_is_reported_by_check() {
    let mut book = Book::with_sheet("Muuri");
    let phi = book.put("Kitkakulma", 36.0, "°");
    let (called_delta, called_slope) = (book.put("delta", 21.0, "deg"), book.put("slope", 7.0, "deg"));
    finish(&mut book, coulomb(&phi, &called_slope, &called_delta), 4.2);
    run(&book, &["calc", "kh=0"]).exits(2).says(&["label-disagrees", "B3"]);
    run(&book, &["check"]).exits(1).says(&["label-disagrees", "B3"]);
}

/// Mononobe–Okabe's, of φ, δ, β, θ and ψ, with the sign of the `wrong`th term of its sums reversed.
fn with_a_wrong_sign(angles: &[Option<Formula>; 5], wrong: usize) -> Formula {
    let mut count = 0..;
    let mut sum = |terms: &[(usize, bool)]| {
        let present = terms.iter().filter_map(|(role, adds)| Some((angles[*role].clone()?, *adds)));
        present.fold(number(0.0), |sum, (angle, adds)| match adds != (count.next() == Some(wrong)) {
            true => sum + angle,
            false => sum - angle,
        })
    };
    let (numerator, face) = (sum(&[(0, true), (3, false), (4, false)]), sum(&[(3, true)]));
    let [outer, inner] = [(); 2].map(|()| sum(&[(1, true), (3, true), (4, true)]));
    let above = sin(sum(&[(0, true), (1, true)])) * sin(sum(&[(0, true), (2, false), (4, false)]));
    let root = call("SQRT", above / (cos(inner) * cos(sum(&[(2, true), (3, false)]))));
    cos(numerator).power(2.0)
        / (cos(sum(&[(4, true)])) * cos(face).power(2.0) * cos(outer) * (number(1.0) + root).power(2.0))
}

#[test]
fn a_formula_that_is_found_to_have_a_wrong_sign_keeps_its_cells_in_their_roles() {
    const ANGLES: [(&str, f64); 4] = [("phi", 37.0), ("delta", 19.0), ("slope", 9.0), ("batter", 6.0)];
    let (mut sheets, mut found) = (0, 0);
    for has in (0..16_usize).map(|bits| [true, bits & 1 > 0, bits & 2 > 0, bits & 4 > 0, bits & 8 > 0]) {
        let terms: usize = [3, 3, 2, 5, 5].into_iter().zip(has).filter(|(_, has)| *has).map(|(count, _)| count).sum();
        for wrong in 0..terms {
            let mut book = Book::with_sheet("Muuri");
            let mut angles: [Option<Formula>; 5] = std::array::from_fn(|role| {
                ANGLES.get(role).filter(|_| has[role]).map(|(_, angle)| book.put("Kulma", *angle, "°"))
            });
            angles[4] = has[4].then(|| call("DEGREES", call("ATAN", book.put("Kerroin", 0.13, ""))));
            let coefficient = with_a_wrong_sign(&angles, wrong);
            if !coefficient.value().is_finite() {
                continue;
            }
            finish(&mut book, coefficient, 4.4);
            let review = run(&book, &["check"]);
            sheets += 1;
            if review.status == 2 {
                review.says(&["ambiguous-formula"]);
                continue;
            }
            let cases = review.cases();
            // In a cosine of one angle the sign is harmless, and a few others give a right formula in another convention.
            let Some(case) = cases.iter().find(|case| codes(case, "messages").contains(&"formula-wrong")) else {
                continue;
            };
            found += 1;
            for ((key, angle), is_there) in ANGLES.into_iter().zip(has) {
                let meant = if is_there { angle } else { 0.0 };
                assert_eq!(case["inputs"][key]["value"].as_f64().unwrap_or(0.0), meant, "{key}: {has:?}, term {wrong}");
            }
        }
    }
    println!("{found} of {sheets} were found wrong");
    assert!(2 * found > sheets, "only {found} of {sheets} were found wrong");
}

#[test]
fn a_cell_that_is_pointed_at_as_the_batter_is_no_longer_the_slope() {
    let mut book = Book::with_sheet("Muuri");
    let angles = [36.0, 21.0, 7.0].map(|angle| book.put("Kulma", angle, "°"));
    finish(&mut book, coulomb(&angles[0], &angles[1], &angles[2]), 4.2);
    let inputs = &run(&book, &["calc", "kh=0", "batter=@B4"]).exits(0).cases()[0]["inputs"];
    assert_eq!([&inputs["batter"]["value"], &inputs["slope"]["value"]], [7.0, 0.0]);
}

#[test]
fn a_named_angle_that_the_formula_lacks_is_reported() {
    let mut book = Book::with_sheet("Muuri");
    let phi = book.put("Kitkakulma", 31.0, "°");
    book.put("batter", 11.0, "deg");
    finish(&mut book, rankine(&phi), 2.8);
    let case = &run(&book, &["check"]).exits(1).cases()[0];
    assert!(message(case, "formula-ignores-input").to_string().contains("B3"), "{}", case["messages"]);
    assert_eq!(verdict(case, "Ka"), "differs");
}

#[test]
fn a_saved_value_that_its_formula_does_not_give_is_stale() {
    let mut book = Book::with_sheet("Muuri");
    let phi = book.put("Kitkakulma", 29.0, "°");
    let saved_at_38_degrees = rankine(&number(38.0)).value();
    let coefficient = book.put_text("Maanpaineluku", &rankine(&phi).text("Muuri"), saved_at_38_degrees, "");
    let (gamma, height) = (book.put("Tilavuuspaino", 20.5, "kN/m3"), book.put("Korkeus", 3.9, "m"));
    book.put("Maanpaine", coefficient * gamma * height.power(2.0) / 2.0, "kN/m");
    let case = &run(&book, &["check"]).exits(1).cases()[0];
    assert!(message(case, "stale-value").to_string().contains("B3"), "{}", case["messages"]);
}

#[test]
#[allow(clippy::approx_constant, reason = "the rough value is what the author typed")]
fn a_rough_pi_is_only_a_note() {
    let mut book = Book::with_sheet("Muuri");
    let phi = book.put("Kitkakulma", 32.0, "°");
    finish(&mut book, call("TAN", (number(45.0) - phi / 2.0) * 3.14 / 180.0).power(2.0), 4.6);
    let case = &run(&book, &["check"]).exits(0).cases()[0];
    assert_eq!(message(case, "rough-pi")["level"], "note");
    assert_eq!(case["inputs"]["phi"]["value"], 32.0);
    assert!(codes(case, "causes").is_empty() && !codes(case, "messages").contains(&"formula-departs"), "{case}");
}

#[test]
fn two_formulas_that_give_a_cell_different_roles_are_refused_with_both() {
    let mut book = Book::with_sheet("Muuri");
    let phi = book.put("Kitkakulma", 35.0, "°");
    let (first, second) = (book.put("Kulma yksi", 16.0, "°"), book.put("Kulma kaksi", 8.0, "°"));
    book.put("Vertailuluku", coulomb(&phi, &first, &second), "");
    finish(&mut book, coulomb(&phi, &second, &first), 5.1);
    run(&book, &["calc", "kh=0"]).exits(2).says(&["ambiguous-formula", "B5", "B6"]);
}

#[test]
fn each_sheet_with_a_wall_is_a_case_and_the_others_are_silent() {
    let mut book = Book::with_sheet("Kansilehti");
    book.put("Sivuja", 14.0, "");
    let mut thrusts = Vec::new();
    for (sheet, phi, height) in [("Pohjoinen", 30.0, 2.6), ("Etelä", 38.0, 6.3)] {
        book.turn_to(sheet, 'D');
        let phi = book.put("Kitkakulma", phi, "°");
        thrusts.push(finish(&mut book, rankine(&phi), height));
    }
    book.turn_to("Portaat", 'B');
    let (pitch, going) = (book.put("Nousukulma", 33.0, "°"), book.put("Pituus", 4.4, "m"));
    book.put("Reisilankku", going / cos(pitch), "m");
    for command in [&["calc", "kh=0"][..], &["check"]] {
        let run = run(&book, command).exits(0);
        assert_eq!(run.cases().len(), 2);
        for (case, thrust) in run.cases().iter().zip(&thrusts) {
            assert_near(&case["results"]["Pa"]["value"], *thrust);
        }
        for silent in ["Kansilehti", "Portaat"] {
            assert!(!run.err.contains(silent) && !run.out.contains(silent), "{}", run.err);
        }
    }
}

/// A wall that labels can read, in B2 to B4. Its Ka is a third.
fn labelled() -> Book {
    let mut book = Book::with_sheet("Wall");
    book.put("Soil friction angle", 30.0, "deg");
    book.put("Unit weight", 18.0, "kN/m3");
    book.put("Wall height", 4.0, "m");
    book
}

#[test]
fn typed_coefficients_fall_back_on_labels() {
    let mut book = labelled();
    book.put("Ka", 0.333, "");
    let case = &run(&book, &["check"]).exits(0).cases()[0];
    assert_eq!(case["inputs"]["phi"]["from"], "Wall!B2");
    assert_ne!(case["inputs"]["phi"]["evidence"], "formula");
    assert_eq!(verdict(case, "Ka"), "agrees");

    let mut book = Book::with_sheet("Muuri");
    book.put("Kitkakulma", 30.0, "°");
    finish(&mut book, number(0.333), 4.0);
    run(&book, &["check"]).exits(2).says(&["no-wall"]);
}

#[test]
fn a_link_to_another_file_is_its_saved_value() {
    let (desk, mut soils, mut book) = (Desk::new(), Book::with_sheet("Maa"), Book::with_sheet("Muuri"));
    soils.put("Kitkakulma", 41.0, "°");
    desk.write("soils.xlsx", soils.xlsx());
    let phi = book.put_text("Kitkakulma", "'[soils.xlsx]Maa'!$B$2", 34.0, "°");
    let thrust = finish(&mut book, rankine(&phi), 3.1);
    // Nor is the link a reference to this file's sheet of the same name.
    book.turn_to("Maa", 'B');
    book.put("Luku", 27.0, "");
    desk.write("theirs.xlsx", book.xlsx());
    let case = &desk.run(&["check", "theirs.xlsx", "--json"]).exits(0).cases()[0];
    assert_eq!(case["inputs"]["phi"]["value"], 34.0);
    assert_eq!(case["inputs"]["phi"]["from"], "Muuri!B2");
    assert_near(&case["results"]["Pa"]["value"], thrust);
}

/// The formulas are given up with a note, and the saved Ka is still checked by its label.
#[track_caller]
fn assert_given_up(book: &Book) {
    let run = run(book, &["check"]).exits(0).says(&["note[formulas-not-read]"]);
    assert_eq!(verdict(&run.cases()[0], "Ka"), "agrees");
}

#[test]
fn circular_formulas_are_given_up() {
    let mut book = labelled();
    book.put_text("Ka", "(1-SIN(RADIANS(Loop!B2)))/(1+SIN(RADIANS(Loop!B2)))", 1.0 / 3.0, "");
    book.turn_to("Loop", 'B');
    book.put_text("", "Wall!B2+0*Wall!B5", 30.0, "");
    assert_given_up(&book);
}

#[test]
fn a_chain_of_fifty_thousand_cells_is_given_up() {
    let mut book = labelled();
    book.turn_to("Chain", 'B');
    let start = book.put_text("", "Wall!B2", 30.0, "");
    let end = (0..50_000).fold(start, |last, _| book.put("", last + 0.0, ""));
    book.turn_to("Wall", 'B');
    book.put("Ka", rankine(&end), "");
    assert_given_up(&book);
}

#[test]
fn damaged_formulas_are_given_up() {
    let nested = format!("TAN(RADIANS(45-{}B2{}/2))^2", "(".repeat(4000), ")".repeat(4000));
    for damaged in ["(1-SIN(RADIANS(B2)))/(1+SIN(RADIANS(", "TAN(RADIANS(45-*/B2 2))^", "TAN(\"B2)^2", &nested] {
        let mut book = labelled();
        book.put_text("Ka", damaged, 1.0 / 3.0, "");
        assert_given_up(&book);
    }
}

/// Its seismic coefficient adds the slope where it should subtract it, and its ground is level.
#[test]
fn the_example_is_right_today_and_wrong_on_a_slope() {
    let run = Desk::new().run(&["check", &fixture("live.xlsx"), "--json"]);
    let [case] = &run.cases()[..] else { panic!("not one case: {}", run.out) };
    let inputs = [("phi", 34.0), ("delta", 17.0), ("batter", 5.0), ("kh", 0.18), ("gamma", 19.5), ("height", 4.8)];
    inputs.into_iter().for_each(|(key, truth)| assert_near(&case["inputs"][key]["value"], truth));
    for key in ["Ka", "Kae", "Pa", "Pae"] {
        assert_eq!(verdict(case, key), "agrees");
    }
    let departure = message(case, "formula-departs").to_string();
    assert!(departure.contains("H14") && (departure.contains("slope") || departure.contains('β')), "{departure}");
    assert!(codes(case, "causes").is_empty(), "{}", case["causes"]);
}
