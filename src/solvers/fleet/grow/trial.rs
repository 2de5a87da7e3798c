//! Choosing the vehicle for a new route in a mixed fleet.
//!
//! The cheapest vehicle for one task is seldom the cheapest for a whole route. So the route is
//! grown on a few different vehicles, and undone each time.

use super::Grower;
use crate::search::Deadline;
use crate::solvers::fleet::insert::Effort;
use crate::solvers::fleet::model::JobId;
use crate::solvers::fleet::price::BROKEN;

const MOST_TRIALS: usize = 3;
/// What a task's bulk counts for as work, beside its remoteness and its being a stop at all.
const BULK: f64 = 3.0;

impl Grower<'_, '_> {
    /// How to place the seed so that its route does the most work for its price.
    pub(super) fn best_opening(&mut self, seed: JobId, deadline: &Deadline) -> Effort {
        let routes = self.contenders(seed);
        if routes.len() < 2 {
            return Effort::NewTrip;
        }
        let trials = routes.into_iter().map(|route| self.try_opening(seed, route, deadline));
        trials.min_by(|one, other| one.0.total_cmp(&other.0)).map_or(Effort::NewTrip, |best| best.1)
    }

    /// The routes that take the seed most cheaply, one for each size and speed of vehicle.
    fn contenders(&mut self, seed: JobId) -> Vec<usize> {
        let idle: Vec<_> = self.inserter.idle().iter().copied().map(Effort::Within).collect();
        let mut quotes: Vec<_> = (idle.into_iter().chain([Effort::NewTrip]))
            .filter_map(|effort| self.inserter.quote(self.solution, seed, BROKEN, effort))
            .collect();
        quotes.sort_by(|one, other| one.price.total_cmp(&other.price));
        let traits = |route: usize| {
            let vehicle = &self.solution.model.vehicles[route];
            (&vehicle.capacity, vehicle.speed_class, self.solution.route(route).is_empty())
        };
        let mut routes = Vec::new();
        for route in quotes.iter().map(|quote| quote.at.route) {
            if routes.iter().all(|&other| traits(other) != traits(route)) {
                routes.push(route);
            }
        }
        routes.truncate(MOST_TRIALS);
        routes
    }

    /// The price for each unit of work, and the effort that opens this route.
    fn try_opening(&mut self, seed: JobId, route: usize, deadline: &Deadline) -> (f64, Effort) {
        let is_idle = self.solution.route(route).is_empty();
        let effort = if is_idle { Effort::Within(route) } else { Effort::NewTrip };
        self.solution.commit();
        let before = self.solution.route(route).price.total;
        let work = self.open(seed, effort, deadline);
        let price = self.solution.route(route).price.total - before;
        self.solution.roll_back();
        self.inserter.survey(self.solution);
        (if work > 0.0 { price / work } else { f64::INFINITY }, effort)
    }
}

/// For each job, how much of the fleet's work it is.
pub(super) fn work(remoteness: &[f64], bulks: &[f64]) -> Vec<f64> {
    let mean = |values: &[f64]| (values.iter().sum::<f64>() / values.len() as f64).max(1e-9);
    let (mean_remoteness, mean_bulk) = (mean(remoteness), mean(bulks));
    let of_job = |(remoteness, bulk)| 1.0 + remoteness / mean_remoteness + BULK * bulk / mean_bulk;
    remoteness.iter().copied().zip(bulks.iter().copied()).map(of_job).collect()
}
