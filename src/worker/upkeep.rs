//! The chores that every node does, whatever its role.

use std::time::{Duration, Instant};

use super::Shutdown;
use crate::store::{Store, StoreError};

const PAUSE: Duration = Duration::from_secs(1);
/// An outage lets every lease run out. Once it is over, living workers get this long to renew.
const TIME_TO_RENEW: Duration = Duration::from_millis(1500);

/// Rescues jobs from dead nodes and deletes what is older than `retention`, until the shutdown.
pub(crate) async fn keep_up(store: Store, retention: Option<Duration>, shutdown: Shutdown) {
    let chores = async {
        loop {
            tokio::time::sleep(PAUSE).await;
            if let Err(error) = do_chores(&store, retention).await {
                tracing::warn!(%error, "the database is unavailable");
            }
        }
    };
    tokio::select! {
        () = chores => {}
        () = shutdown.begun() => {}
    }
}

async fn do_chores(store: &Store, retention: Option<Duration>) -> Result<(), StoreError> {
    if store.has_expired_leases().await? {
        store.check_writing().await?;
        tokio::time::sleep(TIME_TO_RENEW).await;
        store.rescue(TIME_TO_RENEW).await?;
    }
    if let Some(retention) = retention {
        let began = Instant::now();
        while store.expire(retention).await? && began.elapsed() < PAUSE {}
    }
    Ok(())
}
