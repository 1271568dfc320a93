//! What the styles of an ods say about how a sheet looks.

use std::collections::HashMap;

use quick_xml::events::BytesStart;

use crate::input::formats::number_format::Condition;
use crate::input::formats::sheet::LEAST_HEIGHT;
use crate::input::formats::xml::{attributes, number};

/// Styles may be each other's parents in a damaged file.
const LONGEST_DESCENT: usize = 16;

#[derive(Default)]
struct Style {
    parent: Option<String>,
    number_style: Option<String>,
    /// A sheet that is not displayed, or a row or column of no size.
    hidden: bool,
    raised: Option<bool>,
    /// How often a number style divides by a thousand.
    thousands: i32,
    /// The number styles that take its place for some numbers.
    sections: Vec<(Condition, String)>,
}

#[derive(Default)]
pub struct Styles {
    by_name: HashMap<String, Style>,
    open: Option<String>,
}

fn points(length: &str) -> Option<f64> {
    let sizes = [("pt", 1.0), ("in", 72.0), ("cm", 72.0 / 2.54), ("mm", 7.2 / 2.54)];
    sizes.into_iter().find_map(|(unit, size)| Some(length.strip_suffix(unit)?.parse::<f64>().ok()? * size))
}

/// From a position such as `super 58%` or `33% 58%`.
fn is_raised(position: &str) -> bool {
    let rise = position.split([' ', '%']).next().unwrap_or_default();
    rise == "super" || rise.parse::<f64>().is_ok_and(|rise| rise > 0.0)
}

impl Styles {
    pub fn open(&mut self, tag: &BytesStart) {
        if matches!(tag.name().as_ref(), "style:style" | "number:number-style") {
            let [name, parent, number_style] =
                attributes(tag, ["name", "parent-style-name", "data-style-name"]).map(|name| name.map(String::from));
            self.by_name.extend(name.clone().map(|name| (name, Style { parent, number_style, ..Style::default() })));
            self.open = name;
        }
        let Some(style) = self.open.as_ref().and_then(|name| self.by_name.get_mut(name)) else { return };
        match tag.name().as_ref() {
            "style:table-properties" => style.hidden = attributes(tag, ["display"])[0].as_deref() == Some("false"),
            "style:table-row-properties" | "style:table-column-properties" => {
                let [height, width, fitted] = attributes(tag, ["row-height", "column-width", "use-optimal-row-height"]);
                let size = height.or(width).as_deref().and_then(points);
                style.hidden = fitted.as_deref() != Some("true") && size.is_some_and(|size| size < LEAST_HEIGHT);
            }
            "style:text-properties" => style.raised = attributes(tag, ["text-position"])[0].as_deref().map(is_raised),
            "style:map" => {
                let [condition, name] = attributes(tag, ["condition", "apply-style-name"]);
                let condition = condition.and_then(|condition| Condition::parse(condition.strip_prefix("value()")?));
                style.sections.extend(condition.zip(name.map(String::from)));
            }
            "number:number" => {
                let factor = number::<f64>(&attributes(tag, ["display-factor"])[0]);
                style.thousands = factor.map_or(0, |factor| (factor.log10() / 3.0).round() as i32);
            }
            _ => {}
        }
    }

    pub fn close(&mut self, name: &str) {
        if matches!(name, "style:style" | "number:number-style") {
            self.open = None;
        }
    }

    fn descent(&self, name: &str) -> impl Iterator<Item = &Style> {
        std::iter::successors(self.by_name.get(name), |style| self.by_name.get(style.parent.as_ref()?))
            .take(LONGEST_DESCENT)
    }

    pub fn hides(&self, name: &str) -> bool {
        self.by_name.get(name).is_some_and(|style| style.hidden)
    }

    /// `None` if the style leaves the text where it is.
    pub fn raises(&self, name: &str) -> Option<bool> {
        self.descent(name).find_map(|style| style.raised)
    }

    /// How often a cell's style divides this number by a thousand.
    pub fn thousands(&self, name: &str, number: f64) -> i32 {
        let Some(format) = self.descent(name).find_map(|style| self.by_name.get(style.number_style.as_ref()?)) else {
            return 0;
        };
        let section = format.sections.iter().find(|(condition, _)| condition.holds(number));
        section.and_then(|(_, name)| self.by_name.get(name)).unwrap_or(format).thousands
    }
}
