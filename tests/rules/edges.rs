//! Small problems at the edges, each with the answer that a person would work out.

use serde_json::{Value, json};

use crate::product::{evaluate, solve};

/// Solves with no stop rule. Places that are left out are the origin, and ids count from 1.
/// `expected` has the `cost` and, for each task that is left out, its reason.
#[track_caller]
fn check(problem: Value, expected: Value) -> Value {
    let solved = solve(&completed(problem), json!({})).unwrap_or_else(|fault| panic!("{fault}"));
    let Some(solved) = solved else {
        assert_eq!(expected, "no_feasible_plan");
        return Value::Null;
    };
    let cost = expected["cost"].as_f64().unwrap_or(f64::NAN);
    assert!((solved.score.cost - cost).abs() < 1e-5, "{}", solved.solution);
    let mut found = json!({"cost": expected["cost"]});
    for entry in solved.solution["unassigned"].as_array().unwrap() {
        found[entry["task"].as_str().unwrap()] = entry["reason"].clone();
    }
    assert_eq!(found, expected, "{}", solved.solution);
    solved.solution
}

fn completed(mut problem: Value) -> Value {
    problem["kind"] = json!("routing");
    let origin = if problem["travel"].is_null() { at(0.0) } else { json!({"index": 0}) };
    for (list, prefix, place) in [("agents", 'a', "start"), ("tasks", 't', "at")] {
        for (item, number) in problem[list].as_array_mut().unwrap().iter_mut().zip(1..) {
            item["id"] = json!(format!("{prefix}{number}"));
            item.as_object_mut().unwrap().entry(place).or_insert(origin.clone());
        }
    }
    problem
}

fn at(x: f64) -> Value {
    json!({"x": x, "y": 0})
}

fn rows(rows: &[usize]) -> Value {
    rows.iter().map(|index| json!({"at": {"index": index}})).collect()
}

#[test]
fn no_tasks_at_all() {
    check(json!({"agents": [{}], "tasks": []}), json!({"cost": 0}));
    let agents =
        json!([{"end": at(3.0)}, {"end": at(5.0), "optional": true}, {"end": "any_depot"}]);
    check(json!({"agents": agents, "tasks": []}), json!({"cost": 3}));
}

#[test]
fn many_tasks_at_one_address() {
    let tasks = vec![json!({"at": at(2.0), "delivery": [1]}); 60];
    check(
        json!({"agents": vec![json!({"capacity": [20]}); 4], "tasks": tasks}),
        json!({"cost": 12}),
    );
    check(json!({"agents": [{}], "tasks": vec![json!({"at": at(2.0)}); 60]}), json!({"cost": 4}));
}

#[test]
fn one_impossible_task_leaves_the_rest_of_the_plan() {
    let near = json!({"at": at(1.0)});
    for (agent, task, reason) in [
        (json!({}), json!({"skills": ["weld"]}), "skills"),
        (json!({"capacity": [2]}), json!({"delivery": [3]}), "capacity"),
        (json!({"max_distance": 10}), json!({"at": at(6.0)}), "max_distance"),
        (json!({"max_duration": 10}), json!({"duration": 11}), "max_duration"),
        (json!({"available_until": 10}), json!({"at": at(6.0)}), "available_until"),
        (json!({"endurance": 10, "refill": {}}), json!({"at": at(6.0)}), "endurance"),
        (json!({"max_tasks": 1}), json!({"at": at(6.0)}), "max_tasks"),
        (json!({}), json!({"at": at(6.0), "window": {"latest": 5}}), "window"),
        (json!({}), json!({"team_size": 2}), "team_size"),
    ] {
        check(json!({"agents": [agent], "tasks": [near, task]}), json!({"cost": 2, "t2": reason}));
    }
}

#[test]
fn a_reason_comes_with_its_figures() {
    let problem = json!({"agents": [{"max_duration": 180}], "tasks": [{"at": at(106.0)}]});
    let solution = check(problem, json!({"cost": 0, "t1": "max_duration"}));
    let detail = solution["unassigned"][0]["detail"].as_str().unwrap();
    assert!(["212", "180", "a1"].iter().all(|part| detail.contains(part)), "{detail}");
}

#[test]
fn fractional_loads_fit_exactly_and_no_further() {
    let with = |second: f64| {
        let tasks =
            json!([{"at": at(1.0), "delivery": [0.1]}, {"at": at(2.0), "delivery": [second]}]);
        json!({"agents": [{"capacity": [0.3]}], "tasks": tasks})
    };
    check(with(0.2), json!({"cost": 4}));
    check(with(0.200_002), json!({"cost": 2, "t2": "capacity"}));
}

#[test]
fn unix_times_are_met_exactly_and_no_later() {
    let now = 1_800_000_000.1;
    let with = |latest: f64| {
        let tasks = json!([
            {"at": at(0.1), "duration": 0.2, "window": {"latest": now + 0.1}},
            {"at": at(0.8), "window": {"earliest": now + 0.95, "latest": latest}}
        ]);
        json!({"agents": [{"available_from": now}], "tasks": tasks})
    };
    check(with(now + 1.0), json!({"cost": 1.6}));
    check(with(now + 0.999_99), json!({"cost": 0.2, "t2": "window"}));
}

#[test]
fn a_route_may_be_exactly_as_long_as_its_limit() {
    let tasks = json!([{"at": {"x": 1, "y": 1}, "reward": 1}, {"at": at(2.0), "reward": 2}]);
    let length = 2.0 + 2.0 * 2.0_f64.sqrt();
    for limit in ["max_distance", "max_duration", "available_until", "endurance"] {
        check(json!({"agents": [{limit: length}], "tasks": tasks}), json!({"cost": length}));
        check(
            json!({"agents": [{limit: length - 2e-6}], "tasks": tasks}),
            json!({"cost": 4, "t1": limit}),
        );
    }
}

#[test]
fn huge_and_null_cells_do_not_blur_the_small_ones() {
    for blocked in [json!(null), json!(1e15), json!(1e30)] {
        let distances = json!([
            [0, 0.002, 0.001, blocked],
            [blocked, 0, 0.001, 0.001],
            [blocked, 0.001, 0, 0.001],
            [0.001, blocked, blocked, 0]
        ]);
        for agents in [json!([{}]), json!([{}, {"max_distance": 1}])] {
            let problem = json!({"travel": {"distances": distances}, "agents": agents, "tasks": rows(&[1, 2, 3])});
            check(problem, json!({"cost": 0.004}));
        }
    }
}

#[test]
fn a_task_with_no_way_back_is_unreachable() {
    let travel = json!({"distances": [[0, 1, 1], [1, 0, 1], [null, null, 0]]});
    let problem = json!({"travel": travel, "agents": [{}], "tasks": rows(&[1, 2])});
    check(problem, json!({"cost": 2, "t2": "unreachable"}));
}

#[test]
fn a_detour_may_be_shorter_than_the_direct_leg() {
    let travel =
        json!({"distances": [[0, 1, 50, 50], [50, 0, 1, 50], [50, 50, 0, 1], [1, 50, 50, 0]]});
    let problem =
        json!({"travel": travel, "agents": [{"max_distance": 4}], "tasks": rows(&[3, 2, 1])});
    check(problem, json!({"cost": 4}));
}

#[test]
fn depots_get_back_as_many_as_they_sent() {
    let agents = json!([{"end": "any_depot"}, {"start": {"index": 1}, "end": "any_depot"}]);
    let travel = json!({"distances": [[0, 9, 1, 9], [9, 0, 9, 1], [9, 1, 0, 9], [1, 9, 9, 0]]});
    check(json!({"travel": travel, "agents": agents, "tasks": rows(&[2, 3])}), json!({"cost": 4}));
}

#[test]
fn a_cheap_task_unlocks_a_rich_one() {
    let tasks = json!([
        {"at": at(1.0), "reward": 0}, {"at": at(2.0), "reward": 9}, {"at": at(-2.0), "reward": 5}
    ]);
    let precedences = json!([{"before": "t1", "after": "t2"}]);
    let problem =
        json!({"agents": [{"max_distance": 4}], "tasks": tasks, "precedences": precedences});
    check(problem, json!({"cost": 4, "t3": "max_distance"}));
}

#[test]
fn leaving_later_makes_a_wait_fit() {
    let tasks = json!([{"duration": 50, "agents": ["a1"]}, {"at": at(1.0), "agents": ["a2"]}, {"at": at(2.0), "agents": ["a2"]}]);
    let precedences = json!([{"before": "t1", "after": "t3"}, {"before": "t2", "after": "t3"}]);
    let agents = json!([{}, {"max_duration": 4}]);
    let problem = json!({"objective": "makespan", "agents": agents, "tasks": tasks, "precedences": precedences});
    check(problem, json!({"cost": 52}));
}

#[test]
fn an_agent_hops_from_station_to_station() {
    let agent = json!({"endurance": 10, "refill": {"at": [at(10.0), at(20.0)]}});
    check(json!({"agents": [agent], "tasks": [{"at": at(25.0)}]}), json!({"cost": 50}));
}

#[test]
fn the_station_on_the_way_may_be_out_of_range() {
    let agent = json!({"endurance": 10, "refill": {"at": [at(0.0), at(9.0)]}});
    check(json!({"agents": [agent], "tasks": [{"at": at(8.0)}]}), json!({"cost": 18}));
}

#[test]
fn an_agents_own_rules_can_leave_no_plan() {
    for agent in [
        json!({"min_tasks": 2}),
        json!({"end": at(9.0), "max_distance": 8}),
        json!({"locked": ["t1"], "max_duration": 1}),
    ] {
        check(json!({"agents": [agent], "tasks": [{"at": at(1.0)}]}), json!("no_feasible_plan"));
    }
}

#[test]
fn evaluate_says_who_breaks_what_and_by_how_much() {
    let tasks = json!([{"at": at(6.0), "window": {"latest": 4}}]);
    let problem = completed(json!({"agents": [{}], "tasks": tasks}));
    let evaluation =
        evaluate(&problem, &json!({"routes": [{"agent": "a1", "tasks": ["t1"]}]})).unwrap();
    let found =
        ["rule", "agent", "task", "amount"].map(|field| &evaluation["violations"][0][field]);
    assert_eq!(json!(found), json!(["window", "a1", "t1", 2.0]));
}
