//! Runs the built program as a user would. All in one binary, which is linked once.

mod app;
mod codes;
mod formats;
mod letterhead;
mod libreoffice;
mod live_sheets;
mod reading;
mod records;
mod reports;
mod reviews;
mod verification;
mod workbook;

use std::path::{Path, PathBuf};

use serde_json::Value;

fn fixture(name: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures").join(name).display().to_string()
}

/// An empty folder to work in.
struct Desk(tempfile::TempDir);

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    fn files(&self, folder: &str) -> Vec<String> {
        let mut names: Vec<String> = std::fs::read_dir(self.path(folder))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    fn run(&self, arguments: &[&str]) -> Run {
        self.run_with(&[], arguments)
    }

    fn run_with(&self, environment: &[(&str, &str)], arguments: &[&str]) -> Run {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_seiswall"));
        let output = command
            .args(arguments)
            .current_dir(&self.0)
            .env("SOURCE_DATE_EPOCH", "1767600000")
            .envs(environment.iter().copied())
            .timeout(std::time::Duration::from_secs(300))
            .output()
            .unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(!err.contains("panicked"), "{err}");
        Run { status: output.status.code().unwrap(), out, err }
    }

    /// The cases of `calc --json`, whose answer may be yes or no.
    fn calc(&self, arguments: &[&str]) -> Vec<Value> {
        let run = self.run(&[&["calc", "--json"], arguments].concat());
        assert!(run.status < 2, "{}", run.err);
        run.cases()
    }
}

impl Run {
    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn says(self, words: &[&str]) -> Self {
        words.iter().for_each(|words| {
            assert!(self.err.contains(words) || self.out.contains(words), "no {words:?} in {}{}", self.out, self.err)
        });
        self
    }

    fn cases(&self) -> Vec<Value> {
        serde_json::from_str::<Value>(&self.out).unwrap()["cases"].as_array().unwrap().clone()
    }
}

/// What must survive a round trip: the results, and the codes of the messages.
fn outcomes(cases: &[Value]) -> Vec<(Value, Vec<Value>)> {
    cases
        .iter()
        .map(|case| {
            (
                case["results"].clone(),
                case["messages"].as_array().unwrap().iter().map(|message| message["code"].clone()).collect(),
            )
        })
        .collect()
}
