//! The soil behind the wall, its ground and loads, and the earthquake, as entries of the sheet.

use crate::calc::expr::{abs, atan, cos, degrees, half, square, sum, tan};
use crate::calc::figure::Point;
use crate::calc::{Condition, Def, Expr, Message, Quantity::*, Sheet, Source, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::{GEOMETRY, KRAMER_SECTION, STATICS};

/// One face of the wall and the soil against it.
#[derive(Clone, Copy)]
pub struct Side {
    pub phi: Var,
    pub delta: Var,
    pub slope: Var,
    pub batter: Var,
    pub gamma: Var,
    pub height: Var,
}

#[derive(Clone, Copy)]
pub struct Quake {
    pub kh: Var,
    pub kv: Var,
    pub psi: Var,
}

#[derive(Clone, Copy)]
pub struct Water {
    pub height: Var,
    pub weight: Var,
    pub saturated: Var,
    /// Given when the pore water is free and does not move with the soil.
    pub dry: Option<Var>,
    pub thrust: Var,
}

/// The surface, from the top of the face.
#[derive(Clone)]
pub struct Ground {
    /// Without the first, which is at the origin.
    pub corners: Vec<(Var, Var)>,
    /// The slope beyond the last corner; `None` is level.
    pub endless_slope: Option<Var>,
}

/// A pressure between two distances from the top of the face.
#[derive(Clone, Copy)]
pub struct Strip {
    pub from: Var,
    pub to: Var,
    pub pressure: Var,
}

/// A soils report's horizontal pressures, as unit weights of fluid.
#[derive(Clone, Copy)]
pub struct Report {
    pub at_rest: Var,
    pub increment: Option<Var>,
}

#[derive(Clone)]
pub struct Backfill {
    pub side: Side,
    /// The batter of the wall's back. With a report the side's own is 0, since the thrust is then horizontal.
    pub face: Var,
    pub ground: Ground,
    /// The live one.
    pub surcharge: Option<Var>,
    pub dead_surcharge: Option<Var>,
    pub cohesion: Option<Var>,
    /// Distance and weight.
    pub line_loads: Vec<(Var, Var)>,
    pub strip_loads: Vec<Strip>,
    /// Of the line and strip loads.
    pub loads_are_live: bool,
    pub water: Option<Water>,
    pub report: Option<Report>,
    /// No closed form covers it.
    pub needs_search: bool,
}

impl Quake {
    pub fn new(job: &mut Job, kh: Var, kv: Var) -> Self {
        let psi = job.step(
            Def::new("psi", "ψ", "Seismic inertia angle", Angle, KRAMER_SECTION).load().fine(),
            atan(kh / (1.0 - kv)),
        );
        Self { kh, kv, psi }
    }
}

impl Side {
    /// The angle of the thrust above the horizontal.
    pub fn inclination(&self) -> Expr {
        self.delta + self.batter
    }

    /// For methods that know only a vertical face and level fill. A slope may yet be typed into the workbook.
    pub fn guard_plain(&self, job: &mut Job, key: &'static str) -> Var {
        let def = Def::new(key, "", "Vertical face and level fill", Ratio, GEOMETRY).working();
        job.guard(
            def,
            "not for a slope or batter",
            vec![Condition::at_most(abs(self.slope) + abs(self.batter), degrees(0.0))],
        )
    }
}

impl Backfill {
    pub fn of(job: &mut Job) -> Self {
        let [phi, slope, gamma, height] = [Key::Phi, Key::Slope, Key::Gamma, Key::Height].map(|key| job.input(key));
        let report =
            job.optional(Key::EfpStatic).map(|at_rest| Report { at_rest, increment: job.optional(Key::EfpSeismic) });
        let (delta, batter) = if report.is_some() {
            (
                job.assumed("Friction of the report's thrust", "δ_0", 0.0, Angle),
                job.assumed("Batter of the report's face", "θ_0", 0.0, Angle),
            )
        } else if job.is(Key::Analysis, "rankine") {
            let delta = job.step(
                Def::new(
                    "delta_rankine",
                    "δ_R",
                    "Rankine's thrust is parallel to the slope",
                    Angle,
                    Source::Plain("Rankine's case"),
                )
                .working(),
                slope,
            );
            warn_of_rankine(job, [(Key::Delta, job.value(slope)), (Key::Batter, Some(0.0))]);
            (delta, rankine_face(job))
        } else {
            (job.input(Key::Delta), job.input(Key::Batter))
        };
        let face = if report.is_some() { job.input(Key::Batter) } else { batter };
        let ground = Ground::of(job, slope);
        let surcharge = job.optional(Key::Surcharge).or_else(|| super::traffic::surcharge(job, gamma, height));
        let cohesion = job.optional(Key::Cohesion);
        let dead_surcharge = job.optional(Key::DeadSurcharge);
        let line_loads = pairs(job, Key::LineLoads, ["x_Q", "Q_"], Force);
        let strip_loads = strips(job);
        let loads_are_live = (line_loads.is_empty() && strip_loads.is_empty()) || !job.is(Key::LoadKind, "dead");
        let water = job.optional(Key::WaterHeight).map(|height| water(job, height));
        Self {
            side: Side { phi, delta, slope, batter, gamma, height },
            face,
            ground,
            surcharge,
            dead_surcharge,
            cohesion,
            line_loads,
            strip_loads,
            loads_are_live,
            water,
            report,
            needs_search: false,
        }
        .reconsidered()
    }

    /// The live and the dead surcharge together.
    pub fn uniform_load(&self) -> Option<Expr> {
        let parts: Vec<Expr> = self.surcharge.into_iter().chain(self.dead_surcharge).map(Expr::from).collect();
        (!parts.is_empty()).then(|| sum(parts))
    }

    /// The horizontal part of a thrust.
    pub fn horizontal(&self, thrust: Var) -> Expr {
        if self.report.is_some() { thrust.into() } else { thrust * cos(self.side.inclination()) }
    }

    pub fn has_local_loads(&self) -> bool {
        !self.line_loads.is_empty() || !self.strip_loads.is_empty()
    }

    /// After its ground, loads or water have been changed.
    pub fn reconsidered(self) -> Self {
        let is_plain = self.ground.endless_slope.is_some()
            && self.cohesion.is_none()
            && self.water.is_none()
            && !self.has_local_loads();
        Self { needs_search: !is_plain && self.report.is_none(), ..self }
    }

    /// `None` if it has none.
    pub fn without_live_loads(&self) -> Option<Self> {
        let mut fill = Self { surcharge: None, ..self.clone() };
        if self.loads_are_live {
            (fill.line_loads, fill.strip_loads) = Default::default();
        }
        (self.surcharge.is_some() || fill.has_local_loads() != self.has_local_loads()).then(|| fill.reconsidered())
    }
}

pub fn rankine_face(job: &mut Job) -> Var {
    job.assumed("Batter of Rankine's face", "θ_R", 0.0, Angle)
}

/// Warns of each entered angle that Rankine's analysis replaces by another.
pub fn warn_of_rankine(job: &mut Job, replacements: [(Key, Option<f64>); 2]) {
    for (key, used) in replacements {
        job.consult(key);
        if let (Some(entered), Some(used)) = (job.case.number(key), used)
            && (entered - used).abs() > 1e-9
        {
            let [entered, used] = [entered, used].map(|angle| job.case.quote(angle, Angle));
            let problem = format!(
                "Rankine's analysis sets {} to {used}. The {entered} that was entered is not used.",
                key.name()
            );
            let warning = job
                .case
                .locate(key, Message::warning("rankine-overrides", problem).hint("Choose analysis=coulomb to use it."));
            job.say(warning);
        }
    }
}

pub fn water(job: &mut Job, height: Var) -> Water {
    let unit_weight = job.case.water_weight();
    let weight = job.assumed("Unit weight of water", "γ_w", unit_weight, UnitWeight);
    let dry = job.is(Key::PoreWater, "free").then(|| job.input(Key::GammaDry));
    let thrust =
        job.step(Def::new("Pw", "P_w", "Hydrostatic thrust", Force, STATICS).load(), half() * weight * square(height));
    Water { height, weight, saturated: job.input(Key::GammaSat), dry, thrust }
}

fn pairs(job: &mut Job, key: Key, symbols: [&str; 2], quantity: crate::calc::Quantity) -> Vec<(Var, Var)> {
    job.consult(key);
    let mut pairs = job.case.pairs(key).to_vec();
    if key == Key::Ground {
        pairs.dedup();
        pairs.retain(|corner| *corner != (0.0, 0.0));
    }
    let enter = |(index, (x, y)): (usize, Point)| {
        let [x_symbol, y_symbol] = symbols.map(|symbol| format!("{symbol}{}", index + 1));
        (job.constant(x_symbol, x, Length), job.constant(y_symbol, y, quantity))
    };
    pairs.into_iter().enumerate().map(enter).collect()
}

fn strips(job: &mut Job) -> Vec<Strip> {
    job.consult(Key::StripLoads);
    let given = job.case.strips();
    let enter = |(number, &[from, to, pressure]): (usize, &[f64; 3])| Strip {
        from: job.constant(format!("x_s{number}"), from, Length),
        to: job.constant(format!("x_e{number}"), to, Length),
        pressure: job.constant(format!("q_{number}"), pressure, Pressure),
    };
    (1..).zip(given).map(enter).collect()
}

impl Ground {
    fn of(job: &mut Job, slope: Var) -> Self {
        if job.case.has(Key::Ground) {
            return Self { corners: pairs(job, Key::Ground, ["x_", "y_"], Length), endless_slope: None };
        }
        if !(job.case.has(Key::SlopeHeight) && job.case.has(Key::Slope)) {
            return Self { corners: Vec::new(), endless_slope: Some(slope) };
        }
        let rise = job.input(Key::SlopeHeight);
        let x = job.step(
            Def::new("bench_x", "x_1", "Distance to the bench", Length, GEOMETRY).working(),
            rise / abs(tan(slope)),
        );
        let y = if job.value(slope) > Some(0.0) {
            rise
        } else {
            job.step(Def::new("bench_y", "y_1", "Level of the bench", Length, GEOMETRY).working(), -rise)
        };
        Self { corners: vec![(x, y)], endless_slope: None }
    }

    /// The ground as numbers.
    pub fn profile(&self, sheet: &Sheet) -> Profile {
        let corners = self.corners.iter().filter_map(|(x, y)| sheet.value(*x).zip(sheet.value(*y)));
        let slope = self.endless_slope.and_then(|slope| sheet.value(slope)).unwrap_or(0.0);
        Profile { corners: std::iter::once((0.0, 0.0)).chain(corners).collect(), slope }
    }

    /// The level of the ground at a distance, on the stretch where that distance now falls.
    pub fn level_at(&self, sheet: &Sheet, x: Expr) -> Expr {
        if let Some(slope) = self.endless_slope {
            return x * tan(slope);
        }
        let passed = self.corners_within(sheet, sheet.evaluate(&x));
        match (passed.checked_sub(1).map(|last| self.corners[last]), self.corners.get(passed)) {
            (None, None) => 0.0.into(),
            (None, Some(&(x1, y1))) => x * (y1 / x1),
            (Some((_, y0)), None) => y0.into(),
            (Some((x0, y0)), Some(&(x1, y1))) => y0 + (x - x0) * ((y1 - y0) / (x1 - x0)),
        }
    }

    /// How many corners lie no further out than `reach`.
    pub fn corners_within(&self, sheet: &Sheet, reach: Option<f64>) -> usize {
        self.corners.iter().take_while(|(x, _)| sheet.value(*x) <= reach).count()
    }
}

/// Corners from the origin, then an endless stretch at `slope` degrees.
#[derive(Clone, Debug)]
pub struct Profile {
    pub corners: Vec<Point>,
    pub slope: f64,
}

impl Profile {
    /// The direction in radians of the stretch that starts at a corner.
    pub fn direction(&self, corner: usize) -> f64 {
        let (x, y) = self.corners[corner];
        self.corners.get(corner + 1).map_or(self.slope.to_radians(), |next| (next.1 - y).atan2(next.0 - x))
    }

    pub fn level(&self, x: f64) -> f64 {
        let last = self.corners.iter().rposition(|corner| corner.0 <= x).unwrap_or(0);
        self.corners[last].1 + (x - self.corners[last].0) * self.direction(last).tan()
    }

    /// The surface from the wall out to `reach`.
    pub fn out_to(&self, reach: f64) -> Vec<Point> {
        self.corners.iter().copied().filter(|corner| corner.0 < reach).chain([(reach, self.level(reach))]).collect()
    }

    /// The steepest stretch, rising or falling, in degrees.
    pub fn steepest(&self) -> f64 {
        (0..self.corners.len()).map(|corner| self.direction(corner).abs().to_degrees()).fold(0.0, f64::max)
    }
}
