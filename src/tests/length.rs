//! A package prints what its summary rests on, in few sheets, and says nothing of the program.

use serde_json::Value;
use typst_layout::PagedDocument;

use super::pages::{document_of, texts, words_on};
use super::*;
use crate::case::Key;
use crate::output::{Extent, pdf};

pub fn job(fixture: &str, pairs: &[&str]) -> Vec<Calculation> {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures").join(fixture);
    crate::read(path, pairs).unwrap().iter().map(|case| crate::calculate(case).unwrap()).collect()
}

/// On the paper of the job's own units.
fn sheets(extent: Extent, job: &[Calculation]) -> PagedDocument {
    pdf::layout(&document_of(extent, None, job, false))
}

pub fn data(extent: Extent, job: &[Calculation]) -> Value {
    serde_json::to_value(document_of(extent, None, job, false)).unwrap()
}

pub fn blocks<'a>(part: &'a Value, kind: &'a str) -> impl Iterator<Item = &'a Value> {
    part["blocks"].as_array().unwrap().iter().filter(move |block| block["kind"] == kind)
}

/// The keys of the numbered steps, in their order.
fn worked(extent: Extent, calculation: &Calculation) -> Vec<String> {
    let printed = extent.printed(calculation, None);
    let sheet = &printed.calculation.sheet;
    let steps = sheet.sections.iter().flat_map(|section| section.entries());
    steps.filter(|var| printed.outline.number(*var).is_some()).map(|var| sheet[var].def.key.to_string()).collect()
}

#[track_caller]
fn assert_works(calculation: &Calculation, wanted: &[&str], unwanted: &[&str]) {
    let [short, full] = [Extent::Needed, Extent::Full].map(|extent| worked(extent, calculation));
    let has = |keys: &[String], key: &str| keys.iter().any(|other| other == key);
    for key in wanted {
        assert!(has(&short, key), "no {key} in {short:?}");
    }
    for key in unwanted {
        assert!(!has(&short, key) && has(&full, key), "{key}");
    }
}

/// From the first line under the title block to the last above the footer, in points.
fn depth_of_text(page: &typst_layout::Page) -> f64 {
    let levels = texts(&page.frame).map(|(_, y, _)| y).filter(|y| *y < page.frame.height().to_pt() - 36.0);
    levels.fold(0.0, f64::max) - 99.0
}

#[test]
fn each_job_is_within_its_sheets_at_the_usual_size_of_type() {
    for (fixture, pairs, extent, most) in [
        ("geostruct.xlsx", &[][..], Extent::Needed, 5),
        ("cantilever.csv", &[], Extent::Needed, 8),
        ("cantilever.csv", &["kh=0"], Extent::Needed, 5),
        ("basement.csv", &[], Extent::Needed, 3),
        ("aashto.csv", &[], Extent::Needed, 11),
        ("eurocode.csv", &[], Extent::Needed, 11),
        ("six-stations.csv", &[], Extent::Brief, 16),
    ] {
        let document = sheets(extent, &job(fixture, pairs));
        let pages = document.pages();
        assert!(pages.len() <= most, "{fixture} {pairs:?} takes {} sheets", pages.len());
        let size_of = |words: &str| {
            let mut runs = pages.iter().flat_map(|page| texts(&page.frame));
            runs.find(|(.., text)| text.text.contains(words)).map(|(.., text)| text.size.to_pt())
        };
        // Prose, a table and an equation.
        assert_eq!(["The fill is", "Soil unit weight"].map(size_of), [Some(10.0), Some(9.0)], "{fixture}");
        let maths = pages
            .iter()
            .flat_map(|page| texts(&page.frame))
            .filter(|(.., text)| text.font.font().info().family.contains("Math"));
        assert!(maths.filter(|(.., text)| text.size.to_pt() == 9.5).count() > 100, "{fixture}");
    }
}

#[test]
fn the_short_package_has_every_number_of_the_geo_struct_sheet() {
    let keys = "Ka_num Ka_den Kae_num Kae_den Kp_num Kp_den Kpe_num Kpe_den F1 F2 F3 Ka Kae Kp Kpe dKae Kae_h alpha_ae \
        efp_a efp_ae efp_dae efp_aeh efp_p efp_pe pgv d_franklin_chang";
    let keys: Vec<&str> = keys.split_whitespace().collect();
    assert_eq!(keys.len(), 26);
    assert_works(&job("geostruct.xlsx", &[])[0], &keys, &["Kpe_curved", "Kpe_level", "alpha_pe"]);
}

#[test]
fn a_step_is_printed_if_the_summary_rests_on_it() {
    let cantilever = |pairs| job("cantilever.csv", pairs).remove(0);
    assert_works(&cantilever(&[]), &["Kae", "Kp", "Kpe", "Kp_curved", "ky"], &["alpha_ae", "Pp", "fs_sliding_at_ky"]);
    assert_works(&cantilever(&["toe_passive=0"]), &["Kae"], &["Kp", "Kpe", "Kp_curved"]);
    // Under a rising slope a basement's increment may be the wedge's.
    let basement = |slope| {
        calculate_to(Depth::Package, &format!("units=si wall=restrained phi=32 gamma=19 height=3 kh=0.2 slope={slope}"))
    };
    assert_works(&basement(0), &["K0", "dP_wood", "R_top_seismic"], &["Ka", "Kae", "Kp", "sw_Pae"]);
    assert_works(&basement(9), &["K0", "Kae", "dPae"], &["Kp", "h_ae"]);
    assert_eq!(worked(Extent::Full, &basement(0))[0], "K0");
}

#[test]
fn what_is_worked_several_times_is_worked_for_the_one_that_governs() {
    let signed = |kv| calculate_to(Depth::Package, &format!("units=si phi=33 gamma=19 height=5 kh=0.15 kv={kv}"));
    // Downward shaking makes the wedge heavier.
    assert_works(&signed(-0.08), &["Kae", "Pae"], &["Kae_kv_reversed", "Pae_kv_reversed"]);
    assert_works(&signed(0.08), &["Kae_kv_reversed", "Pae_kv_reversed"], &["Kae", "Pae"]);
    let governed_by = |criterion| job("cantilever.csv", &["kh=0", criterion]).remove(0);
    assert_works(&governed_by("fs_static=2.5"), &["sum_v_bare_static"], &["sum_v_loaded_static"]);
    assert_works(&governed_by("q_allow=96"), &["sum_v_loaded_static"], &["sum_v_bare_static"]);

    let aashto = job("aashto.csv", &[]).remove(0);
    let sums = |extent| {
        worked(extent, &aashto)
            .into_iter()
            .filter(|key| key.starts_with("sum_v_") && !key.contains("ky") && !key.contains("unfactored"))
            .count()
    };
    assert_eq!([Extent::Needed, Extent::Full].map(sums), [1, 10]);
}

#[test]
fn of_two_signs_or_of_a_brief_job_one_case_is_worked_and_each_other_has_a_sheet() {
    for (extent, job) in
        [(Extent::Brief, job("six-stations.csv", &[])), (Extent::Needed, job("cantilever.csv", &["kv=0.05"]))]
    {
        let governing = crate::output::cases::governing(&job).unwrap().case;
        let data = data(extent, &job);
        let has_steps: Vec<bool> =
            data["parts"].as_array().unwrap()[1..].iter().map(|part| blocks(part, "step").count() > 0).collect();
        assert_eq!(has_steps, (0..job.len()).map(|case| case == governing).collect::<Vec<_>>());
        let pages: Vec<String> = sheets(extent, &job).pages().iter().map(words_on).collect();
        for other in job.iter().enumerate().filter(|(case, _)| *case != governing).map(|(_, other)| other) {
            let title = format!("CASE{}CALC", other.case.name.replace(' ', ""));
            let own: Vec<&String> = pages.iter().filter(|page| page.contains(&title)).collect();
            assert!(
                matches!(own[..], [sheet] if sheet.contains("Sliding,seismic") && sheet.contains("butforthese")),
                "{title}"
            );
        }
    }
}

#[test]
fn no_sheet_at_the_end_of_a_case_holds_only_a_stray_row() {
    // Each line of notes pushes the end further down, and at some point over the edge.
    let with_notes = |lines: usize| {
        let notes = format!("case=Bay_{lines} notes={}", "Twenty_five_letters_of_it_".repeat(4 * lines + 1));
        calculate_to(Depth::Package, &format!("units=si wall=restrained phi=32 gamma=19 height=3 kh=0 {notes}"))
    };
    let walls: Vec<_> = (50..62).step_by(2).map(with_notes).collect();
    let mut document = document_of(Extent::Needed, None, &walls, false);
    let emptiest = |document: &pdf::Document| {
        pdf::layout(document).pages().iter().map(depth_of_text).fold(f64::INFINITY, f64::min)
    };
    assert!(emptiest(&document) > 70.0);
    document.parts.iter_mut().for_each(|part| part.tail = 0);
    assert!(emptiest(&document) < 70.0, "no case ends at the edge of a sheet");
}

#[test]
fn every_failing_case_is_marked() {
    let walls = job("six-stations.csv", &["q_allow=150"]);
    let failing: Vec<usize> = (0..walls.len()).filter(|case| walls[*case].get("q_max_seismic") > 150.0).collect();
    assert!((2..6).contains(&failing.len()));
    let data = data(Extent::Brief, &walls);
    let table = blocks(&data["parts"][0], "table").next().unwrap();
    assert_eq!([&table["failed"], &table["marked"]], [&Value::from(failing); 2]);
}

/// All the words that a document prints.
fn words(value: &Value, found: &mut Vec<String>) {
    match value {
        Value::String(text) => found.push(text.clone()),
        Value::Array(items) => items.iter().for_each(|item| words(item, found)),
        Value::Object(members) => {
            members.iter().filter(|(name, _)| *name != "maths").for_each(|(_, member)| words(member, found))
        }
        _ => {}
    }
}

#[test]
fn a_package_holds_no_keys_or_commands() {
    let troubled = [
        "phi=30 kh=0.7",
        "units=si phi=30 slope=35 kh=0 gamma=18 height=4 pga=0.3 gamma_sat=20 q_allow=200",
        "units=si phi=30 kh=0.1 kv=0.05 gamma=18 height=4 wall=restrained pga=0.4 analysis=rankine delta=9 passive_slope=-50",
        "units=si efp_static=6 efp_seismic=3 increment_height=0.5 gamma=18 height=4 slope=5",
    ];
    let mut walls: Vec<_> =
        EVERY_KIND.iter().chain(&troubled).map(|pairs| calculate_to(Depth::Package, pairs)).collect();
    walls.extend(job("cantilever.csv", &["heel_delta=30", "base_width=2", "kh=0", "fs_seismic=9"]));
    walls.extend(job("eurocode.csv", &["foundation_phi=none", "slope=29", "kh=0.2"]));
    let mut printed = Vec::new();
    words(&data(Extent::Full, &walls)["parts"], &mut printed);
    assert!(
        printed.iter().any(|text| text.contains("is not used"))
            && printed.iter().any(|text| text.contains("Near the limit"))
    );
    for text in printed {
        let has_key = Key::ALL.iter().map(|key| key.name()).any(|key| key.contains('_') && text.contains(key));
        let has_pair =
            text.split_whitespace().any(|word| word.split_once('=').is_some_and(|(key, _)| Key::named(key).is_some()));
        assert!(!(has_key || has_pair || text.contains("--") || text.contains("seiswall")), "{text}");
    }
}
