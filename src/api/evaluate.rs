//! Judging a plan that came from elsewhere.

use axum::Extension;
use axum::extract::State;
use axum::response::Response;

use super::access::Owner;
use super::limits::Demand;
use super::request::JsonRequest;
use super::upload::Upload;
use super::{App, Result, blocking, json};
use crate::wire::{self, Evaluation, EvaluationBody};

/// Evaluate a plan
///
/// Times and scores the plan, and names each rule that it breaks. Nothing is stored.
#[utoipa::path(post, path = "/v1/evaluate", tag = "Plans",
    request_body(content = EvaluationBody, example = json!({
        "problem": super::spec::example_problem(),
        "plan": {"routes": [{"agent": "van", "tasks": ["mill", "farm", "dock"]}]}})),
    responses((status = OK, description = "The plan, timed and judged.", body = Evaluation)))]
pub(super) async fn evaluate_plan(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    upload: Upload,
) -> Result<Response> {
    let request = blocking(|| JsonRequest::new(upload)).await?;
    let stored = request.stored_problem(&app, &owner).await?;
    blocking(move || {
        let stored_json = stored.as_ref().map(|stored| stored.json.as_bytes());
        let (problem, plan) = wire::read_evaluation(request.text.as_bytes(), stored_json)?;
        app.limits.check_demand("/problem", &Demand::of(&problem, request.text.len()))?;
        Ok(json(&wire::evaluation(&problem, &plan)))
    })
    .await
}
