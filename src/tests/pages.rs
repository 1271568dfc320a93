//! What stands where on the laid-out pages.

use std::collections::HashSet;

use typst::layout::{Frame, FrameItem, Point};
use typst::model::Destination;
use typst::text::TextItem;
use typst_layout::PagedDocument;

use super::*;
use crate::calc::{Message, Outline};
use crate::output::cases::Listing;
use crate::output::style::{Paper, Style};
use crate::output::{Extent, Imprint, Package, pdf};

/// The pages of a package on A4, and its data.
pub fn package_of(calculations: &[Calculation], summary_only: bool) -> (PagedDocument, serde_json::Value) {
    package_to(Extent::Full, calculations, summary_only)
}

pub fn package_to(
    extent: Extent,
    calculations: &[Calculation],
    summary_only: bool,
) -> (PagedDocument, serde_json::Value) {
    let document = document_of(extent, Some(Paper::A4), calculations, summary_only);
    (pdf::layout(&document), serde_json::to_value(&document).unwrap())
}

pub fn document_of(
    extent: Extent,
    paper: Option<Paper>,
    calculations: &[Calculation],
    summary_only: bool,
) -> pdf::Document {
    let style = Style { paper, ..Style::default() };
    let imprint = Imprint { style: &style, source: None, date: jiff::civil::date(2026, 1, 5) };
    let package =
        Package { imprint: &imprint, name: "wall", calculations, cover: false, extent, summary_only, part: None };
    pdf::package_document(&package).unwrap()
}

/// All that is in a frame, each with its distance from the frame's corner.
fn items(frame: &Frame) -> Vec<(Point, &FrameItem)> {
    let mut found = Vec::new();
    for (at, item) in frame.items() {
        match item {
            FrameItem::Group(group) => {
                found.extend(items(&group.frame).into_iter().map(|(within, item)| (*at + within, item)))
            }
            _ => found.push((*at, item)),
        }
    }
    found
}

/// Each run of text with the start of its baseline, in points.
pub fn texts(frame: &Frame) -> impl Iterator<Item = (f64, f64, &TextItem)> {
    items(frame).into_iter().filter_map(|(at, item)| match item {
        FrameItem::Text(text) => Some((at.x.to_pt(), at.y.to_pt(), text)),
        _ => None,
    })
}

/// Maths, or a boxed result.
fn is_of_an_equation(text: &TextItem) -> bool {
    let (font, size) = (text.font.font().info(), text.size.to_pt());
    font.family.contains("Math") || (font.variant.weight.to_number() == 700 && 7.6 < size && size < 9.6 && size != 9.0)
}

#[test]
fn no_equation_runs_into_its_number_and_the_references_are_those_cited() {
    let calculations = [0, 2, 3, 4, 6, 8, 10].map(|kind| calculate_to(Depth::Package, EVERY_KIND[kind]));
    let (document, data) = package_of(&calculations, false);
    let maths =
        document.pages().iter().flat_map(|page| texts(&page.frame)).filter(|(.., text)| is_of_an_equation(text));
    let ends: Vec<f64> = maths.map(|(x, _, text)| x + text.width().to_pt()).collect();
    // A4 less its margin and the width of "(999)".
    let widest = ends.iter().copied().fold(0.0, f64::max);
    assert!(ends.len() > 10_000 && widest < 595.3 - 48.2 - 18.0, "{widest}");

    let cited: HashSet<_> =
        calculations.iter().flat_map(|c| Outline::of(&c.sheet).citations(&c.sheet).collect::<Vec<_>>()).collect();
    let last = |list: &serde_json::Value| list.as_array().unwrap().last().unwrap().clone();
    assert_eq!(last(&last(&data["parts"])["blocks"])["entries"].as_array().unwrap().len(), cited.len());
    assert!(cited.contains("choudhury_2014") && !cited.contains("wood"));
}

#[test]
fn each_link_leads_to_what_it_names_and_each_sheet_has_its_number() {
    let (document, _) = package_of(&[0, 5, 9].map(|kind| calculate_to(Depth::Package, EVERY_KIND[kind])), false);
    let pages = document.pages();
    let mut followed = HashSet::new();
    for (number, page) in (1..).zip(pages) {
        let header: String =
            texts(&page.frame).filter(|(_, y, _)| *y < 90.0).map(|(.., text)| text.text.as_str()).collect();
        assert!(header.contains(&format!("SHEET{number} of {}CASE", pages.len())), "{header}");
        for (at, item) in items(&page.frame) {
            let FrameItem::Link(destination, size) = item else { continue };
            let Destination::Location(location) = destination else { panic!("{destination:?}") };
            let (across, down) =
                (at.x.to_pt() - 0.1..(at.x + size.x).to_pt() - 0.1, at.y.to_pt()..=(at.y + size.y).to_pt());
            let words: String = texts(&page.frame)
                .filter(|(x, y, _)| across.contains(x) && down.contains(y))
                .map(|(.., text)| text.text.as_str())
                .collect();
            let (kind, wanted) = match words.split_once("  ") {
                _ if words.starts_with('[') => ("citation", words.clone()),
                _ if words.starts_with("Case ") => ("contents", words[..7].to_owned()),
                Some((case, _)) if number == 1 => ("case", format!("Case {case}:")),
                _ if number > 1 => ("equation", format!("({words})")),
                // The leader and sheet number of an entry in the contents.
                _ => continue,
            };
            let target = document.introspector().position(*location).unwrap();
            let near = target.point.y.to_pt()..target.point.y.to_pt() + 40.0;
            let mut there = texts(&pages[target.page.get() - 1].frame).filter(|(_, y, _)| near.contains(y));
            assert!(there.any(|(.., text)| text.text.starts_with(&wanted)), "{words} on sheet {number}");
            assert!(kind != "citation" || target.page.get() >= pages.len() - 1, "{words} on sheet {number}");
            followed.insert(kind);
        }
    }
    assert_eq!(followed.len(), 4, "{followed:?}");
}

#[test]
fn tall_rows_at_the_end_of_a_long_table_stay_on_the_sheets() {
    let named = |words: usize| calculate(&format!("phi=30 kh=0.1 case=Sta{}", "_long".repeat(words)));
    let calculations: Vec<_> = [0; 9].into_iter().chain([400; 3]).map(named).collect();
    let (document, _) = package_of(&calculations, true);
    let between_margins = |page: &typst_layout::Page| {
        let body = 90.0..page.frame.height().to_pt() - 36.0;
        let shown = texts(&page.frame).filter(|(_, y, _)| body.contains(y));
        shown.map(|(.., text)| text.text.matches("long").count()).sum::<usize>()
    };
    assert_eq!(document.pages().iter().map(between_margins).sum::<usize>(), 1200);
}

/// The words of a sheet, with no spaces, since lines break anywhere.
pub fn words_on(page: &typst_layout::Page) -> String {
    texts(&page.frame).flat_map(|(.., text)| text.text.chars()).filter(|c| !c.is_whitespace()).collect()
}

#[track_caller]
fn assert_stands_on(page: &typst_layout::Page, words: &str) {
    assert!(words_on(page).contains(&words.replace(' ', "")), "no {words} in {}", words_on(page));
}

#[test]
fn a_doubtful_displacement_is_not_bold_and_says_why() {
    let calculation = calculate_to(Depth::Package, "units=us phi=36 kh=0.02 pga=0.55");
    let number = calculation.sheet.headline(calculation.sheet.computed("d_richards_elms").unwrap());
    let (document, _) = package_of(&[calculation], false);
    let first = &document.pages()[0];
    assert_stands_on(first, &format!("760 mm/s; outside the formula's range) {number}"));
    let (.., printed) = texts(&first.frame).find(|(.., text)| text.text == number.as_str()).unwrap();
    assert_eq!(printed.font.font().info().variant.weight.to_number(), 400);
}

fn with_remark(pairs: &str, remark: &Message) -> Calculation {
    let mut case = cases(pairs).unwrap().remove(0);
    case.remarks.push(remark.clone());
    methods::calculate(&case, Depth::Package).unwrap()
}

#[test]
fn a_guessed_input_stands_on_the_first_sheet_of_every_kind_of_package() {
    let guess = Message::warning("unconfirmed-input", "The height was taken from Stem run.").at("Calc!D9");
    // Its checks, results and warnings fill the first sheet.
    let crowded = format!("{} base_width=2 allowable_displacement=5 heel_delta=30", EVERY_KIND[10]);
    let one = [with_remark(&crowded, &guess)];
    let many: Vec<_> = (20..90).map(|kh| with_remark(&format!("phi=44 kh=0.{kh}"), &guess)).collect();
    for (calculations, summary_only) in [(&one[..], false), (&one, true), (&many[..2], false), (&many, true)] {
        let (document, _) = package_of(calculations, summary_only);
        assert_eq!(words_on(&document.pages()[0]).matches("takenfromStemrun.(Calc!D9)").count(), 1);
    }
}

#[test]
fn a_summary_keeps_every_warning_about_reading_with_its_case() {
    let calculations: Vec<_> = (1..=9)
        .map(|bay| {
            let unread = Message::warning("unread-label", format!("Crane {bay} was not read.")).at(format!("F{bay}"));
            with_remark(&format!("phi=30 kh=0.1 case=Bay_{bay}"), &unread)
        })
        .collect();
    let (document, _) = package_of(&calculations, true);
    for bay in 1..=9 {
        assert_stands_on(&document.pages()[0], &format!("Crane {bay} was not read. (Bay {bay}, F{bay})"));
    }
    assert_stands_on(&document.pages()[0], "1 warning; input not read");
}

#[test]
fn each_footnote_of_the_table_of_cases_marks_the_rows_of_which_it_is_true() {
    let sized = "units=si gamma=20 height=4";
    let rows = [
        (format!("{sized} phi=31 kh=0.1"), vec![]),
        (format!("{sized} phi=31 kh=0.1 kv=0.05"), vec!["opposite sign of kv to that shown"]),
        ("phi=31 kh=0.1 kv=0.05".to_owned(), vec!["K_AE is for the kv shown"]),
        (format!("{sized} phi=31 kh=0.59 kv=-0.1"), vec!["no active wedge"]),
        (format!("{sized} phi=31 kh=0.1 surcharge=9"), vec!["include the surcharge"]),
        (format!("{sized} phi=31 kh=0.1 water_height=1 gamma_sat=21"), vec!["equivalent", "include the water"]),
        (format!("{sized} phi=31 kh=0.1 kv=0.05 wall=restrained"), vec!["Wood's increment"]),
    ];
    let calculations: Vec<_> = rows.iter().map(|(pairs, _)| calculate(pairs)).collect();
    let listing = Listing::of(&calculations);
    let footnotes = listing.footnotes();
    for (index, (pairs, wanted)) in rows.iter().enumerate() {
        let outcome = listing.row(index).pop().unwrap();
        let marked: Vec<_> =
            footnotes.iter().filter(|note| note.starts_with('(') && outcome.contains(&note[..3])).collect();
        assert_eq!(marked.len(), wanted.len(), "{pairs}: {marked:?}");
        assert!(marked.iter().zip(wanted).all(|(note, words)| note.contains(words)), "{pairs}: {marked:?}");
    }
    assert_eq!(Listing::of(&[calculate("phi=31 kh=0.1")]).footnotes(), [""; 0]);
}
