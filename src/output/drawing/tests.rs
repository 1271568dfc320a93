//! The drawings show the wall that was entered, and can be read.

use super::{Item, draw};
use crate::calc::figure::{Art, Figure, Fill, Pen, Point, Shape};
use crate::calc::{Block, Sheet};
use crate::methods::{self, Depth};

const CANTILEVER: &str = "units=si gamma=18 height=6 section=cantilever base_width=5 toe=1 stem_base=0.8 top_width=0.4 \
    base_thickness=0.5 gamma_wall=24 base_friction=30";
const KEYED: &str = "phi=33 delta=0 stem_taper=back freeboard=0.5 key_depth=0.7 key_width=0.6 key_x=2 toe_soil=0.4 \
    passive_height=1 toe_passive=0.5 water_height=2.5 water_front=1.5 gamma_sat=20 base_adhesion=5 foundation_phi=30";
const LOADED: &str = "phi=33 delta=0 surcharge=10 dead_surcharge=4 line_loads=1_30;5_40;60_25 strip_loads=2_6_15 \
    load_kind=dead top_load=6 top_shear=3 top_shear_height=1";
const REPORT: &str = "efp_static=6 strip_loads=4_7_30";
const BASEMENT: &str =
    "units=si wall=restrained phi=30 delta=0 gamma=18 height=3 line_loads=1.5_70 slope=10 slope_height=1";

/// Pairs between spaces; an underscore in a value stands for a space.
fn sheet(pairs: &str) -> Sheet {
    let pair =
        |pair: &str| pair.split_once('=').map(|(key, value)| format!("{key}={}", value.replace('_', " "))).unwrap();
    let pairs: Vec<String> = pairs.split_whitespace().map(pair).collect();
    let cases = crate::cases(&pairs.iter().map(String::as_str).collect::<Vec<_>>()).unwrap();
    methods::calculate(&cases[0], Depth::Package).unwrap().sheet
}

#[track_caller]
fn assert_near(got: f64, wanted: f64) {
    assert!((got - wanted).abs() < 1e-9, "{got} is not {wanted}");
}

/// The sketch, then the others.
fn figures(pairs: &str) -> Vec<Figure> {
    let sheet = sheet(pairs);
    let blocks = sheet.sections.iter().flat_map(|section| &section.blocks);
    let shown = blocks.filter_map(|block| if let Block::Figure(figure) = block { Some(figure) } else { None });
    sheet.sketch.iter().chain(shown).cloned().collect()
}

fn shapes(figure: &Figure) -> &[Shape] {
    if let Art::Scene(shapes) = &figure.art { shapes } else { &[] }
}

fn words(figure: &Figure) -> String {
    let text = |shape: &Shape| match shape {
        Shape::Label { text, .. } => text.clone(),
        Shape::Legend(entries) => entries.join("\n"),
        _ => String::new(),
    };
    shapes(figure).iter().map(text).chain([figure.caption.clone()]).collect::<Vec<_>>().join("\n")
}

fn area(figure: &Figure, wanted: Fill) -> f64 {
    let shoelace = |points: &[Point]| {
        points.iter().zip(points.iter().cycle().skip(1)).map(|(a, b)| a.0 * b.1 - b.0 * a.1).sum::<f64>().abs() / 2.0
    };
    let of_shape = |shape: &Shape| match shape {
        Shape::Area(fill, points) if *fill == wanted => shoelace(points),
        _ => 0.0,
    };
    shapes(figure).iter().map(of_shape).sum()
}

fn section(figures: &[Figure]) -> &Figure {
    figures.iter().find(|figure| figure.caption.starts_with("The section")).unwrap()
}

#[test]
fn the_concrete_and_the_counted_soil_are_to_scale() {
    let figures = figures(&format!("{CANTILEVER} {KEYED} kh=0.1"));
    // Slab, stem, freeboard and key.
    let concrete = 5.0 * 0.5 + 0.6 * 5.5 + 0.4 * 0.5 + 0.7 * 0.6;
    assert_near(area(&figures[0], Fill::Concrete), concrete);
    assert_near(area(section(&figures), Fill::Concrete), concrete);
    // Over the heel, on the taper and on the toe.
    assert_near(area(section(&figures), Fill::Wedge), 3.2 * 5.5 + 0.2 * 5.5 + 0.4);
}

#[test]
fn every_load_is_drawn_or_named() {
    let figures = figures(&format!("{CANTILEVER} {LOADED} kh=0.1"));
    for figure in [&figures[0], section(&figures)] {
        let words = words(figure);
        for value in ["10 kPa", "= 4 kPa", "15 kPa", "30 kN/m", "40 kN/m", "= 6 kN/m", "= 3 kN/m", "25 kN/m at 60 m"] {
            assert!(words.contains(value), "no {value} in {words}");
        }
        // The ground starts 3.2 m in front of the heel.
        let lands_at = |x: f64| {
            shapes(figure).iter().any(|shape| matches!(shape, Shape::Arrow(Pen::Force, _, head) if (head.0 - x).abs() < 1e-9 && head.1 == 6.0))
        };
        assert!(lands_at(-2.2) && lands_at(1.8));
    }
}

#[test]
fn a_report_has_no_wedge_and_its_thrusts_are_horizontal() {
    let sketch = &figures(&format!("{CANTILEVER} {REPORT} slope=12 kh=0.1 efp_seismic=3 increment_height=0.5"))[0];
    let rises: Vec<f64> = (shapes(sketch).iter())
        .filter_map(|shape| if let Shape::Arrow(Pen::Force, tail, head) = shape { Some(tail.1 - head.1) } else { None })
        .collect();
    assert_eq!(rises, [0.0, 0.0]);
    assert_eq!(area(sketch, Fill::Wedge), 0.0);
    assert!(!words(sketch).contains('φ'));
}

#[test]
fn a_basement_has_a_diagram_for_its_footing() {
    let figures = figures(&format!("{BASEMENT} kh=0.1"));
    let diagram = figures.iter().find(|figure| figure.caption.starts_with("Horizontal pressures")).unwrap();
    // 0.64 × 70/(0.5² + 1)
    assert!(words(diagram).contains("P_L = 35.8 kN/m"), "{}", words(diagram));
}

fn walls() -> [String; 4] {
    let [keyed, loaded, report] = [KEYED, LOADED, REPORT].map(|rest| format!("{CANTILEVER} {rest}"));
    [keyed, loaded, report, BASEMENT.to_owned()]
}

#[test]
fn nothing_is_seismic_without_an_earthquake() {
    for wall in walls() {
        for figure in figures(&format!("{wall} kh=0")) {
            let words = words(&figure).to_lowercase();
            for mark in ["seismic", "k_h", "kh", "_ae", "_0e", "δp", "suction", "wood"] {
                assert!(!words.contains(mark), "{mark} in {words}");
            }
        }
    }
}

#[test]
fn labels_keep_apart_and_on_the_page() {
    for wall in walls() {
        let report = if wall.contains("efp_static") { "efp_seismic=3 increment_height=0.5" } else { "" };
        let pairs = format!("{wall} kh=0.15 {report}");
        let sheet = sheet(&pairs);
        for (index, figure) in figures(&pairs).iter().enumerate().filter(|(_, figure)| !shapes(figure).is_empty()) {
            let room = if index == 0 { (216.0, 175.0) } else { (480.0, figure.height) };
            let drawing = draw(&sheet, &figure.art, room);
            assert!(drawing.width <= room.0, "{pairs}: {}", figure.caption);
            let extent = |item: &Item| match item {
                Item::Label { x, y, width, lines, .. } => Some([*x, x + width, *y, y + 9.5 * lines.len() as f64]),
                _ => None,
            };
            let labels: Vec<[f64; 4]> = drawing.items.iter().filter_map(extent).collect();
            for (later, a) in labels.iter().enumerate() {
                let is_clear = |b: &[f64; 4]| a[1] <= b[0] || b[1] <= a[0] || a[3] <= b[2] || b[3] <= a[2];
                assert!(labels[..later].iter().all(is_clear), "{pairs}: {}", figure.caption);
            }
        }
    }
}
