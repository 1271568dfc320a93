//! Writes the pages of `docs/` that follow from the program. With `SEISWALL_WRITE_DOCS=1` it saves them; otherwise they must be current.

use std::fmt::Write;

use super::*;

const OPENING: &str = "# Verification

A test writes this page from `fixtures/`, and fails if a published value is missed by more than half a unit of its last digit or 0.1 %.
To write it again: `SEISWALL_WRITE_DOCS=1 cargo test verification`. No engineer has reviewed the program; this record is for your own QA.
";

const CLOSING: &str = "
## Independent checks

Each runs with the tests.

| What | Against | Within |
|---|---|---|
| Ka, Kae, Kp, Kpe and their planes, 3,000 walls over the whole range, and again in every run | A search over trial wedges that shares no formula | 0.001 %; 0.01° |
| `analysis=rankine`; the curved passive surface in that case | Rankine's formula for sloping ground | 1e-10; 1e-7 |
| US results | SI results, converted by NIST's factors | 1e-6 |
| The general trial wedge | The closed forms; a dense scan of planes, summed in slices | 1e-6; 0.02 % |
| The general trial wedge's thrusts and planes, 1,000 sites over the whole range, and again in every run | A second search, over polygons, that shares no formula | 0.001 % |
| The wave integrals | Quadrature over the wedge | 5e-5 |
| The wave methods | Coulomb with no shaking; Mononobe–Okabe for long waves; a separate implementation | 1e-9; 2e-5; 4 digits |
| Weights, sliding, eccentricity and base pressure | Polygon centroids and the balance of forces | 1e-10 |
| Every printed substitution | A calculator that reads the printed line | One unit of the last digit |
| The workbook's formulas, after inputs are changed | LibreOffice, forced to recalculate | 1e-9 |
| The diagnoser | 19 slips planted by separate code; 1,000 sound sheets; 1,000 with mistakes that are on no list | At least 95 % named; no false alarm; under 1 % given a cause |

## Methods that rest on no published example

Only the independent checks above, or values worked by hand from the formulas, stand behind these:

- the general trial wedge, with loads, cohesion and water;
- the curved passive surface;
- at-rest pressure with Wood's increment;
- all four pseudo-dynamic methods;
- the four rules for kh;
- the stability checks, the stem forces and the yield acceleration;
- the Richards–Elms and NCHRP 611 displacements. The two-branch form of the Franklin–Chang bound is inferred from the one value above.

The workbooks have been recalculated in LibreOffice, not in Excel.
";

fn assert_current(page: &str, text: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(page);
    if std::env::var_os("SEISWALL_WRITE_DOCS").is_some() {
        std::fs::write(&path, text).unwrap();
    }
    assert_eq!(
        std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"),
        text,
        "run SEISWALL_WRITE_DOCS=1 cargo test verification"
    );
}

#[test]
fn published_values_are_reproduced_and_recorded() {
    let handout = [
        "units=us",
        "phi=30",
        "kh=0.1",
        "gamma=115",
        "wall=restrained",
        "sw_Ka=0.33",
        "sw_Pa_per_H2=19.2",
        "sw_dPae_per_H2=4.3",
        "sw_basement_dPae_per_H2=5.7",
    ];
    let sources = [
        (
            "The Geo-Struct sheet",
            "Geo-Struct Sparks, version 2011-11-20; `fixtures/geostruct.xlsx`.",
            seiswall::read(fixture("geostruct.xlsx"), &[]),
            31,
        ),
        (
            "Kramer's example",
            "Kramer (1996), Example 11.1; `fixtures/kramer-11.1.xlsx`.",
            seiswall::read(fixture("kramer-11.1.xlsx"), &[]),
            8,
        ),
        (
            "An online calculator",
            "Its worked Mononobe–Okabe example; `fixtures/calculator.xlsx`.",
            seiswall::read(fixture("calculator.xlsx"), &[]),
            7,
        ),
        (
            "A Seed–Whitman handout",
            "φ = 30°, kh = 0.1, γ = 115 pcf. Its total of 23.3 H² rounds Ka midway; unrounded it is 23.5 H².",
            seiswall::cases(&handout),
            4,
        ),
    ];
    let mut page = OPENING.to_owned();
    for (title, source, cases, count) in sources {
        let mut findings = seiswall::review(&cases.unwrap()[0]).unwrap().findings().to_vec();
        assert!(findings.iter().all(|finding| finding.verdict == seiswall::Verdict::Agrees), "{findings:?}");
        findings.dedup_by(|a, b| a.key == b.key);
        assert_eq!(findings.len(), count, "{title}");
        write!(
            page,
            "\n## {title}\n\n{source}\n\n| Result | Unit | Published | seiswall | Difference |\n|---|---|--:|--:|--:|\n"
        )
        .unwrap();
        for finding in findings {
            let (stated, computed) = (finding.stated.unwrap(), finding.computed.unwrap());
            writeln!(
                page,
                "| `{}` | {} | {stated} | {computed:.6} | {:.3} % |",
                finding.key,
                finding.unit,
                100.0 * (computed / stated - 1.0).abs()
            )
            .unwrap();
        }
    }
    assert_current("verification.md", &(page + CLOSING));
}

#[test]
fn the_reference_page_of_inputs_is_the_catalogue() {
    assert_current("inputs.md", &Desk::new().run(&["inputs", "--markdown"]).exits(0).out);
}
