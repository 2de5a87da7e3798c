//! The routes under `/v1/jobs`.

mod export;
pub(super) mod progress;
pub(super) mod read;
pub(super) mod replan;
mod reply;
pub(super) mod stop;
pub(super) mod submit;
mod wait;

use super::{ApiError, Result, Service};
use crate::store::JobRow;

impl Service {
    /// Another key's job is no job at all.
    async fn find_job(&self, owner: &str, id: &str) -> Result<JobRow> {
        self.store.job(owner, id).await?.ok_or_else(|| ApiError::not_found("job"))
    }
}
