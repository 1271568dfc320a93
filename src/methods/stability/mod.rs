//! Does the wall stand: sliding, overturning, eccentricity, bearing and the yield acceleration.

mod balance;
mod drawing;
mod section;
mod stem;
mod toe;
mod yielding;

pub use yielding::Yield;

use crate::calc::expr::abs;
use crate::calc::{Block, Check, CheckStatus, Def, Prose, Quantity::*, Scope, Sense, Var};
use crate::case::Key;
use crate::methods::job::{Depth, Job};
use crate::methods::pressure::Wall;
use crate::methods::sources::DEFINITION;
use balance::{Balance, Earthquake};
use section::Section;

const STATIC: Scope = Scope { prefix: "", suffix: "_static", mark: "S", working: false };
const SEISMIC: Scope = Scope { prefix: "", suffix: "_seismic", mark: "E", working: false };

pub struct Stability {
    pub yielding: Option<Yield>,
}

pub fn run(job: &mut Job, wall: &Wall) -> Option<Stability> {
    let (true, Some(passive)) = (job.case.has(Key::Section), &wall.passive) else { return None };
    job.section("The wall and its weight");
    let section = Section::of(job, wall);
    let factor = job.input(Key::SeismicFactor);

    job.section("Stability without the earthquake");
    let toe_static = toe::at_rest(job, passive);
    let at_rest = job.within(STATIC, |job| {
        let balance = balance::worst(job, &section, wall, None, toe_static);
        checks(job, &section, &balance, "static", 6.0, [Key::FsStatic, Key::QAllow]);
        balance
    });
    job.section("Stability in the earthquake");
    let earthquake = Earthquake { quake: wall.quake, thrust: &wall.seismic, factor: Some(factor) };
    let shaken = job.within(SEISMIC, |job| {
        let toe = toe_static
            .map(|at_rest| toe::shaken(job, passive, at_rest, &earthquake, (passive.seismic.value, passive.curved.1)));
        let balance = balance::worst(job, &section, wall, Some(&earthquake), toe);
        checks(job, &section, &balance, "seismic", 3.0, [Key::FsSeismic, Key::QAllowSeismic]);
        balance
    });
    if job.illustrated() {
        let drawing = drawing::section(job, wall, &section, [&at_rest, &shaken]);
        job.show(Block::Figure(drawing));
    }
    if job.depth > Depth::Checks {
        stem::run(job, wall, &section, factor);
    }
    let yielding = (job.depth > Depth::Checks || job.case.has(Key::AllowableDisplacement))
        .then(|| yielding::run(job, wall, &section, passive, at_rest.sliding, toe_static));
    let basis = Prose::new("stability")
        .with("cantilever", section.stem.is_some())
        .with("heel_load", section.heel_load.is_some())
        .with("toe", toe_static.is_some())
        .with("bearing", job.case.has(Key::QAllow) || job.case.has(Key::QAllowSeismic));
    job.basis.push(basis);
    if job.checks.iter().any(|check| check.status(job) == CheckStatus::NotChecked) {
        job.design.notes.push("Bearing is not checked where no allowable pressure was given.");
    }
    Some(Stability { yielding })
}

/// The resultant must lie within B over `kern` of the middle of the base.
fn checks(job: &mut Job, section: &Section, balance: &Balance, when: &str, kern: f64, [factor, bearing]: [Key; 2]) {
    let def = |key, symbol, name| Def::new(key, symbol, name, Length, DEFINITION);
    let size = job.step(def("ecc_size", "|e|", "Size of the eccentricity").tabulated(), abs(balance.eccentricity));
    let limit = job.step(def("ecc_limit", "e_max", "Largest eccentricity allowed").working(), section.base / kern);
    job.step(
        def("effective_width", "B′", "Effective width, for bearing").given(balance.pressure),
        section.base - 2.0 * abs(balance.eccentricity),
    );
    let (factor, bearing) = (job.input(factor), job.input(bearing));
    let criteria: [(&str, Var, Sense, Var); 4] = [
        ("Sliding", balance.sliding, Sense::AtLeast, factor),
        ("Overturning", balance.overturning, Sense::AtLeast, factor),
        ("Eccentricity", size, Sense::AtMost, limit),
        ("Bearing", balance.pressure, Sense::AtMost, bearing),
    ];
    let first = job.checks.len();
    job.checks.extend(criteria.map(|(name, provided, sense, required)| Check {
        name: format!("{name}, {when}"),
        provided,
        sense,
        required,
    }));
    job.show(Block::Checks(first..first + criteria.len()));
}
