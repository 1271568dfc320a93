//! Runs a command on many files, on all cores. One bad file is reported and the rest go on.

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::{Status, print, tell};
use crate::calc::{Level, Message, Refusal, once_each};
use crate::output::json;

/// Past this many messages for one file, only the errors and a count are shown.
const MOST_MESSAGES: usize = 60;
/// Past this many, a warning or note that is true of many cases is said once.
const SCREENFUL: usize = 20;

/// What one file gave.
#[derive(Default)]
pub struct Report {
    pub text: String,
    /// Its cases as JSON.
    pub cases: Vec<String>,
    pub messages: Vec<Message>,
    pub satisfactory: bool,
}

fn abridged(mut messages: Vec<Message>) -> Vec<Message> {
    if messages.len() > SCREENFUL {
        let (errors, rest): (Vec<_>, Vec<_>) = messages.into_iter().partition(|message| message.level == Level::Error);
        messages = errors.into_iter().chain(once_each(rest)).collect();
    }
    let all = messages.len();
    if all > MOST_MESSAGES {
        messages.sort_by_key(|message| std::cmp::Reverse(message.level));
        messages.truncate(
            messages
                .iter()
                .filter(|message| message.level == Level::Error)
                .count()
                .clamp(MOST_MESSAGES / 3, 20 * MOST_MESSAGES),
        );
        messages.extend((messages.len() < all).then(|| {
            Message::note("more-messages", format!("{} more messages are not shown.", all - messages.len()))
                .hint("Each case's own are in its package, in --json, and with --case NAME.")
        }));
    }
    messages
}

/// Prints each file's report in the order of the files.
pub fn run(
    files: &[Option<PathBuf>],
    as_json: bool,
    each: impl Fn(usize, Option<&Path>) -> Result<Report, Refusal> + Sync,
) -> Status {
    let reports: Vec<_> = if let [only] = files {
        vec![each(0, only.as_deref())]
    } else {
        // It draws itself only on a terminal.
        let bar = ProgressBar::new(files.len() as u64).with_style(
            ProgressStyle::with_template("{bar:40} {pos} of {len} files")
                .unwrap_or_else(|_| ProgressStyle::default_bar()),
        );
        let reports = files
            .par_iter()
            .enumerate()
            .with_max_len(1)
            .map(|(index, file)| each(index, file.as_deref()))
            .inspect(|_| bar.inc(1))
            .collect();
        bar.finish_and_clear();
        reports
    };
    let (mut status, mut cases, mut refused) = (Status::Done, Vec::new(), 0);
    for report in reports {
        match report {
            Ok(report) => {
                print(&report.text);
                tell(&abridged(report.messages));
                cases.extend(report.cases);
                status = status.max(Status::of(report.satisfactory));
            }
            Err(refusal) => {
                tell(&abridged(once_each(refusal.messages)));
                (status, refused) = (Status::CouldNotRun, refused + 1);
            }
        }
    }
    if as_json && refused < files.len() {
        print(&json::document(&cases));
    }
    if refused > 0 && files.len() > 1 {
        tell(&[Message::note("files-refused", format!("{refused} of {} files could not be done.", files.len()))]);
    }
    status
}
