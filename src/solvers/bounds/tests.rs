use serde_json::{Value, json};

use super::*;
use crate::plan::{Route, Visit, score_routes};
use crate::search::Random;
use crate::wire::testing::{on_a_line, routes, routing};

fn makespan(mut problem: Value) -> RoutingProblem {
    problem["objective"] = "makespan".into();
    routing(problem)
}

fn cost_bound(problem: &RoutingProblem) -> Option<f64> {
    match Limits::new(problem, &Deadline::default()).bound() {
        Some(Bound::Ideal { cost, .. }) => cost,
        _ => None,
    }
}

#[test]
fn the_farthest_task_proves_a_plan_optimal() {
    let idle = || json!({});
    let problem = makespan(on_a_line(&[(0, idle()), (0, idle())], &[(10, idle()), (-3, idle())]));
    let limits = Limits::new(&problem, &Deadline::default());
    let proves = |plan| limits.proves_optimal(&score_routes(&problem, &routes(plan)).unwrap());
    assert!(proves(&["0", "1"]));
    assert!(!proves(&["0 1", ""]));
    assert!(!proves(&["0", ""]));
}

#[test]
fn a_chain_and_the_total_work_each_bound_the_makespan() {
    let (agents, work) = ([(0, json!({})), (0, json!({}))], (0, json!({"duration": 10})));
    let mut problem = on_a_line(&agents, &[work.clone(), work.clone(), work]);
    assert_eq!(cost_bound(&makespan(problem.clone())), Some(15.0));
    problem["precedences"] = json!([{"before": "t0", "after": "t1", "min_gap": 2}]);
    assert_eq!(cost_bound(&makespan(problem)), Some(22.0));
}

#[test]
fn rewards_out_of_reach_do_not_count() {
    let tasks = [(5, json!({"reward": 1})), (6, json!({"reward": 2}))];
    let problem = routing(on_a_line(&[(0, json!({"max_duration": 10}))], &tasks));
    let bound = Limits::new(&problem, &Deadline::default()).bound();
    assert_eq!(bound, Some(Bound::Ideal { missing: 0, reward: Some(1.0), cost: None }));
}

/// Two agents and four tasks, on a matrix that is full of short cuts.
fn random_problem(random: &mut Random) -> RoutingProblem {
    let mut cell = || (!random.chance(0.1)).then(|| random.below(6).pow(2));
    let table: Vec<Vec<_>> = (0..6).map(|_| (0..6).map(|_| cell()).collect()).collect();
    let agents = [0, 1].map(|at| {
        let end = [json!("start"), json!("open"), json!("any_depot"), json!({"index": 5})];
        json!({
            "id": format!("a{at}"), "start": {"index": at}, "end": end[random.below(4)],
            "speed": random.between(1, 2), "available_from": random.below(5),
            "max_duration": random.between(5, 60),
        })
    });
    let tasks = [2, 3, 4, 5].map(|at| {
        json!({
            "id": format!("t{at}"), "at": {"index": at}, "duration": random.below(5),
            "reward": random.chance(0.4).then(|| random.below(3)),
        })
    });
    let precedences = json!([{"before": "t2", "after": "t3", "min_gap": random.below(4)}]);
    makespan(
        json!({"travel": {"distances": table}, "agents": agents, "tasks": tasks, "precedences": precedences}),
    )
}

fn every_plan(tasks: usize) -> Vec<Vec<Route>> {
    (0..tasks).fold(vec![vec![Route::default(); 2]], |plans, task| {
        let mut longer = plans.clone();
        for (plan, agent) in plans.iter().flat_map(|plan| [(plan, 0), (plan, 1)]) {
            for position in 0..=plan[agent].visits.len() {
                longer.push(plan.clone());
                longer.last_mut().unwrap()[agent].visits.insert(position, Visit::Task(task));
            }
        }
        longer
    })
}

#[test]
fn no_plan_beats_the_bound_where_detours_are_short_cuts() {
    let (mut random, plans, mut valid) = (Random::new(3), every_plan(4), 0);
    for _ in 0..60 {
        let problem = random_problem(&mut random);
        let bound = Limits::new(&problem, &Deadline::default()).bound().unwrap();
        let Bound::Ideal { missing, reward, cost: Some(cost) } = bound else { panic!("{bound:?}") };
        let ideal = Score::Routing { missing, reward: reward.unwrap_or(0.0), cost, distance: -1.0 };
        for score in plans.iter().filter_map(|plan| score_routes(&problem, plan)) {
            assert!(ideal.is_better_than(&score), "{score:?} beats {bound:?} on {problem:?}");
            valid += 1;
        }
    }
    assert!(valid > 500, "only {valid} plans were valid");
}
