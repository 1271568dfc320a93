//! Typed values in the other system of units, so that changing the system does not change the wall.

use serde::Deserialize;
use serde_json::Map;

use super::{Answer, App};
use crate::calc::{Quantity, Units, digits};
use crate::case::{Amount, Datum, Key};
use crate::input;

/// There and back again gives what was typed.
const DIGITS: u8 = 6;

#[derive(Deserialize)]
pub struct Question {
    pairs: Vec<(String, String)>,
    to: String,
}

pub fn answer(_: &App, question: &Question) -> Answer {
    let to = if question.to == Units::Us.key() { Units::Us } else { Units::Si };
    let pair = |(name, text): &(String, String)| Some((name.clone(), converted(Key::named(name)?, text, to)?.into()));
    Ok(question.pairs.iter().filter_map(pair).collect::<Map<_, _>>().into())
}

/// `None` for a value that carries its own unit, or needs none.
fn converted(key: Key, text: &str, to: Units) -> Option<String> {
    let rows: Vec<Vec<f64>> = match input::typed_value(key, text).ok()?.datum {
        Datum::Amount(Amount { value, system: None }) if key.quantity().depends_on_system() => {
            return Some(number(value, key.quantity(), to));
        }
        Datum::Pairs(pairs, None) => pairs.into_iter().map(|(x, y)| vec![x, y]).collect(),
        Datum::Strips(strips, None) => strips.into_iter().map(Vec::from).collect(),
        _ => return None,
    };
    let columns = key.input().shape.columns();
    let row = |row: &Vec<f64>| {
        let cells = row.iter().zip(&columns).map(|(value, (_, quantity))| number(*value, *quantity, to));
        cells.collect::<Vec<_>>().join(" ")
    };
    Some(rows.iter().map(row).collect::<Vec<_>>().join("; "))
}

fn number(value: f64, quantity: Quantity, to: Units) -> String {
    let exact = quantity.convert(value, to.other(), to);
    let rounded = |digits| digits::round(exact, digits::decimals_for(exact, digits));
    // What is within the last conversion's rounding of a short number was that number.
    let short = Some(rounded(DIGITS - 2)).filter(|short| (short - exact).abs() <= 6e-6 * exact.abs());
    digits::plain(short.unwrap_or_else(|| rounded(DIGITS)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bare_numbers_are_converted_and_come_back() {
        let cases = [
            (Key::Height, "4.5", "14.7638"),
            (Key::Gamma, "19", "120.952"),
            (Key::StripLoads, "0.3048 3.048 10", "1 10 208.854"),
        ];
        for (key, si, us) in cases {
            assert_eq!(converted(key, si, Units::Us).as_deref(), Some(us));
            assert_eq!(converted(key, us, Units::Si).as_deref(), Some(si));
        }
        for (key, text) in [(Key::Phi, "34"), (Key::Height, "450 mm"), (Key::Height, "@B7"), (Key::Height, "none")] {
            assert_eq!(converted(key, text, Units::Us), None);
        }
    }
}
