//! A new job from an earlier one's plan.

use serde_json::{Value, json};

use crate::support::problems::*;
use crate::support::{TestApp, id};

fn tasks_of(job: &Value, agent: usize) -> Vec<&str> {
    let stops = job["solution"]["routes"][agent]["stops"].as_array().unwrap();
    stops.iter().map(|stop| stop["task"].as_str().unwrap()).collect()
}

#[test]
fn another_agent_takes_over_from_a_lost_one_and_replans_chain() {
    let app = TestApp::start();
    let at = |x: i32| json!({"x": x, "y": 0});
    let first = app.solve(&json!({"name": "ridge", "problem": {
        "kind": "routing", "objective": "makespan",
        "agents": [{"id": "west", "start": at(0)}, {"id": "east", "start": at(100)}],
        "tasks": [{"id": "near", "at": at(10)}, {"id": "far", "at": at(90)}],
    }}));
    let path = |job: &Value| format!("/v1/jobs/{}/replan?wait=30", id(job));

    let (keyed, loss) = (
        app.header("Idempotency-Key", "k"),
        json!({"now": 5, "agents": [{"id": "east", "lost": true}]}),
    );
    let second = keyed.post(&path(&first), &loss).json(200);
    assert_eq!((&second["parent_id"], &second["name"]), (&first["id"], &first["name"]));
    assert_eq!((tasks_of(&second, 0).len(), cost(&second["solution"])), (2, 180.0));
    assert_eq!(keyed.post(&path(&first), &loss).json(200)["id"], second["id"]);
    keyed.post(&path(&second), &loss).error(422, "idempotency_key_reused");

    let request = json!({"now": 10, "done": ["near"], "remove_tasks": ["far"], "add_tasks": [{"id": "new", "at": at(30)}]});
    let third = app.post(&path(&second), &request).json(200);
    assert_eq!((tasks_of(&third, 0), cost(&third["solution"])), (vec!["new"], 60.0));
    assert_eq!(app.post(&path(&third), &json!({})).error(422, "invalid_request"), ["/now"]);
}

#[test]
fn an_agent_too_late_to_get_home_goes_there_and_the_others_go_on() {
    let app = TestApp::start();
    let at = |x: i32| json!({"x": x, "y": 0});
    let first = app.solve(&json!({"problem": {
        "kind": "routing",
        "agents": [{"id": "late", "start": at(0), "max_duration": 30}, {"id": "far", "start": at(100)}],
        "tasks": [{"id": "near", "at": at(10)}],
    }}));
    let news = json!({"now": 28, "done": [], "agents": [{"id": "late", "at": at(7)}]});
    let second = app.post(&format!("/v1/jobs/{}/replan?wait=30", id(&first)), &news).json(200);
    assert_eq!((tasks_of(&second, 0), tasks_of(&second, 1)), (vec![], vec!["near"]));
    assert_eq!(second["solution"]["routes"][0]["arrive"], 35.0);
    let overrun = &second["overruns"][0];
    assert_eq!((&overrun["agent"], &overrun["amount"]), (&json!("late"), &json!(5.0)));
    assert_eq!(first.get("overruns"), None);
}
