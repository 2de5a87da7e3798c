//! Problems and plans for unit tests, read as a caller's would be.

use serde_json::Value;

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
