//! Names the cause of a difference, if exactly one reproduces every stated number and chance is ruled out.

use super::parts::{Part, Place};
use super::planting::{self, Planted, Trial};
use super::replay::{Fault, Replay};
use super::rounding::{self, Carry, Working};
use super::stale::{self, OtherValue};
use super::{Cause, Finding, Verdict, chance, pairs};
use crate::Calculation;
use crate::calc::{Message, digits};

pub enum Diagnosis {
    /// One cause, or two together.
    Named(Vec<Cause>),
    /// These fit alike.
    Several(Vec<String>),
    /// Something fits, but so might anything.
    TooFewDigits,
    /// The right formulas give the numbers, with rounding or with no regard for their limits.
    RightFormulas,
    Unknown,
}

/// Something that reproduces every stated number.
struct Fit {
    name: String,
    causes: Vec<Cause>,
    beyond_chance: bool,
}

struct Inquiry<'a> {
    calculation: &'a Calculation,
    findings: &'a [Finding],
    /// The strictest first.
    workings: Vec<Replay<'a>>,
}

/// Where no wedge exists, a sheet's failure plane is whatever its own patch makes of it.
fn is_lost_plane(finding: &Finding) -> bool {
    finding.computed.is_none() && Place::of(&finding.key).is_some_and(|place| place.part == Part::Plane)
}

impl Inquiry<'_> {
    /// The positions of the findings that do not agree and that a fault changes, beside any other that is made too.
    fn explained_by(&self, fault: &Fault, other: Option<&Fault>) -> Vec<usize> {
        let exact = &self.workings[0];
        let mut faults: Vec<&Fault> = other.into_iter().collect();
        let before = exact.values(&faults);
        faults.push(fault);
        let after = exact.values(&faults);
        let is_changed = |finding: &Finding| {
            exact.departing().any(|index| std::ptr::eq(exact.findings[index], finding) && before[index] != after[index])
        };
        let mends_the_wedge = self.findings.iter().any(|finding| finding.computed.is_none() && is_changed(finding));
        (0..self.findings.len())
            .filter(|at| is_changed(&self.findings[*at]) || (mends_the_wedge && is_lost_plane(&self.findings[*at])))
            .collect()
    }

    fn cause(&self, planted: &Planted, other: Option<&Planted>) -> Cause {
        let detail = planted.detail.as_ref().map(|detail| format!(": {detail}")).unwrap_or_default();
        let reach = planted.reach.map(|reach| format!(" in the {reach} values")).unwrap_or_default();
        let also = other.map(|other| format!(", and with {}", other.slip.code)).unwrap_or_default();
        Cause {
            code: planted.slip.code,
            text: format!(
                "{}{detail}. With that slip{reach}{also}, every stated number is reproduced.",
                planted.slip.text
            ),
            stale: None,
            explains: self.explained_by(&planted.fault, other.map(|other| &other.fault)),
            cells: Vec::new(),
            has_side: planted.fault.units.is_none(),
        }
    }

    fn single_slips(&self, replay: &Replay, trials: &[Trial]) -> Vec<Fit> {
        let reproduces =
            |trial: &&Trial| trial.values.iter().enumerate().all(|(index, value)| replay.fits(index, *value));
        let mut fitting: Vec<&Trial> = trials.iter().filter(reproduces).collect();
        fitting.dedup_by_key(|trial| trial.planted.slip.code);
        let fit = |trial: &Trial| Fit {
            name: trial.planted.slip.code.to_owned(),
            causes: vec![self.cause(&trial.planted, None)],
            beyond_chance: chance::is_ruled_out(replay, trial, trials),
        };
        fitting.into_iter().map(fit).collect()
    }

    fn pairs_of_slips(&self, replay: &Replay, trials: &[Trial]) -> Vec<Fit> {
        let fit = |pair: pairs::Pair| {
            let [a, b] = pair.slips.map(|trial| &*trial.planted);
            Fit {
                name: format!("{} with {}", a.slip.code, b.slip.code),
                causes: vec![self.cause(a, Some(b)), self.cause(b, Some(a))],
                beyond_chance: pair.beyond_chance,
            }
        };
        pairs::fitting(replay, trials).into_iter().map(fit).collect()
    }

    fn stale_inputs(&self) -> Vec<Fit> {
        let pasted = self.workings[0].findings.iter().copied().filter(|finding| !stale::is_beside_the_inputs(finding));
        let workings = rounding::workings(&Replay::new(&self.calculation.sheet, pasted));
        let fit = |other: OtherValue| Fit {
            name: format!("stale-input with {} = {}", other.key.name(), digits::plain(other.value)),
            causes: vec![Cause {
                code: "stale-input",
                text: other.text(self.calculation),
                stale: Some((other.key, other.value)),
                explains: self.explained_by(&other.fault, None),
                cells: Vec::new(),
                has_side: true,
            }],
            beyond_chance: other.beyond_chance,
        };
        let mut fitting =
            workings.iter().filter(|replay| is_sharp(replay)).map(|replay| stale::fitting(self.calculation, replay));
        fitting.find(|values| !values.is_empty()).unwrap_or_default().into_iter().map(fit).collect()
    }
}

/// With a coefficient rounded out of sight, a free value or a second slip fits too easily.
fn is_sharp(replay: &Replay) -> bool {
    !matches!(replay.working.carry, Carry::Unstated(_))
}

fn verdict_on(mut fits: Vec<Fit>) -> Diagnosis {
    match fits.len() {
        0 => Diagnosis::Unknown,
        _ if fits.iter().all(|fit| !fit.beyond_chance) => Diagnosis::TooFewDigits,
        1 => Diagnosis::Named(fits.remove(0).causes),
        _ => Diagnosis::Several(fits.into_iter().map(|fit| fit.name).collect()),
    }
}

pub fn explain(calculation: &Calculation, findings: &[Finding]) -> Diagnosis {
    let diagnosis = inquire(calculation, findings);
    if !matches!(diagnosis, Diagnosis::Unknown) {
        return diagnosis;
    }
    // The author may have carried a rounded number into some steps and not into others.
    let mut excused = findings.to_vec();
    rounding::allow(calculation, &mut excused, &[]);
    if excused == findings { diagnosis } else { inquire(calculation, &excused) }
}

/// The simplest account comes first: rounding, one slip, an old input, two slips.
fn inquire(calculation: &Calculation, findings: &[Finding]) -> Diagnosis {
    if findings.iter().all(|finding| finding.verdict == Verdict::Agrees) {
        return Diagnosis::RightFormulas;
    }
    let exact = Replay::new(&calculation.sheet, findings.iter().filter(|finding| !is_lost_plane(finding)));
    let inquiry = Inquiry { calculation, findings, workings: rounding::workings(&exact) };
    if inquiry.workings.iter().any(|replay| replay.reproduces(&[])) {
        return Diagnosis::RightFormulas;
    }
    let uncarried = planting::trials(calculation, &exact.worked(Working::BY_HAND));
    let mut surveys = Vec::new();
    for replay in &inquiry.workings {
        let trials = match replay.working.carry {
            Carry::Nothing => uncarried.clone(),
            _ => planting::again(&uncarried, replay),
        };
        let fits = inquiry.single_slips(replay, &trials);
        if fits.iter().any(|fit| fit.beyond_chance) || (!fits.is_empty() && is_sharp(replay)) {
            return verdict_on(fits);
        }
        surveys.extend(is_sharp(replay).then_some((replay, trials)));
    }
    let stale = inquiry.stale_inputs();
    if stale.iter().any(|fit| fit.beyond_chance) {
        return verdict_on(stale);
    }
    let mut pairs = surveys.iter().map(|(replay, trials)| inquiry.pairs_of_slips(replay, trials));
    verdict_on(pairs.find(|fits| !fits.is_empty()).unwrap_or(stale))
}

impl Diagnosis {
    /// What can be said where no cause is named. A fit that may be luck is not told, for a memo would repeat it.
    pub fn message(&self, findings: &[Finding]) -> Option<Message> {
        let first = findings.iter().find(|finding| finding.verdict != Verdict::Agrees)?;
        let lead = match self {
            Self::Named(_) => return None,
            Self::Several(names) => {
                let text = format!("Several causes fit alike, so none is named: {}.", names.join("; "));
                return Some(
                    Message::note("several-causes", text)
                        .hint("More stated values, or more digits, would tell them apart."),
                );
            }
            Self::TooFewDigits => "The stated values are too few, or have too few digits, to name a cause.",
            Self::RightFormulas => "No slip in a formula was found.",
            Self::Unknown => "No known slip and no plausible other value of one input explains this.",
        };
        let hint = match self {
            _ if first.computed.is_none() => "It has no value for these inputs.",
            Self::RightFormulas if first.stated.is_some() => {
                "It follows from earlier values that were rounded too coarsely."
            }
            _ => "Look at its working first.",
        };
        let text = format!("{lead} The first step that departs is {}.", Finding::list([first]));
        Some(Message::note("first-departure", text).at(&first.cell).hint(hint))
    }
}
