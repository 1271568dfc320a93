//! An earthquake record: the acceleration of the ground against time.

use std::fmt;
use std::sync::Arc;

use super::Case;
use crate::calc::Message;

/// The records of a run. All its cases share them.
pub type Records = Arc<[Record]>;

/// When each sample was taken, in seconds.
pub enum Clock {
    /// From 0, at this step.
    Even(f64),
    /// Rising.
    Listed(Vec<f64>),
}

/// At least two samples, not all of them zero.
pub struct Record {
    pub name: String,
    pub sha256: String,
    /// The layout and the unit that the file was found to have.
    pub read_as: String,
    pub clock: Clock,
    /// In g.
    pub accelerations: Vec<f64>,
    /// The largest of them, of either sign.
    pub peak: f64,
    /// What the reader had to say.
    pub remarks: Vec<Message>,
}

/// From one sample to the next.
#[derive(Clone, Copy)]
pub struct Interval {
    pub start: f64,
    pub length: f64,
    /// The accelerations at its two ends.
    pub from: f64,
    pub to: f64,
}

impl Record {
    pub fn time(&self, sample: usize) -> f64 {
        match &self.clock {
            Clock::Even(step) => sample as f64 * step,
            Clock::Listed(times) => times[sample],
        }
    }

    /// From the first sample to the last.
    pub fn length(&self) -> f64 {
        self.time(self.accelerations.len() - 1) - self.time(0)
    }

    pub fn mean_step(&self) -> f64 {
        self.length() / (self.accelerations.len() - 1) as f64
    }

    pub fn intervals(&self) -> impl Iterator<Item = Interval> {
        self.accelerations.array_windows().enumerate().map(|(sample, &[from, to])| {
            let start = self.time(sample);
            Interval { start, length: self.time(sample + 1) - start, from, to }
        })
    }
}

impl Case {
    /// A filled workbook does not bring its records, and without them its displacement is judged otherwise.
    pub(super) fn doubt_about_records(&self) -> Option<Message> {
        let stated = self.stated.iter().find(|stated| stated.key == "d_newmark_max" && self.records.is_empty())?;
        let problem = "This case was calculated with earthquake records, and this run has none. Their displacement is left out, and is not what is checked.";
        Some(Message::warning("records-missing", problem).at(&stated.origin).hint("Name them again with --record."))
    }
}

impl fmt::Debug for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({} samples)", self.name, self.accelerations.len())
    }
}
