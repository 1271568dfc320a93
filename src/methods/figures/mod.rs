//! The data of the figures that belong to no one method.

mod diagrams;
mod elevation;
mod free_body;
mod loads;
mod picture;
mod pressure;
mod section;
mod sketch;

use crate::calc::figure::{Art, Figure, Plot, Series};
use crate::calc::{Block, Quantity::Acceleration, Var, digits};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::active;
use crate::methods::pressure::active::WetTotal;
use crate::methods::pressure::backfill::Quake;
use crate::methods::pressure::coulomb::Wedge;
use crate::methods::pressure::{Wall, is_for_thrust_alone};
use crate::methods::stability::Stability;

pub fn run(job: &mut Job, wall: &Wall, stability: Option<&Stability>) {
    if !job.illustrated() {
        return;
    }
    if let Some(stability) = stability {
        let drawing = section::of(job, wall, stability);
        job.show_at(stability.drawn_at, Block::Figure(drawing));
    }
    diagrams::run(job, wall);
    job.sketch = Some(sketch::summary(job, wall));
    if job.case.is_static() {
        return;
    }
    job.section("The effect of the earthquake");
    let is_aside = !is_for_thrust_alone(job.case);
    job.set_aside_if(is_aside);
    let bars = bars(job, wall);
    job.show(Block::Figure(bars));
    if wall.site.report.is_none()
        && let Some(curves) = against_kh(job, wall)
    {
        job.show(Block::Figure(curves));
    }
}

/// Like with like: water is in every bar or in none.
fn bars(job: &Job, wall: &Wall) -> Figure {
    let caption = match wall.fill.water {
        Some(_) => "Static against seismic horizontal load, each with the water.",
        None => "Static against seismic thrust.",
    };
    let (caption, bars) = match &wall.restrained {
        Some(restrained) if job.value(restrained.thrust).is_some() => {
            (caption, vec![("At rest", restrained.static_thrust), ("Seismic", restrained.thrust)])
        }
        _ if wall.site.report.is_some() || (job.case.has(Key::Gamma) && job.case.has(Key::Height)) => {
            let load = |thrust: Var, wet: Option<WetTotal>| wet.map_or(thrust, |wet| wet.horizontal);
            let mut bars = vec![
                ("Static", load(wall.at_rest.thrust, wall.at_rest.wet)),
                ("Seismic", load(wall.seismic.thrust, wall.seismic.wet)),
            ];
            let reversed = wall.reversed.as_ref().filter(|reversed| job.value(reversed.thrust).is_some());
            bars.extend(reversed.map(|reversed| ("kv reversed", load(reversed.thrust, reversed.wet))));
            (caption, bars)
        }
        _ => (
            "Static against seismic active coefficient.",
            vec![("Static", wall.at_rest.coefficient), ("Seismic", wall.seismic.coefficient)],
        ),
    };
    Figure::new(caption, Art::Bars(bars))
}

fn against_kh(job: &mut Job, wall: &Wall) -> Option<Figure> {
    const POINTS: u8 = 48;
    let kh = job.value(wall.quake.kh)?;
    let limit = wall.seismic.limit.and_then(|limit| job.value(limit)).filter(|limit| *limit <= 2.0);
    let mut plot = |own: Var, limit: Option<f64>, reach: f64, coefficient: &dyn Fn(&mut Job, Quake) -> Var| {
        let at = |job: &mut Job, kh: f64| {
            job.trial(|job| {
                let trial = job.constant("k_h", kh, Acceleration);
                let quake = Quake::new(job, trial, wall.quake.kv);
                let value = coefficient(job, quake);
                Some((kh, job.value(value)?))
            })
        };
        // The curve turns sharply at its limit, so the points crowd there.
        let spread = |point: u8| 1.0 - (1.0 - f64::from(point) / f64::from(POINTS)).powi(2);
        let mut points: Vec<_> = (0..=POINTS).map(|point| at(job, reach * spread(point))).collect();
        let ceiling = 8.0 * points.iter().flatten().next()?.1.max(job.value(own).unwrap_or(0.0) / 3.0);
        points.iter_mut().for_each(|point| *point = point.filter(|(_, value)| *value <= ceiling));
        let mut limits: Vec<_> =
            limit.map(|limit| (format!("limit {}", digits::fixed(limit, 4)), limit)).into_iter().collect();
        let marks: Vec<_> =
            job.value(own).map(|value| (format!("this case: {}", job.quote(own)), (kh, value))).into_iter().collect();
        if marks.is_empty() {
            limits.push(("this case:\nno wedge".to_owned(), kh));
        }
        let series = vec![Series { name: String::new(), points }];
        Some(Plot {
            x_label: "k_h".to_owned(),
            y_label: job[own].def.symbol.to_string(),
            series,
            marks,
            limits,
            ..Plot::default()
        })
    };
    let reach = limit.unwrap_or((2.0 * kh).max(0.5));
    let active = plot(wall.seismic.coefficient, limit, reach, &|job, quake| {
        active::seismic_thrust(job, &wall.fill, quake, &wall.at_rest).coefficient
    });
    let passive = wall.passive.as_ref().and_then(|passive| {
        plot(passive.seismic.value, None, reach.max(1.2 * kh), &|job, quake| {
            Wedge { psi: Some(quake.psi), ..passive.seismic.wedge }.coefficient(job).value
        })
    });
    let plots: Vec<Plot> = active.into_iter().chain(passive).collect();
    let caption = "The seismic coefficients against kh, with all else as in this case.".to_owned();
    (!plots.is_empty()).then(|| Figure::new(caption, Art::Plots(plots)))
}
