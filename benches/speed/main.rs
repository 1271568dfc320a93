//! `cargo bench`: whole runs of the release program against their targets, and LibreOffice beside `report`.
//!
//! Memory is the peak resident size from GNU time, where that is installed. A missed target fails the run.
//! Names after `--` choose groups: `cargo bench --bench speed -- formulas`.

mod files;
mod live;
mod measure;
mod page;
mod records;

use std::process::{Command, ExitCode};

use files::{cantilevers, fixture, swollen, table};
use measure::{Bench, PROGRAM};

type Group = (&'static str, fn(&mut Bench));

const GROUPS: &[Group] = &[
    ("sheet", sheet),
    ("methods", methods),
    ("packages", packages),
    ("cantilevers", cantilever_packages),
    ("limits", limits),
    ("formulas", formulas),
    ("records", records::run),
    ("page", page::page),
];

fn main() -> ExitCode {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let names: Vec<&str> = GROUPS.iter().map(|(name, _)| *name).collect();
    if let Some(unknown) = chosen.iter().find(|word| !names.contains(&word.as_str())) {
        eprintln!("There is no group {unknown}. Choose from {}.", names.join(", "));
        return ExitCode::from(2);
    }
    let mut bench = Bench { folder: tempfile::tempdir().unwrap(), missed: false };
    println!("| Job | Time | Memory | Target |\n|---|---|---|---|");
    for (name, group) in GROUPS {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            group(&mut bench);
        }
    }
    ExitCode::from(u8::from(bench.missed))
}

fn sheet(bench: &mut Bench) {
    let (sheet, submittal) = (fixture("geostruct.xlsx"), fixture("submittal.xlsx"));
    bench.within(
        "`report`, the Geo-Struct sheet",
        bench.seiswall(11, &["report", &sheet, "-o", "."], 0),
        0.25,
        Some(100.0),
    );
    against_libreoffice(bench, &sheet);
    bench.within("`calc`, the same sheet", bench.seiswall(21, &["calc", &sheet], 0), 0.015, None);
    bench.within("`check`, a sheet with a slip", bench.seiswall(11, &["check", &submittal], 1), 0.1, None);
    bench.within(
        "`check`, a sheet that nothing explains",
        bench.seiswall(11, &["check", &sheet, "Kae=0.5", "Kp=3"], 1),
        0.1,
        None,
    );
}

fn against_libreoffice(bench: &mut Bench, sheet: &str) {
    if Command::new("soffice").arg("--version").output().is_err() {
        return println!("| LibreOffice | not installed, so not compared | | |");
    }
    let profile = format!("-env:UserInstallation=file://{}", bench.path("profile").display());
    let print = [profile.as_str(), "--headless", "--convert-to", "pdf", "--outdir", "printed", sheet];
    bench.run("soffice", &print, 0);
    let ([ours, theirs], faster) = bench.in_pairs(21, [(PROGRAM, &["report", sheet, "-o", "."]), ("soffice", &print)]);
    let smaller = ours.mebibytes.zip(theirs.mebibytes).map(|(ours, theirs)| ours / theirs);
    bench.row("LibreOffice printing that sheet to PDF", theirs, "", true);
    let target = format!(
        "15 times faster, in a third of the memory: {faster:.1} times, {}",
        smaller.map_or_else(|| "not measured".to_owned(), |share| format!("{share:.2}"))
    );
    bench.row(
        "`report`, in pairs with it",
        ours,
        &target,
        faster >= 15.0 && smaller.is_none_or(|share| share <= 1.0 / 3.0),
    );
}

fn methods(bench: &mut Bench) {
    let sheet = fixture("geostruct.xlsx");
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
        bench.seiswall(3, &["calc", &table(bench, 10_000), "--json"], 0),
        3.0,
        None,
    );
}

fn packages(bench: &mut Bench) {
    let ([ten, hundred], ratio) =
        bench.in_pairs(5, [(PROGRAM, &["report", &table(bench, 10)]), (PROGRAM, &["report", &table(bench, 100)])]);
    bench.row("`report`, 10 cases", ten, "", true);
    bench.row(
        "`report`, 100 cases",
        hundred,
        &format!("12 times that, 512 MiB: {ratio:.1} times"),
        ratio <= 12.0 && hundred.mebibytes.is_none_or(|size| size <= 512.0),
    );
}

fn cantilever_packages(bench: &mut Bench) {
    let one = bench.seiswall(11, &["report", &fixture("cantilever.csv"), "-o", "."], 0);
    bench.row("`report`, a cantilever", one, "", true);
    let hundred = bench.seiswall(3, &["report", &cantilevers(bench, 100)], 0);
    bench.row("`report`, 100 cantilevers", hundred, "1331 MiB", hundred.mebibytes.is_none_or(|size| size <= 1331.0));
}

fn limits(bench: &mut Bench) {
    swollen(bench, "unpacked.xlsx", " ", 210 << 20);
    swollen(bench, "cells.xlsx", &format!("<row>{}</row>", "<c><v>1</v></c>".repeat(100)), 21_000);
    std::fs::write(bench.path("cells.csv"), "1,".repeat(2_100_000)).unwrap();
    std::fs::write(bench.path("large.csv"), vec![b'1'; 21 << 20]).unwrap();
    let files = [
        ("20 MB", "large.csv"),
        ("200 MB unpacked", "unpacked.xlsx"),
        ("2 million cells, xlsx", "cells.xlsx"),
        ("2 million cells, csv", "cells.csv"),
        ("10,000 cases", &table(bench, 10_001)),
    ];
    for (limit, file) in files {
        bench.within(&format!("Refusal past {limit}"), bench.seiswall(3, &["calc", file], 2), 2.0, Some(500.0));
    }
}

fn formulas(bench: &mut Bench) {
    for (file, formulas) in [("project.xlsx", 5_000), ("tenfold.xlsx", 50_000)] {
        std::fs::write(bench.path(file), live::project(formulas)).unwrap();
        // Giving up would be quick too.
        let review = Command::new(PROGRAM).args(["check", "--json"]).arg(bench.path(file)).output().unwrap();
        let walls = serde_json::from_slice::<serde_json::Value>(&review.stdout)
            .map_or(0, |json| json["cases"].as_array().map_or(0, Vec::len));
        assert_eq!(walls, live::WALLS, "walls in {file}: {}", String::from_utf8_lossy(&review.stderr));
    }
    let ([project, tenfold], ratio) =
        bench.in_pairs(5, [(PROGRAM, &["check", "project.xlsx"]), (PROGRAM, &["check", "tenfold.xlsx"])]);
    bench.within("`check`, 5,000 formulas on 20 tabs with 4 walls", project, 1.0, None);
    bench.row("`check`, 50,000 formulas", tenfold, &format!("12 times that: {ratio:.1} times"), ratio <= 12.0);

    let tangles = [
        ("a circle of 5,000 formulas", live::circular()),
        ("a chain of 50,000 formulas", live::deep()),
        ("200 formulas that each use the last twice", live::doubling()),
        ("5,000 damaged formulas", live::damaged()),
    ];
    for (tangle, bytes) in tangles {
        std::fs::write(bench.path("tangle.xlsx"), bytes).unwrap();
        bench.within(&format!("`check`, {tangle}"), bench.seiswall(3, &["check", "tangle.xlsx"], 0), 2.0, Some(500.0));
    }
}
