//! A firm's letterhead, from `seiswall.toml`. It holds no engineering input.

mod logo;

use std::path::{Path, PathBuf};

pub use logo::Logo;

use super::templates::Templates;
use crate::calc::{Message, Refusal, Units, did_you_mean};
use crate::case::Key;

pub const FILE_NAME: &str = "seiswall.toml";
const KEYS: [&str; 5] = ["firm", "address", "logo", "paper", "colour"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paper {
    A4,
    Letter,
}

#[derive(Clone, Debug)]
pub struct Style {
    pub firm: String,
    pub address: String,
    pub logo: Option<Logo>,
    pub paper: Option<Paper>,
    pub colour: u32,
    pub templates: Templates,
    /// For characters that the bundled fonts lack.
    pub fonts: Vec<PathBuf>,
}

impl Default for Style {
    fn default() -> Self {
        let (firm, address, templates, fonts) = Default::default();
        Self { firm, address, logo: None, paper: None, colour: 0x1b3a57, templates, fonts }
    }
}

impl Style {
    pub fn paper_for(&self, units: Units) -> Paper {
        self.paper.unwrap_or(units.pick(Paper::A4, Paper::Letter))
    }

    /// The settings in this folder or the nearest above it; the defaults if there are none.
    pub fn near(folder: &Path) -> Result<Self, Refusal> {
        let folder = std::path::absolute(if folder.as_os_str().is_empty() { Path::new(".") } else { folder })
            .unwrap_or_else(|_| folder.to_owned());
        let folder = if folder.components().any(|part| part == std::path::Component::ParentDir) {
            folder.canonicalize().unwrap_or(folder)
        } else {
            folder
        };
        folder
            .ancestors()
            .map(|folder| folder.join(FILE_NAME))
            .find(|path| path.is_file())
            .map_or_else(|| Ok(Self::default()), |path| Self::read(&path))
    }

    fn read(path: &Path) -> Result<Self, Refusal> {
        let fault = |problem: String, hint: String, line: Option<usize>| {
            let place =
                line.map_or_else(|| path.display().to_string(), |line| format!("{}, line {line}", path.display()));
            Message::error("bad-settings", problem).at(place).hint(hint)
        };
        let bytes = std::fs::read(path).map_err(|error| {
            fault(format!("The settings cannot be read: {error}."), "Check who may read the file.".to_owned(), None)
        })?;
        let text = crate::input::decode_text(&bytes);
        let line_at = |offset: usize| Some(text[..text.floor_char_boundary(offset)].matches('\n').count() + 1);
        let table: std::collections::BTreeMap<String, toml::Spanned<toml::Value>> =
            toml::from_str(&text).map_err(|error| {
                let hint =
                    "Each line is key = \"value\". Write a Windows path in single quotes, or with forward slashes.";
                fault(
                    format!("The settings are not valid TOML: {}.", error.message().replace('\n', "; ")),
                    hint.to_owned(),
                    error.span().and_then(|span| line_at(span.start)),
                )
            })?;
        let (mut style, mut faults) = (Self::default(), Vec::new());
        for (key, value) in &table {
            if let Err((problem, hint)) = style.set(key, value.get_ref(), path.parent().unwrap_or(Path::new("."))) {
                faults.push(fault(problem, hint, line_at(value.span().start)));
            }
        }
        Refusal::unless_empty(faults).map(|()| style)
    }

    /// The error is a problem and its hint.
    fn set(&mut self, key: &str, value: &toml::Value, folder: &Path) -> Result<(), (String, String)> {
        let lines = value
            .as_array()
            .and_then(|lines| lines.iter().map(toml::Value::as_str).collect::<Option<Vec<_>>>())
            .map(|lines| lines.join("\n"));
        let text = || {
            value
                .as_str()
                .map(str::to_owned)
                .or(lines.clone())
                .ok_or_else(|| (format!("{key} must be text."), "Put it in double quotes.".to_owned()))
        };
        match key {
            "firm" => self.firm = text()?,
            "address" => self.address = text()?.trim().to_owned(),
            "logo" => self.logo = Some(Logo::read(&folder.join(text()?.replace('\\', "/")))?),
            "paper" => {
                self.paper = Some(match text()?.to_lowercase().as_str() {
                    "a4" => Paper::A4,
                    "letter" | "us-letter" => Paper::Letter,
                    other => {
                        return Err((
                            format!("paper cannot be \"{other}\"."),
                            "Write \"a4\" or \"letter\".".to_owned(),
                        ));
                    }
                });
            }
            "colour" | "color" => {
                let written = text()?;
                let digits = Some(written.trim_start_matches('#'))
                    .filter(|digits| digits.len() == 6 && digits.chars().all(|c| c.is_ascii_hexdigit()));
                let colour = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
                self.colour = colour.ok_or_else(|| {
                    (
                        format!("colour cannot be \"{written}\"."),
                        "Write six hexadecimal digits, such as \"#1b3a57\".".to_owned(),
                    )
                })?;
            }
            _ if Key::named(key).is_some() => {
                return Err((
                    format!("{key} is an input, and the settings hold none."),
                    "Put it in the workbook, where a checker will see it.".to_owned(),
                ));
            }
            _ => {
                return Err((
                    format!("There is no setting \"{key}\"."),
                    format!("{}The settings are {}.", did_you_mean(key, KEYS), KEYS.join(", ")),
                ));
            }
        }
        Ok(())
    }
}
