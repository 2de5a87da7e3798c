//! Stored problems, and plans that are judged against them.

use serde_json::json;

use crate::support::problems::*;
use crate::support::{TestApp, id};

const SQUARE: &str = "\u{feff}NAME: square\r\nTYPE: TSP\r\nDIMENSION: 4\r\nEDGE_WEIGHT_TYPE: EUC_2D\r\n\
    NODE_COORD_SECTION\r\n1 0 0\r\n2 9 9\r\n3 0 9\r\n4 9 0\r\n";

#[test]
fn a_file_sent_as_curl_sends_it_comes_back_as_its_optimal_tour() {
    let app = TestApp::start();
    let curl = app.header("content-type", "application/x-www-form-urlencoded");
    let reply = curl.send("POST", "/v1/instances", SQUARE.as_bytes());
    let instance = reply.json(201);
    assert_eq!((&instance["name"], &instance["format"]), (&json!("square"), &json!("tsplib")));
    assert_eq!(app.get(reply.header("location").unwrap()).json(200)["problem"]["kind"], "routing");

    let job = curl.solve(&json!({"instance_id": id(&instance)}));
    assert_eq!((cost(&job["solution"]), &job["solution"]["optimal"]), (36.0, &json!(true)));
    assert_eq!(job["instance_id"], instance["id"]);
}

#[test]
fn the_query_gives_what_a_file_leaves_out() {
    let app = TestApp::start();
    let instance = app.send("POST", "/v1/instances?agents=2", SQUARE.as_bytes()).json(201);
    let stored = app.get(&format!("/v1/instances/{}", id(&instance))).json(200);
    assert_eq!(stored["problem"]["agents"].as_array().unwrap().len(), 2);
    app.send("POST", "/v1/instances?agent=2", SQUARE.as_bytes()).error(400, "invalid_query");
}

#[test]
fn a_bad_file_or_problem_is_refused_with_its_place() {
    let app = TestApp::start();
    let truncated = app.send("POST", "/v1/instances", &SQUARE.as_bytes()[..SQUARE.len() - 4]);
    truncated.error(422, "unreadable_file");
    assert!(truncated.text().contains("line 9"), "{}", truncated.text());
    let misspelt = with(rectangle(), "objectiv", "makespan");
    assert_eq!(app.post("/v1/instances", &misspelt).error(422, "invalid_request"), ["/objectiv"]);
    assert!(app.post("/v1/instances", &quick_job()).text().contains("post it to /v1/jobs"));
    assert!(app.send("POST", "/v1/jobs", SQUARE.as_bytes()).text().contains("/v1/instances"));
    assert!(app.list("/v1/instances").is_empty());
}

#[test]
fn a_deleted_instance_is_gone_but_its_jobs_go_on() {
    let app = TestApp::with(&["--role", "api"]);
    let [old, new] = [(); 2].map(|()| app.post("/v1/instances", &rectangle()).json(201));
    assert_eq!(app.get("/v1/instances?limit=1").json(200)["next_cursor"], new["id"]);
    assert_eq!(app.list(&format!("/v1/instances?cursor={}", id(&new))), [id(&old)]);

    let (path, request) = (format!("/v1/instances/{}", id(&old)), json!({"instance_id": id(&old)}));
    let job = app.submit(&request);
    assert_eq!(app.delete(&path).status, 204);
    app.get(&path).error(404, "not_found");
    assert_eq!(app.post("/v1/jobs", &request).error(422, "invalid_request"), ["/instance_id"]);

    let app = app.crash_and_restart(&[]);
    assert_eq!(cost(&app.await_end(&job)["solution"]), 140.0);
    app.delete(&format!("/v1/jobs/{}", id(&job)));
    assert_eq!(app.database.count("problems"), 1);
}

#[test]
fn a_plan_is_evaluated_against_a_given_or_a_stored_problem() {
    let app = TestApp::start();
    let plan = json!({"routes": [{"agent": "van", "tasks": ["farm", "mill", "dock"]}]});
    let given = app.post("/v1/evaluate", &with(quick_job(), "plan", plan.clone())).json(200);
    assert_eq!((&given["feasible"], cost(&given["solution"])), (&json!(true), 160.0));

    let mut limited = rectangle();
    limited["agents"][0]["max_distance"] = json!(150);
    let instance = app.post("/v1/instances", &limited).json(201);
    let stored = app.post("/v1/evaluate", &json!({"instance_id": id(&instance), "plan": plan}));
    assert_eq!(stored.json(200)["feasible"], false);
    assert!(stored.json(200)["violations"].to_string().contains("max_distance"));
}
