//! The tour engine's local search, for one route of a larger plan.

use super::graph::{Costs, Graph};
use super::local::LocalSearch;
use super::model::Model;
use crate::problem::{PlaceId, RoutingProblem};
use crate::search::{Deadline, Random};

/// Reorders `tasks` for less travel from `start` to `end`, or to the last task if there is none,
/// and says whether that worked. Travel is time or distance, as the objective has it.
/// No other rule is looked at.
pub(crate) fn shorten_path(
    problem: &RoutingProblem,
    (start, end): (PlaceId, Option<PlaceId>),
    tasks: &mut [usize],
    kicks: usize,
    random: &mut Random,
    deadline: &Deadline,
) -> bool {
    // Wind makes legs depend on the agent, and zones make a table of them too dear.
    if tasks.len() < 2 || problem.travel.has_wind() || !problem.travel.zones().is_empty() {
        return false;
    }
    let model = Model::of_path(problem, start, end, tasks);
    let given = model.as_given();
    let before = model.total(&given);
    let graph = Costs::new(&model, before, deadline).and_then(|costs| Graph::new(costs, deadline));
    let Some(graph) = graph else { return false };

    let mut tour = graph.tour(given);
    let mut search = LocalSearch::new(&graph, deadline.clone());
    search.descend(&mut tour, random);
    search.kick(&mut tour, kicks, random);

    let nodes = model.travelled(&tour.order, graph.costs.symmetric);
    let is_shorter = model.total(&nodes).beats(before);
    if is_shorter {
        let order: Vec<usize> = nodes[1..=tasks.len()].iter().map(|node| tasks[node - 2]).collect();
        tasks.copy_from_slice(&order);
    }
    is_shorter
}
