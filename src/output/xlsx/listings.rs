//! Plain workbooks: a reviewer's comment log, and a parameter study.

use rust_xlsxwriter::{DataValidation, FormatAlign, FormatBorder};

use super::charts::{self, Curve};
use super::{Book, Written, fault};
use crate::Case;
use crate::calc::{Message, digits};
use crate::input::own_form::Kind;
use crate::output::comments::Comment;
use crate::output::{Imprint, study as view};
use crate::study::Study;

pub fn comment_log(imprint: &Imprint, first: &Case, comments: &[Comment]) -> Result<Vec<u8>, Message> {
    let mut book = Book::new(imprint, first);
    write_log(&mut book, imprint, comments).and_then(|()| book.finish(imprint.date)).map_err(fault)
}

fn write_log(book: &mut Book, imprint: &Imprint, comments: &[Comment]) -> Written {
    let mut page =
        book.page("Comments", "Review comments", Some(Kind::Listing), &[8.0, 24.0, 80.0, 11.0, 40.0, 11.0])?;
    page.sheet.set_landscape();
    page.paragraph(&format!(
        "On {}, {}",
        imprint.source.map_or("values typed from a print", |source| source.0),
        imprint.date
    ))?;
    page.headings(&["Number", "Cell", "Comment", "Severity", "Response", "Status"], |_| false)?;
    page.freeze()?;
    let ruled = |format: &rust_xlsxwriter::Format| {
        format
            .clone()
            .set_text_wrap()
            .set_align(FormatAlign::Top)
            .set_align(FormatAlign::Left)
            .set_border(FormatBorder::Thin)
            .set_border_color(0xBBBBBB)
    };
    let (words, blank) = (ruled(&book.formats.plain), ruled(&book.formats.input));
    let status = DataValidation::new().allow_list_strings(&["Open", "Closed"])?;
    for (number, comment) in (1_u32..).zip(comments) {
        page.number(0, number.into(), &words)?;
        (1..)
            .zip([comment.cell.as_str(), &comment.text, comment.severity])
            .try_for_each(|(column, text)| page.merge(column, column, text, &words))?;
        (4..6).try_for_each(|column| page.text(column, "", &blank))?;
        page.sheet.add_data_validation(page.row, 5, page.row, 5, &status)?;
        page.next_row();
    }
    if comments.is_empty() {
        page.paragraph("No comments. Every stated value that was checked agrees.")?;
    }
    book.add(page)
}

pub fn study(imprint: &Imprint, study: &Study) -> Result<Vec<u8>, Message> {
    let mut book = Book::new(imprint, &study.base[0].case);
    write_study(&mut book, study)
        .and_then(|()| book.finish(imprint.file_date(Some(&study.base[0].case))))
        .map_err(fault)
}

fn write_study(book: &mut Book, study: &Study) -> Written {
    let headings = view::headings(study);
    let first_number = usize::from(study.base.len() > 1);
    let widths: Vec<f64> = (0..headings.len())
        .map(|column| if column < first_number || column + 1 == headings.len() { 34.0 } else { 15.0 })
        .collect();
    let mut table = book.page("Table", &view::title(study), Some(Kind::Listing), &widths)?;
    table.headings(&headings, |column| (first_number..headings.len() - 1).contains(&column))?;
    table.freeze()?;
    let top = table.row;
    for point in &study.points {
        if first_number == 1 {
            table.plain(0, &study.base[point.case].case.name)?;
        }
        for (column, value) in
            (first_number as u16..).zip(point.inputs.iter().copied().map(Some).chain(point.results.iter().copied()))
        {
            let is_input = usize::from(column) < first_number + point.inputs.len();
            if let Some(value) = value {
                table.number(
                    column,
                    value,
                    &if is_input {
                        book.formats.value.clone()
                    } else {
                        book.formats.number(digits::decimals_for(value.abs().max(1.0) + 1e-7, 5))
                    },
                )?;
            }
        }
        table.text(
            headings.len() as u16 - 1,
            point.reason.as_deref().unwrap_or_default(),
            &book.formats.plain.clone().set_indent(1),
        )?;
        table.next_row();
    }

    let mut page = book.page("Chart", &view::title(study), Some(Kind::Listing), &[42.0; 3])?;
    page.sheet.set_landscape();
    page.paragraph("The values are fixed; the results are on the sheet Table.")?;
    study.messages.iter().try_for_each(|message| page.paragraph(&message.paragraph()))?;
    let mut free_column = 8;
    for plot in view::plots(study) {
        if plot.sources.is_empty() {
            free_column = charts::plot_with_data(&mut page, &plot.plot, free_column)?;
            continue;
        }
        let curve = |(series, (curve, result)): (&crate::calc::figure::Series, &(usize, usize))| {
            let first = top + (curve * study.curve_length()) as u32;
            Curve {
                name: series.name.clone(),
                columns: [first_number as u16, (first_number + study.axes.len() + result) as u16],
                rows: [first, first + study.curve_length() as u32 - 1],
            }
        };
        charts::curves(
            &mut page,
            "Table",
            &plot.plot,
            &plot.plot.series.iter().zip(&plot.sources).map(curve).collect::<Vec<_>>(),
        )?;
    }
    book.add(page)?;
    book.add(table)
}
