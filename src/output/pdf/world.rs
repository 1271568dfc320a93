//! All that typst can see: the templates, the data, the logo, the attachment and the fonts. No network, and no other file.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex};

use typst::diag::{FileError, FileResult};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt};

use super::fonts::BUNDLED;
use crate::output::style::Style;
use crate::output::templates::{EMBEDDED, Unavailable};

const MAIN: &str = "package.typ";

static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| LazyHash::new(Library::default()));

/// The built-in layout, parsed once for all the documents and their pieces.
static BUILT_IN: LazyLock<HashMap<FileId, Source>> = LazyLock::new(|| {
    let layout = EMBEDDED.iter().filter(|(name, _)| name.ends_with(".typ"));
    layout.map(|(name, text)| (id_of(name), Source::new(id_of(name), (*text).to_owned()))).collect()
});

fn id_of(name: &str) -> FileId {
    RootedPath::new(VirtualRoot::Project, VirtualPath::new(name).expect("a plain file name is a valid path")).intern()
}

pub fn prepare() {
    LazyLock::force(&BUNDLED);
    LazyLock::force(&BUILT_IN);
    // Typst takes the hash of its library, which is large, the first time that it is used.
    typst::utils::hash128(&*LIBRARY);
}

pub struct World<'a> {
    style: &'a Style,
    data: Bytes,
    attachment: &'a (dyn Fn() -> Option<Vec<u8>> + Sync),
    date: Option<Datetime>,
    fonts: Vec<Font>,
    book: LazyHash<FontBook>,
    sources: Mutex<HashMap<FileId, Source>>,
}

impl<'a> World<'a> {
    pub fn new(
        style: &'a Style,
        data: String,
        date: Option<Datetime>,
        extra_fonts: &[Font],
        attachment: &'a (dyn Fn() -> Option<Vec<u8>> + Sync),
    ) -> Self {
        let fonts = [BUNDLED.as_slice(), extra_fonts].concat();
        Self {
            style,
            data: Bytes::from_string(data),
            attachment,
            date,
            book: LazyHash::new(FontBook::from_fonts(&fonts)),
            fonts,
            sources: Mutex::default(),
        }
    }
}

pub fn name_of(id: FileId) -> &'static str {
    id.get().vpath().get_without_slash()
}

impl typst::World for World<'_> {
    fn library(&self) -> &LazyHash<Library> {
        &LIBRARY
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &self.book
    }

    fn main(&self) -> FileId {
        id_of(MAIN)
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        if let Some(source) = BUILT_IN.get(&id).filter(|_| !self.style.templates.is_custom()) {
            return Ok(source.clone());
        }
        let mut sources = self.sources.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        if let Some(source) = sources.get(&id) {
            return Ok(source.clone());
        }
        let source = Source::new(id, crate::input::decode_text(&self.file(id)?));
        Ok(sources.entry(id).or_insert(source).clone())
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        let missing = || FileError::NotFound(name_of(id).into());
        if *id.get().root() != VirtualRoot::Project {
            return Err(FileError::Other(Some("packages are outside the template folder, and are not read".into())));
        }
        match name_of(id) {
            "data.json" => Ok(self.data.clone()),
            "logo" => self.style.logo.as_ref().map(|logo| Bytes::new(logo.bytes.clone())).ok_or_else(missing),
            "attachment" => (self.attachment)().map(Bytes::new).ok_or_else(missing),
            name => self.style.templates.file(name).map(Bytes::new).map_err(|why| match why {
                Unavailable::Missing => missing(),
                Unavailable::Outside => {
                    FileError::Other(Some(format!("{name} leads outside the template folder").into()))
                }
            }),
        }
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.fonts.get(index).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        self.date
    }
}
