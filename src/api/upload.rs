//! A request's body, within the limits on its size, its pace and the memory of all bodies together.
//! The content type is ignored, because `curl --data-binary` calls everything a form.

use std::borrow::Cow;
use std::io::Read;
use std::time::Duration;

use axum::extract::{FromRequest, Request};
use axum::http::{HeaderMap, StatusCode, header};
use flate2::read::MultiGzDecoder;
use futures_util::StreamExt;
use tokio::sync::OwnedSemaphorePermit;
use tokio::time::{Instant, timeout_at};

use super::{ApiError, App, Result, blocking};
use crate::formats;

/// A client that keeps to this pace never runs out of time.
const SLOWEST_BYTES_PER_SECOND: f64 = 8192.0;

pub(super) struct Upload {
    pub bytes: Vec<u8>,
    app: App,
    memory: OwnedSemaphorePermit,
}

impl FromRequest<App> for Upload {
    type Rejection = ApiError;

    async fn from_request(request: Request, app: &App) -> Result<Self> {
        let is_gzipped = is_gzipped(request.headers())?;
        let length = request.headers().get(header::CONTENT_LENGTH);
        if let Some(length) = length.and_then(|length| length.to_str().ok()?.parse().ok()) {
            app.limits.check_body_size(length)?;
        }
        let mut upload = Self::empty(app)?;
        let mut chunks = request.into_body().into_data_stream();
        let patience = app.limits.client_timeout();
        let mut deadline = Instant::now() + patience;
        while let Some(chunk) = timeout_at(deadline, chunks.next()).await.map_err(|_| too_slow())? {
            let chunk = chunk.map_err(|_| unreadable("the body was cut short"))?;
            upload.append(&chunk)?;
            deadline += Duration::from_secs_f64(chunk.len() as f64 / SLOWEST_BYTES_PER_SECOND);
            deadline = deadline.min(Instant::now() + patience);
        }
        if is_gzipped { blocking(move || upload.unzip()).await } else { Ok(upload) }
    }
}

impl Upload {
    /// The body as JSON text, whichever Unicode encoding it came in.
    pub fn json(&self) -> Result<Cow<'_, str>> {
        let text = formats::decode(&self.bytes)
            .map_err(|error| ApiError::bad_request("malformed_json", error))?;
        if !text.trim_start().starts_with(['{', '[']) {
            let detail = "the body must be a JSON object; other files go to POST /v1/instances";
            return Err(ApiError::bad_request("malformed_json", detail));
        }
        self.app.limits.check_nesting(&text)?;
        Ok(text)
    }

    fn empty(app: &App) -> Result<Self> {
        Ok(Self { bytes: Vec::new(), app: app.clone(), memory: app.usage.reserve_body(0)? })
    }

    fn append(&mut self, chunk: &[u8]) -> Result<()> {
        self.app.limits.check_body_size(self.bytes.len() + chunk.len())?;
        self.memory.merge(self.app.usage.reserve_body(chunk.len())?);
        self.bytes.extend_from_slice(chunk);
        Ok(())
    }

    fn unzip(self) -> Result<Self> {
        let mut unzipped = Self::empty(&self.app)?;
        let mut decoder = MultiGzDecoder::new(&self.bytes[..]);
        let mut chunk = vec![0; 1 << 16];
        loop {
            match decoder.read(&mut chunk) {
                Ok(0) => return Ok(unzipped),
                Ok(length) => unzipped.append(&chunk[..length])?,
                Err(error) => return Err(unreadable(format!("the body is not gzip: {error}"))),
            }
        }
    }
}

fn is_gzipped(headers: &HeaderMap) -> Result<bool> {
    let encoding = headers.get(header::CONTENT_ENCODING);
    match encoding.map(|name| name.as_bytes().to_ascii_lowercase()).as_deref() {
        None | Some(b"identity") => Ok(false),
        Some(b"gzip" | b"x-gzip") => Ok(true),
        Some(_) => {
            let detail = "Content-Encoding must be gzip or left out";
            Err(ApiError::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, "unsupported_encoding", detail))
        }
    }
}

fn too_slow() -> ApiError {
    ApiError::new(StatusCode::REQUEST_TIMEOUT, "body_too_slow", "the body arrived too slowly")
}

fn unreadable(detail: impl ToString) -> ApiError {
    ApiError::bad_request("unreadable_body", detail)
}
