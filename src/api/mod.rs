//! The HTTP service: routes, errors, guards and the OpenAPI document.

mod access;
mod console;
mod error;
mod evaluate;
mod extract;
mod form;
mod instances;
mod jobs;
mod keys;
mod limits;
mod observe;
mod paging;
mod request;
mod server;
mod spec;
mod system;
mod upload;
mod usage;

use std::sync::Arc;

use axum::http::{HeaderValue, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::{Router, middleware};
use serde::Serialize;
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::compression::predicate::{NotForContentType, Predicate, SizeAbove};
use tower_http::compression::{CompressionLayer, CompressionLevel};
use tower_http::set_header::SetResponseHeaderLayer;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;
use utoipa_swagger_ui::{Config, SwaggerUi};

pub(crate) use access::Access;
pub(crate) use console::MapTiles;
pub(crate) use keys::ApiKey;
pub(crate) use limits::Limits;
pub(crate) use server::serve;

use crate::metrics::Metrics;
use crate::store::Store;
use crate::wire::to_json;
use crate::worker::{Handover, Shutdown};
use error::{ApiError, Result};

/// What the handlers share.
pub(crate) struct Service {
    store: Store,
    handover: Handover,
    access: Access,
    limits: Limits,
    tiles: MapTiles,
    usage: usage::Usage,
    metrics: Arc<Metrics>,
    shutdown: Shutdown,
}

type App = Arc<Service>;

impl Service {
    pub fn new(
        store: Store,
        handover: Handover,
        access: Access,
        limits: Limits,
        tiles: MapTiles,
        metrics: Arc<Metrics>,
        shutdown: Shutdown,
    ) -> Self {
        let usage = usage::Usage::new(&limits);
        Self { store, handover, access, usage, limits, tiles, metrics, shutdown }
    }
}

/// Each registration gives the route and its entry in the OpenAPI document.
fn product_routes() -> OpenApiRouter<App> {
    OpenApiRouter::new()
        .routes(routes!(jobs::submit::submit_job, jobs::read::list_jobs))
        .routes(routes!(jobs::read::get_job, jobs::stop::delete_job))
        .routes(routes!(jobs::read::get_solution))
        .routes(routes!(jobs::progress::get_progress))
        .routes(routes!(jobs::progress::follow_job))
        .routes(routes!(jobs::stop::cancel_job))
        .routes(routes!(jobs::replan::replan_job))
        .routes(routes!(instances::add_instance, instances::list_instances))
        .routes(routes!(instances::get_instance, instances::delete_instance))
        .routes(routes!(evaluate::evaluate_plan))
        .routes(routes!(system::list_algorithms))
}

/// These need no key, and are all that a worker node serves.
fn operator_routes() -> OpenApiRouter<App> {
    OpenApiRouter::new()
        .routes(routes!(system::check_health))
        .routes(routes!(system::check_readiness))
        .routes(routes!(system::get_metrics))
}

fn router(app: &App, serves_jobs: bool) -> Router {
    let mut router = Router::from(operator_routes());
    if serves_jobs {
        let admit = middleware::from_fn_with_state(app.clone(), access::admit);
        let viewer = Config::from("../openapi.yaml").validator_url("none");
        router = router
            .merge(Router::from(product_routes()).route_layer(admit))
            .merge(SwaggerUi::new("/docs").config(viewer))
            .route("/openapi.yaml", get(spec::get_spec))
            .merge(console::routes(&app.tiles));
    }
    let compression = CompressionLayer::new()
        .quality(CompressionLevel::Fastest)
        .compress_when(SizeAbove::new(4096).and(NotForContentType::SSE));
    let no_sniffing = HeaderValue::from_static("nosniff");
    // From the innermost to the outermost.
    router = router
        .layer(CatchPanicLayer::custom(|_| ApiError::internal().into_response()))
        .layer(middleware::from_fn(error::as_problem_details))
        .layer(compression)
        .layer(SetResponseHeaderLayer::overriding(header::X_CONTENT_TYPE_OPTIONS, no_sniffing));
    if let Some(cors) = app.access.cors() {
        router = router.layer(cors);
    }
    router
        .layer(middleware::from_fn_with_state(app.clone(), observe::observe))
        .with_state(app.clone())
}

/// Keeps work that grows with a problem off the threads that answer requests.
async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work).await.unwrap_or_else(|_| Err(ApiError::internal()))
}

/// For work that is linear in a text. With a short one, changing threads would cost more.
async fn blocking_if_long<T: Send + 'static>(
    bytes: usize,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    if bytes <= 32 << 10 { work() } else { blocking(work).await }
}

fn json(value: &impl Serialize) -> Response {
    json_text(to_json(value))
}

fn json_text(text: String) -> Response {
    ([(header::CONTENT_TYPE, "application/json")], text).into_response()
}

/// RFC 3339 in UTC, always with three decimals, so that the texts sort as the times do.
fn timestamp(unix_milliseconds: i64) -> String {
    format!("{:.3}", jiff::Timestamp::from_millisecond(unix_milliseconds).unwrap_or_default())
}
