use serde_json::{Value, json};

use super::testing::{on_a_line, problem};
use super::*;
use crate::problem::Fault;

fn faults(job: impl ToString) -> Vec<Fault> {
    match read_job(job.to_string().as_bytes(), None) {
        Err(Refusal::Invalid(faults)) => faults,
        other => panic!("{other:?}"),
    }
}

fn pointers(job: impl ToString) -> Vec<String> {
    faults(job).into_iter().map(|fault| fault.pointer).collect()
}

fn simple() -> Value {
    on_a_line(&[(0, json!({}))], &[(1, json!({})), (2, json!({}))])
}

#[test]
fn every_fault_is_reported_at_once_and_only_once() {
    let job = r#"{"nmae": 1, "stop": {"seconds": -1}, "problem": {"kind": "routing",
        "agents": [{"id": "a", "start": {"x": "0", "y": "0"}, "maxDuration": 5, "speed": 1, "speed": 2}],
        "tasks": [7, {"id": "t", "at": {"x": 1e999, "y": 0}, "a/b": 1, "duration": -2}]}}"#;
    let expected = [
        "/nmae",
        "/problem/agents/0/maxDuration",
        "/problem/agents/0/speed",
        "/problem/agents/0/start/x",
        "/problem/agents/0/start/y",
        "/problem/tasks/0",
        "/problem/tasks/1/a~1b",
        "/problem/tasks/1/at/x",
        "/problem/tasks/1/duration",
        "/stop/seconds",
    ];
    assert_eq!(pointers(job), expected);
    assert!(faults(job)[1].detail.contains("did you mean `max_duration`?"));
}

#[test]
fn a_contradiction_is_named_by_its_pointer() {
    let link = |before, after| json!({"before": before, "after": after});
    let cases = [
        ("/tasks/1", "id", json!("t0"), "/tasks/1/id"),
        ("/tasks/0", "agents", json!([]), "/tasks/0/agents"),
        ("/tasks/0", "agents", json!(["a0", "b"]), "/tasks/0/agents/1"),
        ("/tasks/0", "at", json!({"lat": 1, "lon": 2}), "/tasks/0/at"),
        ("/tasks/0", "window", json!({"earliest": 2, "latest": 1}), "/tasks/0/window"),
        ("/tasks/0", "team_size", json!(0), "/tasks/0/team_size"),
        ("/tasks/0", "duration", json!(1e300), "/tasks/0/duration"),
        ("/agents/0", "speed", json!(0), "/agents/0/speed"),
        ("/agents/0", "end", json!("home"), "/agents/0/end"),
        ("/agents/0", "locked", json!(["t0", "t0"]), "/agents/0/locked"),
        ("/agents/0", "available_until", json!(-1), "/agents/0/available_until"),
        ("", "agents", json!([]), "/agents"),
        ("", "precedences", json!([link("t0", "t9")]), "/precedences/0/after"),
        ("", "shipments", json!([{"pickup": "t0", "delivery": "t0"}]), "/shipments/0"),
    ];
    for (parent, field, value, pointer) in cases {
        let mut problem = simple();
        problem.pointer_mut(parent).unwrap()[field] = value;
        assert_eq!(pointers(json!({"problem": problem})), [format!("/problem{pointer}")]);
    }
}

#[test]
fn a_cycle_is_listed() {
    let mut problem = simple();
    problem["precedences"] = json!([{"before": "t1", "after": "t0"}]);
    problem["shipments"] = json!([{"pickup": "t0", "delivery": "t1"}]);
    let detail = r#"closes a cycle: "t0" before "t1" before "t0""#;
    assert_eq!(faults(json!({"problem": problem}))[0].detail, detail);
}

#[test]
fn faulty_matrices_are_refused_by_row_and_cell() {
    let routing = json!({"problem": {
        "kind": "routing", "travel": {"distances": [[-1, -1], [null, 0, "x"]]},
        "agents": [{"id": "a", "start": {"index": 2}}], "tasks": [],
    }});
    let expected = [
        "travel/distances/1/2",
        "travel/distances/1",
        "travel/distances/0/1",
        "agents/0/start/index",
    ];
    assert_eq!(pointers(routing), expected.map(|it| format!("/problem/{it}")));
    let qap = |flow: i64| json!({"kind": "qap", "flows": [[flow]], "distances": [[-2.0]]});
    assert_eq!(pointers(json!({"problem": qap(i64::MAX / 2 + 1)})), ["/problem/flows"]);
    assert!(read_problem(qap(i64::MAX / 2).to_string().as_bytes()).is_ok());
}

#[test]
fn a_flood_of_faults_is_cut_short() {
    let problem = json!({"kind": "routing", "agents": [], "tasks": vec![0; 5000]});
    assert_eq!(faults(json!({"problem": problem})).len(), 1001);
}

#[test]
fn a_plan_may_only_name_what_exists() {
    let routes =
        json!([{"agent": "a0", "tasks": ["t9", {"refill": 0}]}, {"agent": "b", "tasks": []}]);
    let expected =
        ["0/tasks/0", "0/tasks/1/refill", "1/agent"].map(|it| format!("/initial/routes/{it}"));
    assert_eq!(pointers(json!({"problem": simple(), "initial": {"routes": routes}})), expected);
    let qap = json!({"kind": "qap", "flows": [[0, 1], [1, 0]], "distances": [[0, 1], [1, 0]]});
    assert_eq!(
        pointers(json!({"problem": qap, "initial": {"assignment": [1, 1]}})),
        ["/initial/assignment/1"]
    );
}

#[test]
fn a_solution_keeps_metadata_and_reads_back_as_its_plan() {
    let agent = json!({"refill": {}, "metadata": {"tail": "N1"}});
    let task = json!({"window": {"earliest": 9}, "metadata": [1.5]});
    let problem = problem(on_a_line(&[(0, agent)], &[(1, json!({})), (2, task)]));
    let plan = br#"{"routes": [{"agent": "a0", "tasks": [{"refill": 0}, "t0", "t1"]}]}"#;
    let plan = read_plan(&problem, plan).unwrap();
    let written = serde_json::to_value(evaluation(&problem, &plan).solution).unwrap();
    assert_eq!(written["routes"][0]["metadata"], json!({"tail": "N1"}));
    let last_stop = json!({
        "type": "task", "task": "t1", "arrival": 2.0, "start": 9.0, "departure": 9.0,
        "waits_for": {"window": 9.0}, "metadata": [1.5],
    });
    assert_eq!(written["routes"][0]["stops"][2], last_stop);
    assert_eq!(read_plan(&problem, written.to_string().as_bytes()), Ok(plan));
}

#[test]
fn broken_json_is_malformed_however_deep() {
    for text in [&b"{\"problem\": "[..], b"", b"{\"name\": \"\xff\"}", &[b'['; 100_000]] {
        assert!(matches!(read_job(text, None), Err(Refusal::Malformed(_))));
    }
}
