//! Says which design checks fail, and what would mend them.

use super::job::{Depth, Job};
use super::least_width;
use crate::calc::{Check, CheckStatus, Message, digits};

pub fn run(job: &mut Job) {
    let describe = |check: &Check| match (job.value(check.provided), job.value(check.required)) {
        (Some(provided), Some(required)) => {
            // Enough digits that a near miss does not read as a tie.
            let digits = (3..12)
                .find(|digits| digits::significant(provided, *digits) != digits::significant(required, *digits))
                .unwrap_or(3);
            let [provided, required] = [provided, required].map(|value| {
                job[check.provided].def.quantity.with_unit(&digits::significant(value, digits), job.units)
            });
            format!("{}: {} against {required}", check.name, job.with_caveat(&provided, check.provided))
        }
        _ => format!("{}: {}", check.name, job.headline(check.provided)),
    };
    let failures: Vec<String> =
        job.checks.iter().filter(|check| check.status(job) == CheckStatus::Fail).map(describe).collect();
    if failures.is_empty() {
        return;
    }
    let count = if failures.len() == 1 {
        "A design check fails".to_owned()
    } else {
        format!("{} design checks fail", failures.len())
    };
    let mut message = Message::error("check-fails", format!("{count}. {}.", failures.join("; ")));
    if job.depth >= Depth::Results {
        message = message.hint(least_width::run(job));
    }
    job.say(message);
}
