//! The methods: a case in, steps and figure data out. They know nothing of files, typst or Excel.
//!
//! Each of `pressure`, `stability`, `displacement` and `figures` uses only those before it.

mod displacement;
mod figures;
mod job;
mod least_width;
mod pressure;
mod sources;
mod stability;
mod verdict;

pub use displacement::newmark::Suite;
pub use job::Depth;
pub use least_width::search as least_base_width;

use crate::Calculation;
use crate::calc::Refusal;
use crate::case::Case;
use job::Job;

pub fn calculate(case: &Case, depth: Depth) -> Result<Calculation, Refusal> {
    pressure::waves::admit(case)?;
    let mut job = Job::new(case, depth);
    let mut motion = pressure::motion::Motion::of(&mut job);
    let (kh, kv) = displacement::kh_rules::coefficients(&mut job, &mut motion)?;
    let wall = pressure::run(&mut job, kh, kv);
    let stability = stability::run(&mut job, &wall);
    displacement::run(&mut job, &mut motion, &wall, stability.as_ref());
    verdict::run(&mut job);
    figures::run(&mut job, &wall, stability.as_ref());
    Ok(job.finish())
}
