//! Says each thing once, with its count, however many rows or cases it is true of.

use std::collections::HashMap;

use super::Message;

const MOST_PLACES: usize = 4;

/// A text without its quotations, numbers and cells, which differ from row to row.
fn gist(text: &str) -> String {
    let unquoted = text.split('"').step_by(2).flat_map(str::split_whitespace);
    unquoted
        .filter(|word| !word.contains(|c: char| c.is_ascii_digit()) || word.starts_with(char::is_lowercase))
        .collect()
}

/// The first message of each kind, with the places of the others.
pub fn once_each(messages: Vec<Message>) -> Vec<Message> {
    let mut kinds: HashMap<(&str, String), usize> = HashMap::new();
    let mut groups: Vec<(Message, Vec<Option<String>>)> = Vec::new();
    for message in super::Refusal::from(messages).messages {
        let index = *kinds.entry((message.code, gist(&message.text))).or_insert(groups.len());
        match groups.get_mut(index) {
            Some((_, others)) => others.push(message.place),
            None => groups.push((message, Vec::new())),
        }
    }
    groups.into_iter().map(|(first, others)| counted(first, &others)).collect()
}

fn counted(mut first: Message, others: &[Option<String>]) -> Message {
    let places: Vec<&str> = others.iter().flatten().take(MOST_PLACES).map(String::as_str).collect();
    let rest = if others.len() > places.len() { "; …" } else { "." };
    match (others.len(), places.is_empty()) {
        (0, _) => {}
        (count, true) => first.text += &format!(" Likewise {count} more."),
        (count, false) => first.text += &format!(" Likewise {count} more: {}{rest}", places.join("; ")),
    }
    first
}
