//! A label as a list of plain words, whatever its case, spacing, subscripts and abbreviations.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use super::terms::{JOINED, SAME};
use crate::calc::unit_names::folded;
use crate::case::Key;

const GREEK: &[(char, &str)] = &[
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('ɣ', "gamma"),
    ('δ', "delta"),
    ('∆', "delta"),
    ('θ', "theta"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('ρ', "rho"),
    ('φ', "phi"),
    ('ø', "phi"),
    ('∅', "phi"),
    ('ɸ', "phi"),
    ('ф', "phi"),
    ('ψ', "psi"),
    ('ω', "omega"),
];

pub fn of(label: &str) -> Vec<String> {
    let mut spelt = String::new();
    let mut since_gap = 0;
    let unprimed: String = label.chars().take(400).filter(|c| !matches!(c, '\'' | '′' | '’')).collect();
    for c in folded(unprimed).chars() {
        match GREEK.iter().find(|(letter, _)| *letter == c) {
            Some((_, name)) => spelt.push_str(name),
            // K_h is one word; base_width is two.
            None if c == '_' && since_gap == 1 => continue,
            None => spelt.push(if c.is_alphanumeric() { c } else { ' ' }),
        }
        since_gap = if spelt.ends_with(' ') { 0 } else { since_gap + 1 };
    }
    let mut words: Vec<String> = Vec::new();
    for word in spelt.split_whitespace() {
        match words.last_mut() {
            Some(last) if JOINED.contains(&(last, word)) => last.push_str(word),
            _ => words.push(word.to_owned()),
        }
    }
    words.into_iter().map(|word| STANDS_FOR.get(word.as_str()).map_or(word, |first| (*first).to_owned())).collect()
}

static STANDS_FOR: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    SAME.iter()
        .filter_map(|line| line.split_once(' '))
        .flat_map(|(first, rest)| rest.split(' ').map(move |word| (word, first)))
        .collect()
});

static SYMBOLS: LazyLock<HashSet<&str>> =
    LazyLock::new(|| Key::ALL.iter().flat_map(|key| key.input().symbols.split_whitespace()).collect());

/// Every word that the catalogue uses.
pub static VOCABULARY: LazyLock<HashSet<String>> = LazyLock::new(|| {
    let texts =
        Key::ALL.iter().flat_map(|key| key.input().words.iter().copied().chain([key.input().label, key.name()]));
    texts.flat_map(of).collect()
});

pub fn is_known(text: &str) -> bool {
    of(text).iter().all(|word| VOCABULARY.contains(word))
}

/// A letter, Latin or Greek, with no subscript.
pub fn is_letter(word: &str) -> bool {
    (word.len() == 1 && word.starts_with(|c: char| c.is_ascii_alphabetic()))
        || GREEK.iter().any(|(_, name)| *name == word)
}

pub fn is_symbol_of(key: Key, word: &str) -> bool {
    key.input().symbols.split(' ').any(|symbol| symbol == word)
}

/// A letter with a subscript, such as γw or Hw, or one that the catalogue lists, such as Ah.
pub fn is_subscripted(word: &str) -> bool {
    let greek = GREEK
        .iter()
        .any(|(_, name)| word.strip_prefix(name).is_some_and(|subscript| (1..=4).contains(&subscript.len())));
    let numbered = word.len() == 2
        && word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.ends_with(|c: char| c.is_ascii_digit());
    !is_letter(word) && ((greek && !VOCABULARY.contains(word)) || numbered || SYMBOLS.contains(word))
}

/// Whether a whole cell is a symbol, with or without an equals sign. "TBD" and "n/a" are not.
pub fn is_symbol(text: &str) -> bool {
    let bare = text.trim_matches(|c: char| " =:()".contains(c));
    bare.eq_ignore_ascii_case("v/a")
        || (bare.len() <= 16
            && !bare.contains(['/', '?', '%'])
            && matches!(of(bare).as_slice(), [word] if is_letter(word) || is_subscripted(word) || bare.chars().nth(1) == Some('_')))
}
