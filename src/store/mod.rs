//! The database: instances, jobs, solutions and leases. The jobs table is the queue.
//!
//! Every statement is written once for SQLite and PostgreSQL. JSON is only text here.

mod backup;
mod connect;
mod instances;
mod jobs;
mod leases;
mod polls;
mod signals;
mod submit;
mod upkeep;

use std::fs::File;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use sqlx::any::AnyArguments;
use sqlx::query::{Query, QueryAs};
use sqlx::{Any, AnyPool, AssertSqlSafe, FromRow, Transaction};
use tokio::sync::mpsc;

pub(crate) use backup::back_up;
pub(crate) use connect::OpenError;
pub(crate) use instances::{InstanceRow, NewInstance};
pub(crate) use jobs::{JobFilter, JobRow, ProgressRow, Status};
pub(crate) use leases::{Checkpoint, Claim, Ending, Snapshot};
pub(crate) use signals::Subscription;
pub(crate) use submit::{Idempotency, NewJob, Source, Submitted};

/// A handle on the database. Clones share their connections.
#[derive(Clone)]
pub(crate) struct Store {
    dialect: Dialect,
    readers: AnyPool,
    /// SQLite has one writer at a time, and waiting for it here is fairer than in its busy handler.
    writers: AnyPool,
    submissions: mpsc::UnboundedSender<submit::Request>,
    polls: mpsc::UnboundedSender<polls::Poll>,
    signals: Arc<signals::Signals>,
    last_failure: Arc<Mutex<Option<Instant>>>,
    /// The shared lock that tells a starting node that it is not alone on a SQLite file.
    _presence: Option<Arc<File>>,
}

/// The database is full, locked, out of reach or damaged.
#[derive(Clone, Debug, thiserror::Error)]
#[error(transparent)]
pub(crate) struct StoreError(Arc<sqlx::Error>);

impl StoreError {
    /// The task that was to answer has ended.
    fn closed() -> Self {
        Self(sqlx::Error::PoolClosed.into())
    }
}

type Result<T, E = StoreError> = std::result::Result<T, E>;

/// One page of a list that runs from the newest to the oldest.
pub(crate) struct Page {
    /// Only ids below this one.
    pub before: Option<String>,
    pub size: u32,
}

impl Page {
    fn upper_id(&self) -> &str {
        self.before.as_deref().unwrap_or("ffffffff-ffff-ffff-ffff-ffffffffffff")
    }
}

/// A network that swallows packets gives no error, so every operation has a deadline.
const OPERATION_TIMEOUT: Duration = Duration::from_secs(60);

impl Store {
    /// Whether nothing has failed for so long.
    pub fn is_steady_for(&self, period: Duration) -> bool {
        let last_failure = self.last_failure.lock().unwrap_or_else(PoisonError::into_inner);
        last_failure.is_none_or(|at| at.elapsed() >= period)
    }

    /// Leaves a SQLite database as one complete file.
    pub async fn close(&self) {
        self.readers.close().await;
        self.writers.close().await;
    }

    async fn run<T>(&self, operation: impl Future<Output = sqlx::Result<T>>) -> Result<T> {
        let result = tokio::time::timeout(OPERATION_TIMEOUT, operation).await;
        result.unwrap_or(Err(sqlx::Error::PoolTimedOut)).map_err(|error| {
            *self.last_failure.lock().unwrap_or_else(PoisonError::into_inner) =
                Some(Instant::now());
            StoreError(Arc::new(error))
        })
    }

    async fn begin(&self) -> sqlx::Result<Transaction<'static, Any>> {
        match self.dialect {
            Dialect::Sqlite => self.writers.begin_with("BEGIN IMMEDIATE").await,
            Dialect::Postgres => self.writers.begin().await,
        }
    }

    fn query(&self, sql: &str) -> Query<'static, Any, AnyArguments> {
        sqlx::query(self.dialect.translate(sql))
    }

    fn query_as<T>(&self, sql: &str) -> QueryAs<'static, Any, T, AnyArguments>
    where
        T: for<'row> FromRow<'row, sqlx::any::AnyRow>,
    {
        sqlx::query_as(self.dialect.translate(sql))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dialect {
    Sqlite,
    Postgres,
}

impl Dialect {
    /// Spells out `@now` and `@skip_locked`, the two things that the databases say differently.
    /// Statements are put together from this module's own text only: values are always bound.
    fn translate(self, sql: &str) -> AssertSqlSafe<String> {
        let (now, skip_locked) = match self {
            Self::Sqlite => ("CAST(unixepoch('subsec') * 1000 AS INTEGER)", ""),
            Self::Postgres => (
                "CAST(floor(extract(epoch FROM statement_timestamp()) * 1000) AS BIGINT)",
                "FOR UPDATE SKIP LOCKED",
            ),
        };
        AssertSqlSafe(sql.replace("@now", now).replace("@skip_locked", skip_locked))
    }
}

/// So many rows for `VALUES`, with a numbered parameter for each `?` in `row`.
fn values(row: &str, count: usize) -> String {
    let rows = vec![format!("({row})"); count].join(", ");
    let numbered = |(number, text): (usize, &str)| match number {
        0 => text.to_owned(),
        _ => format!("${number}{text}"),
    };
    rows.split('?').enumerate().map(numbered).collect()
}

fn new_id() -> String {
    uuid::Uuid::now_v7().to_string()
}

fn milliseconds(duration: Duration) -> i64 {
    duration.as_millis().try_into().unwrap_or(i64::MAX)
}
