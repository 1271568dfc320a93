//! A drawing of the wall as it is put together: the concrete, and the soil and water round it.

use super::elevation::{Elevation, meets, up_to};
use crate::calc::figure::{Fill, Pen, Point, Shape};
use crate::calc::{Quantity::Length, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;

pub struct Picture<'a> {
    pub job: &'a Job<'a>,
    pub wall: &'a Wall,
    pub elevation: &'a Elevation,
    /// How far it runs behind the wall and in front.
    pub reach: f64,
    pub left: f64,
    /// The level of its lowest soil.
    pub floor: f64,
    /// Symbols stand alone on the drawing, and their values go to the legend.
    pub is_brief: bool,
    pub legend: Vec<String>,
    pub shapes: Vec<Shape>,
}

impl<'a> Picture<'a> {
    pub fn new(job: &'a Job<'a>, wall: &'a Wall, elevation: &'a Elevation, reach: f64) -> Self {
        let reach = reach.max(elevation.crest.0 + 0.3 * elevation.height);
        let left = elevation.front.iter().map(|point| point.0).fold(0.0, f64::min);
        let (legend, shapes) = Default::default();
        Self { job, wall, elevation, reach, left, floor: 0.0, is_brief: false, legend, shapes }
    }

    pub fn add(&mut self, shapes: impl IntoIterator<Item = Shape>) {
        self.shapes.extend(shapes);
    }

    pub fn finish(mut self) -> Vec<Shape> {
        self.shapes.push(Shape::Legend(self.legend));
        self.shapes
    }

    /// An input that only a section has.
    pub fn given(&self, key: Key) -> Option<f64> {
        self.job.case.number(key).filter(|_| self.job.case.has(key) && self.job.case.has(Key::Section))
    }

    /// "symbol = value unit"
    pub fn stated(&self, key: Key) -> Option<String> {
        Some(format!("{} = {}", key.input().symbol, self.job.case.quote(self.given(key)?, key.quantity())))
    }

    /// What the drawing says of a value. A brief one leaves the rest to the legend.
    pub fn name(&mut self, symbol: &str, value: &str) -> String {
        let full = format!("{symbol} = {value}");
        if !self.is_brief {
            return full;
        }
        self.legend.push(full);
        symbol.to_owned()
    }

    pub fn name_input(&mut self, key: Key) -> String {
        let value = self.job.case.quote(self.job.case.number(key).unwrap_or(0.0), key.quantity());
        self.name(key.input().symbol, &value)
    }

    pub fn name_step(&mut self, var: Var) -> String {
        let job = self.job;
        self.name(&job[var].def.symbol, &job.quote(var))
    }

    /// The wall, and the fill behind it with its water.
    pub fn wall_and_fill(&mut self) {
        let (elevation, reach) = (self.elevation, self.reach);
        let (h, surface) = (elevation.height, elevation.surface(reach));
        let stands_on_soil = elevation.key.is_some() || self.given(Key::FoundationPhi).is_some();
        let under_wall = if stands_on_soil { elevation.foot() - 0.04 * h } else { 0.0 };
        self.floor = surface.iter().map(|point| point.1 - 0.08 * h).fold(under_wall, f64::min);
        let soil = [elevation.back.clone(), surface.clone(), vec![(reach, self.floor), (0.0, self.floor)]].concat();
        self.add([
            Shape::Area(Fill::Soil, soil),
            Shape::Area(Fill::Concrete, elevation.body()),
            Shape::Line(Pen::Outline, surface),
        ]);
        if stands_on_soil {
            self.add([Shape::rectangle(Fill::Soil, (self.left, 0.0), (reach, self.floor))]);
        }
        if elevation.plane_top != elevation.crest {
            self.add([Shape::Line(Pen::Guide, vec![(0.0, 0.0), elevation.plane_top])]);
        }
        if let Some(level) = self.wall.site.water.and_then(|water| self.job.value(water.height)) {
            self.water_level(Key::WaterHeight, meets(&elevation.back, level), reach, reach - 0.1 * h);
        }
    }

    /// A line from the wall out to `end`, with the triangle of a water table at `mark`.
    fn water_level(&mut self, key: Key, (x, level): Point, end: f64, mark: f64) {
        let (size, text) = (0.028 * self.elevation.height, self.name_input(key));
        let top = level + 1.6 * size;
        self.add([
            Shape::Line(Pen::Water, vec![(x, level), (end, level)]),
            Shape::Line(Pen::WaterForce, vec![(mark, level), (mark - size, top), (mark + size, top), (mark, level)]),
            Shape::label(text, (mark, top), (-0.4, 1.0)),
        ]);
    }

    /// The soil and the water in front of a section, `width` out from its toe.
    pub fn in_front(&mut self, width: f64) {
        let (elevation, soil, water) = (self.elevation, self.given(Key::PassiveHeight), self.given(Key::WaterFront));
        let (h, toe) = (elevation.height, -elevation.base);
        if soil.or(water).is_some() {
            self.left -= width;
            self.add([Shape::rectangle(Fill::Soil, (self.left, 0.0), (0.0, self.floor))]);
        } else if self.given(Key::ToeSoil).is_some() {
            // Room for its label.
            self.left -= 0.6 * width;
        }
        let left = self.left;
        if let Some(level) = water {
            let outline = [up_to(&elevation.front, level), vec![(left, level), (left, 0.0)]].concat();
            self.add([Shape::Area(Fill::Water, outline)]);
            self.water_level(Key::WaterFront, meets(&elevation.front, level), left, left + 0.45 * width);
        }
        if let Some(level) = soil {
            let rise = width * self.given(Key::PassiveSlope).unwrap_or(0.0).to_radians().tan();
            let surface = vec![meets(&elevation.front, level), (left + width, level), (left, (level + rise).max(0.0))];
            let outline = [up_to(&elevation.front, level), surface.clone(), vec![(left, 0.0)]].concat();
            self.add([Shape::Area(Fill::Soil, outline), Shape::Line(Pen::Outline, surface)]);
            let (text, x) = (self.name_input(Key::PassiveHeight), left - 0.04 * h);
            self.add(Shape::dimension(text, (x, 0.0), (x, level), 0.03 * h, (-1.0, 0.0)));
        }
        if let [Some(depth), Some(length), Some(slab)] =
            [Key::ToeSoil, Key::Toe, Key::BaseThickness].map(|key| self.given(key))
        {
            let (top, text) = (slab + depth, self.name_input(Key::ToeSoil));
            self.add([
                Shape::rectangle(Fill::Wedge, (toe, slab), (toe + length, top)),
                Shape::Line(Pen::Guide, vec![(toe, slab), (toe, top), (toe + length, top)]),
                Shape::label(text, (toe + length / 2.0, top), (-0.3, 1.0)),
            ]);
        }
    }

    /// The height of the fill, and any freeboard, to the left of all that is drawn so far.
    pub fn height_dimension(&mut self, clearance: f64) {
        let (h, top, x) = (self.elevation.height, self.elevation.top[0].1, self.left - clearance);
        let known = self.job.value(self.wall.site.side.height);
        let text = known.map_or_else(|| "H".to_owned(), |height| self.job.case.quote(height, Length));
        let mut dimension = Shape::dimension(text.clone(), (x, 0.0), (x, h), 0.05 * h, (-1.0, 0.0));
        if let Some(level) =
            [Key::PassiveHeight, Key::WaterFront].into_iter().filter_map(|key| self.given(key)).reduce(f64::max)
            && self.left < -self.elevation.base
        {
            // Above the soil and water in front, where it costs no width.
            dimension[3] = Shape::label(text, (x, (level + 0.25 * h).clamp(0.6 * h, 0.92 * h)), (1.0, 0.0));
        }
        self.add(dimension);
        if top > h {
            let text = self.name_input(Key::Freeboard);
            self.add(Shape::dimension(text, (x, h), (x, top), 0.05 * h, (1.0, 0.0)));
        }
    }

    /// What the base stands on, for the legend.
    pub fn foundation(&mut self) {
        let keys = [Key::BaseAdhesion, Key::FoundationPhi, Key::FoundationCohesion, Key::FoundationGamma];
        let mut entries: Vec<String> = keys.into_iter().filter_map(|key| self.stated(key)).collect();
        if let Some(first) = entries.first_mut() {
            first.insert_str(0, "under the base: ");
        }
        self.legend.extend(entries);
    }
}
