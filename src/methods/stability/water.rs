//! Water on both sides of the wall and under it, as rows of the table.

use super::loads::{Class, Kind, Load, Loads, Nature};
use super::section::{Section, Shape};
use crate::calc::expr::{half, max, square, tan};
use crate::calc::{Def, Quantity::*, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::active::{self, HYDRODYNAMIC_HEIGHT, SeismicThrust};
use crate::methods::pressure::backfill::Water;
use crate::methods::sources::STATICS;

pub const WATER: Class = Class::new(Kind::Water, Nature::Other);

pub fn behind(water: &Water) -> Load {
    Load::sideways("Water behind", water.thrust, water.height / 3.0)
}

pub fn add_still(job: &mut Job, wall: &Wall, section: &Section, loads: &mut Loads) {
    let Some(water) = wall.site.water else { return };
    let (base, unit_weight, front) = (section.base, water.weight, job.optional(Key::WaterFront));
    let mut rows = vec![behind(&water)];
    if let Shape::Gravity(_) = section.shape {
        let lean = tan(wall.site.face);
        rows.push(Load::down("Water on the back", water.thrust * &lean, base - water.height / 3.0 * lean));
    }
    if let Some(front) = front {
        rows.push(Load::sideways("Water in front", -(half() * unit_weight * square(front)), front / 3.0));
        rows.push(on_toe(job, wall, section, unit_weight, front));
        rows.push(Load::down("Buoyancy", -(unit_weight * front * base), base / 2.0));
    }
    let head = front.map_or(water.height.into(), |front| water.height - front);
    rows.push(Load::lifting(
        if front.is_some() { "Rest of the uplift" } else { "Uplift" },
        half() * unit_weight * head * base,
        2.0 * base / 3.0,
    ));
    loads.add(job, WATER, rows);
    let heads = front.map_or(water.height.into(), |front| water.height + front);
    job.step(Def::new("U", "U", "Uplift in all", Force, STATICS).load(), half() * unit_weight * heads * base);
}

fn on_toe(job: &mut Job, wall: &Wall, section: &Section, unit_weight: Var, front: Var) -> Load {
    match &section.shape {
        Shape::Gravity(run) => {
            let wet_run = *run * front / wall.site.side.height;
            Load::down("Water on the front", half() * unit_weight * front * &wet_run, wet_run / 3.0)
        }
        Shape::Cantilever(stem) => {
            let depth = job.optional(Key::ToeSoil).into_iter().fold(front - stem.slab, |depth, soil| depth - soil);
            let toe = job.input(Key::Toe);
            Load::down("Water on the toe", unit_weight * toe * max(depth, 0.0), toe / 2.0)
        }
    }
}

/// `front` is the depth of any water in front, which draws away from the wall.
pub fn add_shaken(job: &mut Job, water: &Water, thrust: &SeismicThrust, front: Option<Var>, loads: &mut Loads) {
    let behind = thrust.hydrodynamic.filter(|_| water.dry.is_some());
    let behind = behind.map(|load| Load::sideways("Pore water", load, HYDRODYNAMIC_HEIGHT * water.height));
    let suction = |depth| {
        Load::sideways(
            "Suction in front",
            active::westergaard(thrust.quake.kh, water.weight, depth),
            HYDRODYNAMIC_HEIGHT * depth,
        )
    };
    loads.add(job, Class::new(Kind::Earthquake, Nature::Other), behind.into_iter().chain(front.map(suction)).collect());
}
