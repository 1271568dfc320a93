//! The sketch on the first sheet.

use super::elevation::{Elevation, meets};
use super::picture::Picture;
use crate::calc::figure::{Art, Figure, Fill, Pen, Shape};
use crate::calc::{Quantity::Angle, Var, digits};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::restrained::Restrained;

/// The sketch has room for the values of this many loads and levels.
const MOST_VALUES: usize = 2;

pub fn summary(job: &Job, wall: &Wall) -> Figure {
    let elevation = Elevation::of(job, wall);
    let h = elevation.height;
    let shaken = !job.case.is_static() && (wall.site.report.is_some() || job.value(wall.seismic.coefficient).is_some());
    let plane = if shaken { wall.planes.1 } else { wall.planes.0 };
    let angle = job.value(plane).filter(|_| wall.restrained.is_none() && wall.site.report.is_none());
    let mut picture = Picture::new(job, wall, &elevation, elevation.reach(angle, 2.1));
    picture.is_brief = values_to_show(&picture) > MOST_VALUES;
    picture.wall_and_fill();
    picture.in_front(0.25 * h);
    picture.ground_loads();
    picture.top_loads();
    if let Some(restrained) = &wall.restrained {
        props(&mut picture, restrained);
    } else {
        picture.height_dimension(if picture.left < -elevation.base { 0.0 } else { 0.1 * h });
        if let Some(angle) = angle {
            wedge(&mut picture, plane, angle, shaken);
        }
        thrusts(&mut picture, shaken, angle.is_some());
    }
    if let Some([_, heel]) = picture.uplift(picture.floor.min(elevation.foot()), 0.12 * h) {
        picture.add([Shape::label("uplift", (heel.0, heel.1 + 0.05 * h), (1.0, 0.0))]);
    }
    angles(&mut picture);
    properties(&mut picture);
    picture.foundation();

    let outline = if job.case.has(Key::Section) { "" } else { "; the wall's thickness is nominal" };
    let caption = format!("To scale{outline}. β is positive when the ground rises, θ when the soil rests on the face.");
    Figure::new(caption, Art::Scene(picture.finish()))
}

fn values_to_show(picture: &Picture) -> usize {
    let site = &picture.wall.site;
    let of_section = [Key::PassiveHeight, Key::ToeSoil, Key::WaterFront, Key::Freeboard, Key::TopLoad, Key::TopShear];
    let of_fill = [site.surcharge.is_some(), site.dead_surcharge.is_some(), site.water.is_some()];
    of_section.into_iter().filter_map(|key| picture.given(key)).count()
        + of_fill.into_iter().filter(|is_there| *is_there).count()
        + site.line_loads.len()
        + site.strip_loads.len()
        // What stands in front leaves less width for the rest.
        + usize::from(picture.wall.restrained.is_some() || picture.given(Key::PassiveHeight).is_some())
}

fn wedge(picture: &mut Picture, plane: Var, angle: f64, shaken: bool) {
    let (elevation, h) = (picture.elevation, picture.elevation.height);
    let (wedge, middle, _) = elevation.wedge(angle, picture.reach);
    picture.add(wedge);
    let text = picture.name_step(plane);
    picture.add(elevation.angle(text, (0.0, 0.0), 0.0, angle, 0.24));
    if shaken {
        let start = (middle.0 * 1.2 + 0.12 * h, (middle.1 * 1.25).min(elevation.level(middle.0 * 1.2) - 0.1 * h));
        picture.add([
            Shape::Arrow(Pen::Outline, start, (start.0 - 0.24 * h, start.1)),
            Shape::label("k_h W", start, (1.0, 0.4)),
        ]);
    }
}

/// A wedge gives one thrust. A report gives the static thrust and the increment apart.
fn thrusts(picture: &mut Picture, shaken: bool, has_wedge: bool) {
    let Picture { job, wall, elevation, .. } = *picture;
    let (at_rest, seismic) = (&wall.at_rest, &wall.seismic);
    let forces = match (wall.site.report.is_some(), shaken) {
        (false, _) if !has_wedge => vec![],
        (_, false) => vec![(at_rest.thrust, at_rest.height)],
        (true, true) => vec![(at_rest.thrust, at_rest.height), (seismic.increment, seismic.increment_height)],
        (false, true) => vec![(seismic.thrust, seismic.height)],
    };
    let inclination = job.evaluate(wall.fill.side.inclination()).unwrap_or(0.0);
    for ((thrust, at), length) in forces.into_iter().zip([0.42, 0.25]) {
        let (symbol, head) = (job[thrust].def.symbol.to_string(), elevation.on_face(job, at));
        picture.add(Shape::force(symbol, head, inclination, length * elevation.height));
    }
}

/// The floors that prop a restrained wall, their reactions, and the thrust that they hold.
fn props(picture: &mut Picture, restrained: &Restrained) {
    let Picture { job, elevation, .. } = *picture;
    let h = elevation.height;
    // With no earthquake the two thrusts are at one height.
    let thrust = if job.case.is_static() { restrained.static_thrust } else { restrained.thrust };
    if job.value(thrust).is_some() || job.value(picture.wall.site.side.height).is_none() {
        let head = elevation.on_face(job, restrained.height);
        picture.add(Shape::force(job[thrust].def.symbol.to_string(), head, 0.0, 0.42 * h));
    }
    for (text, (level, inwards)) in ["R_top", "R_base"].into_iter().zip([(h, -1.0), (0.0, 1.0)]) {
        let face = meets(&elevation.front, level).0;
        let (end, thickness) = (face - 0.16 * h, 0.05 * h * inwards);
        let (head, tail) = ((end, level + thickness / 2.0), (end - 0.2 * h, level + thickness / 2.0));
        picture.add([
            Shape::rectangle(Fill::Concrete, (face, level), (end, level + thickness)),
            Shape::Arrow(Pen::Force, tail, head),
            Shape::label(text, (end - 0.12 * h, tail.1), (0.0, inwards)),
        ]);
    }
    picture.height_dimension(0.42 * h);
}

fn signed(symbol: &str, angle: f64) -> String {
    format!("{symbol} = {}{}°", if angle > 0.0 { "+" } else { "" }, digits::significant(angle, 4))
}

fn angles(picture: &mut Picture) {
    let Picture { job, wall, elevation, .. } = *picture;
    if let Some(slope) = job.value(wall.site.side.slope).filter(|slope| *slope != 0.0) {
        picture.add(elevation.angle(signed("β", slope), elevation.crest, 0.0, slope, 0.36));
    }
    if let Some(batter) = job.value(wall.site.face).filter(|batter| *batter != 0.0) {
        let foot = (elevation.crest.0, 0.0);
        picture.add([
            Shape::Line(Pen::Guide, vec![elevation.crest, foot]),
            Shape::arc(elevation.crest, 0.55 * elevation.height, -90.0, batter - 90.0),
        ]);
        if picture.floor < 0.0 || picture.given(Key::WaterHeight).is_some() {
            picture.legend.push(signed("θ", batter));
            picture.add([Shape::label("θ", (foot.0, 0.45 * elevation.height), (-batter.signum(), 0.0))]);
        } else {
            picture.add([Shape::label(signed("θ", batter), (foot.0 / 2.0, 0.0), (0.0, -1.0))]);
        }
    }
}

/// Of the fill: its strength, or the pressures that a report gives in place of it.
fn properties(picture: &mut Picture) {
    let Picture { job, wall, elevation, .. } = *picture;
    let (side, h) = (wall.site.side, elevation.height);
    let known = |var: Var| job.value(var).map(|_| job.label(var));
    let on_heel = wall.heel.is_some();
    let delta = job.value(wall.fill.side.delta).filter(|_| wall.restrained.is_none()).map(|delta| {
        let angle = job.case.quote(delta, Angle);
        match (on_heel, picture.is_brief) {
            (true, true) => format!("δ_pl = {angle} (heel plane)"),
            (true, false) => format!("δ_pl = {angle}\n(heel plane)"),
            (false, _) => format!("δ = {angle}"),
        }
    });
    let properties = match wall.site.report {
        Some(report) => [known(report.at_rest), report.increment.and_then(known), known(side.gamma), None],
        None => [known(side.phi), delta, known(side.gamma), wall.site.cohesion.and_then(known)],
    };
    let properties: Vec<String> = properties.into_iter().flatten().collect();
    if picture.is_brief {
        picture.legend.splice(0..0, properties);
    } else {
        let corner = (picture.reach - 0.02 * h, elevation.level(picture.reach).min(0.0) + 0.02 * h);
        picture.add([Shape::label(properties.join("\n"), corner, (-1.0, 1.0))]);
    }
}
