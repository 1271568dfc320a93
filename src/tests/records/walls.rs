//! Walls in records. Each record is a rectangular pulse, whose displacement has a closed form.

use super::*;
use crate::CheckStatus;

const GRAVITY_WALL: &str = "units=si phi=35 delta=20 gamma=19 height=5 kh=0.1 section=gravity base_width=3.6 top_width=0.8 gamma_wall=24 base_friction=30";

/// Pulses of 0.6 g, of either sign in turn, that last 0.1 s, 0.2 s and so on.
fn in_pulses(pairs: &str, count: u8) -> Calculation {
    let pulse = |number: u8| {
        let height = if number.is_multiple_of(2) { -0.6 } else { 0.6 };
        record(&[(0.0, height), (0.1 * f64::from(number), height)])
    };
    let mut request = crate::request(&pairs.split(' ').collect::<Vec<_>>()).unwrap();
    request.records = (1..=count).map(pulse).collect();
    let case = crate::input::typed_draft(&request).finish().unwrap();
    methods::calculate(&case, Depth::Package).unwrap()
}

fn of_pulse(height: f64, seconds: f64, ky: f64) -> f64 {
    G * height * seconds * seconds * (height - ky) / (2.0 * ky)
}

fn displacement_check(wall: &Calculation) -> CheckStatus {
    wall.checks().find(|(name, _)| *name == "Displacement").unwrap().1
}

#[test]
fn a_wall_slides_at_its_own_ky_in_records_scaled_to_its_pga() {
    for (more, height) in [("", 0.6), (" pga=0.5", 0.5), (" sds=1.1", 0.44)] {
        let wall = in_pulses(&format!("{GRAVITY_WALL}{more}"), 3);
        let shortest = of_pulse(height, 0.1, wall.get("ky"));
        assert_near(wall.get("d_newmark_max"), 9.0 * shortest, 1e-10);
        assert_near(wall.get("d_newmark_mean"), 14.0 / 3.0 * shortest, 1e-10);
        assert!(wall.says("record-ends-sliding") && !wall.says("record-scale"));
    }
    let plain = in_pulses("units=us phi=35 kh=0.15 pga=0.29", 2);
    assert_near(plain.get("d_newmark_max"), of_pulse(0.29, 0.2, 0.15) / 25.4, 1e-10);
    assert!(plain.says("record-scale"));
}

#[test]
fn the_mean_is_checked_from_seven_records_on_and_the_largest_before() {
    let shortest = of_pulse(0.6, 0.1, calculate(GRAVITY_WALL).get("ky"));
    // The mean of the squares of 1 to 7 is 20.
    for (count, checked) in [(6, 36.0 * shortest), (7, 20.0 * shortest)] {
        for (share, wanted) in [(1.001, CheckStatus::Pass), (0.999, CheckStatus::Fail)] {
            let wall = in_pulses(&format!("{GRAVITY_WALL} allowable_displacement={}", share * checked), count);
            assert_eq!(displacement_check(&wall), wanted, "{count} records");
        }
    }
}

#[test]
fn the_least_width_is_the_least_that_passes_in_the_records() {
    let at = |width: f64| {
        let wall = GRAVITY_WALL.replace("base_width=3.6", &format!("base_width={width}"));
        in_pulses(&format!("{wall} pga=0.4 allowable_displacement=25"), 2)
    };
    let least = at(3.6).get("least_base_width");
    assert_eq!(
        [least, least - 0.01].map(|width| displacement_check(&at(width))),
        [CheckStatus::Pass, CheckStatus::Fail]
    );
}

#[test]
fn a_wall_with_no_section_is_checked_too_but_has_no_width_to_mend() {
    let wall = in_pulses("units=si phi=35 kh=0.2 allowable_displacement=10", 1);
    assert_eq!(displacement_check(&wall), CheckStatus::Fail);
    assert!(!wall.is_satisfactory() && wall.messages()[0].hint.is_none());
}

#[test]
fn records_that_give_nothing_say_why() {
    for (pairs, why) in [
        ("units=si phi=35 kh=0.2 gamma=18 height=4 wall=restrained", "restrained"),
        ("units=si efp_static=5 efp_seismic=3 increment_height=0.5 height=4", "soils report"),
        ("units=si phi=35 kh=0", "static"),
        ("units=si phi=30 slope=25 kh=0.3", "wedge"),
        (&GRAVITY_WALL.replace("base_friction=30", "base_friction=6"), "without an earthquake"),
    ] {
        let wall = in_pulses(pairs, 2);
        let said = wall.shown().messages().iter().any(|m| m.code == "records-unused" && m.text.contains(why));
        assert!(said && wall.value("d_newmark_max").is_none(), "{pairs}: {:?}", wall.messages());
    }
}

#[test]
fn the_package_has_each_files_hash_and_the_traces_of_the_governing_record() {
    let wall = in_pulses(GRAVITY_WALL, 4);
    let data =
        pages::package_to(Default::default(), std::slice::from_ref(&wall), false).1.to_string().replace("\\n", "");
    assert!(wall.case.records.iter().all(|record| data.contains(&record.sha256)));
    assert!(data.contains("Record 4, in the inverse direction") && data.contains("Newmark, N. M."));
    let is_stack = |figure: &crate::calc::figure::Figure| match &figure.art {
        crate::calc::figure::Art::Stack(plots) => Some(plots.clone()),
        _ => None,
    };
    let plots = wall.sheet.figures().find_map(is_stack).unwrap();
    let end = |plot: usize, series: usize| plots[plot].series[series].points.last().unwrap().unwrap();
    let ky = wall.get("ky");
    assert_eq!((end(0, 0).1, end(0, 1).1, end(1, 0).1), (-0.6, -ky, 0.0));
    assert_near(end(2, 0).0, 0.4 * 0.6 / ky, 1e-10);
    assert_near(end(2, 0).1, of_pulse(0.6, 0.4, ky), 1e-10);
}
