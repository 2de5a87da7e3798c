//! Tasks and the links between them, as a caller states them.

use serde::Serialize;
use utoipa::ToSchema;

use super::{Metadata, PlaceInput};

/// Work to be done at a place.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct TaskInput {
    /// Unique among the tasks.
    #[schema(example = "scan")]
    pub id: String,
    /// Where it is done.
    pub at: PlaceInput,
    /// The time that the work takes: 0 if left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duration: Option<f64>,
    /// A task with a reward is optional. A task without one is required.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reward: Option<f64>,
    /// The ids of the only agents that may do it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub agents: Option<Vec<String>>,
    /// Only agents with all of these may do it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skills: Option<Vec<String>>,
    /// When the work may start.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub window: Option<WindowInput>,
    /// So many agents must all be there, and start and leave together: 1 if left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub team_size: Option<usize>,
    /// The duration if 1, 2, ... more agents than `team_size` join. The solver chooses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duration_with_helpers: Option<Vec<f64>>,
    /// Load carried here from the trip's start. Not on team tasks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delivery: Option<Vec<f64>>,
    /// Load carried from here to the trip's end. Not on team tasks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pickup: Option<Vec<f64>>,
    /// Kept by a replan that holds the task to its agents, so that the next can free it again.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub before_replan: Option<Box<OwnTerms>>,
    /// Any JSON. The solution returns it as given.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Value>)]
    pub metadata: Option<Metadata>,
}

/// The fields of a task as they were before a replan changed them. They do not bind the plan.
#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct OwnTerms {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub agents: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duration: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub window: Option<WindowInput>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub team_size: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duration_with_helpers: Option<Vec<f64>>,
}

/// Limits on the start of work.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct WindowInput {
    /// An agent that comes sooner waits.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub earliest: Option<f64>,
    /// The work may go on after this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub latest: Option<f64>,
}

/// One task waits for another, whichever agents do them.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct PrecedenceInput {
    /// The id of the task that comes first.
    pub before: String,
    /// The id of the task that waits. It is served only if `before` is.
    pub after: String,
    /// The least time from the end of `before` to the start of `after`: 0 if left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_gap: Option<f64>,
}

/// One agent does both tasks in this order, or neither is served.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct ShipmentInput {
    /// The id of the task where the load comes on board.
    pub pickup: String,
    /// The id of the task where it leaves.
    pub delivery: String,
    /// One number for each kind of load.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub amount: Option<Vec<f64>>,
}
