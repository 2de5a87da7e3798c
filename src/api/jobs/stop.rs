//! Cancelling and deleting jobs.

use std::time::Duration;

use axum::Extension;
use axum::extract::State;
use axum::http::StatusCode;
use axum::response::Response;

use super::reply::{Job, reply};
use crate::api::access::Owner;
use crate::api::extract::Id;
use crate::api::{ApiError, App, Result};
use crate::store::Status;

/// A worker that is alive takes milliseconds.
const TIME_TO_STOP: Duration = Duration::from_secs(2);

/// Cancel a job
///
/// The job keeps its best solution. Safe to repeat: a job that has ended stays as it is.
/// The reply shows the job ended, unless its worker is out of reach; the cancel then stands, and
/// takes effect when the worker answers or its lease runs out.
#[utoipa::path(post, path = "/v1/jobs/{id}/cancel", tag = "Jobs",
    responses((status = OK, description = "The job.", body = Job)))]
pub(in crate::api) async fn cancel_job(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Id(id): Id,
) -> Result<Response> {
    if app.store.cancel(&owner, &id).await? {
        tracing::info!(job_id = id, "job cancelled in the queue");
        app.metrics.count_outcome(Status::Cancelled.name());
    }
    reply(app.wait_for_job(&owner, &id, TIME_TO_STOP).await?)
}

/// Delete a job
///
/// Stops it if it runs, and removes it with its solution and history.
#[utoipa::path(delete, path = "/v1/jobs/{id}", tag = "Jobs",
    responses((status = NO_CONTENT, description = "The job is gone.")))]
pub(in crate::api) async fn delete_job(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Id(id): Id,
) -> Result<StatusCode> {
    let was_there = app.store.delete_job(&owner, &id).await?;
    was_there.then_some(StatusCode::NO_CONTENT).ok_or_else(|| ApiError::not_found("job"))
}
