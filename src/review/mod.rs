//! Stated against computed: compare, diagnose, diff. Knows nothing of file formats.

mod advice;
mod audits;
mod chance;
mod compare;
mod conventions;
mod diagnose;
pub mod diff;
mod names;
mod pairs;
mod parts;
mod planting;
mod proved;
mod replay;
mod rounding;
mod slips;
mod stale;
mod static_only;
mod textbook;
mod units;

pub use audits::{Audited, Formula};
pub use compare::{Allowed, Finding, Verdict, admit_keys};
pub use textbook::textbook;

use crate::Calculation;
use crate::calc::{Level, Message, Refusal};
use crate::case::{CellRef, Key};
use diagnose::Diagnosis;

/// Within this share of the computed value a stated one is `close`.
pub const USUAL_TOLERANCE: f64 = 0.01;

/// A slip, or an old input, that reproduces the stated numbers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cause {
    /// A stable name, such as `batter-sign`.
    pub code: &'static str,
    /// What went wrong, and where.
    pub text: String,
    /// For `stale-input`: the input, and the value that the results are for.
    pub(crate) stale: Option<(Key, f64)>,
    /// The positions of the findings that it accounts for.
    pub(crate) explains: Vec<usize>,
    /// The cells whose formulas show it. None if it was found from the numbers.
    pub(crate) cells: Vec<CellRef>,
    /// A result that is only in another unit is on neither side.
    pub(crate) has_side: bool,
}

/// The audit of the results that one case states.
#[derive(Clone, Debug)]
pub struct Review {
    pub(crate) calculation: Calculation,
    pub(crate) findings: Vec<Finding>,
    pub(crate) causes: Vec<Cause>,
    pub(crate) audits: Vec<Audited>,
    /// What can be said where no cause is named.
    pub(crate) diagnosis: Vec<Message>,
    /// How values were read, and what was allowed for in them.
    pub(crate) notes: Vec<Message>,
    pub(crate) advice: Vec<Message>,
    pub(crate) not_checked: Vec<String>,
}

impl Review {
    pub(crate) fn of(calculation: Calculation, tolerance: f64) -> Result<Self, Refusal> {
        let calculation = static_only::calculation(calculation)?;
        let (mut findings, not_checked) = compare::findings(&calculation, tolerance)?;
        let mut notes = conventions::allow(&calculation, &mut findings, tolerance);
        proved::limit(&calculation, &mut findings);
        notes.extend(proved::allow(&calculation, &mut findings));
        let audits = audits::of(&calculation, &findings);
        let mut causes = audits::causes(&audits);
        let mut explained: Vec<usize> = audits.iter().flat_map(|audited| &audited.explains).copied().collect();

        let open = left_to_the_numbers(&findings, &explained);
        let of_open = |findings: &[Finding]| open.iter().map(|at| findings[*at].clone()).collect::<Vec<_>>();
        let numbers = of_open(&findings);
        let unsettled = conventions::unsettled(&calculation, &numbers, tolerance);
        let diagnosis =
            if unsettled.is_some() { Diagnosis::Unknown } else { diagnose::explain(&calculation, &numbers) };
        for mut cause in if let Diagnosis::Named(named) = &diagnosis { named.clone() } else { Vec::new() } {
            cause.explains.iter_mut().for_each(|at| *at = open[*at]);
            explained.extend(&cause.explains);
            if open.len() < findings.len() {
                cause.text.push_str(" Values that their own formulas account for were left aside.");
            }
            audits::add_cause(&mut causes, cause);
        }

        rounding::allow(&calculation, &mut findings, &explained);
        for at in causes.iter().filter(|cause| !cause.has_side).flat_map(|cause| &cause.explains) {
            findings[*at].unsafe_side = None;
        }
        notes.extend(rounding::note(&findings));
        notes.extend(proved::read_by_formula(&findings));
        notes.extend(read_by_label(&findings));
        let mut said = proved::departures(&calculation, &findings);
        said.extend(unsettled.or_else(|| diagnosis.message(&of_open(&findings))));
        Ok(Self {
            advice: advice::on_inputs(&calculation),
            calculation,
            findings,
            causes,
            audits,
            diagnosis: said,
            notes,
            not_checked,
        })
    }

    /// There was neither a value nor a formula to judge.
    pub(crate) fn is_empty(&self) -> bool {
        self.findings.is_empty() && self.audits.is_empty()
    }

    /// Each stated result with its verdict, in the order of the working.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Those that formulas show, and from the numbers one, or two slips that fit only together.
    /// The numbers give none if several fit alike, or if the fit may be chance.
    pub fn causes(&self) -> &[Cause] {
        &self.causes
    }

    /// What is amiss with the sheet's own formulas, the gravest first.
    pub fn formula_messages(&self) -> impl Iterator<Item = &Message> + Clone {
        self.audits.iter().map(|audited| &audited.audit.message)
    }

    /// For each audit, our formula if theirs is another.
    pub(crate) fn our_formulas(&self) -> Vec<Option<Formula>> {
        self.audits.iter().map(|audited| audited.our_formula(&self.calculation.case)).collect()
    }

    /// Why a value whose formula is right does not agree.
    pub(crate) fn why_off(&self, finding: &Finding) -> Option<String> {
        proved::too_far_off(&self.calculation, finding)
    }

    /// The right working.
    pub fn calculation(&self) -> &Calculation {
        &self.calculation
    }

    /// No value differs, no cause was found and no formula is wrong today. It does not approve the inputs,
    /// nor the wall: see [`Review::is_satisfactory`].
    pub fn passes(&self) -> bool {
        self.causes.is_empty()
            && self.audits.iter().all(|audited| !audited.audit.fails)
            && self.findings.iter().all(|finding| finding.verdict != Verdict::Differs)
    }

    /// It passes, and the wall has a wedge in equilibrium and fails no check.
    pub fn is_satisfactory(&self) -> bool {
        self.passes() && self.calculation.is_satisfactory()
    }

    /// Why the wall itself will not do, whatever is stated.
    pub(crate) fn failures(&self) -> impl Iterator<Item = &Message> {
        self.calculation.messages().iter().filter(|message| message.level == Level::Error)
    }

    /// The warnings of the methods and the advice on the inputs.
    pub(crate) fn engineering_messages(&self) -> impl Iterator<Item = &Message> + Clone {
        // A case that was not read for a review has its audits among its remarks too.
        let is_no_audit = |message: &&Message| self.formula_messages().all(|own| own != *message);
        // A sheet that is proved to work out nothing passive cannot be told off for its passive side.
        let stated = &self.calculation.case.stated;
        let is_active_only =
            stated.iter().any(|one| one.proof.is_some()) && !stated.iter().any(|one| one.key.starts_with("Kp"));
        let applies = move |message: &&Message| !(is_active_only && message.code.starts_with("passive-"));
        self.calculation.messages().iter().filter(is_no_audit).filter(applies).chain(&self.advice)
    }

    pub(crate) fn all_messages(&self) -> impl Iterator<Item = &Message> {
        self.formula_messages().chain(&self.diagnosis).chain(&self.notes).chain(self.engineering_messages())
    }

    /// The refusal for a submittal in which nothing could be judged.
    pub(crate) fn nothing_stated(reviews: &[Self]) -> Message {
        let likely: Vec<String> = reviews
            .iter()
            .flat_map(|review| &review.calculation.case.likely_results)
            .take(8)
            .map(|(key, cell)| cell.pointer(key))
            .collect();
        let skipped = reviews
            .iter()
            .find(|review| !review.calculation.case.stated.is_empty())
            .and_then(|review| review.not_checked.first());
        let hint = match (likely.is_empty(), skipped) {
            (false, _) => format!(
                "On this sheet working cannot be told from results. Point at those to check; these look likely: {}",
                likely.join(" ")
            ),
            (true, Some(skipped)) => format!("Left out: {skipped}."),
            (true, None) => "Type them (Kae=0.41) or point at them (Kae=@F59).".to_owned(),
        };
        Message::error("nothing-stated", "No stated result was found, so nothing was checked.").hint(hint)
    }
}

/// The positions of the findings that no formula accounts for.
fn left_to_the_numbers(findings: &[Finding], explained: &[usize]) -> Vec<usize> {
    let is_sound_but_off = |finding: &Finding| finding.is_sound() && finding.verdict != Verdict::Agrees;
    (0..findings.len()).filter(|at| !explained.contains(at) && !is_sound_but_off(&findings[*at])).collect()
}

fn read_by_label(findings: &[Finding]) -> Option<Message> {
    let read: Vec<&Finding> = findings.iter().filter(|finding| finding.by_label).collect();
    let hint = "The rest of the sheet was not understood, so confirm that these cells are the results.";
    (!read.is_empty())
        .then(|| Message::note("read-by-label", format!("Read by label alone: {}.", Finding::list(read))).hint(hint))
}
