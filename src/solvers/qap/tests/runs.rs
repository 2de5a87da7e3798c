//! What a job may expect of `auto` and of each published method alike.

use super::super::shape::Shape;
use super::{cost_of, for_iterations, hidden_grid, noise, run};
use crate::plan::Plan;
use crate::problem::QapProblem;
use crate::search::{Random, Stop, StopReason, Target};
use crate::solvers::{ALGORITHMS, Domain, Family, Method, Outcome, Params, Run};

fn published() -> impl Iterator<Item = Method> {
    let rows = ALGORITHMS.iter().filter(|algorithm| algorithm.family == Family::Qap);
    rows.map(|algorithm| Method { algorithm: Some(algorithm), params: Params::default() })
}

fn methods() -> impl Iterator<Item = Method> {
    published().chain([Method::default()])
}

fn plan_of(outcome: &Outcome) -> Plan {
    Plan::clone(&outcome.best.as_ref().unwrap().plan)
}

#[test]
fn every_method_reaches_a_known_optimum_and_stops_at_the_target() {
    let (problem, optimum) = hidden_grid(4, 4);
    let target = Some(Target { cost: Some(optimum as f64), reward: None });
    for method in methods() {
        let (name, stop) =
            (method.name(), Stop { target, iterations: Some(200_000), ..Stop::default() });
        let outcome = run(&problem, Run { method, stop, ..Run::default() });
        assert_eq!(cost_of(&outcome), optimum, "{name}");
        assert!(matches!(outcome.reason, StopReason::Target | StopReason::Optimal), "{name}");
    }
}

#[test]
fn a_count_of_iterations_is_kept_and_repeats_for_a_seed() {
    let problem = noise(21, 3);
    for method in methods() {
        let outcome =
            |seed| run(&problem, Run { method: method.clone(), seed, ..for_iterations(150) });
        let [first, again, other] = [1, 1, 2].map(outcome);
        assert_eq!((first.iterations, first.reason), (150, StopReason::IterationLimit));
        assert_eq!(plan_of(&first), plan_of(&again), "{}", method.name());
        assert_ne!(plan_of(&first), plan_of(&other), "{}", method.name());
    }
}

#[test]
fn threads_repeat_exactly_over_many_generations() {
    let problem = QapProblem { distances: hidden_grid(6, 6).0.distances, ..noise(36, 3) };
    let [first, again] =
        [(); 2].map(|()| run(&problem, Run { threads: 3, ..for_iterations(2_000) }));
    assert_eq!((plan_of(&first), first.iterations), (plan_of(&again), 2_000));
}

#[test]
fn a_warm_start_is_built_upon() {
    let (problem, _) = hidden_grid(6, 6);
    let warm = run(&problem, for_iterations(10));
    for method in methods().filter(|method| method.name() != "annealing") {
        let (name, initial) = (method.name(), Some(plan_of(&warm)));
        let outcome = run(&problem, Run { method, initial, seed: 5, ..for_iterations(1) });
        assert!(cost_of(&outcome) < cost_of(&warm), "{name}");
    }
}

#[test]
fn idle_iterations_end_a_search() {
    for method in methods() {
        let stop = Stop { idle_iterations: Some(50), ..Stop::default() };
        let outcome = run(&noise(21, 3), Run { method, stop, ..Run::default() });
        assert_eq!(outcome.reason, StopReason::Stalled);
        assert!(outcome.iterations > 50);
    }
}

#[test]
fn with_no_time_or_after_a_cancel_there_is_still_an_answer() {
    for method in methods() {
        let stop = Stop { seconds: Some(0.0), ..Stop::default() };
        let cancelled = Run { method: method.clone(), ..Run::default() };
        cancelled.cancel.cancel();
        let late = Run { method, stop, ..Run::default() };
        for (job, reason) in [(cancelled, StopReason::Cancelled), (late, StopReason::TimeLimit)] {
            let outcome = run(&noise(40, 0), job);
            assert_eq!((outcome.reason, outcome.iterations), (reason, 0));
            assert!(outcome.best.is_some());
        }
    }
}

#[test]
fn published_methods_stall_at_the_optimum_of_tiny_problems() {
    for problem in [noise(1, 0), noise(2, 1), noise(3, 2), noise(4, 0)] {
        let optimum = cost_of(&run(&problem, Run::default()));
        for method in published() {
            let (name, outcome) = (method.name(), run(&problem, Run { method, ..Run::default() }));
            assert_eq!(cost_of(&outcome), optimum, "{name}");
            assert!(matches!(outcome.reason, StopReason::Stalled | StopReason::Optimal), "{name}");
        }
    }
}

#[test]
fn every_parameter_works_at_both_ends_of_its_range() {
    for method in published() {
        for parameter in method.algorithm.unwrap().parameters {
            let ends = match parameter.domain {
                Domain::Integer { min, max } => [min as f64, max as f64],
                Domain::Number { min, max } => [min, max],
                Domain::Choice(options) => [0.0, options.len() as f64 - 1.0],
            };
            for value in ends {
                let mut method = method.clone();
                method.params.set(parameter, value);
                let outcome = run(&noise(5, 3), Run { method, ..for_iterations(300) });
                assert_eq!(outcome.iterations, 300, "{} = {value}", parameter.name);
            }
        }
    }
}

#[test]
fn noise_is_told_from_structure() {
    let is_uniform = |problem: &QapProblem| Shape::new(problem, &mut Random::new(1)).is_uniform;
    let (grid, _) = hidden_grid(6, 6);
    assert!(is_uniform(&noise(36, 3)));
    assert!(!is_uniform(&QapProblem { flows: grid.flows, ..noise(36, 3) }));
    assert!(!is_uniform(&QapProblem { distances: grid.distances, ..noise(36, 3) }));
}
