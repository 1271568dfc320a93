//! `seiswall report --watch`

use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use notify::{RecursiveMode, Watcher};

use super::{Outcome, print};
use crate::calc::Message;
use crate::input::sha256;

/// Excel saves in several moves, so a build waits until the file has been still for this long.
const SETTLE: Duration = Duration::from_millis(250);
/// Network drives often send no events.
const POLL: Duration = Duration::from_secs(2);

fn contents(files: &[PathBuf]) -> Vec<Option<String>> {
    files.iter().map(|file| std::fs::read(file).ok().map(|bytes| sha256(&bytes))).collect()
}

/// Builds now, and after each save. A failed build is reported by `build` and does not end the watch.
pub fn run(files: &[PathBuf], mut build: impl FnMut()) -> Outcome {
    if files.is_empty() {
        return Err(Message::error("no-files", "--watch needs a workbook to watch.").hint("Name one.").into());
    }
    let fault = |error: notify::Error| {
        Message::error("cannot-watch", format!("The folder cannot be watched: {error}."))
            .hint("Check that it exists, or run without --watch.")
    };
    let (sender, events) = mpsc::channel();
    let changes_only = move |event: notify::Result<notify::Event>| {
        // Our own reading of the file is an event too.
        if !event.is_ok_and(|event| event.kind.is_access()) {
            let _ = sender.send(());
        }
    };
    let mut watcher = notify::recommended_watcher(changes_only).map_err(fault)?;
    // A save by rename replaces the file, so it is the folder that is watched.
    for folder in
        files.iter().map(|file| file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new(".")))
    {
        watcher.watch(folder, RecursiveMode::NonRecursive).map_err(fault)?;
    }
    loop {
        let built = contents(files);
        build();
        print("Watching for the next save. Press Ctrl+C to stop.\n");
        let mut seen = built.clone();
        loop {
            if seen == built {
                let _ = events.recv_timeout(POLL);
            }
            std::thread::sleep(SETTLE);
            events.try_iter().for_each(drop);
            let now = contents(files);
            // A file that has just gone is in the middle of being renamed.
            let vanished = now.iter().zip(&built).any(|(now, built)| now.is_none() && built.is_some());
            if now == seen && now != built && !vanished {
                break;
            }
            seen = now;
        }
    }
}
