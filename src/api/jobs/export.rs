//! A stored solution as a file in another format.

use axum::http::header;
use axum::response::{IntoResponse, Response};
use utoipa::ToSchema;

use crate::api::{ApiError, Result};
use crate::formats::export::{ExportFormat, ExportOptions};
use crate::wire;

/// The solution, or with `format=qgc` a QGroundControl plan.
#[derive(ToSchema)]
#[schema(as = SolutionOrGroundStationPlan)]
#[serde(untagged)]
#[expect(dead_code, reason = "it only describes the replies")]
pub(super) enum JsonFile {
    Solution(wire::Solution),
    Qgc {
        #[schema(rename = "fileType", example = "Plan")]
        file_type: String,
    },
}

pub(super) fn export(problem: &str, solution: &str, options: &ExportOptions) -> Result<Response> {
    let problem = wire::read_problem(problem.as_bytes())?;
    let format = options.format.unwrap_or_default();
    let file = format.write_one(&problem, &serde_json::from_str(solution)?, options);
    let file = file.map_err(|error| ApiError::refused_at("cannot_export", "", error))?;
    let media_type = match format {
        ExportFormat::Json | ExportFormat::Qgc => "application/json",
        ExportFormat::Geojson => "application/geo+json",
        ExportFormat::Csv => "text/csv; charset=utf-8",
        ExportFormat::Svg => "image/svg+xml",
        ExportFormat::Waypoints | ExportFormat::Fence => "text/plain; charset=utf-8",
    };
    let placement = if format == ExportFormat::Svg { "inline" } else { "attachment" };
    let disposition = format!("{placement}; filename=\"{}\"", file.name);
    let headers = [(header::CONTENT_TYPE, media_type), (header::CONTENT_DISPOSITION, &disposition)];
    Ok((headers, file.body).into_response())
}
