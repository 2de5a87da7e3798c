use serde_json::{Value, json};

use super::*;
use crate::wire::testing::{on_a_line, routes, routing};

/// The reason and the sentence for each task that the plan leaves out.
fn explain(problem: Value, plan: &[&str]) -> Vec<Cause> {
    let problem = routing(problem);
    let routes = routes(plan);
    let excuse = Excuse { reason: "fits", detail: "", is_cut_short: false };
    let left_out = explain_left_out(&problem, &Assessment::new(&problem, &routes), excuse);
    left_out.into_iter().map(|it| (it.reason, it.detail)).collect()
}

fn reasons(problem: Value, plan: &[&str]) -> Vec<&'static str> {
    explain(problem, plan).into_iter().map(|(reason, _)| reason).collect()
}

#[test]
fn an_impossible_task_names_the_field_in_its_way() {
    let cases = [
        (json!({}), json!({"skills": ["thermal"]}), "skills"),
        (json!({}), json!({"team_size": 2}), "team_size"),
        (json!({}), json!({"window": {"latest": 5}}), "window"),
        (json!({}), json!({"reward": 0}), "reward"),
        (json!({}), json!({}), "fits"),
        (json!({"max_tasks": 0}), json!({}), "max_tasks"),
        (json!({"max_distance": 19}), json!({}), "max_distance"),
        (json!({"max_duration": 21}), json!({"duration": 2}), "max_duration"),
        (json!({"available_until": 19}), json!({}), "available_until"),
        (json!({"capacity": [3], "refill": {}}), json!({"pickup": [4]}), "capacity"),
        (json!({"endurance": 19, "refill": {}}), json!({}), "endurance"),
        (json!({"endurance": 9, "refill": {"at": [{"x": 10, "y": 0}]}}), json!({}), "endurance"),
        (json!({"first_trip": {}}), json!({"delivery": [1]}), "first_trip"),
    ];
    for (agent, task, reason) in cases {
        assert_eq!(reasons(on_a_line(&[(0, agent)], &[(10, task)]), &[""]), [reason]);
    }
}

#[test]
fn the_sentence_has_the_figures_of_the_nearest_miss() {
    let agents = [(0, json!({"max_duration": 100})), (0, json!({"max_duration": 180}))];
    let problem = on_a_line(&agents, &[(100, json!({"duration": 12}))]);
    let sentence = r#"With no other task, "a1" takes 212, but its max_duration is 180."#;
    assert_eq!(explain(problem, &["", ""]), [("max_duration", sentence.to_owned())]);
}

#[test]
fn a_task_that_others_crowd_out_names_the_limit_that_they_use_up() {
    let load = || json!({"delivery": [2]});
    let at = |time: u32| json!({"window": {"earliest": time, "latest": time}});
    let cases = [
        (json!({"capacity": [3]}), load(), load(), "capacity"),
        (json!({"capacity": [3], "refill": {}}), load(), load(), "fits"),
        (json!({"capacity": [3], "refill": {}, "max_tasks": 1}), load(), load(), "max_tasks"),
        (json!({"max_distance": 30}), json!({}), json!({}), "max_distance"),
        (json!({}), at(10), at(20), "window"),
        (json!({"max_duration": 50}), at(10), at(100), "max_duration"),
    ];
    for (agent, served, other, reason) in cases {
        assert_eq!(
            reasons(on_a_line(&[(0, agent)], &[(10, served), (-10, other)]), &["0"]),
            [reason]
        );
    }
}

#[test]
fn a_task_that_needs_an_impossible_one_names_it() {
    let tasks = [(1, json!({"skills": ["x"]})), (2, json!({})), (3, json!({}))];
    let mut problem = on_a_line(&[(0, json!({}))], &tasks);
    problem["precedences"] = json!([{"before": "t0", "after": "t1"}]);
    problem["shipments"] = json!([{"pickup": "t2", "delivery": "t0"}]);
    let causes = explain(problem, &[""]);
    let sentence = r#"It must follow "t0", which is left out for `skills`."#;
    assert_eq!(causes[1], ("precedences", sentence.to_owned()));
    assert_eq!(causes[2].0, "shipments");
}

#[test]
fn a_task_behind_closed_legs_is_unreachable_unless_another_leads_there() {
    let problem = json!({
        "travel": {"distances": [[0, 1, null], [1, 0, 1], [1, null, 0]]},
        "agents": [{"id": "a0", "start": {"index": 0}}],
        "tasks": [{"id": "t0", "at": {"index": 1}}, {"id": "t1", "at": {"index": 2}}],
    });
    assert_eq!(reasons(problem.clone(), &[""]), ["fits", "unreachable"]);
    assert_eq!(reasons(problem, &["0"]), ["fits"]);
}
