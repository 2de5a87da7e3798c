//! A solution, as callers see it.

use serde::{Deserialize, Deserializer, Serialize, de};
use serde_json::value::RawValue;
use utoipa::ToSchema;

use super::read::Object;
use super::score::{QapScore, RoutingBound, RoutingScore};
use crate::problem::input::{Metadata, PlaceInput};

/// The answer to a problem of either kind.
#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Solution {
    Routing(RoutingSolution),
    Qap(QapSolution),
}

/// By hand, because serde's own reader for a tagged enum cannot pass raw `metadata` through.
impl<'de> Deserialize<'de> for Solution {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let json = Box::<RawValue>::deserialize(deserializer)?;
        let kind = Object::parse(json.get()).and_then(|object| object.get("kind"));
        match kind {
            Some(r#""qap""#) => serde_json::from_str(json.get()).map(Self::Qap),
            _ => serde_json::from_str(json.get()).map(Self::Routing),
        }
        .map_err(de::Error::custom)
    }
}

/// Where each facility goes.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
pub(crate) struct QapSolution {
    pub score: QapScore,
    /// No assignment costs less.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<QapScore>,
    /// Whether the cost is proven to be the lowest.
    pub optimal: bool,
    /// The site of each facility, from 0.
    #[schema(example = json!([1, 0]))]
    pub assignment: Vec<usize>,
}

/// A timed route for every agent.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct RoutingSolution {
    pub score: RoutingScore,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<RoutingBound>,
    /// Whether `missing`, `reward` and `cost` are all proven best.
    pub optimal: bool,
    /// In the order of the problem's agents.
    pub routes: Vec<RouteBody>,
    /// The tasks that no route serves.
    pub unassigned: Vec<UnassignedBody>,
    /// Under `makespan`, the ids of the tasks that lead to the last arrival, each holding up the next.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub critical_path: Option<Vec<String>>,
}

/// One agent's route. An agent that does not move has no stops and no distance.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct RouteBody {
    /// The agent's id.
    #[schema(example = "a1")]
    pub agent: String,
    /// When it leaves its start.
    pub depart: f64,
    /// When it reaches its end.
    pub arrive: f64,
    /// Where it ends.
    pub end: PlaceInput,
    /// The length of the whole route.
    pub distance: f64,
    pub stops: Vec<VisitBody>,
    /// The corners of its last leg, round no-fly zones.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub via_end: Vec<PlaceInput>,
    /// The agent's own, as given.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Value>)]
    pub metadata: Option<Metadata>,
}

impl RouteBody {
    /// Whether the agent leaves its start at all.
    pub fn moves(&self) -> bool {
        !self.stops.is_empty() || self.distance > 0.0
    }
}

/// A stop on a route.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct VisitBody {
    #[serde(rename = "type")]
    pub kind: StopKind,
    /// At a task, its id.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(example = "scan")]
    pub task: Option<String>,
    /// At a refill, its position in the agent's `refill.at`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub refill: Option<usize>,
    /// At a refill, its place.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<PlaceInput>,
    /// When the agent gets there.
    pub arrival: f64,
    /// When the work begins.
    pub start: f64,
    /// When the agent moves on.
    pub departure: f64,
    /// Why `start` is later than `arrival`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub waits_for: Option<WaitBody>,
    /// The corners of the leg that leads here, round no-fly zones.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub via: Vec<PlaceInput>,
    /// The task's own, as given.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Value>)]
    pub metadata: Option<Metadata>,
}

/// What a stop is for. The list may grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum StopKind {
    Task,
    Refill,
}

/// The id of a `task` that must finish first, the id of the last `agent` of the team to arrive,
/// or the time at which the task's `window` opens.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum WaitBody {
    Task(String),
    Agent(String),
    Window(f64),
}

/// A task that is left out, and why.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct UnassignedBody {
    /// The task's id.
    #[schema(example = "photo")]
    pub task: String,
    /// The field in its way, or `unreachable`. Where none is found, it is `time_limit` if the search
    /// was stopped, `no_room` if it came to its own end, and `omitted` in an evaluation. The list
    /// may grow.
    #[schema(example = "max_duration")]
    pub reason: String,
    /// A sentence with the figures.
    pub detail: String,
    /// The task's own, as given.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Value>)]
    pub metadata: Option<Metadata>,
}
