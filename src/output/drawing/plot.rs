//! Plots and bars. Curves differ by dash as well as by colour, so that they survive a black-and-white print.

use super::labels::{self, Rect};
use super::{Canvas, Drawing, Item};
use crate::calc::figure::{Plot, Point};
use crate::calc::{Sheet, Var, digits};
use crate::output::pdf::spans;

const CURVES: [&str; 8] = ["curve-1", "curve-2", "curve-3", "curve-4", "curve-5", "curve-6", "curve-7", "curve-8"];
const TRACE: [&str; 2] = ["curve-6", "limit"];
/// For the tick labels and the title of the vertical axis.
const LEFT_MARGIN: f64 = 46.0;

#[derive(Clone, Copy, PartialEq)]
enum Curves {
    InLegend,
    /// The first is dense, and needs a fine pen. The others are limits, named where they end.
    Trace,
}

struct Axis {
    low: f64,
    high: f64,
    step: f64,
}

impl Axis {
    /// Round ticks that cover the values, and zero too if it is near.
    fn covering(values: impl Iterator<Item = f64>) -> Self {
        let (low, high) =
            values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)));
        let (low, high) =
            if low > high { (0.0, 1.0) } else { (if low > 0.0 && low < 0.35 * high { 0.0 } else { low }, high) };
        let pad = if high - low <= 1e-6 * high.abs().max(1e-6) { high.abs().max(1e-3) * 0.1 } else { 0.0 };
        let rough = (high - low + 2.0 * pad) / 5.5;
        let decade = 10f64.powf(rough.log10().floor());
        let step = decade * [1.0, 2.0, 5.0].into_iter().find(|step| step * decade >= rough).unwrap_or(10.0);
        Self { low: ((low - pad) / step + 1e-6).floor() * step, high: ((high + pad) / step - 1e-6).ceil() * step, step }
    }

    fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let decimals = digits::decimals_for(self.step, 1);
        (0..=((self.high - self.low) / self.step).round() as u32)
            .map(move |tick| self.low + f64::from(tick) * self.step)
            .map(move |value| (value, digits::grouped(value, decimals)))
    }
}

pub fn draw(plots: &[Plot], room: (f64, f64)) -> Drawing {
    let mut canvas = Canvas::default();
    let each = (room.0 / plots.len() as f64).min(2.3 * room.1);
    let mut names: Vec<&str> = Vec::new();
    for (index, plot) in plots.iter().enumerate() {
        let left = each * index as f64 + LEFT_MARGIN;
        let frame = Rect { left, top: 0.0, right: left + each - LEFT_MARGIN - 14.0, bottom: room.1 - 26.0 };
        one(&mut canvas, plot, frame, &mut names, Curves::InLegend);
    }
    let (mut x, mut y) = (LEFT_MARGIN, room.1 + 6.0);
    for (index, name) in names.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
        let width = labels::size(name).0 + 42.0;
        if x + width > each * plots.len() as f64 + 14.0 {
            (x, y) = (LEFT_MARGIN, y + 11.0);
        }
        canvas.line(CURVES[index % CURVES.len()], vec![(x, y), (x + 24.0, y)]);
        canvas.fixed_label(name, (x + 24.0, y), (1.0, 0.0));
        x += width;
    }
    canvas.finish()
}

/// Each plot has the whole width.
pub fn stack(plots: &[Plot], room: (f64, f64)) -> Drawing {
    let (mut canvas, each) = (Canvas::default(), room.1 / plots.len() as f64);
    for (index, plot) in plots.iter().enumerate() {
        let top = each * index as f64;
        let frame = Rect { left: LEFT_MARGIN, top, right: room.0 - 14.0, bottom: top + each - 22.0 };
        let x_label = if index + 1 == plots.len() { plot.x_label.clone() } else { String::new() };
        one(&mut canvas, &Plot { x_label, ..plot.clone() }, frame, &mut Vec::new(), Curves::Trace);
    }
    canvas.finish()
}

/// `names` lists the curves of all the plots, so that one name has one dash.
fn one<'a>(canvas: &mut Canvas, plot: &'a Plot, frame: Rect, names: &mut Vec<&'a str>, curves: Curves) {
    let pens: &[&str] = if curves == Curves::Trace { &TRACE } else { &CURVES };
    let points = || {
        plot.series
            .iter()
            .flat_map(|series| series.points.iter().flatten())
            .chain(plot.marks.iter().map(|mark| &mark.1))
    };
    let (xs, ys) = (
        Axis::covering(points().map(|point| point.0).chain(plot.limits.iter().map(|limit| limit.1))),
        Axis::covering(points().map(|point| point.1)),
    );
    let across = |x: f64| frame.left + xs.share(x) * (frame.right - frame.left);
    let up =
        |y: f64| frame.top + (frame.bottom - frame.top) * if plot.downwards { ys.share(y) } else { 1.0 - ys.share(y) };
    let place = |(x, y): Point| (across(x), up(y));
    for (x, text) in xs.ticks() {
        canvas.faint_line("grid", vec![(across(x), frame.top), (across(x), frame.bottom)]);
        canvas.fixed_label(&text, (across(x), frame.bottom), (0.0, 1.0));
    }
    let mut widest = 0.0_f64;
    for (y, text) in ys.ticks() {
        canvas.faint_line("grid", vec![(frame.left, up(y)), (frame.right, up(y))]);
        canvas.fixed_label(&text, (frame.left, up(y)), (-1.0, 0.0));
        widest = widest.max(labels::size(&text).0);
    }
    canvas.line("guide", vec![(frame.left, frame.top), (frame.left, frame.bottom), (frame.right, frame.bottom)]);
    if !plot.x_label.is_empty() {
        canvas.fixed_label(&plot.x_label, ((frame.left + frame.right) / 2.0, frame.bottom + 11.0), (0.0, 1.0));
    }
    let title = (frame.left - widest - 11.0, (frame.top + frame.bottom) / 2.0);
    canvas.cover(Rect::at((title.0 - 5.0, title.1)));
    canvas.items.push(Item::Upright { x: title.0, y: title.1, text: spans::of_label(&plot.y_label) });

    let dot = |canvas: &mut Canvas, (x, y): Point, radius: f64| {
        canvas.area(
            "mark",
            (0..12).map(|twelfth| crate::calc::figure::polar((x, y), 30.0 * f64::from(twelfth), radius)).collect(),
        );
    };
    for series in &plot.series {
        let index = names.iter().position(|name| *name == series.name).unwrap_or_else(|| {
            names.push(&series.name);
            names.len() - 1
        });
        for run in
            series.points.split(Option::is_none).map(|run| run.iter().flatten().copied().map(place).collect::<Vec<_>>())
        {
            match run[..] {
                [] => {}
                [alone] => dot(canvas, alone, 1.3),
                _ => canvas.line(pens[index % pens.len()], run),
            }
        }
    }
    plot.limits
        .iter()
        .for_each(|(_, x)| canvas.line("limit", vec![(across(*x), frame.top), (across(*x), frame.bottom)]));
    canvas.placer.frame = Some(frame);
    for (text, point) in &plot.marks {
        dot(canvas, place(*point), 2.4);
        canvas.label(text, place(*point), (-1.0, -0.6));
    }
    for (text, x) in &plot.limits {
        canvas.label(text, (across(*x), frame.bottom - 9.0), (-1.0, 0.0));
    }
    for series in plot.series.iter().skip(1).filter(|_| curves == Curves::Trace) {
        if let Some(end) = series.points.iter().flatten().last() {
            canvas.label(&series.name, place(*end), (-1.0, -end.1.signum()));
        }
    }
}

pub fn bars(sheet: &Sheet, bars: &[(&str, Var)], room: f64) -> Drawing {
    let mut canvas = Canvas::default();
    let largest = bars.iter().filter_map(|(_, var)| sheet.value(*var)).fold(f64::MIN_POSITIVE, f64::max);
    for (index, (name, var)) in bars.iter().enumerate() {
        let (top, length) = (17.0 * index as f64, sheet.value(*var).unwrap_or(0.0).max(0.0) / largest * 0.55 * room);
        canvas.fixed_label(name, (0.0, top + 6.0), (-1.0, 0.0));
        if length > 0.0 {
            canvas.area(
                if index == 0 { "bar-static" } else { "bar-seismic" },
                vec![(0.0, top), (length, top), (length, top + 12.0), (0.0, top + 12.0)],
            );
        }
        canvas.fixed_label(
            &if sheet.value(*var).is_some() { sheet.label(*var) } else { sheet.headline(*var) },
            (length, top + 6.0),
            (1.0, 0.0),
        );
    }
    canvas.line("outline", vec![(0.0, -3.0), (0.0, 17.0 * bars.len() as f64 - 2.0)]);
    canvas.finish()
}
