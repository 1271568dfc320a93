//! What the words above a record's numbers say of it: what it measures, and in which unit.

use super::numbers::number;
use crate::calc::unit_names::folded;
use crate::calc::{FOOT, GRAVITY, Message};

pub const UNITS_HINT: &str = "Give record_unit=g, m/s2, cm/s2 or gal, or write the unit in the column's heading.";

#[derive(Clone, Copy, Debug)]
pub struct RecordUnit {
    pub name: &'static str,
    /// How many of it make 1 g.
    pub per_g: f64,
}

const G: RecordUnit = RecordUnit { name: "g", per_g: 1.0 };

/// Each with its spellings, as `words` leaves them.
const UNITS: [(&str, RecordUnit); 9] = [
    ("g g's gs", G),
    ("m/s2 ms2 mps2", RecordUnit { name: "m/s²", per_g: GRAVITY }),
    ("cm/s2 cms2 cmps2", RecordUnit { name: "cm/s²", per_g: 100.0 * GRAVITY }),
    ("gal gals", RecordUnit { name: "gal", per_g: 100.0 * GRAVITY }),
    ("mm/s2", RecordUnit { name: "mm/s²", per_g: 1000.0 * GRAVITY }),
    ("ft/s2", RecordUnit { name: "ft/s²", per_g: GRAVITY / FOOT }),
    ("in/s2", RecordUnit { name: "in/s²", per_g: 12.0 * GRAVITY / FOOT }),
    ("%g", RecordUnit { name: "%g", per_g: 100.0 }),
    ("mg", RecordUnit { name: "mg", per_g: 1000.0 }),
];

/// In lower case, with each way of writing "per second squared" made one.
fn words(line: &str) -> Vec<String> {
    const SPELLINGS: [(&str, &str); 13] = [
        ("^", ""),
        ("**", ""),
        ("−", "-"),
        (" /", "/"),
        ("/ ", "/"),
        ("/sec", "/s"),
        ("/s/s", "/s2"),
        ("/ss", "/s2"),
        ("_s2", "/s2"),
        (" s-2", "/s2"),
        ("s-2", "/s2"),
        ("./", "/"),
        ("% g", "%g"),
    ];
    let plain = folded(line.to_owned()).replace(['·', '⋅'], " ");
    let plain = SPELLINGS.iter().fold(plain, |line, (from, to)| line.replace(from, to));
    let pieces = plain.split(|c: char| c.is_whitespace() || "()[]{}<>,;:=_|#".contains(c));
    pieces.map(|word| word.trim_end_matches('.').to_owned()).filter(|word| !word.is_empty()).collect()
}

impl RecordUnit {
    pub fn named(text: &str) -> Option<Self> {
        if let [word] = &words(text)[..] { Self::spelt(word) } else { None }
    }

    /// `a/g` is a heading too.
    fn spelt(word: &str) -> Option<Self> {
        let word =
            ["a/", "acc/", "accel/", "acceleration/"].iter().find_map(|of| word.strip_prefix(of)).unwrap_or(word);
        UNITS.iter().find(|(spellings, _)| spellings.split(' ').any(|one| one == word)).map(|(_, unit)| *unit)
    }
}

struct Line {
    words: Vec<String>,
    /// It stands next above the numbers, where columns have their headings.
    is_last: bool,
    has_brackets: bool,
}

impl Line {
    fn has(&self, starts: &[&str]) -> bool {
        self.words.iter().any(|word| starts.iter().any(|start| word.starts_with(start)))
    }

    fn has_word(&self, wanted: &[&str]) -> bool {
        self.words.iter().any(|word| wanted.contains(&word.as_str()))
    }

    /// It is neither a title nor a list of the record's peaks.
    fn describes_columns(&self) -> bool {
        self.has(&["acc", "unit", "time"]) && !self.has(&["pg", "peak", "max", "amax", "scaled", "npts", "dt"])
    }

    /// All but the units of single values, as in "Kobe, 0.82 g". In "Acceleration 090 (gal)" the number is a name.
    fn free_words(&self) -> impl Iterator<Item = &str> {
        let has_names = self.describes_columns();
        let is_value = move |word: &str| number(word).is_some() && (word.contains('.') || !has_names);
        let is_free = move |at: &usize| *at == 0 || !is_value(&self.words[at - 1]);
        (0..self.words.len()).filter(is_free).map(|at| self.words[at].as_str())
    }

    /// A lone G in a title is more likely a station's name.
    fn units(&self) -> Vec<RecordUnit> {
        let speaks_of_units = self.is_last || self.has_brackets || self.has(&["unit", "acc"]);
        let is_telling = |word: &&str| speaks_of_units || word.len() > 2;
        self.free_words().filter(is_telling).filter_map(RecordUnit::spelt).collect()
    }

    /// What the column measures, if this line says that it is no acceleration.
    fn other_measure(&self) -> Option<&'static str> {
        let is_title = self.has_word(&["series", "history", "units", "unit"]);
        let is_heading = self.is_last && (self.words.len() <= 2 || self.has_word(&["time", "t", "s", "sec"]));
        if !(is_title || is_heading) || self.has(&["acc"]) || !self.units().is_empty() {
            return None;
        }
        let is_speed = |word: &str| ["m/s", "cm/s", "mm/s", "in/s", "ft/s"].contains(&word);
        if self.has(&["veloc"]) || self.has_word(&["vel"]) || self.free_words().any(is_speed) {
            Some("velocities")
        } else {
            (self.has(&["displ"]) || self.has_word(&["disp"])).then_some("displacements")
        }
    }

    /// A column's unit that is none of ours: `counts`, `g/10` or `0.001 g`.
    fn strange_unit(&self) -> Option<String> {
        let is_strange = |word: &&str| {
            RecordUnit::spelt(word).is_none() && (*word == "counts" || word.starts_with("g/") || word.contains("/s2"))
        };
        let is_factor = |word: &str| {
            let power = word.trim_start_matches(['x', '×', '*']);
            power.starts_with("10-")
                || number(power).is_some_and(|factor| factor != 1.0 && factor.log10().fract() == 0.0)
        };
        let is_scaled = |[factor, unit]: &&[String; 2]| is_factor(factor) && RecordUnit::spelt(unit).is_some();
        let scaled = self.words.array_windows().find(is_scaled).filter(|_| self.describes_columns());
        scaled.map(|pair| pair.join(" ")).or_else(|| self.free_words().find(is_strange).map(str::to_owned))
    }
}

/// From the numbers upwards.
pub struct Heading(Vec<Line>);

impl Heading {
    /// No real heading is longer, and a file of prose need not be read to its end.
    const MOST_LINES: usize = 200;

    pub fn new(lines: &[&str]) -> Self {
        let line = |(index, text): (usize, &&str)| {
            let text = &text[..text.floor_char_boundary(1000)];
            Line { words: words(text), is_last: index == 0, has_brackets: text.contains(['(', '[']) }
        };
        Self(lines.iter().rev().take(Self::MOST_LINES).enumerate().map(line).collect())
    }

    /// Refuses velocities and displacements.
    pub fn admit(&self) -> Result<(), Message> {
        let Some(measure) = self.0.iter().take_while(|line| !line.has(&["acc"])).find_map(Line::other_measure) else {
            return Ok(());
        };
        let one = if measure == "velocities" { "velocity" } else { "displacement" };
        Err(Message::error(
            "not-a-record",
            format!("Its heading says that this is a {one} record, not an acceleration."),
        )
        .hint("Give the accelerations: of PEER's three files, the one that ends in .AT2."))
    }

    /// The file's own word counts before `typed`, which may be meant for others of the suite.
    pub fn unit(&self, typed: Option<RecordUnit>, remarks: &mut Vec<Message>) -> Result<RecordUnit, Message> {
        let doubt = |problem: String| typed.ok_or_else(|| Message::error("record-unit", problem).hint(UNITS_HINT));
        if let Some(strange) = self.0.first().and_then(Line::strange_unit) {
            return doubt(format!("Its heading gives the unit \"{strange}\", which is not known."));
        }
        let Some(named) = self.0.iter().map(Line::units).find(|units| !units.is_empty()) else {
            return Ok(typed.unwrap_or(G));
        };
        let own = named[0];
        if let Some(other) = named.iter().find(|unit| unit.per_g != own.per_g) {
            return doubt(format!("Its heading names both {} and {}.", own.name, other.name));
        }
        if let Some(typed) = typed.filter(|typed| typed.per_g != own.per_g) {
            let problem =
                format!("Its heading says {}, so it is read in that, and not in record_unit={}.", own.name, typed.name);
            remarks.push(Message::note("record-unit", problem).hint("If the heading is wrong, mend it."));
        }
        Ok(own)
    }

    /// The unit must be the time column's: Ms is also a magnitude.
    pub fn counts_milliseconds(&self) -> bool {
        let is_unit = |word: &String| ["ms", "msec", "milliseconds"].contains(&word.as_str());
        let follows_time = |[name, unit]: &[String; 2]| (name == "time" || name == "t") && is_unit(unit);
        let heads_column = |line: &Line| {
            line.is_last
                && line.has_brackets
                && line.words.iter().take(2).any(is_unit)
                && line.words.iter().all(|word| number(word).is_none())
        };
        self.0.iter().take(2).any(|line| line.words.array_windows().any(follows_time) || heads_column(line))
    }

    /// PEER ends the line that names the station with the component.
    pub fn is_vertical(&self) -> bool {
        let ends_so =
            |line: &Line| line.words.last().is_some_and(|word| ["up", "dwn", "down"].contains(&word.as_str()));
        self.0.iter().any(|line| ends_so(line) || (line.has_word(&["vertical"]) && !line.has(&["horiz"])))
    }
}
