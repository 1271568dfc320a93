//! A suite of earthquake records, read and slid both ways.

use std::fmt::Write;

use super::files::fixture;
use super::measure::Bench;

/// In PEER's layout: three sines under an envelope, which pass 0.1 g many times.
fn record(number: u32, samples: u32) -> String {
    let mut text =
        format!("Made up\nRecord {number}\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS= {samples}, DT= .0050 SEC\n");
    for sample in 0..samples {
        let (time, share) = (0.005 * f64::from(sample), f64::from(sample) / f64::from(samples));
        let waves: f64 = [5.0, 13.0, 37.0].map(|speed| ((speed + 0.01 * f64::from(number)) * time).sin()).iter().sum();
        let end = if sample % 5 == 4 { "\n" } else { "" };
        write!(text, "{:15.7E}{end}", 0.6 * share * (1.0 - share) * waves).unwrap();
    }
    text
}

pub fn run(bench: &mut Bench) {
    std::fs::create_dir(bench.path("suite")).unwrap();
    for number in 0..100 {
        std::fs::write(bench.path(&format!("suite/{number}.AT2")), record(number, 10_000)).unwrap();
    }
    let suite = bench.seiswall(11, &["slide", "suite", "ky=0.1", "pga=0.4"], 0);
    bench.within("`slide`, 100 records of 10,000 samples", suite, 0.25, None);
    let wall = ["calc", &fixture("gravity.csv"), "allowable_displacement=0.5", "--record", "suite"];
    let search = bench.seiswall(3, &wall, 1);
    bench.row("`calc`, the least width of a wall that slides too far in them", search, "", true);
    std::fs::write(bench.path("longest.AT2"), record(0, 2_000_000)).unwrap();
    let longest = bench.seiswall(3, &["slide", "longest.AT2", "ky=0.1"], 0);
    bench.within("`slide`, a record of 2 million samples", longest, 2.0, Some(500.0));
}
