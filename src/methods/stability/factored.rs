//! The checks of a code with load and resistance factors: every combination in tables, and the governing one worked.

use std::ops::Range;

use super::codes::{Code, Combination, Earthquake, ON_UNDRAINED_STRENGTH, Resistance};
use super::combination::{Combined, Combining, Limit};
use super::factors::Shaking;
use super::loads::Loads;
use super::model::Model;
use super::strength::Strength;
use super::{BasePressure, SEISMIC};
use crate::calc::expr::{abs, max};
use crate::calc::{
    Block, Cell, Check, Condition, Def, Expr, Message, Place, Quantity, Quantity::*, Scope, Sense, Table, Var, digits,
};
use crate::case::Key;
use crate::methods::job::Job;
use crate::methods::pressure::active;
use crate::methods::sources::DEFINITION;

pub const AT_DESIGN_STRENGTH: Scope = Scope { prefix: "", suffix: "_design", mark: "d", working: true };

const WORST: Scope = Scope { prefix: "", suffix: "_worst", mark: "max", working: false };
const FLATTEN: &str = "Flatten the slope, or level it off with slope_height.";

/// The combinations that this case calls for.
pub fn wanted(job: &mut Job, code: &Code) -> Vec<Combination> {
    let is_static = job.case.is_static();
    let applies = |one: &Combination| {
        !(is_static && one.earthquake.is_some()) && one.when.is_none_or(|(key, word)| job.is(key, word))
    };
    code.combinations.iter().copied().filter(applies).collect()
}

/// The wall at the code's design strength, if any combination has one. A code has only one.
pub fn weakened<'a>(job: &mut Job, code: &Code, model: &Model<'a>) -> Option<Model<'a>> {
    let factor = code.combinations.iter().map(|one| one.strength).find(|factor| *factor != 1.0)?;
    job.section("The soil at its design strength");
    let weakened = job.within(AT_DESIGN_STRENGTH, |job| model.at(job, Strength { factor, source: code.source }));
    if job.refuses(weakened.earth.at_rest.thrust) {
        let problem = "At the design strength no active wedge is in equilibrium, so the combinations that use it fail.";
        job.say(Message::warning("no-design-wedge", problem).hint(FLATTEN));
    }
    Some(weakened)
}

/// The table with the earthquake's rows, and the toe's resistance in it.
fn shaken(job: &mut Job, model: &Model, is_weakened: bool) -> (Loads, Option<Var>) {
    job.section("The loads in the earthquake");
    let (wall, title) = (model.wall, "Table of loads, continued: the earthquake");
    let shaking = Shaking { kv: wall.quake.kv, share: None, live: model.live, increment: None, inertia: None };
    let with_toe = |job: &mut Job, loads, known| {
        (loads, job.within(SEISMIC, |job| model.toe.as_ref().map(|toe| toe.shaken(job, wall.quake, &shaking, known))))
    };
    if !is_weakened {
        let loads = model.shaken(job, &wall.seismic, title);
        return with_toe(job, loads, wall.passive.as_ref().map(|passive| (passive.seismic.value, passive.curved.1)));
    }
    job.within(AT_DESIGN_STRENGTH, |job| {
        let thrust = active::seismic_thrust(job, &model.earth.fill, wall.quake, &model.earth.at_rest);
        if job.refuses(thrust.thrust) && !job.refuses(model.earth.at_rest.thrust) {
            let problem = "At the design strength no active wedge is in equilibrium in the earthquake, so that combination fails. \
                EN 1998-5 would go on, with the square root left out; that is why its answer differs.";
            job.say(Message::warning("no-design-wedge", problem).hint(FLATTEN));
        }
        let loads = model.shaken(job, &thrust, title);
        with_toe(job, loads, None)
    })
}

/// Returns the base pressures that are worth drawing, and the place for the drawing.
pub fn run(job: &mut Job, code: &Code, models: (&Model, Option<&Model>)) -> (Vec<BasePressure>, Place) {
    let combinations = wanted(job, code);
    let model_for = |one: &Combination| models.1.filter(|_| one.strength != 1.0).unwrap_or(models.0);
    let in_earthquake = combinations.iter().find(|one| one.earthquake.is_some());
    let in_earthquake = in_earthquake.map(|one| shaken(job, model_for(one), one.strength != 1.0));
    // A workbook that was run with no earthquake has no combination for one.
    let given = in_earthquake.is_none().then(|| {
        let quake = models.0.wall.quake;
        let def = Def::new("no_earthquake", "", "There is no earthquake", Ratio, DEFINITION).working();
        job.guard(
            Def { denies_earthquake: true, ..def },
            "stale: run again",
            vec![Condition::at_most(quake.kh + abs(quake.kv), 0.0)],
        )
    });
    let drawn_at = job.place();
    job.section("Combinations");
    let tables_at = job.place();
    let first_section = job.sections.len();
    let (mut all, mut steps): (Vec<Combined>, Vec<Range<usize>>) = Default::default();
    for combination in combinations {
        job.section(format!("Combination {}", combination.name));
        let (model, first) = (model_for(&combination), job.entries().len());
        let (loads, toe) = match in_earthquake.as_ref().filter(|_| combination.earthquake.is_some()) {
            Some((loads, toe)) => (loads, *toe),
            None => (&model.loads, model.toe.as_ref().map(|toe| toe.at_rest)),
        };
        all.push(Combining { code, combination, model, loads, toe, service: all.first(), given }.run(job));
        steps.push(first..job.entries().len());
    }
    let governing = add_checks(job, &all);
    job.sections[first_section + governing].title =
        format!("The governing combination: {}", all[governing].combination.name).into();
    for (_, steps) in steps.into_iter().enumerate().filter(|(index, _)| *index != governing) {
        job.leave_to_tables(steps);
    }
    let worked = all[governing].repeat(job);
    job.repeats.push(worked);
    worst_of_each(job, code, &all);
    if job.illustrated() {
        for table in [sums_table(job, &all), factors_table(job, &all)] {
            job.show_at(tables_at, Block::Table(table));
        }
    }
    (base_pressures(job, &all), drawn_at)
}

/// Returns the position of the governing combination.
fn add_checks(job: &mut Job, all: &[Combined]) -> usize {
    let (one, mut worst) = (job.constant("1", 1.0, Ratio), (0, f64::NEG_INFINITY));
    for (index, combined) in all.iter().enumerate() {
        for judged in &combined.checks {
            let (provided, required) = judged.pressures.unwrap_or((judged.utilisation, one));
            let (limit, combination) = (judged.limit.name(), combined.combination.name);
            let check = Check {
                name: format!("{limit}, {combination}"),
                provided,
                sense: Sense::AtMost,
                required,
                cell: Some((limit, combination)),
            };
            if check.severity(job) > worst.1 {
                worst = (index, check.severity(job));
            }
            job.checks.push(check);
        }
    }
    worst.0
}

/// For a study, in which another combination may govern at each point.
fn worst_of_each(job: &mut Job, code: &Code, all: &[Combined]) {
    for limit in [Limit::Sliding, Limit::Eccentricity, Limit::Overturning, Limit::Bearing] {
        // Service has a criterion of its own, which is often not given.
        let checks = all[1..].iter().flat_map(|one| &one.checks).filter(|check| check.limit == limit);
        let Some(worst) = checks.map(|check| Expr::from(check.utilisation)).reduce(max) else { continue };
        let def = Def { is_abridged: true, ..limit.def("the worst combination", code).headline() };
        job.within(WORST, |job| job.step(def, worst));
    }
}

/// The largest without the earthquake, and the largest in it.
fn base_pressures(job: &Job, all: &[Combined]) -> Vec<BasePressure> {
    let largest = |is_seismic: bool| {
        let bears = |one: &&Combined| {
            one.combination.earthquake.is_some() == is_seismic
                && one.checks.iter().any(|check| check.limit == Limit::Bearing)
        };
        let walls = all.iter().filter(bears).flat_map(|one| one.walls.iter().map(move |wall| (one, wall)));
        let size = |pressure: Var| job.value(pressure).unwrap_or(f64::INFINITY);
        let (one, wall) = walls.max_by(|a, b| size(a.1.pressure).total_cmp(&size(b.1.pressure)))?;
        let (vertical, eccentricity) = (wall.resultant.vertical, wall.resultant.eccentricity);
        let is_uniform = !job.case.is(Key::BearingOn, "rock");
        Some(BasePressure {
            name: one.combination.name,
            largest: wall.pressure,
            vertical,
            eccentricity,
            is_uniform,
            is_seismic,
        })
    };
    [false, true].into_iter().filter_map(largest).collect()
}

fn factors_table(job: &Job, all: &[Combined]) -> Table {
    let plain = digits::as_typed;
    let row = |one: &Combination| {
        let of_kind = |kind: usize| match [one.loads[0][kind], one.loads[1][kind]] {
            _ if kind == 4 && one.earthquake.is_some() => "s".to_owned(),
            [light, heavy] if light == heavy => plain(light),
            [light, heavy] => format!("{}, {}", plain(light), plain(heavy)),
        };
        let resistance = |index: usize| match one.resistance.map(|all| all[index]) {
            None => String::new(),
            Some(Resistance::Times(factor)) => plain(factor),
            Some(Resistance::TimesOr(factor, key)) => plain(job.case.number(key).unwrap_or(factor)),
            Some(Resistance::Over(divisor)) => format!("1/{}", plain(divisor)),
        };
        let earthquake = match one.earthquake {
            None => "",
            Some(Earthquake::Both) => "1",
            Some(Earthquake::HalfInertia) => "½ inertia",
            Some(Earthquake::HalfThrust) => "½ thrust",
        };
        let cells = [one.name.to_owned()]
            .into_iter()
            .chain((0..6).map(of_kind))
            .chain([earthquake.to_owned(), plain(one.strength)])
            .chain((0..3).map(resistance));
        cells.map(Cell::Text).collect()
    };
    let headings = [
        ("Combination", 2.1),
        ("DC", 1.2),
        ("EV", 1.1),
        ("ES", 1.2),
        ("EH", 0.7),
        ("LS", 0.7),
        ("WA", 0.7),
        ("EQ", 1.2),
        ("γ_φ", 0.7),
        ("Sliding", 1.0),
        ("Passive", 1.0),
        ("Bearing", 1.05),
    ];
    let undrained = all
        .iter()
        .any(|one| one.combination.strength != 1.0)
        .then(|| format!(" Where the soil is factored, an undrained strength is divided by {ON_UNDRAINED_STRENGTH}."));
    Table {
        title: format!(
            "Factors on the loads, the soil's strength and the resistances. Two are for the light wall and the heavy.{}",
            undrained.unwrap_or_default()
        ),
        columns: headings.map(|(heading, width)| (heading.to_owned(), width)).to_vec(),
        rows: all.iter().map(|one| row(&one.combination)).collect(),
    }
}

fn sums_table(job: &Job, all: &[Combined]) -> Table {
    let share = |quantity: Quantity| if quantity == Moment { 1.45 } else { 1.2 };
    let heading = |what: &str, quantity: Quantity| (format!("{what}\n({})", quantity.unit(job.units)), share(quantity));
    let mut columns = vec![("Combination".to_owned(), 2.0), ("Wall".to_owned(), 0.8), ("Index".to_owned(), 0.75)];
    columns.extend(
        [
            ("ΣV", Force),
            ("ΣH", Force),
            ("M_R", Moment),
            ("M_O", Moment),
            ("e", Length),
            ("B′", Length),
            ("q", Pressure),
        ]
        .map(|(what, quantity)| heading(what, quantity)),
    );
    let has_capacity = all.iter().any(|one| one.walls[0].capacity.is_some());
    columns.extend(has_capacity.then(|| heading("q_ult", Pressure)));
    let mut rows = Vec::new();
    for one in all {
        for (sums, (combination, wall, number)) in
            one.walls.iter().zip([(one.combination.name, "Light", 1), ("", "Heavy", 2)])
        {
            let load = sums.resultant;
            let values = [
                load.vertical,
                load.horizontal,
                load.resisting,
                load.overturning,
                load.eccentricity,
                sums.width,
                sums.pressure,
            ]
            .map(Cell::Value);
            let capacity = has_capacity.then(|| sums.capacity.map_or_else(|| "".into(), Cell::Value));
            rows.push(
                [combination.into(), wall.into(), Cell::Text(format!("{},{number}", one.combination.mark))]
                    .into_iter()
                    .chain(values)
                    .chain(capacity)
                    .collect(),
            );
        }
    }
    Table {
        title: "Factored sums, with the index that their symbols carry. The light wall has no live load over its heel."
            .to_owned(),
        columns,
        rows,
    }
}
