//! Refuses ground, water and sections that cannot exist.

use super::Case;
use super::Key::{self, *};
use crate::calc::figure::Point;
use crate::calc::{Message, Quantity, digits};

const MOST_POINTS: usize = 200;
const FURTHEST: f64 = 1e6;

fn impossible(case: &Case, key: Key, problem: String, hint: &str) -> Message {
    case.locate(key, Message::error("impossible-geometry", problem).hint(hint))
}

pub fn faults(case: &Case) -> Vec<Message> {
    let mut faults: Vec<Message> =
        [Ground, LineLoads, StripLoads].into_iter().filter_map(|key| size_fault(case, key)).collect();
    faults.extend(ground_fault(case));
    faults.extend(load_fault(case));
    faults.extend(strip_fault(case));
    faults.extend(water_faults(case));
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

fn length(case: &Case, value: f64) -> String {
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
fn lowest_ground(case: &Case, reach: f64) -> f64 {
    let (corners, gradient) = ground(case);
    let within = corners.iter().rposition(|(x, _)| *x <= reach).unwrap_or(0);
    let (x, y) = corners[within];
    let gradient = corners.get(within + 1).map_or(gradient, |next| (next.1 - y) / (next.0 - x));
    let at_reach = if gradient == 0.0 { y } else { y + gradient * (reach - x) };
    corners[..=within].iter().map(|corner| corner.1).fold(at_reach, f64::min)
}

fn ground_fault(case: &Case) -> Option<Message> {
    let key = [Ground, SlopeHeight].into_iter().find(|key| case.has(*key))?;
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
    let height = case.number(Height)?;
    let lean = if case.is(Analysis, "rankine") { 0.0 } else { case.number(Batter).unwrap_or(0.0).to_radians().tan() };
    let heel = height * lean;
    let in_wall = corners.iter().any(|&(x, y)| y < 0.0 && x <= heel.max(0.0) && x <= (-y * lean).max(0.0));
    (in_wall || (heel > 0.0 && lowest_ground(case, heel) <= -height)).then(|| {
        let problem = "The ground crosses the back face of the wall.".to_owned();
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

/// Also asked of each trial width, in the search for the least base.
pub fn section_faults(case: &Case) -> Vec<Message> {
    let sizes = [Height, BaseWidth, TopWidth].map(|key| case.number(key));
    let (true, [Some(height), Some(base), Some(top)]) = (case.has(Section), sizes) else { return Vec::new() };
    let mut faults = Vec::new();
    let mut refuse = |applies: bool, key: Key, problem: String, hint: &str| {
        if applies {
            faults.push(impossible(case, key, problem, hint));
        }
    };
    let too_wide = |foot: Key, size: f64| {
        format!("top_width ({}) is wider than {} ({}).", length(case, top), foot.name(), length(case, size))
    };
    if case.is(Section, "gravity") {
        refuse(
            top > base,
            TopWidth,
            too_wide(BaseWidth, base),
            "A gravity section is at least as wide at its base as at its top.",
        );
    } else if let [Some(toe), Some(stem), Some(slab)] = [Toe, StemBase, BaseThickness].map(|key| case.number(key)) {
        let heel = base - toe - stem;
        let no_heel = format!(
            "The section has no heel: toe and stem_base take up {} of a base_width of {}.",
            length(case, toe + stem),
            length(case, base)
        );
        refuse(heel <= 1e-9, BaseWidth, no_heel, "Widen the base or shorten the toe.");
        refuse(top > stem, TopWidth, too_wide(StemBase, stem), "The stem tapers upwards, or not at all.");
        let no_stem =
            format!("base_thickness ({}) leaves no stem in a height of {}.", length(case, slab), length(case, height));
        refuse(
            slab >= height,
            BaseThickness,
            no_stem,
            "The height runs from the underside of the base to the top of the wall.",
        );
        let shape = if case.has(Ground) { Ground } else { Slope };
        let bare = heel > 0.0 && slab < height && lowest_ground(case, heel) <= slab - height;
        refuse(
            bare,
            shape,
            format!("The {} falls to the base slab before the end of the heel.", shape.name()),
            "Shorten the heel, or keep soil over it.",
        );
    }
    faults
}
