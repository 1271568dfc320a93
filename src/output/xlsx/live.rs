//! The live formula of each entry. Where the program gives no value, the cell gives the reason.

use std::collections::BTreeSet;

use super::angles;
use super::page::{Saved, quoted};
use crate::Calculation;
use crate::calc::{Absent, Condition, Expr, Form, Kind, Outline, Role, Sheet, Var};
use crate::case::{Case, Fallback, Key};
use crate::input::own_form::{GUARD_PREFIX, INPUT_PREFIX, RESULT_PREFIX, USED_PREFIX, WORKING_PREFIX};
use crate::output::notation::spreadsheet;

/// The cell that reads OK while every input is a number in range and none that is fixed has changed.
pub const INPUTS_OK: &str = "inputs_ok";
/// The cell that counts the inputs which differ from those of the run.
pub const INPUTS_CHANGED: &str = "inputs_changed";
pub const OK: &str = "OK";
pub const STALE: &str = "stale: run again";
/// How the reason starts for a step that lacks an input.
pub const NEEDS: &str = "needs ";

pub fn cell_name(key: Key) -> String {
    format!("{INPUT_PREFIX}{}", key.name())
}

/// Keeps the test of a search's inputs well within the length that Excel allows a formula.
const MOST_WATCHED: usize = 60;

/// Something that can deny a step its value. `None` is the inputs as a whole.
type Cause = Option<Var>;

pub struct Live<'a> {
    sheet: &'a Sheet,
    case: &'a Case,
    /// For each entry, the causes any of which leaves it without a value.
    causes: Vec<BTreeSet<Cause>>,
    /// For each entry, whether it rests on a found value.
    searched: Vec<bool>,
    /// What the inputs' cell reads, if it is not OK.
    pub input_fault: Option<String>,
}

impl<'a> Live<'a> {
    pub fn of(Calculation { sheet, case, .. }: &'a Calculation) -> Self {
        let mut live = Self { sheet, case, causes: Vec::new(), searched: Vec::new(), input_fault: None };
        for (var, entry) in sheet.entries() {
            let mut searched = matches!(entry.kind, Kind::Found { .. });
            entry.visit_dependencies(&mut |used| searched |= live.searched[used.index()]);
            let mut causes: BTreeSet<Cause> = live
                .certain_operands(var)
                .into_iter()
                .flat_map(|used| live.causes[used.index()].iter().copied())
                .collect();
            let required = Key::named(&entry.def.key).is_some_and(|key| key.input().fallback == Fallback::Required);
            match &entry.kind {
                Kind::Constant => {}
                _ if live.needs_own_cell(var) => causes.extend([None, Some(var)]),
                Kind::Input { default: None, .. } if required => {
                    if entry.value.is_err() && (live.input_fault.is_none() || entry.def.key == Key::Phi.name()) {
                        live.input_fault = Some(format!("check {}", entry.def.key));
                    }
                    causes.insert(None);
                }
                Kind::Input { default: None, .. } => drop(causes.insert(Some(var))),
                Kind::Input { .. } => drop(causes.insert(None)),
                Kind::Step { forms, .. } if forms.len() == 1 => drop(causes.insert(None)),
                _ => causes.extend([None, Some(var)]),
            }
            live.causes.push(causes);
            live.searched.push(searched);
        }
        live
    }

    /// Its key, if it is an input whose cell may hold an angle in words.
    fn worded(&self, var: Var) -> Option<Key> {
        let entry = Some(&self.sheet[var]).filter(|entry| matches!(entry.kind, Kind::Input { .. }))?;
        Key::named(&entry.def.key).filter(|key| angles::takes_words(self.case, *key))
    }

    /// Whether formulas cannot take an input straight from the form, where a blank counts as 0.
    pub fn needs_own_cell(&self, var: Var) -> bool {
        self.worded(var).is_some()
            || matches!(&self.sheet[var].kind, Kind::Input { default: Some(default), .. } if *default != Expr::from(0.0))
    }

    /// An input as it is used. The only words that pass the form's test are those that give an angle.
    fn input(&self, var: Var, default: Option<&Expr>, known: &BTreeSet<Cause>) -> String {
        let cell = format!("{INPUT_PREFIX}{}", self.sheet[var].def.key);
        let blank = default
            .map_or_else(|| quoted(&self.sheet.reason(Absent::Needs(var))), |default| self.expression(default, known));
        let entered = format!("IF(ISBLANK({cell}),{blank},{cell})");
        match self.worded(var) {
            Some(key) => format!("IF(ISTEXT({cell}),{},{entered})", angles::degrees_name(key)),
            None => entered,
        }
    }

    /// What an entry needs whichever of its forms applies.
    fn certain_operands(&self, var: Var) -> Vec<Var> {
        let entry = &self.sheet[var];
        let mut operands = entry.def.guards.clone();
        match &entry.kind {
            Kind::Step { forms, .. } if forms.len() == 1 => forms[0].expr.visit_vars(&mut |used| operands.push(used)),
            Kind::Step { forms, .. } => {
                forms[0].when.iter().for_each(|condition| condition.visit_operands(&mut |used| operands.push(used)))
            }
            Kind::Guard { conditions, .. } => {
                conditions.iter().for_each(|condition| condition.visit_operands(&mut |used| operands.push(used)))
            }
            Kind::Input { .. } | Kind::Constant | Kind::Found { .. } => {}
        }
        operands
    }

    pub fn rests_on_search(&self, var: Var) -> bool {
        self.searched[var.index()]
    }

    /// What formulas call the entry.
    pub fn name(&self, var: Var) -> String {
        let entry = &self.sheet[var];
        match entry.kind {
            Kind::Constant => spreadsheet::number(entry.value.unwrap_or_default()),
            Kind::Input { .. } if self.needs_own_cell(var) => format!("{USED_PREFIX}{}", entry.def.key),
            Kind::Input { .. } => format!("{INPUT_PREFIX}{}", entry.def.key),
            Kind::Guard { .. } => format!("{GUARD_PREFIX}{}", entry.def.key),
            _ if self.case.is_empty_form() && entry.def.role != Role::Result => {
                format!("{WORKING_PREFIX}{}", entry.def.key)
            }
            Kind::Step { .. } | Kind::Found { .. } => format!("{RESULT_PREFIX}{}", entry.def.key),
        }
    }

    /// `body`, unless one of the operands has no value. Causes in `known` are already ruled out, and are added to.
    fn protected(
        &self,
        mut operands: Vec<Var>,
        known: &mut BTreeSet<Cause>,
        with_inputs: bool,
        body: impl FnOnce(&BTreeSet<Cause>) -> String,
    ) -> String {
        // The latest entries carry the causes of the earlier ones, so few tests are needed.
        operands.sort_by(|a, b| b.cmp(a));
        let mut tests: Vec<(String, String)> = Vec::new();
        for var in operands {
            let (entry, name, causes) = (&self.sheet[var], self.name(var), &self.causes[var.index()]);
            let plain_input = matches!(entry.kind, Kind::Input { .. }) && !self.needs_own_cell(var);
            if causes.is_subset(known) || (plain_input && causes.contains(&None)) {
                continue;
            }
            known.extend(causes);
            tests.push(match entry.kind {
                Kind::Guard { .. } => (format!("{name}<>{}", quoted(OK)), name),
                _ if plain_input => (format!("ISBLANK({name})"), quoted(&self.sheet.reason(Absent::Needs(var)))),
                _ => (format!("ISTEXT({name})"), name),
            });
        }
        // Outermost comes whatever carries the state of the inputs, then the missing inputs.
        tests.sort_by_key(|(test, _)| test.starts_with("ISBLANK"));
        if with_inputs && known.insert(None) {
            tests.insert(0, (format!("{INPUTS_OK}<>{}", quoted(OK)), INPUTS_OK.to_owned()));
        }
        tests.into_iter().rev().fold(body(known), |inner, (test, reason)| format!("IF({test},{reason},{inner})"))
    }

    fn expression(&self, expr: &Expr, known: &BTreeSet<Cause>) -> String {
        let mut operands = Vec::new();
        expr.visit_vars(&mut |var| operands.push(var));
        self.protected(operands, &mut known.clone(), false, |_| spreadsheet::expression(expr, &|var| self.name(var)))
    }

    fn forms(&self, forms: &[Form], known: &BTreeSet<Cause>) -> String {
        match forms {
            [] => quoted(&self.sheet.reason(Absent::NotFinite)),
            [first, ..] if first.when.is_empty() => self.expression(&first.expr, known),
            [first, rest @ ..] => {
                let mut operands = Vec::new();
                first.when.iter().for_each(|condition| condition.visit_operands(&mut |var| operands.push(var)));
                self.protected(operands, &mut known.clone(), false, |known| self.choice(first, rest, known))
            }
        }
    }

    fn choice(&self, first: &Form, rest: &[Form], known: &BTreeSet<Cause>) -> String {
        let existing = || {
            first
                .when
                .iter()
                .filter_map(|condition| if let Condition::Exists(var) = condition { Some(*var) } else { None })
        };
        let within: BTreeSet<Cause> =
            existing().flat_map(|var| &self.causes[var.index()]).chain(known).copied().collect();
        let chosen = format!(
            "IF({},{},{})",
            spreadsheet::all(self.sheet, &first.when, &|var| self.name(var)),
            self.expression(&first.expr, &within),
            self.forms(rest, known)
        );
        // A value that is out of date may well exist, so it must not lead to the next form.
        existing()
            .filter(|var| self.rests_on_search(*var))
            .fold(chosen, |inner, var| format!("IF({0}={1},{0},{inner})", self.name(var), quoted(STALE)))
    }

    /// The test that what a search was given has changed since, if the workbook has a cell for all of that.
    fn outdated(&self, var: Var, outline: &Outline) -> String {
        let given =
            self.sheet[var].def.searched_with.iter().filter(|var| !matches!(self.sheet[**var].kind, Kind::Constant));
        let is_same = |var: &Var| {
            let value = spreadsheet::number(self.sheet.value(*var).filter(|_| outline.keeps(*var))?);
            Some(format!("ABS({}-{value})<=1E-12*ABS({value})", self.name(*var)))
        };
        let tests = given.map(is_same).collect::<Option<Vec<_>>>();
        match tests.filter(|tests| (1..=MOST_WATCHED).contains(&tests.len())) {
            Some(tests) => format!("AND({INPUTS_CHANGED}>0,IFERROR(IF(AND({}),0,1),1))", tests.join(",")),
            None => format!("{INPUTS_CHANGED}>0"),
        }
    }

    /// A found value gives way to a reason once it is out of date, and so does all that rests on it.
    fn found(&self, var: Var, outline: &Outline) -> String {
        let fixed = match self.sheet[var].value {
            Ok(value) => spreadsheet::number(value),
            Err(Absent::NotFound) => quoted(&self.sheet.reason(Absent::NotFound)),
            // Its guard held it back when the workbook was written, and may have let go since.
            Err(_) => return quoted(STALE),
        };
        format!("IF({},{},{fixed})", self.outdated(var, outline), quoted(STALE))
    }

    pub fn formula(&self, var: Var, outline: &Outline) -> String {
        let entry = &self.sheet[var];
        let body = |known: &BTreeSet<Cause>| match &entry.kind {
            Kind::Step { forms, .. } => self.forms(forms, known),
            Kind::Guard { conditions, reason } => {
                format!(
                    "IF({},{},{})",
                    spreadsheet::all(self.sheet, conditions, &|var| self.name(var)),
                    quoted(OK),
                    quoted(reason)
                )
            }
            Kind::Input { default, .. } if self.needs_own_cell(var) => self.input(var, default.as_ref(), known),
            Kind::Found { .. } => self.found(var, outline),
            Kind::Input { .. } | Kind::Constant => self.name(var),
        };
        self.protected(self.certain_operands(var), &mut BTreeSet::new(), true, body)
    }

    pub fn saved(&self, var: Var) -> Saved {
        match (&self.input_fault, self.sheet[var].value, &self.sheet[var].kind) {
            (Some(fault), ..) => Saved::Text(fault.clone()),
            (None, Ok(_), Kind::Guard { .. }) => OK.into(),
            (None, Ok(value), _) => Saved::Number(value),
            (None, Err(absent), _) => Saved::Text(self.sheet.reason(absent)),
        }
    }
}
