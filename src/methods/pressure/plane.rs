//! The failure plane of a closed-form wedge, on the right branch.

use super::active::{Basis, SeismicThrust, StaticThrust};
use super::backfill::Side;
use super::coulomb::{Coefficient, State};
use crate::calc::expr::{abs, atan, atan2, cos, cot, degrees, sin, sqrt, square, tan};
use crate::calc::{Condition, Def, Form, Quantity::*, Source, Var};
use crate::methods::job::Job;
use crate::methods::sources::kramer;

/// How near its pole a tangent may come, in degrees.
const POLE: f64 = 1e-6;

/// The static and the seismic active plane, and the factors of the seismic one's closed form.
pub fn active(job: &mut Job, at_rest: &StaticThrust, seismic: &SeismicThrust) -> ((Var, Var), Vec<Var>) {
    job.section("Active failure planes");
    let mut plane = |basis: &Basis| match basis {
        Basis::ClosedForm(coefficient) => with_factors(job, coefficient),
        Basis::Search(wedge) => (wedge.plane, Vec::new()),
        Basis::Report => (at_rest.coefficient, Vec::new()),
    };
    let ((still, _), (shaken, factors)) = (plane(&at_rest.basis), plane(&seismic.basis));
    ((still, shaken), factors)
}

pub fn of(job: &mut Job, coefficient: &Coefficient) -> Var {
    with_factors(job, coefficient).0
}

fn with_factors(job: &mut Job, coefficient: &Coefficient) -> (Var, Vec<Var>) {
    let wedge = coefficient.wedge;
    let (state, names) = (wedge.state, wedge.names());
    let Side { phi, delta, slope: beta, batter: theta, .. } = wedge.side;
    let (u, v, w) = (wedge.slope_angle(), wedge.face_angle(), wedge.thrust_angle());
    let source = kramer(match (state, wedge.psi) {
        (State::Active, Some(_)) => "Eq. 11.17",
        (State::Active, None) => "Eq. 11.17, ψ\u{a0}=\u{a0}0",
        (State::Passive, Some(_)) => "Eq. 11.22",
        (State::Passive, None) => "Eq. 11.22, ψ\u{a0}=\u{a0}0",
    });
    let on_the_sheet = state == State::Active && wedge.psi.is_some();
    let term = |key: &str, symbol: &str, name: &'static str, source: Source| {
        let joint = if symbol.contains('_') { ',' } else { '_' };
        let def = Def::new(
            format!("{key}_{}", names.tag),
            if symbol.is_empty() { String::new() } else { format!("{symbol}{joint}{}", names.subscript) },
            name,
            Ratio,
            source,
        );
        def.fine().working().given(coefficient.exists)
    };
    let factor = |key: &'static str, symbol: &'static str, name: &'static str| match on_the_sheet {
        true => Def::new(key, symbol, name, Ratio, source).fine().given(coefficient.exists),
        false => term(key, symbol, name, source),
    };
    let mut off_pole = |key: &str, distance| {
        job.guard(
            term(key, "", "Off its pole", source),
            "infinite",
            vec![Condition::above(abs(distance), degrees(POLE))],
        )
    };
    let (f1_finite, f2_finite) = (off_pole("F1_finite", &u - degrees(90.0)), off_pole("F2_finite", v.clone()));
    let f1 = job.step(factor("F1", "F_1", "Slope factor of the plane").given(f1_finite), tan(&u));
    let f2 = job.step(factor("F2", "F_2", "Face factor of the plane").given(f2_finite), cot(&v));
    let f3 = job.step(factor("F3", "F_3", "Thrust factor of the plane"), tan(&w));

    // The printed form with its top and bottom times cos u sin v cos w, which clears the poles and keeps the quadrant.
    let rearranged = Source::Plain("Rearranged for the right branch");
    let rise = state.minus(sqrt(sin(&u) * cos(beta - theta) * sin(phi + delta) * cos(&w)), sin(&u) * sin(&v) * cos(&w));
    let y = job.step(term("plane_y", "y", "Rise of the plane", rearranged), rise);
    let x = job.step(
        term("plane_x", "x", "Run of the plane", rearranged),
        cos(&u) * sin(&v) * cos(&w) + sin(&w) * cos(beta - theta),
    );
    // Rise and run can vanish together (φ 45°, β −45°, δ = θ = 0). Their conjugates then do not.
    let shared = sqrt(sin(&u) * cos(&w));
    let conjugate = atan2(cos(&v) * &shared, state.plus(sqrt(cos(beta - theta) * sin(phi + delta)), sin(&v) * shared));

    let start = match (state, wedge.psi) {
        (State::Active, _) => wedge.less_psi(phi),
        (State::Passive, Some(psi)) => psi - phi,
        (State::Passive, None) => -phi,
    };
    let printed = atan(state.minus(sqrt(f1 * (f1 + f2) * (1.0 + f3 * f2)), f1) / (1.0 + f3 * (f1 + f2)));
    let printed_is_right =
        [Condition::below(&u, degrees(89.9)), Condition::above(v, degrees(0.1)), Condition::above(x, 0.001)];
    let forms = vec![
        Form::when(printed_is_right, &start + printed),
        Form::when([Condition::below(square(x) + square(y), 1e-8)], &start + conjugate),
        Form::when([Condition::below(y, 0.0)], &start + atan2(y, x) + degrees(180.0)),
        Form::otherwise(start + atan2(y, x)),
    ];
    let distinct = vec![Condition::above(phi + delta + u, degrees(POLE))];
    let distinct = job.guard(term("plane_distinct", "", "One plane is critical", source), "no single plane", distinct);
    let name = format!("{} failure plane", names.adjective);
    let plane = job.choose(
        Def::new(format!("alpha_{}", names.tag), format!("α_{}", names.subscript), name, Angle, source)
            .neutral()
            .given(distinct),
        forms,
    );
    (plane, vec![f1, f2, f3])
}
