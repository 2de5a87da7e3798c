//! What the service says about itself.

use std::time::Duration;

use axum::Json;
use axum::extract::State;
use axum::http::header;
use axum::response::IntoResponse;
use serde::Serialize;
use utoipa::ToSchema;

use super::{ApiError, App, Result};
use crate::store::Status;
use crate::wire::{self, AlgorithmList};

/// A nearly full disk may take a small write and refuse a job, so any failure counts for a while.
const FAILURE_COUNTS_FOR: Duration = Duration::from_secs(2);
const READINESS_TIMEOUT: Duration = Duration::from_secs(4);

#[derive(Serialize, ToSchema)]
pub(super) struct Health {
    #[schema(example = "ok")]
    status: &'static str,
    /// The release of Sortie.
    version: &'static str,
}

const HEALTHY: Json<Health> = Json(Health { status: "ok", version: env!("CARGO_PKG_VERSION") });

/// List the algorithms
///
/// Each algorithm, the problems that it takes, its parameters and their defaults.
#[utoipa::path(get, path = "/v1/algorithms", tag = "Plans",
    responses((status = OK, description = "The algorithms.", body = AlgorithmList)))]
pub(super) async fn list_algorithms() -> Json<AlgorithmList> {
    Json(wire::algorithms())
}

/// Check that the process is alive
#[utoipa::path(get, path = "/healthz", tag = "Operations",
    responses((status = OK, description = "It is, whatever the database's state.", body = Health)))]
pub(super) async fn check_health() -> Json<Health> {
    HEALTHY
}

/// Check that the node can store jobs
#[utoipa::path(get, path = "/readyz", tag = "Operations",
    responses((status = OK, description = "A write to the database worked.", body = Health)))]
pub(super) async fn check_readiness(State(app): State<App>) -> Result<Json<Health>> {
    let unavailable = |detail| ApiError::unavailable("database_unavailable", detail);
    let check = tokio::time::timeout(READINESS_TIMEOUT, app.store.check_writing()).await;
    check.map_err(|_| unavailable("the database does not answer"))??;
    if !app.store.is_steady_for(FAILURE_COUNTS_FOR) {
        return Err(unavailable("the database failed a moment ago"));
    }
    Ok(HEALTHY)
}

/// Read the metrics
///
/// Queue depth and wait, jobs by outcome, solve time and request latency, for Prometheus.
#[utoipa::path(get, path = "/metrics", tag = "Operations",
    responses((status = OK, description = "The metrics.", body = String,
        content_type = "application/openmetrics-text")))]
pub(super) async fn get_metrics(State(app): State<App>) -> Result<impl IntoResponse> {
    let metrics = &app.metrics;
    for (gauge, status) in [(&metrics.queued, Status::Queued), (&metrics.running, Status::Running)]
    {
        // The other metrics matter most while the database is away.
        if let Ok(count) = app.store.count_jobs(status, None).await {
            gauge.set(count);
        }
    }
    let kind = "application/openmetrics-text; version=1.0.0; charset=utf-8";
    Ok(([(header::CONTENT_TYPE, kind)], metrics.to_text().map_err(|_| ApiError::internal())?))
}
