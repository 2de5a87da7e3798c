//! The limits that depend on what other requests are using.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::{ApiError, Limits, Result, Service};
use crate::store::Status;

/// The memory for bodies that are being received or read, in bodies of the largest size.
const BODIES_AT_ONCE: usize = 4;
/// A typical distance in JSON, with its comma.
const BYTES_PER_CELL: usize = 5;

pub(super) struct Usage {
    body_bytes: Arc<Semaphore>,
    requests: DefaultKeyedRateLimiter<String>,
    owners: Mutex<HashMap<String, OwnerUsage>>,
}

struct OwnerUsage {
    waits: Arc<Semaphore>,
    /// When the queued jobs were last counted, and that count with the submissions since.
    queued: Option<(Instant, i64)>,
}

impl Usage {
    pub fn new(limits: &Limits) -> Self {
        let body_bytes = limits.max_body_bytes().saturating_mul(BODIES_AT_ONCE);
        Self {
            body_bytes: Arc::new(Semaphore::new(body_bytes.min(Semaphore::MAX_PERMITS))),
            requests: RateLimiter::keyed(Quota::per_second(limits.max_rate)),
            owners: Mutex::default(),
        }
    }

    pub fn reserve_body(&self, bytes: usize) -> Result<OwnedSemaphorePermit> {
        let permit = self.body_bytes.clone().try_acquire_many_owned(bytes as u32);
        permit.map_err(|_| ApiError::busy("too_many_uploads", "other large bodies are being read"))
    }
}

impl Service {
    pub(super) fn check_rate(&self, owner: &String) -> Result<()> {
        self.usage.requests.check_key(owner).map_err(|_| {
            let detail = format!("over {} requests a second (--max-rate)", self.limits.max_rate);
            ApiError::busy("rate_limited", detail)
        })
    }

    /// A table that a short file asks for counts as the body that would have spelt it out.
    pub(super) fn reserve_table(&self, cells: usize) -> Result<OwnedSemaphorePermit> {
        let bytes = cells * BYTES_PER_CELL;
        self.limits.check_table_size(bytes)?;
        self.usage.reserve_body(bytes.min(self.limits.max_body_bytes()))
    }

    pub(super) fn reserve_wait(&self, owner: &str) -> Result<OwnedSemaphorePermit> {
        self.with_usage(owner, |usage| usage.waits.clone()).try_acquire_owned().map_err(|_| {
            let detail = format!("{} waits are open already (--max-waits)", self.limits.max_waits);
            ApiError::busy("too_many_waits", detail)
        })
    }

    /// Counting a long queue takes a while, so it is done only now and then, or near the limit.
    pub(super) async fn reserve_place_in_queue(&self, owner: &str) -> Result<()> {
        let limit = i64::from(self.limits.max_queued);
        let is_surely_below = self.with_usage(owner, |usage| match &mut usage.queued {
            Some((counted_at, count)) if *count < limit => {
                *count += 1;
                let is_fresh = counted_at.elapsed() < Duration::from_secs(5);
                if !is_fresh {
                    // This request counts again. The others go on with the old figure meanwhile.
                    *counted_at = Instant::now();
                }
                is_fresh
            }
            _ => false,
        });
        if is_surely_below {
            return Ok(());
        }
        let count = self.store.count_jobs(Status::Queued, Some(owner)).await?;
        self.with_usage(owner, |usage| usage.queued = Some((Instant::now(), count + 1)));
        if count < limit {
            return Ok(());
        }
        Err(ApiError::busy("queue_full", format!("{count} jobs are queued already (--max-queued)")))
    }

    fn with_usage<T>(&self, owner: &str, read: impl FnOnce(&mut OwnerUsage) -> T) -> T {
        let mut owners = self.usage.owners.lock().unwrap_or_else(PoisonError::into_inner);
        read(owners.entry(owner.to_owned()).or_insert_with(|| OwnerUsage {
            waits: Arc::new(Semaphore::new(self.limits.max_waits as usize)),
            queued: None,
        }))
    }
}
