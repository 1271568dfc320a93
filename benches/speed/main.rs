//! `cargo bench`: whole runs of the release program against their targets, and LibreOffice beside `report`.
//!
//! Memory is the peak resident size from GNU time, where that is installed. A missed target fails the run.

use std::fmt::Write as _;
use std::io::Write as _;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

const PROGRAM: &str = env!("CARGO_BIN_EXE_seiswall");
const GNU_TIME: &str = "/usr/bin/time";

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    mebibytes: Option<f64>,
}

struct Bench {
    folder: tempfile::TempDir,
    missed: bool,
}

fn fixture(name: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures").join(name).display().to_string()
}

fn median(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds[seconds.len() / 2]
}

impl Bench {
    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The seconds that one run takes.
    fn run(&self, program: &str, arguments: &[&str], status: i32) -> f64 {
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

    fn seiswall(&self, runs: usize, arguments: &[&str], status: i32) -> Cost {
        let mebibytes = self.mebibytes(PROGRAM, arguments, status);
        Cost { seconds: median((0..runs).map(|_| self.run(PROGRAM, arguments, status)).collect()), mebibytes }
    }

    /// Two jobs in turns, so that both meet the same load on the machine.
    fn in_pairs(&self, pairs: usize, jobs: [(&str, &[&str]); 2]) -> [Cost; 2] {
        let memory = jobs.map(|(program, arguments)| self.mebibytes(program, arguments, 0));
        let times: Vec<_> =
            (0..pairs).map(|_| jobs.map(|(program, arguments)| self.run(program, arguments, 0))).collect();
        [0, 1].map(|job| Cost { seconds: median(times.iter().map(|pair| pair[job]).collect()), mebibytes: memory[job] })
    }

    fn row(&mut self, job: &str, cost: Cost, target: &str, met: bool) {
        let memory = cost.mebibytes.map_or_else(|| "not measured".to_owned(), |size| format!("{size:.0} MiB"));
        let time = if cost.seconds < 1.0 {
            format!("{:.0} ms", 1000.0 * cost.seconds)
        } else {
            format!("{:.2} s", cost.seconds)
        };
        println!("| {job} | {time} | {memory} | {target}{} |", if met { "" } else { " **MISSED**" });
        self.missed |= !met;
    }

    fn within(&mut self, job: &str, cost: Cost, seconds: f64, mebibytes: Option<f64>) {
        let target = format!("{seconds} s{}", mebibytes.map(|size| format!(", {size} MiB")).unwrap_or_default());
        self.row(
            job,
            cost,
            &target,
            cost.seconds <= seconds && cost.mebibytes.zip(mebibytes).is_none_or(|(used, most)| used <= most),
        );
    }

    /// Every row differs, so that nothing is answered from a cache.
    fn table(&self, cases: u32) -> String {
        let mut text = "Case,Wall height (m),Slope,Batter,phi,delta,Unit weight (kN/m3),kh,kv\n".to_owned();
        for row in 0..cases {
            let spread = |period: u32| f64::from(row % period) / f64::from(period);
            let (height, slope, batter, phi) =
                (3.0 + 5.0 * spread(9973), 10.0 * spread(7), 8.0 * spread(5), 30.0 + 9.0 * spread(101));
            writeln!(
                text,
                "Sta {row},{height:.3},{slope:.1},{batter:.1},{phi:.2},15,19,{:.3},0",
                0.1 + 0.15 * spread(13)
            )
            .unwrap();
        }
        let name = format!("table-{cases}.csv");
        std::fs::write(self.path(&name), text).unwrap();
        name
    }

    /// A workbook whose one sheet is `copies` of a piece of XML.
    fn swollen(&self, name: &str, piece: &str, copies: usize) {
        let mut zip = zip::ZipWriter::new(std::fs::File::create(self.path(name)).unwrap());
        let mut source = zip::ZipArchive::new(std::fs::File::open(fixture("geostruct.xlsx")).unwrap()).unwrap();
        for index in 0..source.len() {
            let part = source.by_index_raw(index).unwrap();
            if !part.name_raw().ends_with(b"sheet1.xml") {
                zip.raw_copy_file(part).unwrap();
            }
        }
        zip.start_file("xl/worksheets/sheet1.xml", zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(format!("<worksheet><sheetData>{}</sheetData></worksheet>", piece.repeat(copies)).as_bytes())
            .unwrap();
        zip.finish().unwrap();
    }

    fn against_libreoffice(&mut self, sheet: &str) {
        if Command::new("soffice").arg("--version").output().is_err() {
            return println!("| LibreOffice | not installed, so not compared | | |");
        }
        let profile = format!("-env:UserInstallation=file://{}", self.path("profile").display());
        let print = [profile.as_str(), "--headless", "--convert-to", "pdf", "--outdir", "printed", sheet];
        self.run("soffice", &print, 0);
        let [ours, theirs] = self.in_pairs(11, [(PROGRAM, &["report", sheet, "-o", "."]), ("soffice", &print)]);
        let (faster, smaller) =
            (theirs.seconds / ours.seconds, ours.mebibytes.zip(theirs.mebibytes).map(|(ours, theirs)| ours / theirs));
        self.row("LibreOffice printing that sheet to PDF", theirs, "", true);
        let target = format!(
            "10 times faster, in a third of the memory: {faster:.1} times, {}",
            smaller.map_or_else(|| "not measured".to_owned(), |share| format!("{share:.2}"))
        );
        self.row(
            "`report`, in pairs with it",
            ours,
            &target,
            faster >= 10.0 && smaller.is_none_or(|share| share <= 1.0 / 3.0),
        );
    }
}

fn main() -> ExitCode {
    let mut bench = Bench { folder: tempfile::tempdir().unwrap(), missed: false };
    let (sheet, submittal) = (fixture("geostruct.xlsx"), fixture("submittal.xlsx"));
    println!("| Job | Time | Memory | Target |\n|---|---|---|---|");
    bench.within(
        "`report`, the Geo-Struct sheet",
        bench.seiswall(11, &["report", &sheet, "-o", "."], 0),
        0.25,
        Some(100.0),
    );
    bench.against_libreoffice(&sheet);
    bench.within("`calc`, the same sheet", bench.seiswall(21, &["calc", &sheet], 0), 0.015, None);
    bench.within("`check`, a sheet with a slip", bench.seiswall(11, &["check", &submittal], 1), 0.1, None);
    bench.within(
        "`check`, a sheet that nothing explains",
        bench.seiswall(11, &["check", &sheet, "Kae=0.5", "Kp=3"], 1),
        0.1,
        None,
    );

    let wall = ["calc", "units=si", "phi=32", "delta=16", "kh=0.2", "kv=0.1", "gamma=18", "height=5"];
    bench.within(
        "`calc`, all four wave methods",
        bench.seiswall(11, &[&wall[..], &["waves=all", "period=0.5", "vs=80"]].concat(), 0),
        0.05,
        None,
    );
    let points: Vec<String> =
        (1..=50).map(f64::from).map(|x| format!("{:.2} {:.2}", 0.2 * x, 0.05 * x + 0.08 * x.sin())).collect();
    bench.within(
        "`calc`, a ground profile of 50 points",
        bench.seiswall(11, &[&wall[..], &[&format!("ground={}", points.join(";"))]].concat(), 0),
        0.02,
        None,
    );
    bench.within(
        "`sweep`, 10,000 points",
        bench.seiswall(5, &["sweep", &sheet, "--vary", "kh=0:0.099:0.001", "--vary", "phi=34:43.9:0.1", "--csv"], 0),
        1.0,
        None,
    );
    bench.within(
        "`calc --json`, a table of 10,000 rows",
        bench.seiswall(3, &["calc", &bench.table(10_000), "--json"], 0),
        3.0,
        None,
    );

    let [ten, hundred] =
        bench.in_pairs(5, [(PROGRAM, &["report", &bench.table(10)]), (PROGRAM, &["report", &bench.table(100)])]);
    bench.row("`report`, 10 cases", ten, "", true);
    let ratio = hundred.seconds / ten.seconds;
    bench.row(
        "`report`, 100 cases",
        hundred,
        &format!("12 times that, 1536 MiB: {ratio:.1} times"),
        ratio <= 12.0 && hundred.mebibytes.is_none_or(|size| size <= 1536.0),
    );

    bench.swollen("unpacked.xlsx", " ", 210 << 20);
    bench.swollen("cells.xlsx", &format!("<row>{}</row>", "<c><v>1</v></c>".repeat(100)), 21_000);
    std::fs::write(bench.path("cells.csv"), "1,".repeat(2_100_000)).unwrap();
    std::fs::write(bench.path("large.csv"), vec![b'1'; 21 << 20]).unwrap();
    let files = [
        ("20 MB", "large.csv"),
        ("200 MB unpacked", "unpacked.xlsx"),
        ("2 million cells, xlsx", "cells.xlsx"),
        ("2 million cells, csv", "cells.csv"),
        ("10,000 cases", &bench.table(10_001)),
    ];
    for (limit, file) in files {
        bench.within(&format!("Refusal past {limit}"), bench.seiswall(3, &["calc", file], 2), 2.0, Some(500.0));
    }
    ExitCode::from(u8::from(bench.missed))
}
