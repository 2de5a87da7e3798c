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

    #[inline]
    fn facility(&self, number: usize) -> Facility<'a> {
        let (size, site) = (self.problem.size, self.assignment[number]);
        let flows = &self.problem.flows[number * size..][..size];
        Facility { number, site, flows, distances: &self.problem.distances[site * size..][..size] }
    }

    fn change_from_scratch(&self, (i, j): Swap) -> Wrapping<i64> {
        let (i, j) = (self.facility(i), self.facility(j));
        let mut change =
            (f(i, i) - f(j, j)) * (d(j, j) - d(i, i)) + (f(i, j) - f(j, i)) * (d(j, i) - d(i, j));
        for k in (0..self.problem.size).filter(|&k| k != i.number && k != j.number) {
            let k = self.facility(k);
            change += (f(k, i) - f(k, j)) * (d(k, j) - d(k, i))
                + (f(i, k) - f(j, k)) * (d(j, k) - d(i, k));
        }
        change
    }
}

/// A facility on its site, with its rows of the two matrices.
#[derive(Clone, Copy)]
struct Facility<'a> {
    number: usize,
    site: usize,
    flows: &'a [i64],
    distances: &'a [i64],
}

#[inline]
fn f(from: Facility, to: Facility) -> Wrapping<i64> {
    Wrapping(from.flows[to.number])
}

#[inline]
fn d(from: Facility, to: Facility) -> Wrapping<i64> {
    Wrapping(from.distances[to.site])
}

/// What the swap of `r` and `s`, just made, adds to the change of a swap of two others.
#[inline]
fn step([i, j]: [Facility; 2], [r, s]: [Facility; 2]) -> Wrapping<i64> {
    (f(r, i) - f(r, j) + f(s, j) - f(s, i)) * (d(s, i) - d(s, j) + d(r, j) - d(r, i))
        + (f(i, r) - f(j, r) + f(j, s) - f(i, s)) * (d(i, s) - d(j, s) + d(j, r) - d(i, r))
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
        let swapped = [self.facility(r), self.facility(s)];
        for i in 0..size {
            let first = self.facility(i);
            for j in i + 1..size {
                self.changes[i * size + j] = if i == r || i == s || j == r || j == s {
                    self.change_from_scratch((i, j))
                } else {
                    self.changes[i * size + j] + step([first, self.facility(j)], swapped)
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
        let mut best = None;
        for i in 0..size {
            for j in (i + 1..size).filter(|j| !self.barred[i * size + j]) {
                let cost = self.cost.wrapping_add(self.changes[i * size + j].0);
                if best.is_none_or(|(lowest, _)| cost < lowest) {
                    best = Some((cost, (i, j)));
                }
            }
        }
        best.map(|(_, swap)| swap)
    }
}
