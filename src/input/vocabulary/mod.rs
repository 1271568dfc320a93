//! What a label names. A label matches an input only if every word of it is accounted for.

pub mod results;
pub mod terms;
pub mod topics;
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
    /// A result whose label does not say whether it is the static one or the seismic one.
    EitherResult(&'static str, &'static str),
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

/// A pattern of the catalogue, with its place there and its input.
type Pattern = (usize, Key, &'static str);

/// The patterns under each word that meets their first requirement, so that a label is tried against few of them.
static PATTERNS: LazyLock<HashMap<&str, Vec<Pattern>>> = LazyLock::new(|| {
    // A report's pressures have the names of results: see `report_pressure`.
    let keys = Key::ALL.iter().filter(|key| key.input().group != Group::Report);
    let patterns = keys.flat_map(|key| key.input().words.iter().map(move |pattern| (*key, *pattern)));
    let mut index = HashMap::<&str, Vec<Pattern>>::new();
    for (rank, (key, pattern)) in patterns.enumerate() {
        for word in pattern.split([' ', '|']).next().unwrap_or_default().split('/') {
            index.entry(word).or_default().push((rank, key, pattern));
        }
    }
    index
});

pub fn has(words: &[String], any: &[&str]) -> bool {
    words.iter().any(|word| any.contains(&word.as_str()))
}

pub fn names_another_thing(words: &[String]) -> bool {
    terms::OTHER_THINGS.any_in(words)
}

/// A label's first piece may be a symbol that looks like a unit.
fn without_unit(index: usize, piece: &str) -> &str {
    match notes::ending_unit(piece) {
        Some((before, ..)) if index > 0 || !before.is_empty() => before,
        _ => piece,
    }
}

/// The words of a label before any advice, and those after. Units are left out of both.
fn split(label: &str) -> (Vec<String>, Vec<String>) {
    let label = label.replace(" - ", ";").replace(" – ", ";").replace(['*', '—'], ";").replace(": ", ";");
    let mut pieces = notes::pieces(&label).enumerate().map(|(index, piece)| words::of(without_unit(index, piece)));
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
    // The friction of the soil behind the wall is the soil's own.
    let complete = complete && !(key == Key::Delta && has(words, &["behind"]));
    // A friction between two things is no soil's own.
    let complete = complete && !(key == Key::FoundationPhi && has(words, &["between"]));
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
    let patterns = words.iter().filter_map(|word| PATTERNS.get(word.as_str())).flatten();
    let matches = patterns.filter(|(_, key, pattern)| accept(fit(words, *key, pattern)));
    matches.min_by_key(|(rank, _, pattern)| (needs_symbol(pattern), *rank)).map(|(_, key, _)| *key)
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
    let of_wall = terms::FACE.any_in(words) || (terms::WALL_SIDE.any_in(words) && !has(words, &["soil"]));
    let of_wall = of_wall && !terms::NOT_A_FACE.any_in(words);
    if of_wall && has(words, &["horizontal"]) && terms::LEANING.any_in(words) {
        return Some(Meaning::FaceFromHorizontal);
    }
    by_pattern(words, |(_, exact)| exact).and_then(|key| input(key, Basis::Words))
}

/// Whether what follows a label, or a symbol beside it, makes it something other than the input it seemed.
fn contradicts(key: Key, head: &[String], tail: &[String]) -> bool {
    if key.input().group == Group::Section {
        let from_above = key == Key::KeyDepth && (terms::UPPER_END.any_in(tail) || has(tail, &["ground", "grade"]));
        return terms::ACTING.any_in(tail) || terms::CRITERIA.any_in(tail) || from_above;
    }
    if key == Key::Height && is_where_something_acts(head, tail) {
        return true;
    }
    if !matches!(key.input().group, Group::Geometry | Group::Soil | Group::Site) {
        return false;
    }
    let measured_from =
        key == Key::Height && terms::MEASURED_FROM.any_in(tail) && !has(tail, &["water", "passive", "toe", "stem"]);
    let rivals: &[&str] = match key {
        Key::Phi | Key::Gamma => &["wall", "interface"],
        Key::Height => &["surcharge", "slope"],
        Key::Slope => &["vertical"],
        Key::Batter => &["horizontal"],
        _ => &[],
    };
    let says_whose = has(head, &["soil", "wall"]);
    let is_own = |word: &str| words::is_symbol_of(key, word) || terms::SHARED_SYMBOLS.include(word);
    let foreign_symbol = !says_whose && matches!(tail, [word] if words::is_subscripted(word) && !is_own(word));
    (names_another_thing(tail) && !measured_from) || (has(tail, rivals) && !has(head, &["soil"])) || foreign_symbol
}

/// "Height (of the thrust)", or "Height from the base" with no word of what reaches there.
fn is_where_something_acts(head: &[String], tail: &[String]) -> bool {
    let open_ended = terms::MEASURED_FROM.any_in(tail) && has(tail, &["base", "bottom", "toe", "heel", "footing"]);
    !terms::OF_THE_WALL.any_in(head) && (terms::ACTING.any_in(tail) || (open_ended && !terms::UPPER_END.any_in(tail)))
}

/// Whether a label is the catalogue's own key or label, to the letter, with at most a symbol and a unit beside it.
pub fn is_own_name(key: Key, label: &str) -> bool {
    let letters =
        |text: &str| text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect::<String>();
    let pieces = notes::pieces(label).enumerate().filter(|(index, piece)| *index == 0 || !words::is_symbol(piece));
    let bare: String = pieces.map(|(index, piece)| letters(without_unit(index, piece))).collect();
    [key.name(), key.input().label].map(letters).iter().any(|name| *name == bare || *name == letters(label))
}

/// Whether a label is the input's key as it is typed, with at most a note in brackets. "Top load" is not `top_load`.
pub fn is_key(key: Key, label: &str) -> bool {
    let is = |name: &str| name == key.name() || (name.contains('_') && name.eq_ignore_ascii_case(key.name()));
    notes::pieces(label).next().is_some_and(|name| is(without_unit(0, name)))
}

/// The pressure of a soils report that a label would name, on a sheet that does not work it out from φ.
pub fn report_pressure(label: &str, in_unit_weight: bool) -> Option<Key> {
    let (head, tail) = split(label);
    let grows_with_depth = terms::FLUID.any_in(&head) || terms::FLUID.any_in(&tail) || in_unit_weight;
    // "EFP (seismic)" is not the static one, though "EFP (from the soils report)" is.
    let telling = tail.into_iter().filter(|word| terms::KINDS_OF_PRESSURE.include(word));
    let words: Vec<String> = head.into_iter().chain(telling).collect();
    let is_named = |key: &Key| key.input().words.iter().any(|pattern| fit(&words, *key, pattern).1);
    Key::in_group(Group::Report).find(is_named).filter(|_| grows_with_depth)
}

/// The symbol that a label is, if it has no words.
pub fn bare_symbol(label: &str) -> Option<String> {
    let (mut head, tail) = split(label);
    (head.len() == 1 && tail.is_empty() && (words::is_letter(&head[0]) || words::is_subscripted(&head[0])))
        .then(|| head.remove(0))
}

/// Whether a height's own words, before any advice, say that it is the wall's or the retained soil's.
pub fn is_of_the_wall(label: &str) -> bool {
    let (head, tail) = split(label);
    let from_end_to_end =
        terms::UPPER_END.any_in(&tail) || matches!(&tail[..], [word] if terms::OF_THE_WALL.include(word));
    (terms::OF_THE_WALL.any_in(&head) || (from_end_to_end && terms::OF_THE_WALL.any_in(&tail)))
        && !terms::ACTING.any_in(&tail)
}

/// Whether a remark beside a value gives it to something else.
pub fn is_disowned(key: Key, remark: &[String]) -> bool {
    (names_another_thing(remark) || key == Key::Height) && contradicts(key, &[], remark)
}

/// `symbol` is the text of a symbol cell beside the label, if there is one.
pub fn meaning(label: &str, symbol: Option<&str>) -> Meaning {
    let (head, tail) = split(label);
    let whole = [head.clone(), tail.clone()].concat();
    let symbol = symbol.map(words::of).unwrap_or_default();
    let seems = |meaning: &Meaning, tail: &[String]| !matches!(meaning, Meaning::Input(key, _) if contradicts(*key, &head, tail));
    if let Some(key) = results::by_key(label) {
        return Meaning::Result(key);
    }
    // Among coded dimensions HT is as likely the toe's as the wall's.
    if notes::pieces(label).next() == Some("HT") {
        return Meaning::Input(Key::Height, Basis::Latin);
    }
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
        .or_else(|| results::described(&whole))
        .unwrap_or(if !whole.is_empty() && terms::CLERICAL.cover(&whole) {
            Meaning::Clerical
        } else {
            Meaning::Unknown
        })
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
    fn every_pattern_starts_with_a_word_that_it_requires() {
        assert_eq!(PATTERNS.get(""), None);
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
                "Surcharge angle; Slope of backfill δ; Backfill inclination i; Slope behind the wall; Angle of Slope at Top of Wall from horizontal",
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
    fn a_section_is_read_by_its_usual_names() {
        let labels = [
            (Key::BaseWidth, "Footing width; Width of base slab; Overall foundation width, B"),
            (Key::BaseThickness, "Footing thickness; Thickness of the base; Base slab thk."),
            (Key::TopWidth, "Stem thickness at top; Width of wall at top; Crest width"),
            (Key::StemBase, "Stem thickness at base; Thickness of stem at bottom; Stem width (bottom)"),
            (Key::Toe, "Toe projection; Width of toe slab"),
            (Key::BaseMu, "Coefficient of friction; Friction coeff. between concrete and soil, μ; Sliding coefficient"),
            (Key::KeyDepth, "Shear key depth; Depth of key below footing"),
            (Key::KeyWidth, "Width of shear key; Key thickness"),
            (Key::KeyX, "Distance from toe to centre of key; Shear key centerline from toe"),
            (Key::ToeSoil, "Soil cover over toe; Height of soil over toe"),
            (Key::Freeboard, "Freeboard; Wall height above backfill"),
            (Key::TopLoad, "Barrier weight; Dead load on top of stem"),
            (Key::TopShear, "Lateral load at top of wall"),
            (Key::WaterFront, "Height of water in front of wall"),
            (Key::FoundationPhi, "Friction angle of foundation soil; Subgrade friction angle; Foundation soil φ"),
            (Key::FoundationCohesion, "Cohesion of foundation soil; Undrained shear strength of subgrade"),
            (Key::FoundationGamma, "Unit weight of foundation soil"),
            (Key::FsBearing, "Required factor of safety against bearing"),
            (Key::Cohesion, "Cohesion, cu"),
            (Key::GammaWall, "Unit weight of reinforced concrete; Density of masonry"),
            (Key::QAllow, "Safe bearing capacity of soil; SBC; Allowable soil pressure"),
            (Key::Delta, "Angle of internal friction of soil on wall; Friction of the fill against the wall"),
            (Key::Phi, "Friction angle of the soil behind the wall"),
            (Key::Batter, "Inclination of earth face with the vertical"),
        ];
        for (input, list) in labels {
            list.split("; ").for_each(|label| assert_eq!(key(label), Some(input), "{label}"));
        }
        for label in ["Friction angle between foundation and soil", "Key depth (from top of footing)", "Toe to key"] {
            assert_eq!(key(label), None, "{label}");
        }
        for label in ["Inclination of earth face with the horizontal", "Angle of the stem's soil side to horizontal"] {
            assert_eq!(meaning(label, None), Meaning::FaceFromHorizontal, "{label}");
        }
        for label in ["Height above the base", "Height (resultant)", "Footing width (minimum)", "Toe (lever arm)"] {
            assert_eq!(key(label), None, "{label}");
        }
    }
}
