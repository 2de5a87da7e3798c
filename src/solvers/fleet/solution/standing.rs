//! How a whole solution is doing: its price for the search, and its true score.

use std::cmp::Ordering;

use super::Solution;
use crate::plan::Score;
use crate::problem::Objective;
use crate::solvers::fleet::model::{Model, Need};
use crate::solvers::fleet::price::{Excess, Measures, Price, larger};

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::solvers::fleet) struct Standing {
    /// The routes' prices together.
    pub price: f64,
    /// The part of that which each route would have alone.
    pub price_apart: f64,
    pub excess: Excess,
    /// What the unserved jobs add up to.
    pub lost: Need,
    /// By the problem's objective. A makespan counts from the model's origin.
    pub cost: f64,
    pub distance: f64,
    /// The last arrival at an end.
    pub makespan: f64,
}

impl Solution<'_> {
    /// The standing if no route ever waited for another: exact unless the problem is coupled.
    pub fn standing_apart(&self) -> Standing {
        self.standing_with(self.routes.iter().map(|route| (&route.measures, route.price)))
    }

    pub fn standing_with<'m>(
        &self,
        routes: impl Iterator<Item = (&'m Measures, Price)>,
    ) -> Standing {
        let mut standing = Standing { makespan: f64::NEG_INFINITY, ..Standing::default() };
        let (mut duration, mut fixed_cost) = (0.0, 0.0);
        let routes = routes.zip(&self.model.vehicles).zip(&self.scope.has_route);
        for (((measures, price), vehicle), _) in routes.filter(|(_, is_own)| **is_own) {
            standing.price += price.total;
            standing
                .excess
                .iter_mut()
                .zip(price.excess)
                .for_each(|(total, excess)| *total += excess);
            if measures.moves(vehicle) {
                standing.distance += measures.distance;
                standing.makespan = larger(standing.makespan, measures.arrival);
                duration += measures.duration;
                fixed_cost += if measures.tasks > 0 { vehicle.fixed_cost } else { 0.0 };
            }
        }
        standing.price_apart = standing.price;
        if standing.makespan.is_infinite() {
            standing.makespan = -self.model.nodes.origin;
        }
        standing.cost = match self.model.problem.objective {
            Objective::Distance => fixed_cost + standing.distance,
            Objective::Duration => fixed_cost + duration,
            Objective::Makespan => standing.makespan,
        };
        self.unserved().iter().for_each(|&job| standing.lost.add(self.model.jobs[job].need, 1.0));
        standing
    }
}

impl Standing {
    pub fn is_feasible(&self) -> bool {
        self.lost.pinned == 0.0 && self.excess.iter().all(|&excess| excess == 0.0)
    }

    /// Orders by what is left out, the better first.
    pub fn compare_losses(&self, other: &Self) -> Ordering {
        let (own, other) = (self.lost, other.lost);
        compare(own.pinned, other.pinned)
            .then(compare(own.required, other.required))
            .then(compare(own.reward, other.reward))
    }

    /// Orders by the contract's criteria, the better first.
    pub fn compare(&self, other: &Self) -> Ordering {
        self.compare_losses(other)
            .then(compare(self.cost, other.cost))
            .then(compare(self.distance, other.distance))
    }

    /// Likewise, but any valid solution comes before any other.
    pub fn compare_any(&self, other: &Self) -> Ordering {
        other.is_feasible().cmp(&self.is_feasible()).then(self.compare(other))
    }

    pub fn score(&self, model: &Model) -> Score {
        let origin = if model.rules.makespan { model.nodes.origin } else { 0.0 };
        Score::Routing {
            missing: self.lost.required as usize,
            reward: model.total_reward - self.lost.reward,
            cost: self.cost + origin,
            distance: self.distance,
        }
    }
}

/// Sums that differ only by the order of their terms are equal.
fn compare(one: f64, other: f64) -> Ordering {
    if (one - other).abs() <= 1e-13 * one.abs().min(other.abs()) {
        Ordering::Equal
    } else {
        one.total_cmp(&other)
    }
}
