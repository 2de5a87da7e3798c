//! Made-up problems, and the tests that use them.

mod kernels;
mod proofs;
mod runs;

use super::layout::random_sites;
use crate::problem::{Problem, QapProblem};
use crate::search::{Random, Stop};
use crate::solvers::{Outcome, Run, solve};

/// Cells of either sign, up to `largest` in size, the diagonal too.
fn matrix(size: usize, largest: i64, symmetric: bool, random: &mut Random) -> Vec<i64> {
    let mut cell =
        |_| (i128::from(random.bits()) % (2 * i128::from(largest) + 1)) - i128::from(largest);
    let cells = Vec::from_iter((0..size * size).map(|at| cell(at) as i64));
    let mirror = |at: usize| if symmetric { at.min(at % size * size + at / size) } else { at };
    (0..size * size).map(|at| cells[mirror(at)]).collect()
}

fn noise(size: usize, seed: u64) -> QapProblem {
    let mut random = Random::new(seed);
    let [flows, distances] =
        [0, 1].map(|bit| matrix(size, 20, (seed >> bit) & 1 == 1, &mut random));
    QapProblem { size, flows, distances }
}

/// Sites on a grid, and a flow of one between facilities that some hidden layout puts side by
/// side on its first `rows_used` rows. Returns the optimum too: each flow goes one step.
fn hidden_grid(side: usize, rows_used: usize) -> (QapProblem, i64) {
    let size = side * side;
    let steps =
        |k: usize, l: usize| ((k / side).abs_diff(l / side) + (k % side).abs_diff(l % side)) as i64;
    let hidden = random_sites(size, &mut Random::new(7));
    let flow = |k: usize, l: usize| i64::from(steps(k, l) == 1 && k.max(l) < side * rows_used);
    let flows =
        Vec::from_iter((0..size * size).map(|at| flow(hidden[at / size], hidden[at % size])));
    let distances = (0..size * size).map(|at| steps(at / size, at % size)).collect();
    let optimum = flows.iter().sum();
    (QapProblem { size, flows, distances }, optimum)
}

fn run(problem: &QapProblem, run: Run) -> Outcome {
    let QapProblem { size, flows, distances } = problem;
    let copy = QapProblem { size: *size, flows: flows.clone(), distances: distances.clone() };
    solve(&Problem::Qap(copy), run, &mut |_| {})
}

fn for_iterations(iterations: u64) -> Run {
    Run { stop: Stop { iterations: Some(iterations), ..Stop::default() }, ..Run::default() }
}

fn cost_of(outcome: &Outcome) -> i64 {
    match outcome.best.as_ref().map(|best| best.score) {
        Some(crate::plan::Score::Qap { cost }) => cost,
        other => panic!("not an assignment's score: {other:?}"),
    }
}
