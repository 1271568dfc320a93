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
    /// Its formula for ψ is wrong, at least where kv is not 0.
    pub is_mistaken: bool,
}

/// The formula for ψ, and the nodes in it that are small enough to be kh or kv.
struct InertiaAngle<'a> {
    probe: Probe<'a>,
    today: f64,
    /// A cell before a part of a formula, and then the last step towards ψ.
    nodes: Vec<(Id, f64)>,
}

impl<'a> InertiaAngle<'a> {
    fn new(graph: &'a Graph, psi: Id) -> Self {
        let probe = Probe::new(graph, psi, None);
        let values = probe.nodes.iter().copied().zip(probe.values(&[])).rev().skip(1);
        let mut nodes: Vec<(Id, f64)> = values.filter(|(_, value)| value.abs() <= 2.0).collect();
        nodes.sort_by_key(|(id, _)| graph.home(*id).is_none());
        Self { today: probe.top(&[]).to_degrees(), probe, nodes }
    }

    /// The two nodes of which it is this function of kh and kv.
    fn of_pair(&self, formula: &dyn Fn(f64, f64) -> f64) -> Option<Quake> {
        let mut pairs = self.nodes.iter().flat_map(|kh| self.nodes.iter().map(move |kv| (*kh, *kv)));
        pairs.find_map(|((kh, h), (kv, v))| {
            let behaves = |sign: f64| {
                TRIED
                    .iter()
                    .all(|(h, v)| is_same(self.probe.top(&[(kh, *h), (kv, *v)]).to_degrees(), formula(*h, sign * v)))
            };
            let sign = [1.0, -1.0]
                .into_iter()
                .find(|sign| (self.today - formula(h, sign * v)).abs() < 1e-9 && behaves(*sign))?;
            Some(Quake { kh, kv: Some((kv, sign)), is_mistaken: false })
        })
    }

    /// A cell that is kh for as long as another, which also enters ψ, stays 0.
    fn with_kv_held(&self, graph: &Graph, formula: &dyn Fn(f64, f64) -> f64) -> Option<Quake> {
        let cells = || self.nodes.iter().filter(|(id, _)| graph.home(*id).is_some());
        let (kv, _) = cells()
            .find(|(id, value)| *value == 0.0 && !is_same(self.probe.top(&[(*id, 0.1)]).to_degrees(), self.today))?;
        let is_kh = |id: Id| {
            TRIED.iter().all(|(h, _)| is_same(self.probe.top(&[(id, *h), (*kv, 0.0)]).to_degrees(), formula(*h, 0.0)))
        };
        let (kh, _) = cells().find(|(id, _)| is_kh(*id) && !graph.rests_on(*id, *kv))?;
        Some(Quake { kh: *kh, kv: Some((*kv, 1.0)), is_mistaken: true })
    }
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
        let angle = InertiaAngle::new(graph, psi);
        let right = |kh: f64, kv: f64| textbook.inertia_angle.at([kh, kv]);
        let multiplied = |kh: f64, kv: f64| right(kh * (1.0 - kv), 0.0);
        let mistaken = || {
            angle
                .of_pair(&multiplied)
                .or_else(|| angle.with_kv_held(graph, &right))
                .map(|quake| Self { is_mistaken: true, ..quake })
        };
        // With a sum in it that is not understood, the tangent is more than kh.
        let has_sum = angle.probe.nodes.iter().any(|id| graph.node(*id).is_sum());
        let is_quotient =
            |id: Id| matches!(graph.node(id), Node::Binary(Binary::Divide, ..)) || graph.home(id).is_none();
        let plain = tangent.filter(|tangent| !(has_sum && is_quotient(*tangent))).map(|kh| Self {
            kh,
            kv: None,
            is_mistaken: false,
        });
        angle.of_pair(&right).or(plain).or_else(mistaken)
    }

    /// In our sign.
    pub fn kv(&self, graph: &Graph) -> f64 {
        self.kv.map_or(0.0, |(id, sign)| sign * graph.value(id) + 0.0)
    }

    /// `value` gives a formula's value when kv's node is given another.
    pub fn lightening(&self, graph: &Graph, value: impl Fn(&[(Id, f64)]) -> f64) -> Lightening {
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
