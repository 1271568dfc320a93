//! Chooses γ, H and the surcharge among the cells that behave as thrusts. Their units come from the sheet.

use super::{Proposal, Proved};
use crate::calc::unit_names::{Dimension, Unit};
use crate::calc::{Message, digits};
use crate::case::{Evidence, Key, Origin, Supplied};
use crate::input::formulas::{Address, Id, Node, Surcharge, Thrust, is_alike};
use crate::input::grid::{Cell, Content};
use crate::input::layouts::free_form;
use crate::input::values::Reading;
use crate::input::values::notes::UnitHints;
use crate::input::values::numbers::DecimalMark;

/// Soil in kcf, t/m³, kN/m³, pcf and kg/m³.
const USUAL_WEIGHTS: [(f64, f64); 5] = [(0.07, 0.17), (1.2, 2.6), (12.0, 26.0), (70.0, 170.0), (1200.0, 2600.0)];

#[derive(Default)]
pub struct Loads {
    /// A thrust of the soil that has the wall's γ and H.
    pub soil: Option<Thrust>,
    /// Each with the cell that proves it.
    pub surcharges: Vec<(Surcharge, Address)>,
    pub remarks: Vec<Message>,
}

/// A node as a cell with its unit.
struct Shown {
    cell: Cell,
    at: Address,
    hints: UnitHints,
    written: Option<String>,
}

impl Shown {
    fn unit(&self) -> Option<Unit> {
        let in_format = self.cell.suffix.as_deref().and_then(Unit::named);
        let mut named = self.hints.units().map(|(_, unit)| unit);
        // "g" and "s" may be symbols.
        in_format.or_else(|| {
            named.find(|unit| !matches!(unit.dimension, Dimension::Pure | Dimension::Acceleration | Dimension::Time))
        })
    }

    fn may_be(&self, dimension: Dimension) -> bool {
        self.unit().is_none_or(|unit| unit.dimension == dimension)
    }
}

impl Proved<'_> {
    /// A sum with no unit of its own, such as the difference of two levels, has that of its terms.
    fn shown(&self, id: Id) -> Option<Shown> {
        let (book, graph) = (&self.proofs.book, &self.proofs.book.graph);
        let own = graph.home(id).map(|at| {
            let grid = &book.grids[at.sheet];
            let blank = || (Cell::new(at.row, at.column, Content::Number(0.0)), UnitHints::default());
            let (cell, hints) = grid.get(at.row, at.column).map_or_else(blank, |cell| free_form::with_unit(grid, cell));
            Shown { cell, at, hints, written: None }
        });
        let Node::Binary(_, a, b) = graph.node(id) else { return own };
        if own.as_ref().is_some_and(|own| own.unit().is_some()) || !graph.node(id).is_sum() {
            return own;
        }
        let near =
            |term: Id| Some(term).filter(|term| graph.beneath(*term, 8, |part| graph.home(part).is_none()).len() < 8);
        let terms: Vec<Shown> = [a, b].into_iter().filter_map(|term| self.shown(near(term)?)).collect();
        let hints = terms.iter().find(|term| term.unit().is_some()).or(terms.first()).map(|term| term.hints.clone());
        if let Some(own) = own {
            return Some(Shown {
                hints: hints.filter(|_| own.hints.in_heading().count() == 0).unwrap_or(own.hints),
                ..own
            });
        }
        let cells: Vec<String> = terms.iter().map(|term| self.place(term.at).to_string()).collect();
        let cell = Cell::new(0, 0, Content::Number(crate::calc::unit_names::tidy(graph.value(id))));
        Some(Shown {
            cell,
            at: terms.first()?.at,
            hints: hints?,
            written: Some(format!("from {}", cells.join(" and "))),
        })
    }

    /// What the unit of a thrust comes to, in kN/m, if γ and H have theirs.
    pub(super) fn unit_of(&self, thrust: &Thrust) -> Option<f64> {
        let [weight, height] = [thrust.weight, thrust.height].map(|id| self.shown(id)?.unit());
        Some(
            weight?.size * height.map_or(weight?.system?.pick(1.0, crate::calc::FOOT), |unit| unit.size).powi(2)
                / thrust.unit_factor,
        )
    }

    fn proposal(&self, key: Key, id: Id, by: Address, is_height_of_soil: bool) -> Option<Proposal> {
        let mut shown = self.shown(id)?;
        shown.hints.names_a_height = is_height_of_soil;
        let reading = Reading {
            key,
            cell: &shown.cell,
            origin: Origin::Cell(self.place(shown.at)),
            hints: &shown.hints,
            mark: DecimalMark::Unknown,
        };
        let supplied = reading.read().map(|(supplied, _)| Supplied {
            evidence: Evidence::Formula(self.place(by)),
            written: shown.written.or(supplied.written),
            ..supplied
        });
        Some(Proposal { key, own_cell: self.proofs.book.graph.home(id), by, supplied })
    }

    /// Lower is likelier. The moment of a surcharge, ½ K q H², behaves just as the soil's thrust does.
    fn rank_as_soil(&self, thrust: &Thrust) -> Option<u8> {
        let (weight, height) = (self.shown(thrust.weight)?, self.shown(thrust.height)?);
        let graph = &self.proofs.book.graph;
        let is_usual = USUAL_WEIGHTS.iter().any(|(low, high)| (*low..=*high).contains(&graph.value(thrust.weight)));
        let fits = weight.may_be(Dimension::UnitWeight)
            && height.may_be(Dimension::Length)
            && graph.value(thrust.height) > 0.0;
        (fits && (is_usual || weight.unit().is_some())).then_some(u8::from(weight.unit().is_none()))
    }
}

impl Loads {
    /// `labelled_height` is the cell that a label calls the wall's height.
    pub(super) fn of(proved: &Proved, labelled_height: Option<Address>) -> Self {
        let graph = &proved.proofs.book.graph;
        let mut thrusts: Vec<Thrust> =
            proved.wall.active.iter().flat_map(|one| &one.thrusts).filter(|thrust| thrust.has_soil).copied().collect();
        thrusts.sort_by_key(|thrust| (thrust.weight, thrust.height, thrust.size));
        thrusts.dedup_by_key(|thrust| (thrust.weight, thrust.height));
        let mut ranked: Vec<(u8, Thrust)> =
            thrusts.into_iter().filter_map(|thrust| Some((proved.rank_as_soil(&thrust)?, thrust))).collect();
        let best = ranked.iter().map(|(rank, _)| *rank).min();
        ranked.retain(|(rank, _)| Some(*rank) == best);
        // The tallest is the wall's; the others are its stem's, or a layer's.
        let order = |thrust: &Thrust| {
            (labelled_height.is_some() && graph.home(thrust.height) == labelled_height, graph.value(thrust.height))
        };
        ranked.sort_by(|a, b| order(&b.1).partial_cmp(&order(&a.1)).unwrap_or(std::cmp::Ordering::Equal));
        let mut loads = Self { soil: ranked.first().map(|(_, thrust)| *thrust), ..Self::default() };
        if let Some(soil) = loads.soil {
            let is_same = |a: Id, b: Id| is_alike(graph.value(a), graph.value(b));
            let others: Vec<Thrust> = ranked
                .iter()
                .map(|(_, other)| *other)
                .filter(|other| !is_same(other.weight, soil.weight) || !is_same(other.height, soil.height))
                .collect();
            let is_tie = others.iter().any(|other| is_same(other.height, soil.height));
            loads.remarks.extend(several_thrusts(proved, &soil, &others, is_tie));
            loads.soil = loads.soil.filter(|_| !is_tie);
        }
        loads.surcharges = loads.find_surcharges(proved);
        loads
    }

    pub fn is_of_wall(&self, proved: &Proved, thrust: &Thrust) -> bool {
        let is_same = |a: Id, b: Id| is_alike(proved.proofs.book.graph.value(a), proved.proofs.book.graph.value(b));
        self.soil.is_some_and(|soil| is_same(soil.weight, thrust.weight) && is_same(soil.height, thrust.height))
    }

    fn find_surcharges(&self, proved: &Proved) -> Vec<(Surcharge, Address)> {
        let graph = &proved.proofs.book.graph;
        let weight_has_unit = self.soil.and_then(|soil| proved.shown(soil.weight)?.unit()).is_some();
        let is_load = |load: &Surcharge| {
            let dimension = if let Surcharge::Height(_) = load { Dimension::Length } else { Dimension::Pressure };
            let is_of_soil = self.soil.is_some_and(|soil| graph.rests_on(load.id(), soil.height));
            !is_of_soil
                && proved.shown(load.id()).is_some_and(|shown| {
                    shown.may_be(dimension)
                        && (shown.unit().is_some()
                            || !weight_has_unit
                            || graph.value(load.id()) == 0.0
                            || matches!(graph.node(load.id()), Node::Typed(_)))
                })
        };
        let thrusts =
            proved.wall.active.iter().flat_map(|one| &one.thrusts).filter(|thrust| self.is_of_wall(proved, thrust));
        let mut found: Vec<(Surcharge, Address)> =
            thrusts.filter_map(|thrust| Some((thrust.surcharge.filter(is_load)?, thrust.cell))).collect();
        // K q alone is a surcharge's only if someone typed q, as a pressure.
        let is_typed_pressure = |id: &&Id| {
            matches!(graph.node(**id), Node::Typed(_))
                && proved
                    .shown(**id)
                    .and_then(|shown| shown.unit())
                    .is_some_and(|unit| unit.dimension == Dimension::Pressure)
        };
        for one in &proved.wall.active {
            found
                .extend(one.multiplied.iter().filter(is_typed_pressure).map(|id| (Surcharge::Pressure(*id), one.cell)));
        }
        let mut distinct: Vec<(Surcharge, Address)> = Vec::new();
        for (load, cell) in found {
            let is_kin = |(other, _): &(Surcharge, Address)| {
                other.id() == load.id()
                    || graph.rests_on(other.id(), load.id())
                    || graph.rests_on(load.id(), other.id())
            };
            distinct.extend((!distinct.iter().any(is_kin)).then_some((load, cell)));
        }
        if distinct.iter().any(|(load, _)| graph.value(load.id()) != 0.0) {
            distinct.retain(|(load, _)| graph.value(load.id()) != 0.0);
        } else {
            distinct.truncate(1);
        }
        distinct
    }

    pub(super) fn proposals(&self, proved: &Proved) -> Vec<Proposal> {
        let of_soil = self
            .soil
            .iter()
            .flat_map(|soil| [(Key::Gamma, soil.weight, soil.cell), (Key::Height, soil.height, soil.cell)]);
        let of_soil = of_soil.filter_map(|(key, id, by)| proved.proposal(key, id, by, false));
        let of_load = |(load, by): &(Surcharge, Address)| {
            proved.proposal(Key::Surcharge, load.id(), *by, matches!(load, Surcharge::Height(_)))
        };
        let mut surcharge = self.surcharges.first().filter(|_| self.soil.is_some()).and_then(of_load);
        if let Some(surcharge) = surcharge.as_mut().filter(|_| self.surcharges.len() > 1) {
            let cells: Vec<String> = self
                .surcharges
                .iter()
                .filter_map(|(load, _)| Some(proved.place(proved.shown(load.id())?.at).to_string()))
                .collect();
            let problem = format!("The formulas use several cells as a surcharge: {}.", cells.join(", "));
            let hint = "Give their sum as surcharge=VALUE, or point at the one that applies with surcharge=@CELL.";
            surcharge.supplied = Err(Message::error("given-twice", problem).at(proved.place(surcharge.by)).hint(hint));
        }
        of_soil.chain(surcharge).collect()
    }
}

fn several_thrusts(proved: &Proved, chosen: &Thrust, others: &[Thrust], is_tie: bool) -> Option<Message> {
    let graph = &proved.proofs.book.graph;
    let described = |thrust: &Thrust| {
        let [weight, height] = [thrust.weight, thrust.height].map(|id| digits::significant(graph.value(id), 4));
        format!("{} (γ = {weight}, H = {height})", proved.place(thrust.cell))
    };
    let listed: Vec<String> =
        others.iter().take(3).map(described).chain((others.len() > 3).then(|| "more".to_owned())).collect();
    let of_other_soil = others.iter().any(|other| !is_alike(graph.value(other.weight), graph.value(chosen.weight)));
    let (outcome, hint) = match (is_tie, of_other_soil) {
        (true, _) => ("Which is the wall's cannot be told", "Point at its cells with gamma=@CELL and height=@CELL."),
        (_, true) => (
            "The wall's is taken to be the first",
            "If the fill has water or layers in it, these results do not describe it. Water is given as water_height.",
        ),
        _ => ("The wall's is taken to be the first", "For another, point at its height with height=@CELL."),
    };
    let problem =
        format!("Several cells are thrusts of the soil: {}, and {}. {outcome}.", described(chosen), listed.join(", "));
    (!others.is_empty()).then(|| Message::warning("several-thrusts", problem).at(proved.place(chosen.cell)).hint(hint))
}
