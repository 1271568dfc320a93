//! Excel's number formats: the unit that they print, the scale that they apply, and the text that they show.

use std::sync::Arc;

use crate::calc::unit_names::tidy;
use crate::input::grid::{Cell, Content};

#[derive(Clone, Debug)]
pub struct NumberFormat {
    /// Never empty. Without conditions, the first is for positive numbers.
    sections: Vec<Section>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    /// `0`, `#` or `?`.
    Digit(char),
    Point,
    General,
    Literal(char),
}

#[derive(Clone, Debug, Default)]
struct Section {
    condition: Option<Condition>,
    tokens: Vec<Token>,
    suffix: Option<Arc<str>>,
    percent: bool,
    /// How often the number is divided by a thousand.
    thousands: i32,
    grouped: bool,
    /// A fraction or an exponent, whose text is not worked out.
    intricate: bool,
    date: bool,
}

impl NumberFormat {
    pub fn parse(code: &str) -> Self {
        let (mut sections, mut rest) = (Vec::new(), Some(code));
        while let Some(code) = rest {
            let (section, after) = Section::parse(code);
            sections.push(section);
            rest = after;
        }
        Self { sections }
    }

    /// The numeric formats that files name by number alone.
    pub fn built_in(id: u32) -> Option<Self> {
        let code = match id {
            1 => "0",
            2 => "0.00",
            3 | 37 | 38 => "#,##0",
            4 | 39 | 40 => "#,##0.00",
            9 | 67 => "0%",
            10 | 68 => "0.00%",
            _ => return None,
        };
        Some(Self::parse(code))
    }

    pub fn is_date(&self) -> bool {
        self.sections[0].date
    }

    /// Gives a number its unit, its scale and its displayed text.
    pub fn apply(&self, cell: &mut Cell) {
        let Content::Number(number) = cell.content else { return };
        let section = self.sections.iter().find(|section| section.takes(number)).unwrap_or(&self.sections[0]);
        cell.shown = section.show(number);
        cell.suffix = section.suffix.clone();
        scale(cell, section.thousands);
    }
}

/// Makes a number what its format shows, since the unit beside it belongs to that: 900 shown as `0.9 kPa` is 0.9.
pub fn scale(cell: &mut Cell, thousands: i32) {
    let (Content::Number(number), 1..) = (&mut cell.content, thousands) else { return };
    let multipliers: &[&str] = if thousands == 1 { &["k", "thousand"] } else { &["m", "mm", "million"] };
    let first_word = cell.suffix.as_deref().and_then(|suffix| suffix.split_whitespace().next());
    if first_word.is_some_and(|word| multipliers.contains(&word.to_lowercase().as_str())) {
        // `1.2K psf` is 1200 psf.
        cell.suffix =
            cell.suffix.as_deref().and_then(|suffix| suffix.split_once(' ')).map(|(_, unit)| unit.trim().into());
    } else {
        *number = tidy(*number / 1000_f64.powi(thousands));
    }
}

/// Which numbers a section of a format is for, as in `>=1000`.
#[derive(Clone, Debug)]
pub struct Condition {
    sign: String,
    limit: f64,
}

impl Condition {
    pub fn parse(text: &str) -> Option<Self> {
        let limit = text.trim_start_matches(['<', '>', '=', '!']);
        let sign = text[..text.len() - limit.len()].replace("!=", "<>");
        Some(Self { limit: limit.trim().parse().ok().filter(|_| !sign.is_empty())?, sign })
    }

    pub fn holds(&self, number: f64) -> bool {
        (self.sign.contains('<') && number < self.limit)
            || (self.sign.contains('>') && number > self.limit)
            || (self.sign.contains('=') && number == self.limit)
    }
}

impl Section {
    /// The first section of a format, and what follows its semicolon.
    fn parse(code: &str) -> (Self, Option<&str>) {
        let (mut section, mut chars, mut commas) = (Self::default(), code.chars(), 0);
        let rest = loop {
            let unread = chars.as_str();
            let Some(c) = chars.next() else { break None };
            let tokens = &mut section.tokens;
            match c {
                ';' => break Some(chars.as_str()),
                '"' => tokens.extend(chars.by_ref().take_while(|c| *c != '"').map(Token::Literal)),
                '\\' => tokens.extend(chars.next().map(Token::Literal)),
                '_' | '*' => drop(chars.next()),
                '[' => {
                    let bracket: String = chars.by_ref().take_while(|c| *c != ']').collect();
                    section.condition = section.condition.or(Condition::parse(&bracket));
                    section.date |= bracket.chars().all(|c| "hmsHMS".contains(c));
                }
                '0' | '#' | '?' => {
                    // A comma between digits groups them. One after the last digit divides by a thousand.
                    section.grouped |= std::mem::take(&mut commas) > 0;
                    tokens.push(Token::Digit(c));
                }
                ',' if matches!(tokens.last(), Some(Token::Digit(_) | Token::Point)) => commas += 1,
                '.' if !tokens.contains(&Token::Point) && !tokens.contains(&Token::General) => {
                    section.thousands += std::mem::take(&mut commas);
                    tokens.push(Token::Point);
                }
                '@' => tokens.push(Token::General),
                'G' | 'g' if unread.get(..7).is_some_and(|word| word.eq_ignore_ascii_case("general")) => {
                    chars = unread[7..].chars();
                    tokens.push(Token::General);
                }
                'E' | 'e' if chars.as_str().starts_with(['+', '-']) => section.intricate = true,
                '/' if matches!(tokens.last(), Some(Token::Digit(_))) => {
                    chars = chars.as_str().trim_start_matches(|c: char| c.is_ascii_digit()).chars();
                    section.intricate = true;
                }
                c => {
                    section.percent |= c == '%';
                    section.date |= "dmyhsDMYHS".contains(c);
                    tokens.push(Token::Literal(c));
                }
            }
        };
        section.thousands += commas;
        section.suffix = section.unit();
        (section, rest)
    }

    fn unit(&self) -> Option<Arc<str>> {
        let start =
            self.tokens.iter().rposition(|token| !matches!(token, Token::Literal(_))).map_or(0, |last| last + 1);
        let letter = |token: &Token| if let Token::Literal(c) = token { Some(*c) } else { None };
        let printed: String = self.tokens[start..].iter().filter_map(letter).collect();
        match printed.trim() {
            _ if self.percent => Some("%".into()),
            // A percent sign in quotes does not scale the number as a bare one does.
            "%" => Some("percent".into()),
            "" | ")" => None,
            unit => Some(unit.into()),
        }
    }

    fn takes(&self, number: f64) -> bool {
        self.condition.as_ref().is_none_or(|condition| condition.holds(number))
    }

    fn show(&self, number: f64) -> Option<Box<str>> {
        if self.intricate || self.date || self.tokens == [Token::General] || !(0.0..1e15).contains(&number) {
            return None;
        }
        let value = number * if self.percent { 100.0 } else { 1.0 } / 1000_f64.powi(self.thousands);
        let point = self.tokens.iter().position(|token| *token == Token::Point).unwrap_or(self.tokens.len());
        let places = |tokens: &[Token]| tokens.iter().filter(|token| matches!(token, Token::Digit(_))).count();
        let (whole_places, decimals) = (places(&self.tokens[..point]), places(&self.tokens[point..]).min(30));
        // Excel rounds a half up, as it is written in decimals.
        let digits = format!("{:.decimals$}", value * (1.0 + 2.0 * f64::EPSILON));
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let (mut whole, mut fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0').chars());
        let (mut text, mut places_left) = (String::with_capacity(digits.len()), whole_places);
        for (index, token) in self.tokens.iter().enumerate() {
            match *token {
                Token::Literal(c) => text.push(c),
                Token::General => text.push_str(&value.to_string()),
                Token::Point => {
                    text.push_str(whole);
                    text.push('.');
                }
                Token::Digit(place) if index > point => text.extend(fraction.next().or((place == '0').then_some('0'))),
                Token::Digit(place) => {
                    places_left -= 1;
                    // The first place takes all the digits that the others have no room for.
                    let (taken, rest) = whole.split_at(whole.len().saturating_sub(places_left));
                    let taken = if taken.is_empty() && place == '0' { "0" } else { taken };
                    for (to_follow, digit) in (places_left..places_left + taken.len()).rev().zip(taken.chars()) {
                        text.push(digit);
                        text.extend((self.grouped && to_follow > 0 && to_follow % 3 == 0).then_some(','));
                    }
                    whole = rest;
                }
            }
        }
        Some(text.trim()).filter(|text| !text.is_empty()).map(Box::from)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn formatted(number: f64, code: &str) -> Cell {
        let mut cell = Cell::new(0, 0, Content::Number(number));
        NumberFormat::parse(code).apply(&mut cell);
        cell
    }

    #[test]
    fn a_format_gives_the_unit_and_the_number_that_it_belongs_to() {
        let cases = [
            (12.0, "0.0\" ft\"", 12.0, Some("ft")),
            (-12.0, "0.0\\ \\m\\m;[Red]-0", -12.0, Some("mm")),
            (0.2, "0%", 0.2, Some("%")),
            (0.2, "0.0%\" grade\"", 0.2, Some("%")),
            (20.0, "0\"%\"", 20.0, Some("percent")),
            (5.0, "\"H = \"0°", 5.0, Some("°")),
            (5.0, "\"H = \"General", 5.0, None),
            (5.0, "General\" m\"", 5.0, Some("m")),
            (1200.0, "#,##0.00_);(0)", 1200.0, None),
            (0.5, "# ?/16", 0.5, None),
            (0.5, "0.00E+00", 0.5, None),
            (5.0, "General", 5.0, None),
            (12_500.0, "0.0,\" kPa\"", 12.5, Some("kPa")),
            (4500.0, "#,##0.00,", 4.5, None),
            (4500.0, "0,.0\" m\"", 4.5, Some("m")),
            (2_500_000.0, "0.0,,\" MPa\"", 2.5, Some("MPa")),
            (1200.0, "0.0,\"K psf\"", 1200.0, Some("psf")),
            (1200.0, "0.0,\\k", 1200.0, None),
            (2400.0, "[>=1000]0.0,\" m\";0\" mm\"", 2.4, Some("m")),
            (400.0, "[>=1000]0.0,\" m\";0\" mm\"", 400.0, Some("mm")),
        ];
        for (stored, code, number, unit) in cases {
            let cell = formatted(stored, code);
            assert_eq!((cell.content, cell.suffix.as_deref()), (Content::Number(number), unit), "{code}");
        }
    }

    #[test]
    fn a_format_gives_the_text_that_is_displayed() {
        let cases = [
            (2.1, "0.00", Some("2.10")),
            (7.0, "000", Some("007")),
            (3.0, "\"Rev \"0", Some("Rev 3")),
            (24_017.0, "00\\-000", Some("24-017")),
            (1250.0, "0+00", Some("12+50")),
            (1_234_567.0, "#,##0", Some("1,234,567")),
            (0.5, "#.0#", Some(".5")),
            (12.5, ".00", Some("12.50")),
            (1.005, "0.00", Some("1.01")),
            (2.5, "0", Some("3")),
            (0.125, "0.0%", Some("12.5%")),
            (2.1, "General", None),
        ];
        for (number, code, text) in cases {
            assert_eq!(formatted(number, code).shown.as_deref(), text, "{code}");
        }
    }
}
