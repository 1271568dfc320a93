//! The workbook attached to one of our packages.

use std::io::Read;

use hayro_syntax::Pdf;
use hayro_syntax::object::{Name, Object};

use super::{MOST_BYTES, damaged};
use crate::calc::Message;
use crate::input::grid::too_large;

pub fn is_pdf(bytes: &[u8]) -> bool {
    bytes.starts_with(b"%PDF-")
}

pub fn attached_workbook(bytes: &[u8]) -> Result<Vec<u8>, Message> {
    let pdf = Pdf::new(bytes.to_vec())
        .map_err(|_| damaged("it cannot be read as a PDF").hint("Ask for the package again."))?;
    for object in pdf.objects() {
        let Object::Stream(stream) = object else { continue };
        if stream.dict().get::<Name>("Type").is_none_or(|kind| &*kind != b"EmbeddedFile") {
            continue;
        }
        let mut file = stream.raw_data().into_owned();
        if !stream.filters().is_empty() {
            // Unpacked here, not by the library, so that its size is bounded.
            let packed = std::mem::take(&mut file);
            flate2::read::ZlibDecoder::new(packed.as_slice())
                .take(MOST_BYTES + 1)
                .read_to_end(&mut file)
                .map_err(damaged)?;
        }
        if file.len() as u64 > MOST_BYTES {
            return Err(too_large("20 MB"));
        }
        if file.starts_with(b"PK") {
            return Ok(file);
        }
    }
    let hint = "Only a package written by seiswall carries one. For any other print, type its values: seiswall check phi=34 kh=0.15 Kae=0.41";
    Err(Message::error("no-attachment", "The PDF has no workbook attached, and printed pages are not read.").hint(hint))
}
