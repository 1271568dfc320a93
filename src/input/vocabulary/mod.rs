//! What a label names. A label matches an input only if every word of it is accounted for.

pub mod results;
pub mod terms;
pub mod words;

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::calc::Quantity;
use crate::case::{Group, Key};
use crate::input::values::notes;

/// What a proposal rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// A named row of our own form.
    Layout,
    Words,
    /// A bare β or θ, on which the sources disagree.
    DisputedGreek,
    /// A lone Latin letter, which may be Greek in the Symbol font.
    Latin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Input(Key, Basis),
    /// The wall's angle from the horizontal, whose sign cannot be known.
    FaceFromHorizontal,
    Result(&'static str),
    /// A page number or the like.
    Clerical,
    Unknown,
}

/// Each input by its key and by its own label, with nothing between the words.
static EXACT: LazyLock<HashMap<String, Key>> = LazyLock::new(|| {
    Key::ALL
        .iter()
        .flat_map(|key| [key.name(), key.input().label].map(|name| (words::of(name).concat(), *key)))
        .filter(|(name, _)| name.len() > 1)
        .collect()
});

pub fn has(words: &[String], any: &[&str]) -> bool {
    words.iter().any(|word| any.contains(&word.as_str()))
}

pub fn names_another_thing(words: &[String]) -> bool {
    terms::OTHER_THINGS.any_in(words)
}

/// The words of a label before any advice, and those after. Units are left out of both.
fn split(label: &str) -> (Vec<String>, Vec<String>) {
    let label = label.replace(" - ", ";").replace(" – ", ";").replace(['*', '—'], ";").replace(": ", ";");
    let mut pieces = notes::pieces(&label).enumerate().map(|(index, piece)| match notes::ending_unit(piece) {
        Some((before, ..)) if index > 0 || !before.is_empty() => words::of(before),
        _ => words::of(piece),
    });
    let mut head = pieces.next().unwrap_or_default();
    // An item number: "3. Wall height", "b) Slope".
    if head.len() > 1 && head[0].chars().all(|c| c.is_ascii_digit()) {
        head.remove(0);
    }
    let from_source = |at: usize| head[at] == "from" && !has(&head[at..], &["horizontal", "vertical"]);
    let advice = (1..head.len()).find(|at| terms::ADVICE.include(&head[*at]) || from_source(*at)).unwrap_or(head.len());
    let tail = head.split_off(advice).into_iter().chain(pieces.flatten()).collect();
    (head, tail)
}

/// Whether the words hold what a pattern requires, and whether they hold nothing that it does not allow.
fn fit(words: &[String], key: Key, pattern: &str) -> (bool, bool) {
    let (required, allowed) = pattern.split_once('|').unwrap_or((pattern, ""));
    let among = |list: &str, word: &str| list.split([' ', '/']).any(|listed| listed == word);
    let complete = required.split_whitespace().all(|choice| words.iter().any(|word| among(choice, word)));
    let explained = |word: &String| {
        among(required, word)
            || among(allowed, word)
            || (key.is_engineering()
                && (terms::FILLER.include(word)
                    || (words::is_letter(word) && (word != "phi" || key != Key::Slope))
                    || words::is_symbol_of(key, word)))
            || (word == "angle" && key.quantity() == Quantity::Angle)
            || (word == "retained" && among(allowed, "soil"))
    };
    (complete, complete && words.iter().all(explained))
}

/// Words outrank symbols: a pattern that needs a symbol is tried last.
fn by_pattern(words: &[String], accept: impl Fn((bool, bool)) -> bool) -> Option<Key> {
    let needs_symbol = |pattern: &str| {
        pattern
            .split([' ', '/'])
            .next()
            .is_some_and(|first| words::is_letter(first) || ["kh", "kv", "ah", "av"].contains(&first))
    };
    let patterns = Key::ALL.iter().flat_map(|key| key.input().words.iter().map(move |pattern| (*key, *pattern)));
    let may_match = |pattern: &str| words.iter().any(|word| pattern.contains(word.as_str()));
    let matches = patterns.filter(|(key, pattern)| may_match(pattern) && accept(fit(words, *key, pattern)));
    matches.min_by_key(|(_, pattern)| needs_symbol(pattern)).map(|(key, _)| key)
}

fn by_words(words: &[String]) -> Option<Meaning> {
    let input = |key, evidence| Some(Meaning::Input(key, evidence));
    match words.concat().as_str() {
        "beta" => return input(Key::Slope, Basis::DisputedGreek),
        "theta" => return input(Key::Batter, Basis::DisputedGreek),
        "va" => return input(Key::VOverA, Basis::Words),
        "f" => return input(Key::Phi, Basis::Latin),
        "d" => return input(Key::Delta, Basis::Latin),
        "b" => return input(Key::Slope, Basis::Latin),
        "q" => return input(Key::Batter, Basis::Latin),
        "g" => return input(Key::Gamma, Basis::Latin),
        "h" => return input(Key::Height, Basis::Latin),
        "r" => return input(Key::R, Basis::Latin),
        "ah" | "alphah" => return input(Key::Kh, Basis::Latin),
        "av" | "alphav" => return input(Key::Kv, Basis::Latin),
        compact if EXACT.contains_key(compact) => return input(EXACT[compact], Basis::Words),
        _ => {}
    }
    let of_wall = terms::FACE.any_in(words) && !terms::NOT_A_FACE.any_in(words);
    if of_wall && has(words, &["horizontal"]) && terms::LEANING.any_in(words) {
        return Some(Meaning::FaceFromHorizontal);
    }
    by_pattern(words, |(_, exact)| exact).and_then(|key| input(key, Basis::Words))
}

/// Whether what follows a label, or a symbol beside it, makes it something other than the input it seemed.
fn contradicts(key: Key, head: &[String], tail: &[String]) -> bool {
    if !matches!(key.input().group, Group::Geometry | Group::Soil | Group::Site) {
        return false;
    }
    let measured_from = key == Key::Height
        && has(tail, &["from", "above", "to", "including"])
        && !has(tail, &["water", "passive", "toe", "stem"]);
    let rivals: &[&str] = match key {
        Key::Phi | Key::Gamma => &["wall", "interface"],
        Key::Height => &["surcharge", "slope"],
        Key::Slope => &["vertical"],
        Key::Batter => &["horizontal"],
        _ => &[],
    };
    let says_whose = has(head, &["soil", "wall"]);
    let foreign_symbol =
        !says_whose && matches!(tail, [word] if words::is_subscripted(word) && !words::is_symbol_of(key, word));
    (names_another_thing(tail) && !measured_from) || (has(tail, rivals) && !has(head, &["soil"])) || foreign_symbol
}

/// Whether a remark beside a value gives it to something else.
pub fn is_disowned(key: Key, remark: &[String]) -> bool {
    names_another_thing(remark) && contradicts(key, &[], remark)
}

/// `symbol` is the text of a symbol cell beside the label, if there is one.
pub fn meaning(label: &str, symbol: Option<&str>) -> Meaning {
    let (head, tail) = split(label);
    let whole = [head.clone(), tail.clone()].concat();
    let symbol = symbol.map(words::of).unwrap_or_default();
    let seems = |meaning: &Meaning, tail: &[String]| !matches!(meaning, Meaning::Input(key, _) if contradicts(*key, &head, tail));
    // A formula with symbols for words, such as "tan φ" or "φ/2", is no label.
    let is_formula = whole.len() > 1
        && whole.iter().all(|word| words::is_letter(word) || word.chars().all(|c| c.is_ascii_digit()))
        && whole.concat() != "va"
        && !EXACT.contains_key(&whole.concat());
    if is_formula {
        return Meaning::Unknown;
    }
    // The two velocities differ only by what would otherwise pass for advice.
    if has(&head, &["velocity"])
        && (has(&whole, &["normalized"]) || whole.windows(2).any(|pair| pair == ["v", "a"] || pair == ["per", "g"]))
    {
        return Meaning::Input(Key::VOverA, Basis::Words);
    }
    EXACT
        .get(&words::of(label).concat())
        .map(|key| Meaning::Input(*key, Basis::Words))
        .or_else(|| by_words(&whole))
        .or_else(|| results::named(&whole).map(Meaning::Result))
        .or_else(|| by_words(&head).filter(|meaning| seems(meaning, &tail)))
        .filter(|meaning| seems(meaning, &symbol))
        .or_else(|| {
            let with_symbol = [whole.clone(), symbol].concat();
            (with_symbol.len() > whole.len())
                .then(|| by_words(&with_symbol).or_else(|| results::named(&with_symbol).map(Meaning::Result)))?
        })
        .unwrap_or(if !whole.is_empty() && terms::CLERICAL.cover(&whole) {
            Meaning::Clerical
        } else {
            Meaning::Unknown
        })
}

/// The input that an unread label comes close to, through a misspelling or a word too many.
pub fn resembles(label: &str) -> Option<Key> {
    let respell = |word: String| {
        let allowed = if word.len() > 6 { 2 } else { usize::from(word.len() > 3) };
        let distance = |known: &&String| strsim::damerau_levenshtein(known, &word);
        let nearest = words::VOCABULARY
            .iter()
            .filter(|known| known.len() > 3 && distance(known) <= allowed)
            .min_by_key(|known| (distance(known), known.as_str()));
        nearest.cloned().unwrap_or(word)
    };
    let (head, tail) = split(label);
    let words: Vec<String> = head.into_iter().chain(tail).map(respell).collect();
    match (words.concat().as_str(), by_words(&words)) {
        ("i", _) => Some(Key::Slope),
        (_, Some(Meaning::Input(key, _))) => Some(key),
        (compact, _) if compact.starts_with("surch") => Some(Key::Surcharge),
        _ if terms::GROUNDWATER.any_in(&words) => Some(Key::WaterHeight),
        _ if has(&words, &["water"]) && terms::WATER_LEVEL.any_in(&words) => Some(Key::WaterHeight),
        _ if names_another_thing(&words) => None,
        // The wall's friction holds the words of the soil's too.
        _ if has(&words, &["friction"]) && has(&words, &["wall"]) => Some(Key::Delta),
        _ => by_pattern(&words, |(complete, _)| complete).filter(|key| key.is_number()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn key(label: &str) -> Option<Key> {
        match meaning(label, None) {
            Meaning::Input(key, _) => Some(key),
            _ => None,
        }
    }

    #[test]
    fn every_input_is_known_by_its_key_and_its_label() {
        for &input in Key::ALL {
            assert_eq!(key(input.name()), Some(input));
            assert_eq!(key(input.input().label), Some(input));
        }
    }

    #[test]
    fn the_words_of_engineers_are_read() {
        let labels = [
            (
                Key::Phi,
                "Angle of shearing resistance; Angle of repose (deg); Ø; φ'; Friction Angle (from the soils report); FRICTION ANGLE see boring B-2; Backfill friction angle, φ",
            ),
            (
                Key::Delta,
                "Angle of friction between wall and soil; Friction angle (wall); Soil-wall interface friction δ",
            ),
            (
                Key::Slope,
                "Surcharge angle; Slope of backfill δ; Backfill inclination i; Angle of Slope at Top of Wall from horizontal",
            ),
            (
                Key::Batter,
                "Back of wall angle (batter) from vertical; Inclination of back face from vertical; Rear batter",
            ),
            (Key::Gamma, "Density of soil q; Unit wt. of back fill kN/m3; Bulk density"),
            (Key::Height, "Height of retaining wall in m; Wall height (from base to top); Retained height, H"),
            (
                Key::Kh,
                "K_h; kₕ; Seismic coefficient (kh); EQ kh* Typ. use 1/2 of max horiz acceleration for batter pile walls",
            ),
            (Key::VOverA, "Design peak velocity, Normalized by A (FHWA value:); Peak velocity (V/A)"),
            (Key::Pgv, "Design peak velocity for Site"),
            (Key::Surcharge, "Live load surcharge; Equivalent height of surcharge; Height (surcharge)"),
        ];
        for (input, list) in labels {
            list.split("; ").for_each(|label| assert_eq!(key(label), Some(input), "{label}"));
        }
    }

    #[test]
    fn other_things_never_give_a_backfill_value() {
        let labels = "Unit weight of RCC; Unit weight (water); Unit weight, γw; Friction angle of foundation soil; Friction angle (base); Friction between concrete and soil; \
            Height of water; Height of passive soil; Front batter; Slope of wall; Coefficient of wall friction; tan φ; φ/2; Horizontal earth pressure coefficient Kh; Slope ratio";
        for label in labels.split("; ") {
            assert!(!key(label).is_some_and(|key| Group::MAIN.contains(&key.input().group)), "{label}");
        }
    }

    #[test]
    fn a_misspelt_label_finds_its_input() {
        assert_eq!(resembles("Wall heigth"), Some(Key::Height));
        assert_eq!(resembles("Wall fricton"), Some(Key::Delta));
        assert_eq!(resembles("Length of run"), None);
    }
}
