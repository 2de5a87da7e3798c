//! Facilities, or sites, that cannot be told apart, such as the dummies that fill spare sites.
//!
//! Swapping two of them changes nothing. Left open, those swaps would always look better than
//! going uphill, and a tabu search would never leave its first local optimum.

use super::table::{Swap, SwapTable};
use crate::problem::QapProblem;
use crate::search::Deadline;

pub(super) struct Twins {
    facilities: Classes,
    sites: Classes,
}

struct Classes {
    /// The lowest member of each one's class.
    first_twin: Vec<usize>,
    /// Those that have a twin.
    members: Vec<usize>,
}

impl Twins {
    pub fn new(problem: &QapProblem, deadline: &Deadline) -> Option<Self> {
        let facilities = Classes::new(&problem.flows, problem.size, deadline)?;
        Some(Self { facilities, sites: Classes::new(&problem.distances, problem.size, deadline)? })
    }

    /// Whether all facilities or all sites are alike, so that every assignment costs the same.
    pub fn leave_no_choice(&self) -> bool {
        [&self.facilities, &self.sites]
            .iter()
            .any(|all| all.first_twin.iter().all(|&twin| twin == 0))
    }

    pub fn is_idle(&self, (one, other): Swap, sites: &[usize]) -> bool {
        self.facilities.match_up(one, other) || self.sites.match_up(sites[one], sites[other])
    }

    /// Bars every idle swap in a table that has just been reset.
    pub fn bar_all(&self, table: &mut dyn SwapTable) {
        if self.facilities.members.is_empty() && self.sites.members.is_empty() {
            return;
        }
        for one in 0..table.assignment().len() {
            for other in 0..one {
                if self.is_idle((one, other), table.assignment()) {
                    table.set_barred((one, other), true);
                }
            }
        }
    }

    /// Moves the bars that belong to sites along with a swap that is about to be made.
    pub fn prepare_for(&self, (one, other): Swap, table: &mut dyn SwapTable) {
        for (leaving, arriving) in [(one, other), (other, one)] {
            let site = table.assignment()[leaving];
            if self.sites.members.binary_search(&site).is_err() {
                continue;
            }
            for third in 0..table.assignment().len() {
                if third != leaving && self.sites.match_up(site, table.assignment()[third]) {
                    table.set_barred((leaving, third), self.facilities.match_up(leaving, third));
                    table.set_barred((arriving, third), true);
                }
            }
        }
    }
}

impl Classes {
    fn new(cells: &[i64], size: usize, deadline: &Deadline) -> Option<Self> {
        let cell = |row: usize, column: usize| cells[row * size + column];
        let are_twins = |i: usize, j: usize| {
            let others = || (0..size).filter(|&k| k != i && k != j);
            others().all(|k| cell(i, k) == cell(j, k))
                && others().all(|k| cell(k, i) == cell(k, j))
                && (cell(i, i), cell(i, j)) == (cell(j, j), cell(j, i))
        };
        // Twins have equal row sums, which rules most pairs out at a glance.
        let mut sums = Vec::with_capacity(size);
        let mut first_twin = Vec::with_capacity(size);
        let mut members = Vec::new();
        for i in 0..size {
            if deadline.has_passed() {
                return None;
            }
            sums.push((0..size).fold(0i64, |sum, k| sum.wrapping_add(cell(i, k))));
            let twin =
                (0..i).find(|&j| first_twin[j] == j && sums[i] == sums[j] && are_twins(i, j));
            first_twin.push(twin.unwrap_or(i));
            members.extend(twin.into_iter().flat_map(|twin| [twin, i]));
        }
        members.sort_unstable();
        members.dedup();
        Some(Self { first_twin, members })
    }

    fn match_up(&self, one: usize, other: usize) -> bool {
        self.first_twin[one] == self.first_twin[other]
    }
}
