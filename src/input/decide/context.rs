//! Labels whose meaning hangs on the rest of the case.
//!
//! "Active EFP" is a result beside φ and an input without it. An input's key, and a row of our own form, always mean that input.

use std::borrow::Cow;

use super::Sheet;
use crate::calc::Message;
use crate::case::{Datum, Key};
use crate::input::layouts::{Candidate, Record};
use crate::input::values::{self, Reading};
use crate::input::vocabulary::{self, Basis, Meaning, has, terms, words};

/// Inputs whose names also label rows of working, or remarks: "Toe soil, 14 kN/m", "Stem taper, 1:12", "Freeboard, none".
const LOOSELY_NAMED: [Key; 18] = {
    use Key::*;
    [
        Sds,
        LoadKind,
        WaterFront,
        StemTaper,
        Freeboard,
        ToeSoil,
        KeyDepth,
        KeyWidth,
        KeyX,
        KeyThrust,
        TopLoad,
        TopShear,
        TopShearHeight,
        BaseAdhesion,
        FoundationPhi,
        FoundationCohesion,
        FoundationGamma,
        LiveSeismic,
    ]
};

struct Context<'a> {
    sheet: &'a Sheet<'a>,
    all: Vec<&'a Candidate<'a>>,
    /// The sheet's own formulas give its φ and its surcharge.
    is_proved: bool,
}

/// The candidates of a case, each as it is meant there, and remarks on them.
pub fn settle<'a>(
    sheet: &'a Sheet<'a>,
    record: &'a Record<'a>,
    is_proved: bool,
) -> (Vec<Cow<'a, Candidate<'a>>>, Vec<Message>) {
    let context = Context { sheet, all: sheet.layout.shared.iter().chain(&record.candidates).collect(), is_proved };
    let (by_report, has_section) = (context.is_by_report(), context.gives(Key::Section));
    let in_context = |candidate: &&'a Candidate<'a>| {
        let pressure = by_report.then(|| context.pressure(candidate)).flatten();
        let key = pressure.or_else(|| has_section.then(|| of_foundation(candidate)).flatten());
        let meaning = key.map_or_else(|| context.meaning(candidate), |key| Meaning::Input(key, Basis::Words));
        let mut candidate = Cow::Borrowed(*candidate);
        if meaning != candidate.meaning {
            let changed = candidate.to_mut();
            (changed.meaning, changed.setting.disowned) = (meaning, false);
        }
        candidate
    };
    (context.all.iter().map(in_context).collect(), Vec::from_iter(context.dead_surcharge_overridden()))
}

fn is_beyond_doubt(candidate: &Candidate) -> bool {
    matches!(candidate.meaning, Meaning::Input(key, basis) if basis == Basis::Layout || vocabulary::is_key(key, &candidate.label))
}

/// A surcharge whose words say that it is dead.
fn is_dead(candidate: &Candidate) -> bool {
    candidate.key().is_some_and(Key::is_surcharge) && !is_beyond_doubt(candidate) && {
        let said = words::of(&candidate.label);
        terms::DEAD.any_in(&said) && !terms::LIVE.any_in(&said)
    }
}

/// "Friction angle" under the heading "Foundation soil".
fn of_foundation(candidate: &Candidate) -> Option<Key> {
    let heading = words::of(&candidate.setting.block.as_ref().filter(|_| candidate.setting.disowned)?.0);
    let is_founding = terms::FOUNDING.any_in(&heading) && has(&heading, &["soil", "stratum", "subgrade"]);
    let key = match vocabulary::meaning(&candidate.label, None) {
        Meaning::Input(Key::Phi, Basis::Words) => Key::FoundationPhi,
        Meaning::Input(Key::Cohesion, Basis::Words) => Key::FoundationCohesion,
        Meaning::Input(Key::Gamma, Basis::Words) => Key::FoundationGamma,
        _ => return None,
    };
    (is_founding && could_hold(key, candidate)).then_some(key)
}

/// Whether the cell is blank, or holds the kind of value that the input takes.
fn could_hold(key: Key, candidate: &Candidate) -> bool {
    let Some(cell) = candidate.value.as_deref() else { return true };
    match key.input().shape.choices() {
        Some(options) => values::choice(&values::shown(&cell.content), options).is_some(),
        None if candidate.holds_number() => {
            let is_other =
                candidate.hints.unknown().is_some_and(|name| terms::OTHER_UNITS.include(&name.to_lowercase()));
            let mut units = candidate.own_units().peekable();
            !is_other && (units.peek().is_none() || units.any(|unit| Reading::accepts(key, unit)))
        }
        None => !cell.text().is_some_and(|text| terms::NOTHING.include(&text.to_lowercase())),
    }
}

impl Context<'_> {
    fn filled(&self, key: Key) -> impl Iterator<Item = &Candidate<'_>> {
        self.all.iter().copied().filter(move |candidate| candidate.key() == Some(key) && candidate.value.is_some())
    }

    /// Whether it is typed, or else on the sheet.
    fn gives(&self, key: Key) -> bool {
        let typed = &self.sheet.typed;
        if typed.settles(key) { typed.datum(key).is_some() } else { self.filled(key).next().is_some() }
    }

    fn meaning(&self, candidate: &Candidate) -> Meaning {
        let Some(key) = candidate.key().filter(|_| !is_beyond_doubt(candidate)) else { return candidate.meaning };
        let is_something_else = match key {
            _ if is_dead(candidate) => {
                let key = if self.tells_loads_apart() { Key::DeadSurcharge } else { Key::Surcharge };
                return Meaning::Input(key, Basis::Words);
            }
            // Seismic parameters are listed together, and the peak acceleration is the nearer to our use.
            Key::Sds if self.gives(Key::Pga) || !candidate.holds_number() => true,
            // "FS bearing" is the factor that was found.
            Key::FsBearing => !terms::CRITERIA.any_in(&words::of(&candidate.label)),
            _ => LOOSELY_NAMED.contains(&key) && !could_hold(key, candidate),
        };
        if is_something_else { Meaning::Unknown } else { candidate.meaning }
    }

    fn has_live_surcharge(&self) -> bool {
        self.filled(Key::Surcharge).any(|candidate| !is_dead(candidate))
    }

    /// A lone surcharge is `surcharge` whatever its kind, which is safe while all of it is there in the earthquake.
    fn tells_loads_apart(&self) -> bool {
        let is_sum = self.is_proved || self.sheet.typed.settles(Key::Surcharge);
        self.sheet.typed.settles(Key::DeadSurcharge)
            || (!is_sum && (self.has_live_surcharge() || self.gives(Key::LiveSeismic)))
    }

    /// A typed surcharge may be the sum of the sheet's two, or only its live one.
    fn dead_surcharge_overridden(&self) -> Option<Message> {
        let typed = &self.sheet.typed;
        let is_overridden = typed.settles(Key::Surcharge) && !typed.settles(Key::DeadSurcharge);
        let is_left_out = |candidate: &&&Candidate| {
            is_overridden && is_dead(candidate) && candidate.holds_number() && !typed.points_at(&candidate.at)
        };
        let dead = self.all.iter().find(is_left_out).filter(|_| self.has_live_surcharge())?;
        let problem =
            format!("\"{}\" was not read: the pair for surcharge is taken to stand for both loads.", dead.label);
        let hint = "If it is the live load alone, give dead_surcharge too.";
        Some(Message::warning("unread-label", problem).at(&dead.at).hint(hint))
    }

    fn is_by_report(&self) -> bool {
        self.gives(Key::EfpStatic) || !(self.is_proved || self.gives(Key::Phi))
    }

    fn is_restrained(&self) -> bool {
        let on_sheet = || {
            let read = self.filled(Key::Wall).next()?.read_as(Key::Wall, self.sheet.layout.mark)?;
            read.ok().map(|(supplied, _)| supplied.datum)
        };
        self.sheet.typed.datum(Key::Wall).cloned().or_else(on_sheet) == Some(Datum::Words(vec!["restrained"]))
    }

    /// Reports give an active and an at-rest pressure. The wall's movement chooses.
    fn is_the_static_pressure(&self, candidate: &Candidate) -> bool {
        let says = |candidate: &Candidate, word: &str| {
            candidate.report_pressure() == Some(Key::EfpStatic) && has(&words::of(&candidate.label), &[word])
        };
        let is_alone = || {
            let is_rival = |other: &&Candidate| other.report_pressure() == Some(Key::EfpStatic) && !says(other, "rest");
            !self.all.iter().any(is_rival)
        };
        match self.is_restrained() {
            _ if candidate.report_pressure() != Some(Key::EfpStatic) => false,
            true => !says(candidate, "active"),
            false => !says(candidate, "rest") || is_alone(),
        }
    }

    fn static_pressure(&self) -> Option<f64> {
        let by_words = || self.all.iter().find(|candidate| self.is_the_static_pressure(candidate))?.number();
        let by_key = || self.filled(Key::EfpStatic).next()?.number();
        self.sheet.typed.datum(Key::EfpStatic).and_then(Datum::number).or_else(by_key).or_else(by_words)
    }

    fn pressure(&self, candidate: &Candidate) -> Option<Key> {
        let key = candidate.report_pressure().filter(|key| self.filled(*key).next().is_none())?;
        let stands = match key {
            Key::EfpStatic => self.is_the_static_pressure(candidate),
            // A "Seismic EFP" above the static one may hold it.
            Key::EfpSeismic => {
                terms::ADDED.any_in(&words::of(&candidate.label))
                    || candidate.number().zip(self.static_pressure()).is_some_and(|(seismic, fixed)| seismic < fixed)
            }
            _ => true,
        };
        stands.then_some(key)
    }
}
