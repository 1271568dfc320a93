//! A wall's inputs among working that looks just like them: the answer is right or refused.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::sample::{Index, subsequence};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::Desk;

/// Each input's key and value, and ways to give it: in our words, in others', in words that are not read, by a symbol.
const INPUTS: [(&str, &str, &[&str]); 9] = [
    (
        "phi",
        "35",
        &[
            "Soil friction angle|35|deg",
            "Angle of repose|35|deg",
            "φ|35|deg",
            "f|35|deg",
            "Shearing angle of fill|35|deg",
        ],
    ),
    (
        "delta",
        "21",
        &[
            "Wall friction angle|21|deg",
            "Interface friction|21|deg",
            "δ|21|deg",
            "Roughness angle of the face|21|deg",
            "Rozamiento del muro|21|deg",
        ],
    ),
    (
        "slope",
        "12",
        &[
            "Backfill slope|12|deg",
            "Surcharge angle|12|deg",
            "β|12|deg",
            "i|12|deg",
            "Rise of the terrain|12|deg",
            "Talud|12|deg",
        ],
    ),
    (
        "batter",
        "7",
        &[
            "Back face from vertical|7|deg",
            "Rear batter|7|deg",
            "Lean|7|deg",
            "Side of stem to the horizontal|83|deg",
            "Neigung|7",
        ],
    ),
    ("kh", "0.18", &["kh|0.18", "Horizontal seismic coefficient|0.18|= Z/2", "Ah|0.18"]),
    ("kv", "0.06", &["kv|0.06", "Vertical acceleration coefficient|0.06", "Upward share|0.06"]),
    ("gamma", "20", &["Soil unit weight|20|kN/m3", "Bulk density|20|kN/m3", "γ|20|kN/m3", "g|20|kN/m3"]),
    (
        "height",
        "7.2",
        &[
            "Wall height|7.2|m",
            "Retained height|7.2|m",
            "H|7.2|m",
            "Depth of the excavation|7.2|m",
            "Wall heigth|7.2|m",
        ],
    ),
    (
        "surcharge",
        "9",
        &[
            "Uniform surcharge|9|kPa",
            "Live load surcharge|9|kPa",
            "Traffic|9|kPa",
            "Lorries, as extra fill|9|kPa",
            "Imposed load|=|0.45|x|20\n|=|9|kPa",
        ],
    ),
];

const DECOYS: [&str; 24] = [
    "Where the resultant acts\nHeight|2.4|m",
    "Point of application\nHeight above toe|2.4|m",
    "Height (thrust)|2.4|m",
    "Height from the base|2.4|m",
    "Total height|1.1|m",
    "HT|0.6|m\nHB|0.9|m",
    "Parapet\nHeight|1.1|m",
    "h|2.4|m",
    "Lateral pressures\nSurcharge|2.7|kPa",
    "Surcharge pressure|2.7|kPa",
    "Surcharge load|19.4",
    "Thrust of the surcharge|19.4|kN/m",
    "Surcharge|=|0.3|x|9|x|7.2",
    "Member|Force (kN)|Arm (m)\nSurcharge|19.4|3.6\nBatter|11|1.4",
    "Unit weight of concrete|24|kN/m3\nDensity of water|10|kN/m3",
    "FOUNDATION SOIL\nFriction angle|27|deg\nUnit weight|17|kN/m3",
    "Friction under the footing|29|deg",
    "Shearing angle of the founding clay|23|deg",
    "where θ is the angle of the failure plane\nθ|41|deg",
    "δ|deflection at the top\nδ|14",
    "Key: β = inclination of the base\nβ|4|deg",
    "b|1000|mm\nd|420|mm",
    "Depth to water table|3|m",
    "Bar diameter|20|mm",
];

/// The words after "add" in a hint, and the pairs to start from.
fn offered(messages: &[seiswall::Message]) -> Vec<String> {
    let all: String = messages.iter().map(|message| format!("{message} ")).collect();
    let words: Vec<&str> = all.split_whitespace().map(|word| word.trim_end_matches(['.', ','])).collect();
    let is_cell = |value: &str| value.starts_with('@') && value.ends_with(|c: char| c.is_ascii_digit());
    let is_offer = |pair: &&[&str]| match pair[1].split_once('=') {
        Some((_, value)) => is_cell(value) || (pair[0] == "add" && value == "0"),
        None => false,
    };
    let mut pairs: Vec<String> = words.windows(2).filter(is_offer).map(|pair| pair[1].to_owned()).collect();
    pairs.sort();
    pairs.dedup();
    pairs
}

#[test]
fn among_decoys_a_wall_is_right_or_refused_and_so_it_stays_when_the_offers_are_followed() {
    let typed: Vec<String> = INPUTS.iter().map(|(key, value, _)| format!("{key}={value}")).collect();
    let typed: Vec<&str> = typed.iter().map(String::as_str).chain(["units=si"]).collect();
    let truth = seiswall::calculate(&seiswall::cases(&typed).unwrap()[0]).unwrap();
    let (desk, at_once, after_offers) = (Desk::new(), Cell::new(0), Cell::new(0));
    let sheets = (
        proptest::collection::vec(proptest::option::weighted(0.3, any::<Index>()), INPUTS.len()),
        subsequence(DECOYS.to_vec(), 1..5).prop_shuffle(),
    );
    let config = Config { cases: 500, rng_seed: RngSeed::Fixed(1857), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&sheets, |(wordings, decoys)| {
        let rows = INPUTS.iter().zip(wordings).map(|((.., ways), way)| way.map_or(ways[0], |way| *way.get(ways)));
        let sheet =
            format!("sep=|\nUnits|SI\n{}\n\n{}\nCover|50|mm", rows.collect::<Vec<_>>().join("\n"), decoys.join("\n\n"));
        desk.write("wall.csv", &sheet);
        let mut pairs: Vec<String> = Vec::new();
        for round in 0..4 {
            let messages =
                match seiswall::read(desk.path("wall.csv"), &pairs.iter().map(String::as_str).collect::<Vec<_>>()) {
                    Err(refusal) => refusal.messages,
                    Ok(cases) => {
                        let calculation = seiswall::calculate(&cases[0]).unwrap();
                        for key in ["Kae", "Pa", "Mo"] {
                            prop_assert!(
                                calculation.value(key).is_none_or(|value| Some(value) == truth.value(key)),
                                "{key} with {pairs:?} from\n{sheet}"
                            );
                        }
                        let count = if round == 0 { &at_once } else { &after_offers };
                        count.set(count.get() + 1);
                        calculation.messages().to_vec()
                    }
                };
            let more = offered(&messages);
            let keys: std::collections::HashSet<_> = more.iter().map(|pair| pair.split('=').next()).collect();
            prop_assert_eq!(keys.len(), more.len(), "a key is offered twice: {:?}", more);
            prop_assert!(more.iter().all(|pair| !pairs.contains(pair)), "{more:?} was refused:\n{sheet}");
            if more.is_empty() {
                break;
            }
            pairs.extend(more);
        }
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    // A reader that refused everything would pass the rest.
    assert!(
        at_once.get() > 50 && after_offers.get() > 50,
        "{at_once:?} were read at once, {after_offers:?} after offers"
    );
}
