//! A cell that was proved to be a coefficient: the cells that are its inputs, and the thrusts that are worked from it.

use super::book::Book;
use super::graph::{Address, Id, Node};
use super::probe::Probe;
use super::quake::{Lightening, Quake};
use super::recognise::Recognised;
use super::textbook::{Angles, Form, ROLES, Role, Textbook};
use super::thrust::{Driver, Thrust};
use super::trial::Atom;
use crate::calc::digits;
use crate::case::Key;

/// An angle or a seismic coefficient, by our sign and in our unit.
#[derive(Clone, Debug)]
pub struct Input {
    pub key: Key,
    pub value: f64,
    /// Where a person types it, or else the cell that works it out.
    pub cell: Address,
    /// That cell holds this input and nothing else.
    pub is_own_cell: bool,
    /// How the sheet gives it, if not as we do.
    pub written: Option<String>,
}

pub struct Coefficient<'a> {
    pub cell: Address,
    pub form: &'a Form,
    pub recognised: Recognised,
    pub inputs: Vec<Input>,
    pub quake: Option<Quake>,
    /// The factor for kv that is inside it.
    pub inside: Lightening,
    /// The cell holds the coefficient itself, and not some multiple.
    pub stands_alone: bool,
    pub thrusts: Vec<Thrust>,
    /// The cells that it is simply multiplied by.
    pub multiplied: Vec<Id>,
}

impl<'a> Coefficient<'a> {
    /// `users` are the nodes that are worked from it, itself first.
    pub fn new(textbook: &'a Textbook, book: &Book, recognised: Recognised, users: &[Id]) -> Option<Self> {
        let (graph, id) = (&book.graph, recognised.id);
        let (cell, form) = (graph.home(id)?, textbook.form(&recognised.fit.row));
        let atom = |role| recognised.fit.casting.atom(role).map(|atom| &recognised.trial.atoms[atom]);
        // An angle that is written into the formula is an example, or another soil's.
        atom(Role::Phi).filter(|phi| !graph.is_constant(phi.id))?;
        let quake = atom(Role::Psi).and_then(|psi| Quake::under(textbook, graph, psi.id));
        let probe = Probe::new(graph, id, None);
        let inside = quake.map_or(Lightening::None, |quake| quake.lightening(graph, |given| probe.top(given)));
        // Past the limit of the method the formula has no value today, and is taken to be the plain one.
        let inside = if probe.top(&[]).is_finite() { inside } else { Lightening::None };
        let kv_factor = inside.factor(quake.map_or(0.0, |quake| quake.kv(graph)));
        let stands_alone = (recognised.fit.scale / kv_factor - 1.0).abs() < 1e-6;

        let mut inputs: Vec<Input> =
            ROLES.iter().filter_map(|role| angle(book, &recognised, *role, atom(*role)?, cell)).collect();
        inputs.extend(quake.into_iter().flat_map(|quake| shaking(book, quake, atom(Role::Psi), cell)));
        let mut coefficient = Self {
            cell,
            form,
            recognised,
            inputs,
            quake,
            inside,
            stands_alone,
            thrusts: Vec::new(),
            multiplied: Vec::new(),
        };
        if form.is_active {
            let buried = (!stands_alone).then(|| probe.top(&[]) / coefficient.recognised.fit.scale);
            let driver = Driver { textbook, graph, id, buried, convention: coefficient.convention(), quake, inside };
            coefficient.thrusts = driver.thrusts(users);
            coefficient.multiplied = if stands_alone { driver.multiplied(users) } else { Vec::new() };
        }
        Some(coefficient)
    }

    pub fn id(&self) -> Id {
        self.recognised.id
    }

    pub fn today(&self) -> Angles {
        self.recognised.fit.casting.today(&self.recognised.trial)
    }

    /// The sheet's coefficient over ours, by its convention.
    pub fn convention(&self) -> f64 {
        (self.recognised.fit.row.convention.factor)(&self.today())
    }

    pub fn input(&self, key: Key) -> Option<&Input> {
        self.inputs.iter().find(|input| input.key == key)
    }

    /// 0 for an angle that the formula lacks.
    pub fn value(&self, key: Key) -> f64 {
        self.input(key).map_or(0.0, |input| input.value)
    }

    pub fn phi(&self) -> Option<Id> {
        Some(self.recognised.trial.atoms[self.recognised.fit.casting.atom(Role::Phi)?].id)
    }

    pub fn delta_is(&self) -> Option<Role> {
        self.recognised.fit.casting.cast().delta_is
    }

    pub fn is_flawed(&self) -> bool {
        self.recognised.flaw.is_some()
    }
}

pub fn key_of(role: Role) -> Key {
    [Key::Phi, Key::Delta, Key::Slope, Key::Batter, Key::Kh][role as usize]
}

fn angle(book: &Book, recognised: &Recognised, role: Role, atom: &Atom, formula: Address) -> Option<Input> {
    let (graph, fit) = (&book.graph, &recognised.fit);
    // Their own number in degrees, rounded if they round it, rather than the radians or the ratio that it comes from.
    let in_degrees = |carrier: &&Id| {
        (graph.value(**carrier) - atom.today).abs() <= 0.5 + 1e-3 * atom.today.abs()
            && (atom.degree == 1.0 || **carrier != atom.id)
    };
    let is_rounded = |carrier: &&Id| matches!(graph.node(**carrier), Node::Unary(function, _) if function.rounds());
    let close = || atom.carriers.iter().filter(in_degrees).filter(|_| atom.degree == 1.0 || atom.today.abs() > 1.0);
    let shown = close()
        .find(is_rounded)
        .or(close().next())
        .copied()
        .filter(|carrier| is_rounded(&carrier) || !matches!(graph.node(atom.id), Node::Typed(_)));
    let degrees = shown.map_or(atom.today, |carrier| graph.value(carrier));
    let home = shown.or(atom.carriers.first().copied()).and_then(|carrier| graph.home(carrier));
    let face = fit.casting.face;
    let value = match role {
        Role::Psi => return None,
        Role::Batter => face.batter(degrees),
        Role::Slope if fit.row.ground_falls => 0.0 - degrees,
        _ => degrees,
    };
    let typed = digits::significant(degrees, 6);
    let written = match role {
        Role::Batter if face.datum != 0.0 => Some(format!("{typed}° from the horizontal")),
        _ if value != degrees => Some(format!("{typed}°, with the other sign")),
        _ if home.is_none() => Some("worked out inside the formula".to_owned()),
        _ if shown.is_none() && atom.degree != 1.0 && graph.home(atom.id).is_some() => {
            Some(format!("{} rad", digits::significant(graph.value(atom.id), 6)))
        }
        _ => None,
    };
    let is_borrowed = role == Role::Delta && fit.casting.cast().delta_is.is_some();
    Some(Input {
        key: key_of(role),
        value,
        cell: home.unwrap_or(formula),
        is_own_cell: home.is_some() && !is_borrowed,
        written,
    })
}

fn shaking(book: &Book, quake: Quake, psi: Option<&Atom>, formula: Address) -> Vec<Input> {
    let graph = &book.graph;
    let within = psi.and_then(|psi| graph.home(*psi.carriers.first()?)).unwrap_or(formula);
    let input = |key, id: Id, sign: f64| Input {
        key,
        value: sign * graph.value(id) + 0.0,
        cell: graph.home(id).unwrap_or(within),
        is_own_cell: graph.home(id).is_some(),
        written: (sign < 0.0 && graph.value(id) != 0.0)
            .then(|| format!("{}, used as 1 + kv", digits::significant(graph.value(id), 6))),
    };
    let kv = quake.kv.filter(|(kv, _)| !graph.is_constant(*kv) || graph.value(*kv) != 0.0);
    [Some(input(Key::Kh, quake.kh, 1.0)), kv.map(|(kv, sign)| input(Key::Kv, kv, sign))].into_iter().flatten().collect()
}
