//! Rows that a user inserts in our own form: each is read or refused.

use super::excel::{Excel, Shown};
use super::{filled, inserted, rows_named, typed_at};
use crate::*;

const WALL: [&str; 6] = ["units=us", "phi=33", "kh=0.1", "gamma=120", "height=18", "ground=3 0; 8 2"];

#[test]
fn a_row_inserted_in_a_table_is_read_and_one_elsewhere_is_read_or_refused() {
    let desk = Desk::new();
    // With a strip load in use, its table follows that of the line loads.
    let form = filled(&desk, &[&WALL[..], &["line_loads=2 400; 5 700", "strip_loads=1 3 150"]].concat());
    let [loads, ground, phi, result] =
        ["in_line_loads", "in_ground", "in_phi", "out_Pa"].map(|name| rows_named(&form, name));
    let (past_loads, past_ground, foot) = (loads[loads.len() - 1] + 1, ground[ground.len() - 1] + 1, 400);
    let past_strips = rows_named(&form, "in_strip_loads").into_iter().max().unwrap() + 1;
    let all_loads = "line_loads=2 400; 5 700; 8 2500";
    let thrust = |words: &[&str]| desk.calc(words)[0]["results"]["Pae"]["value"].as_f64().unwrap();
    desk.write("form.xlsx", &form);
    let before = thrust(&["form.xlsx"]);
    for (row, line, pair) in [
        (past_loads, "|8|2500", all_loads),
        (past_loads, "Crane|8|2500|lb/ft", all_loads),
        (loads[0], "|8|2500", all_loads),
        (loads[1], "|8|2500", all_loads),
        (past_ground, "|10|3", "ground=3 0; 8 2; 10 3"),
        (ground[0], "|1|0.5", "ground=1 0.5; 3 0; 8 2"),
        (past_loads, "Surcharge||250|psf", "surcharge=250"),
        (phi[0], "Cohesion = 80 psf", "cohesion=80"),
        (foot, "Surcharge|q|250|psf", "surcharge=250"),
    ] {
        desk.write("edited.xlsx", inserted(&form, row, line));
        let read = thrust(&["edited.xlsx"]);
        assert!((read / thrust(&["form.xlsx", pair]) - 1.0).abs() < 1e-9 && read != before, "{line} in row {row}");
    }
    for (row, line, cell) in [
        (past_loads, "||2500", 'B'),
        (past_loads, "|8|2.5|kip/ft", 'D'),
        (past_loads + 1, "|8|2500", 'D'),
        (past_strips + 1, "|8|2500", 'B'),
        (phi[0], "Crane|8|2500", 'C'),
        (result[0], "Crane||2500|lb/ft", 'C'),
        (foot, "||250", 'C'),
        (phi[0], "Traffic||250|psf||in_surchage", 'C'),
    ] {
        desk.write("edited.xlsx", inserted(&form, row, line));
        desk.run(&["calc", "edited.xlsx"]).exits(2).says(&[&format!("!{cell}{row}")]);
    }
    let heading = loads[0] - 1;
    desk.write(
        "edited.xlsx",
        typed_at(&typed_at(&form, 0, &format!("B{heading}"), "30"), 0, &format!("C{heading}"), "9"),
    );
    desk.run(&["calc", "edited.xlsx"]).exits(2).says(&["stray-row"]);
}

#[test]
fn the_formulas_go_stale_when_a_row_is_added_or_a_unit_retyped() {
    let form = filled(&Desk::new(), &WALL[..5]);
    let height = rows_named(&form, "in_height")[0];
    assert!(matches!(Excel::open(&form).named("out_Pae"), Some(Shown::Number(_))));
    for edited in [inserted(&form, 400, "Surcharge||250"), typed_at(&form, 0, &format!("D{height}"), "m")] {
        assert_eq!(Excel::open(&edited).named("out_Pae"), Some(Shown::Text("stale: run again".to_owned())));
    }
}

#[test]
fn strip_loads_have_a_table_of_three_columns() {
    let desk = Desk::new();
    let form = filled(&desk, &[&WALL[..5], &["strip_loads=1 4.5 600", "checked_by=RT"]].concat());
    let [strips, loads] = ["in_strip_loads", "in_line_loads"].map(|name| rows_named(&form, name));
    let past = strips[strips.len() - 1] + 1;
    let read = |bytes: &[u8], pairs: &[&str]| {
        desk.write("edited.xlsx", bytes);
        desk.calc(&[&["edited.xlsx"], pairs].concat())[0]["inputs"].clone()
    };
    assert_eq!(read(&form, &[])["checked_by"]["value"], "RT");
    assert_eq!(read(&form, &["units=si"])["strip_loads"]["value"].as_str().unwrap()[..18], *"0.3048 1.3716 28.7");
    for line in ["|6|9|250", "Slab|6|9|250|by the gate", "|6|9|250|ft, psf"] {
        let inputs = read(&inserted(&form, past, line), &[]);
        assert_eq!(inputs["strip_loads"]["value"], "1 4.5 600; 6 9 250", "{line}");
        assert!(inputs["checked_by"].is_null());
    }
    for (row, line, column) in [(past, "|6|9", 'D'), (past, "|6|9|0.25|ksf", 'E'), (loads[1], "|6|9|250", 'D')] {
        desk.write("edited.xlsx", inserted(&form, row, line));
        desk.run(&["calc", "edited.xlsx"]).exits(2).says(&[&format!("!{column}{row}")]);
    }
    let edited = typed_at(&form, 0, &format!("D{}", strips[0]), "900");
    assert_eq!(Excel::open(&edited).named("out_Pae"), Some(Shown::Text("stale: run again".to_owned())));
    desk.write("form.xlsx", &form);
    desk.write("edited.xlsx", edited);
    desk.run(&["diff", "form.xlsx", "edited.xlsx"]).says(&["strip_loads", "1 4.5 900"]);
}
