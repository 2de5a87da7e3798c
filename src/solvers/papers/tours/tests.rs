//! Each method, asked for by name, against the tour engine's proven optimum.

use serde_json::{Value, json};

use super::circuit::TwoOpt;
use super::{Circuit, Neighbourhood};
use crate::plan::Route;
use crate::search::{Deadline, Random};
use crate::solvers::tour::{Costs, Model};
use crate::solvers::{Run, Snapshot, solve};
use crate::wire::{read_job, testing};

const METHODS: [&str; 4] = ["iterated_tabu", "tabu", "annealing", "multistart_2opt"];

fn problem(cities: usize, symmetric: bool, random: &mut Random) -> Value {
    let cells: Vec<usize> = (0..cities * cities).map(|_| random.between(1, 99)).collect();
    let cell = |from: usize, to: usize| match symmetric && from > to {
        true => cells[to * cities + from],
        false => cells[from * cities + to] * usize::from(from != to),
    };
    let row = |from| (0..cities).map(|to| cell(from, to)).collect::<Value>();
    let task = |index: usize| json!({"id": index.to_string(), "at": {"index": index}});
    json!({
        "kind": "routing",
        "travel": {"distances": (0..cities).map(row).collect::<Value>()},
        "agents": [{"id": "a", "start": {"index": 0}}],
        "tasks": (1..cities).map(task).collect::<Value>(),
    })
}

fn solved(problem: &Value, algorithm: &str, stop: Value) -> Snapshot {
    let job = json!({"problem": problem, "solver": {"algorithm": algorithm}, "stop": stop});
    let job = read_job(job.to_string().as_bytes(), None).unwrap();
    let run = Run { method: job.method, stop: job.stop, ..Run::default() };
    let outcome = solve(&job.problem, run, &mut |_| ());
    assert!(job.stop.iterations.is_none_or(|limit| outcome.iterations == limit));
    outcome.best.unwrap()
}

#[test]
fn every_method_stalls_at_the_optimum_of_a_small_problem() {
    let mut random = Random::new(1);
    for (cities, symmetric) in [(1, true), (2, true), (3, false), (4, true), (5, false), (9, true)]
    {
        let problem = problem(cities, symmetric, &mut random);
        let best = solved(&problem, "auto", json!({}));
        assert!(best.optimal);
        for method in METHODS {
            assert_eq!(solved(&problem, method, json!({})).score, best.score, "{method}, {cities}");
        }
    }
}

#[test]
fn the_pruned_neighbourhood_gives_the_best_of_all_moves() {
    let mut random = Random::new(3);
    let problem = testing::routing(problem(25, true, &mut random));
    let (model, deadline) = (Model::of(&problem, false), Deadline::default());
    let costs = Costs::for_reading_all(&model, &deadline).unwrap();
    let mut circuit = Circuit::new(&costs, model.nodes_of(&[Route::through(0..24)]));
    let moves = Neighbourhood::new(&circuit, deadline);
    for step in 0..200 {
        let is_allowed = |it: TwoOpt| (it.first + it.end + step).is_multiple_of(3);
        let all = (1..circuit.last()).flat_map(|first| circuit.moves_from(first));
        let least = all.filter(|&(it, _)| is_allowed(it)).map(|(_, change)| change).min();
        let best = moves.best(&circuit, |it, _| is_allowed(it)).unwrap();
        assert_eq!(Some(circuit.change(best)), least);
        circuit.make(best);
    }
}

#[test]
fn every_method_repeats_and_improves_with_more_iterations() {
    let problem = problem(30, true, &mut Random::new(2));
    for method in METHODS {
        let [brief, first, second] =
            [1, 200, 200].map(|count| solved(&problem, method, json!({"iterations": count})));
        assert_eq!(first.plan, second.plan, "{method}");
        assert!(first.score.is_better_than(&brief.score), "{method}");
    }
}
