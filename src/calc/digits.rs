//! How numbers are printed.

const MOST_DECIMALS: i32 = 9;

/// The decimals that show `significant` digits of the value, less any zeros that end an exact value.
pub fn decimals_for(value: f64, significant: u8) -> usize {
    if value == 0.0 {
        return 0;
    }
    let leading = value.abs().log10().floor() as i32 + 1;
    trim_exact(value, (i32::from(significant) - leading).clamp(0, MOST_DECIMALS) as usize)
}

/// The fewest decimals, up to `decimals`, that hold the value exactly.
pub fn trim_exact(value: f64, decimals: usize) -> usize {
    (0..decimals).find(|&fewer| is_exact(value, fewer)).unwrap_or(decimals)
}

pub fn is_exact(value: f64, decimals: usize) -> bool {
    (round(value, decimals) - value).abs() <= 1e-14 * value.abs()
}

pub fn round(value: f64, decimals: usize) -> f64 {
    let scale = 10f64.powi(decimals as i32);
    (value * scale).round() / scale + 0.0
}

/// With a true minus sign, and never "−0".
pub fn fixed(value: f64, decimals: usize) -> String {
    format!("{:.decimals$}", round(value, decimals)).replace('-', "−")
}

/// A value as someone typed it, or to six digits if it was converted.
pub fn as_typed(value: f64) -> String {
    fixed(value, typed_decimals(value))
}

pub fn typed_decimals(value: f64) -> usize {
    let long = decimals_for(value, 10);
    if is_exact(value, long) { long } else { decimals_for(value, 6) }
}

pub fn significant(value: f64, digits: u8) -> String {
    fixed(value, decimals_for(value, digits))
}

/// With commas between the thousands, for tables and prose.
pub fn grouped(value: f64, decimals: usize) -> String {
    let mut text = fixed(value, decimals);
    let start = text.find(|c: char| c.is_ascii_digit()).unwrap_or(0);
    let mut at = text.find('.').unwrap_or(text.len());
    while at > start + 3 {
        at -= 3;
        text.insert(at, ',');
    }
    text
}

/// A number as it would be typed on a command line.
pub fn plain(value: f64) -> String {
    as_typed(value).replace('−', "-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zero_has_no_sign() {
        assert_eq!(fixed(-0.0004, 3), "0.000");
        assert_eq!(fixed(-0.0, 0), "0");
    }

    #[test]
    fn thousands_are_grouped() {
        assert_eq!(grouped(-1234567.891, 1), "−1,234,567.9");
        assert_eq!(grouped(-123.0, 0), "−123");
        assert_eq!(grouped(999.96, 1), "1,000.0");
    }

    #[test]
    fn typed_values_keep_their_digits() {
        assert_eq!(as_typed(17.2656), "17.2656");
        assert_eq!(as_typed(0.1 + 0.2), "0.3");
        assert_eq!(as_typed(14.036243467926479), "14.0362");
    }
}
