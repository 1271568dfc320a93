//! The geometry, weight and equilibrium of one wedge, as steps that a checker can redo.

use super::search::{Exit, Flattest};
use crate::calc::expr::{atan2, cos, degrees, half, max, min, sin, square, sum, tan};
use crate::calc::{Def, Expr, Quantity, Quantity::*, Scope, Source, Var};
use crate::methods::job::Job;
use crate::methods::pressure::backfill::{Backfill, Quake, Side};
use crate::methods::sources::{GEOMETRY, STATICS};

pub const STATIC: Scope = Scope { prefix: "", suffix: "_a", mark: "A", working: true };
pub const SEISMIC: Scope = Scope { prefix: "", suffix: "_ae", mark: "AE", working: true };
const FLATTEST: Scope = Scope { prefix: "", suffix: "_flattest", mark: "fl", working: true };

/// What all the wedges behind one face share.
#[derive(Clone)]
pub struct Outline {
    heel: Var,
    /// For each corner after the first, the area between it, the heel and the ground before it.
    fans: Vec<Var>,
}

#[derive(Clone)]
pub struct Body {
    scope: Scope,
    /// Force, or pressure for an endless wedge, whose weights are per length of plane.
    pub quantity: Quantity,
    length: Option<Var>,
    pub weight: Var,
    pub inertia: Var,
}

fn geometry(key: &'static str, symbol: &'static str, name: &'static str, quantity: Quantity) -> Def {
    Def::new(key, symbol, name, quantity, GEOMETRY).working()
}

impl Outline {
    pub fn of(job: &mut Job, fill: &Backfill) -> Self {
        let h = fill.side.height;
        let heel =
            job.step(geometry("heel_x", "x_B", "Heel, from the top of the face", Length), h * tan(fill.side.batter));
        let mut outline = Self { heel, fans: Vec::new() };
        for corner in 1..=fill.ground.corners.len() {
            let (a, b) = (outline.corner(fill, corner - 1), outline.corner(fill, corner));
            let area = sum(outline
                .fans
                .last()
                .map(|fan| Expr::from(*fan))
                .into_iter()
                .chain([half() * (b.0 * a.1 - a.0 * b.1)]));
            let def = Def::new(
                format!("fan_{corner}"),
                format!("A_{corner}"),
                format!("Area out to point {corner}"),
                Area,
                GEOMETRY,
            );
            outline.fans.push(job.step(def.working(), area));
        }
        outline
    }

    /// A corner as seen from the heel.
    fn corner(&self, fill: &Backfill, corner: usize) -> (Expr, Expr) {
        match corner.checked_sub(1).map(|index| fill.ground.corners[index]) {
            Some((x, y)) => (x - self.heel, y + fill.side.height),
            None => (-self.heel, fill.side.height.into()),
        }
    }

    /// The direction of the ground beyond a corner, unless it is level, and its distance from the heel.
    fn stretch(&self, job: &mut Job, fill: &Backfill, corner: usize) -> (Option<Var>, Expr) {
        let (run, rise) = self.corner(fill, corner);
        let corners = &fill.ground.corners;
        let direction = match (corner.checked_sub(1).map(|index| corners[index]), corners.get(corner)) {
            (_, None) => fill.ground.endless_slope,
            (from, Some(&(x, y))) => {
                let angle = from.map_or_else(|| atan2(y, x), |(x0, y0)| atan2(y - y0, x - x0));
                Some(job.step(geometry("stretch", "β", "Slope where the plane comes out", Angle), angle))
            }
        };
        let distance = match (direction, corner) {
            (None, _) => rise,
            (Some(slope), 0) => rise * cos(slope) + self.heel * sin(slope),
            (Some(slope), _) => rise * cos(slope) - run * sin(slope),
        };
        (direction, distance)
    }

    /// The wedge above a plane. With no `exit` the plane does not exist, and nor do these values.
    pub fn body(&self, job: &mut Job, fill: &Backfill, plane: Var, exit: Option<Exit>, scope: Scope) -> Body {
        let Exit { corner, reach } = exit.unwrap_or(Exit { corner: 0, reach: 0.0 });
        job.within(scope, |job| {
            let (direction, distance) = self.stretch(job, fill, corner);
            let length = distance / sin(direction.map_or(plane.into(), |slope| plane - slope));
            let length = job.step(geometry("plane_length", "L", "Length of the plane", Length), length);
            let (run, rise) = self.corner(fill, corner);
            let area = match corner.checked_sub(1) {
                Some(index) => self.fans[index] + half() * length * (rise * cos(plane) - run * sin(plane)),
                None => half() * length * (rise * cos(plane) + self.heel * sin(plane)),
            };
            let area = job.step(geometry("wedge_area", "A", "Area of the wedge", Area), area);
            let wet = fill.water.map(|water| {
                let area = half() * square(water.height) * (cos(plane) / sin(plane) + tan(fill.side.batter));
                job.step(geometry("wedge_wet_area", "A_w", "Area below the water table", Area), area)
            });
            let mut width = self.heel + length * cos(plane);
            if !fill.strip_loads.is_empty() {
                width = job.step(geometry("wedge_width", "x", "Where the plane comes out", Length), width).into();
            }
            let mut loads: Vec<Expr> = fill.uniform_load().into_iter().map(|q| q * &width).collect();
            loads.extend(
                fill.line_loads
                    .iter()
                    .filter(|(x, _)| job.value(*x) <= Some(reach + 1e-12))
                    .map(|(_, load)| Expr::from(*load)),
            );
            for (number, strip) in (1..).zip(&fill.strip_loads) {
                let name = format!("Part of strip {number} on the wedge");
                let def = Def::new(format!("wedge_strip{number}"), format!("b_{number}"), name, Length, GEOMETRY);
                loads.push(strip.pressure * job.step(def, max(0.0, min(&width, strip.to) - strip.from)));
            }
            let loads = (!loads.is_empty())
                .then(|| job.step(Def::new("wedge_loads", "Q", "Loads on the wedge", Force, STATICS), sum(loads)));
            let (weight, inertia) = weights(job, fill, area.into(), wet.map(Expr::from), loads.map(Expr::from), Force);
            Body { scope, quantity: Force, length: Some(length), weight, inertia }
        })
    }

    /// The flattest plane that can fail, and the wedge above it.
    pub fn flattest(&self, job: &mut Job, fill: &Backfill, flattest: Flattest) -> (Var, Body) {
        let Side { phi, delta, batter: theta, .. } = fill.side;
        let def = geometry("alpha_flattest", "α_fl", "Flattest plane that can fail", Angle);
        if let Flattest::AlongThrust(exit) = flattest {
            let plane = job.step(def, phi + delta + theta - degrees(90.0));
            return (plane, self.body(job, fill, plane, Some(exit), FLATTEST));
        }
        let plane = job.step(def, fill.ground.endless_slope.map_or(degrees(0.0), Expr::from));
        job.within(FLATTEST, |job| {
            let (_, distance) = self.stretch(job, fill, fill.ground.corners.len());
            let depth =
                job.step(geometry("far_depth", "d", "Depth of the heel below the far ground", Length), distance);
            // Under rising ground the submerged part stays finite and counts for nothing.
            let wet =
                fill.water.filter(|_| job.value(plane) == Some(0.0)).map(|water| square(water.height) / (2.0 * depth));
            let (weight, inertia) =
                weights(job, fill, depth / 2.0, wet, fill.uniform_load().map(|q| q * cos(plane)), Pressure);
            (plane, Body { scope: FLATTEST, quantity: Pressure, length: None, weight, inertia })
        })
    }
}

/// The effective weight, and the weight that has inertia. They differ only under water.
fn weights(
    job: &mut Job,
    fill: &Backfill,
    area: Expr,
    wet: Option<Expr>,
    loads: Option<Expr>,
    quantity: Quantity,
) -> (Var, Var) {
    let gamma = fill.side.gamma;
    let names = if quantity == Force {
        ["Weight of the wedge", "Weight that has inertia"]
    } else {
        ["Weight per length of plane", "Inertial weight per length"]
    };
    let with_loads = |soil: Expr| sum([soil].into_iter().chain(loads.clone()));
    let Some((water, wet)) = fill.water.zip(wet) else {
        let weight = job.step(Def::new("wedge_weight", "W", names[0], quantity, STATICS), with_loads(gamma * area));
        return (weight, weight);
    };
    let source = Source::Work("ufc", "Eqs 4-21, 4-22");
    let above = gamma * (area - &wet);
    let weight = job.step(
        Def::new("wedge_weight", "W", names[0], quantity, source),
        with_loads(&above + (water.saturated - water.weight) * &wet),
    );
    let inertia = job.step(
        Def::new("wedge_inertia", "M", names[1], quantity, source),
        with_loads(above + water.dry.unwrap_or(water.saturated) * wet),
    );
    (weight, inertia)
}

impl Body {
    /// A stress on the plane, as the same quantity as the weights.
    pub fn along_plane(&self, stress: Var) -> Expr {
        self.length.map_or(stress.into(), |length| stress * length)
    }

    /// The thrust that holds the wedge, as numerator, denominator and quotient.
    pub fn equilibrium(&self, job: &mut Job, fill: &Backfill, plane: Var, quake: Option<Quake>, thrust: Def) -> Var {
        let Side { phi, delta, batter: theta, .. } = fill.side;
        let driving = match quake {
            None => self.weight * sin(plane - phi),
            Some(Quake { kh, kv, .. }) => {
                let driving = self.weight * (1.0 - kv) * sin(plane - phi) + kh * self.inertia * cos(plane - phi);
                fill.cohesion.iter().fold(driving, |driving, c| driving - self.along_plane(*c) * cos(phi))
            }
        };
        let of = if quake.is_some() { "Pae" } else { "Pa" };
        let (numerator, denominator) = job.within(self.scope, |job| {
            let numerator =
                job.step(Def::new("wedge_num", "N", format!("Numerator of {of}"), Force, STATICS).fine(), driving);
            (
                numerator,
                job.step(
                    Def::new("wedge_den", "D", format!("Denominator of {of}"), Ratio, STATICS).fine(),
                    cos(plane - phi - theta - delta),
                ),
            )
        });
        job.step(thrust, numerator / denominator)
    }
}
