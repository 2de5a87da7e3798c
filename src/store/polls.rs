//! Reads jobs for those who poll them. Polls that wait for a connection share the next free one,
//! because a statement's trip to the database and back costs more than a row does.

use std::iter;

use sqlx::pool::PoolConnection;
use sqlx::{Any, FromRow};
use tokio::sync::{mpsc, oneshot};

use super::jobs::COLUMNS;
use super::{JobRow, Result, Store, StoreError, values};

/// Each number of ids is a statement of its own, and all should stay in the driver's cache.
const POLLS_AT_ONCE: usize = 32;
/// A longer solution is read apart, so that the other polls do not wait for it.
const SHORT_SOLUTION_BYTES: usize = 64 << 10;

pub(super) struct Poll {
    owner: String,
    id: String,
    reply: oneshot::Sender<Result<Option<JobRow>>>,
}

#[derive(FromRow)]
struct OwnedJob {
    owner: String,
    #[sqlx(flatten)]
    job: JobRow,
}

impl Store {
    /// The job as it stands, with its solution if it has ended.
    pub async fn poll(&self, owner: &str, id: &str) -> Result<Option<JobRow>> {
        let (reply, outcome) = oneshot::channel();
        _ = self.polls.send(Poll { owner: owner.to_owned(), id: id.to_owned(), reply });
        match outcome.await.unwrap_or_else(|_| Err(StoreError::closed()))? {
            Some(job)
                if job.status.has_ended() && job.score.is_some() && job.solution.is_none() =>
            {
                // An ended job loses its solution only by being deleted.
                Ok(self.solution(id).await?.map(|body| JobRow { solution: Some(body), ..job }))
            }
            found => Ok(found),
        }
    }

    /// A poll never joins a statement that has begun, so it sees all that was committed before it.
    pub(super) async fn answer_polls(self, mut polls: mpsc::UnboundedReceiver<Poll>) {
        while let Some(first) = polls.recv().await {
            let connection = self.run(self.readers.acquire()).await;
            let waiting = iter::once(first).chain(iter::from_fn(|| polls.try_recv().ok()));
            match connection {
                Ok(connection) => {
                    let batch = waiting.take(POLLS_AT_ONCE).collect();
                    tokio::spawn(self.clone().answer(batch, connection));
                }
                Err(error) => waiting.for_each(|poll| _ = poll.reply.send(Err(error.clone()))),
            }
        }
    }

    async fn answer(self, polls: Vec<Poll>, mut connection: PoolConnection<Any>) {
        // With a join in place of the subquery, SQLite would plan the statement anew each time.
        let select = self.query_as(&format!(
            "SELECT owner, {COLUMNS}, CASE WHEN finished_at IS NOT NULL THEN (
                 SELECT body FROM solutions
                 WHERE job_id = id AND octet_length(body) <= {SHORT_SOLUTION_BYTES}
             ) END AS solution
             FROM jobs WHERE id IN ({})",
            values("?", polls.len())
        ));
        let select = polls.iter().fold(select, |select, poll| select.bind(&poll.id));
        let rows: Result<Vec<OwnedJob>> = self.run(select.fetch_all(&mut *connection)).await;
        for Poll { owner, id, reply } in polls {
            let is_asked_for = |row: &&OwnedJob| row.job.id == id && row.owner == owner;
            _ = reply.send(match &rows {
                Ok(rows) => Ok(rows.iter().find(is_asked_for).map(|row| row.job.clone())),
                Err(error) => Err(error.clone()),
            });
        }
    }
}
