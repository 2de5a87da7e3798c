//! Lin and Kernighan's variable-depth move, with a sequential 3-opt move as each of its steps.
//!
//! An asymmetric tour allows only the step that reverses nothing: two stretches change places.

use super::path::Path;
use crate::solvers::tour::graph::{Candidates, Costs};
use crate::solvers::tour::order::Order;

/// The most steps in one chain, each of which exchanges two more edges.
const DEPTH: usize = 8;
pub(super) const SHALLOW_DEPTH: usize = 2;

/// How many candidates of a node are tried after the first step.
const BREADTH: usize = 6;

/// Two edges are added from the loose end on, each to a node whose other edge then goes.
/// All four are ranks in the path.
#[derive(Clone, Copy, Debug)]
struct Step {
    first_target: usize,
    first_freed: usize,
    second_target: usize,
    second_freed: usize,
}

enum Found {
    Nothing,
    /// The step that leaves the most to gain, and how much.
    Promise(Step, i64),
    /// A step has been taken that closes a tour which is cheaper by so much.
    Gain(i64),
}

pub(super) struct Chain<'a> {
    costs: &'a Costs<'a>,
    pub path: Path,
    pub depth: usize,
    /// An edge that must stay, by its lower node and its higher.
    pub pinned: Option<(usize, usize)>,
    added: Vec<(usize, usize)>,
}

impl<'a> Chain<'a> {
    pub fn new(costs: &'a Costs) -> Self {
        Self { costs, path: Path::default(), depth: DEPTH, pinned: None, added: Vec::new() }
    }

    /// Looks for a cheaper tour without one of this node's edges, and leaves it in `path`.
    pub fn improve(&mut self, order: &Order, node: usize, candidates: &Candidates) -> Option<i64> {
        let directions: &[bool] = if self.costs.symmetric { &[false, true] } else { &[false] };
        directions.iter().find_map(|&runs_forwards| {
            self.path.open(order, node, runs_forwards);
            self.added.clear();
            let anchor = self.path.node(order, order.len() - 1);
            let mut credit = self.saving(node, anchor);
            for level in 0..self.depth {
                let breadth = if level == 0 { usize::MAX } else { BREADTH };
                match self.search(order, credit, candidates, breadth) {
                    Found::Nothing => break,
                    Found::Gain(gain) => return Some(gain),
                    Found::Promise(step, left) => {
                        self.take(order, step);
                        credit = left;
                    }
                }
            }
            None
        })
    }

    /// What taking an edge out saves. Nothing makes up for the pinned one.
    #[inline(always)]
    pub fn saving(&self, from: usize, to: usize) -> i64 {
        if self.pinned == Some(edge(from, to)) {
            return -(1 << 61);
        }
        self.costs.get(from, to)
    }

    /// Tries every step whose added edges cost less than has been saved before them.
    fn search(
        &mut self,
        order: &Order,
        credit: i64,
        candidates: &Candidates,
        breadth: usize,
    ) -> Found {
        let (costs, anchor) = (self.costs, self.path.node(order, order.len() - 1));
        let affordable = |node, credit| {
            candidates.of(node).iter().take(breadth).take_while(move |it| it.cost < credit)
        };
        let (mut found, mut most_left) = (Found::Nothing, 0);
        for first in affordable(self.path.node(order, 0), credit) {
            let Some(first_target) = self.target(order, first.node, 0) else { continue };
            for first_freed in [first_target - 1, first_target + 1] {
                let reverses = first_freed < first_target;
                if first_freed == order.len() || reverses && !costs.symmetric {
                    continue;
                }
                let freed = self.path.node(order, first_freed);
                if self.added.contains(&edge(freed, first.node)) {
                    continue;
                }
                let credit = credit - first.cost + self.saving(freed, first.node);
                if reverses && credit > costs.get(freed, anchor) {
                    self.path.reverse(0, first_target);
                    return Found::Gain(credit - costs.get(freed, anchor));
                }
                for second in affordable(freed, credit) {
                    let Some(second_target) = self.target(order, second.node, first_freed) else {
                        continue;
                    };
                    for second_freed in self.exits(reverses, first_freed, second_target) {
                        let step = Step { first_target, first_freed, second_target, second_freed };
                        let end = self.path.node(order, second_freed);
                        let left = credit - second.cost + self.saving(end, second.node);
                        let gain = left - costs.get(end, anchor);
                        if gain > 0 {
                            self.take(order, step);
                            return Found::Gain(gain);
                        }
                        if left > most_left && !self.added.contains(&edge(end, second.node)) {
                            (found, most_left) = (Found::Promise(step, left), left);
                        }
                    }
                }
            }
        }
        found
    }

    /// The rank of a node, if the one with rank `from` can have a new edge to it.
    #[inline(always)]
    fn target(&self, order: &Order, node: usize, from: usize) -> Option<usize> {
        let rank = order.contains(node).then(|| self.path.rank(order, node))?;
        (rank.abs_diff(from) > 1).then_some(rank)
    }

    /// The neighbours of the second target that can be freed and leave one path.
    #[inline(always)]
    fn exits(
        &self,
        reverses: bool,
        freed: usize,
        target: usize,
    ) -> impl Iterator<Item = usize> + use<> {
        let is_behind = target < freed;
        let frees_previous = match reverses {
            true => !is_behind,
            false => is_behind && target > 0 && self.costs.symmetric,
        };
        is_behind.then_some(target + 1).into_iter().chain(frees_previous.then(|| target - 1))
    }

    fn take(&mut self, order: &Order, step: Step) {
        let Step { first_target, first_freed, second_target, second_freed } = step;
        let path = &mut self.path;
        for (from, to) in [(0, first_target), (first_freed, second_target)] {
            self.added.push(edge(path.node(order, from), path.node(order, to)));
        }
        if first_freed < first_target {
            path.reverse(0, first_target);
            let is_behind = second_target < first_freed;
            path.reverse(0, if is_behind { first_freed - second_target } else { second_target });
        } else {
            let cut = second_target.max(second_freed);
            path.reverse(0, cut);
            path.reverse(cut, first_freed);
            if second_freed > second_target {
                path.reverse(0, first_freed);
            }
        }
    }
}

#[inline(always)]
pub(super) fn edge(one: usize, other: usize) -> (usize, usize) {
    (one.min(other), one.max(other))
}
