//! Runs of text. Symbols in our own labels and prose are set as symbols; users' text is never parsed.

use serde::Serialize;

use super::fonts;
use crate::output::notation::split_symbol;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Span {
    Text(String),
    Symbol { base: String, sub: String },
    Strong { strong: Vec<Span> },
    Link { to: String, text: String },
}

/// The keys that messages use as words, and their symbols.
const IN_PROSE: &[(&str, &str)] = &[
    ("kh", "k_h"),
    ("kv", "k_v"),
    ("ky", "k_y"),
    ("Ka", "K_A"),
    ("Kae", "K_AE"),
    ("Kp", "K_P"),
    ("Kpe", "K_PE"),
    ("Pae", "P_AE"),
    ("Pa", "P_A"),
    ("Ppe", "P_PE"),
    ("kh_limit", "k_h,lim"),
    ("δ_pl", "δ_pl"),
];

pub fn verbatim(text: &str) -> Vec<Span> {
    vec![Span::Text(text.to_owned())]
}

pub fn strong(strong: Vec<Span>) -> Vec<Span> {
    vec![Span::Strong { strong }]
}

pub fn symbol(symbol: &str) -> Span {
    let (base, sub) = split_symbol(symbol);
    Span::Symbol { base: base.to_owned(), sub: sub.to_owned() }
}

/// How many lines the text may take in a column. It errs on the side of more.
pub fn lines(spans: &[Span], font_size: f64, width: f64) -> usize {
    fn ems(spans: &[Span]) -> f64 {
        let of_text = |text: &str| text.chars().map(fonts::advance).sum::<f64>();
        let of_span = |span: &Span| match span {
            Span::Text(text) | Span::Link { text, .. } => of_text(text),
            Span::Symbol { base, sub } => of_text(base) + 0.72 * of_text(sub),
            Span::Strong { strong } => 1.15 * ems(strong),
        };
        spans.iter().map(of_span).sum()
    }
    let share = 1.01 * ems(spans) * font_size / width;
    if share <= 1.0 { 1 } else { (1.2 * share).ceil() as usize }
}

/// Users' text for a column of so many points. A word that is too long for it is cut into even pieces.
pub fn within(text: &str, font_size: f64, width: f64) -> Vec<Span> {
    let cut = |word: &str| {
        let needs = 1.03 * font_size * word.chars().map(fonts::advance).sum::<f64>();
        let (letters, pieces): (Vec<char>, f64) = (word.chars().collect(), (needs / width).ceil().max(1.0));
        let each = letters.len().div_ceil(pieces as usize).max(1);
        letters.chunks(each).map(String::from_iter).collect::<Vec<_>>().join("\n")
    };
    verbatim(&text.split(' ').map(cut).collect::<Vec<_>>().join(" "))
}

/// Our own label, in which `K_AE` and lone Greek letters are symbols.
pub fn of_label(text: &str) -> Vec<Span> {
    with_symbols(text, |word, next| {
        let (base, sub) = split_symbol(word);
        let is_letter = base.chars().count() == 1 && base.starts_with(char::is_alphabetic);
        let is_symbol = (!sub.is_empty() && base.chars().count() <= 2)
            || base.starts_with('Σ')
            || (is_letter
                && (!base.is_ascii()
                    || next.starts_with(" =")
                    || next.starts_with("\n(")
                    || ["H", "R", "V", "W", "M", "B", "L"].contains(&base)));
        if is_symbol { Some(word) } else { in_prose(word, next) }
    })
}

/// Our own sentences. Keys such as `h_ae` stay as they are typed.
pub fn of_prose(text: &str) -> Vec<Span> {
    with_symbols(text, in_prose)
}

/// A key before an equals sign is something to type, and stays a word.
fn in_prose<'a>(word: &'a str, next: &str) -> Option<&'a str> {
    IN_PROSE
        .iter()
        .find(|(key, symbol)| (*key == word && !next.starts_with('=')) || *symbol == word)
        .map(|(_, symbol)| *symbol)
}

/// Prose whose first sentence is its heading.
pub fn with_lead(text: &str) -> Vec<Span> {
    match text.split_once(". ") {
        Some((lead, rest)) => [strong(of_prose(&format!("{lead}."))), of_prose(&format!(" {rest}"))].concat(),
        None => strong(of_prose(text)),
    }
}

fn with_symbols(text: &str, symbol_for: impl for<'a> Fn(&'a str, &str) -> Option<&'a str>) -> Vec<Span> {
    let (mut spans, mut plain, mut rest) = (Vec::new(), String::new(), text);
    while let Some(first) = rest.chars().next() {
        // A comma belongs to a word only inside a subscript.
        let in_word = |at: usize, c: char| {
            c.is_alphabetic()
                || c.is_ascii_digit()
                || c == '_'
                || (c == ',' && rest[..at].contains('_') && rest[at + 1..].starts_with(char::is_alphanumeric))
        };
        let end = rest
            .char_indices()
            .find(|(at, c)| !in_word(*at, *c))
            .map_or(rest.len(), |(at, _)| at)
            .max(first.len_utf8());
        let (word, next) = rest.split_at(end);
        match symbol_for(word, next) {
            Some(found) => {
                spans.extend((!plain.is_empty()).then(|| Span::Text(std::mem::take(&mut plain))));
                spans.push(symbol(found));
            }
            None => plain.push_str(word),
        }
        rest = next;
    }
    spans.extend((!plain.is_empty()).then_some(Span::Text(plain)));
    spans
}
