//! The labels under which sheets state their results.

use super::terms::ROUND_A_RESULT;

/// A symbol as `words::of` spells it, and the result's key.
const SYMBOLS: &[(&str, &str)] = &[
    ("ka", "Ka"),
    ("kae", "Kae"),
    ("kp", "Kp"),
    ("kpe", "Kpe"),
    ("deltakae", "dKae"),
    ("dkae", "dKae"),
    ("kaeh", "Kae_h"),
    ("pa", "Pa"),
    ("pae", "Pae"),
    ("deltapae", "dPae"),
    ("dpae", "dPae"),
    ("paeh", "Pae_h"),
    ("paev", "Pae_v"),
    ("pp", "Pp"),
    ("ppe", "Ppe"),
    ("alphaae", "alpha_ae"),
    ("aae", "alpha_ae"),
    ("psi", "psi"),
    ("mo", "Mo"),
    ("hae", "h_ae"),
    ("f1", "F1"),
    ("f2", "F2"),
    ("f3", "F3"),
];

/// Stands for the four pairs of the Geo-Struct sheet, which have no names of their own.
pub const NUMERATOR: &str = "numerator";
pub const DENOMINATOR: &str = "denominator";

fn by_symbol(word: &str) -> Option<&'static str> {
    SYMBOLS.iter().find(|(symbol, _)| *symbol == word).map(|(_, key)| *key)
}

pub fn named(words: &[String]) -> Option<&'static str> {
    let has = |wanted: &str| words.iter().any(|word| word == wanted);
    match words.concat().as_str() {
        NUMERATOR => Some(NUMERATOR),
        DENOMINATOR => Some(DENOMINATOR),
        _ if has("franklin") && has("displacement") => Some("d_franklin_chang"),
        _ if has("kae") && has("horizontal") && words.len() <= 3 => Some("Kae_h"),
        "failureangle" => Some("alpha_ae"),
        compact => by_symbol(compact).or_else(|| {
            match words.iter().filter(|word| !ROUND_A_RESULT.include(word)).collect::<Vec<_>>()[..] {
                [symbol] => by_symbol(symbol),
                _ => None,
            }
        }),
    }
}

/// The result that a label mentions, whatever else it says.
pub fn mentioned(words: &[String]) -> Option<&'static str> {
    words.iter().find_map(|word| by_symbol(word))
}

/// The Geo-Struct sheet writes the symbol of a thrust for an equivalent fluid pressure.
pub fn as_fluid_pressure(key: &'static str) -> &'static str {
    match key {
        "Pa" => "efp_a",
        "Pae" => "efp_ae",
        "dPae" => "efp_dae",
        "Pae_h" => "efp_aeh",
        "Pp" => "efp_p",
        "Ppe" => "efp_pe",
        other => other,
    }
}
