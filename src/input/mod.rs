//! Any spreadsheet to grids, forms and tables to cases, and typed values. Knows nothing of the methods.

mod decide;
mod formats;
mod formulas;
mod grid;
mod layouts;
pub mod map;
mod pairs;
pub mod records;
mod values;
mod vocabulary;

use std::io::Read;
use std::path::Path;

use sha2::{Digest, Sha256};

pub use formats::MOST_BYTES;
pub use formulas::textbook;
pub use grid::{Cell, Content, Merge, too_large};
pub use layouts::own_form;
pub use pairs::{Pair, unknown_key};

use crate::calc::{Message, Refusal, once_each};
use crate::case::{self, Case, Draft, Key, Records};
use grid::Grid;
use pairs::Resolved;
use values::numbers::DecimalMark;

/// How to read, beyond what the file says.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub pairs: Vec<Pair>,
    pub sheet: Option<String>,
    /// Keys that are no inputs are stated results.
    pub with_results: bool,
    /// A review needs kh only if a seismic result is stated, and always reads the formulas.
    pub for_review: bool,
    /// Makes the formulas that a sheet's own are tried against. Without it only labels are read.
    pub textbook: Option<fn() -> &'static textbook::Textbook>,
    /// Every case gets them.
    pub records: Records,
}

/// A file as it was read.
pub struct Workbook {
    pub name: String,
    pub sha256: String,
    /// It came attached to a PDF.
    pub attached: bool,
    grids: Vec<Grid>,
    /// Its formulas are read only if they are needed.
    bytes: Vec<u8>,
}

pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// A file's bytes; of a longer one, one more than `most`.
pub fn read_file(path: &Path, most: u64) -> Result<Vec<u8>, Message> {
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(most + 1).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| {
        let hint = if error.kind() == std::io::ErrorKind::NotFound {
            "Check the name. Put quotes round one with spaces."
        } else {
            "Check that it is a file that you may read, and that no program has locked it."
        };
        Message::error("cannot-read", format!("The file cannot be read: {error}.")).at(path.display()).hint(hint)
    })
}

impl Workbook {
    pub fn open(path: &Path) -> Result<Self, Refusal> {
        let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
        Self::from_bytes(&name, &read_file(path, MOST_BYTES)?)
    }

    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Refusal> {
        let grids = if bytes.len() as u64 > MOST_BYTES { Err(too_large("20 MB")) } else { formats::read(bytes) };
        Ok(Self {
            name: name.to_owned(),
            sha256: sha256(bytes),
            attached: formats::is_pdf(bytes),
            grids: grids.map_err(|fault| fault.within(name))?,
            bytes: bytes.to_vec(),
        })
    }

    pub fn grids(&self) -> &[Grid] {
        &self.grids
    }

    /// About how many bytes it takes.
    pub fn size_in_memory(&self) -> usize {
        let of_cell = |cell: &Cell| size_of::<Cell>() + cell.text().map_or(0, str::len);
        self.bytes.len() + self.grids.iter().flat_map(Grid::cells).map(of_cell).sum::<usize>()
    }

    pub fn cases(&self, request: &Request) -> Result<Vec<Case>, Refusal> {
        self.drafts(request).and_then(finish).map_err(|refusal| refusal.within(&self.name))
    }

    /// The drafts of each sheet that holds a wall.
    pub fn drafts(&self, request: &Request) -> Result<Vec<Vec<Draft>>, Refusal> {
        let stem = Path::new(&self.name).file_stem().unwrap_or_default().to_string_lossy();
        decide::drafts(&self.grids, &|| formats::formulas(&self.bytes, &self.grids), request, &stem)
    }
}

/// The case of pairs alone.
pub fn typed_draft(request: &Request) -> Draft {
    let mut draft = Draft { name: "Wall 1".to_owned(), ..Draft::default() };
    Resolved::new(&request.pairs, &[], None, DecimalMark::Unknown, request.with_results).apply(&mut draft);
    Draft { overridden: false, for_review: request.for_review, records: request.records.clone(), ..draft }
}

/// Validates the drafts of each sheet. One fault anywhere refuses them all.
pub fn finish(sheets: Vec<Vec<Draft>>) -> Result<Vec<Case>, Refusal> {
    const BRIEFLY: usize = 2;
    let (several, mut cases, mut failed) = (sheets.len() > 1, Vec::new(), Vec::new());
    for drafts in sheets {
        let mut faults = Vec::new();
        for draft in drafts {
            match draft.finish() {
                Ok(case) => cases.push(case),
                Err(refusal) => faults.extend(refusal.messages),
            }
        }
        failed.extend((!faults.is_empty()).then_some(faults));
    }
    if failed.is_empty() {
        return Ok(case::with_both_signs(cases));
    }
    let (count, most) = (failed.len(), if failed.len() > 1 { BRIEFLY } else { usize::MAX });
    let mut faults = once_each(failed.into_iter().flat_map(|faults| first_kinds(faults, most)).collect());
    if several {
        let which = if count > 1 {
            format!("{count} sheets cannot be read; their first faults are above.")
        } else {
            "One of the sheets cannot be read.".to_owned()
        };
        faults.push(
            Message::note("several-sheets", which)
                .hint("Read one sheet alone, with all its faults, with --sheet NAME."),
        );
    }
    Err(faults.into())
}

/// A sheet's first few kinds of fault.
fn first_kinds(faults: Vec<Message>, most: usize) -> Vec<Message> {
    if faults.len() <= most { faults } else { once_each(faults).into_iter().take(most).collect() }
}

/// Text in whatever encoding Notepad saved it.
pub fn decode_text(bytes: &[u8]) -> String {
    formats::decode(bytes)
}

/// One typed value of an input, such as an end of a sweep.
pub fn typed_value(key: Key, text: &str) -> Result<case::Supplied, Message> {
    let cell = Cell::new(0, 0, Content::Text(text.trim().into()));
    let hints = values::notes::UnitHints::default();
    values::Reading { key, cell: &cell, origin: case::Origin::CommandLine, hints: &hints, mark: DecimalMark::Unknown }
        .read()
        .map(|read| read.0)
}
