//! The sheets of one case: summary, basis, inputs and steps.

use super::blocks::{Block, Column, Margin, Spans, Step, TEXT_WIDTH, Table};
use super::check_table;
use super::equations::{LINE_WIDTH, line_of_text, typeset_formula, typeset_step};
use super::inputs::{differing_inputs, grades, inputs_and_constants};
use super::sealed;
use super::spans::{self, Span};
use crate::Calculation;
use crate::calc::figure::Figure;
use crate::calc::{
    self, Cell, Check, CheckStatus, Kind, Level, Message, Outline, Sheet, Source, Substitution, SummaryRow, Var, digits,
};
use crate::case::{Group, Key};
use crate::output::notation::{self, text};
use crate::output::templates::{References, Templates};
use crate::output::{cases, drawing};

const SKETCH_WIDTH: f64 = 216.0;
const UNWORKED: &str = "What is not worked here is for information. Its steps are in the attached workbook.";

pub struct CasePages<'a> {
    pub calculation: &'a Calculation,
    pub outline: &'a Outline,
    pub references: &'a References,
    pub templates: &'a Templates,
    /// The case's place in the document, which keeps its anchors apart.
    pub index: usize,
}

fn callouts<'a>(messages: impl Iterator<Item = &'a Message>) -> Vec<Block> {
    Block::callouts(messages.map(sealed::message).collect::<Vec<_>>().iter()).collect()
}

impl CasePages<'_> {
    fn sheet(&self) -> &Sheet {
        &self.calculation.sheet
    }

    fn anchor(&self, var: Var) -> String {
        format!("step-{}-{}", self.index, var.index())
    }

    /// The numbered step that has the formula of a result: its own, or for a cell of a table that of its twin or operand.
    fn step_of(&self, var: Var) -> Option<Var> {
        let entry = &self.sheet()[var];
        if self.outline.number(var).is_some() {
            return Some(var);
        }
        let mut behind = entry.def.same_as;
        if entry.def.role == calc::Role::Tabulated && behind.is_none() {
            entry.visit_operands(&mut |operand| behind = Some(operand));
        }
        self.step_of(behind.filter(|_| entry.value.is_ok())?)
    }

    /// The number of that step; "as 44" if it is worked there for another value.
    fn link(&self, var: Var) -> Option<Spans> {
        let (step, size) = (self.step_of(var)?, |var| self.sheet().value(var).map(f64::abs));
        let link = Span::Link { to: self.anchor(step), text: self.outline.number(step)?.to_string() };
        Some(if size(step) == size(var) { vec![link] } else { vec![Span::Text("as ".to_owned()), link] })
    }

    fn is_linked(&self, var: Var) -> bool {
        let sheet = self.sheet();
        let results = sheet.summary.iter().flat_map(SummaryRow::vars);
        results.chain(sheet.listed_checks().map(|check| check.provided)).any(|result| self.step_of(result) == Some(var))
    }

    pub fn blocks(&self) -> Result<Vec<Block>, Message> {
        let mut figures = 0;
        let mut blocks = vec![Block::section(1, "Summary")];
        blocks.extend(self.summary(&mut figures));
        blocks.push(Block::section(2, "Basis"));
        blocks.extend(self.basis()?);
        blocks.extend([Block::section(3, "Inputs"), inputs_and_constants(self.calculation, self.outline)]);
        blocks.extend(grades(self.calculation));
        blocks.extend(self.working(3, figures)?);
        Ok(blocks)
    }

    /// The sheet's own sections, after so many sections and figures.
    pub fn working(&self, mut number: usize, mut figures: usize) -> Result<Vec<Block>, Message> {
        let mut blocks = Vec::new();
        for section in &self.sheet().sections {
            let mut content = Vec::new();
            for block in &section.blocks {
                match block {
                    calc::Block::Entry(var) => content.extend(self.entry(*var)),
                    calc::Block::Prose(prose) => content.extend(self.prose(prose)?),
                    calc::Block::Table(table) => content.push(self.table(table)),
                    calc::Block::Figure(figure) => content.push(self.figure(figure, &mut figures, (TEXT_WIDTH, 0.0))),
                    calc::Block::Checks(range) => content.push(self.checks(&self.sheet().checks[range.clone()])),
                }
            }
            if !content.is_empty() {
                number += 1;
                blocks.push(Block::section(number, &section.title));
                blocks.append(&mut content);
            }
        }
        Ok(blocks)
    }

    fn prose(&self, prose: &calc::Prose) -> Result<Vec<Block>, Message> {
        let paragraphs = self.templates.prose(&prose.clone().with("static", self.sheet().is_static))?;
        Ok(paragraphs.iter().map(|text| Block::paragraph(text)).collect())
    }

    /// One sheet for a case whose working is that of another, the one at `position`.
    pub fn results_alone(&self, position: usize, worked: &Calculation) -> Vec<Block> {
        let mut blocks = self.summary(&mut 0);
        let differing = differing_inputs(self.calculation, worked);
        let but = if differing.is_some() { ", but for these:" } else { "." };
        let case = Span::Link { to: format!("case-{position}"), text: format!("Case {}", position + 1) };
        let rest = format!(
            " governs, and is worked in this package; the attached workbook has the steps of this one. The inputs are the same{but}"
        );
        blocks.push(Block::Paragraph { text: vec![case, Span::Text(rest)] });
        blocks.extend(differing);
        blocks
    }

    fn results_table(&self, rows: &[&SummaryRow], width: f64, is_worked: bool) -> Block {
        let sheet = self.sheet();
        // A table of what is not worked has the column too, empty, so that its numbers stand under the others.
        let has_equations = sheet.summary.iter().flat_map(SummaryRow::vars).any(|var| self.step_of(var).is_some());
        let value = |var: Option<Var>, is_design: bool| match var.map(|var| (var, sheet.value(var))) {
            Some((var, Some(_))) if is_design && is_worked && sheet.caveat(var).is_none() => {
                spans::strong(spans::verbatim(&sheet.headline(var)))
            }
            Some((var, Some(_))) => spans::verbatim(&sheet.headline(var)),
            Some((_, None)) => spans::verbatim("none"),
            None => Vec::new(),
        };
        let row = |row: &&SummaryRow| {
            let unit = row.vars().next().map_or("", |var| sheet[var].def.quantity.unit(sheet.units));
            let label = row.vars().fold(row.label.to_string(), |label, var| sheet.with_caveat(&label, var));
            let mut cells = vec![spans::of_prose(&label), value(row.at_rest, sheet.is_static)];
            cells.extend((!sheet.is_static).then(|| value(row.seismic, true)));
            cells.push(spans::verbatim(unit));
            cells.extend(has_equations.then(|| row.vars().rev().find_map(|var| self.link(var)).unwrap_or_default()));
            cells
        };
        let heading = if is_worked { "Quantity" } else { "Not worked here" };
        // The numbers keep their width, and the names take the rest.
        let spare = width / 30.0 - if has_equations { 9.25 } else { 8.35 };
        let mut columns = if sheet.is_static {
            vec![Column::text(heading, 5.45 + spare), Column::numbers("Value", 1.5)]
        } else {
            vec![Column::text(heading, 4.35 + spare), Column::numbers("Static", 1.25), Column::numbers("Seismic", 1.35)]
        };
        columns.push(Column::text("Unit", 1.4));
        columns.extend(has_equations.then(|| Column::numbers(if is_worked { "Eq." } else { "" }, 0.9)));
        Block::table_within(width, Table { columns, rows: rows.iter().map(row).collect(), ..Table::default() })
    }

    fn summary(&self, figures: &mut usize) -> Vec<Block> {
        let (sheet, width) = (self.sheet(), TEXT_WIDTH - SKETCH_WIDTH - 10.0);
        let rows: Vec<&SummaryRow> = sheet.summary_rows().collect();
        let unworked: Vec<&SummaryRow> = sheet.unworked.iter().collect();
        // A caveat would take several lines beside the sketch.
        let is_wide = unworked.iter().flat_map(|row| row.vars()).any(|var| sheet.caveat(var).is_some());
        let (mut left, mut below) = (vec![self.results_table(&rows, width, true)], Vec::new());
        let rest = if is_wide { &mut below } else { &mut left };
        if !unworked.is_empty() {
            rest.push(self.results_table(&unworked, if is_wide { TEXT_WIDTH } else { width }, false));
            rest.push(Block::Footnote { text: spans::verbatim(UNWORKED) });
        }
        rest.extend(sheet.footnotes_in_use().map(|note| Block::Footnote { text: spans::of_prose(note) }));
        let right = sheet.sketch.iter().map(|sketch| self.figure(sketch, figures, (SKETCH_WIDTH, 175.0))).collect();

        // A doubt about the inputs comes before the results, which may fill the sheet.
        let is_doubt = |message: &&Message| message.level > Level::Note && self.calculation.is_about_reading(message);
        let doubts = cases::about_reading(std::slice::from_ref(self.calculation));
        let mut blocks: Vec<Block> = callouts(doubts.iter().filter(is_doubt));
        blocks.extend(sheet.check_table().iter().flat_map(check_table::blocks));
        let listed: Vec<Check> = sheet.listed_checks().cloned().collect();
        blocks.extend((!listed.is_empty()).then(|| self.checks(&listed)));
        blocks.push(Block::Beside { left, right, width: SKETCH_WIDTH });
        blocks.append(&mut below);
        let overridden = self.calculation.case.overridden.then(|| Message::note("overridden", "Some inputs were overridden on the command line. They are not those of the workbook; see the table of inputs."));
        blocks.extend(callouts(sheet.messages.iter().filter(|message| !is_doubt(message)).chain(&overridden)));
        blocks.extend(sheet.cross_check_verdict().map(|(text, agrees)| Block::Callout {
            tone: if agrees { "good" } else { "error" },
            lines: vec![spans::with_lead(&text)],
        }));
        blocks
    }

    fn checks(&self, checks: &[Check]) -> Block {
        let sheet = self.sheet();
        let is_worked = checks.iter().any(|check| self.step_of(check.provided).is_some());
        let row = |check: &Check| {
            let required = sheet.value(check.required).map_or_else(
                || "none given".to_owned(),
                |_| format!("{} {}", check.sign(), sheet.headline(check.required)),
            );
            let utilisation = check.utilisation_on(sheet).map(|ratio| digits::fixed(ratio, 2)).unwrap_or_default();
            let unit = sheet[check.provided].def.quantity.unit(sheet.units);
            let name = sheet.with_caveat(&check.name, check.provided);
            let mut cells: Vec<Spans> =
                [&name, &required, &sheet.headline(check.provided), unit, &utilisation].map(spans::verbatim).to_vec();
            cells.extend([spans::strong(spans::verbatim(check.status(sheet).word()))]);
            cells.extend(is_worked.then(|| self.link(check.provided).unwrap_or_default()));
            cells
        };
        let has_caveat = checks.iter().any(|check| sheet.caveat(check.provided).is_some());
        let (text, numbers) = (Column::text, Column::numbers);
        let mut columns = vec![
            text("Check", if has_caveat { 4.0 } else { 2.4 }),
            numbers("Required", 1.3),
            numbers("Provided", 2.5),
            text("Unit", 0.7),
            numbers("Utilisation", 1.2),
            text("Result", 1.8),
        ];
        columns.extend(is_worked.then(|| numbers("Eq.", 0.8)));
        let failed: Vec<usize> = checks
            .iter()
            .enumerate()
            .filter(|(_, check)| check.status(sheet) == CheckStatus::Fail)
            .map(|(index, _)| index)
            .collect();
        Block::table(Table {
            columns,
            rows: checks.iter().map(row).collect(),
            marked: failed.clone(),
            failed,
            ..Table::default()
        })
    }

    fn basis(&self) -> Result<Vec<Block>, Message> {
        let mut blocks = Vec::new();
        for prose in &self.sheet().basis {
            blocks.extend(self.prose(prose)?);
        }
        // The title block has room for only so much of a long name.
        let case = &self.calculation.case;
        let too_long = Key::in_group(Group::Title).filter(|key| {
            case.text(*key).chars().count() > if matches!(key, Key::Project | Key::Case) { 90 } else { 24 }
        });
        for key in [Key::Client]
            .into_iter()
            .chain(too_long.filter(|key| *key != Key::Client))
            .chain(Key::in_group(Group::Basis))
            .filter(|key| !case.text(*key).is_empty())
        {
            blocks.push(Block::Paragraph {
                text: [
                    spans::strong(spans::verbatim(&format!("{}: ", key.input().label))),
                    spans::verbatim(case.text(key)),
                ]
                .concat(),
            });
        }
        Ok(blocks)
    }

    fn source(&self, source: Source) -> Spans {
        if let Source::Plain(basis) = source {
            return spans::verbatim(basis);
        }
        let cite = |(work, place): (&str, &str)| {
            let link = self
                .references
                .number(work)
                .map(|number| Span::Link { to: format!("reference-{number}"), text: format!("[{number}]") });
            link.into_iter().chain([Span::Text(if place.is_empty() {
                " ".to_owned()
            } else {
                format!(" {} ", place.replace("Eq. ", "Eq.\u{a0}"))
            })])
        };
        source.works().into_iter().flat_map(cite).collect()
    }

    /// A numbered step, or the conditions of a guard.
    pub fn entry(&self, var: Var) -> Option<Block> {
        let (sheet, entry) = (self.sheet(), &self.sheet()[var]);
        if matches!(entry.kind, Kind::Guard { .. }) {
            let conditions = text::conditions_with_values(sheet, var);
            let describe = |(text, holds): &(String, bool)| {
                let text = spans::of_label(text)
                    .into_iter()
                    .map(
                        |span| if let Span::Text(text) = span { Span::Text(text.replace(' ', "\u{a0}")) } else { span },
                    )
                    .collect();
                if *holds { text } else { spans::strong([text, spans::verbatim(" is not met")].concat()) }
            };
            let text = conditions.iter().map(describe).collect::<Vec<_>>().join(&Span::Text(";   ".to_owned()));
            let name = spans::of_prose(
                &entry
                    .value
                    .map_or_else(|absent| format!("There is {}", sheet.reason(absent)), |_| entry.def.name.to_string()),
            );
            let is_shown = self.outline.prints(var) && entry.def.role == calc::Role::Result && !conditions.is_empty();
            return is_shown
                .then(|| Block::Conditions { margin: Margin::new(self.source(entry.def.source), name), text });
        }
        let (number, equation) = (self.outline.number(var)?, typeset_step(sheet, var)?);
        let remark = match entry.kind {
            Kind::Found { how } => Some(spans::of_prose(&format!("found by {how}"))),
            _ => notation::proviso(sheet, entry).map(|proviso| spans::of_label(&proviso)),
        };
        let (anchor, name) = (self.is_linked(var).then(|| self.anchor(var)), spans::of_prose(&entry.def.name));
        let earlier = entry.def.same_as.and_then(|earlier| self.outline.number(earlier));
        let line = earlier.and_then(|_| line_of_text(sheet, var));
        let (margin, lines) = match earlier.zip(line.as_ref()) {
            Some((earlier, line)) => {
                (Margin::small(spans::verbatim(&format!("As ({earlier})")), name), spans::lines(line, 9.0, LINE_WIDTH))
            }
            None => {
                (Margin::new(self.source(entry.def.source), name), equation.lines() + usize::from(remark.is_some()))
            }
        };
        let spare_lines = margin.lines().saturating_sub(lines);
        Some(Block::Step(Step {
            number,
            anchor,
            margin,
            spare_lines,
            maths: equation.code,
            beside: equation.beside,
            narrow: false,
            scale: equation.scale,
            remark,
            line,
        }))
    }

    /// A step's formula with no numbers put in, for a column of so many points.
    pub fn formula(&self, var: Var, width: f64) -> Option<Block> {
        let (def, equation) = (&self.sheet()[var].def, typeset_formula(self.sheet(), var, width)?);
        Some(Block::Step(Step {
            number: self.outline.number(var).unwrap_or_default(),
            anchor: None,
            margin: Margin::new(self.source(def.source), spans::of_prose(&def.name)),
            spare_lines: 0,
            maths: equation.code,
            beside: equation.beside,
            narrow: true,
            scale: equation.scale,
            remark: None,
            line: None,
        }))
    }

    fn table(&self, table: &calc::Table) -> Block {
        let sheet = self.sheet();
        let per_share = TEXT_WIDTH / table.columns.iter().map(|(_, share)| share).sum::<f64>();
        let cell = |(cell, (_, share)): (&Cell, &(String, f64))| match cell {
            Cell::Name(name) => spans::within(name, 9.0, share * per_share - 7.0),
            Cell::Text(text) => spans::of_prose(text),
            Cell::Symbol(var) => vec![spans::symbol(&sheet[*var].def.symbol)],
            Cell::Fixed(value, decimals) => spans::verbatim(&digits::fixed(*value, *decimals)),
            Cell::Value(var) => {
                spans::verbatim(&sheet.value(*var).map_or_else(
                    || "none".to_owned(),
                    |value| digits::fixed(value, sheet[*var].decimals(value).min(6)),
                ))
            }
            Cell::Working(var) => spans::verbatim(
                &Substitution::of(sheet, *var).map(|line| text::expression(sheet, &line.numbers)).unwrap_or_default(),
            ),
        };
        let is_numeric = |column: usize| {
            let is_blank = |cell: &Cell| matches!(cell, Cell::Text(text) if text.is_empty());
            table
                .rows
                .iter()
                .filter_map(|row| row.get(column))
                .all(|cell| is_blank(cell) || matches!(cell, Cell::Value(_) | Cell::Symbol(_) | Cell::Fixed(..)))
        };
        let columns = table
            .columns
            .iter()
            .enumerate()
            .map(|(index, (heading, share))| Column { numeric: is_numeric(index), ..Column::text(heading, *share) })
            .collect();
        Block::table(Table {
            title: table.title.clone(),
            columns,
            rows: table.rows.iter().map(|row| row.iter().zip(&table.columns).map(cell).collect()).collect(),
            ..Table::default()
        })
    }

    /// A height of 0 leaves it to the figure.
    fn figure(&self, figure: &Figure, count: &mut usize, (width, height): (f64, f64)) -> Block {
        *count += 1;
        let room = (width, if height > 0.0 { height } else { figure.height });
        Block::Figure {
            drawing: drawing::draw(self.sheet(), &figure.art, room),
            caption: spans::of_prose(&format!("Figure {count}. {}", figure.caption)),
        }
    }
}
