//! All the methods that apply, side by side.

use super::Wall;
use super::ordinates;
use crate::calc::figure::{Art, Figure, Plot, Point, Series};
use crate::calc::{Block, Cell, Expr, Quantity::*, Sheet, Table, Var};
use crate::methods::job::Job;

/// One method's answer for the active side.
pub struct Alternative {
    pub name: &'static str,
    pub thrust: Var,
    pub height: Var,
    /// Where the method measures kh.
    pub kh_at: &'static str,
    pub assumes: &'static str,
    /// Pressure and depth.
    pub pressure: Vec<Point>,
    /// Time over the period, and thrust.
    pub history: Vec<Point>,
}

impl Alternative {
    pub fn new(name: &'static str, thrust: Var, height: Var, kh_at: &'static str, assumes: &'static str) -> Self {
        Self { name, thrust, height, kh_at, assumes, pressure: Vec::new(), history: Vec::new() }
    }

    /// With the straight-sided diagram that has this resultant at the method's height.
    pub fn with_linear_pressure(mut self, sheet: &Sheet, resultant: Expr, wall_height: Var) -> Self {
        let (top, base) = ordinates::ordinates(&resultant, self.height, wall_height);
        if let (Some(top), Some(base), Some(depth)) =
            (sheet.evaluate(top), sheet.evaluate(base), sheet.value(wall_height))
        {
            self.pressure = vec![(top, 0.0), (base, depth)];
        }
        self
    }
}

/// Mononobe–Okabe at the worse sign of kv, which is how the wave methods take it.
pub fn worse_sign<'a>(sheet: &Sheet, wall: &'a Wall) -> &'a super::active::SeismicThrust {
    wall.reversed
        .as_ref()
        .filter(|reversed| sheet.value(reversed.thrust) > sheet.value(wall.seismic.thrust))
        .unwrap_or(&wall.seismic)
}

pub fn run(job: &mut Job, wall: &Wall, mut methods: Vec<Alternative>) {
    if let Some(restrained) = &wall.restrained {
        methods.insert(0, restrained.alternative(job, &wall.fill));
    }
    methods.retain(|method| job.value(method.thrust).is_some());
    if methods.is_empty() || !job.illustrated() {
        return;
    }
    let worse = worse_sign(job, wall);
    let name = match (wall.fill.needs_search, worse.thrust == wall.seismic.thrust) {
        (true, true) => "Trial wedge",
        (true, false) => "Trial wedge, kv reversed",
        (false, true) => "Mononobe–Okabe",
        (false, false) => "Mononobe–Okabe, kv reversed",
    };
    let assumes = "A rigid wedge behind a wall that yields";
    // The restrained wall's thrust holds the water, so the one beside it must too.
    let mut main = match worse.wet {
        Some(wet) => Alternative::new(name, wet.horizontal, wet.height, "Uniform", assumes),
        None => Alternative::new(name, worse.thrust, worse.height, "Uniform", assumes).with_linear_pressure(
            job,
            worse.thrust.into(),
            wall.fill.side.height,
        ),
    };
    main.history = job.value(main.thrust).map(|thrust| vec![(0.0, thrust), (1.0, thrust)]).unwrap_or_default();
    methods.insert(usize::from(wall.restrained.is_some()), main);

    job.seismic_section("Comparison of methods");
    job.set_aside();
    let unit = |quantity: crate::calc::Quantity| quantity.unit(job.case.units);
    let columns = vec![
        ("Method".to_owned(), 2.5),
        (format!("Thrust ({})", unit(Force)), 1.4),
        (format!("Height ({})", unit(Length)), 1.1),
        ("kh measured".to_owned(), 1.6),
        ("Assumes".to_owned(), 3.4),
    ];
    let row = |m: &Alternative| {
        vec![m.name.into(), Cell::Value(m.thrust), Cell::Value(m.height), m.kh_at.into(), m.assumes.into()]
    };
    let title = if worse.wet.is_some() { "Horizontal loads, each with the water" } else { "" };
    let table = Table { title: title.to_owned(), columns, rows: methods.iter().map(row).collect() };
    let curves = |points: fn(&Alternative) -> &Vec<Point>| {
        methods.iter().filter(|m| !points(m).is_empty()).map(|m| Series::unbroken(m.name, points(m).clone())).collect()
    };
    let plot = |x_label: String, y_label: String, series| Plot {
        x_label,
        y_label,
        series,
        in_workbook: true,
        ..Plot::default()
    };
    let pressure = Plot {
        downwards: true,
        ..plot(
            format!("Pressure along the thrust ({})", unit(Pressure)),
            format!("Depth ({})", unit(Length)),
            curves(|m| &m.pressure),
        )
    };
    let history = plot(
        "Time over the period, t/T".to_owned(),
        format!("Active thrust ({})", unit(Force)),
        curves(|m| &m.history),
    );
    job.show(Block::Table(table));
    if history.series.iter().any(|series| series.points.len() > 2) {
        let caption = "Active pressure against depth at each method's critical instant, and the thrust on its critical plane through one period.";
        job.show(Block::Figure(Figure::new(caption, Art::Plots(vec![pressure, history]))));
    } else if wall.restrained.is_some() && pressure.series.len() > 1 {
        job.show(Block::Figure(Figure::new("Pressure against depth by each method.", Art::Plots(vec![pressure]))));
    }
}
