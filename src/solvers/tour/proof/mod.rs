//! Proofs: exact solutions of small problems, and bounds for the rest.

mod branch;
mod one_tree;
mod sparse;
mod subsets;

use branch::Tree;
use subsets::Subsets;

use super::model::Model;
use super::precedence::Precedences;
use super::run::Run;
use crate::plan::{Plan, Score};
use crate::search::Search;

/// Beyond this, branch and bound seldom finishes. An asymmetric node counts twice.
const MOST_NODES_TO_BRANCH: usize = 160;
/// An iteration of the search takes about as long as reading so many edges.
const EDGES_PER_ITERATION: f64 = 10_000.0;

/// Solves a small problem, or finds that it has no full plan. False if it is too large.
pub(super) fn solve_exactly(model: &Model, precedences: &Precedences, search: &mut Search) -> bool {
    let Some(table) = Subsets::fill(model, precedences, &search.deadline()) else { return false };
    if let Some(nodes) = table.best_tour() {
        search.offer(Plan::Routes(model.routes_of(&nodes)));
        claim(model, search);
    }
    true
}

/// Calls the best plan optimal, now that the model's best tour has been offered.
pub(super) fn claim(model: &Model, search: &mut Search) {
    if model.is_faithful() && matches!(search.best(), Some((_, Score::Routing { missing: 0, .. })))
    {
        search.prove_optimal();
    }
}

/// Raises the floor to the bound that costs nothing.
pub(super) fn take_free_bound(run: &mut Run) {
    let costs = &run.graph.costs;
    if !costs.symmetric {
        // Whatever the assignment problem proved is in the shift.
        run.raise_floor(0);
    } else if costs.are_ranked_exactly() {
        run.raise_floor(sparse::degree_bound(run.graph));
    }
}

/// Spends a part of a search's time on raising its floor further.
#[derive(Default)]
pub(super) struct Prover {
    tree: Option<Tree>,
    has_tree_bound: bool,
    /// The edges that it has been allowed to read and has not read yet.
    effort: f64,
}

impl Prover {
    /// Gets the time of so many iterations of the search, and uses it or saves it up.
    pub fn attempt(&mut self, run: &mut Run, iterations: f64) {
        self.effort += iterations * EDGES_PER_ITERATION;
        let graph = run.graph;
        let (size, costs) = (graph.size(), &graph.costs);
        if run.is_over() || !costs.model.is_faithful() {
            return;
        }
        let nodes = if costs.symmetric { size } else { 2 * size };
        if nodes <= MOST_NODES_TO_BRANCH {
            return self.branch(run);
        }
        let per_edge = 2 * costs.model.problem.travel.leg_effort();
        let needed = size as f64 * (size * per_edge / 2 + 100 * sparse::ROUNDS) as f64;
        if costs.symmetric && !self.has_tree_bound && self.effort >= needed {
            self.has_tree_bound = true;
            if let Some(bound) = sparse::tree_bound(graph, &run.best, &run.search.deadline()) {
                run.raise_floor(bound);
            }
        }
    }

    fn branch(&mut self, run: &mut Run) {
        let tree = self.tree.get_or_insert_with(|| Tree::new(&run.graph.costs));
        let deadline = run.search.deadline();
        let mut cutoff = run.cutoff();
        while self.effort > 0.0 && !tree.is_done() && !run.search.should_stop() {
            if let Some(nodes) = tree.advance(cutoff, &mut self.effort, &deadline) {
                run.record(&run.graph.tour(nodes));
                cutoff = run.cutoff();
            }
        }
        run.raise_floor(tree.floor(cutoff));
    }
}
