//! A firm's copies of the prose of an earlier release. Words that were true then may be false of a newer kind of wall.

use super::Templates;
use crate::calc::{Message, Prose};

/// The SHA-256 of each file of `prose/` as it was released, with Unix line ends.
const RELEASED: &[&str] = &[
    "03b4059a2fb287d44fa7e22cde7d371dfc0aec62e4ca84b6fcfd430ffd9a4ae6",
    "0d75e747fb471513022ba036acb90d12304837d501a77c07b276d128c0c80fd7",
    "967d9735322f94f2981de5940846c35818bb4b4aa92ef287a59033c6274c5f2d",
    "d8555260ef3ea65790c7f673a59aacbb534d652d80de20ee90047a27925ffa3e",
    "25dea96603fb7354ad22036357eb6138a1d2fdfdf320faa79d948f4f06e36cb9",
    "8bc71ed8a43636dcb76b68e3a6a8329f2e59e86967d32794ec6c8343817b4423",
    "8283894ceb2ce1ffad36e660e101ad9bcb9ee3477e8b08239111c805ca779114",
    "2477667bc6f238c64a71d22af6170fdb30a00d4c2e133ad85674aad84390d152",
    "902af35c7493070b4d6826256ca19be0813aaf83955a5a8c99681974178a9744",
    "135677098123c1e0669c5fabf6c52de7b01791e14874a762e9ed372174115017",
    "8a295c7cc425fd87641e490a77d4324f39c2e15d6c67bf4ed5df9ec30863d3d5",
    "4a1257917b74386e8769c1e122ed21f3158c9ba69be53dce7e0d4af04ee8cecc",
];

/// Nobody has changed it since it was exported, so it says nothing that the firm chose to say.
pub(super) fn is_unedited(text: &str) -> bool {
    RELEASED.contains(&crate::input::sha256(text.as_bytes()).as_str())
}

impl Templates {
    /// A warning if the firm's prose cannot tell of something that is true, and that the built-in prose tells of.
    pub fn overlooks(&self, prose: &Prose) -> Option<Message> {
        let name = format!("prose/{}.hbs", prose.template);
        let folder = self.folder.as_ref()?;
        let (own, built_in) = (self.prose_text(&name).ok()?, Self::default());
        let matters = |fact: &'static str| built_in.prose(&prose.clone().with(fact, false)) != built_in.prose(prose);
        let is_overlooked = |(fact, holds): &&(&'static str, bool)| *holds && !asks(&own, fact) && matters(fact);
        let facts: Vec<&str> = prose.facts.iter().filter(is_overlooked).map(|(fact, _)| *fact).collect();
        let problem = format!("The template does not ask about all that is true of this wall: {}.", facts.join(", "));
        let hint = "Check that the basis fits, and compare with a new export. A comment that names them, as in {{! water}}, ends this warning.";
        (!facts.is_empty())
            .then(|| Message::warning("template-outdated", problem).at(folder.join(name).display()).hint(hint))
    }
}

/// Whether a fact is named between braces.
fn asks(template: &str, fact: &str) -> bool {
    let tags = template.split("{{").skip(1).filter_map(|rest| rest.split("}}").next());
    tags.flat_map(|tag| tag.split(|c: char| !c.is_alphanumeric() && c != '_')).any(|word| word == fact)
}
