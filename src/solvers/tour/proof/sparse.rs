//! Bounds for symmetric problems that are too large to solve.

use super::one_tree::{Ascent, Edges, Pace, attach_first, lightest};
use crate::search::Deadline;
use crate::solvers::tour::graph::Graph;
use crate::solvers::tour::order::Tour;

pub(super) const ROUNDS: usize = 100;

/// Half the sum of every node's two cheapest edges. It costs nothing, and is a tenth or so too low.
pub(super) fn degree_bound(graph: &Graph) -> i64 {
    let cheapest = (0..graph.size()).flat_map(|node| graph.candidates.of(node).iter().take(2));
    cheapest.map(|candidate| candidate.cost).sum::<i64>().div_euclid(2)
}

/// Held and Karp's bound, with penalties that are found on the candidate edges alone.
/// Only the last tree, over all edges, proves anything.
pub(super) fn tree_bound(graph: &Graph, best: &Tour, deadline: &Deadline) -> Option<i64> {
    let (size, costs) = (graph.size(), &graph.costs);
    let cost = |one, other| costs.get(one, other);
    let mut ascent = Ascent::new(size, costs.scale.closed);
    let candidates =
        (0..size).flat_map(|from| graph.candidates.of(from).iter().map(move |it| (from, it.node)));
    // A tour's edges keep the graph connected.
    let pairs =
        candidates.chain(best.order.edges()).map(|(one, other)| (one.min(other), one.max(other)));
    let mut pairs: Vec<_> = pairs.filter(|&(low, _)| low > 0).collect();
    pairs.sort_unstable();
    pairs.dedup();
    let sparse: Vec<_> =
        pairs.into_iter().map(|(low, high)| (cost(low, high), low, high)).collect();

    ascent.climb(
        Pace { rounds: ROUNDS, boldness: 1.0, overshoot: 0.0 },
        best.cost,
        cost,
        |penalties, edges| {
            lightest_among(&sparse, penalties, edges);
            attach_first(size, |one, other| cost(one, other) + penalties[other], edges);
            (!deadline.has_passed()).then_some(())
        },
    )?;
    let weight = |one, other| cost(one, other) + ascent.penalties[one] + ascent.penalties[other];
    lightest(size, weight, &mut ascent.edges, deadline)?;
    Some(ascent.bound(cost))
}

/// Kruskal's algorithm.
fn lightest_among(sparse: &[(i64, usize, usize)], penalties: &[i64], edges: &mut Edges) {
    let weigh = |&(cost, one, other): &(i64, usize, usize)| {
        (cost + penalties[one] + penalties[other], one as u32, other as u32)
    };
    let mut weighed: Vec<_> = sparse.iter().map(weigh).collect();
    weighed.sort_unstable_by_key(|&(weight, _, _)| weight);
    let mut leaders: Vec<usize> = (0..penalties.len()).collect();
    edges.clear();
    for (_, one, other) in weighed {
        let ends = [one as usize, other as usize];
        let [first, second] = ends.map(|mut node| {
            while leaders[node] != node {
                leaders[node] = leaders[leaders[node]];
                node = leaders[node];
            }
            node
        });
        if first != second {
            leaders[first] = second;
            edges.push(ends.into());
        }
    }
}
