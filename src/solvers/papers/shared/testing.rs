//! Runs a method by name, as a job would, and checks what every method owes its caller.

use serde_json::{Value, json};

use crate::plan::{Plan, Score};
use crate::search::{Cancel, Random, StopReason};
use crate::solvers::{Outcome, Run, solve};
use crate::wire::{JobRequest, Refusal, read_job};

pub(crate) fn point(random: &mut Random) -> Value {
    json!({"x": random.below(100), "y": random.below(100)})
}

/// Tasks `t0`, `t1` and so on, each with what `more` adds to it.
pub(crate) fn tasks(
    count: usize,
    random: &mut Random,
    mut more: impl FnMut(&mut Value, &mut Random),
) -> Value {
    let task = |index| {
        let mut task = json!({"id": format!("t{index}"), "at": point(random)});
        more(&mut task, random);
        task
    };
    (0..count).map(task).collect()
}

/// Moves a problem onto an asymmetric matrix, with a share of its legs closed and no way to `t0`.
pub(crate) fn with_closed_legs(mut problem: Value, random: &mut Random) -> Value {
    let mut size = 0;
    for (list, field) in [("tasks", "at"), ("agents", "start")] {
        for item in problem[list].as_array_mut().unwrap() {
            item[field] = json!({"index": size});
            size += 1;
        }
    }
    let mut cell = |from: usize, to: usize| match from == to {
        true => Some(0),
        false => (to > 0 && !random.chance(0.1)).then(|| random.between(10, 60)),
    };
    let rows = (0..size).map(|from| Value::from_iter((0..size).map(|to| cell(from, to))));
    problem["travel"] = json!({"distances": Value::from_iter(rows)});
    problem
}

fn read(problem: &Value, method: &str, mut job: Value) -> Result<JobRequest, Refusal> {
    job["problem"] = problem.clone();
    job["problem"]["kind"] = "routing".into();
    job["solver"]["algorithm"] = method.into();
    read_job(job.to_string().as_bytes(), None)
}

fn run_of(job: &JobRequest) -> Run {
    job.run(1, &Cancel::default())
}

/// `job` has the job's other fields.
pub(crate) fn solved(problem: &Value, method: &str, job: Value) -> Outcome {
    let job = read(problem, method, job).unwrap();
    solve(&job.problem, run_of(&job), &mut |_| {})
}

/// `missing`, `reward` and `cost`.
pub(crate) fn figures(outcome: &Outcome) -> (usize, f64, f64) {
    match outcome.best.as_ref().expect("a plan").score {
        Score::Routing { missing, reward, cost, .. } => (missing, reward, cost),
        Score::Qap { .. } => panic!("not a routing score"),
    }
}

pub(crate) fn refusal(problem: &Value, method: &str, job: Value) -> String {
    read(problem, method, job).expect_err("a refusal").to_string()
}

/// `iterations` must be enough for the method to improve on its first one.
pub(crate) fn check_seeds_and_stop_rules(problem: &Value, method: &str, iterations: u64) {
    let stopped = |stop: Value, seed: u64| {
        solved(problem, method, json!({"stop": stop, "solver": {"seed": seed}}))
    };
    let plan = |outcome: &Outcome| Plan::clone(&outcome.best.as_ref().unwrap().plan);
    let score = |outcome: &Outcome| outcome.best.as_ref().unwrap().score;

    let [first, again] = [1, 1].map(|seed| stopped(json!({"iterations": iterations}), seed));
    assert_eq!((first.reason, first.iterations), (StopReason::IterationLimit, iterations));
    assert_eq!(plan(&first), plan(&again), "{method}");
    let brief = stopped(json!({"iterations": 1}), 1);
    assert!(score(&first).is_better_than(&score(&brief)), "{method}");
    let course = |outcome: &Outcome| (plan(outcome), outcome.best.as_ref().unwrap().iterations);
    assert_ne!(course(&stopped(json!({"iterations": iterations}), 2)), course(&first), "{method}");

    let (_, reward, cost) = figures(&first);
    let target = if reward > 0.0 { json!({"reward": reward}) } else { json!({"cost": cost}) };
    let reached = stopped(json!({"target": target}), 1);
    assert_eq!(reached.reason, StopReason::Target, "{method}");
    assert!(reached.iterations <= iterations, "{method}");
    assert_eq!(stopped(json!({"idle_iterations": 3}), 1).reason, StopReason::Stalled);
    assert_eq!(stopped(json!({"seconds": 0.02}), 1).reason, StopReason::TimeLimit);
}

/// The search would not end for hours, but for a cancel at its first plan.
pub(crate) fn check_cancel(problem: &Value, method: &str) {
    let job = read(problem, method, json!({"stop": {"seconds": 10_000}})).unwrap();
    let cancel = Cancel::default();
    let run = Run { cancel: cancel.clone(), ..run_of(&job) };
    let outcome = solve(&job.problem, run, &mut |_| cancel.cancel());
    assert_eq!((outcome.reason, figures(&outcome).0), (StopReason::Cancelled, 0), "{method}");
}

/// A warm start that repeats a task and leaves out the rest is made whole.
pub(crate) fn check_repair(problem: &Value, method: &str) {
    let routes =
        json!([{"agent": "a0", "tasks": ["t1", "t2", "t1"]}, {"agent": "a1", "tasks": ["t2"]}]);
    let job = json!({"initial": {"routes": routes}, "stop": {"iterations": 1}});
    let (missing, _, cost) = figures(&solved(problem, method, job));
    assert!(missing == 0 && cost > 0.0, "{method}");
}
