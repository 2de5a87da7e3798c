//! Jobs as workers see them. A claim gives a lease, and every later write is fenced by it:
//! once the job has been claimed again, or has ended, the write changes nothing.

use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use sqlx::{AnyConnection, FromRow};

use super::signals::QUEUE;
use super::{Result, Status, Store, milliseconds};

#[derive(Clone, Debug, FromRow)]
pub(crate) struct Lease {
    pub job_id: String,
    pub epoch: i64,
}

#[derive(FromRow)]
pub(crate) struct Claim {
    #[sqlx(flatten)]
    pub lease: Lease,
    pub owner: String,
    pub settings: String,
    pub threads: i64,
    pub suspect: i64,
    pub crashes: i64,
    /// Counts this attempt.
    pub silent_attempts: i64,
    pub waited_milliseconds: i64,
    /// What earlier attempts used and reached.
    pub seconds: f64,
    pub iterations: i64,
    pub score: Option<String>,
}

/// The large texts that an attempt starts from.
#[derive(FromRow)]
pub(crate) struct Inputs {
    pub problem: String,
    pub warm_start: Option<String>,
    pub solution: Option<String>,
}

/// A solution, and the moment in the job at which it was found.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Snapshot {
    pub seconds: f64,
    pub iterations: u64,
    pub score: String,
    pub solution: String,
}

/// What an attempt has used and found since it last wrote.
pub(crate) struct Checkpoint {
    pub seconds: f64,
    pub iterations: u64,
    pub best: Option<Arc<Snapshot>>,
}

pub(crate) enum Ending {
    Finished {
        status: Status,
        stop_reason: Option<String>,
        error: Option<String>,
    },
    /// Back to the queue, for another attempt.
    HandedBack {
        crashed: bool,
    },
}

const FENCE: &str = "id = $1 AND attempts = $2 AND status = 'running'";

/// Puts a job back in the queue, unless it was asked to cancel meanwhile.
pub(super) const REQUEUE: &str = "
    status = CASE cancel_requested WHEN 1 THEN 'cancelled' ELSE 'queued' END,
    stop_reason = CASE cancel_requested WHEN 1 THEN 'cancelled' END,
    finished_at = CASE cancel_requested WHEN 1 THEN @now END";

impl Store {
    /// Takes the next job in line, if it fits in the `free` ones of a node's `total` threads.
    /// Owners take turns, and each owner's jobs go by priority and then by age.
    /// Nothing overtakes a job that waits for threads, or it could wait for ever.
    pub async fn claim(&self, free: usize, total: usize, term: Duration) -> Result<Option<Claim>> {
        let claim = self.query_as(
            "UPDATE jobs SET status = 'running', attempts = attempts + 1,
                 silent_attempts = silent_attempts + 1,
                 threads = CASE WHEN threads > $2 THEN $2 ELSE threads END,
                 started_at = COALESCE(started_at, @now), lease_expires_at = @now + $3
             WHERE (threads <= $1 OR $1 = $2) AND id = (
                 SELECT id FROM jobs WHERE status = 'queued' AND owner = (
                     SELECT name FROM owners WHERE (
                         SELECT id FROM jobs WHERE status = 'queued' AND owner = name
                         ORDER BY priority DESC, id LIMIT 1
                     ) IS NOT NULL ORDER BY last_turn LIMIT 1
                 ) ORDER BY priority DESC, id LIMIT 1 @skip_locked)
             RETURNING id AS job_id, attempts AS epoch, owner, settings, threads, suspect, crashes,
                 silent_attempts, started_at - created_at AS waited_milliseconds,
                 seconds, iterations, score",
        );
        let claim = claim.bind(free as i64).bind(total as i64).bind(milliseconds(term));
        let claimed = self.run(async {
            let mut transaction = self.begin().await?;
            let claim: Option<Claim> = claim.fetch_optional(&mut *transaction).await?;
            if let Some(claim) = &claim {
                self.take_turn(&mut transaction, &claim.owner).await?;
            }
            transaction.commit().await?;
            Ok(claim)
        });
        let claim = claimed.await?;
        if let Some(claim) = &claim {
            self.announce(&claim.lease.job_id).await;
        }
        Ok(claim)
    }

    /// Sends the owner to the back of the line, unless it is there already.
    async fn take_turn(&self, connection: &mut AnyConnection, owner: &str) -> sqlx::Result<()> {
        let update = self.query(
            "UPDATE owners SET last_turn = (SELECT MAX(last_turn) + 1 FROM owners)
             WHERE name = $1
                 AND last_turn <= (SELECT MAX(last_turn) FROM owners WHERE name <> $1)",
        );
        update.bind(owner).execute(connection).await.map(drop)
    }

    /// Nothing, if the job is no longer wanted.
    pub async fn inputs(&self, lease: &Lease) -> Result<Option<Inputs>> {
        let query = self.query_as(&format!(
            "SELECT problems.body AS problem, warm_starts.body AS warm_start,
                 solutions.body AS solution
             FROM jobs JOIN problems USING (instance_id)
             LEFT JOIN warm_starts ON warm_starts.job_id = id
             LEFT JOIN solutions ON solutions.job_id = id
             WHERE {FENCE} AND cancel_requested = 0"
        ));
        self.run(query.bind(&lease.job_id).bind(lease.epoch).fetch_optional(&self.readers)).await
    }

    /// Whether the lease still holds and nobody has asked to cancel.
    pub async fn is_wanted(&self, lease: &Lease) -> Result<bool> {
        let query =
            self.query(&format!("SELECT id FROM jobs WHERE {FENCE} AND cancel_requested = 0"));
        let query = query.bind(&lease.job_id).bind(lease.epoch);
        Ok(self.run(query.fetch_optional(&self.readers)).await?.is_some())
    }

    /// Records a checkpoint and extends the lease by `term`.
    pub async fn renew(&self, lease: &Lease, term: Duration, now: &Checkpoint) -> Result<()> {
        let renewed = self.run(async {
            let mut transaction = self.begin().await?;
            let held = self.record(&mut transaction, lease, term, now).await?;
            transaction.commit().await?;
            Ok(held)
        });
        // A lost lease is news too: it makes the attempt look whether it is still wanted.
        if !renewed.await? || now.best.is_some() {
            self.announce(&lease.job_id).await;
        }
        Ok(())
    }

    /// Records a last checkpoint and gives up the lease.
    /// Returns the job's new status, or nothing if the lease was lost.
    pub async fn end(
        &self,
        lease: &Lease,
        last: &Checkpoint,
        ending: &Ending,
    ) -> Result<Option<Status>> {
        let update = match ending {
            Ending::Finished { status, stop_reason, error } => self
                .query_as(
                    "UPDATE jobs SET status = $1, stop_reason = $2, error = $3, finished_at = @now
                     WHERE id = $4 RETURNING status",
                )
                .bind(status.name())
                .bind(stop_reason.clone())
                .bind(error.clone()),
            Ending::HandedBack { crashed } => self
                .query_as(&format!(
                    "UPDATE jobs SET crashes = crashes + $1, {REQUEUE}
                     WHERE id = $2 RETURNING status"
                ))
                .bind(i64::from(*crashed)),
        };
        let ended = self.run(async {
            let mut transaction = self.begin().await?;
            let mut status: Option<(String,)> = None;
            if self.record(&mut transaction, lease, Duration::ZERO, last).await? {
                status = update.bind(&lease.job_id).fetch_optional(&mut *transaction).await?;
            }
            transaction.commit().await?;
            Ok(status.and_then(|(name,)| name.try_into().ok()))
        });
        let status = ended.await?;
        self.announce(&lease.job_id).await;
        if status == Some(Status::Queued) {
            self.announce(QUEUE).await;
        }
        Ok(status)
    }

    /// The fenced write. If the lease holds, the job's row stays locked until the commit.
    async fn record(
        &self,
        connection: &mut AnyConnection,
        lease: &Lease,
        term: Duration,
        checkpoint: &Checkpoint,
    ) -> sqlx::Result<bool> {
        let update = self.query(&format!(
            "UPDATE jobs SET lease_expires_at = @now + $3, seconds = $4, iterations = $5,
                 score = COALESCE($6, score), silent_attempts = 0
             WHERE {FENCE}"
        ));
        let update = update.bind(&lease.job_id).bind(lease.epoch).bind(milliseconds(term));
        let update = update.bind(checkpoint.seconds).bind(as_column(checkpoint.iterations));
        let update = update.bind(checkpoint.best.as_ref().map(|best| best.score.as_str()));
        let held = update.execute(&mut *connection).await?.rows_affected() > 0;
        if let Some(best) = checkpoint.best.as_ref().filter(|_| held) {
            self.save(connection, &lease.job_id, best).await?;
        }
        Ok(held)
    }

    async fn save(
        &self,
        connection: &mut AnyConnection,
        job_id: &str,
        best: &Snapshot,
    ) -> sqlx::Result<()> {
        let replace = self.query(
            "INSERT INTO solutions (job_id, body) VALUES ($1, $2)
             ON CONFLICT (job_id) DO UPDATE SET body = excluded.body",
        );
        replace.bind(job_id).bind(&best.solution).execute(&mut *connection).await?;
        // The history grows only when the score has changed.
        let append = self.query(
            "INSERT INTO progress (job_id, step, seconds, iterations, score)
             SELECT $1, COALESCE((SELECT MAX(step) FROM progress WHERE job_id = $1), 0) + 1,
                 $2, $3, $4
             WHERE $4 <> COALESCE(
                 (SELECT score FROM progress WHERE job_id = $1 ORDER BY step DESC LIMIT 1), '')",
        );
        let append = append.bind(job_id).bind(best.seconds).bind(as_column(best.iterations));
        append.bind(&best.score).execute(connection).await.map(drop)
    }
}

fn as_column(count: u64) -> i64 {
    count.try_into().unwrap_or(i64::MAX)
}
