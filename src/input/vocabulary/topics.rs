//! What a label that was not read is about. This only raises questions: it never gives a value.

use super::terms::{self, Terms};
use super::{Meaning, by_pattern, by_words, has, names_another_thing, split, words};
use crate::case::Key;

/// A label's words, each misspelt one replaced by the catalogue's nearest.
pub fn respelt(label: &str) -> Vec<String> {
    let (head, tail) = split(label);
    head.into_iter().chain(tail).map(respell).collect()
}

fn respell(word: String) -> String {
    // "Wedge" and "lever" are no misspellings.
    if word.len() <= 3 || words::VOCABULARY.contains(&word) || is_working(std::slice::from_ref(&word)) {
        return word;
    }
    let allowed = if word.len() > 6 { 2 } else { 1 };
    let alike = |known: &&String| {
        known.len() > 3 && known.as_bytes()[0] == word.as_bytes()[0] && known.len().abs_diff(word.len()) <= allowed
    };
    let near = words::VOCABULARY.iter().filter(alike).map(|known| (strsim::damerau_levenshtein(known, &word), known));
    near.filter(|(slips, _)| *slips <= allowed).min().map_or(word.clone(), |(_, known)| known.clone())
}

/// Whether the words speak of a result, or of something that no input is.
pub fn is_working(words: &[String]) -> bool {
    terms::WORKING.any_in(words) || terms::ACTING.any_in(words)
}

/// The input that words come close to, through a misspelling, a word too many or other words for it.
pub fn nearest(words: &[String]) -> Option<Key> {
    match (words.concat().as_str(), by_words(words)) {
        ("i", _) => Some(Key::Slope),
        // A number beside "Traffic" is a surcharge, and no choice from a table.
        (_, Some(Meaning::Input(key, _))) if !matches!(key, Key::Traffic | Key::Design) => Some(key),
        _ => topic(words).or_else(|| {
            let is_plain = !names_another_thing(words) && !is_working(words);
            by_pattern(words, |(complete, _)| complete).filter(|key| key.is_number() && is_plain)
        }),
    }
}

/// The chief input that words speak of.
pub fn topic(words: &[String]) -> Option<Key> {
    let any = |terms: Terms| terms.any_in(words);
    let is_angle = any(terms::RISE);
    if any(terms::GROUNDWATER) || (has(words, &["water"]) && any(terms::WATER_LEVEL)) {
        return Some(Key::WaterHeight);
    }
    if any(terms::SURCHARGE) {
        return Some(if is_angle && !has(words, &["load"]) { Key::Slope } else { Key::Surcharge });
    }
    if any(terms::UNDER_THE_WALL) {
        return None;
    }
    if any(terms::FRICTION) {
        return Some(if any(terms::INTERFACE) && !has(words, &["behind"]) { Key::Delta } else { Key::Phi });
    }
    let leans = any(terms::FACE) || (any(terms::WALL_SIDE) && !any(terms::GROUND));
    if any(terms::RAKE) || (is_angle && leans) {
        return Some(Key::Batter);
    }
    if names_another_thing(words) && !has(words, &["gradient", "ratio"]) || is_working(words) {
        return None;
    }
    let topics = [
        (Key::Kv, any(terms::SHAKING) && has(words, &["vertical"])),
        (Key::Kh, any(terms::SHAKING) && has(words, &["horizontal"])),
        (Key::Slope, is_angle && any(terms::GROUND)),
        (Key::Gamma, has(words, &["density"]) || (has(words, &["unit"]) && has(words, &["weight"]))),
        (Key::Height, any(terms::TALLNESS) && any(terms::HELD)),
    ];
    topics.into_iter().find(|(_, holds)| *holds).map(|(key, _)| key)
}

/// Whether every word is one that a label of this input might have, so that it can name nothing else.
pub fn names_only(key: Key, words: &[String]) -> bool {
    let (own, terms): (Vec<String>, &[Terms]) = (
        key.input().words.iter().copied().chain([key.input().label]).flat_map(words::of).collect(),
        match key {
            Key::Phi => &[terms::FRICTION],
            Key::Delta => &[terms::FRICTION, terms::INTERFACE],
            Key::Slope => &[terms::RISE, terms::GROUND],
            Key::Batter => &[terms::RAKE],
            Key::Surcharge => &[terms::SURCHARGE],
            Key::WaterHeight => &[terms::GROUNDWATER],
            _ => &[],
        },
    );
    let fits = |word: &String| {
        own.contains(word)
            || terms.iter().chain(&[terms::FILLER, terms::HARMLESS]).any(|terms| terms.include(word))
            || words::is_letter(word)
            || words::is_symbol_of(key, word)
    };
    let says_enough = match key {
        Key::Height => terms::OF_THE_WALL.any_in(words),
        // It may be Ka·q.
        Key::Surcharge => !has(words, &["pressure"]),
        // A depth or a level is measured from somewhere else.
        Key::WaterHeight => has(words, &["height", "above"]) && !terms::WATER_FROM_ABOVE.any_in(words),
        Key::Kh => has(words, &["kh", "horizontal"]),
        Key::Delta => !has(words, &["behind"]),
        Key::Phi => !terms::INTERFACE.any_in(words),
        Key::Slope => terms::GROUND.any_in(words) || words.len() == 1,
        _ => true,
    };
    says_enough && words.iter().all(fits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_misspelt_or_unusual_label_finds_its_input() {
        let labels = [
            ("Wall heigth", Some(Key::Height)),
            ("Wall fricton", Some(Key::Delta)),
            ("Lean of the panels", Some(Key::Batter)),
            ("Rise of the terrain", Some(Key::Slope)),
            ("Length of run", None),
            ("Shearing angle of the founding stratum", None),
            ("Height of the resultant", None),
        ];
        labels.into_iter().for_each(|(label, key)| assert_eq!(nearest(&respelt(label)), key, "{label}"));
    }
}
