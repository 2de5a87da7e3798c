//! Finds the best of all 2-opt moves without pricing those that are sure to be worse.

use super::circuit::{Circuit, TwoOpt};
use crate::search::Deadline;
use crate::solvers::tour::Costs;

/// With more cities, the sorted lists would take too much memory.
const MOST_TO_SORT: usize = 2000;

/// The neighbourhood N₂.
pub(in crate::solvers::papers) struct Neighbourhood<'a> {
    costs: &'a Costs<'a>,
    deadline: Deadline,
    /// For each city, all others from the nearest on. Empty where every move has to be priced.
    nearest: Vec<Vec<u32>>,
}

impl<'a> Neighbourhood<'a> {
    pub fn new(circuit: &Circuit<'a>, deadline: Deadline) -> Self {
        let costs = circuit.costs;
        let sorted = |city: usize| {
            let mut others: Vec<u32> =
                (0..costs.size as u32).filter(|&it| it as usize != city).collect();
            others.sort_by_cached_key(|&other| costs.get(city, other as usize));
            (!deadline.has_passed()).then_some(others)
        };
        let count = if costs.symmetric && costs.size <= MOST_TO_SORT { costs.size } else { 0 };
        let nearest = (0..count).map(sorted).collect::<Option<_>>().unwrap_or_default();
        Self { costs, deadline, nearest }
    }

    /// The move with the lowest change in length among those that are allowed.
    pub fn best(
        &self,
        circuit: &Circuit,
        is_allowed: impl Fn(TwoOpt, i64) -> bool,
    ) -> Option<TwoOpt> {
        let (mut best, mut least) = (None, i64::MAX);
        let mut consider = |candidate, change| {
            if change < least && is_allowed(candidate, change) {
                (best, least) = (Some(candidate), change);
            }
            least
        };
        if self.nearest.is_empty() {
            for first in
                (1..circuit.last()).take_while(|it| it % 16 != 0 || !self.deadline.has_passed())
            {
                circuit
                    .moves_from(first)
                    .for_each(|(candidate, change)| _ = consider(candidate, change));
            }
        } else {
            self.visit_promising(circuit, consider);
        }
        best
    }

    /// A move replaces one edge at each of two cities. To change the length by less than the limit
    /// that `consider` last returned, it must do so by less than half of that at one of them.
    fn visit_promising(&self, circuit: &Circuit, mut consider: impl FnMut(TwoOpt, i64) -> i64) {
        let mut limit = i64::MAX;
        for cut in 1..=circuit.last() {
            let leg = self.costs.get(circuit.cities[cut - 1], circuit.cities[cut]);
            for side in [0, 1] {
                let city = circuit.cities[cut - side];
                for &near in &self.nearest[city] {
                    if 2 * (self.costs.get(city, near as usize) - leg) >= limit {
                        break;
                    }
                    let other = circuit.positions[near as usize] + side;
                    if (1..=circuit.last()).contains(&other) && other.abs_diff(cut) > 1 {
                        let candidate = TwoOpt { first: cut.min(other), end: cut.max(other) };
                        limit = consider(candidate, circuit.change(candidate));
                    }
                }
            }
        }
    }
}
