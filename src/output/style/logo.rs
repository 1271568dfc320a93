//! A firm's logo, in a form that an archival PDF can hold.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, ImageResult};

const LARGEST_LOGO: u64 = 10 * 1024 * 1024;
/// In pixels: over 1,000 to the inch in the title block.
const LONGEST_SIDE: u32 = 2000;

#[derive(Clone, Debug)]
pub struct Logo {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    /// As typst names it.
    pub format: &'static str,
}

impl Logo {
    /// The error is a problem and its hint.
    pub(super) fn read(path: &Path) -> Result<Self, (String, String)> {
        let fault = |problem: &dyn std::fmt::Display| {
            (
                format!("The logo {} cannot be used: {problem}.", path.display()),
                "Name a PNG, JPEG or SVG file, from the folder of the settings.".to_owned(),
            )
        };
        let size = std::fs::metadata(path).map_err(|error| fault(&error))?;
        if !size.is_file() || size.len() > LARGEST_LOGO {
            return Err(fault(&"it is not a file of at most 10 MB"));
        }
        let mut bytes = std::fs::read(path).map_err(|error| fault(&error))?;
        let format = match bytes.as_slice() {
            [0x89, b'P', b'N', b'G', ..] => "png",
            // PDF/A takes CMYK only with a printer's colour profile.
            [0xFF, 0xD8, segments @ ..] if colour_components(segments) == Some(4) => {
                bytes = as_rgb_png(&bytes).map_err(|error| fault(&error))?;
                "png"
            }
            [0xFF, 0xD8, ..] => "jpg",
            text if text.windows(4).any(|window| window == b"<svg") => "svg",
            _ => return Err(fault(&"it is not a PNG, JPEG or SVG picture")),
        };
        Ok(Self { path: path.to_owned(), bytes, format })
    }
}

/// From the frame header of a JPEG: 1 for grey, 3 for colour, 4 for CMYK.
fn colour_components(mut segments: &[u8]) -> Option<u8> {
    loop {
        segments = match segments {
            [0xFF, 0xFF, ..] => &segments[1..],
            [0xFF, 0xC0..=0xC3, header @ ..] => return header.get(7).copied(),
            [0xFF, _, high, low, ..] => segments.get(2 + usize::from(u16::from_be_bytes([*high, *low]))..)?,
            _ => return None,
        };
    }
}

fn as_rgb_png(jpeg: &[u8]) -> ImageResult<Vec<u8>> {
    let reader = || ImageReader::with_format(Cursor::new(jpeg), ImageFormat::Jpeg);
    let mut picture = reader().decode()?;
    if picture.width().max(picture.height()) > LONGEST_SIDE {
        picture = picture.thumbnail(LONGEST_SIDE, LONGEST_SIDE);
    }
    picture.apply_orientation(reader().into_decoder()?.orientation()?);
    let mut png = Vec::new();
    DynamicImage::from(picture.into_rgb8()).write_to(Cursor::new(&mut png), ImageFormat::Png)?;
    Ok(png)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The picture is four squares of ink: none, cyan, magenta with yellow, and black.
    #[test]
    fn a_cmyk_logo_keeps_its_colours() {
        let logo = Logo::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/logo-cmyk.jpg")).unwrap();
        let picture = image::load_from_memory_with_format(&logo.bytes, ImageFormat::Png).unwrap().into_rgb8();
        for (square, wanted) in (0..).zip([[255, 255, 255], [0, 255, 255], [255, 0, 0], [0, 0, 0]]) {
            let got = picture.get_pixel(16 * square + 8, 8).0;
            assert!(got.iter().zip(wanted).all(|(got, wanted)| got.abs_diff(wanted) < 4), "{got:?} is not {wanted:?}");
        }
    }
}
