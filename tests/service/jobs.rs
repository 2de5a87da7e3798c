//! One job, from its submission to its deletion.

use std::io::{BufRead, BufReader};

use serde_json::{Value, json};

use crate::support::problems::*;
use crate::support::{TestApp, id};

#[test]
fn a_job_is_accepted_solved_and_deleted() {
    let app = TestApp::start();
    let metadata = json!({"tag": "<b>\u{0}'); --", "deep": [1, {"x": null}]});
    let request =
        with(with(quick_job(), "name", "nul \u{0} and ünï"), "metadata", metadata.clone());
    let reply = app.post("/v1/jobs", &request);
    let location = reply.header("location").unwrap();
    assert_eq!(location, format!("/v1/jobs/{}", id(&reply.json(202))));

    let job = app.await_end(&reply.json(202));
    assert_eq!((&job["status"], &job["stop_reason"]), (&json!("succeeded"), &json!("optimal")));
    assert_eq!((&job["name"], &job["metadata"]), (&request["name"], &metadata));
    assert_eq!((cost(&job["solution"]), cost(&job["progress"])), (140.0, 140.0));
    assert_eq!(job["attempts"], 1);
    assert!(job["solver"]["seed"].is_u64());
    let times = ["created_at", "started_at", "finished_at"].map(|at| job[at].as_str().unwrap());
    assert!(times.is_sorted());
    assert_eq!(app.read(&job, "/solution").json(200), job["solution"]);

    assert_eq!(app.delete(location).status, 204);
    app.get(location).error(404, "not_found");
    app.delete(location).error(404, "not_found");
    for table in ["jobs", "instances", "problems", "solutions", "progress"] {
        assert_eq!(app.database.count(table), 0, "{table}");
    }
}

#[test]
fn a_refused_job_lists_every_fault_and_stores_nothing() {
    let app = TestApp::start();
    let mut request = with(quick_job(), "stopp", 1);
    request["problem"]["tasks"][1] = json!({"id": "mill"});
    let mut pointers = app.post("/v1/jobs", &request).error(422, "invalid_request");
    pointers.sort();
    assert_eq!(pointers, ["/problem/tasks/1/at", "/stopp"]);
    app.send("POST", "/v1/jobs", b"{\"problem\": ").error(400, "malformed_json");
    assert_eq!(app.database.count("jobs") + app.database.count("instances"), 0);
}

#[test]
fn each_stop_rule_gives_its_reason_and_a_seed_repeats_a_run() {
    let app = TestApp::start();
    let solve =
        |stop| app.solve(&with(with(endless_job(), "stop", stop), "solver", json!({"seed": 7})));
    assert_eq!(solve(json!({"seconds": 0.2}))["stop_reason"], "time_limit");
    assert_eq!(solve(json!({"idle_iterations": 20}))["stop_reason"], "stalled");
    assert_eq!(solve(json!({"target": {"cost": 1e9}}))["stop_reason"], "target");
    let [first, second] = [(); 2].map(|()| solve(json!({"iterations": 200})));
    assert_eq!(first["stop_reason"], "iteration_limit");
    assert_eq!(first["solution"], second["solution"]);
}

#[test]
fn a_long_job_has_the_same_answer_whichever_node_took_it_in() {
    let mut request = with(endless_job(), "stop", json!({"iterations": 50}));
    request["solver"] = json!({"algorithm": "robust_tabu", "seed": 7});
    request["initial"] = json!({"assignment": Vec::from_iter((0..30).rev())});
    request["name"] = "long".repeat(4000).into();
    let app = TestApp::start();
    let api = TestApp::on(&app.database, &["--role", "api"]);
    assert_eq!(app.solve(&request)["solution"], api.solve(&request)["solution"]);
}

#[test]
fn an_ended_job_comes_with_its_solution_however_long() {
    let (app, mut request) = (TestApp::start(), quick_job());
    let notes = json!("long".repeat(50_000));
    request["problem"]["agents"][0]["metadata"] = notes.clone();
    assert_eq!(app.solve(&request)["solution"]["routes"][0]["metadata"], notes);
}

#[cfg(target_os = "linux")]
#[test]
fn only_solver_threads_have_a_lower_priority() {
    let app = TestApp::start();
    app.solve(&quick_job());
    // The name is the second field of a thread's `stat`, and the nice value the nineteenth.
    let threads = std::fs::read_dir(format!("/proc/{}/task", app.pid())).unwrap();
    let stats = threads.filter_map(|it| std::fs::read_to_string(it.ok()?.path().join("stat")).ok());
    let nice = |stat: &str| -> i32 { stat.split(' ').nth(18).unwrap().parse().unwrap() };
    let own = nice(&std::fs::read_to_string("/proc/self/stat").unwrap());
    let (solvers, others): (Vec<_>, Vec<_>) = stats.partition(|stat| stat.contains("(solver-"));
    assert_eq!(nice(&solvers[0]), (own + 3).min(19));
    assert!(others.iter().all(|stat| nice(stat) == own));
}

#[test]
fn the_answer_is_no_worse_than_the_warm_start() {
    let app = TestApp::start();
    let good = app.solve(&with(endless_job(), "stop", json!({"iterations": 1000})));
    let initial = json!({"assignment": good["solution"]["assignment"]});
    let brief = with(endless_job(), "stop", json!({"iterations": 1}));
    let job = app.solve(&with(brief, "initial", initial));
    assert!(cost(&job["solution"]) <= cost(&good["solution"]));
}

#[test]
fn a_job_with_no_feasible_plan_fails() {
    let app = TestApp::start();
    let mut request = quick_job();
    request["problem"]["agents"][0]["min_tasks"] = json!(2);
    request["problem"]["agents"][0]["max_distance"] = json!(100);
    let job = app.solve(&request);
    assert_eq!(
        (&job["status"], &job["error"]["code"]),
        (&json!("failed"), &json!("no_feasible_plan"))
    );
}

#[test]
fn cancelling_keeps_the_best_solution_and_is_safe_to_repeat() {
    let app = TestApp::start();
    let (running, queued) = (app.submit(&endless_job()), app.submit(&endless_job()));
    let so_far = app.await_solution(&running);
    assert!(app.read(&running, "?wait=0.05").json(200).get("solution").is_none());

    app.read(&queued, "/solution").error(404, "no_solution_yet");
    let queued = app.cancel(&queued);
    assert_eq!((&queued["status"], &queued["attempts"]), (&json!("cancelled"), &json!(0)));

    let job = app.cancel(&running);
    assert_eq!((&job["status"], &job["stop_reason"]), (&json!("cancelled"), &json!("cancelled")));
    assert!(cost(&job["solution"]) <= cost(&so_far));
    assert_eq!(app.cancel(&running), job);

    let done = app.solve(&quick_job());
    assert_eq!(app.cancel(&done), done);
}

#[test]
fn deleting_a_running_job_frees_its_thread() {
    let app = TestApp::start();
    let job = app.submit(&endless_job());
    app.await_solution(&job);
    assert_eq!(app.delete(&format!("/v1/jobs/{}", id(&job))).status, 204);
    assert_eq!(app.solve(&quick_job())["status"], "succeeded");
}

/// Each event's name and data, as they arrive.
fn events(body: ureq::Body) -> impl Iterator<Item = (String, Value)> {
    let mut name = String::new();
    BufReader::new(body.into_reader()).lines().filter_map(move |line| {
        match line.unwrap().split_once(": ")? {
            ("event", text) => name = text.to_owned(),
            ("data", text) => return Some((name.clone(), serde_json::from_str(text).unwrap())),
            _ => {}
        }
        None
    })
}

#[test]
fn events_are_live_match_the_history_and_end_with_the_status() {
    let app = TestApp::start();
    let pretty = format!("{:#}", with(endless_job(), "metadata", json!({"on": ["two", "lines"]})));
    let job = app.send("POST", "/v1/jobs", pretty.replace('\n', "\r\n").as_bytes()).json(202);
    let path = format!("/v1/jobs/{}/events", id(&job));
    let mut live = events(app.open("GET", &path, b"").into_body());
    let mut seen = vec![live.next().unwrap()];
    app.cancel(&job);
    seen.extend(live);

    let (name, last) = seen.pop().unwrap();
    assert_eq!((name.as_str(), &last["status"]), ("status", &json!("cancelled")));
    let points: Vec<_> = seen.into_iter().map(|(_, point)| point).collect();
    assert_eq!(app.read(&job, "/progress").json(200), json!({"items": points}));
    assert!(points.is_sorted_by(|earlier, later| cost(earlier) > cost(later)));

    let resumed = app.header("last-event-id", "1").open("GET", &path, b"");
    assert_eq!(events(resumed.into_body()).count(), points.len());
}

#[test]
fn an_idempotency_key_gives_one_job_however_often_it_is_sent() {
    let app = TestApp::start();
    let client = app.header("idempotency-key", "order-17");
    let ids: Vec<_> = std::thread::scope(|scope| {
        let sends = [(); 8].map(|()| scope.spawn(|| client.solve(&quick_job())["id"].clone()));
        sends.map(|send| send.join().unwrap()).into()
    });
    assert!(ids.iter().all(|id| *id == ids[0]));
    assert_eq!((app.database.count("jobs"), app.database.count("instances")), (1, 1));
    assert_eq!(cost(&client.post("/v1/jobs", &quick_job()).json(200)["solution"]), 140.0);
    client.post("/v1/jobs", &endless_job()).error(422, "idempotency_key_reused");
}
