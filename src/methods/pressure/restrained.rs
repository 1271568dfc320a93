//! A wall that cannot yield: at-rest pressure and Wood's increment.

use super::Wall;
use super::backfill::{Backfill, Side};
use super::comparison::Alternative;
use super::summary;
use crate::calc::expr::{half, sin, square, sum};
use crate::calc::figure::Point;
use crate::calc::{
    Condition, Def, DesignLoad, Expr, Form, Message, Place, Quantity::*, Sheet, Source, SummaryRow, Var,
};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::sources::STATICS;

const WOOD: Source = Source::Works(&[("wood", ""), ("ufc", "Eq. 4-18")]);
const INCREMENT_HEIGHT: f64 = 0.6;

pub struct Restrained {
    /// K0.
    pub coefficient: Var,
    /// The thrust of the soil and its surcharges, and its height.
    pub earth: (Expr, Expr),
    /// With any loads and water.
    pub static_thrust: Var,
    /// The seismic increment that the wall is designed for.
    pub increment: Var,
    pub increment_height: Var,
    /// The static thrust and the increment together.
    pub thrust: Var,
    pub height: Var,
    /// Where their diagram belongs.
    pub place: Place,
}

pub fn run(job: &mut Job, wall: &Wall) -> Option<Restrained> {
    if !job.case.is(Key::Wall, "restrained") {
        return None;
    }
    let (fill, kh) = (&wall.fill, wall.quake.kh);
    let Side { phi, gamma, height: h, .. } = fill.side;
    job.section("Restrained wall: the design load");
    let measured = job.input(Key::K0);
    let source = if job.case.has(Key::K0) { Source::Plain("The engineer's choice") } else { Source::Work("jaky", "") };
    let applies = fill.side.guard_plain(job, "at_rest_applies");
    let forms = vec![Form::when([Condition::Exists(measured)], measured), Form::otherwise(1.0 - sin(phi))];
    let k0 = job.choose(Def::new("K0", "K_0", "At-rest coefficient", Ratio, source).given(applies), forms);

    // Each part of the vertical stress with the height of its resultant.
    let mut parts: Vec<(Expr, Expr)> = vec![(half() * gamma * square(h), h / 3.0)];
    parts.extend(fill.surcharge.map(|q| (q * h, h / 2.0)));
    let buoyancy = fill.water.map(|water| (water.saturated - water.weight - gamma, water.height));
    parts.extend(buoyancy.iter().map(|(change, depth)| (half() * change * square(*depth), *depth / 3.0)));
    let p0 = job.step(
        Def::new("P0", "P_0", "At-rest thrust", Force, STATICS),
        k0 * sum(parts.iter().map(|part| part.0.clone())),
    );
    let soil_moment = k0 * sum(parts.iter().map(|(force, arm)| force * arm));
    let (mut total, mut m0) = (Expr::from(p0), soil_moment.clone());
    if let Some(water) = fill.water {
        (total, m0) = (total + water.thrust, m0 + water.thrust * (water.height / 3.0));
    }
    let name = if fill.water.is_some() { "Static design thrust, with water" } else { "Static design thrust" };
    let total = job.step(Def::new("P0_total", "P_0,tot", name, Force, STATICS), total);
    let m0 = job.step(Def::new("Mo_0", "M_0", "Static design moment", Moment, STATICS), m0);
    let h0 = job.step(Def::new("h_0", "h_0", "Height of the static thrust", Length, STATICS), m0 / total);
    let shaken = fill.water.map_or(gamma, |water| water.saturated);
    let wood =
        job.step(Def::new("dP_wood", "ΔP_0", "Wood's increment", Force, WOOD).given(applies), kh * shaken * square(h));
    let wood_height =
        job.step(Def::new("h_wood", "h_Δ0", "Height of the increment", Length, WOOD), INCREMENT_HEIGHT * h);
    let thrust = job.step(Def::new("P0e", "P_0E", "Design thrust", Force, STATICS), total + wood);
    let moment = job.step(Def::new("Mo_0e", "M_0E", "Design moment", Moment, STATICS), m0 + wood * wood_height);
    let height = job.step(Def::new("h_0e", "h_0E", "Height of the design thrust", Length, STATICS), moment / thrust);

    let mut rows = vec![
        SummaryRow { label: "At-rest coefficient".into(), at_rest: Some(k0), seismic: None },
        SummaryRow {
            label: if fill.water.is_some() { "Effective at-rest thrust" } else { "At-rest thrust" }.into(),
            at_rest: Some(p0),
            seismic: None,
        },
        SummaryRow::seismic("Wood's increment", wood),
        SummaryRow::pair(
            if fill.water.is_some() { "Design thrust, with water" } else { "Design thrust" },
            total,
            thrust,
        ),
        SummaryRow::pair("Height above base", h0, height),
        SummaryRow::pair("Design moment", m0, moment),
    ];
    rows.append(&mut job.summary);
    job.summary = rows;
    job.footnotes.insert(0, "§ For a wall that can yield: for comparison only.".to_owned());
    let mut notes = vec!["A restrained wall: Thrust and Moment are at-rest pressure with Wood's increment."];
    notes.extend(fill.water.map(|_| summary::WITH_WATER));
    notes.retain(|_| job.value(thrust).is_some());
    job.design = DesignLoad { coefficient: None, horizontal_thrust: Some(thrust), moment: Some(moment), notes };
    job.front
        .insert(0, ("Restrained wall: the design load", vec![k0, p0, total, h0, m0, wood, thrust, height, moment]));
    let alternative = Alternative::new(
        "At rest, with Wood (design)",
        thrust,
        height,
        "Uniform, not reduced",
        "A rigid wall on a rigid base; elastic soil",
    );
    let alternative =
        if fill.water.is_some() { alternative } else { alternative.with_linear_pressure(job, thrust.into(), h) };
    job.alternatives.insert(0, alternative);
    warn(job, kh);
    Some(Restrained {
        coefficient: k0,
        earth: (p0.into(), soil_moment / p0),
        static_thrust: total,
        increment: wood,
        increment_height: wood_height,
        thrust,
        height,
        place: job.place(),
    })
}

impl Restrained {
    /// The at-rest pressure of the soil and its surcharges, and the depth, at each corner of their diagram.
    pub fn earth_pressure(&self, sheet: &Sheet, fill: &Backfill) -> Option<Vec<Point>> {
        let Side { gamma, height, .. } = fill.side;
        let wall_height = sheet.value(height)?;
        let water_table = fill.water.and_then(|water| sheet.evaluate(height - water.height));
        let at = |depth: f64| {
            let submerged = fill.water.zip(water_table);
            let buoyancy =
                submerged.map(|(water, table)| (water.saturated - water.weight - gamma) * (depth - table).max(0.0));
            let stress = sum([gamma * depth].into_iter().chain(fill.surcharge.map(Expr::from)).chain(buoyancy));
            Some((sheet.evaluate(self.coefficient * stress)?, depth))
        };
        [Some(0.0), water_table, Some(wall_height)].into_iter().flatten().map(at).collect()
    }
}

fn warn(job: &mut Job, kh: Var) {
    job.consult(Key::Pga);
    if let (Some(kh), Some(pga)) = (job.value(kh), job.case.number(Key::Pga))
        && kh < pga - 1e-12
    {
        let [kh, pga] = [kh, pga].map(|value| job.case.quote(value, Acceleration));
        let problem = format!(
            "kh is below the peak acceleration ({kh} against {pga}). A wall that cannot move earns no reduction."
        );
        job.say(Message::warning("kh-below-pga", problem).hint(format!("Use kh={pga}, unless your code allows less.")));
    }
}
