//! Writes files whole or not at all.

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::TempPath;

use crate::calc::Message;

/// The waits between attempts, in milliseconds. A virus scanner or OneDrive holds a new file for a moment.
const WAITS: [u64; 7] = [10, 20, 50, 100, 200, 400, 800];

/// Windows reports a file that another program holds as a sharing violation (32, 33) or as denied.
fn is_held(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ResourceBusy)
        || (cfg!(windows) && matches!(error.raw_os_error(), Some(32 | 33)))
}

/// Tries again for a while if the file is held.
fn patiently<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    for wait in WAITS {
        match attempt() {
            Err(error) if is_held(&error) => std::thread::sleep(Duration::from_millis(wait)),
            outcome => return outcome,
        }
    }
    attempt()
}

fn fault(path: &Path, error: &io::Error) -> Message {
    if path.is_file() && is_held(error) {
        return locked(path);
    }
    Message::error("cannot-write", format!("The file cannot be written: {error}."))
        .at(path.display())
        .hint("Choose another folder with -o.")
}

fn locked(path: &Path) -> Message {
    let problem = "The file is open in Excel or a PDF viewer, or is read-only. It is left as it was.";
    Message::error("output-locked", problem)
        .at(path.display())
        .hint("Close it and run again, or choose another folder with -o.")
}

/// Fails if an existing file could not be replaced, so that a PDF and its workbook are never half replaced.
fn ensure_replaceable(path: &Path) -> Result<(), Message> {
    if !path.exists() {
        return Ok(());
    }
    // Outside Windows nothing stops a rename, but Excel and LibreOffice leave a mark beside what they have open.
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let marked = !cfg!(windows)
        && [format!("~${name}"), format!(".~lock.{name}#")].iter().any(|mark| path.with_file_name(mark).exists());
    if marked || path.metadata().is_ok_and(|file| file.is_file() && file.permissions().readonly()) {
        return Err(locked(path));
    }
    patiently(|| std::fs::OpenOptions::new().write(true).open(path)).map(drop).map_err(|error| fault(path, &error))
}

/// The file that an output would replace, if there is one.
pub fn read_existing(path: &Path) -> Result<Option<Vec<u8>>, Message> {
    path.is_file().then(|| patiently(|| std::fs::read(path)).map_err(|error| fault(path, &error))).transpose()
}

/// A temporary file in the folder of `path`.
fn beside(path: &Path, bytes: &[u8]) -> io::Result<TempPath> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    // Made as an ordinary file, so that it gets the usual permissions and not a private one's.
    let mut temporary = tempfile::Builder::new()
        .prefix(".seiswall-")
        .suffix(".tmp")
        .make_in(folder, |path| std::fs::File::create_new(path))?;
    temporary.write_all(bytes).map(|()| temporary.into_temp_path())
}

type Rename<'a> = &'a dyn Fn(&Path, &Path) -> io::Result<()>;

/// The renames that put new files in the place of old ones, kept so that they can be undone.
struct Exchange<'a> {
    rename: Rename<'a>,
    set_aside: Vec<(&'a Path, TempPath)>,
    placed: Vec<&'a Path>,
}

impl<'a> Exchange<'a> {
    /// All the old files go before any new one comes, so that not even a power cut leaves one of each.
    fn make(&mut self, staged: &[(&'a Path, TempPath)]) -> Result<(), (&'a Path, io::Error)> {
        // One rename replaces a lone file.
        for &(path, _) in staged.iter().filter(|(path, _)| staged.len() > 1 && path.exists()) {
            let old = beside(path, &[]).map_err(|error| (path, error))?;
            patiently(|| (self.rename)(path, &old)).map_err(|error| (path, error))?;
            self.set_aside.push((path, old));
        }
        for (path, new) in staged {
            patiently(|| (self.rename)(new, path)).map_err(|error| (*path, error))?;
            self.placed.push(path);
        }
        Ok(())
    }

    /// Returns where the old files are that could not be put back.
    fn undo(self) -> Vec<String> {
        let stuck = self.placed.iter().filter(|path| patiently(|| std::fs::remove_file(path)).is_err()).count();
        let mut strays = Vec::new();
        for (path, mut old) in self.set_aside {
            if stuck > 0 || patiently(|| (self.rename)(&old, path)).is_err() {
                old.disable_cleanup(true);
                strays.push(format!("The earlier {} is kept as {}.", path.display(), old.display()));
            }
        }
        strays
    }
}

/// Each file goes to a temporary one beside it. Then all take their places, or none does.
pub fn write_all(files: &[(PathBuf, Vec<u8>)]) -> Result<(), Message> {
    // Not tempfile's `persist`, which on Windows fails past 260 characters.
    write_all_by(files, &|from, to| std::fs::rename(from, to))
}

fn write_all_by(files: &[(PathBuf, Vec<u8>)], rename: Rename) -> Result<(), Message> {
    files.iter().try_for_each(|(path, _)| ensure_replaceable(path))?;
    let mut staged = Vec::new();
    for (path, bytes) in files {
        staged.push((path.as_path(), beside(path, bytes).map_err(|error| fault(path, &error))?));
    }
    let mut exchange = Exchange { rename, set_aside: Vec::new(), placed: Vec::new() };
    let Err((path, error)) = exchange.make(&staged) else { return Ok(()) };
    let strays = exchange.undo();
    Err(if strays.is_empty() { fault(path, &error) } else { fault(path, &error).hint(strays.join(" ")) })
}

pub fn same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().ok().zip(b.canonicalize().ok()).is_some_and(|(a, b)| a == b)
}

/// Users' text as part of a file name, on any system.
pub fn name_part(text: &str) -> String {
    let kept: String = text
        .replace('−', "-")
        .chars()
        .map(|c| if c.is_alphanumeric() || "+-_.".contains(c) { c } else { ' ' })
        .take(48)
        .collect();
    Some(kept.split_whitespace().collect::<Vec<_>>().join("_").trim_matches('.').to_owned())
        .filter(|part| !part.is_empty())
        .unwrap_or_else(|| "case".to_owned())
}

/// Hands out names that differ whatever the case of their letters, as Windows and Excel require.
#[derive(Default)]
pub struct UniqueNames(std::collections::HashSet<String>);

impl UniqueNames {
    /// The first of `candidate(1)`, `candidate(2)` and so on that is free.
    pub fn claim(&mut self, candidate: impl Fn(usize) -> String) -> String {
        (1..).map(candidate).find(|name| self.0.insert(name.to_lowercase())).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    /// Replaces an old pair, with the renames whose turn is in `failing` refused. Gives all that the folder then holds.
    fn replace_pair(failing: std::ops::Range<usize>, kind: ErrorKind) -> (Result<(), Message>, Vec<String>) {
        let folder = tempfile::tempdir().unwrap();
        let files = ["a.pdf", "a.xlsx"].map(|name| (folder.path().join(name), format!("new {name}").into_bytes()));
        files.iter().for_each(|(path, _)| std::fs::write(path, "old").unwrap());
        let turn = Cell::new(0);
        let outcome = write_all_by(&files, &|from, to| {
            let ages: Vec<bool> =
                files.iter().flat_map(|(path, _)| std::fs::read(path)).map(|bytes| bytes == b"old").collect();
            assert!(ages.iter().all(|age| *age == ages[0]), "a new file lies beside an old one");
            if failing.contains(&turn.replace(turn.get() + 1)) { Err(kind.into()) } else { std::fs::rename(from, to) }
        });
        let entries = std::fs::read_dir(&folder).unwrap();
        let mut left: Vec<_> = entries.map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap()).collect();
        left.sort();
        (outcome, left)
    }

    #[test]
    fn a_file_held_for_a_moment_is_waited_for() {
        for turn in 0..4 {
            let (outcome, left) = replace_pair(turn..turn + 2, ErrorKind::PermissionDenied);
            assert_eq!(outcome, Ok(()));
            assert_eq!(left, ["new a.pdf", "new a.xlsx"]);
        }
    }

    #[test]
    fn a_failure_at_any_rename_leaves_the_old_pair() {
        for turn in 0..4 {
            let (outcome, left) = replace_pair(turn..turn + 1, ErrorKind::StorageFull);
            assert_eq!(outcome.unwrap_err().code, "cannot-write");
            assert_eq!(left, ["old", "old"]);
        }
    }

    #[test]
    fn old_files_that_cannot_be_put_back_are_kept_and_named() {
        let (outcome, left) = replace_pair(3..99, ErrorKind::NetworkDown);
        assert!(outcome.unwrap_err().to_string().contains("a.xlsx is kept as"));
        assert_eq!(left, ["old", "old"]);
    }
}
