//! The web console's files. They need no key, since the page gets all its data from the API.

mod tiles;

use axum::Router;
use axum::extract::Path;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use rust_embed::Embed;

pub(crate) use tiles::MapTiles;

use super::{ApiError, App, Result};

/// What `npm run build` writes. A debug build reads it from disk, so an edit needs no `cargo`.
#[derive(Embed)]
#[folder = "console/dist"]
struct Bundle;

#[derive(Embed)]
#[folder = "examples"]
struct Examples;

const PAGE: &str = include_str!("page.html");

pub(super) fn routes(tiles: &MapTiles) -> Router<App> {
    let headers = [
        (header::CONTENT_TYPE, "text/html; charset=utf-8".to_owned()),
        (header::CACHE_CONTROL, "no-cache".to_owned()),
        (header::CONTENT_SECURITY_POLICY, security_policy(tiles)),
    ];
    Router::new()
        .route("/", get((headers, PAGE.replace("<!-- settings -->", &tiles.meta_tags()))))
        .route("/console/{name}", get(send::<Bundle>))
        .route("/console/examples/{*name}", get(send::<Examples>))
}

/// Nothing inline runs, and nothing but map tiles comes from elsewhere.
fn security_policy(tiles: &MapTiles) -> String {
    format!(
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; \
         img-src 'self' data: {}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
        tiles.source().unwrap_or_default()
    )
}

/// A browser asks each time whether its copy is current, so it never runs an earlier release's.
async fn send<Folder: Embed>(Path(name): Path<String>, request: HeaderMap) -> Result<Response> {
    let file = Folder::get(&name).ok_or_else(|| ApiError::not_found("file"))?;
    let tag = format!("W/\"{}\"", hex::encode(&file.metadata.sha256_hash()[..16]));
    let headers = [
        (header::CONTENT_TYPE, media_type(&name)),
        (header::CACHE_CONTROL, "no-cache"),
        (header::ETAG, &tag),
    ];
    if request.get(header::IF_NONE_MATCH).is_some_and(|known| *known == tag) {
        return Ok((StatusCode::NOT_MODIFIED, headers).into_response());
    }
    Ok((headers, file.data).into_response())
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("json") => "application/json",
        _ => "text/plain; charset=utf-8",
    }
}
