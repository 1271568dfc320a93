//! The equilibrium of the wedge at the critical plane and instant, as steps.

use super::constants::Constants;
use super::field::Mean;
use super::search::{Problem, Solution};
use super::{Method, Wave};
use crate::calc::expr::{cos, cot, degrees, half, sin, square};
use crate::calc::{Def, Effect, Message, Quantity, Quantity::*, Sheet, Var};
use crate::methods::job::Job;
use crate::methods::pressure::backfill::Side;
use crate::methods::pressure::comparison::Alternative;
use crate::methods::pressure::coulomb::State;
use crate::methods::sources::{DEFINITION, SEARCH, STATICS};

/// Returns the thrust, and for an active wedge in equilibrium its row of the comparison.
pub fn solve(
    job: &mut Job,
    method: &Method,
    constants: &Constants,
    state: State,
    side: &Side,
    kh: Var,
    kv: Var,
) -> (Var, Option<Alternative>) {
    let problem = constants.field(job, method, state, side.height).and_then(|field| {
        let (phi, delta) = (job.value(side.phi)?.to_radians(), job.value(side.delta)?.to_radians());
        Some(Problem { field, sense: state.pick(1.0, -1.0), phi, delta, kh: job.value(kh)?, kv: job.value(kv)? })
    });
    let solution = problem.and_then(|problem| problem.critical(method.wave != Wave::RayleighExact));
    let (tag, subscript, adjective) = state.pick(("ae", "AE", "active"), ("pe", "PE", "passive"));
    let def = |key: &str, symbol: &str, name: &str, quantity: Quantity, source| {
        Def::new(key.replace('#', tag), symbol.replace('#', subscript), name.replace('#', adjective), quantity, source)
    };
    let how = "a search over planes, instants and signs of kv";
    let plane = job.found(
        def("alpha_#", "α_#", "Critical # plane", Angle, SEARCH),
        how,
        solution.map(|s| s.plane.to_degrees()),
    );
    let instant =
        job.found(def("t_#", "τ_#", "Critical instant, t/T", Ratio, SEARCH), how, solution.map(|s| s.instant));
    let weight = job.step(
        def("W_#", "W_#", "Weight of the wedge", Force, STATICS).working(),
        half() * side.gamma * square(side.height) * cot(plane),
    );

    let means = solution.map(|s| s.problem.inertia(Mean::OverWedge, 1.0, s.plane));
    let [towards_wall, downwards] = [(0, "h", "horizontal"), (1, "v", "vertical")].map(|(part, axis, direction)| {
        let term = |key: &str, symbol: &str, name: &str, quantity| {
            def(
                &format!("{key}{axis}_#"),
                &format!("{symbol}_{axis},#"),
                &name.replace('*', direction),
                quantity,
                method.source,
            )
            .working()
        };
        let how = "integrating the wave over the wedge";
        let amplitude =
            job.found(term("a", "a", "Mean * amplitude", Acceleration), how, means.map(|means| means[part].norm()));
        let phase = job.found(
            term("phase_", "ε", "Mean * phase", Angle),
            how,
            means.map(|means| if means[part].norm() == 0.0 { 0.0 } else { means[part].arg().to_degrees() }),
        );
        job.step(
            term("Q", "Q", if part == 0 { "Inertia towards the wall" } else { "Inertia downwards" }, Force),
            weight * amplitude * sin(degrees(360.0) * instant + phase),
        )
    });
    let effect = state.effect();
    let slip = state.minus(plane, side.phi);
    let numerator = job.step(
        def("P#_num", "N_#", "Numerator of the # thrust", Force, STATICS).acting_as(effect).fine(),
        (weight + downwards) * sin(&slip) + towards_wall * cos(&slip),
    );
    let denominator = job.step(
        def("P#_den", "D_#", "Denominator of the # thrust", Ratio, STATICS).acting_as(effect.inverse()).fine(),
        cos(state.minus(slip, side.delta)),
    );
    let thrust = def("P#", "P_#", "Seismic # thrust", Force, STATICS).acting_as(effect);
    let thrust = job.step(state.pick(thrust.clone().headline(), thrust), numerator / denominator);
    job.step(
        def("K#", "K_#", "Coefficient, kv included", Ratio, DEFINITION).acting_as(effect),
        2.0 * thrust / (side.gamma * square(side.height)),
    );
    let height = solution.zip(job.value(side.height)).map(|(solution, height)| solution.height() * height);
    let height = job.found(
        def("h_#", "h_#", "Height of the thrust", Length, method.source).acting_as(state.pick(effect, Effect::Neutral)),
        "integrating the pressure over the face",
        height,
    );

    let mut row = None;
    match solution {
        Some(solution) => {
            warn(job, method, adjective, &solution);
            if state == State::Active {
                let alternative = Alternative::new(method.name, thrust, height, method.kh_at, method.assumes);
                row = Some(with_curves(alternative, job, side, &solution));
            }
        }
        None => {
            let problem = format!(
                "{} has no {adjective} equilibrium, and is left out. The shaking in the fill is enough to slide level ground.",
                method.name
            );
            let hint = if method.wave == Wave::Modified {
                "The layer may be near resonance, where the period is 4H/Vs."
            } else {
                "Check kh, kv and the amplification."
            };
            job.say(Message::warning("no-wave-equilibrium", problem).hint(hint));
        }
    }
    (thrust, row)
}

fn shares() -> impl Iterator<Item = f64> {
    (0..=40).map(|step| f64::from(step) / 40.0)
}

fn with_curves(mut alternative: Alternative, sheet: &Sheet, side: &Side, solution: &Solution) -> Alternative {
    if let (Some(gamma), Some(height), Some(thrust)) =
        (sheet.value(side.gamma), sheet.value(side.height), sheet.value(alternative.thrust))
    {
        alternative.pressure = shares().map(|u| (gamma * height * solution.pressure(u), u * height)).collect();
        alternative.history = shares()
            .map(|t| (t, thrust * solution.coefficient_at(Mean::OverWedge, 1.0, t) / solution.coefficient))
            .collect();
    }
    alternative
}

fn warn(job: &mut Job, method: &Method, adjective: &str, solution: &Solution) {
    if (1..=200).any(|step| solution.pressure(f64::from(step) / 200.0) < 0.0) {
        let problem = format!(
            "{} gives a negative {adjective} pressure over part of the face. It is shown as computed, though soil cannot pull.",
            method.name
        );
        job.say(Message::warning("wave-tension", problem));
    }
    if solution.problem.slip_ratio(Mean::AlongPlane, 0.0) >= 1.0 {
        let problem = format!(
            "{} shakes the {adjective} surface enough to slide it. The wedge as a whole is still in equilibrium.",
            method.name
        );
        job.say(Message::warning("wave-surface-slips", problem));
    }
}
