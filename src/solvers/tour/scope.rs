//! Which problems are one tour.

use crate::problem::{End, Feature, Objective, RoutingProblem};

/// Shared depots, wind and zones call for a table of all legs, even where places have coordinates.
/// This is the most work to put into one, in straight legs.
const MOST_TABLE_EFFORT: usize = 20_000_000;
const MOST_NODES_IN_TABLE: usize = 1500;

/// Whether the best plan is simply the shortest tour of some graph.
pub(crate) fn accepts(problem: &RoutingProblem) -> bool {
    let RoutingProblem { agents, tasks, .. } = problem;
    let is_alone = agents.len() == 1;
    let counts_distance = problem.objective == Objective::Distance;
    let nodes = 2 * agents.len() + tasks.len();
    let fits_table = nodes <= MOST_NODES_IN_TABLE
        && nodes * nodes * problem.travel.leg_effort() <= MOST_TABLE_EFFORT;
    problem.features().iter().all(|(feature, _)| match feature {
        Feature::DurationObjective
        | Feature::MakespanObjective
        | Feature::OtherEnd
        | Feature::OpenEnd
        | Feature::AnyDepot
        | Feature::FixedCost => true,
        Feature::SeveralAgents => {
            counts_distance && agents.iter().all(|agent| agent.end == End::AnyDepot) && fits_table
        }
        Feature::Wind => is_alone && fits_table,
        Feature::NoFly => fits_table,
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
