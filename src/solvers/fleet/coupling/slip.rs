//! A relaxation in which nobody waits: a precedence may be broken, at a price for the time by
//! which it slips.
//!
//! Waiting makes a plan's length depend on its one worst chain, which hides whether a change to
//! the rest is for the better. The sum of all slips does not, so a search under it finds which
//! way round each route should go, and the exact timing then has little left to mend.

use super::Ties;
use crate::solvers::fleet::price::{larger, over, smaller};
use crate::solvers::fleet::solution::{Solution, Spot};

impl Solution<'_> {
    /// Whether routes wait for each other under the present weights.
    #[inline]
    pub fn is_coupled(&self) -> bool {
        self.model.rules.coupled && !self.may_slip()
    }

    #[inline]
    pub fn may_slip(&self) -> bool {
        self.weights().slip > 0.0
    }

    pub(super) fn price_of_all_slips(&self) -> f64 {
        let slip = |rule: &crate::problem::Precedence| {
            let (before, after) = (self.spot(rule.before)?, self.spot(rule.after)?);
            Some(over(self.leave_apart(before) + rule.min_gap, self.start_apart(after)))
        };
        self.weights().slip * self.model.problem.precedences.iter().filter_map(slip).sum::<f64>()
    }

    pub(super) fn slipping_ties(&self, task: usize) -> Ties {
        let mut ties = Ties { release: f64::NEG_INFINITY, tail: 0.0, finish_by: f64::INFINITY };
        for link in &self.model.links.before[task] {
            if let Some(before) = self.spot(link.task) {
                ties.release = larger(ties.release, self.leave_apart(before) + link.gap);
            }
        }
        for link in &self.model.links.after[task] {
            if let Some(after) = self.spot(link.task) {
                ties.finish_by = smaller(ties.finish_by, self.start_apart(after) - link.gap);
            }
        }
        ties
    }

    /// What a new stop's own precedences would slip by. That it delays others is left out.
    #[inline]
    pub(super) fn price_of_slip(&self, at: Spot, ties: &Ties, time_in: f64, work: f64) -> f64 {
        let start = self.leave_apart(Spot { position: at.position - 1, ..at }) + time_in;
        self.weights().slip * (over(ties.release, start) + over(start + work, ties.finish_by))
    }

    #[inline]
    fn leave_apart(&self, at: Spot) -> f64 {
        let (route, vehicle) = (self.route(at.route), &self.model.vehicles[at.route]);
        if self.model.rules.timed {
            return route.timing.head(at.position).finish();
        }
        let stop = &route.stops[at.position];
        vehicle.available_from + stop.travelled * vehicle.pace + stop.worked
    }

    #[inline]
    fn start_apart(&self, at: Spot) -> f64 {
        self.leave_apart(at) - self.route(at.route).stops[at.position].work
    }
}
