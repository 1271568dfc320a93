//! The permanent displacement of a wall that slides.

pub mod kh_rules;
pub mod newmark;
mod regressions;

use crate::calc::expr::{abs, log10, min, pow, square};
use crate::calc::{
    Block, Caveat, Check, Condition, Def, Expr, Form, GRAVITY, INCH_IN_MM, Message, Prose, Quantity::*, Sense, Source,
    SummaryRow, Units, Var,
};
use crate::case::{Fallback, Key};
use crate::methods::job::{Depth, Job};
use crate::methods::pressure::Wall;
use crate::methods::pressure::motion::Motion;
use crate::methods::sources::{DEFINITION, RICHARDS_ELMS};
use crate::methods::stability::Stability;
use regressions::Sliding;

/// The least N/A for which Richards and Elms meant their formula.
const LEAST_RATIO: f64 = 0.3;
const OUT_OF_RANGE: &str = "outside the formula's range";

/// g in displacement units per second squared.
fn gravity(job: &mut Job) -> Var {
    let value = GRAVITY * 1000.0 / Displacement.size(job.units);
    let name = job.units.pick("Gravity, in mm/s²", "Gravity, in inches/s²");
    job.assumed(name, "g", value, Ratio)
}

/// Richards and Elms's displacement at N = A. The rule for kh inverts it.
pub fn richards_elms_scale(job: &mut Job, motion: &mut Motion) -> Expr {
    let (velocity, pga, g) = (motion.velocity(job), motion.acceleration(job), gravity(job));
    0.087 * (square(velocity) / (pga * g))
}

/// From the wall's yield acceleration. Without a section it is assumed to start sliding at kh.
pub fn run(job: &mut Job, motion: &mut Motion, wall: &Wall, stability: Option<&Stability>) {
    let (n, sliding) = match stability.map(|stability| &stability.yielding) {
        Some(Some(yielding)) => (yielding.ky, yielding.slides_first),
        None if wall.restrained.is_none() && wall.site.report.is_none() => (wall.quake.kh, wall.seismic.coefficient),
        _ if wall.site.report.is_some() => {
            return records_unused(job, "a soils report's pressures give no yield acceleration");
        }
        _ => return records_unused(job, "a restrained wall does not slide"),
    };
    let of_section = stability.is_some();
    let estimate = estimates(job, motion, n, sliding, of_section);
    let by_records = (!job.case.records.is_empty()).then(|| {
        let pga = motion.acceleration(job);
        newmark::run(job, pga, n, sliding, of_section)
    });
    match by_records {
        Some(_) if job.case.is_static() => records_unused(job, "with kh = 0 the calculation is static"),
        Some(var) if job.value(var).is_none() => {
            let why = job.headline(var);
            records_unused(job, &why);
        }
        _ => {}
    }
    if !of_section && [estimate].into_iter().chain(by_records).any(|var| job.value(var).is_some()) {
        job.footnotes.push("‡ The wall is assumed to start sliding at kh, which nothing here verifies.".to_owned());
    }
    if let Some(provided) = by_records.or(of_section.then_some(estimate)) {
        let allowed = job.optional(Key::AllowableDisplacement);
        job.checks.extend(allowed.map(|required| Check {
            name: "Displacement".to_owned(),
            provided,
            sense: Sense::AtMost,
            required,
            cell: None,
        }));
    }
}

fn records_unused(job: &mut Job, why: &str) {
    if !job.case.records.is_empty() && job.depth > Depth::Checks {
        job.say(Message::warning("records-unused", format!("No displacement is given for the records: {why}.")));
    }
}

/// The estimates for a yield coefficient `n`, while `sliding` has a value. Returns that of Richards and Elms.
fn estimates(job: &mut Job, motion: &mut Motion, n: Var, sliding: Var, of_section: bool) -> Var {
    job.seismic_section("Permanent displacement");
    let (pga, velocity) = (motion.acceleration(job), motion.velocity(job));
    let def = Def::new("yields", "", "The yield coefficient is above 0", Ratio, RICHARDS_ELMS)
        .working()
        .given(pga)
        .given(sliding);
    let yields = job.guard(def, "no yield coefficient", vec![Condition::above(n, 0.0)]);
    let estimate = |job: &mut Job, key: &'static str, symbol, name, source, formula: Expr| {
        let forms = vec![Form::when([Condition::at_least(n, pga)], 0.0), Form::otherwise(formula)];
        job.choose(Def::new(key, symbol, name, Displacement, source).load().given(yields), forms)
    };
    let formula = richards_elms_scale(job, motion) * pow(pga / n, 4.0);
    let richards_elms = estimate(job, "d_richards_elms", "d_RE", "Displacement, Richards–Elms", RICHARDS_ELMS, formula);
    let formula = min(richards_elms, 3.0 * square(velocity) / (n * gravity(job)));
    let franklin_chang = estimate(
        job,
        "d_franklin_chang",
        "d_FC",
        "Displacement, Franklin–Chang bound",
        Source::Work("franklin_chang", ""),
        formula,
    );
    let mark = if of_section { "" } else { " ‡" };
    job.summary.push(SummaryRow::seismic(format!("Displacement, Richards–Elms{mark}"), richards_elms));
    job.summary.push(SummaryRow::seismic(format!("Displacement, Franklin–Chang{mark}"), franklin_chang));
    let slides = vec![Condition::below(n, pga), Condition::above(velocity, 0.0)];
    let def = Def::new("slides", "", "The wall slides", Ratio, RICHARDS_ELMS).working().given(yields);
    let slides_guard = job.guard(def, "no sliding", slides);
    let sliding = Sliding { n, pga, velocity, yields, slides: slides_guard };
    let mut displacements = vec![richards_elms, franklin_chang];

    if of_section {
        let units = job.units;
        let inches_per_second = units.pick(velocity / INCH_IN_MM, velocity.into());
        let exponent = -1.51 - 0.74 * log10(n / pga) + 3.27 * log10(1.0 - n / pga) - 0.8 * log10(pga)
            + 1.59 * log10(inches_per_second);
        let source = Source::Work("nchrp611", "Eq. 5-8");
        let exponent = job.step(
            Def::new("d_nchrp611_log", "λ", "Logarithm of the mean, in inches", Ratio, source)
                .working()
                .given(slides_guard),
            exponent,
        );
        let mean = if units == Units::Si { INCH_IN_MM * pow(10.0, exponent) } else { pow(10.0, exponent) };
        let def = Def::new("d_nchrp611", "d_611", "Displacement, NCHRP 611 mean", Displacement, source);
        let mean = sliding.displacement(job, def, mean);
        job.summary.push(SummaryRow::seismic("Displacement, NCHRP 611 mean", mean).aside());
        displacements.push(mean);
    }
    let saygili_rathje = regressions::saygili_rathje(job, &sliding);
    let bray_macedo = regressions::bray_macedo(job, &sliding);
    // Bray and Macedo's is worked, since a magnitude is given for it alone.
    for (name, estimate, is_aside) in [("Saygili–Rathje", saygili_rathje, true), ("Bray–Macedo", bray_macedo, false)]
    {
        job.summary
            .push(SummaryRow::seismic(format!("Displacement, {name}{mark}"), estimate.median).aside_if(is_aside));
        job.summary.push(
            SummaryRow::seismic(format!("Displacement, {name}, 84th percentile{mark}"), estimate.upper)
                .aside_if(is_aside),
        );
    }
    displacements.extend([saygili_rathje.median, saygili_rathje.upper]);
    let of_site = flag_default_velocity(job, slides_guard, &displacements);
    let within_range = flag_range(job, yields, in_range(n, pga), richards_elms);
    let last = [regressions::flag_fit(job, &sliding, saygili_rathje), bray_macedo.median, bray_macedo.upper];
    let front = [&[velocity, of_site, richards_elms, within_range], &displacements[1..], &last].concat();
    job.front.push(("Permanent displacement", front));

    if let Some(ratio) = job.evaluate(n / pga).filter(|_| job.value(richards_elms).is_some()) {
        let prose = Prose::new("displacement")
            .with("section", of_section)
            .with("still", ratio >= 1.0)
            .with("low", !job.holds(&in_range(n, pga)));
        job.show(Block::Prose(prose));
        if ratio < 1.0 {
            let has_both = job.value(bray_macedo.median).is_some();
            job.show(Block::Prose(Prose::new("regressions").with("bray_macedo", has_both)));
        }
    } else if job.value(pga).is_some() && job.value(richards_elms).is_none() {
        let why = job.headline(richards_elms);
        job.say(Message::note("no-displacement", format!("No permanent displacement is given: {why}.")).seismic());
    }
    richards_elms
}

/// As a difference, which settles to 0 where a quotient could round to just below the limit.
fn in_range(n: Var, pga: Var) -> Condition {
    Condition::at_least(n - LEAST_RATIO * pga, 0.0)
}

fn flag_range(job: &mut Job, yields: Var, in_range: Condition, richards_elms: Var) -> Var {
    let def = Def::new("richards_elms_applies", "", "Is Richards–Elms within its range?", Ratio, RICHARDS_ELMS);
    let guard = job.guard(def.working().given(yields), "outside its range", vec![in_range]);
    let text = OUT_OF_RANGE.to_owned();
    job.caveats.push(Caveat { on: richards_elms, unless: guard, text });
    guard
}

/// The default says nothing of the site, typed or not, and the displacements go with about its square.
fn flag_default_velocity(job: &mut Job, slides: Var, displacements: &[Var]) -> Var {
    let Fallback::Number(default) = Key::VOverA.input().fallback else { unreachable!("v_over_a has a default") };
    let [per_g, measured] = [Key::VOverA, Key::Pgv].map(|key| job.input(key));
    let def = Def::new("v_over_a_used", "(V/A)_u", "V/A in use; 0 if V was given", VelocityPerG, DEFINITION);
    let forms = vec![Form::when([Condition::Exists(measured)], 0.0), Form::otherwise(per_g)];
    let used = job.choose(def.working().given(slides), forms);
    let def = Def::new("site_velocity", "", "Is the velocity the site's own?", Ratio, DEFINITION).working();
    let guard = job.guard(def, "default velocity", vec![Condition::above(abs(used - default), 0.0)]);
    let text = format!("default velocity, {default} mm/s");
    job.caveats.extend(displacements.iter().map(|&on| Caveat { on, unless: guard, text: text.clone() }));
    guard
}
