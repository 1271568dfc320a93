//! The wall and its ground in elevation, with the heel at the origin. Every drawing of the wall starts here.

use crate::calc::figure::{Fill, Pen, Point, Shape, polar};
use crate::calc::{Quantity::Length, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::backfill::Profile;

pub struct Elevation {
    /// 1 if the case has none.
    pub height: f64,
    /// The top of the back face, where the ground starts.
    pub crest: Point,
    /// The top of the plane on which the thrust acts.
    pub plane_top: Point,
    body: Vec<Point>,
    /// The edge of the soil against the wall, from the heel up.
    back: Vec<Point>,
    ground: Profile,
}

impl Elevation {
    pub fn of(job: &Job, wall: &Wall) -> Self {
        let height = job.value(wall.site.side.height).unwrap_or(1.0);
        let lean = height * job.value(wall.site.side.batter).unwrap_or(0.0).to_radians().tan();
        let ground = wall.site.ground.profile(job);
        let size = |key| job.case.number(key).filter(|_| job.case.has(Key::Section));
        let top = size(Key::TopWidth).unwrap_or(0.16 * height);
        let base = size(Key::BaseWidth).unwrap_or(lean.max(0.0) + 0.28 * height);
        match [Key::Toe, Key::StemBase, Key::BaseThickness].map(size) {
            [Some(toe), Some(stem), Some(slab)] if job.case.is(Key::Section, "cantilever") => {
                let crest = (toe + stem - base, height);
                let back = vec![(0.0, 0.0), (0.0, slab), (crest.0, slab), crest];
                let body =
                    [back.clone(), vec![(crest.0 - top, height), (toe - base, slab), (-base, slab), (-base, 0.0)]]
                        .concat();
                Self { height, crest, plane_top: (0.0, height + ground.level(-crest.0)), body, back, ground }
            }
            _ => {
                let (crest, back) = ((-lean, height), vec![(0.0, 0.0), (-lean, height)]);
                Self {
                    height,
                    crest,
                    plane_top: crest,
                    body: vec![(0.0, 0.0), crest, (-lean - top, height), (-base, 0.0)],
                    back,
                    ground,
                }
            }
        }
    }

    pub fn level(&self, x: f64) -> f64 {
        self.crest.1 + self.ground.level(x - self.crest.0)
    }

    fn surface(&self, reach: f64) -> Vec<Point> {
        self.ground
            .out_to(reach - self.crest.0)
            .into_iter()
            .map(|(x, y)| (x + self.crest.0, y + self.crest.1))
            .collect()
    }

    /// Where a plane from the heel first meets the ground, if it does so within `reach`.
    pub fn exit(&self, plane: f64, reach: f64) -> Option<(usize, Point)> {
        let (sin, cos) = plane.to_radians().sin_cos();
        let above = |(x, y): Point| y * cos - x * sin;
        self.surface(reach).windows(2).enumerate().find(|(_, pair)| above(pair[1]) <= 0.0).map(|(corner, pair)| {
            let share = above(pair[0]) / (above(pair[0]) - above(pair[1])).max(f64::MIN_POSITIVE);
            (corner, (pair[0].0 + share * (pair[1].0 - pair[0].0), pair[0].1 + share * (pair[1].1 - pair[0].1)))
        })
    }

    /// How far out to draw: past the wedge and the features of the ground, but no more than `most` heights.
    pub fn reach(&self, plane: Option<f64>, most: f64) -> f64 {
        let (h, start) = (self.height, self.crest.0.max(0.0));
        let furthest = start + most * h;
        let wedge = plane.map_or(0.0, |plane| self.exit(plane, furthest).map_or(furthest, |(_, exit)| exit.0));
        let corners = self
            .ground
            .corners
            .iter()
            .map(|corner| corner.0 + self.crest.0)
            .filter(|x| *x < furthest)
            .fold(0.0, f64::max);
        let mut reach = (wedge.max(corners) + 0.2 * h).clamp(start + 1.35 * h, furthest);
        while reach > start + 0.7 * h && (self.level(reach) - h).abs() > 0.62 * most * h {
            reach -= 0.05 * h;
        }
        reach
    }

    /// The soil out to `reach`, with its loads and water, and the wall.
    pub fn ground_and_wall(&self, job: &Job, wall: &Wall, reach: f64) -> Vec<Shape> {
        let (h, reach) = (self.height, reach.max(self.crest.0 + 0.3 * self.height));
        let surface = self.surface(reach);
        let floor = surface.iter().map(|point| point.1 - 0.08 * h).fold(0.0, f64::min);
        let soil = [self.back.clone(), surface.clone(), vec![(reach, floor), (0.0, floor)]].concat();
        let mut shapes = vec![
            Shape::Area(Fill::Soil, soil),
            Shape::Area(Fill::Concrete, self.body.clone()),
            Shape::Line(Pen::Outline, surface.clone()),
        ];
        if self.plane_top != self.crest {
            shapes.push(Shape::Line(Pen::Guide, vec![(0.0, 0.0), self.plane_top]));
        }
        if let Some((water, level)) = wall.site.water.and_then(|water| Some((water, job.value(water.height)?))) {
            shapes.push(Shape::Line(Pen::Water, vec![(self.crest.0 * level / h, level), (reach, level)]));
            shapes.push(Shape::label(
                format!("water, {}", job.label(water.height)),
                (reach - 0.3 * h, level),
                (0.0, -1.0),
            ));
        }
        if let Some(q) = wall.site.surcharge {
            let lift = 0.08 * h;
            let feet = (0..=12)
                .map(|arrow| self.crest.0 + (reach - self.crest.0) * f64::from(arrow) / 12.0)
                .map(|x| (x, self.level(x)));
            shapes.extend(feet.map(|foot| Shape::Arrow(Pen::Guide, (foot.0, foot.1 + lift), foot)));
            shapes.push(Shape::Line(Pen::Guide, surface.iter().map(|(x, y)| (*x, y + lift)).collect()));
            let x = self.crest.0 + 0.8 * (reach - self.crest.0);
            shapes.push(Shape::label(job.label(q), (x, self.level(x) + lift), (-0.3, 1.0)));
        }
        for (x, load) in wall
            .site
            .line_loads
            .iter()
            .filter_map(|(x, load)| Some((job.value(*x)? + self.crest.0, *load)))
            .filter(|(x, _)| *x <= reach)
        {
            shapes.extend(Shape::force(job[load].def.symbol.to_string(), (x, self.level(x)), 90.0, 0.22 * h));
        }
        shapes
    }

    /// The wedge above a plane, and the plane itself. Returns the middle of the wedge too.
    pub fn wedge(&self, plane: f64, reach: f64) -> ([Shape; 2], Point, Point) {
        let surface = self.surface(reach);
        let (corner, end) =
            self.exit(plane, reach).unwrap_or((surface.len() - 1, (reach, reach * plane.to_radians().tan())));
        let inside = surface[..=corner].iter().copied().filter(|point| point.0 > self.plane_top.0);
        let outline = [(0.0, 0.0), self.plane_top].into_iter().chain(inside).chain([end]).collect();
        let middle = ((self.plane_top.0 + end.0) / 3.0, (self.plane_top.1 + end.1) / 3.0);
        ([Shape::Area(Fill::Wedge, outline), Shape::Line(Pen::Plane, vec![(0.0, 0.0), end])], middle, end)
    }

    pub fn height_dimension(&self, job: &Job, wall: &Wall) -> [Shape; 4] {
        let x = self.body.iter().map(|point| point.0).fold(0.0, f64::min) - 0.1 * self.height;
        let text =
            job.value(wall.site.side.height).map_or_else(|| "H".to_owned(), |height| job.case.quote(height, Length));
        Shape::dimension(text, (x, 0.0), (x, self.height), 0.05 * self.height, (-1.0, 0.0))
    }

    /// The point of the thrust plane at a height; without one, two fifths of the way up.
    pub fn on_face(&self, job: &Job, height: Var) -> Point {
        let share = job.value(height).map_or(0.4, |height| height / self.plane_top.1);
        (share * self.plane_top.0, share * self.plane_top.1)
    }

    /// A thrust on the wall, inclined at δ to the normal of the face.
    pub fn thrust(&self, job: &Job, wall: &Wall, text: String, height: Var, length: f64) -> Option<[Shape; 2]> {
        job.value(height)?;
        Some(Shape::force(text, self.on_face(job, height), job.evaluate(wall.fill.side.inclination())?, length))
    }

    /// An angle at a point: the line that it is measured from, its arc and its label.
    pub fn angle(&self, text: String, at: Point, from: f64, to: f64, radius: f64) -> [Shape; 3] {
        let (radius, middle) = (radius * self.height, (from + to) / 2.0);
        [
            Shape::Line(Pen::Guide, vec![at, polar(at, from, 1.25 * radius)]),
            Shape::arc(at, radius, from, to),
            Shape::label(text, polar(at, middle, radius), polar((0.0, 0.0), middle, 1.0)),
        ]
    }
}
