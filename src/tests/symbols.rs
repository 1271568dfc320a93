//! Every symbol in a printed line has been printed before it or is an input, and has one meaning.

use std::collections::{BTreeSet, HashMap};

use serde_json::Value;

use super::length::{blocks, data, job};
use super::*;
use crate::calc::{Block, Cell, Kind, Role, Sheet, Var};
use crate::output::Extent;

/// What a checker has met so far.
struct Reader<'a> {
    sheet: &'a Sheet,
    /// The symbols of the table of inputs, with their names.
    inputs: HashMap<String, String>,
    steps: HashMap<&'a str, Var>,
    faults: BTreeSet<String>,
}

impl<'a> Reader<'a> {
    /// The inputs are read from the document itself.
    fn new(sheet: &'a Sheet, part: &Value) -> Self {
        let table = blocks(part, "table").find(|table| table["columns"][0]["heading"][0] == "Input").unwrap();
        let mut reader = Self { sheet, inputs: HashMap::new(), steps: HashMap::new(), faults: BTreeSet::new() };
        for row in table["rows"].as_array().unwrap() {
            for span in row[1].as_array().unwrap().iter().filter(|span| span.is_object()) {
                let [base, sub] = ["base", "sub"].map(|part| span[part].as_str().unwrap());
                let symbol = if sub.is_empty() { base.to_owned() } else { format!("{base}_{sub}") };
                if let Some(other) = reader.inputs.insert(symbol.clone(), row[0].to_string()) {
                    reader.faults.insert(format!("{symbol} is {other} and {}", row[0]));
                }
            }
        }
        reader
    }

    fn meet(&mut self, var: Var) {
        let def = &self.sheet[var].def;
        if !self.sheet[var].is_computed() {
            return;
        }
        let earlier = self.steps.insert(&def.symbol, var).filter(|earlier| *earlier != var);
        let other =
            earlier.map(|earlier| self.sheet[earlier].def.key.to_string()).or(self.inputs.get(&*def.symbol).cloned());
        self.faults.extend(other.map(|other| format!("{} is {other} and {}", def.symbol, def.key)));
    }

    /// The symbols of a step's formula and its proviso, or of a guard's conditions.
    fn read(&mut self, line: Var) {
        let mut used = Vec::new();
        let conditions = match &self.sheet[line].kind {
            Kind::Step { forms, chosen } => {
                forms[*chosen].expr.visit_vars(&mut |var| used.push(var));
                if forms[*chosen].when.len() == 1 { &forms[*chosen].when[..] } else { &[] }
            }
            Kind::Guard { conditions, .. } => conditions,
            _ => &[],
        };
        conditions.iter().for_each(|condition| condition.visit_operands(&mut |var| used.push(var)));
        for var in used {
            let symbol = &*self.sheet[var].def.symbol;
            // An input that is left blank goes by the symbol of what it follows.
            let is_known = match self.steps.get(symbol) {
                Some(step) => {
                    self.sheet.value(*step) == self.sheet.value(var) && (*step == var || !self.sheet[var].is_computed())
                }
                None => self.inputs.contains_key(symbol) && !self.sheet[var].is_computed(),
            };
            self.faults.extend((!is_known).then(|| format!("{symbol} is unknown in {}", self.sheet[line].def.key)));
        }
    }
}

fn faults(extent: Extent, calculation: &Calculation) -> BTreeSet<String> {
    let (printed, data) = (extent.printed(calculation, None), data(extent, std::slice::from_ref(calculation)));
    let (sheet, outline) = (&printed.calculation.sheet, &printed.outline);
    let (mut reader, mut count) = (Reader::new(sheet, &data["parts"][0]), 0);
    for block in sheet.sections.iter().flat_map(|section| &section.blocks) {
        match block {
            Block::Entry(var) if outline.number(*var).is_some() => {
                reader.read(*var);
                reader.meet(*var);
                count += 1;
            }
            Block::Entry(var) if outline.prints(*var) && sheet[*var].def.role == Role::Result => reader.read(*var),
            Block::Table(table) => {
                table.vars().filter(|var| sheet[*var].def.role == Role::Tabulated).for_each(|var| reader.meet(var));
                let worked = table.rows.iter().flatten().filter(|cell| matches!(cell, Cell::Working(_)));
                worked.filter_map(Cell::var).filter(|var| sheet.value(*var).is_some()).for_each(|var| reader.read(var));
            }
            _ => {}
        }
    }
    assert_eq!(blocks(&data["parts"][0], "step").count(), count);
    reader.faults
}

fn walls() -> Vec<Calculation> {
    let mut walls: Vec<_> = EVERY_KIND.iter().map(|pairs| calculate_to(Depth::Package, pairs)).collect();
    let everything = [
        "surcharge=9",
        "line_loads=1 20; 6 30",
        "strip_loads=1 5 12",
        "ground=1 0.2; 5 1",
        "slope=none",
        "cohesion=2",
        "load_kind=live",
    ];
    for (fixture, pairs) in [
        ("geostruct.xlsx", &[][..]),
        ("geostruct.xlsx", &["kv=0.01"]),
        ("geostruct.xlsx", &["kv=-0.01", "analysis=rankine"]),
        ("geostruct.xlsx", &["kh=0.3"]),
        ("geostruct.xlsx", &["slope=0", "waves=all", "batter=0", "period=0.5", "vs=400", "kv=0.05"]),
        ("cantilever.csv", &[]),
        ("cantilever.csv", &["kh=0"]),
        ("cantilever.csv", &["kv=0.05", "base_width=2.6", "analysis=rankine", "live_seismic=0.5"]),
        ("cantilever.csv", &everything),
        ("basement.csv", &[]),
        ("basement.csv", &["slope=12", "kv=0.1"]),
        ("gravity.csv", &["allowable_displacement=2"]),
        ("keyed.csv", &["base_adhesion=100", "stem_taper=back"]),
        ("quay.csv", &["foundation_cohesion=5"]),
        ("ibc.csv", &[]),
        ("aashto.csv", &[]),
        ("aashto.csv", &["kh=0", "bearing_on=rock"]),
        ("aashto.csv", &["q_nominal=none", "foundation_phi=33", "seismic_combination=full"]),
        ("eurocode.csv", &[]),
        ("eurocode.csv", &["design=ec7-da2-star", "kh=0"]),
        ("eurocode.csv", &["design=ec7-da2", "kh=none", "kh_rule=eurocode8", "pga=0.1", "r=1"]),
    ] {
        walls.extend(job(fixture, pairs));
    }
    walls
}

#[test]
fn every_symbol_is_printed_before_it_is_used_and_has_one_meaning() {
    let mut all = std::collections::BTreeMap::new();
    for (number, wall) in walls().iter().enumerate() {
        for extent in [Extent::Needed, Extent::Full] {
            all.extend(faults(extent, wall).into_iter().map(|fault| (fault, (number, extent))));
        }
    }
    assert!(all.is_empty(), "{all:#?}");
}
