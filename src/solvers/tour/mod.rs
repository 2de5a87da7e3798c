//! The engine for problems that come down to one tour. `docs/algorithms/tour.md` explains it.

mod breeding;
mod construct;
mod crossover;
mod founder;
mod graph;
mod leg;
mod local;
mod model;
mod order;
mod precedence;
mod proof;
mod run;
mod schedule;
mod scope;
mod shorten;
#[cfg(test)]
mod tests;

pub(super) use graph::Costs;
pub(super) use model::Model;
pub(crate) use scope::accepts;
pub(crate) use shorten::shorten_path;

use founder::Founder;
use graph::Graph;
use precedence::Precedences;
use run::Run;

use crate::plan::{Plan, Route, Score};
use crate::problem::RoutingProblem;
use crate::search::Search;

/// With more tasks, on far fewer spots, it is not worth trying to come to a spot twice.
const MOST_TASKS_TO_UNMERGE: usize = 2000;

/// Solves a problem that the engine [`accepts`].
///
/// It returns early, with as much of a plan as it has, if closed legs seem to rule out a full one.
pub(crate) fn solve(problem: &RoutingProblem, warm_start: Option<&[Route]>, search: &mut Search) {
    if problem.tasks.is_empty() {
        if search.offer(Plan::Routes(vec![Route::default(); problem.agents.len()])).is_some() {
            search.prove_optimal();
        }
        return;
    }
    // Many tasks at one spot would fill each other's candidate lists.
    let mut merged =
        Model::of(problem, problem.agents.len() == 1 && problem.precedences.is_empty());
    if merged.is_faithful() {
        return solve_model(&merged, warm_start, search);
    }
    if 10 * (merged.size() - merged.first_stop()) < 9 * problem.tasks.len() {
        merged.is_provisional = problem.tasks.len() <= MOST_TASKS_TO_UNMERGE;
        solve_model(&merged, warm_start, search);
        if search.should_stop() || !merged.is_provisional {
            return;
        }
    }
    solve_model(&Model::of(problem, false), warm_start, search);
}

fn solve_model(model: &Model, warm_start: Option<&[Route]>, search: &mut Search) {
    let precedences = Precedences::of(model);
    let nodes = precedences.repair(&construct::first(model, &search.deadline()));
    search.offer(Plan::Routes(model.routes_of(&nodes)));
    if !proof::solve_exactly(model, &precedences, search) {
        improve(model, &precedences, nodes, warm_start, search);
    }
}

/// Searches from `nodes`, on ever finer scales for as long as the tour outgrows them.
fn improve(
    model: &Model,
    precedences: &Precedences,
    mut nodes: Vec<usize>,
    warm_start: Option<&[Route]>,
    search: &mut Search,
) {
    if let Some((Plan::Routes(routes), Score::Routing { missing: 0, .. })) = search.best() {
        nodes = model.nodes_of(routes);
    }
    let hint = warm_start.map(|routes| model.nodes_of(routes));
    while !search.should_stop() {
        let deadline = search.deadline();
        let Some(costs) = Costs::new(model, model.total(&nodes), &deadline) else { return };
        let wants_mirror =
            !costs.symmetric && precedences.is_empty() && model.is_nearly_symmetric(&nodes);
        let mirror =
            wants_mirror.then(|| Graph::new(costs.mirror(&deadline)?, &deadline)).flatten();
        // Near symmetry the assignment problem is slow to solve, and says little.
        let patience = if wants_mirror { 0.05 } else { 0.25 };
        let Some(graph) = graph_of(costs, precedences, &nodes, patience, search) else { return };
        let mut run = Run::new(&graph, graph.tour(nodes), search);
        let mut starts = vec![construct::greedy(&graph, 0.0, &mut run.search.random)];
        starts.extend(hint.iter().map(|nodes| construct::complete(&graph, nodes)));
        if precedences.is_empty() {
            let founder = Founder { graph: &graph, mirror: mirror.as_ref(), is_hurried: false };
            schedule::search(&mut run, starts, founder);
        } else {
            precedence::search(&mut run, precedences, starts);
        }
        run.offer();
        if !run.needs_finer_scale() {
            return;
        }
        nodes = model.travelled(&run.best.order, graph.costs.symmetric);
    }
}

/// Nothing if time runs out. `nodes` is any valid tour, and `patience` the share of the budget
/// that the assignment problem may take.
fn graph_of<'a>(
    mut costs: Costs<'a>,
    precedences: &Precedences,
    nodes: &[usize],
    patience: f64,
    search: &mut Search,
) -> Option<Graph<'a>> {
    let deadline = search.deadline();
    if !costs.symmetric {
        precedences.close_impossible_legs(nodes, &mut costs, &deadline);
        // A count of iterations stands still here, so such a run always waits for the prices.
        let give_up_at = search.share_used() + patience;
        costs.reduce(|| deadline.has_passed() || search.share_used() > give_up_at);
    }
    Graph::new(costs, &deadline)
}
