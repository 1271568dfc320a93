//! The thrust of line and strip loads on a rigid wall, from elasticity.

use std::f64::consts::FRAC_2_PI;

use super::backfill::{Backfill, Strip};
use super::{Wall, active};
use crate::calc::expr::{atan, degrees, half, max, square, sum};
use crate::calc::{Def, Expr, Message, Quantity, Quantity::*, Sheet, Source, Var};
use crate::methods::job::Job;
use crate::methods::sources::STATICS;

const TERZAGHI: Source = Source::Work("caltrans_shoring", "");
const ELASTICITY: Source = Source::Plain("Elasticity, rigid wall");
/// A line load nearer than this share of the height counts as standing there.
const NEAREST: f64 = 0.4;
const LINE_SHARE: f64 = 0.64;

/// Horizontal, with its moment about the base.
#[derive(Clone, Copy)]
pub struct Elastic {
    pub thrust: Var,
    pub moment: Var,
}

fn radians(angle: Expr) -> Expr {
    Expr::Pi * (angle / degrees(180.0))
}

/// `None` without such loads.
pub fn thrust(job: &mut Job, fill: &Backfill) -> Option<Elastic> {
    if !fill.has_local_loads() {
        return None;
    }
    let h = fill.side.height;
    let mut parts: Vec<Elastic> =
        (1..).zip(&fill.line_loads).map(|(number, load)| of_line(job, number, *load, h)).collect();
    parts.extend((1..).zip(&fill.strip_loads).map(|(number, strip)| of_strip(job, number, strip, h)));
    let thrust = Def::new("P_loads", "P_L", "Thrust of the line and strip loads", Force, STATICS).load();
    let moment = Def::new("M_loads", "M_L", "Moment of the line and strip loads", Moment, STATICS).working();
    Some(Elastic {
        thrust: job.step(thrust, sum(parts.iter().map(|part| part.thrust.into()))),
        moment: job.step(moment, sum(parts.iter().map(|part| part.moment.into()))),
    })
}

fn of_line(job: &mut Job, number: usize, (x, load): (Var, Var), h: Var) -> Elastic {
    let def = |letter: &str, name: &str, quantity: Quantity| {
        let (key, symbol) = (format!("line{number}_{name}"), format!("{letter}_Q{number}"));
        Def::new(key, symbol, format!("Line load {number}: {name}"), quantity, TERZAGHI).working()
    };
    let m = job.step(def("m", "remoteness", Ratio).fine(), max(x / h, NEAREST));
    Elastic {
        thrust: job.step(def("P", "thrust", Force), LINE_SHARE * load / (square(m) + 1.0)),
        moment: job.step(def("M", "moment", Moment), LINE_SHARE * load * h * (1.0 - m * radians(atan(1.0 / m)))),
    }
}

fn of_strip(job: &mut Job, number: usize, strip: &Strip, h: Var) -> Elastic {
    let def = |symbol: &str, name: &str, quantity: Quantity| {
        let (key, symbol) = (format!("strip{number}_{symbol}"), format!("{symbol}{number}"));
        Def::new(key, symbol, format!("Strip {number}: {name}"), quantity, ELASTICITY).working()
    };
    let [near, far] = [(strip.from, "s", "start"), (strip.to, "e", "end")].map(|(x, mark, edge)| {
        let angle = def(&format!("a_{mark}"), &format!("angle to its {edge}, in radians"), Ratio);
        let angle = job.step(angle.fine(), radians(atan(x / h)));
        let term = half() * square(h) * angle + half() * x * (h - x * (Expr::Pi / 2.0 - angle));
        (angle, job.step(def(&format!("g_{mark}"), &format!("moment term at its {edge}"), Area).fine(), term))
    });
    let intensity = || 2.0 * strip.pressure / Expr::Pi;
    Elastic {
        thrust: job.step(def("P_q", "thrust", Force), intensity() * h * (far.0 - near.0)),
        moment: job.step(def("M_q", "moment", Moment), intensity() * (far.1 - near.1)),
    }
}

/// The depths at which a curved diagram is drawn. They crowd at the top, where a near load peaks.
pub fn depths(height: f64) -> impl Iterator<Item = f64> {
    const SLICES: u8 = 60;
    (0..=SLICES).map(move |slice| height * (f64::from(slice) / f64::from(SLICES)).powi(2).max(1e-6))
}

/// The horizontal pressure of all the loads at a depth.
pub fn pressure(sheet: &Sheet, fill: &Backfill, depth: f64) -> Option<f64> {
    let height = sheet.value(fill.side.height)?;
    let of_line = |&(x, load): &(Var, Var)| {
        let x = sheet.value(x)?.max(NEAREST * height);
        Some(2.0 * LINE_SHARE * sheet.value(load)? * x * x * depth / (x * x + depth * depth).powi(2))
    };
    let out_to = |x: Var| sheet.value(x).map(|x| x.atan2(depth) - x * depth / (x * x + depth * depth));
    let of_strip =
        |strip: &Strip| Some(FRAC_2_PI * sheet.value(strip.pressure)? * (out_to(strip.to)? - out_to(strip.from)?));
    fill.line_loads.iter().map(of_line).chain(fill.strip_loads.iter().map(of_strip)).sum()
}

/// A wedge gives little weight to a distant load, or none.
pub fn warn_if_larger(job: &mut Job, wall: &Wall) {
    if !wall.fill.has_local_loads() {
        return;
    }
    let thrusts = job.trial(|job| {
        let elastic = thrust(job, &wall.fill)?.thrust;
        let bare = Backfill { line_loads: Vec::new(), strip_loads: Vec::new(), ..wall.fill.clone() }.reconsidered();
        let bare = active::static_thrust(job, &bare).thrust;
        let (all, bare) = (job.value(wall.at_rest.thrust)?, job.value(bare)?);
        // The search and the closed form differ in their last digits.
        let added = if all - bare < 1e-7 * all { 0.0 } else { all - bare };
        Some([job.value(elastic)?, added])
    });
    if let Some(thrusts) = thrusts.filter(|[elastic, added]| elastic > added) {
        let [elastic, added] = thrusts.map(|thrust| job.case.quote(thrust, Force));
        let problem = format!(
            "The line and strip loads push harder on a rigid wall than through the wedge. Their elastic thrust is {elastic}, and they add {added} to Pa."
        );
        let hint = "A wedge gives little weight to a distant load. If the wall is stiff, allow for the difference.";
        job.say(Message::warning("elastic-thrust-larger", problem).advice(hint));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::job::Depth;

    #[test]
    fn the_drawn_pressure_holds_the_thrust() {
        let loads = ["line_loads=0.7 30; 5 55", "strip_loads=0 2 12; 3 7 25"];
        let cases = crate::cases(&[&["units=si", "height=4.4", "kh=0", "efp_static=6"], &loads[..]].concat()).unwrap();
        let mut job = Job::new(&cases[0], Depth::Study);
        let fill = Backfill::of(&mut job);
        let total = thrust(&mut job, &fill).unwrap().thrust;
        let points: Vec<_> = depths(4.4).map(|depth| (pressure(&job, &fill, depth).unwrap(), depth)).collect();
        let area: f64 = points.windows(2).map(|pair| (pair[0].0 + pair[1].0) / 2.0 * (pair[1].1 - pair[0].1)).sum();
        assert!((area / job.value(total).unwrap() - 1.0).abs() < 1e-3, "{area}");
    }
}
