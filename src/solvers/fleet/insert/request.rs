//! One stop in search of a position.

use std::ops::RangeInclusive;

use super::Effort;
use crate::solvers::fleet::coupling::{Reach, Ties};
use crate::solvers::fleet::solution::{Solution, Spot, Stop};

pub(super) struct Request<'a> {
    pub task: usize,
    pub stop: Stop,
    /// Only where routes are coupled.
    pub ties: Option<Ties>,
    pub reach: Option<&'a Reach>,
    pub effort: Effort,
}

impl Request<'_> {
    /// The positions on a route before which the stop may go.
    #[inline]
    pub fn positions(&self, solution: &Solution, route: usize) -> RangeInclusive<usize> {
        let (first, last) = (solution.first_free(route), solution.route(route).last());
        let (first, last) = match self.effort {
            Effort::At(at) => (at.position, at.position),
            Effort::NewTrip => (last, last),
            _ => (first, last),
        };
        match self.reach.map(|reach| reach.safe(route)) {
            Some(safe) => first.max(*safe.start())..=last.min(*safe.end()),
            None => first..=last,
        }
    }

    /// What waiting for other routes adds at a spot, given the legs in and out.
    #[inline(always)]
    pub fn price_of_ties(&self, solution: &Solution, at: Spot, [leg_in, leg_out]: [f64; 2]) -> f64 {
        let Some(ties) = &self.ties else {
            return 0.0;
        };
        let (legs, vehicle) = (&solution.model.legs, &solution.model.vehicles[at.route]);
        let stops = &solution.route(at.route).stops;
        let time_in = legs.time(vehicle, stops[at.position - 1].node, self.stop.node, leg_in);
        let time_out = legs.time(vehicle, self.stop.node, stops[at.position].node, leg_out);
        solution.price_of_ties(at, ties, [time_in, self.stop.work, time_out])
    }

    /// The legs that the stop would have before a spot.
    #[inline]
    pub fn legs(&self, solution: &Solution, at: Spot) -> [f64; 2] {
        let (legs, stops) = (&solution.model.legs, &solution.route(at.route).stops);
        [
            legs.distance_into(stops[at.position - 1].node, self.stop.node),
            legs.distance(self.stop.node, stops[at.position].node),
        ]
    }
}
