//! Units as people write them.

use std::collections::HashMap;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;

use super::{FOOT, GRAVITY, POUND, Quantity, Units};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    /// A dash or "decimal": says that there is no unit.
    Pure,
    Percent,
    Acceleration,
    Angle,
    Length,
    UnitWeight,
    Pressure,
    Force,
    Moment,
    Speed,
    Time,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub dimension: Dimension,
    /// In m, kN, s, degrees and g.
    pub size: f64,
    pub system: Option<Units>,
}

const INCH: f64 = FOOT / 12.0;
const PSF: f64 = POUND / (FOOT * FOOT);
const PCF: f64 = PSF / FOOT;
const SI: Option<Units> = Some(Units::Si);
const US: Option<Units> = Some(Units::Us);

/// Spellings in lower case, with no spaces, dots or carets. Masses are taken as their weights.
const NAMES: &[(&str, Dimension, f64, Option<Units>)] = {
    use Dimension::*;
    &[
        ("- -- — – decimal unitless dimensionless", Pure, 1.0, None),
        ("% percent %g", Percent, 0.01, None),
        ("g g's decimalg xg ×g", Acceleration, 1.0, None),
        ("m/s2 m/sec2", Acceleration, 1.0 / GRAVITY, None),
        ("ft/s2 ft/sec2", Acceleration, FOOT / GRAVITY, None),
        ("° deg degs degree degrees", Angle, 1.0, None),
        ("rad rads radian radians", Angle, 180.0 / std::f64::consts::PI, None),
        ("m metre metres meter meters mtr", Length, 1.0, SI),
        ("cm", Length, 0.01, SI),
        ("mm millimetres millimeters", Length, 0.001, SI),
        ("ft feet foot '", Length, FOOT, US),
        ("in inch inches \"", Length, INCH, US),
        ("kn/m3 kn/cum knm-3 kncum", UnitWeight, 1.0, SI),
        ("n/m3", UnitWeight, 0.001, SI),
        ("t/m3 t/cum tf/m3 mt/m3 tonne/m3 tonnes/m3 mg/m3 g/cm3 g/cc gm/cc", UnitWeight, GRAVITY, SI),
        ("kg/m3 kgf/m3 kg/cum", UnitWeight, GRAVITY / 1000.0, SI),
        ("pcf lb/ft3 lbs/ft3 lbf/ft3 lb/cuft lb/cf psf/ft", UnitWeight, PCF, US),
        ("kcf kip/ft3 kips/ft3 k/ft3", UnitWeight, 1000.0 * PCF, US),
        ("kpa kn/m2 kn/sqm knm-2", Pressure, 1.0, SI),
        ("n/m2", Pressure, 0.001, SI),
        ("mpa n/mm2", Pressure, 1000.0, SI),
        ("t/m2 t/sqm tf/m2 mt/m2 tonne/m2 tonnes/m2", Pressure, GRAVITY, SI),
        ("kg/m2 kgf/m2 kg/sqm", Pressure, GRAVITY / 1000.0, SI),
        ("kg/cm2 kgf/cm2", Pressure, GRAVITY * 10.0, SI),
        ("psf lb/ft2 lbs/ft2 lbf/ft2 lb/sqft lb/sf", Pressure, PSF, US),
        ("ksf kip/ft2 kips/ft2 k/ft2", Pressure, 1000.0 * PSF, US),
        ("tsf", Pressure, 2000.0 * PSF, US),
        ("psi", Pressure, 144.0 * PSF, US),
        ("kn/m", Force, 1.0, SI),
        ("t/m", Force, GRAVITY, SI),
        ("kg/m kgf/m", Force, GRAVITY / 1000.0, SI),
        ("n/m", Force, 0.001, SI),
        ("lb/ft lbs/ft plf", Force, POUND / FOOT, US),
        ("kip/ft kips/ft k/ft klf", Force, 1000.0 * POUND / FOOT, US),
        ("knm/m kn-m/m", Moment, 1.0, SI),
        ("lbft/ft lb-ft/ft ft-lb/ft ftlb/ft", Moment, POUND, US),
        ("kipft/ft kip-ft/ft k-ft/ft ft-kip/ft", Moment, 1000.0 * POUND, US),
        ("m/s m/sec", Speed, 1.0, SI),
        ("cm/s cm/sec", Speed, 0.01, SI),
        ("mm/s mm/sec", Speed, 0.001, SI),
        ("ft/s ft/sec fps", Speed, FOOT, US),
        ("in/s in/sec ips", Speed, INCH, US),
        ("s sec secs second seconds", Time, 1.0, None),
    ]
};

static BY_NAME: LazyLock<HashMap<&str, Unit>> = LazyLock::new(|| {
    NAMES
        .iter()
        .flat_map(|&(names, dimension, size, system)| {
            names.split(' ').map(move |name| (name, Unit { dimension, size, system }))
        })
        .collect()
});

/// People type a degree sign in many ways.
pub fn is_degree_sign(c: char) -> bool {
    matches!(c, '°' | '⁰' | 'º' | '˚' | 'ᵒ')
}

/// In lower case, with raised, lowered and other variant characters made plain.
pub fn folded(mut text: String) -> String {
    if !text.is_ascii() {
        return text.nfkc().flat_map(char::to_lowercase).collect();
    }
    text.make_ascii_lowercase();
    text
}

impl Unit {
    pub fn named(text: &str) -> Option<Self> {
        if text.len() > 24 {
            return None;
        }
        let signs = text.chars().map(|c| match c {
            c if is_degree_sign(c) => '°',
            '′' | '’' => '\'',
            '″' | '”' => '"',
            '−' | '⁻' => '-',
            c => c,
        });
        let mut spelling = folded(signs.collect());
        spelling.retain(|c| !c.is_whitespace() && !matches!(c, '.' | '^' | '·' | '*' | '(' | ')' | '[' | ']'));
        BY_NAME.get(spelling.as_str()).copied()
    }

    /// What one of these is in the standard unit of the quantity, if it measures that quantity at all.
    pub fn factor(self, quantity: Quantity, units: Units) -> Option<f64> {
        let standard = match (quantity, self.dimension) {
            (Quantity::Ratio | Quantity::Acceleration, Dimension::Pure | Dimension::Percent)
            | (Quantity::Acceleration, Dimension::Acceleration)
            | (Quantity::Angle, Dimension::Angle)
            | (Quantity::Length, Dimension::Length)
            | (Quantity::UnitWeight, Dimension::UnitWeight)
            | (Quantity::Pressure, Dimension::Pressure)
            | (Quantity::Force, Dimension::Force)
            | (Quantity::Moment, Dimension::Moment)
            | (Quantity::WaveSpeed, Dimension::Speed)
            | (Quantity::Time, Dimension::Time) => 1.0,
            (Quantity::Displacement, Dimension::Length)
            | (Quantity::Velocity | Quantity::VelocityPerG, Dimension::Speed) => 0.001,
            _ => return None,
        };
        Some(tidy(self.size / (standard * quantity.size(units))))
    }

    pub fn measures(self, quantity: Quantity) -> bool {
        self.factor(quantity, Units::Si).is_some()
    }
}

/// Rounds away the last bits of a conversion, so that 0.120 kcf is 120 pcf exactly.
pub fn tidy(value: f64) -> f64 {
    format!("{value:.13e}")
        .parse()
        .ok()
        .filter(|short: &f64| (short - value).abs() <= 1e-15 * value.abs())
        .unwrap_or(value)
}
