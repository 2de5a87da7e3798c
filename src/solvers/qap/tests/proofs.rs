//! Bounds and claims of optimality, against trying every assignment.

use super::super::bound::GilmoreLawler;
use super::super::exact::BranchAndBound;
use super::super::record::Record;
use super::{cost_of, for_iterations, hidden_grid, matrix, noise, run};
use crate::plan::Bound;
use crate::problem::{Problem, QapProblem};
use crate::search::{Cancel, Deadline, Random, Search, Stop, StopReason};
use crate::solvers::{Keeper, Run};

fn optimum(problem: &QapProblem) -> i64 {
    fn permute(problem: &QapProblem, sites: &mut [usize], from: usize) -> i64 {
        let choices = (from..sites.len()).map(|next| {
            sites.swap(from, next);
            let cost = permute(problem, sites, from + 1);
            sites.swap(from, next);
            cost
        });
        choices.min().unwrap_or_else(|| problem.cost(sites))
    }
    permute(problem, &mut Vec::from_iter(0..problem.size), 0)
}

#[test]
fn branch_and_bound_alone_finds_the_optimum_above_its_bound() {
    for seed in 0..48 {
        let size = 2 + seed as usize % 6;
        let (problem, whole) = (noise(size, seed), Problem::Qap(noise(size, seed)));
        let mut keeper = Keeper::new(&whole);
        let mut search = Search::new(Stop::default(), seed, 1, Cancel::default(), &mut keeper);
        let mut record = Record::begin(&problem, &mut search);
        let mut tree = BranchAndBound::new(&problem);
        while !tree.advance(3, &mut record, &mut search) {}
        assert_eq!(record.best.cost, optimum(&problem), "seed {seed}");
        let root = GilmoreLawler::new(&problem).unwrap().relax(&[], &Deadline::default()).unwrap();
        assert!(root.bound <= record.best.cost, "seed {seed}");
    }
}

#[test]
fn small_problems_are_proven_whatever_their_values() {
    let mut random = Random::new(1);
    let [flows, distances] =
        [1 << 29, 1 << 28].map(|largest| matrix(6, largest, false, &mut random));
    let huge = QapProblem { size: 6, flows, distances };
    assert!(GilmoreLawler::new(&huge).is_none());
    for problem in [noise(1, 0), noise(2, 0), noise(3, 1), noise(7, 2), huge] {
        let outcome = run(&problem, Run::default());
        assert_eq!((cost_of(&outcome), outcome.reason), (optimum(&problem), StopReason::Optimal));
    }
}

#[test]
fn a_larger_problem_gets_the_gilmore_lawler_bound_and_no_proof() {
    let (problem, optimum) = hidden_grid(6, 6);
    let best = run(&problem, for_iterations(5)).best.unwrap();
    assert_eq!((best.bound, best.optimal), (Some(Bound::QapCost(optimum)), false));
}

#[test]
fn meeting_the_bound_is_a_proof_even_among_dummies() {
    let (problem, optimum) = hidden_grid(5, 3);
    let outcome = run(&problem, for_iterations(100_000));
    assert_eq!((cost_of(&outcome), outcome.reason), (optimum, StopReason::Optimal));
}

#[test]
fn with_no_flows_any_assignment_is_optimal() {
    let problem = QapProblem { flows: vec![0; 300 * 300], ..noise(300, 0) };
    assert_eq!(run(&problem, Run::default()).reason, StopReason::Optimal);
}
