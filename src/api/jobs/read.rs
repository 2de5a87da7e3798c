//! Reading jobs and their solutions.

use axum::Extension;
use axum::extract::State;
use axum::http::StatusCode;
use axum::response::Response;
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use super::export::{JsonFile, export};
use super::reply::{Job, reply};
use super::wait::WaitQuery;
use crate::api::access::Owner;
use crate::api::extract::{Id, Query, as_id};
use crate::api::{ApiError, App, Result, blocking, json, json_text, paging};
use crate::formats::export::{ExportFormat, ExportOptions};
use crate::store::{JobFilter, Status};

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub(in crate::api) struct ListQuery {
    /// Only jobs with this status.
    status: Option<Status>,
    /// Only jobs on this instance.
    instance_id: Option<String>,
    /// The most jobs on a page.
    #[param(minimum = 1, maximum = 1000, default = 50)]
    limit: Option<u32>,
    /// The `next_cursor` of the page before.
    cursor: Option<String>,
}

#[derive(Serialize, ToSchema)]
struct JobList {
    items: Vec<Job>,
    /// Null on the last page.
    next_cursor: Option<String>,
}

/// Read a job
#[utoipa::path(get, path = "/v1/jobs/{id}", tag = "Jobs", params(WaitQuery),
    responses((status = OK, description = "The job.", body = Job)))]
pub(in crate::api) async fn get_job(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Id(id): Id,
    Query(query): Query<WaitQuery>,
) -> Result<Response> {
    let (patience, _permit) = query.reserve(&app, &owner)?;
    reply(app.wait_for_job(&owner, &id, patience).await?)
}

/// List jobs
///
/// Newest first, without their solutions.
#[utoipa::path(get, path = "/v1/jobs", tag = "Jobs", params(ListQuery),
    responses((status = OK, description = "One page.", body = JobList)))]
pub(in crate::api) async fn list_jobs(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Query(query): Query<ListQuery>,
) -> Result<Response> {
    let page = paging::page(query.limit, query.cursor.as_deref())?;
    // Text that is no id matches no job.
    let instance_id = query.instance_id.map(|id| as_id(&id).unwrap_or_default());
    let filter = JobFilter { status: query.status, instance_id };
    let mut rows = app.store.jobs(&owner, &filter, &page).await?;
    let next_cursor = paging::trim(&mut rows, &page, |row| &row.id);
    blocking(move || {
        let items = rows.into_iter().map(Job::new).collect::<Result<_>>()?;
        Ok(json(&JobList { items, next_cursor }))
    })
    .await
}

/// Read the best solution so far
///
/// Also while the job runs and after a cancel. Before the first, `404` with `no_solution_yet`.
#[utoipa::path(get, path = "/v1/jobs/{id}/solution", tag = "Jobs", params(ExportOptions),
    responses((status = OK, description = "The solution, or the file that `format` names.", content(
        (JsonFile = "application/json"), (Object = "application/geo+json"), (String = "text/csv"),
        (String = "image/svg+xml"), (String = "text/plain")))))]
pub(in crate::api) async fn get_solution(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Id(id): Id,
    Query(options): Query<ExportOptions>,
) -> Result<Response> {
    let job = app.find_job(&owner, &id).await?;
    let Some(solution) = app.store.solution(&id).await? else {
        let detail = format!("the job has no solution; its status is {}", job.status.name());
        return Err(ApiError::new(StatusCode::NOT_FOUND, "no_solution_yet", detail));
    };
    if options.format.unwrap_or_default() == ExportFormat::Json {
        return Ok(json_text(solution));
    }
    let problem = app.store.problem_of(&job).await?.ok_or_else(|| ApiError::not_found("job"))?;
    blocking(move || export(&problem, &solution, &options)).await
}
