//! The wall and its ground in elevation, with the heel at the origin. Every drawing of the wall starts here.

use crate::calc::Var;
use crate::calc::figure::{Fill, Pen, Point, Shape, polar};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::backfill::Profile;

pub struct Elevation {
    /// 1 if the case has none.
    pub height: f64,
    pub base: f64,
    /// The top of the back face, where the ground starts.
    pub crest: Point,
    /// The top of the plane on which the thrust acts.
    pub plane_top: Point,
    /// The front and the back edge of the wall's top, which any freeboard raises.
    pub top: [Point; 2],
    /// The faces, from the heel up to the crest and from the toe up to the top.
    pub back: Vec<Point>,
    pub front: Vec<Point>,
    pub key: Option<ShearKey>,
    ground: Profile,
    /// The edges of the line and strip loads, from the crest.
    loaded: Vec<f64>,
}

#[derive(Clone, Copy)]
pub struct ShearKey {
    pub front: f64,
    pub back: f64,
    pub depth: f64,
}

/// The part of a face that lies below a level. Its last point is where the level meets it.
pub fn up_to(face: &[Point], level: f64) -> Vec<Point> {
    let mut part: Vec<Point> = face.iter().copied().take_while(|point| point.1 < level).collect();
    match (part.last().copied(), face.get(part.len())) {
        (Some((x0, y0)), Some((x1, y1))) => part.push((x0 + (x1 - x0) * (level - y0) / (y1 - y0), level)),
        (None, Some(foot)) => part.push(*foot),
        (_, None) => {}
    }
    part
}

/// Where a level meets a face.
pub fn meets(face: &[Point], level: f64) -> Point {
    (up_to(face, level).last().map_or(0.0, |point| point.0), level)
}

impl Elevation {
    pub fn of(job: &Job, wall: &Wall) -> Self {
        let height = job.value(wall.site.side.height).unwrap_or(1.0);
        let lean = height * job.value(wall.site.face).unwrap_or(0.0).to_radians().tan();
        let ground = wall.site.ground.profile(job);
        let size = |key| job.case.number(key).filter(|_| job.case.has(Key::Section));
        let (nominal_top, nominal_base) =
            if job.case.is(Key::Wall, "restrained") { (0.09, 0.09) } else { (0.16, 0.28) };
        let top = size(Key::TopWidth).unwrap_or(nominal_top * height);
        let base = size(Key::BaseWidth).unwrap_or(lean.max(0.0) + nominal_base * height);
        let (mut back, mut front) = (vec![(0.0, 0.0)], vec![(-base, 0.0)]);
        let crest = match [Key::Toe, Key::StemBase, Key::BaseThickness].map(size) {
            [Some(toe), Some(stem), Some(slab)] if job.case.is(Key::Section, "cantilever") => {
                back.extend([(0.0, slab), (toe + stem - base, slab)]);
                front.extend([(-base, slab), (toe - base, slab)]);
                (toe - base + if job.case.is(Key::StemTaper, "back") { top } else { stem }, height)
            }
            _ => (-lean, height),
        };
        let top = [crest.0 - top, crest.0].map(|x| (x, height + size(Key::Freeboard).unwrap_or(0.0)));
        back.push(crest);
        front.extend([(top[0].0, height), top[0]]);
        let key = match [Key::KeyX, Key::KeyWidth, Key::KeyDepth].map(size) {
            [Some(x), Some(width), Some(depth)] => {
                Some(ShearKey { front: x - base - width / 2.0, back: x - base + width / 2.0, depth })
            }
            _ => None,
        };
        let plane_top = if wall.heel.is_some() { (0.0, height + ground.level(-crest.0)) } else { crest };
        let strips = wall.site.strip_loads.iter().flat_map(|strip| [strip.from, strip.to]);
        let loaded =
            wall.site.line_loads.iter().map(|load| load.0).chain(strips).filter_map(|x| job.value(x)).collect();
        Self { height, base, crest, plane_top, top, back, front, key, ground, loaded }
    }

    /// The outline of the concrete.
    pub fn body(&self) -> Vec<Point> {
        let key = self.key.iter().flat_map(|ShearKey { front, back, depth }| {
            [(*front, 0.0), (*front, -depth), (*back, -depth), (*back, 0.0)]
        });
        self.back.iter().chain(&self.top[1..]).chain(self.front.iter().rev()).copied().chain(key).collect()
    }

    /// The level of the lowest concrete.
    pub fn foot(&self) -> f64 {
        self.key.map_or(0.0, |key| -key.depth)
    }

    /// The soil that stands on the wall, if the thrust acts on a plane behind it.
    pub fn soil_on_heel(&self) -> Option<Vec<Point>> {
        (self.plane_top != self.crest).then(|| [self.back.clone(), self.surface(0.0)].concat())
    }

    pub fn level(&self, x: f64) -> f64 {
        self.crest.1 + self.ground.level(x - self.crest.0)
    }

    pub fn surface(&self, reach: f64) -> Vec<Point> {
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

    /// How far out to draw: past the wedge, the loads and the features of the ground, but no more than `most` heights.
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
        let mut reach =
            (wedge.max(corners).max(self.last_load(furthest - 0.05 * h)) + 0.2 * h).clamp(start + 1.35 * h, furthest);
        while reach > start + 0.7 * h && (self.level(reach) - h).abs() > 0.62 * most * h {
            reach -= 0.05 * h;
        }
        reach
    }

    /// The furthest edge of a load short of `limit`, or 0.
    pub fn last_load(&self, limit: f64) -> f64 {
        self.loaded.iter().map(|x| x + self.crest.0).filter(|x| *x < limit).fold(0.0, f64::max)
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
