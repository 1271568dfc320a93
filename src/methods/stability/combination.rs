//! One combination of a code: the factored sums for the light wall and the heavy, and the utilisation of each check.

use super::bearing::Inclination;
use super::codes::{Code, Combination, Earthquake, FromService, Resistance};
use super::factors::{Factors, Shaking};
use super::loads::{Column, Loads, Nature};
use super::model::Model;
use super::resultant::Resultant;
use crate::calc::expr::{abs, fraction, half, max, min, sum};
use crate::calc::{Condition, Def, Expr, Form, Quantity::*, Repeat, Round, Scope, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::{DEFINITION, STATICS};

const WALLS: [(Scope, &str); 2] = [
    (Scope { prefix: "", suffix: "_light", mark: "1", working: false }, "light wall"),
    (Scope { prefix: "", suffix: "_heavy", mark: "2", working: false }, "heavy wall"),
];

/// One wall under one combination.
#[derive(Clone, Copy)]
pub struct Sums {
    pub resultant: Resultant,
    pub width: Var,
    pub pressure: Var,
    pub capacity: Option<Var>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Sliding,
    Eccentricity,
    Overturning,
    Bearing,
}

/// A check: what is provided is at most what is required.
#[derive(Clone, Copy)]
pub struct Judged {
    pub limit: Limit,
    pub utilisation: Var,
    /// A pressure against a resistance that may not have been given. Otherwise the utilisation is held against 1.
    pub pressures: Option<(Var, Var)>,
}

pub struct Combined {
    pub combination: Combination,
    /// The light wall, then the heavy.
    pub walls: [Sums; 2],
    pub checks: Vec<Judged>,
    /// The working of each wall.
    rounds: [Round; 2],
}

/// What a combination is worked from.
pub struct Combining<'a> {
    pub code: &'a Code,
    pub combination: Combination,
    /// At the combination's strength.
    pub model: &'a Model<'a>,
    pub loads: &'a Loads,
    pub toe: Option<Var>,
    pub service: Option<&'a Combined>,
    /// A guard that every check needs.
    pub given: Option<Var>,
}

impl Limit {
    pub fn name(self) -> &'static str {
        ["Sliding", "Eccentricity", "Overturning", "Bearing"][self as usize]
    }

    pub fn def(self, ending: &str, code: &Code) -> Def {
        let symbol = ["U_sl", "U_e", "U_ot", "U_b"][self as usize];
        Def::new(
            self.name().to_lowercase(),
            symbol,
            format!("{} utilisation, {ending}", self.name()),
            Ratio,
            code.source,
        )
        .load()
    }
}

impl Combination {
    pub fn scope(&self) -> Scope {
        Scope { prefix: "", suffix: self.suffix, mark: self.mark, working: false }
    }

    /// For the heavy wall. The share of the increment rests on the thrusts in `loads`.
    pub fn factors(&self, job: &mut Job, code: &Code, model: &Model, loads: &Loads) -> Factors {
        let shaking = self.earthquake.map(|_| Shaking {
            kv: model.wall.quake.kv,
            share: None,
            live: model.live,
            increment: None,
            inertia: None,
        });
        let mut factors = Factors { by_kind: self.loads[1], is_heavy: true, shaking };
        let [thrust, increment] = [Nature::Thrust, Nature::Increment]
            .map(|nature| factors.sum_of(loads, Column::Horizontal, |class| class.nature == nature));
        match (&mut factors.shaking, self.earthquake) {
            (Some(shaking), Some(Earthquake::HalfInertia)) => shaking.inertia = Some(half()),
            (Some(shaking), Some(Earthquake::HalfThrust)) => {
                let def =
                    Def::new("increment_share", "n_Δ", "Share of the increment in half the thrust", Ratio, code.source)
                        .working();
                let forms = vec![
                    Form::when([Condition::above(&increment, &thrust)], (&increment - thrust) / (2.0 * increment)),
                    Form::otherwise(0.0),
                ];
                shaking.increment = Some(job.choose(def, forms).into());
            }
            _ => {}
        }
        factors
    }
}

impl Combined {
    /// The wall with the highest utilisation is worked, and the other set beside it.
    pub fn repeat(&self, job: &Job) -> Repeat {
        let size = |var: &Var| job.value(*var).unwrap_or(f64::INFINITY);
        let worst = self.checks.iter().max_by(|a, b| size(&a.utilisation).total_cmp(&size(&b.utilisation)));
        let mut of_walls = Vec::new();
        if let Some(worst) = worst {
            let chosen = worst.pressures.map_or(worst.utilisation, |(pressure, _)| pressure);
            job[chosen].visit_operands(&mut |operand| of_walls.push(operand));
        }
        let governing = of_walls.into_iter().max_by(|a, b| size(a).total_cmp(&size(b)));
        let worked = self.rounds.iter().position(|round| governing.is_some_and(|var| round.entries.contains(&var)));
        let choices = self.checks.iter().filter(|check| check.pressures.is_none()).map(|check| check.utilisation);
        let mut rounds = self.rounds.to_vec();
        rounds.extend(Some(Round::choice("The worse", choices.collect())).filter(|round| !round.entries.is_empty()));
        Repeat { title: "Both walls, each with its own factors".to_owned(), rounds, worked: worked.unwrap_or(0) }
    }
}

impl Resistance {
    fn of(self, job: &mut Job, nominal: Expr) -> Expr {
        match self {
            Self::Times(1.0) => nominal,
            Self::Times(factor) => factor * nominal,
            Self::TimesOr(factor, key) => job.input_or(key, Some(factor.into())) * nominal,
            Self::Over(divisor) => nominal / divisor,
        }
    }
}

impl Combining<'_> {
    pub fn run(&self, job: &mut Job) -> Combined {
        let start = job.entries().len();
        let heavy = job
            .within(self.combination.scope(), |job| self.combination.factors(job, self.code, self.model, self.loads));
        let factors = [Factors { by_kind: self.combination.loads[0], is_heavy: false, ..heavy.clone() }, heavy];
        let resultants =
            [0, 1].map(|wall| self.on_wall(job, wall, |job| self.resultant(job, &factors[wall], WALLS[wall].1)));
        let walls = [0, 1].map(|wall| self.on_wall(job, wall, |job| self.sums(job, wall, resultants)));
        let mut checks = Vec::new();
        if let Some([sliding, passive, _]) = self.combination.resistance {
            let on_key = self.within(job, |job| self.model.thrust_on_key(job, self.loads, &factors[1]));
            checks.push(
                self.worse(job, Limit::Sliding, |job, wall| {
                    self.sliding(job, &walls[wall], on_key, [sliding, passive])
                }),
            );
            let limit = self.within(job, |job| self.largest_eccentricity(job));
            checks.push(self.worse(job, Limit::Eccentricity, |_, wall| {
                (abs(self.borrowed(wall).unwrap_or(walls[wall]).resultant.eccentricity), limit.into())
            }));
        }
        if self.combination.overturning {
            let moments = |_: &mut Job, wall: usize| {
                (walls[wall].resultant.overturning.into(), walls[wall].resultant.resisting.into())
            };
            checks.push(self.worse(job, Limit::Overturning, moments));
        }
        checks.extend(self.bearing(job, &walls));
        let rounds = [("Light wall", 0), ("Heavy wall", 1)]
            .map(|(name, wall)| Round::since(job, start, name, WALLS[wall].0.suffix));
        Combined { combination: self.combination, walls, checks, rounds }
    }

    fn within<T>(&self, job: &mut Job, write: impl FnOnce(&mut Job) -> T) -> T {
        job.within(self.combination.scope(), write)
    }

    fn on_wall<T>(&self, job: &mut Job, wall: usize, write: impl FnOnce(&mut Job) -> T) -> T {
        job.within(WALLS[wall].0, |job| self.within(job, write))
    }

    /// The service sums, if bearing and eccentricity are judged on those.
    fn borrowed(&self, wall: usize) -> Option<Sums> {
        self.service
            .filter(|_| self.combination.from_service == FromService::Resultant)
            .map(|service| service.walls[wall])
    }

    fn resultant(&self, job: &mut Job, factors: &Factors, wall: &str) -> Resultant {
        let total =
            |key, symbol, name: &str, quantity| Def::new(key, symbol, format!("{name}, {wall}"), quantity, STATICS);
        let defs = [
            total("sum_v", "ΣV", "Vertical load", Force).neutral(),
            total("sum_h", "ΣH", "Horizontal load", Force).load(),
            total("sum_mr", "M_R", "Resisting moment", Moment).resistance(),
            total("sum_mo", "M_O", "Overturning moment", Moment).load(),
            total("ecc", "e", "Eccentricity", Length).load_of_either_sign(),
        ];
        Resultant::of(job, self.model.section.base, self.loads, factors, defs)
    }

    fn sums(&self, job: &mut Job, wall: usize, resultants: [Resultant; 2]) -> Sums {
        let (resultant, width) = (resultants[wall], resultants[wall].contact(job));
        let def = Def::new("q", "q", format!("Base pressure, {}", WALLS[wall].1), Pressure, STATICS).load();
        if let Some(service) = self.borrowed(wall) {
            let pressure = job.step(def.given(service.resultant.is_within), resultants[1].vertical / service.width);
            let capacity = self.capacity(job, &service.resultant, &service.resultant, service.width);
            return Sums { resultant, width, pressure, capacity };
        }
        let pressure = if self.code.kern[0] != self.code.kern[1] && job.is(Key::BearingOn, "rock") {
            resultant.peak_pressure(job, def)
        } else {
            job.step(def.given(resultant.is_within), resultant.vertical / width)
        };
        let service = self.service.filter(|_| self.combination.from_service == FromService::Inclination);
        let capacity =
            self.capacity(job, &resultant, service.map_or(&resultant, |service| &service.walls[wall].resultant), width);
        Sums { resultant, width, pressure, capacity }
    }

    /// `inclined` is the resultant whose inclination counts.
    fn capacity(&self, job: &mut Job, own: &Resultant, inclined: &Resultant, width: Var) -> Option<Var> {
        let foundation = self.model.foundation.filter(|_| self.combination.resistance.is_some())?;
        let load = Inclination { vertical: inclined.vertical, horizontal: inclined.horizontal, given: own.is_within };
        Some(foundation.capacity(job, load, width))
    }

    /// What drives the wall, and what holds it.
    fn sliding(
        &self,
        job: &mut Job,
        sums: &Sums,
        on_key: Option<Var>,
        [on_base, on_toe]: [Resistance; 2],
    ) -> (Expr, Expr) {
        let friction = sums.resultant.vertical * self.model.friction;
        // A clay gives no more than its adhesion, however heavy the wall.
        let base =
            self.model.adhesion.into_iter().fold(friction, |friction, adhesion| min(friction, adhesion * sums.width));
        let toe = self.model.toe.as_ref().zip(self.toe).map(|(toe, resistance)| on_toe.of(job, toe.share * resistance));
        let resistance = sum([on_base.of(job, base)].into_iter().chain(toe));
        let def =
            Def::new("sliding_resistance", "R_sl", "Factored resistance to sliding", Force, self.code.source).working();
        let resistance = job.step(def.given(sums.resultant.presses), resistance);
        (sum([sums.resultant.horizontal].into_iter().chain(on_key).map(Expr::from)), resistance.into())
    }

    fn largest_eccentricity(&self, job: &mut Job) -> Var {
        let is_seismic = self.combination.earthquake.is_some();
        let [on_soil, on_rock] =
            self.code.kern.map(|(top, bottom)| if bottom == 1.0 { top.into() } else { fraction(top, bottom) });
        let ratio: Expr = match job.optional(if is_seismic { Key::ERatioSeismic } else { Key::ERatioStatic }) {
            Some(given) => given.into(),
            None if is_seismic => self
                .code
                .seismic_kern
                .into_iter()
                .fold(on_soil, |kern, loaded| &kern + job.input(Key::LiveSeismic) * (loaded - &kern)),
            None if on_rock != on_soil && job.is(Key::BearingOn, "rock") => on_rock,
            None => on_soil,
        };
        let def = Def::new("ecc_limit", "e_max", "Largest eccentricity allowed", Length, self.code.source).working();
        job.step(def, ratio * self.model.section.base)
    }

    fn bearing(&self, job: &mut Job, walls: &[Sums; 2]) -> Option<Judged> {
        let resistance = match (self.combination.resistance, walls.map(|wall| wall.capacity)) {
            (Some([.., factor]), [Some(light), Some(heavy)]) => {
                let on = |job: &mut Job, wall: usize| {
                    (walls[wall].pressure.into(), factor.of(job, [light, heavy][wall].into()))
                };
                return Some(self.worse(job, Limit::Bearing, on));
            }
            (Some([.., factor]), _) => {
                let nominal =
                    job.input(if self.combination.earthquake.is_some() { Key::QNominalSeismic } else { Key::QNominal });
                let resistance = factor.of(job, nominal.into());
                let def = Def::new("q_resistance", "q_R", "Factored bearing resistance", Pressure, self.code.source)
                    .working();
                self.within(job, |job| job.step(def, resistance))
            }
            (None, _) if self.service.is_none() => job.input(Key::QAllow),
            (None, _) => return None,
        };
        self.within(job, |job| {
            let def = self.guarded(
                Def::new("q_largest", "q_max", "Base pressure: the worse", Pressure, DEFINITION).load().working(),
            );
            let pressure = job.step(def, max(walls[0].pressure, walls[1].pressure));
            let utilisation = job.step(Limit::Bearing.def(self.combination.name, self.code), pressure / resistance);
            job.deliver([utilisation]);
            Some(Judged { limit: Limit::Bearing, utilisation, pressures: Some((pressure, resistance)) })
        })
    }

    fn guarded(&self, def: Def) -> Def {
        self.given.into_iter().fold(def, Def::given)
    }

    /// `sides` gives a wall's demand and capacity. With no capacity there is no ratio, and the check fails.
    fn worse(&self, job: &mut Job, limit: Limit, sides: impl Fn(&mut Job, usize) -> (Expr, Expr)) -> Judged {
        let [light, heavy] = [0, 1].map(|wall| {
            self.on_wall(job, wall, |job| {
                let (demand, capacity) = sides(job, wall);
                let def = Def::new(
                    format!("resists_{}", limit.name().to_lowercase()),
                    "",
                    "There is a resistance",
                    Ratio,
                    STATICS,
                )
                .working();
                let resists = job.guard(def, "no resistance", vec![Condition::above(&capacity, 0.0)]);
                job.step(limit.def(WALLS[wall].1, self.code).working().given(resists), demand / capacity)
            })
        });
        let def = self.guarded(limit.def(self.combination.name, self.code));
        Judged { limit, utilisation: self.within(job, |job| job.step(def, max(light, heavy))), pressures: None }
    }
}
