//! The blocking part of an attempt: from stored JSON, through the solver, to JSON again.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Value, json};
use utoipa::ToSchema;

use crate::problem::Problem;
use crate::search::{Cancel, StopReason};
use crate::solvers;
use crate::store::Snapshot;
use crate::wire::{self, JobRequest, to_json};

/// What a job asked for, besides its problem and warm start, as it is stored.
#[derive(Serialize, Deserialize)]
pub(crate) struct JobSettings {
    pub name: Option<String>,
    pub metadata: Option<Box<RawValue>>,
    pub solver: Value,
    pub stop: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub overruns: Option<Value>,
}

/// Why a job failed.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct JobError {
    /// `no_feasible_plan`, `worker_crashed` or `internal_error`.
    #[schema(example = "no_feasible_plan")]
    pub code: String,
    pub detail: String,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Work {
    pub job: Statement,
    pub threads: usize,
    pub seconds_used: f64,
    pub iterations_used: u64,
}

/// What a job asks for.
#[derive(Serialize, Deserialize)]
pub(super) enum Statement {
    Stored {
        settings: String,
        problem: String,
        /// The best solution of earlier attempts, or else the job's warm start.
        start: Option<String>,
    },
    /// Only for a first attempt, which never runs in a process of its own.
    #[serde(skip)]
    Read(Box<JobRequest>),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Outcome {
    pub verdict: Verdict,
    pub best: Option<Snapshot>,
    pub iterations: u64,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Verdict {
    /// The stop rule of this name ended the search.
    Stopped(String),
    Cancelled,
    Failed(JobError),
    /// The job's own process died, in the way that this says.
    Crashed(String),
}

/// Takes the solutions that are worth storing while the search goes on.
pub(super) type Report<'a> = &'a (dyn Fn(Snapshot) + Sync);
pub(super) type Solver = fn(Work, &Cancel, Report) -> Outcome;

const SHORTEST_PAUSE: Duration = Duration::from_millis(20);
const LONGEST_PAUSE: Duration = Duration::from_secs(1);

impl JobError {
    pub(super) fn new(code: &str, detail: impl ToString) -> Self {
        Self { code: code.to_owned(), detail: detail.to_string() }
    }
}

impl From<Verdict> for Outcome {
    fn from(verdict: Verdict) -> Self {
        Self { verdict, best: None, iterations: 0 }
    }
}

fn internal_error(detail: impl ToString) -> Outcome {
    Verdict::Failed(JobError::new("internal_error", detail)).into()
}

pub(super) fn without_panic(solve: impl FnOnce() -> Outcome) -> Outcome {
    catch_unwind(AssertUnwindSafe(solve)).unwrap_or_else(|_| {
        internal_error("the solver hit a bug; the server's log has the details")
    })
}

pub(super) fn solve(work: Work, cancel: &Cancel, report: Report) -> Outcome {
    let began = Instant::now();
    let job = match work.job.read() {
        Ok(job) => job,
        Err(error) => return internal_error(format!("cannot read the stored job: {error}")),
    };
    let run = solvers::Run {
        seconds_used: work.seconds_used + began.elapsed().as_secs_f64(),
        iterations_used: work.iterations_used,
        ..job.run(work.threads, cancel)
    };
    let problem = job.problem;
    let solvers::Outcome { best, reason, iterations, .. } =
        solve_with_snapshots(&problem, run, report);
    let verdict = match (reason, &best) {
        (StopReason::Cancelled, _) => Verdict::Cancelled,
        (_, Some(_)) => Verdict::Stopped(reason.name().to_owned()),
        (_, None) => {
            Verdict::Failed(JobError::new("no_feasible_plan", wire::why_no_plan(&problem)))
        }
    };
    Outcome { verdict, best: best.map(|best| write(&problem, &best, Some(reason))), iterations }
}

impl Statement {
    fn read(self) -> Result<JobRequest, Box<dyn std::error::Error>> {
        let (settings, problem, start) = match self {
            Self::Read(job) => return Ok(*job),
            Self::Stored { settings, problem, start } => (settings, problem, start),
        };
        let JobSettings { solver, stop, .. } = serde_json::from_str(&settings)?;
        let body = json!({"instance_id": "stored", "solver": solver, "stop": stop}).to_string();
        let job = wire::read_job(body.as_bytes(), Some(problem.as_bytes()))?;
        let start = start.map(|plan| wire::read_plan(&job.problem, plan.as_bytes()));
        Ok(JobRequest { initial: start.transpose()?, ..job })
    }
}

/// The search only leaves its latest plan behind. A second thread writes that out: often at
/// first, then once a second, and never for more than a twentieth of the time.
fn solve_with_snapshots(problem: &Problem, run: solvers::Run, report: Report) -> solvers::Outcome {
    let slot = Mutex::new(None);
    let latest = || slot.lock().unwrap_or_else(PoisonError::into_inner);
    let began = Instant::now();
    std::thread::scope(|scope| {
        let (_searching, search_ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            let mut pause = SHORTEST_PAUSE;
            while search_ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                pause = SHORTEST_PAUSE;
                let Some(best) = latest().take() else { continue };
                let writing = Instant::now();
                report(write(problem, &best, None));
                pause = (began.elapsed() / 10).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
                pause = pause.max(writing.elapsed() * 20);
            }
        });
        solvers::solve(problem, run, &mut |best| *latest() = Some(best.clone()))
    })
}

fn write(problem: &Problem, best: &solvers::Snapshot, reason: Option<StopReason>) -> Snapshot {
    Snapshot {
        seconds: best.seconds,
        iterations: best.iterations,
        score: to_json(&wire::ScoreBody::from(best.score)),
        solution: to_json(&wire::solution(problem, best, reason)),
    }
}
