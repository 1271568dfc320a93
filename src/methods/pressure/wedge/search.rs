//! The global search for the critical plane. Angles are radians; the origin is the top of the back face.

use std::f64::consts::FRAC_PI_2;

use crate::calc::figure::Point;
use crate::calc::search::{self, Peak};
use crate::calc::{Sheet, Var};
use crate::methods::pressure::backfill::{Backfill, Profile, Quake, Strip};

/// Planes this near the face, the endless ground or the line of the thrust bound no wedge.
const MARGIN: f64 = 2e-8;

#[derive(Clone, Copy)]
pub struct Shaking {
    pub kh: f64,
    pub kv: f64,
    pub cohesion: f64,
}

impl Shaking {
    pub const NONE: Self = Self { kh: 0.0, kv: 0.0, cohesion: 0.0 };

    pub fn of(sheet: &Sheet, fill: &Backfill, quake: Quake) -> Option<Self> {
        Some(Self { kh: sheet.value(quake.kh)?, kv: sheet.value(quake.kv)?, cohesion: or_zero(sheet, fill.cohesion)? })
    }
}

fn or_zero(sheet: &Sheet, var: Option<Var>) -> Option<f64> {
    var.map_or(Some(0.0), |var| sheet.value(var))
}

pub struct Site {
    phi: f64,
    delta: f64,
    theta: f64,
    height: f64,
    gamma: f64,
    surcharge: f64,
    ground: Profile,
    /// Sine and cosine of each stretch of ground.
    directions: Vec<(f64, f64)>,
    /// Each load with the point where it stands.
    loads: Vec<(Point, f64)>,
    /// The two edges of each strip, and its pressure.
    strips: Vec<[f64; 3]>,
    water_height: f64,
    /// What submergence adds to γ for weight, and for inertia.
    submergence: (f64, f64),
}

/// Where a plane meets the ground.
#[derive(Clone, Copy, Debug)]
pub struct Exit {
    /// The last corner inside the wedge; 0 is the top of the face.
    pub corner: usize,
    /// Line loads out to here stand on the wedge.
    pub reach: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Critical {
    pub plane: f64,
    pub thrust: f64,
    pub exit: Exit,
}

/// The flattest plane that can fail, where it is one at which the thrust may grow without bound.
#[derive(Clone, Copy)]
pub enum Flattest {
    /// Parallel to the endless ground: the wedge is endless.
    Endless,
    /// Its reaction lies along the thrust.
    AlongThrust(Exit),
}

/// A range of planes over which the thrust is smooth.
struct Piece {
    low: f64,
    high: f64,
    exit: Exit,
    /// The area of the wedge out to the last corner.
    fan: f64,
    load: f64,
}

/// The wedges behind the top `depth` of the face.
struct Wedges<'a> {
    site: &'a Site,
    heel: Point,
    submerged: f64,
    pieces: Vec<Piece>,
    flattest: Option<Flattest>,
}

impl Site {
    pub fn of(sheet: &Sheet, fill: &Backfill) -> Option<Self> {
        let (side, ground) = (fill.side, fill.ground.profile(sheet));
        let radians = |angle: Var| sheet.value(angle).map(f64::to_radians);
        let gamma = sheet.value(side.gamma)?;
        let submergence = match fill.water {
            Some(water) => (
                sheet.evaluate(water.saturated - water.weight)? - gamma,
                sheet.value(water.dry.unwrap_or(water.saturated))? - gamma,
            ),
            None => (0.0, 0.0),
        };
        let place = |(x, load): &(Var, Var)| sheet.value(*x).map(|x| (x, ground.level(x))).zip(sheet.value(*load));
        let strip =
            |strip: &Strip| Some([sheet.value(strip.from)?, sheet.value(strip.to)?, sheet.value(strip.pressure)?]);
        Some(Self {
            phi: radians(side.phi)?,
            delta: radians(side.delta)?,
            theta: radians(side.batter)?,
            height: sheet.value(side.height)?,
            gamma,
            surcharge: or_zero(sheet, fill.surcharge)? + or_zero(sheet, fill.dead_surcharge)?,
            directions: (0..ground.corners.len()).map(|corner| ground.direction(corner).sin_cos()).collect(),
            loads: fill.line_loads.iter().map(place).collect::<Option<_>>()?,
            strips: fill.strip_loads.iter().map(strip).collect::<Option<_>>()?,
            ground,
            water_height: or_zero(sheet, fill.water.map(|water| water.height))?,
            submergence,
        })
    }

    pub fn critical(&self, shaking: Shaking) -> Option<Critical> {
        self.wedges(self.height).critical(shaking)
    }

    pub fn flattest(&self) -> Option<Flattest> {
        self.wedges(self.height).flattest
    }

    /// The thrust for each of the planes; `None` where a plane bounds no wedge.
    pub fn thrusts(&self, shaking: Shaking, planes: impl IntoIterator<Item = f64>) -> Vec<Option<f64>> {
        let wedges = self.wedges(self.height);
        let on = |plane: f64| {
            wedges
                .pieces
                .iter()
                .filter(|piece| (piece.low..=piece.high).contains(&plane))
                .map(|piece| wedges.thrust(piece, plane, shaking))
                .reduce(f64::max)
        };
        planes.into_iter().map(on).collect()
    }

    /// Soil cannot pull, so where no wedge needs holding the thrust is 0.
    pub fn static_thrust_to(&self, depth: f64) -> f64 {
        self.wedges(depth).critical(Shaking::NONE).map_or(0.0, |critical| critical.thrust.max(0.0))
    }

    /// The moment of the pressure about the base is the integral of the thrust over depth.
    pub fn height_of_resultant(&self, thrust: f64) -> f64 {
        search::integral(self.height * 1e-9, self.height, 1e-5 * thrust * self.height, &|depth| {
            self.static_thrust_to(depth)
        }) / thrust
    }

    fn wedges(&self, depth: f64) -> Wedges<'_> {
        let heel = (depth * self.theta.tan(), -depth);
        let submerged = (self.water_height - self.height + depth).max(0.0);
        let mut wedges = Wedges { site: self, heel, submerged, pieces: Vec::new(), flattest: None };
        let from_heel = |(x, y): Point| (x - heel.0, y - heel.1);
        let angle_to = |point: Point| from_heel(point).1.atan2(from_heel(point).0);
        let along_thrust = self.phi + self.delta + self.theta - FRAC_PI_2;
        let edges = self.strips.iter().flat_map(|&[from, to, _]| [from, to]).map(|x| (x, self.ground.level(x)));
        let cuts: Vec<f64> = self.loads.iter().map(|(point, _)| *point).chain(edges).map(angle_to).collect();
        let (mut high, mut fan) = (FRAC_PI_2 + self.theta - MARGIN, 0.0);
        // A plane ends where it first meets the ground, so a stretch is reached only below every earlier corner.
        for (corner, &start) in self.ground.corners.iter().enumerate() {
            let end = self.ground.corners.get(corner + 1).copied();
            let open = end.map_or(self.ground.slope.to_radians() + MARGIN, angle_to);
            let low = open.max(along_thrust + MARGIN);
            if low < high {
                let mut bounds: Vec<f64> =
                    cuts.iter().copied().filter(|cut| low < *cut && *cut < high).chain([low, high]).collect();
                bounds.sort_by(|a, b| b.total_cmp(a));
                for pair in bounds.windows(2) {
                    let middle = (pair[0] + pair[1]) / 2.0;
                    let reach = heel.0 + wedges.length(corner, middle.sin_cos()) * middle.cos();
                    let load = self.loads.iter().filter(|((x, _), _)| *x <= reach + 1e-12).map(|(_, load)| load).sum();
                    wedges.pieces.push(Piece { low: pair[1], high: pair[0], exit: Exit { corner, reach }, fan, load });
                }
                wedges.flattest = match wedges.pieces.last() {
                    Some(piece) if low > open => Some(Flattest::AlongThrust(piece.exit)),
                    _ => end.is_none().then_some(Flattest::Endless),
                };
                high = low;
            }
            if let Some((a, b)) = end.map(|end| (from_heel(start), from_heel(end))) {
                fan += (b.0 * a.1 - a.0 * b.1) / 2.0;
            }
        }
        wedges
    }
}

impl Wedges<'_> {
    /// The length of the plane to the stretch that starts at a corner.
    fn length(&self, corner: usize, (sin, cos): (f64, f64)) -> f64 {
        let ((x, y), (rise, run)) = (self.site.ground.corners[corner], self.site.directions[corner]);
        ((y - self.heel.1) * run - (x - self.heel.0) * rise) / (sin * run - cos * rise)
    }

    fn thrust(&self, piece: &Piece, plane: f64, shaking: Shaking) -> f64 {
        let site = self.site;
        let (sin, cos) = plane.sin_cos();
        let (x, y) = site.ground.corners[piece.exit.corner];
        let length = self.length(piece.exit.corner, (sin, cos));
        let area = piece.fan + length * ((y - self.heel.1) * cos - (x - self.heel.0) * sin) / 2.0;
        let reach = self.heel.0 + length * cos;
        let strips: f64 =
            site.strips.iter().map(|[from, to, pressure]| pressure * (reach.min(*to) - from).max(0.0)).sum();
        let dry = site.gamma * area + site.surcharge * reach + piece.load + strips;
        let wet =
            if self.submerged > 0.0 { self.submerged.powi(2) * (cos / sin + site.theta.tan()) / 2.0 } else { 0.0 };
        let (weight, inertia) = (dry + site.submergence.0 * wet, dry + site.submergence.1 * wet);
        let (slip_sin, slip_cos) = (plane - site.phi).sin_cos();
        let mut driving = weight * (1.0 - shaking.kv) * slip_sin + shaking.kh * inertia * slip_cos;
        if shaking.cohesion > 0.0 {
            driving -= shaking.cohesion * length * site.phi.cos();
        }
        driving / (plane - site.phi - site.theta - site.delta).cos()
    }

    fn critical(&self, shaking: Shaking) -> Option<Critical> {
        let best = |piece: &Piece| {
            let intervals = ((piece.high - piece.low) / 0.06).ceil().max(3.0) as usize;
            let Peak { at, value } =
                search::maximum(piece.low, piece.high, intervals, &|plane| self.thrust(piece, plane, shaking));
            Critical { plane: at, thrust: value, exit: piece.exit }
        };
        self.pieces
            .iter()
            .map(best)
            .filter(|critical| critical.thrust.is_finite())
            .max_by(|a, b| a.thrust.total_cmp(&b.thrust))
    }
}
