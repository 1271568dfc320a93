//! A parameter study: one or two inputs varied, all else held.

mod subjects;

use rayon::prelude::*;

use crate::Calculation;
use crate::calc::unit_names::tidy;
use crate::calc::{Message, Quantity, Refusal, digits, search};
use crate::case::{self, Amount, Datum, Draft, Evidence, Key, Origin, Supplied};
use crate::methods::{self, Depth};

use subjects::{checks, chosen_results, names};

const MOST_POINTS: usize = 100_000;
/// Ends the key of a search's coefficient, which stands in for the closed form's.
const EQUIVALENT: &str = "_eq";
/// The one result that needs a search of its own at each point.
const LEAST_WIDTH: &str = "least_base_width";

pub struct Axis {
    pub key: Key,
    /// The system of the values, if they were typed with a unit.
    system: Option<crate::Units>,
    pub values: Vec<f64>,
}

pub struct Point {
    pub case: usize,
    /// In the units of the case.
    pub inputs: Vec<f64>,
    pub results: Vec<Option<f64>>,
    /// One for each check of the study.
    pub utilisations: Vec<Option<f64>>,
    /// Why a result is missing.
    pub reason: Option<String>,
}

/// Where a curve stops or starts.
pub struct End {
    pub result: usize,
    pub at: f64,
    pub reason: String,
}

pub struct Study {
    /// Each case at the first point that can be computed.
    pub base: Vec<Calculation>,
    pub axes: Vec<Axis>,
    pub results: Vec<(String, Quantity)>,
    /// What an engineer calls each result.
    pub names: Vec<String>,
    /// The names of the checks that have a criterion.
    pub checks: Vec<String>,
    /// By case, then by the second axis, then by the first.
    pub points: Vec<Point>,
    pub ends: Vec<End>,
    pub messages: Vec<Message>,
}

impl Axis {
    /// From `KEY=FROM:TO:STEP`.
    pub fn parse(text: &str) -> Result<Self, Message> {
        let fault = |problem: &str| {
            Message::error("bad-sweep", format!("--vary {text} {problem}."))
                .at(Origin::CommandLine)
                .hint("Write KEY=FROM:TO:STEP, such as kh=0:0.4:0.05.")
        };
        let (name, range) = text.split_once('=').ok_or_else(|| fault("has no key"))?;
        let key = Key::named(name.trim()).ok_or_else(|| crate::input::unknown_key(name, []))?;
        let amount = |part: &str| match crate::input::typed_value(key, part)?.datum {
            Datum::Amount(amount) => Ok(amount),
            _ => Err(fault("needs plain numbers")),
        };
        let (true, [from, to, step]) = (key.is_number(), &range.split(':').collect::<Vec<_>>()[..]) else {
            return Err(fault("is not a range of numbers"));
        };
        let [from, to, step] = [amount(from)?, amount(to)?, amount(step)?];
        if [to, step].iter().any(|other| other.system != from.system) {
            return Err(fault("must give a unit of one system with all three numbers, or with none"));
        }
        let steps = ((to.value - from.value).abs() / step.value.abs() + 1e-9).floor();
        if steps.is_nan() || steps >= MOST_POINTS as f64 {
            return Err(fault("has a step of 0, or more than 100,000 points"));
        }
        let stride = step.value.abs().copysign(to.value - from.value);
        let value = |index: u32| tidy(digits::round(from.value + stride * f64::from(index), 12));
        Ok(Self { key, system: from.system, values: (0..=steps as u32).map(value).collect() })
    }

    fn supply(&self, draft: &mut Draft, value: f64) {
        draft.replace(
            self.key,
            Some(Supplied {
                datum: Datum::Amount(Amount { value, system: self.system }),
                origin: Origin::CommandLine,
                written: None,
                evidence: Evidence::Exact,
            }),
        );
    }
}

/// One case of the study: a draft, and which of its signs of kv.
#[derive(Clone, Copy)]
struct Subject<'a> {
    draft: &'a Draft,
    sign: usize,
    axes: &'a [Axis],
    depth: Depth,
}

impl Subject<'_> {
    fn cases(&self, at: &[f64]) -> Result<Vec<crate::Case>, Refusal> {
        let mut draft = self.draft.clone();
        self.axes.iter().zip(at).for_each(|(axis, value)| axis.supply(&mut draft, *value));
        let case = draft.finish()?;
        // A study of kv runs through the signs itself.
        Ok(if self.axes.iter().any(|axis| axis.key == Key::Kv) {
            vec![case]
        } else {
            case::with_both_signs(vec![case])
        })
    }

    fn calculate(&self, at: &[f64]) -> Result<Calculation, Refusal> {
        let cases = self.cases(at)?;
        methods::calculate(&cases[self.sign.min(cases.len() - 1)], self.depth)
    }

    /// Each result or why it has no value, and the utilisation of each check.
    fn outcome(&self, at: &[f64], keys: &[(String, Quantity)], checks: &[String]) -> Outcome {
        let calculation =
            self.calculate(at).map_err(|refusal| refusal.messages[0].text.trim_end_matches('.').to_owned());
        let result = |(key, _): &(String, Quantity)| {
            let sheet = &calculation.as_ref().map_err(String::clone)?.sheet;
            if let Some(failure) = sheet.messages.iter().find(|message| message.code == "cross-check-fails") {
                return Err(failure.code.replace('-', " "));
            }
            // At a zero cohesion or water height the search gives way to the closed form, whose coefficient is the same.
            let twin = || {
                sheet
                    .computed(key.strip_suffix(EQUIVALENT)?)
                    .filter(|_| sheet.input_named(Key::Surcharge.name()).is_none())
            };
            sheet[sheet.computed(key).or_else(twin).ok_or_else(|| format!("no {key} for this case"))?]
                .value
                .map_err(|absent| sheet.reason(absent))
        };
        let utilisation = |name: &String| {
            let sheet = &calculation.as_ref().ok()?.sheet;
            sheet.checks.iter().find(|check| check.name == *name)?.utilisation_on(sheet)
        };
        (keys.iter().map(result).collect(), checks.iter().map(utilisation).collect())
    }
}

type Outcome = (Vec<Result<f64, String>>, Vec<Option<f64>>);

impl Study {
    pub fn run(drafts: &[Draft], axes: Vec<Axis>, wanted: &[String]) -> Result<Self, Refusal> {
        let fault = |problem: &str, hint: &str| Refusal::from(Message::error("bad-sweep", problem).hint(hint));
        let grid: Vec<Vec<f64>> = match axes.as_slice() {
            [only] => only.values.iter().map(|x| vec![*x]).collect(),
            [first, second] if first.key != second.key && first.values.len() * second.values.len() <= MOST_POINTS => {
                second.values.iter().flat_map(|y| first.values.iter().map(|x| vec![*x, *y])).collect()
            }
            _ => {
                return Err(fault(
                    "A study varies one input, or two different ones, over at most 100,000 points.",
                    "Give --vary once or twice.",
                ));
            }
        };
        let depth =
            if wanted.iter().any(|key| key.eq_ignore_ascii_case(LEAST_WIDTH)) { Depth::Results } else { Depth::Study };
        let (mut subjects, mut base, mut samples) = (Vec::new(), Vec::new(), Vec::new());
        for draft in drafts {
            let first = Subject { draft, sign: 0, axes: &axes, depth };
            // If no point at all can be computed, the first one's faults say why.
            let start = grid.iter().find(|at| first.calculate(at).is_ok()).unwrap_or(&grid[0]);
            for subject in (0..first.cases(start)?.len()).map(|sign| Subject { sign, ..first }) {
                base.push(subject.calculate(start)?);
                samples.extend(
                    [grid.len() / 2, grid.len() - 1]
                        .into_iter()
                        .filter_map(|index| subject.calculate(&grid[index]).ok()),
                );
                subjects.push(subject);
            }
        }
        let units = base[0].case.units;
        if subjects.len() * grid.len() > MOST_POINTS || base.iter().any(|other| other.case.units != units) {
            return Err(fault(
                "The cases have more than 100,000 points between them, or mix unit systems.",
                "Choose one with --case NAME.",
            ));
        }
        samples.extend(base.iter().cloned());
        let results = chosen_results(&samples, wanted)?;
        let in_case_units = |at: &[f64]| {
            axes.iter()
                .zip(at)
                .map(|(axis, value)| axis.key.quantity().convert(*value, axis.system.unwrap_or(units), units))
                .collect::<Vec<_>>()
        };
        let (names, checks) = (names(&samples, &results), checks(&samples));
        let (outcomes, utilisations): (Vec<_>, Vec<_>) = (0..subjects.len() * grid.len())
            .into_par_iter()
            .map(|index| subjects[index / grid.len()].outcome(&grid[index % grid.len()], &results, &checks))
            .unzip();

        let (length, mut ends, mut end_points) = (axes[0].values.len(), Vec::new(), Vec::new());
        for (index, pair) in outcomes.windows(2).enumerate().filter(|(index, _)| (index + 1) % length != 0) {
            for result in (0..results.len()).filter(|result| pair[0][*result].is_ok() != pair[1][*result].is_ok()) {
                if ends.len() >= 24 {
                    break;
                }
                let (good, bad) = if pair[0][result].is_ok() { (index, index + 1) } else { (index + 1, index) };
                let (subject, mut at) = (subjects[index / grid.len()], grid[good % grid.len()].clone());
                let (from, to) = (at[0], grid[bad % grid.len()][0]);
                at[0] = search::boundary(from, to, 1e-6 * (to - from).abs(), |x| {
                    subject.outcome(&[&[x], &at[1..]].concat(), &results[result..=result], &[]).0[0].is_ok()
                });
                ends.push(End {
                    result,
                    at: in_case_units(&at)[0],
                    reason: outcomes[bad][result].clone().err().unwrap_or_default(),
                });
                end_points.push((good, to > from));
            }
        }
        let point = |(index, (outcome, utilisations)): (usize, Outcome)| Point {
            utilisations,
            case: index / grid.len(),
            inputs: in_case_units(&grid[index % grid.len()]),
            results: outcome.iter().map(|result| result.as_ref().ok().copied()).collect(),
            reason: outcome.into_iter().find_map(Result::err),
        };
        let points = outcomes.into_iter().zip(utilisations).enumerate().map(point).collect();
        let unused = |axis: &&Axis| samples.iter().all(|sample| !sample.used.contains(&axis.key));
        let messages = axes
            .iter()
            .filter(unused)
            .map(|axis| {
                Message::warning(
                    "unused-input",
                    format!("{} is not used. Nothing in this calculation depends on it.", axis.key.name()),
                )
            })
            .collect();
        let mut study = Self { base, axes, results, names, checks, points, ends, messages };
        study.explain_ends(&end_points);
        Ok(study)
    }

    /// `places` has the last point of each end, and whether the curve ends above it.
    fn explain_ends(&mut self, places: &[(usize, bool)]) {
        let explain = |(end, (point, above)): (&End, &(usize, bool))| {
            let name = Some(self.curve_name(&self.points[*point]))
                .filter(|name| !name.is_empty())
                .map(|name| format!(" for {name}"))
                .unwrap_or_default();
            let side = if *above { "above" } else { "below" };
            Message::note(
                "curve-ends",
                format!(
                    "The curve{name} ends at {} = {}: {side} it, {}.",
                    self.axes[0].key.name(),
                    digits::significant(end.at, 4),
                    end.reason
                ),
            )
        };
        let notes: Vec<Message> = self.ends.iter().zip(places).map(explain).collect();
        self.messages.extend(Refusal::from(notes).messages);
    }

    pub fn curve_length(&self) -> usize {
        self.axes[0].values.len()
    }

    /// Empty if the study has only one curve.
    pub fn curve_name(&self, point: &Point) -> String {
        let case = (self.base.len() > 1).then(|| self.base[point.case].case.name.clone());
        let second = self.axes.get(1).map(|axis| format!("{} {}", axis.key.name(), digits::as_typed(point.inputs[1])));
        case.into_iter().chain(second).collect::<Vec<_>>().join(", ")
    }

    pub fn has_values(&self) -> bool {
        self.points.iter().any(|point| point.results.iter().any(Option::is_some))
    }
}
