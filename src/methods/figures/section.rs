//! The section to scale, with its dimensions, its forces and the pressure under its base.

use crate::calc::figure::{Art, Figure, Fill, Pen, Point, Shape};
use crate::calc::{Quantity::Length, Var};
use crate::case::Key;
use crate::methods::figures::elevation::Elevation;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::stability::{BasePressure, Stability};

pub fn of(job: &Job, wall: &Wall, stability: &Stability) -> Figure {
    let elevation = Elevation::of(job, wall);
    let (h, base) = (elevation.height, job.value(stability.base).unwrap_or(1.0));
    let size = h.max(base / 1.5);
    let mut shapes = elevation.ground_and_wall(job, wall, 0.75 * size);
    shapes.extend(elevation.height_dimension(job, wall));
    shapes.extend(dimensions(job, &elevation, base, size));
    let [weight, moment_x, moment_y] = stability.weight;
    if let (Some(x), Some(y)) = (job.evaluate(moment_x / weight), job.evaluate(moment_y / weight)) {
        let centroid = (x - base, y);
        let (down, out) = ((centroid.0, centroid.1 - 0.24 * h), (centroid.0 - 0.16 * size, centroid.1));
        shapes.extend([Shape::Arrow(Pen::Force, centroid, down), Shape::label("W", down, (1.0, 0.3))]);
        shapes.extend([Shape::Arrow(Pen::Force, centroid, out), Shape::label("k_h W", out, (0.0, -1.0))]);
    }
    let thrusts = [(wall.at_rest.thrust, wall.at_rest.height), (wall.seismic.increment, wall.seismic.increment_height)];
    shapes.extend(
        thrusts
            .into_iter()
            .filter_map(|(thrust, at)| elevation.thrust(job, wall, job.label(thrust), at, 0.3 * size))
            .flatten(),
    );

    let largest = stability.pressures.iter().filter_map(|balance| job.value(balance.largest)).fold(0.0, f64::max);
    let mut level = -0.27 * size;
    for balance @ BasePressure { name, .. } in &stability.pressures {
        shapes.push(Shape::Line(Pen::Guide, vec![(-base, level), (0.0, level)]));
        let text = format!(
            "{name}: {}",
            job.value(balance.largest)
                .map_or_else(|| job.headline(balance.largest), |_| format!("q_max = {}", job.quote(balance.largest)))
        );
        shapes.push(Shape::label(text, (0.02 * size, level - 0.04 * size), (1.0, 0.0)));
        if let Some(outline) = base_pressure(job, base, balance.largest, (balance.vertical, balance.eccentricity)) {
            shapes.push(Shape::Area(
                Fill::Pressure,
                outline.into_iter().map(|(x, q)| (x - base, level - 0.14 * size * q / largest)).collect(),
            ));
        }
        level -= 0.19 * size;
    }
    Figure::new("The section to scale, with the forces on it and the pressure under its base.", Art::Scene(shapes))
        .large()
}

/// The outline of the pressure: a trapezoid whose mean is ΣV/B, or a triangle whose area is ΣV.
fn base_pressure(job: &Job, base: f64, largest: Var, (vertical, eccentricity): (Var, Var)) -> Option<Vec<Point>> {
    let (largest, vertical, towards_toe) = (job.value(largest)?, job.value(vertical)?, job.value(eccentricity)? >= 0.0);
    let (least, length) = ((2.0 * vertical / base - largest).max(0.0), (2.0 * vertical / largest).min(base));
    Some(
        [(0.0, 0.0), (0.0, largest), (length, least), (length, 0.0)]
            .map(|(x, q)| (if towards_toe { x } else { base - x }, q))
            .to_vec(),
    )
}

fn dimensions(job: &Job, elevation: &Elevation, base: f64, size: f64) -> Vec<Shape> {
    let (tick, quote) = (0.03 * size, |value: f64| job.case.quote(value, Length));
    let across = |text: String, from: f64, to: f64, level: f64, side: f64| {
        Shape::dimension(text, (from, level), (to, level), tick, (0.0, side))
    };
    let mut shapes = across(format!("B = {}", quote(base)), -base, 0.0, -0.15 * size, -1.0).to_vec();
    let (top, crest) = (job.case.number(Key::TopWidth).unwrap_or(0.0), elevation.crest);
    shapes.extend(across(quote(top), crest.0 - top, crest.0, crest.1 + 0.05 * size, 1.0));
    if let [Some(toe), Some(stem), Some(slab)] =
        [Key::Toe, Key::StemBase, Key::BaseThickness].map(|key| job.case.number(key))
        && job.case.is(Key::Section, "cantilever")
    {
        let edges = [-base, toe - base, toe + stem - base, 0.0];
        let number = |pair: &[f64]| crate::calc::digits::significant(pair[1] - pair[0], 4);
        shapes.extend(
            edges
                .windows(2)
                .filter(|pair| pair[1] > pair[0])
                .flat_map(|pair| across(number(pair), pair[0], pair[1], -0.04 * size, -1.0)),
        );
        shapes.extend(Shape::dimension(quote(slab), (0.05 * size, 0.0), (0.05 * size, slab), tick, (1.0, 0.0)));
    }
    shapes
}
