//! Where kh comes from: given, or derived from the peak acceleration by one of four rules.

use crate::calc::expr::{min, pow};
use crate::calc::{Def, Expr, FOOT, Message, Quantity::*, Refusal, Source, Var};
use crate::case::{Key, Shape};
use crate::methods::job::Job;
use crate::methods::pressure::motion::Motion;
use crate::methods::sources::RICHARDS_ELMS;

const GEC11: Source = Source::Work("gec11", "Eqs 7-3, 7-4");
const EUROCODE: Source = Source::Work("eurocode8", "§7.3.2.2");

/// kh and kv.
pub fn coefficients(job: &mut Job, motion: &mut Motion) -> Result<(Var, Var), Refusal> {
    job.consult(Key::KhRule);
    let [rule] = *job.case.words(Key::KhRule) else {
        // A report's increment needs no kh.
        let default = job.case.has(Key::EfpSeismic).then(|| 0.0.into());
        return Ok((job.input_or(Key::Kh, default), job.input(Key::Kv)));
    };
    job.section("Seismic coefficient");
    let pga = motion.acceleration(job);
    let (source, formula) = match rule {
        "gec11" => (GEC11, gec11(job, pga)),
        "eurocode8" => (EUROCODE, pga / job.input(Key::R)),
        "displacement" => {
            let ratio = super::richards_elms_scale(job, motion) / job.input(Key::AllowableDisplacement);
            (RICHARDS_ELMS, min(pga, pga * pow(ratio, 0.25)))
        }
        _ => (Source::Plain("The engineer's choice"), job.input(Key::KhFactor) * pga),
    };
    let kh = job.step(Def::new("kh", "k_h", "Horizontal seismic coefficient", Acceleration, source).load(), formula);
    let kv = if rule == "eurocode8" { eurocode_kv(job, kh) } else { job.input(Key::Kv) };
    Refusal::unless_empty(
        [(Key::Kh, kh), (Key::Kv, kv)].into_iter().filter_map(|(key, var)| out_of_range(job, rule, key, var)).collect(),
    )?;
    Ok((kh, kv))
}

fn gec11(job: &mut Job, pga: Var) -> Expr {
    let (height, spectral) = (job.input(Key::Height), job.input(Key::FvS1));
    let feet = min(job.units.pick(height / FOOT, height.into()), 100.0);
    let on_soil = 1.0 + 0.01 * feet * (0.5 * (spectral / pga) - 1.0);
    let scatter = if job.is(Key::Rock, "yes") { 1.2 * on_soil } else { on_soil };
    let scatter = job.step(Def::new("scatter", "α_w", "Wave scattering factor", Ratio, GEC11), scatter);
    job.input_or(Key::KhFactor, Some(1.0.into())) * scatter * pga
}

fn eurocode_kv(job: &mut Job, kh: Var) -> Var {
    let ratio = job.input(Key::KvRatio);
    let formula = if job.is(Key::KvSign, "negative") { -ratio * kh } else { ratio * kh };
    let case = job.case;
    if case.number(Key::R) > Some(1.0) && (case.is(Key::Section, "cantilever") || case.has(Key::WaterHeight)) {
        let problem =
            "r is above 1. That reduction is for free gravity walls, not for a cantilever or for saturated fill.";
        job.say(
            case.locate(Key::R, Message::warning("r-not-earned", problem).hint("Use r=1 unless you can justify more.")),
        );
    }
    job.step(Def::new("kv", "k_v", "Vertical seismic coefficient", Acceleration, EUROCODE), formula)
}

fn out_of_range(job: &Job, rule: &str, key: Key, var: Var) -> Option<Message> {
    let Shape::Number(quantity, range) = key.input().shape else { return None };
    if job.value(var).is_some_and(|value| range.admits(value, quantity, job.units)) {
        return None;
    }
    let problem =
        format!("kh_rule={rule} gives {} = {}, outside {}.", key.name(), job.quote(var), key.allowed(job.units));
    Some(
        job.case
            .locate(Key::KhRule, Message::error("out-of-range", problem).hint("Check pga and the inputs of the rule.")),
    )
}
