//! Rates over workbooks written at random. `--nocapture` prints them.
//!
//! `SEISWALL_KEEP_SHEETS=FOLDER` keeps each workbook that fell short, and `SEISWALL_SEED=NUMBER` writes other ones.

use serde_json::Value;

use super::author::Submittal;
use super::dice::Dice;
use super::plan::{Form, HIDDEN, LISTED, Mistake};
use super::wall::Wall;
use super::{codes, list};
use crate::Desk;

/// A workbook, and what the program made of it.
struct Trial {
    file: String,
    submittal: Submittal,
    cases: Vec<Value>,
    said: String,
}

enum Shortfall {
    /// Refused, or read in part with no wrong number.
    Unread(String),
    Wrong(String),
}

fn dice(seed: u64) -> Dice {
    Dice(seed + std::env::var("SEISWALL_SEED").map_or(0, |more| 1000 * more.parse::<u64>().unwrap()))
}

/// All in one run of the program.
fn trials(name: &str, command: &[&str], submittals: Vec<Submittal>) -> Vec<Trial> {
    let desk = Desk::new();
    let files: Vec<String> = (0..submittals.len()).map(|index| format!("{name}-{index:03}.xlsx")).collect();
    files.iter().zip(&submittals).for_each(|(file, submittal)| desk.write(file, submittal.book.xlsx()));
    let run = desk.run(&[command, &["--json"], &files.iter().map(String::as_str).collect::<Vec<_>>()].concat());
    let cases = if run.out.is_empty() { Vec::new() } else { run.cases() };
    let trial = |(file, submittal): (String, Submittal)| Trial {
        cases: cases.iter().filter(|case| case["file"] == *file).cloned().collect(),
        said: run.err.lines().filter(|line| line.contains(&file)).map(|line| format!("  {line}\n")).collect(),
        file,
        submittal,
    };
    files.into_iter().zip(submittals).map(trial).collect()
}

fn near(found: f64, truth: f64) -> bool {
    (found - truth).abs() <= 1e-6 * truth.abs().max(1.0)
}

fn names_cell(origin: &str, place: &str) -> bool {
    origin.replace('\'', "").split(place).skip(1).any(|rest| !rest.starts_with(|next: char| next.is_ascii_digit()))
}

fn misreading(wall: &Wall, case: &Value) -> Option<Shortfall> {
    let mut unread = None;
    for key in ["phi", "delta", "slope", "batter", "kh", "kv", "gamma", "height", "surcharge", "passive_phi"] {
        let (input, truth) = (&case["inputs"][key], wall.input(key));
        let (found, origin) = (input["value"].as_f64(), input["from"].as_str().unwrap_or_default());
        let places = wall.inputs.get(key).map_or(&[][..], |input| &input.places);
        match (key, found) {
            // Rankine's δ shows in the coefficient. With its signs mixed, kv has no true one.
            ("delta", _) if wall.plan.form == Form::RankineSloping => {}
            ("kv", Some(found)) if wall.plan.makes(Mistake::KvSignsMixed) && near(found, -truth) => return unread,
            ("passive_phi", _) if !origin.contains('!') => {}
            ("gamma" | "height", None) => unread = Some(Shortfall::Unread(format!("no {key}"))),
            ("surcharge", None) if unread.is_some() => {}
            _ if !near(found.unwrap_or(0.0), truth) => {
                return Some(Shortfall::Wrong(format!("{key} is {truth}, and was read as {input}")));
            }
            _ if truth != 0.0 && !places.is_empty() && !places.iter().any(|place| names_cell(origin, place)) => {
                return Some(Shortfall::Wrong(format!("{key} is typed in {}, not in {origin}", places[0])));
            }
            _ => {}
        }
    }
    let (key, truth) = (coefficient_key(wall), wall.true_coefficient());
    let found = &case["results"][key]["value"];
    if !found.as_f64().is_some_and(|found| near(found, truth)) {
        return Some(Shortfall::Wrong(format!("{key} is {truth}, not {found}")));
    }
    unread.or_else(|| unchecked(wall, case))
}

fn coefficient_key(wall: &Wall) -> &'static str {
    if wall.plan.seismic { "Kae" } else { "Ka" }
}

/// A result that a review has passed over.
fn unchecked(wall: &Wall, case: &Value) -> Option<Shortfall> {
    let findings = case["findings"].as_array()?;
    let has_thrust = |finding: &Value| finding["stated"].as_f64().is_some_and(|stated| near(stated, wall.thrust));
    if !findings.iter().any(|finding| finding["key"] == coefficient_key(wall)) {
        return Some(Shortfall::Unread("the coefficient was not checked".to_owned()));
    }
    let is_total =
        |finding: &Value| wall.plan.surcharge.is_some() && finding["key"] == coefficient_key(wall).replace('K', "P");
    (!findings.iter().any(|finding| has_thrust(finding) || is_total(finding)))
        .then(|| Shortfall::Unread("the thrust was not checked".to_owned()))
}

impl Trial {
    fn shortfalls(&self) -> Vec<Shortfall> {
        let (walls, mut shortfalls) = (&self.submittal.walls, Vec::new());
        for case in &self.cases {
            let phi = case["inputs"]["phi"]["value"].as_f64().unwrap();
            match walls.iter().find(|wall| near(phi, wall.input("phi"))) {
                Some(wall) => shortfalls.extend(misreading(wall, case)),
                None => shortfalls.push(Shortfall::Wrong(format!("no wall has φ {}", case["inputs"]["phi"]))),
            }
        }
        let count = format!("{} cases for {} walls", self.cases.len(), walls.len());
        if self.cases.len() > walls.len() {
            shortfalls.push(Shortfall::Wrong(count));
        } else if self.cases.len() < walls.len() {
            shortfalls.push(Shortfall::Unread(count));
        }
        shortfalls
    }

    fn unread(&self) -> Option<String> {
        self.shortfalls().into_iter().map(|(Shortfall::Unread(why) | Shortfall::Wrong(why))| why).next()
    }

    fn misread(&self) -> Option<String> {
        self.shortfalls().into_iter().find_map(|shortfall| match shortfall {
            Shortfall::Wrong(why) => Some(why),
            Shortfall::Unread(_) => None,
        })
    }

    fn all(&self, member: &str) -> Vec<&str> {
        self.cases.iter().flat_map(|case| codes(case, member)).collect()
    }

    fn draws(&self, code: &str) -> bool {
        self.all("messages").contains(&code) || self.said.contains(&format!("[{code}]"))
    }

    fn differing(&self) -> Option<String> {
        let mut findings = self.cases.iter().flat_map(|case| list(case, "findings"));
        findings.find(|finding| finding["verdict"] == "differs").map(Value::to_string)
    }

    fn false_alarm(&self) -> Option<String> {
        let alarms = ["formula-departs", "formula-ignores-input", "label-disagrees", "stale-value"];
        let alarm = alarms.into_iter().find(|code| self.draws(code));
        alarm.or(self.all("causes").first().copied()).map(str::to_owned).or_else(|| self.differing())
    }

    fn mistake(&self) -> Mistake {
        self.submittal.walls[0].plan.mistake.unwrap()
    }

    fn slip(&self) -> &'static str {
        LISTED.iter().find(|(slip, _)| *slip == self.mistake()).unwrap().1
    }

    fn show(&self, what: &str, why: &str) {
        println!("\n{}: not {what}: {why}\n{}{}", self.file, self.said, self.submittal.book);
        if let Some(folder) = std::env::var_os("SEISWALL_KEEP_SHEETS") {
            std::fs::create_dir_all(&folder).unwrap();
            std::fs::write(std::path::Path::new(&folder).join(&self.file), self.submittal.book.xlsx()).unwrap();
        }
    }
}

/// What is asked, of what percentage of the workbooks, and why one falls short.
type Demand = (&'static str, usize, fn(&Trial) -> Option<String>);

const READ: Demand = ("read", 95, Trial::unread);
const NEVER_MISREAD: Demand = ("free of wrong readings", 100, Trial::misread);

/// Prints every rate before it fails on any.
fn require(trials: &[Trial], demands: &[Demand]) {
    let mut missed = Vec::new();
    for (what, percent, fault) in demands {
        let faults: Vec<_> = trials.iter().filter_map(|trial| Some((trial, fault(trial)?))).collect();
        let passed = trials.len() - faults.len();
        let rate = format!("{passed} of {} {what}, where {percent} % must be", trials.len());
        faults.iter().for_each(|(trial, why)| trial.show(what, why));
        println!("{rate}");
        missed.extend((100 * passed < percent * trials.len()).then_some(rate));
    }
    assert!(missed.is_empty(), "{missed:#?}");
}

fn sound(seed: u64, count: usize) -> Vec<Submittal> {
    let mut dice = dice(seed);
    (0..count).map(|_| Submittal::sound(&mut dice)).collect()
}

fn planted(seed: u64, mistakes: &[(Mistake, &str)], each: usize) -> Vec<Submittal> {
    let mut dice = dice(seed);
    mistakes.repeat(each).into_iter().map(|(mistake, _)| Submittal::with(&mut dice, mistake)).collect()
}

/// The generator's own test: every way of writing a wall is the same textbook formula.
#[test]
fn the_saved_thrust_of_a_sound_sheet_is_the_true_one() {
    for submittal in sound(1, 400) {
        for wall in &submittal.walls {
            let load = 0.5 * wall.input("gamma") * wall.input("height").powi(2) * (1.0 - wall.input("kv"));
            let rounding = wall.plan.rounding.map_or(0.0, |decimals| 0.6 * 0.1f64.powi(decimals.into()));
            let rough_pi = if wall.plan.conversion == super::plan::Conversion::RoughPi { 2e-3 } else { 1e-9 };
            let error = (wall.thrust / load - wall.true_coefficient()).abs();
            assert!(error <= rounding + rough_pi, "off by {error}\n{}", submittal.book);
        }
    }
}

#[test]
fn sound_sheets_are_read_and_draw_no_comment() {
    let trials = trials("sound", &["check"], sound(1, 120));
    require(&trials, &[READ, NEVER_MISREAD, ("free of false alarms", 100, Trial::false_alarm)]);
}

#[test]
fn calc_needs_nothing_typed_but_kh_for_a_static_sheet() {
    let (seismic, still) = sound(2, 40).into_iter().partition(|submittal| submittal.walls[0].plan.seismic);
    let mut all = trials("seismic", &["calc"], seismic);
    all.extend(trials("static", &["calc", "kh=0"], still));
    require(&all, &[READ, NEVER_MISREAD]);
}

#[test]
fn a_listed_slip_in_a_formula_is_named() {
    fn unnamed(trial: &Trial) -> Option<String> {
        let causes = trial.all("causes");
        (!causes.contains(&trial.slip())).then(|| format!("{:?} drew {causes:?}", trial.mistake()))
    }
    fn false_cause(trial: &Trial) -> Option<String> {
        let other = trial
            .all("causes")
            .into_iter()
            .find(|code| *code != trial.slip() && LISTED.iter().any(|slip| slip.1 == *code));
        other.map(|code| format!("{:?} was called {code}", trial.mistake()))
    }
    let trials = trials("slip", &["check"], planted(3, &LISTED, 6));
    require(&trials, &[("named", 90, unnamed), ("free of false causes", 100, false_cause), NEVER_MISREAD]);
}

#[test]
fn a_mistake_that_a_zero_hides_is_found() {
    fn unseen(trial: &Trial) -> Option<String> {
        (!trial.draws("formula-departs")).then(|| format!("{:?}", trial.mistake()))
    }
    let trials = trials("hidden", &["check"], planted(4, &HIDDEN, 4));
    require(&trials, &[("found", 100, unseen), ("right today", 100, Trial::differing), NEVER_MISREAD]);
}
