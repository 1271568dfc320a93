//! Stated values whose formulas are ours. Little can part them from the computed ones, and none of it is a slip.

use super::parts::{Part, Place};
use super::replay::{Fault, Replay};
use super::{Allowed, Finding, Verdict, rounding};
use crate::Calculation;
use crate::calc::{Message, digits};
use crate::case::{Convention, Key};

/// No formula that is proved has any of these, so a sheet's result may rightly be far from ours.
const BEYOND_THE_PROOF: [Key; 5] = [Key::WaterHeight, Key::Cohesion, Key::Ground, Key::LineLoads, Key::Section];
/// A number that keeps one figure is never off by more than this share.
const ROUGHEST: f64 = 0.5;

/// Takes back the soundness of each result that the wall's other inputs have a say in.
pub fn limit(calculation: &Calculation, findings: &mut [Finding]) {
    let case = &calculation.case;
    if BEYOND_THE_PROOF.iter().any(|key| case.has(*key)) {
        let departing = findings.iter_mut().filter(|finding| finding.verdict != Verdict::Agrees);
        departing.filter_map(|finding| finding.proof.as_mut()).for_each(|proof| proof.is_sound = false);
    }
}

/// Whether a thrust is nearer to ours once the surcharge is taken as K q H, as it is for an upright wall.
fn has_plain_surcharge(calculation: &Calculation, finding: &Finding) -> Option<bool> {
    let (case, sheet) = (&calculation.case, &calculation.sheet);
    let is_whole = finding.proof?.convention != Some(Convention::SoilAlone);
    let has_factor = [Key::Surcharge, Key::Slope, Key::Batter].iter().all(|key| case.has(*key));
    Place::of(&finding.key).filter(|place| place.part == Part::Load && is_whole && has_factor)?;
    let unloaded = Fault::of_values(vec![(sheet.input_named(Key::Surcharge.name())?, 0.0)]);
    let soil = (*Replay::new(sheet, [finding]).values(&[&unloaded]).first()?)?;
    let mean_pressure = case.number(Key::Gamma)? * case.number(Key::Height)? / 2.0;
    let plain = soil * (1.0 + case.number(Key::Surcharge)? / mean_pressure);
    Some((finding.stated? - plain).abs() < (finding.stated? - finding.computed?).abs())
}

/// What can part these findings from the computed values.
fn reasons(calculation: &Calculation, findings: &[&Finding]) -> String {
    let has_rough_pi = calculation.case.audits.iter().any(|audit| audit.message.code == "rough-pi");
    let rounding = if has_rough_pi { "rounding, of π or of a step" } else { "rounding" };
    if findings.iter().any(|finding| has_plain_surcharge(calculation, finding) == Some(true)) {
        format!(
            "the factor cos θ cos β/cos(β − θ), which we put on the surcharge's thrust and the sheet does not, and any {rounding}"
        )
    } else {
        rounding.to_owned()
    }
}

/// Lets each sound value agree that is within the limit for rounding, and says so.
pub fn allow(calculation: &Calculation, findings: &mut [Finding]) -> Option<Message> {
    let is_near = |finding: &&mut Finding| {
        finding.is_sound() && finding.verdict != Verdict::Agrees && rounding::is_within_limit(finding)
    };
    let mut allowed: Vec<&Finding> = Vec::new();
    for finding in findings.iter_mut().filter(is_near) {
        (finding.verdict, finding.unsafe_side, finding.allowed) = (Verdict::Agrees, None, Some(Allowed::RightFormula));
        allowed.push(finding);
    }
    let most = allowed.iter().filter_map(|finding| finding.share_off()).map(f64::abs).reduce(f64::max)?;
    let text = format!(
        "The sheet has the right formula for {}. The difference is at most {}\u{a0}%, and comes from {}.",
        Finding::list(allowed.iter().copied()),
        digits::fixed(100.0 * most, 1),
        reasons(calculation, &allowed)
    );
    Some(Message::note("rounding-carried", text))
}

/// What is said, in place of a cause, of a sound value that is too far off to agree.
pub fn too_far_off(calculation: &Calculation, finding: &Finding) -> Option<String> {
    let share = finding.share_off().filter(|_| finding.is_sound() && finding.verdict != Verdict::Agrees)?;
    Some(if share.abs() > ROUGHEST {
        "The formula is right, and rounding is unlikely to explain so much: look at its units.".to_owned()
    } else if has_plain_surcharge(calculation, finding) == Some(true) {
        format!("The difference comes from {}.", reasons(calculation, &[finding]))
    } else {
        "The formula is right, but the sheet rounds too coarsely.".to_owned()
    })
}

/// One note for each thing that `too_far_off` says.
pub fn departures(calculation: &Calculation, findings: &[Finding]) -> Vec<Message> {
    let mut said: Vec<(String, Vec<&Finding>)> = Vec::new();
    for finding in findings {
        let Some(why) = too_far_off(calculation, finding) else { continue };
        match said.iter_mut().find(|(own, _)| *own == why) {
            Some((_, others)) => others.push(finding),
            None => said.push((why, vec![finding])),
        }
    }
    let note = |(why, findings): (String, Vec<&Finding>)| {
        Message::note("coarse-rounding", format!("{}: {why}", Finding::list(findings)))
    };
    said.into_iter().map(note).collect()
}

pub fn read_by_formula(findings: &[Finding]) -> Option<Message> {
    let proved: Vec<&Finding> = findings.iter().filter(|finding| finding.proof.is_some()).collect();
    let found = if proved.len() == 1 { "Found by its formula" } else { "Found by their formulas" };
    (!proved.is_empty()).then(|| Message::note("read-by-formula", format!("{found}: {}.", Finding::list(proved))))
}
