//! The cells that behave as a coefficient's thrust, and so say which cells are γ, H and the surcharge.

use super::graph::{Address, Binary, Graph, Id, Node};
use super::probe::Probe;
use super::quake::{Lightening, Quake};
use super::textbook::{Textbook, is_same, scale};

/// γ, H and a surcharge.
const TRIED: [[f64; 3]; 3] = [[17.3, 4.7, 11.9], [21.1, 7.9, 3.1], [13.7, 2.3, 0.7]];
/// What a sheet multiplies by to change its units, the likeliest first.
const UNIT_FACTORS: [f64; 9] = [1.0, 1e-3, 1e-6, 1e3, 9.81, 9.81e-3, 1e-2, 1e-9, 1.0 / 144.0];
const MOST_CANDIDATES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Surcharge {
    Pressure(Id),
    /// A height of soil.
    Height(Id),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Size {
    Right,
    /// It is the same component of the thrust as the coefficient is of its own.
    Component,
    /// It lacks the ½.
    Doubled,
    /// It is some other component, or has a load factor: good for the roles, but no stated result.
    Other,
}

#[derive(Clone, Copy, Debug)]
pub struct Thrust {
    pub cell: Address,
    pub id: Id,
    pub weight: Id,
    pub height: Id,
    pub surcharge: Option<Surcharge>,
    /// It is not the surcharge's thrust alone.
    pub has_soil: bool,
    pub size: Size,
    pub unit_factor: f64,
    pub lightening: Lightening,
}

/// A coefficient, as its thrusts see it.
pub struct Driver<'a> {
    pub textbook: &'a Textbook,
    pub graph: &'a Graph,
    pub id: Id,
    /// `None` if the node is the coefficient; otherwise what the coefficient that is buried in it comes to.
    pub buried: Option<f64>,
    /// The sheet's coefficient over ours, by its convention.
    pub convention: f64,
    pub quake: Option<Quake>,
    /// The factor for kv that is inside the coefficient.
    pub inside: Lightening,
}

/// One cell that is in proportion to the coefficient.
struct Product<'a> {
    driver: &'a Driver<'a>,
    probe: Probe<'a>,
    cell: Address,
    id: Id,
    lightening: Lightening,
    /// The nodes in which it is of the first degree, and of the second; the last steps first.
    linear: Vec<Id>,
    squared: Vec<Id>,
}

impl Surcharge {
    pub fn id(self) -> Id {
        let (Self::Pressure(id) | Self::Height(id)) = self;
        id
    }
}

impl Driver<'_> {
    /// The thrusts among the cells that are worked from the coefficient, the soil's first.
    pub fn thrusts(&self, users: &[Id]) -> Vec<Thrust> {
        let products: Vec<Product> = users.iter().filter_map(|id| Product::of(self, *id)).collect();
        let mut thrusts: Vec<Thrust> = products.iter().flat_map(Product::of_soil).collect();
        let mut walls: Vec<(Id, Id)> = thrusts.iter().map(|thrust| (thrust.weight, thrust.height)).collect();
        walls.sort();
        walls.dedup();
        for (weight, height) in walls.into_iter().rev().take(4 * MOST_CANDIDATES) {
            thrusts.extend(products.iter().filter_map(|product| product.of_surcharge(weight, height)));
        }
        thrusts
    }

    /// The cells x for which some cell is the coefficient times x, as a surcharge's pressure is.
    pub fn multiplied(&self, users: &[Id]) -> Vec<Id> {
        let factor = |id: &Id| match self.graph.node(*id) {
            Node::Binary(Binary::Multiply, a, b) if a == self.id || b == self.id => {
                Some(if a == self.id { b } else { a })
            }
            _ => None,
        };
        users
            .iter()
            .filter_map(factor)
            .filter(|id| self.graph.home(*id).is_some() && !self.graph.has_trigonometry(*id))
            .collect()
    }
}

impl<'a> Product<'a> {
    fn of(driver: &'a Driver<'a>, id: Id) -> Option<Self> {
        let graph = driver.graph;
        let cell = graph.home(id)?;
        let probe = Probe::new(graph, id, driver.buried.is_none().then_some(driver.id));
        let doubles =
            driver.buried.is_some() || is_same(probe.top(&[(driver.id, 0.6)]), 2.0 * probe.top(&[(driver.id, 0.3)]));
        let mut product =
            Self { driver, probe, cell, id, lightening: Lightening::None, linear: Vec::new(), squared: Vec::new() };
        if !doubles || !product.probe.nodes.contains(&driver.id) {
            return None;
        }
        product.lightening =
            driver.quake.map_or(Lightening::None, |quake| quake.lightening(graph, |given| product.value(given)));
        let kv = driver.quake.and_then(|quake| quake.kv).map(|(kv, _)| kv);
        let is_input = |node: &Id| {
            let may_be_inline = graph.node(*node).is_sum() || graph.home(*node).is_some();
            ![id, driver.id].contains(node) && Some(*node) != kv && may_be_inline && !graph.is_constant(*node)
        };
        for node in product.probe.nodes.clone().into_iter().rev().filter(is_input) {
            match product.degree_in(node) {
                Some(1) if graph.home(node).is_some() && !graph.has_trigonometry(node) => product.linear.push(node),
                Some(2) => product.squared.push(node),
                _ => {}
            }
        }
        Some(product)
    }

    /// Its value for a coefficient of 1.
    fn value(&self, given: &[(Id, f64)]) -> f64 {
        match self.driver.buried {
            Some(coefficient) => self.probe.top(given) / coefficient,
            None => self.probe.top(&[given, &[(self.driver.id, 1.0)]].concat()),
        }
    }

    /// As a polynomial in one node, from its differences.
    fn degree_in(&self, node: Id) -> Option<usize> {
        let mut values = [1.0, 2.0, 3.0, 4.0].map(|x| self.value(&[(node, x)])).to_vec();
        let size = values.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
        (0..3).find(|_| {
            values = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
            values.iter().all(|difference| difference.abs() <= 1e-11 * size)
        })
    }

    fn of_soil(&self) -> Vec<Thrust> {
        let (heights, linear) =
            (self.squared.iter().take(MOST_CANDIDATES), &self.linear[..self.linear.len().min(2 * MOST_CANDIDATES)]);
        let mut found = Vec::new();
        for (height, weight) in heights.flat_map(|height| linear.iter().map(move |weight| (*height, *weight))) {
            // A surcharge of 0 hides in a thrust of the soil alone, so it is looked for first.
            let loads = linear
                .iter()
                .filter(|load| **load != weight)
                .flat_map(|load| [Surcharge::Pressure(*load), Surcharge::Height(*load)]);
            found.extend(
                loads.map(Some).chain([None]).find_map(|surcharge| self.behaves_as(weight, height, surcharge, true)),
            );
        }
        // Of the cells along one chain of conversions, the one that needs none.
        found.sort_by_key(|thrust| (thrust.size, UNIT_FACTORS.iter().position(|factor| *factor == thrust.unit_factor)));
        found.truncate(1);
        found
    }

    fn of_surcharge(&self, weight: Id, height: Id) -> Option<Thrust> {
        let loads = self.linear.iter().filter(|load| ![weight, height].contains(load)).take(2 * MOST_CANDIDATES);
        let loads: Vec<Id> = loads.copied().filter(|_| self.probe.nodes.contains(&height)).collect();
        let ways = loads
            .iter()
            .map(|load| Surcharge::Pressure(*load))
            .chain(loads.iter().map(|load| Surcharge::Height(*load)));
        ways.filter_map(|surcharge| self.behaves_as(weight, height, Some(surcharge), false))
            .find(|thrust| thrust.size <= Size::Component)
    }

    fn behaves_as(&self, weight: Id, height: Id, surcharge: Option<Surcharge>, has_soil: bool) -> Option<Thrust> {
        let Driver { textbook, graph, quake, .. } = self.driver;
        let theirs = TRIED.map(|[gamma, h, load]| {
            let given =
                [(weight, gamma), (height, h)].into_iter().chain(surcharge.map(|surcharge| (surcharge.id(), load)));
            self.value(&given.collect::<Vec<_>>())
        });
        let ours = TRIED.map(|[gamma, h, load]| {
            let pressure = surcharge
                .map_or(0.0, |surcharge| if let Surcharge::Height(_) = surcharge { gamma * load } else { load });
            textbook.load.at([if has_soil { gamma } else { 0.0 }, h, pressure])
        });
        let kv = quake.map_or(0.0, |quake| quake.kv(graph));
        let (size, unit_factor) = self.size(scale(&theirs, &ours)? / self.lightening.factor(kv))?;
        let lightening =
            self.lightening.and(if self.driver.buried.is_some() { Lightening::None } else { self.driver.inside });
        Some(Thrust {
            cell: self.cell,
            id: self.id,
            weight,
            height,
            surcharge,
            has_soil,
            size,
            unit_factor,
            lightening,
        })
    }

    fn size(&self, times: f64) -> Option<(Size, f64)> {
        // A buried coefficient's value may rest on a rough π.
        let is = |times: f64, factor: f64| (times / factor - 1.0).abs() < 1e-3;
        let in_units = |times: f64| UNIT_FACTORS.into_iter().find(|factor| is(times, *factor));
        let right = in_units(times * self.driver.convention).map(|factor| (Size::Right, factor));
        let component =
            || in_units(times).filter(|_| self.driver.convention < 1.0).map(|factor| (Size::Component, factor));
        let doubled = || is(times * self.driver.convention, 2.0).then_some((Size::Doubled, 1.0));
        let other = || {
            [1.0, 1e-3, 1e-6]
                .into_iter()
                .find(|factor| (0.6..1.8).contains(&(times / factor)))
                .map(|factor| (Size::Other, factor))
        };
        right.or_else(component).or_else(doubled).or_else(other)
    }
}
