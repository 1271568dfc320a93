//! Says which design checks fail, and what would mend them.

use super::job::{Depth, Job};
use super::least_width;
use crate::Calculation;
use crate::calc::{Check, CheckStatus, Message, Sheet, digits};
use crate::case::Key;

pub fn run(job: &mut Job) {
    let Some(problem) = problem(job) else { return };
    let mut message = Message::error("check-fails", problem);
    if job.depth >= Depth::Results && job.case.has(Key::Section) {
        message = message.advice(least_width::run(job));
    }
    job.say(message);
}

/// With no earthquake a seismic check only repeats a static one, unless its criterion is the stricter.
/// It then fails alone, and since that is the verdict on the wall, it must be told.
fn problem(job: &Job) -> Option<String> {
    let failed: Vec<&Check> = job.checks.iter().filter(|check| check.status(job) == CheckStatus::Fail).collect();
    if failed.is_empty() {
        return None;
    }
    if !job.case.is_static() {
        return Some(counted(job, &failed));
    }
    let seismic = Calculation::seismic_part(job);
    let of_static: Vec<&Check> = failed.iter().copied().filter(|check| !seismic.has_check(check)).collect();
    Some(if of_static.is_empty() {
        format!(
            "No static check fails, but a criterion for an earthquake is not met even with kh = 0. {}.",
            listed(job, &failed)
        )
    } else {
        counted(job, &of_static)
    })
}

fn counted(sheet: &Sheet, failed: &[&Check]) -> String {
    match failed.len() {
        1 => format!("A design check fails. {}.", listed(sheet, failed)),
        count => format!("{count} design checks fail. {}.", listed(sheet, failed)),
    }
}

fn listed(sheet: &Sheet, failed: &[&Check]) -> String {
    failed.iter().map(|check| describe(sheet, check)).collect::<Vec<_>>().join("; ")
}

fn describe(sheet: &Sheet, check: &Check) -> String {
    let Some((provided, required)) = sheet.value(check.provided).zip(sheet.value(check.required)) else {
        return format!("{}: {}", check.name, sheet.headline(check.provided));
    };
    // Enough digits that a near miss does not read as a tie.
    let digits = (3..12)
        .find(|digits| digits::significant(provided, *digits) != digits::significant(required, *digits))
        .unwrap_or(3);
    let quantity = sheet[check.provided].def.quantity;
    let [provided, required] =
        [provided, required].map(|value| quantity.with_unit(&digits::significant(value, digits), sheet.units));
    format!("{}: {} against {required}", check.name, sheet.with_caveat(&provided, check.provided))
}
