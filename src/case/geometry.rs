//! Refuses ground, loads and water that cannot exist.

use super::Key::{self, *};
use super::{Case, section_faults};
use crate::calc::figure::Point;
use crate::calc::{Message, Quantity, digits};

const MOST_POINTS: usize = 200;
const FURTHEST: f64 = 1e6;

pub(super) fn impossible(case: &Case, key: Key, problem: String, hint: &str) -> Message {
    case.locate(key, Message::error("impossible-geometry", problem).hint(hint))
}

pub fn faults(case: &Case) -> Vec<Message> {
    let mut faults: Vec<Message> =
        [Ground, LineLoads, StripLoads].into_iter().filter_map(|key| size_fault(case, key)).collect();
    faults.extend(ground_fault(case));
    faults.extend(load_fault(case));
    faults.extend(strip_fault(case));
    faults.extend(water_faults(case));
    faults.extend(front_water_fault(case));
    faults.extend(floating_soil(case));
    faults.extend(strengthless_foundation(case));
    if faults.is_empty() {
        faults.extend(section_faults(case));
    }
    if let (Some(passive), Some(height)) = (case.number(PassiveHeight), case.number(Height))
        && passive > height
    {
        let problem = format!(
            "passive_height ({}) is above the wall's height ({}).",
            length(case, passive),
            length(case, height)
        );
        faults.push(impossible(case, PassiveHeight, problem, "Give the depth of soil in front of the wall."));
    }
    faults
}

pub(super) fn length(case: &Case, value: f64) -> String {
    case.quote(value, Quantity::Length)
}

fn size_fault(case: &Case, key: Key) -> Option<Message> {
    let rows = case.values.get(&key)?.value.rows();
    let problem = if rows.len() > MOST_POINTS {
        format!("{} has {} entries; the limit is {MOST_POINTS}.", key.name(), rows.len())
    } else if rows.iter().flatten().any(|number| number.abs() > FURTHEST) {
        format!("{} holds a number above a million.", key.name())
    } else {
        return None;
    };
    Some(impossible(case, key, problem, "Keep only what lies near the wall."))
}

/// The corners of the ground, from the top of the back face, and its gradient beyond the last.
fn ground(case: &Case) -> (Vec<Point>, f64) {
    let gradient = case.number(Slope).unwrap_or(0.0).to_radians().tan();
    let mut corners = vec![(0.0, 0.0)];
    corners.extend(case.pairs(Ground));
    match case.number(SlopeHeight).filter(|_| gradient != 0.0) {
        Some(rise) => (vec![(0.0, 0.0), (rise / gradient.abs(), rise.copysign(gradient))], 0.0),
        None => (corners, gradient),
    }
}

/// The lowest level of the ground from the wall out to `reach`.
pub(super) fn lowest_ground(case: &Case, reach: f64) -> f64 {
    let (corners, gradient) = ground(case);
    let within = corners.iter().rposition(|(x, _)| *x <= reach).unwrap_or(0);
    let (x, y) = corners[within];
    let gradient = corners.get(within + 1).map_or(gradient, |next| (next.1 - y) / (next.0 - x));
    let at_reach = if gradient == 0.0 { y } else { y + gradient * (reach - x) };
    corners[..=within].iter().map(|corner| corner.1).fold(at_reach, f64::min)
}

/// The height of the face that the fill lies against, and how far it runs under the fill for each unit of that.
fn back_face(case: &Case) -> Option<(f64, f64)> {
    let height = case.number(Height)?;
    match [StemBase, TopWidth, BaseThickness].map(|key| case.number(key)) {
        [Some(foot), Some(top), Some(slab)]
            if case.is(Section, "cantilever") && case.is(StemTaper, "back") && slab < height =>
        {
            Some((height - slab, (foot - top) / (height - slab)))
        }
        _ if case.is(Analysis, "rankine") => Some((height, 0.0)),
        _ => Some((height, case.number(Batter).unwrap_or(0.0).to_radians().tan())),
    }
}

fn ground_fault(case: &Case) -> Option<Message> {
    // The theories have their own limit on an endless slope.
    let shapes_only = case.has(Slope) && case.has(EfpStatic) && case.is(Section, "gravity");
    let key = [Ground, SlopeHeight].into_iter().find(|key| case.has(*key)).or(shapes_only.then_some(Slope))?;
    let (mut corners, _) = ground(case);
    corners.dedup();
    let point = |(x, y): Point| format!("{} {}", digits::plain(x), digits::plain(y));
    let backwards = corners.windows(2).find(|pair| pair[1].0 < pair[0].0).map(|pair| pair[1]);
    let folded =
        corners.windows(3).find(|p| p[0].0 == p[2].0 && (p[1].1 - p[0].1) * (p[2].1 - p[1].1) < 0.0).map(|p| p[2]);
    if let Some(corner) = backwards.or(folded) {
        let problem = format!("The ground crosses itself or the wall: it turns back at the point {}.", point(corner));
        return Some(impossible(case, key, problem, "List the points from the wall outwards, with x growing from 0."));
    }
    let (height, lean) = back_face(case)?;
    let heel = height * lean;
    let in_wall = corners.iter().any(|&(x, y)| y < 0.0 && x <= heel.max(0.0) && x <= (-y * lean).max(0.0));
    (in_wall || (heel > 0.0 && lowest_ground(case, heel) <= -height)).then(|| {
        let problem = format!("The ground crosses the back face of the wall, as {} shapes it.", key.name());
        impossible(case, key, problem, "Points are measured from the top of the back face, x into the fill and y up.")
    })
}

fn load_fault(case: &Case) -> Option<Message> {
    let (x, load) = case.pairs(LineLoads).iter().find(|(x, load)| *x < 0.0 || *load < 0.0)?;
    let what = if *load < 0.0 { "is negative" } else { "is in front of the back face" };
    let problem = format!("In line_loads, the load {} at x = {} {what}.", digits::plain(*load), digits::plain(*x));
    Some(impossible(
        case,
        LineLoads,
        problem,
        "Give each as \"x Q\": its distance into the fill, then its weight, both positive.",
    ))
}

fn strip_fault(case: &Case) -> Option<Message> {
    let fault = |strip: &[f64; 3]| {
        let what = match *strip {
            [_, _, load] if load < 0.0 => "is negative",
            [from, ..] if from < 0.0 => "starts in front of the back face",
            [from, to, _] if to <= from => "does not end beyond its start",
            _ => return None,
        };
        let [from, to, load] = strip.map(digits::plain);
        let problem = format!("In strip_loads, the load {load} from x1 = {from} to x2 = {to} {what}.");
        let hint =
            "Give each as \"x1 x2 q\": the distances of its near and far edges into the fill, then its pressure.";
        Some(impossible(case, StripLoads, problem, hint))
    };
    case.strips().iter().find_map(fault)
}

fn front_water_fault(case: &Case) -> Option<Message> {
    let (front, behind) = (case.number(WaterFront)?, case.number(WaterHeight).unwrap_or(0.0));
    let problem = format!("water_front ({}) is above water_height ({}).", length(case, front), length(case, behind));
    let hint = "Water that flows into the fill is not computed. Give a water_height at least as high.";
    (front > behind).then(|| impossible(case, WaterFront, problem, hint))
}

fn strengthless_foundation(case: &Case) -> Option<Message> {
    let has_none = [FoundationPhi, FoundationCohesion].iter().all(|key| case.number(*key) == Some(0.0));
    let problem = "foundation_phi and foundation_cohesion are both 0, so the soil under the base has no strength.";
    let hint = "For a clay, give its undrained strength as foundation_cohesion.";
    (has_none && case.has(Section)).then(|| impossible(case, FoundationCohesion, problem.to_owned(), hint))
}

/// With any water, the soil in front and under the base is submerged.
fn floating_soil(case: &Case) -> Vec<Message> {
    let soils = [(PassiveGamma, case.has(ToePassive) || case.has(ToeSoil)), (FoundationGamma, case.has(FoundationPhi))];
    let fault = |(key, counts): (Key, bool)| {
        let source = if case.has(key) { key } else { Gamma };
        let weight = case.number(source).filter(|weight| counts && *weight <= case.water_weight())?;
        let [soil, water] = [weight, case.water_weight()].map(|value| case.quote(value, Quantity::UnitWeight));
        let default = if source == key { "" } else { ", as gamma" };
        let problem = format!(
            "{} ({soil}{default}) is no more than water's ({water}), and water_height submerges it.",
            key.name()
        );
        Some(impossible(
            case,
            source,
            problem,
            &format!("Give {} as the whole unit weight, not the buoyant one.", key.name()),
        ))
    };
    soils.into_iter().filter(|_| case.has(Section) && case.has(WaterHeight)).filter_map(fault).collect()
}

fn water_faults(case: &Case) -> Vec<Message> {
    let mut faults = Vec::new();
    let weight = |value: f64| case.quote(value, Quantity::UnitWeight);
    if let Some(saturated) = case.number(GammaSat) {
        if saturated <= case.water_weight() {
            let problem =
                format!("gamma_sat ({}) is no more than water's ({}).", weight(saturated), weight(case.water_weight()));
            faults.push(impossible(case, GammaSat, problem, "Give the saturated unit weight, not the buoyant one."));
        }
        if let Some(dry) = case.number(GammaDry).filter(|dry| *dry > saturated) {
            let problem = format!("gamma_dry ({}) is more than gamma_sat ({}).", weight(dry), weight(saturated));
            faults.push(impossible(case, GammaDry, problem, "The two may have changed places."));
        }
    }
    if let (true, Some(water), Some(height)) = (case.has(WaterHeight), case.number(WaterHeight), case.number(Height)) {
        if water > height {
            let problem = format!(
                "water_height ({}) is above the wall's height ({}).",
                length(case, water),
                length(case, height)
            );
            faults.push(impossible(case, WaterHeight, problem, "Measure the water table from the base of the wall."));
        } else if water > height + lowest_ground(case, f64::INFINITY) {
            let shape = if case.has(Ground) { "ground" } else { "slope" };
            let problem =
                format!("water_height ({}) is above the ground where the {shape} falls away.", length(case, water));
            faults.push(impossible(
                case,
                WaterHeight,
                problem,
                "Open water is not computed. Level the ground off above the water, with slope_height or ground.",
            ));
        }
    }
    faults
}
