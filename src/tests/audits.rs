//! What a review makes of the reader's proofs and audits, which are planted here.
//! With φ = 30° and a smooth upright wall under level ground, Ka is ⅓.

use super::*;
use crate::Case;
use crate::calc::Message;
use crate::case::{Audit, CellRef, Convention, Curve, Evidence, Key, Origin, Proof};
use crate::output::style::Style;
use crate::output::templates::Templates;
use crate::output::{Imprint, comments, json, pdf, terminal};
use crate::review::{Review, Verdict};

/// Pa is 108 kN/m, and its moment 216 kN·m/m.
const WALL: &str = "units=si phi=30 gamma=18 height=6 kh=0.1";
const SOUND: Proof = Proof { convention: None, is_sound: true };
const UNSOUND: Proof = Proof { convention: None, is_sound: false };

fn cell(row: u32) -> CellRef {
    CellRef { sheet: "Muro".into(), row: row - 1, column: 3 }
}

/// The results are stated from D20 down.
fn case(pairs: &str, proofs: &[(&str, Proof)], audits: Vec<Audit>) -> Case {
    let mut case = cases(pairs).unwrap().remove(0);
    for (row, stated) in (20..).zip(&mut case.stated) {
        stated.origin = Origin::Cell(cell(row));
        stated.proof = proofs.iter().find(|(key, _)| *key == stated.key).map(|(_, proof)| *proof);
    }
    case.audits = audits;
    case
}

fn review(pairs: &str, proofs: &[(&str, Proof)], audits: Vec<Audit>) -> Review {
    crate::review(&case(pairs, proofs, audits)).unwrap()
}

fn audit(code: &'static str, result: &'static str, row: u32) -> Audit {
    Audit {
        message: Message::warning(code, format!("The formula for {result} is amiss.")).at(cell(row)),
        result,
        cell: cell(row),
        cause: None,
        fails: ["formula-wrong", "stale-value"].contains(&code),
        formulas: vec![(cell(row), "=(1-SIN(D4*PI()/180))/(1+SIN(D4*PI()/180))".to_owned())],
        roles: vec![(Key::Phi, cell(4))],
        curve: None,
    }
}

fn slip(code: &'static str, result: &'static str, row: u32) -> Audit {
    let text = format!("Something is left out. The formula in {} shows it.", cell(row));
    Audit { cause: Some((code, text)), ..audit("formula-wrong", result, row) }
}

fn verdicts(review: &Review) -> Vec<Verdict> {
    review.findings.iter().map(|finding| finding.verdict).collect()
}

fn said(review: &Review, code: &str) -> Vec<String> {
    review.all_messages().filter(|message| message.code == code).map(|message| message.text.clone()).collect()
}

/// The cells and severity of each row.
fn log(review: &Review) -> Vec<(String, &'static str)> {
    let comments = comments::comments(std::slice::from_ref(review), &[], &Templates::default()).unwrap();
    comments.into_iter().map(|comment| (comment.cell, comment.severity)).collect()
}

#[test]
fn a_formula_names_its_cause_once_and_the_numbers_name_no_other() {
    // These are just what a φ of 34° gives.
    let pairs = format!("{WALL} Ka=0.282715 Pa=91.5996 Mo_a=183.199");
    assert_eq!(review(&pairs, &[], Vec::new()).causes[0].code, "stale-input");
    let review =
        review(&pairs, &[("Ka", UNSOUND)], vec![slip("root-omitted", "Ka", 20), slip("root-omitted", "Kp", 30)]);
    let [cause] = &review.causes[..] else { panic!("{:?}", review.causes) };
    assert_eq!((cause.code, &cause.cells[..], cause.explains.len()), ("root-omitted", &[cell(20), cell(30)][..], 3));
    assert!(review.diagnosis.is_empty() && !review.passes());
    assert_eq!(log(&review), [("Muro!D20, D30, D21, D22".to_owned(), "Major")]);
}

#[test]
fn what_an_audit_accounts_for_gets_no_guess_but_the_rest_is_diagnosed() {
    for code in ["formula-ignores-input", "stale-value", "formula-wrong"] {
        let pairs = format!("{WALL} Ka=0.282715 Pa=91.5996");
        let review = review(&pairs, &[("Ka", UNSOUND), ("Pa", UNSOUND)], vec![audit(code, "Ka", 20)]);
        assert!(review.causes.is_empty() && review.diagnosis.is_empty() && !review.passes(), "{code}");
        assert_eq!(log(&review), [("Muro!D20, D21".to_owned(), "Major")]);
    }
    let pairs = format!("{WALL} Kp=2.5 Ka=0.333333 Pa=216.000 Mo_a=432.000");
    let review = review(&pairs, &[("Kp", UNSOUND)], vec![slip("passive-sign", "Kp", 20)]);
    let explained = |at: usize| review.causes[at].explains.iter().map(|at| &*review.findings[*at].key);
    assert!(review.causes[1].code == "half-omitted" && explained(1).eq(["Pa", "Mo_a"]) && explained(0).eq(["Kp"]));
}

#[test]
fn an_ignored_input_that_changes_nothing_today_hides_no_slip() {
    let pairs = format!("{WALL} Ka=0.333333 Pa=216.000 Mo_a=432.000");
    let review = review(&pairs, &[("Ka", SOUND)], vec![audit("formula-ignores-input", "Ka", 20)]);
    assert_eq!(review.causes[0].code, "half-omitted");
}

#[test]
fn a_hidden_mistake_passes_with_a_comment_and_a_failing_one_does_not_pass() {
    let departs = audit("formula-departs", "Ka", 20);
    let mut hidden = case(&format!("{WALL} Ka=0.333"), &[("Ka", SOUND)], vec![departs.clone(), departs.clone()]);
    hidden.remarks.push(departs.message);
    let hidden = crate::review(&hidden).unwrap();
    assert!(hidden.is_satisfactory() && said(&hidden, "formula-departs").len() == 1);
    assert_eq!(said(&hidden, "read-by-formula"), ["Found by its formula: Ka (Muro!D20)."]);
    assert_eq!(log(&hidden), [("Muro!D20".to_owned(), "Moderate")]);

    let stale = review(&format!("{WALL} Ka=0.333"), &[("Ka", UNSOUND)], vec![audit("stale-value", "Ka", 20)]);
    assert!(verdicts(&stale) == [Verdict::Agrees] && !stale.passes());
    let nothing_stated = review(WALL, &[], vec![audit("formula-wrong", "Kp", 9)]);
    assert!(nothing_stated.findings.is_empty() && !nothing_stated.passes());
}

#[test]
fn a_proved_value_is_judged_in_its_own_convention_and_no_other() {
    let half = Proof { convention: Some(Convention::Times(0.5, "halved")), is_sound: true };
    let halved = review(&format!("{WALL} Ka=0.1667"), &[("Ka", half)], Vec::new());
    assert!(halved.passes() && said(&halved, "other-convention")[0].contains("is stated halved"));

    // The surcharge adds 20 kN/m.
    let loaded = format!("{WALL} surcharge=10 Pa=108.0 Mo_a=216.0");
    let alone = review(&loaded, &[("Pa", Proof { convention: Some(Convention::SoilAlone), ..SOUND })], Vec::new());
    assert!(verdicts(&alone) == [Verdict::Agrees; 2] && said(&alone, "other-convention").len() == 1);
    let mut whole = case(&loaded, &[("Pa", UNSOUND)], Vec::new());
    whole.other_numbers.push((cell(22), 20.0));
    assert_eq!(verdicts(&crate::review(&whole).unwrap())[0], Verdict::Differs);
}

#[test]
fn a_sound_value_agrees_within_the_limit_for_rounding_and_never_has_a_cause() {
    let near = review(&format!("{WALL} Pa=111.37"), &[("Pa", SOUND)], Vec::new());
    assert!(near.passes() && said(&near, "rounding-carried")[0].ends_with("3.1\u{a0}%, and comes from rounding."));
    for (stated, words) in [("Pa=97.2000", "rounds too coarsely"), ("Pa=216.000", "look at its units")] {
        let far = review(&format!("{WALL} {stated}"), &[("Pa", SOUND)], Vec::new());
        assert!(!far.passes() && far.causes.is_empty());
        assert!(matches!(&far.diagnosis[..], [only] if only.text.contains(words)), "{:?}", far.diagnosis);
    }
    // A line load, which the sheet's formula lacks, is no rounding.
    let loaded = review(&format!("{WALL} line_loads=1_8 Pa=108.00"), &[("Pa", SOUND)], Vec::new());
    assert!(!loaded.passes() && said(&loaded, "coarse-rounding").is_empty());
}

#[test]
fn the_factor_on_a_surcharge_is_not_called_rounding() {
    for (surcharge, verdict, code) in
        [(20.0, Verdict::Agrees, "rounding-carried"), (150.0, Verdict::Differs, "coarse-rounding")]
    {
        let wall = format!("units=si phi=38 slope=20 batter=18 gamma=18 height=6 kh=0.05 surcharge={surcharge}");
        let plain = calculate(&wall).get("Ka") * (324.0 + 6.0 * surcharge);
        let review = review(&format!("{wall} Pa={plain:.3}"), &[("Pa", SOUND)], Vec::new());
        assert!(verdicts(&review) == [verdict] && said(&review, code)[0].contains("cos θ cos β/cos(β − θ)"));
    }
}

#[test]
fn an_input_says_which_formula_proved_it() {
    let mut case = case(WALL, &[], Vec::new());
    let phi = case.values.get_mut(&Key::Phi).unwrap();
    (phi.origin, phi.evidence) = (Origin::Cell(cell(4)), Evidence::Formula(cell(20)));
    let calculation = crate::calculate(&case).unwrap();
    let inputs = &json::case(&calculation, None)["inputs"];
    assert!(inputs["phi"]["proved_by"] == "Muro!D20" && inputs["gamma"].get("proved_by").is_none());
    assert!(terminal::inputs(&calculation).contains("formula in Muro!D20"));
    let (pages, _) = pages::package_of(&[calculation], false);
    assert!(pages.pages().iter().any(|page| pages::words_on(page).contains("Muro!D4,provedbyD20")));
}

#[test]
fn the_memo_sets_their_formula_as_text_beside_ours_with_a_plot() {
    let formula = format!("=#panic()*$x$*{}1", "COS(D4*PI()/180)*".repeat(150));
    let points = (0..=20).map(f64::from).map(|x| [x, if x > 15.0 { f64::NAN } else { 0.4 + x / 20.0 }, 0.4 + x / 99.0]);
    let curve = Some(Curve { input: Key::Batter, today: 0.0, points: points.collect() });
    let departs = Audit { formulas: vec![(cell(20), formula.clone())], curve, ..audit("formula-departs", "Kae", 20) };
    let reviews = [review(&format!("{WALL} Ka=0.333"), &[], vec![departs])];
    let imprint = Imprint { style: &Style::default(), source: None, date: jiff::civil::date(2026, 1, 5) };
    let document = pdf::memo_document(&imprint, &reviews, &[], &[], false).unwrap();
    assert_eq!(serde_json::to_value(&document).unwrap()["parts"][0]["blocks"][1]["tone"], "warning");
    let words: String = pdf::layout(&document).pages().iter().map(pages::words_on).collect();
    for wanted in ["D20=#panic()*$x$*COS(D4", "φisinD4.", "today,0°", "Denominator", "Theirsisnotdrawn"] {
        assert!(words.replace('\u{a0}', "").contains(wanted), "{wanted}");
    }
    assert_eq!(words.matches("isamiss").count(), 1);
}
