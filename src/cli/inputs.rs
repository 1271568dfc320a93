//! `seiswall inputs`

use std::fmt::Write;

use clap::Args;

use super::{Outcome, Status, print};
use crate::calc::Units;
use crate::case::{Group, Key};

#[derive(Args)]
#[command(after_help = "Examples:\n  seiswall inputs\n  seiswall inputs batter kv")]
pub struct Arguments {
    /// Explain these alone
    #[arg(value_name = "KEY")]
    keys: Vec<String>,
    /// Print a Markdown reference page
    #[arg(long)]
    markdown: bool,
}

fn allowed(key: Key) -> String {
    let [si, us] = [Units::Si, Units::Us].map(|units| key.allowed(units));
    if si == us { si } else { format!("{si} ({us})") }
}

fn meaning(key: Key) -> String {
    let input = key.input();
    let symbol = if input.symbol.is_empty() { String::new() } else { format!(", {}", input.symbol) };
    format!("{}{symbol}{} {}", input.label, if input.label.ends_with('.') { "" } else { "." }, input.help)
        .trim_end()
        .to_owned()
}

pub fn run(arguments: &Arguments) -> Outcome {
    let wanted = arguments
        .keys
        .iter()
        .map(|name| Key::named(name).ok_or_else(|| crate::input::unknown_key(name, [])))
        .collect::<Result<Vec<_>, _>>()?;
    let mut text = match arguments.markdown {
        true => {
            "# Inputs\n\nWritten from the catalogue by `seiswall inputs --markdown`. Keys ignore case.\n".to_owned()
        }
        false => "Give each as KEY=VALUE, or in a workbook beside its key or its label. A value may carry its unit.\n"
            .to_owned(),
    };
    for group in [Group::Title].into_iter().chain(Group::MAIN).chain(Group::OPTIONAL) {
        for (position, key) in Key::in_group(group).filter(|key| wanted.is_empty() || wanted.contains(key)).enumerate()
        {
            let _ = match (position, arguments.markdown) {
                (0, true) => {
                    writeln!(text, "\n## {}\n\n| Key | Meaning | Values | If blank |\n|---|---|---|---|", group.title())
                }
                (0, false) => writeln!(text, "\n{}", group.title()),
                _ => Ok(()),
            };
            let _ = match (arguments.markdown, key.is_engineering()) {
                (true, _) => writeln!(
                    text,
                    "| `{}` | {} | {} | {} |",
                    key.name(),
                    meaning(key).replace('_', "\\_"),
                    allowed(key),
                    key.when_blank()
                ),
                (false, true) => writeln!(
                    text,
                    "  {:<23} {}\n  {:<23} {}; if blank: {}",
                    key.name(),
                    meaning(key),
                    "",
                    allowed(key),
                    key.when_blank()
                ),
                (false, false) => writeln!(text, "  {:<23} {}", key.name(), meaning(key)),
            };
        }
    }
    print(&text);
    Ok(Status::Done)
}
