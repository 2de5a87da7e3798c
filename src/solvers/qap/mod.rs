//! Quadratic assignment: a memetic search on a vector kernel, with proofs where they are cheap.
//! `docs/algorithms/qap.md` explains the method.

mod bound;
mod epoch;
mod exact;
pub(crate) mod layout;
mod memetic;
mod population;
pub(crate) mod record;
mod shape;
pub(crate) mod table;
pub(crate) mod tabu;
#[cfg(test)]
mod tests;
mod twins;
mod worker;

use crate::plan::Bound;
use crate::problem::QapProblem;
use crate::search::Search;
use bound::GilmoreLawler;
use exact::BranchAndBound;
use memetic::Memetic;
use record::Record;
use shape::Shape;
use table::Kernel;
use twins::Twins;

/// Up to this size a proof is tried beside the search.
const LARGEST_PROVABLE: usize = 20;
/// Up to this size the proof gets most of the time, and the search does not stall without it.
const LARGEST_EXACT: usize = 12;
/// Enough to try every assignment of nine facilities, and for nearly any proof of twelve.
const NODES_BEFORE_STALLING: u64 = 2_000_000;
/// The bound takes cubic time, which is some tens of milliseconds at this size.
const LARGEST_BOUNDED: usize = 256;

pub(crate) fn solve(problem: &QapProblem, search: &mut Search) {
    let mut record = Record::begin(problem, search);
    let proven = improve(problem, &mut record, search) == Some(true);
    record.offer(search);
    if proven {
        search.prove_bound(Bound::QapCost(record.best.cost));
        search.prove_optimal();
    }
}

/// Says whether the record is proven optimal, or nothing if the deadline cut the set-up short.
fn improve(problem: &QapProblem, record: &mut Record, search: &mut Search) -> Option<bool> {
    let deadline = search.deadline();
    let (kernel, twins) = (Kernel::new(problem, &deadline)?, Twins::new(problem, &deadline)?);
    if twins.leave_no_choice() {
        return Some(true);
    }
    let shape = Shape::new(problem, &mut search.random);
    let mut memetic = Memetic::new(&kernel, &twins, &shape, record, search);
    // A first descent comes before the bound, for the sake of the shortest budgets.
    while !search.should_stop() && memetic.moves <= 2 * problem.size as u64 {
        memetic.round(record, search);
    }
    let bound = lower_bound(problem, search);
    let mut tree = (problem.size <= LARGEST_PROVABLE).then(|| BranchAndBound::new(problem));
    let exact = problem.size <= LARGEST_EXACT;
    let nodes_per_round = if exact { 5_000 } else { 100 };
    loop {
        let exhausted =
            tree.as_mut().is_some_and(|tree| tree.advance(nodes_per_round, record, search));
        if exhausted || bound == Some(record.best.cost) {
            return Some(true);
        }
        let proving =
            exact && tree.as_ref().is_some_and(|tree| tree.visited < NODES_BEFORE_STALLING);
        let stalled = !proving && memetic.is_between_epochs() && record.has_stalled(search);
        if stalled || search.should_stop() {
            return Some(false);
        }
        memetic.round(record, search);
    }
}

fn lower_bound(problem: &QapProblem, search: &mut Search) -> Option<i64> {
    if problem.size > LARGEST_BOUNDED {
        return None;
    }
    let bound = GilmoreLawler::new(problem)?.relax(&[], &search.deadline())?.bound;
    search.prove_bound(Bound::QapCost(bound));
    Some(bound)
}
