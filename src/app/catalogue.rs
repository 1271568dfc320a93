//! All that the page knows of inputs and kinds of wall. It has no list of its own.

use serde_json::{Map, Value as Json, json};

use super::{Answer, App, results, words};
use crate::calc::Units;
use crate::case::{Fallback, Group, Key, Shape, WallKind};
use crate::input::{self, MOST_BYTES, Pair, Request};
use crate::methods::{self, Depth};
use crate::output::PROGRAM;
use crate::output::pdf::spans;
use crate::review::USUAL_TOLERANCE;

/// The room for the sketch of a kind, in points.
const THUMBNAIL: (f64, f64) = (240.0, 170.0);

pub fn answer(app: &App) -> Answer {
    Ok(json!({
        "program": PROGRAM,
        "firm": app.style.firm,
        "inputs": Key::ALL.iter().copied().map(input).collect::<Vec<_>>(),
        "kinds": WallKind::ALL.into_iter().map(kind).collect::<Result<Vec<_>, _>>()?,
        "tolerance": 100.0 * USUAL_TOLERANCE,
        "mostBytes": MOST_BYTES,
        "tooLarge": words::message(&input::too_large(&format!("{} MB", MOST_BYTES >> 20))),
        "opened": app.opened,
    }))
}

fn in_each_system<T: Into<Json>>(of: impl Fn(Units) -> T) -> Json {
    [Units::Si, Units::Us]
        .map(|units| (units.key().to_owned(), of(units).into()))
        .into_iter()
        .collect::<Map<_, _>>()
        .into()
}

fn input(key: Key) -> Json {
    let input = key.input();
    let shape = match input.shape {
        Shape::Number(..) => "number",
        Shape::Choice(_) => "choice",
        _ => "text",
    };
    json!({
        "key": input.key,
        "label": input.label,
        "symbol": spans::symbol(input.symbol),
        "group": input.group.title(),
        "shape": shape,
        "options": key.options(),
        "help": words::advice(input.help),
        "unit": in_each_system(|units| key.unit(units)),
        "allowed": in_each_system(|units| key.allowed(units)),
        "blank": (!matches!(input.fallback, Fallback::None | Fallback::Same(_))).then(|| key.when_blank()),
        "inTitleBlock": input.group == Group::Title,
        "engineering": key.is_engineering(),
    })
}

fn kind(kind: WallKind) -> Answer {
    let pair = |(key, value): (Key, String)| Pair { key: key.name().to_owned(), value };
    let request = Request { pairs: kind.example(Units::Si).into_iter().map(pair).collect(), ..Request::default() };
    let sheet = methods::calculate(&input::typed_draft(&request).finish()?, Depth::Package)?.sheet;
    let names = |keys: &[Key]| keys.iter().map(|key| key.name()).collect::<Vec<_>>();
    let example = |units| -> Map<_, _> {
        kind.example(units).into_iter().map(|(key, value)| (key.name().to_owned(), value.into())).collect()
    };
    Ok(json!({
        "key": kind.word(),
        "title": kind.title(),
        "help": kind.help(),
        "parts": kind.parts().iter().map(|part| json!({"title": part.title, "keys": names(part.keys)})).collect::<Vec<_>>(),
        "example": in_each_system(example),
        "sketch": results::sketch(&sheet, THUMBNAIL),
    }))
}
