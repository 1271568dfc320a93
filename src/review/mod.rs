//! Stated against computed: compare, diagnose, diff. Knows nothing of file formats.

mod advice;
mod compare;
mod diagnose;
pub mod diff;
mod replay;
mod slips;
mod stale;

pub use compare::{Finding, Verdict, admit_keys};

use crate::Calculation;
use crate::calc::{Message, Refusal};
use crate::case::Key;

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
}

/// The audit of the results that one case states.
#[derive(Clone, Debug)]
pub struct Review {
    pub(crate) calculation: Calculation,
    pub(crate) findings: Vec<Finding>,
    pub(crate) causes: Vec<Cause>,
    /// What can be said where no cause is named.
    pub(crate) diagnosis: Vec<Message>,
    pub(crate) advice: Vec<Message>,
    pub(crate) not_checked: Vec<String>,
}

impl Review {
    pub(crate) fn of(calculation: Calculation, tolerance: f64) -> Result<Self, Refusal> {
        let (findings, not_checked) = compare::findings(&calculation, tolerance)?;
        let (causes, diagnosis) = diagnose::explain(&calculation, &findings);
        Ok(Self { advice: advice::on_inputs(&calculation), calculation, findings, causes, diagnosis, not_checked })
    }

    /// Each stated result with its verdict, in the order of the working.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// At most one; none if several fit alike.
    pub fn causes(&self) -> &[Cause] {
        &self.causes
    }

    /// The right working.
    pub fn calculation(&self) -> &Calculation {
        &self.calculation
    }

    /// No value differs and no cause was found. It does not approve the inputs.
    pub fn passes(&self) -> bool {
        self.causes.is_empty() && self.findings.iter().all(|finding| finding.verdict != Verdict::Differs)
    }

    /// The warnings of the methods and the advice on the inputs.
    pub(crate) fn engineering_messages(&self) -> impl Iterator<Item = &Message> + Clone {
        self.calculation.messages().iter().chain(&self.advice)
    }

    pub(crate) fn all_messages(&self) -> impl Iterator<Item = &Message> {
        self.diagnosis.iter().chain(self.engineering_messages())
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
