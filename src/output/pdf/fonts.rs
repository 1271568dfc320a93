//! The bundled fonts, and others for the characters that they lack.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::LazyLock;

use typst::foundations::Bytes;
use typst::layout::Abs;
use typst::text::{Font, FontInfo, FontInstance};

use crate::calc::Message;

/// Printed in place of a character that no font has.
pub const STAND_IN: char = '□';

macro_rules! bundled {
    ($($name:literal),*) => { [$(($name, include_bytes!(concat!(env!("OUT_DIR"), "/", $name, ".otf")))),*] };
}

/// Each by its name.
pub static FILES: [(&str, &[u8]); 4] =
    bundled!("LibertinusSerif-Regular", "LibertinusSerif-Bold", "LibertinusSerif-Italic", "NewCMMath-Book");

pub static BUNDLED: LazyLock<Vec<Font>> =
    LazyLock::new(|| FILES.iter().filter_map(|(_, file)| Font::new(Bytes::new(*file), 0)).collect());

/// An archival PDF may hold no control or private character, whatever the font.
fn is_barred(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{fdd0}'..='\u{fdef}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}' | '\u{f0000}'..)
}

fn covers(font: &FontInfo, c: char) -> bool {
    !is_barred(c) && font.coverage.contains(c.into())
}

/// The width of a character of ordinary text, in ems. One that the text font lacks is taken as wide.
pub fn advance(c: char) -> f64 {
    static TEXT: LazyLock<Option<FontInstance>> = LazyLock::new(|| {
        BUNDLED.first().map(|font| font.clone().instantiate(Default::default(), Abs::pt(10.0), &Default::default()))
    });
    let width = || TEXT.as_ref()?.x_advance(TEXT.as_ref()?.ttf().glyph_index(c)?.0);
    width().map_or(if c == '\n' { 100.0 } else { 1.1 }, |width| width.get())
}

pub fn is_bundled(c: char) -> bool {
    c == '\n' || (c.is_ascii() && !c.is_control()) || BUNDLED.iter().any(|font| covers(font.info(), c))
}

/// Fonts for the wanted characters: the named files first, then the system's. What they supply leaves `wanted`.
pub fn supplement(wanted: &mut BTreeSet<char>, named: &[PathBuf]) -> Result<Vec<Font>, Message> {
    let mut fonts = Vec::new();
    let mut take = |wanted: &mut BTreeSet<char>, font: Font| {
        if wanted.iter().any(|c| covers(font.info(), *c)) {
            wanted.retain(|c| !covers(font.info(), *c));
            fonts.push(font);
        }
    };
    for path in named {
        let faces: Vec<Font> =
            std::fs::read(path).map(|file| Font::iter(Bytes::new(file)).collect()).unwrap_or_default();
        if faces.is_empty() {
            return Err(Message::error("bad-font", "The font cannot be read.")
                .at(path.display())
                .hint("Name a .ttf, .otf or .ttc file."));
        }
        faces.into_iter().for_each(|font| take(wanted, font));
    }
    if wanted.iter().any(|c| !is_barred(*c)) {
        let mut system = fontdb::Database::new();
        system.load_system_fonts();
        // In a fixed order, so that one machine always makes the same choice.
        let mut faces: Vec<_> = system.faces().filter(|face| face.style == fontdb::Style::Normal).collect();
        faces.sort_by_key(|face| (face.weight.0.abs_diff(400), face.monospaced, &face.post_script_name));
        for face in faces {
            if wanted.iter().all(|c| is_barred(*c)) {
                break;
            }
            let helps = |info: &FontInfo| !info.is_last_resort() && wanted.iter().any(|c| covers(info, *c));
            let font = system.with_face_data(face.id, |file, index| {
                FontInfo::new(file, index).filter(helps).and_then(|_| Font::new(Bytes::new(file.to_vec()), index))
            });
            font.flatten().into_iter().for_each(|font| take(wanted, font));
        }
    }
    Ok(fonts)
}
