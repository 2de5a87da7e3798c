//! An agent as a caller states it.

use serde::Serialize;
use utoipa::ToSchema;

use super::{Metadata, PlaceInput};

/// A vehicle, aircraft or person with one route. A limit that is left out does not apply.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct AgentInput {
    /// Unique among the agents.
    #[schema(example = "a1")]
    pub id: String,
    /// Where its route begins.
    pub start: PlaceInput,
    /// Where its route ends: `start` if left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<EndInput>,
    /// Whether it may stay at its start when it has no tasks, rather than travel to a fixed `end`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub optional: Option<bool>,
    /// Distance per unit of time: 1 if left out. In wind, its airspeed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub speed: Option<f64>,
    /// Its earliest departure: 0 if left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub available_from: Option<f64>,
    /// Its latest arrival at its end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub available_until: Option<f64>,
    /// The longest time from departure to arrival at its end, waiting and work included.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_duration: Option<f64>,
    /// The longest that its whole route may be.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_distance: Option<f64>,
    /// The fewest tasks that it must do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_tasks: Option<usize>,
    /// The most tasks that it may do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_tasks: Option<usize>,
    /// What it can do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skills: Option<Vec<String>>,
    /// One number for each kind of load.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacity: Option<Vec<f64>>,
    /// Added to the cost once if it has tasks. Not with `makespan`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixed_cost: Option<f64>,
    /// The ids of the tasks that its route must begin with, in this order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub locked: Option<Vec<String>>,
    /// The longest time of one trip, waiting and work included.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub endurance: Option<f64>,
    /// Lets it end a trip and begin another.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub refill: Option<RefillInput>,
    /// For an agent that is already under way. A replan fills this in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_trip: Option<FirstTripInput>,
    /// Shipments that it has picked up already. A replan fills this in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub carrying: Option<Vec<CargoInput>>,
    /// Any JSON. The solution returns it as given.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Value>)]
    pub metadata: Option<Metadata>,
}

/// A place, or a rule that picks one.
#[derive(Clone, Copy, Debug, Serialize, ToSchema)]
#[serde(untagged)]
pub(crate) enum EndInput {
    Rule(EndRule),
    At(PlaceInput),
}

/// `start` returns, and `open` stops at the last task. The agents that say `any_depot` share out
/// their starts as ends, so that each depot gets back as many as it sent.
#[derive(Clone, Copy, Debug, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum EndRule {
    Start,
    Open,
    AnyDepot,
}

/// A stop for a full battery, to unload pickups and to load the next deliveries.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct RefillInput {
    /// Where it may stop: its start if left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<Vec<PlaceInput>>,
    /// The least time that a stop takes: 0 if left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duration: Option<f64>,
    /// The most stops that it may make.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_count: Option<usize>,
}

/// What binds an agent until its first refill, or else its end.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct FirstTripInput {
    /// The time at which its battery runs out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub until: Option<f64>,
    /// What it has picked up and still carries.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load: Option<Vec<f64>>,
    /// The ids of the tasks whose `delivery` is on board. It has no other delivery until it
    /// refills.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub aboard: Option<Vec<String>>,
}

/// A shipment that stays on board, also through refills, until it is delivered.
#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct CargoInput {
    /// The id of the task where it leaves, which no other agent may do.
    pub delivery: String,
    /// One number for each kind of load.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub amount: Option<Vec<f64>>,
}
