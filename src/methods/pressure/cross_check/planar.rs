//! Trial wedges under planar ground. They share no formula with the closed forms.

use crate::calc::search::{self, Peak};

/// A wedge of unit height and unit weight. Angles in radians.
pub struct PlanarWedge {
    /// 1 for active, −1 for passive.
    pub sense: f64,
    pub phi: f64,
    pub delta: f64,
    pub beta: f64,
    pub theta: f64,
    pub kh: f64,
    pub kv: f64,
}

impl PlanarWedge {
    /// The thrust that holds the wedge above a plane, over ½ (1 − kv).
    pub fn coefficient(&self, alpha: f64) -> f64 {
        let Self { sense, phi, delta, beta, theta, kh, kv } = *self;
        let face = 1.0 / theta.cos();
        let plane = face * (beta - theta).cos() / (alpha - beta).sin();
        let weight = 0.5 * face * plane * (alpha - theta).cos();
        // Resolved across the reaction on the plane, which then drops out.
        let (sin, cos) = (alpha - sense * phi).sin_cos();
        let thrust = weight * ((1.0 - kv) * sin + sense * kh * cos) / (alpha - theta - sense * (phi + delta)).cos();
        2.0 * thrust / (1.0 - kv)
    }

    pub fn critical(&self) -> Peak {
        let quarter = std::f64::consts::FRAC_PI_2;
        let along_thrust = self.theta + self.sense * (self.phi + self.delta - quarter);
        let (low, high) = if self.sense > 0.0 {
            (self.beta.max(along_thrust), quarter + self.theta)
        } else {
            (self.beta, along_thrust)
        };
        // The ends themselves are no wedges.
        let margin = ((high - low) * 1e-4).min(2e-8);
        let peak = search::maximum(low + margin, high - margin, 16, &|alpha| self.sense * self.coefficient(alpha));
        Peak { value: self.sense * peak.value, ..peak }
    }
}
