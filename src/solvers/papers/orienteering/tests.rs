use serde_json::{Value, json};

use crate::search::{Random, StopReason};
use crate::solvers::papers::shared::testing::{
    check_cancel, check_repair, check_seeds_and_stop_rules, figures, point, refusal, solved, tasks,
    with_closed_legs,
};

const METHOD: &str = "adaptive_memory_tabu";

fn problem(vertices: usize, limit: f64, seed: u64) -> Value {
    let random = &mut Random::new(seed);
    let depot = point(random);
    let agent = |index| json!({"id": format!("a{index}"), "start": depot, "max_duration": limit});
    let tasks = tasks(vertices, random, |task, random| {
        task["reward"] = random.between(1, 20).into();
        task["duration"] = random.below(10).into();
    });
    json!({"agents": Value::from_iter((0..2).map(agent)), "tasks": tasks})
}

fn matches_auto(problem: &Value) {
    let best = figures(&solved(problem, "auto", json!({"stop": {"iterations": 3000}})));
    let outcome = solved(problem, METHOD, json!({"solver": {"params": {"memory_size": 50}}}));
    assert!(matches!(outcome.reason, StopReason::Stalled | StopReason::Optimal));
    let found = figures(&outcome);
    assert_eq!((found.0, found.1), (best.0, best.1), "{problem}");
}

#[test]
fn it_stalls_at_the_optimum_of_small_problems() {
    for (seed, (vertices, limit)) in (1..).zip([(1, 300.0), (5, 1.0), (10, 150.0), (10, 200.0)]) {
        matches_auto(&problem(vertices, limit, seed));
    }
}

#[test]
fn agents_may_differ_and_tasks_be_required() {
    let mut problem = problem(9, 120.0, 5);
    problem["agents"][1] = json!({"id": "a1", "start": {"x": 0, "y": 0}, "end": "open", "speed": 2, "max_duration": 60});
    problem["tasks"][4].as_object_mut().unwrap().remove("reward");
    matches_auto(&problem);
    problem["agents"].as_array_mut().unwrap().remove(0);
    matches_auto(&problem);
}

#[test]
fn closed_legs_are_avoided() {
    matches_auto(&with_closed_legs(problem(9, 110.0, 6), &mut Random::new(6)));
}

#[test]
fn it_heeds_its_job() {
    let problem = problem(30, 200.0, 7);
    check_seeds_and_stop_rules(&problem, METHOD, 60);
    check_cancel(&problem, METHOD);
    check_repair(&problem, METHOD);
}

#[test]
fn each_measure_builds_its_own_tours() {
    let problem = problem(40, 150.0, 8);
    let [by_ratio, by_time] = ["time_per_reward", "time"].map(|measure| {
        let params = json!({"measure": measure, "memory_size": 1, "small_neighbours": 1});
        figures(&solved(
            &problem,
            METHOD,
            json!({"solver": {"params": params}, "stop": {"iterations": 1}}),
        ))
        .1
    });
    assert_ne!(by_ratio, by_time);
}

#[test]
fn other_rules_and_wrong_parameters_are_refused_by_name() {
    let mut problem = problem(5, 100.0, 9);
    let job = json!({"solver": {"params": {"large_overrun": 2}}});
    assert!(refusal(&problem, METHOD, job).contains("/solver/params/large_overrun"));
    problem["agents"][1]["max_tasks"] = 2.into();
    assert!(refusal(&problem, METHOD, json!({})).contains("/problem/agents/1/max_tasks"));
}
