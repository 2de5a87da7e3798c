//! Puts new jobs on disk. On SQLite, jobs that arrive together share one commit.

use std::collections::BTreeSet;

use sqlx::AnyConnection;
use tokio::sync::{mpsc, oneshot};

use super::jobs::COLUMNS;
use super::signals::QUEUE;
use super::{Dialect, JobRow, NewInstance, Result, Store, StoreError, new_id, values};

/// Each number of rows is a statement of its own, and all should stay in the driver's cache.
const ROWS_AT_ONCE: usize = 16;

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
        outcome.await.unwrap_or_else(|_| Err(StoreError::closed()))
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
        let (mut jobs, replies): (Vec<_>, Vec<_>) = batch.into_iter().unzip();
        let committed = self.run(async {
            let mut transaction = self.begin().await?;
            let mut outcomes = Vec::new();
            while !jobs.is_empty() {
                let next = jobs.drain(..jobs.len().min(ROWS_AT_ONCE)).collect();
                outcomes.extend(self.insert_jobs(&mut transaction, next).await?);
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

    /// Each table gets all of its rows in one statement. Every statement is a trip to another
    /// thread, which costs more than a row does when the cores are busy.
    async fn insert_jobs(
        &self,
        connection: &mut AnyConnection,
        mut jobs: Vec<NewJob>,
    ) -> sqlx::Result<Vec<Submitted>> {
        let instances = self.instances_for(connection, &mut jobs).await?;
        let ids = Vec::from_iter(jobs.iter().map(|_| new_id()));
        let entries = || {
            let all = jobs.iter().zip(&ids).zip(&instances);
            all.filter_map(|((job, id), instance)| Some((job, id, instance.as_ref()?)))
        };
        let mut rows = self.insert_rows(connection, Vec::from_iter(entries())).await?;
        let mut outcomes = Vec::new();
        for ((job, id), instance) in jobs.into_iter().zip(ids).zip(instances) {
            let row = rows.iter().position(|row| row.id == id).map(|at| rows.swap_remove(at));
            outcomes.push(match (row, instance) {
                (Some(row), _) => {
                    if let Some(plan) = job.warm_start {
                        let insert =
                            self.query("INSERT INTO warm_starts (job_id, body) VALUES ($1, $2)");
                        insert.bind(id).bind(plan).execute(&mut *connection).await?;
                    }
                    Submitted::Stored(Box::new(row))
                }
                (None, Some(instance)) => {
                    self.drop_instance_if_unused(connection, &instance).await?;
                    Submitted::KeyTaken
                }
                (None, None) => Submitted::InstanceGone,
            });
        }
        Ok(outcomes)
    }

    /// The id of each job's instance, unless that has been deleted. Takes the problems out of `jobs`.
    async fn instances_for(
        &self,
        connection: &mut AnyConnection,
        jobs: &mut [NewJob],
    ) -> sqlx::Result<Vec<Option<String>>> {
        let (mut ids, mut inline) = (Vec::new(), Vec::new());
        for NewJob { source, owner, .. } in jobs {
            ids.push(match source {
                Source::Inline(new) => {
                    let id = new_id();
                    inline.push((id.clone(), owner.as_str(), std::mem::take(new)));
                    Some(id)
                }
                Source::Stored(id) => {
                    self.hold_instance(connection, owner, id).await?.then(|| id.clone())
                }
            });
        }
        self.insert_instances(connection, "inline", inline).await?;
        Ok(ids)
    }

    /// Takes each job with its id and its instance's, and leaves out those whose key is taken.
    async fn insert_rows(
        &self,
        connection: &mut AnyConnection,
        jobs: Vec<(&NewJob, &String, &String)>,
    ) -> sqlx::Result<Vec<JobRow>> {
        if jobs.is_empty() {
            return Ok(Vec::new());
        }
        let mut insert = self.query_as(&format!(
            "INSERT INTO jobs (id, owner, instance_id, parent_id, idempotency_key, body_hash,
                 settings, priority, threads, created_at)
             VALUES {} ON CONFLICT DO NOTHING RETURNING {COLUMNS}",
            values("?, ?, ?, ?, ?, ?, ?, ?, ?, @now", jobs.len())
        ));
        let owners = BTreeSet::from_iter(jobs.iter().map(|(job, ..)| job.owner.as_str()));
        let join = self.query(&format!(
            "INSERT INTO owners (name) VALUES {} ON CONFLICT DO NOTHING",
            values("?", owners.len())
        ));
        let join = owners.into_iter().fold(join, |join, owner| join.bind(owner));
        for (job, id, instance_id) in jobs {
            let (key, body_hash) = job.idempotency.clone().map(|it| (it.key, it.body_hash)).unzip();
            insert = insert.bind(id).bind(&job.owner).bind(instance_id).bind(&job.parent_id);
            insert = insert.bind(key).bind(body_hash).bind(&job.settings);
            insert = insert.bind(job.priority).bind(job.threads);
        }
        let rows = insert.fetch_all(&mut *connection).await?;
        join.execute(connection).await?;
        Ok(rows)
    }
}
