use serde_json::{Value, json};

use super::*;
use crate::wire::testing::{on_a_line, routes, routing};

fn none() -> Value {
    json!({})
}

fn between(earliest: f64, latest: f64) -> Value {
    json!({"window": {"earliest": earliest, "latest": latest}})
}

fn with(mut problem: Value, field: &str, value: Value) -> Value {
    problem[field] = value;
    problem
}

/// Each broken rule, with by how much.
fn broken(problem: Value, plan: &[&str]) -> Vec<(&'static str, Option<f64>)> {
    let violations = Assessment::new(&routing(problem), &routes(plan)).violations;
    violations.iter().map(|it| (it.rule.name(), it.excess())).collect()
}

/// The departure from every point of every route of a valid plan.
fn departures(problem: Value, plan: &[&str]) -> Vec<Vec<f64>> {
    let routes = routes(plan);
    let Assessment { timeline, violations, .. } = Assessment::new(&routing(problem), &routes);
    assert_eq!(violations, []);
    let times =
        |agent| timeline.route(agent).iter().map(|it| timeline.departure(it).value()).collect();
    (0..plan.len()).map(times).collect()
}

#[test]
fn each_broken_limit_is_named_with_its_excess() {
    let cases = [
        (json!({"available_until": 15}), none(), "0", "available_until", Some(5.0)),
        (json!({"max_duration": 15}), between(100.0, 100.0), "0", "max_duration", Some(5.0)),
        (json!({"max_distance": 18}), none(), "0", "max_distance", Some(2.0)),
        (json!({"min_tasks": 1}), none(), "", "min_tasks", Some(1.0)),
        (json!({"max_tasks": 0}), none(), "0", "max_tasks", Some(1.0)),
        (json!({"capacity": [9, 2]}), json!({"pickup": [1, 5]}), "0", "capacity", Some(3.0)),
        (json!({"locked": ["t0"]}), none(), "", "locked", None),
        (json!({"endurance": 19}), none(), "0", "endurance", Some(1.0)),
        (json!({"refill": {"max_count": 1}}), none(), "r0 0 r0", "refill", Some(1.0)),
        (json!({"first_trip": {"until": 12}}), none(), "0", "first_trip", Some(8.0)),
        (none(), json!({"skills": ["x"]}), "0", "skills", None),
        (none(), between(0.0, 4.0), "0", "window", Some(6.0)),
        (none(), json!({"team_size": 3}), "0", "team_size", Some(2.0)),
        (none(), none(), "0 0", "duplicate", None),
    ];
    for (agent, task, route, rule, excess) in cases {
        assert_eq!(broken(on_a_line(&[(0, agent)], &[(10, task)]), &[route]), [(rule, excess)]);
    }
}

#[test]
fn a_limit_forgives_rounding_and_no_more() {
    let problem = |last: f64| {
        let tasks = [(0, json!({"delivery": [0.1]})), (0, json!({"delivery": [last]}))];
        on_a_line(&[(0, json!({"capacity": [0.3]}))], &tasks)
    };
    assert_eq!(broken(problem(0.2), &["0 1"]), []);
    assert_eq!(broken(problem(0.200_001), &["0 1"]).len(), 1);
}

#[test]
fn a_long_route_in_unix_time_fits_its_limit_exactly() {
    let agent = json!({"available_from": 1_790_000_000.1, "max_duration": 100});
    let problem = on_a_line(&[(0, agent)], &vec![(0, json!({"duration": 0.1})); 1000]);
    let route: Vec<_> = (0..1000).map(|task| task.to_string()).collect();
    assert_eq!(broken(problem, &[&route.join(" ")]), []);
}

#[test]
fn an_agent_waits_at_its_start_and_leaves_later_only_for_a_reason() {
    let tasks = [(10, between(15.0, 60.0)), (20, between(100.0, 200.0))];
    let problem = |agent| on_a_line(&[(0, agent)], &tasks);
    assert_eq!(departures(problem(none()), &["0 1"]), [[5.0, 15.0, 100.0, 120.0]]);
    let limited = problem(json!({"max_duration": 90}));
    assert_eq!(departures(limited, &["0 1"]), [[30.0, 40.0, 100.0, 120.0]]);
    let shortest = with(problem(none()), "objective", json!("duration"));
    assert_eq!(departures(shortest, &["0 1"]), [[50.0, 60.0, 100.0, 120.0]]);
    let too_short = problem(json!({"max_duration": 60}));
    assert_eq!(broken(too_short, &["0 1"]), [("max_duration", Some(10.0))]);
}

#[test]
fn an_agent_waits_at_a_refill_to_spare_its_battery() {
    let agent = json!({"endurance": 25, "refill": {"duration": 3}});
    let problem =
        on_a_line(&[(0, agent)], &[(10, none()), (5, none()), (10, between(100.0, 100.0))]);
    assert_eq!(departures(problem, &["0 r0 1 2"]), [[0.0, 10.0, 85.0, 90.0, 100.0, 110.0]]);
}

#[test]
fn a_refill_empties_the_hold_of_all_but_shipments() {
    let tasks =
        [(1, json!({"pickup": [2]})), (2, none()), (3, json!({"delivery": [3]})), (4, none())];
    let problem = on_a_line(&[(0, json!({"capacity": [4], "refill": {}}))], &tasks);
    let problem =
        with(problem, "shipments", json!([{"pickup": "t1", "delivery": "t3", "amount": [2]}]));
    assert_eq!(broken(problem.clone(), &["0 1 3 r0 2"]), []);
    assert_eq!(broken(problem.clone(), &["0 1 r0 2 3"]), [("capacity", Some(1.0))]);
    assert_eq!(broken(problem, &["3 1"]), [("shipments", None)]);
}

#[test]
fn a_team_starts_together_and_helpers_shorten_the_work() {
    let task = json!({"duration": 8, "duration_with_helpers": [3]});
    let problem = on_a_line(&[(0, none()), (30, none())], &[(10, task)]);
    assert_eq!(departures(problem.clone(), &["0", ""])[0], [0.0, 18.0, 28.0]);
    assert_eq!(departures(problem, &["0", "0"]), [[10.0, 23.0, 33.0], [0.0, 23.0, 43.0]]);
}

/// `t1` on the first route waits for `t2` on the second, and `t3` on the second for `t0`.
fn crossing(first: Value, second: Value) -> Value {
    let tasks = [(1, none()), (2, none()), (50, none()), (50, none())];
    let links =
        json!([{"before": "t2", "after": "t1"}, {"before": "t0", "after": "t3", "min_gap": 20}]);
    with(on_a_line(&[(0, first), (0, second)], &tasks), "precedences", links)
}

#[test]
fn putting_one_departure_off_can_put_another_off() {
    let problem = crossing(json!({"max_duration": 10}), json!({"max_duration": 120}));
    assert_eq!(
        departures(problem, &["0 1", "2 3"]),
        [[42.0, 43.0, 50.0, 52.0], [0.0, 50.0, 63.0, 113.0]]
    );
    let problem = crossing(json!({"max_duration": 10}), json!({"max_duration": 110}));
    assert_eq!(broken(problem, &["0 1", "2 3"]), [("max_duration", Some(3.0))]);
}

#[test]
fn coupled_routes_take_the_least_time_in_all() {
    let problem = with(crossing(none(), none()), "objective", json!("duration"));
    let times = departures(problem, &["0 1", "2 3"]);
    assert_eq!(times.iter().map(|route| route[3] - route[0]).sum::<f64>(), 123.0);
}

#[test]
fn waits_and_the_critical_path_name_their_causes() {
    let (problem, routes) = (routing(crossing(none(), none())), routes(&["0 1", "2 3"]));
    let timeline = Assessment::new(&problem, &routes).timeline;
    assert_eq!(timeline.waits()[1], Wait::Task(2));
    assert_eq!(timeline.critical_path(0), [2, 1]);
}

#[test]
fn a_deadlock_lists_its_circle() {
    let (problem, routes) = (routing(crossing(none(), none())), routes(&["1 0", "3 2"]));
    let violations = Assessment::new(&problem, &routes).violations;
    assert_eq!(violations[0].rule, Rule::Deadlock { circle: vec![3, 2, 1, 0] });
    let sentence =
        r#""t3" waits for "t0", which waits for "t1", which waits for "t2", which waits for "t3""#;
    assert_eq!(violations[0].describe(&problem), sentence);
}

#[test]
fn depots_are_shared_out_for_the_least_cost_that_keeps_the_limits() {
    let ends = |limit: u32| {
        let agents = [
            (0, json!({"end": "any_depot"})),
            (100, json!({"end": "any_depot", "max_distance": limit})),
        ];
        let problem = routing(on_a_line(&agents, &[(99, none()), (60, none())]));
        let routes = routes(&["0", "1"]);
        let plan = Assessment::new(&problem, &routes);
        assert_eq!(plan.violations, []);
        plan.routes.iter().map(|route| route.end_depot.unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(ends(100), [1, 0]);
    assert_eq!(ends(99), [0, 1]);
}

#[test]
fn a_depot_must_get_back_as_many_as_it_sent() {
    let agents = [(0, json!({"end": "any_depot"})), (9, json!({"end": "any_depot"}))];
    let problem = routing(on_a_line(&agents, &[(8, none())]));
    let routes = [Route { end_depot: Some(1), ..Route::through([0]) }, Route::default()];
    assert_eq!(score_routes(&problem, &routes), None);
}
