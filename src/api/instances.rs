//! The routes under `/v1/instances`: problems that are stored once and solved often.

use axum::Extension;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use utoipa::{IntoParams, ToSchema};

use super::access::Owner;
use super::extract::{Id, Query};
use super::form::Files;
use super::limits::Demand;
use super::upload::Upload;
use super::{ApiError, App, Result, Service, blocking, json, paging, timestamp};
use crate::formats::{self, ReadOptions};
use crate::problem::Problem;
use crate::problem::input::ProblemInput;
use crate::store::{InstanceRow, NewInstance};
use crate::wire::{self, to_json};

#[derive(Serialize, ToSchema)]
struct Instance {
    #[schema(example = "019b41c8-5e29-7a02-b6d1-58c3f0e4a977")]
    id: String,
    #[schema(format = DateTime)]
    created_at: String,
    #[serde(flatten)]
    summary: Summary,
    /// Only where one instance is read.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<ProblemInput>)]
    problem: Option<Box<RawValue>>,
}

#[derive(Serialize, Deserialize, ToSchema)]
#[schema(as = InstanceSummary)]
pub(super) struct Summary {
    /// What the file called itself.
    name: Option<String>,
    /// `routing` or `qap`.
    #[schema(example = "routing")]
    kind: String,
    /// The number of tasks, or of a QAP's facilities.
    #[schema(example = 51)]
    size: usize,
    /// The format that it was read from.
    #[schema(example = "tsplib")]
    format: String,
    /// What was assumed in reading the file.
    notes: Vec<String>,
}

#[derive(Serialize, ToSchema)]
struct InstanceList {
    items: Vec<Instance>,
    /// Null on the last page.
    next_cursor: Option<String>,
}

#[derive(Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub(super) struct ListQuery {
    /// The most instances on a page.
    #[param(minimum = 1, maximum = 1000, default = 50)]
    limit: Option<u32>,
    /// The `next_cursor` of the page before.
    cursor: Option<String>,
}

impl Summary {
    pub fn of(problem: &Problem) -> Self {
        let (kind, size) = match problem {
            Problem::Routing(routing) => ("routing", routing.tasks.len()),
            Problem::Qap(qap) => ("qap", qap.size),
        };
        Self { name: None, kind: kind.into(), size, format: "json".into(), notes: Vec::new() }
    }
}

impl Instance {
    fn new(row: InstanceRow) -> Result<Self> {
        Ok(Self {
            id: row.id,
            created_at: timestamp(row.created_at),
            summary: serde_json::from_str(&row.summary)?,
            problem: row.problem.map(RawValue::from_string).transpose()?,
        })
    }
}

/// Store a problem
///
/// The body is a problem in JSON, or a file in any format that Sortie reads. The format is told
/// from the content, whatever the content type. The query gives what a file leaves out.
/// Targets in CSV or GeoJSON may come in a form, together with their fleet and zones.
#[utoipa::path(post, path = "/v1/instances", tag = "Instances", params(ReadOptions),
    request_body(content(
        (ProblemInput = "application/json", example = json!(super::spec::example_problem())),
        (Files = "multipart/form-data"),
        (String = "text/plain", example = json!("NAME: square\nTYPE: TSP\nDIMENSION: 4\n\
            EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 9\n3 9 0\n4 9 9\nEOF\n")))),
    responses((status = CREATED, description = "The problem is valid and stored.", body = Instance,
        headers(("Location" = String, description = "The instance's address.")))))]
pub(super) async fn add_instance(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Query(options): Query<ReadOptions>,
    headers: HeaderMap,
    mut upload: Upload,
) -> Result<Response> {
    let files = Files::read(&headers, std::mem::take(&mut upload.bytes).into()).await?;
    let service = app.clone();
    let new = blocking(move || read_instance(&files, &options, &service)).await?;
    let instance = Instance::new(app.store.add_instance(&owner, new).await?)?;
    let location = [(header::LOCATION, format!("/v1/instances/{}", instance.id))];
    Ok((StatusCode::CREATED, location, json(&instance)).into_response())
}

fn read_instance(files: &Files, options: &ReadOptions, app: &Service) -> Result<NewInstance> {
    let (limits, mut _memory) = (&app.limits, None);
    let file = formats::read_if_admitted(&files.file, files.companions(), options, |cells| {
        app.reserve_table(cells).map(|permit| _memory = Some(permit))
    })?;
    limits.check_nesting(&file.json)?;
    let problem = wire::read_problem(file.json.as_bytes()).map_err(|refusal| {
        if wire::field(file.json.as_bytes(), "problem").is_none() {
            return file.provenance.explain(refusal).into();
        }
        let detail = "makes this a job: post it to /v1/jobs, or send only the problem here";
        ApiError::refused_at("invalid_request", "/problem", detail)
    })?;
    limits.check_demand("", &Demand::of(&problem, file.json.len()))?;
    let (name, format, notes) = (file.name, file.format.to_owned(), file.notes);
    let summary = Summary { name, format, notes, ..Summary::of(&problem) };
    Ok(NewInstance { summary: to_json(&summary), problem: file.json.into_owned() })
}

/// List instances
///
/// Newest first, without their problems. A problem that came with a job is not listed.
#[utoipa::path(get, path = "/v1/instances", tag = "Instances", params(ListQuery),
    responses((status = OK, description = "One page.", body = InstanceList)))]
pub(super) async fn list_instances(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Query(query): Query<ListQuery>,
) -> Result<Response> {
    let page = paging::page(query.limit, query.cursor.as_deref())?;
    let mut rows = app.store.instances(&owner, &page).await?;
    let next_cursor = paging::trim(&mut rows, &page, |row| &row.id);
    let items = rows.into_iter().map(Instance::new).collect::<Result<_>>()?;
    Ok(json(&InstanceList { items, next_cursor }))
}

/// Read an instance
#[utoipa::path(get, path = "/v1/instances/{id}", tag = "Instances",
    responses((status = OK, description = "The instance, its problem as JSON.", body = Instance)))]
pub(super) async fn get_instance(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Id(id): Id,
) -> Result<Response> {
    let row = app.store.instance(&owner, &id).await?;
    let row = row.ok_or_else(|| ApiError::not_found("instance"))?;
    blocking(|| Ok(json(&Instance::new(row)?))).await
}

/// Delete an instance
///
/// Jobs that use it go on, and the problem leaves the database with the last of them.
#[utoipa::path(delete, path = "/v1/instances/{id}", tag = "Instances",
    responses((status = NO_CONTENT, description = "The instance is gone.")))]
pub(super) async fn delete_instance(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Id(id): Id,
) -> Result<StatusCode> {
    let was_there = app.store.delete_instance(&owner, &id).await?;
    was_there.then_some(StatusCode::NO_CONTENT).ok_or_else(|| ApiError::not_found("instance"))
}
