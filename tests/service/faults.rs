//! An accepted job is never lost, ends once, and its stored solution never gets worse.

use serde_json::json;

use crate::support::problems::*;
use crate::support::{TestApp, eventually, id};

/// So long that only a node which takes its jobs back at once can pass.
const LONG_LEASE: [&str; 2] = ["--lease-seconds", "3600"];

fn seconds_used(job: &serde_json::Value) -> f64 {
    job["progress"]["seconds"].as_f64().unwrap()
}

#[test]
fn after_each_kill_a_job_goes_on_from_its_best_and_its_clock() {
    let mut app = TestApp::with(&LONG_LEASE);
    let (job, queued) = (app.submit(&endless_job()), app.submit(&quick_job()));
    let (mut best, mut used) = (cost(&app.await_solution(&job)), 0.0);
    for attempt in 2..=6 {
        app = app.crash_and_restart(&LONG_LEASE);
        let resumed = app.await_job(&job, |job| job["attempts"] == attempt);
        assert!(seconds_used(&resumed) >= used);
        let later = app.await_job(&job, |job| seconds_used(job) > seconds_used(&resumed) + 0.1);
        assert!(cost(&later["progress"]) <= best);
        (best, used) = (cost(&later["progress"]), seconds_used(&later));
    }
    assert!(cost(&app.cancel(&job)["solution"]) <= best);
    assert_eq!(app.await_end(&queued)["status"], "succeeded");
}

#[test]
fn a_job_whose_time_was_used_up_ends_with_its_stored_best() {
    let app = TestApp::start();
    let job = app.submit(&endless_job());
    let stored = app.await_solution(&job);
    let database = app.database.clone();
    drop(app);
    database.execute("UPDATE jobs SET seconds = 600");
    let job = TestApp::on(&database, &[]).await_end(&job);
    assert_eq!((&job["status"], &job["stop_reason"]), (&json!("succeeded"), &json!("time_limit")));
    assert!(cost(&job["solution"]) <= cost(&stored));
}

#[test]
fn a_job_that_keeps_killing_its_process_fails_alone() {
    let flags = ["--workers", "2"];
    let app = TestApp::with(&flags);
    let jobs = [(); 2].map(|()| app.submit(&endless_job()));
    jobs.iter().for_each(|job| drop(app.await_solution(job)));
    let [guilty, bystander] = &jobs;

    let app = app.crash_and_restart(&flags);
    let announcement = format!("{}\"}}: job runs in a process of its own pid=", id(guilty));
    for count in 1..=3 {
        TestApp::signal_process(app.numbers_after(&announcement, count)[count - 1], "KILL");
    }
    let failed = app.await_end(guilty);
    assert_eq!(
        (&failed["status"], &failed["error"]["code"]),
        (&json!("failed"), &json!("worker_crashed"))
    );
    let bystander = app.cancel(bystander);
    assert_eq!((&bystander["status"], &bystander["attempts"]), (&json!("cancelled"), &json!(2)));
}

#[test]
fn a_job_that_never_survives_its_start_fails() {
    let app = TestApp::with(&["--role", "api"]);
    let job = app.submit(&endless_job());
    app.database.execute("UPDATE jobs SET silent_attempts = 20");
    assert_eq!(app.crash_and_restart(&[]).await_end(&job)["error"]["code"], "worker_crashed");
}

#[test]
fn sigterm_saves_hands_back_and_ends_open_streams() {
    let mut app = TestApp::with(&["--grace-seconds", "600"]);
    let job = app.submit(&endless_job());
    let before = app.await_solution(&job);
    let mut stream = app.open("GET", &format!("/v1/jobs/{}/events", id(&job)), b"");
    app.signal("TERM");
    assert!(app.await_exit().success());
    assert!(!stream.body_mut().read_to_string().unwrap().contains("event: status"));
    assert_eq!(app.database.count("jobs WHERE status = 'queued' AND suspect = 0"), 1);

    let app = app.crash_and_restart(&["--role", "api"]);
    assert!(cost(&app.read(&job, "/solution").json(200)) <= cost(&before));
}

#[test]
fn solving_goes_on_through_an_outage_and_is_saved_after_it() {
    let app = TestApp::with(&["--lease-seconds", "1"]);
    let job = app.submit(&job_of(2.0));
    app.await_solution(&job);
    app.database.during_outage(|| {
        app.post("/v1/jobs", &quick_job()).error(503, "database_unavailable");
        app.get("/readyz").error(503, "database_unavailable");
        assert_eq!(app.get("/healthz").status, 200);
    });
    eventually("readiness", || (app.get("/readyz").status == 200).then_some(()));
    let job = app.await_end(&job);
    assert_eq!((&job["status"], &job["attempts"]), (&json!("succeeded"), &json!(1)));
    assert_eq!(app.list("/v1/jobs"), [id(&job)]);
}

#[test]
fn a_database_from_a_newer_release_is_refused() {
    let app = TestApp::with(&["--role", "api"]);
    app.submit(&quick_job());
    let database = app.database.clone();
    drop(app);
    database.execute("UPDATE jobs SET status = 'running'");
    database.execute("UPDATE _sqlx_migrations SET version = version + 9000");

    let mut app = TestApp::launch(crate::support::sortie(), &database, &[]);
    assert_eq!(app.await_exit().code(), Some(1));
    app.await_log("newer release");
    assert_eq!(database.count("jobs WHERE status = 'running'"), 1);
}
