//! The loads that stand on the wall, and the push of those that the thrust leaves out.

use super::loads::{Class, Kind, Load, Loads, Nature};
use super::section::Section;
use crate::calc::expr::{degrees, max, square, tan};
use crate::calc::{Def, Expr, Quantity::*, Source, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::backfill::Backfill;
use crate::methods::pressure::heel::Heel;

/// A line load over the heel, or the part of a strip that is.
struct Standing {
    name: String,
    weight: Expr,
    /// Of its middle, from the top of the back face.
    distance: Expr,
    /// Where a strip that goes on behind the heel plane ends.
    far_end: Option<Var>,
}

fn standing(job: &Job, site: &Backfill, heel: &Heel) -> Vec<Standing> {
    let is_over = |x: Var| heel.carries(job, x);
    let lines = site.line_loads.iter().zip(1..).filter(|((x, _), _)| is_over(*x));
    let line = |(&(x, load), number): (&(Var, Var), u32)| Standing {
        name: format!("Line load {number}"),
        weight: load.into(),
        distance: x.into(),
        far_end: None,
    };
    let mut found: Vec<Standing> = lines.map(line).collect();
    for (strip, number) in site.strip_loads.iter().zip(1..).filter(|(strip, _)| is_over(strip.from)) {
        let far_end = Some(strip.to).filter(|to| !is_over(*to));
        let to = if far_end.is_some() { heel.reach } else { strip.to };
        found.push(Standing {
            name: format!("Strip load {number}"),
            weight: strip.pressure * (to - strip.from),
            distance: (strip.from + to) / 2.0,
            far_end,
        });
    }
    found
}

/// Each stands at its middle, at the ground's level there.
pub fn add_weights(job: &mut Job, wall: &Wall, section: &Section, loads: &mut Loads) {
    let (site, Some(heel)) = (&wall.site, &wall.heel) else { return };
    for (kind, name, uniform) in
        [(Kind::DeadLoad, "Dead surcharge", site.dead_surcharge), (Kind::LiveLoad, "Live surcharge", site.surcharge)]
    {
        let uniform = uniform.map(|q| Standing {
            name: name.to_owned(),
            weight: q * heel.reach,
            distance: heel.reach / 2.0,
            far_end: None,
        });
        let local = standing(job, site, heel).into_iter().filter(|_| site.loads_are_live == (kind == Kind::LiveLoad));
        let row = |load: Standing| {
            let level = site.side.height + site.ground.level_at(job, load.distance.clone());
            Load::weight(load.name, load.weight, section.base - heel.reach + load.distance, level)
        };
        let rows = uniform.into_iter().chain(local).map(row).collect();
        loads.add(job, Class::new(kind, Nature::Weight), rows);
    }
}

/// The thrust on the heel plane knows nothing of a load in front of that plane, but the load spreads sideways too.
/// `fill` is the soil behind the plane, at the strength that is being used.
pub fn add_pushes(job: &mut Job, wall: &Wall, fill: &Backfill, loads: &mut Loads) {
    let Some(heel) = &wall.heel else { return };
    let over_heel = standing(job, &wall.site, heel);
    if over_heel.is_empty() {
        return;
    }
    let coefficient = fill
        .report
        .map_or_else(|| square(tan(degrees(45.0) - fill.side.phi / 2.0)), |report| report.at_rest / fill.side.gamma);
    let def = Def::new(
        "push_coefficient",
        "K_Q",
        "Coefficient for loads over the heel",
        Ratio,
        Source::Plain("Rankine's case"),
    );
    let (coefficient, height) = (job.step(def.working(), coefficient), fill.side.height);
    let push = |load: Standing| {
        // The wedge takes over as a strip reaches further back.
        let share = load.far_end.map(|end| max(1.0 - 2.0 * (end - heel.reach) / height, 0.0));
        Load::sideways(
            format!("Push of {}", load.name.to_lowercase()),
            share.into_iter().fold(coefficient * load.weight, |push, share| push * share),
            height / 2.0,
        )
    };
    let kind = if wall.site.loads_are_live { Kind::LiveLoad } else { Kind::EarthThrust };
    loads.add(job, Class::new(kind, Nature::Other), over_heel.into_iter().map(push).collect());
}

/// `top` is the wall's top, above whatever moments are taken about.
pub fn add_top_shear(job: &mut Job, top: &Expr, loads: &mut Loads) {
    if let Some(shear) = job.optional(Key::TopShear) {
        let load = Load::sideways("Horizontal load on top", shear, top + job.input(Key::TopShearHeight));
        loads.add(job, Class::new(Kind::LiveLoad, Nature::Other), vec![load]);
    }
}
