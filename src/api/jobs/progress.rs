//! The history of a job's score, as a list and as server-sent events.

use std::convert::Infallible;

use axum::extract::State;
use axum::http::HeaderMap;
use axum::response::IntoResponse;
use axum::response::sse::{Event, KeepAlive, Sse};
use axum::{Extension, Json};
use futures_util::{StreamExt, stream};
use serde::Serialize;
use tokio::sync::OwnedSemaphorePermit;
use utoipa::ToSchema;

use super::reply::{Job, Progress};
use crate::api::access::Owner;
use crate::api::extract::Id;
use crate::api::{App, Result};
use crate::store::{ProgressRow, Subscription};
use crate::wire::to_json;

#[derive(Serialize, ToSchema)]
pub(in crate::api) struct ProgressList {
    /// One for each stored solution that changed the score, oldest first.
    items: Vec<Progress>,
}

fn point(row: ProgressRow) -> Result<Progress> {
    Progress::new(row.seconds, row.iterations, Some(row.score))
}

/// Read the score's history
#[utoipa::path(get, path = "/v1/jobs/{id}/progress", tag = "Jobs",
    responses((status = OK, description = "The history so far.", body = ProgressList)))]
pub(in crate::api) async fn get_progress(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Id(id): Id,
) -> Result<Json<ProgressList>> {
    app.find_job(&owner, &id).await?;
    let rows = app.store.progress(&id, 0).await?;
    Ok(Json(ProgressList { items: rows.into_iter().map(point).collect::<Result<_>>()? }))
}

/// Follow a job
///
/// Server-sent events: a `progress` event for each item of the history, from its beginning, and
/// then one `status` event with the ended job. A stream that ends without it was interrupted.
#[utoipa::path(get, path = "/v1/jobs/{id}/events", tag = "Jobs",
    params(("Last-Event-ID" = Option<String>, Header, nullable = false,
        description = "Go on after this event.")),
    responses((status = OK, description = "The events.", content_type = "text/event-stream",
        example = "event: progress\nid: 1\ndata: {\"seconds\":0.02,\"iterations\":0,\
            \"score\":{\"missing\":0,\"reward\":0,\"cost\":7542}}\n\n")))]
pub(in crate::api) async fn follow_job(
    State(app): State<App>,
    Extension(Owner(owner)): Extension<Owner>,
    Id(id): Id,
    headers: HeaderMap,
) -> Result<impl IntoResponse> {
    let _permit = app.reserve_wait(&owner)?;
    let changes = app.store.subscribe(&id);
    app.find_job(&owner, &id).await?;
    let last_seen = headers.get("last-event-id").and_then(|id| id.to_str().ok()?.parse().ok());
    let step = last_seen.unwrap_or(0);
    let follower = Follower { app, owner, id, changes, step, has_ended: false, _permit };
    let batches = stream::unfold(follower, |mut follower| async {
        Some((stream::iter(follower.next_events().await?), follower))
    });
    let events = Sse::new(batches.flatten().map(Ok::<_, Infallible>));
    // The header keeps nginx from holding events back.
    Ok(([("x-accel-buffering", "no")], events.keep_alive(KeepAlive::new())))
}

struct Follower {
    app: App,
    owner: String,
    id: String,
    changes: Subscription,
    step: i64,
    has_ended: bool,
    _permit: OwnedSemaphorePermit,
}

impl Follower {
    async fn next_events(&mut self) -> Option<Vec<Event>> {
        while !self.has_ended {
            let events = self.read_news().await.ok()?;
            if !events.is_empty() {
                return Some(events);
            }
            tokio::select! {
                () = self.changes.changed() => {}
                () = self.app.shutdown.begun() => break,
            }
        }
        None
    }

    async fn read_news(&mut self) -> Result<Vec<Event>> {
        // The job first: if it has ended, the history that is read next is whole.
        let job = self.app.find_job(&self.owner, &self.id).await?;
        let mut events = Vec::new();
        for row in self.app.store.progress(&self.id, self.step).await? {
            self.step = row.step;
            let event = Event::default().event("progress").id(row.step.to_string());
            events.push(event.data(to_json(&point(row)?)));
        }
        self.has_ended = job.status.has_ended();
        if self.has_ended {
            // Metadata keeps the caller's line breaks, which in JSON are only white space.
            let data = to_json(&Job::new(job)?).replace(['\r', '\n'], " ");
            events.push(Event::default().event("status").data(data));
        }
        Ok(events)
    }
}
