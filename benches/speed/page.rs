//! The server behind the page: how soon a keystroke is answered, and whether memory grows.

#[path = "../../tests/program/app/client.rs"]
mod client;

use std::time::Instant;

use serde_json::{Value, json};

use crate::files::fixture;
use crate::measure::{Bench, Cost, median};
use client::App;

const KEYSTROKES: u32 = 51;
const REQUESTS: u32 = 1_000;
/// In percent. The peak drifts a little with how the two cores share a package; a leak of 4 kB a request is more.
const MOST_GROWTH: f64 = 5.0;

pub fn page(bench: &mut Bench) {
    let app = App::start(bench.folder.path(), &[]);
    let kinds = app.get("api/catalogue").json()["kinds"].clone();
    let example = &kinds.as_array().unwrap().iter().find(|kind| kind["key"] == "cantilever").unwrap()["example"]["si"];
    let walls: [(&str, &[[&str; 2]], &str); 3] = [
        ("a cantilever", &[], "PASS"),
        ("one that fails, with its least width", &[["base_width", "2.4"]], "FAIL"),
        ("the same under AASHTO, with ±kv", &[["base_width", "2.4"], ["design", "aashto"], ["kv", "0.05"]], "FAIL"),
    ];
    for (wall, changes, verdict) in walls {
        let seconds =
            median((0..KEYSTROKES).map(|stroke| keystroke(&app, example, changes, stroke, verdict)).collect());
        bench.within(&format!("`app`, a keystroke: {wall}"), Cost { seconds, mebibytes: peak(&app) }, 0.05, None);
    }

    let sheet = std::fs::read(fixture("submittal.xlsx")).unwrap();
    let [before, after] = [0, REQUESTS].map(|first| session(&app, example, &sheet, first));
    let growth = after.mebibytes.zip(before.mebibytes).map(|(after, before)| 100.0 * (after / before - 1.0));
    let words = growth.map_or_else(|| "not measured".to_owned(), |growth| format!("{growth:+.1} %"));
    let met = growth.is_none_or(|growth| growth <= MOST_GROWTH);
    bench.row("`app`, a second 1,000 requests", after, &format!("{MOST_GROWTH} % more than the first: {words}"), met);
}

/// The seconds from a changed height to the results and the figure. No two strokes give the same wall.
fn keystroke(app: &App, example: &Value, changes: &[[&str; 2]], stroke: u32, verdict: &str) -> f64 {
    let mut pairs = example.as_object().unwrap().clone();
    pairs.extend(changes.iter().map(|[key, value]| ((*key).to_owned(), json!(value))));
    pairs["height"] = format!("{:.5}", 4.5 - 1e-5 * f64::from(stroke)).into();
    let question = json!({"job": {"pairs": pairs.iter().collect::<Vec<_>>()}, "room": [300, 270]});
    let start = Instant::now();
    let wall = app.ask("api/wall", &question);
    let seconds = start.elapsed().as_secs_f64();
    assert!(wall["verdict"]["word"] == verdict && wall["shown"]["figure"]["drawing"].is_object(), "{wall}");
    seconds
}

/// Keystrokes, and in every hundred requests a file that is dropped, reviewed and made into a package.
fn session(app: &App, example: &Value, sheet: &[u8], first: u32) -> Cost {
    let start = Instant::now();
    for hundred in (first..first + REQUESTS).step_by(100) {
        let job = json!({"job": {"file": app.upload("submittal.xlsx", sheet)}});
        app.ask("api/review", &job);
        let made = app.ask("api/package", &job);
        assert!(app.get(made["pdf"]["address"].as_str().unwrap()).body.starts_with(b"%PDF"));
        for stroke in hundred + 4..hundred + 100 {
            keystroke(app, example, &[], stroke, "PASS");
        }
    }
    Cost { seconds: start.elapsed().as_secs_f64(), mebibytes: peak(app) }
}

/// The peak resident size so far in MiB, where the system is Linux.
fn peak(app: &App) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", app.process.id())).ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kibibytes.parse::<f64>().ok()? / 1024.0)
}
