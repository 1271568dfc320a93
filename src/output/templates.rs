//! The embedded templates, a firm's folder of replacements, and the prose and references that they hold.

mod released;

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use handlebars::Handlebars;
use serde_json::Value;

use crate::calc::{Message, Prose};

/// Each file of `templates/` by its path.
pub const EMBEDDED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/templates.rs"));

const WORKS: &str = "references.toml";
const PARAGRAPH: char = '\u{1}';

#[derive(Clone, Debug, Default)]
pub struct Templates {
    /// Canonical. A file that it lacks is taken from the embedded ones.
    folder: Option<PathBuf>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Unavailable {
    Missing,
    /// A link leads out of the folder.
    Outside,
}

impl Templates {
    pub fn from_folder(folder: &Path) -> Result<Self, Message> {
        let fault = |problem: &str| {
            Message::error("bad-template", problem)
                .at(folder.display())
                .hint("Start one with seiswall template export DIR.")
        };
        let canonical = folder
            .canonicalize()
            .ok()
            .filter(|folder| folder.is_dir())
            .ok_or_else(|| fault("There is no such folder of templates."))?;
        if !EMBEDDED.iter().any(|(name, _)| canonical.join(name).exists()) {
            return Err(fault("The folder holds none of the templates."));
        }
        Ok(Self { folder: Some(canonical) })
    }

    pub fn is_custom(&self) -> bool {
        self.folder.is_some()
    }

    /// Whether the pages are laid out by the embedded typst files, or by copies of them.
    pub fn has_built_in_layout(&self) -> bool {
        let mut layout = EMBEDDED.iter().filter(|(name, _)| name.ends_with(".typ"));
        layout.all(|(name, text)| self.file(name).is_ok_and(|file| *file == *text.as_bytes()))
    }

    pub fn file(&self, name: &str) -> Result<Cow<'static, [u8]>, Unavailable> {
        if let Some((folder, path)) =
            self.folder.as_ref().and_then(|folder| Some((folder, folder.join(name).canonicalize().ok()?)))
        {
            if !path.starts_with(folder) {
                return Err(Unavailable::Outside);
            }
            return Some(path)
                .filter(|path| path.is_file())
                .and_then(|path| std::fs::read(path).ok())
                .map(Cow::Owned)
                .ok_or(Unavailable::Missing);
        }
        EMBEDDED
            .iter()
            .find(|(embedded, _)| *embedded == name)
            .map(|(_, text)| text.as_bytes().into())
            .ok_or(Unavailable::Missing)
    }

    pub fn fault(&self, name: &str, line: Option<usize>, problem: impl std::fmt::Display) -> Message {
        let file =
            self.folder.as_ref().map_or_else(|| name.to_owned(), |folder| folder.join(name).display().to_string());
        let hint = if self.is_custom() {
            "Mend the template, or delete the file to use the built-in one."
        } else {
            "This is a fault in seiswall. Please report it."
        };
        let place = line.map_or_else(|| file.clone(), |line| format!("{file}:{line}"));
        Message::error("bad-template", format!("{}.", problem.to_string().trim_end_matches('.'))).at(place).hint(hint)
    }

    fn text(&self, name: &str) -> Result<String, Message> {
        self.file(name).map(|bytes| crate::input::decode_text(&bytes).replace("\r\n", "\n")).map_err(|why| {
            self.fault(
                name,
                None,
                if why == Unavailable::Outside {
                    "The file is a link that leads outside the template folder"
                } else {
                    "The file cannot be read"
                },
            )
        })
    }

    fn prose_text(&self, name: &str) -> Result<String, Message> {
        let text = self.text(name)?;
        if self.is_custom() && released::is_unedited(&text) { Self::default().text(name) } else { Ok(text) }
    }

    /// Plain paragraphs from `prose/NAME.hbs`. Nothing is escaped: the text reaches the printers as data.
    pub fn paragraphs(&self, template: &str, facts: &Value) -> Result<Vec<String>, Message> {
        let name = format!("prose/{template}.hbs");
        // Only a blank line of the template parts paragraphs, not one that a false condition leaves.
        let source = self.prose_text(&name)?.replace("\n\n", &format!("\n{PARAGRAPH}\n"));
        let mut engine = Handlebars::new();
        engine.set_strict_mode(true);
        engine.register_escape_fn(handlebars::no_escape);
        engine
            .register_template_string(&name, source)
            .map_err(|error| self.fault(&name, error.pos().map(|at| at.0), error.reason()))?;
        let text = engine.render(&name, facts).map_err(|error| self.fault(&name, error.line_no, error.reason()))?;
        Ok(text
            .split(PARAGRAPH)
            .map(|paragraph| paragraph.split_whitespace().collect::<Vec<_>>().join(" "))
            .filter(|paragraph| !paragraph.is_empty())
            .collect())
    }

    pub fn prose(&self, prose: &Prose) -> Result<Vec<String>, Message> {
        self.paragraphs(prose.template, &prose.facts.iter().map(|(fact, holds)| (*fact, *holds)).collect())
    }

    /// Each work by its key. A firm's list may be older than a method, so the built-in one stands behind it.
    fn works(&self) -> Result<HashMap<String, String>, Message> {
        let text = self.text(WORKS)?;
        let line_of = |error: &toml::de::Error| {
            error.span().map(|span| text[..text.floor_char_boundary(span.start)].matches('\n').count() + 1)
        };
        let own: HashMap<String, String> =
            toml::from_str(&text).map_err(|error| self.fault(WORKS, line_of(&error), error.message()))?;
        Ok(if self.is_custom() { Self::default().works()?.into_iter().chain(own).collect() } else { own })
    }

    /// The full entry of each work, in the order given, without repeats.
    pub fn references(&self, cited: impl IntoIterator<Item = &'static str>) -> Result<References, Message> {
        let known = self.works()?;
        let mut works: Vec<(&'static str, String)> = Vec::new();
        for work in cited {
            if works.iter().all(|(listed, _)| *listed != work) {
                works.push((
                    work,
                    known
                        .get(work)
                        .ok_or_else(|| self.fault(WORKS, None, format_args!("There is no entry for {work}")))?
                        .clone(),
                ));
            }
        }
        Ok(References(works))
    }
}

pub struct References(Vec<(&'static str, String)>);

impl References {
    pub fn number(&self, work: &str) -> Option<usize> {
        self.0.iter().position(|(listed, _)| *listed == work).map(|index| index + 1)
    }

    pub fn entries(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(_, entry)| entry.as_str())
    }

    /// "[1] Eq. 11.16; [2]". A work that is not listed is given by its key.
    pub fn cite(&self, source: crate::calc::Source) -> String {
        if let crate::calc::Source::Plain(basis) = source {
            return basis.to_owned();
        }
        let cite = |(work, place): (&str, &str)| {
            format!("[{}] {place}", self.number(work).map_or_else(|| work.to_owned(), |number| number.to_string()))
                .trim_end()
                .to_owned()
        };
        source.works().into_iter().map(cite).collect::<Vec<_>>().join("; ")
    }
}
