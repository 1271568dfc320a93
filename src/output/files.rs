//! Writes files whole or not at all.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::calc::Message;

fn fault(path: &Path, error: &std::io::Error) -> Message {
    // Windows reports a file that another program holds as a sharing violation (32, 33) or as denied.
    let held = cfg!(windows) && matches!(error.raw_os_error(), Some(32 | 33));
    if path.is_file() && (held || error.kind() == std::io::ErrorKind::PermissionDenied) {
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
    std::fs::OpenOptions::new().write(true).open(path).map(drop).map_err(|error| fault(path, &error))
}

/// Each file goes to a temporary one beside it, and all are renamed only when all are written.
pub fn write_all(files: &[(PathBuf, Vec<u8>)]) -> Result<(), Message> {
    files.iter().try_for_each(|(path, _)| ensure_replaceable(path))?;
    let stage = |(path, bytes): &(PathBuf, Vec<u8>)| {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        // Made as an ordinary file, so that it gets the usual permissions and not a private one's.
        let mut temporary = tempfile::Builder::new()
            .prefix(".seiswall-")
            .suffix(".tmp")
            .make_in(folder, |path| std::fs::File::create_new(path))?;
        temporary.write_all(bytes).map(|()| temporary.into_temp_path())
    };
    let staged: Vec<_> =
        files.iter().map(|file| stage(file).map_err(|error| fault(&file.0, &error))).collect::<Result<_, _>>()?;
    staged
        .into_iter()
        .zip(files)
        .try_for_each(|(temporary, (path, _))| temporary.persist(path).map_err(|failed| fault(path, &failed.error)))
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
