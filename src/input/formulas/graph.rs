//! A workbook's arithmetic as one graph, in which a link is its source and equal sub-expressions are one node.

use std::collections::HashMap;

/// A node, by position. Operands come before what is made of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u32);

/// A cell, by the position of its sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address {
    pub sheet: usize,
    pub row: u32,
    pub column: u32,
}

/// Angles are radians, as in a spreadsheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Negate,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sqrt,
    Abs,
    Exp,
    Ln,
    /// To so many decimals.
    Round(i8),
    RoundUp(i8),
    RoundDown(i8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    /// x, then y.
    Atan2,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// The bits of a number written in a formula.
    Literal(u64),
    /// A typed or blank cell, or one whose formula is only its saved value.
    Typed(Address),
    Unary(Unary, Id),
    Binary(Binary, Id, Id),
}

struct Facts {
    node: Node,
    value: f64,
    /// The first cell that holds it, and so the source of any links.
    home: Option<Address>,
    is_constant: bool,
    has_trigonometry: bool,
}

#[derive(Default)]
pub struct Graph {
    facts: Vec<Facts>,
    ids: HashMap<Node, Id>,
}

impl Unary {
    pub fn is_trigonometric(self) -> bool {
        matches!(self, Self::Sin | Self::Cos | Self::Tan)
    }

    pub fn rounds(self) -> bool {
        matches!(self, Self::Round(_) | Self::RoundUp(_) | Self::RoundDown(_))
    }

    pub fn apply(self, x: f64) -> f64 {
        // A spreadsheet rounds the decimal number that it shows, so 2.675 goes up.
        let at = |decimals: i8, nudge: f64, whole: fn(f64) -> f64| {
            let scale = 10f64.powi(decimals.into());
            (whole(x.abs() * scale * (1.0 + nudge)) / scale).copysign(x)
        };
        match self {
            Self::Negate => -x,
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => x.tan(),
            Self::Asin => x.asin(),
            Self::Acos => x.acos(),
            Self::Atan => x.atan(),
            Self::Sqrt => x.sqrt(),
            Self::Abs => x.abs(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Round(decimals) => at(decimals, 1e-15, f64::round),
            Self::RoundUp(decimals) => at(decimals, -1e-15, f64::ceil),
            Self::RoundDown(decimals) => at(decimals, 1e-15, f64::floor),
        }
    }

    /// As in a trial, where rounding would hide the form.
    pub fn apply_unrounded(self, x: f64) -> f64 {
        if self.rounds() { x } else { self.apply(x) }
    }
}

impl Binary {
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power if b == 2.0 => a * a,
            Self::Power => a.powf(b),
            Self::Atan2 => b.atan2(a),
        }
    }
}

impl Node {
    pub fn operands(self) -> impl Iterator<Item = Id> {
        match self {
            Self::Literal(_) | Self::Typed(_) => [None, None],
            Self::Unary(_, x) => [Some(x), None],
            Self::Binary(_, a, b) => [Some(a), Some(b)],
        }
        .into_iter()
        .flatten()
    }

    pub fn is_trigonometric(self) -> bool {
        matches!(self, Self::Unary(function, _) if function.is_trigonometric())
    }

    pub fn is_sum(self) -> bool {
        matches!(self, Self::Binary(Binary::Add | Binary::Subtract, ..))
    }
}

impl Id {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Graph {
    pub fn literal(&mut self, value: f64) -> Id {
        self.add(Node::Literal(value.to_bits()), value)
    }

    pub fn typed(&mut self, cell: Address, value: f64) -> Id {
        let id = self.add(Node::Typed(cell), value);
        self.settle(id, cell);
        id
    }

    pub fn unary(&mut self, function: Unary, x: Id) -> Id {
        self.add(Node::Unary(function, x), function.apply(self.value(x)))
    }

    pub fn binary(&mut self, operation: Binary, a: Id, b: Id) -> Id {
        self.add(Node::Binary(operation, a, b), operation.apply(self.value(a), self.value(b)))
    }

    fn add(&mut self, node: Node, value: f64) -> Id {
        let next = Id(self.facts.len() as u32);
        let id = *self.ids.entry(node).or_insert(next);
        if id == next {
            let is_constant = !matches!(node, Node::Typed(_)) && node.operands().all(|x| self.is_constant(x));
            let has_trigonometry = node.is_trigonometric() || node.operands().any(|x| self.has_trigonometry(x));
            self.facts.push(Facts { node, value, home: None, is_constant, has_trigonometry });
        }
        id
    }

    /// Records that a cell holds a node.
    pub fn settle(&mut self, id: Id, cell: Address) {
        self.facts[id.index()].home.get_or_insert(cell);
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Id> + ExactSizeIterator + use<> {
        (0..self.facts.len() as u32).map(Id)
    }

    pub fn node(&self, id: Id) -> Node {
        self.facts[id.index()].node
    }

    /// At today's inputs, rounded as the formulas say.
    pub fn value(&self, id: Id) -> f64 {
        self.facts[id.index()].value
    }

    pub fn home(&self, id: Id) -> Option<Address> {
        self.facts[id.index()].home
    }

    pub fn is_constant(&self, id: Id) -> bool {
        self.facts[id.index()].is_constant
    }

    pub fn has_trigonometry(&self, id: Id) -> bool {
        self.facts[id.index()].has_trigonometry
    }

    /// A node and those beneath it, operands first. Past `most`, the furthest are left out.
    pub fn beneath(&self, top: Id, most: usize, goes_into: impl Fn(Id) -> bool) -> Vec<Id> {
        // Taking the latest first meets each node's copies together.
        let (mut waiting, mut found) = (std::collections::BinaryHeap::from([top]), Vec::new());
        let mut opened = 0;
        while let Some(id) = waiting.pop() {
            if found.last() != Some(&id) {
                found.push(id);
                if opened < most && goes_into(id) {
                    opened += 1;
                    waiting.extend(self.node(id).operands());
                }
            }
        }
        found.reverse();
        found
    }

    /// Whether a node is made, within a few hundred steps, from another.
    pub fn rests_on(&self, top: Id, other: Id) -> bool {
        top > other && self.beneath(top, 600, |id| id > other).contains(&other)
    }
}
