//! Scores and bounds, as callers see them.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plan::{Bound, Score, TOLERANCE};

/// How good a plan is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(untagged)]
pub(crate) enum ScoreBody {
    Routing(RoutingScore),
    Qap(QapScore),
}

/// The fewest `missing` is best, then the most `reward`, then the lowest `cost`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
pub(crate) struct RoutingScore {
    /// How many required tasks are left out.
    pub missing: usize,
    /// The rewards of the tasks that are served.
    pub reward: f64,
    /// What the problem's `objective` measures.
    #[schema(example = 198.2)]
    pub cost: f64,
}

/// The cost of an assignment, or a proven limit on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct QapScore {
    /// The sum of flows times distances.
    #[schema(example = 578)]
    pub cost: i64,
}

/// A proven limit on `cost`, or on `reward` where there are rewards.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub(crate) struct RoutingBound {
    /// No plan with the same `missing` and `reward` costs less.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// No plan collects more.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reward: Option<f64>,
}

impl From<Score> for ScoreBody {
    fn from(score: Score) -> Self {
        match score {
            Score::Routing { missing, reward, cost, .. } => {
                Self::Routing(RoutingScore { missing, reward, cost })
            }
            Score::Qap { cost } => Self::Qap(QapScore { cost }),
        }
    }
}

impl RoutingBound {
    /// What the bound says of plans that are as good as this one, if anything.
    pub(super) fn new(bound: Bound, score: Score, serves_all: bool) -> Option<Self> {
        let Score::Routing { reward: has_reward, cost: has_cost, .. } = score else { return None };
        let (cost, reward) = match bound {
            Bound::Cost(cost) => (serves_all.then_some(cost), None),
            Bound::Ideal { reward, .. } => (bound.cost_for(&score), reward),
            Bound::QapCost(_) => (None, None),
        };
        // A bound that is met may come out a rounding error beyond the score.
        let tidy =
            |bound: f64, met: f64| if (bound - met).abs() <= TOLERANCE { met } else { bound };
        cost.or(reward).map(|_| Self {
            cost: cost.map(|it| tidy(it, has_cost)),
            reward: reward.map(|it| tidy(it, has_reward)),
        })
    }
}
