//! Requests, and the few steps that nearly every test takes.

use std::io::{Read, Write};
use std::net::TcpStream;

use serde_json::Value;
use ureq::http::{HeaderMap, Request};

use super::{PATIENCE, eventually, id};

#[derive(Clone)]
pub struct Client {
    pub address: String,
    headers: Vec<(String, String)>,
}

pub struct Reply {
    pub status: u16,
    headers: HeaderMap,
    pub bytes: Vec<u8>,
}

impl Client {
    pub fn new(address: &str) -> Self {
        Self { address: address.to_owned(), headers: Vec::new() }
    }

    pub fn header(&self, name: &str, value: &str) -> Self {
        let mut client = self.clone();
        client.headers.push((name.to_owned(), value.to_owned()));
        client
    }

    pub fn send(&self, method: &str, path: &str, body: &[u8]) -> Reply {
        let (head, mut body) = self.open(method, path, body).into_parts();
        let bytes = body.read_to_vec().unwrap();
        Reply { status: head.status.as_u16(), headers: head.headers, bytes }
    }

    /// Returns as soon as the reply's headers are in.
    pub fn open(&self, method: &str, path: &str, body: &[u8]) -> ureq::http::Response<ureq::Body> {
        let config = ureq::config::Config::builder().http_status_as_error(false).proxy(None);
        let agent = config.timeout_global(Some(2 * PATIENCE)).build().new_agent();
        let mut request = Request::builder().method(method);
        for (name, value) in &self.headers {
            request = request.header(name, value);
        }
        let request = request.uri(format!("http://{}{path}", self.address));
        match method {
            "POST" => agent.run(request.body(body).unwrap()),
            _ => agent.run(request.body(()).unwrap()),
        }
        .unwrap()
    }

    /// Sends these bytes and no more, and reads until the server hangs up.
    pub fn send_raw(&self, request: &str) -> String {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.write_all(request.as_bytes()).unwrap();
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        reply
    }

    pub fn get(&self, path: &str) -> Reply {
        self.send("GET", path, b"")
    }

    pub fn post(&self, path: &str, body: &Value) -> Reply {
        self.send("POST", path, body.to_string().as_bytes())
    }

    pub fn delete(&self, path: &str) -> Reply {
        self.send("DELETE", path, b"")
    }

    #[track_caller]
    pub fn submit(&self, job: &Value) -> Value {
        self.post("/v1/jobs", job).json(202)
    }

    #[track_caller]
    pub fn solve(&self, job: &Value) -> Value {
        self.post("/v1/jobs?wait=60", job).json(200)
    }

    /// Reads the job, or the part of it that the suffix names.
    pub fn read(&self, job: &Value, suffix: &str) -> Reply {
        self.get(&format!("/v1/jobs/{}{suffix}", id(job)))
    }

    #[track_caller]
    pub fn await_end(&self, job: &Value) -> Value {
        self.read(job, "?wait=60").json(200)
    }

    #[track_caller]
    pub fn await_job(&self, job: &Value, is_ready: impl Fn(&Value) -> bool) -> Value {
        eventually("a job", || Some(self.read(job, "").json(200)).filter(&is_ready))
    }

    #[track_caller]
    pub fn await_solution(&self, job: &Value) -> Value {
        self.await_job(job, |job| job["progress"]["score"].is_object());
        self.read(job, "/solution").json(200)
    }

    #[track_caller]
    pub fn cancel(&self, job: &Value) -> Value {
        self.send("POST", &format!("/v1/jobs/{}/cancel", id(job)), b"").json(200);
        self.await_end(job)
    }

    /// The ids in a list.
    #[track_caller]
    pub fn list(&self, path: &str) -> Vec<String> {
        let page = self.get(path).json(200);
        page["items"].as_array().unwrap().iter().map(|item| id(item).to_owned()).collect()
    }
}

impl Reply {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name).map(|value| value.to_str().unwrap())
    }

    #[track_caller]
    pub fn json(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", self.text());
        serde_json::from_slice(&self.bytes).unwrap()
    }

    /// Checks that this is the named error, and returns the pointers of its faults.
    #[track_caller]
    pub fn error(&self, status: u16, code: &str) -> Vec<String> {
        let error = self.json(status);
        assert_eq!(self.header("content-type"), Some("application/problem+json"));
        assert_eq!((&error["status"], &error["code"]), (&status.into(), &code.into()), "{error}");
        assert_eq!(self.header("retry-after").is_some(), status == 429 || status == 503);
        let faults = error["errors"].as_array().into_iter().flatten();
        faults.map(|fault| fault["pointer"].as_str().unwrap().to_owned()).collect()
    }
}
