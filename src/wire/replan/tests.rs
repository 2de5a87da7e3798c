use serde_json::{Value, json};

use super::*;
use crate::wire::evaluation;
use crate::wire::testing::{on_a_line, problem, routes};

fn none() -> Value {
    json!({})
}

fn attempt(old: &Value, plan: &Plan, request: &Value) -> Result<Replan, Refusal> {
    let old_plan = evaluation(&problem(old.clone()), plan);
    assert!(old_plan.feasible, "{:?}", old_plan.violations);
    let solution = serde_json::to_vec(&old_plan.solution).unwrap();
    replan(old.to_string().as_bytes(), &solution, request.to_string().as_bytes())
}

/// The new problem and its warm start.
fn replanned(old: &Value, plan: &Plan, request: Value) -> (Value, Plan) {
    let job = attempt(old, plan, &request).unwrap_or_else(|refusal| panic!("{refusal}")).job;
    let initial = read_job(job.as_bytes(), None).unwrap().initial.unwrap();
    (serde_json::from_str::<Value>(&job).unwrap()["problem"].take(), initial)
}

fn plan(text: &[&str]) -> Plan {
    Plan::Routes(routes(text))
}

fn broken(new: &Value, text: &[&str]) -> Vec<&'static str> {
    evaluation(&problem(new.clone()), &plan(text)).violations.iter().map(|it| it.rule).collect()
}

/// Every limit is met exactly, so that carrying too much over would break one.
fn tight_mission() -> (Value, Plan) {
    let first = json!({
        "endurance": 50, "refill": {"duration": 6, "max_count": 1}, "capacity": [5],
        "max_distance": 70, "max_duration": 96, "max_tasks": 4, "min_tasks": 4, "locked": ["t0"],
    });
    let tasks = [
        (10, json!({"duration": 5, "delivery": [3], "pickup": [1]})),
        (20, json!({"duration": 5})),
        (15, json!({"duration": 5, "team_size": 2})),
        (5, json!({"duration": 5})),
        (40, json!({"duration": 2})),
    ];
    let mut mission = on_a_line(&[(0, first), (30, json!({"end": "any_depot"}))], &tasks);
    mission["objective"] = "makespan".into();
    mission["shipments"] = json!([{"pickup": "t1", "delivery": "t3", "amount": [4]}]);
    mission["precedences"] = json!([{"before": "t2", "after": "t4", "min_gap": 40}]);
    (mission, plan(&["0 1 r0 2 3", "2 4"]))
}

#[test]
fn with_nothing_changed_the_rest_of_the_plan_holds_through_a_chain_of_replans() {
    for step in [1, 7, 26, 53] {
        let (mut mission, mut plan) = tight_mission();
        for now in (0..128).step_by(step) {
            (mission, plan) =
                replanned(&mission, &plan, json!({"now": now, "keep_assignments": true}));
            let rest = json!(evaluation(&problem(mission.clone()), &plan));
            assert_eq!(rest["violations"], json!([]), "at {now}: {mission}");
            assert_eq!(rest["solution"]["score"]["missing"], 0);
            let cost = rest["solution"]["score"]["cost"].as_f64().unwrap();
            assert!((cost - 128.0).abs() < 1e-9, "at {now}: {cost}, {mission}");
        }
    }
}

#[test]
fn what_is_used_up_of_every_limit_carries_over() {
    let (mission, plan) = tight_mission();
    let (new, _) = replanned(&mission, &plan, json!({"now": 35}));
    let agent = &new["agents"][0];
    let expected = json!({
        "available_from": 35.0, "available_until": 96.0, "max_distance": 45.0, "min_tasks": 2,
        "max_tasks": 2, "end": {"x": 0.0, "y": 0.0}, "locked": null,
        "first_trip": {"until": 50.0, "load": [1.0], "aboard": []},
        "carrying": [{"delivery": "t3", "amount": [4.0]}],
    });
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(&agent[field], value, "{field}");
    }
    assert_eq!((&agent["start"]["x"], &agent["refill"]["at"][0]["x"]), (&json!(15.0), &json!(0.0)));
    assert_eq!(new["tasks"][1]["agents"], json!(["a0"]));
    let (later, _) = replanned(&mission, &plan, json!({"now": 80}));
    assert_eq!(later["agents"][0]["refill"]["max_count"], 0);
    assert_eq!(later["tasks"][1]["window"], json!({"earliest": 116.0}));
}

#[test]
fn a_lost_agent_frees_the_tasks_that_earlier_replans_held_to_it() {
    let old = on_a_line(&[(0, none()), (0, none())], &[(10, json!({"duration": 9})), (20, none())]);
    let (held, rest) =
        replanned(&old, &plan(&["0 1", ""]), json!({"now": 12, "keep_assignments": true}));
    assert_eq!(held["tasks"][0]["duration"], 7.0);
    assert_eq!(broken(&held, &["0", "1"]), ["agents"]);
    let (freed, _) =
        replanned(&held, &rest, json!({"now": 13, "agents": [{"id": "a0", "lost": true}]}));
    assert_eq!(freed["tasks"][0]["duration"], 9.0);
    assert!(broken(&freed, &["", "0 1"]).is_empty());
    assert_eq!(broken(&freed, &["0", "1"]), ["max_tasks"]);
}

#[test]
fn a_late_agent_has_not_made_the_refill_that_follows_its_undone_task() {
    let agent = json!({"endurance": 30, "refill": {"max_count": 1}});
    let old = on_a_line(&[(0, agent)], &[(10, none()), (12, none())]);
    let request = json!({"now": 22, "done": [], "agents": [{"id": "a0", "at": {"x": 6, "y": 0}}]});
    let (new, rest) = replanned(&old, &plan(&["0 r0 1"]), request);
    assert_eq!(rest, plan(&["0 r0 1"]));
    assert_eq!(broken(&new, &["0 r0 1"]), ["first_trip"]);
    assert!(broken(&new, &["r0 0 1"]).is_empty());
}

#[test]
fn a_carried_shipment_is_counted_apart_from_its_tasks_own_delivery() {
    let agent = json!({"capacity": [5], "refill": {}});
    let tasks = [(10, none()), (20, json!({"pickup": [3]})), (30, json!({"delivery": [3]}))];
    let mut old = on_a_line(&[(0, agent)], &tasks);
    old["shipments"] = json!([{"pickup": "t0", "delivery": "t2", "amount": [2]}]);
    let (new, rest) = replanned(&old, &plan(&["0 1 r0 2"]), json!({"now": 12}));
    assert_eq!(rest, plan(&["0 r0 1"]));
    assert!(broken(&new, &["0 r0 1"]).is_empty());
    assert_eq!(broken(&new, &["1 0"]), ["first_trip"]);
    assert_eq!(broken(&new, &["r0 0 1"]), ["capacity"]);
}

#[test]
fn a_delivery_that_is_not_made_still_takes_room() {
    let tasks = [(10, json!({"delivery": [3]})), (20, json!({"pickup": [3]}))];
    let old = on_a_line(&[(0, json!({"capacity": [5], "refill": {}}))], &tasks);
    let (new, _) = replanned(&old, &plan(&["0 1"]), json!({"now": 2}));
    assert_eq!(broken(&new, &["1"]), ["capacity"]);
    assert!(broken(&new, &["r0 0 1"]).is_empty());
}

#[test]
fn an_agent_that_cannot_get_home_in_time_gets_just_enough_to_go_straight_there() {
    let stations = json!({"at": [{"x": 0, "y": 0}, {"x": 25, "y": 0}, {"x": 50, "y": 0}]});
    let cases = [
        (json!({"available_until": 40, "min_tasks": 1}), "", "available_until", 29.0),
        (json!({"max_distance": 100, "locked": ["t0"]}), "", "max_distance", 20.0),
        (json!({"endurance": 30, "refill": {"max_count": 0}}), "", "first_trip", 39.0),
        (json!({"endurance": 12, "refill": {}}), "", "endurance", 48.0),
    ];
    let late = |agent: Value, now: i32| {
        let old = on_a_line(&[(0, agent)], &[(5, none())]);
        let at = json!({"x": 60, "y": 0});
        let request = json!({"now": now, "done": [], "agents": [{"id": "a0", "at": at}]});
        let overruns = attempt(&old, &plan(&["0"]), &request).unwrap().overruns;
        (replanned(&old, &plan(&["0"]), request), overruns)
    };
    for (agent, way, rule, amount) in cases {
        let ((new, rest), overruns) = late(agent, 9);
        assert_eq!(overruns.iter().find(|it| it.rule == rule).unwrap().amount, Some(amount));
        assert_eq!(rest, plan(&[way]));
        assert!(broken(&new, &[way]).is_empty(), "{new}");
        assert!(!broken(&new, &["0"]).is_empty(), "{new}");
    }
    let hopper = json!({"endurance": 30, "refill": stations});
    let ((new, rest), overruns) = late(hopper.clone(), 24);
    assert_eq!((overruns.len(), overruns[0].amount), (1, Some(4.0)));
    assert_eq!(rest, plan(&["r2 r1"]));
    assert!(broken(&new, &["r2 r1 0"]).is_empty());
    assert!(late(hopper, 20).1.is_empty());
}

#[test]
fn faults_point_into_the_request() {
    let old = on_a_line(&[(0, none())], &[(10, none()), (20, none())]);
    let request = json!({
        "now": 11, "done": ["t0", "t9"], "agents": [{"id": "a0", "at": {"lat": 1, "lon": 1}}],
        "add_tasks": [{"id": "t1", "at": {"x": 1, "y": 1}}], "stop": {"seconds": -1},
        "add_precedences": [{"before": "t0", "after": "t1"}, {"before": "t8", "after": "t1"}],
    });
    let Err(Refusal::Invalid(faults)) = attempt(&old, &plan(&["0 1"]), &request) else { panic!() };
    let pointers: Vec<_> = faults.iter().map(|fault| fault.pointer.as_str()).collect();
    assert_eq!(
        pointers,
        [
            "/done/1",
            "/add_tasks/0/id",
            "/agents/0/at",
            "/add_precedences/1/before",
            "/stop/seconds"
        ]
    );
}
