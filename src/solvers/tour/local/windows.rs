//! Kicks a long tour one stretch at a time.
//!
//! Stretches with fixed ends do not affect each other, so threads can share them out,
//! and no move has to rewrite more than one stretch.

use super::LocalSearch;
use super::chain::edge;
use crate::search::{Deadline, Random, in_parallel};
use crate::solvers::tour::graph::Graph;
use crate::solvers::tour::order::{Order, Tour};

/// A shorter stretch would lose too many of its moves to its border.
const SHORTEST: usize = 1000;
/// In a longer one, rewriting the order would take longer than finding the moves.
const LONGEST: usize = 10_000;

struct Window {
    nodes: Vec<usize>,
    kicks: usize,
    random: Random,
}

pub fn kick_in_windows(
    graph: &Graph,
    tour: &mut Tour,
    kicks: usize,
    threads: usize,
    random: &mut Random,
    deadline: &Deadline,
) {
    let size = graph.size();
    let threads = threads.min(size / SHORTEST).max(1);
    let count = size.div_ceil(LONGEST).next_multiple_of(threads);
    if count == 1 {
        return LocalSearch::new(graph, deadline.clone()).kick(tour, kicks, random);
    }
    let nodes: Vec<usize> = tour.order.lap_from(random.below(size)).collect();
    let window = |(index, nodes): (usize, &[usize])| Window {
        nodes: nodes.to_vec(),
        kicks: (kicks + index) / count,
        random: random.fork(),
    };
    let mut windows: Vec<_> = nodes.chunks(size.div_ceil(count)).enumerate().map(window).collect();
    let mut shares: Vec<_> = windows.chunks_mut(count / threads).collect();
    in_parallel(&mut shares, |share| share.iter_mut().for_each(|it| it.improve(graph, deadline)));
    *tour = graph.tour(windows.into_iter().flat_map(|window| window.nodes));
}

impl Window {
    fn improve(&mut self, graph: &Graph, deadline: &Deadline) {
        let (first, last) = (self.nodes[0], self.nodes[self.nodes.len() - 1]);
        let order = Order::new(self.nodes.iter().copied(), graph.size());
        let mut tour = Tour { cost: graph.costs.of(&order), order };
        let mut search = LocalSearch::new(graph, deadline.clone());
        search.chain.pinned = Some(edge(first, last));
        search.kick(&mut tour, self.kicks, &mut self.random);
        if tour.order.previous(first) == last {
            self.nodes = tour.order.lap_from(first).collect();
        } else {
            self.nodes = tour.order.lap_from(last).collect();
            self.nodes.reverse();
        }
    }
}
