//! Problems and plans for unit tests, read as a caller's would be.

use serde_json::{Value, json};

use crate::plan::{Route, Visit};
use crate::problem::{Problem, RoutingProblem};

/// `kind` may be left out of a routing problem.
pub(crate) fn problem(mut json: Value) -> Problem {
    if json.get("kind").is_none() {
        json["kind"] = "routing".into();
    }
    super::read_problem(json.to_string().as_bytes()).unwrap_or_else(|refusal| panic!("{refusal}"))
}

pub(crate) fn routing(json: Value) -> RoutingProblem {
    match problem(json) {
        Problem::Routing(problem) => problem,
        Problem::Qap(_) => panic!("not a routing problem"),
    }
}

/// A problem whose agents `a0`, `a1`, ... and tasks `t0`, `t1`, ... each have a position along
/// the x axis and any further fields.
pub(crate) fn on_a_line(agents: &[(i32, Value)], tasks: &[(i32, Value)]) -> Value {
    let list = |items: &[(i32, Value)], prefix: &str, field: &str| -> Vec<Value> {
        let place = |(index, (x, mut item)): (usize, (i32, Value))| {
            item["id"] = format!("{prefix}{index}").into();
            item[field] = json!({"x": x, "y": 0});
            item
        };
        items.iter().cloned().enumerate().map(place).collect()
    };
    json!({"kind": "routing", "agents": list(agents, "a", "start"), "tasks": list(tasks, "t", "at")})
}

/// Routes from text such as `"2 0 r1"`: two tasks by position, and then a refill.
pub(crate) fn routes(routes: &[&str]) -> Vec<Route> {
    let visit = |word: &str| match word.strip_prefix('r') {
        Some(station) => Visit::Refill(station.parse().unwrap()),
        None => Visit::Task(word.parse().unwrap()),
    };
    let route = |text: &&str| Route {
        visits: text.split_whitespace().map(visit).collect(),
        end_depot: None,
    };
    routes.iter().map(route).collect()
}
