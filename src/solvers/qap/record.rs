//! The best assignment so far, and its way to the incumbent.

use super::layout::{Layout, random_sites};
use crate::plan::{Plan, Score};
use crate::problem::QapProblem;
use crate::search::Search;

/// The idle iterations, for each cell of a matrix, after which a search may be said to stall.
const PATIENCE_PER_CELL: u64 = 200;

pub(crate) struct Record {
    pub best: Layout,
    /// The iteration on which the best was found.
    found_at: u64,
    offered: bool,
}

impl Record {
    /// Begins with the warm start or a random assignment, so that there is an answer at once.
    pub fn begin(problem: &QapProblem, search: &mut Search) -> Self {
        let sites = match search.best() {
            Some((Plan::Assignment(sites), _)) => sites.clone(),
            _ => random_sites(problem.size, &mut search.random),
        };
        let best = Layout::new(problem, sites);
        let mut record = Self { best, found_at: search.iterations(), offered: false };
        record.offer(search);
        record
    }

    /// Keeps the assignment if it is the best yet, and offers the best when that is due.
    pub fn note(&mut self, sites: &[usize], cost: i64, search: &mut Search) {
        if cost < self.best.cost {
            self.best.sites.copy_from_slice(sites);
            (self.best.cost, self.found_at, self.offered) = (cost, search.iterations(), false);
            search.note_improvement();
        }
        if !self.offered && search.offer_is_due(&Score::Qap { cost: self.best.cost }) {
            self.offer(search);
        }
    }

    /// Whether there is no stop rule, and the best has stood for long, and for half of the search.
    pub fn has_stalled(&self, search: &Search) -> bool {
        let patience = PATIENCE_PER_CELL * self.best.sites.len().pow(2) as u64;
        search.ends_when_stalled()
            && search.iterations() - self.found_at >= patience.max(self.found_at)
    }

    /// Offers the best now, due or not. Every search ends with this.
    pub fn offer(&mut self, search: &mut Search) {
        if !self.offered {
            let score = search.offer(Plan::Assignment(self.best.sites.clone()));
            debug_assert_eq!(score, Some(Score::Qap { cost: self.best.cost }));
            self.offered = true;
        }
    }
}
