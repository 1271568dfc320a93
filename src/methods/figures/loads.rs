//! The loads on the ground and on top of the wall. They stand where they act; their lengths are nominal.

use super::picture::Picture;
use crate::calc::Var;
use crate::calc::figure::{Fill, Pen, Point, Shape};
use crate::case::Key;

/// The thickness of a spread load, as a share of the wall's height.
const BAND: f64 = 0.075;

/// A spread load as it is drawn. Those that overlap are stacked in tiers.
#[derive(Clone, Copy)]
struct Band {
    from: f64,
    to: f64,
    tier: u8,
}

/// The first tier that is clear of every band between two distances.
fn tier_above(bands: &[Band], from: f64, to: f64) -> u8 {
    bands
        .iter()
        .filter(|band| band.from < to && from < band.to)
        .map(|band| band.tier.saturating_add(1))
        .max()
        .unwrap_or(0)
}

impl Picture<'_> {
    pub fn ground_loads(&mut self) {
        let (job, site, start, h) = (self.job, &self.wall.site, self.elevation.crest.0, self.elevation.height);
        let at = |x: Var| start + job.value(x).unwrap_or(0.0);
        let mut bands: Vec<Band> = Vec::new();
        let uniform: Vec<Var> = site.dead_surcharge.into_iter().chain(site.surcharge).collect();
        for _ in &uniform {
            self.band(&mut bands, start, self.reach);
        }
        let mut unseen = Vec::new();
        let mut strips = Vec::new();
        for strip in &site.strip_loads {
            if at(strip.from) < self.reach {
                strips.push((strip, self.band(&mut bands, at(strip.from), at(strip.to))));
            } else {
                unseen.push((strip.pressure, strip.from));
            }
        }
        for &(x, load) in &site.line_loads {
            if at(x) > self.reach {
                unseen.push((load, x));
                continue;
            }
            let length = (0.2 + BAND * f64::from(tier_above(&bands, at(x) - 0.1 * h, at(x) + 0.1 * h))) * h;
            let text = self.name_load(load);
            self.add(Shape::force(text, self.above_ground(at(x), 0), 90.0, length));
        }
        for (strip, band) in strips {
            let text = self.name_load(strip.pressure);
            if at(strip.to) > self.reach {
                self.legend.push(format!("{} runs on to {}", job[strip.pressure].def.symbol, self.quote(strip.to)));
            }
            self.add([Shape::label(text, self.above_ground((band.from + band.to) / 2.0, band.tier + 1), (0.0, 1.0))]);
        }
        // One surcharge is named above its band. If anything is stacked, each is named at its end.
        for (tier, load) in (0..).zip(uniform) {
            let text = self.name_load(load);
            let (x, y) = self.above_ground(self.reach, tier);
            self.add([if bands.len() == 1 {
                Shape::label(text, self.above_ground(start + 0.8 * (self.reach - start), 1), (-0.3, 1.0))
            } else {
                Shape::label(text, (x, y + 0.5 * BAND * h), (1.0, f64::from(tier) - 0.3))
            }]);
        }
        for (load, x) in unseen {
            let (load, x) = (self.quote(load), self.quote(x));
            self.legend.push(format!("beyond the drawing: {load} at {x}"));
        }
    }

    fn quote(&self, var: Var) -> String {
        self.job.case.quote(self.job.value(var).unwrap_or(0.0), self.job[var].def.quantity)
    }

    fn name_load(&mut self, load: Var) -> String {
        let job = self.job;
        self.name(&job[load].def.symbol, &self.quote(load))
    }

    fn above_ground(&self, x: f64, tiers: u8) -> Point {
        (x, self.elevation.level(x) + f64::from(tiers) * BAND * self.elevation.height)
    }

    /// Draws a row of arrows over the bands that are there.
    fn band(&mut self, bands: &mut Vec<Band>, from: f64, to: f64) -> Band {
        let to = to.min(self.reach);
        let band = Band { from, to, tier: tier_above(bands, from, to).min(u8::MAX - 1) };
        let gaps = ((to - from) / (0.15 * self.elevation.height)).round().clamp(1.0, 16.0) as u8;
        for x in (0..=gaps).map(|gap| from + (to - from) * f64::from(gap) / f64::from(gaps)) {
            self.add([Shape::Arrow(Pen::Guide, self.above_ground(x, band.tier + 1), self.above_ground(x, band.tier))]);
        }
        let corners = self.elevation.surface(to).into_iter().map(|corner| corner.0).filter(|x| *x > from);
        let top = std::iter::once(from).chain(corners).map(|x| self.above_ground(x, band.tier + 1)).collect();
        self.add([Shape::Line(Pen::Guide, top)]);
        bands.push(band);
        band
    }

    pub fn top_loads(&mut self) {
        let ([(front, top), (back, _)], h) = (self.elevation.top, self.elevation.height);
        let (middle, arm) = ((front + back) / 2.0, self.given(Key::TopShearHeight).unwrap_or(0.0));
        if self.given(Key::TopShear).is_some() {
            let (mut text, tail) = (self.name_input(Key::TopShear), (middle, top + arm));
            let head = (front - 0.2 * h, tail.1);
            if arm > 0.0 {
                self.add([Shape::Line(Pen::Guide, vec![(middle, top), tail])]);
                match self.stated(Key::TopShearHeight) {
                    Some(height) if !self.is_brief => text = format!("{text}\n{height}"),
                    height => self.legend.extend(height),
                }
            }
            self.add([Shape::Arrow(Pen::Force, tail, head), Shape::label(text, head, (-1.0, 0.5))]);
        }
        if self.given(Key::TopLoad).is_some() {
            let text = self.name_input(Key::TopLoad);
            self.add(Shape::force(text, (middle, top), 90.0, (0.2 * h).max(arm + 0.06 * h)));
        }
    }

    /// The water pressure under the base, hung from `level` with the heel's ordinate `depth` long.
    /// Returns the ends of the ordinates at the toe and the heel.
    pub fn uplift(&mut self, level: f64, depth: f64) -> Option<[Point; 2]> {
        let (behind, toe) = (self.given(Key::WaterHeight)?, -self.elevation.base);
        let ends = [(toe, level - depth * self.given(Key::WaterFront).unwrap_or(0.0) / behind), (0.0, level - depth)];
        let outline = vec![(toe, level), ends[0], ends[1], (0.0, level)];
        self.add([
            Shape::Area(Fill::Water, outline.clone()),
            Shape::Line(Pen::Guide, [outline, vec![(toe, level)]].concat()),
        ]);
        for share in [0.1, 0.3, 0.5, 0.7, 0.9] {
            let tail = (toe * (1.0 - share), ends[0].1 + share * (ends[1].1 - ends[0].1));
            if level - tail.1 > 0.35 * depth {
                self.add([Shape::Arrow(Pen::WaterForce, tail, (tail.0, level))]);
            }
        }
        Some(ends)
    }
}
