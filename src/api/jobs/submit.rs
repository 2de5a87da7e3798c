//! Taking a job in: check it whole, then store it.

use axum::Extension;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde_json::json;
use serde_json::value::RawValue;
use sha2::{Digest, Sha256};

use super::replan::{self, Lineage};
use super::reply::{Job, reply};
use super::wait::WaitQuery;
use crate::api::access::Owner;
use crate::api::extract::Query;
use crate::api::instances::Summary;
use crate::api::limits::Demand;
use crate::api::request::{JsonRequest, StoredProblem};
use crate::api::upload::Upload;
use crate::api::{ApiError, App, Limits, Result, blocking, blocking_if_long};
use crate::store::{Idempotency, JobRow, NewInstance, NewJob, Source, Submitted};
use crate::wire::{self, JobBody, JobRequest, SolverBody, StopBody, to_json};
use crate::worker::JobSettings;

/// These are in every list and are rewritten with every checkpoint.
const MAX_LABEL_BYTES: usize = 256 << 10;
/// A job of this size is read again in less time than it takes to hand it over.
const QUICKLY_READ_BYTES: usize = 8 << 10;

/// Submit a job
///
/// The job is on disk before the reply. A refused one gets every fault listed, and nothing is stored.
#[utoipa::path(post, path = "/v1/jobs", tag = "Jobs",
    params(WaitQuery, ("Idempotency-Key" = Option<String>, Header, nullable = false,
        min_length = 1, max_length = 255,
        description = "The same key and body give the same job; with another body, `422`.")),
    request_body(content = JobBody, example = json!({
        "problem": crate::api::spec::example_problem(), "stop": {"seconds": 1}})),
    responses(
        (status = ACCEPTED, description = "The job is stored, and has not ended yet.", body = Job,
            headers(("Location" = String, description = "The job's address."))),
        (status = OK, description = "The job has ended.", body = Job,
            headers(("Location" = String, description = "The job's address.")))))]
pub(in crate::api) async fn submit_job(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Query(query): Query<WaitQuery>,
    headers: HeaderMap,
    upload: Upload,
) -> Result<Response> {
    submit(&app, &owner, None, query, &headers, upload).await
}

/// With a `parent`, the body is a request to replan that job.
pub(super) async fn submit(
    app: &App,
    owner: &str,
    parent: Option<String>,
    query: WaitQuery,
    headers: &HeaderMap,
    upload: Upload,
) -> Result<Response> {
    let (patience, _permit) = query.reserve(app, owner)?;
    let mut job = store_once(app, owner, parent, idempotency_key(headers)?, upload).await?;
    if !patience.is_zero() || job.status.has_ended() {
        // The job is accepted. An error from here on would make the client send it again.
        job = app.wait_for_job(owner, &job.id, patience).await.unwrap_or(job);
    }
    let status = if job.status.has_ended() { StatusCode::OK } else { StatusCode::ACCEPTED };
    let location = [(header::LOCATION, format!("/v1/jobs/{}", job.id))];
    Ok((status, location, reply(job)?).into_response())
}

fn idempotency_key(headers: &HeaderMap) -> Result<Option<String>> {
    let Some(key) = headers.get("idempotency-key") else { return Ok(None) };
    match key.to_str() {
        Ok(key) if (1..=255).contains(&key.len()) => Ok(Some(key.to_owned())),
        _ => {
            let detail = "Idempotency-Key must be 1 to 255 ASCII characters";
            Err(ApiError::bad_request("invalid_idempotency_key", detail))
        }
    }
}

async fn store_once(
    app: &App,
    owner: &str,
    parent: Option<String>,
    key: Option<String>,
    upload: Upload,
) -> Result<JobRow> {
    let hasher = Sha256::new_with_prefix(parent.as_deref().unwrap_or_default());
    let (idempotency, request) = blocking_if_long(upload.bytes.len(), move || {
        let hash = || hex::encode(hasher.chain_update(&upload.bytes).finalize());
        let idempotency = key.map(|key| Idempotency { key, body_hash: hash() });
        Ok((idempotency, JsonRequest::new(upload)?))
    })
    .await?;
    if let Some(job) = earlier_job(app, owner, idempotency.as_ref()).await? {
        return Ok(job);
    }

    let (request, lineage) = match &parent {
        Some(parent) => replan::as_job(app, owner, parent, request).await?,
        None => (request, None),
    };
    let stored = request.stored_problem(app, owner).await?;
    let (limits, name, repeat) = (app.limits, owner.to_owned(), idempotency.clone());
    let (job, read) =
        blocking(move || read_job(&request, stored, lineage, &limits, name, repeat)).await?;
    app.reserve_place_in_queue(owner).await?;
    match app.store.submit(job).await? {
        Submitted::Stored(job) => {
            if let Some(read) = read {
                app.handover.offer(&job.id, read);
            }
            tracing::info!(job_id = job.id, owner, "job accepted");
            Ok(*job)
        }
        Submitted::InstanceGone => {
            Err(ApiError::refused_at("invalid_request", "/instance_id", "has just been deleted"))
        }
        Submitted::KeyTaken => earlier_job(app, owner, idempotency.as_ref())
            .await?
            .ok_or_else(|| ApiError::not_found("job any more")),
    }
}

async fn earlier_job(
    app: &App,
    owner: &str,
    given: Option<&Idempotency>,
) -> Result<Option<JobRow>> {
    let Some(Idempotency { key, body_hash }) = given else { return Ok(None) };
    match app.store.job_by_idempotency_key(owner, key).await? {
        Some(job) if job.body_hash.as_ref() != Some(body_hash) => {
            let detail =
                format!("this Idempotency-Key belongs to job {}, with another body", job.id);
            Err(ApiError::new(StatusCode::UNPROCESSABLE_ENTITY, "idempotency_key_reused", detail))
        }
        earlier => Ok(earlier),
    }
}

/// The job to store, and the job as it was read if that is worth handing over.
fn read_job(
    request: &JsonRequest,
    stored: Option<StoredProblem>,
    lineage: Option<Lineage>,
    limits: &Limits,
    owner: String,
    idempotency: Option<Idempotency>,
) -> Result<(NewJob, Option<Box<JobRequest>>)> {
    let stored_json = stored.as_ref().map(|stored| stored.json.as_bytes());
    let mut job = wire::read_job(request.text.as_bytes(), stored_json)?;
    let verbatim = |name| wire::field(request.text.as_bytes(), name).map(str::to_owned);
    let threads = job.threads.unwrap_or(1).min(u16::MAX.into());
    let json_bytes = request.text.len() + stored_json.map_or(0, <[u8]>::len);
    let demand = Demand { problem: &job.problem, json_bytes, threads, seconds: job.stop.seconds };
    limits.check_demand("/problem", &demand)?;
    check_label("/name", job.name.as_deref())?;
    check_label("/metadata", job.metadata.as_deref().map(RawValue::get))?;

    let source = match stored {
        Some(stored) => Source::Stored(stored.id),
        None => Source::Inline(NewInstance {
            summary: to_json(&Summary::of(&job.problem)),
            problem: verbatim("problem").ok_or_else(ApiError::internal)?,
        }),
    };
    let overruns = lineage.as_ref().map(|it| &it.overruns).filter(|it| !it.is_empty());
    let settings = JobSettings {
        name: lineage.as_ref().map_or(job.name.take(), |it| it.name.clone()),
        metadata: job.metadata.take(),
        solver: json!(SolverBody::new(&job.method, job.seed, threads)),
        stop: json!(StopBody::from(job.stop)),
        overruns: overruns.map(|overruns| json!(overruns)),
    };
    let new = NewJob {
        owner,
        source,
        idempotency,
        settings: to_json(&settings),
        warm_start: job.initial.as_ref().and_then(|_| verbatim("initial")),
        priority: lineage.as_ref().map_or(job.priority.unwrap_or(0).into(), |it| it.priority),
        parent_id: lineage.map(|it| it.parent_id),
        threads: threads as i64,
    };
    Ok((new, (json_bytes > QUICKLY_READ_BYTES).then(|| Box::new(job))))
}

fn check_label(pointer: &str, text: Option<&str>) -> Result<()> {
    if text.is_none_or(|text| text.len() <= MAX_LABEL_BYTES) {
        return Ok(());
    }
    let detail = format!("is over the limit of {} KiB", MAX_LABEL_BYTES >> 10);
    Err(ApiError::refused_at("limit_exceeded", pointer, detail))
}
