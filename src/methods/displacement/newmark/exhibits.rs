//! The tables of a suite, and the traces of its governing record.

use rayon::prelude::*;

use super::block;
use super::suite::{Run, Suite, in_units};
use crate::calc::figure::{Art, Figure, Plot, Point, Series};
use crate::calc::{Cell, Quantity, Table, Units, digits};

/// A trace keeps the lowest and the highest point of each of this many stretches, which is finer than a printed line.
const STRETCHES: usize = 450;

fn columns<const N: usize>(columns: [(&str, f64); N]) -> Vec<(String, f64)> {
    columns.map(|(heading, share)| (heading.to_owned(), share)).to_vec()
}

fn numbered(number: usize, run: &Run) -> Cell {
    Cell::Name(format!("{number}  {}", run.record.name))
}

pub fn files(suite: &Suite) -> Table {
    let row = |(number, run): (usize, &Run)| {
        let record = run.record;
        let step = digits::significant(record.mean_step(), 3);
        let samples = digits::grouped(record.accelerations.len() as f64, 0);
        let read_as = format!("{}; {samples} × {step} s", record.read_as);
        vec![numbered(number, run), Cell::Text(read_as), Cell::Name(record.sha256.clone())]
    };
    Table {
        title: "The records' files".to_owned(),
        columns: columns([("Record", 2.9), ("Read as", 3.3), ("SHA-256", 3.1)]),
        rows: (1..).zip(&suite.runs).map(row).collect(),
    }
}

pub fn displacements(suite: &Suite, units: Units) -> Table {
    let (length, speed) = (Quantity::Displacement.unit(units), Quantity::Velocity.unit(units));
    let fine = units.pick(1, 2);
    let row = |(index, run): (usize, &Run)| {
        let values = run.results(units).into_iter().map(|result| result.value).chain([in_units(run.worse(), units)]);
        let cells =
            values.zip([3, 3, fine - 1, 3, 1, fine, fine, fine]).map(|(value, places)| Cell::Fixed(value, places));
        [numbered(index + 1, run)].into_iter().chain(cells).collect()
    };
    let mut rows: Vec<Vec<Cell>> = suite.runs.par_iter().enumerate().map(row).collect();
    if rows.len() > 1 {
        for (name, metres) in [("Mean", suite.mean()), ("Largest", suite.largest())] {
            let words = [name, "", "", "", "", "", "", ""].map(Cell::from);
            rows.push(words.into_iter().chain([Cell::Fixed(in_units(metres, units), fine)]).collect());
        }
    }
    let scaled = suite.pga.map_or_else(
        || "records as they are".to_owned(),
        |pga| format!("each record scaled to {} g", digits::significant(pga, 4)),
    );
    Table {
        title: format!("Sliding at a yield acceleration of {} g, {scaled}", digits::significant(suite.ky, 5)),
        columns: columns([
            ("Record", 3.3),
            ("Scale", 0.85),
            ("PGA (g)", 0.75),
            (&format!("PGV ({speed})"), units.pick(0.9, 0.75)),
            ("Arias (m/s)", 0.85),
            ("Duration (s)", 1.05),
            (&format!("Normal ({length})"), 0.97),
            (&format!("Inverse ({length})"), 0.97),
            (&format!("Larger ({length})"), 0.97),
        ]),
        rows,
    }
}

/// Few enough points to draw, with every peak kept.
fn thinned(points: &[Point]) -> Vec<Point> {
    let mut kept = vec![points[0]];
    for stretch in points.chunks(points.len().div_ceil(STRETCHES)) {
        let lowest = stretch.iter().fold(stretch[0], |low, point| if point.1 < low.1 { *point } else { low });
        let highest = stretch.iter().fold(stretch[0], |high, point| if point.1 > high.1 { *point } else { high });
        kept.extend(if lowest.0 <= highest.0 { [lowest, highest] } else { [highest, lowest] });
    }
    kept.extend(points.last());
    kept.dedup();
    kept
}

pub fn traces(suite: &Suite, units: Units) -> Figure {
    let position = suite.governing();
    let run = &suite.runs[position];
    let (sign, direction, limit) =
        if run.is_worse_inverted() { (-1.0, "inverse", "−ky") } else { (1.0, "normal", "ky") };
    let history = block::history(run.record, sign * run.scale, suite.ky);
    let plot = |y_label: String, name: &str, points: Vec<Point>| Plot {
        x_label: "Time (s)".to_owned(),
        y_label,
        series: vec![Series::unbroken(name, thinned(&points))],
        in_workbook: true,
        ..Plot::default()
    };
    let ground = history.iter().zip(&run.record.accelerations).map(|(at, sample)| (at.time, run.scale * sample));
    let mut acceleration = plot("Acceleration (g)".to_owned(), "Ground", ground.collect());
    let ends = [history[0].time, history[history.len() - 1].time];
    acceleration.series.push(Series::unbroken(
        format!("{limit} = {}", digits::fixed(sign * suite.ky, 3)),
        ends.map(|time| (time, sign * suite.ky)),
    ));
    let velocity = plot(
        format!("Sliding velocity ({})", Quantity::Velocity.unit(units)),
        "Block",
        history.iter().map(|at| (at.time, in_units(at.velocity, units))).collect(),
    );
    let displacement = plot(
        format!("Displacement ({})", Quantity::Displacement.unit(units)),
        "Block",
        history.iter().map(|at| (at.time, in_units(at.displacement, units))).collect(),
    );
    let caption = match (run.worse() > 0.0, suite.runs.len()) {
        (false, _) => "Record 1. The block does not slide in any record.".to_owned(),
        (true, 1) => format!("The record, in the {direction} direction, which is the worse."),
        (true, _) => format!("Record {}, in the {direction} direction, which moves the block furthest.", position + 1),
    };
    Figure { height: 300.0, ..Figure::new(caption, Art::Stack(vec![acceleration, velocity, displacement])) }
}
