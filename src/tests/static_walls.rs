//! A wall with no earthquake is shown as static, and loses nothing that a script or a workbook relies on.

use super::pages::{package_of, words_on};
use super::*;
use crate::calc::{CheckStatus, Outline};
use crate::output::cases::Listing;
use crate::output::{json, terminal};

const SITE: &str = "units=us phi=32 delta=12 gamma=118 height=11";
const CANTILEVER: &str =
    "section=cantilever base_width=8 toe=2 stem_base=1.2 top_width=1 base_thickness=1.3 gamma_wall=150 base_mu=0.5";
/// Without spaces, since lines break anywhere.
const OF_THE_EARTHQUAKE: [&str; 14] = [
    "eismic",
    "arthquake",
    "Mononobe",
    "Wood",
    "Whitman",
    "ncrement",
    "nertia",
    "Yieldacc",
    "isplacement",
    "ψ",
    "_AE",
    "Kae",
    "Kpe",
    "kv",
];

fn static_walls() -> Vec<Calculation> {
    [
        "phi=32 kh=0".to_owned(),
        format!("{SITE} kh=0 kv=0 pga=0.3 waves=all period=0.4 vs=500"),
        format!("{SITE} kh=0 slope=31 batter=5 surcharge=200"),
        format!("{SITE} kh=0 slope=36"),
        format!("{SITE} kh=0 passive_slope=-40"),
        format!("{SITE} kh=0 ground=2_0;4_2;9_2 line_loads=3_900 cohesion=60 water_height=4 gamma_sat=128"),
        format!("{SITE} kh=0 wall=restrained"),
        format!("{SITE} kh=0 wall=restrained slope=12 strip_loads=2_6_400"),
        format!("{SITE} kh=0 {CANTILEVER} slope=15 surcharge=250 toe_passive=0.5 passive_height=2 q_allow=900"),
        format!("{SITE} kh=0 {CANTILEVER} water_height=5 water_front=2 gamma_sat=128 foundation_phi=30"),
        format!("units=us gamma=118 height=11 kh=0 efp_static=38 {CANTILEVER}"),
    ]
    .map(|pairs| calculate_to(Depth::Package, &pairs))
    .into()
}

/// Each word of the earthquake in a text, with its neighbours.
fn earthquake_in(text: &str) -> Vec<String> {
    let mut text: String = text.split_whitespace().collect();
    // These say that there is none, or repeat what was given.
    for allowed in ["Horizontalseismiccoefficient", "Verticalseismiccoefficient", "Noearthquakeisconsidered"] {
        text = text.replace(allowed, "");
    }
    let around =
        |at: usize| text[text.floor_char_boundary(at.saturating_sub(40))..text.floor_char_boundary(at + 40)].to_owned();
    OF_THE_EARTHQUAKE.iter().flat_map(|word| text.match_indices(word)).map(|(at, _)| around(at)).collect()
}

#[test]
fn nothing_of_the_earthquake_is_printed() {
    let walls = static_walls();
    let (document, _) = package_of(&walls, false);
    let mut text: String = document.pages().iter().map(words_on).collect();
    assert!(text.contains("Staticearthpressureonaretainingwall"));
    let shown = Calculation::all_shown(&walls);
    text += &terminal::table_of_cases(&shown);
    for wall in shown.iter() {
        text.extend([terminal::details(wall), terminal::headline(wall), terminal::steps(wall).unwrap()]);
    }
    // The references have titles of their own, and the static formulas cite the seismic ones at ψ = 0.
    let references = crate::output::templates::Templates::default().references(["kramer", "mylonakis", "ufc"]).unwrap();
    let mut text: String = text.split_whitespace().collect();
    for allowed in references.entries().chain([",ψ=0"]) {
        text = text.replace(&allowed.split_whitespace().collect::<String>(), "");
    }
    assert_eq!(earthquake_in(&text), [""; 0]);
}

#[test]
fn every_static_result_is_still_printed_and_the_json_keeps_the_rest() {
    let whole = calculate_to(Depth::Package, &format!("{SITE} kh=0 {CANTILEVER} pga=0.3"));
    let (shown, data) = (whole.shown(), json::case(&whole, None));
    let is_printed = |key| Outline::of(&shown.sheet).number(shown.sheet.computed(key).unwrap()).is_some();
    for key in ["Ka", "Pa", "Mo_a", "alpha_a", "Kp", "W_wall", "fs_sliding_static", "stem_moment_static"] {
        assert!(is_printed(key), "{key}");
    }
    for key in ["Kae", "Pae", "kh_limit", "sw_Pa", "pgv", "ky", "fs_sliding_seismic", "stem_moment_seismic"] {
        assert!(!is_printed(key) && data["results"][key]["value"].is_number(), "{key}");
    }
    assert_eq!((shown.checks().count(), data["checks"].as_array().unwrap().len()), (4, 8));
    assert!(shown.messages().iter().any(|message| message.code == "no-earthquake" && message.text.ends_with(": pga.")));
}

#[test]
fn a_failure_is_named_once_and_a_seismic_check_only_if_it_fails_alone() {
    let problem = |criteria: &str| {
        let wall = calculate(&format!("{SITE} kh=0 {CANTILEVER} {criteria}"));
        assert!(wall.checks().any(|check| check == ("Sliding, seismic", CheckStatus::Fail)) && !wall.is_satisfactory());
        wall.shown().messages()[0].text.clone()
    };
    let both = problem("fs_static=3 fs_seismic=3");
    assert!(both.contains("Sliding, static") && !both.contains("seismic"), "{both}");
    let alone = problem("fs_static=1.2 fs_seismic=3");
    assert!(alone.starts_with("No static check fails") && alone.contains("Sliding, seismic"), "{alone}");
}

#[test]
fn a_job_of_static_and_seismic_cases_says_which_is_which() {
    let walls = ["kh=0 surcharge=900 case=Crane", "kh=0.08 case=Quake"]
        .map(|more| calculate_to(Depth::Package, &format!("{SITE} {more}")));
    let (document, _) = package_of(&walls, false);
    let text: String = document.pages().iter().map(words_on).collect();
    assert!(
        text.contains("Staticandseismicearthpressure") && text.contains("Cranegoverns,bythelargesthorizontalthrust")
    );
    assert_eq!(text.matches("QuantityStaticSeismicUnit").count(), 1);
    let shown = Calculation::all_shown(&walls);
    let listing = Listing::of(&shown);
    assert_eq!([0, 1].map(|index| listing.row(index)[2] == "static"), [true, false]);
}
