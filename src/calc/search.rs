//! One-dimensional searches that the methods share.

/// A point of a function.
#[derive(Clone, Copy, Debug)]
pub struct Peak {
    pub at: f64,
    pub value: f64,
}

impl Peak {
    pub fn higher(self, other: Self) -> Self {
        if other.value > self.value || self.value.is_nan() { other } else { self }
    }
}

/// The greatest value from `low` to `high`, ends included. Every local maximum of an even grid is refined.
pub fn maximum(low: f64, high: f64, intervals: usize, f: &impl Fn(f64) -> f64) -> Peak {
    let at = |index: usize| low + (high - low) * index as f64 / intervals as f64;
    let values: Vec<f64> = (0..=intervals).map(|index| f(at(index))).collect();
    let mut best = Peak { at: low, value: values[0] };
    for (index, &value) in values.iter().enumerate() {
        let (before, after) = (index.saturating_sub(1), (index + 1).min(intervals));
        if value < values[before] || value < values[after] {
            continue;
        }
        best = best.higher(Peak { at: at(index), value });
        // At an end from which the function falls away there is nothing to refine.
        let inwards = if index == 0 { 1e-9 } else { -1e-9 } * (high - low);
        let falls_away = (index == 0 || index == intervals) && f(at(index) + inwards) < value - 1e-12 * value.abs();
        if !falls_away {
            best = best.higher(golden_section(at(before), at(after), f));
        }
    }
    best
}

fn golden_section(mut low: f64, mut high: f64, f: &impl Fn(f64) -> f64) -> Peak {
    const SHARE: f64 = 0.381_966_011_250_105_1;
    let probe = |at: f64| Peak { at, value: f(at) };
    let (mut left, mut right) = (probe(low + SHARE * (high - low)), probe(high - SHARE * (high - low)));
    while high - low > 1e-10 * high.abs().max(1.0) {
        if left.value < right.value {
            (low, left) = (left.at, right);
            right = probe(high - SHARE * (high - low));
        } else {
            (high, right) = (right.at, left);
            left = probe(low + SHARE * (high - low));
        }
    }
    left.higher(right)
}

/// The last point from `good` towards `bad` at which `holds` is still true, to within `precision`.
pub fn boundary(mut good: f64, mut bad: f64, precision: f64, mut holds: impl FnMut(f64) -> bool) -> f64 {
    while (bad - good).abs() > precision {
        let middle = (good + bad) / 2.0;
        if middle == good || middle == bad {
            break;
        }
        *(if holds(middle) { &mut good } else { &mut bad }) = middle;
    }
    good
}

/// The integral by adaptive Simpson's rule, to about `tolerance`. It copes with kinks.
pub fn integral(low: f64, high: f64, tolerance: f64, f: &impl Fn(f64) -> f64) -> f64 {
    fn refine(a: Peak, middle: Peak, b: Peak, tolerance: f64, depth: u8, f: &impl Fn(f64) -> f64) -> f64 {
        let probe = |at: f64| Peak { at, value: f(at) };
        let simpson = |a: Peak, m: Peak, b: Peak| (b.at - a.at) / 6.0 * (a.value + 4.0 * m.value + b.value);
        let (left, right) = (probe((a.at + middle.at) / 2.0), probe((middle.at + b.at) / 2.0));
        let halves = simpson(a, left, middle) + simpson(middle, right, b);
        let settled = depth >= 2 && (halves - simpson(a, middle, b)).abs() <= tolerance;
        if settled || depth >= 9 {
            return halves;
        }
        refine(a, left, middle, tolerance / 2.0, depth + 1, f) + refine(middle, right, b, tolerance / 2.0, depth + 1, f)
    }
    let [a, middle, b] = [low, (low + high) / 2.0, high].map(|at| Peak { at, value: f(at) });
    refine(a, middle, b, tolerance, 0, f)
}
