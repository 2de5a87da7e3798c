//! A new job from an earlier one's plan.

use axum::Extension;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode};
use axum::response::Response;

use super::reply::Job;
use super::submit::submit;
use super::wait::WaitQuery;
use crate::api::access::Owner;
use crate::api::extract::{Id, Query};
use crate::api::request::JsonRequest;
use crate::api::upload::Upload;
use crate::api::{ApiError, App, Result, blocking};
use crate::wire::{self, ReplanBody, ViolationBody};
use crate::worker::JobSettings;

/// Replan a job
///
/// Makes a new job from this one's best plan and what has changed since, and answers as submitting
/// a job does. The new job names this one as its `parent_id`, and has its name and priority.
/// An agent that can no longer get home within its limits goes there all the same, and `overruns`
/// says which limits were raised for that.
#[utoipa::path(post, path = "/v1/jobs/{id}/replan", tag = "Jobs",
    params(WaitQuery, ("Idempotency-Key" = Option<String>, Header, nullable = false,
        min_length = 1, max_length = 255,
        description = "The same key, job and body give the same new job; otherwise `422`.")),
    request_body(content = ReplanBody, example = json!({"now": 45})),
    responses(
        (status = ACCEPTED, description = "The new job is stored, and has not ended yet.", body = Job,
            headers(("Location" = String, description = "The new job's address."))),
        (status = OK, description = "The new job has ended.", body = Job,
            headers(("Location" = String, description = "The new job's address.")))))]
pub(in crate::api) async fn replan_job(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Id(id): Id,
    Query(query): Query<WaitQuery>,
    headers: HeaderMap,
    upload: Upload,
) -> Result<Response> {
    submit(&app, &owner, Some(id), query, &headers, upload).await
}

/// What a replan adds to the job that it amounts to.
pub(super) struct Lineage {
    pub parent_id: String,
    pub name: Option<String>,
    pub priority: i64,
    pub overruns: Vec<ViolationBody>,
}

/// The request as the job that it amounts to.
pub(super) async fn as_job(
    app: &App,
    owner: &str,
    parent: &str,
    mut request: JsonRequest,
) -> Result<(JsonRequest, Option<Lineage>)> {
    let parent = app.find_job(owner, parent).await?;
    let Some(solution) = app.store.solution(&parent.id).await? else {
        let detail =
            format!("the job has no plan to change; its status is {}", parent.status.name());
        return Err(ApiError::new(StatusCode::CONFLICT, "no_solution_yet", detail));
    };
    let problem = app.store.problem_of(&parent).await?.ok_or_else(|| ApiError::not_found("job"))?;
    blocking(move || {
        let new = wire::replan(problem.as_bytes(), solution.as_bytes(), request.text.as_bytes())?;
        request.text = new.job;
        let JobSettings { name, .. } = serde_json::from_str(&parent.settings)?;
        let (parent_id, priority) = (parent.id, parent.priority);
        Ok((request, Some(Lineage { parent_id, name, priority, overruns: new.overruns })))
    })
    .await
}
