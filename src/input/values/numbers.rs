//! Numbers written as text.

use crate::calc::unit_names::is_degree_sign;

/// What the other numbers on a sheet say about its commas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DecimalMark {
    #[default]
    Unknown,
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Written<'a> {
    pub value: f64,
    pub decimals: usize,
    /// What follows the number, trimmed.
    pub rest: &'a str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotANumber {
    Unreadable,
    /// `1,500` is one and a half, or fifteen hundred.
    Ambiguous,
}

const MINUS: [char; 4] = ['-', '−', '–', '‑'];

/// The sign, and the text after it. A leading apostrophe is Excel's mark for text.
pub fn split_sign(text: &str) -> (f64, &str) {
    let text = text.trim_start_matches('\'');
    match text.strip_prefix(MINUS) {
        Some(rest) => (-1.0, rest.trim_start()),
        None => (1.0, text.strip_prefix('+').unwrap_or(text).trim_start()),
    }
}

/// `±0.1` or `+/-0.1` without its sign.
pub fn strip_both_signs(text: &str) -> Option<&str> {
    ["±", "+/-", "+/−", "+-"].iter().find_map(|sign| text.strip_prefix(sign)).map(str::trim_start)
}

pub fn starts_with_number(text: &str) -> bool {
    let (_, rest) = split_sign(strip_both_signs(text).unwrap_or(text));
    rest.strip_prefix(['.', ',']).unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit())
}

/// The run of digits and marks at the start of a text. A space counts only between thousands.
fn digits_of(text: &str) -> &str {
    let bytes = text.as_bytes();
    let digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let thousands = |at: usize| {
        (1..=3).contains(&at)
            && !text[..at].contains(['.', ','])
            && (1..=3).all(|next| digit(at + next))
            && !digit(at + 4)
    };
    let belongs = |at: usize| {
        digit(at) || (matches!(bytes[at], b'.' | b',') && digit(at + 1)) || (bytes[at] == b' ' && thousands(at))
    };
    &text[..(0..bytes.len()).find(|at| !belongs(*at)).unwrap_or(bytes.len())]
}

/// Whether the digits could be grouped thousands: 1,500 or 12,345,678.
fn groups_thousands(digits: &str, mark: char) -> bool {
    let mut groups = digits.split(mark);
    groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'))
        && digits.contains(mark)
        && groups.all(|group| group.len() == 3)
}

impl DecimalMark {
    /// From the texts that can be read only one way.
    pub fn shown_by<'a>(texts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut seen = [false; 2];
        for digits in texts.into_iter().map(|text| digits_of(split_sign(strip_both_signs(text).unwrap_or(text)).1)) {
            for (seen, mark) in seen.iter_mut().zip(['.', ',']) {
                *seen |=
                    digits.matches(['.', ',']).count() == 1 && digits.contains(mark) && !groups_thousands(digits, mark);
            }
        }
        match seen {
            [true, false] => Self::Point,
            [false, true] => Self::Comma,
            _ => Self::Unknown,
        }
    }
}

/// The number at the start of a text.
pub fn leading(text: &str, mark: DecimalMark) -> Result<Written<'_>, NotANumber> {
    let (sign, unsigned) = split_sign(text);
    let written = digits_of(unsigned);
    let digits = written.replace(' ', "");
    let (whole, fraction) = match digits
        .rfind(['.', ','])
        .map(|at| (&digits[..at], char::from(digits.as_bytes()[at]), &digits[at + 1..]))
    {
        None => (digits.clone(), ""),
        Some((before, last, after)) if before.contains(['.', ',']) => {
            let other = if last == '.' { ',' } else { '.' };
            if groups_thousands(&digits, last) && !digits.contains(other) {
                (digits.replace(last, ""), "")
            } else if groups_thousands(before, other) && !before.contains(last) {
                (before.replace(other, ""), after)
            } else {
                return Err(NotANumber::Unreadable);
            }
        }
        Some((before, last, after)) => match (groups_thousands(&digits, last), last, mark) {
            (true, ',', DecimalMark::Point) => (digits.replace(',', ""), ""),
            (true, ',', DecimalMark::Unknown) | (true, '.', DecimalMark::Comma) => return Err(NotANumber::Ambiguous),
            _ => (before.to_owned(), after),
        },
    };
    let rest = &unsigned[written.len()..];
    let (exponent, rest) = exponent(rest).unwrap_or((0, rest));
    let value: f64 = format!("{whole}.{fraction}e{exponent}")
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
        .ok_or(NotANumber::Unreadable)?;
    let rest = if rest == "." || rest.starts_with(". ") { &rest[1..] } else { rest };
    Ok(Written {
        value: sign * value + 0.0,
        decimals: (fraction.len() as i64 - i64::from(exponent)).clamp(0, 15) as usize,
        rest: rest.trim(),
    })
}

fn exponent(text: &str) -> Option<(i32, &str)> {
    let signed = text.strip_prefix(['e', 'E'])?;
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((signed[..signed.len() - rest.len()].parse().ok()?, rest))
}

/// `2/3`, `⅔` or `0.67`, and what follows.
pub fn fraction(text: &str, mark: DecimalMark) -> Option<(f64, &str)> {
    for (glyph, value) in [('½', 0.5), ('⅓', 1.0 / 3.0), ('⅔', 2.0 / 3.0), ('¼', 0.25), ('¾', 0.75)] {
        if let Some(rest) = text.strip_prefix(glyph) {
            return Some((value, rest.trim_start()));
        }
    }
    let top = leading(text, mark).ok()?;
    match top.rest.strip_prefix('/') {
        Some(under) => leading(under.trim_start(), mark)
            .ok()
            .filter(|bottom| bottom.value != 0.0)
            .map(|bottom| (top.value / bottom.value, bottom.rest)),
        None => Some((top.value, top.rest)),
    }
}

/// `14'-6"`, `14' 6 1/2"` or `14 ft 6 in`, in feet.
pub fn feet_and_inches(feet: Written, mark: DecimalMark) -> Option<f64> {
    let after = ["'", "′", "’", "feet", "ft.", "ft"].iter().find_map(|unit| feet.rest.strip_prefix(unit))?;
    let (mut inches, mut rest) = fraction(after.trim_start().trim_start_matches(MINUS).trim_start(), mark)?;
    if let Some((part, after)) = fraction(rest.trim_start_matches('-'), mark).filter(|(part, _)| *part < 1.0) {
        (inches, rest) = (inches + part, after);
    }
    (["", "\"", "″", "”", "''", "in", "in.", "inches"].contains(&rest)
        && (0.0..12.0).contains(&inches)
        && feet.value >= 0.0)
        .then(|| feet.value + inches / 12.0)
}

/// The minutes and seconds of `26°34'`, as a share of a degree.
pub fn minutes_of_arc(after_degrees: &str, mark: DecimalMark) -> Option<f64> {
    let minutes = leading(after_degrees.strip_prefix(is_degree_sign)?.trim_start(), mark).ok()?;
    let seconds = match minutes.rest.strip_prefix(['\'', '′', '’'])?.trim_start() {
        "" => 0.0,
        rest => leading(rest, mark).ok().filter(|seconds| ["\"", "″", "”"].contains(&seconds.rest))?.value,
    };
    [minutes.value, seconds]
        .iter()
        .all(|part| (0.0..60.0).contains(part))
        .then(|| minutes.value / 60.0 + seconds / 3600.0)
}

/// The horizontal and vertical parts of `4H:1V`, `1V:4H` or `4:1 (H:V)`. The sign goes to both.
pub fn slope_ratio(text: &str, mark: DecimalMark) -> Option<(f64, f64, f64)> {
    let (sign, unsigned) = split_sign(text);
    let compact: String =
        unsigned.to_lowercase().replace(" to ", ":").chars().filter(|c| !" ()".contains(*c)).collect();
    let first = leading(&compact, mark).ok()?;
    let (first_axis, after) = first.rest.split_once(':')?;
    let second = leading(after, mark).ok()?;
    let (run, rise) = match (first_axis, second.rest) {
        ("h", "v") | ("", "h:v") => (first.value, second.value),
        ("v", "h") | ("", "v:h") => (second.value, first.value),
        _ => return None,
    };
    (run >= 0.0 && rise >= 0.0 && run + rise > 0.0).then_some((sign, run, rise))
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::*;
    use super::*;

    #[test]
    fn commas_are_read_only_where_they_can_mean_one_thing() {
        let read = |text, mark| leading(text, mark).map(|written| written.value);
        assert_eq!(read("0,150", Unknown), Ok(0.15));
        assert_eq!(read("−18,4 kN/m³", Unknown), Ok(-18.4));
        assert_eq!(read("1,500", Unknown), Err(NotANumber::Ambiguous));
        assert_eq!(read("1,500", Comma), Ok(1.5));
        assert_eq!(read("1,500", Point), Ok(1500.0));
        assert_eq!(read("1.500", Comma), Err(NotANumber::Ambiguous));
        assert_eq!(read("1.234,5", Unknown), Ok(1234.5));
        assert_eq!(read("3 455 mm", Unknown), Ok(3455.0));
        assert_eq!(read("1.5E-01", Unknown), Ok(0.15));
        for text in ["1.2.3", "NaN", "inf", "1e999", "", "."] {
            assert_eq!(read(text, Unknown), Err(NotANumber::Unreadable), "{text}");
        }
    }
}
