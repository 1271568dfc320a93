//! Raised (superscript) text. People who cannot find ° raise an o or a 0, and flattened, 32° would read as 320.

use crate::input::grid::{Cell, Content};

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A text in runs, each with whether it is raised.
#[derive(Default)]
pub struct RichText(Vec<(String, bool)>);

fn is_ring(text: &str) -> bool {
    matches!(text.trim_matches(|c: char| c.is_whitespace() || "()[]".contains(c)), "o" | "O" | "0")
}

/// K⁰ is the coefficient at rest with its index misplaced, and Nᵒ is a number.
fn ends_in_symbol(text: &str) -> bool {
    matches!(text.rsplit(|c: char| !c.is_alphabetic()).next(), Some("K" | "k" | "N" | "n" | "P" | "p"))
}

impl RichText {
    /// From the places, in UTF-16 units, at which the font changes.
    pub fn from_runs(units: &[u16], runs: impl IntoIterator<Item = (usize, bool)>) -> Self {
        let (mut text, mut start, mut raised) = (Self::default(), 0, false);
        for (end, next) in runs.into_iter().chain([(units.len(), false)]) {
            let end = end.clamp(start, units.len());
            text.push(&String::from_utf16_lossy(&units[start..end]), raised);
            (start, raised) = (end, next);
        }
        text
    }

    pub fn push(&mut self, more: &str, raised: bool) {
        match self.0.last_mut() {
            Some((text, last)) if *last == raised => text.push_str(more),
            _ if more.is_empty() => {}
            _ => self.0.push((more.to_owned(), raised)),
        }
    }

    pub fn is_partly_raised(&self) -> bool {
        self.0.iter().any(|(_, raised)| *raised)
    }

    /// A raised ring becomes °. A power or a footnote stays raised, so that it does not join the number before it.
    pub fn flatten(&self) -> String {
        let mut flat = String::new();
        for (text, raised) in &self.0 {
            if *raised && is_ring(text) && !ends_in_symbol(&flat) {
                flat.push_str(&text.replace(['o', 'O', '0'], "°"));
            } else if *raised && flat.ends_with(|c: char| c.is_ascii_digit()) {
                flat.extend(text.chars().map(|c| c.to_digit(10).map_or(c, |digit| RAISED_DIGITS[digit as usize])));
            } else {
                flat.push_str(text);
            }
        }
        flat
    }
}

/// For a cell whose own font is raised.
pub fn raise_whole(cell: &mut Cell) {
    if !cell.formula && (cell.content == Content::Number(0.0) || cell.text().is_some_and(is_ring)) {
        (cell.content, cell.suffix, cell.shown) = (Content::Text("°".into()), None, None);
    }
}

#[cfg(test)]
mod tests {
    use super::RichText;

    #[test]
    fn only_a_raised_ring_becomes_a_degree_sign() {
        // What stands between carets is raised.
        let cases = [
            ("28^o", "28°"),
            ("28 ^0 ", "28 ° "),
            ("26^0^34'", "26°34'"),
            ("Slope (^O^)", "Slope (°)"),
            ("φ^(o)", "φ(°)"),
            ("kN/m^3", "kN/m3"),
            ("K^0", "K0"),
            ("Job N^o", "Job No"),
            ("10^3", "10³"),
            ("^30", "30"),
        ];
        for (marked, flat) in cases {
            let mut text = RichText::default();
            marked.split('^').enumerate().for_each(|(index, run)| text.push(run, index % 2 == 1));
            assert_eq!(text.flatten(), flat);
        }
    }
}
