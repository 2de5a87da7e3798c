//! Gives each request an id, a line in the log and a place in the metrics.
//! Neither headers nor the query are logged, so no secret can be.

use std::time::Instant;

use axum::extract::{MatchedPath, Request, State};
use axum::http::{HeaderName, HeaderValue, Method};
use axum::middleware::Next;
use axum::response::Response;
use tracing::Instrument;

use super::App;

pub(super) const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");

pub(super) async fn observe(State(app): State<App>, request: Request, next: Next) -> Response {
    let began = Instant::now();
    let request_id = request_id(&request);
    let (method, uri) = (request.method().clone(), request.uri().clone());
    let route = request.extensions().get::<MatchedPath>().cloned();
    let span = tracing::info_span!("request", request_id);
    let mut response = next.run(request).instrument(span.clone()).await;

    let (status, spent) = (response.status().as_u16(), began.elapsed());
    let is_known = matches!(method, Method::GET | Method::POST | Method::DELETE);
    let route = route.as_ref().map_or("other", MatchedPath::as_str);
    app.metrics.time_request(
        if is_known { method.as_str() } else { "other" },
        route,
        status,
        spent,
    );

    let (path, milliseconds) = (uri.path(), spent.as_micros() as f64 / 1000.0);
    // Polls and health checks would drown everything else.
    if method == Method::GET && status < 400 {
        tracing::debug!(parent: &span, %method, path, status, milliseconds, "answered");
    } else {
        tracing::info!(parent: &span, %method, path, status, milliseconds, "answered");
    }
    if let Ok(value) = HeaderValue::try_from(request_id) {
        response.headers_mut().insert(REQUEST_ID, value);
    }
    response
}

/// The caller's own, if it is short and plain.
fn request_id(request: &Request) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"._-".contains(&byte);
    let given = request.headers().get(REQUEST_ID).and_then(|id| id.to_str().ok());
    given
        .filter(|id| (1..=64).contains(&id.len()) && id.bytes().all(is_plain))
        .map_or_else(|| uuid::Uuid::new_v4().to_string(), str::to_owned)
}
