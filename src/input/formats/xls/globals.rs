//! The tables at the head of an xls, and how they apply to the cells of a sheet.

use std::collections::HashMap;
use std::ops::Range;

use encoding_rs::{Encoding, WINDOWS_1252};

use super::records::{self, Continued, Record, Runs, substream};
use crate::input::formats::excel::{double_word, word};
use crate::input::formats::number_format::NumberFormat;
use crate::input::formats::raised::RichText;
use crate::input::formats::sheet::{LEAST_HEIGHT, LEAST_WIDTH, Position, Sheet, Styles};

pub struct Globals {
    /// That of a BIFF5 file. BIFF8 has Unicode.
    code_page: Option<&'static Encoding>,
    styles: Styles,
    /// The shared strings with raised parts, by their numbers.
    rich_strings: HashMap<u32, String>,
    /// In the order of the tabs.
    sheet_starts: Vec<usize>,
    /// Where the codes of a BIFF5 file's numeric formats lie in the stream.
    pub old_formats: Vec<Range<usize>>,
}

impl Globals {
    /// `None` if a record is cut short.
    pub fn read(stream: &[u8]) -> Option<Self> {
        let mut globals = Self {
            code_page: records::is_biff5(stream).then_some(WINDOWS_1252),
            styles: Styles::new(),
            rich_strings: HashMap::new(),
            sheet_starts: Vec::new(),
            old_formats: Vec::new(),
        };
        for record in substream(stream, 0) {
            let (body, styles) = (record.body, &mut globals.styles);
            match record.kind {
                records::CODE_PAGE if globals.code_page.is_some() => {
                    globals.code_page = codepage::to_encoding(word(body, 0)?).or(globals.code_page);
                }
                records::FONT => {
                    // There is no font number 4.
                    styles.raised_fonts.extend((styles.raised_fonts.len() == 4).then_some(false));
                    styles.raised_fonts.push(word(body, 8) == Some(1));
                }
                records::FORMAT => globals.add_format(stream, record)?,
                records::STYLE => styles.styles.push((word(body, 2)?.into(), word(body, 0)?.into())),
                records::SHEET => globals.sheet_starts.push(double_word(body, 0)? as usize),
                records::SHARED_STRINGS if styles.any_raised() => {
                    let mut table = Continued::new(stream, record);
                    table.skip(8)?;
                    let strings = (0..).zip(std::iter::from_fn(|| table.string()));
                    globals.rich_strings =
                        strings.filter_map(|(index, runs)| Some((index, globals.flattened(runs)?))).collect();
                }
                _ => {}
            }
        }
        Some(globals)
    }

    fn add_format(&mut self, stream: &[u8], record: Record) -> Option<()> {
        let mut body = Continued::new(stream, record);
        let id = body.word()? as u32;
        let format = match self.code_page {
            Some(code_page) => {
                let code = record.body.get(3..3 + usize::from(body.byte()?))?;
                let format = NumberFormat::parse(&code_page.decode_without_bom_handling(code).0);
                self.old_formats.extend((!format.is_date()).then(|| record.offset + 3..record.offset + 3 + code.len()));
                format
            }
            None => NumberFormat::parse(&String::from_utf16_lossy(&body.string()?.0)),
        };
        self.styles.formats.insert(id, format);
        Some(())
    }

    /// The text, if part of it is raised.
    fn flattened(&self, (units, runs): Runs) -> Option<String> {
        let runs = runs.into_iter().map(|(start, font)| (start, self.styles.is_raised(font)));
        Some(RichText::from_runs(&units, runs)).filter(RichText::is_partly_raised).map(|text| text.flatten())
    }

    /// A rich text that stands in its cell's own record.
    fn rich_label(&self, stream: &[u8], record: Record) -> Option<Runs> {
        let mut body = Continued::new(stream, record);
        body.skip(6)?;
        let Some(code_page) = self.code_page else {
            let (units, count) = (body.string()?.0, body.word()?);
            return Some((units, body.runs(count)?));
        };
        let (letters, rest) = record.body.get(8..)?.split_at_checked(body.word()?)?;
        let units = |bytes| code_page.decode_without_bom_handling(bytes).0.encode_utf16().collect::<Vec<_>>();
        let runs = rest.get(1..)?.as_chunks().0.iter().take(rest[0].into());
        let runs =
            runs.map(|[start, font]| Some((units(letters.get(..usize::from(*start))?).len(), usize::from(*font))));
        Some((units(letters), runs.collect::<Option<_>>()?))
    }

    /// `None` if a record is cut short.
    pub fn dress(&self, sheet: &mut Sheet, stream: &[u8], tab: usize) -> Option<()> {
        for record in substream(stream, *self.sheet_starts.get(tab)?) {
            let body = record.body;
            let at = || -> Option<Position> { Some((word(body, 0)?.into(), word(body, 2)?.into())) };
            let mut dress = |rich: Option<&str>| {
                sheet.dress(at()?, &self.styles, word(body, 4)?.into(), rich);
                Some(())
            };
            match record.kind {
                records::NUMBER | records::SHORT_NUMBER | records::LABEL => dress(None)?,
                records::SHARED_LABEL => dress(self.rich_strings.get(&double_word(body, 6)?).map(String::as_str))?,
                records::RICH_LABEL => {
                    dress(self.rich_label(stream, record).and_then(|runs| self.flattened(runs)).as_deref())?;
                }
                records::FORMULA => {
                    sheet.mark_formula(at()?);
                    sheet.dress(at()?, &self.styles, word(body, 4)?.into(), None);
                }
                records::SEVERAL_NUMBERS => {
                    let (row, first) = at()?;
                    for (column, number) in (first..).zip(body[4..].chunks_exact(6)) {
                        sheet.dress((row, column), &self.styles, word(number, 0)?.into(), None);
                    }
                }
                records::ROW => {
                    let (row, twips, flags) = (at()?.0, word(body, 6)? & 0x7FFF, word(body, 12)?);
                    let (hidden, by_hand) = (flags & 0x20 != 0, flags & 0x40 != 0);
                    if hidden || (by_hand && f64::from(twips) / 20.0 < LEAST_HEIGHT) {
                        sheet.hidden_rows.add(row, row);
                    }
                }
                records::COLUMNS if word(body, 8)? & 1 == 1 || f64::from(word(body, 4)?) / 256.0 < LEAST_WIDTH => {
                    sheet.hidden_columns.add(word(body, 0)?.into(), word(body, 2)?.into());
                }
                _ => {}
            }
        }
        Some(())
    }
}
