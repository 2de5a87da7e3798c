//! Puts new jobs on disk. On SQLite, jobs that arrive together share one commit.

use sqlx::AnyConnection;
use tokio::sync::{mpsc, oneshot};

use super::jobs::COLUMNS;
use super::signals::QUEUE;
use super::{Dialect, JobRow, NewInstance, Result, Store, StoreError, new_id};

pub(crate) struct NewJob {
    pub owner: String,
    pub source: Source,
    pub parent_id: Option<String>,
    pub idempotency: Option<Idempotency>,
    pub settings: String,
    pub warm_start: Option<String>,
    pub priority: i64,
    pub threads: i64,
}

/// Where a job's problem comes from.
pub(crate) enum Source {
    Inline(NewInstance),
    Stored(String),
}

#[derive(Clone)]
pub(crate) struct Idempotency {
    pub key: String,
    pub body_hash: String,
}

pub(crate) enum Submitted {
    Stored(Box<JobRow>),
    /// The owner has a job with this idempotency key.
    KeyTaken,
    InstanceGone,
}

pub(super) type Request = (NewJob, oneshot::Sender<Result<Submitted>>);

impl Store {
    /// Returns once the job is on disk.
    pub async fn submit(&self, job: NewJob) -> Result<Submitted> {
        let (reply, outcome) = oneshot::channel();
        _ = self.submissions.send((job, reply));
        outcome.await.unwrap_or_else(|_| Err(StoreError(sqlx::Error::PoolClosed.into())))
    }

    /// A task of its own, so that a client who hangs up cannot undo its neighbours' jobs.
    pub(super) async fn commit_submissions(self, mut requests: mpsc::UnboundedReceiver<Request>) {
        let mut batch = Vec::new();
        while requests.recv_many(&mut batch, 128).await > 0 {
            if self.dialect == Dialect::Sqlite {
                self.clone().commit(std::mem::take(&mut batch)).await;
            }
            // PostgreSQL groups concurrent commits by itself.
            for request in batch.drain(..) {
                tokio::spawn(self.clone().commit(vec![request]));
            }
        }
    }

    async fn commit(self, batch: Vec<Request>) {
        let (jobs, replies): (Vec<_>, Vec<_>) = batch.into_iter().unzip();
        let committed = self.run(async {
            let mut transaction = self.begin().await?;
            let mut outcomes = Vec::new();
            for job in jobs {
                outcomes.push(self.insert_job(&mut transaction, job).await?);
            }
            transaction.commit().await?;
            Ok(outcomes)
        });
        match committed.await {
            Ok(outcomes) => {
                for (reply, outcome) in replies.into_iter().zip(outcomes) {
                    _ = reply.send(Ok(outcome));
                }
                self.announce(QUEUE).await;
            }
            Err(error) => replies.into_iter().for_each(|reply| _ = reply.send(Err(error.clone()))),
        }
    }

    async fn insert_job(
        &self,
        connection: &mut AnyConnection,
        job: NewJob,
    ) -> sqlx::Result<Submitted> {
        let instance_id = match job.source {
            Source::Inline(new) => {
                self.insert_instance(connection, &job.owner, "inline", new).await?.id
            }
            Source::Stored(id) if self.hold_instance(connection, &job.owner, &id).await? => id,
            Source::Stored(_) => return Ok(Submitted::InstanceGone),
        };
        let (key, body_hash) = job.idempotency.map(|given| (given.key, given.body_hash)).unzip();
        let insert = self.query_as(&format!(
            "INSERT INTO jobs (id, owner, instance_id, parent_id, idempotency_key, body_hash,
                 settings, priority, threads, created_at)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, @now)
             ON CONFLICT DO NOTHING RETURNING {COLUMNS}"
        ));
        let insert = insert.bind(new_id()).bind(&job.owner).bind(&instance_id).bind(job.parent_id);
        let insert = insert.bind(key).bind(body_hash).bind(job.settings);
        let insert = insert.bind(job.priority).bind(job.threads);
        let Some(row): Option<JobRow> = insert.fetch_optional(&mut *connection).await? else {
            self.drop_instance_if_unused(connection, &instance_id).await?;
            return Ok(Submitted::KeyTaken);
        };
        if let Some(plan) = job.warm_start {
            let insert = self.query("INSERT INTO warm_starts (job_id, body) VALUES ($1, $2)");
            insert.bind(&row.id).bind(plan).execute(&mut *connection).await?;
        }
        let join = self.query("INSERT INTO owners (name) VALUES ($1) ON CONFLICT DO NOTHING");
        join.bind(job.owner).execute(connection).await?;
        Ok(Submitted::Stored(Box::new(row)))
    }
}
