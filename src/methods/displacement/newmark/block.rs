//! Newmark's rigid block. It slides one way, while the ground's acceleration outruns the yield acceleration.
//!
//! Between samples the acceleration is a straight line, so each step is integrated exactly.

use crate::calc::GRAVITY;
use crate::case::Record;

/// The block against the ground, in g·s and g·s².
#[derive(Clone, Copy, Default)]
struct Block {
    velocity: f64,
    displacement: f64,
}

impl Block {
    /// One step, in which the excess over the yield acceleration goes from `from` to `to`.
    /// A straight line changes its sign once, so the most that a step holds is a stop and then a start.
    fn step(&mut self, from: f64, to: f64, length: f64) {
        if self.velocity > 0.0 || from > 0.0 {
            let slope = (to - from) / length;
            match self.time_to_stop(from, slope).filter(|time| *time <= length) {
                None => return self.advance(from, slope, length),
                Some(time) => self.advance(from, slope, time),
            }
            self.velocity = 0.0;
        }
        if to > 0.0 && from <= 0.0 {
            self.advance(0.0, (to - from) / length, length * to / (to - from));
        }
    }

    fn advance(&mut self, excess: f64, slope: f64, time: f64) {
        self.displacement += time * (self.velocity + time * (excess / 2.0 + time * slope / 6.0));
        self.velocity = (self.velocity + time * (excess + time * slope / 2.0)).max(0.0);
    }

    /// The first root of v + e t + s t²/2, each way in the form that subtracts nothing.
    fn time_to_stop(&self, excess: f64, slope: f64) -> Option<f64> {
        let discriminant = excess * excess - 2.0 * slope * self.velocity;
        if discriminant < 0.0 {
            None
        } else if excess < 0.0 {
            Some(2.0 * self.velocity / (discriminant.sqrt() - excess))
        } else {
            (slope < 0.0).then(|| (excess + discriminant.sqrt()) / -slope)
        }
    }
}

/// Where the block is at a time: s, m/s and m.
#[derive(Clone, Copy)]
pub struct Instant {
    pub time: f64,
    pub velocity: f64,
    pub displacement: f64,
}

/// In metres.
#[derive(Clone, Copy)]
pub struct Slide {
    pub displacement: f64,
    /// The part of it that comes after the last sample.
    pub after_the_end: f64,
}

/// `factor` scales the record; with a negative one its negative values drive the block. `ky` is above 0.
/// `watch` is shown the block at each sample after the first.
pub fn slide(record: &Record, factor: f64, ky: f64, mut watch: impl FnMut(Instant)) -> Slide {
    let mut block = Block::default();
    for interval in record.intervals() {
        block.step(factor * interval.from - ky, factor * interval.to - ky, interval.length);
        let (velocity, displacement) = (GRAVITY * block.velocity, GRAVITY * block.displacement);
        watch(Instant { time: interval.start + interval.length, velocity, displacement });
    }
    // The ground is still, and friction alone brings the block to rest.
    let after_the_end = GRAVITY * block.velocity * block.velocity / (2.0 * ky);
    Slide { displacement: GRAVITY * block.displacement + after_the_end, after_the_end }
}

/// From the first sample until the block has come to rest.
pub fn history(record: &Record, factor: f64, ky: f64) -> Vec<Instant> {
    const PARTS: u8 = 12;
    let mut history = vec![Instant { time: record.time(0), velocity: 0.0, displacement: 0.0 }];
    let whole = slide(record, factor, ky, |instant| history.push(instant));
    let last = history[history.len() - 1];
    let slowing = |part: u8| {
        let left = 1.0 - f64::from(part) / f64::from(PARTS);
        Instant {
            time: last.time + (1.0 - left) * last.velocity / (GRAVITY * ky),
            velocity: left * last.velocity,
            displacement: whole.displacement - left * left * whole.after_the_end,
        }
    };
    history.extend((1..=PARTS).filter(|_| last.velocity > 0.0).map(slowing));
    history
}
