//! The engine against exhaustive search, and against problems whose answer is plain to see.

mod exact;
mod large;
mod samples;

use crate::plan::Score;
use crate::problem::{Problem, RoutingProblem};
use crate::search::{Cancel, Search, Stop};
use crate::solvers::{Keeper, Snapshot};

fn routing(problem: &Problem) -> &RoutingProblem {
    let Problem::Routing(problem) = problem else { panic!("not a routing problem") };
    assert!(super::accepts(problem));
    problem
}

fn counted(iterations: u64) -> Stop {
    Stop { iterations: Some(iterations), ..Stop::default() }
}

/// The best plan that an engine finds, if it serves every task.
fn outcome(
    problem: &Problem,
    (stop, threads): (Stop, usize),
    engine: impl FnOnce(&RoutingProblem, &mut Search),
) -> Option<Snapshot> {
    let mut keeper = Keeper::new(problem);
    let mut search = Search::new(stop, 1, threads, Cancel::default(), &mut keeper);
    engine(routing(problem), &mut search);
    assert!(stop.iterations.is_none_or(|most| search.iterations() <= most));
    let optimal = search.is_proven_optimal();
    let best =
        keeper.into_best().filter(|best| matches!(best.score, Score::Routing { missing: 0, .. }));
    assert!(best.is_some() || !optimal);
    best.map(|best| Snapshot { optimal, ..best })
}

fn solved(problem: &Problem, stop: Stop, threads: usize) -> Option<Snapshot> {
    outcome(problem, (stop, threads), |problem, search| super::solve(problem, None, search))
}

fn cost(score: Score) -> f64 {
    let Score::Routing { cost, .. } = score else { panic!("not a routing score") };
    cost
}
