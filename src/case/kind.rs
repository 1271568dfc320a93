//! The kinds of wall that a form is made for: what each asks, in what order, and a worked example.

use super::Key::{self, *};
use super::{Case, Group};
use crate::calc::Units as System;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WallKind {
    Pressures,
    Cantilever,
    Gravity,
    Basement,
}

/// Inputs that are filled in together.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub title: &'static str,
    pub keys: &'static [Key],
}

const fn part(title: &'static str, keys: &'static [Key]) -> Part {
    Part { title, keys }
}

const SOIL: Part = part("Soil", &[Phi, Delta, Gamma]);
const SURCHARGE: Part = part("Load on the fill", &[Surcharge]);
const EARTHQUAKE: Part = part("Earthquake", &[Kh, Kv]);
const BASE: Part = part("Under the base", &[BaseMu, BaseFriction, QAllow, QAllowSeismic]);
const CRITERIA: Part = part("Required factors of safety", &[FsStatic, FsSeismic]);
const WATER: Part = part("Water", &[WaterHeight, GammaSat, WaterFront]);

const PRESSURES: &[Part] = &[
    part("Units and method", &[Units, Analysis]),
    part("Wall and slope", &[Slope, Batter, Height]),
    SOIL,
    SURCHARGE,
    EARTHQUAKE,
    part("Permanent displacement", &[Pga, VOverA]),
];
const CANTILEVER: &[Part] = &[
    part("Units, kind of wall and method", &[Units, Section, Design]),
    part("Wall and slope", &[Height, Slope, BaseWidth, Toe, StemBase, TopWidth, BaseThickness, GammaWall]),
    SOIL,
    SURCHARGE,
    EARTHQUAKE,
    BASE,
    part("Soil in front, if it is counted", &[ToeSoil, PassiveHeight, ToePassive]),
    part("Shear key, if there is one", &[KeyDepth, KeyWidth, KeyX]),
    CRITERIA,
    WATER,
];
const GRAVITY: &[Part] = &[
    part("Units, kind of wall and method", &[Units, Section, Design]),
    part("Wall and slope", &[Height, Slope, Batter, BaseWidth, TopWidth, GammaWall]),
    SOIL,
    SURCHARGE,
    EARTHQUAKE,
    BASE,
    part("Soil in front, if it is counted", &[PassiveHeight, ToePassive]),
    CRITERIA,
    WATER,
];
const BASEMENT: &[Part] = &[
    part("Units and kind of wall", &[Units, Wall]),
    part("Wall and slope", &[Height, Slope]),
    part("Soil", &[Phi, Gamma, K0]),
    SURCHARGE,
    part("Earthquake", &[Kh]),
    part("Water", &[WaterHeight, GammaSat]),
    part("Footings and wheels near the wall", &[StripLoads, LineLoads]),
    part("Pressures from a soils report", &[EfpStatic, EfpSeismic, IncrementHeight]),
];

/// An input of a worked example: in SI units, then in US units.
type Example = (Key, f64, f64);

const PRESSURES_EXAMPLE: &[Example] =
    &[(Height, 5.0, 16.0), (Phi, 34.0, 34.0), (Delta, 17.0, 17.0), (Gamma, 19.0, 120.0), (Kh, 0.15, 0.15)];
const CANTILEVER_EXAMPLE: &[Example] = &[
    (Height, 4.5, 15.0),
    (BaseWidth, 3.2, 10.5),
    (Toe, 0.7, 2.5),
    (StemBase, 0.45, 1.5),
    (TopWidth, 0.3, 1.0),
    (BaseThickness, 0.45, 1.5),
    (GammaWall, 24.0, 150.0),
    (Phi, 34.0, 34.0),
    (Delta, 17.0, 17.0),
    (Gamma, 19.0, 120.0),
    (Surcharge, 10.0, 200.0),
    (Kh, 0.12, 0.12),
    (BaseMu, 0.6, 0.6),
    (QAllow, 250.0, 5000.0),
];
const GRAVITY_EXAMPLE: &[Example] = &[
    (Height, 3.0, 10.0),
    (Batter, 10.0, 10.0),
    (BaseWidth, 2.0, 6.5),
    (TopWidth, 0.6, 2.0),
    (GammaWall, 23.0, 145.0),
    (Phi, 34.0, 34.0),
    (Delta, 22.0, 22.0),
    (Gamma, 19.0, 120.0),
    (Surcharge, 5.0, 100.0),
    (Kh, 0.12, 0.12),
    (BaseMu, 0.6, 0.6),
    (QAllow, 200.0, 4000.0),
];
const BASEMENT_EXAMPLE: &[Example] =
    &[(Height, 3.0, 10.0), (Phi, 32.0, 32.0), (Gamma, 19.0, 120.0), (Surcharge, 5.0, 100.0), (Kh, 0.2, 0.2)];

impl WallKind {
    pub const ALL: [Self; 4] = [Self::Pressures, Self::Cantilever, Self::Gravity, Self::Basement];

    pub fn word(self) -> &'static str {
        match self {
            Self::Pressures => "pressures",
            Self::Cantilever => "cantilever",
            Self::Gravity => "gravity",
            Self::Basement => "basement",
        }
    }

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.word().eq_ignore_ascii_case(word))
    }

    pub fn of(case: &Case) -> Self {
        let is_chosen = |kind: &Self| kind.choice().is_some_and(|(key, word)| case.is(key, word));
        Self::ALL.into_iter().find(is_chosen).unwrap_or(Self::Pressures)
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Pressures => "Earth pressures",
            Self::Cantilever => "Cantilever wall",
            Self::Gravity => "Gravity wall",
            Self::Basement => "Basement wall",
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Pressures => "Static and seismic thrusts on a wall that can yield, by Coulomb and Mononobe–Okabe",
            Self::Cantilever => "A stem on a base slab, checked for sliding, overturning and bearing",
            Self::Gravity => "A wall that stands by its weight, checked for sliding, overturning and bearing",
            Self::Basement => "At-rest pressure and the seismic increment on a wall that cannot move",
        }
    }

    /// The input, and its word, that makes a case one of this kind.
    pub fn choice(self) -> Option<(Key, &'static str)> {
        match self {
            Self::Pressures => None,
            Self::Cantilever => Some((Section, "cantilever")),
            Self::Gravity => Some((Section, "gravity")),
            Self::Basement => Some((Wall, "restrained")),
        }
    }

    /// What is asked first, in the order of filling in. The title block stands apart, and any other input may be added.
    pub fn parts(self) -> &'static [Part] {
        match self {
            Self::Pressures => PRESSURES,
            Self::Cantilever => CANTILEVER,
            Self::Gravity => GRAVITY,
            Self::Basement => BASEMENT,
        }
    }

    pub fn inputs(self) -> impl Iterator<Item = Key> {
        self.parts().iter().flat_map(|part| part.keys).copied()
    }

    /// The optional inputs that its empty form has formulas for. A calculation otherwise has no steps for what is not given.
    pub(super) fn open_inputs(self) -> &'static [Key] {
        match self {
            Self::Pressures | Self::Basement => &[Surcharge],
            Self::Cantilever => &[Surcharge, BaseMu, ToeSoil, PassiveHeight, ToePassive, KeyDepth, KeyWidth, KeyX],
            Self::Gravity => &[Surcharge, BaseMu, PassiveHeight, ToePassive],
        }
    }

    /// False for an input that is of another kind of wall.
    pub fn admits(self, key: Key) -> bool {
        let group = key.input().group;
        match self {
            Self::Pressures => true,
            Self::Cantilever => group != Group::Restraint && key != Batter,
            Self::Gravity => {
                group != Group::Restraint
                    && !matches!(key, Toe | StemBase | BaseThickness | StemTaper | ToeSoil | HeelDelta)
            }
            Self::Basement => {
                !key.is_of_section() && group != Group::Waves && !matches!(key, Batter | Ground | Cohesion)
            }
        }
    }

    /// The numbers of an ordinary wall that passes its checks.
    pub fn example_numbers(self, units: System) -> impl Iterator<Item = (Key, f64)> {
        let example = match self {
            Self::Pressures => PRESSURES_EXAMPLE,
            Self::Cantilever => CANTILEVER_EXAMPLE,
            Self::Gravity => GRAVITY_EXAMPLE,
            Self::Basement => BASEMENT_EXAMPLE,
        };
        example.iter().map(move |&(key, si, us)| (key, units.pick(si, us)))
    }

    /// That wall whole, with each value as it would be typed.
    pub fn example(self, units: System) -> Vec<(Key, String)> {
        let words = [(Units, units.key())].into_iter().chain(self.choice()).map(|(key, word)| (key, word.to_owned()));
        words.chain(self.example_numbers(units).map(|(key, number)| (key, number.to_string()))).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::{CheckStatus, Level};

    #[test]
    fn each_example_is_of_its_kind_and_passes_with_no_warning() {
        for (kind, units) in WallKind::ALL.into_iter().flat_map(|kind| [(kind, System::Si), (kind, System::Us)]) {
            let pairs: Vec<String> =
                kind.example(units).iter().map(|(key, value)| format!("{}={value}", key.name())).collect();
            let cases = crate::cases(&pairs.iter().map(String::as_str).collect::<Vec<_>>()).unwrap();
            assert_eq!((WallKind::of(&cases[0]), cases[0].units), (kind, units));
            let calculation = crate::calculate(&cases[0]).unwrap();
            let said: Vec<_> = calculation.messages().iter().filter(|message| message.level > Level::Note).collect();
            assert!(said.is_empty(), "{kind:?}, {units:?}: {said:?}");
            assert!(calculation.checks().all(|(_, status)| status == CheckStatus::Pass), "{kind:?}, {units:?}");
        }
    }

    #[test]
    fn each_kind_asks_once_for_all_that_its_example_gives() {
        for kind in WallKind::ALL {
            let asked: BTreeSet<Key> = kind.inputs().collect();
            assert_eq!(asked.len(), kind.inputs().count());
            assert!(kind.example(System::Si).iter().all(|(key, _)| asked.contains(key)), "{kind:?}");
            assert_eq!(WallKind::named(kind.word()), Some(kind));
        }
    }
}
