//! The sketch on an empty form: a chart of hidden cells, which names the inputs and follows them to scale.

use rust_xlsxwriter::{
    Chart, ChartDataLabel, ChartDataLabelPosition as Side, ChartEmptyCells, ChartFont, ChartFormat, ChartLayout,
    ChartLine, ChartLineDashType, ChartMarker, ChartMarkerType, ChartType,
};

use super::Written;
use super::angles::degrees_name;
use super::live::cell_name;
use super::page::{Page, Saved, address};
use crate::calc::expr::{max, min, tan};
use crate::calc::{Expr, Quantity, Sheet, Units};
use crate::case::{Key, WallKind};
use crate::output::notation::spreadsheet;

/// In pixels.
const WIDTH: u32 = 800;
const HEIGHT: u32 = 300;
const ASPECT: f64 = WIDTH as f64 / HEIGHT as f64;
/// How far the fill is drawn, and how far a dimension stands off, in heights of the wall.
const FILL: f64 = 0.9;
const GAP: f64 = 0.07;

type Point = (Expr, Expr);

fn at(x: impl Into<Expr>, y: impl Into<Expr>) -> Point {
    (x.into(), y.into())
}

/// In heights of the wall, from the underside of the toe.
#[derive(Default)]
struct Drawing {
    wall: Vec<Vec<Point>>,
    ground: Vec<Vec<Point>>,
    loads: Vec<Vec<Point>>,
    guides: Vec<Vec<Point>>,
    dimensions: Vec<Vec<Point>>,
    labels: Vec<(String, Point, Side)>,
}

/// The hidden cells that a sketch is drawn from. Each has a formula, and its value on the empty form.
struct Cells<'a> {
    page: &'a mut Page,
    kind: WallKind,
    /// Whether the sizes come from a form. A table has no one wall to follow.
    follows_inputs: bool,
    column: u16,
    values: Sheet,
    rows: Vec<u32>,
}

impl Cells<'_> {
    fn add(&mut self, formula: &str, value: f64) -> Written<Expr> {
        self.rows.push(self.page.row);
        self.page.formula(self.column, formula, Saved::Number(value), &self.page.formats.aside.clone())?;
        self.page.next_row();
        Ok(self.values.constant("", value, Quantity::Ratio).into())
    }

    fn formula(&self, expr: &Expr) -> (String, f64) {
        let formula = spreadsheet::expression(expr, &|var| address(self.rows[var.index()], self.column));
        (formula, self.values.evaluate(expr).unwrap_or_default())
    }

    fn worked(&mut self, expr: Expr) -> Written<Expr> {
        let (formula, value) = self.formula(&expr);
        self.add(&formula, value)
    }

    /// `typed` once the wall has a height. Until then a stand-in shows what the input means.
    fn input(&mut self, typed: &str, stand_in: f64) -> Written<Expr> {
        let before = spreadsheet::number(stand_in);
        let formula = format!("IF(N({})>0,IFERROR({typed},{before}),{before})", cell_name(Key::Height));
        self.add(if self.follows_inputs { &formula } else { &before }, stand_in)
    }

    /// A size that every such wall has. The worked example's stands in for a blank.
    fn size(&mut self, key: Key) -> Written<Expr> {
        let example =
            |wanted| self.kind.example_numbers(Units::Si).find(|(key, _)| *key == wanted).unwrap_or((key, 0.0)).1;
        let share = example(key) / example(Key::Height);
        let [cell, height] = [key, Key::Height].map(cell_name);
        self.input(&format!("IF(ISNUMBER({cell}),{cell}/{height},{})", spreadsheet::number(share)), share)
    }

    /// A size that is 0 if blank.
    fn optional(&mut self, key: Key, stand_in: f64) -> Written<Expr> {
        self.input(&format!("N({})/{}", cell_name(key), cell_name(Key::Height)), stand_in)
    }

    fn gradient(&mut self, key: Key) -> Written<Expr> {
        let worded = if key == Key::Slope { format!("+N({})", degrees_name(key)) } else { String::new() };
        let angle = self.input(&format!("MAX(-60,MIN(60,N({}){worded}))", cell_name(key)), 10.0)?;
        self.worked(tan(angle))
    }
}

fn label_of(key: Key) -> String {
    let input = key.input();
    // A chart's label has no subscripts.
    if input.symbol.contains('_') { input.label.to_owned() } else { format!("{}\u{a0}{}", input.label, input.symbol) }
}

impl Drawing {
    fn label(&mut self, text: impl Into<String>, point: Point, side: Side) {
        self.labels.push((text.into(), point, side));
    }

    fn dimension(&mut self, key: Key, from: Point, to: Point, side: Side) {
        let middle = at((&from.0 + &to.0) / 2.0, (&from.1 + &to.1) / 2.0);
        self.label(label_of(key), if side == Side::Left && from.1 == to.1 { from.clone() } else { middle }, side);
        self.dimensions.push(vec![from, to]);
    }

    /// The ground from the top of the back face out to `end`, with its surcharge. Returns the level at the end.
    fn fill(&mut self, cells: &mut Cells, back: &Expr, end: &Expr, soil: &str) -> Written<Expr> {
        let (gradient, run) = (cells.gradient(Key::Slope)?, cells.worked(end - back)?);
        let along = |share: f64, above: f64| at(back + &run * share, &run * &gradient * share + (1.0 + above));
        self.ground.push(vec![along(0.0, 0.0), along(1.0, 0.0)]);
        self.guides.push(vec![at(back, 1.0), at(end, 1.0)]);
        self.label(label_of(Key::Slope), at(end, 1.0 + max(&run * &gradient * 0.6, GAP)), Side::Right);
        self.loads.push(vec![along(0.3, 0.12), along(0.9, 0.12)]);
        for share in [0.3, 0.5, 0.7, 0.9] {
            let tip = along(share, 0.01);
            let barb = |side: f64| at(&tip.0 + 0.018 * side, &tip.1 + 0.04);
            self.loads.push(vec![along(share, 0.12), tip.clone(), barb(-1.0), tip.clone(), barb(1.0)]);
        }
        self.label(label_of(Key::Surcharge), along(0.6, 0.14), Side::Above);
        self.label(soil, at(end - 0.7 * FILL, 0.78), Side::Right);
        let tip = at(end - 0.7 * FILL, 0.58);
        let barb = |side: f64| at(&tip.0 + 0.04, &tip.1 + 0.018 * side);
        self.loads.push(vec![at(&tip.0 + 0.2, &tip.1), tip.clone(), barb(-1.0), tip.clone(), barb(1.0)]);
        self.label("Earthquake kh", at(&tip.0 + 0.2, &tip.1), Side::Right);
        self.dimension(Key::Height, at(end + 2.0 * GAP, 0.0), at(end + 2.0 * GAP, 1.0), Side::Right);
        self.guides.push(vec![at(back, 0.0), at(end + 2.0 * GAP, 0.0)]);
        Ok(1.0 + run * gradient)
    }

    /// The soil in front, which meets the wall at `face`.
    fn front(&mut self, level: &Expr, face: Expr) {
        self.ground.push(vec![at(-0.5, level), at(face, level)]);
        self.guides.push(vec![at(-0.5, 0.0), at(0.0, 0.0)]);
        self.dimension(Key::PassiveHeight, at(-0.5, 0.0), at(-0.5, level), Side::Left);
    }

    /// The back face, whose foot is `lean` further into the fill than its top.
    fn batter(&mut self, top: &Expr, lean: &Expr) {
        self.guides.push(vec![at(top, 1.0), at(top, 0.0)]);
        self.label(label_of(Key::Batter), at(top + max(lean, 0.0), 0.25), Side::Right);
    }
}

/// Where the fill starts and ends, and how deep the wall goes under its base.
type Extent = (Expr, Expr, Expr);

fn cantilever(drawing: &mut Drawing, cells: &mut Cells) -> Written<Extent> {
    let (base, toe, foot) = (cells.size(Key::BaseWidth)?, cells.size(Key::Toe)?, cells.size(Key::StemBase)?);
    let (top, slab) = (cells.size(Key::TopWidth)?, cells.size(Key::BaseThickness)?);
    let (depth, width) = (cells.optional(Key::KeyDepth, 0.09)?, cells.optional(Key::KeyWidth, 0.1)?);
    let (middle, level) = (cells.optional(Key::KeyX, 0.36)?, cells.optional(Key::PassiveHeight, 0.2)?);
    let back = cells.worked(&toe + &foot)?;
    let [near, far] = [-0.5, 0.5].map(|side| &middle + &width * side);
    drawing.wall.push(vec![
        at(0.0, 0.0),
        at(0.0, &slab),
        at(&toe, &slab),
        at(&back - &top, 1.0),
        at(&back, 1.0),
        at(&back, &slab),
        at(&base, &slab),
        at(&base, 0.0),
        at(&far, 0.0),
        at(&far, -&depth),
        at(&near, -&depth),
        at(&near, 0.0),
        at(0.0, 0.0),
    ]);
    drawing.front(&level, &toe * min(max((&level - &slab) * 1000.0, 0.0), 1.0));
    let above = cells.worked(max(&slab, &level) + GAP)?;
    drawing.dimension(Key::Toe, at(0.0, &above), at(&toe, &above), Side::Left);
    drawing.dimensions.push(vec![at(&toe, &above), at(&back, &above)]);
    drawing.label(label_of(Key::StemBase), at(&back, &above + 0.02), Side::Right);
    drawing.dimension(Key::TopWidth, at(&back - &top, 1.0 + GAP), at(&back, 1.0 + GAP), Side::Left);
    drawing.dimensions.push(vec![at(&base + GAP, 0.0), at(&base + GAP, &slab)]);
    drawing.label(label_of(Key::BaseThickness), at(&base + GAP, GAP), Side::Right);
    // With no key its label is sent off the chart.
    let absent = max(1.0 - &depth * 1000.0, 0.0);
    drawing.label("Key", at(far + absent * 100.0, -&depth / 2.0), Side::Right);
    let below = -&depth - GAP;
    drawing.dimension(Key::BaseWidth, at(0.0, &below), at(&base, &below), Side::Below);
    Ok((back, base + FILL, depth))
}

fn gravity(drawing: &mut Drawing, cells: &mut Cells) -> Written<Extent> {
    let (base, top) = (cells.size(Key::BaseWidth)?, cells.size(Key::TopWidth)?);
    let (lean, level) = (cells.gradient(Key::Batter)?, cells.optional(Key::PassiveHeight, 0.2)?);
    let back = cells.worked(&base - &lean)?;
    drawing.wall.push(vec![at(0.0, 0.0), at(&back - &top, 1.0), at(&back, 1.0), at(&base, 0.0), at(0.0, 0.0)]);
    drawing.front(&level, (&back - &top) * &level);
    drawing.batter(&back, &lean);
    drawing.dimension(Key::TopWidth, at(&back - &top, 1.0 + GAP), at(&back, 1.0 + GAP), Side::Left);
    drawing.dimension(Key::BaseWidth, at(0.0, -GAP), at(&base, -GAP), Side::Below);
    Ok((back.clone(), max(base, back) + FILL, 0.0.into()))
}

/// A wall of which only the back is known.
fn face(drawing: &mut Drawing, cells: &mut Cells) -> Written<Extent> {
    let lean = cells.gradient(Key::Batter)?;
    let (foot, back) = (cells.worked(0.4 + max(&lean, 0.0))?, cells.worked(0.4 + max(-&lean, 0.0))?);
    drawing.wall.push(vec![at(0.0, 0.0), at(&back - 0.15, 1.0), at(&back, 1.0), at(&foot, 0.0), at(0.0, 0.0)]);
    drawing.batter(&back, &lean);
    Ok((back.clone(), max(foot, back) + FILL, 0.0.into()))
}

fn basement(drawing: &mut Drawing) -> Extent {
    let (inside, back, slab) = (0.3, 0.4, 0.07);
    let outline = [(-0.5, 0.0), (back, 0.0), (back, 1.0), (-0.5, 1.0)];
    let room = [(-0.5, slab), (inside, slab), (inside, 1.0 - slab), (-0.5, 1.0 - slab)];
    drawing.wall.extend([outline, room].map(|line| line.map(|(x, y)| at(x, y)).to_vec()));
    drawing.label("Held by the floors", at(inside, 0.5), Side::Left);
    (back.into(), (back + 1.4 * FILL).into(), 0.0.into())
}

/// Draws on the row being written. Its cells take three hidden columns from `column`, from `first_row` down.
pub fn draw(page: &mut Page, kind: WallKind, follows_inputs: bool, (first_row, column): (u32, u16)) -> Written<Chart> {
    let own_row = std::mem::replace(&mut page.row, first_row);
    let mut cells = Cells { page, kind, follows_inputs, column, values: Sheet::new(Units::Si), rows: Vec::new() };
    let mut drawing = Drawing::default();
    let (back, end, depth) = match kind {
        WallKind::Pressures => face(&mut drawing, &mut cells)?,
        WallKind::Cantilever => cantilever(&mut drawing, &mut cells)?,
        WallKind::Gravity => gravity(&mut drawing, &mut cells)?,
        WallKind::Basement => basement(&mut drawing),
    };
    let soil = if kind == WallKind::Basement { "Fill: φ, γ" } else { "Fill: φ, γ, and δ on the wall" };
    let end = cells.worked(end)?;
    let crest = drawing.fill(&mut cells, &back, &end, soil)?;
    let bottom = cells.worked(min(-depth - 3.0 * GAP, &crest - GAP))?;
    let scale = cells.worked(min(1.0 / (max(crest, 1.0) + 0.28 - &bottom), (ASPECT - 1.1) / (&end + 0.5)))?;
    let left = cells.worked((ASPECT - &scale * (end - 0.5)) / 2.0)?;
    let mut plotter = Plotter { cells, chart: blank_chart(), row: first_row, scale, left, bottom };
    plotter.plot(&drawing)?;
    plotter.cells.page.row = own_row;
    Ok(plotter.chart)
}

/// Gives the sketch the row being written.
pub fn insert(page: &mut Page, chart: &Chart) -> Written {
    page.sheet.set_row_height_pixels(page.row, HEIGHT + 8)?.insert_chart_with_offset(page.row, 0, chart, 4, 6)?;
    page.next_row();
    Ok(())
}

/// Its plot fills it, and a unit is as long on both axes.
fn blank_chart() -> Chart {
    let mut chart = Chart::new(ChartType::ScatterStraight);
    chart.set_width(WIDTH).set_height(HEIGHT).show_hidden_data().show_empty_cells_as(ChartEmptyCells::Gaps);
    chart.set_alt_text("A section through the wall, with the names of its inputs");
    chart.title().set_hidden();
    chart.legend().set_hidden();
    chart.chart_area().set_format(ChartFormat::new().set_no_border());
    chart.plot_area().set_layout(&ChartLayout::new().set_offset(0.005, 0.005).set_dimensions(0.99, 0.99));
    chart.x_axis().set_hidden(true).set_major_gridlines(false).set_min(0).set_max(ASPECT);
    chart.y_axis().set_hidden(true).set_major_gridlines(false).set_min(0).set_max(1);
    chart
}

struct Plotter<'a> {
    cells: Cells<'a>,
    chart: Chart,
    row: u32,
    scale: Expr,
    left: Expr,
    bottom: Expr,
}

impl Plotter<'_> {
    fn plot(&mut self, drawing: &Drawing) -> Written {
        let pen = |colour: u32, width: f64| ChartLine::new().set_color(colour).set_width(width).clone();
        let tick = ChartMarker::new()
            .set_type(ChartMarkerType::PlusSign)
            .set_size(6)
            .set_format(ChartFormat::new().set_no_fill().set_border(&pen(0x5A5A5A, 0.75)))
            .clone();
        for (lines, pen, marker) in [
            (&drawing.guides, pen(0x999999, 0.5).set_dash_type(ChartLineDashType::Dash).clone(), None),
            (&drawing.dimensions, pen(0x5A5A5A, 0.75), Some(&tick)),
            (&drawing.loads, pen(0xB3261E, 0.75), None),
            (&drawing.ground, pen(0x8A6A3A, 1.75), None),
            (&drawing.wall, pen(self.cells.page.formats.colour, 2.25), None),
        ] {
            let series = self.series(lines)?.set_format(ChartFormat::new().set_line(&pen));
            marker.into_iter().fold(series, |series, marker| series.set_marker(marker));
        }
        for (text, point, side) in &drawing.labels {
            let mut label = ChartDataLabel::new();
            label.set_position(*side).set_font(ChartFont::new().set_name("Arial").set_size(8));
            let series = self.series(&[vec![point.clone()]])?.set_format(ChartFormat::new().set_no_line());
            series.set_data_label(&label).set_custom_data_labels(&[label.set_value(text.as_str()).to_custom()]);
        }
        Ok(())
    }

    /// Writes the points of some lines, with an empty row between one line and the next.
    fn series(&mut self, lines: &[Vec<Point>]) -> Written<&mut rust_xlsxwriter::ChartSeries> {
        let (first, [x_column, y_column]) = (self.row, [1, 2].map(|step| self.cells.column + step));
        for line in lines {
            for (x, y) in line {
                self.cells.page.row = self.row;
                for (column, expr) in
                    [(x_column, &self.left + &self.scale * x), (y_column, &self.scale * (y - &self.bottom))]
                {
                    let ((formula, value), page) = (self.cells.formula(&expr), &mut *self.cells.page);
                    page.formula(column, &formula, Saved::Number(value), &page.formats.aside.clone())?;
                }
                self.row += 1;
            }
            self.row += 1;
        }
        let (name, last) = (self.cells.page.name.as_str(), self.row - 2);
        let series = self.chart.add_series().set_categories((name, first, x_column, last, x_column));
        Ok(series.set_values((name, first, y_column, last, y_column)))
    }
}
