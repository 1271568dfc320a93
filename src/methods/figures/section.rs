//! The section to scale, with its dimensions, its forces and the pressures under its base.

use super::elevation::{Elevation, meets};
use super::picture::Picture;
use crate::calc::figure::{Art, Figure, Fill, Pen, Point, Shape};
use crate::calc::{Quantity::Length, Quantity::Pressure, digits};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::active::HYDRODYNAMIC_HEIGHT;
use crate::methods::stability::{BasePressure, Stability};

/// The height on the page, in points, of the wall and of each diagram under it.
const WALL_HEIGHT: f64 = 235.0;
const DIAGRAM_HEIGHT: f64 = 30.0;

pub fn of(job: &Job, wall: &Wall, stability: &Stability) -> Figure {
    let elevation = Elevation::of(job, wall);
    let size = elevation.height.max(elevation.base / 1.5);
    let reach = (elevation.last_load(1.5 * size) + 0.1 * size).max(0.85 * size);
    let mut picture = Picture::new(job, wall, &elevation, reach);
    picture.wall_and_fill();
    picture.add(elevation.soil_on_heel().map(|soil| Shape::Area(Fill::Wedge, soil)));
    picture.in_front(0.42 * size);
    picture.ground_loads();
    picture.top_loads();
    picture.height_dimension(if picture.left < -elevation.base { 0.0 } else { 0.1 * elevation.height });
    weight(&mut picture, stability, size);
    thrusts(&mut picture, size);
    water_thrusts(&mut picture, size);
    toe_resistance(&mut picture, size);
    let level = dimensions(&mut picture, size);
    let diagrams = under_base(&mut picture, stability, level, size);
    picture.foundation();

    let has_soil = elevation.soil_on_heel().is_some() || picture.given(Key::ToeSoil).is_some();
    let soil = if has_soil { " and the darker soil" } else { "" };
    let forces = if job.case.has_load_factors() { "unfactored forces" } else { "forces" };
    let caption =
        format!("The section to scale, with the {forces} on it and the pressure under its base. W is the wall{soil}.");
    let height = WALL_HEIGHT + DIAGRAM_HEIGHT * diagrams as f64;
    Figure { height, ..Figure::new(caption, Art::Scene(picture.finish())) }
}

fn weight(picture: &mut Picture, stability: &Stability, size: f64) {
    let (job, [weight, moment_x, moment_y]) = (picture.job, stability.weight);
    let (Some(x), Some(y)) = (job.evaluate(moment_x / weight), job.evaluate(moment_y / weight)) else { return };
    let centroid = (x - picture.elevation.base, y);
    let (down, out) = ((centroid.0, y - 0.24 * picture.elevation.height), (centroid.0 - 0.16 * size, y));
    picture.add([Shape::Arrow(Pen::Force, centroid, down), Shape::label("W", down, (1.0, 0.6))]);
    if !job.case.is_static() {
        picture.add([Shape::Arrow(Pen::Force, centroid, out), Shape::label("k_h W", out, (0.6, 1.0))]);
    }
}

fn thrusts(picture: &mut Picture, size: f64) {
    let Picture { job, wall, elevation, .. } = *picture;
    let increment = (!job.case.is_static()).then_some((wall.seismic.increment, wall.seismic.increment_height));
    for (thrust, at) in std::iter::once((wall.at_rest.thrust, wall.at_rest.height)).chain(increment) {
        picture.add(elevation.thrust(job, wall, job.label(thrust), at, 0.3 * size).into_iter().flatten());
    }
}

/// Still water pushes on both sides. In the earthquake, free water pushes behind and draws away in front.
fn water_thrusts(picture: &mut Picture, size: f64) {
    let Picture { job, wall, elevation, .. } = *picture;
    let Some((water, depth)) = wall.site.water.and_then(|water| Some((water, job.value(water.height)?))) else {
        return;
    };
    let is_shaken = !job.case.is_static();
    let plane = [(0.0, 0.0), elevation.plane_top];
    let hydrodynamic = wall.seismic.hydrodynamic.filter(|_| is_shaken && water.dry.is_some());
    // The two loads are close together, so their labels lean apart.
    let lean = if hydrodynamic.is_some() { 0.8 } else { 0.0 };
    let moving = hydrodynamic.map(|load| (load, HYDRODYNAMIC_HEIGHT * depth, lean));
    for (load, level, lean) in std::iter::once((water.thrust, depth / 3.0, -lean)).chain(moving) {
        let head = meets(&plane, level);
        let tail = (head.0 + 0.2 * size, level);
        picture.add([Shape::Arrow(Pen::WaterForce, tail, head), Shape::label(job.label(load), tail, (1.0, lean))]);
    }
    let Some(depth) = picture.given(Key::WaterFront) else { return };
    let is_buried = picture.given(Key::ToeSoil).or(picture.given(Key::PassiveHeight)).is_some();
    let on_front = |level: f64| if is_buried { (-elevation.base, level) } else { meets(&elevation.front, level) };
    // The toe's resistance acts at about the same level, so the water's arrow stands behind its own.
    let (gap, length) = if picture.given(Key::ToePassive).is_some() { (0.18, 0.1) } else { (0.0, 0.24) };
    let (x, level) = on_front(depth / 3.0);
    picture.add(Shape::arrow(Pen::WaterForce, "water", (x - gap * size, level), 180.0, length * size));
    if is_shaken {
        let tail = on_front(HYDRODYNAMIC_HEIGHT * depth);
        let head = (tail.0 - 0.12 * size, tail.1);
        picture.add([Shape::Arrow(Pen::WaterForce, tail, head), Shape::label("suction", head, (0.0, 1.0))]);
    }
}

/// The share that is counted, at the centroid of its triangle.
fn toe_resistance(picture: &mut Picture, size: f64) {
    let (Some(share), Some(soil)) = (picture.given(Key::ToePassive), picture.given(Key::PassiveHeight)) else { return };
    let (foot, toe) = (picture.elevation.foot(), -picture.elevation.base);
    let text = if share == 1.0 { "R".to_owned() } else { format!("{} R", digits::significant(share, 3)) };
    let level = foot + (soil - foot) / 3.0;
    let head = picture.elevation.key.filter(|_| level < 0.0).map_or((toe, level), |key| (key.front, level));
    let tail = (toe - 0.15 * size, level);
    picture.add([Shape::Arrow(Pen::Force, tail, head), Shape::label(text, tail, (-0.6, -1.0))]);
}

/// Returns the level of the lowest line.
fn dimensions(picture: &mut Picture, size: f64) -> f64 {
    let Picture { job, elevation, .. } = *picture;
    let (base, tick, quote) = (elevation.base, 0.03 * size, |value: f64| job.case.quote(value, Length));
    let across = |text: String, from: f64, to: f64, level: f64, side: f64| {
        Shape::dimension(text, (from, level), (to, level), tick, (0.0, side))
    };
    let [(front, top), (back, _)] = elevation.top;
    if picture.given(Key::TopLoad).or(picture.given(Key::TopShear)).is_some() {
        picture.add([Shape::label(format!("{} wide", quote(back - front)), (front, top - 0.05 * size), (-1.0, 0.0))]);
    } else {
        picture.add(across(quote(back - front), front, back, top + 0.05 * size, 1.0));
    }
    let mut chains: Vec<[f64; 4]> = Vec::new();
    if let Some(key) = elevation.key {
        chains.push([-base, key.front, key.back, 0.0]);
        let x = key.back + 0.03 * size;
        picture.add(Shape::dimension(quote(key.depth), (x, 0.0), (x, -key.depth), tick, (1.0, 0.0)));
    }
    if let [_, (_, slab), (stem_back, _), _] = elevation.back[..] {
        chains.push([-base, elevation.front[2].0, stem_back, 0.0]);
        picture.add(Shape::dimension(quote(slab), (0.04 * size, 0.0), (0.04 * size, slab), tick, (1.0, -0.5)));
    }
    chains.dedup_by(|a, b| a.iter().zip(b).all(|(a, b)| (a - *b).abs() < 1e-9 * size));
    let mut level = picture.floor.max(elevation.foot() - 0.04 * size) - 0.04 * size;
    for edges in chains {
        for pair in edges.windows(2).filter(|pair| pair[1] - pair[0] > 1e-9 * size) {
            picture.add(across(digits::significant(pair[1] - pair[0], 4), pair[0], pair[1], level, -1.0));
        }
        level -= 0.115 * size;
    }
    picture.add(across(format!("B = {}", quote(base)), -base, 0.0, level, -1.0));
    level
}

/// The uplift and the soil's pressures. Returns how many diagrams there are.
fn under_base(picture: &mut Picture, stability: &Stability, mut level: f64, size: f64) -> usize {
    let (job, base) = (picture.job, picture.job.value(stability.base).unwrap_or(1.0));
    let pressures: Vec<&BasePressure> =
        stability.pressures.iter().filter(|pressure| !(pressure.is_seismic && job.case.is_static())).collect();
    let (depth, beside) = (0.14 * size, |level: f64| (0.02 * size, level - 0.04 * size));
    let heads = picture.given(Key::WaterHeight).map(|behind| [picture.given(Key::WaterFront).unwrap_or(0.0), behind]);
    level -= 0.13 * size;
    if let Some(heads) = heads {
        let [toe, heel] = heads.map(|head| job.case.quote(head * job.case.water_weight(), Pressure));
        picture.uplift(level, 0.7 * depth);
        picture.add([Shape::label(format!("Uplift: {toe} at the toe, {heel} at the heel"), beside(level), (1.0, 0.0))]);
        level -= 0.15 * size;
    }
    let largest = pressures.iter().filter_map(|pressure| job.value(pressure.largest)).fold(0.0, f64::max);
    for pressure in &pressures {
        let symbol = if pressure.is_uniform { "q" } else { "q_max" };
        let value = match job.value(pressure.largest) {
            Some(_) => format!("{symbol} = {}", job.quote(pressure.largest)),
            None => job.headline(pressure.largest),
        };
        picture.add([
            Shape::Line(Pen::Guide, vec![(-base, level), (0.0, level)]),
            Shape::label(format!("{}: {value}", pressure.name), beside(level), (1.0, 0.0)),
        ]);
        let place = |(x, q): Point| (x - base, level - depth * q / largest);
        picture
            .add(outline(job, base, pressure).map(|outline| Shape::Area(Fill::Pressure, outline.map(place).to_vec())));
        level -= 0.19 * size;
    }
    pressures.len() + usize::from(heads.is_some())
}

/// From the toe: a rectangle, a trapezoid or a triangle, whose area is ΣV.
fn outline(job: &Job, base: f64, pressure: &BasePressure) -> Option<[Point; 4]> {
    let (largest, vertical) = (job.value(pressure.largest).filter(|q| *q > 0.0)?, job.value(pressure.vertical)?);
    let towards_toe = job.value(pressure.eccentricity)? >= 0.0;
    let (least, length) = if pressure.is_uniform {
        (largest, (vertical / largest).min(base))
    } else {
        ((2.0 * vertical / base - largest).max(0.0), (2.0 * vertical / largest).min(base))
    };
    let corners = [(0.0, 0.0), (0.0, largest), (length, least), (length, 0.0)];
    Some(corners.map(|(x, q)| (if towards_toe { x } else { base - x }, q)))
}
