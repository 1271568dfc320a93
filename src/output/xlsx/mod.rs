//! Workbooks: the live form with its steps, and the plain listings.

mod alone;
mod angles;
mod banner;
mod blank_table;
mod case_sheets;
mod charts;
mod checker;
mod checks;
mod exhibits;
mod form;
mod form_inputs;
mod listings;
mod live;
mod page;
mod row_working;
mod seal;
mod sketch;
mod steps;
mod tables;
mod validity;

pub use alone::alone;
pub use blank_table::blank_table;
pub use listings::{comment_log, study};
pub use seal::{Seal, seal_of};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};

use super::files::UniqueNames;
use super::style::Paper;
use super::{Extent, Imprint, PROGRAM, Package, Printed};
use crate::Calculation;
use crate::calc::{Message, Outline};
use crate::input::own_form::Kind;
use case_sheets::CaseSheets;
use page::{Formats, Page};

type Written<T = ()> = Result<T, XlsxError>;

/// A workbook being written.
struct Book {
    workbook: Workbook,
    formats: Formats,
    paper: Paper,
    sheet_names: UniqueNames,
    footer: String,
}

impl Book {
    fn new(imprint: &Imprint, first: &crate::Case) -> Self {
        let (style, sheet_names) = (imprint.style, UniqueNames::default());
        Self {
            workbook: Workbook::new(),
            formats: Formats::new(style.colour),
            paper: style.paper_for(first.units),
            sheet_names,
            footer: imprint.provenance(),
        }
    }

    /// A name that Excel accepts and that no other sheet has.
    fn sheet_name(&mut self, wanted: &str, ending: &str) -> String {
        let clean: String =
            wanted.chars().map(|c| if "[]:*?/\\'!".contains(c) || c.is_control() { ' ' } else { c }).collect();
        let clean = Some(clean.split_whitespace().collect::<Vec<_>>().join(" "))
            .filter(|name| !name.is_empty() && !name.eq_ignore_ascii_case("history"));
        self.sheet_names.claim(|attempt| {
            let ending = if attempt == 1 { ending.to_owned() } else { format!(" ({attempt}){ending}") };
            // Excel counts UTF-16 units.
            let mut room = 31 - ending.len() as isize;
            let fits = |c: &char| {
                room -= c.len_utf16() as isize;
                room >= 0
            };
            format!(
                "{}{ending}",
                clean.as_deref().unwrap_or("Wall").chars().take_while(fits).collect::<String>().trim_end()
            )
        })
    }

    fn page(&self, name: &str, title: &str, kind: Option<Kind>, widths: &[f64]) -> Written<Page> {
        Page::new(name, title, kind, widths, self)
    }

    fn add(&mut self, page: Page) -> Written {
        self.workbook.push_worksheet(page.finish()?);
        Ok(())
    }

    fn finish(mut self, date: jiff::civil::Date) -> Written<Vec<u8>> {
        let created = ExcelDateTime::from_ymd(date.year().max(1900) as u16, date.month() as u8, date.day() as u8)?;
        let properties = DocProperties::new()
            .set_creation_datetime(&created)
            .set_comment(format!("Written by {PROGRAM}"))
            .set_custom_property(seal::PROPERTY, seal::UNSEALED);
        self.workbook.set_properties(&properties);
        seal::sealed(&self.workbook.save_to_buffer()?).map_err(|error| XlsxError::CustomError(error.to_string()))
    }
}

fn fault(error: XlsxError) -> Message {
    Message::error("cannot-write", format!("The workbook cannot be made: {error}"))
        .hint("This is a fault in seiswall. Please report it.")
}

/// The filled workbook of a package.
pub fn package(package: &Package) -> Result<Vec<u8>, Message> {
    let (imprint, first) = (package.imprint, &package.calculations[0].case);
    let mut book = Book::new(imprint, first);
    if package.summary_only {
        tables::filled_table(&mut book, package).map_err(fault)?;
    } else {
        write_cases(&mut book, imprint, package.calculations, package.extent)?;
    }
    book.finish(imprint.file_date(Some(first))).map_err(fault)
}

/// The same form with nothing filled in. `calculation` is that of `Case::of_empty_form`.
pub fn blank_form(imprint: &Imprint, calculation: &Calculation) -> Result<Vec<u8>, Message> {
    let mut book = Book::new(imprint, &calculation.case);
    book.footer = PROGRAM.to_owned();
    write_cases(&mut book, imprint, std::slice::from_ref(calculation), Extent::Full)?;
    book.finish(imprint.date).map_err(fault)
}

fn write_cases(
    book: &mut Book,
    imprint: &Imprint,
    calculations: &[Calculation],
    extent: Extent,
) -> Result<(), Message> {
    let package = extent.of_each(calculations);
    let printed: Vec<_> = package.iter().flat_map(Printed::citations).collect();
    let outline = |(whole, printed): (&Calculation, Printed)| Outline::of(&whole.sheet).numbered_as(printed.outline);
    let outlines: Vec<Outline> = calculations.iter().zip(package).map(outline).collect();
    // Numbered as in the package; then the works of steps that come alive only when an input changes.
    let kept = calculations
        .iter()
        .zip(&outlines)
        .flat_map(|(calculation, outline)| calculation.sheet.entries().filter(|(var, _)| outline.keeps(*var)));
    let references = imprint.style.templates.references(
        printed.into_iter().chain(kept.flat_map(|(_, entry)| entry.def.source.works()).map(|(work, _)| work)),
    )?;
    let several = calculations.len() > 1;
    let summary_name = several.then(|| book.sheet_name("Summary", ""));
    let mut written = Vec::new();
    for (calculation, outline) in calculations.iter().zip(&outlines) {
        written.push(CaseSheets::write(book, imprint, calculation, outline, &references, several).map_err(fault)?);
    }
    if let Some(name) = summary_name {
        let summary = tables::summary(book, &name, calculations, &written).map_err(fault)?;
        book.add(summary).map_err(fault)?;
    }
    written.into_iter().try_for_each(|sheets| sheets.add_to(book, several)).map_err(fault)
}
