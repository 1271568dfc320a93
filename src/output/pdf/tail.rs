//! Keeps the end of a run of sheets together, so that its last sheet never holds just a stray row or two.

use super::blocks::{Block, TEXT_WIDTH};
use super::spans;

/// In points: what a last sheet should hold at least, and the most that may be moved to it for that.
const LEAST: f64 = 100.0;
const MOST: f64 = 330.0;

/// How many of the last blocks stay on one sheet.
pub fn length(blocks: &[Block]) -> usize {
    let (mut count, mut total) = (0, 0.0);
    for block in blocks.iter().rev() {
        let Some(height) = height(block).filter(|height| total < LEAST && total + height <= MOST) else { break };
        (count, total) = (count + 1, total + height);
    }
    count
}

/// Roughly. `None` for what cannot be held together with its neighbours.
fn height(block: &Block) -> Option<f64> {
    let text = |text: &[spans::Span], size: f64| 1.2 * size * spans::lines(text, size, TEXT_WIDTH) as f64;
    Some(match block {
        Block::Heading { .. } => 26.0,
        Block::Paragraph { text: words } => text(words, 10.0),
        Block::Footnote { text: words } => text(words, 7.5),
        Block::Callout { lines, .. } => 12.0 + lines.iter().map(|line| text(line, 9.0)).sum::<f64>(),
        Block::Table(table) => {
            let tallest = |row: &Vec<Vec<spans::Span>>| {
                let width = TEXT_WIDTH / row.len().max(1) as f64;
                row.iter().map(|cell| spans::lines(cell, 9.0, width)).max().unwrap_or(1) as f64
            };
            let rows = table.rows.iter().zip(&table.wraps).map(|(row, wraps)| if *wraps { tallest(row) } else { 1.0 });
            20.0 + 12.0 * rows.sum::<f64>()
        }
        Block::Figure { drawing, .. } => drawing.height + 24.0,
        Block::Step(step) if step.line.is_some() => 13.0,
        Block::Step(step) => 22.0 * step.maths.split(" \\ ").count() as f64,
        Block::Conditions { .. } => 20.0,
        Block::References { entries } => entries.iter().map(|entry| text(&spans::verbatim(entry), 9.0)).sum(),
        Block::Title { .. } | Block::Cover { .. } | Block::Contents | Block::Beside { .. } => return None,
    })
}
