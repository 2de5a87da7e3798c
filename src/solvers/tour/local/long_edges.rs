//! Candidates among the ends of a tour's long edges.
//!
//! Where places lie in clusters, each node's own candidates stay in its cluster, and cannot put
//! the clusters into a better order.

use crate::solvers::tour::graph::{Candidates, Graph};
use crate::solvers::tour::order::Order;

/// An edge is long if it costs so many times more than the fifth candidate of one of its nodes.
const STRETCH: i64 = 2;
/// Only the longest are taken, as each of their ends is compared with every other.
const MOST_EDGES: usize = 100;

/// The ends of the long edges, and candidates that lead from each to the nearest others.
pub(super) fn ends_and_candidates(
    graph: &Graph,
    order: &Order,
) -> Option<(Vec<usize>, Candidates)> {
    let usual = |node| graph.candidates.of(node).get(4).map_or(i64::MAX, |it| STRETCH * it.cost);
    let edges = order.edges().map(|(from, to)| (graph.costs.get(from, to), [from, to]));
    let mut long: Vec<_> =
        edges.filter(|&(cost, [from, to])| cost > usual(from).min(usual(to))).collect();
    if long.len() < 2 {
        return None;
    }
    long.sort_unstable_by(|one, other| other.cmp(one));
    long.truncate(MOST_EDGES.min(2 * graph.size().isqrt()));
    let mut ends: Vec<usize> = long.into_iter().flat_map(|(_, ends)| ends).collect();
    ends.sort_unstable();
    ends.dedup();
    let candidates = Candidates::among(&ends, &graph.costs);
    Some((ends, candidates))
}
