//! The weights of a gravity or cantilever wall and of the soil that it carries, as rows of the table.

use super::loads::{Class, Group, Kind, Load, Loads, Nature, Weight};
use crate::calc::expr::{half, max, square, tan};
use crate::calc::{Condition, Def, Expr, Quantity::*, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::heel::{CANNOT_BE_BUILT, Heel};
use crate::methods::sources::GEOMETRY;

const CONCRETE: Class = Class::new(Kind::Concrete, Nature::Weight);
const SOIL: Class = Class::new(Kind::Soil, Nature::Weight);

#[derive(Clone)]
pub enum Shape {
    /// With the run of its front face.
    Gravity(Var),
    Cantilever(Stem),
}

#[derive(Clone)]
pub struct Stem {
    pub height: Var,
    pub slab: Var,
    /// Its own parts, and what stands on it.
    pub weights: Vec<Weight>,
}

#[derive(Clone)]
pub struct Section {
    pub base: Var,
    pub shape: Shape,
    /// The level of the wall's top, with any freeboard.
    pub top: Expr,
    pub key_depth: Option<Var>,
    /// The concrete, and the soil on it.
    pub own: Vec<Group>,
}

/// The parts of the wall, as they are gathered.
struct Parts {
    shape: Shape,
    concrete: Vec<Load>,
    soil: Vec<Load>,
    /// From the toe to the middle of the top.
    crest: Expr,
}

impl Section {
    pub fn of(job: &mut Job, wall: &Wall, loads: &mut Loads) -> Self {
        let [base, width, unit_weight] = [Key::BaseWidth, Key::TopWidth, Key::GammaWall].map(|key| job.input(key));
        let h = wall.site.side.height;
        let Parts { mut shape, mut concrete, soil, crest } =
            match wall.heel.as_ref().filter(|_| job.case.is(Key::Section, "cantilever")) {
                Some(heel) => cantilever(job, wall, heel),
                None => gravity(job, wall),
            };
        let freeboard = job.optional(Key::Freeboard);
        concrete.extend(
            freeboard.map(|rise| Load::weight("Freeboard", width * rise * unit_weight, &crest, h + rise / 2.0)),
        );
        let above_slab = 1..concrete.len();
        let key_depth = job.optional(Key::KeyDepth);
        concrete.extend(key_depth.map(|depth| {
            Load::weight("Key", job.input(Key::KeyWidth) * depth * unit_weight, job.input(Key::KeyX), -depth / 2.0)
        }));
        let top = freeboard.map_or(h.into(), |rise| h + rise);

        let own: Vec<Group> =
            [loads.add(job, CONCRETE, concrete), loads.add(job, SOIL, soil)].into_iter().flatten().collect();
        let barrier = job.optional(Key::TopLoad).map(|load| Load::weight("Load on top", load, crest, &top));
        let barrier = loads.add(job, CONCRETE, barrier.into_iter().collect());
        if let Shape::Cantilever(stem) = &mut shape {
            stem.weights = own[0].weights[above_slab]
                .iter()
                .chain(barrier.iter().flat_map(|group| &group.weights))
                .copied()
                .collect();
        }
        Self { base, shape, top, key_depth, own }
    }

    pub fn stem(&self) -> Option<&Stem> {
        if let Shape::Cantilever(stem) = &self.shape { Some(stem) } else { None }
    }
}

/// A face that overhangs gives a wedge of negative width, which is taken off.
fn gravity(job: &mut Job, wall: &Wall) -> Parts {
    let [base, top, unit_weight] = [Key::BaseWidth, Key::TopWidth, Key::GammaWall].map(|key| job.input(key));
    let (h, gamma) = (wall.site.side.height, wall.site.side.gamma);
    let def = Def::new("section_sound", "", "The section can be built", Ratio, GEOMETRY).working();
    let sound = job.guard(def, CANNOT_BE_BUILT, vec![Condition::at_most(top, base)]);
    let length = |key, symbol, name| Def::new(key, symbol, name, Length, GEOMETRY).working().given(sound);
    let back = wall.heel.as_ref().map_or_else(
        || job.step(length("back_run", "b_back", "Run of the back face"), h * tan(wall.site.face)),
        |heel| heel.reach,
    );
    let front = job.step(length("front_run", "b_front", "Run of the front face"), base - top - back);
    let concrete = vec![
        Load::weight("Front wedge", half() * front * h * unit_weight, 2.0 * front / 3.0, h / 3.0),
        Load::weight("Core", top * h * unit_weight, front + top / 2.0, h / 2.0),
        Load::weight("Back wedge", half() * back * h * unit_weight, front + top + back / 3.0, h / 3.0),
    ];
    // With a soils report's pressures the soil on the back is part of the wall.
    let soil = wall.heel.as_ref().map_or_else(Vec::new, |heel| match wall.site.ground.endless_slope {
        Some(_) => vec![
            Load::weight("Soil on the back", half() * back * h * gamma, base - back / 3.0, 2.0 * h / 3.0),
            in_slope(wall, heel, base),
        ],
        None => {
            let less =
                Load::weight("Less the back wedge", -(half() * back * h * gamma), front + top + back / 3.0, h / 3.0);
            under_ground(job, wall, heel, base, None).into_iter().chain([less]).collect()
        }
    });
    Parts { shape: Shape::Gravity(front), concrete, soil, crest: front + top / 2.0 }
}

fn cantilever(job: &mut Job, wall: &Wall, heel: &Heel) -> Parts {
    let keys = [Key::BaseWidth, Key::Toe, Key::StemBase, Key::TopWidth, Key::BaseThickness, Key::GammaWall];
    let [base, toe, foot, top, slab, unit_weight] = keys.map(|key| job.input(key));
    let (h, gamma, width) = (wall.site.side.height, wall.site.side.gamma, heel.width);
    let height = job.step(
        Def::new("stem_height", "H_stem", "Height of the stem", Length, GEOMETRY).working().given(width),
        h - slab,
    );
    let (taper, is_on_back) = (foot - top, heel.reach != heel.width);
    let (crest, taper_x) = if is_on_back {
        (toe + top / 2.0, toe + top + &taper / 3.0)
    } else {
        (toe + foot - top / 2.0, toe + 2.0 * &taper / 3.0)
    };
    let concrete = vec![
        Load::weight("Base slab", base * slab * unit_weight, base / 2.0, slab / 2.0),
        Load::weight("Stem", top * height * unit_weight, &crest, slab + height / 2.0),
        Load::weight("Taper of the stem", half() * &taper * height * unit_weight, &taper_x, slab + height / 3.0),
    ];
    let of_taper = half() * &taper * height * gamma;
    let mut soil = Vec::new();
    if wall.site.ground.endless_slope.is_some() {
        soil.push(Load::weight("Soil over the heel", width * height * gamma, base - width / 2.0, slab + height / 2.0));
        soil.extend(is_on_back.then(|| {
            Load::weight("Soil on the taper", of_taper, toe + top + 2.0 * &taper / 3.0, slab + 2.0 * height / 3.0)
        }));
        soil.push(in_slope(wall, heel, base));
    } else {
        soil.extend(under_ground(job, wall, heel, base, Some((slab, height))));
        soil.extend(is_on_back.then(|| Load::weight("Less the taper", -of_taper, taper_x, slab + height / 3.0)));
    }
    if let Some(water) = wall.site.water {
        let def = Def::new("wet_depth", "h_wet", "Water above the slab", Length, GEOMETRY).working();
        let (depth, extra) = (job.step(def, max(water.height - slab, 0.0)), water.saturated - gamma);
        soil.push(Load::weight(
            "Extra, below the water",
            width * depth * &extra,
            base - width / 2.0,
            slab + depth / 2.0,
        ));
        let run = &taper * depth / height;
        soil.extend(is_on_back.then(|| {
            Load::weight(
                "Extra, on the taper",
                half() * &run * depth * extra,
                toe + foot - run / 3.0,
                slab + 2.0 * depth / 3.0,
            )
        }));
    }
    if let Some(depth) = job.optional(Key::ToeSoil) {
        soil.push(Load::weight(
            "Soil on the toe",
            toe * depth * job.input(Key::PassiveGamma),
            toe / 2.0,
            slab + depth / 2.0,
        ));
    }
    Parts { shape: Shape::Cantilever(Stem { height, slab, weights: Vec::new() }), concrete, soil, crest }
}

fn in_slope(wall: &Wall, heel: &Heel, base: Var) -> Load {
    let (h, gamma) = (wall.site.side.height, wall.site.side.gamma);
    Load::weight(
        "Soil in the slope",
        half() * heel.reach * heel.rise * gamma,
        base - heel.reach / 3.0,
        h + heel.rise / 3.0,
    )
}

/// One trapezoid under each stretch of ground. `floor` is the level that they stand on, and the wall's height above it.
fn under_ground(job: &Job, wall: &Wall, heel: &Heel, base: Var, floor: Option<(Var, Var)>) -> Vec<Load> {
    let (ground, height) = (&wall.site.ground, floor.map_or(wall.site.side.height, |(_, height)| height));
    let over_heel = &ground.corners[..ground.corners_within(job, job.value(heel.reach))];
    let mut edges: Vec<(Option<Var>, Expr)> = vec![(None, height.into())];
    edges.extend(over_heel.iter().map(|(x, y)| (Some(*x), height + *y)));
    edges.push((Some(heel.reach), height + heel.rise));
    let trapezoid = |pair: &[(Option<Var>, Expr)]| {
        let [(from, near), (Some(to), far)] = pair else { return None };
        let (start, width) =
            from.map_or((base - heel.reach, Expr::from(*to)), |from| (base - heel.reach + from, *to - from));
        let x = start + &width * (near + 2.0 * far) / (3.0 * (near + far));
        let y = (square(near) + near * far + square(far)) / (3.0 * (near + far));
        let y = floor.into_iter().fold(y, |y, (level, _)| level + y);
        Some(Load::weight("Soil over the heel", half() * (near + far) * width * wall.site.side.gamma, x, y))
    };
    edges.windows(2).filter_map(trapezoid).collect()
}
