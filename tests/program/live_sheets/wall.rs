//! Writes one wall to a plan, and keeps what its inputs truly are.

use std::collections::BTreeMap;

use super::author::Author;
use super::coefficient::{self, Wedge};
use super::formula::{Formula, call, number};
use super::plan::{Angles, Face, Form, Friction, Height, Mistake, Plan, Surcharge, Vertical};

pub struct Wall {
    pub plan: Plan,
    /// By the program's keys, signs and units. An input that is not here is zero.
    pub inputs: BTreeMap<&'static str, Input>,
    /// The last that the sheet states.
    pub thrust: f64,
}

pub struct Input {
    pub value: f64,
    /// The cell it is typed in, and any link to that. Empty if it is worked out.
    pub places: Vec<String>,
}

impl Wall {
    pub fn input(&self, key: &str) -> f64 {
        self.inputs.get(key).map_or(0.0, |input| input.value)
    }

    /// Ka or Kae in plain arithmetic. Rankine's is Coulomb's with the thrust parallel to the ground.
    pub fn true_coefficient(&self) -> f64 {
        let delta = if self.plan.form == Form::RankineSloping { "slope" } else { "delta" };
        let [phi, delta, beta, theta] = ["phi", delta, "slope", "batter"].map(|key| self.input(key).to_radians());
        let psi = self.input("kh").atan2(1.0 - self.input("kv"));
        let inclined = (delta + theta + psi).cos();
        let root = ((phi + delta).sin() * (phi - psi - beta).sin() / inclined / (beta - theta).cos()).sqrt();
        ((phi - psi - theta).cos() / theta.cos() / (1.0 + root)).powi(2) / psi.cos() / inclined
    }
}

struct Writer<'a, 'b> {
    author: &'a mut Author<'b>,
    plan: &'a Plan,
    inputs: BTreeMap<&'static str, Input>,
}

/// What turns a coefficient into thrusts.
struct Fill {
    gamma: Formula,
    height: Formula,
    surcharge: Option<Formula>,
}

/// Walls of one workbook are told apart by φ, which `index` keeps distinct.
pub fn write(author: &mut Author, plan: &Plan, index: usize) -> Wall {
    let mut writer = Writer { author, plan, inputs: BTreeMap::new() };
    let early_fill = writer.author.dice.percent(50).then(|| writer.fill());
    let wedge = writer.wedge(index);
    writer.author.clutter(1);
    let fill = early_fill.unwrap_or_else(|| writer.fill());
    let mut thrust = 0.0;
    if !plan.seismic || plan.static_too {
        thrust = writer.results(&wedge, None, &fill);
    }
    if plan.seismic {
        let (psi, kv_factor) = writer.earthquake();
        thrust = writer.results(&Wedge { psi: Some(psi), ..wedge }, kv_factor, &fill);
    }
    if plan.passive {
        let phi = writer.typed("passive_phi", (22.0, 27.0, 0), "°");
        let passive = coefficient::passive(writer.author, phi);
        writer.author.line(passive, "");
    }
    Wall { plan: plan.clone(), inputs: writer.inputs, thrust }
}

/// From, to, and the decimals.
type Range = (f64, f64, i32);

impl Writer<'_, '_> {
    fn roll(&mut self, key: &str, (from, to, decimals): Range) -> f64 {
        if self.plan.zero == Some(key) { 0.0 } else { self.author.dice.number(from, to, decimals) }
    }

    fn typed(&mut self, key: &'static str, range: Range, unit: &str) -> Formula {
        let value = self.roll(key, range);
        let (cell, places) = self.author.input(value, unit);
        self.inputs.insert(key, Input { value, places });
        cell
    }

    fn worked_out(&mut self, key: &'static str, value: f64) {
        self.inputs.insert(key, Input { value, places: Vec::new() });
    }

    fn in_radians(&self) -> bool {
        self.plan.angles == Angles::TypedInRadians
    }

    fn angle_unit(&mut self) -> &'static str {
        if self.in_radians() { "rad" } else { self.author.dice.pick(&["°", "°", "deg", ""]) }
    }

    /// The cell holds `origin + sign × degrees`.
    fn typed_angle(&mut self, key: &'static str, degrees: f64, (origin, sign): (f64, f64)) -> Formula {
        let (shown, unit) = (origin + sign * degrees, self.angle_unit());
        let (cell, places) = self.author.input(if self.in_radians() { shown.to_radians() } else { shown }, unit);
        self.inputs.insert(key, Input { value: degrees, places });
        cell
    }

    /// An angle as it enters the sums.
    fn ready(&mut self, angle: Formula) -> Formula {
        match self.plan.angles {
            Angles::SumConverted | Angles::TypedInRadians => angle,
            Angles::EachConverted => self.plan.radians(angle),
            Angles::HelperCells => self.author.line(self.plan.radians(angle), "rad"),
        }
    }

    fn wedge(&mut self, index: usize) -> Wedge {
        let phi = self.roll("phi", (29.0, 39.0, 0)) + 0.25 * index as f64;
        let phi = self.typed_angle("phi", phi, (0.0, 1.0));
        let slope = self.plan.slope.then(|| {
            let degrees = self.roll("slope", (3.0, 12.0, 0));
            self.typed_angle("slope", degrees, (0.0, 1.0))
        });
        let delta = self.plan.friction.map(|friction| self.friction(friction, &phi));
        let face_as_typed = self.plan.face.map(|face| self.face(face));
        let [delta, slope, face] = [delta, slope, face_as_typed.clone()].map(|angle| Some(self.ready(angle?)));
        Wedge { phi: self.ready(phi), delta, slope, face, face_as_typed, psi: None }
    }

    fn friction(&mut self, friction: Friction, phi: &Formula) -> Formula {
        if friction == Friction::Typed {
            let degrees = self.roll("delta", (13.0, 22.0, 0));
            return self.typed_angle("delta", degrees, (0.0, 1.0));
        }
        self.worked_out("delta", self.inputs["phi"].value * 2.0 / 3.0);
        let (delta, unit) = (number(2.0) / 3.0 * phi, self.angle_unit());
        if friction == Friction::TwoThirdsInCell { self.author.line(delta, unit) } else { delta }
    }

    fn face(&mut self, face: Face) -> Formula {
        let convention = match face {
            Face::Batter => (0.0, 1.0),
            Face::MinusBatter => (0.0, -1.0),
            Face::NinetyLess => (90.0, -1.0),
            Face::NinetyMore => (90.0, 1.0),
            Face::Offset => {
                let (length, unit) = (self.author.length_unit(), self.angle_unit());
                let angle = call("ATAN", self.author.any(0.5, 0.9, 2, length) / self.author.any(3.0, 5.0, 1, length));
                self.worked_out("batter", angle.value().to_degrees());
                return self.author.line(if self.in_radians() { angle } else { call("DEGREES", angle) }, unit);
            }
        };
        let size = self.roll("batter", (6.0, 14.0, 0));
        let degrees = if self.author.dice.percent(20) { 0.0 - size } else { size };
        self.typed_angle("batter", degrees, convention)
    }

    fn kh(&mut self) -> Formula {
        if let Some(kh) = self.author.site_kh.clone().filter(|_| self.author.dice.percent(50)) {
            self.worked_out("kh", kh.value());
            return kh;
        }
        let kh = if self.plan.kh_worked_out {
            let kh = self.author.any(0.22, 0.34, 2, "") * self.author.any(1.0, 1.25, 2, "") / 2.0;
            self.worked_out("kh", kh.value());
            self.author.line(kh, "")
        } else {
            self.typed("kh", (0.11, 0.22, 2), "")
        };
        self.author.site_kh.insert(kh).clone()
    }

    /// ψ as it enters the sums, and the factor for kv that goes on the thrust.
    fn earthquake(&mut self) -> (Formula, Option<Formula>) {
        let (plan, kh) = (self.plan, self.kh());
        let kv = match plan.vertical {
            Vertical::Absent => None,
            Vertical::LiteralZero => Some(number(0.0)),
            Vertical::Typed => Some(self.typed("kv", (0.04, 0.1, 2), "")),
            Vertical::HalfOfKh => {
                self.worked_out("kv", kh.value() / 2.0);
                Some(self.author.line(&kh / 2.0, ""))
            }
        };
        if let Some(kv) = self.inputs.get_mut("kv").filter(|_| plan.kv_positive_down) {
            kv.value = -kv.value;
        }
        let factor = |down: bool| kv.as_ref().map(|kv| if down { number(1.0) + kv } else { number(1.0) - kv });
        let tangent = match factor(plan.kv_positive_down) {
            Some(factor) if plan.makes(Mistake::KhTimesKvFactor) => kh * factor,
            Some(factor) => kh / factor,
            None => kh,
        };
        let on_thrust = factor(plan.kv_positive_down != plan.makes(Mistake::KvSignsMixed));
        (self.psi(call("ATAN", tangent)), on_thrust.filter(|_| !plan.makes(Mistake::KvFactorOmitted)))
    }

    fn psi(&mut self, radians: Formula) -> Formula {
        let plan = self.plan;
        let by_way_of_degrees = plan.angles == Angles::SumConverted
            || plan.psi_in_cell && !self.in_radians() && self.author.dice.percent(40);
        let (psi, unit) = if by_way_of_degrees { (plan.degrees(radians), "°") } else { (radians, "rad") };
        let psi = if plan.psi_in_cell { self.author.line(psi, unit) } else { psi };
        if by_way_of_degrees { self.ready(psi) } else { psi }
    }

    fn fill(&mut self) -> Fill {
        let (metric, length) = (self.author.metric, self.author.length_unit());
        let (weights, weight_unit, heights, pressures, pressure_unit) = match metric {
            true => ((17.0, 21.0, 1), "kN/m3", (2.5, 8.0, 1), (5.0, 24.0, 0), "kPa"),
            false => ((110.0, 135.0, 0), "pcf", (8.0, 24.0, 1), (100.0, 300.0, 0), "psf"),
        };
        let gamma = self.typed("gamma", weights, weight_unit);
        let height = if self.plan.height == Height::Typed {
            self.typed("height", heights, length)
        } else {
            let (base, rise) = (self.author.any(40.0, 140.0, 0, length), self.roll("height", heights));
            let height = self.author.line(base.value() + rise, length) - base;
            self.worked_out("height", rise);
            if self.plan.height == Height::LevelsInCell { self.author.line(height, length) } else { height }
        };
        let surcharge = self.plan.surcharge.map(|kind| match kind {
            Surcharge::Pressure => self.typed("surcharge", pressures, pressure_unit),
            Surcharge::HeightOfSoil => {
                let pressure = &gamma * self.author.any(0.6, 2.0, 1, length);
                self.worked_out("surcharge", pressure.value());
                pressure
            }
        });
        Fill { gamma, height, surcharge }
    }

    /// Writes a coefficient and its thrusts, and gives the soil's.
    fn results(&mut self, wedge: &Wedge, kv_factor: Option<Formula>, fill: &Fill) -> f64 {
        let (plan, Fill { gamma, height, surcharge }) = (self.plan, fill);
        let times =
            |value: Formula, factor: &Option<Formula>| factor.iter().fold(value, |value, factor| value * factor);
        let (inside, outside) = if plan.kv_factor_inside { (kv_factor, None) } else { (None, kv_factor) };
        let formula = times(coefficient::active(self.author, plan, wedge), &inside);
        let formula = plan.rounding.into_iter().fold(formula, Formula::rounded);
        if plan.copied {
            self.author.line(&formula, "");
        }
        let k = self.author.line(formula, "");
        let (pressure_unit, unit) = if self.author.metric { ("kPa", "kN/m") } else { ("psf", "lb/ft") };
        let soil = match self.author.dice.below(3) {
            _ if plan.makes(Mistake::HalfOmitted) => &k * gamma * height.clone().power(2.0),
            0 => number(0.5) * &k * gamma * height.clone().power(2.0),
            1 => gamma * height * height * &k / 2.0,
            _ => self.author.line(&k * gamma * height, pressure_unit) * height / 2.0,
        };
        let soil = self.author.line(times(soil, &outside), unit);
        if let Some(surcharge) = surcharge {
            let more = self.author.line(times(k * surcharge * height, &outside), unit);
            if self.author.dice.percent(50) {
                self.author.line(&soil + more, unit);
            }
        }
        soil.value()
    }
}
