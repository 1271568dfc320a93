//! Finds each coefficient and plane again by trying wedges. It shares no formula with the closed forms.

use super::Wall;
use super::coulomb::{Coefficient, State};
use super::job::{Depth, Job};
use super::sources::SEARCH;
use crate::calc::search::{self, Peak};
use crate::calc::{Block, Cell, CrossCheck, Def, Message, Prose, Quantity::*, Table, Var};

const COEFFICIENT_TOLERANCE: f64 = 1e-5;
/// In degrees.
const PLANE_TOLERANCE: f64 = 0.01;

/// A wedge of unit height and unit weight. Angles in radians.
struct TrialWedge {
    /// 1 for active, −1 for passive.
    sense: f64,
    phi: f64,
    delta: f64,
    beta: f64,
    theta: f64,
    kh: f64,
    kv: f64,
}

impl TrialWedge {
    /// The thrust that holds the wedge above a plane, over ½ (1 − kv).
    fn coefficient(&self, alpha: f64) -> f64 {
        let Self { sense, phi, delta, beta, theta, kh, kv } = *self;
        let face = 1.0 / theta.cos();
        let plane = face * (beta - theta).cos() / (alpha - beta).sin();
        let weight = 0.5 * face * plane * (alpha - theta).cos();
        // Resolved across the reaction on the plane, which then drops out.
        let (sin, cos) = (alpha - sense * phi).sin_cos();
        let thrust = weight * ((1.0 - kv) * sin + sense * kh * cos) / (alpha - theta - sense * (phi + delta)).cos();
        2.0 * thrust / (1.0 - kv)
    }

    fn critical(&self) -> Peak {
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

fn check(job: &mut Job, wall: &Wall, coefficient: &Coefficient, plane: Var) -> Option<CrossCheck> {
    let (wedge, names) = (coefficient.wedge, coefficient.wedge.names());
    let closed = job.value(coefficient.value)?;
    let radians = |angle: Var| job.value(angle).map(f64::to_radians);
    let (kh, kv) =
        if wedge.psi.is_some() { (job.value(wall.quake.kh)?, job.value(wall.quake.kv)?) } else { (0.0, 0.0) };
    let side = wedge.side;
    let sense = if wedge.state == State::Active { 1.0 } else { -1.0 };
    let trial = TrialWedge {
        sense,
        phi: radians(side.phi)?,
        delta: radians(side.delta)?,
        beta: radians(side.slope)?,
        theta: radians(side.batter)?,
        kh,
        kv,
    };
    let found = trial.critical();
    let same = |a: f64, b: f64, tolerance: f64| (a - b).abs() <= tolerance * b.abs() + 1e-12;
    // Where the thrust hardly changes with the plane, a plane that gives the critical thrust is as good as another.
    let same_plane = |alpha: f64| {
        (alpha - found.at).abs() <= PLANE_TOLERANCE.to_radians() || same(trial.coefficient(alpha), found.value, 1e-10)
    };
    let flat = trial.phi + trial.delta == 0.0;
    let agrees = same(closed, found.value, COEFFICIENT_TOLERANCE) && (flat || radians(plane).is_none_or(same_plane));

    let def = |key: &str, symbol: &str, what: &str, quantity| {
        let name = format!("{} {what}, by search", names.adjective);
        Def::new(
            format!("{key}{}_search", names.tag),
            format!("{symbol}_{},s", names.subscript),
            name,
            quantity,
            SEARCH,
        )
        .tabulated()
    };
    let searched_coefficient =
        job.found(def("K", "K", "coefficient", Ratio), "a search over trial wedges", Some(found.value));
    let searched_plane =
        job.found(def("alpha_", "α", "plane", Angle), "a search over trial wedges", Some(found.at.to_degrees()));
    if !agrees {
        let problem = format!(
            "The cross-check fails. The closed form gives K{} = {} at {}; a search over trial wedges gives {} at {}.",
            names.tag,
            job.quote(coefficient.value),
            job.quote(plane),
            job.quote(searched_coefficient),
            job.quote(searched_plane)
        );
        job.say(
            Message::error("cross-check-fails", problem).hint("Do not use these results. Please report this case."),
        );
    }
    Some(CrossCheck { coefficient: coefficient.value, plane, searched_coefficient, searched_plane, agrees })
}

pub fn run(job: &mut Job, wall: &Wall) {
    if job.depth == Depth::Checks {
        return;
    }
    let mut wedges =
        vec![(wall.seismic.basis.closed_form(), wall.planes.1), (wall.at_rest.basis.closed_form(), wall.planes.0)];
    wedges.extend(
        wall.passive.iter().flat_map(|passive| {
            [(Some(&passive.seismic), passive.planes.1), (Some(&passive.at_rest), passive.planes.0)]
        }),
    );
    job.section("Cross-check by trial wedges");
    let mut rows = Vec::new();
    for (coefficient, plane) in wedges.into_iter().filter_map(|(coefficient, plane)| Some((coefficient?, plane))) {
        let Some(check) = check(job, wall, coefficient, plane) else { continue };
        let values =
            [check.coefficient, check.searched_coefficient, check.plane, check.searched_plane].map(Cell::Value);
        rows.push([coefficient.wedge.names().adjective.into()].into_iter().chain(values).collect());
        job.cross_checks.push(check);
    }
    if !rows.is_empty() && job.illustrated() {
        let columns = ["Wedge", "Closed form", "Search", "Plane, closed (deg)", "Plane, search (deg)"];
        job.show(Block::Prose(Prose::new("cross-check")));
        job.show(Block::Table(Table {
            title: String::new(),
            columns: columns.map(|heading| (heading.to_owned(), 1.0)).to_vec(),
            rows,
        }));
    }
}
