//! The empty form of each kind of wall, filled in under Excel's arithmetic.

use super::arithmetic::{assert_agrees, words};
use super::excel::{Excel, Shown};
use crate::*;

pub const CANTILEVER: &str = "height=5 base_width=3.6 toe=0.8 stem_base=0.5 top_width=0.3 base_thickness=0.5 gamma_wall=24 phi=33 gamma=19 kh=0.12";
pub const GRAVITY: &str = "height=3.5 batter=8 base_width=2.3 top_width=0.7 gamma_wall=23 phi=35 gamma=18 kh=0.1";
pub const KEYED: &str = "toe_soil=0.4 passive_height=1 toe_passive=0.5 key_depth=0.5 key_width=0.4 key_x=1.1";

pub fn empty(desk: &Desk, arguments: &str) -> Vec<u8> {
    desk.run(&[&["new", "empty.xlsx", "--force"], &words(arguments)[..]].concat()).exits(0);
    desk.read("empty.xlsx")
}

pub fn typed_in(form: &[u8], pairs: &str) -> Vec<u8> {
    let pairs = pairs.split(' ').filter_map(|pair| pair.split_once('='));
    pairs.fold(form.to_vec(), |book, (key, value)| super::typed(&book, &format!("in_{key}"), value))
}

fn text(words: &str) -> Option<Shown> {
    Some(Shown::Text(words.to_owned()))
}

#[test]
fn each_form_gives_the_programs_results_whichever_optional_inputs_are_typed() {
    let desk = Desk::new();
    let walls = [
        ("pressures", "", "height=5 phi=34 gamma=19 kh=0.1 surcharge=12 slope=4H:1V delta=2/3phi".to_owned()),
        ("cantilever", "section=cantilever ", format!("{CANTILEVER} base_friction=30")),
        (
            "cantilever",
            "section=cantilever ",
            format!("{CANTILEVER} {KEYED} base_mu=0.5 surcharge=10 delta=0.5φ kv=0.05"),
        ),
        ("gravity", "section=gravity ", format!("{GRAVITY} base_mu=0.6 surcharge=5 slope=-7.5h:1v delta=phi")),
        ("basement", "wall=restrained ", "height=3 phi=31 gamma=19 kh=0.25 surcharge=5 slope=6".to_owned()),
    ];
    for (kind, choice, pairs) in walls {
        let form = typed_in(&empty(&desk, &format!("--kind {kind}")), &pairs);
        let pairs = format!("units=si {choice}{pairs}");
        assert_agrees(&Excel::open(&form), &pairs, 1e-9);
        desk.write("typed.xlsx", form);
        assert_eq!(outcomes(&desk.calc(&["typed.xlsx"])), outcomes(&desk.calc(&words(&pairs))), "{pairs}");
    }
}

#[test]
fn a_walls_own_inputs_come_before_its_checks() {
    let form = empty(&Desk::new(), "--kind cantilever");
    let row = |name: &str| super::rows_named(&form, name)[0];
    let rows =
        ["in_height", "in_base_width", "in_phi", "in_surcharge", "in_q_allow", "out_fs_sliding_static", "in_waves"];
    assert!(rows.map(row).is_sorted(), "{:?}", rows.map(row));
}

#[test]
fn a_form_passes_no_wall_that_the_program_refuses() {
    let desk = Desk::new();
    let form = typed_in(&empty(&desk, "--kind cantilever"), &format!("{CANTILEVER} base_mu=0.6"));
    assert_eq!(Excel::open(&form).named("check_sliding_static"), text("PASS"));
    for (pairs, blamed) in [
        ("delta=35", "delta"),
        ("delta=4/3phi", "delta"),
        ("slope=2:1", "slope"),
        ("base_friction=30", "base_mu"),
        ("toe_passive=0.5", "passive_height"),
        ("passive_height=6", "passive_height"),
        ("passive_height=0.8 toe_soil=0.4", "toe_soil"),
        ("passive_height=1 toe_passive=1 passive_delta=10", "passive_delta"),
        ("passive_height=1 toe_passive=1 key_depth=0.5 key_x=1", "key_width"),
        ("passive_height=1 toe_passive=1 key_depth=0.5 key_width=0.4", "key_x"),
        ("passive_height=1 toe_passive=1 key_depth=0.5 key_width=0.4 key_x=3.5", "key_x"),
    ] {
        let edited = typed_in(&form, pairs);
        assert_eq!(Excel::open(&edited).named("check_sliding_static"), text(&format!("check {blamed}")), "{pairs}");
        desk.write("edited.xlsx", edited);
        desk.run(&["calc", "edited.xlsx"]).exits(2).says(&[blamed]);
    }
}

#[test]
fn a_check_that_lacks_an_input_names_it_and_does_not_fail() {
    let form = typed_in(&empty(&Desk::new(), "--kind gravity"), GRAVITY);
    assert_eq!(Excel::open(&form).named("check_sliding_static"), text("needs base_friction"));
    assert_eq!(Excel::open(&form).named("check_overturning_static"), text("PASS"));
}

#[test]
fn an_input_that_chose_the_steps_is_fixed() {
    let wall = format!("units=si section=cantilever {CANTILEVER} base_mu=0.6 kh=0").replace("kh=0.12 ", "");
    for (site, change) in [
        (&["water_height=0.4", "gamma_sat=21"][..], "base_thickness=0.3"),
        (&["efp_static=6", "ground=2 0.5"], "base_width=3"),
    ] {
        let form = super::filled(&Desk::new(), &[&words(&wall), site].concat());
        assert_eq!(Excel::open(&typed_in(&form, change)).named("out_stem_moment_static"), text("stale: run again"));
    }
}

#[test]
fn a_codes_workbook_has_all_its_factors_and_heeds_the_codes_defaults() {
    let form = super::filled(&Desk::new(), &[&fixture("aashto.csv"), "kh=0"]);
    let in_tables = |heading: &str| super::cells(&form).iter().any(|(at, cell)| at.0 == "Tables" && *cell == heading);
    assert!(in_tables("Sliding") && in_tables("Bearing"));
    for (pairs, state) in
        [("key_thrust=no", "OK"), ("key_thrust=yes", "stale: run again"), ("water_front=5", "check water_front")]
    {
        assert_eq!(Excel::open(&typed_in(&form, pairs)).named("inputs_ok"), text(state), "{pairs}");
    }
}
