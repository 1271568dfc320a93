//! A cell's formula as a function of the angles that its sines and cosines are made of, to be tried at other values.

use std::collections::HashMap;
use std::f64::consts::PI;

use super::graph::{Binary, Graph, Id, Node, Unary};

pub const PER_DEGREE: f64 = PI / 180.0;
/// Before some are found to belong together.
pub const MOST_ATOMS: usize = 8;
const MOST_STEPS: usize = 160;
const MOST_VISITS: usize = 1500;

/// What sheets write roughly, and how roughly.
const ROUGH: [(f64, f64); 5] =
    [(PI, 1.3e-3), (PER_DEGREE, 3e-3), (180.0 / PI, 6e-4), (PI / 2.0, 6e-4), (PI / 4.0, 6e-4)];

/// An angle that is no sum or multiple of others: a typed cell, an arctangent, a product of cells.
#[derive(Clone, Debug)]
pub struct Atom {
    pub id: Id,
    /// One degree in its own unit.
    pub degree: f64,
    /// Today, in degrees.
    pub today: f64,
    /// The cells that hold it alone, in any unit or from any datum, nearest first.
    pub carriers: Vec<Id>,
}

/// The argument of a sine, cosine or tangent, in radians.
#[derive(Clone, Debug, Default)]
pub struct Argument {
    pub constant: f64,
    /// A slot and its factor.
    pub terms: Vec<(usize, f64)>,
}

/// Each fills the next slot. The first slots hold the atoms.
#[derive(Clone, Debug)]
pub enum Step {
    Fixed(f64),
    Of(Unary, Argument),
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
}

#[derive(Clone, Debug, Default)]
pub struct Trial {
    pub atoms: Vec<Atom>,
    pub steps: Vec<Step>,
    /// The node of each step.
    pub nodes: Vec<Id>,
    /// One step's value is raised to a power, to mend a lost root or square.
    pub raised: Option<(usize, f64)>,
    /// A number that stands for π or its like, and what it stands for.
    pub rough: Option<(f64, f64)>,
}

impl Argument {
    fn scaled(mut self, factor: f64) -> Self {
        self.constant *= factor;
        self.terms.iter_mut().for_each(|term| term.1 *= factor);
        self
    }

    fn plus(mut self, other: Self) -> Self {
        self.constant += other.constant;
        for (slot, factor) in other.terms {
            match self.terms.iter_mut().find(|term| term.0 == slot) {
                Some(term) => term.1 += factor,
                None => self.terms.push((slot, factor)),
            }
        }
        self
    }
}

impl Trial {
    /// The trial in which the `pinned` nodes are atoms, whatever they are made of, and other nodes that might be pinned.
    pub fn of(graph: &Graph, top: Id, pinned: &[Id]) -> Option<(Self, Vec<Id>)> {
        let mut builder =
            Builder { graph, pinned, trial: Self::default(), slots: HashMap::new(), pins: Vec::new(), visits: 0 };
        builder.slot(top)?;
        let Builder { mut trial, mut pins, .. } = builder;
        trial.settle_units(graph);
        pins.sort_by_key(|(rank, id)| (*rank, *id));
        pins.dedup();
        Some((trial, pins.into_iter().map(|(_, id)| id).collect()))
    }

    pub fn arguments(&self) -> impl Iterator<Item = &Argument> {
        self.steps.iter().filter_map(|step| if let Step::Of(_, argument) = step { Some(argument) } else { None })
    }

    pub fn factors_of(&self, atom: usize) -> impl Iterator<Item = f64> {
        self.arguments()
            .flat_map(|argument| &argument.terms)
            .filter(move |term| term.0 == atom)
            .map(|term| term.1.abs())
    }

    /// The factor with which an atom should enter an argument.
    pub fn right_factor(&self, atom: usize) -> f64 {
        PER_DEGREE / self.atoms[atom].degree
    }

    /// An angle that goes into a sine as it is, is radians, unless it or another is too large for that.
    fn settle_units(&mut self, graph: &Graph) {
        let is_inverse = |id: Id| {
            matches!(
                graph.node(id),
                Node::Unary(Unary::Atan | Unary::Asin | Unary::Acos, _) | Node::Binary(Binary::Atan2, ..)
            )
        };
        let goes_as_it_is: Vec<bool> =
            (0..self.atoms.len()).map(|atom| self.factors_of(atom).all(|factor| factor > 0.4)).collect();
        let is_raw =
            self.atoms.iter().zip(&goes_as_it_is).any(|(atom, as_it_is)| *as_it_is && graph.value(atom.id).abs() > PI);
        for (atom, as_it_is) in self.atoms.iter_mut().zip(goes_as_it_is) {
            atom.degree = if is_inverse(atom.id) || (as_it_is && !is_raw) { PER_DEGREE } else { 1.0 };
            atom.today = with_exact_pi(graph, atom.id, 6) / atom.degree;
        }
    }

    /// The value when the atoms are these many degrees.
    pub fn at(&self, degrees: &[f64; MOST_ATOMS]) -> f64 {
        let mut slots = [0.0; MOST_ATOMS + MOST_STEPS];
        self.atoms
            .iter()
            .zip(degrees)
            .enumerate()
            .for_each(|(slot, (atom, degrees))| slots[slot] = degrees * atom.degree);
        for (index, step) in self.steps.iter().enumerate() {
            let value = match step {
                Step::Fixed(value) => *value,
                Step::Of(function, argument) => function.apply(
                    argument.terms.iter().fold(argument.constant, |sum, (slot, factor)| sum + factor * slots[*slot]),
                ),
                Step::Unary(function, x) => function.apply_unrounded(slots[*x]),
                Step::Binary(operation, a, b) => operation.apply(slots[*a], slots[*b]),
            };
            slots[MOST_ATOMS + index] =
                self.raised.filter(|raised| raised.0 == index).map_or(value, |raised| value.powf(raised.1));
        }
        slots[MOST_ATOMS + self.steps.len() - 1]
    }
}

struct Builder<'a> {
    graph: &'a Graph,
    pinned: &'a [Id],
    trial: Trial,
    slots: HashMap<Id, usize>,
    /// Each with its rank: shares and literals before sums.
    pins: Vec<(u8, Id)>,
    visits: usize,
}

fn is_near(value: f64, other: f64, share: f64) -> bool {
    (value / other - 1.0).abs() < share
}

fn stands_for(value: f64) -> Option<f64> {
    ROUGH.iter().find(|(exact, share)| is_near(value, *exact, *share)).map(|rough| rough.0)
}

/// A share of φ that exists only in radians must come back to degrees by the π that made it.
fn with_exact_pi(graph: &Graph, id: Id, depth: u8) -> f64 {
    let Node::Binary(operation @ (Binary::Multiply | Binary::Divide), a, b) = graph.node(id) else {
        return graph.value(id);
    };
    let factor = |id: Id| {
        let value = if depth == 0 { graph.value(id) } else { with_exact_pi(graph, id, depth - 1) };
        stands_for(value).filter(|exact| graph.is_constant(id) || [PI, PER_DEGREE].contains(exact)).unwrap_or(value)
    };
    operation.apply(factor(a), factor(b))
}

/// Whether it is so many half right angles, in degrees or in radians.
fn is_datum(angle: f64) -> bool {
    [45.0, PI / 4.0].iter().any(|eighth| (angle / eighth - (angle / eighth).round()).abs() < 1e-9)
}

impl Builder<'_> {
    fn visit(&mut self) -> Option<()> {
        self.visits += 1;
        (self.visits < MOST_VISITS).then_some(())
    }

    fn slot(&mut self, id: Id) -> Option<usize> {
        if let Some(slot) = self.slots.get(&id) {
            return Some(*slot);
        }
        // Each level of a deep formula costs a step, so this bounds the stack too.
        self.visits += MOST_VISITS / MOST_STEPS / 2;
        self.visit()?;
        let step = match self.graph.node(id) {
            Node::Unary(function, x) if function.is_trigonometric() => Step::Of(function, self.argument(x)?),
            Node::Unary(function, x) if self.graph.has_trigonometry(id) => Step::Unary(function, self.slot(x)?),
            Node::Binary(operation, a, b) if self.graph.has_trigonometry(id) => {
                Step::Binary(operation, self.slot(a)?, self.slot(b)?)
            }
            _ => Step::Fixed(self.graph.value(id)),
        };
        let slot = MOST_ATOMS + self.trial.steps.len();
        self.trial.steps.push(step);
        self.trial.nodes.push(id);
        self.slots.insert(id, slot);
        (self.trial.steps.len() <= MOST_STEPS).then_some(slot)
    }

    /// The value of a node that no angle enters, with π made exact.
    fn constant(&mut self, id: Id) -> Option<f64> {
        self.visit().filter(|()| !self.pinned.contains(&id))?;
        let written = self.graph.value(id);
        let value = match self.graph.node(id) {
            // A cell of its own may hold π, 180 or their ratio. An angle of 57.3° is likelier a factor, but not one of 57°.
            Node::Typed(_) => Some(written).filter(|value| {
                *value == 180.0 || stands_for(*value).is_some_and(|exact| ![PI / 2.0, PI / 4.0].contains(&exact))
            })?,
            Node::Literal(_) => written,
            Node::Unary(function, x) => function.apply_unrounded(self.constant(x)?),
            Node::Binary(operation, a, b) => operation.apply(self.constant(a)?, self.constant(b)?),
        };
        let exact = stands_for(value).unwrap_or(value);
        if !is_near(value, exact, 1e-6) && value != 0.0 {
            self.trial.rough.get_or_insert((value, exact));
        }
        Some(exact)
    }

    /// Asks without spending the visits of a long formula on each of its parts.
    fn try_constant(&mut self, id: Id) -> Option<f64> {
        let (visits, rough) = (self.visits, self.trial.rough);
        self.visits = MOST_VISITS - 24;
        let value = self.constant(id);
        self.visits = visits;
        self.trial.rough = if value.is_some() { self.trial.rough } else { rough };
        value
    }

    fn argument(&mut self, id: Id) -> Option<Argument> {
        self.visits += 2;
        self.visit()?;
        if let Some(constant) = self.try_constant(id) {
            if !is_datum(constant) {
                let literals = self
                    .graph
                    .beneath(id, 8, |_| true)
                    .into_iter()
                    .filter(|part| matches!(self.graph.node(*part), Node::Literal(_)));
                self.pins.extend(
                    literals
                        .filter(|part| {
                            (2.5..90.0).contains(&self.graph.value(*part))
                                && !is_near(self.graph.value(*part), PI, 2e-3)
                        })
                        .map(|part| (1, part)),
                );
            }
            return Some(Argument { constant, terms: Vec::new() });
        }
        let argument = match self.graph.node(id) {
            _ if self.pinned.contains(&id) => return self.atom(id),
            Node::Unary(Unary::Negate, x) => self.argument(x)?.scaled(-1.0),
            Node::Unary(function, x) if function.rounds() => self.argument(x)?,
            // As in Rankine's coefficient by way of Mohr's circle.
            Node::Unary(Unary::Asin | Unary::Acos, _) if self.graph.has_trigonometry(id) => {
                return Some(Argument { constant: 0.0, terms: vec![(self.slot(id)?, 1.0)] });
            }
            Node::Binary(Binary::Add, a, b) => self.argument(a)?.plus(self.argument(b)?),
            Node::Binary(Binary::Subtract, a, b) => self.argument(a)?.plus(self.argument(b)?.scaled(-1.0)),
            Node::Binary(operation @ (Binary::Multiply | Binary::Divide), a, b) => {
                match (self.try_constant(a), self.try_constant(b), operation) {
                    (_, Some(factor), Binary::Multiply) => self.argument(a)?.scaled(factor),
                    (_, Some(divisor), _) => self.argument(a)?.scaled(1.0 / divisor),
                    (Some(factor), _, Binary::Multiply) => self.argument(b)?.scaled(factor),
                    _ => return self.atom(id),
                }
            }
            _ => return self.atom(id),
        };
        self.consider(id, &argument);
        Some(argument)
    }

    fn atom(&mut self, id: Id) -> Option<Argument> {
        let atoms = &mut self.trial.atoms;
        let slot = atoms.iter().position(|atom| atom.id == id).unwrap_or(atoms.len());
        if slot == atoms.len() {
            atoms.push(Atom {
                id,
                degree: 1.0,
                today: 0.0,
                carriers: self.graph.home(id).map(|_| id).into_iter().collect(),
            });
        }
        (slot < MOST_ATOMS).then(|| Argument { constant: 0.0, terms: vec![(slot, 1.0)] })
    }

    /// A node may carry an atom, or be an angle in its own right: ⅔ φ may be δ.
    fn consider(&mut self, id: Id, argument: &Argument) {
        let has_home = self.graph.home(id).is_some();
        match argument.terms[..] {
            [(slot, factor)] if slot < MOST_ATOMS => {
                let only_converts = [1.0, PER_DEGREE, 1.0 / PER_DEGREE, PI, 180.0, 1.0 / PI, 1.0 / 180.0]
                    .iter()
                    .any(|unit| is_near(factor.abs(), *unit, 1e-9));
                if !only_converts || !is_datum(argument.constant) {
                    self.pins.push((u8::from(!has_home), id));
                } else if has_home && !self.trial.atoms[slot].carriers.contains(&id) {
                    self.trial.atoms[slot].carriers.push(id);
                }
            }
            _ if has_home => self.pins.push((2, id)),
            _ => {}
        }
    }
}
