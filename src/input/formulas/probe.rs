//! The arithmetic round a coefficient, with its sines and cosines as they are today, to be tried with other numbers.

use super::graph::{Graph, Id, Node};

/// A thrust or an inertia angle is a few steps from its inputs.
const MOST_OPENED: usize = 70;

pub struct Probe<'a> {
    graph: &'a Graph,
    /// Operands first.
    pub nodes: Vec<Id>,
    /// Where each node's operands are, if it is worked from them.
    operands: Vec<Option<(usize, usize)>>,
}

impl<'a> Probe<'a> {
    /// `stop` is taken as given, like a typed cell.
    pub fn new(graph: &'a Graph, top: Id, stop: Option<Id>) -> Self {
        let goes_into = |id: Id| Some(id) != stop && !graph.node(id).is_trigonometric();
        let nodes = graph.beneath(top, MOST_OPENED, goes_into);
        let find = |id: Id| nodes.binary_search(&id).ok();
        let operands = nodes.iter().map(|id| match graph.node(*id) {
            Node::Unary(_, x) if goes_into(*id) => find(x).zip(find(x)),
            Node::Binary(_, a, b) if goes_into(*id) => find(a).zip(find(b)),
            _ => None,
        });
        Self { graph, operands: operands.collect(), nodes }
    }

    /// The value of each node, unrounded, when some are given others.
    pub fn values(&self, given: &[(Id, f64)]) -> Vec<f64> {
        let mut values: Vec<f64> = Vec::with_capacity(self.nodes.len());
        for (id, operands) in self.nodes.iter().zip(&self.operands) {
            let value = match (given.iter().find(|(own, _)| own == id), self.graph.node(*id), operands) {
                (Some((_, value)), ..) => *value,
                (_, Node::Unary(function, _), Some((x, _))) => function.apply_unrounded(values[*x]),
                (_, Node::Binary(operation, ..), Some((a, b))) => operation.apply(values[*a], values[*b]),
                _ => self.graph.value(*id),
            };
            values.push(value);
        }
        values
    }

    pub fn top(&self, given: &[(Id, f64)]) -> f64 {
        self.values(given).last().copied().unwrap_or(f64::NAN)
    }
}
