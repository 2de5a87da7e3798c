//! An order for the columns of a table of legs. Close nodes get close columns, so that the legs
//! from one node to a route's stops share a few cache lines.

use rstar::PointDistance;

use super::nodes::Node;
use crate::problem::{PlaceId, Travel};

const NODES_PER_CACHE_LINE: usize = 8;

/// The column of each node.
pub(super) fn columns(travel: &Travel, places: &[Option<PlaceId>]) -> Vec<u32> {
    let points: Vec<_> = places.iter().map(|&place| travel.embedding(place?)).collect();
    let closeness =
        |from: Node, to: Node| match (points[from].zip(points[to]), places[from].zip(places[to])) {
            (Some((from, to)), _) => from.distance_2(&to),
            (None, Some((from, to))) => travel.distance(from, to).powi(2).min(f64::MAX),
            (None, None) => 0.0,
        };
    let mut order: Vec<Node> = (0..places.len()).collect();
    gather(&mut order, &closeness);
    let mut columns = vec![0; places.len()];
    order.into_iter().zip(0..).for_each(|(node, column)| columns[node] = column);
    columns
}

/// Brings close nodes together, by halving them again and again between two that are far apart.
fn gather(nodes: &mut [Node], closeness: &impl Fn(Node, Node) -> f64) {
    if nodes.len() <= NODES_PER_CACHE_LINE {
        return;
    }
    let farthest = |from: Node| {
        let by_way =
            |one: &Node, other: &Node| closeness(from, *one).total_cmp(&closeness(from, *other));
        nodes.iter().copied().max_by(by_way).unwrap_or(from)
    };
    let one = farthest(nodes[0]);
    let other = farthest(one);
    let mut sides: Vec<_> =
        nodes.iter().map(|&node| (closeness(one, node) - closeness(other, node), node)).collect();
    let half = nodes.len() / 2;
    sides.select_nth_unstable_by(half, |one, other| one.0.total_cmp(&other.0));
    nodes.iter_mut().zip(sides).for_each(|(node, side)| *node = side.1);
    let (near_one, near_other) = nodes.split_at_mut(half);
    gather(near_one, closeness);
    gather(near_other, closeness);
}
