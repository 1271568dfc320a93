//! What Excel's formats share. calamine gives the values; their styles and visibility are read beside it.

use calamine::{Data, SheetType, SheetVisible};

use crate::input::grid::Content;

pub fn content(data: Data) -> Option<Content> {
    Some(match data {
        Data::Empty => return None,
        Data::Int(number) => Content::Number(number as f64),
        Data::Float(number) => Content::Number(number),
        Data::String(text) => return Content::text(&text),
        Data::Bool(truth) => Content::Bool(truth),
        Data::Error(error) => Content::Error(error.to_string().into()),
        Data::DateTime(moment) if moment.is_duration() || !(2.0..3e6).contains(&moment.as_f64()) => {
            let minutes = (moment.as_f64() * 1440.0).round() as i64;
            Content::Time(format!("{}:{}", minutes / 60, minutes % 60).into())
        }
        Data::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            Content::Date(format!("{year:04}-{month:02}-{day:02}").into())
        }
        Data::DateTimeIso(text) => Content::Date(text.split('T').next().unwrap_or_default().into()),
        Data::DurationIso(text) => Content::Time(text.into()),
    })
}

/// The names of the worksheets, each with whether it is hidden.
pub fn worksheets(sheets: &[calamine::Sheet]) -> Vec<(String, bool)> {
    sheets
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet)
        .map(|sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible))
        .collect()
}

/// A little-endian number in a binary record.
pub fn word(bytes: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

pub fn double_word(bytes: &[u8], at: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

pub fn utf16_units(bytes: &[u8]) -> Vec<u16> {
    bytes.as_chunks().0.iter().map(|pair| u16::from_le_bytes(*pair)).collect()
}
