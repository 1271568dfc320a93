//! Finds room for a label among the lines and the other labels.

use crate::calc::figure::Point;

/// Labels are set at 8 pt.
const LINE_HEIGHT: f64 = 9.6;

#[derive(Clone, Copy, Debug)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn at((x, y): Point) -> Self {
        Self { left: x, top: y, right: x, bottom: y }
    }

    /// A box of this size whose near edge or corner is `gap` from a point.
    pub fn beside(at: Point, towards: Point, gap: f64, (width, height): (f64, f64)) -> Self {
        let longer = towards.0.abs().max(towards.1.abs()).max(f64::MIN_POSITIVE);
        let (dx, dy) = (towards.0 / longer, towards.1 / longer);
        let (x, y) = (at.0 + dx * (gap + width / 2.0), at.1 + dy * (gap + height / 2.0));
        Self { left: x - width / 2.0, top: y - height / 2.0, right: x + width / 2.0, bottom: y + height / 2.0 }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Where a line from what it labels should end, if the box is too far away to do without one.
    pub fn leader_from(self, at: Point) -> Option<Point> {
        let nearest = (at.0.clamp(self.left - 1.0, self.right + 1.0), at.1.clamp(self.top, self.bottom));
        ((nearest.0 - at.0).hypot(nearest.1 - at.1) > 10.0).then_some(nearest)
    }

    fn overlaps(self, other: Self) -> bool {
        self.left < other.right + 2.0
            && other.left < self.right + 2.0
            && self.top < other.bottom
            && other.top < self.bottom
    }

    fn within(self, outer: Self) -> bool {
        self.left >= outer.left && self.right <= outer.right && self.top >= outer.top && self.bottom <= outer.bottom
    }

    /// A segment crosses the box if their extents overlap and the corners are not all on one side of it.
    fn is_crossed_by(self, (a, b): (Point, Point)) -> bool {
        let side = |x: f64, y: f64| (b.0 - a.0) * (y - a.1) > (b.1 - a.1) * (x - a.0);
        let sides = || {
            [
                (self.left - 1.0, self.top),
                (self.right + 1.0, self.top),
                (self.left - 1.0, self.bottom),
                (self.right + 1.0, self.bottom),
            ]
            .map(|(x, y)| side(x, y))
        };
        self.overlaps(Self::at(a).union(Self::at(b))) && sides().contains(&true) && sides().contains(&false)
    }
}

/// An estimate for Libertinus Serif, with subscripts smaller.
pub fn size(text: &str) -> (f64, f64) {
    let letter = |c: char| match c {
        '.' | ',' | ':' | '/' | '(' | ')' | 'i' | 'l' | 't' | 'f' | 'r' => 2.5,
        'M' | 'W' | 'm' | 'w' => 6.8,
        c if c.is_uppercase() => 5.3,
        _ => 4.0,
    };
    let word = |word: &str| {
        let (base, subscript) = word.split_once('_').unwrap_or((word, ""));
        base.chars().map(letter).sum::<f64>() + 0.72 * subscript.chars().map(letter).sum::<f64>() + 2.0
    };
    (
        text.lines().map(|line| line.split(' ').map(word).sum::<f64>() - 1.0).fold(0.0, f64::max),
        LINE_HEIGHT * text.lines().count() as f64,
    )
}

/// Text hugs the side of its box that is nearest to what it labels, so that an error in the estimate opens no gap.
pub fn alignment(rect: Rect, at: Point) -> &'static str {
    match at.0 {
        x if x <= rect.left => "left",
        x if x >= rect.right => "right",
        _ => "center",
    }
}

#[derive(Default)]
pub struct Placer {
    segments: Vec<(Point, Point)>,
    labels: Vec<Rect>,
    /// Labels keep inside it if they can.
    pub frame: Option<Rect>,
}

impl Placer {
    pub fn avoid(&mut self, line: &[Point]) {
        self.segments.extend(line.windows(2).map(|pair| (pair[0], pair[1])));
    }

    pub fn occupy(&mut self, rect: Rect) {
        self.labels.push(rect);
    }

    pub fn place(&mut self, size: (f64, f64), at: Point, towards: Point) -> Rect {
        let wanted = towards.1.atan2(towards.0);
        let mut best = (f64::INFINITY, Rect::beside(at, towards, 2.0, size));
        for gap in [2.5, 6.0, 11.0, 17.0, 25.0, 35.0] {
            for turn in [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8, -8, 10, -10, 12] {
                let distance = gap + 2.0 * f64::from(turn).abs();
                if distance >= best.0 {
                    break;
                }
                let (sin, cos) = (wanted + f64::from(turn) * std::f64::consts::PI / 12.0).sin_cos();
                let rect = Rect::beside(at, (cos, sin), gap, size);
                let crossings = self.segments.iter().filter(|segment| rect.is_crossed_by(**segment)).count().min(4);
                let overlaps = self.labels.iter().filter(|label| rect.overlaps(**label)).count();
                let outside = usize::from(self.frame.is_some_and(|frame| !rect.within(frame)));
                let cost = distance + (70 * crossings + 400 * overlaps + 150 * outside) as f64;
                if cost < best.0 {
                    best = (cost, rect);
                }
            }
        }
        self.occupy(best.1);
        best.1
    }
}
