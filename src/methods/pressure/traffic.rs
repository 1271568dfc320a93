//! Traffic behind the wall, as a height of soil.

use crate::calc::{Condition, Def, Expr, Form, Quantity::*, Source, Units, Var};
use crate::case::Key;
use crate::methods::job::Job;

const AASHTO: Source = Source::Work("aashto", "");
/// The table is in feet.
const WALL_HEIGHTS: [f64; 3] = [5.0, 10.0, 20.0];
const SOIL_HEIGHTS: [(&str, [f64; 3]); 3] =
    [("clear", [2.0, 2.0, 2.0]), ("at-wall", [5.0, 3.5, 2.0]), ("abutment", [4.0, 3.0, 2.0])];

pub fn surcharge(job: &mut Job, gamma: Var, height: Var) -> Option<Var> {
    let (_, soil) = SOIL_HEIGHTS.into_iter().find(|(word, _)| job.is(Key::Traffic, word))?;
    let units = job.units;
    // To the tenth of a millimetre, at which a foot is exact.
    let length = |feet: f64| Expr::from((Length.convert(feet, Units::Us, units) * 1e4).round() / 1e4);
    let between = |low: usize| -> Expr {
        let (rise, run) = (soil[low] - soil[low + 1], WALL_HEIGHTS[low + 1] - WALL_HEIGHTS[low]);
        if rise == 0.0 {
            return length(soil[low]);
        }
        length(soil[low]) - length(rise) * (height - length(WALL_HEIGHTS[low])) / length(run)
    };
    let up_to =
        |point: usize, value: Expr| Form::when([Condition::at_most(height, length(WALL_HEIGHTS[point]))], value);
    let forms =
        vec![up_to(0, length(soil[0])), up_to(1, between(0)), up_to(2, between(1)), Form::otherwise(length(soil[2]))];
    let equivalent =
        job.choose(Def::new("h_eq", "h_eq", "Height of soil that stands for traffic", Length, AASHTO).load(), forms);
    Some(
        job.step(
            Def::new("traffic_surcharge", "q", "Traffic surcharge", Pressure, AASHTO).working(),
            gamma * equivalent,
        ),
    )
}
