//! One route with precedences: the sequential ordering problem.

mod annealing;
mod sequence;

pub(super) use annealing::search;

use super::graph::Costs;
use super::model::Model;
use crate::search::Deadline;

/// For each node, those that it must directly follow and those that must directly follow it.
/// Both are empty if the problem has no precedences.
pub(super) struct Precedences {
    before: Vec<Vec<usize>>,
    after: Vec<Vec<usize>>,
}

impl Precedences {
    pub fn of(model: &Model) -> Self {
        let rules = &model.problem.precedences;
        let lists = vec![Vec::new(); if rules.is_empty() { 0 } else { model.size() }];
        let (mut before, mut after) = (lists.clone(), lists);
        let nodes = model.nodes_of_tasks();
        for rule in rules {
            before[nodes[rule.after]].push(nodes[rule.before]);
            after[nodes[rule.before]].push(nodes[rule.after]);
        }
        Self { before, after }
    }

    pub fn is_empty(&self) -> bool {
        self.after.is_empty()
    }

    #[inline]
    pub fn before(&self, node: usize) -> &[usize] {
        self.before.get(node).map_or(&[], Vec::as_slice)
    }

    #[inline]
    pub fn after(&self, node: usize) -> &[usize] {
        self.after.get(node).map_or(&[], Vec::as_slice)
    }

    /// The same order, but for each node that comes too soon and is put off until it may come.
    pub fn repair(&self, nodes: &[usize]) -> Vec<usize> {
        // A node waits for its own turn as it does for a predecessor.
        let mut waits: Vec<usize> =
            (0..nodes.len()).map(|node| self.before(node).len() + 1).collect();
        let (mut repaired, mut released) = (Vec::with_capacity(nodes.len()), Vec::new());
        for &node in nodes {
            released.push(node);
            while let Some(node) = released.pop() {
                waits[node] -= 1;
                if waits[node] == 0 {
                    repaired.push(node);
                    released.extend(self.after(node));
                }
            }
        }
        repaired
    }

    /// Closes each leg that goes back against a precedence or skips a node that must come between,
    /// so that neither candidates nor the bound are wasted on it. `nodes` is any valid order.
    pub fn close_impossible_legs(&self, nodes: &[usize], costs: &mut Costs, deadline: &Deadline) {
        if self.is_empty() {
            return;
        }
        let words = nodes.len().div_ceil(64);
        let has = |set: &[u64], node: usize| set[node / 64] >> (node % 64) & 1 == 1;
        let mut later = vec![Vec::new(); nodes.len()];
        for &node in nodes.iter().rev().take_while(|_| !deadline.has_passed()) {
            let mut set = vec![0u64; words];
            for &next in self.after(node) {
                set.iter_mut().zip(&later[next]).for_each(|(word, more)| *word |= more);
            }
            (0..nodes.len()).filter(|&far| has(&set, far)).for_each(|far| costs.close(node, far));
            self.after(node).iter().for_each(|&next| set[next / 64] |= 1 << (next % 64));
            (0..nodes.len())
                .filter(|&next| has(&set, next))
                .for_each(|next| costs.close(next, node));
            if !self.before(node).is_empty() {
                costs.close(0, node);
            }
            if !self.after(node).is_empty() {
                costs.close(node, 1);
            }
            later[node] = set;
        }
    }
}
