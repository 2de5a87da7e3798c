//! Wakes whoever waits for a job or for the queue: in this process, and through PostgreSQL's
//! `NOTIFY` in others. A signal is only a hint, so every wait also ends by itself now and then.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use sqlx::postgres::PgListener;
use tokio::sync::watch;

use super::{Dialect, Store};

/// Every other topic is a job's id.
pub(super) const QUEUE: &str = "queue";
const CHANNEL: &str = "sortie";
const RECHECK: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct Signals(Mutex<HashMap<String, watch::Sender<()>>>);

/// Subscribe first and read second: then no change can fall between the two.
pub(crate) struct Subscription {
    signals: Arc<Signals>,
    topic: String,
    changes: watch::Receiver<()>,
}

impl Signals {
    fn topics(&self) -> MutexGuard<'_, HashMap<String, watch::Sender<()>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn raise(&self, topic: &str) {
        if let Some(sender) = self.topics().get(topic) {
            sender.send_replace(());
        }
    }
}

impl Subscription {
    /// Returns when it is worth looking again.
    pub async fn changed(&mut self) {
        _ = tokio::time::timeout(RECHECK, self.changes.changed()).await;
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        let mut topics = self.signals.topics();
        // The receiver has to go while the lock is held, or the last two could miss each other.
        self.changes = watch::channel(()).1;
        if topics.get(&self.topic).is_some_and(watch::Sender::is_closed) {
            topics.remove(&self.topic);
        }
    }
}

impl Store {
    pub fn subscribe(&self, job_id: &str) -> Subscription {
        let changes = self.signals.topics().entry(job_id.to_owned()).or_default().subscribe();
        Subscription { signals: self.signals.clone(), topic: job_id.to_owned(), changes }
    }

    pub fn subscribe_to_queue(&self) -> Subscription {
        self.subscribe(QUEUE)
    }

    /// Call this after the commit.
    pub(super) async fn announce(&self, topic: &str) {
        self.signals.raise(topic);
        if self.dialect == Dialect::Postgres {
            let notify = self.query("SELECT pg_notify($1, $2)").bind(CHANNEL).bind(topic);
            _ = self.run(notify.execute(&self.readers)).await;
        }
    }

    pub(super) async fn relay_signals(self, address: String) {
        while !self.readers.is_closed() {
            if let Err(error) = self.listen(&address).await {
                tracing::debug!(%error, "not listening to other nodes");
            }
            tokio::time::sleep(RECHECK).await;
        }
    }

    async fn listen(&self, address: &str) -> sqlx::Result<()> {
        let mut listener = PgListener::connect(address).await?;
        listener.listen(CHANNEL).await?;
        loop {
            self.signals.raise(listener.recv().await?.payload());
        }
    }
}
