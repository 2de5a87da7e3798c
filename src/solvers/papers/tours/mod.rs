//! The methods for one tour that Misevičius, Lenkevičius and Rubliauskas compare.
//! Their own, iterated tabu search, is in `iterated_tabu/`.

pub(crate) mod annealing;
mod circuit;
pub(crate) mod multistart;
mod neighbourhood;
pub(crate) mod tabu;
#[cfg(test)]
mod tests;

pub(super) use circuit::Circuit;
pub(super) use neighbourhood::Neighbourhood;

use crate::plan::{Plan, Route, Score};
use crate::problem::RoutingProblem;
use crate::search::Search;
use crate::solvers::tour::{Costs, Model};

/// Gives a method its initial solution s°, and offers the best tour that it reports.
///
/// s° is the warm start, followed by all other cities in a random order.
pub(super) fn run_method(
    problem: &RoutingProblem,
    warm_start: Option<&[Route]>,
    search: &mut Search,
    method: impl for<'a> FnOnce(Circuit<'a>, &mut Record<'a>, &mut Search),
) {
    let mut others: Vec<usize> = (0..problem.tasks.len()).collect();
    search.random.shuffle(&mut others);
    let given = warm_start.into_iter().flatten().flat_map(Route::tasks);
    let model = Model::of(problem, false);
    let cities = model.nodes_of(&[Route::through(given.chain(others))]);
    search.offer(Plan::Routes(model.routes_of(&cities)));
    if problem.tasks.len() < 2 {
        return;
    }
    let Some(costs) = Costs::for_reading_all(&model, &search.deadline()) else { return };
    let start = Circuit::new(&costs, cities);
    let mut record = Record { costs: &costs, shortest: start.length, unoffered: None };
    method(start, &mut record, search);
    record.offer(search);
}

/// The best solution so far, s*.
pub(super) struct Record<'a> {
    costs: &'a Costs<'a>,
    pub shortest: i64,
    unoffered: Option<Vec<usize>>,
}

impl Record<'_> {
    /// Keeps the tour if it is the shortest so far.
    pub fn note(&mut self, circuit: &Circuit, search: &mut Search) {
        if circuit.length < self.shortest {
            self.shortest = circuit.length;
            self.unoffered.get_or_insert_default().clone_from(&circuit.cities);
            search.note_improvement();
        }
        let length = self.shortest as f64 / self.costs.scale.factor;
        if self.unoffered.is_some() && search.offer_is_due(&Score::of_length(length)) {
            self.offer(search);
        }
    }

    fn offer(&mut self, search: &mut Search) {
        if let Some(cities) = self.unoffered.take() {
            search.offer(Plan::Routes(self.costs.model.routes_of(&cities)));
        }
    }

    /// Makes one attempt after another until a stop rule is met or, if there is none,
    /// until so many in a row have found nothing better.
    fn repeat(
        &mut self,
        patience: usize,
        search: &mut Search,
        mut attempt: impl FnMut(&mut Self, &mut Search),
    ) {
        let mut idle = 0;
        while !search.should_stop() && (idle < patience || !search.ends_when_stalled()) {
            let before = self.shortest;
            attempt(self, search);
            idle = if self.shortest < before { 0 } else { idle + 1 };
        }
    }
}
