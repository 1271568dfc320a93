//! Inputs that need each other, and inputs that cannot be used together.

use std::collections::{BTreeMap, BTreeSet};

use super::Key::{self, *};
use super::{Case, CellRef, Group};
use crate::calc::Message;

/// The inputs of the general trial wedge.
const SITE: [Key; 9] =
    [Surcharge, Traffic, DeadSurcharge, Cohesion, SlopeHeight, Ground, LineLoads, StripLoads, WaterHeight];
const SHEAR_KEY: [Key; 3] = [KeyDepth, KeyWidth, KeyX];

/// An input as the user gave it, with its word if it is a choice.
fn named(case: &Case, key: Key) -> String {
    match case.words(key) {
        [word] => format!("{}={word}", key.name()),
        [] if key == Design => "design=allowable".to_owned(),
        _ => key.name().to_owned(),
    }
}

/// Each input that is needed, with the one that needs it.
fn needs(case: &Case, doubtful: &BTreeSet<Key>) -> Vec<(Key, Option<Key>)> {
    let given = |key: Key| case.has(key) || doubtful.contains(&key);
    let (by_report, section) = (given(EfpStatic) || given(EfpSeismic), case.has(Section));
    let mut needs = Vec::new();
    if !by_report {
        needs.push((Phi, None));
    }
    // A report's increment is the whole earthquake, but for the inertia of a section.
    if !given(KhRule) && (section || !given(EfpSeismic)) {
        needs.push((Kh, given(EfpSeismic).then_some(Section)));
    }
    let mut need = |applies: bool, by: Key, keys: &[Key]| {
        if applies {
            needs.extend(keys.iter().map(|key| (*key, Some(by))));
        }
    };
    for key in SITE.into_iter().chain([Waves, Section]) {
        let weighs_the_fill = !by_report || matches!(key, Surcharge | Traffic | DeadSurcharge | Section);
        need(case.has(key) && weighs_the_fill, key, &[Gamma]);
        need(case.has(key), key, &[Height]);
    }
    need(case.has(EfpStatic), EfpStatic, &[Height]);
    need(case.has(EfpSeismic), EfpSeismic, &[EfpStatic, IncrementHeight]);
    need(case.has(WaterHeight), WaterHeight, &[GammaSat]);
    need(case.has(WaterHeight) && case.is(PoreWater, "free"), PoreWater, &[GammaDry]);
    need(case.has(Waves), Waves, &[Period, Vs]);
    need(case.has(KhRule) && !given(Sds), KhRule, &[Pga]);
    need(case.is(KhRule, "pga"), KhRule, &[KhFactor]);
    need(case.is(KhRule, "gec11"), KhRule, &[FvS1, Height]);
    need(case.is(KhRule, "eurocode8"), KhRule, &[R]);
    need(case.is(KhRule, "displacement"), KhRule, &[AllowableDisplacement]);
    let has_motion = given(Sds) || !case.records.is_empty();
    need(case.has(AllowableDisplacement) && !has_motion && !by_report, AllowableDisplacement, &[Pga]);
    need(section, Section, &[BaseWidth, TopWidth, GammaWall]);
    need(section && !given(BaseMu), Section, &[BaseFriction]);
    need(case.is(Section, "cantilever"), Section, &[Toe, StemBase, BaseThickness]);
    let toe_resists = section && case.has(ToePassive);
    need(toe_resists, ToePassive, &[PassiveHeight]);
    need(toe_resists && by_report && !given(PassivePhi) && !given(Phi), ToePassive, &[EfpPassive]);
    let has_no_key = case.number(KeyDepth) == Some(0.0);
    for key in SHEAR_KEY {
        need(section && case.has(key) && !has_no_key, key, &SHEAR_KEY);
    }
    let is_frictionless = section && case.number(FoundationPhi) == Some(0.0);
    need(is_frictionless, FoundationPhi, &[FoundationCohesion]);
    let kind_matters = section && case.number(LiveSeismic).is_some_and(|share| share < 1.0);
    need(kind_matters && (case.has(LineLoads) || case.has(StripLoads)), LiveSeismic, &[LoadKind]);
    need(section && case.has_load_factors() && (case.has(LineLoads) || case.has(StripLoads)), Design, &[LoadKind]);
    need(!case.is(Design, "allowable"), Design, &[Section]);
    needs
}

/// A key in `doubtful` already has a fault of its own.
pub fn missing(case: &Case, doubtful: &BTreeSet<Key>, blanks: &BTreeMap<Key, CellRef>) -> Vec<(Key, Message)> {
    let mut reported = doubtful.clone();
    let absent =
        needs(case, doubtful).into_iter().filter(|(key, _)| !case.values.contains_key(key) && reported.insert(*key));
    let report = |(key, by): (Key, Option<Key>)| {
        let (name, label) = (key.name(), key.input().label);
        let why = by.map(|by| format!(" {} needs it.", named(case, by))).unwrap_or_default();
        let rival = match key {
            Kh if case.has(EfpSeismic) => " It gives the inertia of the wall. Or derive it with kh_rule.",
            Kh if case.has(EfpStatic) => " For a wall with no earthquake, give kh=0. Or give the report's efp_seismic.",
            Kh => " For a wall with no earthquake, give kh=0. Or derive it with kh_rule.",
            BaseFriction => " Or give base_mu.",
            Phi => " Or give a soils report's efp_static.",
            Pga => " Or give sds.",
            EfpPassive => " Or give passive_phi.",
            IncrementHeight => {
                " The report fixes it: 1/3 for a triangle, 1/2 if uniform, 2/3 for an inverted triangle."
            }
            LoadKind if case.has_load_factors() => " The factors on line_loads and strip_loads depend on it.",
            LoadKind => " In the earthquake, line_loads and strip_loads count whole if dead, and only in part if live.",
            _ => "",
        };
        let fault = Message::error("missing-input", format!("{name} ({label}) is missing.{why}"));
        match blanks.get(&key) {
            Some(cell) => fault.at(cell).hint(format!("Fill in this cell: {}.{rival}", key.allowed(case.units))),
            None => fault.hint(format!(
                "Add {name}=VALUE ({}), or point at its cell with {name}=@CELL.{rival}",
                key.allowed(case.units)
            )),
        }
    };
    absent.map(|need| (need.0, report(need))).collect()
}

pub fn clashes(case: &Case) -> Vec<Message> {
    let mut faults = Vec::new();
    let mut refuse = |applies: bool, this: Key, others: &[Key], why: &str| {
        for &other in others.iter().filter(|other| applies && case.has(**other)) {
            let problem = format!("{} cannot be used with {}: {why}.", named(case, this), named(case, other));
            let hint =
                format!("Remove one of them, in the workbook or with {}=none or {}=none.", other.name(), this.name());
            faults.push(case.locate(other, Message::error("inputs-clash", problem).hint(hint)));
        }
    };
    let (restrained, rankine) = (case.is(Wall, "restrained"), case.is(Analysis, "rankine"));
    let by_displacement = case.is(KhRule, "displacement");
    refuse(
        restrained,
        Wall,
        &[Batter, Ground, Cohesion],
        "the at-rest method is for a vertical face and cohesionless fill under one slope",
    );
    refuse(restrained, Wall, &[Waves, Section], "that is for a wall that can move");
    refuse(restrained && by_displacement, Wall, &[KhRule], "a restrained wall does not slide");
    refuse(restrained && case.number(R).is_some_and(|r| r > 1.0), Wall, &[R], "r above 1 is for a wall that can move");
    refuse(rankine, Analysis, &[SlopeHeight, Ground, HeelDelta], "Rankine's thrust is parallel to one endless slope");
    refuse(
        rankine && case.is(Section, "gravity"),
        Analysis,
        &[Batter],
        "Rankine's thrust acts on a vertical plane, not on the back of this gravity section",
    );
    refuse(case.is(Section, "cantilever"), Section, &[Batter], "the back of a cantilever's stem is vertical");
    refuse(
        case.has(Waves),
        Waves,
        &[Slope, Batter, PassiveSlope, PassiveBatter],
        "the wave methods are for a vertical face and level fill",
    );
    refuse(case.has(Waves), Waves, &SITE, "the wave methods are for level, dry, unloaded, cohesionless fill");
    refuse(case.is(Section, "gravity"), Section, &[ToeSoil, StemTaper], "that is for a cantilever");
    let by_report = case.has(EfpStatic);
    refuse(by_report, EfpStatic, &[WaterHeight], "the report's pressure is for drained fill");
    refuse(
        by_report,
        EfpStatic,
        &[Cohesion, Waves, HeelDelta, K0],
        "the report's pressure takes the place of a theory",
    );
    refuse(by_report && rankine, EfpStatic, &[Analysis], "the report's pressure takes the place of a theory");
    refuse(by_report, EfpStatic, &[AllowableDisplacement], "a report's pressures give no yield acceleration");
    refuse(
        case.has(FoundationPhi) && case.has(Section) && case.number(PassiveSlope).is_some_and(|slope| slope < 0.0),
        FoundationPhi,
        &[PassiveSlope],
        "the bearing capacity is for level ground, and is less where the ground falls away",
    );
    for (keys, why) in case.foreign_inputs() {
        refuse(true, Design, keys, why);
    }
    refuse(case.has(FoundationPhi), FoundationPhi, &[QNominal, QNominalSeismic], "each sets the bearing resistance");
    refuse(case.has(Traffic), Traffic, &[Surcharge], "each sets the live surcharge");
    refuse(case.has(Sds), Sds, &[Pga], "each sets the peak acceleration");
    refuse(
        by_displacement && case.number(SeismicFactor).is_some_and(|f| f < 1.0) && case.has(Section),
        KhRule,
        &[SeismicFactor],
        "the rule has already reduced the load on the section",
    );
    refuse(
        case.has(ToePassive),
        ToePassive,
        &[PassiveDelta, PassiveBatter],
        "the toe resistance acts on a smooth vertical face",
    );
    refuse(case.has(KhRule), KhRule, &[Kh], "the rule derives kh");
    refuse(case.is(KhRule, "eurocode8"), KhRule, &[Kv], "the rule derives kv");
    refuse(case.has(Pgv), Pgv, &[VOverA], "each sets the peak velocity");
    refuse(case.has(BaseMu), BaseMu, &[BaseFriction], "each sets the friction under the base");
    refuse(case.has(Ground), Ground, &[Slope, SlopeHeight], "each sets the shape of the ground");
    if case.has(WaterHeight) && !case.has(Section) {
        // Even a level passive side is refused: with water there are no passive values at all.
        for key in Key::in_group(Group::Passive).filter(|key| case.values.contains_key(key)) {
            let problem = format!("water_height cannot be used with {}: the passive side is computed dry.", key.name());
            faults.push(
                case.locate(
                    key,
                    Message::error("inputs-clash", problem)
                        .hint("Run the passive side as a case of its own, without water."),
                ),
            );
        }
    }
    faults.extend(earthquake_without_increment(case));
    faults.extend(friction_faults(case));
    faults
}

/// A report's static pressure says nothing of the earthquake, which must not then be dropped.
fn earthquake_without_increment(case: &Case) -> Vec<Message> {
    if !case.has(EfpStatic) || case.has(EfpSeismic) {
        return Vec::new();
    }
    let shakes = |key: &Key| case.has(*key) && case.number(*key) != Some(0.0);
    let refusal = |key: Key| {
        let problem = format!(
            "efp_static cannot be used with {} unless efp_seismic is given: a static pressure gives no seismic increment.",
            named(case, key)
        );
        let still = if key == KhRule { "kh_rule=none kh=0".to_owned() } else { format!("{}=0", key.name()) };
        let hint = format!(
            "Give the report's efp_seismic; or {still} for no earthquake; or phi and efp_static=none to compute the pressures."
        );
        case.locate(key, Message::error("inputs-clash", problem).hint(hint))
    };
    [Kh, Kv, KhRule].into_iter().filter(shakes).map(refusal).collect()
}

fn friction_faults(case: &Case) -> Vec<Message> {
    let passive_phi = if case.has(PassivePhi) { PassivePhi } else { Phi };
    let too_rough = |(delta, phi): (Key, Key)| {
        let (wall, soil) = (case.number(delta)?, case.number(phi)?);
        let problem = format!("{} ({wall}°) is larger in size than {} ({soil}°).", delta.name(), phi.name());
        let hint = "The soil would shear before it slid on the wall. Half to two thirds of the soil's angle is usual.";
        (wall.abs() > soil).then(|| case.locate(delta, Message::error("out-of-range", problem).hint(hint)))
    };
    [(Delta, Phi), (PassiveDelta, passive_phi), (HeelDelta, Phi)].into_iter().filter_map(too_rough).collect()
}
