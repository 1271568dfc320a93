//! Each record of a suite, slid both ways.

use std::collections::HashMap;

use rayon::prelude::*;

use super::block::{self, Slide};
use super::intensity::Intensity;
use crate::Outcome;
use crate::calc::{Message, Quantity, Units, digits};
use crate::case::Record;

/// With this many records their mean is held against the allowable displacement; with fewer, the largest.
pub const ENOUGH_FOR_A_MEAN: usize = 7;
const USUAL_SCALES: std::ops::RangeInclusive<f64> = 0.5..=2.0;

/// One record's part. Displacements are in metres.
pub struct Run<'a> {
    pub record: &'a Record,
    pub scale: f64,
    /// The file's positive values drive the block.
    pub normal: Slide,
    pub inverse: Slide,
}

pub struct Suite<'a> {
    pub ky: f64,
    /// The peak to which each record is scaled.
    pub pga: Option<f64>,
    /// At least one.
    pub runs: Vec<Run<'a>>,
}

/// A length in m or a speed in m/s, in the unit of displacements or velocities.
pub fn in_units(metres: f64, units: Units) -> f64 {
    1000.0 * metres / Quantity::Displacement.size(units)
}

impl<'a> Run<'a> {
    fn of(record: &'a Record, ky: f64, pga: Option<f64>) -> Self {
        let scale = pga.map_or(1.0, |pga| pga / record.peak);
        let [normal, inverse] = [scale, -scale].map(|factor| block::slide(record, factor, ky, drop));
        Self { record, scale, normal, inverse }
    }

    pub fn is_worse_inverted(&self) -> bool {
        self.inverse.displacement > self.normal.displacement
    }

    pub fn worse(&self) -> f64 {
        self.normal.displacement.max(self.inverse.displacement)
    }

    /// All after scaling, under the keys that scripts are promised.
    pub fn results(&self, units: Units) -> [Outcome<'static>; 7] {
        let Intensity { pga, pgv, arias, duration } = Intensity::of(self.record, self.scale);
        let length = Quantity::Displacement.unit(units);
        [
            ("scale", self.scale, ""),
            ("pga", pga, "g"),
            ("pgv", in_units(pgv, units), Quantity::Velocity.unit(units)),
            ("arias", arias, "m/s"),
            ("duration", duration, "s"),
            ("d_normal", in_units(self.normal.displacement, units), length),
            ("d_inverse", in_units(self.inverse.displacement, units), length),
        ]
        .map(|(key, value, unit)| Outcome { key, value, unit })
    }

    fn messages(&self, units: Units) -> Vec<Message> {
        let mut messages = self.record.remarks.clone();
        if !USUAL_SCALES.contains(&self.scale) {
            let problem = format!(
                "The record is scaled by {}, outside 0.5 to 2. Its own peak is {} g.",
                digits::significant(self.scale, 3),
                digits::significant(self.record.peak, 3)
            );
            let hint = "Scaling leaves its duration and frequencies as they were. Check its unit, or choose one nearer to pga.";
            messages.push(Message::warning("record-scale", problem).at(&self.record.name).hint(hint));
        }
        let added = self.normal.after_the_end.max(self.inverse.after_the_end);
        if added > 0.0 {
            let added = Quantity::Displacement.with_unit(&digits::significant(in_units(added, units), 3), units);
            let text =
                format!("The record ends while the block slides. The {added} in which it comes to rest is added.");
            messages.push(Message::note("record-ends-sliding", text).at(&self.record.name));
        }
        messages
    }
}

impl<'a> Suite<'a> {
    /// On all cores. `ky` is above 0.
    pub fn of(records: &'a [Record], ky: f64, pga: Option<f64>) -> Self {
        Self { ky, pga, runs: records.par_iter().map(|record| Run::of(record, ky, pga)).collect() }
    }

    /// Each record counts with its worse direction.
    pub fn mean(&self) -> f64 {
        self.runs.iter().map(Run::worse).sum::<f64>() / self.runs.len() as f64
    }

    /// The position of the record that moves the block furthest; the first, of several.
    pub fn governing(&self) -> usize {
        let further =
            |best: usize, next: usize| if self.runs[next].worse() > self.runs[best].worse() { next } else { best };
        (1..self.runs.len()).fold(0, further)
    }

    pub fn largest(&self) -> f64 {
        self.runs[self.governing()].worse()
    }

    /// Those of each record in turn.
    pub fn messages(&self, units: Units) -> Vec<Vec<Message>> {
        let (mut first_with, mut all) = (HashMap::new(), Vec::new());
        for (position, run) in self.runs.iter().enumerate() {
            let mut messages = run.messages(units);
            let first = *first_with.entry(&run.record.sha256).or_insert(position);
            if first != position {
                let problem =
                    format!("This file is a copy of {}, so one record counts twice.", self.runs[first].record.name);
                messages.push(Message::warning("same-record", problem).at(&run.record.name).hint("Leave one out."));
            }
            all.push(messages);
        }
        all
    }
}
