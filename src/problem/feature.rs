//! Which parts of the routing model a problem uses, for methods that honour only some.

use super::{Agent, End, Objective, RoutingProblem, Task};

/// Something that goes beyond the shortest round trip of one agent through every task.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Feature {
    SeveralAgents,
    DurationObjective,
    MakespanObjective,
    /// An `end` at a place other than the agent's start.
    OtherEnd,
    OpenEnd,
    AnyDepot,
    AvailableUntil,
    MaxDuration,
    MaxDistance,
    MinTasks,
    MaxTasks,
    Capacity,
    FixedCost,
    Locked,
    Endurance,
    Refill,
    FirstTrip,
    Carrying,
    Reward,
    /// A task's `agents` or `skills`.
    Eligibility,
    Window,
    Team,
    Helpers,
    Precedences,
    Shipments,
    Wind,
    NoFly,
}

impl Feature {
    /// Its name in a sentence, and the field of the problem under which it is stated.
    pub fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::SeveralAgents => ("several agents", "agents"),
            Self::DurationObjective => ("the duration objective", "objective"),
            Self::MakespanObjective => ("the makespan objective", "objective"),
            Self::OtherEnd => ("an end other than the start", "agents"),
            Self::OpenEnd => ("an open end", "agents"),
            Self::AnyDepot => ("agents that end at any_depot", "agents"),
            Self::AvailableUntil => ("available_until", "agents"),
            Self::MaxDuration => ("max_duration", "agents"),
            Self::MaxDistance => ("max_distance", "agents"),
            Self::MinTasks => ("min_tasks", "agents"),
            Self::MaxTasks => ("max_tasks", "agents"),
            Self::Capacity => ("capacity", "agents"),
            Self::FixedCost => ("fixed_cost", "agents"),
            Self::Locked => ("locked tasks", "agents"),
            Self::Endurance => ("endurance", "agents"),
            Self::Refill => ("refills", "agents"),
            Self::FirstTrip => ("first_trip", "agents"),
            Self::Carrying => ("shipments on board", "agents"),
            Self::Reward => ("tasks with a reward", "tasks"),
            Self::Eligibility => ("tasks that only some agents may do", "tasks"),
            Self::Window => ("windows", "tasks"),
            Self::Team => ("teams", "tasks"),
            Self::Helpers => ("helpers", "tasks"),
            Self::Precedences => ("precedences", "precedences"),
            Self::Shipments => ("shipments", "shipments"),
            Self::Wind => ("wind", "travel"),
            Self::NoFly => ("no-fly zones", "travel"),
        }
    }
}

impl RoutingProblem {
    /// Each feature in use, with a pointer from the problem to its first use.
    pub fn features(&self) -> Vec<(Feature, String)> {
        let mut found: Vec<(Feature, String)> = Vec::new();
        let mut note = |feature, pointer: std::fmt::Arguments| {
            if found.iter().all(|(known, _)| *known != feature) {
                found.push((feature, pointer.to_string()));
            }
        };
        for (feature, field) in self.own_features() {
            note(feature, format_args!("/{field}"));
        }
        for (index, agent) in self.agents.iter().enumerate() {
            for (feature, field) in self.agent_features(agent) {
                note(feature, format_args!("/agents/{index}/{field}"));
            }
        }
        for (index, task) in self.tasks.iter().enumerate() {
            for (feature, field) in task_features(task) {
                note(feature, format_args!("/tasks/{index}/{field}"));
            }
        }
        found
    }

    fn own_features(&self) -> impl Iterator<Item = (Feature, &'static str)> {
        in_use([
            (self.agents.len() > 1, Feature::SeveralAgents, "agents"),
            (self.objective == Objective::Duration, Feature::DurationObjective, "objective"),
            (self.objective == Objective::Makespan, Feature::MakespanObjective, "objective"),
            (!self.precedences.is_empty(), Feature::Precedences, "precedences"),
            (!self.shipments.is_empty(), Feature::Shipments, "shipments"),
            (self.travel.has_wind(), Feature::Wind, "travel/wind"),
            (!self.travel.zones().is_empty(), Feature::NoFly, "travel/no_fly"),
        ])
    }

    fn agent_features(&self, agent: &Agent) -> impl Iterator<Item = (Feature, &'static str)> {
        let ends_elsewhere =
            matches!(agent.end, End::At(end) if !self.travel.is_same_spot(agent.start, end));
        in_use([
            (ends_elsewhere, Feature::OtherEnd, "end"),
            (agent.end == End::Open, Feature::OpenEnd, "end"),
            (agent.end == End::AnyDepot, Feature::AnyDepot, "end"),
            (agent.available_until.is_finite(), Feature::AvailableUntil, "available_until"),
            (agent.max_duration.is_finite(), Feature::MaxDuration, "max_duration"),
            (agent.max_distance.is_finite(), Feature::MaxDistance, "max_distance"),
            (agent.min_tasks > 0, Feature::MinTasks, "min_tasks"),
            (agent.max_tasks < self.tasks.len(), Feature::MaxTasks, "max_tasks"),
            (agent.capacity.iter().any(|most| most.is_finite()), Feature::Capacity, "capacity"),
            (agent.fixed_cost > 0.0, Feature::FixedCost, "fixed_cost"),
            (!agent.locked.is_empty(), Feature::Locked, "locked"),
            (agent.endurance.is_finite(), Feature::Endurance, "endurance"),
            (agent.refill.is_some(), Feature::Refill, "refill"),
            (agent.first_trip.is_some(), Feature::FirstTrip, "first_trip"),
            (!agent.carrying.is_empty(), Feature::Carrying, "carrying"),
        ])
    }
}

fn task_features(task: &Task) -> impl Iterator<Item = (Feature, &'static str)> {
    in_use([
        (task.reward.is_some(), Feature::Reward, "reward"),
        (task.agents.is_some(), Feature::Eligibility, "agents"),
        (!task.skills.is_empty(), Feature::Eligibility, "skills"),
        (task.earliest.is_finite() || task.latest.is_finite(), Feature::Window, "window"),
        (task.team_size > 1, Feature::Team, "team_size"),
        (!task.duration_with_helpers.is_empty(), Feature::Helpers, "duration_with_helpers"),
    ])
}

fn in_use<const N: usize>(
    candidates: [(bool, Feature, &'static str); N],
) -> impl Iterator<Item = (Feature, &'static str)> {
    candidates.into_iter().filter_map(|(used, feature, field)| used.then_some((feature, field)))
}
