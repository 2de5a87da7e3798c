//! Local optima from scratch, each unlike the last.

use super::construct::greedy;
use super::graph::Graph;
use super::local::LocalSearch;
use super::order::{Order, Tour};
use crate::search::{Deadline, Random};

/// How far a founder's first tour strays from the greedy one.
const NOISE: f64 = 1.0;
/// So many of a population's members come from the mirror, which gives good tours that are all
/// alike. Of any further members, which are there for their variety, only this share does.
const FIRST_FROM_MIRROR: usize = 16;
const SHARE_FROM_MIRROR: f64 = 0.35;
/// Among so many members, crossing mends a rough start for less than deep chains would cost.
/// A long tour needs more: one for every so many nodes.
const HURRIED_MEMBERS: usize = 24;
const NODES_PER_HURRIED_MEMBER: usize = 200;

#[derive(Clone, Copy)]
pub(super) struct Founder<'a> {
    pub graph: &'a Graph<'a>,
    /// A symmetric likeness of an asymmetric graph. Roads are nearly symmetric, and a search that
    /// may not reverse anything untangles them badly, so a tour is first found on the likeness.
    pub mirror: Option<&'a Graph<'a>>,
    pub is_hurried: bool,
}

impl Founder<'_> {
    pub fn for_population(self, members: usize) -> Self {
        let enough = HURRIED_MEMBERS.max(self.graph.size() / NODES_PER_HURRIED_MEMBER);
        Self { is_hurried: members >= enough && self.graph.costs.symmetric, ..self }
    }

    /// The member with this number in its population. `best` is the best tour so far, if any.
    pub fn found(
        &self,
        number: usize,
        best: Option<&Order>,
        random: &mut Random,
        deadline: &Deadline,
    ) -> Tour {
        let is_early = number < FIRST_FROM_MIRROR;
        let mut tour = match self.mirror.filter(|_| is_early || random.chance(SHARE_FROM_MIRROR)) {
            Some(mirror) => {
                let mut tour = greedy(mirror, NOISE, random);
                LocalSearch::new(mirror, deadline.clone()).descend(&mut tour, random);
                self.direct(&tour.order, best.filter(|_| is_early))
            }
            None => greedy(self.graph, NOISE, random),
        };
        let mut search = LocalSearch::new(self.graph, deadline.clone());
        if self.is_hurried {
            search.hurry();
        }
        search.descend(&mut tour, random);
        tour
    }

    /// Gives a tour of the mirror its direction. A round trip runs the same way as `like`,
    /// so that the two can be crossed. Anything else runs the cheaper way.
    fn direct(&self, order: &Order, like: Option<&Order>) -> Tour {
        let model = self.graph.costs.model;
        let mut nodes = model.travelled(order, true);
        let forwards = self.graph.tour(nodes.iter().copied());
        nodes[1..model.size() - 1].reverse();
        let backwards = self.graph.tour(nodes);
        std::cmp::min_by_key(forwards, backwards, |tour| {
            match like.filter(|_| model.is_round_trip()) {
                Some(like) => {
                    tour.order.edges().filter(|&(from, to)| like.next(from) != to).count() as i64
                }
                None => tour.cost,
            }
        })
    }
}
