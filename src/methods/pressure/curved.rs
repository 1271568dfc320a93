//! Passive resistance on a curved surface: a stress field, and so on the safe side.

use super::backfill::Side;
use super::coulomb::Wedge;
use crate::calc::expr::{abs, asin, cos, degrees, exp, sin, square, tan};
use crate::calc::{Condition, Def, Expr, Quantity::*, Source, Var};
use crate::methods::job::Job;

const SOURCE: Source = Source::Work("mylonakis", "");
const NONE: &str = "no curved surface";

pub fn coefficient(job: &mut Job, wedge: Wedge) -> Var {
    let Side { phi, delta, slope: beta, batter: theta, .. } = wedge.side;
    let names = wedge.names();
    let def = |key: &str, symbol: &str, name: &str, quantity| {
        Def::new(
            format!("K{}_curved{key}", names.tag),
            symbol.replace('#', names.subscript),
            name.replace('#', names.tag),
            quantity,
            SOURCE,
        )
    };
    let slope = wedge.less_psi(beta);
    let conditions = vec![
        Condition::at_most(abs(&slope), phi),
        Condition::at_most(abs(delta), phi),
        Condition::below(abs(theta - beta), degrees(90.0)),
    ];
    let stable = job.guard(def("_ground", "", "The stress field exists", Ratio).working(), NONE, conditions);
    let term = |key, symbol, name, quantity| def(key, symbol, name, quantity).working().fine().given(stable);
    let caquot = |angle: Expr| asin(sin(angle) / sin(phi));
    let ground = job.step(term("_d1", "Δ_1,#", "Stress angle at the ground", Angle), caquot(slope.clone()));
    let wall = job.step(term("_d2", "Δ_2,#", "Stress angle at the wall", Angle), caquot(delta.into()));
    let fan = job.step(
        term("_fan", "Θ_#", "Angle of the stress fan", Angle),
        wedge.plus_psi(ground + wall + delta + beta) - 2.0 * theta,
    );
    let opens =
        job.guard(def("_opens", "", "The fan opens", Ratio), NONE, vec![Condition::at_least(fan, degrees(0.0))]);

    let spiral = exp(Expr::Pi * fan / degrees(180.0) * tan(phi));
    let top = cos(theta - beta) * cos(slope) * (1.0 + sin(phi) * cos(wall + delta)) * spiral;
    let bottom =
        wedge.cos_psi_times(cos(delta)) * square(cos(theta)) * (1.0 - sin(phi) * cos(wedge.plus_psi(ground - beta)));
    let numerator = job.step(term("_num", "N_#,c", "Numerator of K#, curved", Ratio).resistance().given(opens), top);
    let denominator = job.step(term("_den", "D_#,c", "Denominator of K#, curved", Ratio).load().given(opens), bottom);
    let name = if wedge.psi.is_some() { "Seismic coefficient, curved" } else { "Static coefficient, curved" };
    job.step(def("", "K_#,c", name, Ratio).resistance(), numerator / denominator)
}
