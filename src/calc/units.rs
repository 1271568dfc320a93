//! The two unit systems. Arithmetic runs in the user's own.

/// Standard gravity in m/s².
pub const GRAVITY: f64 = 9.80665;
/// In metres.
pub const FOOT: f64 = 0.3048;
pub const INCH_IN_MM: f64 = 25.4;
/// One pound-force in kN.
pub const POUND: f64 = 0.453_592_37 * GRAVITY / 1000.0;

/// The unit system of a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Units {
    /// Metres and kilonewtons.
    Si,
    /// Feet and pounds.
    Us,
}

impl Units {
    /// `si` or `us`.
    pub fn key(self) -> &'static str {
        self.pick("si", "us")
    }

    pub(crate) fn pick<T>(self, si: T, us: T) -> T {
        match self {
            Self::Si => si,
            Self::Us => us,
        }
    }

    pub(crate) fn other(self) -> Self {
        self.pick(Self::Us, Self::Si)
    }
}

/// What a number measures. Forces and moments are per length of wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Ratio,
    Angle,
    /// A fraction of g.
    Acceleration,
    Length,
    Area,
    UnitWeight,
    Pressure,
    Force,
    Moment,
    Displacement,
    Velocity,
    /// Peak velocity per g: mm/s in both systems, as on the Geo-Struct sheet.
    VelocityPerG,
    WaveSpeed,
    Time,
    Frequency,
    WaveNumber,
}

impl Quantity {
    /// The SI unit, the US unit, and the size of the US unit in SI ones.
    fn row(self) -> (&'static str, &'static str, f64) {
        match self {
            Self::Ratio => ("", "", 1.0),
            Self::Angle => ("deg", "deg", 1.0),
            Self::Acceleration => ("g", "g", 1.0),
            Self::Length => ("m", "ft", FOOT),
            Self::Area => ("m²", "ft²", FOOT * FOOT),
            Self::UnitWeight => ("kN/m³", "pcf", POUND / (FOOT * FOOT * FOOT)),
            Self::Pressure => ("kPa", "psf", POUND / (FOOT * FOOT)),
            Self::Force => ("kN/m", "lb/ft", POUND / FOOT),
            Self::Moment => ("kN·m/m", "lb·ft/ft", POUND),
            Self::Displacement => ("mm", "in", INCH_IN_MM),
            Self::Velocity => ("mm/s", "in/s", INCH_IN_MM),
            Self::VelocityPerG => ("mm/s", "mm/s", 1.0),
            Self::WaveSpeed => ("m/s", "ft/s", FOOT),
            Self::Time => ("s", "s", 1.0),
            Self::Frequency => ("rad/s", "rad/s", 1.0),
            Self::WaveNumber => ("1/m", "1/ft", 1.0 / FOOT),
        }
    }

    pub fn unit(self, units: Units) -> &'static str {
        units.pick(self.row().0, self.row().1)
    }

    /// The size of this quantity's unit in SI ones.
    pub fn size(self, units: Units) -> f64 {
        units.pick(1.0, self.row().2)
    }

    pub fn depends_on_system(self) -> bool {
        self.row().2 != 1.0
    }

    pub fn convert(self, value: f64, from: Units, to: Units) -> f64 {
        if from == to { value } else { value * self.size(from) / self.size(to) }
    }

    /// A printed number with its unit, as prose writes it.
    pub fn with_unit(self, number: &str, units: Units) -> String {
        match self {
            Self::Ratio | Self::Acceleration => number.to_owned(),
            Self::Angle => format!("{number}°"),
            _ => format!("{number} {}", self.unit(units)),
        }
    }

    /// The decimals of a headline figure: as many as an engineer would quote.
    pub fn headline_decimals(self, value: f64) -> usize {
        let size = value.abs();
        match self {
            Self::Angle => 1,
            Self::Ratio | Self::Acceleration | Self::Time | Self::WaveNumber if size < 10.0 => 3,
            Self::Ratio | Self::Length | Self::Area if size < 100.0 => 2,
            _ if size >= 1000.0 || size == 0.0 => 0,
            _ if size < 10.0 => 2,
            _ => 1,
        }
    }
}
