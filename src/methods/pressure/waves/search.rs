//! The critical plane, instant and sign of kv for one wave. Angles are radians.

use std::f64::consts::{FRAC_PI_2, TAU};

use num_complex::Complex64;

use super::field::{Field, Mean};
use crate::calc::search;

/// A Rayleigh wave can have several optima, so the grid is fine.
const PLANES: usize = 720;

#[derive(Clone, Copy)]
pub struct Problem {
    pub field: Field,
    /// 1 for active, −1 for passive.
    pub sense: f64,
    pub phi: f64,
    pub delta: f64,
    pub kh: f64,
    /// With its sign.
    pub kv: f64,
}

#[derive(Clone, Copy)]
pub struct Solution {
    pub problem: Problem,
    pub plane: f64,
    /// t/T
    pub instant: f64,
    /// 2P/(γH²)
    pub coefficient: f64,
}

impl Problem {
    /// Inertia over weight: towards the wall, and downwards.
    pub fn inertia(&self, mean: Mean, u: f64, plane: f64) -> [Complex64; 2] {
        let [h, v] = self.field.means(mean, u, plane);
        [self.kh * h, self.kv * v]
    }

    /// From 1 up, level ground slides whatever the wall does.
    pub fn slip_ratio(&self, mean: Mean, u: f64) -> f64 {
        let [h, v] = self.inertia(mean, u, 1.0);
        (h / self.phi.tan() + v).norm().max((h / self.phi.tan() - v).norm())
    }

    /// The steady part of the coefficient on a plane, and the phasor of the rest.
    fn parts(&self, [h, v]: [Complex64; 2], plane: f64) -> (f64, Complex64) {
        let slip = plane - self.sense * self.phi;
        let scale = 1.0 / (plane.tan() * (slip - self.sense * self.delta).cos());
        (scale * slip.sin(), scale * (h * slip.cos() + v * slip.sin()))
    }

    fn solve(self) -> Option<Solution> {
        let ratio = if self.field.travels() {
            self.slip_ratio(Mean::AlongPlane, 0.0)
        } else {
            self.slip_ratio(Mean::OverWedge, 1.0)
        };
        if ratio.is_nan() || ratio >= 1.0 {
            return None;
        }
        let fixed = (!self.field.travels()).then(|| self.inertia(Mean::OverWedge, 1.0, 1.0));
        let parts = |plane: f64| self.parts(fixed.unwrap_or_else(|| self.inertia(Mean::OverWedge, 1.0, plane)), plane);
        let top = if self.sense > 0.0 { FRAC_PI_2 } else { FRAC_PI_2 - self.phi - self.delta };
        let peak = search::maximum(top * 1e-7, top * (1.0 - 1e-7), PLANES, &|plane| {
            let (steady, swing) = parts(plane);
            self.sense * steady + swing.norm()
        });
        let swing = parts(peak.at).1;
        let instant = if swing.norm() == 0.0 {
            0.0
        } else {
            ((self.sense * FRAC_PI_2 - swing.arg()) / TAU).rem_euclid(1.0) % 1.0
        };
        Some(Solution { problem: self, plane: peak.at, instant, coefficient: self.sense * peak.value })
            .filter(|solution| solution.coefficient > 0.0)
    }

    /// The worse of the two signs of kv, if `either_sign`. `None` if there is no equilibrium.
    pub fn critical(self, either_sign: bool) -> Option<Solution> {
        let positive = self.solve()?;
        if !either_sign || self.kv == 0.0 {
            return Some(positive);
        }
        let negative = Self { kv: -self.kv, ..self }.solve()?;
        Some(if self.sense * (negative.coefficient - positive.coefficient) > 1e-12 * positive.coefficient {
            negative
        } else {
            positive
        })
    }
}

impl Solution {
    /// The coefficient for a mean down to depth `u`, on the critical plane at the time t/T.
    pub fn coefficient_at(&self, mean: Mean, u: f64, instant: f64) -> f64 {
        let (steady, swing) = self.problem.parts(self.problem.inertia(mean, u, self.plane), self.plane);
        steady + (swing * Complex64::cis(TAU * instant)).im
    }

    /// The pressure at depth `u`, over γH.
    pub fn pressure(&self, u: f64) -> f64 {
        u * self.coefficient_at(Mean::AlongPlane, u, self.instant)
    }

    /// The height of the resultant, over H.
    pub fn height(&self) -> f64 {
        self.coefficient_at(Mean::ForMoment, 1.0, self.instant) / (3.0 * self.coefficient)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pressure_integrates_to_the_thrust_at_its_height() {
        let fields = [
            Field::Rising { lags: [1.3, 0.7], amplification: 1.3 },
            Field::Standing { lags: [0.8, 0.4].map(|lag| lag / Complex64::new(1.0, 0.2).sqrt()) },
            Field::Rayleigh { kh: 1.4, q: 0.868, s: 0.374, m: 0.57 },
        ];
        for (field, sense) in fields.into_iter().flat_map(|field| [(field, 1.0), (field, -1.0)]) {
            let solution = Problem { field, sense, phi: 0.6, delta: 0.3, kh: 0.15, kv: 0.07 }.critical(true).unwrap();
            let depths = || (0..2000).map(|i| (f64::from(i) + 0.5) / 2000.0);
            let thrust = depths().map(|u| solution.pressure(u)).sum::<f64>() / 2000.0;
            let moment = depths().map(|u| solution.pressure(u) * (1.0 - u)).sum::<f64>() / 2000.0;
            assert!((2.0 * thrust / solution.coefficient - 1.0).abs() < 1e-6, "{field:?}");
            assert!((moment / thrust - solution.height()).abs() < 1e-6, "{field:?}");
        }
    }
}
