//! Figures laid out in points, as plain shapes and labels that the template draws.

mod labels;
mod plot;
mod scene;
#[cfg(test)]
mod tests;

use serde::Serialize;

use super::pdf::spans::{self, Span};
use crate::calc::Sheet;
use crate::calc::figure::{Art, Point};
use labels::{Placer, Rect};

/// An entry of the template's table of pens and fills.
#[derive(Serialize)]
pub struct Style {
    look: &'static str,
    /// The nearest entry that every exported template has.
    style: &'static str,
}

impl Style {
    fn named(look: &'static str) -> Self {
        let style = match look {
            "water-body" => "pressure",
            "water-force" => "outline",
            "water-head" => "head",
            _ => look,
        };
        Self { look, style }
    }
}

/// y runs down.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Item {
    Area {
        #[serde(flatten)]
        style: Style,
        points: Vec<Point>,
    },
    Line {
        #[serde(flatten)]
        style: Style,
        points: Vec<Point>,
    },
    Label {
        x: f64,
        y: f64,
        width: f64,
        align: &'static str,
        lines: Vec<Vec<Span>>,
    },
    /// Turned to read upwards, about its centre.
    Upright {
        x: f64,
        y: f64,
        text: Vec<Span>,
    },
}

#[derive(Serialize)]
pub struct Drawing {
    pub width: f64,
    pub height: f64,
    pub items: Vec<Item>,
}

#[derive(Default)]
struct Canvas {
    items: Vec<Item>,
    placer: Placer,
    extent: Option<Rect>,
}

impl Canvas {
    fn cover(&mut self, rect: Rect) {
        self.extent = Some(self.extent.map_or(rect, |extent| extent.union(rect)));
    }

    fn area(&mut self, style: &'static str, points: Vec<Point>) {
        points.iter().for_each(|point| self.cover(Rect::at(*point)));
        self.items.push(Item::Area { style: Style::named(style), points });
    }

    /// A line that labels need not avoid.
    fn faint_line(&mut self, style: &'static str, points: Vec<Point>) {
        points.iter().for_each(|point| self.cover(Rect::at(*point)));
        self.items.push(Item::Line { style: Style::named(style), points });
    }

    fn line(&mut self, style: &'static str, points: Vec<Point>) {
        self.placer.avoid(&points);
        self.faint_line(style, points);
    }

    fn put(&mut self, text: &str, rect: Rect, align: &'static str) {
        self.cover(rect);
        let lines = text.lines().map(spans::of_label).collect();
        self.items.push(Item::Label { x: rect.left, y: rect.top, width: rect.right - rect.left, align, lines });
    }

    /// Text at exactly this place, on the `towards` side of it.
    fn fixed_label(&mut self, text: &str, at: Point, towards: Point) {
        let rect = Rect::beside(at, towards, 3.0, labels::size(text));
        self.placer.occupy(rect);
        self.put(text, rect, labels::alignment(rect, at));
    }

    /// Text as near the place as there is room, with a leader if that is not near.
    fn label(&mut self, text: &str, at: Point, towards: Point) {
        let rect = self.placer.place(labels::size(text), at, towards);
        if let Some(end) = rect.leader_from(at) {
            self.line("guide", vec![at, end]);
        }
        self.put(text, rect, labels::alignment(rect, at));
    }

    /// Entries in lines under all that has been drawn, each line centred and no longer than `width`.
    fn legend(&mut self, entries: &[String], width: f64) {
        let mut lines: Vec<String> = Vec::new();
        for entry in entries {
            match lines.last_mut() {
                Some(line) if labels::size(&format!("{line}; {entry}")).0 <= 0.94 * width => {
                    *line += &format!("; {entry}")
                }
                _ => lines.push(entry.clone()),
            }
        }
        for (index, line) in lines.into_iter().enumerate() {
            let extent = self.extent.unwrap_or(Rect::at((0.0, 0.0)));
            let below = ((extent.left + extent.right) / 2.0, extent.bottom);
            self.put(
                &line,
                Rect::beside(below, (0.0, 1.0), if index == 0 { 5.0 } else { 0.8 }, labels::size(&line)),
                "center",
            );
        }
    }

    /// Moves everything so that the drawing starts at the origin.
    fn finish(mut self) -> Drawing {
        let extent = self.extent.unwrap_or(Rect::at((0.0, 0.0)));
        let shift = |x: &mut f64, y: &mut f64| {
            (*x, *y) = (((*x - extent.left) * 100.0).round() / 100.0, ((*y - extent.top) * 100.0).round() / 100.0)
        };
        for item in &mut self.items {
            match item {
                Item::Area { points, .. } | Item::Line { points, .. } => {
                    points.iter_mut().for_each(|(x, y)| shift(x, y))
                }
                Item::Label { x, y, .. } | Item::Upright { x, y, .. } => shift(x, y),
            }
        }
        Drawing { width: extent.right - extent.left, height: extent.bottom - extent.top, items: self.items }
    }
}

/// Within `room`, in points.
pub fn draw(sheet: &Sheet, art: &Art, room: (f64, f64)) -> Drawing {
    match art {
        Art::Scene(shapes) => scene::draw(shapes, room),
        Art::Plots(plots) => plot::draw(plots, room),
        Art::Stack(plots) => plot::stack(plots, room),
        Art::Bars(bars) => plot::bars(sheet, bars, room.0),
    }
}

pub use plot::draw as draw_plots;
