//! Looks through a workbook's graph for every coefficient.

use super::book::Book;
use super::coefficient::Coefficient;
use super::graph::{Binary, Graph, Id, Node};
use super::mends::Mend;
use super::recognise::{self, Flaw, Recognised};
use super::textbook::Textbook;
use super::thrust::Size;

/// Each costs some thousands of trials.
const MOST_SEARCHED_FOR_A_MISTAKE: usize = 24;
const MOST_TRIED: usize = 30_000;
const MOST_USERS: usize = 400;
/// With these a formula may as well be a part of a right one, or the one for another case.
const SLIPS_THAT_ARE_PARTS: [&str; 2] = ["root-set-to-zero", "square-omitted"];

struct Search<'a, 'b> {
    textbook: &'a Textbook,
    book: &'b Book<'b>,
    /// The nodes that use each node.
    users: Vec<Vec<Id>>,
    found: Vec<Coefficient<'a>>,
}

/// The coefficients, and whether every formula that might be one was tried.
pub fn coefficients<'a>(textbook: &'a Textbook, book: &Book) -> (Vec<Coefficient<'a>>, bool) {
    let graph = &book.graph;
    let mut users = vec![Vec::new(); graph.ids().len()];
    graph.ids().for_each(|id| graph.node(id).operands().for_each(|operand| users[operand.index()].push(id)));
    let mut search = Search { textbook, book, users, found: Vec::new() };
    let (unmatched, tried_all) = search.as_written();
    let searched_all = search.with_mistakes(unmatched);
    (search.sifted(), tried_all && searched_all)
}

/// Marks all that lies beneath the marked nodes.
fn beneath(graph: &Graph, tops: impl Iterator<Item = Id>) -> Vec<bool> {
    let mut marks = vec![false; graph.ids().len()];
    tops.for_each(|top| graph.node(top).operands().for_each(|operand| marks[operand.index()] = true));
    for id in graph.ids().rev() {
        if marks[id.index()] {
            graph.node(id).operands().for_each(|operand| marks[operand.index()] = true);
        }
    }
    marks
}

impl<'a> Search<'a, '_> {
    /// Returns the formulas that matched nothing.
    fn as_written(&mut self) -> (Vec<Id>, bool) {
        let graph = &self.book.graph;
        // What is worked from a right coefficient is no other, unless it is Kp as 1/Ka.
        let mut follows = vec![false; graph.ids().len()];
        let (mut unmatched, mut tried) = (Vec::new(), 0);
        for id in graph.ids().filter(|id| graph.has_trigonometry(*id)) {
            follows[id.index()] = graph.node(id).operands().any(|operand| follows[operand.index()]);
            let is_reciprocal =
                matches!(graph.node(id), Node::Binary(Binary::Divide, one, _) if graph.is_constant(one));
            if graph.home(id).is_none() || (follows[id.index()] && !is_reciprocal) {
                continue;
            }
            tried += 1;
            if tried > MOST_TRIED {
                return (unmatched, false);
            }
            match recognise::as_written(self.textbook, graph, id) {
                Some(recognised) if follows[id.index()] && recognised.flaw.is_some() => {}
                Some(recognised) => {
                    follows[id.index()] |= recognised.flaw.is_none();
                    self.add(recognised);
                }
                None => unmatched.extend((!follows[id.index()]).then_some(id)),
            }
        }
        (unmatched, true)
    }

    fn with_mistakes(&mut self, mut unmatched: Vec<Id>) -> bool {
        let graph = &self.book.graph;
        let is_part = beneath(graph, self.found.iter().filter(|found| found.stands_alone).map(Coefficient::id));
        unmatched.retain(|id| !is_part[id.index()] && recognise::looks_like_a_coefficient(graph, *id));
        // The last step first, so that a numerator or denominator need not be tried.
        let mut searched = 0;
        while let Some(id) = unmatched.pop() {
            searched += 1;
            if searched > MOST_SEARCHED_FOR_A_MISTAKE {
                return false;
            }
            let Some(recognised) = recognise::with_a_mistake(self.textbook, graph, id) else { continue };
            let parts = recognised.trial.nodes.clone();
            if self.add(recognised).is_some_and(|added| added.stands_alone) {
                unmatched.retain(|other| !parts.contains(other));
            }
        }
        true
    }

    fn add(&mut self, recognised: Recognised) -> Option<&Coefficient<'a>> {
        let mut users = vec![recognised.id];
        let mut next = 0;
        while next < users.len() && users.len() < MOST_USERS {
            for user in self.users[users[next].index()].iter().take(MOST_USERS) {
                users.extend((!users.contains(user)).then_some(*user));
            }
            next += 1;
        }
        self.found.push(Coefficient::new(self.textbook, self.book, recognised, &users)?);
        self.found.last()
    }

    /// Without the parts and multiples of other coefficients, and what only looks like one.
    fn sifted(self) -> Vec<Coefficient<'a>> {
        let graph = &self.book.graph;
        let is_used =
            |found: &Coefficient| found.thrusts.iter().any(|thrust| thrust.has_soil && thrust.size == Size::Right);
        let is_credible = |found: &Coefficient| match (found.is_flawed(), found.stands_alone) {
            (false, true) => true,
            (true, false) => is_used(found),
            _ => is_used(found) || recognise::is_rich(&found.recognised.trial),
        };
        let found: Vec<Coefficient> = self.found.into_iter().filter(is_credible).collect();
        let is_part = beneath(graph, found.iter().filter(|found| found.stands_alone).map(Coefficient::id));
        let is_redundant = |one: &Coefficient| {
            let may_be_a_part = matches!(one.recognised.flaw, Some(Flaw::Mended(Mend::Slip(code))) if SLIPS_THAT_ARE_PARTS.contains(&code));
            let mut kin = found.iter().filter(|other| other.id() != one.id() && other.phi() == one.phi());
            is_part[one.id().index()]
                || kin.any(|other| {
                    let is_multiple = !one.stands_alone
                        && (other.stands_alone || other.id() < one.id())
                        && graph.rests_on(one.id(), other.id());
                    is_multiple || (may_be_a_part && !other.is_flawed() && other.form.key == one.form.key)
                })
        };
        let kept: Vec<bool> = found.iter().map(|one| !(one.is_flawed() && is_redundant(one))).collect();
        found.into_iter().zip(kept).filter_map(|(one, is_kept)| is_kept.then_some(one)).collect()
    }
}
