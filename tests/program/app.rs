//! The server behind the page. The page itself is tested in `tests/browser/`.

mod client;
mod guards;

use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::{Desk, fixture};
use client::{App, Reply};

fn start(desk: &Desk, arguments: &[&str]) -> App {
    App::start(&desk.path(""), arguments)
}

fn upload_fixture(app: &App, name: &str) -> Value {
    app.upload(name, &std::fs::read(fixture(name)).unwrap())
}

/// Both of the documents that were made are the files of their names.
#[track_caller]
fn assert_same_as_on(desk: &Desk, app: &App, made: &Value) {
    for link in [&made["pdf"], &made["xlsx"]] {
        let [name, address] = ["name", "address"].map(|key| link[key].as_str().unwrap());
        assert!(app.get(address).body == desk.read(name), "{name} differs");
    }
}

#[test]
fn typed_inputs_give_the_bytes_of_report_under_the_same_letterhead() {
    let desk = Desk::new();
    desk.write("seiswall.toml", "firm = \"Example Engineers\"");
    let app = start(&desk, &[]);
    let pairs = [["units", "si"], ["phi", "34"], ["kh", "0"], ["gamma", "18"], ["height", "4500 mm"]];
    let made = app.ask("api/package", &json!({"job": {"pairs": pairs}, "cover": true}));
    assert_eq!(desk.files(""), ["seiswall.toml"], "the server wrote a file");
    desk.run(&["report", "--cover", "units=si", "phi=34", "kh=0", "gamma=18", "height=4500 mm"]).exits(0);
    assert_same_as_on(&desk, &app, &made);
}

#[test]
fn one_case_and_the_summary_are_those_of_report() {
    let desk = Desk::new();
    desk.write("walls.csv", "case,units,phi,kh\nNorth,si,34,0\nSouth side,si,30,0\n");
    desk.run(&["report", "walls.csv", "--split"]).exits(0);
    desk.run(&["report", "walls.csv", "--summary"]).exits(0);
    let app = start(&desk, &[]);
    let job = json!({"file": app.upload("walls.csv", &desk.read("walls.csv")), "case": 1});
    let alone = app.ask("api/package", &json!({"job": job, "alone": true}));
    assert_eq!(alone["pdf"]["name"], "walls-South_side-calc.pdf");
    assert_same_as_on(&desk, &app, &alone);
    assert_same_as_on(&desk, &app, &app.ask("api/package", &json!({"job": job, "summary": true})));
}

#[test]
fn a_fault_names_its_input_and_leaves_no_result() {
    let desk = Desk::new();
    let app = start(&desk, &[]);
    let faults =
        [("phi", "3"), ("phi", "steep"), ("phi", "none"), ("delta", "45"), ("top_width", "0.9"), ("toe", "none")];
    let file = upload_fixture(&app, "cantilever.csv");
    for (key, value) in faults {
        let wall = app.ask("api/wall", &json!({"job": {"file": file, "pairs": [[key, value]]}}));
        assert_eq!(wall["messages"][0]["input"], key, "{wall}");
        assert_eq!((&wall["shown"], &wall["inputs"]["height"]["from"]), (&Value::Null, &json!("B4")));
    }
}

#[test]
fn the_least_width_passes_and_a_centimetre_less_does_not() {
    let desk = Desk::new();
    let app = start(&desk, &[]);
    let file = upload_fixture(&app, "cantilever.csv");
    let least: f64 =
        app.ask("api/least-width", &json!({"file": file}))["base_width"].as_str().unwrap().parse().unwrap();
    for (width, word) in [(least, "PASS"), (least - 0.01, "FAIL")] {
        let job = json!({"file": file, "pairs": [["base_width", width.to_string()]]});
        assert_eq!(app.ask("api/wall", &json!({"job": job}))["verdict"]["word"], word);
    }
}

/// Each number that the page offers to open, with the result that it shows.
fn values(json: &Value) -> Vec<&Value> {
    match json {
        Value::Object(members) if members.contains_key("step") => vec![json],
        Value::Object(members) => members.values().flat_map(values).collect(),
        Value::Array(items) => items.iter().flat_map(values).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn each_result_opens_the_step_that_gives_it() {
    let desk = Desk::new();
    let app = start(&desk, &[]);
    let number = |text: &Value| {
        let digits = text.as_str().unwrap().replace(',', "").replace('−', "-");
        digits.split([' ', '°']).next().unwrap().parse::<f64>().unwrap()
    };
    for (file, design) in [("cantilever.csv", "allowable"), ("gravity.csv", "aashto"), ("basement.csv", "none")] {
        let job = json!({"file": upload_fixture(&app, file), "pairs": [["design", design]], "case": 0});
        let wall = app.ask("api/wall", &json!({"job": job}));
        let shown = values(&wall["shown"]);
        assert!(shown.len() > 5, "{wall}");
        for value in shown.into_iter().filter(|value| value["exists"] == true) {
            let steps = app.ask("api/steps", &json!({"job": job, "step": value["step"]}));
            let (headline, worked) = (number(&value["text"]), number(&steps["result"]["maths"]["result"]));
            assert!((headline - worked).abs() <= 0.005 * worked.abs().max(1.0), "{value}: {worked}");
        }
    }
}

#[test]
fn a_file_that_is_named_is_handed_to_the_page() {
    let desk = Desk::new();
    let app = start(&desk, &[&fixture("geostruct.xlsx")]);
    let opened = &app.get("api/catalogue").json()["opened"];
    assert_eq!(opened["name"], "geostruct.xlsx");
    assert_eq!(app.ask("api/wall", &json!({"job": {"file": opened["id"]}}))["inputs"]["phi"]["from"], "M-O!B14");

    desk.run(&["app", "--no-open", "absent.xlsx"]).exits(2).says(&["cannot-read"]);
    desk.run(&["app", "--no-open", "--port", &app.port.to_string()]).exits(2).says(&["cannot-serve"]);
}

#[test]
fn it_ends_after_its_last_tab_and_not_before() {
    let desk = Desk::new();
    let mut app = start(&desk, &["--end-after", "3"]);
    let mut tab = app.connect();
    std::io::Write::write_all(&mut tab, (app.head("GET", "api/presence") + "\r\n").as_bytes()).unwrap();
    assert_eq!(Reply::read(&tab).status, 200);
    std::thread::sleep(Duration::from_secs(4));
    assert_eq!(app.get("").status, 200);

    let closed = Instant::now();
    drop(tab);
    while app.process.try_wait().unwrap().is_none() {
        assert!(closed.elapsed() < Duration::from_secs(60), "it goes on");
        std::thread::sleep(Duration::from_millis(50));
    }
    assert!(closed.elapsed() >= Duration::from_secs(3) && app.process.wait().unwrap().success());
}

#[test]
fn with_no_command_in_a_terminal_it_prints_its_help() {
    Desk::new().run_with(&[("TERM", "xterm")], &[]).exits(2).says(&["Usage:", "seiswall app"]);
}
