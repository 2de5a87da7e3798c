//! Problems whose solving is known to be quick, or known never to end.

use serde_json::{Value, json};

/// The way round a rectangle, which is 140 long.
pub fn rectangle() -> Value {
    json!({
        "kind": "routing",
        "agents": [{"id": "van", "start": {"x": 0, "y": 0}}],
        "tasks": [
            {"id": "farm", "at": {"x": 30, "y": 40}},
            {"id": "mill", "at": {"x": 0, "y": 40}},
            {"id": "dock", "at": {"x": 30, "y": 0}},
        ],
    })
}

/// Far too large for a proof, so that only its `stop` ends the search.
pub fn hard_assignment() -> Value {
    let matrix = |salt: u64| -> Vec<Vec<u64>> {
        let cell = |row: u64, column: u64| (row * 31 + column * salt + 7).pow(3) % 101;
        (0..30).map(|row| (0..30).map(|column| cell(row, column)).collect()).collect()
    };
    json!({"kind": "qap", "flows": matrix(17), "distances": matrix(43)})
}

pub fn quick_job() -> Value {
    json!({"problem": rectangle()})
}

pub fn job_of(seconds: f64) -> Value {
    json!({"problem": hard_assignment(), "stop": {"seconds": seconds}})
}

pub fn endless_job() -> Value {
    job_of(600.0)
}

/// The same request with one more field.
pub fn with(mut request: Value, field: &str, value: impl Into<Value>) -> Value {
    request[field] = value.into();
    request
}

#[track_caller]
pub fn cost(scored: &Value) -> f64 {
    scored["score"]["cost"].as_f64().unwrap()
}
