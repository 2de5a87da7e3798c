//! Claims jobs from the store, runs them on a pool of solver threads and saves what they find.

mod attempt;
mod handover;
mod isolation;
mod solve;
#[cfg(test)]
mod tests;
mod upkeep;

use std::sync::Arc;
use std::time::Duration;

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use tokio::sync::{Semaphore, watch};
use tokio::task::JoinSet;
use tracing::Instrument;

pub(crate) use handover::Handover;
pub(crate) use isolation::{ISOLATED_COMMAND, serve_parent};
pub(crate) use solve::{JobError, JobSettings};
pub(crate) use upkeep::keep_up;

use crate::metrics::Metrics;
use crate::store::{Claim, Store};

/// As much as a main thread has, so that what solves on the command line solves here.
const SOLVER_STACK_BYTES: usize = 8 << 20;

#[derive(Clone, Copy)]
pub(crate) struct WorkerSettings {
    pub threads: usize,
    /// How long a silent worker keeps its jobs.
    pub lease: Duration,
    /// Ends a job whose own `stop` has not.
    pub max_job_time: Duration,
}

/// Tells every part of a node that it is shutting down.
#[derive(Clone)]
pub(crate) struct Shutdown(watch::Sender<bool>);

impl Shutdown {
    pub fn new() -> Self {
        Self(watch::Sender::new(false))
    }

    pub fn begin(&self) {
        self.0.send_replace(true);
    }

    pub fn has_begun(&self) -> bool {
        *self.0.borrow()
    }

    pub async fn begun(&self) {
        _ = self.0.subscribe().wait_for(|begun| *begun).await;
    }
}

pub(crate) struct Worker {
    store: Store,
    settings: WorkerSettings,
    metrics: Arc<Metrics>,
    shutdown: Shutdown,
    pool: ThreadPool,
    solver: solve::Solver,
}

impl Worker {
    pub fn new(
        store: Store,
        settings: WorkerSettings,
        metrics: Arc<Metrics>,
        shutdown: Shutdown,
    ) -> Result<Self, ThreadPoolBuildError> {
        let pool = ThreadPoolBuilder::new()
            .num_threads(settings.threads)
            .stack_size(SOLVER_STACK_BYTES)
            .thread_name(|index| format!("solver-{index}"))
            .start_handler(|_| yield_to_requests())
            .build()?;
        Ok(Self { store, settings, metrics, shutdown, pool, solver: solve::solve })
    }

    /// Gives the way to this worker for jobs that its node takes in, and its work. That goes on
    /// until the shutdown, and ends when every job has been handed back.
    pub fn start(self) -> (Handover, impl Future<Output = ()>) {
        let (handover, inbox) = handover::channel();
        (handover, self.run(inbox))
    }

    /// A job holds one permit for each of its threads.
    async fn run(self, mut inbox: handover::Inbox) {
        let worker = Arc::new(self);
        let permits = Arc::new(Semaphore::new(worker.settings.threads));
        let mut queue = worker.store.subscribe_to_queue();
        let mut attempts = JoinSet::new();
        while !worker.shutdown.has_begun() {
            let claim = worker.claim(permits.available_permits()).await;
            let already_read = inbox.take(claim.as_ref());
            if let Some(claim) = claim {
                let held = permits.clone().try_acquire_many_owned(claim.threads as u32);
                let span = tracing::info_span!("job", job_id = claim.lease.job_id);
                let attempt = attempt::run(worker.clone(), claim, already_read).instrument(span);
                attempts.spawn(async move {
                    attempt.await;
                    drop(held);
                });
                continue;
            }
            tokio::select! {
                Some(_) = attempts.join_next() => while attempts.try_join_next().is_some() {},
                () = queue.changed() => {}
                () = worker.shutdown.begun() => {}
            }
        }
        while attempts.join_next().await.is_some() {}
    }

    async fn claim(&self, free: usize) -> Option<Claim> {
        if free == 0 {
            return None;
        }
        let claim = self.store.claim(free, self.settings.threads, self.settings.lease).await;
        claim.inspect_err(|error| tracing::warn!(%error, "cannot claim jobs")).ok().flatten()
    }
}

/// Lowers the priority of this thread, and of the threads and processes that it starts.
/// Only on Linux does a thread have a nice value of its own.
fn yield_to_requests() {
    #[cfg(target_os = "linux")]
    if let Err(error) = rustix::process::nice(3) {
        tracing::debug!(%error, "a solver thread keeps its priority");
    }
}
