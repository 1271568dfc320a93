//! The units in which a sheet may give its results without saying so.

use crate::calc::{FOOT, GRAVITY, POUND, Quantity, Units};

const INCH: f64 = FOOT / 12.0;
const KIP: f64 = 1000.0 * POUND;

pub struct Mix {
    pub name: &'static str,
    sizes: Sizes,
}

enum Sizes {
    /// In kN and m. Forces and moments are per `run` of wall, and displacements are in `small` lengths.
    Of {
        force: f64,
        length: f64,
        run: f64,
        small: f64,
    },
    Radians,
}

const fn mix(name: &'static str, force: f64, length: f64, run: f64, small: f64) -> Mix {
    Mix { name, sizes: Sizes::Of { force, length, run, small } }
}

/// The likelier come first: where two give the same numbers, the first is told.
pub const MIXES: &[Mix] = &[
    mix("kips and feet", KIP, FOOT, FOOT, INCH),
    mix("pounds and feet", POUND, FOOT, FOOT, INCH),
    mix("kilonewtons and metres", 1.0, 1.0, 1.0, 0.001),
    mix("tonnes and metres", GRAVITY, 1.0, 1.0, 0.001),
    mix("tonnes and metres", 9.81, 1.0, 1.0, 0.001),
    mix("tonnes and metres", 9.8, 1.0, 1.0, 0.001),
    mix("tonnes of 10 kN, and metres", 10.0, 1.0, 1.0, 0.001),
    mix("kilograms and metres", GRAVITY / 1000.0, 1.0, 1.0, 0.001),
    mix("kilograms and metres", 0.00981, 1.0, 1.0, 0.001),
    mix("kilograms of 10 N, and metres", 0.01, 1.0, 1.0, 0.001),
    mix("newtons and metres", 0.001, 1.0, 1.0, 1.0),
    mix("meganewtons and metres", 1000.0, 1.0, 1.0, 1.0),
    mix("tons of 2,000 lb, and feet", 2.0 * KIP, FOOT, FOOT, FOOT),
    mix("pounds and inches", POUND, INCH, FOOT, INCH),
    mix("kips and inches", KIP, INCH, FOOT, INCH),
    mix("pounds per inch of wall", POUND, INCH, INCH, INCH),
    mix("kips per inch of wall", KIP, INCH, INCH, INCH),
    mix("newtons and millimetres", 0.001, 0.001, 1.0, 0.001),
    mix("kilograms and centimetres", GRAVITY / 1000.0, 0.01, 1.0, 0.01),
    mix("kilonewtons per foot of wall", 1.0, 1.0, FOOT, 0.001),
    Mix { name: "radians", sizes: Sizes::Radians },
];

impl Mix {
    /// What turns a value in the units of a case into these, if they have a unit for its quantity.
    pub fn factor(&self, quantity: Quantity, units: Units) -> Option<f64> {
        let size = match self.sizes {
            Sizes::Radians => (quantity == Quantity::Angle).then_some(1_f64.to_degrees())?,
            Sizes::Of { force, length, run, small } => match quantity {
                Quantity::Force => force / run,
                Quantity::Moment => force * length / run,
                Quantity::Pressure => force / length.powi(2),
                Quantity::UnitWeight => force / length.powi(3),
                Quantity::Length => length,
                Quantity::Displacement | Quantity::Velocity => 1000.0 * small,
                _ => return None,
            },
        };
        Some(quantity.size(units) / size)
    }
}
