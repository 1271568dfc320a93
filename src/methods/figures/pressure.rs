//! The pressure diagram: one panel for each part of the load, all to one scale.

use crate::calc::figure::{Art, Figure, Fill, Pen, Point, Shape};
use crate::calc::{Block, Expr, Place, Quantity, Quantity::*, Sheet, Var, digits};
use crate::methods::job::Job;
use crate::methods::pressure::active::HYDRODYNAMIC_HEIGHT;
use crate::methods::pressure::backfill::Water;

pub struct Panel {
    title: &'static str,
    /// Horizontal pressure and depth.
    points: Vec<Point>,
    /// Whether every point is a corner worth labelling.
    straight: bool,
    /// Symbol, force and height.
    resultants: Vec<(String, f64, f64)>,
}

impl Panel {
    pub fn straight(title: &'static str, points: Vec<Point>) -> Self {
        Self { title, points, straight: true, resultants: Vec::new() }
    }

    pub fn curved(title: &'static str, points: Vec<Point>) -> Self {
        Self { straight: false, ..Self::straight(title, points) }
    }

    /// With no `top`, a triangle.
    pub fn between(sheet: &Sheet, title: &'static str, top: Option<Var>, base: Var, height: Var) -> Option<Self> {
        let top = top.map_or(Some(0.0), |top| sheet.value(top))?;
        Some(Self::straight(title, vec![(top, 0.0), (sheet.value(base)?, sheet.value(height)?)]))
    }

    pub fn with_resultant(mut self, sheet: &Sheet, symbol: &str, force: Expr, height: impl Into<Expr>) -> Self {
        if let (Some(force), Some(height)) =
            (sheet.evaluate(force).filter(|force| *force != 0.0), sheet.evaluate(height))
        {
            self.resultants.push((symbol.to_owned(), force, height));
        }
        self
    }
}

pub fn water_panel(sheet: &Sheet, water: &Water, hydrodynamic: Option<Var>, wall_height: Var) -> Option<Panel> {
    let points = vec![
        (0.0, sheet.evaluate(wall_height - water.height)?),
        (sheet.evaluate(water.weight * water.height)?, sheet.value(wall_height)?),
    ];
    let panel = Panel::straight("Water", points).with_resultant(sheet, "P_w", water.thrust.into(), water.height / 3.0);
    Some(hydrodynamic.into_iter().fold(panel, |panel, force| {
        panel.with_resultant(sheet, "P_wd", force.into(), HYDRODYNAMIC_HEIGHT * water.height)
    }))
}

/// Drawn with the wall one unit high. If the case has no height, the panels are for a height of 1.
pub fn show(job: &mut Job, at: Place, height: Var, panels: Vec<Option<Panel>>) {
    let panels: Vec<Panel> = panels.into_iter().flatten().collect();
    let largest = panels.iter().flat_map(|panel| &panel.points).map(|point| point.0.abs()).fold(0.0, f64::max);
    if largest == 0.0 {
        return;
    }
    let (h, known) = (job.value(height).unwrap_or(1.0), job.value(height).is_some());
    let quote = |value: f64, quantity: Quantity| {
        let number = digits::grouped(value, quantity.headline_decimals(value));
        match (known, quantity) {
            (true, _) => quantity.with_unit(&number, job.units),
            (false, Length) => format!("{number} H"),
            (false, _) => {
                quantity.with_unit(&format!("{number} H{}", if quantity == Force { "²" } else { "" }), job.units)
            }
        }
    };
    let dimension = if known { job.case.quote(h, Length) } else { "H".to_owned() };
    let mut shapes = Shape::dimension(dimension, (-0.14, 0.0), (-0.14, 1.0), 0.04, (-1.0, 0.0)).to_vec();
    let mut face = 0.0;
    for panel in &panels {
        let offsets = || panel.points.iter().map(|point| 0.55 * point.0 / largest);
        face -= offsets().fold(0.0, f64::min);
        let place = |(pressure, depth): Point| (face + 0.55 * pressure / largest, 1.0 - depth / h);
        let (first, last) = (panel.points[0], panel.points[panel.points.len() - 1]);
        let outline = [(0.0, first.1)]
            .into_iter()
            .chain(panel.points.iter().copied())
            .chain([(0.0, last.1)])
            .map(place)
            .collect();
        shapes
            .extend([Shape::Area(Fill::Pressure, outline), Shape::Line(Pen::Outline, vec![(face, 0.0), (face, 1.0)])]);
        shapes.push(Shape::label(panel.title, (face - 0.02, 1.14), (1.0, 0.0)));
        let peak =
            panel.points.iter().copied().max_by(|a, b| a.0.total_cmp(&b.0)).filter(|peak| peak.0 > 1.02 * last.0);
        let corners = if panel.straight { panel.points.clone() } else { peak.into_iter().chain([last]).collect() };
        for corner in corners.into_iter().filter(|corner| corner.0.abs() > 1e-9 * largest) {
            shapes.push(Shape::label(
                quote(corner.0, Pressure),
                place(corner),
                if corner == last { (0.3, -1.0) } else { (1.0, 0.3) },
            ));
        }
        let width = offsets().fold(0.0, f64::max);
        for (symbol, force, at) in &panel.resultants {
            let text = format!("{symbol} = {}\nat {}", quote(*force, Force), quote(*at, Length));
            shapes.extend(Shape::force(text, (face, at / h), 0.0, width.max(0.15) + 0.06));
        }
        face += width.max(0.15) + 0.85;
    }
    let unit = if known { String::new() } else { format!(" H is in {}.", Length.unit(job.units)) };
    let caption = format!("Horizontal pressures on the wall, with their resultants and heights above the base.{unit}");
    job.show_at(at, Block::Figure(Figure::new(caption, Art::Scene(shapes))));
}
