//! Finds kh and kv under an inertia angle, and how a formula uses kv.

use super::graph::{Binary, Graph, Id, Node, Unary};
use super::probe::Probe;
use super::textbook::{Textbook, is_same};

const TRIED: [(f64, f64); 2] = [(0.137, 0.071), (0.293, -0.113)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quake {
    pub kh: Id,
    /// With −1 if the sheet writes 1 + kv.
    pub kv: Option<(Id, f64)>,
}

/// The factor for kv that a coefficient or thrust has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lightening {
    None,
    /// The one that its ψ has.
    Right,
    Reversed,
    Other,
}

impl Quake {
    pub fn under(textbook: &Textbook, graph: &Graph, psi: Id) -> Option<Self> {
        let tangent = match graph.node(psi) {
            Node::Unary(Unary::Atan, tangent) => Some(tangent),
            Node::Binary(Binary::Atan2, ..) => None,
            _ => return None,
        };
        let probe = Probe::new(graph, psi, None);
        let values = probe.values(&[]);
        // A cell before a part of a formula, and then the last step towards ψ.
        let mut nodes: Vec<(Id, f64)> = probe
            .nodes
            .iter()
            .copied()
            .zip(values.iter().copied())
            .rev()
            .skip(1)
            .filter(|(_, value)| value.abs() <= 2.0)
            .collect();
        nodes.sort_by_key(|(id, _)| graph.home(*id).is_none());
        let today = values.last()?.to_degrees();
        let behaves = |kh: Id, kv: Id, sign: f64| {
            TRIED.iter().all(|(h, v)| {
                is_same(probe.top(&[(kh, *h), (kv, *v)]).to_degrees(), textbook.inertia_angle.at([*h, sign * v]))
            })
        };
        for ((kh, h), (kv, v)) in nodes.iter().flat_map(|kh| nodes.iter().map(move |kv| (*kh, *kv))) {
            let fits =
                |sign: &f64| (today - textbook.inertia_angle.at([h, sign * v])).abs() < 1e-9 && behaves(kh, kv, *sign);
            if let Some(sign) = [1.0, -1.0].into_iter().find(fits) {
                return Some(Self { kh, kv: Some((kv, sign)) });
            }
        }
        // With a sum in it that is not understood, the tangent is more than kh.
        let has_sum = probe.nodes.iter().any(|id| graph.node(*id).is_sum());
        let is_quotient =
            |id: Id| matches!(graph.node(id), Node::Binary(Binary::Divide, ..)) || graph.home(id).is_none();
        tangent.filter(|tangent| !(has_sum && is_quotient(*tangent))).map(|kh| Self { kh, kv: None })
    }

    /// In our sign.
    pub fn kv(&self, graph: &Graph) -> f64 {
        self.kv.map_or(0.0, |(id, sign)| sign * graph.value(id) + 0.0)
    }

    /// `value` gives a formula's value when kv's node is given another.
    pub fn lightening(&self, graph: &Graph, value: &dyn Fn(&[(Id, f64)]) -> f64) -> Lightening {
        // A literal 0 may be anything's.
        let Some((kv, sign)) = self.kv.filter(|(kv, _)| !graph.is_constant(*kv) || graph.value(*kv) != 0.0) else {
            return Lightening::None;
        };
        let ratio = value(&[(kv, 0.125 * sign)]) / value(&[(kv, 0.0)]);
        let kinds = [(Lightening::None, 1.0), (Lightening::Right, 0.875), (Lightening::Reversed, 1.125)];
        kinds.into_iter().find(|(_, factor)| is_same(ratio, *factor)).map_or(Lightening::Other, |kind| kind.0)
    }
}

impl Lightening {
    pub fn factor(self, kv: f64) -> f64 {
        match self {
            Self::None => 1.0,
            Self::Right => 1.0 - kv,
            Self::Reversed => 1.0 + kv,
            Self::Other => f64::NAN,
        }
    }

    /// Of a product.
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, one) | (one, Self::None) => one,
            _ => Self::Other,
        }
    }
}
