//! The free body of the critical wedge.

use super::elevation::Elevation;
use super::picture::Picture;
use crate::calc::Var;
use crate::calc::figure::{Art, Figure, Pen, Shape, polar};
use crate::methods::job::Job;
use crate::methods::pressure::Wall;

pub fn of(job: &Job, wall: &Wall, weight: Var, inertia: Var, thrust: Var) -> Figure {
    let elevation = Elevation::of(job, wall);
    let (h, side) = (elevation.height, wall.fill.side);
    let (critical, thrust_height) =
        if job.case.is_static() { (wall.planes.0, wall.at_rest.height) } else { (wall.planes.1, wall.seismic.height) };
    let plane = job.value(critical).unwrap_or(45.0);
    let reach = elevation.reach(Some(plane), 5.0);
    let mut picture = Picture::new(job, wall, &elevation, reach);
    picture.wall_and_fill();
    picture.ground_loads();
    picture.height_dimension(0.1 * h);
    let mut shapes = picture.finish();
    let (wedge, middle, end) = elevation.wedge(plane, reach);
    shapes.extend(wedge);
    shapes.extend(elevation.angle(job.label(critical), (0.0, 0.0), 0.0, plane, 0.2));

    let arm = 0.26 * h;
    let (down, out) = ((middle.0, middle.1 - 0.75 * arm), (middle.0 - 0.6 * arm, middle.1));
    shapes.extend([Shape::Arrow(Pen::Force, middle, down), Shape::label(job.label(weight), middle, (1.0, 0.5))]);
    if !job.case.is_static() {
        let text = format!("k_h {}", job[inertia].def.symbol);
        shapes.extend([Shape::Arrow(Pen::Force, middle, out), Shape::label(text, out, (0.3, 1.0))]);
    }
    if let (Some(inclination), Some(phi)) = (job.evaluate(side.inclination()), job.value(side.phi)) {
        shapes.extend(Shape::force(
            job.label(thrust),
            elevation.on_face(job, thrust_height),
            inclination + 180.0,
            1.7 * arm,
        ));
        shapes.extend(Shape::force(
            "reaction, at φ to the normal",
            (0.55 * end.0, 0.55 * end.1),
            plane - phi - 90.0,
            arm,
        ));
    }
    if wall.fill.cohesion.is_some() {
        let start = polar((0.68 * end.0, 0.68 * end.1), plane - 90.0, 0.04 * h);
        shapes.extend([
            Shape::Arrow(Pen::Force, start, polar(start, plane, arm)),
            Shape::label("c L", polar(start, plane, arm / 2.0), (1.0, -0.6)),
        ]);
    }
    let cut = if elevation.exit(plane, reach).is_none() { " It runs on beyond the drawing." } else { "" };
    Figure::new(format!("The critical wedge to scale, with the forces on it.{cut}"), Art::Scene(shapes)).large()
}
