//! What a workbook refuses to calculate with: a number out of range, and inputs that do not go together.

use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, DataValidationRule, Formula};

use super::Written;
use super::angles;
use super::live::cell_name;
use crate::calc::{Quantity, Units};
use crate::case::{Case, Fallback, Key, Range, Shape};
use crate::output::notation::spreadsheet::number;

/// What an input's flag reads, in place of 1. The largest is the one that is reported.
pub const IN_PERCENT: u8 = 2;
pub const BREAKS_RULE: f64 = 0.5;

/// What the program refuses, or works out in another way, though each number is in its range.
pub struct Rule {
    /// The input that is blamed, then any others that the formulas must use for it to apply.
    keys: &'static [Key],
    /// N gives 0 for a blank. `{}` is the number in the blamed cell.
    is_broken: &'static str,
    pub advice: &'static str,
}

const WITHIN_PHI: &str = "it may not be larger in size than the soil's friction angle";
const SMOOTH_TOE: &str = "the toe resistance acts on a smooth vertical face";

const RULES: [Rule; 14] = [
    Rule { keys: &[Key::Delta], is_broken: "ABS({})>N(in_phi)", advice: WITHIN_PHI },
    Rule { keys: &[Key::HeelDelta], is_broken: "ABS({})>N(in_phi)", advice: WITHIN_PHI },
    Rule {
        keys: &[Key::PassiveDelta, Key::ToePassive],
        is_broken: "AND({}<>0,N(in_toe_passive)>0)",
        advice: SMOOTH_TOE,
    },
    Rule {
        keys: &[Key::PassiveBatter, Key::ToePassive],
        is_broken: "AND({}<>0,N(in_toe_passive)>0)",
        advice: SMOOTH_TOE,
    },
    Rule {
        keys: &[Key::PassiveDelta, Key::PassivePhi],
        is_broken: "ABS({})>IF(ISBLANK(in_passive_phi),N(in_phi),N(in_passive_phi))",
        advice: WITHIN_PHI,
    },
    Rule {
        keys: &[Key::PassiveHeight, Key::ToePassive],
        is_broken: "OR({}>N(in_height),AND({}=0,N(in_toe_passive)>0))",
        advice: "the toe resistance needs it, and it may not be above the wall's height",
    },
    Rule {
        keys: &[Key::ToeSoil],
        is_broken: "AND({}>0,{}+N(in_base_thickness)>IF(N(in_passive_height)>0,in_passive_height,N(in_height))+1E-9)",
        advice: "with the slab it may not stand above the passive soil, or the wall",
    },
    Rule {
        keys: &[Key::ToePassive, Key::KeyDepth],
        is_broken: "AND({}=0,N(in_key_depth)>0)",
        advice: "a key works through the soil in front of it, so a share of that must be counted",
    },
    Rule {
        keys: &[Key::KeyWidth, Key::KeyDepth],
        is_broken: "AND({}=0,N(in_key_depth)>0)",
        advice: "a key needs its depth, width and position",
    },
    Rule {
        keys: &[Key::KeyX, Key::KeyDepth],
        is_broken: "AND(N(in_key_depth)>0,ABS({}-N(in_base_width)/2)+N(in_key_width)/2>N(in_base_width)/2+1E-9)",
        advice: "the key must lie wholly under the base",
    },
    Rule {
        keys: &[Key::WaterHeight],
        is_broken: "OR({}=0,{}>N(in_height))",
        advice: "it may not be above the wall's height, and for a dry wall seiswall report must be run again",
    },
    Rule {
        keys: &[Key::WaterFront],
        is_broken: "{}>N(in_water_height)",
        advice: "it may not be above the water table",
    },
    Rule {
        keys: &[Key::GammaSat],
        is_broken: "{}<=IF(in_units=\"us\",62.4,9.81)",
        advice: "give the saturated unit weight, not the buoyant one",
    },
    Rule {
        keys: &[Key::BaseMu, Key::BaseFriction],
        is_broken: "AND({}>0,N(in_base_friction)>0)",
        advice: "give the coefficient or the angle, not both",
    },
];

/// The rules that blame an input. `is_live` says which inputs the formulas use.
pub fn rules(key: Key, is_live: &dyn Fn(Key) -> bool) -> Vec<&'static Rule> {
    RULES.iter().filter(|rule| rule.keys[0] == key && rule.keys.iter().all(|key| is_live(*key))).collect()
}

/// A formula that follows the choice of units.
pub fn by_units(si: &str, us: &str) -> String {
    format!("IF({}=\"us\",{us},{si})", cell_name(Key::Units))
}

/// With no `units`, the ends follow the form's own cell.
fn ends(quantity: Quantity, range: Range, units: Option<Units>) -> [String; 2] {
    let of = |units: Units| {
        let (low, high) = range.ends(quantity, units);
        // A converted end is cut to 15 digits, and must not then shut out the end itself.
        let slack = if quantity.size(units) == 1.0 { 0.0 } else { 1e-13 };
        [low - slack * low.abs(), high + slack * high.abs()].map(number)
    };
    match units {
        None if quantity.depends_on_system() => [0, 1].map(|end| by_units(&of(Units::Si)[end], &of(Units::Us)[end])),
        units => of(units.unwrap_or(Units::Si)),
    }
}

/// What Excel says as a value is typed. `worded` is the address of a cell that may hold an angle in words.
pub fn validation(key: Key, units: Option<Units>, worded: Option<&str>) -> Written<Option<DataValidation>> {
    let (quantity, range) = match key.input().shape {
        Shape::Choice(_) => return DataValidation::new().allow_list_strings(&key.options()).map(Some),
        Shape::Number(quantity, range) => (quantity, range),
        _ => return Ok(None),
    };
    let [low, high] = ends(quantity, range, units);
    let rule = match worded {
        Some(cell) => DataValidation::new()
            .allow_custom(Formula::new(format!("OR(ISTEXT({cell}),AND({cell}>={low},{cell}<={high}))"))),
        None => DataValidation::new()
            .allow_decimal_number_formula(DataValidationRule::Between(Formula::new(low), Formula::new(high))),
    };
    let allowed = match units {
        None if quantity.depends_on_system() => format!("{} or {}", key.allowed(Units::Si), key.allowed(Units::Us)),
        units => key.allowed(units.unwrap_or(Units::Si)),
    };
    rule.set_error_style(DataValidationErrorStyle::Warning)
        .set_error_title(key.name())?
        .set_error_message(format!("Enter a number from {allowed}. The formulas cannot calculate with anything else."))
        .map(Some)
}

pub fn is_required(key: Key, is_live: &dyn Fn(Key) -> bool) -> bool {
    is_live(key) && key.input().fallback == Fallback::Required
}

/// The formula of a numeric input's flag, which is 0 while the formulas can use it.
pub fn flag(case: &Case, key: Key, is_live: &dyn Fn(Key) -> bool) -> Option<String> {
    let Shape::Number(quantity, range) = key.input().shape else { return None };
    let (cell, [low, high]) = (cell_name(key), ends(quantity, range, None));
    let broken = |number: &str| {
        let tests: Vec<String> = rules(key, is_live).iter().map(|rule| rule.is_broken.replace("{}", number)).collect();
        if tests.is_empty() { "0".to_owned() } else { format!("IF(OR({}),{BREAKS_RULE},0)", tests.join(",")) }
    };
    let fault = |number: &str| format!("IF(AND({number}>={low},{number}<={high}),{},1)", broken(number));
    let degrees = angles::degrees_name(key);
    let as_words = match angles::takes_words(case, key) {
        true => format!("IF(ISNUMBER({degrees}),{},1)", fault(&degrees)),
        false => "1".to_owned(),
    };
    let as_number = match quantity {
        Quantity::Ratio | Quantity::Acceleration => fault(&cell),
        // A slope of 25% is 14°, but the cell holds 0.25. Excel for the web cannot see the format.
        _ => format!("IF(IFERROR(LEFT(CELL(\"format\",{cell}),1)=\"P\",FALSE),{IN_PERCENT},{})", fault(&cell)),
    };
    let as_blank = if is_required(key, is_live) { "1".to_owned() } else { broken("0") };
    Some(format!("IF(ISBLANK({cell}),{as_blank},IF(ISNUMBER({cell}),{as_number},{as_words}))"))
}
