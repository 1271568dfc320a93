//! The page's own files, and the package's fonts, all inside the program.

use crate::output::pdf::FONT_FILES;

/// Each file of `templates/app/` by its path there.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/app.rs"));

pub fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("otf") => "font/otf",
        Some("pdf") => "application/pdf",
        Some("xlsx") => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        _ => "application/octet-stream",
    }
}

pub fn file(path: &str) -> Option<(&'static str, &'static [u8])> {
    let path = if path.is_empty() { "index.html" } else { path };
    let bytes = match path.strip_prefix("fonts/").and_then(|name| name.strip_suffix(".otf")) {
        Some(font) => FONT_FILES.iter().find(|(name, _)| *name == font)?.1,
        None => FILES.iter().find(|(name, _)| *name == path)?.1.as_bytes(),
    };
    Some((media_type(path), bytes))
}
