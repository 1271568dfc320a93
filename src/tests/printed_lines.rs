//! What is printed can be redone with a calculator.

use super::*;
use crate::calc::Kind;
use crate::output::notation::text;
use crate::output::pdf;

/// A calculator in degrees that reads a line of text, or of typst maths, and knows nothing of the expression tree.
struct Calculator<'a>(&'a str);

impl Calculator<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.0.trim_start().strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn sum(&mut self) -> f64 {
        let mut value = if self.eat("-") { -self.product() } else { self.product() };
        loop {
            value += if self.eat("+") {
                self.product()
            } else if self.eat("-") {
                -self.product()
            } else {
                return value;
            };
        }
    }

    fn product(&mut self) -> f64 {
        let mut value = self.power();
        loop {
            let side_by_side = ["sin", "cos", "tan", "cot"].iter().any(|name| self.0.trim_start().starts_with(name));
            value *= if self.eat("*") || side_by_side {
                self.power()
            } else if self.eat("/") {
                1.0 / self.power()
            } else {
                return value;
            };
        }
    }

    fn power(&mut self) -> f64 {
        let base = self.atom();
        if self.eat("^") { base.powf(self.atom()) } else { base }
    }

    fn closed(&mut self, by: &str) -> f64 {
        let value = self.sum();
        assert!(self.eat(by), "no {by} before {}", self.0);
        value
    }

    fn atom(&mut self) -> f64 {
        type OfTwo = fn(f64, f64) -> f64;
        type OfOne = fn(f64) -> f64;
        let of_two: [(&str, OfTwo); 4] =
            [("frac", |a, b| a / b), ("min", f64::min), ("max", f64::max), ("atan2", |y, x| y.atan2(x).to_degrees())];
        let of_one: [(&str, OfOne); 11] = [
            ("arcsin", |x| x.asin().to_degrees()),
            ("arctan", |x| x.atan().to_degrees()),
            ("sin", |x| x.to_radians().sin()),
            ("cos", |x| x.to_radians().cos()),
            ("tan", |x| x.to_radians().tan()),
            ("cot", |x| 1.0 / x.to_radians().tan()),
            ("sqrt", f64::sqrt),
            ("abs", f64::abs),
            ("exp", f64::exp),
            ("ln", f64::ln),
            ("log10", f64::log10),
        ];
        if let Some((_, function)) = of_two.into_iter().find(|(name, _)| self.eat(name)) {
            assert!(self.eat("("));
            // A bracket that typst sizes comes twice.
            let doubled = self.eat("{");
            let value = function(self.closed(","), self.closed(")"));
            assert!(!doubled || self.eat(")"));
            return value;
        }
        if let Some((_, function)) = of_one.into_iter().find(|(name, _)| self.eat(name)) {
            let power = if self.eat("^2") { 2 } else { 1 };
            return function(self.atom()).powi(power);
        }
        if self.eat("(") || self.eat("{") {
            return self.closed(")");
        }
        if self.eat("|") {
            return self.closed("|").abs();
        }
        if self.eat("π") {
            return std::f64::consts::PI;
        }
        let text = self.0.trim_start();
        let (number, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
        self.0 = rest;
        number.parse().unwrap_or_else(|_| panic!("no number at {text}"))
    }
}

fn assert_recomputes(line: &str, result: &str) {
    let spellings = [
        ("−", "-"),
        ("×", "*"),
        ("times", "*"),
        ("²", "^2"),
        ("√", "sqrt"),
        ("°", ""),
        ("[", "("),
        ("]", ")"),
        ("lr((", "({"),
        ("inline", ""),
        ("\\,", ","),
        ("log_10", "log10"),
        ("op(\"atan2\")", "atan2"),
        ("\\ &", ""),
        ("quad", ""),
    ];
    let plain = spellings.iter().fold(line.to_owned(), |line, (from, to)| line.replace(from, to));
    assert!(
        !plain.contains("+ -") && !plain.contains("- -") && !plain.contains("* -"),
        "a sign lacks its bracket in {line}"
    );
    let mut calculator = Calculator(&plain);
    let again = calculator.sum();
    assert_eq!(calculator.0.trim(), "", "in {line}");
    let printed = result.split([' ', '°']).next().unwrap().replace('−', "-");
    let unit = 10f64.powi(-(printed.split_once('.').map_or(0, |(_, decimals)| decimals.len()) as i32));
    assert!((again - printed.parse::<f64>().unwrap()).abs() <= unit, "{line} gives {again}, not {result}");
    assert!(printed.parse() != Ok(0.0) || !printed.starts_with('-'));
}

fn lines_recomputed(calculation: &Calculation) -> usize {
    let sheet = &calculation.sheet;
    let worked = sheet
        .entries()
        .filter_map(|(var, _)| text::working(sheet, var).and_then(|(numbers, result)| Some((var, numbers?, result))));
    let check = |(var, numbers, result): (_, String, String)| {
        assert_recomputes(&numbers, &result);
        let typeset = pdf::typeset_step(sheet, var).unwrap().code.replace("\\ & =", "=").replace("& =", "=");
        let [_, _, numbers, result] = typeset.split('=').collect::<Vec<_>>()[..] else { panic!("{typeset}") };
        assert_recomputes(numbers, result.split('"').nth(1).unwrap());
    };
    worked.map(check).count()
}

#[test]
fn every_substitution_as_printed_gives_the_printed_result() {
    let lines: usize = EVERY_KIND.iter().map(|pairs| lines_recomputed(&calculate(pairs))).sum();
    assert!(lines > 1000, "{lines}");
    for_all(120, any_wall(), |wall| {
        assert!(lines_recomputed(&calculate(&format!("{wall} units=us gamma=120 height=14.5 pga=0.5"))) > 0)
    });
}

#[test]
#[should_panic(expected = "gives")]
fn a_line_that_does_not_recompute_is_caught() {
    assert_recomputes("0.947160 / 1.030514", "0.91913");
}

#[test]
fn keys_differ_whatever_their_case() {
    for pairs in EVERY_KIND {
        let sheet = calculate_to(Depth::Package, pairs).sheet;
        let mut seen = std::collections::HashSet::new();
        for (_, entry) in sheet.entries().filter(|(_, entry)| !matches!(entry.kind, Kind::Constant)) {
            assert!(
                seen.insert((
                    entry.is_computed(),
                    matches!(entry.kind, Kind::Guard { .. }),
                    entry.def.key.to_lowercase()
                )),
                "{} twice",
                entry.def.key
            );
        }
    }
}
