//! Every error that the service gives, as RFC 9457 problem details.

use axum::extract::Request;
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;

use crate::formats::FormatError;
use crate::problem::Fault;
use crate::store::StoreError;
use crate::wire::{Refusal, to_json};

pub(super) const PROBLEM_JSON: &str = "application/problem+json";

pub(super) type Result<T, E = ApiError> = std::result::Result<T, E>;

#[derive(Debug)]
pub(super) struct ApiError {
    status: StatusCode,
    code: &'static str,
    detail: String,
    faults: Vec<Fault>,
}

/// An error, as RFC 9457 describes.
#[derive(Serialize, ToSchema)]
pub(super) struct ProblemDetails {
    #[schema(example = "about:blank")]
    r#type: &'static str,
    #[schema(example = "Unprocessable Entity")]
    title: &'static str,
    #[schema(example = 422)]
    status: u16,
    /// A stable name for the kind of error.
    #[schema(example = "invalid_request")]
    code: &'static str,
    /// The cause, for people.
    #[schema(example = "/problem/tasks/3/at: is required")]
    detail: String,
    /// Every fault of a refused request.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    errors: Vec<Fault>,
}

impl ApiError {
    pub fn new(status: StatusCode, code: &'static str, detail: impl ToString) -> Self {
        Self { status, code, detail: detail.to_string(), faults: Vec::new() }
    }

    pub fn bad_request(code: &'static str, detail: impl ToString) -> Self {
        Self::new(StatusCode::BAD_REQUEST, code, detail)
    }

    pub fn not_found(what: &str) -> Self {
        Self::new(StatusCode::NOT_FOUND, "not_found", format!("there is no such {what}"))
    }

    pub fn busy(code: &'static str, detail: impl ToString) -> Self {
        Self::new(StatusCode::TOO_MANY_REQUESTS, code, detail)
    }

    pub fn unavailable(code: &'static str, detail: impl ToString) -> Self {
        Self::new(StatusCode::SERVICE_UNAVAILABLE, code, detail)
    }

    pub fn internal() -> Self {
        let detail = "the server hit a bug; its log has the details";
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, "internal_error", detail)
    }

    pub fn refused(code: &'static str, faults: Vec<Fault>) -> Self {
        let detail = match &faults[..] {
            [Fault { pointer, detail }] if pointer.is_empty() => detail.clone(),
            [Fault { pointer, detail }] => format!("{pointer}: {detail}"),
            _ => format!("the request has {} faults, which `errors` lists", faults.len()),
        };
        Self { faults, ..Self::new(StatusCode::UNPROCESSABLE_ENTITY, code, detail) }
    }

    pub fn refused_at(code: &'static str, pointer: &str, detail: impl ToString) -> Self {
        Self::refused(code, vec![Fault { pointer: pointer.to_owned(), detail: detail.to_string() }])
    }
}

impl From<Refusal> for ApiError {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Malformed(detail) => Self::bad_request("malformed_json", detail),
            Refusal::Invalid(faults) => Self::refused("invalid_request", faults),
        }
    }
}

impl From<FormatError> for ApiError {
    fn from(error: FormatError) -> Self {
        Self::refused_at("unreadable_file", "", error)
    }
}

impl From<StoreError> for ApiError {
    fn from(error: StoreError) -> Self {
        tracing::warn!(%error, "the database failed");
        Self::unavailable("database_unavailable", "the database is full, locked or out of reach")
    }
}

/// JSON that we stored ourselves no longer reads.
impl From<serde_json::Error> for ApiError {
    fn from(error: serde_json::Error) -> Self {
        tracing::error!(%error, "stored JSON is damaged");
        Self::internal()
    }
}

impl IntoResponse for ApiError {
    fn into_response(self) -> Response {
        let Self { status, code, detail, faults } = self;
        let body = to_json(&ProblemDetails {
            r#type: "about:blank",
            title: status.canonical_reason().unwrap_or_default(),
            status: status.as_u16(),
            code,
            detail,
            errors: faults,
        });
        let mut response = (status, [(header::CONTENT_TYPE, PROBLEM_JSON)], body).into_response();
        let (name, value) = match status {
            StatusCode::UNAUTHORIZED => (header::WWW_AUTHENTICATE, "Bearer"),
            StatusCode::TOO_MANY_REQUESTS => (header::RETRY_AFTER, "1"),
            StatusCode::SERVICE_UNAVAILABLE => (header::RETRY_AFTER, "2"),
            _ => return response,
        };
        response.headers_mut().insert(name, HeaderValue::from_static(value));
        response
    }
}

/// Rewrites the errors that the router and the viewer give by themselves.
pub(super) async fn as_problem_details(request: Request, next: Next) -> Response {
    let response = next.run(request).await;
    let (status, kind) = (response.status(), response.headers().get(header::CONTENT_TYPE));
    if status.as_u16() < 400 || kind.is_some_and(|kind| kind == PROBLEM_JSON) {
        return response;
    }
    let error = match status {
        StatusCode::NOT_FOUND => ApiError::not_found("route"),
        StatusCode::METHOD_NOT_ALLOWED => ApiError::new(
            status,
            "method_not_allowed",
            "the Allow header lists this route's methods",
        ),
        _ if status.is_client_error() => {
            ApiError::new(status, "bad_request", "the request cannot be read")
        }
        _ => ApiError::internal(),
    };
    error.into_response()
}
