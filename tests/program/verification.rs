//! Writes the pages of `docs/` that follow from the program. With `SEISWALL_WRITE_DOCS=1` it saves them; otherwise they must be current.

use std::fmt::Write;

use super::*;

const OPENING: &str = "# Verification

A test writes this page from `fixtures/`, and fails if a published value is missed by more than half a unit of its last digit or 0.1 % (0.3 % for the three walls to a code).
To write it again: `SEISWALL_WRITE_DOCS=1 cargo test verification`. No engineer has reviewed the program; this record is for your own QA.
";

const TABLE: &str = "| Result | Unit | Published | seiswall | Difference |\n|---|---|--:|--:|--:|\n";

const CLOSING: &str = "
## The sliding block against SLAMMER

These are measured figures, which no test repeats, since the records are not in this repository. They are four US Geological Survey records that come with
USGS SLAMMER, and its values are the rigid-block results of version 1.1. Ours are from `seiswall slide RECORD ky=… pga=… --json`. All are in mm.
SLAMMER steps through time, and we integrate each step exactly.

| Record | ky | pga | Normal: SLAMMER | seiswall | Inverse: SLAMMER | seiswall | Larger difference |
|---|--:|--:|--:|--:|--:|--:|--:|
| PVB-045 | 0.1 | 0.4 | 201.6 | 202.0 | 144.5 | 144.8 | 0.21 % |
| PVB-045 | 0.05 | 0.5 | 802.0 | 803.0 | 729.7 | 730.6 | 0.13 % |
| WWT-180 | 0.1 | 0.4 | 89.5 | 89.1 | 80.3 | 80.1 | 0.47 % |
| WWT-180 | 0.05 | 0.5 | 300.6 | 299.9 | 239.8 | 239.4 | 0.24 % |
| BCR-230 | 0.1 | 0.4 | 116.6 | 116.5 | 88.6 | 88.5 | 0.12 % |
| BCR-230 | 0.05 | 0.5 | 479.3 | 479.1 | 458.0 | 457.6 | 0.09 % |
| VSP-360 | 0.1 | 0.4 | 57.9 | 57.8 | 85.2 | 84.9 | 0.40 % |
| VSP-360 | 0.05 | 0.5 | 289.2 | 288.9 | 454.2 | 453.6 | 0.14 % |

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
| A flooded gravity wall; a strip over all the ground; the elastic thrusts | A dry wall of buoyant weights; a surcharge; quadrature | 1e-6; 1e-6; 1e-4 |
| The checks of each code | A block worked by hand; `allowable`, with every factor set to 1 | 1e-6; 1e-7 |
| The sliding block | Closed forms for a pulse, a triangle and a ramp; the same record with its steps halved; the running minimum of the integral, on fine steps | 1e-12; 1e-9; 0.01 % |
| Saygili–Rathje and Bray–Macedo | A separate implementation | 1e-7 |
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
- the resistances in the stability checks, the bearing capacity, the stem forces and the yield acceleration;
- the Richards–Elms, NCHRP 611, Saygili–Rathje and Bray–Macedo displacements. The two-branch form of the Franklin–Chang bound is inferred from the one value above.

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
        write!(page, "\n## {title}\n\n{source}\n\n{TABLE}").unwrap();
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
    assert_current("verification.md", &(page + &walls_to_a_code() + CLOSING));
}

/// A title, what was inferred or differs, the inputs, and the published values.
type Published = (&'static str, &'static str, &'static str, &'static [(&'static str, f64)]);

const WALLS: [Published; 3] = [
    (
        "Caltrans's cantilever",
        "Caltrans, Bridge Design Practice (2022), 11.2.2. The stem's top and the slope's height are inferred from its sums and its static thrust.\n\
         It puts the thrust at H/3, and we put it where the broken slope's pressures do, so its eccentricities are a little smaller and are not compared.",
        "units=us design=aashto seismic_combination=full live_seismic=0 phi=34 gamma=120 height=24.5 slope=25.417 slope_height=9.47 kh=0.28 \
         section=cantilever stem_taper=back freeboard=1 base_width=19 toe=5.5 top_width=1 stem_base=2.375 base_thickness=2.5 gamma_wall=150 \
         base_friction=34 heel_delta=9.74 toe_soil=2 key_depth=0.75 key_width=2 key_x=14 passive_height=4.5 toe_passive=1 efp_passive=780",
        &[
            ("W_wall", 50020.0),
            ("Pae", 31560.0),
            ("sum_v_service_light", 52980.0),
            ("sum_v_strength_heavy", 70680.0),
            ("sum_v_strength_light", 53160.0),
            ("sum_h_strength_light", 25940.0),
            ("sum_v_extreme_light", 55360.0),
        ],
    ),
    (
        "The JRC's cantilever",
        "Joint Research Centre, Eurocode 7: Geotechnical Design, Worked examples (2013), A.4. The eccentricity is inferred from its B′ of 3.06 m.",
        "units=si design=ec7-da1 analysis=rankine phi=32.5 slope=20 gamma=19 height=6.8 surcharge=5 kh=0 section=cantilever base_width=3.9 \
         toe=0.95 top_width=0.7 stem_base=0.7 base_thickness=0.8 gamma_wall=25 base_friction=30",
        &[
            ("H_plane", 7.62),
            ("W_wall", 457.0),
            ("Pa", 214.9),
            ("sum_v_service_light", 530.5),
            ("sum_h_service_light", 202.0),
            ("sum_h_da1_1_light", 274.6),
            ("sum_v_da1_2_light", 557.0),
            ("ecc_service_light", 0.42),
        ],
    ),
    (
        "FHWA's reinforced soil wall",
        "FHWA-NHI-10-025, Example E4, entered as a solid block. Its weight is soil and ours takes the factors of concrete, so only what does not depend on that factor is compared.",
        "units=us design=aashto phi=30 gamma=125 height=25.64 kh=0 traffic=clear section=gravity base_width=18 top_width=18 gamma_wall=125 base_friction=30",
        &[("W_wall", 57690.0), ("sum_h_strength_light", 24260.0)],
    ),
];

/// These round their coefficients midway, so they are held to 0.3 %, or half of a second decimal.
fn walls_to_a_code() -> String {
    let mut page = String::new();
    for (title, source, pairs, published) in WALLS {
        let results = &Desk::new().calc(&pairs.split(' ').collect::<Vec<_>>())[0]["results"];
        write!(page, "\n## {title}\n\n{source}\n\n`{pairs}`\n\n{TABLE}").unwrap();
        for (key, stated) in published {
            let (computed, unit) = (results[key]["value"].as_f64().unwrap(), results[key]["unit"].as_str().unwrap());
            assert!((computed - stated).abs() <= (0.003 * stated).max(0.005), "{title}: {key} is {computed}");
            let difference = 100.0 * (computed / stated - 1.0).abs();
            writeln!(page, "| `{key}` | {unit} | {stated} | {computed:.3} | {difference:.3} % |").unwrap();
        }
    }
    page
}

/// A command after `$` is run, and the lines under it must be among those that it prints.
#[test]
fn the_first_job_prints_what_its_page_says() {
    let page = include_str!("../../docs/first-job.md").replace("\r\n", "\n");
    let examples: Vec<&str> = page.split("\n\n").filter_map(|block| block.strip_prefix("    $ seiswall ")).collect();
    assert_eq!(examples.len(), 2);
    for (command, printed) in examples.into_iter().filter_map(|example| example.split_once('\n')) {
        let whole = |word: &str| word.strip_prefix("fixtures/").map_or_else(|| word.to_owned(), fixture);
        let words: Vec<String> = command.split(' ').map(whole).collect();
        let run = Desk::new().run(&words.iter().map(String::as_str).collect::<Vec<_>>());
        run.says(&printed.lines().map(str::trim).collect::<Vec<_>>());
    }
}

#[test]
fn the_reference_page_of_inputs_is_the_catalogue() {
    assert_current("inputs.md", &Desk::new().run(&["inputs", "--markdown"]).exits(0).out);
}
