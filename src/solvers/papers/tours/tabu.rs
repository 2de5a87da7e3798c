//! STS: standard tabu search (the paper's Figure 2) in the 2-opt neighbourhood.

use std::collections::VecDeque;

use super::circuit::{Edge, TwoOpt};
use super::{Circuit, Neighbourhood, Record, run_method};
use crate::plan::Route;
use crate::problem::RoutingProblem;
use crate::search::Search;
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "tabu",
    family: Family::Tour,
    summary: "Standard tabu search over all 2-opt moves. An iteration is one move.",
    parameters: &[TENURE],
    engine: Engine::Routing { honours: &[], needs: &[], run },
};

const TENURE: Parameter = Parameter::integer(
    "tenure",
    "h",
    "For so many moves, an edge that was removed may not come back. By default half the cities.",
    1,
    100_000,
);

/// With no stop rule, the search ends after so many moves for each city that find nothing better.
const PATIENCE_PER_CITY: usize = 50;

fn run(
    problem: &RoutingProblem,
    warm_start: Option<&[Route]>,
    params: &Params,
    search: &mut Search,
) {
    run_method(problem, warm_start, search, |start, record, search| {
        let (cities, moves) = (start.last(), Neighbourhood::new(&start, search.deadline()));
        let mut tabu = TabuSearch::new(start, params.integer_or(&TENURE, cities / 2));
        record.repeat(PATIENCE_PER_CITY * cities, search, |record, search| {
            tabu.step(&moves, record, search)
        });
    });
}

pub(in crate::solvers::papers) struct TabuSearch<'a> {
    current: Circuit<'a>,
    /// s*, the best tour of this run.
    pub best: Circuit<'a>,
    /// T: the edges that the last h moves removed.
    list: VecDeque<[Edge; 2]>,
    tenure: usize,
}

impl<'a> TabuSearch<'a> {
    pub fn new(start: Circuit<'a>, tenure: usize) -> Self {
        Self { current: start.clone(), best: start, list: VecDeque::new(), tenure }
    }

    /// One turn of the main cycle.
    pub fn step(&mut self, moves: &Neighbourhood, record: &mut Record, search: &mut Search) {
        // Rule (2): the best move that is not tabu, or that beats s* all the same.
        let aspiration = self.best.length - self.current.length;
        let chosen =
            moves.best(&self.current, |it, change| change < aspiration || self.is_allowed(it));
        search.count(1);
        let Some(chosen) = chosen else {
            // Everything is tabu, as can happen with very few cities.
            self.list.pop_front();
            return;
        };
        self.list.push_back(self.current.removed_by(chosen));
        if self.list.len() > self.tenure {
            self.list.pop_front();
        }
        self.current.make(chosen);
        if self.current.length < self.best.length {
            self.best.clone_from(&self.current);
        }
        record.note(&self.current, search);
    }

    fn is_allowed(&self, candidate: TwoOpt) -> bool {
        let added = self.current.added_by(candidate);
        // Turning the whole tour round removes the very edges that it adds.
        let is_move = !self.current.removed_by(candidate).contains(&added[0]);
        is_move && !self.list.iter().flatten().any(|edge| added.contains(edge))
    }
}
