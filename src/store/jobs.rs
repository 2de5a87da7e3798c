//! Jobs as their owners see them: reading, listing, cancelling and deleting.

use serde::{Deserialize, Serialize};
use sqlx::FromRow;
use utoipa::ToSchema;

use super::signals::QUEUE;
use super::{Page, Result, Store};

/// Where a job stands. The last three are final.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Status {
    Queued,
    Running,
    Succeeded,
    Cancelled,
    Failed,
}

impl Status {
    pub const ALL: [Self; 5] =
        [Self::Queued, Self::Running, Self::Succeeded, Self::Cancelled, Self::Failed];

    pub fn name(self) -> &'static str {
        match self {
            Self::Queued => "queued",
            Self::Running => "running",
            Self::Succeeded => "succeeded",
            Self::Cancelled => "cancelled",
            Self::Failed => "failed",
        }
    }

    pub fn has_ended(self) -> bool {
        !matches!(self, Self::Queued | Self::Running)
    }
}

impl TryFrom<String> for Status {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Self::ALL.into_iter().find(|status| status.name() == name).ok_or(name)
    }
}

#[derive(Clone, FromRow)]
pub(crate) struct JobRow {
    pub id: String,
    pub instance_id: String,
    pub parent_id: Option<String>,
    pub body_hash: Option<String>,
    pub settings: String,
    pub priority: i64,
    pub threads: i64,
    #[sqlx(try_from = "String")]
    pub status: Status,
    pub created_at: i64,
    pub started_at: Option<i64>,
    pub finished_at: Option<i64>,
    pub attempts: i64,
    pub seconds: f64,
    pub iterations: i64,
    pub score: Option<String>,
    pub stop_reason: Option<String>,
    pub error: Option<String>,
    /// Only from [`Store::poll`], and only once the job has ended.
    #[sqlx(default)]
    pub solution: Option<String>,
}

pub(super) const COLUMNS: &str = "id, instance_id, parent_id, body_hash, settings, priority, \
    threads, status, created_at, started_at, finished_at, attempts, seconds, iterations, score, \
    stop_reason, error";

#[derive(FromRow)]
pub(crate) struct ProgressRow {
    /// Counts from 1.
    pub step: i64,
    pub seconds: f64,
    pub iterations: i64,
    pub score: String,
}

pub(crate) struct JobFilter {
    pub status: Option<Status>,
    pub instance_id: Option<String>,
}

impl Store {
    pub async fn job(&self, owner: &str, id: &str) -> Result<Option<JobRow>> {
        let query =
            self.query_as(&format!("SELECT {COLUMNS} FROM jobs WHERE id = $1 AND owner = $2"));
        self.run(query.bind(id).bind(owner).fetch_optional(&self.readers)).await
    }

    pub async fn job_by_idempotency_key(&self, owner: &str, key: &str) -> Result<Option<JobRow>> {
        let query = self.query_as(&format!(
            "SELECT {COLUMNS} FROM jobs WHERE owner = $1 AND idempotency_key = $2"
        ));
        self.run(query.bind(owner).bind(key).fetch_optional(&self.readers)).await
    }

    pub async fn jobs(&self, owner: &str, filter: &JobFilter, page: &Page) -> Result<Vec<JobRow>> {
        // A statement for each mix of filters lets each use its own index.
        let by_status = filter.status.map(|status| format!("AND status = '{}'", status.name()));
        let by_instance = filter.instance_id.as_ref().map(|_| "AND instance_id = $4");
        let query = self.query_as(&format!(
            "SELECT {COLUMNS} FROM jobs WHERE owner = $1 AND id < $2 {} {}
             ORDER BY id DESC LIMIT $3",
            by_status.unwrap_or_default(),
            by_instance.unwrap_or_default(),
        ));
        let mut query = query.bind(owner).bind(page.upper_id()).bind(i64::from(page.size));
        if let Some(instance_id) = &filter.instance_id {
            query = query.bind(instance_id);
        }
        self.run(query.fetch_all(&self.readers)).await
    }

    /// Counts one owner's jobs, or everybody's.
    pub async fn count_jobs(&self, status: Status, owner: Option<&str>) -> Result<i64> {
        let sql = format!("SELECT COUNT(*) FROM jobs WHERE status = '{}'", status.name());
        let query = match owner {
            Some(owner) => self.query_as(&format!("{sql} AND owner = $1")).bind(owner),
            None => self.query_as(&sql),
        };
        self.run(query.fetch_one(&self.readers)).await.map(|(count,)| count)
    }

    /// Also once the job's instance has been deleted.
    pub async fn problem_of(&self, job: &JobRow) -> Result<Option<String>> {
        let query = self.query_as("SELECT body FROM problems WHERE instance_id = $1");
        let row = self.run(query.bind(&job.instance_id).fetch_optional(&self.readers)).await?;
        Ok(row.map(|(body,)| body))
    }

    /// The best stored solution. The caller checks whose job it is.
    pub async fn solution(&self, job_id: &str) -> Result<Option<String>> {
        let query = self.query_as("SELECT body FROM solutions WHERE job_id = $1");
        let row = self.run(query.bind(job_id).fetch_optional(&self.readers)).await?;
        Ok(row.map(|(body,)| body))
    }

    /// The score's history after a step. The caller checks whose job it is.
    pub async fn progress(&self, job_id: &str, after_step: i64) -> Result<Vec<ProgressRow>> {
        let query = self.query_as(
            "SELECT step, seconds, iterations, score FROM progress
             WHERE job_id = $1 AND step > $2 ORDER BY step",
        );
        self.run(query.bind(job_id).bind(after_step).fetch_all(&self.readers)).await
    }

    /// Ends a queued job, and marks a running one for its worker to end.
    /// Returns whether the job was ended here.
    pub async fn cancel(&self, owner: &str, id: &str) -> Result<bool> {
        let query = self.query_as(
            "UPDATE jobs SET cancel_requested = 1,
                 status = CASE status WHEN 'queued' THEN 'cancelled' ELSE status END,
                 stop_reason = CASE status WHEN 'queued' THEN 'cancelled' END,
                 finished_at = CASE status WHEN 'queued' THEN @now END
             WHERE id = $1 AND owner = $2 AND finished_at IS NULL
             RETURNING finished_at",
        );
        // Outside a transaction, only reading every row shows whether the commit worked.
        let rows: Vec<(Option<i64>,)> =
            self.run(query.bind(id).bind(owner).fetch_all(&self.writers)).await?;
        self.announce(id).await;
        self.announce(QUEUE).await;
        Ok(rows.iter().any(|(finished_at,)| finished_at.is_some()))
    }

    /// Returns whether there was one. A worker that is running it loses its lease.
    pub async fn delete_job(&self, owner: &str, id: &str) -> Result<bool> {
        let delete =
            self.query_as("DELETE FROM jobs WHERE id = $1 AND owner = $2 RETURNING instance_id");
        let deleted = self.delete_jobs(delete.bind(id).bind(owner)).await?;
        self.announce(id).await;
        Ok(deleted > 0)
    }

    /// Runs a `DELETE` that returns instance ids, and drops those that only these jobs needed.
    pub(super) async fn delete_jobs(
        &self,
        delete: sqlx::query::QueryAs<'_, sqlx::Any, (String,), sqlx::any::AnyArguments>,
    ) -> Result<usize> {
        self.run(async {
            let mut transaction = self.begin().await?;
            let mut instances = delete.fetch_all(&mut *transaction).await?;
            // Nodes that take their locks in the same order cannot deadlock.
            instances.sort();
            for (id,) in &instances {
                self.drop_instance_if_unused(&mut transaction, id).await?;
            }
            transaction.commit().await?;
            Ok(instances.len())
        })
        .await
    }
}
