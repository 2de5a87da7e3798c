//! Depth-first branch and bound, run a few nodes at a time beside the search.

use std::cmp::Reverse;

use super::bound::{GilmoreLawler, Placed, Relaxation};
use super::record::Record;
use crate::problem::QapProblem;
use crate::search::Search;

pub(super) struct BranchAndBound<'a> {
    problem: &'a QapProblem,
    /// Without it, every assignment is tried.
    bounds: Option<GilmoreLawler<'a>>,
    open: Vec<Node>,
    pub visited: u64,
}

struct Node {
    placed: Vec<(usize, usize)>,
    bound: i64,
}

impl<'a> BranchAndBound<'a> {
    pub fn new(problem: &'a QapProblem) -> Self {
        let root = Node { placed: Vec::new(), bound: i64::MIN };
        Self { problem, bounds: GilmoreLawler::new(problem), open: vec![root], visited: 0 }
    }

    /// Visits at most so many nodes, and says whether the record is now proven optimal.
    pub fn advance(&mut self, nodes: u64, record: &mut Record, search: &mut Search) -> bool {
        let (end, deadline) = (self.visited + nodes, search.deadline());
        while self.visited < end && !deadline.has_passed() {
            let Some(Node { placed, bound }) = self.open.pop() else {
                break;
            };
            if bound >= record.best.cost {
                continue;
            }
            self.visited += 1;
            match self.bounds.as_ref().and_then(|bounds| bounds.relax(&placed, &deadline)) {
                Some(relaxation) if relaxation.bound >= record.best.cost => {}
                Some(relaxation) => {
                    self.try_layout(
                        placed.iter().copied().chain(relaxation.matched()),
                        record,
                        search,
                    );
                    self.branch(&placed, &relaxation, record.best.cost);
                }
                None if placed.len() < self.problem.size => self.branch_blindly(&placed),
                None => self.try_layout(placed.into_iter(), record, search),
            }
        }
        self.open.is_empty()
    }

    fn try_layout(
        &self,
        pairs: impl Iterator<Item = (usize, usize)>,
        record: &mut Record,
        search: &mut Search,
    ) {
        let mut sites = vec![0; self.problem.size];
        for (facility, site) in pairs {
            sites[facility] = site;
        }
        record.note(&sites, self.problem.cost(&sites), search);
    }

    /// Places the facility whose children leave the least to search, best child on top.
    fn branch(&mut self, placed: &Placed, relaxation: &Relaxation, to_beat: i64) {
        let free = relaxation.sites.len();
        let room = |row, column| (to_beat - relaxation.bound_with(row, column)).max(0);
        let total_room = |&row: &usize| (0..free).map(|column| room(row, column)).sum::<i64>();
        let Some(row) = (0..free).min_by_key(total_room) else {
            return;
        };
        let first_child = self.open.len();
        for column in (0..free).filter(|&column| room(row, column) > 0) {
            let pair = (relaxation.facilities[row], relaxation.sites[column]);
            let bound = relaxation.bound_with(row, column);
            self.open.push(Node { placed: [placed, &[pair]].concat(), bound });
        }
        self.open[first_child..].sort_by_key(|node| Reverse(node.bound));
    }

    fn branch_blindly(&mut self, placed: &Placed) {
        let size = self.problem.size;
        let facility = (0..size).find(|&facility| placed.iter().all(|at| at.0 != facility));
        let sites = (0..size).filter(|&site| placed.iter().all(|at| at.1 != site));
        for pair in sites.filter_map(|site| Some((facility?, site))) {
            self.open.push(Node { placed: [placed, &[pair]].concat(), bound: i64::MIN });
        }
    }
}
