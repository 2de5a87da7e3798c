//! A rule that a plan breaks, and the sentence that says so.

use crate::problem::{RoutingProblem, quoted};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Rule {
    /// The leg to the task, or else to a refill or the end, cannot be travelled.
    Unreachable,
    AvailableUntil,
    MaxDuration,
    MaxDistance,
    MinTasks,
    MaxTasks,
    Capacity {
        kind: usize,
    },
    Locked,
    Endurance,
    RefillCount,
    FirstTripUntil,
    NotAboard,
    DepotBalance,
    Agents,
    /// The position of the first skill that the agent lacks, among the task's.
    Skills {
        lacking: usize,
    },
    Window,
    TeamSize,
    Repeated,
    ServedWithout {
        before: usize,
    },
    TooSoon {
        before: usize,
    },
    Shipment {
        pickup: usize,
    },
    Deadlock {
        circle: Vec<usize>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Violation {
    pub rule: Rule,
    pub agent: Option<usize>,
    pub task: Option<usize>,
    /// What the plan has and what the rule allows, where the rule is about a number.
    pub figures: Option<(f64, f64)>,
}

impl Rule {
    /// The field of the problem that states the rule, where one does.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Unreachable => "unreachable",
            Self::AvailableUntil => "available_until",
            Self::MaxDuration => "max_duration",
            Self::MaxDistance => "max_distance",
            Self::MinTasks => "min_tasks",
            Self::MaxTasks => "max_tasks",
            Self::Capacity { .. } => "capacity",
            Self::Locked => "locked",
            Self::Endurance => "endurance",
            Self::RefillCount => "refill",
            Self::FirstTripUntil | Self::NotAboard => "first_trip",
            Self::DepotBalance => "end",
            Self::Agents => "agents",
            Self::Skills { .. } => "skills",
            Self::Window => "window",
            Self::TeamSize => "team_size",
            Self::Repeated => "duplicate",
            Self::ServedWithout { .. } | Self::TooSoon { .. } => "precedences",
            Self::Shipment { .. } => "shipments",
            Self::Deadlock { .. } => "deadlock",
        }
    }
}

impl Violation {
    /// By how much the rule is broken.
    pub fn excess(&self) -> Option<f64> {
        self.figures.map(|(actual, limit)| (actual - limit).abs())
    }

    pub fn describe(&self, problem: &RoutingProblem) -> String {
        let name = |task: usize| quoted(&problem.tasks[task].id);
        let agent = self.agent.map(|it| quoted(&problem.agents[it].id)).unwrap_or_default();
        let task = self.task.map(name).unwrap_or_default();
        let (actual, limit) = self.figures.map(distinct_figures).unwrap_or_default();
        match &self.rule {
            Rule::Unreachable if self.task.is_some() => {
                format!("{agent} cannot travel a leg that {task} needs")
            }
            Rule::Unreachable => format!("{agent} cannot travel the leg to a refill or to its end"),
            Rule::AvailableUntil => {
                format!("{agent} ends at {actual}, but is available until {limit}")
            }
            Rule::MaxDuration => format!("{agent} takes {actual}, but its max_duration is {limit}"),
            Rule::MaxDistance => {
                format!("{agent} travels {actual}, but its max_distance is {limit}")
            }
            Rule::MinTasks => format!("{agent} has {actual} tasks, but its min_tasks is {limit}"),
            Rule::MaxTasks => format!("{agent} has {actual} tasks, but its max_tasks is {limit}"),
            Rule::Capacity { kind } => {
                format!("{agent} carries {actual}, but its capacity[{kind}] is {limit}")
            }
            Rule::Locked => format!("{agent} does not have {task} in its locked position"),
            Rule::Endurance => {
                format!("{agent} makes a trip of {actual}, but its endurance is {limit}")
            }
            Rule::RefillCount => {
                format!("{agent} refills {actual} times, but its max_count is {limit}")
            }
            Rule::FirstTripUntil => {
                format!("{agent} ends its first trip at {actual}, but must by {limit}")
            }
            Rule::NotAboard => format!("{agent} does not have the delivery for {task} on board"),
            Rule::DepotBalance => {
                format!("{agent} ends at a depot that gets back more than it sent")
            }
            Rule::Agents => format!("{agent} is not among the agents that may do {task}"),
            Rule::Skills { lacking } => {
                let skill = self
                    .task
                    .map(|it| quoted(&problem.tasks[it].skills[*lacking]))
                    .unwrap_or_default();
                format!("{agent} lacks the skill {skill}, which {task} needs")
            }
            Rule::Window => {
                format!("{agent} starts {task} at {actual}, but its window closes at {limit}")
            }
            Rule::TeamSize => format!("{task} has a team of {actual}, but takes {limit}"),
            Rule::Repeated => format!("{agent} visits {task} more than once"),
            Rule::ServedWithout { before } => {
                format!("{task} must follow {}, which is not served", name(*before))
            }
            Rule::TooSoon { before } => format!(
                "{task} starts at {actual}, but must wait for {} until {limit}",
                name(*before)
            ),
            Rule::Shipment { pickup } => {
                format!("one agent must do {} and then {task}, or neither is served", name(*pickup))
            }
            Rule::Deadlock { circle } => {
                let names: Vec<_> = circle.iter().rev().map(|&task| name(task)).collect();
                format!("{task} waits for {}", names.join(", which waits for "))
            }
        }
    }
}

/// A number for a sentence, with at most so many decimals.
pub(crate) fn figure(value: f64, decimals: usize) -> String {
    format!("{value:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// Both numbers, with enough decimals to tell them apart.
fn distinct_figures((actual, limit): (f64, f64)) -> (String, String) {
    let decimals = if (actual - limit).abs() < 0.01 { 7 } else { 2 };
    (figure(actual, decimals), figure(limit, decimals))
}
