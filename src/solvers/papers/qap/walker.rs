//! What the methods share: a current assignment with its swap table, and the job's accounts.

use crate::problem::QapProblem;
use crate::search::Search;
use crate::solvers::qap::layout::Layout;
use crate::solvers::qap::record::Record;
use crate::solvers::qap::table::{Kernel, Swap, SwapTable};

pub(crate) struct Walker<'a> {
    pub problem: &'a QapProblem,
    pub table: &'a mut dyn SwapTable,
    record: &'a mut Record,
}

impl Walker<'_> {
    /// Runs a method from the warm start or a random assignment, and offers its best at the end.
    /// The method always has at least two facilities to swap.
    pub fn run(
        problem: &QapProblem,
        search: &mut Search,
        method: impl FnOnce(&mut Walker, &mut Search),
    ) {
        let mut record = Record::begin(problem, search);
        if problem.size < 2 {
            return search.prove_optimal();
        }
        let Some(kernel) = Kernel::new(problem, &search.deadline()) else {
            return;
        };
        let mut table = kernel.table();
        if table.reset(&record.best.sites, &search.deadline()).is_some() {
            method(&mut Walker { problem, table: &mut *table, record: &mut record }, search);
        }
        record.offer(search);
    }

    pub fn best(&self) -> &Layout {
        &self.record.best
    }

    /// Stands on another assignment, with no swap barred. Nothing if the deadline passes.
    pub fn jump_to(&mut self, sites: &[usize], search: &mut Search) -> Option<()> {
        self.table.reset(sites, &search.deadline())?;
        self.record.note(sites, self.table.cost(), search);
        Some(())
    }

    /// Makes a swap, which is one iteration.
    pub fn make(&mut self, swap: Swap, search: &mut Search) {
        self.table.swap(swap);
        search.count(1);
        self.record.note(self.table.assignment(), self.table.cost(), search);
    }

    /// Whether a stop rule is met, or there is none and the search has stalled.
    pub fn is_done(&self, search: &Search) -> bool {
        search.should_stop() || self.record.has_stalled(search)
    }
}
