//! What a sheet says its symbols mean.

use crate::case::{CellRef, Key};
use crate::input::grid::{Cell, Grid};
use crate::input::layouts::{Layout, Style};
use crate::input::values::cells::{is_number, words_in};
use crate::input::vocabulary::{self, has, terms, topics, words};

/// No form is larger, and a table's legend is near its head.
const MOST_CELLS: usize = 5000;
const MOST_WORDS: usize = 14;

struct Definition {
    symbol: String,
    words: Vec<String>,
    at: CellRef,
    /// The symbol only ends a label, where it may as well be part of a formula: "tan φ".
    in_a_label: bool,
}

#[derive(Default)]
pub struct Legend(Vec<Definition>);

impl Legend {
    pub fn of(layout: &Layout) -> Self {
        let (mut legend, grid) = (Self::default(), layout.grid);
        // Beside the heading of a column stands the next heading.
        let heads_column =
            |cell: &Cell| layout.style == Style::Table || grid.get(cell.row + 1, cell.column).is_some_and(is_number);
        if layout.style == Style::Known {
            return legend;
        }
        for row in grid.cells()[..grid.cells().len().min(MOST_CELLS)].chunk_by(|a, b| a.row == b.row) {
            for (index, cell) in row.iter().enumerate() {
                match words_in(cell) {
                    Some(text) if words::is_symbol(text) && heads_column(cell) => {}
                    Some(text) if words::is_symbol(text) => legend.take_neighbours(grid, text, row, index),
                    Some(text) => legend.take_sentence(text, &grid.at(cell)),
                    None => {}
                }
            }
        }
        legend
    }

    fn define(&mut self, symbol: &str, meaning: &str, at: CellRef, in_a_label: bool) {
        let words = words::of(meaning);
        let is_remark = terms::NOT_DEFINING.any_in(&words) || meaning.contains(|c: char| c.is_numeric());
        if !is_remark && words.len() <= MOST_WORDS {
            self.0.push(Definition { symbol: words::of(symbol).concat(), words, at, in_a_label });
        }
    }

    /// "δ | slope of the ground", or "Slope of the ground | δ".
    fn take_neighbours(&mut self, grid: &Grid, symbol: &str, row: &[Cell], index: usize) {
        let is_link = |cell: &&Cell| cell.text().is_some_and(|text| terms::DEFINES.include(text));
        let before = row[..index].iter().rev().find(|cell| !is_link(cell));
        let after = row[index + 1..].iter().find(|cell| !is_link(cell));
        let described = [after, before].into_iter().flatten().find_map(|cell| Some((cell, words_in(cell)?)));
        if let Some((cell, text)) = described.filter(|(_, text)| !words::is_symbol(text)) {
            self.define(symbol, text, grid.at(cell), false);
        }
    }

    /// "where δ is the slope of the ground; h = lever arm", or "Slope of the ground, δ".
    fn take_sentence(&mut self, text: &str, at: &CellRef) {
        let spaced = text.chars().take(2000).collect::<String>().replace('=', " = ").replace(':', " : ");
        for clause in spaced.split([';', '\n']).flat_map(|clause| clause.split(". ")) {
            let tokens: Vec<&str> = clause.split([' ', ',', '(', ')']).filter(|token| !token.is_empty()).collect();
            let defines = |at: &usize| terms::DEFINES.include(tokens[at + 1]) && words::is_symbol(tokens[*at]);
            let starts: Vec<usize> = (0..tokens.len().saturating_sub(2)).filter(defines).collect();
            for (index, start) in starts.iter().enumerate() {
                let end = starts.get(index + 1).copied().unwrap_or(tokens.len()).max(start + 2);
                self.define(tokens[*start], &tokens[start + 2..end].join(" "), at.clone(), false);
            }
            let named: Vec<&str> = tokens.into_iter().filter(|token| !terms::DEFINES.include(token)).collect();
            if let [label @ .., before, symbol] = &named[..]
                && starts.is_empty()
                && !["of", "x", "×", "to"].contains(before)
                && symbol.len() <= 8
                && words::is_symbol(symbol)
            {
                self.define(symbol, &format!("{} {before}", label.join(" ")), at.clone(), true);
            }
        }
    }

    /// Where the sheet defines a symbol as something other than this input.
    pub fn disputes(&self, symbol: &str, key: Key) -> Option<&CellRef> {
        let found = self.0.iter().find(|definition| definition.symbol == symbol && definition.is_not(key));
        found.map(|definition| &definition.at)
    }

    /// Whether a cell holds a definition, and so is no value.
    pub fn is_at(&self, cell: &CellRef) -> bool {
        let defines =
            |words: &[String]| words.len() > 2 && (topics::topic(words).is_some() || topics::is_working(words));
        self.0.iter().any(|definition| definition.at == *cell && defines(&definition.words))
    }
}

impl Definition {
    fn is_not(&self, key: Key) -> bool {
        match topics::topic(&self.words) {
            // "Angle of friction" is true of δ too.
            Some(Key::Phi) if key == Key::Delta => has(&self.words, &["internal"]),
            Some(topic) => topic != key,
            None if self.in_a_label || topics::nearest(&self.words) == Some(key) => false,
            None => topics::is_working(&self.words) || vocabulary::names_another_thing(&self.words),
        }
    }
}
