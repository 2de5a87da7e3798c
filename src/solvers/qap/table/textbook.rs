//! The scalar reference: Taillard's update, which reprices a swap in constant time unless it
//! shares a facility with the one just made.
//!
//! A change may need 65 bits, so it is kept modulo 2^64. The cost that it leads to always fits,
//! and so comes out exact.

use std::num::Wrapping;

use super::{Swap, SwapTable};
use crate::problem::QapProblem;
use crate::search::Deadline;

pub(super) struct TextbookTable<'a> {
    problem: &'a QapProblem,
    assignment: Vec<usize>,
    cost: i64,
    /// Square tables of which the part above the diagonal is used.
    changes: Vec<Wrapping<i64>>,
    barred: Vec<bool>,
}

impl<'a> TextbookTable<'a> {
    pub fn new(problem: &'a QapProblem) -> Self {
        let cells = problem.size * problem.size;
        let (changes, barred) = (vec![Wrapping(0); cells], vec![false; cells]);
        Self { problem, assignment: Vec::new(), cost: 0, changes, barred }
    }

    fn index(&self, (one, other): Swap) -> usize {
        one.min(other) * self.problem.size + one.max(other)
    }

    fn flow(&self, from: usize, to: usize) -> Wrapping<i64> {
        Wrapping(self.problem.flows[from * self.problem.size + to])
    }

    /// The distance between the sites of two facilities.
    fn distance(&self, from: usize, to: usize) -> Wrapping<i64> {
        let (from, to) = (self.assignment[from], self.assignment[to]);
        Wrapping(self.problem.distances[from * self.problem.size + to])
    }

    fn change_from_scratch(&self, (i, j): Swap) -> Wrapping<i64> {
        let (f, d) = (|from, to| self.flow(from, to), |from, to| self.distance(from, to));
        let mut change =
            (f(i, i) - f(j, j)) * (d(j, j) - d(i, i)) + (f(i, j) - f(j, i)) * (d(j, i) - d(i, j));
        for k in (0..self.problem.size).filter(|&k| k != i && k != j) {
            change += (f(k, i) - f(k, j)) * (d(k, j) - d(k, i))
                + (f(i, k) - f(j, k)) * (d(j, k) - d(i, k));
        }
        change
    }

    /// What the swap of `r` and `s`, just made, adds to the change of a swap of two others.
    fn step(&self, (i, j): Swap, (r, s): Swap) -> Wrapping<i64> {
        let (f, d) = (|from, to| self.flow(from, to), |from, to| self.distance(from, to));
        (f(r, i) - f(r, j) + f(s, j) - f(s, i)) * (d(s, i) - d(s, j) + d(r, j) - d(r, i))
            + (f(i, r) - f(j, r) + f(j, s) - f(i, s)) * (d(i, s) - d(j, s) + d(j, r) - d(i, r))
    }
}

impl SwapTable for TextbookTable<'_> {
    fn reset(&mut self, assignment: &[usize], deadline: &Deadline) -> Option<()> {
        let size = self.problem.size;
        assignment.clone_into(&mut self.assignment);
        self.cost = self.problem.cost(assignment);
        self.barred.fill(false);
        for i in 0..size {
            if deadline.has_passed() {
                return None;
            }
            for j in i + 1..size {
                self.changes[i * size + j] = self.change_from_scratch((i, j));
            }
        }
        Some(())
    }

    fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    fn cost(&self) -> i64 {
        self.cost
    }

    fn cost_after(&self, swap: Swap) -> i64 {
        self.cost.wrapping_add(self.changes[self.index(swap)].0)
    }

    fn swap(&mut self, (r, s): Swap) {
        let size = self.problem.size;
        self.cost = self.cost_after((r, s));
        self.assignment.swap(r, s);
        for i in 0..size {
            for j in i + 1..size {
                self.changes[i * size + j] = if i == r || i == s || j == r || j == s {
                    self.change_from_scratch((i, j))
                } else {
                    self.changes[i * size + j] + self.step((i, j), (r, s))
                };
            }
        }
    }

    fn set_barred(&mut self, swap: Swap, barred: bool) {
        let index = self.index(swap);
        self.barred[index] = barred;
    }

    fn best_swap(&mut self) -> Option<Swap> {
        let size = self.problem.size;
        let swaps = (0..size).flat_map(|i| (i + 1..size).map(move |j| (i, j)));
        let free = swaps.filter(|&swap| !self.barred[self.index(swap)]);
        free.min_by_key(|&swap| self.cost_after(swap))
    }
}
