//! Many jobs: their lists, their order and their threads.

use serde_json::{Value, json};

use crate::support::problems::*;
use crate::support::{Client, TestApp, eventually, id};

#[test]
fn pages_run_from_the_newest_and_ignore_later_arrivals() {
    let app = TestApp::with(&["--role", "api"]);
    let jobs: Vec<_> = (0..6).map(|_| app.submit(&quick_job())).collect();
    let mut listed = Vec::new();
    let mut path = "/v1/jobs?limit=2".to_owned();
    for is_last in [false, false, true] {
        let page = app.get(&path).json(200);
        listed.extend(page["items"].as_array().unwrap().clone());
        assert_eq!(page["next_cursor"].is_null(), is_last);
        path = format!("/v1/jobs?limit=2&cursor={}", page["next_cursor"].as_str().unwrap_or(""));
        app.submit(&quick_job());
    }
    assert!(listed.iter().eq(jobs.iter().rev()));

    app.cancel(&jobs[1]);
    assert_eq!(app.list("/v1/jobs?status=cancelled"), [id(&jobs[1])]);
    let on_instance = format!("/v1/jobs?instance_id={}", jobs[2]["instance_id"].as_str().unwrap());
    assert_eq!(app.list(&on_instance), [id(&jobs[2])]);
    assert!(app.list(&format!("{on_instance}&status=failed")).is_empty());
    assert!(app.list("/v1/jobs?instance_id=%00").is_empty());
    for query in ["limit=0", "limit=1001", "cursor=x", "status=done", "staus=queued"] {
        app.get(&format!("/v1/jobs?{query}")).error(400, "invalid_query");
    }
}

/// The positions of the jobs, in the order in which the log saw them start.
fn starting_order(app: &TestApp, jobs: &[Value]) -> Vec<usize> {
    eventually("every job to start", || {
        let log = app.log();
        let starts = log.lines().filter(|line| line.contains("job started"));
        let order: Vec<_> =
            starts.filter_map(|line| jobs.iter().position(|job| line.contains(id(job)))).collect();
        (order.len() == jobs.len()).then_some(order)
    })
}

#[test]
fn a_higher_priority_goes_first() {
    let app = TestApp::with(&["--role", "api"]);
    let jobs = [0, -1, 5, 0].map(|priority| app.submit(&with(quick_job(), "priority", priority)));
    assert_eq!(starting_order(&app.crash_and_restart(&[]), &jobs), [2, 0, 3, 1]);
}

#[test]
fn keys_take_turns_whatever_their_priorities() {
    let (greedy, modest) = (crate::access::Key::new("greedy"), crate::access::Key::new("modest"));
    let keys = format!("{},{}", greedy.for_server, modest.for_server);
    let app = TestApp::with(&["--role", "api", "--api-keys", &keys]);
    let urgent = with(quick_job(), "priority", 100);
    let mut jobs = Vec::from([(); 3].map(|()| greedy.on(&app).submit(&urgent)));
    jobs.extend([(); 3].map(|()| modest.on(&app).submit(&quick_job())));
    let order = starting_order(&app.crash_and_restart(&[]), &jobs);
    assert!(order.windows(2).all(|pair| (pair[0] < 3) != (pair[1] < 3)), "{order:?}");
}

#[test]
fn a_job_holds_as_many_workers_as_it_has_threads() {
    let app = TestApp::with(&["--workers", "2"]);
    let narrow = app.submit(&endless_job());
    let wide = app.submit(&with(endless_job(), "solver", json!({"threads": 64})));
    let behind = app.submit(&quick_job());
    app.await_solution(&narrow);
    assert_eq!(app.list("/v1/jobs?status=queued"), [id(&behind), id(&wide)]);

    app.cancel(&narrow);
    app.await_solution(&wide);
    assert_eq!(app.list("/v1/jobs?status=queued"), [id(&behind)]);
    assert_eq!(app.cancel(&wide)["solver"]["threads"], 2);
    assert_eq!(app.await_end(&behind)["status"], "succeeded");
}

#[test]
fn retention_removes_what_has_ended_and_keeps_what_is_in_use() {
    let app = TestApp::with(&["--role", "api"]);
    let [used, _unused] = [(); 2].map(|()| app.post("/v1/instances", &rectangle()).json(201));
    let waiting = app.submit(&json!({"instance_id": id(&used)}));
    app.cancel(&app.submit(&quick_job()));

    let app = app.crash_and_restart(&["--role", "api", "--retention-days", "0.000001"]);
    eventually("the clean-up", || (app.database.count("problems") == 1).then_some(()));
    assert_eq!(app.list("/v1/jobs"), [id(&waiting)]);
    assert_eq!(app.list("/v1/instances"), [id(&used)]);
}

#[test]
fn jobs_that_arrive_together_each_keep_their_own_problem() {
    let app = TestApp::with(&["--role", "api"]);
    let stored = app.post("/v1/instances", &rectangle()).json(201);
    let client: &Client = &app;
    let submit = |number: usize| {
        let mut problem = rectangle();
        problem["tasks"][0]["metadata"] = number.into();
        let (request, expected) = match number % 3 {
            0 => (json!({"instance_id": stored["id"]}), rectangle()),
            _ => (json!({"problem": problem}), problem),
        };
        let job = client.submit(&with(request, "metadata", number));
        let instance =
            client.get(&format!("/v1/instances/{}", job["instance_id"].as_str().unwrap()));
        assert_eq!((&job["metadata"], &instance.json(200)["problem"]), (&json!(number), &expected));
    };
    std::thread::scope(|scope| (0..48).for_each(|number| _ = scope.spawn(move || submit(number))));
    assert_eq!(app.list("/v1/jobs").len(), 48);
}
