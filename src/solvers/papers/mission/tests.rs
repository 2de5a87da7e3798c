use serde_json::{Value, json};

use super::Mission;
use super::order::Order;
use super::teams::Candidates;
use crate::plan::{self, Plan, Score};
use crate::search::{Deadline, Random, StopReason};
use crate::solvers::papers::shared::testing::{
    check_cancel, check_repair, check_seeds_and_stop_rules, figures, point, refusal, solved, tasks,
    with_closed_legs,
};
use crate::wire::testing::routing;

const METHOD: &str = "tabu_2opt";

/// It has every rule that the method honours. `size` is at least 6.
fn problem(size: usize, seed: u64) -> Value {
    let random = &mut Random::new(seed);
    let agents = json!([
        {"id": "a0", "start": point(random), "speed": 2, "skills": ["thermal"]},
        {"id": "a1", "start": point(random), "end": "open", "available_from": 15},
        {"id": "a2", "start": point(random)},
    ]);
    let mut tasks = tasks(size, random, |task, random| task["duration"] = random.below(30).into());
    tasks[1]["team_size"] = 2.into();
    (tasks[2]["duration"], tasks[2]["duration_with_helpers"]) = (200.into(), json!([90, 60]));
    tasks[3]["skills"] = json!(["thermal"]);
    tasks[4]["agents"] = json!(["a1", "a2"]);
    let precedences = json!([{"before": "t0", "after": "t5", "min_gap": 20}, {"before": "t3", "after": "t1"}, {"before": "t1", "after": "t4"}]);
    json!({"objective": "makespan", "agents": agents, "tasks": tasks, "precedences": precedences})
}

#[test]
fn algorithm_1_agrees_with_the_timing_of_plans() {
    for seed in 0..40 {
        let (mut json, random) = (problem(12, seed), &mut Random::new(seed));
        json["agents"][2]["end"] = point(random);
        let problem = routing(json);
        let mission = Mission::new(&problem, Deadline::default());
        let teams = Vec::from_iter(
            (0..12).map(|task| Candidates::for_task(&problem, task).library(random).remove(0)),
        );
        let order = Order::for_teams(&mission, &teams);
        let Plan::Routes(routes) = order.plan(&mission, &teams) else { unreachable!() };
        let Some(Score::Routing { missing: 0, cost, .. }) = plan::score_routes(&problem, &routes)
        else {
            panic!("seed {seed} breaks a rule")
        };
        assert!((cost - order.cost.makespan).abs() < 1e-9, "seed {seed}");
    }
}

#[test]
fn two_opt_undoes_the_greedy_order_unless_a_precedence_forbids_it() {
    let task = |id: &str, x: i32| json!({"id": id, "at": {"x": x, "y": 0}});
    let mut problem = json!({
        "objective": "makespan",
        "agents": [{"id": "a0", "start": {"x": 0, "y": 0}, "end": "open"}],
        "tasks": [task("near", 1), task("behind", -2), task("far", 10)],
    });
    assert_eq!(figures(&solved(&problem, METHOD, json!({}))).2, 14.0);
    problem["precedences"] = json!([{"before": "near", "after": "behind"}]);
    assert_eq!(figures(&solved(&problem, METHOD, json!({}))).2, 16.0);
}

#[test]
fn a_library_is_the_power_set_or_a_sample_of_it() {
    let library = |agents: usize, helpers: usize| {
        let agents = Value::from_iter(
            (0..agents).map(|id| json!({"id": id.to_string(), "start": {"x": 0, "y": 0}})),
        );
        let task = json!({"id": "t", "at": {"x": 1, "y": 1}, "duration": 9, "duration_with_helpers": vec![1; helpers]});
        let problem = routing(json!({"agents": agents, "tasks": [task]}));
        Candidates::for_task(&problem, 0).library(&mut Random::new(1))
    };
    let mut teams = library(3, 2);
    teams.sort();
    assert_eq!(teams, [&[0][..], &[0, 1], &[0, 1, 2], &[0, 2], &[1], &[1, 2], &[2]]);
    assert!((100..=256).contains(&library(60, 30).len()));
}

#[test]
fn it_heeds_its_job() {
    let problem = problem(12, 1);
    check_seeds_and_stop_rules(&problem, METHOD, 20);
    check_cancel(&problem, METHOD);
    check_repair(&problem, METHOD);
    let outcome = solved(&problem, METHOD, json!({"solver": {"params": {"iterations": 9}}}));
    assert_eq!((outcome.reason, outcome.iterations), (StopReason::Stalled, 9));
}

#[test]
fn a_task_that_cannot_be_served_is_left_out_with_its_dependents() {
    let job = json!({"stop": {"iterations": 30}});
    let closed = with_closed_legs(problem(8, 2), &mut Random::new(2));
    assert_eq!(figures(&solved(&closed, METHOD, job.clone())).0, 2);
    let mut unskilled = problem(8, 3);
    unskilled["tasks"][3]["skills"] = json!(["sonar"]);
    assert_eq!(figures(&solved(&unskilled, METHOD, job)).0, 3);
}

#[test]
fn other_rules_are_refused_by_name() {
    let mut problem = problem(6, 4);
    problem["agents"][2]["endurance"] = 100.into();
    problem["objective"] = "distance".into();
    let refusal = refusal(&problem, METHOD, json!({}));
    assert!(
        refusal.contains("/problem/agents/2/endurance") && refusal.contains("/problem/objective")
    );
}
