//! Another convention is no error: such a value is judged against the one that the author means.

use super::compare::AGREEMENT;
use super::parts::{Part, Place, Wedge};
use super::replay::Replay;
use super::{Allowed, Finding, Verdict, planting, rounding};
use crate::Calculation;
use crate::calc::{Message, digits};
use crate::case::{CellRef, Convention, Key, Origin};

/// The thrusts whose surcharge part a sheet may state apart, each with the results that then go without it too.
const THRUSTS: [(&str, &[&str]); 7] = [
    ("Pa", &["h_a", "Mo_a", "p_a_base", "p_a_top"]),
    ("Pae", &["dPae", "Pae_h", "Pae_v", "h_ae", "Mo", "dp_top", "dp_base"]),
    ("dPae", &["dp_top", "dp_base"]),
    ("Pae_h", &["Pae", "Pae_v"]),
    ("Mo_a", &[]),
    ("Mo", &[]),
    ("P0", &["Mo_0"]),
];
/// The coefficients that may hold the factor 1 − kv.
const COEFFICIENTS: [&str; 6] = ["Kae", "Kae_h", "Kae_eq", "dKae", "Kpe", "Kpe_level"];
/// A number with so few digits that it may be off by more than this share is no sign of the rest.
const ROUGHEST_REST: f64 = 0.01;
/// In rows and columns.
const NEARBY: u32 = 10;

/// Judges again whatever follows another convention, and says so.
pub fn allow(calculation: &Calculation, findings: &mut [Finding], tolerance: f64) -> Vec<Message> {
    let mut notes = proved_multiples(findings, tolerance);
    notes.extend(proved_soil_alone(calculation, findings, tolerance));
    if findings.iter().any(is_open) {
        notes.extend(surcharge_apart(calculation, findings, tolerance));
        notes.extend(kv_inside(calculation, findings, tolerance));
    }
    notes.into_iter().map(|text| Message::note("other-convention", text)).collect()
}

/// Whether it departs, and no formula says what its convention is.
fn is_open(finding: &Finding) -> bool {
    finding.verdict != Verdict::Agrees && finding.proof.is_none() && finding.allowed.is_none()
}

fn convention(finding: &Finding) -> Option<Convention> {
    finding.proof?.convention
}

fn proved_multiples(findings: &mut [Finding], tolerance: f64) -> Vec<String> {
    let mut notes = Vec::new();
    for finding in findings {
        if let Some(Convention::Times(basis, words)) = convention(finding) {
            *finding = rebased(finding, basis, tolerance);
            notes.push(format!(
                "{} is stated {words}, as its formula shows, and is checked so.",
                Finding::list([&*finding])
            ));
        }
    }
    notes
}

/// The chosen findings as they are judged without the surcharge, where that changes them.
fn as_soil_alone(
    calculation: &Calculation,
    findings: &[Finding],
    is_chosen: impl Fn(&Finding) -> bool,
    tolerance: f64,
) -> Option<Vec<(usize, Finding)>> {
    let chosen: Vec<usize> =
        (0..findings.len()).filter(|at| is_chosen(&findings[*at]) && findings[*at].share_off().is_some()).collect();
    let replay = Replay::new(&calculation.sheet, chosen.iter().map(|at| &findings[*at]));
    let bare = replay.values(&[&planting::without(calculation, &replay, Key::Surcharge)?]);
    let alone = |(at, bare): (&usize, Option<f64>)| {
        let share = Some(bare? / findings[*at].computed?).filter(|share| (share - 1.0).abs() > AGREEMENT)?;
        Some((*at, rebased(&findings[*at], share, tolerance)))
    };
    Some(chosen.iter().zip(bare).filter_map(alone).collect())
}

/// What is worked from such a thrust goes without the surcharge too, if it is then no further off than the thrust.
fn proved_soil_alone(calculation: &Calculation, findings: &mut [Finding], tolerance: f64) -> Option<String> {
    let is_alone = |finding: &Finding| convention(finding) == Some(Convention::SoilAlone);
    findings.iter().find(|finding| is_alone(finding))?;
    let candidates = as_soil_alone(calculation, findings, |finding| is_alone(finding) || is_open(finding), tolerance)?;
    let follows = |own: &Finding, soil: &Finding| {
        let is_follower = THRUSTS.iter().any(|(key, followers)| *key == soil.key && followers.contains(&&*own.key));
        is_alone(soil) && is_follower && (is_near(own) || !is_near(soil))
    };
    let is_taken = |own: &Finding| is_alone(own) || candidates.iter().any(|(_, soil)| follows(own, soil));
    let taken: Vec<(usize, Finding)> = candidates.iter().filter(|(_, own)| is_taken(own)).cloned().collect();
    let text = format!(
        "The formulas work out the soil's thrust apart from the surcharge's. So {} checked without the surcharge.",
        subject(&taken)?
    );
    taken.into_iter().for_each(|(at, finding)| findings[at] = finding);
    Some(text)
}

/// The finding as one of `basis` times our own result.
fn rebased(finding: &Finding, basis: f64, tolerance: f64) -> Finding {
    let computed = finding.computed.map(|computed| computed * basis);
    let mut rebased = Finding { basis, computed, allowed: Some(Allowed::Convention), ..finding.clone() };
    rebased.judge(tolerance);
    rebased
}

/// Whether a finding, once rebased, is so near that only rounding can part it from the computed value.
fn is_near(finding: &Finding) -> bool {
    finding.verdict == Verdict::Agrees || finding.share_off().is_some_and(|share| share.abs() < 0.02)
}

/// A cell that holds the surcharge's part of a thrust, or the whole thrust, to go with the soil's part.
fn cell_with_the_rest<'a>(calculation: &'a Calculation, soil: &Finding, soil_share: f64) -> Option<&'a CellRef> {
    let stated = soil.stated?;
    let wanted = [Some(stated), soil.computed.filter(|_| is_near(soil))].into_iter().flatten();
    let wanted: Vec<f64> = wanted.flat_map(|soil| [soil / soil_share - soil, soil / soil_share]).collect();
    let holds = |number: f64| {
        let half_digit = 0.5 * 0.1_f64.powi(digits::trim_exact(number, 12) as i32);
        let allowed = half_digit.min(ROUGHEST_REST * number.abs()).max(AGREEMENT * number.abs());
        wanted.iter().any(|wanted| (number - wanted).abs() <= allowed)
    };
    // Among hundreds of numbers one may match by luck, so a soil thrust that is itself wrong needs its rest beside it.
    let own_cell = calculation.case.stated.iter().find_map(|stated| match &stated.origin {
        Origin::Cell(cell) if stated.key.eq_ignore_ascii_case(&soil.key) => Some(cell),
        _ => None,
    });
    let is_nearby = |cell: &CellRef| {
        own_cell.is_some_and(|own| own.row.abs_diff(cell.row).max(own.column.abs_diff(cell.column)) <= NEARBY)
    };
    let mut cells =
        calculation.case.other_numbers.iter().filter(|(cell, number)| holds(*number) && Some(cell) != own_cell);
    cells.clone().find(|(cell, _)| is_nearby(cell)).or(cells.next().filter(|_| is_near(soil))).map(|(cell, _)| cell)
}

fn surcharge_apart(calculation: &Calculation, findings: &mut [Finding], tolerance: f64) -> Option<String> {
    if !calculation.case.has(Key::Surcharge) || calculation.case.other_numbers.is_empty() {
        return None;
    }
    let candidates = as_soil_alone(calculation, findings, is_open, tolerance)?;
    let (mut keys, mut cells): (Vec<&str>, Vec<String>) = Default::default();
    for (thrust, followers) in THRUSTS {
        let Some((_, soil)) = candidates.iter().find(|(_, soil)| soil.key == thrust) else { continue };
        let Some(cell) = cell_with_the_rest(calculation, soil, soil.basis) else { continue };
        cells.push(cell.to_string());
        keys.push(thrust);
        let follows =
            |key: &&&str| candidates.iter().any(|(_, own)| own.key == **key && (is_near(own) || !is_near(soil)));
        keys.extend(followers.iter().filter(follows));
    }
    let taken: Vec<(usize, Finding)> = candidates.into_iter().filter(|(_, soil)| keys.contains(&&*soil.key)).collect();
    let text = format!(
        "The soil's thrust is stated apart from the surcharge's, which the sheet holds ({}). So {} checked without the surcharge.",
        cells.join(", "),
        subject(&taken)?
    );
    taken.into_iter().for_each(|(at, finding)| findings[at] = finding);
    Some(text)
}

/// "Pa (B9) is", or `None` for no findings.
fn subject(taken: &[(usize, Finding)]) -> Option<String> {
    let list = Finding::list(taken.iter().map(|(_, finding)| finding));
    (!taken.is_empty()).then(|| format!("{list} {}", if taken.len() == 1 { "is" } else { "are" }))
}

/// The coefficients that would agree with 1 − kv inside them, each by its position.
fn with_kv_inside(calculation: &Calculation, findings: &[Finding], tolerance: f64) -> Vec<(usize, Finding)> {
    let sheet = &calculation.sheet;
    let Some(kv) = sheet.computed("kv").or(sheet.input_named("kv")).and_then(|kv| sheet.value(kv)) else {
        return Vec::new();
    };
    let basis = |finding: &Finding| match &*finding.key {
        "dKae" => Some(1.0 - kv * calculation.value("Kae")? / calculation.value("dKae")?),
        key => COEFFICIENTS.contains(&key).then_some(1.0 - kv),
    };
    let inside = |(at, finding): (usize, &Finding)| {
        let rebased = rebased(finding, basis(finding).filter(|_| is_open(finding))?, tolerance);
        (rebased.verdict == Verdict::Agrees).then_some((at, rebased))
    };
    findings.iter().enumerate().filter_map(inside).collect()
}

/// The wedge of a seismic thrust or pressure, or of what is worked from one.
fn seismic_load(finding: &Finding) -> Option<Wedge> {
    match Place::of(&finding.key) {
        _ if finding.key.starts_with('K') => None,
        Some(Place { part: Part::Load | Part::Component, wedge }) => Some(wedge).filter(|wedge| wedge.is_seismic()),
        _ if finding.key == "dPpe" => Some(Wedge::SeismicPassive),
        _ => ["dPae", "efp_dae", "Mo", "P_total_h"].contains(&&*finding.key).then_some(Wedge::SeismicActive),
    }
}

fn kv_inside(calculation: &Calculation, findings: &mut [Finding], tolerance: f64) -> Option<String> {
    let mut taken = Some(with_kv_inside(calculation, findings, tolerance)).filter(|taken| !taken.is_empty())?;
    // The thrust may have been worked from the coefficient as it was rounded.
    let mut trial = findings.to_vec();
    taken.iter().for_each(|(at, finding)| trial[*at] = finding.clone());
    rounding::allow(calculation, &mut trial, &[]);
    let first_load = |wedge: Wedge| trial.iter().find(|finding| seismic_load(finding) == Some(wedge));
    let (active, passive) = (first_load(Wedge::SeismicActive), first_load(Wedge::SeismicPassive));
    taken.retain(|(_, coefficient)| {
        let load = if coefficient.key.starts_with("Kp") { passive.or(active) } else { active };
        load.is_some_and(|load| load.verdict == Verdict::Agrees)
    });
    let text = format!(
        "The factor (1 − kv) is inside the coefficient, and the stated thrust is right. So {} checked with it.",
        subject(&taken)?
    );
    taken.into_iter().for_each(|(at, finding)| findings[at] = finding);
    Some(text)
}

/// What to say, in place of a cause, when all that departs may have 1 − kv inside it and no thrust settles it.
pub fn unsettled(calculation: &Calculation, findings: &[Finding], tolerance: f64) -> Option<Message> {
    let inside = with_kv_inside(calculation, findings, tolerance);
    let departing = findings.iter().filter(|finding| finding.verdict != Verdict::Agrees).count();
    if inside.len() < departing || findings.iter().any(|finding| seismic_load(finding).is_some()) {
        return None;
    }
    let text =
        format!("{} right only if the factor (1 − kv) is meant to be inside the coefficient.", subject(&inside)?);
    Some(Message::note("first-departure", text).at(&inside[0].1.cell).hint("A stated seismic thrust would settle it."))
}
