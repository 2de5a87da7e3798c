//! Local optima from scratch, each unlike the last.

use super::construct::greedy;
use super::graph::Graph;
use super::local::LocalSearch;
use super::order::{Order, Tour};
use crate::search::{Deadline, Random};

/// How far a founder's first tour strays from the greedy one.
const NOISE: f64 = 1.0;

#[derive(Clone, Copy)]
pub(super) struct Founder<'a> {
    pub graph: &'a Graph<'a>,
    /// A symmetric likeness of an asymmetric graph. Roads are nearly symmetric, and a search that
    /// may not reverse anything untangles them badly, so a tour is first found on the likeness.
    pub mirror: Option<&'a Graph<'a>>,
}

impl Founder<'_> {
    /// A round trip that is found on the mirror runs the same way round as `like`, so that the
    /// two can be crossed, or else the cheaper way.
    pub fn found(&self, like: Option<&Order>, random: &mut Random, deadline: &Deadline) -> Tour {
        let descend = |graph, mut tour, random: &mut Random| {
            LocalSearch::new(graph, deadline.clone()).hasty().descend(&mut tour, random);
            tour
        };
        let first = self.mirror.unwrap_or(self.graph);
        let tour = descend(first, greedy(first, NOISE, random), random);
        if self.mirror.is_none() {
            return tour;
        }
        let model = self.graph.costs.model;
        let mut nodes = model.travelled(&tour.order, true);
        let forwards = self.graph.tour(nodes.iter().copied());
        nodes[1..model.size() - 1].reverse();
        let ways = [forwards, self.graph.tour(nodes)];
        let strangeness =
            ways.each_ref().map(|tour| match like.filter(|_| model.is_round_trip()) {
                Some(like) => {
                    tour.order.edges().filter(|&(from, to)| like.next(from) != to).count() as i64
                }
                None => tour.cost,
            });
        let [forwards, backwards] = ways;
        descend(
            self.graph,
            if strangeness[0] <= strangeness[1] { forwards } else { backwards },
            random,
        )
    }
}
