//! The acceleration fields, and their means over a wedge in closed form.
//!
//! A phasor F stands for Im(F e^(iωt)). Depth u is a share of the height. These are complex integrals,
//! which the expression tree does not hold, so their results enter the sheet as found values.

use num_complex::Complex64;

const I: Complex64 = Complex64::I;
/// Enough terms for 18 digits when the argument is below 1.
const TERMS: u32 = 20;

/// Per unit of kh and of kv. Pairs are for the shear wave, then the compression wave.
#[derive(Clone, Copy, Debug)]
pub enum Field {
    Rising {
        lags: [f64; 2],
        amplification: f64,
    },
    Standing {
        lags: [Complex64; 2],
    },
    /// `kh` is the wave number times the height.
    Rayleigh {
        kh: f64,
        q: f64,
        s: f64,
        m: f64,
    },
}

/// What a mean is taken over, for the plane through a depth.
#[derive(Clone, Copy, Debug)]
pub enum Mean {
    AlongPlane = 0,
    OverWedge = 1,
    /// Weighted for the moment about the foot of the plane.
    ForMoment = 2,
}

fn factorial(n: u32) -> f64 {
    (1..=n).map(f64::from).product()
}

/// Σ aʲ/(j + n)!. The series avoids the cancellation that long waves would cause.
fn remainder(n: u32, a: Complex64) -> Complex64 {
    if a.norm_sqr() < 1.0 {
        return (1..TERMS).rev().fold(Complex64::ONE, |sum, j| 1.0 + sum * a / f64::from(j + n)) / factorial(n);
    }
    (0..n).fold(a.exp(), |lower, order| (lower - 1.0 / factorial(order)) / a)
}

/// (n + 1)! times the divided difference of `remainder` between a real and an imaginary argument.
fn divided(n: u32, a: Complex64, b: Complex64) -> Complex64 {
    if (a - b).norm_sqr() >= 1.0 {
        return factorial(n + 1) * (remainder(n, a) - remainder(n, b)) / (a - b);
    }
    let (mut term, mut power, mut weight, mut sum) = (Complex64::ONE, Complex64::ONE, 1.0, Complex64::ONE);
    for j in 1..TERMS {
        power *= b;
        term = a * term + power;
        weight /= f64::from(j + n + 1);
        sum += term * weight;
    }
    sum
}

impl Field {
    /// The horizontal and the vertical mean for the plane through depth `u` at `alpha` radians.
    pub fn means(self, mean: Mean, u: f64, alpha: f64) -> [Complex64; 2] {
        let n = mean as u32;
        match self {
            Self::Rising { lags, amplification } => lags.map(|lag| {
                let (a, b) = (remainder(n + 1, I * lag * u), remainder(n + 2, I * lag * u));
                factorial(n + 1)
                    * (-I * lag).exp()
                    * (amplification * a - (amplification - 1.0) * u * (a - f64::from(n + 1) * b))
            }),
            Self::Standing { lags } => lags.map(|y| {
                factorial(n + 1) * (remainder(n + 1, I * y * u) + remainder(n + 1, -I * y * u)) / (2.0 * y.cos())
            }),
            Self::Rayleigh { kh, q, s, m } => {
                let along = -I * kh * u / alpha.tan();
                let [compression, shear] = [q, s].map(|decay| divided(n, (-decay * kh * u).into(), along));
                [(compression - m * shear) / (1.0 - m), -I * (shear - m * compression) / (1.0 - m)]
            }
        }
    }

    /// Whether the means change with the plane.
    pub fn travels(self) -> bool {
        matches!(self, Self::Rayleigh { .. })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The fields as the methods define them, at a point (x, z) in shares of the height.
    fn at(field: Field, x: f64, z: f64) -> [Complex64; 2] {
        match field {
            Field::Rising { lags, amplification } => {
                lags.map(|lag| (amplification - (amplification - 1.0) * z) * (-I * lag * (1.0 - z)).exp())
            }
            Field::Standing { lags } => lags.map(|y| (y * z).cos() / y.cos()),
            Field::Rayleigh { kh, q, s, m } => {
                let (p, sh, phase) = ((-q * kh * z).exp(), (-s * kh * z).exp(), (-I * kh * x).exp());
                [(p - m * sh) / (1.0 - m) * phase, -I * (sh - m * p) / (1.0 - m) * phase]
            }
        }
    }

    /// Midpoint quadrature over nested planes: the plane through depth d is d long, and its moment arm is u − d.
    fn quadrature(field: Field, mean: Mean, u: f64, alpha: f64, part: usize) -> Complex64 {
        let points = || (0..300).map(|i| (f64::from(i) + 0.5) / 300.0);
        let along = |depth: f64| {
            points().map(|t| at(field, t * depth / alpha.tan(), (1.0 - t) * depth)[part]).sum::<Complex64>() / 300.0
        };
        let weighted = |weight: &dyn Fn(f64) -> f64| {
            points().map(|t| along(t * u) * weight(t)).sum::<Complex64>() / points().map(weight).sum::<f64>()
        };
        match mean {
            Mean::AlongPlane => along(u),
            Mean::OverWedge => weighted(&|t| t),
            Mean::ForMoment => weighted(&|t| t * (1.0 - t)),
        }
    }

    #[test]
    fn closed_forms_equal_quadrature() {
        for scale in [1e-6, 0.4, 3.0] {
            let fields = [
                Field::Rising { lags: [scale, scale / 1.87], amplification: 1.4 },
                Field::Standing { lags: [scale, scale / 1.87].map(|lag| lag / Complex64::new(1.0, 0.2).sqrt()) },
                Field::Rayleigh { kh: scale, q: 0.868, s: 0.374, m: 0.57 },
            ];
            for (field, mean) in fields
                .into_iter()
                .flat_map(|field| [Mean::AlongPlane, Mean::OverWedge, Mean::ForMoment].map(|mean| (field, mean)))
            {
                for (u, alpha, part) in [(1.0, 0.9, 0), (1.0, 0.5, 1), (0.6, 0.5, 0), (0.6, 1.2, 1)] {
                    let (closed, numerical) =
                        (field.means(mean, u, alpha)[part], quadrature(field, mean, u, alpha, part));
                    assert!((closed - numerical).norm() < 5e-5, "{field:?} {mean:?}: {closed} against {numerical}");
                }
            }
        }
    }
}
