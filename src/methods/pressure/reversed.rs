//! The thrust again with kv negated: an earthquake moves both ways.

use super::active::{self, SeismicThrust, StaticThrust};
use super::backfill::{Backfill, Quake};
use crate::calc::expr::abs;
use crate::calc::{Condition, Def, Message, Quantity::*, Repeat, Round, Scope};
use crate::methods::job::Job;
use crate::methods::sources::DEFINITION;

pub const SCOPE: Scope = Scope { prefix: "", suffix: "_kv_reversed", mark: "r", working: true };

/// `entered` is the working of `seismic`.
pub fn run(
    job: &mut Job,
    fill: &Backfill,
    at_rest: &StaticThrust,
    seismic: &SeismicThrust,
    entered: Round,
) -> Option<SeismicThrust> {
    let quake = seismic.quake;
    // With kv = 0 the steps serve only a workbook, in which kv may yet be changed.
    if job.value(quake.kv) == Some(0.0) && (fill.needs_search || !job.illustrated()) {
        return None;
    }
    job.section("Seismic active thrust, with the sign of kv reversed");
    let (reversed, round) = job.within(SCOPE, |job| {
        let def = Def::new("vertical", "", "There is a vertical acceleration", Ratio, DEFINITION);
        let shaken = job.guard(def, "kv is 0", vec![Condition::above(abs(quake.kv), 0.0)]);
        let kv = job.step(
            Def::new("kv", "k_v", "Vertical coefficient, reversed", Acceleration, DEFINITION).given(shaken),
            -quake.kv,
        );
        let start = job.entries().len();
        let quake = Quake::new(job, quake.kh, kv);
        (active::seismic_thrust(job, fill, quake, at_rest), Round::since(job, start, "kv reversed", ""))
    });
    if job.value(quake.kv) != Some(0.0) && !job.case.both_signs {
        // A section is checked for the sign that was entered.
        let leads = governs(job, seismic, &reversed)
            && job.value(reversed.coefficient).is_some()
            && super::is_for_thrust_alone(job.case);
        let title = "Both signs, by the same formulas. All that follows is for the sign as entered.".to_owned();
        if let Some(wedge) = reversed.basis.closed_form().filter(|_| leads) {
            job.promote(wedge.exists, "Seismic active wedge exists");
        }
        job.repeats.push(Repeat { title, rounds: vec![entered, round], worked: usize::from(leads) });
    }
    job.promote(reversed.thrust, "Seismic thrust, kv reversed");
    if governs(job, seismic, &reversed) {
        job.promote(reversed.moment, "Moment, kv reversed");
        if let Some(wet) = reversed.wet {
            job.promote(wet.horizontal, "Load with water, kv reversed");
            job.promote(wet.height, "Height of that load, kv reversed");
        }
        let problem = match (job.value(reversed.coefficient), job.value(reversed.thrust)) {
            (None, _) => {
                "With kv reversed there is no active wedge. The values given hold for the sign that was entered only."
                    .to_owned()
            }
            (_, Some(_)) => format!(
                "The reversed sign of kv governs. It gives Pae = {} against {}.",
                job.quote(reversed.thrust),
                job.quote(seismic.thrust)
            ),
            (_, None) => "The reversed sign of kv governs. It gives the larger Kae (1 − kv), and so the larger thrust."
                .to_owned(),
        };
        let size = job.value(quake.kv).map(|kv| crate::calc::digits::significant(kv.abs(), 4)).unwrap_or_default();
        job.say(
            Message::warning("kv-reversed-governs", problem)
                .hint(format!("Enter kv=±{size} to run both signs in full.")),
        );
    }
    Some(reversed)
}

/// Whether the sign that was not run is the worse. It is judged on the coefficients, so that it needs no height.
pub fn governs(job: &Job, seismic: &SeismicThrust, reversed: &SeismicThrust) -> bool {
    let kv = seismic.quake.kv;
    let Some(entered) = job.evaluate(seismic.coefficient * (1.0 - kv)) else { return false };
    let worse =
        job.evaluate(reversed.coefficient * (1.0 + kv)).is_none_or(|reversed| reversed > entered * (1.0 + 1e-12));
    !job.case.both_signs && job.value(kv) != Some(0.0) && worse
}
