//! The pseudo-dynamic methods. They stand beside Mononobe–Okabe and do not replace the design thrust.

mod constants;
mod field;
mod search;
mod steps;

use super::Wall;
use super::comparison::{self, Alternative};
use super::coulomb::State;
use crate::calc::{Block, Message, Prose, Refusal, Scope, Source, SummaryRow};
use crate::case::{Case, Key};
use crate::methods::job::Job;
use constants::Constants;

/// The tallest wall, in shear wavelengths, for which the search was tested.
const MOST_WAVELENGTHS: f64 = 5.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wave {
    Classic,
    Modified,
    RayleighExact,
    RayleighScaled,
}

struct Method {
    wave: Wave,
    word: &'static str,
    name: &'static str,
    scope: Scope,
    source: Source,
    kh_at: &'static str,
    assumes: &'static str,
}

const fn scope(prefix: &'static str, mark: &'static str) -> Scope {
    Scope { prefix, suffix: "", mark, working: false }
}

const RAYLEIGH: Source = Source::Work("choudhury_2014", "re-derived");

const METHODS: [Method; 4] = [
    Method {
        wave: Wave::Classic,
        word: "classic",
        name: "Pseudo-dynamic, classic",
        scope: scope("pd_", "pd"),
        source: Source::Works(&[
            ("steedman_zeng", ""),
            ("choudhury_nimbalkar_2005", ""),
            ("choudhury_nimbalkar_2006", ""),
        ]),
        kh_at: "At the base",
        assumes: "A wave that rises and is never reflected",
    },
    Method {
        wave: Wave::Modified,
        word: "modified",
        name: "Pseudo-dynamic, modified",
        scope: scope("mpd_", "m"),
        source: Source::Works(&[("bellezza_2014", ""), ("bellezza_2015", "")]),
        kh_at: "At the base",
        assumes: "A damped layer on rigid ground; it can resonate",
    },
    Method {
        wave: Wave::RayleighExact,
        word: "rayleigh",
        name: "Rayleigh wave, exact",
        scope: scope("rw_", "R"),
        source: RAYLEIGH,
        kh_at: "At the surface",
        assumes: "An elastic half-space; kv follows from kh",
    },
    Method {
        wave: Wave::RayleighScaled,
        word: "rayleigh-scaled",
        name: "Rayleigh wave, scaled",
        scope: scope("rws_", "S"),
        source: RAYLEIGH,
        kh_at: "At the surface",
        assumes: "The same wave with your kv; not a solution of elasticity",
    },
];

/// Refuses what lies outside the range in which these methods hold.
pub fn admit(case: &Case) -> Result<(), Refusal> {
    if !case.has(Key::Waves) {
        return Ok(());
    }
    let mut faults = Vec::new();
    let mut refuse = |key: Key, problem: String, hint: &str| {
        faults.push(case.locate(key, Message::error("out-of-range", problem).hint(hint)))
    };
    let given = |keys: &[Key]| keys.iter().find_map(|key| Some((*key, case.number(*key)?)));
    let active_delta: &[Key] = if case.is(Key::Section, "cantilever") { &[Key::HeelDelta] } else { &[Key::Delta] };
    let passive_delta: &[Key] =
        if case.has(Key::Section) { &[Key::PassiveDelta] } else { &[Key::PassiveDelta, Key::Delta] };
    for (deltas, phis) in [(active_delta, &[Key::Phi][..]), (passive_delta, &[Key::PassivePhi, Key::Phi])] {
        if let (Some((key, delta)), Some((phi_key, phi))) = (given(deltas), given(phis))
            && !case.is(Key::Analysis, "rankine")
            && (delta < 0.0 || delta > phi || phi + delta >= 90.0)
        {
            let problem =
                format!("waves cannot be used with {} = {delta}° and {} = {phi}°.", key.name(), phi_key.name());
            refuse(key, problem, "The wave methods need a wall friction from 0 to φ, and φ + δ below 90°.");
        }
    }
    if let [Some(height), Some(period), Some(vs)] = [Key::Height, Key::Period, Key::Vs].map(|key| case.number(key)) {
        if height > MOST_WAVELENGTHS * period * vs {
            let problem =
                format!("waves cannot be used where height is more than {MOST_WAVELENGTHS} times period × vs.");
            refuse(Key::Period, problem, "Check that period is in seconds, and the unit of vs.");
        }
        if case.number(Key::Vp).is_some_and(|vp| vp <= vs) {
            refuse(
                Key::Vp,
                "vp is no faster than vs.".to_owned(),
                "A compression wave always outruns a shear wave. The two may have changed places.",
            );
        }
    }
    Refusal::unless_empty(faults)
}

pub fn run(job: &mut Job, wall: &Wall) -> Vec<Alternative> {
    job.consult(Key::Waves);
    let chosen: Vec<&Method> =
        METHODS.iter().filter(|method| job.case.words(Key::Waves).contains(&method.word)).collect();
    if chosen.is_empty() {
        return Vec::new();
    }
    job.seismic_section("Waves in the fill");
    let has = |wave: Wave| chosen.iter().any(|method| method.wave == wave);
    let (body, surface) =
        (has(Wave::Classic) || has(Wave::Modified), has(Wave::RayleighExact) || has(Wave::RayleighScaled));
    job.show(Block::Prose(Prose::new("waves").with("body", body).with("rayleigh", surface)));
    let constants = Constants::of(job, body, surface);
    let mut alternatives = Vec::new();
    for method in chosen {
        job.seismic_section(method.name);
        let (thrust, alternative) = job.within(method.scope, |job| {
            let kv = constants.vertical(job, method, wall.quake);
            let active = steps::solve(job, method, &constants, State::Active, &wall.fill.side, wall.quake.kh, kv);
            if let Some(passive) = wall.passive.as_ref().filter(|passive| job.value(passive.side.height).is_some()) {
                steps::solve(job, method, &constants, State::Passive, &passive.side, wall.quake.kh, kv);
            }
            active
        });
        alternatives.extend(alternative);
        job.summary.push(SummaryRow::seismic(method.name, thrust));
        let pseudo_static = comparison::worse_sign(job, wall).thrust;
        if job.evaluate(thrust / pseudo_static).is_some_and(|ratio| ratio > 1.0 + 1e-6) {
            let problem = format!(
                "{} gives more thrust than Mononobe–Okabe. It is {} against {}.",
                method.name,
                job.quote(thrust),
                job.quote(pseudo_static)
            );
            job.say(
                Message::warning("waves-exceed", problem)
                    .advice("The fill amplifies the shaking: consider a larger kh.")
                    .seismic(),
            );
        }
    }
    alternatives
}
