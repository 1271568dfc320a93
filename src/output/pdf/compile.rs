//! Runs typst on a document, and reports its faults with file and line.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use serde::Serialize;
use typst::diag::{SourceDiagnostic, Warned};
use typst::foundations::{Datetime, Smart};
use typst::text::Font;
use typst::{World as _, WorldExt};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards, Timestamp};

use super::document::Document;
use super::fonts::{self, STAND_IN};
use super::pieces::{self, Piece};
use super::world::{World, name_of};
use super::{Pdf, links, two_cores};
use crate::calc::{Level, Message, Refusal};
use crate::case::{Case, Value};
use crate::output::PROGRAM;
use crate::output::style::{Logo, Style};

/// `cases` serve to name the cell of a character that cannot be printed.
pub fn compile(
    document: &Document,
    style: &Style,
    cases: &[&Case],
    attachment: &(dyn Fn() -> Option<Vec<u8>> + Sync),
) -> Result<Pdf, Refusal> {
    let characters: BTreeSet<char> =
        data(document, style, &BTreeSet::new())?.chars().filter(|c| !c.is_ascii()).collect();
    let unbundled: BTreeSet<char> = characters.into_iter().filter(|c| !fonts::is_bundled(*c)).collect();
    let mut missing = unbundled.clone();
    let extra = fonts::supplement(&mut missing, &style.fonts)?;
    let date = Datetime::from_ymd_hms(document.date.0.into(), document.date.1 as u8, document.date.2 as u8, 0, 0, 0);
    let attempt = |fonts: &[Font], missing: &BTreeSet<char>| {
        let run = Run { style, date, fonts, missing, attachment, warnings: Mutex::default() };
        let mut pdf = run.export(document)?;
        pdf.warnings.extend(stand_in_warnings(cases, missing));
        Ok(pdf)
    };
    // A font may forbid embedding. The package is still written.
    attempt(&extra, &missing).or_else(|refusal| if extra.is_empty() { Err(refusal) } else { attempt(&[], &unbundled) })
}

/// What typst reads as `data.json`, with a stand-in for each `missing` character.
fn data(content: &impl Serialize, style: &Style, missing: &BTreeSet<char>) -> Result<String, Message> {
    let data = serde_json::to_string(content).map_err(|error| style.templates.fault("data.json", None, error))?;
    // Selectors and joiners have no glyph of their own to miss.
    let data = data.replace(['\u{fe0e}', '\u{fe0f}'], "");
    Ok(if missing.is_empty() {
        data
    } else {
        data.chars().map(|c| if missing.contains(&c) { STAND_IN } else { c }).collect()
    })
}

/// One attempt at a PDF, with one set of fonts.
struct Run<'a> {
    style: &'a Style,
    date: Option<Datetime>,
    fonts: &'a [Font],
    missing: &'a BTreeSet<char>,
    attachment: &'a (dyn Fn() -> Option<Vec<u8>> + Sync),
    warnings: Mutex<Vec<Message>>,
}

impl Run<'_> {
    fn world(&self, data: String) -> World<'_> {
        World::new(self.style, data, self.date, self.fonts, self.attachment)
    }

    fn refusal(&self, world: &World, errors: &[SourceDiagnostic]) -> Refusal {
        errors.iter().map(|error| describe(world, self.style, error)).collect::<Vec<_>>().into()
    }

    fn lay_out(&self, piece: &Piece) -> Result<PagedDocument, Refusal> {
        let world = self.world(data(piece, self.style, self.missing)?);
        let Warned { output, warnings } = two_cores::compile(&world, piece.parts());
        let described =
            warnings.iter().map(|warning| Message { level: Level::Warning, ..describe(&world, self.style, warning) });
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner).extend(described);
        output.map_err(|errors| self.refusal(&world, &errors))
    }

    fn export(self, document: &Document) -> Result<Pdf, Refusal> {
        let templates = &self.style.templates;
        let pages = if pieces::is_worth_parting(document) && templates.has_built_in_layout() {
            pieces::lay_out(document, &|piece| self.lay_out(piece))?
        } else {
            self.lay_out(&Piece::whole(document))?
        };
        let pages = links::resolve(pages).map_err(|anchor| {
            templates.fault("blocks.typ", None, format_args!("A link leads to {anchor}, which must label one thing"))
        })?;
        let standards = PdfStandards::new(&[PdfStandard::A_3b])
            .map_err(|error| templates.fault("package.typ", None, error.message()))?;
        // Level b of PDF/A needs no tags, and they would double the time and the size.
        let options = PdfOptions {
            creator: Smart::Custom(Some(PROGRAM.to_owned())),
            timestamp: self.date.map(Timestamp::new_utc),
            standards,
            tagged: false,
            ..PdfOptions::default()
        };
        // A fault's place is in a template, so the data are not needed to find it.
        let bytes =
            typst_pdf::pdf(&pages, &options).map_err(|errors| self.refusal(&self.world(String::new()), &errors))?;
        let mut warnings = self.warnings.into_inner().unwrap_or_else(PoisonError::into_inner);
        // Each piece may give the same one.
        warnings.dedup();
        Ok(Pdf { bytes, warnings })
    }
}

fn describe(world: &World, style: &Style, diagnostic: &SourceDiagnostic) -> Message {
    let located = diagnostic.span.id().and_then(|id| Some((id, world.source(id).ok()?, world.range(diagnostic.span)?)));
    // A fault inside an SVG is placed in that file; one in any other picture, where the template names it.
    let names_logo = located
        .as_ref()
        .is_some_and(|(id, source, range)| name_of(*id) == "logo" || source.text()[range.clone()].contains("\"logo\""));
    // CMYK is found only on export, and has no place. It can still come in a picture inside an SVG.
    let holds_cmyk = |logo: &&Logo| {
        logo.format == "svg"
            && located.is_none()
            && diagnostic.message.contains("CMYK")
            && logo.bytes.windows(11).any(|window| window == b"data:image/")
    };
    if let Some(logo) = style.logo.as_ref().filter(|logo| names_logo || holds_cmyk(logo)) {
        return Message::error("bad-settings", format!("The logo cannot be drawn: {}.", diagnostic.message))
            .at(logo.path.display())
            .hint("Save it again as PNG, JPEG or SVG, in RGB colours.");
    }
    let (file, line) = located.map_or(("package.typ", None), |(id, source, range)| {
        (name_of(id), Some(source.text()[..range.start].matches('\n').count() + 1))
    });
    style.templates.fault(file, line, &diagnostic.message)
}

fn stand_in_warnings(cases: &[&Case], missing: &BTreeSet<char>) -> Vec<Message> {
    let warning = |text: &str| {
        let lacking: String = missing.iter().filter(|c| text.contains(**c)).take(12).collect();
        let problem = format!(
            "No font here has \"{lacking}\". The PDF prints {STAND_IN} in its place; the workbook is not affected."
        );
        (!lacking.is_empty())
            .then(|| Message::warning("missing-glyph", problem).hint("Name a font file that has it with --font."))
    };
    let in_cells = cases.iter().flat_map(|case| case.values.values()).filter_map(|given| match &given.value {
        Value::Text(text) => Some(warning(text)?.at(&given.origin)),
        _ => None,
    });
    let warnings = Refusal::from(in_cells.collect::<Vec<_>>()).messages;
    if warnings.is_empty() { warning(&missing.iter().collect::<String>()).into_iter().collect() } else { warnings }
}

#[cfg(test)]
pub mod tests {
    use super::*;

    /// The pages of a document, for tests of the layout. Any warning of typst fails the test.
    pub fn layout(document: &Document) -> PagedDocument {
        let style = Style::default();
        let world = World::new(&style, serde_json::to_string(&Piece::whole(document)).unwrap(), None, &[], &|| None);
        let compiled = typst::compile::<PagedDocument>(&world);
        assert!(compiled.warnings.is_empty(), "{:?}", compiled.warnings);
        links::resolve(compiled.output.unwrap()).unwrap()
    }
}
