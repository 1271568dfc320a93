//! Says whether one cell's formula is a coefficient of earth pressure, and what is wrong with it.

use super::casting::{self, Fit};
use super::graph::{Binary, Graph, Id};
use super::mends::{self, Mend};
use super::textbook::{Row, Textbook};
use super::trial::{Step, Trial};

/// Ways of dividing a formula into its angles that are tried, and those of them that are also mended.
const MOST_READINGS: usize = 30;
const MOST_MENDED: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    Mended(Mend),
    /// It is right only while one angle stays as it is.
    Unknown,
}

pub struct Recognised {
    pub id: Id,
    /// As the sheet has it, with any mistake.
    pub trial: Trial,
    pub fit: Fit,
    /// Another casting that fits as well and gives another wall.
    pub rival: Option<Fit>,
    pub flaw: Option<Flaw>,
}

/// Whether it has as many sines and cosines as Coulomb's formula, or the root of Rankine's.
pub fn is_rich(trial: &Trial) -> bool {
    let arguments = trial.arguments().count();
    let divides = trial.steps.iter().any(|step| matches!(step, Step::Binary(Binary::Divide | Binary::Power, ..)));
    divides && (arguments >= 4 || (arguments >= 2 && trial.atoms.len() == 2 && trial.steps.len() >= 9))
}

/// Each way of dividing the formula into its angles, the plainest first.
fn readings(graph: &Graph, id: Id) -> impl Iterator<Item = Trial> {
    let (plain, mut pins) = Trial::of(graph, id, &[]).unzip();
    let pins = pins.take_if(|_| plain.as_ref().is_some_and(|plain| plain.arguments().count() >= 3)).unwrap_or_default();
    let singles = pins.iter().map(|pin| vec![*pin]);
    let pairs = pins
        .iter()
        .enumerate()
        .take(6)
        .flat_map(|(index, first)| pins[..index].iter().map(|second| vec![*first, *second]));
    let sets: Vec<Vec<Id>> = singles.take(MOST_READINGS / 2).chain(pairs).take(MOST_READINGS).collect();
    plain.into_iter().chain(sets.into_iter().filter_map(move |pinned| Some(Trial::of(graph, id, &pinned)?.0)))
}

fn recognised(id: Id, trial: &Trial, fits: &[Fit], flaw: Option<Flaw>) -> Option<Recognised> {
    let fit = *fits.first()?;
    let differs = |other: &&Fit| other.casting.today(trial) != fit.casting.today(trial) && flaw != Some(Flaw::Unknown);
    Some(Recognised { id, trial: trial.clone(), fit, rival: fits.iter().find(differs).copied(), flaw })
}

/// A right formula, or one with a known slip.
pub fn as_written(textbook: &Textbook, graph: &Graph, id: Id) -> Option<Recognised> {
    let is_right = |row: &Row| textbook.form(row).slip.is_none();
    let mut with_slip = None;
    for trial in readings(graph, id) {
        let castings = casting::castings(&trial);
        let (mut right, slipped): (Vec<Fit>, Vec<Fit>) =
            casting::fits(textbook, &trial, &castings, &|_| true).into_iter().partition(|fit| is_right(&fit.row));
        // A casting that needs no convention of its own is the one that was meant.
        let is_plain = |fit: &Fit| fit.row.convention.text.is_empty() && !fit.row.ground_falls;
        if right.iter().any(is_plain) {
            right.retain(is_plain);
        }
        if !right.is_empty() {
            return recognised(id, &trial, &right, None);
        }
        with_slip = with_slip.or_else(|| {
            let slip = slipped.first().and_then(|fit| textbook.form(&fit.row).slip);
            let known =
                slip.and_then(|slip| recognised(id, &trial, &slipped, Some(Flaw::Mended(Mend::Slip(slip.code)))));
            known.or_else(|| {
                let (mend, mended) = mends::in_radians(&trial)?;
                recognised(
                    id,
                    &trial,
                    &casting::fits(textbook, &mended, &castings, &is_right),
                    Some(Flaw::Mended(mend)),
                )
            })
        });
    }
    with_slip
}

/// Whether a formula that matched nothing is worth the search for its mistake.
pub fn looks_like_a_coefficient(graph: &Graph, id: Id) -> bool {
    let is_in_range = !graph.value(id).is_finite() || (0.01..5.0).contains(&graph.value(id));
    let has_phi = |trial: &Trial| {
        (0..trial.atoms.len()).any(|atom| {
            (15.0..=55.0).contains(&trial.atoms[atom].today)
                && (trial.factors_of(atom).count() >= 2 || trial.atoms.len() == 2)
        })
    };
    is_in_range
        && !graph.node(id).is_sum()
        && Trial::of(graph, id, &[]).is_some_and(|(trial, _)| is_rich(&trial) && has_phi(&trial))
}

/// An active coefficient with one mistake that is on no list.
pub fn with_a_mistake(textbook: &Textbook, graph: &Graph, id: Id) -> Option<Recognised> {
    let is_right =
        |row: &Row| textbook.form(row).slip.is_none() && textbook.form(row).is_active && row.convention.text.is_empty();
    let odd_factors = |trial: &Trial| {
        let odd = |atom: usize| {
            trial.factors_of(atom).filter(|factor| (factor / trial.right_factor(atom) - 1.0).abs() > 1e-6).count()
        };
        (0..trial.atoms.len()).map(odd).sum::<usize>()
    };
    let mut trials: Vec<Trial> = readings(graph, id).filter(|trial| trial.atoms.len() <= 5).collect();
    trials.sort_by_key(odd_factors);
    trials.iter().take(MOST_MENDED).find_map(|trial| {
        let castings = casting::castings(trial);
        // Every mend is tried, since two of them may give two walls.
        let (mut fits, mut first) = (Vec::new(), None);
        for (mend, mended) in mends::of_powers(trial).into_iter().chain(mends::of_one_place(trial)) {
            // A mend that takes an angle out altogether says nothing of its role.
            if (0..trial.atoms.len()).all(|atom| mended.factors_of(atom).any(|factor| factor > 0.0)) {
                fits.extend(casting::fits(textbook, &mended, &castings, &is_right));
                first = first.or((!fits.is_empty()).then_some(Flaw::Mended(mend)));
            }
        }
        recognised(id, trial, &fits, first).or_else(|| {
            recognised(
                id,
                trial,
                &casting::fits_with_one_held(textbook, trial, &castings, &is_right),
                Some(Flaw::Unknown),
            )
        })
    })
}
