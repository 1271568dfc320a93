//! Trial wedges under any ground, each cut out as a polygon and balanced by vectors.
//! They share no formula with `wedge`, which sums triangles and resolves across the reaction.

use std::f64::consts::FRAC_PI_2;

use crate::calc::Sheet;
use crate::calc::figure::Point;
use crate::calc::search::{self, Peak};
use crate::methods::pressure::backfill::{Backfill, Quake};

/// The thrust may be 0/0 along the face, the far ground or the flattest plane, so planes keep this far away. In radians.
const CLEARANCE: f64 = 2e-8;
/// Enough to be on one side of a point of the ground or a load, where the thrust may peak very steeply.
const ASIDE: f64 = 1e-13;

/// The origin is the heel. Angles are radians.
pub struct Slope {
    phi: f64,
    /// The direction of the wall's push on the wedge.
    push: f64,
    /// From the top of the face.
    ground: Vec<Point>,
    /// The direction of the ground past its last point.
    beyond: f64,
    gamma: f64,
    surcharge: f64,
    loads: Vec<(Point, f64)>,
    /// A strip is a surcharge that starts at one point, and its opposite that starts at another.
    onsets: Vec<(Point, f64)>,
    water: Option<Submerged>,
    kh: f64,
    kv: f64,
    cohesion: f64,
}

struct Submerged {
    level: f64,
    /// The unit weight that bears down, and the one that has inertia.
    buoyant: f64,
    shaken: f64,
}

fn direction(angle: f64) -> Point {
    (angle.cos(), angle.sin())
}

fn cross(a: Point, b: Point) -> f64 {
    a.0 * b.1 - a.1 * b.0
}

fn along(from: Point, to: Point, share: f64) -> Point {
    (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
}

fn edges(polygon: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

/// Of a polygon that runs clockwise.
fn area(polygon: &[Point]) -> f64 {
    edges(polygon).map(|(from, to)| cross(to, from)).sum::<f64>() / 2.0
}

fn part_below(polygon: &[Point], level: f64) -> Vec<Point> {
    let mut part = Vec::new();
    for (from, to) in edges(polygon) {
        if from.1 < level {
            part.push(from);
        }
        if (from.1 < level) != (to.1 < level) {
            part.push(along(from, to, (level - from.1) / (to.1 - from.1)));
        }
    }
    part
}

impl Slope {
    /// With no `quake` it is static, and has no cohesion.
    pub fn of(sheet: &Sheet, fill: &Backfill, quake: Option<Quake>) -> Option<Self> {
        let (side, profile) = (fill.side, fill.ground.profile(sheet));
        let (height, batter) = (sheet.value(side.height)?, sheet.value(side.batter)?.to_radians());
        let from_heel = |(x, y): Point| (x - height * batter.tan(), y + height);
        let or_zero = |var: Option<_>| var.map_or(Some(0.0), |var| sheet.value(var));
        let mut loads = Vec::new();
        for &(x, load) in &fill.line_loads {
            let x = sheet.value(x)?;
            loads.push((from_heel((x, profile.level(x))), sheet.value(load)?));
        }
        let mut onsets = Vec::new();
        for strip in &fill.strip_loads {
            for (x, sign) in [(strip.from, 1.0), (strip.to, -1.0)] {
                let x = sheet.value(x)?;
                onsets.push((from_heel((x, profile.level(x))), sign * sheet.value(strip.pressure)?));
            }
        }
        let water = match fill.water {
            Some(water) => Some(Submerged {
                level: sheet.value(water.height)?,
                buoyant: sheet.value(water.saturated)? - sheet.value(water.weight)?,
                shaken: sheet.value(water.dry.unwrap_or(water.saturated))?,
            }),
            None => None,
        };
        Some(Self {
            phi: sheet.value(side.phi)?.to_radians(),
            push: sheet.value(side.delta)?.to_radians() + batter,
            ground: profile.corners.iter().copied().map(from_heel).collect(),
            beyond: profile.slope.to_radians(),
            gamma: sheet.value(side.gamma)?,
            surcharge: or_zero(fill.surcharge)? + or_zero(fill.dead_surcharge)?,
            loads,
            onsets,
            water,
            kh: or_zero(quake.map(|quake| quake.kh))?,
            kv: or_zero(quake.map(|quake| quake.kv))?,
            cohesion: or_zero(quake.and(fill.cohesion))?,
        })
    }

    /// The heel, the ground, and the point where the plane first comes out.
    fn outline(&self, plane: Point) -> Option<Vec<Point>> {
        let inside = self.ground.iter().take_while(|point| cross(plane, **point) > 0.0).count();
        let last = self.ground[inside.checked_sub(1)?];
        let (run, rise) = match self.ground.get(inside) {
            Some(next) => (next.0 - last.0, next.1 - last.1),
            None => direction(self.beyond),
        };
        let reach = cross(plane, last) / cross((run, rise), plane);
        let exit = (last.0 + reach * run, last.1 + reach * rise);
        (reach > 0.0 && reach.is_finite()).then(|| [&[(0.0, 0.0)], &self.ground[..inside], &[exit]].concat())
    }

    /// The push that holds the wedge above a plane; `None` where the plane cuts out no wedge.
    pub fn thrust(&self, alpha: f64) -> Option<f64> {
        let plane = direction(alpha);
        let outline = self.outline(plane)?;
        let exit = outline[outline.len() - 1];
        let carried: f64 = self.loads.iter().filter(|(at, _)| at.0 <= exit.0 + 1e-12).map(|(_, load)| load).sum();
        let mut weight = self.gamma * area(&outline) + self.surcharge * (exit.0 - self.ground[0].0) + carried;
        weight += self.onsets.iter().filter(|(at, _)| at.0 < exit.0).map(|(at, q)| q * (exit.0 - at.0)).sum::<f64>();
        let mut mass = weight;
        if let Some(water) = &self.water {
            let wet = area(&part_below(&outline, water.level));
            weight += (water.buoyant - self.gamma) * wet;
            mass += (water.shaken - self.gamma) * wet;
        }
        // The cohesion pulls along the plane, whose length and direction are those of `exit`.
        let known = (self.cohesion * exit.0 - self.kh * mass, self.cohesion * exit.1 - weight * (1.0 - self.kv));
        let reaction = direction(alpha + FRAC_PI_2 - self.phi);
        Some(cross(reaction, known) / cross(direction(self.push), reaction))
    }

    /// The thrust is smooth between the planes that pass through a point of the ground or a load.
    pub fn critical(&self) -> Option<Peak> {
        let sight = |(x, y): Point| y.atan2(x);
        let (flattest, face) = (self.push + self.phi - FRAC_PI_2, sight(self.ground[0]));
        let points = self.ground.iter().copied().chain(self.loads.iter().chain(&self.onsets).map(|(at, _)| *at));
        let mut limits: Vec<f64> = points.map(sight).chain([self.beyond, flattest]).collect();
        limits.retain(|limit| (flattest..=face).contains(limit));
        limits.sort_by(f64::total_cmp);
        let thrust = |alpha: f64| self.thrust(alpha).unwrap_or(f64::NEG_INFINITY);
        let is_singular = |limit: f64| [flattest, face, self.beyond].iter().any(|end| (limit - end).abs() < CLEARANCE);
        let gap = |limit: f64| if is_singular(limit) { CLEARANCE } else { ASIDE };
        limits
            .windows(2)
            .map(|pair| (pair[0] + gap(pair[0]), pair[1] - gap(pair[1])))
            .filter(|(low, high)| low < high && thrust((low + high) / 2.0).is_finite())
            .map(|(low, high)| search::maximum(low, high, 3 + ((high - low) / 0.04) as usize, &thrust))
            .reduce(Peak::higher)
    }
}
