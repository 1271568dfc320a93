//! Every check against every combination of a code.

use super::blocks::{Block, Column, Spans, Table};
use super::spans;
use crate::calc::{Check, CheckStatus, CheckTable};

pub fn blocks(table: &CheckTable) -> [Block; 2] {
    let cell = |check: Option<&Check>| match check {
        Some(check) if table.governs(check) => spans::strong(spans::verbatim(&table.words(check))),
        Some(check) => spans::verbatim(&table.words(check)),
        None => spans::verbatim("–"),
    };
    let row = |combination: &&'static str| -> Vec<Spans> {
        let result = spans::strong(spans::verbatim(table.status(combination).word()));
        [spans::verbatim(combination)].into_iter().chain(table.row(combination).map(cell)).chain([result]).collect()
    };
    let limits = table.limits.iter().map(|limit| Column::text(limit, 1.0));
    let columns = [Column::text("Combination", 1.3)].into_iter().chain(limits).chain([Column::text("Result", 1.1)]);
    let fails = |index: &usize| table.status(table.combinations[*index]) == CheckStatus::Fail;
    [
        Block::table(Table {
            columns: columns.collect(),
            rows: table.combinations.iter().map(row).collect(),
            marked: (0..table.combinations.len()).filter(fails).collect(),
            failed: (0..table.combinations.len()).filter(fails).collect(),
            ..Table::default()
        }),
        Block::Footnote { text: spans::verbatim(&table.legend()) },
    ]
}
