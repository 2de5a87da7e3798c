//! A file that comes alone as the body, or in a form with its fleet and zones, as `curl -F` sends.

use std::convert::Infallible;

use axum::body::Bytes;
use axum::http::{HeaderMap, header};
use utoipa::ToSchema;

use super::{ApiError, Result};
use crate::formats::Companions;

/// A file with those that go with it.
#[derive(Default, ToSchema)]
pub(super) struct Files {
    /// The problem, or the targets as CSV or GeoJSON.
    #[schema(value_type = String, format = Binary)]
    pub file: Bytes,
    /// The agents for those targets, as a second sheet or as JSON.
    #[schema(value_type = Option<String>, format = Binary)]
    fleet: Option<Bytes>,
    /// No-fly zones in GeoJSON.
    #[schema(value_type = Option<String>, format = Binary)]
    zones: Option<Bytes>,
}

impl Files {
    pub async fn read(headers: &HeaderMap, body: Bytes) -> Result<Self> {
        let content_type = headers.get(header::CONTENT_TYPE).and_then(|it| it.to_str().ok());
        let Some(boundary) = content_type.and_then(|it| multer::parse_boundary(it).ok()) else {
            return Ok(Self { file: body, ..Self::default() });
        };
        let chunks = futures_util::stream::iter([Ok::<_, Infallible>(body)]);
        let mut form = multer::Multipart::new(chunks, boundary);
        let (mut file, mut fleet, mut zones) = (None, None, None);
        while let Some(part) = form.next_field().await.map_err(malformed)? {
            let slot = match part.name() {
                Some("file") => &mut file,
                Some("fleet") => &mut fleet,
                Some("zones") => &mut zones,
                _ => {
                    return Err(malformed(
                        "its parts are `file`, `fleet` and `zones`; options go in the query",
                    ));
                }
            };
            if slot.replace(part.bytes().await.map_err(malformed)?).is_some() {
                return Err(malformed("it has one of its parts twice"));
            }
        }
        Ok(Self { file: file.ok_or_else(|| malformed("it has no part `file`"))?, fleet, zones })
    }

    pub fn companions(&self) -> Companions<'_> {
        Companions { fleet: self.fleet.as_deref(), zones: self.zones.as_deref() }
    }
}

fn malformed(cause: impl std::fmt::Display) -> ApiError {
    ApiError::bad_request("malformed_form", format!("the form cannot be read: {cause}"))
}
