//! A job as clients see it.

use axum::response::Response;
use serde::Serialize;
use serde_json::Value;
use serde_json::value::RawValue;
use utoipa::ToSchema;

use crate::api::{Result, json, json_text, timestamp};
use crate::store::{JobRow, Status};
use crate::wire::{ScoreBody, Solution, SolverBody, StopBody, ViolationBody, to_json};
use crate::worker::{JobError, JobSettings};

#[derive(Serialize, ToSchema)]
pub(super) struct Job {
    #[schema(example = "019b41c8-5e2a-7c31-8f4e-2d6b9a0c7e15")]
    id: String,
    #[schema(example = "north field, morning")]
    name: Option<String>,
    /// The job's problem, also where it came with the job.
    instance_id: String,
    /// The job that this one was replanned from.
    #[serde(skip_serializing_if = "Option::is_none")]
    parent_id: Option<String>,
    /// After a replan, each limit that was raised because its agent could not get home within it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Vec<ViolationBody>>)]
    overruns: Option<Value>,
    status: Status,
    #[schema(format = DateTime)]
    created_at: String,
    #[schema(format = DateTime)]
    started_at: Option<String>,
    #[schema(format = DateTime)]
    finished_at: Option<String>,
    /// How often a worker has taken the job up.
    attempts: i64,
    priority: i64,
    /// With the seed and, once the job has started, the threads that are really used.
    #[schema(value_type = SolverBody)]
    solver: Value,
    #[schema(value_type = StopBody)]
    stop: Value,
    progress: Progress,
    /// `time_limit`, `iteration_limit`, `stalled`, `target`, `optimal` or `cancelled`.
    #[schema(example = "optimal")]
    stop_reason: Option<String>,
    error: Option<JobError>,
    /// As it was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Value, required = false)]
    metadata: Option<Box<RawValue>>,
    /// Once the job has ended, if it found one. Never in lists or events.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Solution>)]
    solution: Option<()>,
}

/// The best score after so much work.
#[derive(Serialize, ToSchema)]
pub(super) struct Progress {
    #[schema(example = 0.25)]
    seconds: f64,
    #[schema(example = 1200)]
    iterations: i64,
    /// Null until there is a solution.
    #[schema(value_type = Option<ScoreBody>)]
    score: Option<Box<RawValue>>,
}

impl Progress {
    pub fn new(seconds: f64, iterations: i64, score: Option<String>) -> Result<Self> {
        Ok(Self { seconds, iterations, score: score.map(RawValue::from_string).transpose()? })
    }
}

impl Job {
    pub fn new(row: JobRow) -> Result<Self> {
        let JobSettings { name, metadata, mut solver, stop, overruns } =
            serde_json::from_str(&row.settings)?;
        solver["threads"] = row.threads.into();
        Ok(Self {
            id: row.id,
            name,
            instance_id: row.instance_id,
            parent_id: row.parent_id,
            overruns,
            status: row.status,
            created_at: timestamp(row.created_at),
            started_at: row.started_at.map(timestamp),
            finished_at: row.finished_at.map(timestamp),
            attempts: row.attempts,
            priority: row.priority,
            solver,
            stop,
            progress: Progress::new(row.seconds, row.iterations, row.score)?,
            stop_reason: row.stop_reason,
            error: row.error.as_deref().map(serde_json::from_str).transpose()?,
            metadata,
            solution: None,
        })
    }
}

/// The job is written round its stored solution, which may be too large to read again in passing.
pub(super) fn reply(mut row: JobRow) -> Result<Response> {
    let solution = row.solution.take();
    let job = Job::new(row)?;
    let Some(mut text) = solution else { return Ok(json(&job)) };
    let mut opening = to_json(&job);
    opening.pop();
    text.insert_str(0, &(opening + r#","solution":"#));
    text.push('}');
    Ok(json_text(text))
}
