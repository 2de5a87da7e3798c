//! What any node does for all: rescuing jobs, forgetting old ones and checking the database.

use std::time::Duration;

use sqlx::AnyConnection;

use super::leases::REQUEUE;
use super::signals::QUEUE;
use super::{Dialect, Result, Store, milliseconds};

/// Few enough rows that deleting them does not keep other writers waiting.
const EXPIRY_BATCH: usize = 100;

/// Requeues the running jobs that meet a condition, as suspects in their node's death.
pub(super) async fn take_back(
    connection: &mut AnyConnection,
    dialect: Dialect,
    condition: &str,
) -> sqlx::Result<Vec<String>> {
    let update = sqlx::query_scalar(dialect.translate(&format!(
        "UPDATE jobs SET suspect = 1, {REQUEUE}
         WHERE id IN (SELECT id FROM jobs WHERE status = 'running' AND {condition} @skip_locked)
         RETURNING id"
    )));
    let ids: Vec<String> = update.fetch_all(connection).await?;
    for id in &ids {
        tracing::warn!(job_id = id, "job taken back from a node that is gone");
    }
    Ok(ids)
}

impl Store {
    pub async fn has_expired_leases(&self) -> Result<bool> {
        let query = self.query(
            "SELECT id FROM jobs WHERE status = 'running' AND lease_expires_at < @now LIMIT 1",
        );
        Ok(self.run(query.fetch_optional(&self.readers)).await?.is_some())
    }

    /// Takes back the jobs whose leases ran out at least so long ago.
    pub async fn rescue(&self, overdue: Duration) -> Result<()> {
        let condition = format!("lease_expires_at < @now - {}", milliseconds(overdue));
        let rescued = self.run(async {
            let mut connection = self.writers.acquire().await?;
            take_back(&mut connection, self.dialect, &condition).await
        });
        for id in rescued.await? {
            self.announce(&id).await;
            self.announce(QUEUE).await;
        }
        Ok(())
    }

    /// Deletes some of the jobs that ended longer ago than `retention`, and of the instances that
    /// have not been used for as long. Returns whether there may be more.
    pub async fn expire(&self, retention: Duration) -> Result<bool> {
        let jobs = self.query_as(&format!(
            "DELETE FROM jobs WHERE id IN (
                 SELECT id FROM jobs WHERE finished_at < @now - $1
                 LIMIT {EXPIRY_BATCH} @skip_locked)
             RETURNING instance_id"
        ));
        let jobs = self.delete_jobs(jobs.bind(milliseconds(retention))).await?;
        let instances = self.query(&format!(
            "DELETE FROM instances WHERE id IN (
                 SELECT id FROM instances WHERE state = 'uploaded' AND used_at < @now - $1
                 AND NOT EXISTS (SELECT 1 FROM jobs WHERE instance_id = instances.id)
                 LIMIT {EXPIRY_BATCH} @skip_locked)"
        ));
        let instances = instances.bind(milliseconds(retention)).execute(&self.writers);
        let instances = self.run(instances).await?.rows_affected() as usize;
        Ok(jobs.max(instances) == EXPIRY_BATCH)
    }

    /// Copies SQLite's write-ahead log into the database on the side. Left to itself, SQLite makes
    /// a commit wait for that, and every request behind it.
    pub(super) async fn keep_log_short(self) {
        while !self.readers.is_closed() {
            _ = self.query("PRAGMA wal_checkpoint(PASSIVE)").execute(&self.readers).await;
            tokio::time::sleep(Duration::from_millis(250)).await;
        }
    }

    pub async fn check_writing(&self) -> Result<()> {
        let update = self.query("UPDATE pulse SET checks = checks + 1");
        self.run(update.execute(&self.writers)).await.map(drop)
    }
}
