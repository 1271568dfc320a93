//! The labels under which sheets state their results.

use super::terms::{self, ROUND_A_RESULT, Terms};
use super::{Meaning, words};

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

/// Results that a sheet may state under our own key, to the letter.
const KEYS: &str = "Ka_num Ka_den Kae_num Kae_den Kp_num Kp_den Kpe_num Kpe_den Ka_eq Kae_eq Kp_curved Kpe_curved kh_limit \
    alpha_a alpha_p alpha_pe efp_a efp_ae efp_dae efp_aeh efp_p efp_pe p_a_base p_a_top dp_top dp_base dPpe h_a h_dae \
    Mo_a Pae_kv_reversed Pw Pwd P_total_h P_total_static h_total P0 P0_total P0e dP_wood Mo_0e h_0e sw_Pa sw_dPae sw_Pae \
    d_richards_elms d_franklin_chang d_nchrp611 ky W_wall H_plane least_base_width fs_sliding_static fs_sliding_seismic \
    fs_overturning_static fs_overturning_seismic ecc_static ecc_seismic q_max_static q_max_seismic stem_shear_static \
    stem_shear_seismic stem_moment_static stem_moment_seismic d_saygili_rathje d_saygili_rathje_84 d_bray_macedo \
    d_bray_macedo_84 d_newmark_mean d_newmark_max";

/// A result by its usual words, which are written as in the catalogue.
struct Described {
    /// Without the earthquake and with it. One is empty if there is no such result.
    keys: [&'static str; 2],
    words: &'static [&'static str],
    /// The words mean too many things unless the label also says static or seismic.
    needs_phase: bool,
}

const fn pair(without: &'static str, with: &'static str, words: &'static [&'static str]) -> Described {
    Described { keys: [without, with], words, needs_phase: false }
}

const fn phased(without: &'static str, with: &'static str, words: &'static [&'static str]) -> Described {
    Described { keys: [without, with], words, needs_phase: true }
}

const DESCRIBED: &[Described] = &[
    pair("Ka", "Kae", &["active coefficient | soil pressure lateral total"]),
    pair("Kp", "Kpe", &["passive coefficient | soil pressure lateral total"]),
    pair("Pa", "Pae", &["active thrust/force | soil pressure lateral total"]),
    pair("Pp", "Ppe", &["passive thrust/force | soil pressure lateral total"]),
    phased("Pa", "Pae", &["thrust total | soil lateral"]),
    phased("Pa", "", &["thrust | soil lateral"]),
    phased("", "dPae", &["increment | thrust force active soil"]),
    pair("", "dKae", &["increment coefficient | active"]),
    phased("Mo_a", "Mo", &["overturning moment"]),
    phased("h_a", "h_ae", &["height thrust | active above base"]),
    phased("alpha_a", "alpha_ae", &["failure plane | active angle"]),
    phased("alpha_p", "alpha_pe", &["passive failure plane | angle"]),
    phased("efp_a", "efp_ae", &["fluid pressure | equivalent active"]),
    pair("", "psi", &["inertia angle"]),
    pair("", "ky", &["yield acceleration/coefficient | acceleration coefficient"]),
    pair("P0", "", &["rest thrust/force | soil"]),
    pair("", "dP_wood", &["woods/wood increment"]),
    pair("", "d_richards_elms", &["richards elms | displacement"]),
    pair("fs_sliding_static", "fs_sliding_seismic", &["sliding fs/fos/sf/safety/factor | safety factor against"]),
    pair(
        "fs_overturning_static",
        "fs_overturning_seismic",
        &["overturning fs/fos/sf/safety/factor | safety factor against"],
    ),
    pair("ecc_static", "ecc_seismic", &["eccentricity | resultant"]),
    pair("q_max_static", "q_max_seismic", &["max/maximum/largest/peak bearing/base pressure | soil"]),
    phased("stem_shear_static", "stem_shear_seismic", &["stem shear | force base foot"]),
    phased("stem_moment_static", "stem_moment_seismic", &["stem moment | bending base foot"]),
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

pub fn by_key(label: &str) -> Option<&'static str> {
    let name = label.split([' ', '(', ',', '[']).next()?.trim_end_matches([':', '=']);
    let is = |key: &&str| *key == name || (key.contains('_') && key.eq_ignore_ascii_case(name));
    let rest_is_unit = || crate::input::values::notes::pieces(label).next() == Some(name);
    KEYS.split_ascii_whitespace().find(is).filter(|_| rest_is_unit())
}

/// Whether words speak of the earthquake, of its absence, or of neither or both.
pub fn is_seismic(words: &[String]) -> Option<bool> {
    let denied = words.windows(2).any(|pair| Terms("non without number").include(&pair[0]) && pair[1] == "seismic");
    match (terms::STATIC.any_in(words) || denied, terms::SEISMIC.any_in(words) && !denied) {
        (without, with) if without != with => Some(with),
        _ => None,
    }
}

/// The result that a label gives in words.
pub fn described(label: &[String]) -> Option<Meaning> {
    let says_phase = |word: &str| terms::SEISMIC.include(word) || terms::STATIC.include(word) || word == "case";
    let fits = |pattern: &&str| {
        let (required, allowed) = pattern.split_once('|').unwrap_or((pattern, ""));
        let among = |list: &str, word: &str| list.split([' ', '/']).any(|listed| listed == word);
        let explained = |word: &String| {
            among(required, word)
                || among(allowed, word)
                || says_phase(word)
                || terms::FILLER.include(word)
                || words::is_letter(word)
        };
        required.split_whitespace().all(|choice| label.iter().any(|word| among(choice, word)))
            && label.iter().all(explained)
    };
    let phase = is_seismic(label);
    DESCRIBED.iter().filter(|result| result.words.iter().any(fits)).find_map(|result| match (phase, result.keys) {
        (Some(seismic), keys) => Some(keys[usize::from(seismic)]).filter(|key| !key.is_empty()).map(Meaning::Result),
        (None, _) if result.needs_phase => None,
        (None, ["", key] | [key, ""]) => Some(Meaning::Result(key)),
        (None, [without, with]) => Some(Meaning::EitherResult(without, with)),
    })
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
