//! Shear and moment at the foot of a cantilever's stem, from a table of its own.

use super::codes::{Code, Combination};
use super::earth::Earth;
use super::factored::{self, AT_DESIGN_STRENGTH};
use super::factors::{Factors, Shaking};
use super::loads::{Class, Column, Kind, Load, Loads, Nature};
use super::model::Model;
use super::section::Stem;
use super::{surcharges, water};
use crate::calc::expr::sum;
use crate::calc::{Block, Cell, Def, Message, Prose, Quantity, Quantity::*, Scope, SummaryRow, Table, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::active;
use crate::methods::pressure::backfill::{self, Backfill, Side};
use crate::methods::sources::{GEOMETRY, STATICS};

const ON_STEM: Scope = Scope { prefix: "", suffix: "_stem", mark: "st", working: true };

/// Unfactored. Returns the loads, if there is a stem.
pub fn run(job: &mut Job, model: &Model, shaking: &Shaking) -> Option<Loads> {
    let stem = model.section.stem()?;
    job.section("Forces at the foot of the stem");
    job.set_aside();
    let prose =
        Prose::new("stem").with("report", model.site.report.is_some()).with("front", job.case.has(Key::WaterFront));
    job.show(Block::Prose(prose));
    let loads = table(job, model, stem);
    let [still, shaken] = [(super::STATIC, None, "static"), (super::SEISMIC, Some(shaking.clone()), "seismic")].map(
        |(scope, shaking, when)| job.within(scope, |job| forces(job, &loads, &Factors::unfactored(shaking), when)),
    );
    if job.value(shaken.0).is_none() && job.value(model.wall.seismic.thrust).is_some() {
        let problem =
            "No active wedge is in equilibrium behind the stem alone. Its seismic shear and moment are left out.";
        job.say(
            Message::warning("no-stem-wedge", problem).hint("Check delta, the wall friction on the stem.").seismic(),
        );
    }
    // Beside a code's checks they would be taken for factored ones.
    if !job.case.has_load_factors() {
        job.summary.push(SummaryRow::pair("Stem shear", still.0, shaken.0));
        job.summary.push(SummaryRow::pair("Stem moment", still.1, shaken.1));
    }
    job.front.push(("At the foot of the stem, unfactored", vec![still.0, shaken.0, still.1, shaken.1]));
    Some(loads)
}

/// With the heavy wall's factors. `loads` are those at the soil's own strength.
pub fn factored(job: &mut Job, code: &Code, (model, weakened): (&Model, Option<&Model>), loads: &Loads) {
    job.section("Loads on the stem at the design strength");
    job.set_aside();
    let weakened = weakened.zip(model.section.stem());
    let weakened = weakened.map(|(model, stem)| job.within(AT_DESIGN_STRENGTH, |job| table(job, model, stem)));
    job.section("Factored forces at the foot of the stem");
    let (mut rows, mut front, mut all, mut steps) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for combination in factored::wanted(job, code).into_iter().filter(|one| !one.is_of_balance_alone()) {
        let loads = weakened.as_ref().filter(|_| combination.strength != 1.0).unwrap_or(loads);
        let start = job.entries().len();
        let (shear, moment) = job.within(combination.scope(), |job| {
            let factors = job.within(ON_STEM, |job| combination.factors(job, code, model, loads));
            forces(job, loads, &factors, combination.name)
        });
        rows.push(vec![combination.name.into(), Cell::Value(shear), Cell::Value(moment)]);
        front.extend([shear, moment]);
        all.push((combination, [shear, moment]));
        steps.push(start..job.entries().len());
    }
    summarise(job, &all);
    let largest: Vec<Var> = job.summary.iter().flat_map(SummaryRow::vars).collect();
    steps.retain(|steps| largest.iter().all(|force| !steps.contains(&force.index())));
    steps.into_iter().for_each(|steps| job.leave_to_tables(steps));
    let heading = |what: &str, quantity: Quantity| (format!("{what} ({})", quantity.unit(job.units)), 1.0);
    let columns = vec![("Combination".to_owned(), 1.0), heading("Shear", Force), heading("Moment", Moment)];
    job.show(Block::Table(Table { title: "For the structural design of the stem".to_owned(), columns, rows }));
    job.front.push(("At the foot of the stem, factored", front));
}

/// The largest shear and the largest moment, each under the name of its combination. One with no value comes first.
fn summarise(job: &mut Job, all: &[(Combination, [Var; 2])]) {
    for (index, what) in ["shear", "moment"].into_iter().enumerate() {
        let size = |forces: &[Var; 2]| job.value(forces[index]).unwrap_or(f64::INFINITY);
        let Some((combination, forces)) = all.iter().max_by(|a, b| size(&a.1).total_cmp(&size(&b.1))) else { return };
        let row = if combination.earthquake.is_some() { SummaryRow::seismic } else { SummaryRow::at_rest };
        job.summary.push(row(format!("Stem {what}, {}", combination.name), forces[index]));
    }
}

fn forces(job: &mut Job, loads: &Loads, factors: &Factors, when: &str) -> (Var, Var) {
    let shear = Def::new("stem_shear", "V_stem", format!("Stem shear, {when}"), Force, STATICS).load();
    let moment = Def::new("stem_moment", "M_stem", format!("Stem moment, {when}"), Moment, STATICS).load();
    (job.step(shear, factors.sum(loads, Column::Horizontal)), job.step(moment, factors.sum(loads, Column::Overturning)))
}

/// The thrust on the stem's own height, with every load at its own distance. Water in front is left out, which is safe.
fn table(job: &mut Job, model: &Model, stem: &Stem) -> Loads {
    let site = &model.site;
    job.within(ON_STEM, |job| {
        let above_slab = site.water.filter(|water| job.evaluate(water.height - stem.slab) > Some(0.0));
        // A thinner slab would wet the stem.
        job.pinned.extend(site.water.filter(|_| above_slab.is_none()).map(|_| stem.slab));
        let water = above_slab.map(|water| {
            let height = job.step(
                Def::new("water_height", "h_w", "Water above the slab", Length, GEOMETRY),
                water.height - stem.slab,
            );
            backfill::water(job, height)
        });
        let fill = Backfill { side: Side { height: stem.height, ..site.side }, water, ..site.clone() }.reconsidered();
        let at_rest = active::static_thrust(job, &fill);
        let earth = Earth::new(job, &fill, &at_rest, None);
        let mut loads = Loads::default();
        earth.add_still(job, &mut loads);
        loads.add(job, water::WATER, water.iter().map(water::behind).collect());
        surcharges::add_top_shear(job, &(&model.section.top - stem.slab), &mut loads);
        loads.show(job, "Loads on the stem, with y from the top of the slab");

        let quake = model.wall.quake;
        let thrust = active::seismic_thrust(job, &fill, quake, &at_rest);
        earth.add_increment(job, &thrust, model.live, &mut loads);
        let weight = sum(stem.weights.iter().map(|weight| weight.force.into()));
        let moment = sum(stem.weights.iter().map(|weight| weight.force * (weight.y - stem.slab)));
        let inertia = Load::sideways("Inertia of the stem", quake.kh * weight, quake.kh * moment).by_moment();
        loads.add(job, Class::new(Kind::Earthquake, Nature::Inertia), vec![inertia]);
        water.iter().for_each(|water| water::add_shaken(job, water, &thrust, None, &mut loads));
        loads.show(job, "Loads on the stem, continued: the earthquake");
        loads
    })
}
