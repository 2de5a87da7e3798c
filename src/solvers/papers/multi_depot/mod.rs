//! Adbesh and Kardel's three methods for salesmen who need not return to their own depots.
//! Section and table numbers in this module are their paper's.

pub(crate) mod annealing;
mod chromosome;
pub(crate) mod genetic;
mod moves;
mod network;
mod start;
pub(crate) mod tabu;
#[cfg(test)]
mod tests;
mod tours;

use network::Network;
use tours::Tours;

use crate::plan::{Route, Score};
use crate::problem::{Feature, RoutingProblem};
use crate::search::Search;
use crate::solvers::Params;

const HONOURS: &[Feature] =
    &[Feature::AnyDepot, Feature::MinTasks, Feature::MaxTasks, Feature::NoFly];
const NEEDS: &[Feature] = &[Feature::SeveralAgents];

/// Where a method begins if there is no warm start.
#[derive(Clone, Copy)]
enum ColdStart {
    NearestNeighbour,
    Random,
}

/// What a method is given for one run, and the best solution of all runs.
struct Trial<'a> {
    network: &'a Network<'a>,
    start: Tours<'a>,
    shortest: f64,
    unoffered: Option<Tours<'a>>,
}

/// Runs a method once if the job has no stop rule, and otherwise afresh until one is met.
fn run_method(
    method: fn(&mut Trial, &Params, &mut Search),
    cold_start: ColdStart,
    problem: &RoutingProblem,
    warm_start: Option<&[Route]>,
    params: &Params,
    search: &mut Search,
) {
    let network = Network::new(problem, search);
    let first_tours = |search: &mut Search| match (warm_start, cold_start) {
        (None, ColdStart::Random) => {
            start::at_random(&network, network.cities.clone(), &mut search.random)
        }
        _ => start::nearest_neighbour(&network, warm_start, &mut search.random),
    };
    let Some(start) = first_tours(search) else { return };
    search.offer(start.plan());
    if start.cities().next().is_none() {
        return;
    }
    let mut trial = Trial { network: &network, shortest: start.length, start, unoffered: None };
    loop {
        method(&mut trial, params, search);
        trial.offer(search);
        if search.should_stop() || search.ends_when_stalled() {
            return;
        }
        let Some(start) = first_tours(search) else { return };
        trial.note(&start, search);
        trial.start = start;
    }
}

impl<'a> Trial<'a> {
    /// The row of Tables 2 to 4 for 50, 100 or 150 cities, whichever is nearest.
    fn by_size<T>(&self, [medium, large, very_large]: [T; 3]) -> T {
        match self.network.cities.len() {
            ..75 => medium,
            75..125 => large,
            _ => very_large,
        }
    }

    /// Keeps the solution if it is the shortest so far.
    fn note(&mut self, tours: &Tours<'a>, search: &mut Search) {
        if tours.length < self.shortest - self.network.rounding() {
            self.shortest = tours.length;
            self.unoffered = Some(tours.clone());
            search.note_improvement();
        }
    }

    /// Whether no stop rule is met. It passes on the best solution when that is due.
    fn goes_on(&mut self, search: &mut Search) -> bool {
        // Among solutions with closed legs, the shortest need not give the best plan.
        let is_due = || {
            self.shortest >= self.network.closed
                || search.offer_is_due(&Score::of_length(self.shortest))
        };
        if self.unoffered.is_some() && is_due() {
            self.offer(search);
        }
        !search.should_stop()
    }

    fn offer(&mut self, search: &mut Search) {
        if let Some(tours) = self.unoffered.take() {
            search.offer(tours.plan());
        }
    }
}
