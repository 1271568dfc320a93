//! Messages for the page, without the advice that is meant for a command line.

use serde_json::{Value as Json, json};

use crate::calc::{Level, Message, Refusal, once_each};
use crate::case::{Key, Origin};
use crate::output::json::present;

/// Past this many, what is true of many cases is said once.
const SCREENFUL: usize = 20;
const MOST: usize = 200;
/// A sentence with one of these tells what to type in a terminal.
const OF_A_TERMINAL: [&str; 7] = ["seiswall check", "=VALUE", "=@", "=none", " --", "seiswall new", "seiswall inputs"];

/// The sentences of a hint that are of use on the page.
pub fn advice(hint: &str) -> String {
    let sentences = hint.lines().flat_map(|line| line.split_inclusive(". "));
    let of_use = sentences.filter(|sentence| !OF_A_TERMINAL.iter().any(|mark| format!(" {sentence}").contains(mark)));
    let advice = of_use.map(str::trim).collect::<Vec<_>>().join(" ");
    // What was left out is the first of the alternatives.
    if advice.starts_with("Or ") && !hint.starts_with("Or ") { format!("Give its value. {advice}") } else { advice }
}

pub fn paragraph(message: &Message) -> String {
    format!("{} {}", message.text, message.hint.as_deref().map(advice).unwrap_or_default()).trim_end().to_owned()
}

/// The input that would mend it.
pub fn input_of(message: &Message) -> Option<Key> {
    match message.code {
        "units-missing" => Some(Key::Units),
        "no-wall" => Some(Key::Phi),
        _ => message.input.and_then(Key::named),
    }
}

pub fn message(message: &Message) -> Json {
    let typed = Origin::CommandLine.to_string();
    present(json!({
        "level": message.level.key(),
        "code": message.code,
        "text": message.text,
        "hint": message.hint.as_deref().map(advice).filter(|hint| !hint.is_empty()),
        "place": message.place.as_ref().filter(|place| !place.ends_with(&typed)),
        "input": input_of(message).map(Key::name),
    }))
}

pub fn messages<'a>(messages: impl IntoIterator<Item = &'a Message>) -> Vec<Json> {
    let mut messages: Vec<Message> = messages.into_iter().filter(|each| each.code != "start-from").cloned().collect();
    messages = Refusal::from(messages).messages;
    if messages.len() > SCREENFUL {
        messages = once_each(messages);
    }
    messages.sort_by_key(|message| std::cmp::Reverse(message.level));
    if messages.len() > MOST {
        let more = messages.split_off(MOST).len();
        messages.push(Message::new(Level::Note, "more-messages", format!("{more} more messages are not shown.")));
    }
    messages.iter().map(message).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn advice_for_a_terminal_is_left_out() {
        let hint =
            "Add phi=VALUE (5 to 60°), or point at its cell with phi=@CELL. Or give a soils report's efp_static.";
        assert_eq!(super::advice(hint), "Give its value. Or give a soils report's efp_static.");
        assert_eq!(super::advice("--case NAME shows one."), "");
        assert_eq!(super::advice("Half of φ is usual. Check it."), "Half of φ is usual. Check it.");
    }
}
