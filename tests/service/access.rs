//! Keys, and what keeps strangers off a server that has none.

use serde_json::json;

use crate::support::problems::*;
use crate::support::{Client, TestApp, id, sortie};

pub struct Key {
    secret: String,
    pub for_server: String,
}

impl Key {
    pub fn new(name: &str) -> Self {
        let printed =
            String::from_utf8(sortie().args(["key", name]).output().unwrap().stdout).unwrap();
        let value = |name| printed.lines().find_map(|line| line.strip_prefix(name)).unwrap().into();
        Self { secret: value("KEY="), for_server: value("SORTIE_API_KEYS=") }
    }

    pub fn on(&self, app: &TestApp) -> Client {
        app.header("authorization", &format!("Bearer {}", self.secret))
    }
}

#[test]
fn only_a_key_gets_in_and_no_secret_reaches_the_log() {
    let key = Key::new("dispatch");
    let app = TestApp::with(&["--api-keys", &key.for_server, "--log", "trace"]);
    let hash = key.for_server.split_once(':').unwrap().1;
    app.get("/v1/jobs").error(401, "unauthorized");
    app.get(&format!("/v1/jobs?key={}", key.secret)).error(401, "unauthorized");
    app.header("authorization", &format!("Bearer {hash}"))
        .get("/v1/jobs")
        .error(401, "unauthorized");
    Key::new("dispatch").on(&app).get("/v1/jobs").error(401, "unauthorized");
    assert_eq!(app.get("/readyz").status, 200);
    assert_eq!(app.header("x-api-key", &key.secret).get("/v1/jobs").status, 200);
    key.on(&app).solve(&quick_job());
    app.await_log("job ended");
    assert!(!app.log().contains(&key.secret) && !app.log().contains(hash));
}

#[test]
fn polls_that_arrive_together_each_get_their_own_answer() {
    let keys = ["north", "south"].map(Key::new);
    let app =
        TestApp::with(&["--api-keys", &format!("{},{}", keys[0].for_server, keys[1].for_server)]);
    let clients = keys.map(|key| key.on(&app));
    let jobs: Vec<_> = (0..6).map(|number| clients[number % 2].solve(&quick_job())).collect();
    let poll_all = |caller: usize| {
        for (number, job) in jobs.iter().enumerate().cycle().skip(caller).take(12) {
            let reply = clients[caller % 2].read(job, "");
            if number % 2 == caller % 2 {
                assert_eq!(reply.json(200), *job);
            } else {
                reply.error(404, "not_found");
            }
        }
    };
    std::thread::scope(|scope| {
        (0..48).for_each(|caller| _ = scope.spawn(move || poll_all(caller)))
    });
}

#[test]
fn a_key_sees_only_its_own() {
    let [north, rotated, south] = ["north", "north", "south"].map(Key::new);
    let keys = [&north, &rotated, &south].map(|key| key.for_server.as_str()).join(",");
    let app = TestApp::with(&["--api-keys", &keys, "--role", "api"]);
    let [owner, other] = [north, south].map(|key| key.on(&app).header("idempotency-key", "one"));
    let instance = owner.post("/v1/instances", &rectangle()).json(201);
    let request = json!({"instance_id": id(&instance)});
    let job = owner.submit(&request);

    let (job_path, instance_path) =
        (format!("/v1/jobs/{}", id(&job)), format!("/v1/instances/{}", id(&instance)));
    for suffix in ["", "/solution", "/progress", "/events"] {
        other.read(&job, suffix).error(404, "not_found");
    }
    other.send("POST", &format!("{job_path}/cancel"), b"").error(404, "not_found");
    other.delete(&job_path).error(404, "not_found");
    other.get(&instance_path).error(404, "not_found");
    other.delete(&instance_path).error(404, "not_found");
    other.post("/v1/jobs", &request).error(422, "invalid_request");
    other
        .post("/v1/evaluate", &with(request, "plan", json!({"routes": []})))
        .error(422, "invalid_request");
    assert!(other.list("/v1/jobs").is_empty() && other.list("/v1/instances").is_empty());
    assert_ne!(other.submit(&quick_job())["id"], job["id"]);

    assert_eq!(rotated.on(&app).get(&job_path).json(200), job);
    assert_eq!(owner.get(&instance_path).status, 200);
}

#[test]
fn a_server_that_is_set_up_unsafely_does_not_start() {
    let refusal = |flags: &[&str]| {
        // Were the check to let it through, the database would stop it.
        let output = sortie().args(["serve", "--database", "none"]).args(flags).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(refusal(&["--bind", "0.0.0.0:0"]).contains("--allow-unauthenticated"));
    assert!(refusal(&["--bind", "0.0.0.0:0", "--api-keys", ""]).contains("no API key"));
    let pasted = Key::new("dispatch").secret;
    assert!(!refusal(&["--bind", "127.0.0.1:0", "--api-keys", &pasted]).contains(&pasted));
}

#[test]
fn a_page_from_elsewhere_cannot_drive_a_server_without_keys() {
    let app = TestApp::with(&["--allow-hosts", "sortie.example"]);
    for origin in ["https://elsewhere.example", "null", "http://127.0.0.1:1"] {
        let reply = app.header("origin", origin).post("/v1/jobs", &quick_job());
        reply.error(403, "forbidden_origin");
        assert_eq!(reply.header("access-control-allow-origin"), None);
    }
    app.header("host", "rebound.example").get("/v1/jobs").error(403, "forbidden_host");
    for host in ["localhost:8080", "[::1]:8080", "sortie", "sortie.example"] {
        assert!(app.header("host", host).list("/v1/jobs").is_empty());
    }
    app.header("origin", &format!("http://{}", app.address)).submit(&quick_job());
}

#[test]
fn cors_lets_in_the_origins_that_are_named() {
    let app = TestApp::with(&["--allow-origins", "https://app.example/"]);
    let (ours, other) = (app.header("origin", "https://app.example"), app.header("origin", "null"));
    let preflight =
        ours.header("access-control-request-method", "POST").send("OPTIONS", "/v1/jobs", b"");
    assert_eq!(preflight.header("access-control-allow-origin"), Some("https://app.example"));
    ours.submit(&quick_job());
    assert_eq!(other.get("/v1/jobs").header("access-control-allow-origin"), None);
}
