//! The workbooks attached to one of our packages, or to several that were merged into one PDF.

use std::collections::{BTreeMap, HashSet};
use std::io::Read;

use hayro_syntax::object::{self, Dict, MaybeRef, Name, Object, ObjectIdentifier, Stream};
use hayro_syntax::{Filter, Pdf};

use super::{MOST_BYTES, archive, damaged};
use crate::calc::Message;
use crate::input::grid::{CellBudget, Grid, too_large};

const DEEPEST: usize = 16;

/// Each attached file with its name, in the order of the PDF's objects.
type Attachments<'a> = BTreeMap<ObjectIdentifier, (Stream<'a>, String)>;

pub fn is_pdf(bytes: &[u8]) -> bool {
    bytes.starts_with(b"%PDF-")
}

/// The sheets of all of them. If there are several, each sheet's name starts with its workbook's.
pub fn read(bytes: &[u8]) -> Result<Vec<Grid>, Message> {
    let pdf = Pdf::new(bytes.to_vec())
        .map_err(|_| damaged("it cannot be read as a PDF").hint("Ask for the package again."))?;
    let mut attachments = Attachments::new();
    pdf.objects().into_iter().for_each(|object| gather(object, 0, &mut attachments));
    let (mut books, mut seen, mut room, mut budget) = (Vec::new(), HashSet::new(), MOST_BYTES, CellBudget::default());
    for (stream, name) in attachments.into_values() {
        let Some(file) = zip_file(&stream, &name, room).map_err(|fault| fault.within(&name))? else { continue };
        if !seen.insert(file.clone()) {
            continue;
        }
        room -= file.len() as u64;
        match archive::read(&file) {
            Ok(grids) => {
                budget.spend(grids.iter().map(|grid| grid.cells().len()).sum())?;
                books.push((name, grids));
            }
            // A Word document, say.
            Err(fault) if fault.code == "not-a-workbook" => {}
            Err(fault) => return Err(fault.within(&name)),
        }
    }
    if books.is_empty() {
        let hint = "Only a package written by seiswall carries one. For any other print, type its values. In a terminal: seiswall check phi=34 kh=0.15 Kae=0.41";
        let problem = "The PDF has no workbook attached, and printed pages are not read.";
        return Err(Message::error("no-attachment", problem).hint(hint));
    }
    if books.len() > 1 {
        name_sheets_by_book(&mut books);
    }
    Ok(books.into_iter().flat_map(|(_, grids)| grids).collect())
}

/// As Excel names a sheet of another workbook.
fn name_sheets_by_book(books: &mut [(String, Vec<Grid>)]) {
    let mut copies = BTreeMap::new();
    for (name, grids) in books {
        let copy = *copies.entry(name.to_lowercase()).and_modify(|copy| *copy += 1).or_insert(1);
        let book = if copy > 1 { format!("{name} ({copy})") } else { name.clone() };
        grids.iter_mut().for_each(|grid| grid.name = format!("[{book}]{}", grid.name).into());
    }
}

/// Looks in an object and in what is written inside it. A file's stream need not say that it is one.
fn gather<'a>(object: Object<'a>, depth: usize, found: &mut Attachments<'a>) {
    let inside: Vec<MaybeRef<Object>> = match object {
        Object::Stream(stream) => {
            if stream.dict().get::<Name>("Type").is_some_and(|kind| &*kind == b"EmbeddedFile") {
                found.entry(stream.obj_id()).or_insert((stream, "attachment".to_owned()));
            }
            return;
        }
        Object::Dict(dict) => {
            if let Some(stream) = dict.get::<Dict>("EF").and_then(|files| files.get::<Stream>("F").or(files.get("UF")))
            {
                found.insert(stream.obj_id(), (stream, file_name(&dict)));
            }
            dict.entries().map(|(_, value)| value).collect()
        }
        Object::Array(array) => array.raw_iter().collect(),
        _ => return,
    };
    for value in inside {
        if let (MaybeRef::NotRef(object), ..DEEPEST) = (value, depth) {
            gather(object, depth + 1, found);
        }
    }
}

fn file_name(file: &Dict) -> String {
    let name = file.get::<object::String>("UF").or(file.get("F")).map(|name| super::decode(name.as_bytes()));
    name.map_or("attachment".to_owned(), |name| name.chars().filter(|c| !c.is_control()).take(100).collect())
}

/// `None` for a file of another kind. It is unpacked here, not by the library, so that its size is bounded.
fn zip_file(stream: &Stream, name: &str, room: u64) -> Result<Option<Vec<u8>>, Message> {
    let packed = stream.raw_data();
    let mut reader: Box<dyn Read> = match stream.filters()[..] {
        [] => Box::new(&*packed),
        [Filter::FlateDecode] => Box::new(flate2::read::ZlibDecoder::new(&*packed)),
        _ if name.to_lowercase().contains(".xls") => {
            return Err(Message::error("damaged-file", "The attached workbook is packed in a way that is not read.")
                .hint("Save it from the PDF viewer's list of attachments, and give that file."));
        }
        _ => return Ok(None),
    };
    let mut file = Vec::new();
    reader.by_ref().take(2).read_to_end(&mut file).map_err(damaged)?;
    if file != b"PK" {
        return Ok(None);
    }
    reader.take(room).read_to_end(&mut file).map_err(damaged)?;
    if file.len() as u64 > room { Err(too_large("20 MB")) } else { Ok(Some(file)) }
}
