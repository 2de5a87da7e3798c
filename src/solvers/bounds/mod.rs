//! Cheap proofs of how good a routing plan can be: which tasks can be served at all, and how soon
//! they can all be done.

mod paths;
mod tasks;
mod work;

use crate::plan::{Bound, Score};
use crate::problem::{Objective, RoutingProblem};
use crate::search::Deadline;
use paths::Paths;

/// Past so many pairs of an agent and a task, a proof would delay the first plan.
const MOST_PAIRS: usize = 2_000_000;

/// What is proven of every plan.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits {
    bound: Option<Bound>,
    /// There is nothing to choose, so a valid plan is the only one.
    is_forced: bool,
}

impl Limits {
    /// Takes a few tens of milliseconds at most, and proves less of a large problem.
    pub fn new(problem: &RoutingProblem, deadline: &Deadline) -> Self {
        let is_forced =
            problem.tasks.is_empty() && problem.agents.iter().all(|it| it.refill.is_none());
        Self { bound: ideal(problem, deadline), is_forced }
    }

    pub fn bound(&self) -> Option<Bound> {
        self.bound
    }

    /// Whether no plan beats a valid one of this score on `missing`, `reward` or `cost`.
    pub fn proves_optimal(&self, score: &Score) -> bool {
        self.is_forced || self.bound.is_some_and(|bound| bound.is_met_by(score))
    }
}

fn ideal(problem: &RoutingProblem, deadline: &Deadline) -> Option<Bound> {
    let has_rewards = problem.has_rewards();
    let is_makespan = problem.objective == Objective::Makespan;
    if !has_rewards && !is_makespan {
        return None;
    }
    let is_small = problem.tasks.len().saturating_mul(problem.agents.len()) <= MOST_PAIRS;
    let paths = is_small.then(|| Paths::new(problem, deadline));
    let finishes = tasks::earliest_finishes(problem, paths.as_ref(), deadline)?;
    let (mut missing, mut reward, mut needed) = (0, 0.0, Vec::new());
    for (index, (task, finish)) in problem.tasks.iter().zip(&finishes).enumerate() {
        match (finish, task.reward) {
            (None, None) => missing += 1,
            (None, Some(_)) | (Some(_), Some(0.0)) => {}
            (Some(_), gain) => {
                reward += gain.unwrap_or(0.0);
                needed.push(index);
            }
        }
    }
    let cost = is_makespan.then(|| {
        let servable = finishes.iter().flatten().count();
        let shared = work::shared_evenly(problem, &needed, servable == needed.len(), deadline);
        let relocations = paths.iter().flat_map(|paths| paths.relocations(problem));
        // With nothing to do the makespan is 0, unless a clock that starts earlier allows less.
        let idle = problem.agents.iter().map(|agent| agent.available_from).fold(0.0, f64::min);
        needed
            .iter()
            .filter_map(|&task| finishes[task])
            .chain(relocations)
            .chain(shared)
            .fold(idle, f64::max)
    });
    Some(Bound::Ideal { missing, reward: has_rewards.then_some(reward), cost })
}

#[cfg(test)]
mod tests;
