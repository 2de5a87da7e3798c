//! The rules that end a search.

use crate::plan::{Score, TOLERANCE};

/// The first rule that is met ends the search.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Stop {
    pub seconds: Option<f64>,
    pub iterations: Option<u64>,
    pub idle_iterations: Option<u64>,
    pub target: Option<Target>,
}

/// A score that is good enough. Every part that is given must be reached.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Target {
    pub cost: Option<f64>,
    pub reward: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StopReason {
    TimeLimit,
    IterationLimit,
    Stalled,
    Target,
    Optimal,
    Cancelled,
}

/// The time limit of a search that has no rule which is sure to be met.
const FALLBACK_SECONDS: f64 = 59.9;
/// What such a search plans for, so that it has come to rest before that limit.
pub(super) const PLANNED_SECONDS: f64 = 0.95 * FALLBACK_SECONDS;

impl StopReason {
    pub fn name(self) -> &'static str {
        match self {
            Self::TimeLimit => "time_limit",
            Self::IterationLimit => "iteration_limit",
            Self::Stalled => "stalled",
            Self::Target => "target",
            Self::Optimal => "optimal",
            Self::Cancelled => "cancelled",
        }
    }
}

impl Stop {
    pub(super) fn time_limit(&self) -> Option<f64> {
        let counts = self.iterations.is_some() || self.idle_iterations.is_some();
        self.seconds.or((!counts).then_some(FALLBACK_SECONDS))
    }
}

impl Target {
    pub(super) fn is_met_by(&self, score: &Score) -> bool {
        let (missing, reward, cost) = match *score {
            Score::Routing { missing, reward, cost, .. } => (missing, reward, cost),
            Score::Qap { cost } => (0, 0.0, cost as f64),
        };
        missing == 0
            && self.cost.is_none_or(|goal| cost <= goal + TOLERANCE)
            && self.reward.is_none_or(|goal| reward >= goal - TOLERANCE)
    }
}
