//! Past each limit comes a clear refusal, and up to it none.

use std::io::{Read, Write};

use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use serde_json::json;

use crate::support::problems::*;
use crate::support::{TestApp, eventually, id};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn padded_job(bytes: usize) -> Vec<u8> {
    let mut body = quick_job().to_string().into_bytes();
    body.resize(bytes, b' ');
    body
}

#[test]
fn a_body_is_limited_as_sent_and_after_decompression() {
    let app = TestApp::with(&["--max-body-mib", "1"]);
    let zipping = app.header("content-encoding", "gzip");
    assert_eq!(app.send("POST", "/v1/jobs", &padded_job(1 << 20)).status, 202);
    assert_eq!(zipping.send("POST", "/v1/jobs", &gzip(&padded_job(1 << 20))).status, 202);
    app.send("POST", "/v1/jobs", &padded_job(16 << 20)).error(413, "body_too_large");
    zipping.send("POST", "/v1/jobs", &gzip(&padded_job(2 << 20))).error(413, "body_too_large");
    zipping.post("/v1/jobs", &quick_job()).error(400, "unreadable_body");
    let brotli = app.header("content-encoding", "br");
    brotli.post("/v1/jobs", &quick_job()).error(415, "unsupported_encoding");
}

#[test]
fn large_replies_are_compressed_on_request() {
    let app = TestApp::start();
    let zipped = app.header("accept-encoding", "gzip").get("/openapi.yaml");
    let mut text = String::new();
    GzDecoder::new(&zipped.bytes[..]).read_to_string(&mut text).unwrap();
    assert_eq!(text, app.get("/openapi.yaml").text());
}

#[test]
fn a_problem_that_asks_too_much_is_refused_by_name() {
    let limits = ["--max-tasks=2", "--max-agents=0", "--max-job-seconds=5", "--max-job-mib=0"];
    let app = TestApp::with(&limits);
    let job = with(quick_job(), "stop", json!({"seconds": 6}));
    assert_eq!(
        app.post("/v1/jobs", &job).error(422, "limit_exceeded"),
        ["/problem/tasks", "/problem/agents", "/stop/seconds", "/problem"]
    );
    app.post("/v1/instances", &rectangle()).error(422, "limit_exceeded");
    let evaluation = with(quick_job(), "plan", json!({"routes": []}));
    app.post("/v1/evaluate", &evaluation).error(422, "limit_exceeded");
}

#[test]
fn a_short_file_that_asks_for_a_large_table_is_refused_before_that_is_made() {
    let app = TestApp::with(&["--max-job-mib=100"]);
    let file = |nodes: usize| {
        let rows = String::from_iter((1..=nodes).map(|node| format!("{node} {node} 0\n")));
        format!("DIMENSION: {nodes}\nEDGE_WEIGHT_TYPE: MAN_2D\nNODE_COORD_SECTION\n{rows}")
    };
    assert_eq!(app.send("POST", "/v1/instances", file(50).as_bytes()).status, 201);
    let refusal = app.send("POST", "/v1/instances", file(5000).as_bytes());
    refusal.error(422, "limit_exceeded");
    assert!(refusal.json(422)["detail"].as_str().unwrap().contains("table of distances"));
}

#[test]
fn nesting_counts_brackets_but_not_those_in_strings() {
    let app = TestApp::with(&["--max-nesting", "5"]);
    app.submit(&with(quick_job(), "metadata", json!({"a": [[["\"[[[[[["]]]})));
    let deep = with(quick_job(), "metadata", json!({"a": [[[[1]]]]}));
    app.post("/v1/jobs", &deep).error(422, "limit_exceeded");
    app.send("POST", "/v1/instances", &[b'['; 100_000]).error(422, "limit_exceeded");
}

#[test]
fn the_servers_time_limit_ends_a_job_that_has_none() {
    let app = TestApp::with(&["--max-job-seconds", "1"]);
    let job = app.solve(&with(endless_job(), "stop", json!({"iterations": 1_000_000_000_000u64})));
    assert_eq!((&job["status"], &job["stop_reason"]), (&json!("succeeded"), &json!("time_limit")));
}

#[test]
fn a_full_queue_refuses_new_jobs_but_not_repeats() {
    let app = TestApp::with(&["--role", "api", "--max-queued", "2"]);
    let repeating = app.header("idempotency-key", "first");
    let first = repeating.submit(&quick_job());
    app.submit(&quick_job());
    app.post("/v1/jobs", &quick_job()).error(429, "queue_full");
    assert_eq!(repeating.submit(&quick_job()), first);
    app.cancel(&first);
    app.submit(&quick_job());
}

#[test]
fn requests_are_limited_by_rate() {
    let app = TestApp::with(&["--max-rate", "1"]);
    let refusal = eventually("a 429", || Some(app.get("/v1/jobs")).filter(|got| got.status != 200));
    refusal.error(429, "rate_limited");
    assert_eq!(app.get("/healthz").status, 200);
}

#[test]
fn open_waits_are_limited_and_freed_when_the_client_leaves() {
    let app = TestApp::with(&["--role", "api", "--max-waits", "1"]);
    let job = app.submit(&quick_job());
    let stream = app.open("GET", &format!("/v1/jobs/{}/events", id(&job)), b"");
    app.read(&job, "?wait=1").error(429, "too_many_waits");
    app.post("/v1/jobs?wait=1", &quick_job()).error(429, "too_many_waits");
    assert_eq!(app.list("/v1/jobs").len(), 1);
    drop(stream);
    eventually("a free place", || (app.read(&job, "?wait=0.01").status == 200).then_some(()));
}

#[test]
fn a_slow_client_is_sent_away() {
    let app = TestApp::with(&["--client-seconds", "1"]);
    assert!(!app.send_raw("GET /healthz HTTP/1.1\r\nHost: loc").contains("200 OK"));
    let stalled = "POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n{";
    assert!(app.send_raw(stalled).contains("body_too_slow"));
}
