//! The summary's sketch, and the free body of the critical wedge.

use super::elevation::Elevation;
use crate::calc::figure::{Art, Figure, Pen, Shape, polar};
use crate::calc::{Quantity::Angle, Var, digits};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;

fn signed(symbol: &str, angle: f64) -> String {
    format!("{symbol} = {}{}°", if angle > 0.0 { "+" } else { "" }, digits::significant(angle, 4))
}

pub fn summary(job: &Job, wall: &Wall) -> Figure {
    let elevation = Elevation::of(job, wall);
    let (h, side) = (elevation.height, wall.site.side);
    let restrained = job.case.is(Key::Wall, "restrained");
    let shaken = job.value(wall.seismic.coefficient).is_some();
    let (plane, thrust, at) = if shaken {
        (wall.planes.1, wall.seismic.thrust, wall.seismic.height)
    } else {
        (wall.planes.0, wall.at_rest.thrust, wall.at_rest.height)
    };
    let angle = job.value(plane).filter(|_| !restrained);
    let reach = elevation.reach(angle, 2.1);
    let mut shapes = elevation.ground_and_wall(job, wall, reach);
    shapes.extend(elevation.height_dimension(job, wall));
    if let Some(angle) = angle {
        let (wedge, middle, _) = elevation.wedge(angle, reach);
        shapes.extend(wedge);
        shapes.extend(elevation.angle(job.label(plane), (0.0, 0.0), 0.0, angle, 0.24));
        let (head, inclination) =
            (elevation.on_face(job, at), job.evaluate(wall.fill.side.inclination()).unwrap_or(0.0));
        shapes.extend(Shape::force(job[thrust].def.symbol.to_string(), head, inclination, 0.42 * h));
        if shaken {
            let start = (middle.0 * 1.2 + 0.12 * h, (middle.1 * 1.25).min(elevation.level(middle.0 * 1.2) - 0.1 * h));
            shapes.extend([
                Shape::Arrow(Pen::Outline, start, (start.0 - 0.24 * h, start.1)),
                Shape::label("k_h W", start, (1.0, 0.4)),
            ]);
        }
    } else if let Some(restrained) = &wall.restrained {
        shapes.extend(Shape::force("P_0E", elevation.on_face(job, restrained.height), 0.0, 0.42 * h));
    }
    if let Some(slope) = job.value(side.slope).filter(|slope| *slope != 0.0) {
        shapes.extend(elevation.angle(signed("β", slope), elevation.crest, 0.0, slope, 0.36));
    }
    if let Some(batter) = job.value(side.batter).filter(|batter| *batter != 0.0) {
        let foot = (elevation.crest.0, 0.0);
        shapes.extend([
            Shape::Line(Pen::Guide, vec![elevation.crest, foot]),
            Shape::arc(elevation.crest, 0.55 * h, -90.0, batter - 90.0),
        ]);
        shapes.push(Shape::label(signed("θ", batter), (foot.0 / 2.0, 0.0), (0.0, -1.0)));
    }
    let delta = job.value(wall.fill.side.delta).filter(|_| !restrained).map(|delta| {
        let angle = job.case.quote(delta, Angle);
        if job.case.is(Key::Section, "cantilever") {
            format!("δ_pl = {angle}\n(heel plane)")
        } else {
            format!("δ = {angle}")
        }
    });
    let known = |var: Var| job.value(var).map(|_| job.label(var));
    let properties: Vec<String> =
        [known(side.phi), delta, known(side.gamma), wall.site.cohesion.and_then(known)].into_iter().flatten().collect();
    shapes.push(Shape::label(
        properties.join("\n"),
        (reach - 0.02 * h, elevation.level(reach).min(0.0) + 0.02 * h),
        (-1.0, 1.0),
    ));

    let outline = if job.case.has(Key::Section) { "" } else { "; the wall's thickness is nominal" };
    let caption = format!("To scale{outline}. β is positive when the ground rises, θ when the soil rests on the face.");
    Figure::new(caption, Art::Scene(shapes))
}

/// The critical wedge with the forces that act on it.
pub fn free_body(job: &Job, wall: &Wall, weight: Var, inertia: Var, thrust: Var) -> Figure {
    let elevation = Elevation::of(job, wall);
    let (h, side) = (elevation.height, wall.fill.side);
    let plane = job.value(wall.planes.1).unwrap_or(45.0);
    let reach = elevation.reach(Some(plane), 5.0);
    let mut shapes = elevation.ground_and_wall(job, wall, reach);
    let (wedge, middle, end) = elevation.wedge(plane, reach);
    shapes.extend(wedge);
    shapes.extend(elevation.height_dimension(job, wall));
    shapes.extend(elevation.angle(job.label(wall.planes.1), (0.0, 0.0), 0.0, plane, 0.2));

    let arm = 0.26 * h;
    let (down, out) = ((middle.0, middle.1 - 0.75 * arm), (middle.0 - 0.6 * arm, middle.1));
    shapes.extend([Shape::Arrow(Pen::Force, middle, down), Shape::label(job.label(weight), middle, (1.0, 0.5))]);
    shapes.extend([
        Shape::Arrow(Pen::Force, middle, out),
        Shape::label(format!("k_h {}", job[inertia].def.symbol), out, (0.3, 1.0)),
    ]);
    if let (Some(inclination), Some(phi)) = (job.evaluate(side.inclination()), job.value(side.phi)) {
        shapes.extend(Shape::force(
            job.label(thrust),
            elevation.on_face(job, wall.seismic.height),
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
