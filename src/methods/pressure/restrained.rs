//! A wall that cannot yield: at-rest pressure, the elastic thrust of loads, a seismic increment and the props' reactions.

use super::backfill::{Backfill, Side};
use super::comparison::Alternative;
use super::elastic::{self, Elastic};
use super::report::{self, SOILS_REPORT};
use super::{Wall, motion, summary};
use crate::calc::expr::{abs, cos, degrees, half, max, sin, square, sum};
use crate::calc::figure::Point;
use crate::calc::{
    Condition, Def, DesignLoad, Expr, Form, Message, Place, Quantity::*, Sheet, Source, SummaryRow, Var,
};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::{DEFINITION, GEOMETRY, STATICS};

const WOOD: Source = Source::Works(&[("wood", ""), ("ufc", "Eq. 4-18")]);
const INCREMENT_HEIGHT: f64 = 0.6;
const TITLE: &str = "Restrained wall: the design load";

pub struct Restrained {
    /// K0. A soils report gives none.
    pub coefficient: Option<Var>,
    /// The thrust of the soil and its surcharges, and its height.
    pub earth: (Expr, Expr),
    /// Of the line and strip loads.
    pub loads: Option<Elastic>,
    /// With any loads and water.
    pub static_thrust: Var,
    /// The seismic increment that the wall is designed for.
    pub increment: Var,
    /// Whether that is Wood's, and not the wedge's or a report's.
    pub is_woods: bool,
    pub increment_height: Var,
    /// The static thrust and the increment together.
    pub thrust: Var,
    pub height: Var,
    /// Where their diagram belongs.
    pub place: Place,
}

/// The pressure of the soil and its surcharges.
struct Earth {
    coefficient: Option<Var>,
    thrust: Expr,
    moment: Expr,
}

struct Increment {
    wood: Option<Var>,
    design: Var,
    height: Var,
}

pub fn run(job: &mut Job, wall: &Wall) -> Option<Restrained> {
    if !job.is(Key::Wall, "restrained") {
        return None;
    }
    let fill = &wall.fill;
    job.section(TITLE);
    let def = Def::new("at_rest_applies", "", "The face is vertical", Ratio, GEOMETRY).working();
    let applies = job.guard(def, "not for a batter", vec![Condition::at_most(abs(fill.face), degrees(0.0))]);
    let earth = earth(job, fill, applies);
    let loads = elastic::thrust(job, fill);
    let p0 = job.step(
        Def::new("P0", "P_0", "At-rest thrust", Force, STATICS).given(applies).load(),
        sum([earth.thrust.clone()].into_iter().chain(loads.map(|loads| loads.thrust.into()))),
    );
    let mut total = Expr::from(p0);
    let mut m0 = sum([earth.moment.clone()].into_iter().chain(loads.map(|loads| loads.moment.into())));
    if let Some(water) = fill.water {
        (total, m0) = (total + water.thrust, m0 + water.thrust * (water.height / 3.0));
    }
    let is_wet = fill.water.is_some();
    let name = if is_wet { "Static design thrust, with water" } else { "Static design thrust" };
    let total = job.step(Def::new("P0_total", "P_0,tot", name, Force, STATICS).headline().load(), total);
    let m0 = job.step(Def::new("Mo_0", "M_0", "Static design moment", Moment, STATICS).given(applies).load(), m0);
    let h0 = job.step(Def::new("h_0", "h_0", "Height of the static thrust", Length, STATICS).load(), m0 / total);
    let increment = increment(job, wall, applies);
    let thrust =
        job.step(Def::new("P0e", "P_0E", "Design thrust", Force, STATICS).headline().load(), total + increment.design);
    let moment = m0 + increment.design * increment.height;
    let moment = job.step(Def::new("Mo_0e", "M_0E", "Design moment", Moment, STATICS).load(), moment);
    let height =
        job.step(Def::new("h_0e", "h_0E", "Height of the design thrust", Length, STATICS).load(), moment / thrust);
    let place = job.place();

    job.section("If the wall is propped at its top and base");
    let still = reactions(job, ["static", "S"], total, m0, fill.side.height);
    let shaken = reactions(job, ["seismic", "E"], thrust, moment, fill.side.height);

    let is_woods = increment.wood.is_some_and(|wood| job.value(wood) == job.value(increment.design));
    let mut rows = Vec::from_iter(earth.coefficient.map(|k0| SummaryRow::at_rest("At-rest coefficient", k0)));
    rows.push(SummaryRow::at_rest(if is_wet { "Effective at-rest thrust" } else { "At-rest thrust" }, p0));
    rows.extend(loads.map(|loads| SummaryRow::at_rest("Of it, from line and strip loads", loads.thrust)));
    rows.extend(increment.wood.map(|wood| SummaryRow::seismic("Wood's increment", wood)));
    rows.extend((!is_woods).then(|| SummaryRow::seismic("Design increment", increment.design)));
    rows.extend([
        SummaryRow::pair(if is_wet { "Design thrust, with water" } else { "Design thrust" }, total, thrust),
        SummaryRow::pair("Height above base", h0, height),
        SummaryRow::pair("Design moment", m0, moment),
        SummaryRow::pair("If propped: reaction at the top", still[0], shaken[0]),
        SummaryRow::pair("If propped: reaction at the base", still[1], shaken[1]),
    ]);
    job.summary.splice(0..0, rows);
    job.footnotes.insert(0, "§ For a wall that can yield: for comparison only.".to_owned());
    let mut notes = vec![match (fill.report, is_woods) {
        (Some(_), _) => summary::FROM_REPORT,
        _ if job.case.is_static() => "A restrained wall: Thrust and Moment are at-rest pressure.",
        (None, true) => "A restrained wall: Thrust and Moment are at-rest pressure with Wood's increment.",
        (None, false) => {
            "A restrained wall under a slope: Thrust and Moment are at-rest pressure with the wedge's increment, which is above Wood's."
        }
    }];
    notes.extend(fill.water.map(|_| summary::WITH_WATER));
    notes.retain(|_| job.value(thrust).is_some());
    job.design = DesignLoad { coefficient: None, horizontal_thrust: Some(thrust), moment: Some(moment), notes };
    let mut front = Vec::from_iter(earth.coefficient.into_iter().chain(loads.map(|loads| loads.thrust)));
    front.extend([p0, total, h0, m0].into_iter().chain(increment.wood).chain([
        increment.design,
        thrust,
        height,
        moment,
    ]));
    job.front.splice(0..0, [(TITLE, front), ("Reactions, if propped at top and base", [still, shaken].concat())]);
    if fill.report.is_none() {
        warn(job, wall, &increment);
    }
    Some(Restrained {
        coefficient: earth.coefficient,
        earth: (earth.thrust.clone(), earth.moment / earth.thrust),
        loads,
        static_thrust: total,
        increment: increment.design,
        is_woods,
        increment_height: increment.height,
        thrust,
        height,
        place,
    })
}

fn rises(side: &Side) -> Condition {
    Condition::above(side.slope, degrees(0.0))
}

fn earth(job: &mut Job, fill: &Backfill, applies: Var) -> Earth {
    let resultant = |parts: &[(Expr, Expr)]| {
        (sum(parts.iter().map(|(force, _)| force.clone())), sum(parts.iter().map(|(force, arm)| force * arm)))
    };
    if let Some(report) = fill.report {
        let (thrust, moment) = resultant(&report::parts(fill, report));
        return Earth { coefficient: None, thrust, moment };
    }
    let Side { phi, slope, gamma, height: h, .. } = fill.side;
    let measured = job.input(Key::K0);
    let source = match (job.case.has(Key::K0), job.holds(&rises(&fill.side))) {
        (true, _) => Source::Plain("The engineer's choice"),
        (false, true) => Source::Work("eurocode7", ""),
        (false, false) => Source::Work("jaky", ""),
    };
    let forms = vec![
        Form::when([Condition::Exists(measured)], measured),
        Form::when([rises(&fill.side)], (1.0 - sin(phi)) * (1.0 + sin(slope))),
        Form::otherwise(1.0 - sin(phi)),
    ];
    let k0 = job.choose(Def::new("K0", "K_0", "At-rest coefficient", Ratio, source).given(applies).load(), forms);

    // Each part of the vertical stress with the height of its resultant.
    let mut parts = vec![(half() * gamma * square(h), h / 3.0)];
    parts.extend(fill.uniform_load().map(|q| (q * h, h / 2.0)));
    parts.extend(
        fill.water.map(|water| {
            (half() * (water.saturated - water.weight - gamma) * square(water.height), water.height / 3.0)
        }),
    );
    let (stress, moment) = resultant(&parts);
    Earth { coefficient: Some(k0), thrust: k0 * stress, moment: k0 * moment }
}

fn increment(job: &mut Job, wall: &Wall, applies: Var) -> Increment {
    let (fill, h) = (&wall.fill, wall.fill.side.height);
    let design_def = |source| Def::new("dP_design", "ΔP_d", "Design increment", Force, source).load().seismic();
    let height_def = |key, source| Def::new(key, "h_Δ0", "Height of the increment", Length, source).seismic();
    if let Some(report) = fill.report {
        let design = report::increment(job, fill, report, wall.quake, design_def(SOILS_REPORT));
        let share = job.input(Key::IncrementHeight);
        return Increment { wood: None, design, height: job.step(height_def("h_design", SOILS_REPORT), share * h) };
    }
    let shaken = fill.water.map_or(fill.side.gamma, |water| water.saturated);
    let def = Def::new("dP_wood", "ΔP_0", "Wood's increment", Force, WOOD).given(applies).load();
    let wood = job.step(def, wall.quake.kh * shaken * square(h));
    // Wood solved level ground only.
    let larger = max(wood, wall.seismic.increment * cos(fill.side.delta));
    let design =
        job.choose(design_def(DEFINITION), vec![Form::when([rises(&fill.side)], larger), Form::otherwise(wood)]);
    Increment { wood: Some(wood), design, height: job.step(height_def("h_wood", WOOD), INCREMENT_HEIGHT * h) }
}

/// At the top, then at the base, of a wall that spans between them with no fixity.
fn reactions(job: &mut Job, [when, mark]: [&str; 2], thrust: Var, moment: Var, height: Var) -> [Var; 2] {
    let def = |end: &str| {
        let name = format!("Reaction at the {end}, {when}");
        Def::new(format!("R_{end}_{when}"), format!("R_{end},{mark}"), name, Force, STATICS).load()
    };
    let top = job.step(def("top"), moment / height);
    [top, job.step(def("base"), thrust - top)]
}

impl Restrained {
    /// The at-rest pressure of the soil and its surcharges, and the depth, at each corner of their diagram.
    pub fn earth_pressure(&self, sheet: &Sheet, fill: &Backfill) -> Option<Vec<Point>> {
        let Side { gamma, height, .. } = fill.side;
        let wall_height = sheet.value(height)?;
        let water_table = fill.water.and_then(|water| sheet.evaluate(height - water.height));
        let at = |depth: f64| {
            if let Some(report) = fill.report {
                return Some((report::pressure(sheet, fill, report, depth)?, depth));
            }
            let submerged = fill.water.zip(water_table);
            let buoyancy =
                submerged.map(|(water, table)| (water.saturated - water.weight - gamma) * (depth - table).max(0.0));
            let stress = sum([gamma * depth].into_iter().chain(fill.uniform_load()).chain(buoyancy));
            Some((sheet.evaluate(self.coefficient? * stress)?, depth))
        };
        [Some(0.0), water_table, Some(wall_height)].into_iter().flatten().map(at).collect()
    }

    /// Its row in the comparison of methods.
    pub fn alternative(&self, sheet: &Sheet, fill: &Backfill) -> Alternative {
        let (name, assumes) = if self.is_woods {
            ("At rest, with Wood (design)", "A rigid wall on a rigid base; elastic soil")
        } else {
            ("At rest, with the wedge (design)", "A rigid wall; the increment of one that yields")
        };
        let alternative = Alternative::new(name, self.thrust, self.height, "Uniform, not reduced", assumes);
        if fill.water.is_some() || self.loads.is_some() {
            return alternative;
        }
        alternative.with_linear_pressure(sheet, self.thrust.into(), fill.side.height)
    }
}

fn warn(job: &mut Job, wall: &Wall, increment: &Increment) {
    let kh = job.value(wall.quake.kh);
    if let (Some(kh), Some(pga)) = (kh, motion::peak_acceleration(job))
        && kh < pga - 1e-12
    {
        let [kh, pga] = [kh, pga].map(|value| job.case.quote(value, Acceleration));
        let problem = format!(
            "kh is below the peak acceleration ({kh} against {pga}). A wall that cannot move earns no reduction."
        );
        job.say(Message::warning("kh-below-pga", problem).hint(format!("Use kh={pga}, unless your code allows less.")));
    }
    if job.holds(&rises(&wall.fill.side)) && kh > Some(0.0) {
        let wood = increment.wood.filter(|_| job.value(increment.design).is_some());
        let sizes = wood.map(|wood| format!(": {}, where his is {}", job.quote(increment.design), job.quote(wood)));
        let problem = format!(
            "Wood solved level ground only. The design increment is the larger of his and that of a wall that can yield{}.",
            sizes.unwrap_or_default()
        );
        let hint = "Neither is a solution for a rigid wall under a slope. Prefer the increment of a soils report.";
        job.say(Message::warning("wood-level-only", problem).advice(hint));
    }
}
