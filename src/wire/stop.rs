//! The rules that end a search, as a job states them.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::read::read_object;
use crate::problem::{Faults, Pointer, Problem};
use crate::search::{Stop, Target};

/// The first rule that is met ends the search. So does a proof of optimality.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"seconds": 10})))]
pub(crate) struct StopBody {
    /// From the job's start, set-up included, and over all of its attempts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// With the same problem, seed and threads, this gives the same solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iterations: Option<u64>,
    /// Iterations since the last improvement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub idle_iterations: Option<u64>,
    /// On its own, it is given 60 seconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<TargetBody>,
}

/// A score that is good enough. It is met only with nothing missing.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct TargetBody {
    /// This cost or less.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// This reward or more.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reward: Option<f64>,
}

read_object!(StopBody { ; seconds, iterations, idle_iterations, target });
read_object!(TargetBody { ; cost, reward });

impl StopBody {
    pub(super) fn check(
        self,
        problem: Option<&Problem>,
        at: &Pointer,
        faults: &mut Faults,
    ) -> Stop {
        let Self { seconds, iterations, idle_iterations, target } = self;
        if seconds.is_some_and(|seconds| seconds < 0.0) {
            faults.add(at.key("seconds"), "must not be negative");
        }
        let at = at.key("target");
        let target = target.map(|TargetBody { cost, reward }| {
            if cost.or(reward).is_none() && !faults.hides_part_of(&at) {
                faults.add(at, "needs `cost` or `reward`");
            }
            if reward.is_some() && matches!(problem, Some(Problem::Qap(_))) {
                faults.add(at.key("reward"), "does not go with a problem of kind qap");
            }
            Target { cost, reward }
        });
        Stop { seconds, iterations, idle_iterations, target }
    }
}

impl From<Stop> for StopBody {
    fn from(Stop { seconds, iterations, idle_iterations, target }: Stop) -> Self {
        let target = target.map(|Target { cost, reward }| TargetBody { cost, reward });
        Self { seconds, iterations, idle_iterations, target }
    }
}
