//! A drawing to one scale.

use super::labels::Rect;
use super::{Canvas, Drawing};
use crate::calc::figure::{Fill, Pen, Point, Shape};

fn pen_style(pen: Pen) -> &'static str {
    match pen {
        Pen::Outline => "outline",
        Pen::Plane => "plane",
        Pen::Guide => "guide",
        Pen::Water => "water",
        Pen::WaterForce => "water-force",
        Pen::Force => "force",
    }
}

fn fill_style(fill: Fill) -> &'static str {
    match fill {
        Fill::Water => "water-body",
        Fill::Soil => "soil",
        Fill::Wedge => "wedge",
        Fill::Concrete => "concrete",
        Fill::Pressure => "pressure",
    }
}

pub fn draw(shapes: &[Shape], room: (f64, f64)) -> Drawing {
    let points = shapes.iter().flat_map(|shape| match shape {
        Shape::Area(_, points) | Shape::Line(_, points) => points.clone(),
        Shape::Arrow(_, tail, head) => vec![*tail, *head],
        Shape::Label { at, .. } => vec![*at],
        Shape::Legend(_) => Vec::new(),
    });
    let world = points.map(Rect::at).reduce(Rect::union).unwrap_or(Rect::at((0.0, 0.0)));
    let mut scale = ((room.0 - 26.0) / (world.right - world.left)).min((room.1 - 16.0) / (world.bottom - world.top));
    // Labels do not shrink with the drawing, so their room is found by trying.
    let mut drawing = at_scale(shapes, scale, room.0);
    for _ in 0..6 {
        if drawing.width <= room.0 {
            break;
        }
        scale *= (room.0 / drawing.width).min(0.97);
        drawing = at_scale(shapes, scale, room.0);
    }
    drawing
}

fn at_scale(shapes: &[Shape], scale: f64, width: f64) -> Drawing {
    let mut canvas = Canvas::default();
    let place = |(x, y): Point| (x * scale, -y * scale);
    let place_all = |points: &[Point]| points.iter().copied().map(place).collect::<Vec<_>>();
    // Water and soil lie under all else, and labels over it all.
    let layer = |shape: &Shape| match shape {
        Shape::Area(Fill::Water, _) => -1,
        Shape::Area(Fill::Soil, _) => 0,
        Shape::Area(Fill::Wedge, _) => 1,
        Shape::Area(..) => 2,
        Shape::Line(..) => 3,
        Shape::Arrow(..) => 4,
        Shape::Label { .. } => 5,
        Shape::Legend(_) => 6,
    };
    let mut ordered: Vec<&Shape> = shapes.iter().collect();
    ordered.sort_by_key(|shape| layer(shape));
    for shape in ordered {
        match shape {
            Shape::Area(fill, points) => {
                if matches!(fill, Fill::Concrete | Fill::Pressure) {
                    canvas.placer.avoid(&place_all(&[points, &points[..1]].concat()));
                }
                canvas.area(fill_style(*fill), place_all(points));
            }
            Shape::Line(pen, points) => canvas.line(pen_style(*pen), place_all(points)),
            Shape::Arrow(pen, tail, head) => arrow(&mut canvas, *pen, place(*tail), place(*head)),
            Shape::Label { text, at, towards } => canvas.label(text, place(*at), (towards.0, -towards.1)),
            Shape::Legend(entries) => canvas.legend(entries, width),
        }
    }
    canvas.finish()
}

fn arrow(canvas: &mut Canvas, pen: Pen, tail: Point, head: Point) {
    let length = (head.0 - tail.0).hypot(head.1 - tail.1).max(f64::MIN_POSITIVE);
    let (dx, dy) = ((head.0 - tail.0) / length, (head.1 - tail.1) / length);
    let (style, size) = match pen {
        Pen::Force => ("force-head", 6.0_f64),
        Pen::WaterForce => ("water-head", 5.0),
        _ => ("head", 4.0),
    };
    let size = size.min(0.6 * length);
    let neck = (head.0 - size * dx, head.1 - size * dy);
    let barb = |side: f64| (neck.0 - side * 0.36 * size * dy, neck.1 + side * 0.36 * size * dx);
    canvas.placer.avoid(&[barb(1.0), head, barb(-1.0)]);
    canvas.line(pen_style(pen), vec![tail, neck]);
    canvas.area(style, vec![head, barb(1.0), barb(-1.0)]);
}
