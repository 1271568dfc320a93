//! Refuses sections that cannot exist.

use super::Case;
use super::Key::{self, *};
use super::geometry::{impossible, length, lowest_ground};
use crate::calc::Message;

/// Lengths that are added up may miss a limit by their last bits.
const SLACK: f64 = 1e-9;

/// Also asked of each trial width, in the search for the least base.
pub fn section_faults(case: &Case) -> Vec<Message> {
    if !case.has(Section) {
        return Vec::new();
    }
    let own: &[fn(&Case) -> Option<Message>] = if case.is(Section, "gravity") {
        &[gravity_too_wide]
    } else {
        &[no_heel, stem_too_wide, no_stem, bare_heel, toe_soil_too_deep]
    };
    let shared = [key_outside, freeboard_without_width];
    own.iter().filter_map(|fault| fault(case)).chain(shared.iter().filter_map(|fault| fault(case))).collect()
}

fn sizes<const N: usize>(case: &Case, keys: [Key; N]) -> Option<[f64; N]> {
    keys.iter().map(|key| case.number(*key)).collect::<Option<Vec<_>>>()?.try_into().ok()
}

fn top_too_wide(case: &Case, foot: Key, hint: &str) -> Option<Message> {
    let [top, size] = sizes(case, [TopWidth, foot]).filter(|[top, size]| top > size)?;
    let problem = format!("top_width ({}) is wider than {} ({}).", length(case, top), foot.name(), length(case, size));
    Some(impossible(case, TopWidth, problem, hint))
}

fn gravity_too_wide(case: &Case) -> Option<Message> {
    top_too_wide(case, BaseWidth, "A gravity section is at least as wide at its base as at its top.")
}

fn stem_too_wide(case: &Case) -> Option<Message> {
    top_too_wide(case, StemBase, "The stem tapers upwards, or not at all.")
}

fn no_heel(case: &Case) -> Option<Message> {
    let [base, toe, stem] =
        sizes(case, [BaseWidth, Toe, StemBase]).filter(|[base, toe, stem]| base - toe - stem <= SLACK)?;
    let problem = format!(
        "The section has no heel: toe and stem_base take up {} of a base_width of {}.",
        length(case, toe + stem),
        length(case, base)
    );
    Some(impossible(case, BaseWidth, problem, "Widen the base or shorten the toe."))
}

fn no_stem(case: &Case) -> Option<Message> {
    let [slab, height] = sizes(case, [BaseThickness, Height]).filter(|[slab, height]| slab >= height)?;
    let problem =
        format!("base_thickness ({}) leaves no stem in a height of {}.", length(case, slab), length(case, height));
    let hint = "The height runs from the underside of the base to the top of the wall.";
    Some(impossible(case, BaseThickness, problem, hint))
}

fn bare_heel(case: &Case) -> Option<Message> {
    let [base, toe, stem, top, slab, height] =
        sizes(case, [BaseWidth, Toe, StemBase, TopWidth, BaseThickness, Height])?;
    // The ground starts at the top of the stem's back.
    let reach = base - toe - if case.is(StemTaper, "back") { top } else { stem };
    let shape = if case.has(Ground) { Ground } else { Slope };
    (reach > 0.0 && slab < height && lowest_ground(case, reach) <= slab - height).then(|| {
        let problem = format!("The {} falls to the base slab before the end of the heel.", shape.name());
        impossible(case, shape, problem, "Shorten the heel, or keep soil over it.")
    })
}

fn toe_soil_too_deep(case: &Case) -> Option<Message> {
    let limit = if case.has(PassiveHeight) { PassiveHeight } else { Height };
    let [soil, slab, level] = sizes(case, [ToeSoil, BaseThickness, limit])
        .filter(|[soil, slab, level]| *soil > 0.0 && soil + slab > level + SLACK)?;
    let problem = format!(
        "toe_soil ({}) on a base_thickness of {} stands above {} ({}).",
        length(case, soil),
        length(case, slab),
        limit.name(),
        length(case, level)
    );
    let hint = format!("toe_soil is measured from the top of the slab, and {} from its underside.", limit.name());
    Some(impossible(case, ToeSoil, problem, &hint))
}

fn key_outside(case: &Case) -> Option<Message> {
    let [middle, width, base] = sizes(case, [KeyX, KeyWidth, BaseWidth]).filter(|_| case.has(KeyDepth))?;
    if width == 0.0 {
        let problem = "The key has a key_depth, but its key_width is 0.".to_owned();
        return Some(impossible(case, KeyWidth, problem, "Give its width, or key_depth=0 for no key."));
    }
    let (front, back) = (middle - width / 2.0, middle + width / 2.0);
    (front < -SLACK || back > base + SLACK).then(|| {
        let [front, back, base] = [front, back, base].map(|x| length(case, x));
        let problem = format!(
            "The key is not wholly under the base: key_x and key_width put it from {front} to {back}, and base_width is {base}."
        );
        impossible(case, KeyX, problem, "key_x runs from the toe to the middle of the key.")
    })
}

fn freeboard_without_width(case: &Case) -> Option<Message> {
    (case.has(Freeboard) && case.number(TopWidth) == Some(0.0)).then(|| {
        let problem = "The freeboard has no thickness, since top_width is 0.".to_owned();
        impossible(case, Freeboard, problem, "Give the wall's width at the level of the fill as top_width.")
    })
}
