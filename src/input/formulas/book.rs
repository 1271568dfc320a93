//! Turns a workbook's formulas into the graph, cell by cell, within bounds.

use std::collections::HashMap;

use formualizer_parse::parser::ReferenceType;
use formualizer_parse::{ASTNode, ASTNodeType};

use super::graph::{Address, Graph, Id};
use super::translate::{Translator, Value};
use crate::calc::{Message, digits};
use crate::case::CellRef;
use crate::input::formats::Formulas;
use crate::input::grid::{Content, Grid};

/// No wall's coefficient is so many cells from its inputs.
const DEEPEST: usize = 500;
const MOST_IN_A_RANGE: u64 = 200;
/// Characters of formulas and cells referred to, together: about a second's work.
const MOST_WORK: usize = 6_000_000;

/// A cell or a defined name, by its position in the list of formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Target {
    Cell(Address),
    Name(usize),
}

/// What came of a formula.
#[derive(Clone)]
struct Worked {
    value: Option<Value>,
    depth: usize,
}

/// A cell whose formula is in the graph.
#[derive(Clone, Copy)]
pub struct Live<'a> {
    pub id: Id,
    pub text: &'a str,
    /// What the formula gives from the saved values of the cells that it names.
    pub gives: f64,
    /// An IF, MIN or MAX left a branch out.
    pub chose: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trouble {
    Damaged,
    Circular,
    Deep,
    TooMuch,
}

pub struct Book<'a> {
    pub graph: Graph,
    pub grids: &'a [Grid],
    pub live: HashMap<Address, Live<'a>>,
    /// The cells that hold each node, links included.
    holders: HashMap<Id, Vec<Address>>,
    formulas: &'a Formulas,
    texts: HashMap<Address, &'a str>,
    sheets: HashMap<String, usize>,
    names: HashMap<(Option<usize>, String), usize>,
    /// `None` while its precedents are being worked.
    worked: HashMap<Target, Option<Worked>>,
    work: usize,
    troubles: std::collections::BTreeMap<Trouble, (Option<Address>, usize)>,
}

/// A formula that waits for its precedents.
struct Waiting {
    target: Target,
    formula: ASTNode,
    precedents: Vec<Target>,
    next: usize,
}

fn references<'f>(formula: &'f ASTNode, found: &mut Vec<&'f ReferenceType>) {
    match &formula.node_type {
        ASTNodeType::Reference { reference, .. } => found.push(reference),
        ASTNodeType::UnaryOp { expr, .. } => references(expr, found),
        ASTNodeType::BinaryOp { left, right, .. } => [left, right].iter().for_each(|side| references(side, found)),
        ASTNodeType::Function { args, .. } => args.iter().for_each(|argument| references(argument, found)),
        _ => {}
    }
}

impl<'a> Book<'a> {
    pub fn new(grids: &'a [Grid], formulas: &'a Formulas) -> Self {
        let address = |formula: &crate::input::formats::Formula| Address {
            sheet: formula.sheet,
            row: formula.row,
            column: formula.column,
        };
        let named =
            formulas.names.iter().enumerate().map(|(index, name)| ((name.sheet, name.name.to_lowercase()), index));
        let mut book = Self {
            graph: Graph::default(),
            grids,
            live: HashMap::new(),
            holders: HashMap::new(),
            formulas,
            texts: formulas.cells.iter().map(|formula| (address(formula), &*formula.text)).collect(),
            sheets: grids.iter().enumerate().map(|(index, grid)| (grid.name.to_lowercase(), index)).collect(),
            names: named.collect(),
            worked: HashMap::new(),
            work: 0,
            troubles: Default::default(),
        };
        // Those with trigonometry go first, in case the work runs out.
        let (first, rest): (Vec<_>, Vec<_>) =
            formulas.cells.iter().partition(|formula| has_trigonometry(&formula.text));
        first.into_iter().chain(rest).for_each(|formula| book.work_out(Target::Cell(address(formula))));
        book
    }

    pub fn place(&self, cell: Address) -> CellRef {
        self.grids[cell.sheet].place(cell.row, cell.column)
    }

    pub fn address(&self, cell: &CellRef) -> Option<Address> {
        Some(Address { sheet: *self.sheets.get(&cell.sheet.to_lowercase())?, row: cell.row, column: cell.column })
    }

    pub fn is_formula(&self, cell: Address) -> bool {
        self.texts.contains_key(&cell)
    }

    /// The number that a cell shows.
    pub fn saved(&self, cell: Address) -> Option<f64> {
        match &self.grids[cell.sheet].get(cell.row, cell.column)?.content {
            Content::Number(number) => Some(*number),
            Content::Text(text) => text.parse().ok().filter(|number: &f64| number.is_finite()),
            _ => None,
        }
    }

    /// The saved value and the formula's, if they differ by more than the digits that were saved.
    pub fn stale(&self, cell: Address) -> Option<(f64, f64)> {
        let (saved, gives) = (self.saved(cell)?, Some(self.live.get(&cell)?.gives).filter(|gives| gives.is_finite())?);
        let decimals = digits::trim_exact(saved, 15);
        let is_as_displayed = decimals > 0 && (saved - gives).abs() <= 0.500_001 * 10f64.powi(-(decimals as i32));
        ((saved - gives).abs() > 1e-7 * gives.abs() + 1e-12 && !is_as_displayed).then_some((saved, gives))
    }

    pub fn holders(&self, id: Id) -> impl Iterator<Item = Address> {
        self.holders.get(&id).into_iter().flatten().copied()
    }

    /// The cell that a link leads back to.
    pub fn source(&self, cell: Address) -> Address {
        self.live.get(&cell).and_then(|live| self.graph.home(live.id)).unwrap_or(cell)
    }

    fn trouble(&mut self, trouble: Trouble, target: Target) {
        let cell = if let Target::Cell(cell) = target { Some(cell) } else { None };
        self.troubles.entry(trouble).or_insert((cell, 0)).1 += 1;
    }

    pub fn notes(&self) -> Vec<Message> {
        let mut troubles = self.troubles.clone();
        if self.formulas.unread > 0 {
            troubles.entry(Trouble::Damaged).or_insert((None, 0)).1 += self.formulas.unread;
        }
        let note = |(trouble, (cell, count)): (Trouble, (Option<Address>, usize))| {
            let why = match trouble {
                Trouble::Damaged => "cannot be read",
                Trouble::Circular => "are circular",
                Trouble::Deep => "lie at the end of a chain of more than 500 cells",
                Trouble::TooMuch => "are past the limit of what is read",
            };
            let text =
                format!("Formulas that {why} were taken as their saved values, and not checked: {count} in all.");
            Message { place: cell.map(|cell| self.place(cell).to_string()), ..Message::note("formulas-not-read", text) }
        };
        troubles.into_iter().map(note).collect()
    }

    /// Works a formula after its precedents, with a stack of its own: a chain may be as long as a sheet.
    fn work_out(&mut self, target: Target) {
        let mut stack: Vec<Waiting> = self.open(target).into_iter().collect();
        while let Some(top) = stack.last_mut() {
            match top.precedents.get(top.next).copied() {
                Some(precedent) => {
                    top.next += 1;
                    if matches!(self.worked.get(&precedent), Some(None)) {
                        self.trouble(Trouble::Circular, precedent);
                    }
                    stack.extend(self.open(precedent));
                }
                None => stack.pop().into_iter().for_each(|done| self.close(&done)),
            }
        }
    }

    fn text(&self, target: Target) -> Option<&'a str> {
        match target {
            Target::Cell(cell) => self.texts.get(&cell).copied(),
            Target::Name(index) => Some(&self.formulas.names[index].text),
        }
    }

    fn sheet_of(&self, target: Target) -> Option<usize> {
        match target {
            Target::Cell(cell) => Some(cell.sheet),
            Target::Name(index) => self.formulas.names[index].sheet,
        }
    }

    fn open(&mut self, target: Target) -> Option<Waiting> {
        let text = self.text(target).filter(|_| !self.worked.contains_key(&target))?;
        self.work += text.len() + 20;
        let parsed = if self.work > MOST_WORK { Err(Trouble::TooMuch) } else { parse(text).ok_or(Trouble::Damaged) };
        let formula = match parsed {
            Ok(formula) => formula,
            Err(trouble) => {
                self.trouble(trouble, target);
                self.worked.insert(target, Some(Worked { value: None, depth: 0 }));
                return None;
            }
        };
        let mut found = Vec::new();
        references(&formula, &mut found);
        let precedents: Vec<Target> = found
            .into_iter()
            .filter_map(|reference| self.targets(reference, self.sheet_of(target)))
            .flatten()
            .collect();
        self.work += 4 * precedents.len();
        self.worked.insert(target, None);
        Some(Waiting { target, formula, precedents, next: 0 })
    }

    fn close(&mut self, done: &Waiting) {
        // Our evaluation of a loop would not be the spreadsheet's.
        let depths = done
            .precedents
            .iter()
            .map(|precedent| self.worked.get(precedent).map_or(Some(0), |worked| Some(worked.as_ref()?.depth)));
        let depth = depths.collect::<Option<Vec<_>>>().map(|depths| 1 + depths.into_iter().max().unwrap_or(0));
        if depth > Some(DEEPEST) {
            self.trouble(Trouble::Deep, done.target);
        }
        let mut graph = std::mem::take(&mut self.graph);
        let sheet = self.sheet_of(done.target);
        let cells = |graph: &mut Graph, reference: &ReferenceType| self.values(graph, reference, sheet);
        let mut translator = Translator { graph: &mut graph, cells: &cells, chose: false };
        let value = depth.filter(|depth| *depth <= DEEPEST).and_then(|_| translator.value(&done.formula));
        let chose = translator.chose;
        self.graph = graph;
        let value = match (done.target, value) {
            (Target::Cell(cell), Some(Value::Number(id, gives))) => {
                Some(self.enter(cell, Live { id, text: "", gives, chose }))
            }
            (Target::Cell(cell), Some(Value::Blank(id))) => {
                Some(self.enter(cell, Live { id, text: "", gives: 0.0, chose }))
            }
            (Target::Cell(_), _) => None,
            (Target::Name(_), value) => value,
        };
        let depth = depth.filter(|_| value.is_some()).unwrap_or(0);
        self.worked.insert(done.target, Some(Worked { value, depth }));
    }

    fn enter(&mut self, cell: Address, live: Live) -> Value {
        let value = self.saved(cell).unwrap_or(live.gives);
        // "=2/3*30" is as good as typed. A π or π/180 in a cell is known by its value.
        let id = if self.graph.is_constant(live.id) { self.graph.typed(cell, live.gives) } else { live.id };
        self.graph.settle(id, cell);
        self.holders.entry(id).or_default().push(cell);
        self.live.insert(cell, Live { id, text: self.texts[&cell], gives: live.gives, chose: live.chose });
        Value::Number(id, value)
    }

    /// `None` for another file, a table, or a range that is too large.
    fn targets(&self, reference: &ReferenceType, home: Option<usize>) -> Option<Vec<Target>> {
        let sheet_named =
            |name: &Option<String>| name.as_ref().map_or(home, |name| self.sheets.get(&name.to_lowercase()).copied());
        let (sheet, rows, columns) = match reference {
            ReferenceType::Cell { sheet, row, col, .. } => (sheet_named(sheet)?, *row..=*row, *col..=*col),
            ReferenceType::Range { sheet, start_row, start_col, end_row, end_col, .. } => {
                (sheet_named(sheet)?, (*start_row)?..=(*end_row)?, (*start_col)?..=(*end_col)?)
            }
            ReferenceType::NamedRange(name) => {
                let (scope, name) = match name.rsplit_once('!') {
                    Some((sheet, name)) => (sheet_named(&Some(sheet.trim_matches('\'').to_owned())), name),
                    None => (home, name.as_str()),
                };
                let index = [scope, None].iter().find_map(|scope| self.names.get(&(*scope, name.to_lowercase())))?;
                return Some(vec![Target::Name(*index)]);
            }
            _ => return None,
        };
        let size = |range: &std::ops::RangeInclusive<u32>| u64::from(range.end().abs_diff(*range.start())) + 1;
        if size(&rows) * size(&columns) > MOST_IN_A_RANGE {
            return None;
        }
        let cell = |row: u32, column: u32| {
            Some(Target::Cell(Address { sheet, row: row.checked_sub(1)?, column: column.checked_sub(1)? }))
        };
        rows.flat_map(|row| columns.clone().map(move |column| cell(row, column))).collect()
    }

    fn values(&self, graph: &mut Graph, reference: &ReferenceType, home: Option<usize>) -> Option<Vec<Value>> {
        let mut value = |target: Target| {
            let worked = self.worked.get(&target).and_then(|worked| worked.as_ref()?.value.clone());
            let Target::Cell(cell) = target else { return worked };
            let content = self.grids[cell.sheet].get(cell.row, cell.column).map(|cell| &cell.content);
            worked.or_else(|| match (self.saved(cell), content) {
                (Some(number), _) => Some(Value::Number(graph.typed(cell, number), number)),
                (_, None) => Some(Value::Blank(graph.typed(cell, 0.0))),
                (_, Some(Content::Text(text))) => Some(Value::Text(text.clone())),
                (_, Some(Content::Bool(truth))) => Some(Value::Truth(*truth)),
                _ => Some(Value::Number(graph.typed(cell, f64::NAN), f64::NAN)),
            })
        };
        self.targets(reference, home)?.into_iter().map(&mut value).collect()
    }
}

pub fn has_trigonometry(text: &str) -> bool {
    let is_function = |name: &[u8]| [b"SIN(", b"COS(", b"TAN("].iter().any(|known| name.eq_ignore_ascii_case(*known));
    text.as_bytes().windows(4).any(is_function)
}

fn parse(text: &str) -> Option<ASTNode> {
    formualizer_parse::parse(format!("={text}")).ok()
}
