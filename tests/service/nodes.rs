//! Several nodes on one database.

use std::rc::Rc;

use serde_json::json;

use crate::support::problems::*;
use crate::support::{Database, TestApp, id, sortie};

#[test]
fn nodes_that_start_together_migrate_once_and_never_share_a_job() {
    let database = Rc::new(Database::new());
    let nodes = [(); 3].map(|()| TestApp::launch(sortie(), &database, &[])).map(TestApp::listening);
    let jobs: Vec<_> = (0..30).map(|count| nodes[count % 3].submit(&quick_job())).collect();
    for job in &jobs {
        let job = nodes[0].await_end(job);
        assert_eq!((&job["status"], &job["attempts"]), (&json!("succeeded"), &json!(1)));
    }
}

#[test]
fn an_api_node_follows_and_cancels_what_a_worker_node_solves() {
    let worker = TestApp::with(&["--role", "worker"]);
    worker.get("/v1/jobs").error(404, "not_found");
    assert_eq!(worker.get("/readyz").status, 200);
    let api = TestApp::on(&worker.database, &["--role", "api"]);
    let job = api.submit(&endless_job());
    api.await_solution(&job);

    // A node that joins must leave the jobs of living ones alone.
    let late = TestApp::on(&worker.database, &["--role", "api"]);
    let mut stream = late.open("GET", &format!("/v1/jobs/{}/events", id(&job)), b"");
    let job = api.cancel(&job);
    assert_eq!((&job["status"], &job["attempts"]), (&json!("cancelled"), &json!(1)));
    assert!(stream.body_mut().read_to_string().unwrap().contains(r#""status":"cancelled""#));
}

#[test]
fn a_paused_worker_that_wakes_cannot_overwrite_its_successor() {
    let lease = ["--lease-seconds", "2"];
    let sleeper = TestApp::with(&lease);
    let job = sleeper.submit(&endless_job());
    sleeper.await_solution(&job);
    // A process that is paused inside a write would lock the others out of a SQLite file.
    sleeper.database.during_outage(|| sleeper.signal("STOP"));

    let successor = TestApp::on(&sleeper.database, &lease);
    successor.await_job(&job, |job| job["attempts"] == 2);
    let ended = successor.cancel(&job);
    let history = successor.read(&job, "/progress").json(200);

    sleeper.signal("CONT");
    sleeper.await_log("nothing more is saved");
    assert_eq!(sleeper.read(&job, "").json(200), ended);
    assert_eq!(sleeper.read(&job, "/progress").json(200), history);
}

#[test]
fn a_stale_lease_writes_nothing_while_a_later_one_runs() {
    let app = TestApp::with(&["--lease-seconds", "3600"]);
    let job = app.submit(&endless_job());
    app.await_solution(&job);
    app.database.execute("UPDATE jobs SET attempts = attempts + 1, seconds = 77");
    app.await_log("nothing more is saved");
    let job = app.read(&job, "").json(200);
    assert_eq!((&job["status"], &job["progress"]["seconds"]), (&json!("running"), &json!(77.0)));
}

#[test]
fn a_cancel_stands_when_the_worker_is_dead() {
    let worker = TestApp::with(&["--role", "worker", "--lease-seconds", "2"]);
    let api = TestApp::on(&worker.database, &["--role", "api"]);
    let job = api.submit(&endless_job());
    api.await_solution(&job);
    drop(worker);
    let job = api.cancel(&job);
    assert_eq!((&job["status"], &job["solution"]["kind"]), (&json!("cancelled"), &json!("qap")));
}
