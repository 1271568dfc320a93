//! Reads one cell or typed text as the value of an input.

pub mod cells;
pub mod claims;
pub mod notes;
pub mod numbers;

use crate::calc::unit_names::{Dimension, Unit, tidy};
use crate::calc::{Message, Quantity, Units, did_you_mean, digits};
use crate::case::{Amount, Datum, Evidence, Key, Origin, Shape, Supplied};
use crate::input::grid::{Cell, Content};
use crate::input::vocabulary::terms;
use notes::UnitHints;
use numbers::{DecimalMark, NotANumber, Written};

pub struct Reading<'a> {
    pub key: Key,
    pub cell: &'a Cell,
    pub origin: Origin,
    pub hints: &'a UnitHints,
    pub mark: DecimalMark,
}

/// A datum, what was written if it differs, and whether anything gave its unit.
struct Parsed(Datum, Option<String>, bool);

fn short(text: &str) -> String {
    let line = text.replace('\n', " ");
    if line.chars().count() > 40 { format!("{}…", line.chars().take(40).collect::<String>()) } else { line }
}

impl Reading<'_> {
    /// The value, and whether its unit was stated.
    pub fn read(&self) -> Result<(Supplied, bool), Message> {
        let Parsed(datum, written, has_unit) = self.parse().map_err(|fault| fault.at(&self.origin))?;
        Ok((Supplied { datum, origin: self.origin.clone(), written, evidence: Evidence::Exact }, has_unit))
    }

    fn fault(&self, problem: impl std::fmt::Display, hint: impl Into<String>) -> Message {
        Message::error("unreadable-value", format!("{} ({}) {problem}.", self.key.name(), self.key.input().label))
            .hint(hint)
    }

    fn how_to_write(&self) -> String {
        match (self.key, self.key.input().shape) {
            (Key::Slope | Key::PassiveSlope, _) => {
                "Write degrees, such as 26.57, or a ratio with its letters, such as 2H:1V.".to_owned()
            }
            (Key::Batter | Key::PassiveBatter, _) => {
                "Write degrees from the vertical, such as 5, or a ratio with its letters, such as 1H:12V.".to_owned()
            }
            (Key::Delta | Key::PassiveDelta, _) => {
                "Write degrees, such as 20, or a share of φ, such as 2/3 phi.".to_owned()
            }
            (_, Shape::Number(..)) => "Write a number, with its unit if you wish.".to_owned(),
            _ => format!("Write {}.", self.key.allowed(Units::Si)),
        }
    }

    fn unreadable(&self, text: &str) -> Message {
        self.fault(format_args!("cannot be read from \"{}\"", short(text)), self.how_to_write())
    }

    fn parse(&self) -> Result<Parsed, Message> {
        let words = |datum| Ok(Parsed(datum, None, true));
        match (&self.cell.content, self.key.input().shape) {
            (Content::Unsaved, _) => Err(self.fault(
                "is a formula with no saved value",
                "Open the workbook in Excel or LibreOffice and save it, or type the value.",
            )),
            (Content::Error(error), _) => {
                Err(self.fault(format_args!("holds the error {error}"), "Mend the formula, or type the value."))
            }
            // Revision 1.10 is not 1.1.
            (content, Shape::Text) => {
                words(Datum::Text(self.cell.shown.as_deref().map_or_else(|| shown(content), str::to_owned)))
            }
            (content, Shape::Date) => words(Datum::Text(date(content).unwrap_or_else(|| shown(content)))),
            (content, Shape::Choice(options)) => words(Datum::Words(vec![self.choice(&shown(content), options)?])),
            (Content::Text(text), Shape::List(options)) => words(Datum::Words(self.list(text, options)?)),
            (Content::Text(text), Shape::Pairs(..)) => {
                let (rows, system) = self.table(text)?;
                words(Datum::Pairs(rows.into_iter().map(|[x, y]| (x, y)).collect(), system))
            }
            (Content::Text(text), Shape::Strips) => {
                let (rows, system) = self.table(text)?;
                words(Datum::Strips(rows, system))
            }
            (Content::Number(number), Shape::Number(quantity, _)) if number.is_finite() => {
                match self.cell.suffix.as_deref() {
                    Some("%") => self.amount(tidy(number * 100.0), quantity, Some("%")),
                    // The format may print a remark or a letter that is no unit at all.
                    Some(suffix) if Unit::named(suffix).is_some() || notes::looks_like_unit(suffix) => {
                        self.amount(*number, quantity, Some(suffix))
                    }
                    _ => self.amount(*number, quantity, None),
                }
            }
            (Content::Text(text), Shape::Number(quantity, _)) => self.number(text, quantity),
            (Content::Time(time), _) => {
                Err(self
                    .fault(format_args!("holds a time: Excel took {time} for hours and minutes"), self.how_to_write()))
            }
            (Content::Date(date), _) => Err(self.fault(
                format_args!("holds a date ({date}): Excel may have turned a fraction into one"),
                self.how_to_write(),
            )),
            (content, _) => Err(self.unreadable(&shown(content))),
        }
    }

    fn choice(&self, text: &str, options: &[&'static str]) -> Result<&'static str, Message> {
        choice(text, options).ok_or_else(|| {
            let nearest = did_you_mean(text, self.key.options());
            self.fault(format_args!("cannot be \"{}\"", short(text)), format!("{nearest}{}", self.how_to_write()))
        })
    }

    fn list(&self, text: &str, options: &[&'static str]) -> Result<Vec<&'static str>, Message> {
        if text.eq_ignore_ascii_case("all") {
            return Ok(self.key.options());
        }
        let items = text.split([',', ';', '+']).map(str::trim).filter(|item| !item.is_empty());
        let chosen =
            items.map(|item| self.choice(&item.replace([' ', '_'], "-"), options)).collect::<Result<Vec<_>, _>>()?;
        let chosen: Vec<_> = self.key.options().into_iter().filter(|option| chosen.contains(option)).collect();
        if chosen.is_empty() { Err(self.unreadable(text)) } else { Ok(chosen) }
    }

    /// Rows of `N` numbers, and the system that the sheet gives them in.
    fn table<const N: usize>(&self, text: &str) -> Result<(Vec<[f64; N]>, Option<Units>), Message> {
        let mark = DecimalMark::shown_by(text.split([' ', ';']));
        let number = |word: &str| {
            numbers::leading(word.trim_end_matches(','), mark)
                .ok()
                .filter(|written| written.rest.is_empty())
                .map(|written| written.value)
        };
        let row = |item: &str| {
            let numbers = item.split_whitespace().map(number).collect::<Option<Vec<_>>>();
            numbers.and_then(|numbers| numbers.try_into().ok()).ok_or_else(|| self.unreadable(item.trim()))
        };
        let rows =
            text.split([';', '\n']).filter(|item| !item.trim().is_empty()).map(row).collect::<Result<Vec<_>, _>>()?;
        if rows.is_empty() { Err(self.unreadable(text)) } else { Ok((rows, self.system_of_table()?)) }
    }

    /// Only the standard units of one system can be meant for all the numbers of a row.
    fn system_of_table(&self) -> Result<Option<Units>, Message> {
        let columns = self.key.input().shape.columns();
        let is_standard =
            |unit: Unit, system| columns.iter().any(|(_, quantity)| unit.factor(*quantity, system) == Some(1.0));
        let Some((_, first)) = self.hints.units().next() else { return Ok(None) };
        let system = first.system.filter(|system| self.hints.units().all(|(_, unit)| is_standard(unit, *system)));
        system.map(Some).ok_or_else(|| {
            let [si, us] = [Units::Si, Units::Us].map(|units| self.key.unit(units).replace(", ", " and "));
            self.fault("is in a unit that is not read for a list", format!("Give them in {si}, or in {us}."))
        })
    }

    fn number(&self, text: &str, quantity: Quantity) -> Result<Parsed, Message> {
        if let Some(datum) = self.special(text, quantity) {
            return Ok(Parsed(datum, Some(short(text)), true));
        }
        if let Some(size) = numbers::strip_both_signs(text)
            .filter(|size| self.key == Key::Kv && numbers::strip_both_signs(size).is_none())
        {
            let Parsed(Datum::Amount(amount), ..) = self.number(size, quantity)? else {
                return Err(self.unreadable(text));
            };
            return Ok(Parsed(Datum::BothSigns(amount.value.abs()), None, true));
        }
        let Written { value, rest, .. } = numbers::leading(text, self.mark).map_err(|why| match why {
            NotANumber::Unreadable => self.unreadable(text),
            NotANumber::Ambiguous => {
                let hint = format!(
                    "Write {} or {}0.",
                    text.replacen([',', '.'], "", 1),
                    text.split(|c: char| !c.is_ascii_digit() && !",.-".contains(c))
                        .next()
                        .unwrap_or(text)
                        .replace(',', ".")
                );
                self.fault(
                    format_args!("is \"{}\", where the mark may be a decimal one or separate thousands", short(text)),
                    hint,
                )
            }
        })?;
        if quantity == Quantity::Angle
            && let Some(second) = rest.strip_prefix([':', '/']).or_else(|| rest.strip_prefix("in ")).map(str::trim)
        {
            let first = digits::plain(value);
            return Err(self.fault(
                format_args!("is \"{}\", which can be read either way round", short(text)),
                format!("Write {first}H:{second}V or {first}V:{second}H, or degrees."),
            ));
        }
        self.amount(value, quantity, Some(notes::with_degree_sign(rest)).filter(|rest| !rest.is_empty()))
    }

    /// Ratios, shares of φ, feet and inches, and words for zero.
    fn special(&self, text: &str, quantity: Quantity) -> Option<Datum> {
        let bare = |value: f64| Datum::Amount(Amount { value, system: None });
        let lower = text.to_lowercase();
        let ratio = || numbers::slope_ratio(text, self.mark);
        let leading = || numbers::leading(text, self.mark).ok();
        let by_key = match self.key {
            Key::Slope | Key::PassiveSlope if terms::LEVEL.include(&lower) => Some(bare(0.0)),
            Key::Batter | Key::PassiveBatter if terms::PLUMB.include(&lower) => Some(bare(0.0)),
            Key::Slope | Key::PassiveSlope => {
                ratio().map(|(sign, run, rise)| bare(sign * rise.atan2(run).to_degrees()))
            }
            Key::Batter | Key::PassiveBatter => {
                ratio().map(|(sign, run, rise)| bare(sign * run.atan2(rise).to_degrees()))
            }
            Key::Delta | Key::PassiveDelta | Key::HeelDelta | Key::BaseFriction => {
                share_of_phi(&lower, self.mark).map(Datum::ShareOfPhi)
            }
            _ => None,
        };
        by_key.or_else(|| match quantity {
            Quantity::Length => Some(Datum::Amount(Amount {
                value: numbers::feet_and_inches(leading()?, self.mark)?,
                system: Some(Units::Us),
            })),
            Quantity::Angle => Some(bare(
                numbers::split_sign(text).0
                    * (leading()?.value.abs() + numbers::minutes_of_arc(leading()?.rest, self.mark)?),
            )),
            Quantity::Ratio if text.contains(['/', '½', '⅓', '⅔']) => {
                numbers::fraction(text, self.mark).filter(|(_, rest)| rest.is_empty()).map(|(value, _)| bare(value))
            }
            _ => None,
        })
    }

    /// Whether a value of this input can be written in the unit.
    pub fn accepts(key: Key, unit: Unit) -> bool {
        unit.measures(key.quantity())
            || (key.is_surcharge() && unit.dimension == Dimension::Length)
            || (matches!(key, Key::Slope | Key::PassiveSlope) && unit.dimension == Dimension::Percent)
    }

    /// The unit written with the number, or else the one that the sheet gives beside or above it.
    fn unit<'a>(&'a self, own: Option<&'a str>) -> Result<Option<(&'a str, Unit)>, Message> {
        let expected = || {
            let (si, us) = (self.key.quantity().unit(Units::Si), self.key.quantity().unit(Units::Us));
            match (self.key, si == us) {
                (Key::Slope | Key::Batter, _) => self.how_to_write(),
                _ if si.is_empty() => "Write a plain number.".to_owned(),
                (_, true) => format!("Give it in {si}."),
                (_, false) => format!("Give it in {si} or {us}."),
            }
        };
        let unknown = |name: &str| {
            self.fault(format_args!("is in \"{}\", which is not a unit that is known", short(name)), expected())
        };
        let unfit = |name: &str| self.fault(format_args!("cannot be in {name}"), expected());
        if let Some(name) = own {
            let unit = Unit::named(name).ok_or_else(|| unknown(name))?;
            return if Self::accepts(self.key, unit) { Ok(Some((name, unit))) } else { Err(unfit(name)) };
        }
        let mut fitting = self.hints.units().filter(|(_, unit)| Self::accepts(self.key, *unit));
        if let Some(first) = fitting.next() {
            return match fitting.find(|(_, other)| {
                other.size != first.1.size && other.dimension != Dimension::Pure && first.1.dimension != Dimension::Pure
            }) {
                Some((other, _)) => Err(self.fault(
                    format_args!("is marked both {} and {other}", first.0),
                    "Keep one unit, or write it in the cell with the number.",
                )),
                None => Ok(Some(first)),
            };
        }
        if let Some(name) = self.hints.misfit() {
            return Err(unfit(name));
        }
        // A word beside a ratio or an acceleration is a remark, unless it is a quotient such as cm/s², or gal.
        let is_plain = matches!(self.key.quantity(), Quantity::Ratio | Quantity::Acceleration);
        let could_scale =
            |name: &&str| name.contains("/s") || ["gal", "mg"].contains(&name.to_lowercase().trim_end_matches('s'));
        match self.hints.unknown().filter(|name| !is_plain || could_scale(name)) {
            Some(name) => Err(unknown(name)),
            None => Ok(self.hints.in_heading().find(|(_, unit)| Self::accepts(self.key, *unit))),
        }
    }

    fn amount(&self, value: f64, quantity: Quantity, own_unit: Option<&str>) -> Result<Parsed, Message> {
        // What is left of a formula that should have given zero.
        let value = if value.abs() < 1e-12 { 0.0 } else { value };
        let as_height = self.key.is_surcharge() && self.hints.names_a_height;
        let Some((name, unit)) = self.unit(own_unit)? else {
            let amount = Amount { value, system: None };
            return Ok(if as_height {
                Parsed(Datum::SoilHeight(amount), Some(format!("{} of soil", digits::as_typed(value))), false)
            } else {
                Parsed(Datum::Amount(amount), None, false)
            });
        };
        let written = format!("{} {name}", digits::as_typed(value));
        let measured = |quantity| {
            unit.factor(quantity, unit.system.unwrap_or(Units::Si))
                .map(|factor| (Amount { value: tidy(value * factor), system: unit.system }, factor))
        };
        Ok(match (measured(quantity), measured(Quantity::Length)) {
            (Some((amount, 1.0)), _) => Parsed(Datum::Amount(Amount { value, ..amount }), None, true),
            (Some((amount, _)), _) => Parsed(Datum::Amount(amount), Some(written), true),
            (None, Some((height, _))) => Parsed(Datum::SoilHeight(height), Some(format!("{written} of soil")), true),
            (None, None) => Parsed(
                Datum::Amount(Amount { value: (value / 100.0).atan().to_degrees(), system: None }),
                Some(written),
                true,
            ),
        })
    }
}

/// The option that a text names, whatever stands round it: "COULOMB ANALYSIS", "Metric (SI)".
pub fn choice(text: &str, options: &[&'static str]) -> Option<&'static str> {
    let lower = text.to_lowercase().replace("eurocode 8", "eurocode8").replace("gec 11", "gec11").replace("u.s.", "us");
    let words = lower
        .split(|c: char| !c.is_alphanumeric() && c != '-')
        .filter(|word| !word.is_empty() && !terms::ROUND_A_CHOICE.include(word));
    let mut named = words.map(|word| {
        options
            .iter()
            .find(|option| option.split(' ').any(|name| name == word))
            .and_then(|option| option.split(' ').next())
    });
    let first = named.next()??;
    named.all(|other| other == Some(first)).then_some(first)
}

/// `2/3 phi`, `0.5φ`, `φ/2`, `2φ/3` or `phi`.
fn share_of_phi(lower: &str, mark: DecimalMark) -> Option<f64> {
    let spelt = lower
        .replace(['φ', 'ϕ', 'ø'], "phi")
        .replace(" of ", "")
        .replace([' ', '*', '×', '·', '(', ')', '\'', '′', 'x'], "");
    let (sign, unsigned) = numbers::split_sign(&spelt);
    let (before, after) = unsigned.split_once("phi")?;
    let whole = |text: &str| numbers::fraction(text, mark).filter(|(_, rest)| rest.is_empty()).map(|(value, _)| value);
    let factor = if before.is_empty() { 1.0 } else { whole(before)? };
    let divisor =
        if after.is_empty() { 1.0 } else { whole(after.strip_prefix('/')?).filter(|divisor| *divisor != 0.0)? };
    Some(sign * factor / divisor)
}

/// A cell as a reader sees it.
pub fn shown(content: &Content) -> String {
    match content {
        Content::Number(number) => number.to_string(),
        Content::Bool(truth) => truth.to_string().to_uppercase(),
        Content::Text(text) | Content::Date(text) | Content::Time(text) | Content::Error(text) => text.to_string(),
        Content::Unsaved => String::new(),
    }
}

/// A date typed as text is kept as typed: 01/02/2024 is not ours to interpret.
pub fn date(content: &Content) -> Option<String> {
    match content {
        Content::Date(date) => Some(date.to_string()),
        Content::Number(serial) if (20_000.0..80_000.0).contains(serial) => jiff::civil::date(1899, 12, 30)
            .checked_add(jiff::Span::new().days(*serial as i64))
            .ok()
            .map(|date| date.to_string()),
        Content::Text(text) => {
            let text = text.trim_end_matches(" 00:00:00").trim_end_matches(" 0:00:00").trim_end_matches("T00:00:00");
            let numbers = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).count();
            let months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
            let names_month = |text: String| months.iter().any(|month| text.contains(month));
            let in_words = numbers == 2 && text.len() < 20 && text.contains(char::is_alphabetic);
            ((numbers == 3 && !text.contains(char::is_alphabetic)) || (in_words && names_month(text.to_lowercase())))
                .then(|| text.to_owned())
        }
        _ => None,
    }
}
