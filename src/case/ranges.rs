//! Refuses a number outside its range, with the likeliest reason as the hint.

use super::{Key, Range, Shape};
use crate::calc::{GRAVITY, Message, Quantity, Units, digits};

pub fn admit(key: Key, value: f64, written: Option<&str>, units: Units) -> Result<(), Message> {
    let Shape::Number(quantity, range) = key.input().shape else { return Ok(()) };
    if range.admits(value, quantity, units) {
        return Ok(());
    }
    let shown = if value.abs() < 1e12 { digits::as_typed(value) } else { format!("{value:e}") };
    let as_written = written.map(|written| format!(" (written {written})")).unwrap_or_default();
    let problem = format!(
        "{} is {}{as_written}, outside {}.",
        key.name(),
        quantity.with_unit(&shown, units),
        range.describe(quantity, units)
    );
    Err(Message::error("out-of-range", problem).hint(hint(key, value, quantity, range, units)))
}

fn hint(key: Key, value: f64, quantity: Quantity, range: Range, units: Units) -> String {
    let fits = |value: f64| range.admits(value, quantity, units);
    let (name, typed) = (key.name(), digits::plain(value));
    let other = quantity.unit(units.other());
    match quantity {
        _ if value < 0.0 && range.low >= 0.0 => "It cannot be negative.".to_owned(),
        Quantity::Angle if key == Key::BaseFriction && value < 2.0 => {
            format!("If this is a coefficient, give base_mu={typed}.")
        }
        Quantity::Angle if fits(value.to_degrees()) => {
            format!(
                "This looks like radians. Angles are in degrees: {name}={}.",
                digits::significant(value.to_degrees(), 4)
            )
        }
        Quantity::Angle if key == Key::Batter && fits(90.0 - value) => from_horizontal(value),
        Quantity::UnitWeight if units == Units::Si && fits(value * GRAVITY) => {
            format!("If this is a density, write its unit: \"{typed} t/m3\".")
        }
        Quantity::UnitWeight if units == Units::Us && fits(value * 1000.0) => if_in_unit(&typed, "kcf"),
        Quantity::Pressure if units == Units::Us && fits(value * 1000.0) => if_in_unit(&typed, "ksf"),
        Quantity::Length if units == Units::Si && value >= 500.0 && fits(value / 1000.0) => {
            format!("If this is in millimetres, write \"{typed} mm\".")
        }
        _ if quantity.depends_on_system() && range.admits(value, quantity, units.other()) => {
            format!("It makes sense in {other}. Write \"{typed} {other}\", or set units={}.", units.other().key())
        }
        Quantity::Acceleration if fits(value / 100.0) => {
            format!("Accelerations are fractions of g. If this is a percentage, write \"{typed}%\".")
        }
        _ => format!("Check the value and its unit. {}", key.input().help).trim_end().to_owned(),
    }
}

/// The hint for a bare number that may be in another unit.
pub fn if_in_unit(typed: &str, unit: &str) -> String {
    format!("If this is in {unit}, write its unit: \"{typed} {unit}\".")
}

/// Offers both readings of a face angle that was measured from the horizontal.
pub fn from_horizontal(angle: f64) -> String {
    let size = digits::plain((90.0 - angle).abs());
    if size == "0" {
        return "A vertical face is batter=0.".to_owned();
    }
    format!("Give batter={size} if the soil rests on the back face, or batter=-{size} if the face overhangs the soil.")
}
