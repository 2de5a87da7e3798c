//! A route that keeps its precedences, and the moves that can keep them.
//!
//! The main move is the order-preserving 3-exchange, in which two neighbouring stretches change
//! places. A symmetric problem may also reverse a stretch.

use std::ops::Range;

use super::Precedences;
use crate::search::{Deadline, Random};
use crate::solvers::tour::graph::Graph;
use crate::solvers::tour::local::Queue;

/// The longest stretch that a kick moves.
const KICK_STRETCH: usize = 30;
const MOST_EXCHANGES_IN_KICK: usize = 3;

/// A move, by the positions at which its stretches begin and end.
#[derive(Clone, Copy, Debug)]
enum Move {
    Exchange([usize; 3]),
    Reverse([usize; 2]),
}

/// The start is at position 0 and the end at the last.
pub(super) struct Sequence<'a> {
    graph: &'a Graph<'a>,
    precedences: &'a Precedences,
    pub nodes: Vec<usize>,
    pub cost: i64,
    positions: Vec<usize>,
    queue: Queue,
    /// The moves since the last kick began.
    journal: Vec<Move>,
}

impl<'a> Sequence<'a> {
    /// All its nodes are due for a look.
    pub fn new(graph: &'a Graph, precedences: &'a Precedences, nodes: Vec<usize>) -> Self {
        let mut queue = Queue::new(nodes.len());
        nodes.iter().for_each(|&node| queue.push(node));
        let tour = graph.tour(nodes.iter().copied());
        let positions = (0..nodes.len()).map(|node| tour.order.position(node)).collect();
        Self { graph, precedences, nodes, cost: tour.cost, positions, queue, journal: Vec::new() }
    }

    pub fn descend(&mut self, deadline: &Deadline) {
        let mut looks = 0u64;
        while let Some(node) = self.queue.pop() {
            looks += 1;
            if looks.is_multiple_of(128) && deadline.has_passed() {
                return;
            }
            if let Some(found) = self.find_exchange(node).or_else(|| self.find_reversal(node)) {
                self.make(found);
            }
        }
    }

    /// Makes a few random exchanges close together.
    pub fn kick(&mut self, random: &mut Random) {
        self.journal.clear();
        let last = self.nodes.len() - 1;
        let reach = random.between(2, KICK_STRETCH.min(last / 2));
        let centre = random.between(2, last - 1);
        for _ in 0..random.between(2, MOST_EXCHANGES_IN_KICK) {
            let middle =
                random.between(centre.saturating_sub(reach).max(2), (centre + reach).min(last - 1));
            let first = middle.saturating_sub(random.between(1, reach)).max(1);
            let end = (middle + random.between(1, reach)).min(last);
            // One stretch is given, and the other grows for as long as it can pass that one.
            let cuts = if random.chance(0.5) {
                let is_stuck =
                    |&at: &usize| self.has_any(Precedences::before, at, &(first..middle));
                [first, middle, (middle..end).find(is_stuck).unwrap_or(end)]
            } else {
                let is_stuck = |&at: &usize| self.has_any(Precedences::after, at, &(middle..end));
                [(first..middle).rfind(is_stuck).map_or(first, |at| at + 1), middle, end]
            };
            if cuts[0] < cuts[1] && cuts[1] < cuts[2] {
                self.make(Move::Exchange(cuts));
            }
        }
    }

    /// Takes back the last kick and all that followed, when the cost was `cost`.
    pub fn undo(&mut self, cost: i64) {
        while let Some(made) = self.journal.pop() {
            self.shift(match made {
                Move::Exchange([first, middle, end]) => {
                    Move::Exchange([first, first + end - middle, end])
                }
                reversal => reversal,
            });
        }
        self.cost = cost;
    }

    /// A gainful exchange that gives this node a nearer successor.
    fn find_exchange(&self, node: usize) -> Option<Move> {
        let first = self.positions[node] + 1;
        if first == self.nodes.len() {
            return None;
        }
        for (second, credit) in self.targets(first, 0) {
            for (third, credit) in self.targets(second, credit) {
                let cuts = match (first < second, second < third, third < first) {
                    (true, true, _) => [first, second, third],
                    (_, true, true) => [second, third, first],
                    (true, _, true) => [third, first, second],
                    _ => continue,
                };
                let gain = credit + self.leg(third - 1, third) - self.leg(third - 1, first);
                if gain > 0 && self.can_exchange(cuts) {
                    return Some(Move::Exchange(cuts));
                }
            }
        }
        None
    }

    /// The positions to which the node before `cut` could lead instead, with the credit then left.
    #[inline]
    fn targets(&self, cut: usize, credit: i64) -> impl Iterator<Item = (usize, i64)> {
        let credit = credit + self.leg(cut - 1, cut);
        let candidates = self.graph.candidates.of(self.nodes[cut - 1]).iter();
        let gainful = candidates.take_while(move |it| it.cost < credit).filter(|it| it.node != 0);
        gainful.map(move |it| (self.positions[it.node], credit - it.cost))
    }

    fn find_reversal(&self, node: usize) -> Option<Move> {
        if !self.graph.costs.symmetric {
            return None;
        }
        let pairs = self
            .graph
            .candidates
            .of(node)
            .iter()
            .map(|it| [node, it.node].map(|it| self.positions[it]));
        let cuts = pairs.flat_map(|[one, other]| {
            [0, 1].map(|side| [one.min(other) + side, one.max(other) + side])
        });
        cuts.filter(|&[first, end]| first > 0 && end < self.nodes.len())
            .filter(|&cuts| self.loss(Move::Reverse(cuts)) < 0)
            .find(|&[first, end]| {
                !(first..end).any(|at| self.has_any(Precedences::after, at, &(first..end)))
            })
            .map(Move::Reverse)
    }

    fn can_exchange(&self, [first, middle, end]: [usize; 3]) -> bool {
        if middle - first < end - middle {
            !(first..middle).rev().any(|at| self.has_any(Precedences::after, at, &(middle..end)))
        } else {
            !(middle..end).any(|at| self.has_any(Precedences::before, at, &(first..middle)))
        }
    }

    /// Whether a relative of the node at this position lies in the stretch.
    #[inline]
    fn has_any(
        &self,
        relatives: impl Fn(&Precedences, usize) -> &[usize],
        position: usize,
        stretch: &Range<usize>,
    ) -> bool {
        let relatives = relatives(self.precedences, self.nodes[position]);
        relatives.iter().any(|&node| stretch.contains(&self.positions[node]))
    }

    #[inline]
    fn leg(&self, from: usize, to: usize) -> i64 {
        self.graph.costs.get(self.nodes[from], self.nodes[to])
    }

    fn loss(&self, change: Move) -> i64 {
        let added = match change {
            Move::Exchange([first, middle, end]) => {
                self.leg(first - 1, middle) + self.leg(end - 1, first) + self.leg(middle - 1, end)
            }
            Move::Reverse([first, end]) => self.leg(first - 1, end - 1) + self.leg(first, end),
        };
        added - change.cuts().iter().map(|&cut| self.leg(cut - 1, cut)).sum::<i64>()
    }

    fn make(&mut self, change: Move) {
        self.cost += self.loss(change);
        for &cut in change.cuts() {
            self.queue.push(self.nodes[cut - 1]);
            self.queue.push(self.nodes[cut]);
        }
        self.shift(change);
        self.journal.push(change);
    }

    fn shift(&mut self, change: Move) {
        let (Move::Exchange([first, _, end]) | Move::Reverse([first, end])) = change;
        let stretch = &mut self.nodes[first..end];
        match change {
            Move::Exchange([_, middle, _]) => stretch.rotate_left(middle - first),
            Move::Reverse(_) => stretch.reverse(),
        }
        (first..).zip(stretch).for_each(|(position, node)| self.positions[*node] = position);
    }
}

impl Move {
    fn cuts(&self) -> &[usize] {
        match self {
            Self::Exchange(cuts) => cuts,
            Self::Reverse(cuts) => cuts,
        }
    }
}
