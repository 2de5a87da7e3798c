//! A problem as the papers' graph. The first nodes are the tasks, and then come each agent's
//! start and end.

use std::collections::HashMap;

use crate::problem::{End, PlaceId, RoutingProblem};

pub(crate) fn count(problem: &RoutingProblem) -> usize {
    start(problem, problem.agents.len())
}

pub(crate) fn start(problem: &RoutingProblem, agent: usize) -> usize {
    problem.tasks.len() + 2 * agent
}

pub(crate) fn end(problem: &RoutingProblem, agent: usize) -> usize {
    start(problem, agent) + 1
}

/// The agent whose start or end this is.
pub(crate) fn agent_at(problem: &RoutingProblem, node: usize) -> usize {
    (node - problem.tasks.len()) / 2
}

/// Distance and time, or nothing if the leg is closed. The way to an open end is free.
pub(crate) fn leg(
    problem: &RoutingProblem,
    from: usize,
    to: usize,
    speed: f64,
) -> Option<(f64, f64)> {
    let (distance, time) = match (place(problem, from), place(problem, to)) {
        (Some(from), Some(to)) => problem.travel.leg(from, to, speed),
        _ => (0.0, 0.0),
    };
    (distance + time).is_finite().then_some((distance, time))
}

fn place(problem: &RoutingProblem, node: usize) -> Option<PlaceId> {
    if let Some(task) = problem.tasks.get(node) {
        return Some(task.at);
    }
    let agent = agent_at(problem, node);
    match problem.agents[agent].end {
        _ if node == start(problem, agent) => Some(problem.agents[agent].start),
        End::At(end) => Some(end),
        End::Open | End::AnyDepot => None,
    }
}

/// For each agent, the first that has the same places, speed and limits, and so can take its route.
pub(crate) fn first_alike(problem: &RoutingProblem) -> Vec<usize> {
    let mut firsts = HashMap::new();
    let first_like = |index: usize| {
        let agent = &problem.agents[index];
        let spot = |node| place(problem, node).map(|place| problem.travel.spot(place));
        let places = (spot(start(problem, index)), spot(end(problem, index)));
        let figures = [agent.speed, agent.max_duration].map(f64::to_bits);
        let key = (places, figures, agent.min_tasks, agent.max_tasks, agent.optional);
        *firsts.entry(key).or_insert(index)
    };
    (0..problem.agents.len()).map(first_like).collect()
}
