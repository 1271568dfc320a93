//! What a structural engineer applies: fluid pressures and the ordinates of the pressure diagram.

use super::Wall;
use super::active;
use super::backfill::{Backfill, Side};
use crate::calc::expr::cos;
use crate::calc::{Block, Def, Expr, Prose, Quantity::*, Var};
use crate::case::Key;
use crate::methods::figures::pressure::{self, Panel};
use crate::methods::job::Job;
use crate::methods::sources::{DEFINITION, STATICS};

/// The top and base ordinates of the straight-sided diagram with this horizontal resultant at this height.
pub fn ordinates(horizontal: &Expr, at: impl Into<Expr> + Copy, height: Var) -> (Expr, Expr) {
    let share = || 6.0 * (at.into() / height);
    ((share() - 2.0) * (horizontal / height), (4.0 - share()) * (horizontal / height))
}

pub fn run(job: &mut Job, wall: &Wall) {
    let Wall { fill, at_rest, seismic, quake, .. } = wall;
    let (side, closed) = (fill.side, !fill.needs_search);
    let horizontal = |value: Var| value * cos(side.inclination());
    let restrained = job.case.is(Key::Wall, "restrained");
    job.section(if restrained { "Pressures on a wall that can yield" } else { "Design pressures" });
    if closed {
        let (ka, kae) = (at_rest.coefficient, seismic.coefficient);
        let increment =
            job.step(Def::new("dKae", "ΔK_AE", "Increment of the coefficient", Ratio, DEFINITION), kae - ka);
        let kae_h = job.step(Def::new("Kae_h", "K_AE,h", "Horizontal coefficient", Ratio, STATICS), horizontal(kae));
        let fluid = |key, symbol, name| Def::new(key, symbol, name, UnitWeight, DEFINITION);
        let efp_a = job.step(fluid("efp_a", "γ_A", "Static fluid pressure"), side.gamma * ka);
        let efp_ae = job.step(fluid("efp_ae", "γ_AE", "Seismic fluid pressure"), side.gamma * kae * (1.0 - quake.kv));
        let efp_dae = job.step(fluid("efp_dae", "Δγ_AE", "Increment of fluid pressure"), efp_ae - efp_a);
        let efp_aeh = job.step(fluid("efp_aeh", "γ_AE,h", "Horizontal fluid pressure"), horizontal(efp_ae));
        job.front.push((
            "Coefficients and equivalent fluid pressures",
            vec![increment, kae_h, efp_a, efp_ae, efp_dae, efp_aeh],
        ));
    }
    let ordinate = |key, symbol, name| Def::new(key, symbol, name, Pressure, STATICS);
    let mut static_ends = None;
    if closed {
        let def = ordinate("p_a_base", "p_A,base", "Static pressure at the base");
        static_ends = Some(if fill.surcharge.is_some() {
            let (top, base) = ordinates(&horizontal(at_rest.thrust), at_rest.height, side.height);
            (Some(job.step(ordinate("p_a_top", "p_A,top", "Static pressure at the top"), top)), job.step(def, base))
        } else {
            (None, job.step(def, 2.0 * at_rest.thrust * cos(side.inclination()) / side.height))
        });
    }
    let (top, base) = ordinates(&horizontal(seismic.increment), seismic.increment_height, side.height);
    let top = job.step(ordinate("dp_top", "Δp_top", "Increment at the top"), top);
    let base = job.step(ordinate("dp_base", "Δp_base", "Increment at the base"), base);
    if closed && job.value(seismic.coefficient).is_some() && job.value(side.gamma).is_some() {
        let prose = Prose::new("fluid-pressure")
            .with("surcharge", fill.surcharge.is_some())
            .with("ordinates", job.value(top).is_some());
        job.show(Block::Prose(prose));
    }

    if !job.illustrated() || restrained {
        return;
    }
    if job.value(side.height).is_none() {
        per_height(job, wall);
    } else {
        let static_panel = match static_ends {
            Some((top, base)) => Panel::between(job, "Static", top, base, side.height),
            None => super::wedge::static_distribution(job, fill).map(|points| Panel::curved("Static", points)),
        };
        let mut panels = vec![
            static_panel.map(|panel| panel.with_resultant(job, "P_A,h", horizontal(at_rest.thrust), at_rest.height)),
            Panel::between(job, "Seismic increment", Some(top), base, side.height).map(|panel| {
                panel.with_resultant(job, "ΔP_AE,h", horizontal(seismic.increment), seismic.increment_height)
            }),
        ];
        panels.extend(fill.water.map(|water| pressure::water_panel(job, &water, seismic.hydrodynamic, side.height)));
        pressure::show(job, side.height, panels);
    }
}

/// With no height the diagram is that of a wall one unit high, and its values are multiples of H.
fn per_height(job: &mut Job, wall: &Wall) {
    let panels = job.trial(|job| {
        let height = job.constant("H", 1.0, Length);
        let fill = Backfill { side: Side { height, ..wall.fill.side }, ..wall.fill.clone() };
        let at_rest = active::static_thrust(job, &fill);
        let seismic = active::seismic_thrust(job, &fill, wall.quake, &at_rest);
        let parts = [
            ("Static", "P_A,h", at_rest.thrust, at_rest.height),
            ("Seismic increment", "ΔP_AE,h", seismic.increment, seismic.increment_height),
        ];
        let panel = |(title, symbol, thrust, at): (&'static str, &str, Var, Var)| {
            let horizontal = thrust * cos(fill.side.inclination());
            let (top, base) = ordinates(&horizontal, at, height);
            Some(
                Panel::straight(title, vec![(job.evaluate(top)?, 0.0), (job.evaluate(base)?, 1.0)])
                    .with_resultant(job, symbol, horizontal, at),
            )
        };
        parts.map(panel).into()
    });
    pressure::show(job, wall.fill.side.height, panels);
}
