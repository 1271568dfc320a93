//! Two regressions on sliding blocks in recorded earthquakes, each with its 84th percentile. Both work in centimetres.

use crate::calc::expr::{exp, ln, pow, square};
use crate::calc::{Caveat, Condition, Def, Expr, Form, INCH_IN_MM, Quantity::*, Source, Var};
use crate::case::Key;
use crate::methods::job::Job;

const SAYGILI_RATHJE: Source = Source::Work("saygili_rathje", "");
const BRAY_MACEDO: Source = Source::Work("bray_macedo", "");
const INCH_IN_CM: f64 = INCH_IN_MM / 10.0;
/// The yield coefficients to which Saygili and Rathje fitted their model.
const FITTED: [f64; 2] = [0.05, 0.3];

/// What every estimate of a displacement starts from.
pub struct Sliding {
    /// The yield coefficient.
    pub n: Var,
    pub pga: Var,
    pub velocity: Var,
    /// A guard: there is a yield coefficient.
    pub yields: Var,
    /// A guard: the earthquake exceeds it.
    pub slides: Var,
}

#[derive(Clone, Copy)]
pub struct Estimate {
    pub median: Var,
    /// The 84th percentile.
    pub upper: Var,
}

impl Sliding {
    /// A displacement that is 0 unless the wall slides.
    pub fn displacement(&self, job: &mut Job, def: Def, formula: Expr) -> Var {
        let slides = [Condition::below(self.n, self.pga), Condition::above(self.velocity, 0.0)];
        job.choose(def.load().given(self.yields), vec![Form::when(slides, formula), Form::otherwise(0.0)])
    }

    fn working(&self, job: &mut Job, def: Def, formula: Expr) -> Var {
        job.step(def.working().given(self.slides), formula)
    }
}

fn from_logarithm(job: &Job, logarithm: Var) -> Expr {
    job.units.pick(10.0 * exp(logarithm), exp(logarithm) / INCH_IN_CM)
}

pub fn saygili_rathje(job: &mut Job, sliding: &Sliding) -> Estimate {
    let def = |key, symbol, name, quantity| Def::new(key, symbol, name, quantity, SAYGILI_RATHJE);
    let &Sliding { n, pga, velocity, .. } = sliding;
    let r = sliding.working(job, def("yield_ratio", "r_y", "Yield ratio", Ratio), n / pga);
    let centimetres = job.units.pick(velocity / 10.0, INCH_IN_CM * velocity);
    let logarithm = -1.56 - 4.58 * r - 20.84 * square(r) + 44.75 * pow(r, 3.0) - 30.5 * pow(r, 4.0) - 0.64 * ln(pga)
        + 1.55 * ln(centimetres);
    let logarithm = sliding.working(job, def("d_saygili_rathje_log", "λ_SR", "Logarithm, in cm", Ratio), logarithm);
    let formula = from_logarithm(job, logarithm);
    let median =
        sliding.displacement(job, def("d_saygili_rathje", "d_SR", "Saygili–Rathje median", Displacement), formula);
    let upper = def("d_saygili_rathje_84", "d_SR,84", "Saygili–Rathje, 84th percentile", Displacement);
    let upper = sliding.displacement(job, upper, median * exp(0.41 + 0.52 * r));
    Estimate { median, upper }
}

/// Returns the guard that keeps the caveat live.
pub fn flag_fit(job: &mut Job, sliding: &Sliding, estimate: Estimate) -> Var {
    let def = Def::new("saygili_rathje_applies", "", "Is Saygili–Rathje within its range?", Ratio, SAYGILI_RATHJE);
    let within = vec![Condition::at_least(sliding.n, FITTED[0]), Condition::at_most(sliding.n, FITTED[1])];
    let unless = job.guard(def.working().given(sliding.slides), "outside its range", within);
    let caveat = |on| Caveat { on, unless, text: super::OUT_OF_RANGE.to_owned() };
    job.caveats.extend([estimate.median, estimate.upper].map(caveat));
    unless
}

/// For a rigid block in a shallow crustal earthquake with no pulse.
pub fn bray_macedo(job: &mut Job, sliding: &Sliding) -> Estimate {
    let magnitude = job.input(Key::Magnitude);
    let def = |key, symbol, name, quantity| Def::new(key, symbol, name, quantity, BRAY_MACEDO).given(magnitude);
    let (k, a) = (ln(sliding.n), ln(sliding.pga));
    let logarithm =
        -4.684 - 2.482 * &k - 0.244 * square(&k) + 0.344 * &k * &a + 2.649 * &a - 0.09 * square(&a) + 0.603 * magnitude;
    let logarithm = sliding.working(job, def("d_bray_macedo_log", "λ_BM", "Logarithm, in cm", Ratio), logarithm);
    let formula = from_logarithm(job, logarithm);
    let median = sliding.displacement(job, def("d_bray_macedo", "d_BM", "Bray–Macedo median", Displacement), formula);
    let upper = def("d_bray_macedo_84", "d_BM,84", "Bray–Macedo, 84th percentile", Displacement);
    Estimate { median, upper: sliding.displacement(job, upper, median * exp(0.72)) }
}
