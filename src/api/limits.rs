//! How much a client may ask for. Every refusal names the flag that sets its limit.

use std::num::NonZeroU32;
use std::time::Duration;

use axum::http::StatusCode;

use super::{ApiError, Result};
use crate::problem::{Fault, Problem};
use crate::solvers::all_cores;

const MIB: usize = 1 << 20;
/// The memory that a problem's JSON and what is read from it take, for each of its bytes.
const MEMORY_PER_BYTE: usize = 6;

#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// A request's body in MiB, as sent and after decompression
    #[arg(long, env = "SORTIE_MAX_BODY_MIB", value_name = "N", default_value = "256")]
    max_body_mib: NonZeroU32,
    /// A problem's tasks, or a QAP's facilities
    #[arg(long, env = "SORTIE_MAX_TASKS", value_name = "N", default_value_t = 1_000_000)]
    max_tasks: usize,
    /// A problem's agents
    #[arg(long, env = "SORTIE_MAX_AGENTS", value_name = "N", default_value_t = 10_000)]
    max_agents: usize,
    /// Levels of arrays and objects in JSON
    #[arg(long, env = "SORTIE_MAX_NESTING", value_name = "N", default_value_t = 64)]
    max_nesting: usize,
    /// A job's time over all its attempts
    #[arg(long, env = "SORTIE_MAX_JOB_SECONDS", value_name = "N", default_value = "86400")]
    max_job_seconds: NonZeroU32,
    /// A job's estimated memory in MiB
    #[arg(long, env = "SORTIE_MAX_JOB_MIB", value_name = "N", default_value_t = 8192)]
    max_job_mib: usize,
    /// Queued jobs, for each key
    #[arg(long, env = "SORTIE_MAX_QUEUED", value_name = "N", default_value_t = 1_000_000)]
    pub(super) max_queued: u32,
    /// Requests a second, for each key on each node
    #[arg(long, env = "SORTIE_MAX_RATE", value_name = "N", default_value = "100000")]
    pub(super) max_rate: NonZeroU32,
    /// Open `?wait=` requests and event streams, for each key on each node
    #[arg(long, env = "SORTIE_MAX_WAITS", value_name = "N", default_value_t = 2000)]
    pub(super) max_waits: u32,
    /// Open connections; more have to wait
    #[arg(long, env = "SORTIE_MAX_CONNECTIONS", value_name = "N", default_value = "10000")]
    pub(super) max_connections: NonZeroU32,
    /// How long a client may keep the server waiting for its request, or leave a reply unread
    #[arg(long, env = "SORTIE_CLIENT_SECONDS", value_name = "N", default_value = "30")]
    client_seconds: NonZeroU32,
}

impl Limits {
    pub fn max_job_time(&self) -> Duration {
        Duration::from_secs(self.max_job_seconds.get().into())
    }

    pub(super) fn client_timeout(&self) -> Duration {
        Duration::from_secs(self.client_seconds.get().into())
    }

    pub(super) fn max_body_bytes(&self) -> usize {
        (self.max_body_mib.get() as usize).saturating_mul(MIB)
    }

    pub(super) fn check_body_size(&self, bytes: usize) -> Result<()> {
        if bytes <= self.max_body_bytes() {
            return Ok(());
        }
        let detail = format!("the body is over {} MiB (--max-body-mib)", self.max_body_mib);
        Err(ApiError::new(StatusCode::PAYLOAD_TOO_LARGE, "body_too_large", detail))
    }

    pub(super) fn check_nesting(&self, json: &str) -> Result<()> {
        if depth(json) <= self.max_nesting {
            return Ok(());
        }
        let detail = format!("the JSON is over {} levels deep (--max-nesting)", self.max_nesting);
        Err(ApiError::refused_at("limit_exceeded", "", detail))
    }

    pub(super) fn check_table_size(&self, json_bytes: usize) -> Result<()> {
        let (mib, limit) = ((MEMORY_PER_BYTE * json_bytes).div_ceil(MIB), self.max_job_mib);
        if mib <= limit {
            return Ok(());
        }
        let detail = format!(
            "the file's table of distances would take {mib} MiB, by estimate, which is over the \
             limit of {limit} (--max-job-mib)"
        );
        Err(ApiError::refused_at("limit_exceeded", "", detail))
    }

    /// `at` points to the problem in the request.
    pub(super) fn check_demand(&self, at: &str, demand: &Demand) -> Result<()> {
        let (tasks, agents) = demand.size();
        let (seconds, max_seconds) = (demand.seconds.unwrap_or(0.0), self.max_job_seconds.get());
        let measures = [
            (format!("{at}/tasks"), "tasks", tasks as f64, self.max_tasks as f64, "tasks"),
            (format!("{at}/agents"), "agents", agents as f64, self.max_agents as f64, "agents"),
            ("/stop/seconds".into(), "seconds", seconds, max_seconds.into(), "job-seconds"),
            (at.into(), "MiB, by estimate,", demand.mib(), self.max_job_mib as f64, "job-mib"),
        ];
        let faults: Vec<_> = measures
            .into_iter()
            .filter(|(_, _, amount, limit, _)| amount > limit)
            .map(|(pointer, unit, amount, limit, flag)| Fault {
                pointer,
                detail: format!("{amount} {unit} are over the limit of {limit} (--max-{flag})"),
            })
            .collect();
        if faults.is_empty() { Ok(()) } else { Err(ApiError::refused("limit_exceeded", faults)) }
    }
}

fn depth(json: &str) -> usize {
    let (mut open, mut deepest, mut in_string) = (0usize, 0, false);
    let mut bytes = json.bytes();
    while let Some(byte) = bytes.next() {
        match (byte, in_string) {
            (b'"', _) => in_string = !in_string,
            (b'\\', true) => _ = bytes.next(),
            (b'[' | b'{', false) => open += 1,
            (b']' | b'}', false) => open = open.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(open);
    }
    deepest
}

/// What solving a problem would take.
pub(super) struct Demand<'a> {
    pub problem: &'a Problem,
    pub json_bytes: usize,
    pub threads: usize,
    pub seconds: Option<f64>,
}

impl<'a> Demand<'a> {
    pub fn of(problem: &'a Problem, json_bytes: usize) -> Self {
        Self { problem, json_bytes, threads: 1, seconds: None }
    }

    /// Tasks and agents.
    pub fn size(&self) -> (usize, usize) {
        match self.problem {
            Problem::Routing(routing) => (routing.tasks.len(), routing.agents.len()),
            Problem::Qap(qap) => (qap.size, 0),
        }
    }

    /// A rough figure: the text and what is read from it, tables, and each thread's own state.
    fn mib(&self) -> f64 {
        let (tasks, agents) = self.size();
        let (shared, each_thread) = match self.problem {
            Problem::Routing(_) => {
                let places = tasks + agents;
                (16 * places.min(3000).pow(2) + 1500 * places, 1000 * places)
            }
            Problem::Qap(_) => (16 * tasks.pow(2), 48 * tasks.pow(2)),
        };
        // A job gets no more threads than its worker has, and nodes are mostly alike.
        let threads = if self.threads > 1 { self.threads.min(all_cores()) } else { 1 };
        (MEMORY_PER_BYTE * self.json_bytes + shared + threads * each_thread).div_ceil(MIB) as f64
    }
}
