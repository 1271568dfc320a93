//! Times runs, and prints each against its target.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_seiswall");
const GNU_TIME: &str = "/usr/bin/time";

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub mebibytes: Option<f64>,
}

pub struct Bench {
    pub folder: tempfile::TempDir,
    pub missed: bool,
}

pub fn median(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds[seconds.len() / 2]
}

impl Bench {
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The seconds that one run takes.
    pub fn run(&self, program: &str, arguments: &[&str], status: i32) -> f64 {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&self.folder).stdout(Stdio::null()).stderr(Stdio::null());
        let start = Instant::now();
        let exit = command.status().unwrap();
        let seconds = start.elapsed().as_secs_f64();
        assert_eq!(exit.code(), Some(status), "{program} {arguments:?}");
        seconds
    }

    /// From a run of its own, so that the start of GNU time is not counted as the program's.
    fn mebibytes(&self, program: &str, arguments: &[&str], status: i32) -> Option<f64> {
        (cfg!(target_os = "linux") && Path::new(GNU_TIME).exists()).then(|| {
            self.run(GNU_TIME, &[&["-q", "-f", "%M", "-o", "memory", program], arguments].concat(), status);
            std::fs::read_to_string(self.path("memory")).unwrap().trim().parse::<f64>().unwrap() / 1024.0
        })
    }

    pub fn seiswall(&self, runs: usize, arguments: &[&str], status: i32) -> Cost {
        let mebibytes = self.mebibytes(PROGRAM, arguments, status);
        Cost { seconds: median((0..runs).map(|_| self.run(PROGRAM, arguments, status)).collect()), mebibytes }
    }

    /// Two jobs in turns, so that both meet the same load on the machine.
    /// With their costs comes how many times longer the second takes: the median of that in each pair.
    pub fn in_pairs(&self, pairs: usize, jobs: [(&str, &[&str]); 2]) -> ([Cost; 2], f64) {
        let memory = jobs.map(|(program, arguments)| self.mebibytes(program, arguments, 0));
        let times: Vec<_> =
            (0..pairs).map(|_| jobs.map(|(program, arguments)| self.run(program, arguments, 0))).collect();
        let cost =
            |job: usize| Cost { seconds: median(times.iter().map(|pair| pair[job]).collect()), mebibytes: memory[job] };
        ([cost(0), cost(1)], median(times.iter().map(|[first, second]| second / first).collect()))
    }

    pub fn row(&mut self, job: &str, cost: Cost, target: &str, met: bool) {
        let memory = cost.mebibytes.map_or_else(|| "not measured".to_owned(), |size| format!("{size:.0} MiB"));
        let time = if cost.seconds < 1.0 {
            format!("{:.0} ms", 1000.0 * cost.seconds)
        } else {
            format!("{:.2} s", cost.seconds)
        };
        println!("| {job} | {time} | {memory} | {target}{} |", if met { "" } else { " **MISSED**" });
        self.missed |= !met;
    }

    pub fn within(&mut self, job: &str, cost: Cost, seconds: f64, mebibytes: Option<f64>) {
        let target = format!("{seconds} s{}", mebibytes.map(|size| format!(", {size} MiB")).unwrap_or_default());
        self.row(
            job,
            cost,
            &target,
            cost.seconds <= seconds && cost.mebibytes.zip(mebibytes).is_none_or(|(used, most)| used <= most),
        );
    }
}
