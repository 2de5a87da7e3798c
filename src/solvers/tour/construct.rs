//! First tours.

use std::collections::BTreeSet;

use super::graph::{Costs, Graph};
use super::model::Model;
use super::order::Tour;

use crate::search::{Deadline, Random};

const NONE: usize = usize::MAX;
/// How many of a node's candidates the greedy tour considers.
const GREEDY_EDGES: usize = 5;
/// How many loose paths are compared each way to find the one to go on with, and how many in all.
const SIGHT: usize = 150;
const COMPARISONS: usize = 500_000;

/// A tour, listed from node 0, that needs no set-up.
pub(super) fn first(model: &Model, deadline: &Deadline) -> Vec<usize> {
    if model.routes == 1 && model.is_geometric() {
        // The stops are numbered by where they lie.
        return model.as_given();
    }
    nearest_neighbour(model, deadline)
}

/// Always goes on to the nearest node, in the caller's numbers. Its length sets the scale of a
/// matrix, whose largest cells may dwarf all that matter.
fn nearest_neighbour(model: &Model, deadline: &Deadline) -> Vec<usize> {
    let mut nodes = Vec::with_capacity(model.size());
    let mut left: Vec<usize> = (model.first_stop()..model.size()).collect();
    for route in 0..model.routes {
        let mut here = route;
        nodes.push(here);
        for _ in 0..left.len() / (model.routes - route) {
            let sight = if deadline.has_passed() { 1 } else { left.len() };
            let lengths = left[..sight].iter().map(|&stop| model.leg(here, stop).length);
            let nearest = lengths.enumerate().min_by(|one, other| one.1.total_cmp(&other.1));
            here = left.swap_remove(nearest.map_or(0, |(index, _)| index));
            nodes.push(here);
        }
        nodes.push(model.routes + route);
    }
    nodes
}

/// Completes a tour that lacks some stops, each beside a near node that it has.
pub(super) fn complete(graph: &Graph, nodes: &[usize]) -> Tour {
    let (mut next, mut previous) = (vec![NONE; graph.size()], vec![NONE; graph.size()]);
    for (&from, &to) in nodes.iter().zip(nodes.iter().cycle().skip(1)) {
        (next[from], previous[to]) = (to, from);
    }
    let mut latest = 0;
    for stop in 0..graph.size() {
        if next[stop] != NONE {
            continue;
        }
        let near = graph.candidates.of(stop).iter().map(|candidate| candidate.node);
        let slots = near.filter(|&node| next[node] != NONE).flat_map(|node| [node, previous[node]]);
        let cost = |from, to| graph.costs.get(from, to);
        let detour =
            |&from: &usize| cost(from, stop) + cost(stop, next[from]) - cost(from, next[from]);
        let from = slots.chain([latest]).min_by_key(detour).unwrap_or(latest);
        let to = next[from];
        (next[from], previous[stop], next[stop], previous[to]) = (stop, from, to, stop);
        latest = stop;
    }
    graph.tour(std::iter::successors(Some(0), |&node| Some(next[node])).take(graph.size()))
}

/// Takes the cheapest edges that keep a set of paths, then strings the paths together.
/// Each edge looks dearer by a random share of up to `noise` of its node's typical edge.
pub(super) fn greedy(graph: &Graph, noise: f64, random: &mut Random) -> Tour {
    let mut edges = Vec::with_capacity(graph.size() * GREEDY_EDGES);
    for from in 0..graph.size() {
        let candidates = graph.candidates.of(from).iter().take(GREEDY_EDGES);
        let open = candidates.filter(|candidate| candidate.cost < graph.costs.scale.closed);
        let typical = open.clone().next_back().map_or(0, |candidate| candidate.cost.max(0));
        let spread = noise * (typical as f64 + 100.0);
        for candidate in open {
            let cost = candidate.cost + (spread * random.fraction()) as i64;
            edges.push((cost, from as u32, candidate.node as u32));
        }
    }
    edges.sort_unstable_by_key(|&(cost, _, _)| cost);
    let mut paths = Paths::new(&graph.costs);
    for (_, from, to) in edges {
        paths.join(from as usize, to as usize);
    }
    graph.tour(paths.string_together())
}

/// Paths that share no node. In an asymmetric problem, link 0 leads back and link 1 onwards.
struct Paths<'a> {
    costs: &'a Costs<'a>,
    links: Vec<[usize; 2]>,
    /// For a node at an end of a path, the node at its other end.
    far_end: Vec<usize>,
}

impl<'a> Paths<'a> {
    fn new(costs: &'a Costs) -> Self {
        Self { costs, links: vec![[NONE; 2]; costs.size], far_end: (0..costs.size).collect() }
    }

    fn free_link(&self, node: usize, wanted: usize) -> Option<usize> {
        let usable = if self.costs.symmetric { 2 } else { 1 };
        [wanted, 1 - wanted].into_iter().take(usable).find(|&link| self.links[node][link] == NONE)
    }

    fn join(&mut self, from: usize, to: usize) {
        if let (Some(onwards), Some(back)) = (self.free_link(from, 1), self.free_link(to, 0))
            && self.far_end[from] != to
        {
            (self.links[from][onwards], self.links[to][back]) = (to, from);
            let (first, last) = (self.far_end[from], self.far_end[to]);
            (self.far_end[first], self.far_end[last]) = (last, first);
        }
    }

    fn string_together(&self) -> Vec<usize> {
        let mut entries: BTreeSet<usize> =
            (0..self.costs.size).filter(|&node| self.free_link(node, 0).is_some()).collect();
        let sight = (COMPARISONS / entries.len()).clamp(2, SIGHT);
        let mut nodes = Vec::with_capacity(self.costs.size);
        let mut next = entries.first().copied();
        while let Some(entry) = next {
            let exit = self.walk(entry, &mut nodes);
            entries.remove(&entry);
            entries.remove(&exit);
            // Nodes are numbered by where they lie, so the nearest path has a near number too.
            let near =
                entries.range(exit..).take(sight).chain(entries.range(..exit).rev().take(sight));
            next = near.copied().min_by_key(|&entry| self.costs.get(exit, entry));
        }
        nodes
    }

    /// Appends the path that begins at `entry`, and returns its last node.
    fn walk(&self, entry: usize, nodes: &mut Vec<usize>) -> usize {
        let (mut before, mut here) = (NONE, entry);
        loop {
            nodes.push(here);
            match self.links[here].into_iter().find(|&link| link != NONE && link != before) {
                Some(next) => (before, here) = (here, next),
                None => return here,
            }
        }
    }
}
