//! Shear and moment at the foot of a cantilever's stem, unfactored.

use super::balance::{self, Earthquake};
use super::section::Section;
use crate::calc::expr::{cos, sum};
use crate::calc::{Def, Message, Quantity::*, Scope, SummaryRow, Var};
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::active;
use crate::methods::pressure::backfill::{Backfill, Side};
use crate::methods::sources::STATICS;

const ON_STEM: Scope = Scope { prefix: "", suffix: "_stem", mark: "st", working: true };

pub fn run(job: &mut Job, wall: &Wall, section: &Section, factor: Var) {
    let Some(stem) = &section.stem else { return };
    job.section("Forces at the foot of the stem");
    let fill = Backfill { side: Side { height: stem.height, ..wall.site.side }, ..wall.site.clone() };
    let (at_rest, seismic) = job.within(ON_STEM, |job| {
        let at_rest = active::static_thrust(job, &fill);
        let seismic = active::seismic_thrust(job, &fill, wall.quake, &at_rest);
        (at_rest, seismic)
    });
    let earthquake = Earthquake { quake: wall.quake, thrust: &seismic, factor: Some(factor) };
    let [still, shaken] = [(super::STATIC, None), (super::SEISMIC, Some(&earthquake))].map(|(scope, earthquake)| {
        let thrusts = balance::thrusts(&at_rest, earthquake);
        let mut shear = sum(thrusts.iter().map(|(thrust, _)| thrust.clone())) * cos(fill.side.delta);
        let mut moment = sum(thrusts.iter().map(|(thrust, height)| thrust * *height)) * cos(fill.side.delta);
        if let Some(earthquake) = earthquake {
            let inertia = earthquake.share(wall.quake.kh);
            shear = shear + &inertia * sum(stem.parts.map(|part| part.weight.into()));
            moment = moment + inertia * sum(stem.parts.map(|part| part.weight * (part.y - stem.slab)));
        }
        let when = if earthquake.is_some() { "Seismic" } else { "Static" };
        job.within(scope, |job| {
            let shear = job.step(Def::new("stem_shear", "V_stem", format!("{when} shear"), Force, STATICS), shear);
            (shear, job.step(Def::new("stem_moment", "M_stem", format!("{when} moment"), Moment, STATICS), moment))
        })
    });
    if job.value(shaken.0).is_none() && job.value(wall.seismic.thrust).is_some() {
        let problem =
            "No active wedge is in equilibrium behind the stem alone. Its seismic shear and moment are left out.";
        job.say(Message::warning("no-stem-wedge", problem).hint("Check delta, the wall friction on the stem."));
    }
    job.summary.push(SummaryRow::pair("Stem shear", still.0, shaken.0));
    job.summary.push(SummaryRow::pair("Stem moment", still.1, shaken.1));
    job.front.push(("At the foot of the stem", vec![still.0, shaken.0, still.1, shaken.1]));
}
