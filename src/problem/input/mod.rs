//! A problem as a caller states it, before it is checked. The comments are the API's reference.

mod agent;
mod matrix;
mod task;
mod travel;

use serde::Serialize;
use serde_json::value::RawValue;
use utoipa::ToSchema;

use super::Objective;
pub(crate) use agent::{AgentInput, CargoInput, EndInput, EndRule, FirstTripInput, RefillInput};
pub(crate) use matrix::Matrix;
pub(crate) use task::{OwnTerms, PrecedenceInput, ShipmentInput, TaskInput, WindowInput};
pub(crate) use travel::{PlaceInput, TravelInput, WindInput, ZoneInput};

/// The caller's own JSON, kept byte for byte.
pub(crate) type Metadata = Box<RawValue>;

/// A problem of either kind.
#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[schema(examples(json!({
    "kind": "routing",
    "objective": "makespan",
    "agents": [
        {"id": "a1", "start": {"x": 0, "y": 0}, "speed": 12, "skills": ["thermal"]},
        {"id": "a2", "start": {"x": 900, "y": 0}, "speed": 18, "end": {"x": 0, "y": 0}}
    ],
    "tasks": [
        {"id": "scan", "at": {"x": 300, "y": 400}, "duration": 40, "skills": ["thermal"]},
        {"id": "lift", "at": {"x": 500, "y": 420}, "duration": 60, "team_size": 2},
        {"id": "photo", "at": {"x": 700, "y": 900}, "reward": 5}
    ],
    "precedences": [{"before": "scan", "after": "lift", "min_gap": 10}]
})))]
pub(crate) enum ProblemInput {
    Routing(RoutingInput),
    Qap(QapInput),
}

/// Agents that travel to tasks. The best plan leaves out the fewest required tasks, then has the
/// most reward, the lowest cost and the least distance. Times are numbers on one clock.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
pub(crate) struct RoutingInput {
    /// `distance` if left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<Objective>,
    /// If left out, the metric follows from the places.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub travel: Option<TravelInput>,
    /// At least one.
    pub agents: Vec<AgentInput>,
    /// What there is to do.
    pub tasks: Vec<TaskInput>,
    /// Tasks that wait for other tasks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub precedences: Option<Vec<PrecedenceInput>>,
    /// Loads that are carried from one task to another.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shipments: Option<Vec<ShipmentInput>>,
}

/// Quadratic assignment: minimise the sum of `flows[i][j] * distances[p[i]][p[j]]`.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
pub(crate) struct QapInput {
    /// Between facilities: n by n integers of any sign.
    #[schema(value_type = Vec<Vec<i64>>, example = json!([[0, 3], [1, 0]]))]
    pub flows: Matrix<i64>,
    /// Between sites: n by n integers of any sign.
    #[schema(value_type = Vec<Vec<i64>>, example = json!([[0, 5], [2, 0]]))]
    pub distances: Matrix<i64>,
}
