//! One worksheet being written from the top down, in the house formats.

use rust_xlsxwriter::{
    ConditionalFormatCell, ConditionalFormatCellRule, Format, FormatAlign, FormatBorder, FormatScript, Formula,
    Worksheet,
};

use super::live::STALE;
use super::{Book, Written};
use crate::input::own_form::Kind;
use crate::output::notation::split_symbol;
use crate::output::style::Paper;

/// The most that a cell holds.
const LONGEST_TEXT: usize = 32_000;

#[derive(Clone)]
pub struct Formats {
    pub plain: Format,
    pub wrapped: Format,
    pub title: Format,
    pub heading: Format,
    pub group: Format,
    pub aside: Format,
    pub input: Format,
    pub value: Format,
    pub alarm: Format,
    pub colour: u32,
}

impl Formats {
    pub fn new(colour: u32) -> Self {
        let plain = Format::new().set_font_name("Arial").set_font_size(9.5).set_align(FormatAlign::VerticalCenter);
        let strong = plain.clone().set_bold();
        Self {
            wrapped: plain.clone().set_text_wrap().set_indent(1),
            title: strong.clone().set_font_size(15).set_font_color(colour),
            heading: strong.clone().set_font_color(0xFFFFFF).set_background_color(colour).set_text_wrap(),
            group: strong.set_font_color(colour).set_border_bottom(FormatBorder::Thin).set_border_bottom_color(colour),
            aside: plain.clone().set_font_size(8).set_font_color(0x5A5A5A).set_text_wrap().set_indent(1),
            input: plain
                .clone()
                .set_background_color(0xFFF8DC)
                .set_border(FormatBorder::Thin)
                .set_border_color(0xC8BE96)
                .set_align(FormatAlign::Right),
            value: plain.clone().set_align(FormatAlign::Right),
            alarm: Format::new().set_font_color(0xB3261E).set_background_color(0xFDECEB),
            plain,
            colour,
        }
    }

    pub fn number(&self, decimals: usize) -> Format {
        self.value.clone().set_num_format(if decimals == 0 {
            "#,##0".to_owned()
        } else {
            format!("#,##0.{}", "0".repeat(decimals))
        })
    }
}

/// What a formula gives when the workbook is written.
pub enum Saved {
    Number(f64),
    Text(String),
}

impl From<&str> for Saved {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

pub struct Page {
    pub sheet: Worksheet,
    pub name: String,
    pub formats: Formats,
    /// The row being written.
    pub row: u32,
    widths: Vec<f64>,
    /// What the text of this row needs so far, in points.
    height: f64,
}

/// A text in a formula.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

pub fn address(row: u32, column: u16) -> String {
    rust_xlsxwriter::utility::row_col_to_cell(row, column)
}

impl Page {
    /// With its title, and under it the line by which the reader knows it.
    pub fn new(name: &str, title: &str, kind: Option<Kind>, widths: &[f64], book: &Book) -> Written<Self> {
        let mut sheet = Worksheet::new();
        // In a footer & starts a code, and the whole may have 255 characters.
        let footer: String = book.footer.chars().filter(|c| !c.is_control()).take(118).collect();
        sheet.set_name(name)?.set_screen_gridlines(false).set_paper_size(if book.paper == Paper::A4 { 9 } else { 1 });
        sheet
            .set_print_fit_to_pages(1, 0)
            .set_margins(0.5, 0.5, 0.6, 0.7, 0.3, 0.3)
            .set_footer(format!("&L&7 {}&R&7&P of &N", footer.replace('&', "&&")));
        for (column, width) in (0..).zip(widths) {
            sheet.set_column_width(column, *width)?;
        }
        let mut page = Self {
            sheet,
            name: name.to_owned(),
            formats: book.formats.clone(),
            row: 0,
            widths: widths.to_vec(),
            height: 0.0,
        };
        page.text(0, title, &book.formats.title)?;
        page.sheet.set_row_height(0, 24)?;
        page.next_row();
        if let Some(kind) = kind {
            page.text(0, &kind.mark(), &book.formats.plain.clone().set_font_size(8).set_font_color(0x888888))?;
            page.next_row();
        }
        Ok(page)
    }

    pub fn next_row(&mut self) {
        (self.row, self.height) = (self.row + 1, 0.0);
    }

    /// Makes the row tall enough for a text in these columns. Excel fits no merged cell, and LibreOffice not every other.
    fn fit(&mut self, columns: std::ops::RangeInclusive<u16>, text: &str, font_size: f64) -> Written {
        let width: f64 = columns.filter_map(|column| self.widths.get(usize::from(column))).sum();
        let room = ((width - 1.5) * 10.6 / font_size).max(1.0);
        let lines: f64 = text.lines().map(|line| (line.chars().count() as f64 / room).ceil().max(1.0)).sum();
        let height = (1.3 * font_size * lines + 3.0).min(400.0);
        if lines > 1.0 && height > self.height {
            self.height = height;
            self.sheet.set_row_height(self.row, height)?;
        }
        Ok(())
    }

    fn last_column(&self) -> u16 {
        self.widths.len() as u16 - 1
    }

    /// Always as text, whatever it starts with.
    pub fn text(&mut self, column: u16, text: &str, format: &Format) -> Written {
        self.sheet
            .write_string_with_format(self.row, column, &text[..text.floor_char_boundary(LONGEST_TEXT)], format)
            .map(drop)
    }

    pub fn plain(&mut self, column: u16, text: &str) -> Written {
        self.fit(column..=column, text, 9.5)?;
        self.text(column, text, &self.formats.wrapped.clone())
    }

    pub fn aside(&mut self, column: u16, text: &str) -> Written {
        self.fit(column..=column, text, 8.0)?;
        self.text(column, text, &self.formats.aside.clone())
    }

    pub fn number(&mut self, column: u16, value: f64, format: &Format) -> Written {
        self.sheet.write_number_with_format(self.row, column, value, format).map(drop)
    }

    /// The only way a formula is written: always with its value saved, so that previewers show it.
    pub fn formula(&mut self, column: u16, formula: &str, saved: Saved, format: &Format) -> Written {
        let saved = match saved {
            Saved::Number(number) => number.to_string(),
            // The library would save an empty text as 0.
            Saved::Text(text) if text.is_empty() => " ".to_owned(),
            Saved::Text(text) => text,
        };
        self.sheet
            .write_formula_with_format(self.row, column, Formula::new(formula).set_result(saved), format)
            .map(drop)
    }

    pub fn symbol(&mut self, column: u16, symbol: &str) -> Written {
        let (plain, (base, subscript)) = (self.formats.plain.clone(), split_symbol(symbol));
        let italic = plain.clone().set_italic();
        if subscript.is_empty() {
            return self.text(column, base, &italic);
        }
        let lowered = plain.clone().set_font_script(FormatScript::Subscript);
        self.sheet
            .write_rich_string_with_format(self.row, column, &[(&italic, base), (&lowered, subscript)], &plain)
            .map(drop)
    }

    /// Text across the columns from `first` to `last`.
    pub fn merge(&mut self, first: u16, last: u16, text: &str, format: &Format) -> Written {
        if last > first {
            self.sheet.merge_range(self.row, first, self.row, last, "", format)?;
        }
        self.fit(first..=last, text, 9.5)?;
        self.text(first, text, format)
    }

    /// A row of text across the page.
    pub fn paragraph(&mut self, text: &str) -> Written {
        self.merge(0, self.last_column(), text, &self.formats.wrapped.clone())?;
        self.next_row();
        Ok(())
    }

    /// The title of a group of rows.
    pub fn group(&mut self, title: &str) -> Written {
        let format = self.formats.group.clone().set_align(FormatAlign::Bottom);
        self.sheet.set_row_height(self.row, 22)?;
        self.merge(0, self.last_column(), title, &format)?;
        self.next_row();
        Ok(())
    }

    /// `is_numeric` says which are set to the right.
    pub fn headings<T: AsRef<str>>(&mut self, headings: &[T], is_numeric: impl Fn(usize) -> bool) -> Written {
        for (column, heading) in headings.iter().enumerate() {
            let format = self.formats.heading.clone();
            let format = if is_numeric(column) { format.set_align(FormatAlign::Right) } else { format.set_indent(1) };
            self.fit(column as u16..=column as u16, heading.as_ref(), 10.0)?;
            self.text(column as u16, heading.as_ref(), &format)?;
        }
        self.next_row();
        Ok(())
    }

    /// Keeps the rows so far in view, and on every printed page.
    pub fn freeze(&mut self) -> Written {
        self.sheet.set_freeze_panes(self.row, 0)?.set_repeat_rows(0, self.row - 1).map(drop)
    }

    pub fn mark_stale_cells(&mut self) -> Written {
        let rule = ConditionalFormatCell::new()
            .set_rule(ConditionalFormatCellRule::EqualTo(STALE))
            .set_format(self.formats.alarm.clone());
        self.sheet.add_conditional_format(0, 0, self.row, self.last_column(), &rule).map(drop)
    }

    /// A cell of this sheet, as another sheet refers to it.
    pub fn reference(&self, row: u32, column: u16) -> String {
        format!("'{}'!{}", self.name, rust_xlsxwriter::utility::row_col_to_cell_absolute(row, column))
    }

    pub fn finish(mut self) -> Written<Worksheet> {
        self.sheet.set_print_area(0, 0, self.row.max(1) - 1, self.last_column())?;
        Ok(self.sheet)
    }
}
