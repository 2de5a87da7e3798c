//! The tabu rule of the robust and reactive searches: a swap is tabu if it would put both of its
//! facilities back on sites that they left within the tenure.

use std::collections::VecDeque;

use super::walker::Walker;
use crate::search::Search;
use crate::solvers::qap::table::{Swap, SwapTable};
use crate::solvers::qap::tabu::best_or_aspired;

/// No tenure is longer than so many moves per facility, which limits what must be remembered.
const LONGEST_TENURE: usize = 20;

pub(super) struct Departures {
    size: usize,
    /// The moves made. The clock runs on through [`Self::forget`].
    pub now: usize,
    /// For each facility and site, the move on which it last left there, or 0.
    left_at: Vec<usize>,
    /// Facilities with the sites that they left, two for each of the latest moves, newest first.
    recent: VecDeque<(usize, usize)>,
    /// The swaps that are barred in the table.
    tabu: Vec<Swap>,
    occupants: Vec<usize>,
}

impl Departures {
    pub fn new(size: usize) -> Self {
        let (left_at, occupants) = (vec![0; size * size], vec![0; size]);
        Self { size, now: 0, left_at, recent: VecDeque::new(), tabu: Vec::new(), occupants }
    }

    pub fn longest_tenure(&self) -> usize {
        LONGEST_TENURE * self.size
    }

    pub fn moves_since_leaving(&self, facility: usize, site: usize) -> usize {
        self.now - self.left_at[facility * self.size + site]
    }

    /// The best swap that is not tabu or beats the cost `record`. Nothing if there is none.
    pub fn choose(&self, table: &mut dyn SwapTable, record: i64) -> Option<Swap> {
        best_or_aspired(table, self.tabu.iter().copied(), record)
    }

    /// Makes a swap, having first barred those that will be tabu after it.
    pub fn make(&mut self, swap: Swap, tenure: usize, walker: &mut Walker, search: &mut Search) {
        let sites = walker.table.assignment();
        self.now += 1;
        for facility in [swap.0, swap.1] {
            self.left_at[facility * self.size + sites[facility]] = self.now;
            self.recent.push_front((facility, sites[facility]));
        }
        self.recent.truncate(2 * self.longest_tenure());
        self.rebar(swap, tenure, walker.table);
        walker.make(swap, search);
    }

    /// Lifts every tabu.
    pub fn forget(&mut self, table: &mut dyn SwapTable) {
        self.recent.clear();
        for swap in self.tabu.drain(..) {
            table.set_barred(swap, false);
        }
    }

    fn rebar(&mut self, swap: Swap, tenure: usize, table: &mut dyn SwapTable) {
        for freed in self.tabu.drain(..) {
            table.set_barred(freed, false);
        }
        let mut sites = table.assignment().to_vec();
        sites.swap(swap.0, swap.1);
        for (facility, &site) in sites.iter().enumerate() {
            self.occupants[site] = facility;
        }
        let span = tenure.min(self.recent.len() / 2);
        for &(facility, site) in self.recent.iter().take(2 * span) {
            let other = self.occupants[site];
            if facility < other && self.moves_since_leaving(other, sites[facility]) < span {
                self.tabu.push((facility, other));
                table.set_barred((facility, other), true);
            }
        }
    }
}
