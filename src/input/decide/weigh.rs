//! The one place that says which candidates are taken, and why the others are not.

use super::Sheet;
use super::unread::{Doubt, Likeness, Unread};
use crate::calc::Quantity;
use crate::calc::unit_names::Dimension;
use crate::case::{Datum, Key};
use crate::input::layouts::{Candidate, Style};
use crate::input::values::notes;
use crate::input::vocabulary::{self, Basis, Meaning, results, terms, words};

/// Respelling a label is slow, and a sheet may hold thousands.
const MOST_LOOKED_AT_CLOSELY: usize = 500;

pub struct Weighed<'a> {
    pub taken: Vec<&'a Candidate<'a>>,
    /// The labelled numbers that were neither taken nor pointed at.
    pub unread: Vec<Unread<'a>>,
    /// Every labelled number was understood with no help.
    pub is_whole: bool,
    /// Every labelled number was understood or pointed at.
    pub is_settled: bool,
}

struct Scales<'a> {
    sheet: &'a Sheet<'a>,
    all: Vec<&'a Candidate<'a>>,
    /// A section's dimension is anyone's "Toe" or "Base width" until the sheet asks for the stability checks.
    wants_section: bool,
    in_symbol_font: bool,
}

pub fn weigh<'a>(sheet: &'a Sheet<'a>, proposed: Vec<&'a Candidate<'a>>) -> Weighed<'a> {
    let scales = Scales::new(sheet, proposed);
    let (mut taken, mut unread) = (Vec::new(), Vec::new());
    let (mut is_whole, mut is_settled) = (true, true);
    for &candidate in &scales.all {
        let doubt = scales.doubt_on_any_sheet(candidate);
        let is_unread = doubt.is_some() || scales.is_unknown(candidate);
        is_whole &= !(is_unread && candidate.holds_number());
        if sheet.typed.points_at(&candidate.at) {
            continue;
        }
        if !is_unread {
            taken.push(candidate);
        } else if candidate.holds_number() {
            is_settled = false;
            unread.push(scales.unread(candidate, doubt, unread.len()));
        }
    }
    if !is_settled {
        let letters = taken.extract_if(.., |candidate| matches!(candidate.meaning, Meaning::Input(_, Basis::Latin)));
        unread.extend(letters.filter(|letter| letter.holds_number()).map(|letter| scales.unread(letter, None, 0)));
    }
    if !is_whole {
        let doubts: Vec<_> =
            taken.iter().map(|candidate| scales.doubt_among_working(candidate, &taken, &unread)).collect();
        for (candidate, doubt) in std::mem::take(&mut taken).into_iter().zip(doubts) {
            match doubt {
                Some(reason) => unread.push(scales.unread(candidate, Some(Doubt::Unsure(reason)), 0)),
                None => taken.push(candidate),
            }
        }
    }
    unread.sort_by_key(|number| (number.candidate.at.row, number.candidate.at.column));
    Weighed { taken, unread, is_whole, is_settled }
}

/// Whether a hidden candidate has a visible rival.
fn loses(hidden: &Candidate, all: &[&Candidate]) -> bool {
    let is_rival = |other: &Candidate| match hidden.key() {
        Some(key) => other.key() == Some(key),
        None => other.label == hidden.label,
    };
    all.iter().any(|other| other.value.is_some() && !other.is_hidden() && is_rival(other))
}

/// Whether its words are the catalogue's own, with a unit that fits.
pub fn is_exact(candidate: &Candidate, has_unit: bool, style: Style) -> bool {
    match candidate.meaning {
        Meaning::Input(_, Basis::Layout) => true,
        Meaning::Input(key, _) => {
            let needs_no_unit = matches!(key.quantity(), Quantity::Ratio | Quantity::Acceleration)
                || candidate.number() == Some(0.0)
                || style == Style::Table;
            !key.is_engineering() || ((has_unit || needs_no_unit) && vocabulary::is_own_name(key, &candidate.label))
        }
        _ => false,
    }
}

/// Whether a heading over it speaks of working.
pub fn is_under_working(candidate: &Candidate) -> bool {
    let block = candidate.setting.block.as_ref().map_or("", |block| &block.0);
    let said = words::of(&format!("{block} {}", candidate.setting.column));
    [terms::WORKING_BLOCKS, terms::WORKING_COLUMNS, terms::ACTING].iter().any(|terms| terms.any_in(&said))
}

impl<'a> Scales<'a> {
    fn new(sheet: &'a Sheet<'a>, proposed: Vec<&'a Candidate<'a>>) -> Self {
        let is_legend = |candidate: &Candidate| {
            candidate.key().is_some_and(Key::is_number)
                && !candidate.holds_number()
                && sheet.legend.is_at(&candidate.at)
        };
        let stands =
            |candidate: &&Candidate| !((candidate.is_hidden() && loses(candidate, &proposed)) || is_legend(candidate));
        let all: Vec<&Candidate> = proposed.iter().copied().filter(stands).collect();
        let names_section =
            all.iter().any(|candidate| candidate.key() == Some(Key::Section) && candidate.value.is_some());
        let in_symbol_font = all.iter().any(|candidate| candidate.meaning == Meaning::Input(Key::Phi, Basis::Latin));
        Self { sheet, all, wants_section: names_section || sheet.typed.settles(Key::Section), in_symbol_font }
    }

    fn unread(&self, candidate: &'a Candidate<'a>, doubt: Option<Doubt>, index: usize) -> Unread<'a> {
        Unread::new(candidate, doubt, self.sheet.layout.mark, index < MOST_LOOKED_AT_CLOSELY)
    }

    fn is_unknown(&self, candidate: &Candidate) -> bool {
        match candidate.meaning {
            Meaning::Unknown | Meaning::Result(results::NUMERATOR | results::DENOMINATOR) => true,
            // With no unit, q is a surcharge as often as a θ, unless φ too is written in the Symbol font.
            Meaning::Input(Key::Batter, Basis::Latin) => !self.in_symbol_font && !candidate.hints.has(Dimension::Angle),
            Meaning::Input(key, _) => {
                let of_section = key.is_number() && key.is_of_section();
                of_section && !self.wants_section && self.sheet.layout.style != Style::Known
            }
            _ => false,
        }
    }

    fn doubt_on_any_sheet(&self, candidate: &Candidate) -> Option<Doubt> {
        let key = match candidate.meaning {
            _ if !candidate.holds_number() => return None,
            Meaning::Input(key, basis) if key.is_number() && basis != Basis::Layout => key,
            Meaning::Unknown => return self.in_working(candidate, None).map(Doubt::Working),
            _ => return None,
        };
        if candidate.setting.in_a_sum {
            return Some(Doubt::Working("it is one term of a sum or product".to_owned()));
        }
        (self.in_working(candidate, Some(key)).map(Doubt::Working))
            .or_else(|| self.doubt_on_symbol(candidate, key).map(Doubt::Symbol))
    }

    /// The heading that makes a number part of the working.
    fn in_working(&self, candidate: &Candidate, key: Option<Key>) -> Option<String> {
        let column = words::of(&candidate.setting.column);
        let has_unit = candidate.own_units().next().is_some();
        let has_dimension = key.is_none_or(|key| !matches!(key.quantity(), Quantity::Ratio | Quantity::Acceleration));
        let in_other_unit = notes::pieces(&candidate.setting.column)
            .any(|piece| piece.len() > 1 && terms::OTHER_UNITS.include(&piece.to_lowercase()));
        let of_other_quantity = in_other_unit || (terms::WORKING_COLUMNS.any_in(&column) && key != Some(Key::Gamma));
        if has_dimension
            && column.len() <= 6
            && (terms::ARM_COLUMNS.any_in(&column) || (of_other_quantity && !has_unit))
        {
            return Some(format!("it stands in the column \"{}\"", candidate.setting.column));
        }
        let heading = self.block_of_working(candidate)?;
        let said = words::of(heading);
        let is_working = match key {
            Some(Key::Height) => terms::ACTING.any_in(&said) && !vocabulary::is_of_the_wall(&candidate.label),
            Some(Key::Surcharge | Key::DeadSurcharge) => {
                terms::WORKING_BLOCKS.any_in(&said) || terms::ACTING.any_in(&said)
            }
            _ => false,
        };
        is_working.then(|| format!("it stands under \"{heading}\""))
    }

    /// The heading of its block, unless the soil's properties or the earthquake are under it too, as under a title.
    fn block_of_working<'c>(&self, candidate: &'c Candidate) -> Option<&'c str> {
        let (heading, _) = candidate.setting.block.as_ref().filter(|_| candidate.key().is_some())?;
        let is_soil = |other: &&Candidate| {
            matches!(other.key(), Some(Key::Phi | Key::EfpStatic | Key::Gamma | Key::Kh))
                && other.setting.block == candidate.setting.block
        };
        (!self.all.iter().any(is_soil)).then_some(heading)
    }

    fn doubt_on_symbol(&self, candidate: &Candidate, key: Key) -> Option<String> {
        let symbol = vocabulary::bare_symbol(&candidate.label)?;
        if let Some(cell) = self.sheet.legend.disputes(&symbol, key) {
            return Some(format!("{cell} defines that symbol as something else"));
        }
        if self.sheet.typed.pointer_of(key).is_some_and(|cell| *cell != candidate.at)
            && key.quantity() == Quantity::Angle
        {
            return Some(format!("{} is in another cell", key.name()));
        }
        // Sheets that call the slope i call the batter β and the inertia angle θ.
        let is_disputed = |other: &Candidate| {
            matches!(other.meaning, Meaning::Input(Key::Slope | Key::Batter, Basis::DisputedGreek | Basis::Latin))
        };
        let is_i = |other: &&Candidate| {
            other.holds_number() && words::of(notes::pieces(&other.label).next().unwrap_or_default()) == ["i"]
        };
        let is_psi = |other: &&Candidate| {
            is_disputed(other)
                && other.key() == Some(Key::Batter)
                && other.number().is_some_and(|theta| self.is_inertia_angle(theta))
        };
        if !is_disputed(candidate) {
            None
        } else if self.all.iter().any(is_i) {
            Some("the sheet also has an i, which is then the slope".to_owned())
        } else {
            self.all.iter().any(is_psi).then(|| "θ equals the seismic angle ψ".to_owned())
        }
    }

    fn is_inertia_angle(&self, theta: f64) -> bool {
        let (kh, kv) = (self.numbers(Key::Kh), self.numbers(Key::Kv));
        let gives = |kh: f64, kv: f64| kh > 0.0 && (kh.atan2(1.0 - kv).to_degrees() - theta).abs() < 0.051;
        kh.iter().any(|kh| gives(*kh, 0.0) || kv.iter().any(|kv| gives(*kh, *kv) || gives(*kh, -kv)))
    }

    /// All that the sheet and the pairs say an input is.
    fn numbers(&self, key: Key) -> Vec<f64> {
        let proposed = self.all.iter().filter(|candidate| candidate.key() == Some(key));
        let read = proposed.filter_map(|candidate| Some(candidate.read_as(key, self.sheet.layout.mark)?.ok()?.0.datum));
        read.chain(self.sheet.typed.datum(key).cloned()).filter_map(|datum| Datum::number(&datum)).collect()
    }

    /// Why a label is not enough, on a sheet where working looks just like input.
    fn doubt_among_working(&self, candidate: &Candidate, taken: &[&Candidate], unread: &[Unread]) -> Option<String> {
        let Meaning::Input(key, basis) = candidate.meaning else { return None };
        if basis == Basis::Layout || !key.is_number() || !candidate.holds_number() {
            return None;
        }
        let (datum, has_unit) =
            candidate.read_as(key, self.sheet.layout.mark)?.ok().map(|read| (read.0.datum, read.1))?;
        let exact = is_exact(candidate, has_unit, self.sheet.layout.style);
        let rival = |least: Likeness| {
            let rival = unread
                .iter()
                .find(|other| !other.is_symbol && other.doubt.is_none() && other.likeness(key) >= least)?;
            Some(format!("\"{}\" in {} could be it too", rival.candidate.label, rival.candidate.at))
        };
        match key {
            Key::Height if vocabulary::is_of_the_wall(&candidate.label) => None,
            Key::Height if exact || basis == Basis::Latin => {
                self.under_odd_heading(candidate).or_else(|| rival(Likeness::Named))
            }
            Key::Height => {
                Some("its words do not say that it is the wall's, and other heights look just like it".to_owned())
            }
            // Two surcharges are refused as given twice.
            Key::Surcharge | Key::DeadSurcharge
                if exact
                    || datum.number() == Some(0.0)
                    || taken.iter().filter(|other| other.key() == Some(key)).count() > 1 =>
            {
                None
            }
            Key::Surcharge | Key::DeadSurcharge if candidate.own_units().next().is_none() => {
                Some("it has no unit of its own, and may be a thrust or a factor".to_owned())
            }
            Key::Surcharge => rival(Likeness::Possible).or_else(|| {
                let other = unread.iter().find(|other| other.is_symbol && other.likeness(key) >= Likeness::Possible)?;
                Some(format!("\"{}\" in {} could be it too", other.candidate.label, other.candidate.at))
            }),
            _ if vocabulary::bare_symbol(&candidate.label).is_none() => None,
            // The catalogue's own key yields only to words that name the same input.
            _ => rival(if exact { Likeness::Named } else { Likeness::Possible }),
        }
    }

    /// A bare "Height" belongs to whatever its block is about.
    fn under_odd_heading(&self, candidate: &Candidate) -> Option<String> {
        let heading = self.block_of_working(candidate)?;
        (!terms::GEOMETRY_BLOCKS.any_in(&words::of(heading))).then(|| format!("it stands under \"{heading}\""))
    }
}
