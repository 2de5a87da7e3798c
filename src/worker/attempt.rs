//! One attempt at one job, watched from the async side: leases, saving, cancelling and the end.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::sync::{oneshot, watch};
use tokio::time::{sleep, timeout};

use super::solve::{JobError, Outcome, Statement, Verdict, Work, without_panic};
use super::{Worker, isolation};
use crate::search::{Cancel, StopReason};
use crate::store::{Checkpoint, Claim, Ending, Snapshot, Status, StoreError, Subscription};
use crate::wire::{JobRequest, to_json};

/// Deaths of a job's own process before it fails.
const MAX_CRASHES: i64 = 3;
/// Catches a job that takes the whole node down even from its own process, as where the kernel
/// kills a container. An attempt that lives long enough to write uses up the job's time instead.
const MAX_SILENT_ATTEMPTS: i64 = 20;
const RETRY_PAUSE: Duration = Duration::from_millis(500);

/// How long a solver gets to hand in its last plan once it has been told to stop.
const PATIENCE: Duration = Duration::from_secs(3);
/// The same, while it has no plan at all. It may be deep in reading a large problem.
const PATIENCE_WITHOUT_PLAN: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, PartialEq)]
enum Interruption {
    /// Cancelled, deleted or claimed by another worker.
    Unwanted,
    Shutdown,
    OutOfTime,
}

struct Attempt {
    worker: Arc<Worker>,
    claim: Claim,
    began: Instant,
    best: watch::Sender<Option<Arc<Snapshot>>>,
}

/// Returns once the job's threads are free again.
pub(super) async fn run(worker: Arc<Worker>, claim: Claim, already_read: Option<Box<JobRequest>>) {
    tracing::info!(attempt = claim.lease.epoch, threads = claim.threads, "job started");
    if claim.lease.epoch == 1 {
        worker.metrics.queue_wait.observe(claim.waited_milliseconds as f64 / 1000.0);
    }
    let changes = worker.store.subscribe(&claim.lease.job_id);
    let attempt = Attempt { worker, claim, began: Instant::now(), best: watch::Sender::new(None) };
    if attempt.claim.silent_attempts > MAX_SILENT_ATTEMPTS {
        let detail = format!("{MAX_SILENT_ATTEMPTS} workers in a row died as the job began");
        return attempt.end(failure(JobError::new("worker_crashed", detail)), 0).await;
    }
    match attempt.load(already_read).await {
        Some(work) => attempt.supervise(work, changes).await,
        None => attempt.end(Ending::HandedBack { crashed: false }, 0).await,
    }
}

impl Attempt {
    /// Nothing, if the job is no longer wanted.
    async fn load(&self, already_read: Option<Box<JobRequest>>) -> Option<Work> {
        let (store, Claim { lease, settings, .. }) = (&self.worker.store, &self.claim);
        let job = match already_read {
            Some(job) => persist(|| store.is_wanted(lease)).await.then(|| Statement::Read(job))?,
            None => {
                let inputs = persist(|| store.inputs(lease)).await?;
                let start = inputs.solution.or(inputs.warm_start);
                Statement::Stored { settings: settings.clone(), problem: inputs.problem, start }
            }
        };
        Some(Work {
            job,
            threads: self.claim.threads as usize,
            seconds_used: self.seconds(),
            iterations_used: self.claim.iterations as u64,
        })
    }

    async fn supervise(&self, work: Work, changes: Subscription) {
        let cancel = Cancel::default();
        let mut solving = self.start(work, cancel.clone());
        let interruption = tokio::select! {
            Ok(outcome) = &mut solving => return self.conclude(outcome, None).await,
            interruption = self.interruption(changes) => interruption,
            never = self.keep_saving() => match never {},
        };
        cancel.cancel();
        let patience = if self.best.borrow().is_some() { PATIENCE } else { PATIENCE_WITHOUT_PLAN };
        if let Ok(Ok(outcome)) = timeout(patience, &mut solving).await {
            return self.conclude(outcome, Some(interruption)).await;
        }
        self.conclude(Verdict::Cancelled.into(), Some(interruption)).await;
        if interruption != Interruption::Shutdown && !solving.is_terminated() {
            _ = solving.await;
        }
    }

    fn start(&self, work: Work, cancel: Cancel) -> oneshot::Receiver<Outcome> {
        let is_suspect = self.claim.suspect == 1;
        let solver = if is_suspect { isolation::solve_apart } else { self.worker.solver };
        let (outcome, solving) = oneshot::channel();
        let (best, span) = (self.best.clone(), tracing::Span::current());
        self.worker.pool.spawn(move || {
            let report = |snapshot| _ = best.send_replace(Some(Arc::new(snapshot)));
            _ = outcome.send(span.in_scope(|| without_panic(|| solver(work, &cancel, &report))));
        });
        solving
    }

    async fn interruption(&self, mut changes: Subscription) -> Interruption {
        let unwanted = async {
            changes.changed().await;
            while self.worker.store.is_wanted(&self.claim.lease).await.unwrap_or(true) {
                changes.changed().await;
            }
        };
        let used = Duration::try_from_secs_f64(self.seconds()).unwrap_or_default();
        tokio::select! {
            () = unwanted => Interruption::Unwanted,
            () = self.worker.shutdown.begun() => Interruption::Shutdown,
            () = sleep(self.worker.settings.max_job_time.saturating_sub(used)) => {
                Interruption::OutOfTime
            }
        }
    }

    /// Saves each new solution, and between them the time used, which also renews the lease.
    /// The search goes on while the database is away.
    async fn keep_saving(&self) -> Infallible {
        let lease = self.worker.settings.lease;
        let mut best = self.best.subscribe();
        let mut unsaved = best.borrow().is_some();
        loop {
            let pulse = (self.began.elapsed() / 4).clamp(Duration::from_millis(100), RETRY_PAUSE);
            if !unsaved {
                unsaved = timeout(pulse.min(lease / 4), best.changed()).await.is_ok();
            }
            let mut checkpoint = self.checkpoint(0);
            checkpoint.best.take_if(|_| !unsaved);
            match self.worker.store.renew(&self.claim.lease, lease, &checkpoint).await {
                Ok(()) => unsaved = false,
                Err(error) => pause_after(&error).await,
            }
        }
    }

    async fn conclude(&self, outcome: Outcome, interruption: Option<Interruption>) {
        if let Some(best) = outcome.best {
            self.best.send_replace(Some(Arc::new(best)));
        }
        let has_plan = self.best.borrow().is_some() || self.claim.score.is_some();
        let ending = match (outcome.verdict, interruption) {
            (Verdict::Stopped(reason), _) => success(&reason),
            (Verdict::Failed(error), _) => failure(error),
            (Verdict::Crashed(how), None) => self.after_crash(&how),
            (_, Some(Interruption::OutOfTime)) if has_plan => success(StopReason::TimeLimit.name()),
            (_, Some(Interruption::OutOfTime)) => {
                let detail = "none was found within the server's limit on a job's time";
                failure(JobError::new("no_feasible_plan", detail))
            }
            // The store ends a job that was asked to cancel, instead of queueing it.
            _ => Ending::HandedBack { crashed: false },
        };
        self.end(ending, outcome.iterations).await;
    }

    fn after_crash(&self, how: &str) -> Ending {
        tracing::error!(how, "the job's process died");
        if self.claim.crashes + 1 < MAX_CRASHES {
            return Ending::HandedBack { crashed: true };
        }
        let detail = format!("the solver's process died {MAX_CRASHES} times, last with {how}");
        failure(JobError::new("worker_crashed", detail))
    }

    async fn end(&self, ending: Ending, iterations: u64) {
        let last = self.checkpoint(iterations);
        let Worker { store, metrics, .. } = &*self.worker;
        match persist(|| store.end(&self.claim.lease, &last, &ending)).await {
            Some(status) if status.has_ended() => {
                tracing::info!(status = status.name(), seconds = last.seconds, "job ended");
                metrics.count_outcome(status.name());
                metrics.solve_time.observe(last.seconds);
            }
            Some(_) => tracing::info!("job handed back"),
            None => tracing::info!("job was deleted or taken over, so nothing more is saved"),
        }
    }

    fn checkpoint(&self, iterations: u64) -> Checkpoint {
        let best = self.best.borrow().clone();
        let reported = best.as_ref().map_or(0, |best| best.iterations);
        let iterations = iterations.max(reported).max(self.claim.iterations as u64);
        Checkpoint { seconds: self.seconds(), iterations, best }
    }

    fn seconds(&self) -> f64 {
        self.claim.seconds + self.began.elapsed().as_secs_f64()
    }
}

fn success(reason: &str) -> Ending {
    let stop_reason = Some(reason.to_owned());
    Ending::Finished { status: Status::Succeeded, stop_reason, error: None }
}

fn failure(error: JobError) -> Ending {
    Ending::Finished { status: Status::Failed, stop_reason: None, error: Some(to_json(&error)) }
}

/// Tries until the database is back.
async fn persist<T, F: Future<Output = Result<T, StoreError>>>(operation: impl Fn() -> F) -> T {
    loop {
        match operation().await {
            Ok(value) => return value,
            Err(error) => pause_after(&error).await,
        }
    }
}

async fn pause_after(error: &StoreError) {
    tracing::warn!(%error, "the database failed; trying again");
    sleep(RETRY_PAUSE).await;
}
