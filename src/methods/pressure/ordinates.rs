//! What a structural engineer applies: fluid pressures and the ordinates of the pressure diagram.

use super::Wall;
use crate::calc::expr::cos;
use crate::calc::{Block, Def, Expr, Place, Prose, Quantity::*, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::{DEFINITION, STATICS};

#[derive(Clone, Copy)]
pub struct Ordinates {
    /// At the top, unless that is 0, and at the base. `None` if the diagram is not straight.
    pub at_rest: Option<(Option<Var>, Var)>,
    /// At the top and at the base.
    pub increment: (Var, Var),
    /// The static and the seismic fluid pressure of a closed form.
    pub fluid: Option<(Var, Var)>,
    /// Where their diagram belongs.
    pub place: Place,
}

/// The top and base ordinates of the straight-sided diagram with this horizontal resultant at this height.
pub fn ordinates(horizontal: &Expr, at: impl Into<Expr> + Copy, height: Var) -> (Expr, Expr) {
    let share = || 6.0 * (at.into() / height);
    ((share() - 2.0) * (horizontal / height), (4.0 - share()) * (horizontal / height))
}

pub fn run(job: &mut Job, wall: &Wall) -> Ordinates {
    let Wall { fill, at_rest, seismic, quake, .. } = wall;
    let (side, closed) = (fill.side, at_rest.basis.closed_form().is_some());
    let horizontal = |value: Var| fill.horizontal(value);
    let restrained = job.case.is(Key::Wall, "restrained");
    job.section(if restrained { "Pressures on a wall that can yield" } else { "Design pressures" });
    let is_aside = !super::is_for_thrust_alone(job.case);
    job.set_aside_if(is_aside);
    let mut fluids = None;
    if closed {
        let (ka, kae) = (at_rest.coefficient, seismic.coefficient);
        let increment =
            job.step(Def::new("dKae", "ΔK_AE", "Increment of the coefficient", Ratio, DEFINITION).load(), kae - ka);
        let kae_h =
            job.step(Def::new("Kae_h", "K_AE,h", "Horizontal coefficient", Ratio, STATICS).load(), horizontal(kae));
        let fluid = |key, symbol, name| Def::new(key, symbol, name, UnitWeight, DEFINITION);
        let efp_a = job.step(fluid("efp_a", "γ_A", "Static fluid pressure").load(), side.gamma * ka);
        let efp_ae =
            job.step(fluid("efp_ae", "γ_AE", "Seismic fluid pressure").load(), side.gamma * kae * (1.0 - quake.kv));
        let efp_dae = job.step(fluid("efp_dae", "Δγ_AE", "Increment of fluid pressure").load(), efp_ae - efp_a);
        let efp_aeh = job.step(fluid("efp_aeh", "γ_AE,h", "Horizontal fluid pressure").load(), horizontal(efp_ae));
        fluids = Some((efp_a, efp_ae));
        job.deliver([increment, kae_h, efp_dae, efp_aeh]);
        job.front.push((
            "Coefficients and equivalent fluid pressures",
            vec![increment, kae_h, efp_a, efp_ae, efp_dae, efp_aeh],
        ));
    }
    let ordinate = |key, symbol, name| Def::new(key, symbol, name, Pressure, STATICS);
    let mut static_ends = None;
    if !fill.needs_search && !fill.has_local_loads() {
        let def = ordinate("p_a_base", "p_A,base", "Static pressure at the base").load();
        static_ends = Some(if fill.uniform_load().is_some() {
            let (top, base) = ordinates(&horizontal(at_rest.thrust), at_rest.height, side.height);
            (
                Some(job.step(ordinate("p_a_top", "p_A,top", "Static pressure at the top").load(), top)),
                job.step(def, base),
            )
        } else {
            let base = match fill.report {
                Some(report) => report.at_rest * side.height,
                None => 2.0 * at_rest.thrust * cos(side.inclination()) / side.height,
            };
            (None, job.step(def, base))
        });
    }
    let (top, base) = ordinates(&horizontal(seismic.increment), seismic.increment_height, side.height);
    let top = job.step(ordinate("dp_top", "Δp_top", "Increment at the top").load(), top);
    let base = job.step(ordinate("dp_base", "Δp_base", "Increment at the base").load(), base);
    if closed && job.value(seismic.coefficient).is_some() && job.value(side.gamma).is_some() {
        let prose = Prose::new("fluid-pressure")
            .with("surcharge", fill.uniform_load().is_some())
            .with("ordinates", job.value(top).is_some());
        job.show(Block::Prose(prose));
    }
    job.deliver(static_ends.into_iter().flat_map(|(top, base)| top.into_iter().chain([base])).chain([top, base]));
    Ordinates { at_rest: static_ends, increment: (top, base), fluid: fluids, place: job.place() }
}
