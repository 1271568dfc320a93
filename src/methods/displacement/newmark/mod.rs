//! The displacement that earthquake records give a sliding block.

mod block;
mod exhibits;
mod intensity;
mod suite;

pub use suite::Suite;

use crate::Calculation;
use crate::calc::{Block, Condition, Def, Prose, Quantity::*, Source, SummaryRow, Units, Var, once_each};
use crate::case::{Case, Key};
use crate::methods::job::{Depth, Job};
use suite::{ENOUGH_FOR_A_MEAN, in_units};

const NEWMARK: Source = Source::Work("newmark", "");
const TITLE: &str = "Displacement from records";

/// The case's records at the yield coefficient `n`, while `sliding` has a value.
/// Returns what is held against the allowable displacement.
pub fn run(job: &mut Job, pga: Var, n: Var, sliding: Var, of_section: bool) -> Var {
    let case = job.case;
    job.seismic_section(TITLE);
    let mut def = Def::new("block_yields", "", "The yield coefficient is above 0", Ratio, NEWMARK).given(sliding);
    if job.value(pga).is_some() {
        def = def.given(pga);
    }
    let yields = job.guard(def.working(), "no yield coefficient", vec![Condition::above(n, 0.0)]);
    let suite = job.value(yields).and(job.value(n)).map(|ky| Suite::of(&case.records, ky, job.value(pga)));
    let (count, is_by_mean) = (case.records.len(), case.records.len() >= ENOUGH_FOR_A_MEAN);
    if let Some(suite) = &suite {
        let is_checked = case.has(Key::AllowableDisplacement);
        let prose = Prose::new("records").with("wall", true).with("section", of_section);
        show(job, suite, prose.with("checked", is_checked).with("by_mean", is_by_mean));
    }
    let [mean, largest] = results(job, suite.as_ref(), Some(yields));
    let mark = if of_section { "" } else { " ‡" };
    if count == 1 {
        job.summary.push(SummaryRow::seismic(format!("Displacement, from the record{mark}"), largest));
    } else {
        job.summary.push(SummaryRow::seismic(format!("Displacement, mean of {count} records{mark}"), mean));
        job.summary.push(SummaryRow::seismic(format!("Displacement, largest of {count} records{mark}"), largest));
    }
    job.front.push((TITLE, vec![mean, largest]));
    if is_by_mean { mean } else { largest }
}

/// The mean and the largest, and the traces behind the largest.
fn results(job: &mut Job, suite: Option<&Suite>, yields: Option<Var>) -> [Var; 2] {
    let units = job.units;
    let mean = ("d_newmark_mean", "d_N,mean", "Mean of the records", "averaging the larger direction of each record");
    let largest = ("d_newmark_max", "d_N,max", "Largest of the records", "sliding the block in each record, both ways");
    let results = [(mean, suite.map(Suite::mean)), (largest, suite.map(Suite::largest))].map(
        |((key, symbol, name, how), metres)| {
            let def = yields.into_iter().fold(Def::new(key, symbol, name, Displacement, NEWMARK).load(), Def::given);
            job.found(def, how, metres.map(|metres| in_units(metres, units)))
        },
    );
    if let Some(suite) = suite.filter(|_| job.illustrated()) {
        job.show(Block::Figure(exhibits::traces(suite, units)));
    }
    results
}

/// The messages, the method and the tables.
fn show(job: &mut Job, suite: &Suite, prose: Prose) {
    if job.depth < Depth::Results {
        return;
    }
    let units = job.units;
    let messages = once_each(suite.messages(units).into_iter().flatten().collect());
    messages.into_iter().for_each(|message| job.say(message.seismic()));
    job.show(Block::Prose(prose));
    if job.illustrated() {
        job.show(Block::Table(exhibits::displacements(suite, units)));
        job.show(Block::Table(exhibits::files(suite)));
    }
}

impl Suite<'_> {
    /// The suite with no wall, as a sheet for the printers. Its first table is that of the displacements.
    pub fn calculation(&self, units: Units) -> Calculation {
        let case = Case::blank(units);
        let mut job = Job::new(&case, Depth::Package);
        job.section(TITLE);
        show(&mut job, self, Prose::new("records"));
        results(&mut job, Some(self), None);
        job.finish()
    }
}
