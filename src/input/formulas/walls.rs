//! Gathers coefficients into walls. One φ is one wall, unless equal formulas give it different faces or slopes.

use std::collections::HashMap;

use super::coefficient::{Coefficient, Input};
use super::graph::{Graph, Id};
use super::textbook::Role;
use crate::case::Key;

pub const WALL_KEYS: [Key; 6] = [Key::Phi, Key::Delta, Key::Slope, Key::Batter, Key::Kh, Key::Kv];

pub struct Wall<'a> {
    /// The active coefficients, the fullest first.
    pub active: Vec<Coefficient<'a>>,
    pub passive: Vec<Coefficient<'a>>,
}

/// To the digits that a sheet would round an input to.
pub fn is_alike(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-6 * a.abs().max(1.0)
}

impl<'a> Wall<'a> {
    pub fn lead(&self) -> &Coefficient<'a> {
        &self.active[0]
    }

    /// The thrust is parallel to the slope, on a vertical plane.
    pub fn is_rankine(&self) -> bool {
        let is_plain = |one: &Coefficient| {
            one.input(Key::Batter).is_none() && (one.input(Key::Delta).is_none() || one.delta_is() == Some(Role::Slope))
        };
        self.lead().delta_is() == Some(Role::Slope) && self.active.iter().all(is_plain)
    }

    /// Each input from the fullest formula that has it, with that formula.
    pub fn inputs(&self) -> Vec<(&Input, &Coefficient<'a>)> {
        let of = |key: Key| {
            let has_own = |(index, one): &(usize, &Coefficient)| {
                key != Key::Delta || one.delta_is().is_none() || (*index == 0 && !self.is_rankine())
            };
            self.active.iter().enumerate().filter(has_own).find_map(|(_, one)| Some((one.input(key)?, one)))
        };
        WALL_KEYS.into_iter().filter_map(of).collect()
    }

    /// Whether a coefficient of the same φ is no other wall's. One with the other sign of kv is not.
    fn admits(&self, other: &Coefficient) -> bool {
        let lead = self.lead();
        let is_as_full = other.form.key == lead.form.key && other.inputs.len() == lead.inputs.len();
        let differs =
            |key: &Key| lead.input(*key).zip(other.input(*key)).is_some_and(|(a, b)| !is_alike(a.value, b.value));
        // The same cells in other roles are a contradiction, and no second wall.
        let changes_role = |input: &Input| {
            input.is_own_cell
                && lead.inputs.iter().any(|own| own.is_own_cell && own.cell == input.cell && own.key != input.key)
        };
        !(is_as_full && WALL_KEYS[..5].iter().any(differs)) || other.inputs.iter().any(changes_role)
    }

    /// How many of a coefficient's inputs are this wall's.
    fn shares(&self, other: &Coefficient) -> usize {
        other
            .inputs
            .iter()
            .filter(|input| self.lead().input(input.key).is_some_and(|own| own.cell == input.cell))
            .count()
    }

    fn heights(&self, graph: &Graph) -> Vec<u64> {
        let mut heights: Vec<u64> = self
            .active
            .iter()
            .flat_map(|one| &one.thrusts)
            .map(|thrust| graph.value(thrust.height).to_bits())
            .collect();
        heights.sort();
        heights.dedup();
        heights
    }

    /// Whether another wall only repeats this one's numbers in cells of its own, as a report sheet may.
    fn is_copied_by(&self, other: &Self, graph: &Graph) -> bool {
        let is_same = |input: &Input| is_alike(self.lead().value(input.key), input.value);
        let has_inputs =
            other.lead().inputs.len() == self.lead().inputs.len() && other.lead().inputs.iter().all(is_same);
        // Rows of one table are cases, however alike.
        has_inputs && !self.is_in_line_with(other) && {
            let (own, others) = (self.heights(graph), other.heights(graph));
            (others.is_empty() && !own.is_empty()) || (own == others && self.has_weights_of(other, graph))
        }
    }

    fn has_weights_of(&self, other: &Self, graph: &Graph) -> bool {
        let loads = |wall: &Self| {
            let thrusts = wall.active.iter().flat_map(|one| &one.thrusts);
            thrusts
                .map(|thrust| (graph.value(thrust.weight), thrust.surcharge.map(|load| graph.value(load.id()))))
                .collect::<Vec<_>>()
        };
        loads(self) == loads(other)
    }

    /// In one row or column of a table.
    fn is_in_line_with(&self, other: &Self) -> bool {
        let is_across = |wall: &Self| {
            wall.lead()
                .input(Key::Phi)
                .is_some_and(|phi| phi.cell.sheet == wall.lead().cell.sheet && phi.cell.row == wall.lead().cell.row)
        };
        self.lead().cell.sheet == other.lead().cell.sheet && is_across(self) && is_across(other)
    }
}

/// In the order of their cells.
pub fn gather<'a>(graph: &Graph, coefficients: Vec<Coefficient<'a>>) -> Vec<Wall<'a>> {
    let (mut active, passive): (Vec<_>, Vec<_>) = coefficients.into_iter().partition(|one| one.form.is_active);
    active.sort_by_key(|one| {
        (
            !one.form.is_seismic,
            std::cmp::Reverse(one.inputs.len()),
            one.thrusts.is_empty(),
            one.value(Key::Kv) < 0.0,
            one.cell,
        )
    });
    let (mut walls, mut by_phi): (Vec<Wall>, HashMap<Option<Id>, Vec<usize>>) = Default::default();
    for coefficient in active {
        let kin = by_phi.entry(coefficient.phi()).or_default();
        let admitting = kin.iter().rev().copied().filter(|wall| walls[*wall].admits(&coefficient));
        match admitting.max_by_key(|wall| walls[*wall].shares(&coefficient)) {
            Some(wall) => walls[wall].active.push(coefficient),
            None => {
                kin.push(walls.len());
                walls.push(Wall { active: vec![coefficient], passive: Vec::new() });
            }
        }
    }
    let is_alone = walls.len() == 1;
    for coefficient in passive {
        let kin = by_phi.get(&coefficient.phi()).into_iter().flatten().rev().copied();
        let of_other_soil = (is_alone && !coefficient.is_flawed()).then_some(0);
        if let Some(wall) = kin.max_by_key(|wall| walls[*wall].shares(&coefficient)).or(of_other_soil) {
            walls[wall].passive.push(coefficient);
        }
    }
    without_copies(graph, walls)
}

fn without_copies<'a>(graph: &Graph, walls: Vec<Wall<'a>>) -> Vec<Wall<'a>> {
    let (mut kept, mut by_phi): (Vec<Wall>, HashMap<u64, Vec<usize>>) = Default::default();
    for wall in walls {
        let alike = by_phi.entry(wall.lead().value(Key::Phi).to_bits()).or_default();
        match alike.iter().take(50).find(|original| kept[**original].is_copied_by(&wall, graph)) {
            Some(original) => kept[*original].active.extend(wall.active),
            None => {
                alike.push(kept.len());
                kept.push(wall);
            }
        }
    }
    kept.sort_by_key(|wall| wall.lead().cell);
    kept
}
