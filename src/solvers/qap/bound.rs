//! The Gilmore-Lawler lower bound, for a whole problem or with some facilities already placed.
//!
//! A facility on a site costs at least its flows, sorted upwards, times the site's distances,
//! sorted downwards. The cheapest matching of facilities to sites at those costs is the bound.

use crate::linear_assignment::{self, Matching};
use crate::problem::QapProblem;
use crate::search::Deadline;

/// Facilities, each with its site.
pub(super) type Placed = [(usize, usize)];

pub(super) struct GilmoreLawler<'a> {
    problem: &'a QapProblem,
}

/// The matching behind a bound. Its rows are the free facilities and its columns the free sites.
pub(super) struct Relaxation {
    pub bound: i64,
    pub facilities: Vec<usize>,
    pub sites: Vec<usize>,
    costs: Vec<i64>,
    matching: Matching<i64>,
}

impl<'a> GilmoreLawler<'a> {
    /// Nothing if the values are so large that the matching's prices could overflow.
    pub fn new(problem: &'a QapProblem) -> Option<Self> {
        let size_of = |cell: &i64| cell.unsigned_abs() as f64;
        let total_flow: f64 = problem.flows.iter().map(size_of).sum();
        let longest = problem.distances.iter().map(size_of).fold(0.0, f64::max);
        (total_flow * longest * (problem.size as f64 + 8.0) < 2e18).then_some(Self { problem })
    }

    /// Nothing if the deadline passes.
    pub fn relax(&self, placed: &Placed, deadline: &Deadline) -> Option<Relaxation> {
        let QapProblem { size, flows, distances, .. } = self.problem;
        let facilities = Vec::from_iter((0..*size).filter(|i| placed.iter().all(|at| at.0 != *i)));
        let sites = Vec::from_iter((0..*size).filter(|k| placed.iter().all(|at| at.1 != *k)));
        let free = sites.len();
        let others = free.saturating_sub(1);
        let sorted_flows = sorted_rows(flows, *size, &facilities);
        let sorted_distances = sorted_rows(distances, *size, &sites);
        // A small matching is over before the clock could be read.
        let out_of_time = || free > 32 && deadline.has_passed();

        let mut costs = Vec::with_capacity(free * free);
        for (row, &facility) in facilities.iter().enumerate() {
            if out_of_time() {
                return None;
            }
            let flows = &sorted_flows[row * others..][..others];
            costs.extend(sites.iter().enumerate().map(|(column, &site)| {
                let distances = sorted_distances[column * others..][..others].iter().rev();
                let least: i64 = flows.iter().zip(distances).map(|(flow, far)| flow * far).sum();
                least + self.cost_beside((facility, site), placed)
            }));
        }
        let cost = |row: usize, column: usize| Some(costs[row * free + column]);
        let matching = linear_assignment::solve(free, cost, out_of_time)?;
        let settled = |count: usize| self.cost_beside(placed[count], &placed[..count]);
        let bound = matching.cost + (0..placed.len()).map(settled).sum::<i64>();
        Some(Relaxation { bound, facilities, sites, costs, matching })
    }

    /// What a facility on a site costs by itself, and to and from those that are placed.
    fn cost_beside(&self, newcomer: (usize, usize), placed: &Placed) -> i64 {
        let QapProblem { size, flows, distances, .. } = self.problem;
        let cost = |from: (usize, usize), to: (usize, usize)| {
            flows[from.0 * size + to.0] * distances[from.1 * size + to.1]
        };
        let both_ways = |&other| cost(newcomer, other) + cost(other, newcomer);
        cost(newcomer, newcomer) + placed.iter().map(both_ways).sum::<i64>()
    }
}

impl Relaxation {
    /// A bound for the layouts that also put this row's facility on this column's site.
    pub fn bound_with(&self, row: usize, column: usize) -> i64 {
        let Matching { row_prices, column_prices, .. } = &self.matching;
        self.bound + self.costs[row * self.sites.len() + column]
            - row_prices[row]
            - column_prices[column]
    }

    /// The free facilities on the sites that they were matched with.
    pub fn matched(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let sites = self.matching.column_of.iter().map(|&column| self.sites[column]);
        self.facilities.iter().copied().zip(sites)
    }
}

/// The cells between each of `lines` and the rest of them, in ascending order, row after row.
fn sorted_rows(cells: &[i64], size: usize, lines: &[usize]) -> Vec<i64> {
    let mut rows = Vec::with_capacity(lines.len() * lines.len());
    for &row in lines {
        let start = rows.len();
        let columns = lines.iter().filter(|&&column| column != row);
        rows.extend(columns.map(|column| cells[row * size + column]));
        rows[start..].sort_unstable();
    }
    rows
}
