//! How strong a record is, by the trapezoid rule. Nothing is filtered, and no baseline corrected.

use std::f64::consts::PI;

use crate::calc::GRAVITY;
use crate::case::{Interval, Record};

#[derive(Clone, Copy)]
pub struct Intensity {
    /// In g.
    pub pga: f64,
    /// In m/s.
    pub pgv: f64,
    /// In m/s.
    pub arias: f64,
    /// The seconds from 5 to 95 % of the Arias intensity.
    pub duration: f64,
}

/// ∫a² dt, in g²·s.
fn energy(interval: Interval) -> f64 {
    interval.length * (interval.from * interval.from + interval.to * interval.to) / 2.0
}

/// When ∫a² dt reaches a value.
fn time_of(record: &Record, wanted: f64) -> f64 {
    let mut sum = 0.0;
    for interval in record.intervals() {
        let gain = energy(interval);
        if gain > 0.0 && sum + gain >= wanted {
            return interval.start + interval.length * (wanted - sum) / gain;
        }
        sum += gain;
    }
    record.time(0) + record.length()
}

impl Intensity {
    pub fn of(record: &Record, scale: f64) -> Self {
        let (mut velocity, mut fastest, mut total) = (0.0_f64, 0.0_f64, 0.0);
        for interval in record.intervals() {
            velocity += interval.length * (interval.from + interval.to) / 2.0;
            fastest = fastest.max(velocity.abs());
            total += energy(interval);
        }
        Self {
            pga: scale * record.peak,
            pgv: scale * GRAVITY * fastest,
            arias: PI / 2.0 * GRAVITY * scale * scale * total,
            duration: time_of(record, 0.95 * total) - time_of(record, 0.05 * total),
        }
    }
}
