//! The engine for problems that come down to one tour. `docs/algorithms/tour.md` explains it.

mod construct;
mod crossover;
mod evolution;
mod graph;
mod local;
mod model;
mod order;
mod precedence;
mod proof;
mod run;
mod scope;
mod shorten;
#[cfg(test)]
mod tests;

pub(crate) use scope::accepts;
pub(crate) use shorten::shorten_path;

use graph::{Costs, Graph};
use model::Model;
use precedence::Precedences;
use run::Run;

use crate::plan::{Plan, Route, Score};
use crate::problem::RoutingProblem;
use crate::search::Search;

fn knob(index: usize, default: f64) -> f64 {
    static KNOBS: std::sync::LazyLock<Vec<Option<f64>>> = std::sync::LazyLock::new(|| {
        (0..20).map(|i| std::env::var(format!("K{i}")).ok().map(|v| v.parse().unwrap())).collect()
    });
    KNOBS[index].unwrap_or(default)
}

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
    let merged = Model::of(problem, problem.agents.len() == 1 && problem.precedences.is_empty());
    if merged.is_faithful() {
        return solve_model(&merged, warm_start, search);
    }
    if 10 * (merged.size() - merged.first_stop()) < 9 * problem.tasks.len() {
        solve_model(&merged, warm_start, search);
        if search.should_stop() {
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
        let Some(graph) = graph_for(model, precedences, &nodes, search) else { return };
        let mut run = Run::new(&graph, graph.tour(nodes), search);
        let mut starts = vec![construct::greedy(&graph, 0.0, &mut run.search.random)];
        starts.extend(hint.iter().map(|nodes| construct::complete(&graph, nodes)));
        if model.problem.precedences.is_empty() {
            evolution::search(&mut run, starts);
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

/// The graph on which to look for a better tour than `nodes`. Nothing if time runs out.
fn graph_for<'a>(
    model: &'a Model,
    precedences: &Precedences,
    nodes: &[usize],
    search: &mut Search,
) -> Option<Graph<'a>> {
    let deadline = search.deadline();
    let mut costs = Costs::new(model, model.total(nodes), &deadline)?;
    if !costs.symmetric {
        precedences.close_impossible_legs(nodes, &mut costs, &deadline);
        // A count of iterations stands still here, so such a run always waits for the prices.
        let give_up_at = run::share_used(search) + 0.25;
        costs.reduce(|| deadline.has_passed() || run::share_used(search) > give_up_at);
    }
    Graph::new(costs, &deadline)
}
