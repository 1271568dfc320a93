//! The parts of a gravity or cantilever wall, with their weights and arms. x runs from the toe.

use crate::calc::expr::{half, square, sum, tan};
use crate::calc::{Block, Cell, Condition, Def, Expr, Quantity, Quantity::*, Table, Var};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::Wall;
use crate::methods::pressure::heel::CANNOT_BE_BUILT;
use crate::methods::sources::{DEFINITION, GEOMETRY, STATICS};

#[derive(Clone, Copy)]
pub struct Part {
    pub weight: Var,
    pub x: Var,
    pub y: Var,
}

pub struct Stem {
    pub parts: [Part; 2],
    pub height: Var,
    pub slab: Var,
}

pub struct Section {
    pub base: Var,
    pub weight: Var,
    /// Σ W x and Σ W y.
    pub moment_x: Var,
    pub moment_y: Var,
    pub friction: Var,
    /// A surcharge over the heel, which may or may not be there.
    pub heel_load: Option<Part>,
    pub stem: Option<Stem>,
}

/// The table of parts, as it is filled.
#[derive(Default)]
struct Parts {
    rows: Vec<Vec<Cell>>,
    /// Each part's weight and its two moments.
    columns: [Vec<Expr>; 3],
}

impl Parts {
    fn add(&mut self, job: &mut Job, name: &str, weight: Expr, x: Expr, y: Expr) -> Part {
        let number = self.rows.len() + 1;
        let mut step = |key: &str, symbol: &str, what: &str, quantity: Quantity, expr: Expr| {
            let def = Def::new(
                format!("part{number}_{key}"),
                format!("{symbol}{number}"),
                format!("{name}: {what}"),
                quantity,
                STATICS,
            );
            job.step(def.tabulated(), expr)
        };
        let part = Part {
            weight: step("weight", "W_", "weight", Force, weight),
            x: step("x", "x_W", "arm from the toe", Length, x),
            y: step("y", "y_W", "height", Length, y),
        };
        let moments = [
            step("wx", "M_x", "weight times arm", Moment, part.weight * part.x),
            step("wy", "M_y", "weight times height", Moment, part.weight * part.y),
        ];
        let values = [part.weight, part.x, part.y, moments[0], moments[1]].map(Cell::Value);
        self.rows.push(
            [Cell::Text(format!("{number}  {name}")), Cell::Working(part.weight)].into_iter().chain(values).collect(),
        );
        for (column, value) in self.columns.iter_mut().zip([part.weight, moments[0], moments[1]]) {
            column.push(value.into());
        }
        part
    }
}

impl Section {
    pub fn of(job: &mut Job, wall: &Wall) -> Self {
        let base = job.input(Key::BaseWidth);
        let mut parts = Parts::default();
        let heel = job.computed("heel_width");
        let stem = match heel {
            Some(heel) => Some(cantilever(job, wall, heel, &mut parts)),
            None => {
                gravity(job, wall, &mut parts);
                None
            }
        };
        let heading = |what: &str, quantity: Quantity| format!("{what} ({})", quantity.unit(job.case.units));
        let columns = vec![
            ("Part".to_owned(), 2.2),
            ("Weight, worked".to_owned(), 3.2),
            (heading("W", Force), 1.15),
            (heading("x", Length), 0.9),
            (heading("y", Length), 0.9),
            (heading("W x", Moment), 1.45),
            (heading("W y", Moment), 1.45),
        ];
        job.show(Block::Table(Table {
            title: "Parts, with x from the toe and y from the underside of the base".to_owned(),
            columns,
            rows: parts.rows,
        }));
        let [weights, moments_x, moments_y] = parts.columns;
        let weight = job.step(Def::new("W_wall", "W", "Weight of the wall", Force, STATICS), sum(weights));
        let moment_x =
            job.step(Def::new("W_wall_x", "M_x", "Its moment about the toe", Moment, STATICS), sum(moments_x));
        let moment_y =
            job.step(Def::new("W_wall_y", "M_y", "Sum of weight times height", Moment, STATICS), sum(moments_y));

        let heel_load = wall.site.surcharge.zip(heel).map(|(q, heel)| {
            let def = |key, symbol, name, quantity| Def::new(key, symbol, name, quantity, STATICS).working();
            let level = wall.site.side.height + wall.site.ground.level_at(job, heel / 2.0);
            Part {
                weight: job.step(def("heel_load", "Q_h", "Surcharge over the heel", Force), q * heel),
                x: job.step(def("heel_load_x", "x_Q", "Its arm from the toe", Length), base - heel / 2.0),
                y: job.step(def("heel_load_y", "y_Q", "Its height", Length), level),
            }
        });
        let friction = job.optional(Key::BaseMu).unwrap_or_else(|| {
            let angle = job.input(Key::BaseFriction);
            job.step(
                Def::new("base_coefficient", "μ", "Base friction coefficient", Ratio, DEFINITION).working(),
                tan(angle),
            )
        });
        Self { base, weight, moment_x, moment_y, friction, heel_load, stem }
    }
}

/// A face that overhangs gives a wedge of negative width, which is taken off.
fn gravity(job: &mut Job, wall: &Wall, parts: &mut Parts) {
    let [base, top, concrete] = [Key::BaseWidth, Key::TopWidth, Key::GammaWall].map(|key| job.input(key));
    let (h, theta) = (wall.site.side.height, wall.site.side.batter);
    let sound = job.guard(
        Def::new("section_sound", "", "The section can be built", Ratio, GEOMETRY).working(),
        CANNOT_BE_BUILT,
        vec![Condition::at_most(top, base)],
    );
    let length = |key, symbol, name| Def::new(key, symbol, name, Length, GEOMETRY).working().given(sound);
    let back = job.step(length("back_run", "b_back", "Run of the back face"), h * tan(theta));
    let front = job.step(length("front_run", "b_front", "Run of the front face"), base - top - back);
    parts.add(job, "Front wedge", half() * front * h * concrete, 2.0 * front / 3.0, h / 3.0);
    parts.add(job, "Core", top * h * concrete, front + top / 2.0, h / 2.0);
    parts.add(job, "Back wedge", half() * back * h * concrete, front + top + back / 3.0, h / 3.0);
}

fn cantilever(job: &mut Job, wall: &Wall, heel: Var, parts: &mut Parts) -> Stem {
    let keys = [Key::BaseWidth, Key::Toe, Key::StemBase, Key::TopWidth, Key::BaseThickness, Key::GammaWall];
    let [base, toe, foot, top, slab, concrete] = keys.map(|key| job.input(key));
    let (h, gamma, ground) = (wall.site.side.height, wall.site.side.gamma, &wall.site.ground);
    let height = job.step(
        Def::new("stem_height", "H_stem", "Height of the stem", Length, GEOMETRY).working().given(heel),
        h - slab,
    );
    parts.add(job, "Base slab", base * slab * concrete, base / 2.0, slab / 2.0);
    let stem = [
        parts.add(job, "Stem", top * height * concrete, toe + foot - top / 2.0, slab + height / 2.0),
        parts.add(
            job,
            "Taper of the stem",
            half() * (foot - top) * height * concrete,
            toe + 2.0 * (foot - top) / 3.0,
            slab + height / 3.0,
        ),
    ];
    let rise = job.computed("heel_rise").map_or_else(|| 0.0.into(), Expr::from);
    if ground.endless_slope.is_some() {
        parts.add(job, "Soil over the heel", heel * height * gamma, base - heel / 2.0, slab + height / 2.0);
        parts.add(job, "Soil in the slope", half() * heel * &rise * gamma, base - heel / 3.0, h + rise / 3.0);
    } else {
        // One trapezoid, from the slab up, under each stretch of ground.
        let over_heel = &ground.corners[..ground.corners_within(job, job.value(heel))];
        let mut edges: Vec<(Option<Var>, Expr)> = vec![(None, height.into())];
        edges.extend(over_heel.iter().map(|(x, y)| (Some(*x), height + *y)));
        edges.push((Some(heel), height + rise));
        for pair in edges.windows(2) {
            let [(from, near), (Some(to), far)] = pair else { continue };
            let (start, width) = from.map_or((toe + foot, Expr::from(*to)), |from| (toe + foot + from, *to - from));
            let x = start + &width * (near + 2.0 * far) / (3.0 * (near + far));
            let y = slab + (square(near) + near * far + square(far)) / (3.0 * (near + far));
            parts.add(job, "Soil over the heel", half() * (near + far) * width * gamma, x, y);
        }
    }
    Stem { parts: stem, height, slab }
}
