//! Results as text for the terminal.

use std::fmt::Write;

use super::cases::{self, Listing};
use super::notation::text;
use super::templates::Templates;
use crate::Calculation;
use crate::calc::{Block, Cell, CheckTable, Kind, Message, Outline, Role, Sheet, Var, digits};
use crate::case::{Shape, Value};

/// A name in a cell must not move the cursor or change the colours.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() && c != '\n' { ' ' } else { c }).collect()
}

/// Columns padded to one width. `alignment` has an `l` or `r` for each; the last letter goes on.
pub fn table(rows: &[Vec<String>], alignment: &str) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<usize> = (0..columns)
        .map(|column| {
            rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0).min(60)
        })
        .collect();
    let mut text = String::new();
    for row in rows {
        let mut line = String::new();
        for (column, (cell, width)) in row.iter().zip(&widths).enumerate().filter(|(_, (_, width))| **width > 0) {
            let right = alignment.as_bytes()[column.min(alignment.len() - 1)] == b'r';
            let cell = cell.replace('\n', " ");
            let _ = if right { write!(line, "  {cell:>width$}") } else { write!(line, "  {cell:<width$}") };
        }
        let _ = writeln!(text, "{}", line.trim_end());
    }
    text
}

pub fn strings<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(str::to_owned).to_vec()
}

/// What was read, from where and on what evidence, and each default that was taken.
pub fn inputs(calculation: &Calculation) -> String {
    let row = |input: crate::calculation::InputRow| {
        let unit = if matches!(input.key.input().shape, Shape::Number(..)) {
            input.key.quantity().unit(calculation.case.units)
        } else {
            ""
        };
        let value =
            if let Value::Number(number) = input.value { digits::as_typed(number) } else { input.value.typed() };
        let proof = input.proved_by().map(|cell| format!(" in {cell}")).unwrap_or_default();
        let grade = format!("{}{proof}", input.grade());
        vec![input.key.name().to_owned(), format!("{value} {unit}"), input.provenance(), grade]
    };
    format!(
        "Inputs\n{}",
        table(&calculation.inputs().filter(|input| input.key.is_engineering()).map(row).collect::<Vec<_>>(), "l")
    )
}

fn check_table(checks: &CheckTable) -> String {
    let row = |combination: &&'static str| {
        let cells =
            checks.row(combination).map(|check| check.map_or_else(|| "–".to_owned(), |check| checks.words(check)));
        [(*combination).to_owned()]
            .into_iter()
            .chain(cells)
            .chain([checks.status(combination).word().to_owned()])
            .collect()
    };
    let headings = [""].iter().chain(&checks.limits).map(|limit| (*limit).to_owned()).collect();
    let rows: Vec<Vec<String>> = [headings].into_iter().chain(checks.combinations.iter().map(row)).collect();
    format!("{}  {}\n\n", table(&rows, "l"), checks.legend())
}

pub fn checks(sheet: &Sheet) -> String {
    if sheet.checks.is_empty() {
        return String::new();
    }
    let of_code = sheet.check_table().map(|checks| check_table(&checks)).unwrap_or_default();
    if sheet.listed_checks().next().is_none() {
        return format!("Checks\n{of_code}");
    }
    let row = |check: &crate::calc::Check| {
        let required = sheet
            .value(check.required)
            .map(|_| format!("{} {}", check.sign(), sheet.headline(check.required)))
            .unwrap_or_default();
        let utilisation = check.utilisation_on(sheet).map(|ratio| digits::fixed(ratio, 2)).unwrap_or_default();
        let unit = sheet[check.provided].def.quantity.unit(sheet.units);
        vec![
            check.name.clone(),
            required,
            sheet.headline(check.provided),
            unit.to_owned(),
            utilisation,
            sheet.with_caveat(check.status(sheet).word(), check.provided),
        ]
    };
    let rows: Vec<_> = [strings(["", "required", "provided", "", "utilisation", ""])]
        .into_iter()
        .chain(sheet.listed_checks().map(row))
        .collect();
    format!("Checks\n{of_code}{}\n", table(&rows, "lrrlrl"))
}

pub fn headline(calculation: &Calculation) -> String {
    let sheet = &calculation.sheet;
    let row = |row: &crate::calc::SummaryRow| {
        let value = |var: Option<Var>| var.map(|var| sheet.headline(var)).unwrap_or_default();
        let unit = row.vars().next().map_or("", |var| sheet[var].def.quantity.unit(sheet.units));
        let keys: Vec<&str> = row.vars().map(|var| &*sheet[var].def.key).collect();
        let keys = row.vars().fold(keys.join(", "), |keys, var| sheet.with_caveat(&keys, var));
        vec![row.label.to_string(), value(row.at_rest), value(row.seismic), unit.to_owned(), keys]
    };
    let headings = (!sheet.is_static).then(|| strings(["", "static", "seismic"]));
    let rows: Vec<_> = headings.into_iter().chain(sheet.summary_rows().map(row)).collect();
    let mut text = format!("{}Results\n{}", checks(sheet), table(&rows, "lrrl"));
    for note in sheet.footnotes_in_use().cloned().chain(sheet.cross_check_verdict().map(|verdict| verdict.0)) {
        let _ = writeln!(text, "  {note}");
    }
    text
}

/// Each numerator and denominator, as on the first sheet of the workbook.
pub fn details(calculation: &Calculation) -> String {
    let sheet = &calculation.sheet;
    let mut rows = Vec::new();
    for (title, vars) in &sheet.front {
        let row = |var: &Var| {
            sheet.value(*var).filter(|_| !matches!(sheet[*var].kind, Kind::Guard { .. })).map(|value| {
                let (entry, shown) = (&sheet[*var], digits::fixed(value, sheet[*var].decimals(value)));
                vec![
                    format!("  {}", entry.def.name),
                    entry.def.key.to_string(),
                    shown,
                    sheet.with_caveat(entry.def.quantity.unit(sheet.units), *var),
                ]
            })
        };
        let group: Vec<_> = vars.iter().filter_map(row).collect();
        if !group.is_empty() {
            rows.push(vec![(*title).to_owned()]);
            rows.extend(group);
        }
    }
    format!("Details\n{}", table(&rows, "llrl"))
}

/// Every step: formula, numbers and result, numbered as in the full package.
pub fn steps(calculation: &Calculation) -> Result<String, Message> {
    let mut sheet = calculation.sheet.clone();
    sheet.lead_with_what_is_needed();
    let (sheet, outline) = (&sheet, Outline::of(&sheet));
    let references = Templates::default().references(outline.citations(sheet))?;
    let mut out = String::new();
    for section in &sheet.sections {
        let printed = section.entries().filter(|var| outline.prints(*var));
        for (position, var) in printed.enumerate() {
            let entry = &sheet[var];
            let _ = if position == 0 { writeln!(out, "\n{}", section.title) } else { Ok(()) };
            if matches!(entry.kind, Kind::Guard { .. }) {
                let conditions = text::conditions_with_values(sheet, var)
                    .into_iter()
                    .map(|(text, holds)| if holds { text } else { format!("{text} is NOT met") });
                let _ = writeln!(
                    out,
                    "       {}{}",
                    entry.def.name,
                    conditions.map(|text| format!("\n         {text}")).collect::<String>()
                );
            } else if let Some((numbers, result)) = text::working(sheet, var) {
                let number = outline.number(var).map(|number| format!("({number})")).unwrap_or_default();
                let key = if entry.def.role == Role::Result { format!(", {}", entry.def.key) } else { String::new() };
                let _ = writeln!(out, "{number:>6} {}{key}   {}", entry.def.name, references.cite(entry.def.source));
                let (symbol, definition) = (&entry.def.symbol, text::definition(sheet, var));
                let indent = " ".repeat(10 + symbol.chars().count());
                let _ = match entry.kind {
                    Kind::Found { .. } => writeln!(out, "         {symbol} = {result}, {definition}"),
                    _ => writeln!(
                        out,
                        "         {symbol} = {definition}\n{}{indent}= {result}",
                        numbers.map(|numbers| format!("{indent}= {numbers}\n")).unwrap_or_default()
                    ),
                };
            }
        }
    }
    out.push_str("\nReferences\n");
    out.extend((1..).zip(references.entries()).map(|(number, entry)| format!("  [{number}] {entry}\n")));
    Ok(out)
}

/// The tables of a sheet that hold only words and fixed numbers.
pub fn fixed_tables(sheet: &Sheet) -> impl Iterator<Item = String> {
    let cell = |cell: &Cell| match cell {
        Cell::Text(text) | Cell::Name(text) => Some(text.clone()),
        Cell::Fixed(value, decimals) => Some(digits::fixed(*value, *decimals)),
        Cell::Value(_) | Cell::Symbol(_) | Cell::Working(_) => None,
    };
    sheet.sections.iter().flat_map(|section| &section.blocks).filter_map(move |block| {
        let Block::Table(exhibit) = block else { return None };
        let headings = Some(exhibit.columns.iter().map(|(heading, _)| heading.clone()).collect());
        let rows = exhibit.rows.iter().map(|row| row.iter().map(cell).collect());
        let rows: Vec<Vec<String>> = [headings].into_iter().chain(rows).collect::<Option<_>>()?;
        Some(format!("{}\n{}", exhibit.title, table(&rows, "lr")))
    })
}

pub fn table_of_cases(calculations: &[Calculation]) -> String {
    let listing = Listing::of(calculations);
    let rows: Vec<_> =
        [listing.headings()].into_iter().chain((0..calculations.len()).map(|index| listing.row(index))).collect();
    let alignment = format!("l{}l", "r".repeat(listing.columns.len()));
    let notes = listing.footnotes().into_iter().chain(cases::verdict(calculations)).map(|note| format!("  {note}\n"));
    format!("{} cases\n{}{}", calculations.len(), table(&rows, &alignment), notes.collect::<String>())
}
