//! `?wait=`: holding a reply until its job ends.

use std::time::Duration;

use serde::Deserialize;
use tokio::sync::OwnedSemaphorePermit;
use tokio::time::{Instant, sleep_until};
use utoipa::IntoParams;

use crate::api::{ApiError, Result, Service};
use crate::store::JobRow;

const LONGEST_WAIT_SECONDS: f64 = 3600.0;

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub(in crate::api) struct WaitQuery {
    /// Hold the reply until the job ends or so many seconds pass, an hour at most.
    #[param(minimum = 0, example = 1)]
    wait: Option<f64>,
}

impl WaitQuery {
    /// The time to wait, and the right to.
    pub(super) fn reserve(
        &self,
        service: &Service,
        owner: &str,
    ) -> Result<(Duration, Option<OwnedSemaphorePermit>)> {
        match self.wait.unwrap_or(0.0) {
            0.0 => Ok((Duration::ZERO, None)),
            seconds if seconds > 0.0 => {
                let patience = Duration::from_secs_f64(seconds.min(LONGEST_WAIT_SECONDS));
                Ok((patience, Some(service.reserve_wait(owner)?)))
            }
            _ => Err(ApiError::bad_request("invalid_query", "wait: must be 0 or more seconds")),
        }
    }
}

impl Service {
    /// The job, with its solution, once it has ended, or as it stands when the wait has to end.
    pub(super) async fn wait_for_job(
        &self,
        owner: &str,
        id: &str,
        patience: Duration,
    ) -> Result<JobRow> {
        let deadline = Instant::now() + patience;
        let mut changes = (!patience.is_zero()).then(|| self.store.subscribe(id));
        loop {
            let job =
                self.store.poll(owner, id).await?.ok_or_else(|| ApiError::not_found("job"))?;
            let Some(subscription) = changes.as_mut().filter(|_| !job.status.has_ended()) else {
                return Ok(job);
            };
            tokio::select! {
                () = subscription.changed() => {}
                () = sleep_until(deadline) => changes = None,
                () = self.shutdown.begun() => changes = None,
            }
        }
    }
}
