//! Remembers the cost of each leg from the first time that it is asked for.

use std::cell::Cell;

use super::nodes;
use crate::problem::RoutingProblem;

/// 32 MB, among all the tables of one search. Past that, legs are worked out every time.
const MOST_CELLS: usize = 1 << 22;
const UNKNOWN: f64 = -1.0;

pub(crate) struct Legs<'a> {
    nodes: usize,
    known: Vec<Cell<f64>>,
    cost: Box<dyn Fn(usize, usize) -> f64 + 'a>,
}

impl<'a> Legs<'a> {
    /// One of so many `tables`. A `cost` between two nodes is never negative.
    pub fn new(
        problem: &RoutingProblem,
        tables: usize,
        cost: impl Fn(usize, usize) -> f64 + 'a,
    ) -> Self {
        let nodes = nodes::count(problem);
        let cells = nodes.checked_mul(nodes).filter(|&cells| cells <= MOST_CELLS / tables);
        Self { nodes, known: vec![Cell::new(UNKNOWN); cells.unwrap_or(0)], cost: Box::new(cost) }
    }

    #[inline]
    pub fn get(&self, from: usize, to: usize) -> f64 {
        match self.known.get(from * self.nodes + to).map(Cell::get) {
            Some(cost) if cost >= 0.0 => cost,
            _ => self.work_out(from, to),
        }
    }

    pub fn along(&self, path: &[usize]) -> f64 {
        path.windows(2).map(|leg| self.get(leg[0], leg[1])).sum()
    }

    /// What it adds to go by way of a node.
    #[inline]
    pub fn detour(&self, from: usize, node: usize, to: usize) -> f64 {
        self.get(from, node) + self.get(node, to) - self.get(from, to)
    }

    /// What it adds to put another node at this position of a path.
    #[inline]
    pub fn replacing(&self, path: &[usize], position: usize, node: usize) -> f64 {
        let by_way_of =
            |node| self.get(path[position - 1], node) + self.get(node, path[position + 1]);
        by_way_of(node) - by_way_of(path[position])
    }

    #[cold]
    fn work_out(&self, from: usize, to: usize) -> f64 {
        let cost = (self.cost)(from, to);
        if let Some(cell) = self.known.get(from * self.nodes + to) {
            cell.set(cost);
        }
        cost
    }
}
