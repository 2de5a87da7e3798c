//! Improves one tour: chains of moves down to a local optimum, and kicks to get out of it.

mod chain;
mod long_edges;
mod path;
mod queue;
mod windows;

pub(super) use queue::Queue;
pub(super) use windows::kick_in_windows;

use chain::{Chain, SHALLOW_DEPTH};

use super::graph::{Candidates, Graph};
use super::order::{Journal, Order, Piece, Tour};
use crate::search::{Deadline, Random};

/// How far apart the edges of a kick lie, in random steps along candidate edges.
const KICK_WALK: usize = 25;
/// How often a descent turns to the long edges, at most.
const LONG_EDGE_PASSES: usize = 8;

pub(super) struct LocalSearch<'a> {
    graph: &'a Graph<'a>,
    deadline: Deadline,
    chain: Chain<'a>,
    queue: Queue,
    journal: Journal,
    pieces: Vec<Piece>,
}

impl<'a> LocalSearch<'a> {
    pub fn new(graph: &'a Graph, deadline: Deadline) -> Self {
        Self {
            graph,
            deadline,
            chain: Chain::new(&graph.costs),
            queue: Queue::new(graph.size()),
            journal: Journal::default(),
            pieces: Vec::new(),
        }
    }

    /// Makes chains short from now on, which finds poorer optima sooner.
    pub fn hurry(&mut self) {
        self.chain.depth = SHALLOW_DEPTH;
    }

    /// Goes down to a local optimum.
    pub fn descend(&mut self, tour: &mut Tour, random: &mut Random) {
        let first = tour.order.at(random.below(tour.order.len()));
        tour.order.lap_from(first).for_each(|node| self.queue.push(node));
        self.journal.record(false);
        for _ in 0..LONG_EDGE_PASSES {
            tour.cost -= self.work_off_queue(&mut tour.order);
            let gain = self.shorten_long_edges(&mut tour.order);
            tour.cost -= gain;
            if gain == 0 {
                break;
            }
        }
        tour.cost -= self.work_off_queue(&mut tour.order);
        debug_assert_eq!(tour.cost, self.graph.costs.of(&tour.order));
    }

    /// Kicks the tour and repairs it so many times, and takes back each kick that made it worse.
    pub fn kick(&mut self, tour: &mut Tour, kicks: usize, random: &mut Random) {
        for count in 0..kicks {
            if count % 8 == 0 && self.deadline.has_passed() {
                break;
            }
            self.journal.record(true);
            let Some(loss) = self.double_bridge(&mut tour.order, random) else { continue };
            let gain = self.work_off_queue(&mut tour.order);
            if gain >= loss {
                tour.cost -= gain - loss;
            } else {
                tour.order.undo(&mut self.journal);
            }
        }
        debug_assert_eq!(tour.cost, self.graph.costs.of(&tour.order));
    }

    /// Returns what it gained.
    fn work_off_queue(&mut self, order: &mut Order) -> i64 {
        let (mut gained, mut looks) = (0, 0u64);
        while let Some(node) = self.queue.pop() {
            looks += 1;
            if looks % 128 == 0 && self.deadline.has_passed() {
                break;
            }
            gained += self.improve(order, node, &self.graph.candidates);
        }
        gained
    }

    fn shorten_long_edges(&mut self, order: &mut Order) -> i64 {
        let found = (!self.deadline.has_passed())
            .then(|| long_edges::ends_and_candidates(self.graph, order));
        let Some((ends, candidates)) = found.flatten() else { return 0 };
        ends.iter().map(|&node| self.improve(order, node, &candidates)).sum()
    }

    fn improve(&mut self, order: &mut Order, node: usize, candidates: &Candidates) -> i64 {
        let Some(gain) = self.chain.improve(order, node, candidates) else { return 0 };
        self.pieces.clear();
        self.pieces.extend(self.chain.path.pieces(order));
        self.rearrange(order);
        gain
    }

    fn rearrange(&mut self, order: &mut Order) {
        for piece in &self.pieces {
            self.queue.push(order.at(piece.first));
            self.queue.push(order.at(order.wrap(piece.first + piece.len - 1)));
        }
        order.rearrange(&self.pieces, &mut self.journal);
    }

    /// Cuts four edges near each other and joins the pieces in the opposite order, which no chain
    /// can simply take back. Returns what that costs, or nothing if the cuts were of no use.
    fn double_bridge(&mut self, order: &mut Order, random: &mut Random) -> Option<i64> {
        let mut cuts = [usize::MAX; 4];
        let mut node = order.at(random.below(order.len()));
        for index in 0..cuts.len() {
            while cuts.contains(&order.position(node)) {
                node = order.next(node);
            }
            cuts[index] = order.position(node);
            for _ in 0..KICK_WALK {
                let candidates = self.graph.candidates.of(node);
                let next = candidates[random.below(candidates.len())].node;
                node = if order.contains(next) { next } else { node };
            }
        }
        cuts.sort_unstable();
        self.pieces.clear();
        let mut loss = 0;
        for index in (0..4).rev() {
            let (cut, first) = (cuts[index], order.wrap(cuts[index] + 1));
            let saving = self.chain.saving(order.at(cut), order.at(first));
            if saving <= -self.graph.costs.scale.closed {
                return None;
            }
            loss += self.graph.costs.get(order.at(cuts[(index + 2) % 4]), order.at(first)) - saving;
            let len = order.wrap(cuts[(index + 1) % 4] + order.len() - cut);
            self.pieces.push(Piece { first, len, reversed: false });
        }
        self.rearrange(order);
        Some(loss)
    }
}
