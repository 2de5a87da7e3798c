//! What the service says about itself: the spec, its viewer, errors, metrics and the log.

use serde_json::Value;

use crate::support::problems::quick_job;
use crate::support::{TestApp, id};

#[test]
fn the_committed_spec_is_the_one_that_the_handlers_declare() {
    let served = TestApp::start().get("/openapi.yaml").text();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/openapi.yaml");
    if std::env::var_os("UPDATE_OPENAPI").is_some() {
        std::fs::write(path, &served).unwrap();
    }
    let committed = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(committed == served, "stale: run `UPDATE_OPENAPI=1 cargo test --test service spec`");
    for reference in served.split("#/components/schemas/").skip(1) {
        let name = reference.split('\'').next().unwrap();
        assert!(served.contains(&format!("\n    {name}:\n")), "{name} is used but not defined");
    }
}

#[test]
fn the_viewer_needs_no_other_host() {
    let app = TestApp::start();
    let (page, setup) = (app.get("/docs").text(), app.get("/docs/swagger-initializer.js").text());
    assert!(page.contains("swagger-ui-bundle.js") && !page.contains("://"), "{page}");
    assert!(setup.contains("openapi.yaml") && setup.contains(r#""validatorUrl": "none""#));
    assert_eq!(app.get("/docs/swagger-ui-bundle.js").status, 200);
    assert!(app.get("/v1/algorithms").json(200).to_string().contains("\"auto\""));
}

#[test]
fn the_frameworks_own_rejections_are_problem_details() {
    let app = TestApp::start();
    for path in ["/nowhere", "/docs/nothing.js", "/v1/jobs/%FF", "/v1/jobs/%00/events"] {
        app.get(path).error(404, "not_found");
    }
    let wrong_method = app.delete("/v1/jobs");
    wrong_method.error(405, "method_not_allowed");
    assert!(wrong_method.header("allow").unwrap().contains("POST"));
    for wait in ["soon", "-1", "NaN"] {
        app.post(&format!("/v1/jobs?wait={wait}"), &quick_job()).error(400, "invalid_query");
    }
    assert!(app.list("/v1/jobs").is_empty());
}

#[test]
fn json_logs_tie_a_request_to_its_job() {
    let app = TestApp::with(&["--log-format", "json"]);
    let reply = app.header("x-request-id", "trace-7").post("/v1/jobs?wait=60", &quick_job());
    assert_eq!(reply.header("x-request-id"), Some("trace-7"));
    app.await_log("job ended");
    let lines: Vec<Value> = app.log().lines().map(|line| line.parse().unwrap()).collect();
    let line = |message| lines.iter().find(|line| line["message"] == message).unwrap();
    assert_eq!(line("job accepted")["span"]["request_id"], "trace-7");
    assert_eq!(line("job accepted")["job_id"], id(&reply.json(200)));
    assert_eq!(line("job ended")["span"]["job_id"], id(&reply.json(200)));
}

#[test]
fn metrics_count_jobs_and_time_requests_by_route() {
    let app = TestApp::start();
    let done = app.solve(&quick_job());
    let endless = crate::support::problems::endless_job();
    app.await_solution(&app.submit(&endless));
    app.submit(&endless);
    app.read(&done, "/progress");
    let metrics = app.get("/metrics").text();
    for line in [
        "sortie_jobs_queued 1",
        "sortie_jobs_running 1",
        "sortie_queue_wait_seconds_count 2",
        "sortie_solve_seconds_count 1",
        r#"sortie_jobs_ended_total{status="succeeded"} 1"#,
        r#"sortie_http_request_seconds_count{method="GET",route="/v1/jobs/{id}/progress",status="200"} 1"#,
    ] {
        assert!(metrics.lines().any(|given| given == line), "no {line} in {metrics}");
    }
}
