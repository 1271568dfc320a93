//! A result as a sheet or a command line states it.

use crate::calc::unit_names::Unit;
use crate::case::{Claim, Origin, Stated};
use crate::input::grid::{Cell, Content};
use crate::input::values::notes::UnitHints;
use crate::input::values::numbers::{self, DecimalMark};
use crate::input::values::shown;

/// Sheets leave "per metre" or "per foot" out of the unit of a force or moment.
fn per_run(unit: &str) -> Option<String> {
    ["m", "ft"].into_iter().map(|run| format!("{unit}/{run}")).find(|name| Unit::named(name).is_some())
}

pub fn stated(key: &str, cell: &Cell, hints: &UnitHints, origin: Origin, mark: DecimalMark) -> Stated {
    let beside = || hints.misfit().map(str::to_owned).or_else(|| per_run(hints.unknown()?));
    let claim = match &cell.content {
        Content::Unsaved => Claim::Unsaved,
        Content::Number(value) if value.is_finite() => Claim::Number {
            value: *value,
            decimals: None,
            unit: cell.suffix.as_deref().filter(|unit| *unit != "%").map(str::to_owned).or_else(beside),
        },
        Content::Text(text) => match numbers::leading(text, mark) {
            Ok(number) => Claim::Number {
                value: number.value,
                decimals: Some(number.decimals),
                unit: (!number.rest.is_empty()).then(|| number.rest.to_owned()).or_else(beside),
            },
            Err(_) => Claim::Words(text.to_string()),
        },
        other => Claim::Words(shown(other)),
    };
    Stated { key: key.to_owned(), origin, claim, asked_for: false, by_label: false, or_seismic: None, proof: None }
}
