//! The sheet on which a method writes its steps.
//!
//! A step is recorded whether or not it has a value. A workbook written past a limit therefore
//! comes alive when its inputs are changed back, and no method needs a branch for failure.

use super::entry::Text;
use super::exhibit::Section;
use super::expr::Failure;
use super::figure::Figure;
use super::{
    Absent, Block, Caveat, Check, Condition, CrossCheck, Def, DesignLoad, Entry, Expr, Form, Kind, Message, Prose,
    Quantity, Repeat, Role, Source, SummaryRow, Units, Var, digits,
};

/// Tells apart the steps of a method that runs more than once.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scope {
    pub prefix: &'static str,
    pub suffix: &'static str,
    /// Added to the subscript of each symbol.
    pub mark: &'static str,
    /// The steps are working for something else, not results.
    pub working: bool,
}

#[derive(Clone, Debug)]
pub struct Sheet {
    pub units: Units,
    entries: Vec<Entry>,
    scopes: Vec<Scope>,
    pub sections: Vec<Section>,
    pub messages: Vec<Message>,
    pub summary: Vec<SummaryRow>,
    /// The rows that `abridge` took out of the summary, with their working.
    pub unworked: Vec<SummaryRow>,
    pub repeats: Vec<Repeat>,
    /// Remarks under the summary table.
    pub footnotes: Vec<String>,
    pub caveats: Vec<Caveat>,
    pub checks: Vec<Check>,
    pub cross_checks: Vec<CrossCheck>,
    /// What a reader might wrongly take the cross-check to cover.
    pub beyond_cross_check: Option<&'static str>,
    pub design: DesignLoad,
    pub basis: Vec<Prose>,
    pub sketch: Option<Figure>,
    /// Titled groups of steps for the first sheet of the workbook.
    pub front: Vec<(&'static str, Vec<Var>)>,
    /// Inputs whose values chose which steps were written, so that a workbook cannot follow a change to them.
    pub pinned: Vec<Var>,
    /// The earthquake has been left out.
    pub is_static: bool,
}

impl std::ops::Index<Var> for Sheet {
    type Output = Entry;

    fn index(&self, var: Var) -> &Entry {
        &self.entries[var.0]
    }
}

impl Sheet {
    pub fn new(units: Units) -> Self {
        Self {
            units,
            entries: Vec::with_capacity(160),
            scopes: Vec::new(),
            sections: Vec::new(),
            messages: Vec::new(),
            summary: Vec::new(),
            unworked: Vec::new(),
            repeats: Vec::new(),
            footnotes: Vec::new(),
            caveats: Vec::new(),
            checks: Vec::new(),
            cross_checks: Vec::new(),
            beyond_cross_check: None,
            design: DesignLoad::default(),
            basis: Vec::new(),
            sketch: None,
            front: Vec::new(),
            pinned: Vec::new(),
            is_static: false,
        }
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (Var, &Entry)> + ExactSizeIterator {
        self.entries.iter().enumerate().map(|(index, entry)| (Var(index), entry))
    }

    pub fn value(&self, var: Var) -> Option<f64> {
        self[var].value.ok()
    }

    pub fn evaluate(&self, expr: impl Into<Expr>) -> Option<f64> {
        expr.into().evaluate(&|var| self.value(var)).ok()
    }

    /// False too when the condition cannot be decided.
    pub fn holds(&self, condition: &Condition) -> bool {
        condition.holds(&|var| self.value(var)) == Ok(true)
    }

    /// Whether a guard, rather than a missing input, denies this entry its value.
    pub fn refuses(&self, var: Var) -> bool {
        matches!(self[var].value, Err(Absent::Refused(_)))
    }

    /// A step or found value by its key, whatever the case of its letters.
    pub fn computed(&self, key: &str) -> Option<Var> {
        self.entries().find(|(_, e)| e.is_computed() && e.def.key.eq_ignore_ascii_case(key)).map(|(var, _)| var)
    }

    pub fn input_named(&self, key: &str) -> Option<Var> {
        self.entries().find(|(_, e)| matches!(e.kind, Kind::Input { .. }) && e.def.key == key).map(|(var, _)| var)
    }

    /// The results that exist, in order.
    pub fn results(&self) -> impl Iterator<Item = (&Entry, f64)> {
        self.entries
            .iter()
            .filter(|e| e.is_computed() && e.def.role == Role::Result)
            .filter_map(|e| Some((e, e.value.ok()?)))
    }

    /// What stands in place of a value that does not exist.
    pub fn reason(&self, absent: Absent) -> String {
        match absent {
            Absent::Needs(input) => format!("needs {}", self[input].def.key),
            Absent::Refused(guard) => match self[guard].kind {
                Kind::Guard { reason, .. } => reason.to_owned(),
                _ => self[guard].def.name.to_string(),
            },
            Absent::NotFound => "none found".to_owned(),
            Absent::NotFinite => "undefined".to_owned(),
        }
    }

    /// The value to the digits of a headline, or why there is none.
    pub fn headline(&self, var: Var) -> String {
        match self[var].value {
            Ok(value) => digits::grouped(value, self[var].def.quantity.headline_decimals(value)),
            Err(absent) => self.reason(absent),
        }
    }

    /// The headline value with its unit, for a sentence.
    pub fn quote(&self, var: Var) -> String {
        let entry = &self[var];
        match (entry.value, &entry.kind) {
            (Ok(value), Kind::Input { .. }) => entry.def.quantity.with_unit(&digits::significant(value, 4), self.units),
            (Ok(_), _) => entry.def.quantity.with_unit(&self.headline(var), self.units),
            (Err(absent), _) => self.reason(absent),
        }
    }

    /// "symbol = value unit", for a figure.
    pub fn label(&self, var: Var) -> String {
        format!("{} = {}", self[var].def.symbol, self.quote(var))
    }

    pub fn input(&mut self, def: Def, value: Option<f64>, default: Option<Expr>) -> Var {
        let own = Var(self.entries.len());
        let fallback = || default.as_ref().map_or(Err(Absent::Needs(own)), |expr| self.compute(expr));
        let entry_value = value.map_or_else(fallback, Ok);
        self.push(Entry { def, kind: Kind::Input { default, given: value.is_some() }, value: entry_value })
    }

    /// A number that formulas call by a symbol.
    pub fn constant(&mut self, symbol: impl Into<Text>, value: f64, quantity: Quantity) -> Var {
        let def = Def::new("", symbol, "", quantity, Source::Plain("")).working();
        self.push(Entry { def, kind: Kind::Constant, value: Ok(value) })
    }

    /// A constant that is no input of the case. The table of inputs lists it under this name.
    pub fn assumed(&mut self, name: &'static str, symbol: &'static str, value: f64, quantity: Quantity) -> Var {
        let var = self.constant(symbol, value, quantity);
        self.rename(var, name);
        var
    }

    pub fn step(&mut self, def: Def, expr: impl Into<Expr>) -> Var {
        self.choose(def, vec![Form::otherwise(expr)])
    }

    /// A step whose formula depends on the case.
    pub fn choose(&mut self, def: Def, forms: Vec<Form>) -> Var {
        let choice =
            self.admit(&def).and_then(|()| Form::choose(&forms, &|var| self.value(var)).map_err(|f| self.blame(f)));
        let value = choice.and_then(|chosen| self.compute(&forms[chosen].expr));
        self.record(def, Kind::Step { forms, chosen: choice.unwrap_or(0) }, value)
    }

    /// What a search found; `how` finishes the words "found by".
    pub fn found(&mut self, def: Def, how: &'static str, value: Option<f64>) -> Var {
        let value = self.admit(&def).and(value.filter(|v| v.is_finite()).ok_or(Absent::NotFound));
        self.record(def, Kind::Found { how }, value)
    }

    /// Steps that are `given` this guard show `reason` unless all its conditions hold.
    pub fn guard(&mut self, def: Def, reason: &'static str, conditions: Vec<Condition>) -> Var {
        let own = Var(self.entries.len());
        let value = self.admit(&def).and_then(|()| {
            let mut all = true;
            for condition in &conditions {
                all &= condition.holds(&|var| self.value(var)).map_err(|failure| self.blame(failure))?;
            }
            if all { Ok(1.0) } else { Err(Absent::Refused(own)) }
        });
        self.record(def, Kind::Guard { conditions, reason }, value)
    }

    /// Makes a result of a step that was written as working, under a name that tells it from its twin.
    pub fn promote(&mut self, var: Var, name: &'static str) {
        let def = &mut self.entries[var.0].def;
        (def.role, def.name, def.is_headline) = (Role::Result, name.into(), false);
    }

    /// Makes working of some results, so that they are shown only if something else needs them.
    pub(super) fn demote(&mut self, which: impl Fn(Var) -> bool) {
        for (index, entry) in self.entries.iter_mut().enumerate() {
            if entry.def.role == Role::Result && which(Var(index)) {
                entry.def.role = Role::Working;
            }
        }
    }

    /// Says of some steps, by position, that a short package gives them only in tables.
    pub fn leave_to_tables(&mut self, steps: std::ops::Range<usize>) {
        self.entries[steps].iter_mut().for_each(|entry| entry.def.is_abridged = true);
    }

    pub(super) fn entry_mut(&mut self, var: Var) -> &mut Entry {
        &mut self.entries[var.0]
    }

    /// Tells a step from its twin.
    pub fn rename(&mut self, var: Var, name: &'static str) {
        self.entries[var.0].def.name = name.into();
    }

    /// Where the sheet now ends, for a block that a later method makes.
    pub fn place(&self) -> Place {
        let section = self.sections.len().saturating_sub(1);
        Place { section, block: self.sections.last().map_or(0, |section| section.blocks.len()) }
    }

    /// Of several blocks for one section, the last must be shown first.
    pub fn show_at(&mut self, place: Place, block: Block) {
        if let Some(section) = self.sections.get_mut(place.section) {
            section.blocks.insert(place.block.min(section.blocks.len()), block);
        }
    }

    pub fn section(&mut self, title: impl Into<Text>) {
        self.sections.push(Section { title: title.into(), ..Section::default() });
    }

    /// For a method of the earthquake that has figures, searches or static steps of its own.
    pub fn seismic_section(&mut self, title: impl Into<Text>) {
        self.sections.push(Section { title: title.into(), is_seismic: true, ..Section::default() });
    }

    /// Names results of the last section that are worth their working, though the summary has no row for them.
    pub fn deliver(&mut self, results: impl IntoIterator<Item = Var>) {
        if let Some(section) = self.sections.last_mut() {
            section.results.extend(results);
        }
    }

    /// Leaves the results, tables and figures of the last section to the full package.
    pub fn set_aside_if(&mut self, is_aside: bool) {
        if let Some(section) = self.sections.last_mut() {
            section.is_aside = is_aside;
        }
    }

    pub fn set_aside(&mut self) {
        self.set_aside_if(true);
    }

    pub fn show(&mut self, block: Block) {
        if let Some(section) = self.sections.last_mut() {
            section.blocks.push(block);
        }
    }

    pub fn say(&mut self, message: Message) {
        self.messages.push(message);
    }

    pub fn enter(&mut self, scope: Scope) {
        self.scopes.push(scope);
    }

    pub fn leave(&mut self) {
        self.scopes.pop();
    }

    /// Where the sheet now ends, so that a search can try steps and take them back.
    pub fn bookmark(&self) -> Bookmark {
        let blocks = self.sections.last().map_or(0, |section| section.blocks.len());
        Bookmark { entries: self.entries.len(), sections: self.sections.len(), blocks, repeats: self.repeats.len() }
    }

    pub fn rewind(&mut self, to: Bookmark) {
        self.entries.truncate(to.entries);
        self.sections.truncate(to.sections);
        self.repeats.truncate(to.repeats);
        if let Some(section) = self.sections.last_mut() {
            section.blocks.truncate(to.blocks);
        }
    }

    fn admit(&self, def: &Def) -> Result<(), Absent> {
        def.guards.iter().try_for_each(|guard| self[*guard].value.map(drop))
    }

    fn compute(&self, expr: &Expr) -> Result<f64, Absent> {
        expr.evaluate(&|var| self.value(var)).map_err(|failure| self.blame(failure))
    }

    fn blame(&self, failure: Failure) -> Absent {
        match failure {
            Failure::Missing(var) => self[var].value.err().unwrap_or(Absent::NotFinite),
            Failure::NotFinite => Absent::NotFinite,
        }
    }

    fn record(&mut self, mut def: Def, kind: Kind, value: Result<f64, Absent>) -> Var {
        for scope in self.scopes.iter().rev() {
            if !(scope.prefix.is_empty() && scope.suffix.is_empty()) {
                def.key = [scope.prefix, &def.key, scope.suffix].concat().into();
                def.scoped = (def.scoped.0 + scope.prefix.len(), def.scoped.1 + scope.suffix.len());
            }
            if !scope.mark.is_empty() && !def.symbol.is_empty() {
                let joint = if def.symbol.contains('_') { "," } else { "_" };
                def.symbol = [&def.symbol, joint, scope.mark].concat().into();
            }
            if scope.working && def.role == Role::Result {
                def.role = Role::Working;
            }
        }
        let var = self.push(Entry { def, kind, value });
        self.show(Block::Entry(var));
        var
    }

    fn push(&mut self, entry: Entry) -> Var {
        self.entries.push(entry);
        Var(self.entries.len() - 1)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Place {
    section: usize,
    block: usize,
}

#[derive(Clone, Copy)]
pub struct Bookmark {
    entries: usize,
    sections: usize,
    blocks: usize,
    repeats: usize,
}
