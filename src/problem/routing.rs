//! The one model behind every routing variant.
//!
//! Agents and tasks are referred to by their position. A limit that was not given is infinite,
//! so code that checks it needs no special case.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::input::Metadata;
use super::{PlaceId, Travel};

#[derive(Debug)]
pub(crate) struct RoutingProblem {
    pub objective: Objective,
    pub travel: Travel,
    /// Never empty.
    pub agents: Vec<Agent>,
    pub tasks: Vec<Task>,
    /// Free of cycles, also together with the shipments.
    pub precedences: Vec<Precedence>,
    pub shipments: Vec<Shipment>,
    /// The length of every capacity and of every load that is not empty.
    pub load_kinds: usize,
}

/// What `cost` measures. `distance` and `duration` are sums over the routes, plus fixed costs.
/// `makespan` is the last arrival at an end, from time 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Objective {
    Distance,
    Duration,
    Makespan,
}

#[derive(Clone, Debug)]
pub(crate) struct Agent {
    pub id: String,
    pub start: PlaceId,
    pub end: End,
    pub optional: bool,
    pub speed: f64,
    /// Whether `speed` was given, rather than taken to be 1.
    pub states_speed: bool,
    pub available_from: f64,
    pub available_until: f64,
    pub max_duration: f64,
    pub max_distance: f64,
    pub min_tasks: usize,
    pub max_tasks: usize,
    pub skills: Vec<String>,
    pub capacity: Vec<f64>,
    pub fixed_cost: f64,
    pub locked: Vec<usize>,
    /// The longest that one trip may take.
    pub endurance: f64,
    pub refill: Option<Refill>,
    pub first_trip: Option<FirstTrip>,
    pub carrying: Vec<Cargo>,
    pub metadata: Option<Metadata>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    /// A fixed place. For an agent that returns, this is its own `start`.
    At(PlaceId),
    Open,
    AnyDepot,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Refill {
    pub at: Vec<PlaceId>,
    pub duration: f64,
    pub max_count: usize,
}

/// What binds an agent that is already under way.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FirstTrip {
    /// The time by which it must reach its first refill, or else its end.
    pub until: f64,
    /// On board until then, apart from the deliveries.
    pub load: Vec<f64>,
    /// The tasks whose `delivery` is on board, in ascending order. It has no other until it refills.
    pub aboard: Vec<usize>,
}

/// A shipment that is on board from the start. Its task admits no other agent.
#[derive(Clone, Debug)]
pub(crate) struct Cargo {
    pub delivery: usize,
    pub amount: Vec<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Task {
    pub id: String,
    pub at: PlaceId,
    pub duration: f64,
    /// A task with a reward is optional.
    pub reward: Option<f64>,
    /// The only agents that may do it, in ascending order.
    pub agents: Option<Vec<usize>>,
    pub skills: Vec<String>,
    pub earliest: f64,
    pub latest: f64,
    pub team_size: usize,
    pub duration_with_helpers: Vec<f64>,
    /// Empty where there is no such load.
    pub delivery: Vec<f64>,
    pub pickup: Vec<f64>,
    pub metadata: Option<Metadata>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Precedence {
    pub before: usize,
    pub after: usize,
    pub min_gap: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Shipment {
    pub pickup: usize,
    pub delivery: usize,
    pub amount: Vec<f64>,
}

impl RoutingProblem {
    /// Whether the task's `agents` and `skills` admit this agent.
    pub fn is_eligible(&self, agent: usize, task: usize) -> bool {
        let task = &self.tasks[task];
        task.lists(agent) && self.agents[agent].lacking_skill(task).is_none()
    }

    pub fn has_rewards(&self) -> bool {
        self.tasks.iter().any(|task| task.reward.is_some())
    }

    /// Whether one route's times can depend on another's.
    pub fn is_coupled(&self) -> bool {
        !self.precedences.is_empty() || self.tasks.iter().any(Task::takes_team)
    }

    /// By how much each task changes the shipments on board.
    pub fn shipped(&self, kind: usize) -> Vec<f64> {
        let mut changes = vec![0.0; self.tasks.len()];
        for shipment in &self.shipments {
            changes[shipment.pickup] = amount(&shipment.amount, kind);
            changes[shipment.delivery] = -amount(&shipment.amount, kind);
        }
        for cargo in self.agents.iter().flat_map(|agent| &agent.carrying) {
            changes[cargo.delivery] -= amount(&cargo.amount, kind);
        }
        changes
    }
}

/// One kind of a load, which may be empty.
pub(crate) fn amount(load: &[f64], kind: usize) -> f64 {
    load.get(kind).copied().unwrap_or(0.0)
}

impl FirstTrip {
    /// Its `load` and the deliveries on board, which weigh whether or not they are made.
    pub fn whole_load(&self, kind: usize, tasks: &[Task]) -> f64 {
        let deliveries = self.aboard.iter().map(|&task| amount(&tasks[task].delivery, kind));
        self.load[kind] + deliveries.sum::<f64>()
    }
}

impl Agent {
    /// The shipments on board at its start.
    pub fn carried(&self, kind: usize) -> f64 {
        self.carrying.iter().map(|cargo| amount(&cargo.amount, kind)).sum()
    }

    /// Whether it is under way without this task's delivery, and so must refill before serving it.
    pub fn lacks_delivery(&self, position: usize, task: &Task) -> bool {
        let lacks = |trip: &FirstTrip| trip.aboard.binary_search(&position).is_err();
        self.first_trip.as_ref().is_some_and(lacks) && task.has_delivery()
    }

    /// The position of the first of the task's skills that it does not have.
    pub fn lacking_skill(&self, task: &Task) -> Option<usize> {
        task.skills.iter().position(|skill| !self.skills.contains(skill))
    }

    /// Whether it travels to its end even when it has no tasks.
    pub fn moves_when_idle(&self, travel: &Travel) -> bool {
        match self.end {
            End::At(end) => !self.optional && !travel.is_same_spot(self.start, end),
            End::Open | End::AnyDepot => false,
        }
    }
}

impl Task {
    /// Whether its `agents` admit this one.
    pub fn lists(&self, agent: usize) -> bool {
        self.agents.as_ref().is_none_or(|agents| agents.binary_search(&agent).is_ok())
    }

    pub fn has_delivery(&self) -> bool {
        self.delivery.iter().any(|&amount| amount > 0.0)
    }

    pub fn takes_team(&self) -> bool {
        self.largest_team() > 1
    }

    pub fn largest_team(&self) -> usize {
        self.team_size + self.duration_with_helpers.len()
    }

    /// The time that the work takes with the quickest team.
    pub fn shortest_duration(&self) -> f64 {
        self.duration_with_helpers.iter().copied().fold(self.duration, f64::min)
    }

    /// The time that the work takes when so many agents do it.
    pub fn duration_for(&self, team: usize) -> f64 {
        let helpers = team.min(self.largest_team()).saturating_sub(self.team_size);
        match helpers {
            0 => self.duration,
            _ => self.duration_with_helpers[helpers - 1],
        }
    }
}
