//! What `sortie convert --to lp` refuses. `.ci/check_lp.py` has HiGHS solve the programs themselves.

use serde_json::{Value, json};

use crate::comparisons::trip;
use crate::sortie::convert;

#[test]
fn an_integer_program_drops_no_rule_silently() {
    let to_lp = |problem: &Value| convert(problem.to_string(), &["--to", "lp"]);
    let mut problem = trip(5);
    assert!(to_lp(&problem).text().contains("distance: + 5 x_1_2 + 5 x_2_1\n"));
    problem["agents"].as_array_mut().unwrap().push(json!({"id": "b", "start": {"x": 9, "y": 9}}));
    to_lp(&problem).assert_refused("/agents/0/end");
    problem["tasks"][0]["window"] = json!({"latest": 9});
    to_lp(&problem).assert_refused("/tasks/0/window");
    to_lp(&json!({"kind": "qap", "flows": [[0]], "distances": [[0]]})).assert_refused("/kind");
}
