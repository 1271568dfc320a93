//! The wall as the checks see it: its table of loads, and what resists them.

use super::bearing::Foundation;
use super::earth::Earth;
use super::factors::Factors;
use super::loads::{Class, Column, Group, Kind, Load, Loads, Nature};
use super::section::Section;
use super::strength::Strength;
use super::toe::Toe;
use super::{surcharges, water};
use crate::calc::expr::{square, sum, tan};
use crate::calc::{Def, Message, Quantity::*, Var};
use crate::case::{Fallback, Key};
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::active::SeismicThrust;
use crate::methods::pressure::backfill::Backfill;
use crate::methods::sources::{DEFINITION, STATICS};

#[derive(Clone)]
pub struct Model<'a> {
    pub wall: &'a Wall,
    /// The fill against the wall's back.
    pub site: Backfill,
    pub section: Section,
    pub earth: Earth,
    /// Without the earthquake.
    pub loads: Loads,
    /// Those that do not rest on the strength of the fill.
    besides_earth: Loads,
    /// The wall and its soil: W, Σ W x and Σ W y.
    pub weight: [Var; 3],
    pub friction: Var,
    pub adhesion: Option<Var>,
    pub toe: Option<Toe>,
    /// The depth of a key, if sliding takes the thrust down to its foot.
    pub key_depth: Option<Var>,
    pub foundation: Option<Foundation>,
    /// The share of the live loads that is there in the earthquake, unless it is all.
    pub live: Option<Var>,
}

impl<'a> Model<'a> {
    pub fn of(job: &mut Job, wall: &'a Wall) -> Self {
        job.section("The loads on the wall");
        let mut loads = Loads::default();
        let section = Section::of(job, wall, &mut loads);
        surcharges::add_weights(job, wall, &section, &mut loads);
        surcharges::add_top_shear(job, &section.top, &mut loads);
        water::add_still(job, wall, &section, &mut loads);
        let besides_earth = loads.already_shown();
        let batter = Some(wall.fill.side.batter).filter(|_| wall.heel.is_none());
        let earth = Earth::new(job, &wall.fill, &wall.at_rest, Some((section.base, batter)));
        earth.add_still(job, &mut loads);
        surcharges::add_pushes(job, wall, &wall.fill, &mut loads);
        loads.show(job, "Table of loads, with x from the toe and y from the underside of the base");

        let weight = own_weight(job, &section.own);
        let friction = job.optional(Key::BaseMu).unwrap_or_else(|| {
            let angle = job.input(Key::BaseFriction);
            job.step(
                Def::new("base_coefficient", "μ", "Base friction coefficient", Ratio, DEFINITION).working(),
                tan(angle),
            )
        });
        let adhesion = job.optional(Key::BaseAdhesion);
        let toe = Toe::of(job, wall, section.key_depth);
        let key_depth = section.key_depth.filter(|_| toe.is_some() && job.is(Key::KeyThrust, "yes"));
        if section.key_depth.is_some() && toe.is_none() {
            let warning =
                Message::warning("key-not-counted", "The key adds only its weight: no passive resistance is counted.");
            let warning = job.case.locate(
                Key::KeyDepth,
                warning.hint("A key works through the soil in front of it. Give toe_passive and passive_height."),
            );
            job.say(warning);
        }
        let is_shared = job.case.has(Key::LiveSeismic) || job.case.fallback(Key::LiveSeismic) != Fallback::Number(1.0);
        let live =
            (is_shared && loads.groups.iter().any(|group| group.class.is_live)).then(|| job.input(Key::LiveSeismic));
        let foundation = Foundation::of(job, wall);
        let site = wall.site.clone();
        Self {
            wall,
            site,
            section,
            earth,
            loads,
            besides_earth,
            weight,
            friction,
            adhesion,
            toe,
            key_depth,
            foundation,
            live,
        }
    }

    /// The same wall, with every soil at its design strength.
    pub fn at(&self, job: &mut Job, strength: Strength) -> Self {
        let (site, fill) = strength.fills(job, self.wall);
        let (earth, mut loads) = (self.earth.with_fill(job, &fill), self.besides_earth.clone());
        earth.add_still(job, &mut loads);
        surcharges::add_pushes(job, self.wall, &fill, &mut loads);
        loads.show(job, "The thrusts at design strength, in place of the same rows of the table of loads");
        Self {
            site,
            earth,
            loads,
            friction: strength.drained(job, self.friction),
            adhesion: self.adhesion.map(|adhesion| strength.undrained(job, adhesion)),
            toe: self.toe.as_ref().map(|toe| toe.at(job, strength)),
            foundation: self.foundation.map(|foundation| foundation.at(job, strength)),
            ..self.clone()
        }
    }

    /// The table with the rows of an earthquake added, and shown.
    pub fn shaken(&self, job: &mut Job, thrust: &SeismicThrust, title: &str) -> Loads {
        let mut loads = self.loads.clone();
        self.earth.add_increment(job, thrust, self.live, &mut loads);
        for is_live in [false, true] {
            let weights =
                self.loads.groups.iter().filter(|group| !group.weights.is_empty() && group.class.is_live == is_live);
            let rows =
                weights.enumerate().filter_map(|(index, group)| inertia(group, index, thrust.quake.kh)).collect();
            loads.add(job, Class::new(Kind::Earthquake, Nature::Inertia).live_if(is_live), rows);
        }
        if let Some(water) = &self.earth.fill.water {
            let front = job.optional(Key::WaterFront);
            water::add_shaken(job, water, thrust, front, &mut loads);
        }
        loads.show(job, title);
        loads
    }

    /// What the thrusts and the water gain between the base and the foot of the key. It enters sliding alone.
    pub fn thrust_on_key(&self, job: &mut Job, loads: &Loads, factors: &Factors) -> Option<Var> {
        let depth = self.key_depth?;
        let thrusts = factors
            .sum_of(loads, Column::Horizontal, |class| matches!(class.nature, Nature::Thrust | Nature::Increment));
        let of_water = self.earth.fill.water.and_then(|water| {
            let head = job.optional(Key::WaterFront).map_or(water.height.into(), |front| water.height - front);
            factors.times(water::WATER, water.weight * head * depth)
        });
        let thrust =
            sum([(square(1.0 + depth / self.earth.fill.side.height) - 1.0) * thrusts].into_iter().chain(of_water));
        Some(job.step(Def::new("P_key", "P_key", "Thrust below the base, on the key", Force, STATICS).load(), thrust))
    }
}

fn own_weight(job: &mut Job, own: &[Group]) -> [Var; 3] {
    let total = |column| sum(own.iter().filter_map(|group| group.sum(column)).map(Into::into));
    [
        job.step(Def::new("W_wall", "W", "Weight of the wall", Force, STATICS).resistance(), total(Column::Vertical)),
        job.step(
            Def::new("W_wall_x", "M_x", "Moment of the wall's weight", Moment, STATICS).resistance(),
            total(Column::Resisting),
        ),
        job.step(
            Def::new("W_wall_y", "M_y", "Sum of weight times height", Moment, STATICS).resistance(),
            sum(own.iter().flat_map(|group| &group.weights).map(|weight| weight.force * weight.y)),
        ),
    ]
}

/// `index` tells the wall's own concrete from a load on its top.
fn inertia(group: &Group, index: usize, kh: Var) -> Option<Load> {
    let name = match group.class.kind {
        Kind::Concrete if index == 0 => "Inertia of the concrete",
        Kind::Concrete => "Inertia of the load on top",
        Kind::Soil => "Inertia of the soil",
        Kind::DeadLoad => "Inertia of the dead loads",
        _ => "Inertia of the live loads",
    };
    Some(Load::sideways(name, kh * group.sum(Column::Vertical)?, kh * group.moment_of_height()).by_moment())
}
