//! Messages as a sealed package words them: for its checker, who does not use the program.

use crate::calc::Message;
use crate::case::Key;

/// Keys that are neither English nor symbols, though they have no underscore.
const CODE_WORDS: [Key; 8] = [Key::Phi, Key::Delta, Key::Gamma, Key::Pga, Key::Pgv, Key::Sds, Key::Vs, Key::Vp];
/// After these a name takes no article.
const DETERMINERS: [&str; 6] = ["the", "a", "an", "no", "least", "its"];

/// Without any hint on using the program, and with inputs under their names.
pub fn message(message: &Message) -> Message {
    let hint = message.hint.as_deref().filter(|_| message.is_advice).map(without_keys);
    Message { text: without_keys(&message.text), hint, ..message.clone() }
}

/// What is between quotation marks is the user's, and stays.
pub fn without_keys(text: &str) -> String {
    let mut worded = String::new();
    for (index, part) in text.split('"').enumerate() {
        if index > 0 {
            worded.push('"');
        }
        if index % 2 == 1 {
            worded += part;
            continue;
        }
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '!';
        for piece in part.split_inclusive(|c| !is_in_word(c)) {
            let word = piece.trim_end_matches(|c| !is_in_word(c));
            let key =
                Key::named(word).filter(|key| key.name() == word && (word.contains('_') || CODE_WORDS.contains(key)));
            worded += &key.map_or_else(|| word.to_owned(), |key| name_after(&worded, key));
            worded += &piece[word.len()..];
        }
    }
    worded
}

fn name_after(before: &str, key: Key) -> String {
    let (label, before) = (key.input().label, before.trim_end());
    let last_word = before.rsplit(' ').next().unwrap_or_default().to_lowercase();
    let article = match before.chars().last() {
        None | Some('.') => "The ",
        _ if DETERMINERS.contains(&last_word.as_str()) => "",
        _ => "the ",
    };
    let (initial, rest) = label.split_at(label.ceil_char_boundary(1));
    format!("{article}{}{rest}", initial.to_lowercase())
}

#[cfg(test)]
mod tests {
    #[test]
    fn keys_become_names_and_the_users_words_stay() {
        for (text, worded) in [
            ("pga is not used.", "The peak ground acceleration is not used."),
            ("The least base_width is 3 m.", "The least base width is 3 m."),
            (
                "Read: phi from \"phi top_width\" (top_width!B2).",
                "Read: the soil friction angle from \"phi top_width\" (top_width!B2).",
            ),
        ] {
            assert_eq!(super::without_keys(text), worded);
        }
    }
}
