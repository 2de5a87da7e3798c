//! Which problems are one tour.

use crate::problem::{End, Feature, Objective, RoutingProblem};

/// Agents that share depots need a table of all legs, even where places have coordinates.
const MOST_NODES_WITH_DEPOTS: usize = 1500;

/// Whether the best plan is simply the shortest tour of some graph.
pub(crate) fn accepts(problem: &RoutingProblem) -> bool {
    let RoutingProblem { agents, tasks, .. } = problem;
    let is_alone = agents.len() == 1;
    let counts_distance = problem.objective == Objective::Distance;
    problem.features().iter().all(|(feature, _)| match feature {
        Feature::DurationObjective
        | Feature::MakespanObjective
        | Feature::OtherEnd
        | Feature::OpenEnd
        | Feature::AnyDepot
        | Feature::FixedCost => true,
        Feature::SeveralAgents => {
            counts_distance
                && agents.iter().all(|agent| agent.end == End::AnyDepot)
                && 2 * agents.len() + tasks.len() <= MOST_NODES_WITH_DEPOTS
        }
        Feature::MinTasks => {
            agents.iter().all(|agent| is_alone || agent.min_tasks <= 1)
                && agents.iter().map(|agent| agent.min_tasks).sum::<usize>() <= tasks.len()
        }
        Feature::Capacity => tasks
            .iter()
            .flat_map(|task| task.delivery.iter().chain(&task.pickup))
            .all(|&load| load == 0.0),
        Feature::Eligibility => (0..agents.len())
            .all(|agent| (0..tasks.len()).all(|task| problem.is_eligible(agent, task))),
        // A gap may make the agent wait, which only distance does not mind.
        Feature::Precedences => {
            is_alone && (counts_distance || problem.precedences.iter().all(|it| it.min_gap == 0.0))
        }
        _ => false,
    })
}
