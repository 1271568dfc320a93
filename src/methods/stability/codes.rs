//! The load and resistance factors of each code, as data. Another code is new rows.
//!
//! The values come from transcriptions and not from the codes' own text, so no clause is cited.

use crate::calc::Source;
use crate::case::{Case, Key};

pub struct Code {
    /// The value of `design`.
    pub word: &'static str,
    pub source: Source,
    /// The first is for service, and has no factors.
    pub combinations: &'static [Combination],
    pub bearing: Bearing,
    /// The largest |e|/B on soil, and on rock.
    pub kern: [(f64, f64); 2],
    /// In the earthquake it runs to this as the whole live load is there.
    pub seismic_kern: Option<f64>,
}

/// Whose factors for the weight of the soil, and for the inclination on a clay.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bearing {
    Vesic,
    AnnexD,
}

#[derive(Clone, Copy)]
pub struct Combination {
    /// The end of its results' keys.
    pub suffix: &'static str,
    pub name: &'static str,
    /// For the subscripts of its symbols.
    pub mark: &'static str,
    /// On DC, EV, ES, EH, LS and WA: for the light wall, then the heavy.
    pub loads: [[f64; 6]; 2],
    /// The tangents of the soil's angles, and its cohesion, are divided by this.
    pub strength: f64,
    /// On sliding, passive resistance and bearing. Without them those checks are not made.
    pub resistance: Option<[Resistance; 3]>,
    pub overturning: bool,
    pub earthquake: Option<Earthquake>,
    pub from_service: FromService,
    /// It is made only if this input has this word.
    pub when: Option<(Key, &'static str)>,
}

#[derive(Clone, Copy)]
pub enum Resistance {
    Times(f64),
    /// Unless this input gives another.
    TimesOr(f64, Key),
    Over(f64),
}

/// How the increment of the thrust and the wall's inertia, which do not peak together, are combined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Earthquake {
    Both,
    HalfInertia,
    /// Half of the whole thrust, but no less than the static one.
    HalfThrust,
}

/// What the bearing check takes from the service combination.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FromService {
    Nothing,
    Inclination,
    /// The eccentricity and the capacity, so that the factors act only at the end.
    Resultant,
}

use Resistance::*;

/// What an undrained strength is divided by, where the others are factored at all.
pub const ON_UNDRAINED_STRENGTH: f64 = 1.4;

const SERVICE: Combination = Combination {
    suffix: "_service",
    name: "Service",
    mark: "sv",
    loads: [[1.0; 6]; 2],
    strength: 1.0,
    resistance: None,
    overturning: false,
    earthquake: None,
    from_service: FromService::Nothing,
    when: None,
};

const STRENGTH_I: Combination = Combination {
    suffix: "_strength",
    name: "Strength I",
    mark: "I",
    loads: [[0.9, 1.0, 0.75, 1.5, 1.75, 1.0], [1.25, 1.35, 1.5, 1.5, 1.75, 1.0]],
    resistance: Some([
        TimesOr(1.0, Key::ResistSliding),
        TimesOr(0.5, Key::ResistPassive),
        TimesOr(0.55, Key::ResistBearing),
    ]),
    from_service: FromService::Inclination,
    ..SERVICE
};
const STRENGTH_IV: Combination = Combination {
    suffix: "_strength_iv",
    name: "Strength IV",
    mark: "IV",
    loads: [[0.9, 1.0, 0.75, 1.5, 0.0, 1.0], [1.5, 1.35, 1.5, 1.5, 0.0, 1.0]],
    ..STRENGTH_I
};
const EXTREME: Combination = Combination {
    suffix: "_extreme",
    name: "Extreme Event I",
    mark: "X",
    resistance: Some([Times(1.0), Times(1.0), Times(0.8)]),
    earthquake: Some(Earthquake::Both),
    when: Some((Key::SeismicCombination, "full")),
    ..SERVICE
};
const EXTREME_A: Combination = Combination {
    suffix: "_extreme_a",
    name: "Extreme Event Ia",
    mark: "Xa",
    earthquake: Some(Earthquake::HalfInertia),
    when: Some((Key::SeismicCombination, "100-50")),
    ..EXTREME
};
const EXTREME_B: Combination = Combination {
    suffix: "_extreme_b",
    name: "Extreme Event Ib",
    mark: "Xb",
    earthquake: Some(Earthquake::HalfThrust),
    ..EXTREME_A
};

const DA1_1: Combination = Combination {
    suffix: "_da1_1",
    name: "DA1-1",
    mark: "C1",
    loads: [[1.0, 1.0, 1.0, 1.35, 1.5, 1.35], [1.35, 1.35, 1.35, 1.35, 1.5, 1.35]],
    resistance: Some([Times(1.0); 3]),
    ..SERVICE
};
const DA1_2: Combination = Combination {
    suffix: "_da1_2",
    name: "DA1-2",
    mark: "C2",
    loads: [[1.0, 1.0, 1.0, 1.0, 1.3, 1.0]; 2],
    strength: 1.25,
    ..DA1_1
};
const DA2: Combination = Combination {
    suffix: "_da2",
    name: "DA2",
    mark: "A2",
    resistance: Some([Over(1.1), Over(1.4), Over(1.4)]),
    ..DA1_1
};
const DA2_STAR: Combination = Combination { name: "DA2*", from_service: FromService::Resultant, ..DA2 };
const EQU: Combination = Combination {
    suffix: "_equ",
    name: "EQU",
    mark: "Q",
    loads: [[0.9, 0.9, 0.9, 1.1, 1.5, 1.1]; 2],
    strength: 1.25,
    overturning: true,
    ..SERVICE
};
const QUAKE: Combination = Combination {
    suffix: "_quake",
    name: "Seismic",
    mark: "X",
    strength: 1.25,
    resistance: Some([Times(1.0); 3]),
    overturning: true,
    earthquake: Some(Earthquake::Both),
    ..SERVICE
};

const EUROCODE: Code = Code {
    word: "ec7-da1",
    source: Source::Works(&[("eurocode7", ""), ("eurocode8", "")]),
    combinations: &[SERVICE, DA1_1, DA1_2, EQU, QUAKE],
    bearing: Bearing::AnnexD,
    kern: [(1.0, 3.0); 2],
    seismic_kern: None,
};

const CODES: [Code; 4] = [
    Code {
        word: "aashto",
        source: Source::Work("aashto", ""),
        combinations: &[SERVICE, STRENGTH_I, STRENGTH_IV, EXTREME_A, EXTREME_B, EXTREME],
        bearing: Bearing::Vesic,
        kern: [(1.0, 3.0), (0.45, 1.0)],
        seismic_kern: Some(0.4),
    },
    EUROCODE,
    Code { word: "ec7-da2", combinations: &[SERVICE, DA2, EQU, QUAKE], ..EUROCODE },
    Code { word: "ec7-da2-star", combinations: &[SERVICE, DA2_STAR, EQU, QUAKE], ..EUROCODE },
];

impl Combination {
    /// It asks only whether the wall tips, and says nothing of its strength.
    pub fn is_of_balance_alone(&self) -> bool {
        self.overturning && self.resistance.is_none()
    }
}

/// `None` for factors of safety.
pub fn of(case: &Case) -> Option<&'static Code> {
    CODES.iter().find(|code| case.is(Key::Design, code.word))
}

#[cfg(test)]
mod tests;
