//! Figures as data, in the units of the case. The printers scale them and place the labels.

use super::Var;

pub type Point = (f64, f64);

#[derive(Clone, Debug)]
pub struct Figure {
    pub caption: String,
    pub art: Art,
    /// The height that it may take on the page, in points.
    pub height: f64,
}

impl Figure {
    pub fn new(caption: impl Into<String>, art: Art) -> Self {
        Self { caption: caption.into(), art, height: 150.0 }
    }

    /// For a drawing with much to label.
    pub fn large(self) -> Self {
        Self { height: 270.0, ..self }
    }
}

#[derive(Clone, Debug)]
pub enum Art {
    /// Drawn to one scale in both directions.
    Scene(Vec<Shape>),
    /// Plots side by side.
    Plots(Vec<Plot>),
    /// Plots against one horizontal axis, one above another.
    Stack(Vec<Plot>),
    Bars(Vec<(&'static str, Var)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fill {
    /// Free water, or its pressure.
    Water,
    Soil,
    Wedge,
    Concrete,
    Pressure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pen {
    Outline,
    Plane,
    Guide,
    Water,
    /// The load of water.
    WaterForce,
    Force,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Area(Fill, Vec<Point>),
    Line(Pen, Vec<Point>),
    /// From tail to head.
    Arrow(Pen, Point, Point),
    /// Text as near the point as there is room, by preference towards the given direction.
    Label {
        text: String,
        at: Point,
        towards: Point,
    },
    /// Entries set in lines under the drawing.
    Legend(Vec<String>),
}

impl Shape {
    pub fn label(text: impl Into<String>, at: Point, towards: Point) -> Self {
        Self::Label { text: text.into(), at, towards }
    }

    /// Between two opposite corners.
    pub fn rectangle(fill: Fill, (x0, y0): Point, (x1, y1): Point) -> Self {
        Self::Area(fill, vec![(x0, y0), (x1, y0), (x1, y1), (x0, y1)])
    }

    /// A dimension line with ticks `tick` long, and its text on the `towards` side.
    pub fn dimension(text: impl Into<String>, from: Point, to: Point, tick: f64, towards: Point) -> [Self; 4] {
        let (dx, dy) = (towards.0 * tick / 2.0, towards.1 * tick / 2.0);
        let mark = |(x, y): Point| Self::Line(Pen::Guide, vec![(x - dx, y - dy), (x + dx, y + dy)]);
        let middle = ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0);
        [Self::Line(Pen::Guide, vec![from, to]), mark(from), mark(to), Self::label(text, middle, towards)]
    }

    /// A labelled force with its head at `head`, coming from the direction `from` (degrees).
    pub fn force(text: impl Into<String>, head: Point, from: f64, length: f64) -> [Self; 2] {
        Self::arrow(Pen::Force, text, head, from, length)
    }

    pub fn arrow(pen: Pen, text: impl Into<String>, head: Point, from: f64, length: f64) -> [Self; 2] {
        let tail = polar(head, from, length);
        [Self::Arrow(pen, tail, head), Self::label(text, tail, polar((0.0, 0.0), from, 1.0))]
    }

    /// An arc between two directions, in degrees.
    pub fn arc(centre: Point, radius: f64, from: f64, to: f64) -> Self {
        let at = |step: u8| polar(centre, from + (to - from) * f64::from(step) / 12.0, radius);
        Self::Line(Pen::Guide, (0..=12).map(at).collect())
    }
}

/// The point at a distance from another, in a direction given in degrees.
pub fn polar(from: Point, direction: f64, distance: f64) -> Point {
    let (sin, cos) = direction.to_radians().sin_cos();
    (from.0 + distance * cos, from.1 + distance * sin)
}

#[derive(Clone, Debug, Default)]
pub struct Plot {
    pub x_label: String,
    pub y_label: String,
    pub series: Vec<Series>,
    /// Labelled points.
    pub marks: Vec<(String, Point)>,
    /// Labelled vertical lines.
    pub limits: Vec<(String, f64)>,
    /// The vertical axis runs downwards, for depth.
    pub downwards: bool,
    /// Also drawn in the workbook, from fixed data.
    pub in_workbook: bool,
}

#[derive(Clone, Debug)]
pub struct Series {
    pub name: String,
    /// `None` breaks the curve.
    pub points: Vec<Option<Point>>,
}

impl Series {
    pub fn unbroken(name: impl Into<String>, points: impl IntoIterator<Item = Point>) -> Self {
        Self { name: name.into(), points: points.into_iter().map(Some).collect() }
    }
}
