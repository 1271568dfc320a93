//! Seed and Whitman's simplified increment, and the 1.33 rule for basements.

use super::Wall;
use super::backfill::Side;
use super::comparison::Alternative;
use crate::calc::expr::{degrees, fraction, half, square, tan};
use crate::calc::{Block, Def, Message, Prose, Quantity::*, Source, SummaryRow};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::{SEED_WHITMAN, STATICS};

const INCREMENT_HEIGHT: f64 = 0.6;
const BASEMENT_FACTOR: f64 = 1.33;

pub fn run(job: &mut Job, wall: &Wall) -> Vec<Alternative> {
    let Wall { site, quake, .. } = wall;
    let Side { phi, batter, gamma, height: h, .. } = site.side;
    let level = site.ground.profile(job).steepest() == 0.0;
    if !(level && job.value(batter) == Some(0.0))
        || site.uniform_load().is_some()
        || site.water.is_some()
        || site.has_local_loads()
    {
        return Vec::new();
    }
    job.seismic_section("Seed–Whitman");
    job.set_aside();
    let applies = site.side.guard_plain(job, "sw_applies");
    let def = |key, symbol, name, quantity| Def::new(key, symbol, name, quantity, SEED_WHITMAN).given(applies);
    let ka =
        job.step(def("sw_Ka", "K_A,SW", "Static coefficient", Ratio).load(), square(tan(degrees(45.0) - phi / 2.0)));
    let at_rest = job.step(def("sw_Pa_per_H2", "C_A", "Static thrust over H²", UnitWeight).load(), half() * ka * gamma);
    let per_weight = fraction(3.0, 8.0) * quake.kh;
    let increment =
        job.step(def("sw_dPae_per_H2", "ΔC_AE", "Increment over H²", UnitWeight).load(), &per_weight * gamma);
    let total =
        job.step(def("sw_Pae_per_H2", "C_AE", "Seismic thrust over H²", UnitWeight).load(), at_rest + increment);
    let pa = job.step(def("sw_Pa", "P_A,SW", "Static thrust", Force).load(), at_rest * square(h));
    let dpae = job.step(def("sw_dPae", "ΔP_AE,SW", "Seismic increment", Force).load(), increment * square(h));
    let pae = job.step(def("sw_Pae", "P_AE,SW", "Seismic thrust", Force).load(), pa + dpae);
    let height = (pa * (h / 3.0) + dpae * (INCREMENT_HEIGHT * h)) / pae;
    let height = job.step(Def::new("sw_h_ae", "h_SW", "Height of the thrust", Length, STATICS).load(), height);
    let restrained = job.case.is(Key::Wall, "restrained");
    if job.value(ka).is_some() {
        job.show(Block::Prose(Prose::new("seed-whitman").with("restrained", restrained)));
    }
    let row = if job.value(h).is_some() {
        SummaryRow::pair("Seed–Whitman thrust", pa, pae)
    } else {
        SummaryRow::pair("Seed–Whitman thrust over H²", at_rest, total)
    };
    job.summary.push(row.aside());
    job.front.push(("Seed–Whitman", vec![ka, increment, dpae, pae]));
    let alternative =
        Alternative::new("Seed–Whitman", pae, height, "Uniform", "A fit to Mononobe–Okabe; ignores δ and kv");
    let mut alternatives = vec![alternative.with_linear_pressure(job, pae.into(), h)];

    if restrained {
        for var in [at_rest, increment, total, pa, dpae, pae] {
            let own = job[var].def.clone();
            let (key, symbol) = (own.key.replacen("sw_", "sw_basement_", 1), format!("{},b", own.symbol));
            let def =
                Def::new(key, symbol, format!("{}, basement", own.name), own.quantity, Source::Plain("Rule of thumb"))
                    .load();
            let basement = job.step(def, BASEMENT_FACTOR * var);
            if var == pae {
                job.summary.push(SummaryRow::seismic("Seed–Whitman × 1.33", basement).aside());
                alternatives.push(Alternative::new(
                    "Seed–Whitman × 1.33",
                    basement,
                    height,
                    "Uniform",
                    "A rule of thumb for basements; half of Wood's increment",
                ));
            }
        }
    } else if let Some(excess) =
        job.evaluate(half() * (wall.seismic.coefficient * (1.0 - quake.kv) - wall.at_rest.coefficient) - per_weight)
        && excess > 0.0
    {
        let sizes = job
            .value(dpae)
            .map(|_| format!(" It is {} against {}.", job.quote(dpae), job.quote(wall.seismic.increment)))
            .unwrap_or_default();
        let problem = format!("The Seed–Whitman increment is below Mononobe–Okabe's.{sizes}");
        job.say(Message::warning("seed-whitman-below", problem).advice("Design for the larger.").seismic());
    }
    alternatives
}
