//! `seiswall diff`

use std::path::PathBuf;

use clap::Args;

use super::selection::Selection;
use super::{Outcome, Status, print, tell};
use crate::calc::{Message, Refusal};
use crate::methods::Depth;
use crate::output::changes;
use crate::review::diff;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  seiswall diff wall-revA.xlsx wall-revB.xlsx\n  seiswall diff revA-calc.pdf revB-calc.pdf --json"
)]
#[command(mut_arg("words", |words| words.value_name("KEY=VALUE").help("Pairs for both revisions, such as KEY=@Sheet!B7")))]
pub struct Arguments {
    /// The earlier workbook or package
    old: PathBuf,
    /// The later one
    new: PathBuf,
    #[command(flatten)]
    selection: Selection,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (extra, request) = arguments.selection.split(false)?;
    if let Some(file) = extra.first() {
        return Err(Message::error("too-many-files", "diff compares two files, and this is a third.")
            .at(file.display())
            .hint("Put quotes round a name with spaces.")
            .into());
    }
    let revision = |file: &PathBuf| {
        let source = arguments.selection.read(Some(file), &request)?;
        tell(&source.attachment_note());
        source.each_case(Depth::Results, Ok)
    };
    let (old, new) = match (revision(&arguments.old), revision(&arguments.new)) {
        (Ok(old), Ok(new)) => (old, new),
        (old, new) => {
            return Err(Refusal::from(
                [old.err(), new.err()].into_iter().flatten().flat_map(|refusal| refusal.messages).collect::<Vec<_>>(),
            ));
        }
    };
    let cases = diff::diff(&old, &new);
    print(&if arguments.json { changes::json(&cases) } else { changes::text(&cases) });
    Ok(Status::of(cases.iter().all(|case| case.status == diff::Status::Same)))
}
